package paraortho

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/base/progress"
)

// A split is a para-orthogonal polynomial as the end of a real recurrence, after
// Delsarte and Genin's split Levinson algorithm. At θ = reference + 2α,
//
//	y_k = (2·cos α + b_k·sin α)·y_(k−1) − d_k·y_(k−2),   y_0 = 1,
//
// and the zeros of y_N in (0, π) give those of the polynomial. If the reference
// is itself a zero, it is left out, and N is one less than the degree.
type split struct {
	reference bigc.Angle
	// b and d hold the coefficients from k = 1, and d_1 is unused. In a polynomial that is
	// symmetric about the reference, b is nil, and the zeros pair off as α and π − α.
	b, d []*bigc.Complex
	// Each is within its error of the true one, and bMax and dMin ≤ 1 bound both.
	bErr, dErr, bMax, dMin mag.Mag

	// A weight is numerator over a Wronskian: see [split.weightError]. It is
	// share·d_2⋯d_N, where share is the mass that the zeros of y_N hold.
	numerator *bigc.Complex
	share     ball.Ball
	// lastRest is 2 − p_N, which the phase needs.
	lastRest *bigc.Complex
	// own is the node at the reference, if there is one, with only its weight.
	own *Node

	// spans hold the zeros that are sought, in ascending order.
	spans []span
}

// A span is a range of t = tan(α/2) that holds the zeros first, …, end−1 of y_N, and no other.
// A nil end is that of the whole range.
type span struct {
	lo, hi     *big.Float
	first, end int
}

func (s *split) symmetric() bool { return s.b == nil }

// split returns the recurrence of b, with a zero or an axis as its reference if it has one.
func (b Polynomial) split(ctx context.Context) (*split, error) {
	switch {
	case b.Sign != 0:
		return b.splitAt(ctx, b.Symmetry.Axis)
	case len(b.Known) > 0:
		return b.splitAt(ctx, b.Known[0])
	}
	// A zero near the reference makes the last b large, and costs bits.
	const tries, moderateB = 4, 16
	var best *split
	for try := range int64(tries) {
		s, err := b.splitAt(ctx, bigc.Radians(bigc.NewRat(3*try+1, 2)))
		switch {
		case errors.Is(err, errNearCircle):
		case err != nil:
			return nil, err
		case mag.Of(s.b[len(s.b)-1]).Less(mag.Int(moderateB)):
			return s, nil
		case best == nil || s.bMax.Less(best.bMax):
			best = s
		}
	}
	if best == nil {
		return nil, errNearCircle
	}
	return best, nil
}

func (b Polynomial) splitAt(ctx context.Context, reference bigc.Angle) (*split, error) {
	reference = reference.Reduce()
	steps, err := b.steps(ctx, reference)
	if err != nil {
		return nil, err
	}
	first, prec := steps[0], steps[0].p.Prec()
	s := &split{
		reference: reference, dMin: mag.One, lastRest: steps[len(steps)-1].rest,
		numerator: bigc.New(prec).Ldexp(first.p, -1),
		share:     ball.Ldexp(ball.RealDisc(first.p, first.pErr), -1),
	}
	for k, this := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		d := bigc.New(prec).SetInt64(1)
		if k > 0 {
			before := steps[k-1]
			d.MulReal(this.p, before.rest.Real())
			miss := this.pErr.Add(before.pErr).Mul(mag.Int(3))
			s.dErr, s.dMin = mag.Max(s.dErr, miss), mag.Min(s.dMin, mag.OfDown(d).SubDown(miss))
			if d.Real().Sign() <= 0 || s.dMin.IsZero() {
				return nil, errNearCircle
			}
			s.numerator.MulReal(s.numerator, d.Real())
		}
		if s.d = append(s.d, d); b.Sign == 0 {
			s.b = append(s.b, this.b)
			s.bErr, s.bMax = mag.Max(s.bErr, this.bErr), mag.Max(s.bMax, mag.Of(this.b).Add(this.bErr))
		}
	}
	if s.spans = []span{{end: len(s.d)}}; s.symmetric() {
		s.spans[0].end /= 2 // those below π/2
	}
	if len(steps) < b.degree() {
		s.own, err = referenceNode(ctx, steps)
	}
	return s, err
}

// steps returns the steps of the orbit at the reference. Unless that is a zero, the last is β's.
func (b Polynomial) steps(ctx context.Context, reference bigc.Angle) ([]step, error) {
	stage := progress.Begin(ctx, "preparing the recurrence", len(b.Delta))
	defer stage.End()
	o := newOrbit(reference, b.degree(), b.deltaPrec())
	o.real = b.Sign != 0
	steps := make([]step, len(b.Delta), b.degree())
	for k, delta := range b.Delta {
		err := ctx.Err()
		if err == nil {
			steps[k], err = o.advance(delta, b.Radius)
		}
		if err != nil {
			return nil, err
		}
		stage.Add(1)
	}
	if b.Sign < 0 || b.Sign == 0 && len(b.Known) > 0 {
		return steps, nil
	}
	// On the circle, p is exactly 2.
	last := step{p: o.two, rest: new(bigc.Complex)}
	if b.Sign == 0 {
		measured, err := o.measure(b.Beta, b.BetaRadius)
		if err != nil {
			return nil, err
		}
		last.b, last.bErr = measured.b, measured.bErr
	}
	return append(steps, last), nil
}

// referenceNode returns the weight at the reference. Its reciprocal is the
// Christoffel function, Σ_k Π_(j≤k) p_j/(2 − p_j), which is summed over a common denominator.
func referenceNode(ctx context.Context, steps []step) (*Node, error) {
	prec := steps[0].p.Prec()
	sum, term, denominator := bigc.New(prec).SetInt64(1), bigc.New(prec).SetInt64(1), bigc.New(prec).SetInt64(1)
	relative := mag.Int(4 * (len(steps) + 1)).Rounding(prec)
	for _, s := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if s.p.Real().Sign() <= 0 || s.rest.Real().Sign() <= 0 {
			return nil, errNearCircle
		}
		sum.Add(sum.MulReal(sum, s.rest.Real()), term.MulReal(term, s.p.Real()))
		denominator.MulReal(denominator, s.rest.Real())
		relative = mag.Sum(relative, s.pErr.Quo(mag.OfDown(s.p)), s.pErr.Quo(mag.OfDown(s.rest)))
		// The sum is at least either of these, and at most 2^k times the number of terms.
		if min(term.Exponent(), denominator.Exponent()) <= bigc.ZeroExponent {
			return nil, errWeightRange
		}
	}
	node := &Node{}
	return node, node.setWeight(sum.Quo(denominator, sum).Real(), relative)
}

var errWeightRange = fmt.Errorf("a weight is too small: %w: use fewer nodes, or a less concentrated measure",
	limits.ErrUnderflow)

// setWeight sets the weight. Its error comes of factors 1 + x, or their
// reciprocals, whose |x| add up to at most relative.
func (n *Node) setWeight(weight *big.Float, relative mag.Mag) error {
	switch {
	case mag.One.Less(relative.Ldexp(4)):
		return errWeights
	case weight.Sign() <= 0 || weight.IsInf():
		return errWeightRange
	}
	n.Weight, n.WeightRadius = weight, mag.Real(weight).Mul(relative).Ldexp(1)
	return nil
}
