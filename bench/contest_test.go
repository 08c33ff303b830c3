package main

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
)

// staged returns a contest of made-up times, 1 s for szego and 3 s for a peer
// that gives the answer written, and the number of timings taken.
func staged(answer string, find func(context.Context, *lab) (process, error)) (contest, *int) {
	timings := new(int)
	side := func(text string, seconds float64) entrant {
		return entrant{
			answer:  func(context.Context) ([]*bigc.Complex, error) { return parsePairs(text) },
			seconds: func(context.Context) (float64, error) { *timings++; return seconds, nil },
		}
	}
	return contest{
		name: "job", rivals: []rival{against(peer{"Peer", "libpeer", find}, 2, 2)}, digits: 20, unordered: true, items: 1,
		ours:   func(backend) entrant { return side("1 2  3e-900 0", 1) },
		theirs: func(process) entrant { return side(answer, 3) },
	}, timings
}

func installed(context.Context, *lab) (process, error) { return process{}, nil }

func TestAPeerThatAgreesIsTimed(t *testing.T) {
	c, _ := staged("(3e-900, 0) (1.0000000000000000000001, 2)", installed)
	var r report
	require.NoError(t, testLab(t).compete(t.Context(), &r, c))
	assert.Contains(t, r.text.String(), "| 1.00 s | 3.00 | ≥ 2 met |\n")

	c.rivals[0].targets[portable] = 4
	require.NoError(t, testLab(t).compete(t.Context(), &r, c))
	assert.Contains(t, r.text.String(), "| 1.00 s | 3.00 | ≥ 4 **short** |\n")
}

func TestAPeerThatDisagreesIsNotTimed(t *testing.T) {
	for _, answer := range []string{
		"1.0000000000000000001 2  3e-900 0", "1 -2  3e-900 0", "1 2  0 0", "1 2  1 2", "1 2", "", "1 2  nan 0", "1 2  inf 0", "1 2 3",
	} {
		c, timings := staged(answer, installed)
		assert.ErrorContains(t, testLab(t).compete(t.Context(), new(report), c), "Peer", answer)
		assert.Zero(t, *timings, answer)
	}
}

func TestAMissingPeerIsSkipped(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for _, p := range []peer{arb, mpc, mpsolve, pari} {
		c, _ := staged("", p.find)
		var r report
		require.NoError(t, testLab(t).compete(t.Context(), &r, c))
		assert.Contains(t, r.text.String(), "| skipped: needs libpeer |")
		assert.Contains(t, r.text.String(), "| 1.00 s | – | ≥ 2 |\n")
	}
}
