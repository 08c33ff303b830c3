package enclosed

import (
	"container/heap"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/base/progress"
	"github.com/szego/szego/internal/circle/integral/divergence"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/asymptotic"
)

const (
	// mostWaiting bounds the panels that wait, and mostRemembered those that keep their ranges meanwhile.
	mostWaiting, mostRemembered = 1 << 15, 1 << 9
	// progressUnits is the number of units of progress in an integral.
	progressUnits = 1 << 20
)

var (
	errTooLarge = fmt.Errorf("the function is too large, %w of 2^%d: rescale it", bigc.ErrLimit, limits.OperandExponent)
	errTooSmall = fmt.Errorf("the integral is too small, %w of 2^-%d: rescale it", bigc.ErrLimit, limits.OperandExponent)
)

// A panel is a segment of a track, or else a tail of one.
type panel struct {
	*analytic.Segment
	*track
	tail *tail
	// most bounds |f| on the panel, and mass bounds its integral.
	most, mass mag.Mag
	// ends are the special ones of the segment's arc, and atBreak says that they are those of a piece.
	ends    *[2]end
	atBreak bool
	// integrable says that f has a singularity near, with no exact place, whose integral has been bounded.
	integrable bool
	// If f is still not smooth, nextSearch is the depth at which to look for a singular point, and nextLook
	// that at which to look for a bound.
	nextSearch, nextLook int
	searches             int // so far
	// unexplored says that it has no bound, and no search for a singular point or a chart has been made on it.
	unexplored bool
	serial     int
	share      float64 // of the progress
}

// A queue holds the panels that wait, the one with the greatest bound first. So a
// peak is summed before its skirts, which need no accuracy of their own. Among
// those with no bound the latest is first, so that a pole is found in one descent. But
// the unexplored come before it, or a hopeless point would wait for all its neighbours.
type queue []*panel

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	order := q[i].mass.Cmp(q[j].mass)
	if order == 0 && q[i].unexplored != q[j].unexplored {
		return q[i].unexplored
	}
	return order > 0 || order == 0 && q[i].serial > q[j].serial
}
func (q *queue) Push(p any) { *q = append(*q, p.(*panel)) }
func (q *queue) Pop() any {
	last := len(*q) - 1
	p := (*q)[last]
	(*q)[last], *q = nil, (*q)[:last]
	return p
}

// An integration is Petras's method at work.
type integration struct {
	sum
	graph        *analytic.Graph
	place        func(float64) string
	target       uint // the bits wanted
	waiting      queue
	made, splits int // so far
	shortest     int // the depth of the shortest piece
	probed       int // the number of splits at the last look for endless oscillation
	// onlyHalves says that singular ends get no charts, and failedInChart that the last failure was on
	// the track of one.
	onlyHalves, failedInChart bool
	lastEllipse               int                  // that a rule was planned on
	crossings                 []*analytic.Crossing // that have become ends
	// pieces are those of the integrand. recut is nil, or better ones to start again with.
	pieces, recut []Piece
	// looseness is the bits by which a panel's bound is thought to exceed its integral of |f|.
	looseness int64
}

// petras integrates f by panels. A chart may hide what made a function smooth, as it does where that runs
// along a cut. If that is the failure, the ends are halved instead, which is slow but may be enough.
func petras(ctx context.Context, f Integrand, n int, prec uint) (Moments, error) {
	fresh := func(onlyHalves bool) *integration {
		return &integration{
			sum: newSum(n, prec), graph: f.Graph, place: f.Place,
			target: prec, looseness: guardBits, onlyHalves: onlyHalves,
		}
	}
	in := fresh(false)
	m, err := in.run(ctx, f)
	for in.recut != nil {
		f.Pieces, in = in.recut, fresh(false)
		m, err = in.run(ctx, f)
	}
	if slices.ContainsFunc(in.crossings, (*analytic.Crossing).Lost) {
		return fresh(true).run(ctx, f)
	}
	if in.failedInChart {
		if m, again := fresh(true).run(ctx, f); !errors.As(again, new(*divergence.Error)) {
			return m, again
		}
	}
	return m, err
}

