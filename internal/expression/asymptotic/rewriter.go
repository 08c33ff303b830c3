package asymptotic

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/formula"
	"github.com/szego/szego/internal/expression/interval"
)

// farStart begins the ray on which guesses are made. Even log log v is large there.
var farStart = mag.Pow2(1 << 30)

// A rewriter writes the nodes of one graph, in x, as forms in another, in v.
type rewriter struct {
	*constants
	variable *analytic.Node // v
	// x is origin + offset.
	origin       bigc.Angle
	offset, zero *form
	crossing     *analytic.Crossing // nil unless the origin is one
	forms        map[*analytic.Node]*form

	logs     [levelTop + 1]*analytic.Node
	tower    [levelTop + 1]*element
	elements map[*analytic.Node]*element
	mixtures []mixture
	powers   map[*analytic.Node]*big.Rat // the exponents of the nodes that are negative powers of v

	// Guesses are made on the far ray. A condition is made only if it holds on the near one, which may be the same.
	far, near   analytic.Region
	nearStart   mag.Mag
	conditions  []condition
	smoothRests []*analytic.Node // that were proved to be 0, on the condition that they are smooth
	provings    [3]proving
	fastest     scale // that of the phase that grows fastest
	winding     Winding

	work, expanding int // the forms made from rests, and the rests that are being made
	// endless is nil, or the node of the old graph at which the work ran out. Those of earlier tries are
	// unexpanded: while one of them is rewritten, literal is set, and terms that cancel are left so.
	endless    *analytic.Node
	unexpanded []*analytic.Node
	literal    bool
}

// A condition is one on the range of a node, under which an identity holds.
type condition struct {
	node  *analytic.Node
	holds func(interval.Box) bool
}

func newRewriter(spread int64, nearStart mag.Mag) *rewriter {
	g := analytic.NewGraph()
	g.Spread = spread
	r := &rewriter{
		constants: newConstants(g), variable: g.Angle(bigc.Angle{}), zero: &form{unit: g.Zero},
		forms: map[*analytic.Node]*form{}, elements: map[*analytic.Node]*element{},
		powers: map[*analytic.Node]*big.Rat{},
	}
	r.far, r.nearStart = r.ray(farStart), nearStart
	if r.near = r.far; r.isEarly() {
		r.near = r.ray(nearStart)
	}
	r.buildTower()
	return r
}

func (r *rewriter) isEarly() bool { return r.nearStart.Less(farStart) }

// ray returns the region v ≥ start.
func (r *rewriter) ray(start mag.Mag) analytic.Region {
	ray := r.Region(interval.Real(interval.Between(start, mag.Inf())))
	for _, m := range r.mixtures {
		m.give(ray, start)
	}
	return ray
}

// holdsOn reports whether every identity that was used holds on a ray.
func (r *rewriter) holdsOn(ray analytic.Region) bool {
	fails := func(c condition) bool { return !c.holds(ray.Range(c.node)) }
	isRough := func(n *analytic.Node) bool { return !ray.Smooth(n) }
	return !r.failed && !slices.ContainsFunc(r.conditions, fails) && !slices.ContainsFunc(r.smoothRests, isRough)
}

func (r *rewriter) require(n *analytic.Node, holds func(interval.Box) bool) {
	r.conditions = append(r.conditions, condition{n, holds})
}

// eventually reports whether the range of n has a property on the near ray. If so, it makes that a condition.
func (r *rewriter) eventually(n *analytic.Node, holds func(interval.Box) bool) bool {
	if !holds(r.near.Range(n)) {
		return false
	}
	r.require(n, holds)
	return true
}

// need returns c. If that is nil, the rewriting fails, and goes on with any other.
func (r *rewriter) need(c *constant) *constant {
	if c == nil {
		r.failed = true
		return r.one
	}
	return c
}

// noteWinding records how fast a sine or an exponential with that phase oscillates.
func (r *rewriter) noteWinding(phase *form) {
	const power, exponential = 1 << 10, 1 << 39 // binary exponents on the far ray
	if !r.isZero(phase) && r.trend(r.combine(phase.scale, r.minusOne, r.fastest)) > 0 {
		r.fastest = phase.scale
	}
	switch size := r.far.Range(r.node(phase)).Least.Exponent(); {
	case size > exponential:
		r.winding = Exponentially
	case size > power:
		r.winding = max(r.winding, LikeAPower)
	}
}

