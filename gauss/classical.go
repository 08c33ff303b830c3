package gauss

import (
	"cmp"
	"context"
	"math/bits"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/algebra/glr"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/base/cost"
)

// byEquation returns a standard rule of a classical weight from its differential equation, in O(n)
// operations. The error is [glr.ErrUnsuited] if another route is to be taken.
//
// The free nodes of a rule with fixed ends are the Gauss nodes of the weight times
// the distance from each such end. That is the same weight with its exponent there raised by 1.
func (p *problem) byEquation(ctx context.Context, s shape, prec uint) (points, error) {
	// A middle node is about 1/n from 0. Once the interval is moved, one may be 1/n² from it.
	if prec += uint(bits.Len(uint(s.n))); !p.on.isStandard() || s.fixed != Neither {
		prec += uint(bits.Len(uint(s.n)))
	}
	w, free := p.w, s.n-s.fixed.count()
	if s.fixed.hasLeft() && w.family == jacobi {
		w.beta = shifted(w.beta)
	}
	if s.fixed.hasRight() || s.fixed.hasLeft() && w.family == laguerre {
		w.alpha = shifted(w.alpha)
	}
	inner, err := w.classicalRule(ctx, free, prec)
	if err != nil {
		return points{}, err
	}
	r := pointsOf(inner.Nodes, inner.Weights)
	if s.fixed != Neither {
		if r, err = p.withEnds(ctx, inner, s.fixed); err != nil {
			return r, err
		}
	}
	if middle := r.len() / 2; r.x.Mid.Mag(middle).IsZero() && r.x.Radius(middle).IsZero() {
		r.exact[middle] = bigc.Angle{}
	}
	return r, nil
}

// classicalRule returns the Gauss rule of mass 1.
func (w Weight) classicalRule(ctx context.Context, n int, prec uint) (glr.Rule, error) {
	a, b := number(shifted(w.alpha)), number(shifted(w.beta))
	// An exponent next to −1 costs the other routes as many bits as cancel in it, and this one none.
	nextToPole := n > 1 && min(a.Approx(8).Exponent(), b.Approx(8).Exponent()) < -int(prec)
	switch {
	case !nextToPole && !cost.GaussByEquation(n, prec):
	case w.family == laguerre:
		return glr.Laguerre(ctx, n, a, prec)
	case w.family == hermite:
		return glr.Hermite(ctx, n, prec)
	case w.family == hermiteE:
		rule, err := glr.Hermite(ctx, n, prec)
		if err == nil {
			err = scale(ctx, rule.Nodes, ball.Sqrt(ball.Int(2, rule.Nodes.Format().Prec)))
		}
		return rule, err
	case w.family == jacobi && isZero(w.alpha.Sub(w.beta)):
		return glr.Gegenbauer(ctx, n, a, prec)
	case w.family == jacobi:
		return glr.Jacobi(ctx, n, a, b, prec)
	}
	return glr.Rule{}, glr.ErrUnsuited
}

// withEnds returns a Radau or Lobatto rule, given the Gauss rule that has its free nodes.
func (p *problem) withEnds(ctx context.Context, inner glr.Rule, fixed Ends) (points, error) {
	format, free := inner.Nodes.Format(), inner.Nodes.Len()
	r, first := pointsOf(format.New(free+fixed.count()), format.New(free+fixed.count())), 0
	if fixed.hasLeft() {
		first = 1
	}
	r.x.Slice(first, first+free).Copy(inner.Nodes)
	r.markFixed(p.on, fixed)

	// The free weights are divided by the distance from each end, and multiplied by the mean of that product.
	weights, distance := r.weights.Slice(first, first+free), format.New(free)
	weights.Copy(inner.Weights)
	ends, mean, err := p.w.endWeights(ctx, fixed, free, format.Prec)
	for i, t := range r.exact {
		r.x.SetRounded(i, t.Approx(format.Prec))
		err = cmp.Or(err, set(r.weights, i, ends[min(i, 1)]))
	}
	if fixed.hasLeft() {
		distance.Sub(inner.Nodes, r.x.Elem(0))
		err = cmp.Or(err, weights.Quo(weights, distance))
	}
	if fixed.hasRight() {
		distance.Sub(r.x.Elem(r.len()-1), inner.Nodes)
		err = cmp.Or(err, weights.Quo(weights, distance))
	}
	return r, cmp.Or(err, scale(ctx, weights, mean))
}

// endWeights returns the weights at the left and the right end of a rule of mass 1 that has so many
// free nodes, and the mean of the product of the distances from the fixed ends.
func (w Weight) endWeights(
	ctx context.Context, fixed Ends, free int, prec uint,
) (ends [2]ball.Ball, mean ball.Ball, err error) {
	wide := prec + uint(bits.Len(uint(free)))
	a, b := ball.Angle(shifted(w.alpha), wide), ball.Angle(shifted(w.beta), wide)
	one := ball.Int(1, wide)
	// rising returns x·(x + 1)⋯(x + free − 1), which is below 2^(2^24).
	rising := func(x ball.Ball) ball.Ball {
		product := one
		for k := 0; k < free && ctx.Err() == nil; k++ {
			product = ball.Mul(product, ball.Add(x, ball.Int(int64(k), 0)))
		}
		return product
	}
	if w.family == laguerre {
		return [2]ball.Ball{ball.Quo(rising(one), rising(ball.Add(a, one)))}, a, ctx.Err()
	}
	// This is the weight at Radau's end. near is 1 more than the exponent there, and far than the other.
	radau := func(near, far ball.Ball) ball.Ball {
		below := ball.Mul(rising(ball.Add(near, one)), rising(ball.Add(near, far)))
		return ball.Quo(ball.Mul(rising(one), rising(far)), below)
	}
	sum := ball.Add(a, b)
	ofA, ofB := ball.Quo(a, sum), ball.Quo(b, sum) // the means of (1 − t)/2 and (1 + t)/2
	switch fixed {
	case Left:
		ends[0], mean = radau(b, a), ball.Ldexp(ofB, 1)
	case Right:
		ends[1], mean = radau(a, b), ball.Ldexp(ofA, 1)
	default:
		ends = [2]ball.Ball{ball.Mul(ofA, radau(b, ball.Add(a, one))), ball.Mul(ofB, radau(a, ball.Add(b, one)))}
		mean = ball.Ldexp(ball.Quo(ball.Mul(ofA, b), ball.Add(sum, one)), 2)
	}
	return ends, mean, ctx.Err()
}