func (in *integration) run(ctx context.Context, f Integrand) (Moments, error) {
	if err := in.start(ctx, f); err != nil {
		return Moments{}, err
	}
	stage := progress.Begin(ctx, "integrating", progressUnits)
	defer stage.End()
	for len(in.waiting) > 0 {
		p, waiting := heap.Pop(&in.waiting).(*panel), len(in.waiting)
		err := ctx.Err()
		if err == nil {
			err = in.take(ctx, p)
		}
		if err != nil {
			in.failedInChart = p.mayBlameChart(err)
			return Moments{}, err
		}
		if len(in.waiting) == waiting {
			stage.Add(int(p.share * progressUnits))
		}
	}
	return in.result(ctx)
}

// mayBlameChart reports whether a failure on p may be due to the chart of a finite end, and not to the function.
func (p *panel) mayBlameChart(err error) bool {
	failure, ofIntegral := errors.AsType[*divergence.Error](err)
	endless := p.tail != nil && p.tail.chart.Winding == asymptotic.Exponentially
	return ofIntegral && failure.Cause != divergence.Pole && !endless && p.changes > 0 && !math.IsInf(p.end, 0)
}

// start queues the pieces and the tails of f.
func (in *integration) start(ctx context.Context, f Integrand) error {
	in.pieces = f.Pieces
	share := 1 / float64(len(f.Pieces)+len(f.Tails))
	for _, t := range f.Tails {
		if err := in.startTail(ctx, &track{graph: f.Graph, f: t.F}, t.Direction, t.From, share); err != nil {
			return err
		}
	}
	for _, piece := range f.Pieces {
		t := &track{graph: f.Graph, f: piece.F, z: f.Graph.Z}
		whole := f.Graph.Segment(piece.From, piece.To)
		in.shortest = max(in.shortest, whole.Depth())
		if err := in.open(t, whole, share); err != nil {
			return err
		}
	}
	return nil
}

// open queues a whole arc of a track.
func (in *integration) open(t *track, whole *analytic.Segment, share float64) error {
	// A search on the whole arc would cut it afresh, and lose its special ends.
	first := max(firstSearch, whole.Depth()+1)
	p := &panel{track: t, most: mag.Inf(), ends: new([2]end), atBreak: t.changes == 0, share: share,
		nextSearch: first, nextLook: first}
	return in.push(p, whole)
}

// push queues parts of a panel.
func (in *integration) push(parent *panel, parts ...*analytic.Segment) error {
	for _, s := range parts {
		p := *parent
		box := s.Range(p.f)
		in.made++
		p.Segment, p.most, p.serial, p.share = s, mag.Min(p.most, box.Most), in.made, p.share/float64(len(parts))
		if p.mass = p.most.Mul(s.Width()); p.mass.IsInf() && p.integrable {
			p.mass = p.singularMass()
		}
		side := s.End()
		p.unexplored = p.mass.IsInf() && p.changes == 0 &&
			(side < 0 && s.Depth() <= firstSearch || side >= 0 && !p.ends[side].tried)
		switch {
		case s.Err() != nil:
			return invalid.Errorf("%w near %s: change the function", s.Err(), in.name(p.where()))
		case box.Least.Exponent() > limits.OperandExponent:
			return errTooLarge
		case len(in.waiting) > mostRemembered:
			s.Forget()
		}
		heap.Push(&in.waiting, &p)
	}
	return nil
}

// where returns the point that a failure on p is due to: an end that p leads to or touches, 0, or else its middle.
func (p *panel) where() float64 {
	switch theta := p.Theta(); {
	case p.changes > 0:
		return p.end
	case p.End() >= 0:
		return p.endAt(p.End()).Float64()
	case p.Width().Ldexp(1).Less(mag.Float(theta)):
		return theta
	}
	return 0
}

