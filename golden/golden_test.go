package golden_test

import (
	"math"
	"math/big"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/golden"
)

// This is how a test of your own looks.
func TestMomentsAgainstAGoldenFile(t *testing.T) {
	file, err := golden.Load("testdata/opuc.json")
	require.NoError(t, err)
	assert.NoError(t, golden.Compare(file, "moments", 15, myMoments(0.5, 4)...))
}

func TestCompareTakesEachTypeOfNumber(t *testing.T) {
	file, err := golden.Load("testdata/opuc.json")
	require.NoError(t, err)
	root := new(big.Float).SetPrec(200).Sqrt(big.NewFloat(0.5))
	assert.NoError(t, golden.Compare(file, "moments[0]", 29, 1))
	assert.NoError(t, golden.Compare(file, "moments[1]", 15, complex(math.Sqrt(0.5), 1e-17)))
	assert.NoError(t, golden.Compare(file, "moments[1]", 29, root))
	assert.NoError(t, golden.Compare(file, "moments[1]", 29, bigc.New(200).SetParts(root, nil)))

	all, err := file.Values("verblunsky[]")
	require.NoError(t, err)
	require.Len(t, all, 4)
	assert.Equal(t, complex(0.5, 0), all[1].Complex128())
	assert.Equal(t, 30, file.Digits())
}

func TestDifferences(t *testing.T) {
	file, err := golden.Load("testdata/opuc.json")
	require.NoError(t, err)
	for says, err := range map[string]error{
		"has 16 correct digits, not 20": golden.Compare(file, "moments[1]", 20, math.Sqrt(0.5)),
		"got NaN":                       golden.Compare(file, "moments[0]", 1, math.NaN()),
		"got +Inf":                      golden.Compare(file, "moments[0]", 1, new(big.Float).SetInf(false)),
		"got <nil>":                     golden.Compare[*bigc.Complex](file, "moments[0]", 1, nil),
		"got 0 values, want 5":          golden.Compare[float64](file, "moments", 1),
	} {
		assert.ErrorIs(t, err, golden.ErrDifferent)
		assert.ErrorContains(t, err, says)
	}
}

func TestMisuseIsNoDifference(t *testing.T) {
	file, err := golden.Load("testdata/opuc.json")
	require.NoError(t, err)
	newer := filepath.Join(t.TempDir(), "newer.json")
	require.NoError(t, os.WriteFile(newer, []byte(`{"format": "szego/2"}`), 0o666))
	_, refusal := golden.Load(newer)
	for says, err := range map[string]error{
		"use one of moments[]": golden.Compare(file, "weights", 10, 1.0),
		"cannot vouch for 30":  golden.Compare(file, "moments[0]", 30, 1.0),
		`"szego/2"`:            refusal,
	} {
		assert.ErrorIs(t, err, bigc.ErrInvalid)
		assert.ErrorContains(t, err, says)
	}
}
