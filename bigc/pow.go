package bigc

import (
	"math/big"
	"math/bits"

	"github.com/szego/szego/internal/elementary"
)

// Pow sets z to the principal power e^(y·log x) and returns z. Each part is
// within one ulp, so a part that is 0 or fits z's precision is exact. x^0 is 1
// for every x; 0^y is 0 or Inf as y's real part is positive or negative, and
// Inf^y the reverse.
//
// It panics with [big.ErrNaN] if y is infinite, for 0 or Inf to an imaginary
// power, and if the result's angle is too large, or cancels too far, to be found.
func (z *Complex) Pow(x, y *Complex) *Complex {
	z.adoptNonzero(max(x.Prec(), y.Prec()))
	switch {
	case y.IsInf():
		undefined()
	case x.IsZero() || x.IsInf():
		return z.powOfPole(x, y)
	}
	if n, accuracy := y.re.Int64(); y.IsReal() && accuracy == big.Exact && y.re.IsInt() {
		if power := repeatedProduct(x, n, z.Prec()); power != nil {
			return z.Set(signZeros(power, x, y))
		}
	}
	return z.Set(signZeros(polarPower(x, y, z.Prec()), x, y))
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

// signZeros gives a sign to a zero imaginary part of power = x^y: the one that
// the angle Im(y·log x) takes when the zeros of x and y stand for tiny numbers.
func signZeros(power, x, y *Complex) *Complex {
	if !power.IsReal() || !x.IsReal() && !y.IsZero() || power.IsZero() || !y.IsReal() && x.re.Sign() < 0 {
		return power
	}
	insideCircle := signOfSum(new(wide).product(&x.re, &x.re), new(wide).product(&x.im, &x.im), widen(one).neg()) < 0
	// The angle of a negative x is just short of ±π, which reverses its effect.
	fromArg := x.im.Signbit() != y.re.Signbit() != (x.re.Sign() < 0 && !y.IsZero())
	fromLog := y.im.Signbit() != insideCircle
	setZero(&power.im, fromArg != power.re.Signbit() && fromLog != power.re.Signbit())
	return power
}

// repeatedProduct returns x^n, good to prec bits in each part, by repeated
// squaring. It returns nil if that might leave the range or lose a part.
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
	case 0:
		return New(prec).SetInt64(1)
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

// polarPower returns e^(y·log x) for finite x ≠ 0 and y, at prec bits.
//
// With y = c + di and log x = L + i(π·eighths/4 + δ), the result's angle is
// π·c·eighths/4 + cδ + dL. Whole quarter turns are taken from the first term
// exactly. By the theorems of Niven and Baker, what is left is a multiple of π/2
// only if each of its terms is 0, so more bits settle every other case.
func polarPower(x, y *Complex, prec uint) *Complex {
	s := getScratch()
	defer s.release()
	c, d := widen(&y.re), widen(&y.im)
	need := int64(prec + guardBits)
	deepest := 16*(need+int64(x.Prec()+y.Prec())) + 1<<16

	for work := prec + 2*guardBits; ; {
		logModulus, pi := s.logAbs(x, work), widen(Pi(work))
		eighths, offset := nearestEighth(x, work)
		axis := widen(big.NewFloat(float64(eighths) / 4))
		quarters, halfTurns := takeQuarters(times(c, axis))
		theta := plus(times(pi, axis), offset, work)

		growth, growthTop := total(work, times(c, logModulus), times(d, theta).neg())
		angle, angleTop := total(work, times(pi, halfTurns), times(c, offset), times(d, logModulus))
		requireReducible(angleTop)

		// The growth needs absolute accuracy, unless it is surely out of range.
		lost := max(0, growthTop)
		if growth.exponent() > 41 {
			lost = min(lost, growthTop-growth.exponent())
		}
		sin, cos := angle, widen(one)
		if angle.exponent() > -need {
			sin = new(wide)
			sinCos(sin, cos, angle.round(newFloat(work)), uint(need))
		}
		if angleTop > exponent(zero) {
			lost = max(lost, min(int64(work), angleTop-min(sin.exponent(), cos.exponent())), angleTop)
		}

		if need+lost <= int64(work) {
			modulus := new(wide).exp(growth.round(newFloat(work)), uint(need))
			sin, cos = turn(sin, cos, quarters)
			return New(prec).setWide(times(modulus, cos), times(modulus, sin))
		}
		requireReducible(lost)
		if int64(work) > deepest+max(0, growthTop, angleTop) {
			undefined()
		}
		work = max(uint(need+lost)+guardBits, work+work/2)
	}
}

// total returns the sum of the terms at prec bits, and their largest exponent.
func total(prec uint, terms ...*wide) (sum *wide, top int64) {
	sum, top = new(wide), exponent(zero)
	for _, t := range terms {
		if t.f.Sign() != 0 {
			sum, top = plus(sum, t, prec), max(top, t.exponent())
		}
	}
	return sum, top
}

// nearestEighth splits the angle of x into eighths·π/4 and an offset, which is
// exactly 0 on the axes and diagonals, and keeps its accuracy near the axes.
func nearestEighth(x *Complex, prec uint) (eighths int, offset *wide) {
	run, rise := new(big.Float).Abs(&x.re), new(big.Float).Abs(&x.im)
	switch run.Cmp(rise) {
	case 0:
		eighths, offset = 1, new(wide)
	case 1:
		offset = slopeAngle(rise, run, prec)
	default:
		eighths, offset = 2, slopeAngle(run, rise, prec).neg()
	}
	if x.re.Sign() < 0 {
		eighths, offset = 4-eighths, offset.neg()
	}
	if x.im.Signbit() {
		eighths, offset = -eighths, offset.neg()
	}
	return eighths, offset
}

// slopeAngle returns atan(rise/run) for 0 ≤ rise < run, without underflow.
func slopeAngle(rise, run *big.Float, prec uint) *wide {
	if exponent(run)-exponent(rise) > int64(prec) {
		return over(widen(rise), widen(run), prec)
	}
	return widen(elementary.Atan2(newFloat(prec), rise, run))
}

// takeQuarters splits the angle π·t exactly into quarter turns, modulo 4, and
// π·rest with |rest| ≤ 1/4.
func takeQuarters(t *wide) (quarters uint, rest *wide) {
	switch e := t.exponent(); {
	case e < -1:
		return 0, t
	case e > int64(t.f.MinPrec()): // an even integer
		return 0, new(wide)
	}
	twice := ldexp(t.round(newFloat(t.f.MinPrec()+2)), 1)
	n := nearestInt(twice)
	rest = widen(twice.Sub(twice, new(big.Float).SetInt(n)))
	rest.shift--
	return n.Bit(0) + 2*n.Bit(1), rest
}
