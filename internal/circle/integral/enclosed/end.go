package enclosed

import (
	"context"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/circle/integral/divergence"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/asymptotic"
)

// An end is a special end of an arc. All the panels that touch it share this.
type end struct {
	tried bool
	// nextTry is the depth at which to ask again whether its chart holds.
	nextTry int
	// change moves it to infinity. It is nil if the function is smooth there, or has no chart.
	change *change
	// bound is nil, or a change whose chart serves only to bound the panels at the end.
	bound *change
}

// singularMass bounds the integral of |f| over a panel on which f has no bound.
func (p *panel) singularMass() mag.Mag {
	side := p.End()
	if side < 0 || p.ends[side].bound == nil {
		return p.Mass(p.f)
	}
	from, to := p.Ends()
	c := p.ends[side].bound
	return c.chart.Mass(c.path.Start(to.Sub(from)))
}

// takeEnd makes a tail of a short panel that touches a singular point, if it can.
func (in *integration) takeEnd(ctx context.Context, p *panel) (done bool, err error) {
	const longest = 0.049 // below e^−3, where a chart may start
	side := p.End()
	if side < 0 || p.changes > 0 || in.onlyHalves || !p.Width().Less(mag.Float(longest)) {
		return false, nil
	}
	e := &p.ends[side]
	if !e.tried {
		if e.tried, e.change = true, in.changeAtEnd(p, side); e.change == nil && in.oscillatesAtEnd(p, side) {
			return true, in.fail(divergence.TooFast, p)
		}
	}
	switch {
	case e.change == nil || p.Depth() < e.nextTry:
		return false, nil
	case e.change.chart.Decay == asymptotic.Divergent:
		return true, in.fail(divergence.Pole, p)
	case in.foundTooLate(p, e.change.path):
		return true, in.fail(divergence.TooFast, p)
	case !e.change.chart.Regular && e.change.chart.Winding != asymptotic.Exponentially:
		// Its singular points have exact places only in this variable.
		disclose(ctx, e.change.chart)
		e.bound, e.change, p.integrable = e.change, nil, true
		return false, nil
	}
	e.nextTry = p.Depth() + 1 + p.Depth()/8
	from, to := p.Ends()
	done, err = in.follow(ctx, p, e.change, to.Sub(from))
	if !done && e.change.progress(to.Sub(from)) > endDepth+finestDetail(in.graph) {
		e.change = nil // not even an early chart holds
	}
	return done, err
}

// changeAtEnd returns the change of variable for the end of p on a side, or nil.
func (in *integration) changeAtEnd(p *panel, side int) *change {
	const closer = 20 // halvings, past twice which what is near the end is as good as at it
	near := towards(p.Segment, side, closer)
	nearer := towards(near, side, closer)
	if nearer.Smooth(p.f) {
		return nil
	}
	at := p.endAt(side)
	path := asymptotic.Path{
		Origin: at, Direction: 1 - 2*side, Distance: asymptotic.Vanishing, Crossing: p.CrossingAt(side), Cautious: true,
	}
	c := in.changeOf(p.track, path, at.Float64())
	// Halving is slow, but where it gains enough it is a proof.
	if c == nil && path.Crossing == nil && !nearer.Mass(p.f).Ldexp(closer/3).Less(near.Mass(p.f)) {
		path.Cautious = false
		c = in.changeOf(p.track, path, at.Float64())
	}
	if c != nil && c.chart.Winding == asymptotic.Exponentially {
		if waves := in.straightened(p.track, c.chart, at.Float64()); waves != nil {
			return waves
		}
	}
	if c != nil && c.chart.Winding == asymptotic.LikeAPower && !nearer.Range(p.f).Most.IsInf() && c.chart.MayBranch() {
		return nil // those have exact places only in this variable
	}
	if c == nil || c.chart.Decay == asymptotic.Unknown && (in.n > 0 || c.chart.Contours() == nil) {
		return nil
	}
	return c
}

// towards halves s so many times towards its end on a side.
func towards(s *analytic.Segment, side, times int) *analytic.Segment {
	for range times {
		s = s.Halves()[side]
	}
	return s
}

func (p *panel) endAt(side int) bigc.Angle {
	from, to := p.Ends()
	return [...]bigc.Angle{from, to}[side]
}
