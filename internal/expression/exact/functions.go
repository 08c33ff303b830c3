package exact

import (
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/base/limits"
)

// Exp returns e^x.
func (g *Algebra) Exp(x *Sum) *Sum {
	a, b, ok := x.Linear()
	if !ok || !g.afford(1, x.BitLen()) || x.BitLen() >= limits.ReductionBits/2 {
		return nil
	}
	return exponential(a, b)
}

// Sinh returns sinh x.
func (g *Algebra) Sinh(x *Sum) *Sum { return g.Mul(half, g.Sub(g.Exp(x), g.Exp(g.Neg(x)))) }

// Cosh returns cosh x.
func (g *Algebra) Cosh(x *Sum) *Sum { return g.Mul(half, g.Add(g.Exp(x), g.Exp(g.Neg(x)))) }

// Sin returns sin x.
func (g *Algebra) Sin(x *Sum) *Sum { return g.overI(g.Sinh(g.Mul(I, x))) }

// Cos returns cos x.
func (g *Algebra) Cos(x *Sum) *Sum { return g.Cosh(g.Mul(I, x)) }

// Tanh returns tanh x.
func (g *Algebra) Tanh(x *Sum) *Sum { return g.Quo(g.Sinh(x), g.Cosh(x)) }

// Abs returns |x|.
func (g *Algebra) Abs(x *Sum) *Sum {
	if t, ok := g.single(x); ok {
		return g.Mul(g.surd(norm(t.c)), collect(term{ratOne, t.k, realPart(t.a), realPart(t.b)}))
	}
	switch sign, ok := g.sign(x); {
	case !ok:
		return g.Sqrt(g.Mul(x, g.Conj(x)))
	case sign < 0:
		return g.Neg(x)
	}
	return x
}

// Arg returns the angle of x, in (−π, π]. That of 0 is 0.
func (g *Algebra) Arg(x *Sum) *Sum {
	t, ok := g.single(x)
	if !ok {
		return zeroOnly(x)
	}
	// Only the axes and the diagonals are at rational multiples of π.
	c := t.c
	for eighths := range int64(8) {
		if c.Im.Sign() == 0 && c.Re.Sign() > 0 {
			angle := bigc.NewAngle(&t.a.Im, &t.b.Im).Add(bigc.PiTimes(eighths, 4))
			halfTurn := bigc.PiTimes(1, 1)
			return Angle(halfTurn.Sub(halfTurn.Sub(angle).Reduce()))
		}
		c = add(c, neg(mulI(c)))
	}
	return nil
}

// Log returns the principal logarithm of x.
func (g *Algebra) Log(x *Sum) *Sum {
	if x == nil || len(x.terms) != 1 {
		return nil
	}
	t, ok := g.single(g.Abs(x))
	if !ok || t.k != 0 || !equal(t.c, ratOne) {
		return nil
	}
	return g.Add(linear(t.a, t.b), g.Mul(I, g.Arg(x)))
}

// Sqrt returns the principal square root of x.
func (g *Algebra) Sqrt(x *Sum) *Sum {
	t, ok := g.single(x)
	if !ok {
		return zeroOnly(x)
	}
	size := rationalSqrt(norm(t.c))
	if size == nil {
		return nil
	}
	rest := g.Quo(x, Rat(gauss(size, &ratZero.Im)))
	return g.Mul(g.surd(size), g.Exp(g.Mul(half, g.Log(rest))))
}

// Pow returns the principal power e^(y·log x). x^0 is 1 for every x.
func (g *Algebra) Pow(x, y *Sum) *Sum {
	switch r := y.Rational(); {
	case r == nil:
	case r.IsInt():
		return g.powInt(x, r.Num())
	case r.Denom().Cmp(big.NewInt(2)) == 0:
		return g.powInt(g.Sqrt(x), r.Num())
	}
	return g.Exp(g.Mul(y, g.Log(x)))
}

// Heaviside returns 0, 1/2 or 1 as the real x is negative, 0 or positive.
func (g *Algebra) Heaviside(x *Sum) *Sum {
	if sign, ok := g.sign(x); ok {
		return Rat(bigc.NewRat(int64(sign+1), 2))
	}
	return nil
}

// sign returns the sign of x, if x is real and not too near 0 to tell quickly.
func (g *Algebra) sign(x *Sum) (sign int, ok bool) {
	const prec = 128
	if x == nil || !g.afford(4*len(x.terms), x.BitLen()) {
		return 0, false
	}
	if a, b, ok := x.Linear(); ok {
		return bigc.NewAngle(&a.Re, &b.Re).Cmp(bigc.Angle{}), a.Im.Sign() == 0 && b.Im.Sign() == 0
	}
	if b := x.Enclose(prec); b.IsReal() && !b.HoldsZero() {
		return b.Mid().Real().Sign(), true
	}
	return 0, false
}

// surd returns √r, if r is a square times 1, 2 = 4·cos²(π/4) or 3 = 4·cos²(π/6).
func (g *Algebra) surd(r *big.Rat) *Sum {
	for _, s := range []struct{ square, part int64 }{{1, 3}, {2, 4}, {3, 6}} {
		if root := rationalSqrt(new(big.Rat).Quo(r, big.NewRat(s.square, 1))); root != nil {
			factor := Rat(gauss(root, &ratZero.Im))
			if s.square == 1 {
				return factor
			}
			cos := g.Cos(Angle(bigc.PiTimes(1, s.part)))
			return g.Mul(factor, g.Add(cos, cos))
		}
	}
	return nil
}

// zeroOnly is a function whose only known value is 0, at 0.
func zeroOnly(x *Sum) *Sum {
	if x.IsZero() {
		return x
	}
	return nil
}
