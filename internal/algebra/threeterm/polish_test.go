package threeterm_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/algebra/threeterm"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/numtest"
)

// Constant terms a and b = h²/4 have the zeros a + h·cos(jπ/(n + 1)).
func TestAPolishedZeroHoldsTheTrueOne(t *testing.T) {
	var tightness numtest.Tightness
	numtest.Check(t, 60, func(rt *rapid.T) {
		// Up to 96 bits there is no step, so the bound must follow the error of the start.
		n, prec := rapid.Int64Range(1, 200).Draw(rt, "n"), rapid.SampledFrom([]uint{40, 90, 400}).Draw(rt, "precision")
		a, h := bigc.NewRat(rapid.Int64Range(-9, 9).Draw(rt, "a"), 7), rapid.Int64Range(1, 20).Draw(rt, "h")
		var r threeterm.Terms[ball.Ball]
		for range n {
			r = append(r, ball.Rat(bigc.NewRat(h*h, 4*9), prec), ball.Rat(a, prec))
		}
		want := numtest.Z().Cis(bigc.PiTimes(rapid.Int64Range(1, n).Draw(rt, "j"), n+1))
		want.SetParts(want.Real(), nil).Mul(want, bigc.NewRat(h, 3).Approx(numtest.Prec))
		want.Add(want, a.Approx(numtest.Prec))
		got, err := threeterm.Polish(t.Context(), r, bigc.New(prec/4+20).Set(want), prec)
		require.NoError(rt, err)
		tightness.Holds(rt, want, got.Mid(), got.Radius())
		if prec > 96 {
			require.Less(rt, got.RadiusExponent(), 20-int64(prec))
		}
	})
	tightness.FailsIfShrunk(t, 1)
}
