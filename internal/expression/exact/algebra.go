package exact

import (
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
)

const (
	// maxTerms is less than 11 so that the primes up to 7 account for every
	// relation among the roots of unity in a Sum.
	maxTerms = 10
	// maxPiPower keeps the sum of two powers of π within an int.
	maxPiPower = 1 << 20
	// maxPowerBits bounds the integers that a power may make.
	maxPowerBits = 1 << 20
	// budget is the work an Algebra may do, in products of words: about a second.
	budget = 1 << 28
	// termCost is the work that even a short term takes.
	termCost = 1 << 9
)

// An Algebra operates on Sums. It gives nil for a result that is undefined, has
// no short form, or would cost more than is left of a fixed budget, so that no
// input can make it slow. The zero value is ready to use.
type Algebra struct{ spent int64 }

// afford charges for work on a number of terms with integers of the given
// length, if the budget allows it. Greatest common divisors take quadratic time.
func (g *Algebra) afford(terms, bits int) bool {
	words := int64(bits / 64)
	cost := int64(terms) * (termCost + words*words)
	if cost > budget-g.spent {
		return false
	}
	g.spent += cost
	return true
}

// simplify returns the sum of the terms, if it is short.
func (g *Algebra) simplify(terms []term) *Sum {
	x := collect(terms...)
	if n := len(x.terms); 1 < n && n <= 2*maxTerms {
		basic := g.inCyclotomicBasis(x)
		if basic == nil || len(basic.terms) < n {
			x = basic
		}
	}
	if x == nil || len(x.terms) > maxTerms {
		return nil
	}
	return x
}

// each applies f, which keeps unlike terms apart, to every term of x.
func each(x *Sum, f func(term) term) *Sum {
	if x == nil {
		return nil
	}
	y := &Sum{make([]term, len(x.terms))}
	for i, t := range x.terms {
		y.terms[i] = f(t).normal()
	}
	return y
}

// Neg returns −x.
func (*Algebra) Neg(x *Sum) *Sum {
	return each(x, func(t term) term { return term{neg(t.c), t.k, t.a, t.b} })
}

// Conj returns the conjugate of x.
func (*Algebra) Conj(x *Sum) *Sum {
	return each(x, func(t term) term { return term{conj(t.c), t.k, conj(t.a), conj(t.b)} })
}

// Add returns x + y.
func (g *Algebra) Add(x, y *Sum) *Sum {
	if x == nil || y == nil || !g.afford(max(len(x.terms), len(y.terms)), x.BitLen()+y.BitLen()) {
		return nil
	}
	return g.simplify(slices.Concat(x.terms, y.terms))
}

// Sub returns x − y.
func (g *Algebra) Sub(x, y *Sum) *Sum { return g.Add(x, g.Neg(y)) }

// Mul returns x·y.
func (g *Algebra) Mul(x, y *Sum) *Sum {
	if x == nil || y == nil || !g.afford(len(x.terms)*len(y.terms), x.BitLen()+y.BitLen()) {
		return nil
	}
	var terms []term
	for _, t := range x.terms {
		for _, u := range y.terms {
			if max(t.k+u.k, -t.k-u.k) > maxPiPower {
				return nil
			}
			terms = append(terms, term{mul(t.c, u.c), t.k + u.k, add(t.a, u.a), add(t.b, u.b)})
		}
	}
	return g.simplify(terms)
}

// Quo returns x/y.
func (g *Algebra) Quo(x, y *Sum) *Sum { return g.Mul(x, g.inverse(y)) }

func (g *Algebra) inverse(x *Sum) *Sum {
	if _, ok := g.single(x); !ok {
		return nil
	}
	return each(x, func(t term) term { return term{inverse(t.c), -t.k, neg(t.a), neg(t.b)} })
}

// single returns the term of x, if it has just one and work on it is affordable.
func (g *Algebra) single(x *Sum) (term, bool) {
	if x == nil || len(x.terms) != 1 || !g.afford(1, x.BitLen()) {
		return term{}, false
	}
	return x.terms[0], true
}

var four = big.NewInt(4)

// powInt returns x^n.
func (g *Algebra) powInt(x *Sum, n *big.Int) *Sum {
	if n.Sign() < 0 {
		x, n = g.inverse(x), new(big.Int).Neg(n)
	}
	if x == nil {
		return nil
	}
	for _, t := range x.terms {
		if growth := int64(bitLen(t.c) - 1); growth > 0 && n.Cmp(big.NewInt(maxPowerBits/growth)) > 0 {
			return nil
		}
	}
	if !n.IsInt64() && g.Sub(g.powInt(x, four), one).IsZero() { // x is ±1 or ±i
		n = new(big.Int).Mod(n, four)
	}
	power := one
	for i := n.BitLen() - 1; i >= 0 && power != nil; i-- {
		power = g.Mul(power, power)
		if n.Bit(i) == 1 {
			power = g.Mul(power, x)
		}
	}
	return power
}

// Re returns the real part of x.
func (g *Algebra) Re(x *Sum) *Sum { return g.Mul(half, g.Add(x, g.Conj(x))) }

// Im returns the imaginary part of x.
func (g *Algebra) Im(x *Sum) *Sum { return g.Re(g.overI(x)) }

func (g *Algebra) overI(x *Sum) *Sum { return g.Neg(g.Mul(I, x)) }

// inCyclotomicBasis rewrites x in roots of unity that are linearly independent,
// so that what can cancel does: 1 + ω + ω² becomes 0, and 2·cos(π/3) becomes 1.
//
// A root of unity is a product of roots of prime-power orders. For an odd prime
// p, those factors in the last p-th of the circle are left out of the basis,
// since the p roots that are 1/p of a turn apart add up to 0.
func (g *Algebra) inCyclotomicBasis(x *Sum) *Sum {
	for _, p := range []int64{3, 5, 7} {
		var terms []term
		for _, t := range x.terms {
			if !inLastSector(&t.b.Im, p) {
				terms = append(terms, t)
				continue
			}
			for j := int64(1); j < p; j++ {
				terms = append(terms, term{neg(t.c), t.k, t.a, add(t.b, mulI(bigc.NewRat(2*j, p)))})
			}
		}
		if len(terms) > len(x.terms) {
			if !g.afford(len(terms)+len(terms)*len(terms)/32, x.BitLen()) {
				return nil
			}
			x = collect(terms...)
		}
	}
	return x
}

// inLastSector reports whether the factor of e^(iπr) whose order is a power of
// p has an angle of at least (p − 1)/p of a turn.
func inLastSector(r *big.Rat, p int64) bool {
	if r.IsInt() {
		return false
	}
	prime, den := big.NewInt(p), r.Denom()
	if new(big.Int).Rem(den, prime).Sign() != 0 {
		return false
	}
	order := new(big.Int).Exp(prime, big.NewInt(int64(den.BitLen())), den)
	order.GCD(nil, nil, order, den)
	rest := new(big.Int).Quo(den, order)
	turn := rest.ModInverse(rest.Lsh(rest, 1), order)
	turn.Mul(turn, r.Num()).Mod(turn, order)
	return turn.Mul(turn, prime).Quo(turn, order).Int64() == p-1
}
