package asymptotic

import (
	"math/bits"
	"sync"

	"github.com/szego/szego/internal/expression/analytic"
)

// A form is the function e^scale·unit of v.
type form struct {
	scale scale
	unit  *analytic.Node
	// limit is not 0. It is nil if the unit seems to have none, as sin v has.
	limit *constant
	// rest gives unit − limit. It is nil if that is 0, or if there is no limit.
	rest func() *form
}

// at returns the unit of x at another scale.
func (x *form) at(s scale) *form { return &form{s, x.unit, x.limit, x.rest} }

func (r *rewriter) isZero(x *form) bool { return x.unit == r.Zero }

// node returns x as a node.
func (r *rewriter) node(x *form) *analytic.Node { return r.Mul(r.exponential(x.scale), x.unit) }

// pure returns the constant c.
func (r *rewriter) pure(c *constant) *form { return r.newForm(nil, nil, r.need(c), nil) }

// monomial returns e^s.
func (r *rewriter) monomial(s scale) *form { return &form{scale: s, unit: r.One, limit: r.one} }

// rest returns unit − limit, for an x that has a limit.
func (r *rewriter) rest(x *form) *form {
	if x.rest == nil {
		return r.zero
	}
	return x.rest()
}

// restOf returns the rest of a function of some operands, which is nil if none of them has one.
func restOf(rest func() *form, operands ...*form) func() *form {
	for _, x := range operands {
		if x.rest != nil {
			return rest
		}
	}
	return nil
}

// exhausted reports whether too many forms have been made from rests, or from rests of rests.
// That ends the search for the first term of a function that is 0 in disguise.
func (r *rewriter) exhausted() bool { return r.literal || r.work > mostWork || r.expanding > mostDepth }

const mostWork, mostDepth = 4000, 100

// newForm returns e^s·unit, where unit = limit + rest. It turns to the rest if the limit is
// 0, or is so small that the terms of the unit nearly cancel.
func (r *rewriter) newForm(s scale, unit *analytic.Node, limit *constant, rest func() *form) *form {
	const cancelled = 24 // bits
	if r.expanding > 0 {
		r.work++
	}
	switch {
	case limit.isZero() && rest == nil:
		return r.zero
	case limit == nil, limit.isZero() && r.exhausted():
		return &form{scale: s, unit: unit}
	case rest == nil:
		return &form{scale: s, unit: limit.node, limit: limit}
	}
	x := &form{s, unit, limit, sync.OnceValue(func() *form {
		if r.vanishes(r.Sub(unit, limit.node)) {
			return r.zero
		}
		r.expanding++
		defer func() { r.expanding-- }()
		return rest()
	})}
	if limit.isZero() {
		return r.mul(r.monomial(s), x.rest())
	}
	noise := r.far.Range(unit).Width()
	if limit.box().Most.Less(noise.Ldexp(cancelled)) && !noise.IsInf() && !r.exhausted() {
		x.unit = r.Add(limit.node, r.node(x.rest()))
	}
	return x
}

func (r *rewriter) add(x, y *form) *form {
	switch {
	case r.isZero(x):
		return y
	case r.isZero(y):
		return x
	}
	gap := r.combine(y.scale, r.minusOne, x.scale)
	switch trend := r.trend(gap); {
	case trend > 0:
		return r.addLesser(y, x.at(r.combine(nil, r.minusOne, gap)))
	case trend < 0:
		return r.addLesser(x, y.at(gap))
	case len(gap) > 0:
		y = r.mul(r.expOfBounded(r.total(gap)), y.at(nil))
	}
	rest := restOf(func() *form { return r.add(r.rest(x), r.rest(y)) }, x, y)
	return r.newForm(x.scale, r.Add(x.unit, y.unit), r.plus(x.limit, y.limit), rest)
}

// addTwinned returns x + y, where x² − y² = 1. The twin is 1/(x − y) in the old graph.
func (r *rewriter) addTwinned(x, y *form, twin *analytic.Node) *form {
	switch {
	case len(x.scale)+len(y.scale) == 0 && x.limit == nil && y.limit == nil:
		return &form{unit: r.TwinnedSum(x.unit, y.unit)}
	case r.trend(x.scale) > 0 && len(r.combine(y.scale, r.minusOne, x.scale)) == 0 &&
		r.far.Range(r.Add(x.unit, y.unit)).Most.Less(r.far.Range(x.unit).Least):
		return r.rewrite(twin)
	}
	return r.add(x, y)
}

// addLesser adds to the unit of x a y that tends to 0.
func (r *rewriter) addLesser(x, y *form) *form {
	return r.newForm(x.scale, r.Add(x.unit, r.node(y)), x.limit, func() *form { return r.add(r.rest(x), y) })
}

func (r *rewriter) neg(x *form) *form { return r.mul(r.pure(r.minusOne), x) }

func (r *rewriter) mul(x, y *form) *form {
	if r.isZero(x) || r.isZero(y) {
		return r.zero
	}
	s := r.combine(x.scale, r.one, y.scale)
	switch r.One {
	case x.unit:
		return y.at(s)
	case y.unit:
		return x.at(s)
	}
	rest := restOf(func() *form { return r.add(r.mul(r.rest(x), y.at(nil)), r.mul(r.pure(x.limit), r.rest(y))) }, x, y)
	return r.newForm(s, r.Mul(x.unit, y.unit), r.times(x.limit, y.limit), rest)
}

// inv returns 1/x. With the unit b = c + s, its rest is 1/b − 1/c = −(s/c)/b.
func (r *rewriter) inv(x *form) *form {
	rest := restOf(func() *form { return r.neg(r.mul(r.relativeRest(x), r.inv(x.at(nil)))) }, x)
	return r.newForm(r.combine(nil, r.minusOne, x.scale), r.Quo(r.One, x.unit), r.reciprocal(x.limit), rest)
}

func (r *rewriter) reciprocal(c *constant) *constant { return r.operate(analytic.OpQuo, r.one, c) }

// relativeRest returns the rest of x over its limit.
func (r *rewriter) relativeRest(x *form) *form {
	return r.mul(r.rest(x), r.pure(r.reciprocal(x.limit)))
}

// powInt returns x^k, for k ≥ 1.
func (r *rewriter) powInt(x *form, k int) *form { return raise(x, k, r.mul) }

// raise returns x^k, for k ≥ 1, by squaring.
func raise[T any](x T, k int, mul func(x, y T) T) T {
	power := x
	for i := bits.Len(uint(k)) - 2; i >= 0; i-- {
		if power = mul(power, power); k>>i&1 == 1 {
			power = mul(power, x)
		}
	}
	return power
}
