package paraortho

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/base/progress"
)

// mostExtraBits is how far a step raises its own precision before it leaves that to the precision loop.
const mostExtraBits = 4 * precision.Resolution

// complete returns all the nodes, given some of them in counterclockwise order. Each of those has a disc of its
// own. The recurrence finds the others, at O(n) operations each, with weightBits more than Prec, and with more again
// if they need them. So a few hard zeros cost only their own work. Theta ascends over one turn.
//
// Lemma 6 of docs/proofs/zeros.md says why no zero is found twice.
func (b Polynomial) complete(ctx context.Context, known []Node, weightBits uint) ([]Node, error) {
	const spare, tries = 16, 3 // since a hard zero often loses more than is estimated
	for deltaBits, try := weightBits, 1; ; {
		nodes, lacking, err := b.completeWith(ctx, known, weightBits+spare, deltaBits)
		switch {
		case b.Sharper == nil || deltaBits > mostExtraBits:
			return nodes, err
		case errors.Is(err, errWeights):
			weightBits, deltaBits = 2*weightBits+b.Prec, deltaBits+weightBits+b.Prec
		case errors.Is(err, precision.ErrTooFewBits):
			deltaBits = 2*deltaBits + b.deltaPrec()
		case err == nil && lacking > 0 && try < tries:
			weightBits, deltaBits, try = weightBits+uint(lacking), deltaBits+uint(lacking), try+1
		default:
			return nodes, err
		}
	}
}

// completeWith is one try, with so many more bits in the weights and in δ.
// It also returns the most that a new weight lacks.
func (b Polynomial) completeWith(
	ctx context.Context, known []Node, weightBits, deltaBits uint,
) (nodes []Node, lacking int64, err error) {
	if b, err = b.sharpened(ctx, deltaBits); err != nil {
		return nil, 0, err
	}
	if b, err = b.byBeta(ctx); err != nil {
		return nil, 0, err
	}
	s, err := b.split(ctx)
	if err != nil {
		return nil, 0, err
	}
	e := effort{bits: b.Prec + weightBits, limit: b.deltaPrec()}
	kept, err := s.seekAllBut(ctx, apart(known, s.reference), e)
	if err != nil {
		return nil, 0, err
	}
	found, err := b.find(ctx, s, e, layout{period: 1, angles: true})
	if err != nil {
		return nil, 0, err
	}
	for _, n := range found {
		lacking = max(lacking, b.lacking(mag.RealDown(n.Weight), n.WeightRadius))
	}
	nodes = make([]Node, 0, b.degree())
	for _, span := range s.spans {
		before, count := span.first-len(nodes), span.end-span.first
		nodes = append(append(nodes, kept[:before]...), found[:count]...)
		kept, found = kept[before:], found[count:]
	}
	return append(nodes, kept...), lacking, nil
}

// byBeta returns b with β given as a number, and with no symmetry, so that its split has all the zeros alike.
func (b Polynomial) byBeta(ctx context.Context) (Polynomial, error) {
	beta, radius, err := b.beta(ctx)
	plain := Polynomial{Delta: b.Delta, Radius: b.Radius, Beta: beta, BetaRadius: radius, Prec: b.Prec}
	if b.Sharper != nil {
		plain.Sharper = func(ctx context.Context, extra uint) (Polynomial, error) {
			sharper, err := b.sharpened(ctx, extra)
			if err != nil {
				return sharper, err
			}
			return sharper.byBeta(ctx)
		}
	}
	return plain, err
}

// A placed node is at an offset, in radians, from the reference of a split.
type placed struct {
	*Node
	offset float64 // within 2^−47 of Theta's, modulo 2π
}

// apart returns the nodes in order from a reference, but for any that float64 cannot keep well apart from its
// neighbours or from the reference. It gives each a Theta that is the reference plus its offset.
func apart(nodes []Node, reference bigc.Angle) []placed {
	if len(nodes) == 0 {
		return nil
	}
	const least = 0x1p-40
	nodes, start, turn := slices.Clone(nodes), reference.Approx(64).Real(), fullTurn(nodes)
	all, first := make([]placed, len(nodes)), 0
	for i := range nodes {
		n := &nodes[i]
		if n.Theta == nil { // the angle of a disc about a point of the circle is within twice its radius
			n.Theta = bigc.New(n.Z.Prec()).Arg(n.Z).Real()
			n.Radius = n.Radius.Ldexp(1).Add(mag.Ulps(8, n.Z.Prec()))
		}
		n.Exact = false
		n.reduce(start, turn)
		all[i].Node = n
		if all[i].offset, _ = new(big.Float).SetPrec(53).Sub(n.Theta, start).Float64(); all[i].offset < all[first].offset {
			first = i
		}
	}
	rotate(all, first)
	kept, before := make([]placed, 0, len(all)), 0.0
	for i, p := range all {
		after := 2 * math.Pi
		if i+1 < len(all) {
			after = all[i+1].offset
		}
		if gap := min(p.offset-before, after-p.offset); gap > least && p.Radius.Less(mag.Float(gap).Ldexp(-4)) {
			kept = append(kept, p)
		}
		before = p.offset
	}
	return kept
}

