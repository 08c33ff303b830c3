package transfer

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/numtest"
	"github.com/szego/szego/internal/arith/precision"
)

const exactBits = 512

// families gives δ_k for k ≥ 1.
var families = map[string]func(k float64) complex128{
	"zero":        func(float64) complex128 { return 0 },
	"jacobi":      func(k float64) complex128 { return complex(1.5/(k+1.5), 0) },
	"cusp":        func(k float64) complex128 { return cmplx.Rect(-0.499/(k-0.499), k) },
	"dying":       func(k float64) complex128 { return complex(math.Pow(-0.7, k), 0) },
	"slow chirp":  func(k float64) complex128 { return cmplx.Rect(0.5/math.Sqrt(k), k*k) },
	"narrow peak": func(k float64) complex128 { return cmplx.Rect((1-1e-7)*math.Pow(0, k-1), 2) },
}

func coefficients(family func(float64) complex128, n int) []*bigc.Complex {
	delta := make([]*bigc.Complex, n)
	for k := range delta {
		delta[k] = bigc.New(exactBits).SetComplex128(family(float64(k + 1)))
	}
	return delta
}

// moved returns each of zs moved by almost radius, all in one direction, so that the errors add up.
func moved(zs []*bigc.Complex, radius mag.Mag, direction float64) []*bigc.Complex {
	step := bigc.New(53).SetComplex128(cmplx.Rect(0.99, direction))
	step.MulReal(step, radius.Big())
	out := make([]*bigc.Complex, len(zs))
	for k, z := range zs {
		out[k] = bigc.New(exactBits).Add(z, step)
	}
	return out
}

// plainly returns z·ρ/ρ* at e^(iθ), ρ there, the derivative of the argument of the first, and the Christoffel function.
func plainly(delta []*bigc.Complex, theta *bigc.Complex) (ratio, rho, slope, weight *bigc.Complex) {
	fresh := func() *bigc.Complex { return bigc.New(exactBits).SetInt64(1) }
	z, rho, star, norm, sum, last := fresh().Cis(bigc.Radians(theta)), fresh(), fresh(), fresh(), fresh(), fresh()
	for _, d := range delta {
		turned := fresh().Mul(z, rho)
		rho.Add(turned, fresh().Mul(d, star))
		star.Add(star, turned.Mul(turned, fresh().Conj(d)))
		norm.Mul(norm, fresh().Sub(fresh(), fresh().AbsSq(d)))
		sum.Add(sum, last.Quo(last.AbsSq(rho), norm))
	}
	return z.Quo(z.Mul(z, rho), star), rho, last.Quo(sum, last), fresh().Inv(sum)
}

func TestZerosAndWeightsAreEnclosed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var nodes, weights numtest.Tightness
	for name, family := range families {
		for _, n := range []int{1, 2, 7, 130, 307} {
			delta, beta := coefficients(family, n-1), bigc.New(exactBits).Cis(bigc.PiTimes(int64(n%4), 3))
			prec := 90 + LossOf(delta).Bits + ZeroBits
			aim := Aim{Bits: 90, Least: LossOf(delta).Least}
			// Each source of error leads in turn: rounding, δ and β.
			for _, radii := range [][2]mag.Mag{{}, {mag.Pow2(20 - int64(prec)), {}}, {{}, mag.Pow2(-72)}} {
				p, err := New(t.Context(), moved(delta, radii[0], random.Float64()), radii[0], prec)
				require.NoError(t, err)
				zeros, err := p.Zeros(t.Context(), moved([]*bigc.Complex{beta}, radii[1], 1)[0], radii[1], aim)
				require.NoError(t, err, "%s, n = %d", name, n)
				require.Len(t, zeros, n)
				for _, i := range []int{0, random.IntN(n), n - 1} {
					got := zeros.At(i)
					theta := bigc.New(exactBits).SetParts(got.Theta, nil)
					ratio, _, slope, _ := plainly(delta, theta)
					miss := ratio.Arg(ratio.Neg(ratio.Quo(ratio, beta)))
					theta.Sub(theta, miss.Quo(miss, slope))
					_, _, _, weight := plainly(delta, theta)
					nodes.Holds(t, theta, new(bigc.Complex).SetParts(got.Theta, nil), got.Radius)
					nodes.Holds(t, bigc.New(exactBits).Cis(bigc.Radians(theta)), got.Z, got.Radius)
					weights.Holds(t, weight, new(bigc.Complex).SetParts(got.Weight, nil), got.WeightRadius)
					if radii[0].IsZero() && radii[1].IsZero() {
						require.Less(t, got.WeightRadius.Log2()-mag.Log2(weight), -88.0, "%s, n = %d", name, n)
					}
				}
				sum := new(big.Float).SetPrec(exactBits)
				for i := range zeros {
					zero := zeros.At(i)
					sum.Add(sum, zero.Weight)
					require.True(t, i == 0 || zeros.At(i-1).Theta.Cmp(zero.Theta) < 0)
				}
				numtest.Within(t, 15, bigc.NewRat(1, 1), new(bigc.Complex).SetParts(sum, nil))
			}
		}
	}
	nodes.FailsIfShrunk(t, 10)
	weights.FailsIfShrunk(t, 16)
}

