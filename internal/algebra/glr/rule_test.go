package glr

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ballvec"
	"github.com/szego/szego/internal/arith/mag"
)

// A family is a weight, with the recurrence p_(k+1) = (x − a_k)·p_k − b_k·p_(k−1) as an independent witness.
type family struct {
	name       string
	rule       func(ctx context.Context, n int, prec uint) (Rule, error)
	recurrence func(k int64) (a, b *big.Rat)
}

func number(text string) (*bigc.Rat, *big.Rat) {
	x := new(bigc.Rat)
	x.Re.SetString(text)
	return x, &x.Re
}

func sum(k int64, xs ...*big.Rat) *big.Rat {
	total := big.NewRat(k, 1)
	for _, x := range xs {
		total.Add(total, x)
	}
	return total
}

func product(xs ...*big.Rat) *big.Rat {
	total := big.NewRat(1, 1)
	for _, x := range xs {
		total.Mul(total, x)
	}
	return total
}

func inverse(xs ...*big.Rat) *big.Rat { return new(big.Rat).Inv(product(xs...)) }

func hermite() family {
	return family{"Hermite", Hermite, func(k int64) (a, b *big.Rat) { return sum(0), big.NewRat(k, 2) }}
}

func laguerre(shiftedAlpha string) family {
	x, p := number(shiftedAlpha)
	return family{
		"Laguerre " + shiftedAlpha,
		func(ctx context.Context, n int, prec uint) (Rule, error) { return Laguerre(ctx, n, x, prec) },
		func(k int64) (a, b *big.Rat) { return sum(2*k, p), product(sum(k), sum(k-1, p)) },
	}
}

func jacobi(shiftedAlpha, shiftedBeta string) family {
	x, p := number(shiftedAlpha)
	y, q := number(shiftedBeta)
	f := family{name: "Jacobi " + shiftedAlpha + " " + shiftedBeta}
	f.rule = func(ctx context.Context, n int, prec uint) (Rule, error) {
		if shiftedAlpha == shiftedBeta {
			return Gegenbauer(ctx, n, x, prec)
		}
		return Jacobi(ctx, n, x, y, prec)
	}
	f.recurrence = func(k int64) (a, b *big.Rat) {
		gap, s := new(big.Rat).Sub(q, p), sum(2*k-2, p, q)
		if k == 0 {
			return product(gap, inverse(sum(0, p, q))), sum(0)
		}
		a = product(gap, sum(-2, p, q), inverse(s, sum(2, s)))
		b = product(sum(4*k), sum(k-1, p), sum(k-1, q), inverse(s, s, sum(1, s)))
		if k > 1 {
			b = product(b, sum(k-2, p, q), inverse(sum(-1, s)))
		}
		return a, b
	}
	return f
}

// witness returns a function that polishes a node by Newton's method on the recurrence, and gives its
// weight by the Christoffel–Darboux formula, b_1·…·b_(n−1)/(p_(n−1)·p′_n).
func (f family) witness(n int, prec uint) func(start *big.Float) (x, weight *bigc.Complex) {
	fresh := func() *big.Float { return new(big.Float).SetPrec(prec) }
	as, bs, norm := make([]*big.Float, n), make([]*big.Float, n), fresh().SetInt64(1)
	for k := range n {
		a, b := f.recurrence(int64(k))
		if as[k], bs[k] = fresh().SetRat(a), fresh().SetRat(b); k > 0 {
			norm.Mul(norm, bs[k])
		}
	}
	return func(start *big.Float) (_, _ *bigc.Complex) {
		x, weight, shift, scratch := fresh().Set(start), fresh(), fresh(), fresh()
		for range 4 {
			p, before, slope, slopeBefore := fresh().SetInt64(1), fresh(), fresh(), fresh()
			for k := range n {
				shift.Sub(x, as[k])
				slopeBefore.Sub(scratch.Mul(shift, slope), slopeBefore.Mul(slopeBefore, bs[k])).Add(slopeBefore, p)
				before.Sub(scratch.Mul(shift, p), before.Mul(before, bs[k]))
				p, before, slope, slopeBefore = before, p, slopeBefore, slope
			}
			weight.Quo(norm, weight.Mul(before, slope))
			x.Sub(x, p.Quo(p, slope))
		}
		return new(bigc.Complex).SetParts(x, nil), new(bigc.Complex).SetParts(weight, nil)
	}
}

// miss returns the distance of element i from the truth, as a share of its radius.
func miss(v ballvec.Vec, i int, truth *bigc.Complex) float64 {
	mid := ballvec.Format{Prec: 2 * v.Mid.Prec()}.New(1).Mid
	mid.Copy(v.Mid.Elem(i))
	distance := mag.Of(bigc.New(64).Sub(mid.At(0), truth))
	if distance.IsZero() {
		return 0
	}
	return distance.Quo(v.Radius(i)).Float64()
}

func TestDiscsHoldTheRuleOfTheRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	worst := 0.0
	for _, f := range []family{
		hermite(), laguerre("1"), laguerre("1/2"), laguerre("1e-60"), laguerre("701/3"),
		jacobi("1", "1"), jacobi("1/2", "1/2"), jacobi("5/4", "5/2"), jacobi("1/1000", "77"),
		jacobi("1e-30", "1e-30"), jacobi("300", "300"), jacobi("600", "1/3"),
		laguerre("1000001"), jacobi("1000001", "1/2"), jacobi("90000", "10000"), jacobi("1000001", "1000001"),
	} {
		for _, n := range []int{2, 3, 5 + random.IntN(30), 60 + random.IntN(100), 520 + random.IntN(100)} {
			prec := uint(64 + random.IntN(200))
			name := fmt.Sprintf("%s, n = %d, %d bits", f.name, n, prec)
			rule, err := f.rule(t.Context(), n, prec)
			require.NoError(t, err, name)
			require.Equal(t, n, rule.Nodes.Len(), name)
			witness := f.witness(n, 4*prec+400)
			for _, i := range []int{0, n / 2, random.IntN(n), n - 1} {
				x, weight := witness(rule.Nodes.Mid.At(i).Real())
				share := max(miss(rule.Nodes, i, x), miss(rule.Weights, i, weight))
				assert.LessOrEqual(t, share, 1.0, "%s: node %d", name, i)
				worst = max(worst, share)
			}
		}
	}
	assert.Greater(t, worst, 1e-3, "the radii are so wide that a bound that is too small would not show")
}

func TestAFirstZeroBelowTheRangeOfFloat64(t *testing.T) {
	const n, prec = 21, 200
	for _, f := range []family{
		laguerre("1e-31"), laguerre("1e-400"), jacobi("3e-400", "3/2"), jacobi("1e-400", "1e-400"),
	} {
		rule, err := f.rule(t.Context(), n, prec)
		require.NoError(t, err, f.name)
		witness := f.witness(n, 4000)
		for _, i := range []int{0, 1, n - 1} {
			x, weight := witness(rule.Nodes.Mid.At(i).Real())
			share := max(miss(rule.Nodes, i, x), miss(rule.Weights, i, weight))
			assert.LessOrEqual(t, share, 1.0, "%s: node %d", f.name, i)
			assert.Less(t, rule.Nodes.Radius(i).Quo(mag.Of(x)).Log2(), float64(-prec), f.name)
			assert.Less(t, rule.Weights.Radius(i).Quo(mag.Of(weight)).Log2(), float64(-prec), f.name)
		}
	}
}

func TestRadiiDoNotGrowAlongTheWay(t *testing.T) {
	const n, prec = 6001, 104
	for _, f := range []family{hermite(), laguerre("3/2"), laguerre("2000"), jacobi("1", "1"), jacobi("1/100", "900000")} {
		rule, err := f.rule(t.Context(), n, prec)
		require.NoError(t, err, f.name)
		worst := math.Inf(-1)
		for i := range n {
			worst = max(worst, rule.Weights.Radius(i).Quo(rule.Weights.Mid.Mag(i)).Log2(),
				rule.Nodes.Radius(i).Quo(rule.Nodes.Mid.Mag(i).Add(mag.One)).Log2())
		}
		assert.Less(t, worst, float64(-prec), f.name)
	}
}

func TestChebyshevRuleHasItsClosedForm(t *testing.T) {
	const n, prec = 1501, 150
	rule, err := jacobi("1/2", "1/2").rule(t.Context(), n, prec)
	require.NoError(t, err)
	weight, _ := number(fmt.Sprint("1/", n))
	for i := range n {
		x := bigc.New(4 * prec).Cis(bigc.PiTimes(int64(2*(n-i)-1), 2*n))
		x.Imag().SetInt64(0)
		require.LessOrEqual(t, max(miss(rule.Nodes, i, x), miss(rule.Weights, i, weight.Approx(4*prec))), 1.0, "node %d", i)
	}
}

func TestAZeroThatIsFoundTwiceIsNoRule(t *testing.T) {
	one, _ := number("1")
	c := equation{n: 3, a: one}.at(100)
	_, err := newRule(c.exact(1, 2, 2), c.Ones(3))
	assert.ErrorIs(t, err, ErrUnsuited)
}

func TestCancellationStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Hermite(ctx, 100_000, 100)
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkRule(b *testing.B) {
	for _, f := range []family{jacobi("1", "1"), jacobi("5/4", "5/2"), laguerre("1"), hermite()} {
		b.Run(f.name, func(b *testing.B) {
			for b.Loop() {
				_, err := f.rule(b.Context(), 50_000, 156)
				require.NoError(b, err)
			}
		})
	}
}
