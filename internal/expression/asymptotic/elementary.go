package asymptotic

import (
	"cmp"

	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/exact"
	"github.com/szego/szego/internal/expression/interval"
)

func isSmall(b interval.Box) bool { return b.Most.Less(mag.Pow2(-3)) }

// series returns s(x), on the condition that x is small. If an early chart cannot have
// that, it takes closed, the same function in a form that cancels.
func (r *rewriter) series(s analytic.Series, x *form, closed *analytic.Node) *form {
	coefficient, others := s.Split()
	first := r.linear(exact.Rat(coefficient))
	if r.isZero(x) {
		return r.pure(first)
	}
	n := r.node(x)
	if closed != nil && r.isEarly() && !isSmall(r.near.Range(n)) {
		next := r.Quo(r.Sub(closed, first.node), n)
		return r.newForm(nil, closed, first, func() *form { return r.mul(x, r.series(others, x, next)) })
	}
	r.require(n, isSmall)
	return r.newForm(nil, r.Series(s, n), first, func() *form { return r.mul(x, r.series(others, x, nil)) })
}

// These are e^x − 1, log(1 + x), sin x and cos x − 1, for an x that tends to 0.

func (r *rewriter) expm1(x *form) *form {
	return r.rest(r.series(analytic.ExpSeries, x, r.Exp(r.node(x))))
}

func (r *rewriter) log1p(x *form) *form {
	n := r.node(x)
	return r.mul(x, r.series(analytic.LogSeries, x, r.Quo(r.Log(r.Add(r.One, n)), n)))
}

func (r *rewriter) sine(x *form) *form {
	n := r.node(x)
	return r.mul(x, r.series(analytic.SinSeries, r.mul(x, x), r.Quo(r.Sin(n), n)))
}

func (r *rewriter) cosm1(x *form) *form {
	return r.rest(r.series(analytic.CosSeries, r.mul(x, x), r.Cos(r.node(x))))
}

// exp returns e^x. What grows in Re x joins the scale, and what grows in Im x leaves the unit with no limit.
func (r *rewriter) exp(x *form) *form {
	var s scale
	phase := r.zero
	for !r.isZero(x) && r.trend(x.scale) > 0 {
		first := r.monomial(x.scale)
		if !r.peels(x, first) {
			if re := r.re(x); r.trend(re.scale) > 0 {
				s, x = r.combine(s, r.one, r.element(re)), r.mul(r.pure(r.i), r.im(x))
			}
			phase, x = r.add(phase, r.im(x)), r.re(x)
			break
		}
		s = r.combine(s, r.function(analytic.OpRe, x.limit), r.element(first))
		phase = r.add(phase, r.mul(r.pure(r.function(analytic.OpIm, x.limit)), first))
		x = r.mul(first, r.rest(x))
	}
	r.noteWinding(phase)
	return r.mul(r.expOfBounded(x), r.expOfBounded(r.mul(r.pure(r.i), phase))).at(s)
}

// peels reports whether the first term of an exponent x should join the scale by itself. It does in −v/4 + 3, which
// powers give. −(v − 900)² and 1e10·(1 − v) stay whole, since their terms would cancel or be out of range.
func (r *rewriter) peels(x, first *form) bool {
	const enormous = 20 // bits
	if x.limit == nil || x.rest == nil {
		return x.limit != nil
	}
	if e := r.elements[r.node(first)]; e == nil || e.index > levelTop {
		return false
	}
	left, _ := r.split(r.mul(first, x.rest()))
	return left == nil || left.box().Re.Most().Exponent() < enormous
}

// expOfBounded returns e^x with the scale 0, which suits an x whose real part is bounded.
func (r *rewriter) expOfBounded(x *form) *form {
	limit, small := r.split(x)
	limit = r.function(analytic.OpExp, limit)
	rest := then(small, func(s *form) *form { return r.mul(r.pure(limit), r.expm1(s)) })
	return r.newForm(nil, r.Exp(r.node(x)), limit, rest)
}

// split returns the limit of x itself, which may be 0 or nil, and the way to x less that, which is nil for 0.
func (r *rewriter) split(x *form) (limit *constant, small func() *form) {
	switch {
	case r.isZero(x):
		return r.nought, nil
	case len(x.scale) == 0:
		return x.limit, x.rest
	case r.trend(x.scale) < 0:
		return r.nought, func() *form { return x }
	}
	return nil, nil
}

// then returns the way to f of what small gives, or nil if that is nil.
func then(small func() *form, f func(*form) *form) func() *form {
	if small == nil {
		return nil
	}
	return func() *form { return f(small()) }
}

