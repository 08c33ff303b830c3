package analytic

import (
	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/exact"
	"github.com/szego/szego/internal/expression/interval"
)

// A root is a place at which nodes are evaluated exactly: an angle, where t is the
// distance from it, or wherever a real node is 0, where t is its modulus.
type root struct {
	at        bigc.Angle
	direction int       // in which the segment lies from at
	node      *Node     // nil for an angle
	crossing  *Crossing // nil unless at is one

	algebra exact.Algebra
	values  map[*Node]*exact.Sum
}

// unit encloses the variable, measured from the root, over t.
func (r *root) unit() interval.Box {
	if r.node == nil {
		return interval.Real(interval.Float(float64(r.direction)))
	}
	return interval.Box{Re: interval.Within(mag.One), Least: mag.One, Most: mag.One}
}

// value returns the limit at the root of a node that is smooth in p, or nil if it has no exact form.
func (r *root) value(p *pass, n *Node) *exact.Sum {
	if r.values == nil {
		r.values = map[*Node]*exact.Sum{}
	}
	if _, known := r.values[n]; !known {
		r.values[n] = r.evaluate(p, n, p.decided(n))
	}
	return r.values[n]
}

var exactFunctions = map[op]func(*exact.Algebra, *exact.Sum) *exact.Sum{
	opExp: (*exact.Algebra).Exp, opLog: (*exact.Algebra).Log, opSqrt: (*exact.Algebra).Sqrt,
	opSin: (*exact.Algebra).Sin, opCos: (*exact.Algebra).Cos, opAbs: (*exact.Algebra).Abs,
	opConj: (*exact.Algebra).Conj, opRe: (*exact.Algebra).Re, opIm: (*exact.Algebra).Im,
	opUnit: func(g *exact.Algebra, x *exact.Sum) *exact.Sum { return g.Quo(x, g.Abs(x)) },
}

var exactOperators = map[op]func(g *exact.Algebra, x, y *exact.Sum) *exact.Sum{
	opAdd: (*exact.Algebra).Add, opSub: (*exact.Algebra).Sub, opMul: (*exact.Algebra).Mul, opQuo: (*exact.Algebra).Quo,
}

func (r *root) evaluate(p *pass, n *Node, e *entry) *exact.Sum {
	g := &r.algebra
	switch {
	case n == r.node, e.box.IsZero():
		return zero.Exact
	case r.crossing != nil && n == r.crossing.Node:
		return r.crossing.Value
	case n.op == opConstant:
		return n.constant.Exact
	case n.op == opAngle && r.node == nil:
		return exact.Angle(r.at.Sub(n.shift))
	case n.op == opAngle, n.op == opSeries:
		return nil
	case n.op == opPow:
		return r.value(p, n.via)
	case n.op == opStep:
		return exact.Rat(bigc.NewRat(int64(e.sign+1), 2))
	case n.op == opUnit && e.sign != 0:
		return exact.Rat(bigc.NewRat(int64(e.sign), 1))
	}
	x := r.value(p, n.x)
	switch {
	case n.op == opPowInt:
		return g.Pow(x, exact.Rat(bigc.NewRat(int64(n.k), 1)))
	case (n.op == opMul || n.op == opQuo) && x.IsZero(), n.op == opMul && r.value(p, n.y).IsZero():
		return zero.Exact
	case n.y != nil:
		return exactOperators[n.op](g, x, r.value(p, n.y))
	case e.sign < 0 && n.op != opAbs: // from below the cut
		return g.Conj(exactFunctions[n.op](g, g.Conj(x)))
	}
	return exactFunctions[n.op](g, x)
}