func TestValuesAreEnclosed(t *testing.T) {
	var tightness numtest.Tightness
	for _, family := range families {
		for _, size := range [][2]int{{1, 3}, {40, 101}, {600, 64}} {
			for _, radius := range []mag.Mag{{}, mag.Pow2(-30)} {
				n, count, start := size[0], size[1], bigc.PiTimes(1, 1)
				delta := coefficients(family, n-1)
				p, err := New(t.Context(), moved(delta, radius, 0), radius, 16)
				require.NoError(t, err)
				values, bound, err := p.Values(t.Context(), start, count)
				require.NoError(t, err)
				if beta, betaRadius, err := p.Through(t.Context(), start); !errors.Is(err, precision.ErrTooFewBits) {
					require.NoError(t, err)
					ratio, _, _, _ := plainly(delta, start.Approx(exactBits))
					tightness.Holds(t, ratio.Neg(ratio), beta, betaRadius)
				}
				for _, l := range []int{0, count / 2} {
					theta := start.Sub(bigc.PiTimes(2*int64(l), int64(count)))
					_, want, _, _ := plainly(delta, theta.Approx(exactBits))
					want.Mul(want, bigc.New(exactBits).Cis(theta.Scale(big.NewRat(int64(2-n), 2))))
					tightness.Holds(t, want, values.At(l), bound.Add(values.Mag(l).Ldexp(-int64(values.Prec()))))
				}
			}
		}
	}
	tightness.FailsIfShrunk(t, 5)
}

func TestZerosAskForMoreBitsWhereThePolynomialIsLost(t *testing.T) {
	delta := coefficients(func(k float64) complex128 { return complex(math.Pow(-0.99, k), 0) }, 299)
	find := func(ctx context.Context, prec uint) error {
		p, err := New(ctx, delta, mag.Mag{}, prec)
		if err == nil {
			_, err = p.Zeros(ctx, one, mag.Mag{}, Aim{Bits: 64})
		}
		return err
	}
	require.ErrorIs(t, find(t.Context(), 128), precision.ErrTooFewBits)
	require.NoError(t, find(t.Context(), 64+LossOf(delta).Bits+ZeroBits))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, find(ctx, 128), context.Canceled)
}

func TestWhatCancelsInTheNormCostsTheTreeNoBits(t *testing.T) {
	const prec, near = 100, 300
	first := numtest.Z().Sub(one, numtest.Z().Ldexp(one, -near))
	delta := []*bigc.Complex{first, numtest.Rat("1/3").Approx(numtest.Prec)}
	p, err := New(t.Context(), delta, mag.Unit(numtest.Prec), prec)
	require.NoError(t, err)
	require.Less(t, p.normErr.Exponent(), int64(8-prec))
	want := numtest.Z().Mul(numtest.Z().Add(one, first), numtest.Rat("8/9").Approx(numtest.Prec))
	radius := p.norm.Mag(0).Mul(p.normErr.Add(mag.Unit(prec)))
	new(numtest.Tightness).Holds(t, want.Ldexp(want, -near), p.norm.At(0), radius)
}

func TestDisjointDropsRepeats(t *testing.T) {
	zeros := disjoint(Zeros{{cell: 7, t: 0.5}, {cell: 3, t: -0.5}, {cell: 2, t: 0.5}, {cell: 0, t: -0.5}, {cell: 2, t: 0.25}}, 8)
	require.Equal(t, Zeros{{cell: 0, t: -0.5}, {cell: 2, t: 0.25}, {cell: 2, t: 0.5}}, zeros)
}

func BenchmarkZeros(b *testing.B) {
	for _, name := range []string{"jacobi", "dying"} {
		for _, size := range [][2]int{{10_000, 120}, {100_000, 120}, {4000, 400}, {4000, 1600}} {
			n, wanted := size[0], uint(size[1])
			b.Run(fmt.Sprintf("%s/n=%d/bits=%d", name, n, wanted), func(b *testing.B) {
				delta := coefficients(families[name], n-1)
				for b.Loop() {
					p, err := New(b.Context(), delta, mag.Mag{}, wanted+LossOf(delta).Bits+ZeroBits)
					require.NoError(b, err)
					_, err = p.Zeros(b.Context(), one, mag.Mag{}, Aim{Bits: wanted, Least: LossOf(delta).Least})
					require.NoError(b, err)
				}
			})
		}
	}
}
