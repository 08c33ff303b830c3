package gauss

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ballvec"
	"github.com/szego/szego/internal/arith/numtest"
	"github.com/szego/szego/internal/arith/precision"
)

func drawProblem(t *rapid.T, specs []string, n int, opts Options) *problem {
	w, err := ParseWeight(rapid.SampledFrom(specs).Draw(t, "weight"))
	require.NoError(t, err)
	if most := map[family]Ends{jacobi: Both, laguerre: Left}[w.family]; opts.Kind == Gauss {
		opts.Fixed = Ends(rapid.IntRange(0, int(most)).Draw(t, "fixed"))
	}
	p, err := newProblem(w, n, bigc.Digits(10), opts)
	require.NoError(t, err)
	return p
}

var classicalWeights = []string{
	"legendre", "chebyshev2", "jacobi:alpha=-0.9,beta=7/3", "jacobi:alpha=1,beta=0", "jacobi:alpha=sqrt(2),beta=0",
	"laguerre", "laguerre:alpha=-0.99", "laguerre:alpha=30.5", "hermite", "hermite-e",
}

// The differential equation and the fold share no step, so each tests the other.
func TestTheRoutesAgree(t *testing.T) {
	numtest.Check(t, 20, func(t *rapid.T) {
		const prec = 80
		p := drawProblem(t, classicalWeights, rapid.IntRange(100, 110).Draw(t, "n"), Options{})
		ctx := precision.Unclaimed(t.Context())
		got, err := p.byEquation(ctx, p.shape(), prec)
		require.NoError(t, err)
		route := p.byRecurrence
		if p.circle != nil && rapid.Bool().Draw(t, "by the measure") {
			route = p.byMeasure
		}
		want, err := route(ctx, p.shape(), 2*prec)
		require.NoError(t, err)
		require.Equal(t, want.exact, got.exact)
		for i := range want.len() {
			numtest.Digits(t, 20, want.node(i).Mid(), got.node(i).Mid())
			numtest.Digits(t, 20, element(want.weights, i).Mid(), element(got.weights, i).Mid())
		}
		holds(t, new(numtest.Tightness), want, got)
	})
}

func TestAnExponentNextToMinusOneKeepsTheEquation(t *testing.T) {
	specs := []string{"laguerre:alpha=-1+1e-400", "jacobi:alpha=-1+1e-400,beta=1/3", "jacobi:alpha=2,beta=-1+exp(-900)"}
	numtest.Check(t, 20, func(t *rapid.T) {
		p := drawProblem(t, specs, rapid.IntRange(6, 50).Draw(t, "n"), Options{})
		_, err := p.byEquation(precision.Unclaimed(t.Context()), p.shape(), 80)
		require.NoError(t, err)
	})
}

func holds(t *rapid.T, tightness *numtest.Tightness, want, got points) {
	for _, pair := range [][2]ballvec.Vec{{want.x, got.x}, {want.weights, got.weights}} {
		for i := range want.len() {
			value, slack := pair[0].RealAt(i)
			mid, radius := pair[1].RealAt(i)
			tightness.Holds(t, value, mid, radius.Add(slack))
		}
	}
}

func TestEnclosuresHoldAtLowPrecision(t *testing.T) {
	for kind := Gauss; kind <= Fejer2; kind++ {
		var tightness numtest.Tightness
		specs := map[bool][]string{true: classicalWeights, false: classicalWeights[:2]}[kind == Gauss]
		numtest.Check(t, 25, func(t *rapid.T) {
			p := drawProblem(t, specs, rapid.IntRange(2, 12).Draw(t, "n"), Options{Kind: kind, Recurrence: true})
			if p.on.bounded() {
				var err error
				p.on, err = p.w.interval(bigc.NewRat(-1, 3), bigc.PiTimes(1, 1))
				require.NoError(t, err)
			}
			var values [2][]precision.Enclosure
			for i, prec := range []uint{400, rapid.UintRange(20, 60).Draw(t, "precision")} {
				stage := func(ctx context.Context, run *precision.Run) (*Rule, error) { return p.solve(ctx, run, prec) }
				var err error
				_, values[i], err = precision.Trial(t.Context(), prec, stage)
				require.NoError(t, err)
			}
			for i, got := range values[1] {
				tightness.Holds(t, values[0][i].Mid, got.Mid, got.Radius)
			}
		})
		tightness.FailsIfShrunk(t, 3)
	}
}
