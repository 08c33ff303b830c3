package enclosed

import (
	"container/heap"
	"context"
	"math"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/circle/integral/divergence"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/asymptotic"
)

// A track is a function of the variable that its panels are in. That is θ, or else the v of a chart.
type track struct {
	graph *analytic.Graph
	f     *analytic.Node
	// z is e^(iθ), and drift is the distance of θ from a real constant, or nil if θ is the variable.
	// They serve the moments past the first.
	z, drift *analytic.Node
	// changes counts the changes of variable. After any, end is the θ that the track leads to.
	changes int
	end     float64
	// turned says that it is a wave that has left the real axis, and leftover that it is what such waves left behind.
	turned, leftover bool
	// assumed says that a chart on the way took a constant for 0.
	assumed bool
}

// poleCause returns the cause of failure where t has no integral. If t rests on an assumption, the function may have.
func (t *track) poleCause() divergence.Cause {
	if t.assumed {
		return divergence.NoDecay
	}
	return divergence.Pole
}

// A tail is the part of a track from some point out to infinity.
type tail struct {
	// chart bounds it, in the v for which the track's variable is direction·v.
	chart     *asymptotic.Chart
	early     *asymptotic.Chart // is nil, or may bound it before that holds
	direction int
	from      bigc.Angle // a v of at least 3
	stretches int        // that have been taken off it

	// Any of these may take over, once it is valid. own is the chart's own track, in which nothing cancels.
	own      *track
	contours *asymptotic.Contours
	periods  *asymptotic.Periods
	next     *change
}

// A change leads from one track to another.
type change struct {
	path  asymptotic.Path
	chart *asymptotic.Chart
	track *track
	// first is the binary exponent of the distance at which it was first tried, once it has been. nextEarly is
	// how many bits farther along the path an early chart is to be tried.
	tried            bool
	first, nextEarly int
}

// progress returns how many bits farther along its path a distance is than that at which c was first tried.
func (c *change) progress(distance bigc.Angle) int {
	size := distance.Approx(1).Exponent()
	if !c.tried {
		c.tried, c.first = true, size
	}
	return max(size-c.first, c.first-size)
}

// changeOf returns the change of a track along a path to an end. It is nil if nothing is known of the decay there.
func (in *integration) changeOf(t *track, path asymptotic.Path, end float64) *change {
	chart := asymptotic.New(t.graph, t.f, path)
	if chart == nil {
		return nil
	}
	return &change{path: path, chart: chart, track: in.trackOf(chart, t, end), nextEarly: 6}
}

// straightened returns the change that makes plain waves of the oscillations of a chart of t, or nil.
func (in *integration) straightened(t *track, chart *asymptotic.Chart, end float64) *change {
	if path, ok := chart.Straightened(); ok && in.n == 0 && !t.turned {
		if c := in.changeOf(t, path, end); c != nil && (c.chart.Contours() != nil || c.chart.Periods() != nil) {
			return c
		}
	}
	return nil
}

// trackOf returns the track of a chart of t.
func (in *integration) trackOf(chart *asymptotic.Chart, t *track, end float64) *track {
	next := &track{graph: chart.Graph, f: chart.F, changes: t.changes + 1, end: end, turned: t.turned}
	next.assumed = t.assumed || chart.Assumed()
	switch {
	case in.n == 0:
	case t.drift == nil:
		next.z, next.drift = chart.Carry(t.z), chart.Distance()
	default:
		next.z, next.drift = chart.Carry(t.z), chart.Carry(t.drift)
	}
	return next
}

// follow replaces p by the tail past a distance along a change, if that can start there.
func (in *integration) follow(ctx context.Context, p *panel, c *change, distance bigc.Angle) (done bool, err error) {
	from, far := c.path.Start(distance), c.progress(distance)
	rest := tail{chart: c.chart, direction: 1, from: from, own: c.track}
	// A singularity on the way is better met in the old variable, where it may have an exact place.
	// None is expected past the detail of the constants, where a unit may yet look unbounded.
	serves := (*asymptotic.Chart).RegularFrom
	if far >= endDepth+finestDetail(in.graph) || !c.chart.Regular {
		serves, c.nextEarly = (*asymptotic.Chart).HoldsFrom, 0
	}
	if serves(c.chart, from) {
		return true, in.openTail(ctx, c.track, rest, p.share)
	}
	if far < c.nextEarly {
		return false, nil
	}
	rest.early, c.nextEarly = asymptotic.NewEarly(p.graph, p.f, c.path, from), 2*far
	first := in.trackOf(rest.early, p.track, c.track.end)
	if !serves(rest.early, from) {
		return false, nil
	}
	disclose(ctx, rest.early)
	return true, in.openTail(ctx, first, rest, p.share)
}

// disclose tells the run under way what a chart takes on trust.
func disclose(ctx context.Context, chart *asymptotic.Chart) {
	if chart.Assumed() {
		precision.Assume(ctx, "a part of the function is taken to be 0 at a singular point, "+
			"where it cannot be told from 0")
	}
}

// startTail queues a tail that has no chart yet.
func (in *integration) startTail(ctx context.Context, t *track, direction int, from bigc.Angle, share float64) error {
	chart := asymptotic.New(t.graph, t.f, asymptotic.Path{Direction: direction, Distance: asymptotic.Linear})
	if chart == nil {
		return in.failAt(divergence.NoDecay, t.endOf(direction))
	}
	own := in.trackOf(chart, t, t.endOf(direction))
	return in.openTail(ctx, t, tail{chart: chart, direction: direction, from: from, own: own}, share)
}

func (t *track) endOf(direction int) float64 {
	if t.changes > 0 {
		return t.end
	}
	return math.Inf(direction)
}

