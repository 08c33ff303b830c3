package paraortho

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/base/cost"
	"github.com/szego/szego/internal/base/parallel"
)

// The zeros of y_N are the α at which a symmetric tridiagonal matrix T(α) is
// singular, and a weight comes from its null vector v. The computed terms are
// exact for a matrix near T, so the perturbation theory of such matrices bounds
// both. The names here are those of docs/proofs/zeros.md.

var errWeights = fmt.Errorf("the weights cannot be enclosed: %w", precision.ErrTooFewBits)

// evidence is what the bounds need from the last evaluation at a zero.
type evidence struct {
	sine, last, before, wronskian size // of sin α, y_N, y_(N−1) and W
	excess                        int
	epsilon                       mag.Mag
}

// bits is at least the precision of the evaluation.
func (e evidence) bits() uint { return uint(1 + tailGuard - e.epsilon.Exponent()) }

// sound reports whether the terms are fit for the bounds of [split.weightError].
func (e evidence) sound() bool { return e.wronskian.positive && !e.before.lo.Less(e.last.hi) }

// weigh sets the weights from the Wronskian W = D_N·y_(N−1) − D_(N−1)·y_N, and keeps the evidence.
func (s *split) weigh(v values, l ladder, weights kernel.Vec, kept []evidence) error {
	weights.Mul(v.D, v.PrevY)
	weights.MulSub(v.PrevD, v.Y, weights)
	const mostUnsound = 7 // of one block; past that, the precision is too low for all
	unsound := 0
	for i := range kept {
		e := evidence{sizeOf(v.s, i), sizeOf(v.Y, i), sizeOf(v.PrevY, i), sizeOf(weights, i), v.Excess[i], l.last.epsilon()}
		if !e.sine.positive {
			return errStrayed
		}
		// A tail errs in proportion to the larger term.
		e.last.hi = e.last.hi.Add(e.before.hi.Rounding(v.Y.Prec()))
		if kept[i] = e; !e.sound() {
			weights.Elem(i).Copy(unit)
			if unsound++; unsound > mostUnsound {
				return errWeights
			}
		}
	}
	if s.symmetric() {
		weights.Mul(weights, v.s)
		weights.Mul(weights, v.s)
	}
	weights.Quo(l.numerator, weights)
	return nil
}

// gaps returns lower bounds on the steps in α between the points t: element i is
// from point i−1 to point i. Past an end it is +Inf, or leads to the mirror image.
// Where a span ends, it is at most the distance to that end, since other zeros lie beyond.
func (s *split) gaps(t kernel.Vec) []mag.Mag {
	n := t.Len()
	// sin((α′ − α)/2) = (t′ − t)/√((1 + t²)(1 + t′²))
	gap := func(difference, below, above size) mag.Mag {
		if !difference.positive || !below.positive {
			return mag.Mag{}
		}
		chord := difference.lo.SubDown(above.hi.Rounding(t.Prec()))
		return chord.Ldexp(1).QuoDown(mag.Hypot(mag.One, below.hi).Mul(mag.Hypot(mag.One, above.hi)))
	}
	gaps, differences := make([]mag.Mag, n+1), kernel.New(n, t.Prec())
	gaps[0], gaps[n] = mag.Inf(), mag.Inf()
	differences.Slice(0, n-1).Sub(t.Slice(1, n), t.Slice(0, n-1))
	for i := 1; i < n; i++ {
		gaps[i] = gap(sizeOf(differences, i-1), sizeOf(t, i-1), sizeOf(t, i))
	}
	between := func(below, above kernel.Vec) mag.Mag {
		differences.Elem(0).Sub(above, below)
		return gap(sizeOf(differences, 0), sizeOf(below, 0), sizeOf(above, 0))
	}
	if s.symmetric() && !s.hasMiddle() {
		gaps[n] = between(t.Elem(n-1), unit)
	}
	packed := func(end *big.Float) kernel.Vec { return scalar(new(bigc.Complex).SetParts(end, nil), end.Prec()) }
	i := 0
	for _, span := range s.spans {
		if span.lo != nil {
			gaps[i] = mag.Min(gaps[i], between(packed(span.lo), t.Elem(i)))
		}
		if i += span.end - span.first; span.hi != nil {
			gaps[i] = mag.Min(gaps[i], between(t.Elem(i-1), packed(span.hi)))
		}
	}
	return gaps
}

// A perturbation bounds how far the matrix of an evaluation is from T, at any point.
type perturbation struct {
	epsilon mag.Mag // the unit of rounding
	eta     mag.Mag // in norm
	sigma   mag.Mag // the sum of the relative changes of d
	omega   mag.Mag // with 2^excess, the error of W relative to the squared length of the terms
}

func (s *split) perturbation(epsilon mag.Mag) perturbation {
	step, root := epsilon.Mul(s.bMax.Add(mag.One)), s.dMin.SqrtDown()
	inD := s.dErr.Add(step.Mul(mag.Int(6)))
	return perturbation{
		epsilon: epsilon,
		eta:     mag.Sum(s.bErr, step.Mul(mag.Int(3)), inD.Ldexp(1).Quo(root)),
		sigma:   inD.Mul(mag.Int(len(s.d))).Quo(s.dMin),
		omega:   step.Mul(mag.Int(24)).Quo(root),
	}
}

