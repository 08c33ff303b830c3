package roots

import (
	"math"
	"math/big"

	"github.com/szego/szego/bigc"
)

// A rough is the number mant·2^exp: a complex128 with the range of a big.Float.
// The exponent is a multiple of roughStep, so that numbers of like size share
// it, and their mantissas can be subtracted as they are.
//
// The sizes of roughs, and all other sizes in this package that are held in a
// float64, are base-2 logarithms.
type rough struct {
	mant complex128
	exp  int64
}

const roughStep = 128

var roughOne = rough{mant: 1}

// newRough returns mant·2^exp, with a mantissa between about 2^−64 and 2^64.
func newRough(mant complex128, exp int64) rough {
	if mant == 0 {
		return rough{}
	}
	_, size := math.Frexp(max(math.Abs(real(mant)), math.Abs(imag(mant))))
	shared := (exp + int64(size) + roughStep/2) &^ (roughStep - 1)
	return rough{ldexp(mant, exp-shared), shared}
}

func ldexp(c complex128, n int64) complex128 {
	if n == 0 {
		return c
	}
	shift := int(max(n, -4*1024))
	return complex(math.Ldexp(real(c), shift), math.Ldexp(imag(c), shift))
}

// roughOf returns the finite number z, to within 2^−53 of its modulus.
func roughOf(z *bigc.Complex) rough {
	exp := z.Exponent()
	if -900 < exp && exp < 900 {
		return newRough(z.Complex128(), 0)
	}
	return newRough(new(bigc.Complex).Ldexp(z, -exp).Complex128(), int64(exp))
}

// polar returns the number of the given size, with an argument of so many turns.
func polar(size, turns float64) rough {
	if math.IsInf(size, -1) {
		return rough{}
	}
	whole := math.Floor(size)
	return newRough(exp(complex(math.Ln2*(size-whole), 2*math.Pi*(turns-math.Round(turns)))), int64(whole))
}

func (x rough) exact() *bigc.Complex {
	z := bigc.New(53).SetComplex128(x.mant)
	return z.Ldexp(z, int(max(big.MinExp, min(x.exp, big.MaxExp))))
}

// size returns log₂|x|, which is −Inf for 0.
func (x rough) size() float64 { return log2(normSq(x.mant))/2 + float64(x.exp) }

// on returns the mantissa that x has with the exponent of another rough. It is 0
// if x is negligible beside that one, and is too small if x dwarfs that one, but
// still dwarfs it.
func (x rough) on(exp int64) complex128 {
	if x.exp == exp {
		return x.mant
	}
	return scaled(x.mant, stepFactor(x.exp-exp))
}

// stepFactor returns 2^shift for a shift of up to two steps either way.
func stepFactor(shift int64) float64 { return stepFactors[max(0, min(shift/roughStep+3, 5))] }

var stepFactors = [...]float64{0, 0x1p-256, 0x1p-128, 1, 0x1p128, 0x1p256}

func (x rough) add(y rough) rough {
	if x.mant == 0 || y.mant != 0 && y.exp > x.exp {
		x, y = y, x
	}
	return newRough(x.mant+y.on(x.exp), x.exp)
}

func (x rough) sub(y rough) rough { return x.add(rough{-y.mant, y.exp}) }

func (x rough) mul(y rough) rough { return newRough(times(x.mant, y.mant), x.exp+y.exp) }

func (x rough) inv() rough { return newRough(reciprocal(x.mant), -x.exp) }