// seekAllBut sets the spans of s to those in which zeros are missing, and returns the known nodes outside them.
//
// Fence j stands between the known nodes j−1 and j. Sturm's count there, less j, is the number of zeros that are
// missing below it, and bisection finds each pair of fences between which that rises. The known node between those
// is found again, since a missing zero may be very near it. Nothing rests on the counts: the enclosures check them.
func (s *split) seekAllBut(ctx context.Context, known []placed, e effort) ([]Node, error) {
	if len(known) == 0 {
		return nil, nil
	}
	stage := progress.Begin(ctx, "looking for the last zeros", 0)
	defer stage.End()
	prec := s.countingPrec(e)
	counter := s.pack(prec).evaluator(prec, prec, nil)
	open, narrow := []stretch{{fence{}, fence{index: len(known), missing: len(s.d) - len(known)}}}, true
	for ; narrow; narrow = slices.ContainsFunc(open, stretch.wide) {
		var err error
		if open, err = halve(ctx, counter, open, known); err != nil {
			return nil, err
		}
	}

	s.spans = nil
	kept, next := make([]Node, 0, len(known)), 0
	keepUpTo := func(end int) {
		for _, p := range known[next:end] {
			kept = append(kept, *p.Node)
		}
	}
	for _, r := range open {
		keepUpTo(r.lo.index)
		if last := len(s.spans) - 1; last >= 0 && next == r.lo.index {
			s.spans[last].hi, s.spans[last].end = r.hi.t, r.hi.below()
		} else {
			s.spans = append(s.spans, span{lo: r.lo.t, hi: r.hi.t, first: r.lo.below(), end: r.hi.below()})
		}
		next = r.hi.index
	}
	keepUpTo(len(known))
	return kept, nil
}

// A fence is a point t between the discs of two known nodes. It is nil at the two ends of the range.
type fence struct {
	t              *big.Float
	index, missing int // the numbers of known nodes, and of other zeros, below it
}

func (f fence) below() int { return f.index + f.missing }

// A stretch lies between two fences, and holds some missing zeros. Once narrow, it becomes a [span] or part of one.
type stretch struct{ lo, hi fence }

func (r stretch) wide() bool { return r.hi.index-r.lo.index > 1 }

// halve puts a fence in each stretch that is wide, and returns the parts in which zeros are missing.
func halve(ctx context.Context, counter *evaluator, open []stretch, known []placed) (parts []stretch, err error) {
	var cuts []cut
	for _, r := range open {
		if j := (r.lo.index + r.hi.index) / 2; r.wide() {
			// A missing zero is often just midway, so this is not.
			const share = 0.40625
			offset := known[j-1].offset + float64(share*(known[j].offset-known[j-1].offset))
			t := bigc.New(64).SetComplex128(complex(offset/4, 0))
			cuts = append(cuts, cut{t: t.Tan(t).Real()})
		}
	}
	if err := counter.measure(ctx, cuts); err != nil {
		return nil, err
	}
	for _, r := range open {
		if !r.wide() {
			parts = append(parts, r)
			continue
		}
		middle := fence{t: cuts[0].t, index: (r.lo.index + r.hi.index) / 2}
		middle.missing, cuts = max(r.lo.missing, min(cuts[0].below-middle.index, r.hi.missing)), cuts[1:]
		for _, part := range []stretch{{r.lo, middle}, {middle, r.hi}} {
			if part.lo.missing < part.hi.missing {
				parts = append(parts, part)
			}
		}
	}
	return parts, nil
}

// rotate moves the elements from first on to the front, in place.
func rotate[T any](xs []T, first int) {
	slices.Reverse(xs[:first])
	slices.Reverse(xs[first:])
	slices.Reverse(xs)
}
