package analytic

import (
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/interval"
)

// cancelling is the size below which a sum that has a twin is taken to cancel.
var cancelling = mag.Pow2(-4)

// evaluate encloses n from the boxes of its operands.
func (p *pass) evaluate(n *Node) *entry {
	e := &entry{smooth: true}
	if !p.decides() {
		switch known := p.decided(n); {
		case known.box.IsZero():
			return e
		case !known.smooth:
			return &entry{box: interval.Plane}
		default:
			e.sign = known.sign
		}
	}
	switch n.op {
	case opConstant:
		e.box = n.constant.box
	case opAngle:
		e.box = p.angleBox(n)
	case opPow:
		if via := p.at(n.via); !p.at(n.x).box.IsZero() || n.y.constant.box.Re.Sign() <= 0 {
			e.box, e.smooth = via.box, via.smooth
		}
	case opStep:
		p.stepRule(n, e)
	case opAdd, opSub, opMul, opQuo:
		if n.op == opMul && (p.isOff(n.x) || p.isOff(n.y)) { // the other factor is a case that does not apply
			break
		}
		x, y := p.at(n.x), p.at(n.y)
		if n.op == opQuo {
			y = p.offZero(n.y)
		}
		e.box = arithmetic(n.op, x.box, y.box)
		e.smooth = (n.op != opQuo || p.avoidsZero(y.box)) && x.smooth && y.smooth
		if p.decides() && p.isFlatRamp(n) {
			e.box = interval.Box{}
		}
		if n.twin != nil && e.box.Least.Less(mag.One) {
			e.box = e.box.Meet(p.at(n.twin).box)
		}
	default:
		x := p.at(n.x)
		if (n.op == opLog || n.op == opSqrt || n.op == opAbs) && p.offZero(n.x).box.Least.IsZero() && p.vanishes(n.x) {
			x.box = interval.Box{} // in the operand's own entry, so that its other users and the values see it
		}
		e.smooth = x.smooth
		p.functionRule(n, x.box, e)
	}
	return e
}

// avoidsZero reports whether a box is away from 0, where a function of it would be singular.
func (p *pass) avoidsZero(x interval.Box) bool {
	p.singular = p.singular || x.Least.IsZero() && !x.IsZero() && (p.order == mostOrder || p.real == nil)
	return !x.Least.IsZero()
}

// isOff reports whether n is a step that is 0, or a multiple of one.
func (p *pass) isOff(n *Node) bool {
	return (n.op == opStep || n.op == opMul && (n.x.op == opStep || n.y.op == opStep)) && p.at(n).box.IsZero()
}

// isFlatRamp reports whether n is x + |x| for a negative x, or ±(x − |x|) for a positive one, and so is 0.
func (p *pass) isFlatRamp(n *Node) bool {
	x, abs := n.x, n.y
	if abs.x != x {
		x, abs = abs, x
	}
	if abs.op != opAbs || abs.x != x {
		return false
	}
	sign := p.at(abs).sign
	return n.op == opAdd && sign < 0 || n.op == opSub && sign > 0
}

func arithmetic(o op, x, y interval.Box) interval.Box {
	switch o {
	case opAdd:
		return x.Add(y)
	case opSub:
		return x.Add(y.Neg())
	case opMul:
		return x.Mul(y)
	}
	return x.Mul(y.Inv())
}

func (p *pass) functionRule(n *Node, x interval.Box, e *entry) {
	switch n.op {
	case opPowInt:
		e.box = x.Pow(n.k)
	case opExp:
		e.box = x.Exp()
	case opSin:
		e.box = x.Sin()
	case opCos:
		e.box = x.Cos()
	case opSeries:
		box, converges := n.series.box(x)
		e.box, e.smooth = box, e.smooth && converges
	case opLog, opSqrt:
		p.cutRule(n, x, e)
	case opAbs, opUnit:
		p.modulusRule(n, x, e)
	default:
		e.box = p.partRule(n, x)
	}
}

// partRule encloses conj, re or im. Off the real axis, conj x takes its values
// from another point of the set than x does, so only the widths cancel.
func (p *pass) partRule(n *Node, x interval.Box) interval.Box {
	isReal := p.decided(n.x).box.IsReal()
	switch {
	case isReal && n.op == opIm:
		return interval.Box{}
	case isReal:
		return x
	case n.op == opConj:
		return x.Conj()
	case n.op == opIm:
		x = x.MulI().Neg()
	}
	return interval.Rectangle(x.Re, p.halfDifference(x.Im))
}

// halfDifference encloses half the difference of a real quantity at θ and at conj θ.
func (p *pass) halfDifference(x interval.Interval) interval.Interval {
	if p.step.IsReal() {
		return interval.Interval{}
	}
	return interval.Within(x.Width().Ldexp(-1))
}

func (p *pass) stepRule(n *Node, e *entry) {
	if p.decides() {
		x := p.at(n.x)
		if x.box.Im.Sign() != 0 {
			p.err = ball.ErrNotReal
		}
		g := n.via
		if x.box.IsReal() {
			g = n.x
		}
		if n.k == choosesAForm && p.seldomZero(g.x) {
			e.sign, e.smooth = 1, true
		} else {
			e.sign, e.smooth = p.signOf(g, noZeros)
		}
	}
	if e.box = interval.Real(interval.Float(float64(e.sign+1) / 2)); !e.smooth {
		e.box = interval.Real(interval.Between(mag.Mag{}, mag.One))
	}
}

// modulusRule encloses abs or unit.
func (p *pass) modulusRule(n *Node, x interval.Box, e *entry) {
	if !p.decided(n.x).box.IsReal() {
		e.smooth = p.avoidsZero(x) && e.smooth
		if e.box = interval.Real(x.Modulus()); !p.step.IsReal() {
			e.box = interval.Polar(x.Modulus(), p.halfDifference(x.Arg(1)))
		}
		if n.op == opUnit {
			e.box = x.Mul(e.box.Inv())
		}
		return
	}
	known := true
	if p.decides() && n.op == opAbs {
		e.sign, known = p.signOf(n.x, zeroIsEither)
	} else if p.decides() {
		e.sign, known = p.signOf(n.x, noZeros)
	}
	e.smooth = e.smooth && known
	switch {
	case n.op == opUnit && known:
		e.box = interval.Real(interval.Float(float64(e.sign)))
	case n.op == opUnit:
		e.box = interval.Real(interval.Within(mag.One))
	case p.decides():
		e.box = interval.Real(x.Modulus())
	case e.sign < 0:
		e.box = x.Neg()
	default:
		e.box = x
	}
}
