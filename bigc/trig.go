package bigc

import "math/big"

// Sinh sets z to sinh x and returns z. Each part is within one ulp.
// It panics with [big.ErrNaN] if x's imaginary part is too large to be an angle.
func (z *Complex) Sinh(x *Complex) *Complex {
	f := z.factors(&x.re, &x.im)
	return z.setWide(times(f.sinh, f.cos), times(f.cosh, f.sin))
}

// Cosh sets z to cosh x and returns z. Each part is within one ulp.
// It panics with [big.ErrNaN] if x's imaginary part is too large to be an angle.
func (z *Complex) Cosh(x *Complex) *Complex {
	f := z.factors(&x.re, &x.im)
	return z.setWide(times(f.cosh, f.cos), times(f.sinh, f.sin))
}

// Tanh sets z to tanh x and returns z. Each part is within one ulp.
// It panics with [big.ErrNaN] if x's imaginary part is too large to be an angle.
func (z *Complex) Tanh(x *Complex) *Complex {
	return z.setWide(z.factors(&x.re, &x.im).tanh())
}

// Sin sets z to sin x and returns z. Each part is within one ulp.
// It panics with [big.ErrNaN] if x's real part is too large to be an angle.
func (z *Complex) Sin(x *Complex) *Complex {
	f := z.factors(&x.im, &x.re)
	return z.setWide(times(f.cosh, f.sin), times(f.sinh, f.cos))
}

// Cos sets z to cos x and returns z. Each part is within one ulp.
// It panics with [big.ErrNaN] if x's real part is too large to be an angle.
func (z *Complex) Cos(x *Complex) *Complex {
	f := z.factors(&x.im, &x.re)
	return z.setWide(times(f.cosh, f.cos), times(f.sinh, f.sin).neg())
}

// Tan sets z to tan x and returns z. Each part is within one ulp.
// It panics with [big.ErrNaN] if x's real part is too large to be an angle.
func (z *Complex) Tan(x *Complex) *Complex {
	im, re := z.factors(&x.im, &x.re).tanh()
	return z.setWide(re, im)
}

func (z *Complex) setWide(re, im *wide) *Complex {
	re.round(&z.re)
	im.round(&z.im)
	return z
}

// trigFactors holds the hyperbolic functions of one part of an argument and the
// circular functions of the other. Every part of every result is a product or
// quotient of these, in which nothing cancels.
type trigFactors struct {
	sinh, cosh, sin, cos *wide
	prec                 uint
}

// factors settles z's precision and returns the factors for a result in z.
func (z *Complex) factors(hyperbolic, circular *big.Float) trigFactors {
	prec := z.adoptNonzero(max(hyperbolic.Prec(), circular.Prec())) + guardBits
	f := trigFactors{sin: new(wide), cos: new(wide), prec: prec}
	sinCos(f.sin, f.cos, circular, prec)
	f.sinh, f.cosh = sinhCosh(hyperbolic, prec)
	return f
}

// tanh returns the parts of (sinh·cosh + i·sin·cos)/(sinh² + cos²).
func (f trigFactors) tanh() (re, im *wide) {
	den := plus(times(f.sinh, f.sinh), times(f.cos, f.cos), f.prec)
	return over(times(f.sinh, f.cosh), den, f.prec), over(times(f.sin, f.cos), den, f.prec)
}

// sinhCosh returns those functions of x, to prec bits.
func sinhCosh(x *big.Float, prec uint) (sinh, cosh *wide) {
	cancelled := max(0, -exponent(x))
	if 2*cancelled > int64(prec) {
		return widen(x), widen(one)
	}
	prec += uint(cancelled)
	grow := new(wide).exp(x, prec)
	decay := over(widen(one), grow, prec)
	grow.shift--
	decay.shift--
	cosh = plus(grow, decay, prec)
	return plus(grow, decay.neg(), prec), cosh
}
