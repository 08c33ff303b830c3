package asymptotic

import (
	"fmt"
	"sync"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/exact"
	"github.com/szego/szego/internal/expression/interval"
)

// A constant is a number of which it is known whether it is 0. A nil *constant is one that could not
// be computed, as when it is out of range. Operations accept that, and return nil.
type constant struct {
	// formula makes it from the constants of the function, and node holds its value.
	formula, node *analytic.Node
}

func (c *constant) exact() *exact.Sum { return c.node.Constant().Exact }
func (c *constant) box() interval.Box { return c.node.Constant().Box() }
func (c *constant) isZero() bool      { return c != nil && c.box().IsZero() }

// A constantRule is an operation on constants, in each arithmetic. A function ignores y.
type constantRule struct {
	formula func(g *analytic.Graph, x, y *analytic.Node) *analytic.Node
	exact   func(g *exact.Algebra, x, y *exact.Sum) *exact.Sum
	ball    func(x, y ball.Ball) ball.Ball
}

func unary(
	formula func(*analytic.Graph, *analytic.Node) *analytic.Node,
	exactly func(*exact.Algebra, *exact.Sum) *exact.Sum,
	enclose func(ball.Ball) ball.Ball,
) constantRule {
	return constantRule{
		func(g *analytic.Graph, x, _ *analytic.Node) *analytic.Node { return formula(g, x) },
		func(g *exact.Algebra, x, _ *exact.Sum) *exact.Sum { return exactly(g, x) },
		func(x, _ ball.Ball) ball.Ball { return enclose(x) },
	}
}

var constantRules = map[analytic.Op]constantRule{
	analytic.OpAdd:  {(*analytic.Graph).Add, (*exact.Algebra).Add, ball.Add},
	analytic.OpSub:  {(*analytic.Graph).Sub, (*exact.Algebra).Sub, ball.Sub},
	analytic.OpMul:  {(*analytic.Graph).Mul, (*exact.Algebra).Mul, ball.Mul},
	analytic.OpQuo:  {(*analytic.Graph).Quo, (*exact.Algebra).Quo, ball.Quo},
	analytic.OpPow:  {(*analytic.Graph).Pow, (*exact.Algebra).Pow, ball.Pow},
	analytic.OpExp:  unary((*analytic.Graph).Exp, (*exact.Algebra).Exp, ball.Exp),
	analytic.OpLog:  unary((*analytic.Graph).Log, (*exact.Algebra).Log, ball.Log),
	analytic.OpSin:  unary((*analytic.Graph).Sin, (*exact.Algebra).Sin, ball.Sin),
	analytic.OpCos:  unary((*analytic.Graph).Cos, (*exact.Algebra).Cos, ball.Cos),
	analytic.OpConj: unary((*analytic.Graph).Conj, (*exact.Algebra).Conj, ball.Conj),
	analytic.OpRe:   unary((*analytic.Graph).Re, (*exact.Algebra).Re, ball.Re),
	analytic.OpIm:   unary((*analytic.Graph).Im, (*exact.Algebra).Im, ball.Im),
	analytic.OpAbs:  unary((*analytic.Graph).Abs, (*exact.Algebra).Abs, ball.Abs),
}

// constants does arithmetic on the constants of a graph.
type constants struct {
	*analytic.Graph
	algebra exact.Algebra
	known   map[*analytic.Node]*constant // by formula
	mutex   sync.Mutex
	balls   map[uint]map[*analytic.Node]ball.Ball // by precision
	// assumed says that a constant was taken for 0 only because it could not be told from that.
	assumed bool
	// cautious makes such a constant a failure instead, and soon. But with postpone, the first one is kept as
	// it is, in postponed, for a caller who can prove what it is.
	cautious, postpone bool
	postponed          *constant
	failed             bool // for want of a constant

	nought, one, minusOne, half, i, pi *constant
}

func newConstants(g *analytic.Graph) *constants {
	k := &constants{Graph: g, known: map[*analytic.Node]*constant{}, balls: map[uint]map[*analytic.Node]ball.Ball{}}
	k.nought, k.one, k.i = &constant{g.Zero, g.Zero}, &constant{g.One, g.One}, &constant{g.I, g.I}
	k.known[g.Zero], k.known[g.One], k.known[g.I] = k.nought, k.one, k.i
	k.minusOne, k.half, k.pi = k.integer(-1), k.linear(exact.Rat(bigc.NewRat(1, 2))), k.linear(exact.Pi)
	return k
}

func (k *constants) integer(n int) *constant { return k.leaf(k.Int(n)) }

// leaf returns the value of a node that is a constant.
func (k *constants) leaf(n *analytic.Node) *constant { return k.decide(n, n.Constant().Exact) }

// linear returns x, which is a + bπ.
func (k *constants) linear(x *exact.Sum) *constant {
	a, b, _ := x.Linear()
	name := a.String()
	if b.Re.Sign() != 0 || b.Im.Sign() != 0 {
		name = fmt.Sprint(a, " and pi times ", b)
	}
	return k.leaf(k.Constant(name, analytic.NewConstant(x, x.Enclose)))
}

