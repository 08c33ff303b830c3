package bigc

import "math/bits"

// Pow sets z to the principal power e^(y·log x) and returns z. Each part is
// within one ulp, so a part that is 0 or fits z's precision is exact. x^0 is 1
// for every x; 0^y is 0 or Inf as y's real part is positive or negative, and
// Inf^y the reverse. If the result is far out of range and y is enormous, the
// signs of its zeros or infinities are not worked out, and are positive.
//
// It panics with [big.ErrNaN] if y is infinite, for 0 or Inf to an imaginary
// power, and if the result's angle is too large, or cancels too far, to be found.
func (z *Complex) Pow(x, y *Complex) *Complex {
	z.adoptNonzero(max(x.Prec(), y.Prec()))
	switch {
	case y.IsInf():
		undefined()
	case y.IsZero() && !x.IsZero():
		return z.Set(signZero(New(z.Prec()).SetInt64(1), x, y))
	case x.IsZero() || x.IsInf():
		return z.powOfPole(x, y)
	}
	var power *Complex
	if n, _ := y.re.Int64(); y.IsReal() && y.re.IsInt() {
		power = repeatedProduct(x, n, z.Prec())
	}
	if power == nil {
		power = polarPower(x, y, z.Prec())
	}
	if x.IsReal() && power.IsReal() && !power.IsZero() {
		signZero(power, x, y)
	}
	return z.Set(power)
}

// PowInt sets z to x^n, as [Complex.Pow] does, and returns z.
func (z *Complex) PowInt(x *Complex, n int64) *Complex {
	z.adoptNonzero(x.Prec())
	return z.Pow(x, new(Complex).SetInt64(n))
}

// powOfPole sets z to x^y for a zero or infinite x.
func (z *Complex) powOfPole(x, y *Complex) *Complex {
	switch {
	case y.IsZero():
		return z.SetInt64(1)
	case y.re.Sign() == 0:
		undefined()
	case x.IsZero() == (y.re.Sign() > 0):
		return z.SetInt64(0)
	}
	z.SetInt64(0).re.SetInf(false)
	return z
}

// signZero signs the zero imaginary part of power = x^y, as if the zeros in x
// and y were tiny numbers of their signs. They turn the result through
// Re y·arg x + Im y·log|x|. If the two terms disagree, the zero is positive.
func signZero(power, x, y *Complex) *Complex {
	side := 1 // the sign of log|x|
	if !x.IsInf() {
		side = signOfSum(new(wide).product(&x.re, &x.re), new(wide).product(&x.im, &x.im), widen(one).neg())
	}
	// The angle of a negative x falls short of ±π, which reverses its effect.
	byArg := x.im.Signbit() != y.re.Signbit() != (x.re.Sign() < 0 && !y.IsZero()) != power.re.Signbit()
	byLog := y.im.Signbit() != (side < 0) != power.re.Signbit()
	switch {
	case side == 0:
		setZero(&power.im, byArg)
	case y.IsZero():
		setZero(&power.im, byLog)
	case y.IsReal():
		setZero(&power.im, byArg && byLog)
	}
	return power
}

// repeatedProduct returns x^n for n ≠ 0, good to prec bits in each part, by
// repeated squaring. It returns nil if that might overflow or lose a part.
func repeatedProduct(x *Complex, n int64, prec uint) *Complex {
	const mayCancel = 32
	size := max(n, -n)
	onAxis := x.re.Sign() == 0 || x.im.Sign() == 0
	if size < 0 || size > tameExponent || size*(max(int64(x.Exponent()), -int64(x.Exponent()))+1) > 1<<30 {
		return nil
	}
	switch n {
	case -1:
		return New(prec).Inv(x)
	case 1:
		return New(prec).Set(x)
	case 2:
		return New(prec).Mul(x, x)
	}
	length := bits.Len64(uint64(size))
	power := New(prec + guardBits + mayCancel + uint(length)).Set(x)
	for i := length - 2; i >= 0; i-- {
		power.Mul(power, power)
		if size>>i&1 == 1 {
			power.Mul(power, x)
		}
	}
	if n < 0 {
		power.Inv(power)
	}
	if !onAxis && min(exponent(&power.re), exponent(&power.im)) < int64(power.Exponent())-mayCancel {
		return nil
	}
	return power
}
