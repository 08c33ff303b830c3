package formula

import (
	"fmt"
	"math"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/exact"
)

// Lower returns e at θ − shift as a node of g. The error is that of a constant with no value.
func (e *Expr) Lower(g *analytic.Graph, shift bigc.Angle) (*analytic.Node, error) {
	n := lowering{Graph: g, theta: g.Angle(shift), expr: e}.lower(e.root)
	if err := g.Err(); err != nil {
		return nil, e.explain(err)
	}
	return n, nil
}

// A lowering writes an expression in the few operations of a graph.
type lowering struct {
	*analytic.Graph
	theta *analytic.Node
	// expr is the whole expression, if its parts that are polynomials are to be used.
	expr *Expr
	// unfolded keeps the operations within a constant that has no exact form, for a proof to see.
	unfolded bool
}

func (l lowering) lower(n *node) *analytic.Node {
	lowered := l.operation(n) // which also takes note of its constants
	if l.expr == nil || n.uses == 0 {
		return lowered
	}
	known := l.expr.expansion()
	// A folded weight keeps its form, which has its digits next to the ends.
	divides := n.op == opQuo && known.of[n] != nil && len(known.of[n.y]) > 1 && !l.expr.Folded()
	if divides {
		lowered = l.polynomial(known.of[n])
	}
	if known.real[n] || n.real {
		return l.Re(lowered)
	}
	return lowered
}

func (l lowering) polynomial(p polynomial) *analytic.Node {
	sum := l.Zero
	for _, k := range p.powers() {
		c := l.Constant(fmt.Sprintf("%p", p[k]), analytic.NewConstant(p[k], p[k].Enclose))
		wave := l.Exp(l.Mul(l.Mul(l.I, l.lower(leaf(exact.Rat(bigc.NewRat(int64(k), 2))))), l.theta))
		sum = l.Add(sum, l.Mul(c, wave))
	}
	return sum
}

func (l lowering) operation(n *node) *analytic.Node {
	switch {
	case n.uses == 0 && (!l.unfolded || n.exact != nil || n.x == nil):
		c := n.lowered()
		l.Spread = max(l.Spread, c.spread)
		return l.Constant(c.name, c.Constant)
	case n.op == opTheta:
		return l.theta
	case n.op == opZ:
		return l.Exp(l.Mul(l.I, l.theta))
	case n.op == opRe && n.x.op == opZ:
		return l.Cos(l.theta)
	case n.op == opIm && n.x.op == opZ:
		return l.Sin(l.theta)
	case n.op == opMul && !l.unfolded && n.x.isHighPower() && n.y.isHighPower():
		// At a peak one rises as fast as the other falls, which only a sum can show.
		return l.Exp(l.Add(l.logarithmOf(n.x), l.logarithmOf(n.y)))
	}
	x := l.lower(n.x)
	switch n.op {
	case opAdd:
		return l.Add(x, l.lower(n.y))
	case opSub:
		return l.Sub(x, l.lower(n.y))
	case opMul:
		return l.Mul(x, l.lower(n.y))
	case opQuo:
		return l.Quo(x, l.lower(n.y))
	case opPow:
		if k, whole := n.y.integer(); whole && max(k, -k) < math.MaxInt32/2 {
			return l.PowInt(x, int(k))
		}
		return l.Pow(x, l.lower(n.y))
	}
	f := rows[n.op]
	value := l.function(f, n.x, x)
	if f.floor != nil {
		value.SetFloor(f.floor.lower(l.Graph, x))
	}
	return value
}

// function returns f of an argument, which has been lowered to x.
func (l lowering) function(f *function, argument *node, x *analytic.Node) *analytic.Node {
	switch {
	case f.lowerReal != nil && x.IsReal():
		return f.lowerReal(l.Graph, x)
	case f.lowerReal != nil && l.expr != nil && argument.isRealInPlaces():
		return l.WhereReal(x, f.lowerReal(l.Graph, l.Re(x)), f.lower(l.Graph, x))
	default:
		return f.lower(l.Graph, x)
	}
}

// isRealInPlaces reports whether n is made of real parts alone, as sqrt(cos θ) is. It is then likely real on some arcs.
func (n *node) isRealInPlaces() bool {
	return n == nil || n.real || n.x != nil && n.x.isRealInPlaces() && n.y.isRealInPlaces()
}

// isHighPower reports whether n is a modulus to a large constant power.
func (n *node) isHighPower() bool {
	const high = 8 // bits
	return n.op == opPow && n.x.op == opAbs && n.y.uses == 0 && n.y.lowered().Box().Least.Exponent() > high
}

func (l lowering) logarithmOf(power *node) *analytic.Node {
	return l.Mul(l.lower(power.y), l.Log(l.lower(power.x)))
}

// logOfSum lowers factor·log(a + b), for templates with a² − b² = 1.
func logOfSum(factor, a, b template) lowerFunc {
	return func(g *analytic.Graph, x *analytic.Node) *analytic.Node {
		return g.Mul(factor.lower(g, x), g.Log(g.TwinnedSum(a.lower(g, x), b.lower(g, x))))
	}
}

// byModulus lowers a function of a real x that is inner for |x| ≤ 1, and elsewhere offset + factor·acosh|x|.
func byModulus(inner, offset, factor template) lowerFunc {
	return func(g *analytic.Graph, x *analytic.Node) *analytic.Node {
		room := g.Sub(g.One, g.PowInt(x, 2))
		acosh := g.Log(g.TwinnedSum(g.Abs(x), g.Sqrt(g.Neg(room))))
		outer := g.Add(offset.lower(g, x), g.Mul(factor.lower(g, x), acosh))
		return g.Add(g.Mul(g.Step(room), inner.lower(g, x)), g.Mul(g.Step(g.Neg(room)), outer))
	}
}

// realPart returns the real part of a function that is real, though not by its form.
func realPart(f lowerFunc) lowerFunc {
	return func(g *analytic.Graph, x *analytic.Node) *analytic.Node { return g.Re(f(g, x)) }
}