// circular returns sin x or cos x.
func (r *rewriter) circular(o analytic.Op, x *form) *form {
	if r.trend(x.scale) > 0 && !r.isReal(x) {
		up := r.mul(r.pure(r.i), x)
		a, b := r.eulerFactors(o)
		return r.add(r.mul(r.pure(a), r.exp(up)), r.mul(r.pure(b), r.exp(r.neg(up))))
	}
	r.noteWinding(x)
	c, small := r.split(x)
	phase := r.phase(x)
	unit, value, slope := r.Sin(phase), r.function(analytic.OpSin, c), r.function(analytic.OpCos, c)
	if o == analytic.OpCos {
		unit, value, slope = r.Cos(phase), slope, r.times(r.minusOne, value)
	}
	return r.newForm(nil, unit, value, then(small, func(s *form) *form {
		rest := r.zero
		if !value.isZero() {
			rest = r.mul(r.pure(value), r.cosm1(s))
		}
		if !slope.isZero() {
			rest = r.add(rest, r.mul(r.pure(slope), r.sine(s)))
		}
		return rest
	}))
}

// phase returns x as a node. If it grows like v, its first term stands apart, so that its speed has a bound.
func (r *rewriter) phase(x *form) *analytic.Node {
	if x.limit == nil || x.rest == nil || r.exponential(x.scale) != r.variable {
		return r.node(x)
	}
	return r.Add(r.Mul(x.limit.node, r.variable), r.node(r.mul(r.monomial(x.scale), x.rest())))
}

// eulerFactors returns the a and b for which sin x or cos x is a·e^(ix) + b·e^(−ix).
func (r *rewriter) eulerFactors(o analytic.Op) (a, b *constant) {
	if o == analytic.OpCos {
		return r.half, r.half
	}
	b = r.times(r.half, r.i)
	return r.times(r.minusOne, b), b
}

// log returns the principal logarithm of x, which is its scale plus that of its unit.
func (r *rewriter) log(x *form) *form {
	b, angle := r.turnedRight(x.at(nil))
	rest := restOf(func() *form { return r.log1p(r.relativeRest(b)) }, b)
	logarithm := r.newForm(nil, r.Log(b.unit), r.function(analytic.OpLog, b.limit), rest)
	return r.add(r.total(x.scale), r.add(logarithm, r.pure(angle)))
}

// pow returns the principal power x^y, for a real y other than 0.
func (r *rewriter) pow(x *form, y *constant) *form {
	if r.isZero(x) && y.box().Re.Sign() > 0 {
		return x
	}
	b, angle := r.turnedRight(x.at(nil))
	unit, limit := r.Pow(b.unit, y.node), r.operate(analytic.OpPow, b.limit, y)
	if y == r.half {
		unit = r.Sqrt(b.unit)
	}
	rest := restOf(func() *form {
		return r.mul(r.pure(limit), r.expm1(r.mul(r.pure(y), r.log1p(r.relativeRest(b)))))
	}, b)
	turn := r.pure(r.function(analytic.OpExp, r.times(angle, y)))
	return r.mul(turn, r.newForm(r.combine(nil, y, x.scale), unit, limit, rest))
}

// turnedRight returns b or −b, and the 0 or ±πi by which the principal logarithm of b exceeds that of
// the result. Any limit of the result is in the right half plane, and so far from the cut.
func (r *rewriter) turnedRight(b *form) (turned *form, angle *constant) {
	if r.eventually(b.unit, func(b interval.Box) bool { return b.Re.Sign() < 0 }) {
		if side, known := r.sign(r.im(b)); known {
			side = cmp.Or(side, 1) // the cut belongs to the upper side
			return r.offCut(r.neg(b)), r.times(r.integer(side), r.times(r.pi, r.i))
		}
	}
	return r.offCut(b), r.nought
}

// offCut returns b, but with no limit c unless log b = log c + log(b/c) wherever the chart holds.
func (r *rewriter) offCut(b *form) *form {
	if b.limit != nil && b.limit.box().Re.Sign() < 0 {
		return &form{unit: b.unit}
	}
	return r.settled(b)
}

// settled returns x, but in an early chart with no limit unless the unit is already near it.
// Any other chart has that condition from the series of log(unit/limit).
func (r *rewriter) settled(x *form) *form {
	if r.isEarly() && x.rest != nil && !r.eventually(r.Sub(r.Quo(x.unit, x.limit.node), r.One), isSmall) {
		return &form{scale: x.scale, unit: x.unit}
	}
	return x
}
