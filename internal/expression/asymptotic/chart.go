package asymptotic

import (
	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
)

// A Chart is a function f(x) along a path. It is valid on the rays v ≥ V for which [Chart.HoldsFrom]
// says so. It is not safe for concurrent use.
type Chart struct {
	// Graph has v for its angle, and F is f·|dx/dv| in it.
	Graph *analytic.Graph
	F     *analytic.Node
	Decay Decay
	// Regular says that F has no singular points far out. Those of log|sin v| never end, but it still has a Mass.
	Regular bool
	// Winding says how fast the fastest of the oscillations of f is, in v.
	Winding Winding

	r        *rewriter
	path     Path
	source   *analytic.Node // f
	speed, f *form
	// once and twice are F times v and v².
	once, twice *analytic.Node
}

// A Decay says how a function behaves as v tends to ∞.
type Decay int

// Of these only Divergent is proved. The others say what is worth trying.
const (
	Unknown   Decay = iota
	Divergent       // its integral diverges
	Slow            // it falls faster than 1/v, but only like a power or so
	Steep           // it falls faster than a high power
)

// A Winding says how the phase of an oscillation grows.
type Winding int

// The kinds of winding.
const (
	Slowly Winding = iota // like a power of log v, if at all
	LikeAPower
	Exponentially
)

// New returns the chart of the node f of g along a path. It is nil if f has no form that is valid far out,
// or if nothing bounds its singular points there.
func New(g *analytic.Graph, f *analytic.Node, path Path) *Chart {
	c := newChart(g, f, path, farStart)
	c.Decay, c.Regular = c.decay(), c.regularOn(c.r.far)
	if !c.Regular && (c.Decay == Slow || !c.r.holdsOn(c.r.far) || bound(c.r.far, c.twice).IsInf()) {
		return nil
	}
	return c
}

// NewEarly returns a chart that tries to hold from a start of at least 3 on. It serves until that of [New] holds,
// as for |log x + 1000| it does only from v = 1000. Its terms may cancel, and it has no Decay.
func NewEarly(g *analytic.Graph, f *analytic.Node, path Path, start bigc.Angle) *Chart {
	return newChart(g, f, path, lower(start))
}

func newChart(g *analytic.Graph, f *analytic.Node, path Path, nearStart mag.Mag, unexpanded ...*analytic.Node) *Chart {
	const mostTries = 3
	r := newRewriter(g.Spread, nearStart)
	r.unexpanded = unexpanded
	c := &Chart{Graph: r.Graph, r: r, path: path, source: f, speed: r.follow(path)}
	c.f = r.mul(r.rewrite(f), c.speed)
	// An expansion that found no first term leaves thousands of nodes, and conditions that hold only late.
	switch {
	case r.endless != nil && path.Cautious:
		r.failed = true
	case r.endless != nil && len(unexpanded) < mostTries:
		return newChart(g, f, path, nearStart, append(unexpanded, r.endless)...)
	}
	c.F, c.Winding = r.node(c.f), r.winding
	c.once, c.twice = r.node(c.f.at(r.timesPower(c.f.scale, 1))), r.node(c.f.at(r.timesPower(c.f.scale, 2)))
	return c
}

func (c *Chart) decay() Decay {
	const steep = -1 << 36 // the binary exponent of v^−64 on the far ray
	r := c.r
	switch {
	case bound(r.far, c.twice).Exponent() < steep:
		return Steep
	case r.trend(r.timesPower(c.f.scale, 1)) < 0:
		return Slow
	case !r.assumed && !r.far.Range(c.once).Convex().Least.IsZero(): // v·F stays in a half plane that is away from 0
		return Divergent
	}
	return Unknown
}

// MayBranch reports whether F may have branch points all along, as √(cos v) has.
func (c *Chart) MayBranch() bool { return c.r.ray(farStart).MayBeSingular(c.f.unit) }

// Carry returns another function of x as one of v.
func (c *Chart) Carry(n *analytic.Node) *analytic.Node { return c.r.node(c.r.rewrite(n)) }

// Distance returns the node of |x − Origin|.
func (c *Chart) Distance() *analytic.Node { return c.r.exponential(c.r.offset.scale) }

// Assumed reports whether the chart takes a constant for 0 that it could only not tell from 0.
func (c *Chart) Assumed() bool { return c.r.assumed }

// HoldsFrom reports whether F, and all that was carried, is valid for v ≥ start.
func (c *Chart) HoldsFrom(start bigc.Angle) bool {
	least := lower(start)
	return !least.Less(mag.Int(leastStart)) && c.r.holdsOn(c.r.ray(least))
}

// RegularFrom reports whether F is valid for v ≥ start, and is also seen to have no singularity there.
func (c *Chart) RegularFrom(start bigc.Angle) bool {
	least := lower(start)
	return !least.Less(mag.Int(leastStart)) && c.regularOn(c.r.ray(least))
}

func (c *Chart) regularOn(ray analytic.Region) bool {
	return c.r.holdsOn(ray) && !ray.Range(c.f.unit).Most.IsInf()
}

// Mass bounds the integral of |f·dx/dv| over v ≥ start. It may be +Inf.
func (c *Chart) Mass(start bigc.Angle) mag.Mag {
	if least := lower(start); !least.Less(mag.Int(leastStart)) {
		if ray := c.r.ray(least); c.r.holdsOn(ray) {
			return bound(ray, c.twice).Quo(least)
		}
	}
	return mag.Inf()
}

// bound returns a B for which the integral of |n|/v² over a ray v ≥ V ≥ 3 is at most B/V. It is a bound on |n|,
// or if n has singular points all along, as log|sin v| has, on its integral over any length of 2π.
func bound(ray analytic.Region, n *analytic.Node) mag.Mag {
	if most := ray.Range(n).Most; !most.IsInf() {
		return most
	}
	return ray.Mass(n)
}

// lower bounds from below a start that is not negative.
func lower(start bigc.Angle) mag.Mag { return ball.Angle(start, 64).Lower() }
