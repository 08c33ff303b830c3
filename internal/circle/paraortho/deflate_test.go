package paraortho

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/numtest"
	"github.com/szego/szego/internal/arith/precision"
)

// The pole is put next to a node of the deflated polynomial, on either side of the least distance that serves.
func TestDeflatedNodesHoldTheTrueOnes(t *testing.T) {
	var s tightness
	deflated := 0
	numtest.Check(t, 60, func(rt *rapid.T) {
		n, prec := rapid.IntRange(8, 11).Draw(rt, "n"), rapid.UintRange(4, 30).Draw(rt, "prec")
		delta, node := drawDelta(rt, n-2, false), numtest.Angle(rt)
		bits := int(prec+Guard(n)) + poleBits + rapid.IntRange(2, 40).Draw(rt, "nearer")
		last := mul(through(delta, node).beta, numtest.Z().Sub(one, numtest.Z().Ldexp(one, -bits)))
		pole := numtest.Z().Cis(node.Add(tiny(rapid.IntRange(1, 2*poleBits).Draw(rt, "distance"))))
		want := truth{append(delta, last), numtest.Z().Neg(mul(pole, through(delta, node).beta))}

		radius := mag.Pow2(-2 * int64(bits))
		b := given(rt, want.delta, 2*uint(bits), radius)
		b.Prec, b.Beta, b.BetaRadius = prec, moved(rt, want.beta, b.deltaPrec(), radius), radius
		nodes, ok, err := b.deflatedNodes(t.Context())
		if errors.Is(err, precision.ErrTooFewBits) || err == nil && !ok {
			return
		}
		require.NoError(rt, err)
		s.check(rt, want, nodes)
		deflated++
	})
	require.Greater(t, deflated, 40)
	s.points.FailsIfShrunk(t, 8)
}

// At the least distance from the pole, the zeros move as far as the radius of the deflated β allows.
func TestTheDeflatedBetaHoldsTheTrueRatio(t *testing.T) {
	var s numtest.Tightness
	numtest.Check(t, 20, func(rt *rapid.T) {
		direction, at := numtest.Z().Cis(numtest.Angle(rt)), numtest.Angle(rt)
		delta := mul(direction, numtest.Z().Sub(one, numtest.Z().Ldexp(one, -100)))
		beta, z := numtest.Z().Neg(mul(numtest.Z().Cis(at), direction)), numtest.Z().Cis(at.Add(tiny(poleBits-1)))
		head, ok := Polynomial{Delta: []*bigc.Complex{delta}, Prec: 8}.deflated(0)
		require.True(rt, ok)
		m := quo(add(mul(delta, z), beta), add(z, mul(beta, numtest.Z().Conj(delta))))
		s.Holds(rt, m, head.Beta, head.BetaRadius)
	})
	s.FailsIfShrunk(t, 2)
}

func TestCloseAnglesCostOnlyTheirOwnNodesMoreBits(t *testing.T) {
	const n, prec = 30, 60
	mu := listed{delta: geometric(n, number(0.7))}
	for _, bits := range []int{90, 200} {
		angles := [2]bigc.Angle{radian, radian.Add(tiny(bits))}
		b, err := Lobatto(t.Context(), mu.source(), n, angles, prec)
		nodes := mustNodes(t, b, err)
		requireWeights(t, b, nodes)
		require.Equal(t, 2, sharperThan(nodes, 4*prec))
		require.Equal(t, 2, exactCount(nodes))

		want, err := Lobatto(t.Context(), mu.source(), n, angles, numtest.Prec)
		require.NoError(t, err)
		for _, node := range nodes {
			z := node.Z
			if node.Exact {
				z = numtest.Z().Cis(node.Angle)
			} else {
				z, _ = through(want.Delta, radian).zeroNear(z)
				new(numtest.Tightness).Holds(t, z, node.Z, node.Radius)
			}
			_, _, christoffel := szego(want.Delta, z)
			weight := numtest.Z().SetParts(node.Weight, nil)
			new(numtest.Tightness).Holds(t, quo(one, christoffel), weight, node.WeightRadius)
		}
	}
}

func TestAGivenZeroIsNotCountedTwice(t *testing.T) {
	b, err := Choice{Degree: 9, Theta0: radian}.Polynomial(t.Context(), circularJacobi(1, bigc.Angle{}), 64)
	require.NoError(t, err)
	sharp, err := circularJacobi(1, bigc.Angle{}).Verblunsky(t.Context(), 8, numtest.Prec)
	require.NoError(t, err)
	for _, missing := range []int{0, 4} { // the given zero, or another
		nodes, err := b.recurrenceNodes(t.Context(), layout{period: 1, angles: true})
		require.NoError(t, err)
		nodes, err = b.withMissing(t.Context(), append(nodes[:missing], nodes[missing+1:]...))
		require.NoError(t, err)
		new(tightness).check(t, through(sharp, radian), nodes)
	}
}