func (k *constants) plus(x, y *constant) *constant  { return k.operate(analytic.OpAdd, x, y) }
func (k *constants) times(x, y *constant) *constant { return k.operate(analytic.OpMul, x, y) }

func (k *constants) function(o analytic.Op, x *constant) *constant { return k.operate(o, x, x) }

func (k *constants) operate(o analytic.Op, x, y *constant) *constant {
	const (
		longest = 1 << 14 // bits of a number that is raised to a power exactly
		short   = 1 << 10 // bits of a result that is named by its value
		highest = 6       // bits of an exponent
	)
	if x == nil || y == nil {
		return nil
	}
	formula := constantRules[o].formula(k.Graph, x.formula, y.formula)
	if c, known := k.known[formula]; known {
		return c
	}
	var sum *exact.Sum
	isPower := o == analytic.OpPow || o == analytic.OpMul && x == y
	if a, b := x.exact(), y.exact(); a != nil && b != nil && (!isPower || a.BitLen() < longest) &&
		(o != analytic.OpPow || y.box().Most.Exponent() <= highest) {
		sum = constantRules[o].exact(&k.algebra, a, b)
	}
	if _, _, linear := sum.Linear(); linear && sum.BitLen() < short {
		k.known[formula] = k.linear(sum)
	}
	return k.decide(formula, sum)
}

// decide returns the value of a formula, whose exact form is sum or unknown.
func (k *constants) decide(formula *analytic.Node, sum *exact.Sum) *constant {
	c, known := k.known[formula]
	if !known {
		c = k.tellFromZero(formula, sum)
		k.known[formula] = c
	}
	return c
}

func (k *constants) tellFromZero(formula *analytic.Node, sum *exact.Sum) *constant {
	const first = 128
	if own := formula.Constant(); own != nil && !own.Box().Least.Ldexp(1).Less(own.Box().Most) {
		return &constant{formula, formula}
	}
	enclose := func(prec uint) ball.Ball { return k.enclose(formula, prec) }
	if sum != nil {
		enclose = sum.Enclose
	}
	for prec := uint(first); ; prec *= 4 {
		b := enclose(prec)
		switch {
		case b.Err() != nil || b.HoldsZero() && b.HasUnderflow():
			return nil
		case b.IsZero(), prec == first && b.HoldsZero() && k.Vanishes(formula):
			return k.nought
		case !b.HoldsZero():
			value := analytic.NewConstant(sum, relatively(enclose, prec-first))
			value.Define = func(g *analytic.Graph) *analytic.Node { return copyFormula(g, formula, nodes{}) }
			return &constant{formula, k.Constant(fmt.Sprintf("%p", value), value)}
		case k.postpone && k.postponed == nil && prec > first+2*uint(k.Spread):
			value := analytic.NewConstant(nil, enclose)
			k.postponed = &constant{formula, k.Constant(fmt.Sprintf("%p", value), value)}
			return k.postponed
		case k.cautious && prec > first+2*uint(k.Spread):
			k.failed = true
			return nil
		case prec > precision.Resolution:
			k.assumed = true
			return k.nought
		}
	}
}

// relatively returns a way to enclose a number to so many of its own bits, where enclose loses about loss.
func relatively(enclose func(prec uint) ball.Ball, loss uint) func(prec uint) ball.Ball {
	const guard, tries = 64, 4
	return func(prec uint) (b ball.Ball) {
		for try := range tries {
			if b = enclose(prec + (loss+guard)<<try); !b.Lower().Rounding(prec).Less(b.Radius()) {
				break
			}
		}
		return ball.Round(b, prec)
	}
}

// enclose evaluates a formula. Each is made of earlier ones, so their balls are kept. Threads may call it later.
func (k *constants) enclose(formula *analytic.Node, prec uint) ball.Ball {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.balls[prec] == nil {
		k.balls[prec] = map[*analytic.Node]ball.Ball{}
	}
	return encloseFormula(formula, prec, k.balls[prec])
}

type nodes = map[*analytic.Node]*analytic.Node

// copyFormula returns a formula as a node of g.
func copyFormula(g *analytic.Graph, n *analytic.Node, copies nodes) *analytic.Node {
	if n == nil || copies[n] != nil {
		return copies[n]
	}
	switch o, x, y := n.Parts(); o {
	case analytic.OpConstant:
		copies[n] = g.Import(n)
	case analytic.OpPowInt:
		copies[n] = g.PowInt(copyFormula(g, x, copies), n.Power())
	default:
		copies[n] = constantRules[o].formula(g, copyFormula(g, x, copies), copyFormula(g, y, copies))
	}
	return copies[n]
}

// encloseFormula evaluates a node that is made of constants by the rules above.
func encloseFormula(n *analytic.Node, prec uint, known map[*analytic.Node]ball.Ball) ball.Ball {
	b, ok := known[n]
	if ok || n == nil {
		return b
	}
	switch o, x, y := n.Parts(); o {
	case analytic.OpConstant:
		b = n.Constant().Ball(prec)
	case analytic.OpPowInt:
		b = ball.PowInt(encloseFormula(x, prec, known), int64(n.Power()))
	default:
		b = constantRules[o].ball(encloseFormula(x, prec, known), encloseFormula(y, prec, known))
	}
	known[n] = b
	return b
}
