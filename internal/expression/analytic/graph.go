package analytic

import (
	"strconv"
	"sync"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/expression/exact"
	"github.com/szego/szego/internal/expression/interval"
)

type op uint8

// The operations. Some lean on a further node, which is built with them and kept as Node.via.
const (
	opConstant op = iota
	opAngle       // θ − shift
	opAdd
	opSub
	opMul
	opQuo
	opPowInt // x^k, for k ≥ 2
	opPow    // x^y, for a real constant y. Its values are those of via = e^(y·log x).
	opExp
	opLog  // The sign of via = Im x tells on which side of the cut x lies.
	opSqrt // Its via is that of opLog.
	opSin  // Its values come from via = e^(ix), which sin x and cos x share.
	opCos  // Its via is that of opSin.
	opConj
	opRe
	opIm
	opAbs
	opUnit   // x/|x|
	opStep   // The sign of via = Re x gives its value.
	opSeries // a [Series] at x
)

// A Node is a function of θ.
type Node struct {
	form
	id     int
	height int // the longest chain of operations that leads to it
	// These say what its form shows, wherever it has a value. A unimodular node lies on the unit circle.
	real, nonnegative, imaginary, unimodular bool
	// via is the node through which this one is evaluated or judged, as its op says.
	via *Node
	// floor is nil, or a simpler function for which the modulus of this one is at least min(1, |floor|).
	floor *Node
	// twin is nil, or the same function in a form that does not cancel where this one is small.
	twin     *Node
	constant *Constant
	shift    bigc.Angle
}

// A form tells one node from another.
type form struct {
	op     op
	x, y   *Node
	k      int
	name   string
	series Series
}

// isReal reports whether a function of this form is real, given what is known of its operands.
func (f form) isReal() bool {
	switch f.op {
	case opAngle, opRe, opIm, opAbs, opStep:
		return true
	case opAdd, opSub, opMul, opQuo:
		return f.x.real && f.y.real
	case opPowInt, opExp, opSin, opCos, opUnit:
		return f.x.real
	case opLog, opSqrt, opPow:
		return f.x.nonnegative
	}
	return false
}

// isNonnegative is isReal for the numbers from 0 up.
func (f form) isNonnegative() bool {
	switch f.op {
	case opAbs, opStep:
		return true
	case opAdd, opMul, opQuo:
		return f.x.nonnegative && f.y.nonnegative
	case opExp:
		return f.x.real
	case opPowInt:
		return f.x.nonnegative || f.x.real && f.k%2 == 0
	case opSqrt, opPow:
		return f.x.nonnegative
	}
	return false
}

// isImaginary is isReal for the multiples of i.
func (f form) isImaginary() bool {
	return f.op == opMul && (f.x.imaginary && f.y.real || f.x.real && f.y.imaginary)
}

// isUnimodular is isReal for the numbers of modulus 1.
func (f form) isUnimodular() bool {
	switch f.op {
	case opExp:
		return f.x.imaginary
	case opPowInt, opPow, opSqrt, opConj:
		return f.x.unimodular
	case opMul, opQuo:
		return f.x.unimodular && f.y.unimodular
	}
	return false
}

// IsReal reports whether n is real by its form, for every real θ.
func (n *Node) IsReal() bool { return n.real }

// A Constant is a number that can be enclosed to any precision.
type Constant struct {
	// Exact is nil if the number has no exact form.
	Exact *exact.Sum
	// Enclose returns a ball with about prec bits.
	Enclose func(prec uint) ball.Ball
	// Define is nil, or writes the number by operations on simpler ones, for a proof to see.
	Define func(*Graph) *Node

	box   interval.Box
	balls sync.Map // precision → ball.Ball
}

// Ball returns c to at least prec bits.
func (c *Constant) Ball(prec uint) ball.Ball {
	prec = wholeWords(prec)
	known, ok := c.balls.Load(prec)
	if !ok {
		known, _ = c.balls.LoadOrStore(prec, c.Enclose(prec))
	}
	return known.(ball.Ball)
}

// Box returns c roughly.
func (c *Constant) Box() interval.Box { return c.box }

func wholeWords(prec uint) uint { return (prec + 63) &^ 63 }

// Constant returns the value of a node that [Graph.Constant] made.
func (n *Node) Constant() *Constant { return n.constant }

// A Graph holds functions, and each part that they share once. It is not safe for concurrent use.
type Graph struct {
	// Spread is the largest |binary exponent| or length of a constant. It says how fine a function's detail can be.
	Spread int64
	// Zero, One and I are those constants, and Z is e^(iθ).
	Zero, One, I, Z *Node

	nodes       map[form]*Node
	derivatives map[[2]*Node]*Node
	unproved    map[*Node]int // how often each has seemed to be 0 with no proof
	err         error
}

// NewGraph returns a graph that holds only the commonest nodes.
func NewGraph() *Graph {
	g := &Graph{nodes: map[form]*Node{}, derivatives: map[[2]*Node]*Node{}, unproved: map[*Node]int{}}
	g.Zero, g.One, g.I = g.Constant("0", zero), g.Constant("1", one), g.Constant("i", imaginaryUnit)
	g.Z = g.Exp(g.Mul(g.I, g.Angle(bigc.Angle{})))
	return g
}

var (
	zero, one     = rational(bigc.NewRat(0, 1)), rational(bigc.NewRat(1, 1))
	imaginaryUnit = NewConstant(exact.I, exact.I.Enclose)
)

func rational(x *bigc.Rat) *Constant {
	return NewConstant(exact.Rat(x), func(prec uint) ball.Ball { return ball.Rat(x, prec) })
}

// NewConstant returns the constant with an exact form, or nil, and a way to enclose it.
func NewConstant(x *exact.Sum, enclose func(prec uint) ball.Ball) *Constant {
	c := &Constant{Exact: x, Enclose: enclose}
	c.box = interval.Ball(c.Ball(64))
	return c
}

// Err returns the failure of the first constant that has no value.
func (g *Graph) Err() error { return g.err }

// node returns the node of a form, and whether it is new.
func (g *Graph) node(f form) (n *Node, fresh bool) {
	if n, known := g.nodes[f]; known {
		return n, false
	}
	n = &Node{form: f, id: len(g.nodes), real: f.isReal(), nonnegative: f.isNonnegative()}
	n.imaginary, n.unimodular = f.isImaginary(), f.isUnimodular()
	for _, operand := range [...]*Node{f.x, f.y} {
		if operand != nil {
			n.height = max(n.height, operand.height+1)
		}
	}
	g.nodes[f] = n
	return n, true
}

// Constant returns the node of c. Constants of one name must be equal.
func (g *Graph) Constant(name string, c *Constant) *Node {
	n, fresh := g.node(form{name: name})
	if fresh {
		n.constant, n.real, n.nonnegative = c, c.box.IsReal(), c.box.IsReal() && c.box.Re.Deficit().IsZero()
		n.imaginary = c.box.Re.IsZero()
		if g.err == nil {
			g.err = c.Ball(64).Err()
		}
	}
	return n
}

// Int returns the constant k.
func (g *Graph) Int(k int) *Node {
	name := strconv.Itoa(k)
	if n, known := g.nodes[form{name: name}]; known {
		return n
	}
	return g.Constant(name, rational(bigc.NewRat(int64(k), 1)))
}

// Angle returns θ − shift.
func (g *Graph) Angle(shift bigc.Angle) *Node {
	f := form{op: opAngle}
	if shift.Cmp(bigc.Angle{}) != 0 || precision.Undecided(shift) {
		f.k = len(g.nodes)
	}
	n, _ := g.node(f)
	n.shift = shift
	return n
}
