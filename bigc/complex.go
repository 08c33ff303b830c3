package bigc

import "math/big"

// ZeroExponent is the [Complex.Exponent] of 0.
const ZeroExponent = -1 << 30

// A Complex is a complex number whose parts are [big.Float] values of one
// precision. The zero value is 0 with precision 0, and is ready to use.
//
// As in math/big, a method sets its receiver to the result and returns it, and
// any operand may be the receiver. The result is rounded to nearest, ties to
// even, at the receiver's precision; if that is 0, it first becomes the largest
// precision of the operands. Use [Complex.Set] or [Complex.Copy] to copy a
// Complex: a plain assignment shares memory.
type Complex struct {
	re, im big.Float
}

// A Number is an exact number that can be approximated to any precision.
// *[Complex], *[Rat] and [Angle] are Numbers.
type Number interface {
	// Approx returns a fresh value of precision prec whose error is at most
	// 2^(1−prec) times the number's modulus. It is 0 only if the number is.
	Approx(prec uint) *Complex
}

// New returns 0 with a precision of prec bits.
func New(prec uint) *Complex { return new(Complex).SetPrec(prec) }

// Real returns the real part of z itself, not a copy: writing to it changes z.
func (z *Complex) Real() *big.Float { return &z.re }

// Imag returns the imaginary part of z itself, not a copy: writing to it changes z.
func (z *Complex) Imag() *big.Float { return &z.im }

// Prec returns the precision of z in bits: the larger, if its parts were given
// different ones.
func (z *Complex) Prec() uint { return max(z.re.Prec(), z.im.Prec()) }

// SetPrec rounds z to prec bits and returns z. Precision 0 makes a finite part 0.
func (z *Complex) SetPrec(prec uint) *Complex {
	z.re.SetPrec(prec)
	z.im.SetPrec(prec)
	return z
}

// adopt gives both parts z's precision, or fallback if z has none, and returns
// it. It never changes the value, so z may be an operand.
func (z *Complex) adopt(fallback uint) uint {
	prec := z.Prec()
	if prec == 0 {
		prec = fallback
	}
	if z.re.Prec() != prec || z.im.Prec() != prec {
		z.SetPrec(prec)
	}
	return prec
}

// Set sets z to x, rounded to z's precision, and returns z.
func (z *Complex) Set(x *Complex) *Complex { return z.SetParts(&x.re, &x.im) }

// Copy sets z to x with the precision of x, and returns z.
func (z *Complex) Copy(x *Complex) *Complex {
	z.re.Copy(&x.re)
	z.im.Copy(&x.im)
	return z
}

// SetParts sets z to re + im·i, rounded, and returns z. A nil im stands for 0.
func (z *Complex) SetParts(re, im *big.Float) *Complex {
	if im == nil {
		im = new(big.Float)
	}
	z.adopt(max(re.Prec(), im.Prec()))
	if im == &z.re {
		im = new(big.Float).Copy(im)
	}
	z.re.Set(re)
	z.im.Set(im)
	return z
}

// SetInt64 sets z to n, rounded, and returns z. Precision 0 becomes 64.
func (z *Complex) SetInt64(n int64) *Complex {
	z.adopt(64)
	z.re.SetInt64(n)
	z.im.SetInt64(0)
	return z
}

// SetComplex128 sets z to c, rounded, and returns z. Precision 0 becomes 53.
// It panics with [big.ErrNaN] if a part of c is NaN.
func (z *Complex) SetComplex128(c complex128) *Complex {
	z.adopt(53)
	z.re.SetFloat64(real(c))
	z.im.SetFloat64(imag(c))
	return z
}

// SetRat sets z to x, rounded, and returns z. Precision 0 becomes the length of
// the longest numerator or denominator, and at least 64.
func (z *Complex) SetRat(x *Rat) *Complex {
	if z.adopt(0) == 0 {
		z.SetPrec(uint(max(64, x.Re.Num().BitLen(), x.Re.Denom().BitLen(), x.Im.Num().BitLen(), x.Im.Denom().BitLen())))
	}
	setRat(&z.re, &x.Re)
	setRat(&z.im, &x.Im)
	return z
}

// Complex128 returns the complex128 nearest to z.
func (z *Complex) Complex128() complex128 {
	re, _ := z.re.Float64()
	im, _ := z.im.Float64()
	return complex(re, im)
}

// Approx returns z rounded to prec bits, as a fresh value.
func (z *Complex) Approx(prec uint) *Complex { return New(prec).Set(z) }

// IsZero reports whether both parts of z are ±0.
func (z *Complex) IsZero() bool { return z.re.Sign() == 0 && z.im.Sign() == 0 }

// IsInf reports whether a part of z is infinite.
func (z *Complex) IsInf() bool { return z.re.IsInf() || z.im.IsInf() }

// IsReal reports whether the imaginary part of z is ±0.
func (z *Complex) IsReal() bool { return z.im.Sign() == 0 }

// Equal reports whether z and y have the same value, whatever their precisions
// and the signs of their zeros.
func (z *Complex) Equal(y *Complex) bool { return z.re.Cmp(&y.re) == 0 && z.im.Cmp(&y.im) == 0 }

// Exponent returns the e for which the larger part of z lies in [2^(e−1), 2^e)
// in magnitude. It is [big.MaxExp] for an infinity, and [ZeroExponent] for 0;
// only a number below 10^−323,000,000 has a smaller one.
func (z *Complex) Exponent() int {
	switch {
	case z.IsInf():
		return big.MaxExp
	case z.IsZero():
		return ZeroExponent
	}
	return int(max(exponent(&z.re), exponent(&z.im)))
}
