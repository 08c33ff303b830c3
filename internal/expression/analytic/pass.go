package analytic

import (
	"math/big"

	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/interval"
)

// mostOrder is the most derivatives that go into narrowing a box.
const mostOrder = 6

// A pass encloses nodes on one set of angles. A real pass takes its segment, and
// decides the branches. Every other pass follows a real one's decisions.
type pass struct {
	*Segment
	decider *pass        // the real pass, which may be this one
	step    interval.Box // the angles, less that of the middle
	order   int          // of the derivatives that may yet be taken
	entries []*entry

	// These belong to a real pass.
	centre    *pass   // at the middle
	precise   *point  // at the middle, where centre has too few bits
	aside     *point  // off the middle, where a proof is made
	undecided []*Node // real functions whose sign was needed
	singular  bool    // a divisor, or the argument of a logarithm or a root, may be 0
	germs
}

// An entry is what a pass knows of a node.
type entry struct {
	box interval.Box
	// smooth says that the node is analytic on the set, with the branches decided.
	smooth bool
	// sign is that of a real argument of abs, unit or step, or the side of the cut of log or sqrt.
	sign     int
	order    int
	narrowed bool // by the mean value form
	germ
}

func (s *Segment) newPass(order int) *pass {
	p := &pass{Segment: s, step: interval.Real(interval.Within(s.Width().Ldexp(-1))), order: order}
	p.decider = p
	return p
}

// continued returns a pass over the middle plus a step, which must be its own conjugate.
func (p *pass) continued(step interval.Box, order int) *pass {
	return &pass{Segment: p.Segment, decider: p, step: step, order: order}
}

// decides reports whether p is a real pass.
func (p *pass) decides() bool { return p.decider == p }

func (p *pass) at(n *Node) *entry {
	if e := p.known(n); e != nil && e.order >= p.order {
		return e
	}
	e := p.evaluate(n)
	e.order, e.germ = p.order, germ{ratZero, e.box}
	p.remember(n, e)
	if p.decides() && e.box.IsZero() {
		e.smooth = true
	}
	if e.smooth && p.order > 0 && p.cancels(n, e.box) && (p.order == mostOrder || !p.crowded()) {
		e.box, e.narrowed = e.box.Meet(p.meanValue(n)), true
	}
	if !p.decides() {
		return e
	}
	if p.order == mostOrder && !e.box.IsZero() {
		e.box = p.mergedRange(n, e.box)
		p.noteSteepness(n, e.box)
	}
	if sign := p.signs[n]; sign != 0 {
		e.box = e.box.Meet(interval.Real(interval.Between(mag.Mag{}, mag.Inf()).Mul(interval.Float(float64(sign)))))
	}
	if p.root != nil && p.order == p.fullOrder {
		p.expand(n, e)
	}
	return e
}

// noteSteepness records how many bits a sum may lose of the exponential n, as 1 − tanh 200 loses 577.
func (p *pass) noteSteepness(n *Node, box interval.Box) {
	const most = 1 << 12
	if n.op == opExp {
		p.steepest = max(p.steepest, min(max(box.Least.Exponent(), -box.Most.Exponent()), most))
	}
}

// known returns what p has found of n so far, or nil.
func (p *pass) known(n *Node) *entry {
	if n.id < len(p.entries) {
		return p.entries[n.id]
	}
	return nil
}

func (p *pass) remember(n *Node, e *entry) {
	if n.id >= len(p.entries) {
		p.entries = append(p.entries, make([]*entry, len(p.nodes)-len(p.entries))...)
	}
	p.entries[n.id] = e
}

// decided returns what the real pass knows of n, at whatever order.
func (p *pass) decided(n *Node) *entry {
	r := p.decider
	if e := r.known(n); e != nil {
		return e
	}
	defer func(order int) { r.order = order }(r.order)
	r.order = min(r.order, p.order)
	return r.at(n)
}

// angleBox encloses an angle node.
func (p *pass) angleBox(n *Node) interval.Box {
	at := func(u *big.Float) interval.Interval {
		return p.start(n).box.Re.Add(p.length.box.Re.Mul(interval.Big(u)))
	}
	switch {
	case p.decides():
		return interval.Real(at(p.lo).Hull(at(p.hi)))
	case p.step.IsZero():
		return interval.Real(at(p.middle()))
	}
	return p.decider.middlePass().at(n).box.Add(p.step)
}

func (p *pass) middlePass() *pass {
	if p.centre == nil {
		p.centre = p.continued(interval.Box{}, 0)
	}
	return p.centre
}

// A range is wide if its ends are so many bits apart, and blurred if it is so many below
// what it was computed from, which has about 45.
const wide, blurred = 2, 30

