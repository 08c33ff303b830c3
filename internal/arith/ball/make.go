package ball

import (
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
)

// A function here that takes a midpoint keeps it, so the caller must not change it afterwards.

// Exact returns the ball that holds z alone.
func Exact(z *bigc.Complex) Ball { return enclose(z, mag.Mag{}, mag.Mag{}, false) }

// Disc encloses the complex numbers within radius of mid.
func Disc(mid *bigc.Complex, radius mag.Mag) Ball { return enclose(mid, radius, radius, false) }

// RealDisc encloses the real numbers within radius of mid.
func RealDisc(mid *bigc.Complex, radius mag.Mag) Ball {
	if !mid.IsReal() {
		mid = bigc.New(mid.Prec()).SetParts(mid.Real(), nil)
	}
	return enclose(mid, radius, mag.Mag{}, false)
}

// Rectangle returns the ball about mid whose parts have the given radii.
func Rectangle(mid *bigc.Complex, re, im mag.Mag) Ball { return enclose(mid, re, im, false) }

// Real encloses the real numbers within radius of x, at a precision.
func Real(x *big.Float, radius mag.Mag, prec uint) Ball {
	if x.MinPrec() > prec {
		radius = radius.Add(mag.Real(x).Rounding(prec))
	}
	return Rectangle(bigc.New(prec).SetParts(x, nil), radius, mag.Mag{})
}

// Ulps returns the ball about mid whose parts are each off by at most k units in
// their own last place. A part that is 0 is exact, so it must not be one that underflowed.
func Ulps(mid *bigc.Complex, k int) Ball {
	b := Exact(mid)
	return b.widened(b.re.size.Ulps(k, mid.Prec()), b.im.size.Ulps(k, mid.Prec()))
}

// Around returns the ball about mid whose parts are each off by at most 2^−bits of themselves.
func Around(mid *bigc.Complex, bits uint) Ball {
	b := Exact(mid)
	return b.widened(b.re.size.Rounding(bits), b.im.size.Rounding(bits))
}

// Int returns n exactly, at a precision of at least 64 bits.
func Int(n int64, prec uint) Ball { return Exact(bigc.New(max(prec, 64)).SetInt64(n)) }

// Rat encloses x, exactly if prec bits hold it.
func Rat(x *bigc.Rat, prec uint) Ball {
	fits := func(r *big.Rat) bool {
		den := r.Denom()
		return uint(r.Num().BitLen()) <= prec && uint(den.BitLen()) == den.TrailingZeroBits()+1
	}
	if fits(&x.Re) && fits(&x.Im) {
		return Exact(x.Approx(prec))
	}
	return Around(x.Approx(prec), prec)
}

// Angle encloses the real number t. One that cannot be told from 0 is taken for 0,
// which precision.AssumeZeros discloses.
func Angle(t bigc.Angle, prec uint) Ball {
	b := Ulps(t.Approx(prec), 1)
	if b.IsZero() && t.Cmp(bigc.Angle{}) != 0 { // it has underflowed
		return WidenReal(b, least.Ldexp(-2))
	}
	return b
}

// Fraction encloses a real x.
func Fraction(x *big.Rat, prec uint) Ball { return Angle(bigc.NewAngle(x, nil), prec) }

// Pi encloses π.
func Pi(prec uint) Ball { return Angle(bigc.PiTimes(1, 1), prec) }

// Cis encloses e^(it).
func Cis(t bigc.Angle, prec uint) Ball {
	b := Ulps(bigc.New(prec).Cis(t), 1)
	if b.axis() != anywhere {
		if _, _, exact := t.Parts(); !exact { // t may only be very near the axis
			return Widen(b, mag.Unit(2*prec))
		}
	}
	return b
}

// Of encloses x, at a precision of 2 bits or more. It is real if the type of x shows that x is.
func Of(x bigc.Number, prec uint) Ball {
	switch x := x.(type) {
	case *bigc.Complex:
		return Round(Exact(x), prec)
	case *bigc.Rat:
		return Rat(x, prec)
	case bigc.Angle:
		return Angle(x, prec)
	}
	// Approx bounds its error by the true modulus, and not by that of the result.
	mid := x.Approx(prec)
	return Disc(mid, mag.Of(mid).Mul(mag.Ulps(1, prec).Compound(1)))
}

// Round encloses x at another precision. Its midpoint is a fresh one.
func Round(x Ball, prec uint) Ball {
	if x.err != nil {
		return x
	}
	radius := func(p part, mid *big.Float) mag.Mag {
		if mid.MinPrec() <= prec {
			return p.radius
		}
		return p.radius.Add(p.size.Rounding(prec))
	}
	return enclose(x.mid.Approx(prec), radius(x.re, x.mid.Real()), radius(x.im, x.mid.Imag()), x.underflow)
}

// Widen encloses x + e for every complex e with |e| ≤ radius, such as the tail of a series.
func Widen(x Ball, radius mag.Mag) Ball { return x.widened(radius, radius) }

// WidenReal is [Widen] for a real e.
func WidenReal(x Ball, radius mag.Mag) Ball { return x.widened(radius, mag.Mag{}) }

func (b Ball) widened(re, im mag.Mag) Ball {
	if b.err != nil {
		return b
	}
	b.re.radius, b.im.radius = b.re.radius.Add(re), b.im.radius.Add(im)
	return b.inRange()
}
