package analytic

import (
	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/expression/interval"
)

// An Op is the operation of a node.
type Op = op

// The operations, each made by the method of [Graph] of that name.
const (
	OpConstant = opConstant
	OpAngle    = opAngle
	OpAdd      = opAdd
	OpSub      = opSub
	OpMul      = opMul
	OpQuo      = opQuo
	OpPowInt   = opPowInt
	OpPow      = opPow
	OpExp      = opExp
	OpLog      = opLog
	OpSqrt     = opSqrt
	OpSin      = opSin
	OpCos      = opCos
	OpSeries   = opSeries
	OpConj     = opConj
	OpRe       = opRe
	OpIm       = opIm
	OpAbs      = opAbs
	OpUnit     = opUnit
	OpStep     = opStep
)

// Parts returns the operation of n and its operands, which are nil if it has fewer.
func (n *Node) Parts() (o Op, x, y *Node) { return n.op, n.x, n.y }

// Twin returns the a and b of a node that [Graph.TwinnedSum] made, and 1/(a − b). For any other they are nil.
// [Node.Parts] may have a and b in either order.
func (n *Node) Twin() (a, b, twin *Node) {
	if n.twin == nil {
		return nil, nil, nil
	}
	return n.twin.y.x, n.twin.y.y, n.twin
}

// Power returns the exponent of a node that [Graph.PowInt] made.
func (n *Node) Power() int { return n.k }

// Shift returns that of a node that [Graph.Angle] made.
func (n *Node) Shift() bigc.Angle { return n.shift }

// Series returns that of a node that [Graph.Series] made.
func (n *Node) Series() Series { return n.series }

// Import returns a constant of another graph as a node of g.
func (g *Graph) Import(constant *Node) *Node { return g.Constant(constant.name, constant.constant) }

// A Region is any set of values of the variable, which may be complex or unbounded.
// It encloses nodes by plain arithmetic on boxes, from those that it is given. Nodes are built
// for a real θ, with sqrt(θ²) = |θ| and im θ = 0, so off the real axis only analytic operations mean anything.
type Region struct{ pass *pass }

// Region returns the region on which θ lies in a box. The graph's only angle must be θ itself.
func (g *Graph) Region(theta interval.Box) Region {
	r := Region{g.Turn().newPass(0)}
	r.Give(g.Angle(bigc.Angle{}), theta)
	return r
}

// Give tells r that n is smooth, and has its values in a box.
func (r Region) Give(n *Node, box interval.Box) { r.GiveRange(n, box, true) }

// Unknown returns a new node, of which nothing is known but that it is smooth on r and has its values in a box.
func (r Region) Unknown(box interval.Box) *Node {
	n, _ := r.pass.node(form{name: "unknown", k: len(r.pass.nodes)})
	n.constant = &Constant{box: interval.Plane}
	r.Give(n, box)
	return n
}

// GiveRange tells r a box that holds the values of n, and whether that is smooth.
func (r Region) GiveRange(n *Node, box interval.Box, smooth bool) {
	r.pass.remember(n, &entry{box: box, smooth: smooth, germ: germ{ratZero, box}})
}

// Range encloses the values of n on r.
func (r Region) Range(n *Node) interval.Box { return r.pass.at(n).box }

// MayBeSingular is [Segment.MayBeSingular] for a region on which nothing else has been asked.
func (r Region) MayBeSingular(n *Node) bool { return !r.Smooth(n) && r.pass.singular }

// Smooth reports whether no part of n meets a pole, a jump or a branch point on r, or crosses a cut.
func (r Region) Smooth(n *Node) bool { return r.pass.at(n).smooth }
