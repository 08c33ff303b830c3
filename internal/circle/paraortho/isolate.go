package paraortho

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/parallel"
	"github.com/szego/szego/internal/base/progress"
)

// isolate returns a start for each zero that is computed. It keeps the guesses,
// and finds the missing ones at the least precision that resolves them.
func (s *split) isolate(ctx context.Context, guesses []*big.Float, e effort) (kernel.Vec, error) {
	starts := func(ts []*big.Float) kernel.Vec {
		xs := make([]*bigc.Complex, len(ts), len(ts)+1)
		for i, t := range ts {
			xs[i] = new(bigc.Complex).SetParts(t, nil)
		}
		if s.hasMiddle() {
			xs = append(xs, one)
		}
		return kernel.Pack(xs, e.limit)
	}
	if !slices.Contains(guesses, nil) {
		return starts(guesses), nil
	}
	stage := progress.Begin(ctx, "separating close zeros", 0)
	defer stage.End()
	for prec := s.countingPrec(e); ; prec = min(2*prec, e.limit) {
		found, err := s.bisect(ctx, guesses, prec)
		if err != nil {
			return kernel.Vec{}, err
		}
		if found != nil {
			if t := starts(found); worst(s.lossesAt(t)...).zero+startBits <= prec {
				return t, nil
			}
		}
		if prec == e.limit {
			return kernel.Vec{}, errCrowded
		}
	}
}

// countingPrec returns the first precision to try for Sturm's count.
func (s *split) countingPrec(e effort) uint {
	return min(max(4*startBits+e.margin+whole(s.bMax.Add(mag.One).Quo(s.dMin).Log2()), 2*e.tooFew), e.limit)
}

// dropUnconfirmed sets to nil each guess whose zero Sturm's count does not find very near it.
func (s *split) dropUnconfirmed(ctx context.Context, guesses []*big.Float, e effort) error {
	var (
		prec   = s.countingPrec(e)
		cuts   []cut
		places []int
	)
	for _, b := range s.firstBrackets(guesses, prec) {
		if b.lo != b.hi || b.first == len(guesses) {
			continue
		}
		// A rounding moves t by about 2^−52·t/sin² α, and 1/sin α is at most t + 1/t.
		t, _ := b.lo.Float64()
		reach := math.Ldexp(t*(t+1/t)*(t+1/t), -46)
		cuts = append(cuts, b.cutAt(big.NewFloat(max(t-reach, t/2))), b.cutAt(big.NewFloat(t+reach)))
		places = append(places, b.first)
	}
	if err := s.pack(prec).evaluator(prec, prec, nil).measure(ctx, cuts); err != nil {
		return err
	}
	for j, i := range places {
		if cuts[2*j].below != i || cuts[2*j+1].below != i+1 {
			guesses[i] = nil
		}
	}
	return nil
}

// bisect shrinks brackets about the zeros that have no guess, by Sturm's count
// of the changes of sign. It returns nil if prec is too low.
func (s *split) bisect(ctx context.Context, guesses []*big.Float, prec uint) ([]*big.Float, error) {
	e := s.pack(prec).evaluator(prec, prec, nil)
	brackets, err := s.countedBrackets(ctx, e, guesses)
	if err != nil {
		return nil, err
	}
	for {
		var cuts []cut
		starts := make([]int, len(brackets)+1) // of each bracket's cuts
		for i, b := range brackets {
			if !isolated(brackets, i) && !b.spent() {
				cuts = append(cuts, b.cuts()...)
			}
			starts[i+1] = len(cuts)
		}
		if len(cuts) == 0 {
			break
		}
		if err := e.measure(ctx, cuts); err != nil {
			return nil, err
		}
		var next []bracket
		for i, b := range brackets {
			next = append(next, b.divide(cuts[starts[i]:starts[i+1]])...)
		}
		brackets = next
	}
	found := make([]*big.Float, len(guesses))
	for i := range found {
		if !isolated(brackets, i) {
			return nil, nil
		}
		found[i] = brackets[i].lo
	}
	return found, nil
}

// countedBrackets is firstBrackets without the guesses that shut a zero out of the
// bracket beside them. No precision would find that zero.
func (s *split) countedBrackets(ctx context.Context, e *evaluator, guesses []*big.Float) ([]bracket, error) {
	for guesses = slices.Clone(guesses); ; {
		brackets := s.firstBrackets(guesses, e.prec)
		open := slices.DeleteFunc(slices.Clone(brackets), func(b bracket) bool { return b.lo == b.hi })
		var ends []cut
		for _, b := range open {
			ends = append(ends, b.cutAt(b.lo), b.cutAt(b.hi))
		}
		if err := e.measure(ctx, ends); err != nil {
			return nil, err
		}
		sound := true
		for i, b := range open {
			if b.first > 0 && guesses[b.first-1] != nil && ends[2*i].below > b.first {
				guesses[b.first-1], sound = nil, false
			}
			if b.end < len(guesses) && guesses[b.end] != nil && ends[2*i+1].below < b.end {
				guesses[b.end], sound = nil, false
			}
		}
		if sound {
			return brackets, nil
		}
	}
}

// firstBrackets returns a bracket of no width at each guess, and one between
// guesses for each run of zeros that have none.
func (s *split) firstBrackets(guesses []*big.Float, prec uint) []bracket {
	power := func(exp int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(1), exp).SetPrec(prec) }
	// The zero at a guess must stay outside the bracket beside it.
	beside := func(t *big.Float, factor float64) *big.Float { return power(0).Mul(t, big.NewFloat(factor)) }
	bottom, top := power(-int(prec)), power(int(prec))
	if s.symmetric() {
		top = power(0)
	}
	var brackets []bracket
	next := 0
	for _, span := range s.spans {
		lo, skipped := power(0).Set(cmp.Or(span.lo, bottom)), span.first-next
		add := func(lo, hi *big.Float, end int) {
			if next < end {
				brackets, next = append(brackets, bracket{lo: lo, hi: hi, first: next, end: end, skipped: skipped}), end
			}
		}
		for i := next; i < span.end-skipped; i++ {
			if t := guesses[i]; t != nil {
				add(lo, beside(t, 1-0x1p-44), i)
				add(t, t, i+1)
				lo = beside(t, 1+0x1p-44)
			}
		}
		add(lo, power(0).Set(cmp.Or(span.hi, top)), span.end-skipped)
	}
	return append(brackets, bracket{lo: top, hi: top, first: len(guesses), end: len(guesses) + 1})
}

// measure fills in the cuts.
func (e *evaluator) measure(ctx context.Context, cuts []cut) error {
	return parallel.For(ctx, len(cuts), pointsPerBlock(len(cuts)), func(lo, hi int) error {
		t := kernel.New(hi-lo, e.prec)
		for i, c := range cuts[lo:hi] {
			t.Set(i, new(bigc.Complex).SetParts(c.t, nil))
		}
		v, err := e.at(ctx, t, true)
		if err != nil {
			return err
		}
		steps := e.newtonStep(v, e.prec)
		steps.Mul(steps, t)
		for i := range t.Len() {
			cuts[lo+i].below, cuts[lo+i].step = v.Changes[i]-cuts[lo+i].skipped, steps.At(i).Real()
		}
		return nil
	})
}