// openTail chooses how a tail is to be summed, and queues it.
func (in *integration) openTail(ctx context.Context, t *track, rest tail, share float64) error {
	const mostChanges = 4
	decay, end := rest.chart.Decay, t.endOf(rest.direction)
	if in.n == 0 && !t.turned && !t.leftover && decay != asymptotic.Divergent {
		rest.contours = rest.chart.Contours()
	}
	if in.n == 0 && !t.turned && rest.contours == nil && decay == asymptotic.Slow {
		rest.periods = rest.chart.Periods()
	}
	mayStraighten := t.changes == 0 || t.leftover && t.changes < 2*mostChanges
	if !rest.hasWayOut() && mayStraighten && decay != asymptotic.Steep && decay != asymptotic.Divergent {
		rest.next = in.straightened(t, rest.chart, end)
	}
	slow := decay == asymptotic.Slow || decay == asymptotic.Steep && in.setsInLate(t, rest)
	if slow && !rest.hasWayOut() && t.changes < mostChanges {
		rest.next = in.changeOf(t, asymptotic.Path{Direction: rest.direction, Distance: asymptotic.Exponential}, end)
	}
	switch {
	case decay == asymptotic.Divergent, rest.next != nil && rest.next.chart.Decay == asymptotic.Divergent:
		return in.failAt(t.poleCause(), end)
	case decay != asymptotic.Steep && !rest.hasWayOut():
		return in.failAt(divergence.NoDecay, end)
	}
	disclose(ctx, rest.chart)
	in.pushTail(&panel{track: t, share: share}, rest)
	return nil
}

// hasWayOut reports whether t can end in another way than by becoming negligible.
func (t *tail) hasWayOut() bool { return t.contours != nil || t.periods != nil || t.next != nil }

// setsInLate reports whether a steep tail would take many stretches before it has a bound, as that
// of x^(1e-30 − 1) at 0 would. One more change of variable makes a plain peak of it.
func (in *integration) setsInLate(t *track, rest tail) bool {
	many := 16
	if t.changes == 0 { // the function's own features, such as a distant peak, are better met in x
		many += finestDetail(in.graph)
	}
	far := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(many)))
	return rest.mass(rest.from.Add(bigc.NewAngle(far, nil))).IsInf()
}

func (in *integration) pushTail(p *panel, rest tail) {
	in.made++
	mass := rest.mass(rest.from)
	heap.Push(&in.waiting, &panel{track: p.track, share: p.share, tail: &rest, mass: mass, serial: in.made})
}

// mass bounds the integral of |f| over the part of t from a start on.
func (t *tail) mass(start bigc.Angle) mag.Mag {
	if t.early == nil {
		return t.chart.Mass(start)
	}
	return mag.Min(t.chart.Mass(start), t.early.Mass(start))
}

// takeTail drops a tail, or hands it on, or else takes a stretch off it.
func (in *integration) takeTail(ctx context.Context, p *panel) error {
	rest := *p.tail
	if !mag.Max(in.tolerance(mag.Mag{}), in.most.Ldexp(-int64(in.deepest()))).Less(p.mass) {
		in.drop(p.mass, p.mass)
		return nil
	}
	if rest.contours != nil {
		if lines := rest.contours.From(rest.from); lines != nil {
			disclose(ctx, rest.chart)
			return in.turn(ctx, p, lines)
		}
	}
	if rest.periods != nil && rest.chart.RegularFrom(rest.from) {
		return in.sumPeriods(ctx, p)
	}
	if rest.next != nil {
		if done, err := in.follow(ctx, p, rest.next, rest.from); done {
			return err
		}
	}
	if rest.next == nil && p.track != rest.own && rest.chart.RegularFrom(rest.from) {
		p.track, rest.direction = rest.own, 1
	}
	switch end := p.endOf(rest.direction); {
	case rest.stretches > in.deepest()+finestDetail(in.graph):
		return in.failAt(divergence.NoDecay, end)
	case in.windsTooLong(p.track, rest, p.mass):
		return in.failAt(divergence.TooFast, end)
	}
	stretch := rest.takeStretch(p.graph)
	p.share /= 2
	in.pushTail(p, rest)
	return in.open(p.track, stretch, p.share)
}

// takeStretch takes off t a segment of g that is as long as all that went before.
func (t *tail) takeStretch(g *analytic.Graph) *analytic.Segment {
	from, to := t.from, t.from.Add(t.from)
	t.from, t.stretches = to, t.stretches+1
	return t.segment(g, from, to)
}

// segment returns the part of t between two values of v, as a segment of g.
func (t *tail) segment(g *analytic.Graph, from, to bigc.Angle) *analytic.Segment {
	if t.direction < 0 {
		return g.Segment(to.Neg(), from.Neg())
	}
	return g.Segment(from, to)
}

// turn queues the waves of a tail, each on its line, and its remainder.
func (in *integration) turn(ctx context.Context, p *panel, lines []asymptotic.Line) error {
	rest, share := p.tail, p.share/float64(2*len(lines)+1)
	trackOf := func(g *analytic.Graph, f *analytic.Node) *track {
		return &track{
			graph: g, f: f, changes: p.changes + 1, end: p.endOf(rest.direction),
			turned: true, assumed: p.assumed || rest.chart.Assumed(),
		}
	}
	for _, line := range lines {
		wave := trackOf(line.Graph, line.F)
		if err := in.open(wave, line.Graph.Segment(bigc.Angle{}, TailStart), share); err != nil {
			return err
		}
		if err := in.startTail(ctx, wave, 1, TailStart, share); err != nil {
			return err
		}
	}
	leftover := trackOf(rest.chart.Graph, rest.contours.Remainder)
	leftover.turned, leftover.leftover = false, true // its waves may be plain in another variable
	return in.startTail(ctx, leftover, 1, rest.from, share)
}
