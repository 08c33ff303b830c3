package asymptotic

import (
	"slices"

	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/interval"
)

// A scale is a sum of terms, in the order of their elements. The nil scale is 0.
type scale []term

// A term is a real constant other than 0 times an element.
type term struct {
	factor *constant
	*element
}

// An element is a real function that is unbounded. The first few are the tower v, log v,
// log log v and log log log v. Any other is an exponent that the function has, such as v².
type element struct {
	index int
	value *form
	node  *analytic.Node
}

// The levels of the tower.
const (
	levelV = iota
	levelLog
	levelLogLog
	levelTop
)

// leastStart is a V from which on each level of the tower but the top is positive.
const leastStart = 3

func (s scale) inTower() bool { return len(s) == 0 || s[len(s)-1].index <= levelTop }

// buildTower makes the elements of the tower. Each is the exponential of the next.
func (r *rewriter) buildTower() {
	r.logs[levelV] = r.variable
	for level := range levelTop {
		r.logs[level+1] = r.Log(r.logs[level])
	}
	value := &form{unit: r.logs[levelTop]}
	for level := levelTop; level >= levelV; level-- {
		r.tower[level] = &element{level, value, r.logs[level]}
		r.elements[r.logs[level]] = r.tower[level]
		value = r.monomial(scale{{r.one, r.tower[level]}})
	}
}

// element returns the scale that is the real x.
func (r *rewriter) element(x *form) scale {
	n := r.node(x)
	if r.elements[n] == nil {
		r.elements[n] = &element{len(r.elements), x, n}
	}
	return scale{{r.one, r.elements[n]}}
}

// combine returns a + factor·b.
func (r *rewriter) combine(a scale, factor *constant, b scale) scale {
	if len(b) == 0 {
		return a
	}
	sum := slices.Clone(a)
	for _, t := range b {
		t.factor = r.need(r.times(factor, t.factor))
		if i, found := slices.BinarySearchFunc(sum, t, func(a, b term) int { return a.index - b.index }); found {
			sum[i].factor = r.need(r.plus(sum[i].factor, t.factor))
		} else {
			sum = slices.Insert(sum, i, t)
		}
	}
	return slices.DeleteFunc(sum, func(t term) bool { return t.factor.isZero() })
}

// total returns s as a function.
func (r *rewriter) total(s scale) *form {
	sum := r.zero
	for _, t := range s {
		sum = r.add(sum, r.mul(r.pure(t.factor), t.value))
	}
	return sum
}

// trend guesses whether s tends to +∞, to −∞ or to neither, and returns 1, −1 or 0.
func (r *rewriter) trend(s scale) int {
	switch {
	case len(s) == 0:
		return 0
	case s.inTower():
		return s[0].factor.box().Re.Sign()
	}
	if total := r.total(s); r.trend(total.scale) > 0 {
		return r.far.Range(total.unit).Re.Sign()
	}
	return 0
}

// A mixture is the exponential of a scale of several terms, whose factors pull different ways.
type mixture struct {
	node  *analytic.Node
	scale scale
	total *analytic.Node // the scale with its greatest part taken out, or nil if it is in the tower
}

// give tells the ray v ≥ start the range of m, which its factors would not show.
func (m mixture) give(ray analytic.Region, start mag.Mag) {
	if m.total == nil {
		ray.Give(m.node, interval.Real(m.scale.over(start).Exp()))
	} else {
		hasKinks := slices.ContainsFunc(m.scale, func(t term) bool { return !ray.Smooth(t.node) })
		ray.GiveRange(m.node, interval.Real(ray.Range(m.total).Re.Exp()), !hasKinks)
	}
}

// exponential returns the node of e^s.
func (r *rewriter) exponential(s scale) *analytic.Node {
	const highest = 64 // power that is taken by products
	var total *form
	if len(s) > 1 && !s.inTower() {
		if total = r.total(s); r.cancelsIn(s, total) {
			return r.Exp(r.node(total))
		}
	}
	product, exponent := r.One, r.Zero
	for _, t := range s {
		k, whole := t.factor.node.Constant().Ball(64).Int64()
		switch {
		case !whole || max(k, -k) > highest || t.index > levelTop:
			exponent = r.Add(exponent, r.Mul(t.factor.node, t.node))
		case t.index == levelV:
			product = r.Mul(product, r.PowInt(r.Exp(r.Neg(r.variable)), -int(k)))
		default:
			product = r.Mul(product, r.PowInt(r.logs[t.index-1], int(k)))
		}
	}
	if exponent != r.Zero {
		product = r.Mul(product, r.Exp(exponent))
	}
	if a := decayPower(s); a != nil && a.Sign() > 0 {
		r.powers[product] = a.Neg(a)
	}
	if len(s) > 1 {
		m := mixture{node: product, scale: s}
		if total != nil {
			m.total = r.node(total)
		}
		r.mixtures = append(r.mixtures, m)
		m.give(r.far, farStart)
		m.give(r.near, r.nearStart)
	}
	return product
}

// cancelsIn reports whether an element of s is far greater than their total, as in v·log v − (v + 2)·log v.
func (r *rewriter) cancelsIn(s scale, total *form) bool {
	return slices.ContainsFunc(s, func(t term) bool {
		return r.trend(r.combine(t.value.scale, r.minusOne, total.scale)) > 0
	})
}

// over encloses a scale of the tower on the ray v ≥ start. It takes the greatest level out
// of the sum, which is how an exponential is seen to beat a power.
func (s scale) over(start mag.Mag) interval.Interval {
	level, sum := interval.Between(start, mag.Inf()), interval.Interval{}
	greatest, share := level, interval.Float(1) // the greatest level in s, and this one over that
	for index, rest := levelV, s; len(rest) > 0; index++ {
		if index == s[0].index {
			greatest, share = level, interval.Float(1)
		}
		if index == rest[0].index {
			sum, rest = sum.Add(rest[0].factor.box().Re.Mul(share)), rest[1:]
		}
		level, share = level.Log(), share.Mul(logOverItself(level.Least()))
	}
	return greatest.Mul(sum)
}

// overSector encloses the real part of a scale of the tower where |Im v| ≤ Re v and Re v ≥ start.
// The real part of each logarithm there exceeds its value at Re v by less than 3.
func (s scale) overSector(start mag.Mag) interval.Interval {
	sum := s.over(start)
	for _, t := range s {
		if t.index > levelV {
			sum = sum.Add(t.factor.box().Re.Mul(interval.Between(mag.Mag{}, mag.Int(3))))
		}
	}
	return sum
}

// logOverItself encloses log(y)/y for y ≥ least > 0. That rises up to 1/e at y = e, and then falls to 0.
func logOverItself(least mag.Mag) interval.Interval {
	y := interval.Between(least, least)
	ratio := y.Log().Mul(y.Inv()).Hull(interval.Interval{})
	if least.Less(mag.Int(3)) {
		return ratio.Hull(interval.Float(3.0 / 8))
	}
	return ratio
}
