package enclosed

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/cost"
	"github.com/szego/szego/internal/base/parallel"
	"github.com/szego/szego/internal/circle/panelrule"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/batch"
	"github.com/szego/szego/internal/expression/interval"
)

// An ellipse has the foci ±1, and semi-axes of at most reach and height, whose sum is rho.
type ellipse struct {
	logRho             float64
	rho, reach, height mag.Mag
}

// ellipses holds those that are tried. A singularity on the real axis, one length of
// the panel away from it, allows ρ = 5.8.
var ellipses = func() (all []ellipse) {
	for _, logRho := range []float64{1, 1.5, 2, 2.4, 3, 4, 6, 9, 14, 24, 48, 96} {
		rho := interval.Float(logRho * math.Ln2).Exp().Least()
		reach, height := rho.Add(mag.One.Quo(rho)).Ldexp(-1), rho.Sub(mag.One.QuoDown(rho)).Ldexp(-1)
		all = append(all, ellipse{logRho, rho, reach, height})
	}
	return all
}()

// A fit is what an ellipse about a panel allows.
type fit struct {
	ellipse int
	bound   mag.Mag // of the terms there, times half the length
	nodes   float64 // that a rule then needs
}

// plan returns the order of a rule that sums f on p within tolerance, and its
// error, for every moment. The order is 0 if it is better to split p.
func (in *integration) plan(p *panel, f *analytic.Node, tolerance mag.Mag) (order int, miss mag.Mag) {
	half, most := p.Width().Ldexp(-1), float64(cost.PanelOrder(in.n, in.target))
	nodes := func(bound mag.Mag, e int) float64 {
		return max(1, float64(bound.Quo(tolerance).Exponent()+4)/(2*ellipses[e].logRho))
	}
	try := func(e int) fit {
		reach, height := half.Mul(ellipses[e].reach), half.Mul(ellipses[e].height)
		bound := p.Bound(f, reach, height).Mul(in.growth(p, reach, height)).Mul(half)
		return fit{e, bound, nodes(bound, e)}
	}
	// Neighbours tend to like the same ellipse, so the search starts from the last.
	best := try(in.lastEllipse)
	if best.nodes > most && in.lastEllipse > 0 {
		best = try(0)
	}
	first := best.ellipse
	for e := first + 1; e < len(ellipses) && !best.bound.IsInf(); e++ {
		next := try(e)
		if next.nodes >= best.nodes {
			break
		}
		best = next
	}
	for e := first - 1; e >= 0 && best.ellipse == e+1 && nodes(p.mass.Ldexp(-guardBits), e) < best.nodes; e-- {
		if next := try(e); next.nodes < best.nodes {
			best = next
		}
	}
	if best.nodes > most {
		return 0, miss
	}
	order, in.lastEllipse = panelrule.Order(int(math.Ceil(best.nodes))), best.ellipse
	return order, best.bound.Mul(panelrule.Error(order, ellipses[best.ellipse].rho))
}

// growth bounds e^(−ikθ), for k ≤ n, on a rectangle about p.
func (in *integration) growth(p *panel, reach, height mag.Mag) mag.Mag {
	switch {
	case in.n == 0:
		return mag.One
	case p.drift != nil:
		height = p.Bound(p.drift, reach, height)
	}
	return interval.Within(height.Mul(mag.Int(in.n))).Exp().Most()
}

// takeSmooth sums a panel by a rule, if one of modest order will do. f is within pruned of its function.
func (in *integration) takeSmooth(
	ctx context.Context, p *panel, f *analytic.Node, pruned, tolerance mag.Mag,
) (done bool, err error) {
	const mostForDepth = 1 << 12 // bits of the first try, since a short panel next to 0 needs none
	order, miss := in.plan(p, f, tolerance)
	if order == 0 {
		return false, nil
	}
	needed := uint(max(0, p.mass.Quo(tolerance).Exponent()))
	prec := needed + uint(min(p.Depth(), mostForDepth)+bits.Len(uint(in.n))) + batch.Loss(needed)
	var terms []weighted
	size, _, err := sharpen(prec, p.MostBits(prec), func(prec uint) (size, radius mag.Mag, err error) {
		if terms, err = in.apply(ctx, p, f, order, prec); err == nil {
			size, radius = totals(terms)
		}
		return size, radius, err
	}, tolerance.Ldexp(guardBits/2))
	if err != nil {
		return false, ignoreWide(err)
	}

	// A bound far above the truth made the tolerance too lax. Terms that are only noise are followed just so far.
	if in.tolerance(size).Ldexp(guardBits).Less(tolerance) && (!size.IsZero() || in.looseness < int64(p.MostBits(0))) {
		in.looseness = 2*in.looseness + 16
		return true, in.push(p, p.Segment)
	}
	in.drop(miss.Add(pruned.Mul(p.Width())), p.mass)
	return true, in.add(ctx, terms)
}

// sharpen raises a precision until compute gives a radius within tolerance, or that is past most.
func sharpen(
	prec, most uint, compute func(prec uint) (size, radius mag.Mag, err error), tolerance mag.Mag,
) (size, radius mag.Mag, err error) {
	for {
		prec = kernel.Fill(prec)
		size, radius, err = compute(prec)
		switch {
		case prec >= most || err == nil && !tolerance.Less(radius):
			if size.Less(radius.Ldexp(4)) { // it is only noise
				size = mag.Mag{}
			}
			return size, radius, err
		case err == nil:
			prec += uint(min(radius.Quo(tolerance).Exponent(), int64(most))) + guardBits
		case errors.Is(err, batch.ErrWide):
			prec *= 2
		default:
			return size, radius, err
		}
	}
}

// ignoreWide returns err, unless it is one that a shorter segment may cure.
func ignoreWide(err error) error {
	if errors.Is(err, batch.ErrWide) || errors.Is(err, batch.ErrRange) {
		return nil
	}
	return err
}

// apply returns the terms of a rule for f on p.
func (in *integration) apply(
	ctx context.Context, p *panel, f *analytic.Node, order int, prec uint,
) ([]weighted, error) {
	rule, err := panelrule.OfOrder(ctx, order, max(prec, in.ruleBits()))
	if err != nil {
		return nil, err
	}
	if in.n > 0 {
		p.Range(p.z) // so that the threads find it studied
	}
	count, grain := rule.Nodes.Len(), cost.PanelGrain(prec)
	terms := make([]weighted, (count+grain-1)/grain)
	return terms, parallel.For(ctx, count, grain, func(lo, hi int) error {
		values, half := p.Nodes(batch.Around(rule.Nodes.Slice(lo, hi), rule.Radius, prec))
		weights, t := batch.Around(rule.Weights.Slice(lo, hi), rule.Radius, prec), &terms[lo/grain]
		if in.n > 0 {
			*t = newWeighted(batch.Mul(values.Of(f), batch.Mul(weights, half)), batch.Conj(values.Of(p.z)))
		} else {
			*t = summed(values.Of(f), weights, half)
		}
		return cmp.Or(t.values.Err(), t.points.Err())
	})
}

// ruleBits is a precision that serves most panels, so that they share their rules.
func (in *integration) ruleBits() uint {
	return kernel.Fill(in.target + 3*guardBits + uint(bits.Len(uint(in.n))) + batch.Loss(in.target))
}
