package main

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlainRuleIntegratesPowersOfZ(t *testing.T) {
	const q, n = 0.5, 12
	for _, evaluate := range []func([]float64) evaluator{byCoefficients, byRecurrence} {
		nodes, weights := plainRule(q, n, evaluate)
		for k := range n {
			var sum complex128
			for i, z := range nodes {
				sum += complex(weights[i], 0) * cmplx.Pow(z, complex(float64(k), 0))
			}
			assert.Less(t, cmplx.Abs(sum-complex(math.Pow(q, float64(k*k)/2), 0)), 1e-12, "power %d", k)
		}
	}
}

func TestCoefficientsLoseWhatTheRecurrenceKeeps(t *testing.T) {
	rule := func(w way) weighted {
		r, err := w.rule(t.Context(), "0.99", 40)
		require.NoError(t, err)
		return r
	}
	want := rule(reference)
	assert.Less(t, want.correctDigits(rule(inComplex128("", byCoefficients))), 1.0)
	assert.InDelta(t, 13, want.correctDigits(rule(inComplex128("", byRecurrence))), 2)
}
