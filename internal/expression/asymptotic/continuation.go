package asymptotic

import (
	"slices"

	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
)

// A continuation copies functions of a real v as analytic functions of a complex one.
type continuation struct {
	*analytic.Graph
	variable *analytic.Node
	known    map[reflection]*analytic.Node
	// underCuts holds the arguments that must stay off the negative real axis.
	underCuts []*analytic.Node
	failed    bool
}

// A reflection is a node or its conjugate.
type reflection struct {
	*analytic.Node
	conjugate bool
}

func newContinuation(g *analytic.Graph, variable *analytic.Node) *continuation {
	return &continuation{Graph: g, variable: variable, known: map[reflection]*analytic.Node{}}
}

func (c *continuation) of(n *analytic.Node, conjugate bool) *analytic.Node {
	key := reflection{n, conjugate}
	if c.known[key] == nil {
		c.known[key] = c.copy(n, conjugate)
	}
	return c.known[key]
}

func (c *continuation) copy(n *analytic.Node, conjugate bool) *analytic.Node {
	o, first, second := n.Parts()
	switch {
	case o == analytic.OpAngle:
		return c.variable
	case o == analytic.OpConstant && conjugate && !n.Constant().Box().IsReal():
		return c.Conj(c.Import(n))
	case o == analytic.OpConstant:
		return c.Import(n)
	case o == analytic.OpConj:
		return c.of(first, !conjugate)
	}
	x := c.of(first, conjugate)
	switch o {
	case analytic.OpAdd, analytic.OpSub, analytic.OpMul, analytic.OpQuo:
		return constantRules[o].formula(c.Graph, x, c.of(second, conjugate))
	case analytic.OpExp, analytic.OpSin, analytic.OpCos:
		return constantRules[o].formula(c.Graph, x, nil)
	case analytic.OpPowInt:
		return c.PowInt(x, n.Power())
	case analytic.OpSeries:
		return c.Series(n.Series(), x)
	case analytic.OpPow:
		return c.Pow(c.offCut(x), c.Import(second))
	case analytic.OpLog:
		return c.Log(c.offCut(x))
	case analytic.OpSqrt:
		return c.Sqrt(c.offCut(x))
	}
	x, conj := c.of(first, false), c.of(first, true)
	switch o {
	case analytic.OpRe:
		return c.Quo(c.Add(x, conj), c.Int(2))
	case analytic.OpIm:
		return c.Quo(c.Sub(x, conj), c.Mul(c.Int(2), c.I))
	case analytic.OpAbs:
		return c.Sqrt(c.offCut(c.Mul(x, conj)))
	}
	c.failed = true
	return x
}

func (c *continuation) offCut(x *analytic.Node) *analytic.Node {
	c.underCuts = append(c.underCuts, x)
	return x
}

// bound bounds a copy on a region. It is +Inf unless that is analytic there, as all that c has copied must be.
func (c *continuation) bound(continued *analytic.Node, region analytic.Region) mag.Mag {
	meetsCut := func(x *analytic.Node) bool {
		box := region.Range(x)
		return box.Re.Sign() <= 0 && box.Im.Sign() == 0
	}
	if c.failed || slices.ContainsFunc(c.underCuts, meetsCut) || !region.Smooth(continued) {
		return mag.Inf()
	}
	return region.Range(continued).Most
}
