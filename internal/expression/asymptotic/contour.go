package asymptotic

import (
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/formula"
	"github.com/szego/szego/internal/expression/interval"
)

// Contours splits the function of a chart into waves that are better integrated off the real axis,
// where they decay at once, and a remainder. That serves sin(v)/v, and x^(5i − 0.999) at 0.
type Contours struct {
	// Remainder is a node of the chart's graph.
	Remainder *analytic.Node

	chart  *Chart
	waves  []wave
	isReal bool // the whole is, so the imaginary parts may be left out
}

// Contours returns those of c, or nil if it has no wave that gains by one. Nothing may be carried afterwards.
func (c *Chart) Contours() *Contours {
	r := c.r
	if c.Winding == Slowly {
		return nil
	}
	contours, conditions := &Contours{Remainder: r.Zero, chart: c}, r.conditions
	for _, w := range (spectrum{r, map[*analytic.Node][]wave{}}).of(c.source) {
		w.amplitude = r.mul(w.amplitude, c.speed)
		switch plain := r.undrifted(w); {
		case r.isZero(w.amplitude):
		case r.outlasts(plain) && r.continues(plain, farStart): // which may start far sooner
			contours.waves = append(contours.waves, plain)
		case r.outlasts(w) && r.continues(w, farStart):
			contours.waves = append(contours.waves, w)
		default:
			contours.Remainder = r.Add(contours.Remainder, r.waveNode(plain))
		}
	}
	if contours.isReal = r.isReal(c.f); contours.isReal {
		contours.Remainder = r.Re(contours.Remainder)
	}
	if contours.waves == nil || !r.holdsOn(r.far) {
		r.conditions, r.failed = conditions, false // which is all that c rests on
		return nil
	}
	return contours
}

func (r *rewriter) waveNode(w wave) *analytic.Node {
	if w.frequency.isZero() && r.isZero(w.drift) {
		return r.node(w.amplitude)
	}
	rate := r.Add(r.need(r.times(r.i, w.frequency)).node, r.Mul(r.I, r.node(w.drift)))
	return r.Mul(r.node(w.amplitude), r.Exp(r.Mul(rate, r.variable)))
}

// outlasts reports whether w has a scale in the tower that tends to −∞, but only over many periods.
func (r *rewriter) outlasts(w wave) bool {
	const many = 4 // bits of the radians that it turns while it falls by e
	s := w.amplitude.scale
	if w.frequency.isZero() || !s.inTower() || r.trend(s) >= 0 {
		return false
	}
	return s[0].index > levelV || s[0].factor.box().Most.Ldexp(many).Less(w.frequency.box().Most)
}

// continues reports whether the unit of w is analytic and bounded on the sector 0 ≤ ±Im v ≤ Re v − start,
// on the side of the real axis on which the wave decays. The quadrant that holds it serves for its boxes.
// The drift must be so small on a half plane about the sector that it leaves some of that decay.
func (r *rewriter) continues(w wave, start mag.Mag) bool {
	height := interval.Between(mag.Mag{}, mag.Inf()).Mul(w.frequency.box().Re)
	quadrant := interval.Rectangle(interval.Between(start, mag.Inf()), height)
	halfPlane := interval.Rectangle(interval.Between(start.Ldexp(-1), mag.Inf()), interval.Whole)
	return !r.continuedBound(w.amplitude.unit, quadrant, r.mixtures).IsInf() &&
		r.continuedBound(r.node(w.drift), halfPlane, nil).Less(w.frequency.box().Least.Ldexp(-2))
}

// continuedBound bounds the continuation of n on a box, or on the sector in that if it is given mixtures.
// It is +Inf unless n is analytic there.
func (r *rewriter) continuedBound(n *analytic.Node, box interval.Box, mixtures []mixture) mag.Mag {
	// A graph simplifies what is real by its form, as √(v²) is to |v|. So v is here an unknown.
	g := analytic.NewGraph()
	region := g.Region(interval.Real(interval.Whole))
	c := newContinuation(g, region.Unknown(box))
	continued := c.of(n, false)
	for _, m := range mixtures {
		for _, conjugate := range []bool{false, true} {
			if n := c.known[reflection{m.node, conjugate}]; n != nil && m.total == nil {
				region.Give(n, interval.Disc(m.scale.overSector(box.Re.Least()).Exp().Most()))
			}
		}
	}
	return c.bound(continued, region)
}

// A Line is a wave along the line v = start + (1 ± i)·s, as a function of the real s.
type Line struct {
	Graph *analytic.Graph
	F     *analytic.Node
}

// From returns lines whose integrals over s ≥ 0 add up to that of the waves over v ≥ start.
// It returns nil if they are not yet valid from that start on.
func (c *Contours) From(start bigc.Angle) (lines []Line) {
	r, least := c.chart.r, lower(start)
	stops := func(w wave) bool { return !r.continues(w, least) }
	if !c.chart.RegularFrom(start) || slices.ContainsFunc(c.waves, stops) {
		return nil
	}
	for _, w := range c.waves {
		g := analytic.NewGraph()
		g.Spread = r.Spread
		slope := g.Import(r.plus(r.one, r.times(r.i, r.integer(w.frequency.box().Re.Sign()))).node)
		along := newContinuation(g, g.Add(formula.LowerAngle(g, start), g.Mul(slope, g.Angle(bigc.Angle{}))))
		f := g.Mul(slope, along.of(r.waveNode(w), false))
		if c.isReal {
			f = g.Re(f)
		}
		lines = append(lines, Line{g, f})
	}
	return lines
}
