package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test binary stand in for bench as a child process.
func TestMain(m *testing.M) {
	if os.Getenv(roleVariable) != "" {
		main()
		return
	}
	m.Run()
}

func testLab(t *testing.T) *lab {
	t.Helper()
	l, err := newLab(1, "")
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, os.RemoveAll(l.dir)) })
	return l
}

func TestAnUnknownSectionIsRefused(t *testing.T) {
	_, err := choose("dot,nonsense")
	require.ErrorContains(t, err, `no section "nonsense"`)
}

func TestAFailedSectionDoesNotCostTheRest(t *testing.T) {
	out := t.TempDir()
	err := runSections(t.Context(), testLab(t), []section{
		{"bad", "Bad", func(context.Context, *lab, *report) error { return errors.New("broken") }},
		{"good", "Good", func(_ context.Context, _ *lab, r *report) error {
			r.table([][]string{{"a", "b"}, {formatSeconds(0.01234), formatBytes(2.5e6)}})
			return nil
		}},
	}, out)
	require.EqualError(t, err, "bad: broken")
	assert.NoFileExists(t, filepath.Join(out, "bad.md"))
	text, err := os.ReadFile(filepath.Join(out, "good.md"))
	require.NoError(t, err)
	assert.Equal(t, "## Good\n\n| a | b |\n|---|--:|\n| 12.3 ms | 2.50 MB |\n\n", string(text))
}
