package bigc_test

import (
	"math/big"
	"math/cmplx"
	"math/rand/v2"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/szego/szego/bigc"
)

// A naive is a complex number with the textbook formulas. At a precision far
// above the one under test, it is a reference that shares no code with bigc.
type naive struct{ re, im *big.Float }

func float(prec uint) *big.Float { return new(big.Float).SetPrec(prec) }

func newNaive(z *bigc.Complex, prec uint) naive {
	return naive{float(prec).Set(z.Real()), float(prec).Set(z.Imag())}
}

func (x naive) f() *big.Float { return float(x.re.Prec()) }

func (x naive) constant(c complex128) naive {
	return naive{x.f().SetFloat64(real(c)), x.f().SetFloat64(imag(c))}
}

func (x naive) add(y naive) naive { return naive{x.f().Add(x.re, y.re), x.f().Add(x.im, y.im)} }

func (x naive) sub(y naive) naive { return x.add(y.times(-1)) }

func (x naive) times(c complex128) naive { return x.mul(x.constant(c)) }

func (x naive) over(f *big.Float) naive { return naive{x.f().Quo(x.re, f), x.f().Quo(x.im, f)} }

func (x naive) conj() naive { return naive{x.re, x.f().Neg(x.im)} }

func (x naive) mul(y naive) naive {
	return naive{
		x.f().Sub(x.f().Mul(x.re, y.re), x.f().Mul(x.im, y.im)),
		x.f().Add(x.f().Mul(x.re, y.im), x.f().Mul(x.im, y.re)),
	}
}

func (x naive) quo(y naive) naive { return x.mul(y.conj()).over(y.mul(y.conj()).re) }

// exp sums Taylor's series at x/2^halvings and squares the sum back.
func (x naive) exp() naive {
	const smallness = 40
	halvings := max(0, x.re.MantExp(nil), x.im.MantExp(nil)) + smallness
	small := x.over(x.f().SetMantExp(big.NewFloat(1), halvings))
	sum := x.constant(1)
	for k := x.re.Prec() / smallness; k > 0; k-- {
		sum = sum.mul(small).over(big.NewFloat(float64(k))).add(x.constant(1))
	}
	for range halvings {
		sum = sum.mul(sum)
	}
	return sum
}

// log refines the logarithm of a complex128 by Halley's iteration.
func (x naive) log() naive {
	re, _ := x.re.Float64()
	im, _ := x.im.Float64()
	w := x.constant(cmplx.Log(complex(re, im)))
	for good := uint(40); good < x.re.Prec(); good *= 3 {
		e := w.exp()
		w = w.add(x.sub(e).quo(x.add(e)).times(2))
	}
	return w
}

func (x naive) sinh() naive { return x.exp().sub(x.times(-1).exp()).times(0.5) }

func (x naive) cosh() naive { return x.exp().add(x.times(-1).exp()).times(0.5) }

// drawFloat draws a number other than 0 with an exponent of at most spread in
// magnitude. Half of them have few bits set, which makes ties and exact results.
func drawFloat(t *rapid.T, prec uint, spread int) *big.Float {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	sparse := random.IntN(2) == 0
	n := new(big.Int).SetBit(new(big.Int), int(prec)-1, 1)
	for i := range int(prec) - 1 {
		if sparse && random.IntN(int(prec)) < 2 || !sparse && random.IntN(2) == 0 {
			n.SetBit(n, i, 1)
		}
	}
	if random.IntN(2) == 0 {
		n.Neg(n)
	}
	x := float(prec).SetInt(n)
	return x.SetMantExp(x, rapid.IntRange(-spread, spread).Draw(t, "exponent")-int(prec))
}

func drawPrec(t *rapid.T) uint { return rapid.UintRange(1, 300).Draw(t, "precision") }

func drawComplex(t *rapid.T, spread int) *bigc.Complex {
	prec := drawPrec(t)
	return new(bigc.Complex).SetParts(drawFloat(t, prec, spread), drawFloat(t, prec, spread))
}

// at returns the number written, which must be valid, at prec bits.
func at(prec uint, text string) *bigc.Complex {
	z := bigc.New(prec)
	if err := z.UnmarshalText([]byte(text)); err != nil {
		panic(err)
	}
	return z
}

// requireUlp requires each part of got to be within one ulp of want's.
func requireUlp(t require.TestingT, want naive, got *bigc.Complex, context ...any) {
	for _, pair := range [][2]*big.Float{{want.re, got.Real()}, {want.im, got.Imag()}} {
		miss := float(64).Sub(pair[0], pair[1])
		if miss.Sign() != 0 && (pair[0].Sign() == 0 || miss.MantExp(nil) > pair[0].MantExp(nil)-int(got.Prec())) {
			require.Failf(t, "more than one ulp", "want %x, got %x at %d bits: %v", pair[0], pair[1], got.Prec(), context)
		}
	}
}

// requireSame requires the same bits, the signs of zeros included.
func requireSame(t require.TestingT, want, got *bigc.Complex, context ...any) {
	require.Equal(t, want.Text('p', 0), got.Text('p', 0), "%v", context)
}

// requireUndefined requires f to panic with big.ErrNaN.
func requireUndefined(t require.TestingT, f func()) {
	defer func() { require.IsType(t, big.ErrNaN{}, recover()) }()
	f()
}

type (
	unary  = func(z, x *bigc.Complex) *bigc.Complex
	binary = func(z, x, y *bigc.Complex) *bigc.Complex
)

// requireValues checks f, at 53 bits, against pairs of an argument and its result.
func requireValues(t require.TestingT, f unary, pairs [][2]string) {
	for _, pair := range pairs {
		requireSame(t, at(53, pair[1]), f(bigc.New(53), at(53, pair[0])), pair[0])
	}
}

// requireResults checks f, at 53 bits, against two operands and their result.
func requireResults(t require.TestingT, f binary, triples [][3]string) {
	for _, triple := range triples {
		requireSame(t, at(53, triple[2]), f(bigc.New(53), at(53, triple[0]), at(53, triple[1])), triple[:2])
	}
}
