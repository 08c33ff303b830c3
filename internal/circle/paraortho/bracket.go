package paraortho

import (
	"math/big"
	"slices"

	"github.com/szego/szego/internal/arith/mag"
)

// A bracket is a range of t that holds the zeros first, …, end−1.
//
// Bisection alone would take a step for each bit by which the zeros cluster. So a
// bracket is also cut just either side of a guess, and the margin is squared
// whenever the guess was good, as in Abbott's quadratic interval refinement.
type bracket struct {
	lo, hi     *big.Float
	first, end int           // among the zeros that are sought
	skipped    int           // the number of others below
	steps      [2]*big.Float // Newton's at each end, or nil
	reach      int           // the margin is 2^−reach of the width
}

// A cut is a point inside a bracket, with the number of zeros below it, less those skipped, and Newton's step there.
type cut struct {
	t, step        *big.Float
	below, skipped int
}

func (b bracket) cutAt(t *big.Float) cut { return cut{t: t, skipped: b.skipped} }

func distance(lo, hi *big.Float) mag.Mag { return mag.Real(new(big.Float).Sub(hi, lo)) }

// floor returns the least margin that the precision allows.
func (b bracket) floor() mag.Mag { return mag.Real(b.hi).Ulps(8, b.hi.Prec()) }

// spent reports whether the precision allows no more cuts.
func (b bracket) spent() bool { return distance(b.lo, b.hi).Less(b.floor().Ldexp(3)) }

// isolated reports whether bracket i holds one zero, and is far narrower than the room about it.
func isolated(brackets []bracket, i int) bool {
	b := brackets[i]
	room := mag.Real(b.lo)
	if i > 0 {
		room = mag.Min(room, distance(brackets[i-1].hi, b.lo))
	}
	if i+1 < len(brackets) {
		room = mag.Min(room, distance(b.hi, brackets[i+1].lo))
	}
	return b.end-b.first == 1 && !room.Less(distance(b.lo, b.hi).Ldexp(startBits))
}

// cuts returns the points to try, in ascending order.
func (b bracket) cuts() []cut {
	middle := new(big.Float).SetPrec(b.hi.Prec())
	if lo, hi := b.lo.MantExp(nil), b.hi.MantExp(nil); hi-lo > 2 {
		return []cut{b.cutAt(middle.Set(new(big.Float).SetMantExp(big.NewFloat(0.625), (lo+hi)>>1)))}
	}
	cuts := []cut{b.cutAt(middle.SetMantExp(middle.Add(b.lo, b.hi), -1))}
	margin := mag.Max(distance(b.lo, b.hi).Ldexp(-int64(b.reach)), b.floor()).Big()
	for _, guess := range b.guesses() {
		for _, t := range []*big.Float{new(big.Float).Sub(guess, margin), new(big.Float).Add(guess, margin)} {
			if b.holds(t) {
				cuts = append(cuts, b.cutAt(t))
			}
		}
	}
	slices.SortFunc(cuts, func(x, y cut) int { return x.t.Cmp(y.t) })
	return cuts
}

func (b bracket) holds(t *big.Float) bool { return b.lo.Cmp(t) < 0 && t.Cmp(b.hi) < 0 }

// divide returns the pieces between the cuts that hold zeros.
func (b bracket) divide(cuts []cut) []bracket {
	if len(cuts) == 0 {
		return []bracket{b}
	}
	var pieces []bracket
	left := cut{t: b.lo, step: b.steps[0], below: b.first}
	for _, right := range append(slices.Clip(cuts), cut{t: b.hi, step: b.steps[1], below: b.end}) {
		// Roundings can put the counts out of order.
		right.below = max(left.below, min(right.below, b.end))
		if right.below > left.below {
			piece := bracket{lo: left.t, hi: right.t, first: left.below, end: right.below, skipped: b.skipped}
			piece.reach = max(2, b.reach/2)
			if distance(piece.lo, piece.hi).Less(distance(b.lo, b.hi).Ldexp(2 - int64(b.reach))) {
				piece.reach = min(max(2, 2*b.reach), int(b.hi.Prec()))
			}
			piece.steps = [2]*big.Float{left.step, right.step}
			pieces = append(pieces, piece)
		}
		left = right
	}
	return pieces
}

// guesses returns Schröder's step, which takes the zeros for one multiple zero, from the end that seems nearer to
// a zero. If that leads outside, they may still crowd that end. The other guess is the other end: if that cuts a
// cluster in two, as an axis of symmetry does, the step has the wrong multiplicity, and gains only a bit or two.
func (b bracket) guesses() []*big.Float {
	end, other, step := b.lo, b.hi, b.steps[0]
	if step == nil || b.steps[1] != nil && mag.Real(b.steps[1]).Less(mag.Real(step)) {
		end, other, step = b.hi, b.lo, b.steps[1]
	}
	if step == nil {
		return nil
	}
	guess := new(big.Float).Mul(step, big.NewFloat(float64(b.end-b.first)))
	if mag.Real(step).Less(b.floor()) || !b.holds(guess.Add(end, guess)) {
		guess = end
	}
	return []*big.Float{guess, other}
}