// rewrite returns the form of a node of the old graph.
func (r *rewriter) rewrite(n *analytic.Node) *form {
	switch {
	case r.forms[n] != nil:
	case r.crossing != nil && n == r.crossing.Node:
		r.forms[n] = r.atCrossing(n)
	default:
		r.forms[n] = r.apply(n)
	}
	if r.endless == nil && r.work > mostWork {
		r.endless = n
	}
	return r.forms[n]
}

// atCrossing returns the form of the node whose value defines the origin. The rules give it a limit such as
// r·cos r, for the origin r. If the rest tends to 0, that is the true limit, and so is exactly that value.
func (r *rewriter) atCrossing(n *analytic.Node) *form {
	if _, first, second := n.Parts(); first != nil {
		r.rewrite(first)
		r.rewrite(cmp.Or(second, first))
	}
	r.postpone = true // if the value is 0, no ball can tell the limit from that
	x := r.apply(n)
	r.postpone = false
	settlesPostponed := r.postponed == nil || r.postponed == x.limit // no other constant may be left in doubt
	if settlesPostponed && len(x.scale) == 0 && x.rest != nil && r.tendsToZero(x.rest()) {
		value := r.linear(r.crossing.Value)
		r.known[x.limit.formula] = value
		return r.newForm(nil, x.unit, value, x.rest)
	}
	r.failed = r.failed || r.postponed != nil
	return x
}

// tendsToZero reports whether x is proved to do so.
func (r *rewriter) tendsToZero(x *form) bool {
	return x.scale.inTower() && r.trend(x.scale) < 0 && !r.far.Range(x.unit).Most.IsInf()
}

func (r *rewriter) apply(n *analytic.Node) *form {
	defer func(was bool) { r.literal = was }(r.literal)
	r.literal = slices.Contains(r.unexpanded, n)
	o, first, second := n.Parts()
	switch o {
	case analytic.OpConstant:
		return r.constant(r.Import(n))
	case analytic.OpAngle:
		return r.add(r.constant(formula.LowerAngle(r.Graph, r.origin.Sub(n.Shift()))), r.offset)
	case analytic.OpMul:
		if r.isOff(first) || r.isOff(second) { // the other factor is a case that does not apply
			return r.zero
		}
	}
	x := r.rewrite(first)
	switch o {
	case analytic.OpAdd:
		if a, b, twin := n.Twin(); twin != nil {
			return r.addTwinned(r.rewrite(a), r.rewrite(b), twin)
		}
		return r.add(x, r.rewrite(second))
	case analytic.OpSub:
		y := r.rewrite(second)
		if x.unit == r.One && len(x.scale)+len(y.scale) == 0 && y.limit == nil { // the graph knows 1 − sin² as cos²
			return &form{unit: r.Sub(r.One, y.unit)}
		}
		return r.add(x, r.neg(y))
	case analytic.OpMul:
		return r.mul(x, r.rewrite(second))
	case analytic.OpQuo:
		return r.mul(x, r.inv(r.rewrite(second)))
	case analytic.OpPowInt:
		return r.powInt(x, n.Power())
	case analytic.OpPow:
		if y := r.rewrite(second).limit; y != nil {
			return r.pow(x, y)
		}
		return r.exp(r.mul(r.rewrite(second), r.log(x)))
	case analytic.OpSqrt:
		return r.pow(x, r.half)
	case analytic.OpExp:
		return r.exp(x)
	case analytic.OpLog:
		return r.log(x)
	case analytic.OpSin, analytic.OpCos:
		return r.circular(o, x)
	case analytic.OpSeries:
		return r.series(n.Series(), x, nil)
	case analytic.OpConj:
		return r.conj(x)
	case analytic.OpRe:
		return r.re(x)
	case analytic.OpIm:
		return r.im(x)
	case analytic.OpAbs:
		return r.abs(x)
	case analytic.OpUnit:
		return r.direction(x)
	}
	return r.step(x)
}

// isOff reports whether n is a step that is 0.
func (r *rewriter) isOff(n *analytic.Node) bool {
	o, _, _ := n.Parts()
	return o == analytic.OpStep && r.isZero(r.rewrite(n))
}

// constant returns the form of a node of the new graph that is a constant.
func (r *rewriter) constant(n *analytic.Node) *form { return r.newForm(nil, n, r.leaf(n), nil) }
