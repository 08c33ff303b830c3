package enclosed

import (
	"slices"

	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/asymptotic"
)

// The searches here look ahead for work that would pass the limit on panels. They make a refusal prompt,
// or ask for a better start.

// oscillatesEndlessly looks, now and then, at the point of a panel where f is not smooth.
// It reports whether an arc next to that point is too much work, as for sin(1/θ).
func (in *integration) oscillatesEndlessly(p *panel) bool {
	const every, closer = 2048, 16 // splits, and halvings
	if in.splits < in.probed+every {
		return false
	}
	in.probed = in.splits
	rough := p.Segment
	var beside *analytic.Segment
	for range closer {
		halves := rough.Halves()
		i := slices.IndexFunc(halves, func(s *analytic.Segment) bool { return !s.Smooth(p.f) })
		if i < 0 {
			return false
		}
		rough, beside = halves[i], halves[1-i]
	}
	return in.oscillatesAllAlong(p.track, beside, p.mass)
}

// oscillatesAtEnd is [integration.oscillatesEndlessly] for the end of p on a side, where f may have no bound.
func (in *integration) oscillatesAtEnd(p *panel, side int) bool {
	const closer, bits = 16, 4
	middle := p.Middle(p.f, bits)
	if middle.Err() != nil || middle.HoldsZero() {
		return false
	}
	beside := towards(p.Segment, side, closer).Halves()[1-side]
	return in.oscillatesAllAlong(p.track, beside, middle.Lower().Mul(p.Width()))
}

// windsTooLong reports whether one of the next stretches of a tail is too much work.
func (in *integration) windsTooLong(t *track, rest tail, size mag.Mag) bool {
	// A phase that grows exponentially squares with each stretch, so the one before the first hopeless one is dear.
	ahead := map[asymptotic.Winding]int{asymptotic.LikeAPower: 1, asymptotic.Exponentially: 3}[rest.chart.Winding]
	for range ahead {
		if in.oscillatesAllAlong(t, rest.takeStretch(t.graph), size) {
			return true
		}
	}
	return false
}

// oscillatesAllAlong reports whether s matters to an integral of at least some size, and would alone
// take more panels than are allowed. It judges by a short part in each half of s.
func (in *integration) oscillatesAllAlong(t *track, s *analytic.Segment, size mag.Mag) bool {
	const finer = 19 // halvings
	tolerance := in.tolerance(size)
	return !slices.ContainsFunc(s.Halves(), func(part *analytic.Segment) (easy bool) {
		for i := range finer {
			part = part.Halves()[i%2]
		}
		f, _ := part.Prune(t.f, tolerance.QuoDown(s.Width()))
		order, _ := in.plan(&panel{Segment: part, track: t}, f, tolerance)
		return order != 0
	})
}

// foundTooLate reports whether p is so near the inner point of a path, at which waves pile up, that its neighbours
// hold too many of them. It then cuts the pieces there, so that in a new run they leave the real axis sooner.
func (in *integration) foundTooLate(p *panel, path asymptotic.Path) bool {
	const radians, mostPieces = 256, 64
	from, to := p.Ends()
	most := float64(radians * len(in.pieces) * len(in.pieces)) // each new run costs more than the last
	if p.atBreak || path.Crossing != nil || path.Distance == asymptotic.Vanishing || len(in.pieces) > mostPieces ||
		path.Start(to.Sub(from)).Float64() < most {
		return false
	}
	at := path.Origin
	i := slices.IndexFunc(in.pieces, func(piece Piece) bool { return piece.From.Cmp(at) < 0 && at.Cmp(piece.To) < 0 })
	if i >= 0 {
		before, after := in.pieces[i], in.pieces[i]
		before.To, after.From = at, at
		in.recut = slices.Concat(in.pieces[:i], []Piece{before, after}, in.pieces[i+1:])
	}
	return i >= 0
}
