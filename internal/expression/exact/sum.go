// Package exact is arithmetic without rounding on the numbers that expressions
// on the unit circle most often yield: short sums of terms c·π^k·e^(a + bπ), with
// complex rational a, b and c.
//
// They include the rationals, the angles a + bπ, e^(iθ) and the sine and cosine
// of such angles, √2 and √3. A sum that is 0 has no terms, so whether a value is
// on a pole, a jump or a branch cut is decided, not estimated.
package exact

import (
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
)

// A Sum is an immutable exact number. A nil *Sum is a number with no known
// form; operations accept it and return nil.
type Sum struct{ terms []term }

// A term is c·π^k·e^(a + bπ). In a Sum, c is not 0, Im b is in [0, 1/2), and
// terms differ in more than c.
type term struct {
	c    *bigc.Rat
	k    int
	a, b *bigc.Rat
}

func (t term) like(u term) bool { return t.k == u.k && equal(t.b, u.b) && equal(t.a, u.a) }

// normal moves whole quarter turns from t's exponent into its coefficient.
func (t term) normal() term {
	if t.b.Im.Sign() == 0 {
		return t
	}
	quarters := new(big.Int).Lsh(t.b.Im.Num(), 1)
	if quarters.Div(quarters, t.b.Im.Denom()).Sign() == 0 {
		return t
	}
	t.b = gauss(&t.b.Re, new(big.Rat).Sub(&t.b.Im, new(big.Rat).SetFrac(quarters, big.NewInt(2))))
	for range quarters.Bit(0) + 2*quarters.Bit(1) {
		t.c = mulI(t.c)
	}
	return t
}

// collect returns the terms in normal form, with like ones added up.
func collect(terms ...term) *Sum {
	var out []term
	for _, t := range terms {
		t = t.normal()
		if i := slices.IndexFunc(out, t.like); i >= 0 {
			out[i].c = add(out[i].c, t.c)
		} else {
			out = append(out, t)
		}
	}
	return &Sum{slices.DeleteFunc(out, func(t term) bool { return isZero(t.c) })}
}

// linear returns a + bπ.
func linear(a, b *bigc.Rat) *Sum {
	return collect(term{a, 0, ratZero, ratZero}, term{b, 1, ratZero, ratZero})
}

// exponential returns e^(a + bπ).
func exponential(a, b *bigc.Rat) *Sum { return collect(term{ratOne, 0, a, b}) }

// Constants.
var (
	Pi = linear(ratZero, ratOne)
	E  = exponential(ratOne, ratZero)
	I  = Rat(ratI)

	one  = Rat(ratOne)
	half = Rat(bigc.NewRat(1, 2))
)

// Rat returns x, which must not be changed afterwards.
func Rat(x *bigc.Rat) *Sum { return linear(x, ratZero) }

// Angle returns t, or nil if it is not a + bπ.
func Angle(t bigc.Angle) *Sum {
	a, b, ok := t.Parts()
	if !ok {
		return nil
	}
	return linear(gauss(a, &ratZero.Im), gauss(b, &ratZero.Im))
}

// IsZero reports whether x is known to be 0.
func (x *Sum) IsZero() bool { return x != nil && len(x.terms) == 0 }

// Linear returns the a and b for which x = a + bπ, if there are any. They must not be changed.
func (x *Sum) Linear() (a, b *bigc.Rat, ok bool) {
	if x == nil {
		return nil, nil, false
	}
	parts := [2]*bigc.Rat{ratZero, ratZero}
	for _, t := range x.terms {
		if t.k < 0 || t.k > 1 || !isZero(t.a) || !isZero(t.b) {
			return nil, nil, false
		}
		parts[t.k] = t.c
	}
	return parts[0], parts[1], true
}

// Rational returns x if it is a real rational, and otherwise nil. That must not be changed.
func (x *Sum) Rational() *big.Rat {
	if a, b, ok := x.Linear(); ok && isZero(b) && a.Im.Sign() == 0 {
		return &a.Re
	}
	return nil
}

// BitLen returns the length of the longest integer in x.
func (x *Sum) BitLen() (n int) {
	for _, t := range x.terms {
		n = max(n, bitLen(t.c), bitLen(t.a), bitLen(t.b))
	}
	return n
}

// Enclose returns a ball that holds x. It is real if x is.
func (x *Sum) Enclose(prec uint) ball.Ball {
	const expGuard = 32 // an exponent in range is below 2^31
	sum, mayCancel := ball.Int(0, prec), false
	for _, t := range x.terms {
		b := ball.Rat(t.c, prec)
		if t.k != 0 {
			b = ball.Mul(b, ball.PowInt(ball.Pi(prec), int64(t.k)))
		}
		if t.a.Re.Sign() != 0 || t.b.Re.Sign() != 0 {
			b = ball.Mul(b, ball.Exp(ball.Angle(bigc.NewAngle(&t.a.Re, &t.b.Re), prec+expGuard)))
		}
		if t.a.Im.Sign() != 0 || t.b.Im.Sign() != 0 {
			b = ball.Mul(b, ball.Cis(bigc.NewAngle(&t.a.Im, &t.b.Im), prec))
			mayCancel = true
		}
		sum = ball.Add(sum, b)
	}
	if mayCancel {
		switch g := new(Algebra); {
		case g.Sub(x, g.Conj(x)).IsZero():
			return ball.Re(sum)
		case g.Add(x, g.Conj(x)).IsZero():
			return ball.MulI(ball.Im(sum))
		}
	}
	return sum
}

// A Term is a part of a Sum: a complex rational, which must not be changed, times the rest.
type Term struct {
	Rational *bigc.Rat
	Rest     *Sum
}

// Terms returns the parts that add up to x.
func (x *Sum) Terms() []Term {
	terms := make([]Term, len(x.terms))
	for i, t := range x.terms {
		terms[i] = Term{t.c, &Sum{[]term{{ratOne, t.k, t.a, t.b}}}}
	}
	return terms
}
