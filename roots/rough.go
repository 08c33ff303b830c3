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

const roughStep = 256

var roughOne = rough{mant: 1}

// newRough returns mant·2^exp, with a mantissa between about 2^−128 and 2^128.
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
	if -roughStep < exp && exp < roughStep {
		return newRough(z.Complex128(), 0)
	}
	return newRough(new(bigc.Complex).Ldexp(z, -exp).Complex128(), int64(exp))
}

// polar returns the number of the given size and argument.
func polar(size, angle float64) rough {
	whole := math.Floor(size)
	sin, cos := math.Sincos(angle)
	modulus := math.Exp2(size - whole)
	return newRough(complex(modulus*cos, modulus*sin), int64(whole))
}

func (x rough) exact() *bigc.Complex {
	z := bigc.New(53).SetComplex128(x.mant)
	return z.Ldexp(z, int(max(big.MinExp, min(x.exp, big.MaxExp))))
}

// size returns log₂|x|, which is −Inf for 0.
func (x rough) size() float64 { return math.Log2(normSq(x.mant))/2 + float64(x.exp) }

func (x rough) add(y rough) rough {
	if x.mant == 0 || y.mant != 0 && y.exp > x.exp {
		x, y = y, x
	}
	if y.mant == 0 {
		return x
	}
	return newRough(x.mant+ldexp(y.mant, y.exp-x.exp), x.exp)
}

func (x rough) sub(y rough) rough { return x.add(rough{-y.mant, y.exp}) }

func (x rough) mul(y rough) rough { return newRough(x.mant*y.mant, x.exp+y.exp) }

func (x rough) inv() rough { return newRough(reciprocal(x.mant), -x.exp) }

// reciprocal is a fast 1/c for a c whose square is within range.
func reciprocal(c complex128) complex128 {
	scale := 1 / normSq(c)
	return complex(real(c)*scale, -imag(c)*scale)
}

// norm1 is between |c| and √2·|c|.
func norm1(c complex128) float64 { return math.Abs(real(c)) + math.Abs(imag(c)) }

func normSq(c complex128) float64 { return real(c)*real(c) + imag(c)*imag(c) }

// sumOfSizes returns the size of the sum of two positive numbers of sizes a and b.
func sumOfSizes(a, b float64) float64 {
	a, b = max(a, b), min(a, b)
	if math.IsInf(a, 0) || a-b > 64 {
		return a
	}
	return a + math.Log2(1+math.Exp2(b-a))
}