func (in *integration) name(theta float64) string {
	if in.place == nil {
		return fmt.Sprintf("θ = %.6g", theta)
	}
	return in.place(theta)
}

func (in *integration) fail(cause divergence.Cause, p *panel) error {
	if cause != divergence.Pole && p.DividesByZero(p.f) {
		cause = divergence.NoValue
	}
	return in.failAt(cause, p.where())
}

func (in *integration) failAt(cause divergence.Cause, theta float64) error {
	if in.place == nil {
		return divergence.At(cause, theta)
	}
	return &divergence.Error{Cause: cause, Theta: theta, Place: in.place(theta)}
}

// tolerance returns the error that a part may have of an integral whose size is at least scale.
func (in *integration) tolerance(scale mag.Mag) mag.Mag {
	return mag.Max(mag.Max(in.size, scale).Ldexp(-int64(in.target)-guardBits), analytic.Negligible)
}

// deepest returns the number of halvings past which a part is left to the radius. Without it, a jump in a
// function that is otherwise 0 would never be negligible. It is twice the bits wanted, so that such an integral
// is seen to be 0, and what the constants may need. Too few would only cost a second run.
func (in *integration) deepest() int {
	return 2*int(in.target) + 2*endDepth + 3*int(in.graph.Spread) + in.shortest
}

// take sums a panel, or else queues its parts.
func (in *integration) take(ctx context.Context, p *panel) error {
	switch {
	case p.tail != nil:
		return in.takeTail(ctx, p)
	case p.mass.IsInf():
		return in.takeUnbounded(ctx, p)
	case !in.tolerance(mag.Mag{}).Less(p.mass), p.Depth() > in.deepest() && !p.integrable:
		in.drop(p.mass, p.mass)
		return nil
	case p.integrable && in.shrinksTooSlowly(p):
		return in.giveUp(ctx, p)
	}
	tolerance := in.tolerance(p.mass.Ldexp(-in.looseness))
	f, pruned := p.Prune(p.f, tolerance.QuoDown(p.Width()))
	if p.Smooth(f) {
		if done, err := in.takeSmooth(ctx, p, f, pruned, tolerance); done || err != nil {
			return err
		}
		return in.split(p, p.Halves())
	}
	return in.takeRough(ctx, p, tolerance)
}

// takeRough deals with a panel on which f is not smooth. It looks for the place of the trouble.
func (in *integration) takeRough(ctx context.Context, p *panel, tolerance mag.Mag) error {
	if done, err := in.takeEnd(ctx, p); done {
		return err
	}
	if in.oscillatesEndlessly(p) {
		return in.fail(divergence.TooFast, p)
	}
	// A sliver that is cut out about a branch point leaves two parts that are no smoother, and hides its exact place.
	if !p.most.IsInf() && (!p.MayBeSingular(p.f) || p.changes > 0 || p.searches >= mostSearches) {
		if parts := p.Isolate(int(p.mass.Quo(tolerance).Exponent()) + 2*guardBits); parts != nil {
			return in.split(p, parts)
		}
	}
	if parts := in.splitAtSingularPoint(p); parts != nil {
		return in.split(p, parts)
	}
	return in.split(p, p.Halves())
}

// split queues the parts of a panel, unless there have been too many.
func (in *integration) split(p *panel, parts []*analytic.Segment) error {
	const panelsPerBit, checkEvery = 256, 64
	in.splits++
	switch {
	case in.splits%checkEvery == 0 && p.Undecided(p.f):
		return in.fail(divergence.Undecided, p)
	case len(in.waiting) > mostWaiting || in.splits > 2*mostWaiting+panelsPerBit*int(in.target)+in.n:
		return in.fail(divergence.TooFast, p)
	}
	return in.push(p, parts...)
}
