package exact

import (
	"math"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
)

// invert returns the multiple of π/60 at which f is x, if the principal inverse
// gives one. The inverse only suggests it, and f then decides.
func (g *Algebra) invert(x *Sum, inverse func(ball.Ball) ball.Ball, f func(*Sum) *Sum) *Sum {
	const prec, steps = 128, 60
	if x == nil || !g.afford(4*len(x.terms), x.BitLen()) {
		return nil
	}
	guess := inverse(x.Enclose(prec))
	if guess.Err() != nil {
		return nil
	}
	multiple := real(guess.Mid().Complex128()) * steps / math.Pi
	angle := Angle(bigc.PiTimes(int64(math.Round(multiple)), steps))
	if !g.Sub(f(angle), x).IsZero() {
		return nil
	}
	return angle
}

// Asin returns the principal arcsine of x.
func (g *Algebra) Asin(x *Sum) *Sum { return g.invert(x, ball.Asin, g.Sin) }

// Acos returns the principal arccosine of x.
func (g *Algebra) Acos(x *Sum) *Sum { return g.invert(x, ball.Acos, g.Cos) }

// Atan returns the principal arctangent of x.
func (g *Algebra) Atan(x *Sum) *Sum {
	// tan t = x is written as sin t − x·cos t + x = x, since a quotient seldom has a short form.
	return g.invert(x, ball.Atan, func(t *Sum) *Sum { return g.Add(g.Sub(g.Sin(t), g.Mul(x, g.Cos(t))), x) })
}

// Acosh returns the principal inverse hyperbolic cosine of x.
func (g *Algebra) Acosh(x *Sum) *Sum { return g.Mul(I, g.Acos(x)) }

// Atanh returns the principal inverse hyperbolic tangent of x.
func (g *Algebra) Atanh(x *Sum) *Sum { return g.overI(g.Atan(g.Mul(I, x))) }

// Log10 returns the logarithm of x to base 10, if that is an integer.
func (g *Algebra) Log10(x *Sum) *Sum {
	r := x.Rational()
	if r == nil || r.Sign() <= 0 {
		return nil
	}
	power := int64(r.Num().TrailingZeroBits()) - int64(r.Denom().TrailingZeroBits())
	if !g.Sub(g.powInt(Rat(bigc.NewRat(10, 1)), big.NewInt(power)), x).IsZero() {
		return nil
	}
	return Rat(bigc.NewRat(power, 1))
}