// residual bounds the length of the computed unit vector times the matrix of its evaluation.
func (e evidence) residual() mag.Mag {
	return e.last.hi.Mul(mag.Int(3).Quo(e.wronskian.lo).Sqrt())
}

// enclose sets z.nodes. An eigenvalue of T/sin α falls at least as fast as α
// rises, so a small residual puts a zero near. If the N intervals are disjoint, each holds just one.
func (s *split) enclose(ctx context.Context, z *enclosedZeros, aim effort) error {
	gaps, perturbations := s.gaps(z.t), make([]perturbation, len(z.evidence))
	var p perturbation
	var unstable []int
	radii := make([]mag.Mag, len(z.evidence)+2) // with a 0 at each end
	for i, e := range z.evidence {
		if e.epsilon != p.epsilon {
			p = s.perturbation(e.epsilon)
		}
		perturbations[i], radii[i+1] = p, p.eta.Add(e.residual()).Quo(e.sine.lo.SubDown(p.epsilon))
		if !e.sound() || mag.Unit(aim.bits).Less(p.omega.Ldexp(int64(e.excess))) {
			unstable = append(unstable, i)
		}
	}
	few := cost.FewTwisted(len(s.d))
	if len(unstable) > few {
		unstable = slices.DeleteFunc(unstable, func(i int) bool { return z.evidence[i].sound() })
	}
	if len(unstable) > few {
		return errWeights
	}
	vectors, err := parallel.Map(ctx, len(unstable), func(j int) (nullVector, error) {
		i := unstable[j]
		v, err := s.twisted(ctx, z.t.At(i), z.evidence[i].bits())
		if !v.radius().IsInf() { // otherwise it gives no weight either
			radii[i+1] = v.radius()
		}
		return v, err
	})
	if err != nil {
		return err
	}
	for i, gap := range gaps {
		if gap.Less(perturbations[min(i, len(perturbations)-1)].epsilon.Ldexp(startBits / 2)) {
			return errStrayed
		}
		if !gap.IsInf() {
			gaps[i] = gap.SubDown(radii[i].Add(radii[i+1]))
		}
	}
	z.nodes = make([]Node, len(z.evidence))
	for i, e := range z.evidence {
		node, gap, err := &z.nodes[i], mag.Min(gaps[i], gaps[i+1]), errWeights
		if e.sound() { // a gap of 0 makes the error infinite
			err = node.setWeight(z.weights.At(i).Real(), s.weightError(perturbations[i], e, radii[i+1], gap))
		}
		if j := slices.Index(unstable, i); j >= 0 {
			weight, radius := s.twistedWeight(ctx, vectors[j], gap).Disc()
			if weight.Real().Sign() > 0 && (err != nil || radius.Less(node.WeightRadius)) {
				node.Weight, node.WeightRadius, err = weight.Real(), radius, nil
			}
		}
		if err != nil {
			return err
		}
		node.Radius = radii[i+1].Ldexp(1).Add(e.epsilon.Ldexp(6))
	}
	return nil
}

// weightError adds up the relative errors of a weight, share·v_1²/q, where q is a
// quadratic form in v. Its zero is within radius of the point, and gap from any other.
func (s *split) weightError(p perturbation, e evidence, radius, gap mag.Mag) mag.Mag {
	moved, residual := radius.Add(p.epsilon), e.residual()
	sineLo, sineHi := e.sine.lo.SubDown(moved), e.sine.hi.Add(moved)
	eta := p.eta.Add(radius.Mul(sineHi.Ldexp(1).Add(s.bMax)))
	gamma := sineLo.MulDown(mag.Min(gap, mag.One))
	xi := eta.Add(residual).Quo(gamma) // the sine of the angle between v and the computed vector

	floor, inForm := mag.One, moved.Ldexp(1).Quo(sineLo)
	if !s.symmetric() {
		floor = sineLo.PowDown(2).Ldexp(-1)
		inForm = mag.Sum(sineHi.Mul(radius.Add(s.bMax.Mul(xi))), eta, residual).Quo(floor)
	}
	inWronskian := p.omega.Ldexp(int64(e.excess)).Quo(floor)
	length := e.wronskian.hi.Ldexp(1).Quo(floor).Sqrt()

	// A component that is not small keeps its relative accuracy. That is v_1 itself, or
	// else v_N, since v_1·v_N is a product over the other eigenvalues.
	product := mag.OfDown(s.numerator).QuoDown(mag.Of(s.share.Mid())).Ldexp(-1)
	direct := xi.Mul(length).Quo(product.SqrtDown()).Mul(mag.Int(3))
	shifts := eta.Mul(mag.Int(len(s.d))).Add(e.last.hi.Quo(e.before.lo)).Quo(gamma)
	throughLast := mag.Sum(xi.Mul(length).Quo(e.before.lo).Mul(mag.Int(3)), shifts.Ldexp(1))

	inShare := s.share.Radius().Quo(mag.OfDown(s.share.Mid()))
	inProduct, inVector := p.sigma.Mul(mag.Int(3)), mag.Min(direct, throughLast)
	return mag.Sum(inShare, inProduct, inVector, inForm, inWronskian, eta, p.epsilon.Ldexp(3))
}
