package long

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/szego/szego/internal/base/cost"
)

// MulFloat is z.Mul(x, y): it sets z to x·y, correctly rounded, and returns z.
// Here and in [QuoFloat], z.Acc() does not tell whether the result is exact.
func MulFloat(z, x, y *big.Float) *big.Float {
	if z.Prec() == 0 || !cost.FloatProductByIntegers(min(x.Prec(), y.Prec())) {
		return z.Mul(x, y)
	}
	// math/big keeps trailing zeros, so it would double the length of a power of 2 at each squaring.
	if shorter := min(x.MinPrec(), y.MinPrec()); shorter == 0 || x != y && !cost.FloatProductByIntegers(shorter) {
		return z.Mul(x, y)
	}
	t := getIntegers()
	defer t.release()
	u, v := &t[0], &t[0]
	exp := Mantissa(u, x)
	if x == y {
		exp *= 2
	} else {
		v = &t[1]
		exp += Mantissa(v, y)
	}
	return setScaled(z, Mul(&t[2], u, v), exp)
}

// QuoFloat is z.Quo(x, y): it sets z to x/y, correctly rounded, and returns z.
// It does not allocate once z has room, unless the numbers are long.
func QuoFloat(z, x, y *big.Float) *big.Float {
	if z.Prec() == 0 || x.MinPrec() == 0 || y.MinPrec() == 0 { // the last two for 0 and Inf
		return z.Quo(x, y)
	}
	t := getIntegers()
	defer t.release()
	u, v, q, r := &t[0], &t[1], &t[2], &t[3]
	exp := Mantissa(u, x) - Mantissa(v, y)
	pad := max(0, int(z.Prec())+2+v.BitLen()-u.BitLen())
	// A quotient that is rounded to odd, with two bits to spare, rounds as the exact one does.
	if QuoRem(q, r, u.Lsh(u, uint(pad)), v); r.Sign() != 0 {
		q.Bits()[0] |= 1
	}
	return setScaled(z, q, exp-int64(pad))
}

var floatPool = sync.Pool{New: func() any { return new(big.Float) }}

// Mantissa sets z·2^exp to a finite x. Unless z is 0, its lowest word is not.
func Mantissa(z *big.Int, x *big.Float) (exp int64) {
	f := floatPool.Get().(*big.Float)
	defer floatPool.Put(f)
	width := roundUp(int(x.MinPrec()), bits.UintSize)
	exp = int64(x.MantExp(f)) - int64(width)
	f.SetMantExp(f, width).Int(z)
	return exp
}

// setScaled sets z to n·2^exp, rounded, for n ≠ 0.
func setScaled(z *big.Float, n *big.Int, exp int64) *big.Float {
	unrounded := exp + int64(n.BitLen()) // math/big judges an underflow before it rounds
	exp += int64(z.SetInt(n).MantExp(z))
	switch {
	case exp > big.MaxExp:
		return z.SetInf(n.Sign() < 0)
	case unrounded < big.MinExp:
		return z.Mul(z, new(big.Float))
	}
	return z.SetMantExp(z, int(exp))
}
