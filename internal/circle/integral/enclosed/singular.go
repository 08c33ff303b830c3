package enclosed

import (
	"context"
	"errors"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/circle/integral/divergence"
	"github.com/szego/szego/internal/circle/integral/sampled"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/batch"
)

// endDepth is how many bits finer than the detail of a function an end piece is that is only sampled.
const endDepth = 64

// finestDetail returns the depth down to which the constants of a function may give it features.
func finestDetail(g *analytic.Graph) int {
	const most = 4096
	return int(min(3*g.Spread, most))
}

// takeUnbounded deals with a panel on which the integral of |f| has no bound. It tries, in this order:
//
//  1. a chart, at an end that has one, for which it may halve on;
//  2. a split at the singular point, and at the depths 8, 16, 32, … a bound on |f| by a closer look;
//  3. from the depth [lastSimple] on, a bound on the integral of |f| alone.
//
// It gives up at a depth past the detail of the constants, and sooner if a pole or a power is seen.
func (in *integration) takeUnbounded(ctx context.Context, p *panel) error {
	const leastDepth = 256
	if done, err := in.takeEnd(ctx, p); done {
		return err
	}
	f, depth, detail, side := p.f, p.Depth(), finestDetail(in.graph), p.End()
	if side >= 0 && p.ends[side].change != nil { // its chart may yet hold
		return in.split(p, p.Halves())
	}
	switch growth := p.Growth(f); {
	case growth == analytic.Pole && depth >= endDepth:
		return in.fail(p.poleCause(), p)
	case growth == analytic.Singular && depth >= endDepth+detail, depth > leastDepth+detail:
		return in.giveUp(ctx, p)
	}
	if parts := in.splitAtSingularPoint(p); parts != nil {
		return in.split(p, parts)
	}
	if depth >= p.nextLook {
		p.nextLook = 2 * depth
		if p.most = p.BoundNearZeros(f); !p.most.IsInf() {
			return in.push(p, p.Segment)
		}
		if depth >= lastSimple && !p.Mass(f).IsInf() {
			p.integrable = true
			return in.push(p, p.Segment)
		}
	}
	return in.split(p, p.Halves())
}

// The search for a singular point starts at the depth firstSearch. If it has an exact place, it has most likely
// been found after mostSearches, by the depth lastSimple.
const firstSearch, mostSearches, lastSimple = 8, 12, 32

// splitAtSingularPoint looks now and then for an exact singular point in a panel with no special end. It returns
// the parts on either side, or nil.
func (in *integration) splitAtSingularPoint(p *panel) []*analytic.Segment {
	depth := p.Depth()
	if depth < p.nextSearch || p.End() >= 0 || p.changes > 0 {
		return nil
	}
	p.nextSearch = depth + 2 // often, since each halving next to sin(1/t) doubles the work
	if p.searches++; p.searches >= mostSearches {
		p.nextSearch = 2 * depth
	}
	parts, crossing := p.SplitAtSingularPoint(p.f)
	if parts == nil || crossing != nil && in.onlyHalves {
		return nil
	}
	if p.atBreak, p.ends, p.searches = false, new([2]end), 0; crossing != nil {
		in.crossings = append(in.crossings, crossing)
	}
	return parts
}

// shrinksTooSlowly reports whether halving a panel about a singularity, with no chart, gains under a bit in eight.
func (in *integration) shrinksTooSlowly(p *panel) bool {
	const halvingsPerBit = 8
	gained := min(max(0, in.most.Quo(p.mass).Exponent()), int64(in.deepest()))
	return p.Depth() > 2*endDepth+finestDetail(in.graph)+halvingsPerBit*int(gained)
}

// giveUp samples a panel that cannot be bounded if it is at a break, and otherwise fails.
func (in *integration) giveUp(ctx context.Context, p *panel) error {
	switch {
	case p.Range(p.f).Least.IsZero() && errors.Is(p.Middle(p.f, 1).Err(), ball.ErrOverflow):
		return errTooLarge
	case p.End() >= 0 && p.atBreak && !in.onlyHalves && !p.HasUnderflow(p.f):
		return in.sampleEnd(ctx, p)
	}
	return in.fail(divergence.Unbounded, p)
}

// sampleEnd sums a panel at a break where f has no bound, by the tanh-sinh rule, which proves nothing.
func (in *integration) sampleEnd(ctx context.Context, p *panel) error {
	precision.Assume(ctx, "the function has no bound at a break, and next to that it is only sampled")
	at, other := p.endAt(p.End()), p.endAt(1-p.End())
	p.Range(p.f)
	f := func(theta bigc.Angle, prec uint) (*bigc.Complex, error) {
		depth := uint(max(0, -theta.Sub(at).Approx(1).Exponent()))
		for work := prec; ; work += max(work, depth+prec/2) {
			b := p.At(p.f, theta, work)
			switch last := work > p.MostBits(prec)+4*depth; {
			case b.Err() == nil && (last || !mag.OfDown(b.Mid()).Ldexp(16).Rounding(prec).Less(b.Radius())):
				return b.Mid(), nil
			case last:
				return nil, in.fail(divergence.Divergent, p)
			}
		}
	}
	values, points, err := sampled.End(ctx, f, at, other.Sub(at), in.target)
	if rough, failed := errors.AsType[*divergence.Error](err); failed {
		return in.fail(rough.Cause, p)
	} else if err != nil {
		return err
	}
	prec := in.moments.Prec()
	terms := []weighted{newWeighted(batch.Around(values, mag.Mag{}, prec), batch.Around(points, mag.Mag{}, prec))}
	size, _ := totals(terms)
	in.drop(size.Rounding(in.target+guardBits), size.Ldexp(1))
	return in.add(ctx, terms)
}
