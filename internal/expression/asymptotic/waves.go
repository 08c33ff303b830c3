package asymptotic

import (
	"slices"

	"github.com/szego/szego/internal/expression/analytic"
)

// A wave is amplitude·e^(i·(frequency + drift)·v). Both of those are real, and the drift is 0 or tends to it.
type wave struct {
	frequency        *constant
	drift, amplitude *form
}

// steady returns the wave that is just an amplitude.
func (r *rewriter) steady(amplitude *form) wave { return wave{r.nought, r.zero, amplitude} }

// undrifted returns w with its drift as part of its amplitude.
func (r *rewriter) undrifted(w wave) wave {
	turn := r.exp(r.mul(r.pure(r.i), r.mul(w.drift, r.tower[levelV].value)))
	return wave{w.frequency, r.zero, r.mul(w.amplitude, turn)}
}

// mostWaves bounds the waves of a product that is multiplied out.
const mostWaves = 256

// A spectrum writes nodes of the old graph as sums of waves.
type spectrum struct {
	*rewriter
	known map[*analytic.Node][]wave
}

// of returns the waves of n. What it cannot take apart, such as |sin v|, is an amplitude of frequency 0.
func (s spectrum) of(n *analytic.Node) []wave {
	waves, known := s.known[n]
	if !known {
		if waves = s.apart(n); waves == nil || isSteady(waves) {
			waves = []wave{s.steady(s.rewrite(n))}
		}
		s.known[n] = waves
	}
	return waves
}

// merged is [spectrum.of], but gives just one wave if all have the frequency 0.
func (s spectrum) merged(n *analytic.Node) []wave {
	if waves := s.of(n); slices.ContainsFunc(waves, func(w wave) bool { return !w.frequency.isZero() }) {
		return waves
	}
	return []wave{s.steady(s.rewrite(n))}
}

func isSteady(waves []wave) bool { return len(waves) == 1 && waves[0].frequency.isZero() }

// apart returns the waves of n from those of its operands, or nil.
func (s spectrum) apart(n *analytic.Node) []wave {
	switch o, x, y := n.Parts(); o {
	case analytic.OpAdd:
		return s.sum(s.of(x), s.one, s.of(y))
	case analytic.OpSub:
		return s.sum(s.of(x), s.minusOne, s.of(y))
	case analytic.OpMul:
		return s.product(s.of(x), s.of(y))
	case analytic.OpQuo:
		if divisor := s.merged(y); len(divisor) == 1 {
			return s.product(s.of(x), []wave{s.opposite(divisor[0], s.inv)})
		}
	case analytic.OpPowInt:
		return raise(s.of(x), n.Power(), s.product)
	case analytic.OpConj:
		return s.mirror(s.of(x))
	case analytic.OpRe:
		return s.euler(analytic.OpCos, s.of(x), s.mirror(s.of(x)))
	case analytic.OpIm:
		return s.euler(analytic.OpSin, s.of(x), s.mirror(s.of(x)))
	case analytic.OpExp:
		return s.exponential(s.rewrite(x))
	case analytic.OpSin, analytic.OpCos:
		if up := s.mul(s.pure(s.i), s.rewrite(x)); !s.frequency(up).isZero() || s.drifts(s.im(up)) {
			return s.euler(o, s.exponential(up), s.exponential(s.neg(up)))
		}
	}
	return nil
}

// frequency returns the ω for which Im x is about ω·v, or else 0.
func (s spectrum) frequency(x *form) *constant {
	if phase := s.im(x); phase.limit != nil && s.rewriter.exponential(phase.scale) == s.variable {
		return phase.limit
	}
	return s.nought
}

// exponential returns the one wave of e^x.
func (s spectrum) exponential(x *form) []wave {
	frequency := s.frequency(x)
	turning := s.mul(s.pure(s.times(s.i, frequency)), s.tower[levelV].value)
	x = s.add(x, s.neg(turning))
	if phase := s.im(x); s.drifts(phase) {
		return []wave{{frequency, phase.at(s.timesPower(phase.scale, -1)), s.exp(s.re(x))}}
	}
	return []wave{{frequency, s.zero, s.exp(x)}}
}

// drifts reports whether a phase grows like a power of v below the first.
func (r *rewriter) drifts(phase *form) bool {
	return r.trend(phase.scale) > 0 && phase.scale[0].index == levelLog && r.trend(r.timesPower(phase.scale, -1)) < 0
}

// euler returns (up + down)/2 for a cosine, and (up − down)/2i for a sine.
func (s spectrum) euler(o analytic.Op, up, down []wave) []wave {
	a, b := s.eulerFactors(o)
	return s.sum(s.sum(nil, a, up), b, down)
}

// opposite returns the wave that turns the other way, with a function of the amplitude of w.
func (s spectrum) opposite(w wave, of func(*form) *form) wave {
	return wave{s.need(s.times(s.minusOne, w.frequency)), s.neg(w.drift), of(w.amplitude)}
}

// mirror returns the conjugate of a sum.
func (s spectrum) mirror(x []wave) (mirrored []wave) {
	for _, w := range x {
		mirrored = append(mirrored, s.opposite(w, s.conj))
	}
	return mirrored
}

// sum returns x + factor·y.
func (s spectrum) sum(x []wave, factor *constant, y []wave) []wave {
	sum := slices.Clone(x)
	for _, w := range y {
		w.amplitude = s.mul(s.pure(factor), w.amplitude)
		// An amplitude such as e^(−v²) grows off the real axis, and would keep any other of its frequency on it.
		alike := func(have wave) bool {
			return have.amplitude.scale.inTower() == w.amplitude.scale.inTower() &&
				s.node(have.drift) == s.node(w.drift) &&
				s.operate(analytic.OpSub, have.frequency, w.frequency).isZero()
		}
		if i := slices.IndexFunc(sum, alike); i >= 0 {
			sum[i].amplitude = s.add(sum[i].amplitude, w.amplitude)
		} else {
			sum = append(sum, w)
		}
	}
	return sum
}

// product returns x·y, or nil if that is too long or either is nil.
func (s spectrum) product(x, y []wave) (product []wave) {
	if len(x)*len(y) > mostWaves {
		return nil
	}
	for _, a := range x {
		for _, b := range y {
			frequency := s.need(s.plus(a.frequency, b.frequency))
			w := wave{frequency, s.add(a.drift, b.drift), s.mul(a.amplitude, b.amplitude)}
			product = s.sum(product, s.one, []wave{w})
		}
	}
	return product
}
