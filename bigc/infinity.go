package bigc

import "math/big"

// direction returns a number with parts ±1 or ±0 that lies in the direction of
// an infinite or zero x.
func direction(x *Complex) *Complex {
	unit := func(part *big.Float, counts bool) *big.Float {
		if counts {
			return negateIf(big.NewFloat(1), part.Signbit())
		}
		return setZero(new(big.Float), part.Signbit())
	}
	return new(Complex).SetParts(unit(&x.re, x.re.IsInf() || x.IsZero()), unit(&x.im, x.im.IsInf()))
}

// quoZero sets z to x over a zero.
func (z *Complex) quoZero(x *Complex, negativeZero bool) *Complex {
	if x.IsZero() {
		z.re.Quo(zero, zero) // panics
	}
	z.Set(x)
	for _, part := range []*big.Float{&z.re, &z.im} {
		if part.Sign() != 0 {
			part.SetInf(part.Signbit())
		}
		negateIf(part, negativeZero)
	}
	return z
}

// quoInf sets z to zeros with the signs of x over the direction of y.
func (z *Complex) quoInf(x, y *Complex) *Complex {
	if x.IsInf() {
		undefined()
	}
	z.Quo(x, direction(y))
	setZero(&z.re, z.re.Signbit())
	setZero(&z.im, z.im.Signbit())
	return z
}
