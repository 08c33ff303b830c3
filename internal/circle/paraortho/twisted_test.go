package paraortho

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/numtest"
	"github.com/szego/szego/internal/arith/precision"
)

// The point is off its zero by far more than any rounding, so that the bounds on that are what is tested.
func TestATwistedVectorHoldsTheZeroAndItsWeight(t *testing.T) {
	var points, weights numtest.Tightness
	enclosed := 0
	numtest.Check(t, 150, func(rt *rapid.T) {
		b, want := drawPolynomial(rt, rapid.Bool().Draw(rt, "sloppy"))
		b = b.aligned()
		s, err := b.split(t.Context())
		var zeros *enclosedZeros
		if err == nil {
			aim := effort{bits: b.Prec, limit: b.deltaPrec()}
			starts, isolateErr := s.isolate(t.Context(), make([]*big.Float, s.sought()), aim)
			if err = isolateErr; err == nil {
				zeros, err = s.refine(t.Context(), starts, aim)
			}
		}
		if errors.Is(err, precision.ErrTooFewBits) {
			return
		}
		require.NoError(rt, err)
		i, gaps := rapid.IntRange(0, zeros.t.Len()-1).Draw(rt, "zero"), s.gaps(zeros.t)
		tangent := mul(zeros.t.At(i), add(one, numtest.Z().Ldexp(one, -rapid.IntRange(24, 40).Draw(rt, "off"))))
		v, err := s.twisted(t.Context(), tangent, 100)
		require.NoError(rt, err)
		weight := s.twistedWeight(t.Context(), v, mag.Min(gaps[i], gaps[i+1]).Times(0.99))
		if weight.Err() != nil {
			return
		}
		alpha := numtest.Z().Ldexp(numtest.Z().Atan(tangent), 1)
		z := mul(numtest.Z().Cis(s.reference), numtest.Z().Exp(numtest.Z().MulI(add(alpha, alpha))))
		zero, trueWeight := want.zeroNear(bigc.New(200).Set(z))
		points.Holds(rt, zero, z, v.radius().Ldexp(1))
		weights.Holds(rt, trueWeight, weight.Mid(), weight.Radius())
		enclosed++
	})
	require.Greater(t, enclosed, 60)
	points.FailsIfShrunk(t, 2)
	weights.FailsIfShrunk(t, 4)
}

// Constant δ leave a gap, with a mass point in it if they are negative. A change of sign moves that along the matrix,
// which makes its weight tiny. Alternating δ put one at each end, and so two nodes very close together.
func TestAMassPointCostsOnlyItsOwnWork(t *testing.T) {
	const n, digits = 181, 15
	run := func(count int, delta ...float64) (list []*bigc.Complex) {
		for _, d := range slices.Repeat(delta, count) {
			list = append(list, number(d))
		}
		return list
	}
	offAxis := bigc.Radians(bigc.NewRat(2, 1))
	for name, c := range map[string]struct {
		mu     listed
		theta0 bigc.Angle
	}{
		"at the start":  {listed{delta: append(run(1, -0.125), run(n, -0.5)...)}, offAxis},
		"in the middle": {listed{delta: append(run(n/3, 0.5), run(n, -0.5)...)}, offAxis},
		"a close pair":  {listed{run(n, 0.5, -0.5), Symmetry{Real: true}}, bigc.Angle{}},
	} {
		b, err := Choice{Degree: n, Theta0: c.theta0}.Polynomial(t.Context(), c.mu.source(), precision.BitsFor(digits))
		nodes := mustNodes(t, b, err)
		requireWeights(t, b, nodes)
		// The mass points are at 0 or π.
		want, checked := through(c.mu.delta[:n-1], c.theta0), 0
		for _, node := range nodes {
			if z := node.roughPoint(); !node.Exact && imag(z)*imag(z) < 1e-20 {
				zero, weight := want.zeroNear(node.Z)
				new(numtest.Tightness).Holds(t, zero, node.Z, node.Radius)
				new(numtest.Tightness).Holds(t, weight, numtest.Z().SetParts(node.Weight, nil), node.WeightRadius)
				checked++
			}
		}
		require.NotZero(t, checked, name)
	}
}