// cancels reports whether the box of n may be too wide only because its operands
// move together, or have too few bits.
func (p *pass) cancels(n *Node, box interval.Box) bool {
	const cancelled = 4 // bits
	// On so short a set a box may be all rounding, which no halving would narrow.
	short := p.order == mostOrder && p.step.Most.Less(mag.Pow2(-blurred))
	isWide := box.Least.Ldexp(wide).Less(box.Most)
	if !isWide && !short {
		return false
	}
	if short && p.decides() && p.blursAPart(n, box) {
		return true
	}
	switch n.op {
	case opAngle:
		return box.Most.Ldexp(blurred).Less(p.start(n).box.Most)
	case opAdd, opSub, opRe, opIm:
		if p.order < mostOrder { // this is the derivative of something that cancels
			return box.Most.Less(p.at(n.x).box.Most)
		}
		return box.Most.Ldexp(cancelled).Less(p.at(n.x).box.Most)
	case opSin, opCos, opLog:
		x := p.at(n.x).box
		return x.Width().Ldexp(blurred).Less(x.Most) && (isWide || box.Most.Ldexp(cancelled).Less(x.Most))
	}
	return false
}

// blursAPart reports whether n lies so near an axis that one of its parts may be all rounding,
// though its modulus is sharp. Im e^(iθ) is, next to π. That would hide on which side of a cut n is.
func (p *pass) blursAPart(n *Node, box interval.Box) bool {
	part := box.Im
	if box.Re.Most().Less(part.Most()) {
		part = box.Re
	}
	if !part.Most().Ldexp(blurred).Less(box.Least) || !part.Least().Ldexp(wide).Less(part.Most()) {
		return false
	}
	onAxis := func(x *Node) bool { return p.at(x).box.Re.IsZero() || p.at(x).box.IsReal() }
	switch n.op {
	case opConstant, opConj:
		return false
	case opMul, opQuo:
		return !onAxis(n.x) && !onAxis(n.y)
	}
	return true
}

// offZero returns the entry of an n that had better stay away from 0. If its box does not, it is narrowed once more,
// since in a long formula each operation widens a box by a factor.
func (p *pass) offZero(n *Node) *entry {
	const short, tall = -2, 6 // the binary exponent of a step, and the height of a node
	e := p.at(n)
	if e.smooth && !e.narrowed && e.box.Least.IsZero() && !e.box.IsZero() && p.order == mostOrder &&
		p.step.Most.Less(mag.Pow2(short)) && n.height > tall {
		e.box, e.narrowed = e.box.Meet(p.meanValue(n)), true
	}
	return e
}

// meanValue encloses n by its value at the middle, plus the step times a mean of its derivative.
func (p *pass) meanValue(n *Node) interval.Box {
	p.order--
	change := p.at(p.derivative(n, nil)).box.Convex().Mul(p.step)
	p.order++
	if change.Most.IsInf() {
		return interval.Plane
	}
	const sharp = 8 // bits
	r := p.decider
	centre := r.middlePass().at(n).box
	least := centre.Most
	if p.decides() && p.order == mostOrder && !centre.Re.IsZero() && !centre.Im.IsZero() {
		least = mag.Min(centre.Re.Most(), centre.Im.Most())
	}
	if centre.Most.IsInf() || least.Add(change.Most).Less(centre.Width().Ldexp(sharp)) {
		centre = interval.Ball(r.atMiddle(n, change.Most.Ldexp(-sharp), sharp))
	}
	return centre.Add(change)
}

// atMiddle encloses a smooth n at the middle, if it can within a radius or to so many bits of itself.
func (p *pass) atMiddle(n *Node, radius mag.Mag, bits int64) ball.Ball {
	depth := uint(p.Depth())
	if p.precise == nil {
		p.precise = p.pointAt(p.middle(), depth+64)
	}
	for {
		b := p.precise.at(n)
		sharp := b.Err() == nil && !mag.Max(radius, mag.OfDown(b.Mid()).Ldexp(-bits)).Less(b.Radius())
		if sharp || p.precise.prec > p.MostBits(uint(bits)) {
			return b
		}
		p.precise = p.pointAt(p.middle(), 2*p.precise.prec)
	}
}

// MostBits returns a precision that should give so many bits of a function on s, unless it is 0 there.
// Next to a zero of order k, terms cancel k·depth bits, and a product of two constants or exponentials can
// hide twice the spread. It only says when to stop trying: no bound rests on it.
func (s *Segment) MostBits(bits uint) uint {
	return bits + 64 + mostOrder*uint(s.Depth()) + 2*uint(s.Spread+s.steepest)
}
