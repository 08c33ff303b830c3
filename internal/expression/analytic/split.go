package analytic

import (
	"maps"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
)

// learn records the sign that g has almost everywhere on s, and so on its parts.
func (s *Segment) learn(g *Node, sign int) { s.signs = withSign(s.signs, g, sign) }

// withSign returns a copy of signs with one more.
func withSign(signs map[*Node]int, g *Node, sign int) map[*Node]int {
	more := map[*Node]int{g: sign}
	maps.Copy(more, signs)
	return more
}

// Isolate splits s at a jump, kink or cut of the functions that it has studied. One
// part holds it, and is 2^bits times shorter than s. It returns nil if it finds none.
func (s *Segment) Isolate(bits int) []*Segment {
	for _, g := range s.real.undecided {
		if !s.real.at(g).smooth {
			continue
		}
		if slope := s.real.at(s.derivative(g, nil)).box.Re.Sign(); slope != 0 {
			return s.splitAtZero(g, slope, bits)
		}
	}
	return nil
}

// splitAtZero splits s about the zero of a g that is monotonic on it, or the end nearest to that.
func (s *Segment) splitAtZero(g *Node, slope, bits int) (parts []*Segment) {
	places := bits + 1 - s.share().MantExp(nil)
	gap := new(big.Float).SetMantExp(big.NewFloat(1), -places)
	prec := uint(bits+2*s.Depth()) + 64
	u := s.newton(g, gap, prec)
	if u == nil {
		return nil
	}
	// As g is monotonic, its sign at a cut holds from there to the end of s.
	lo, hi := s.lo, s.hi
	if cut := exactly(u, gap).Sub(u, gap); cut.Cmp(lo) > 0 {
		parts, lo = append(parts, s.signed(lo, cut, g, cut, -slope, prec)), cut
	}
	if cut := exactly(u, gap).Add(u, gap); cut.Cmp(hi) < 0 {
		parts, hi = append(parts, s.signed(cut, hi, g, cut, slope, prec)), cut
	}
	for _, part := range parts {
		if part == nil {
			return nil
		}
	}
	return append(parts, s.part(lo, hi))
}

// signed returns the part from lo to hi, on which g has a sign if it has that at u, and otherwise nil.
func (s *Segment) signed(lo, hi *big.Float, g *Node, u *big.Float, sign int, prec uint) *Segment {
	b := ball.Re(s.real.pointAt(u, prec).at(g))
	if b.Err() != nil || b.HoldsZero() || b.Mid().Real().Sign() != sign {
		return nil
	}
	part := s.part(lo, hi)
	part.learn(g, sign)
	return part
}

// newton estimates the zero of g in s to well within gap, or else the end that is nearest to it. It may give nil.
func (s *Segment) newton(g *Node, gap *big.Float, prec uint) *big.Float {
	const mostSteps = 40
	u, work := s.middle(), min(prec, uint(s.Depth())+128)
	for range mostSteps {
		v := s.real.pointAt(u, work)
		step := ball.Quo(v.at(g), ball.Mul(v.at(s.derivative(g, nil)), s.length.Ball(work)))
		if step.Err() != nil {
			return nil
		}
		next := bigc.New(work).SetParts(u, nil)
		target := next.Sub(next, step.Mid()).Real()
		if target.Cmp(s.lo) < 0 || target.Cmp(gap) < 0 {
			target = s.lo
		} else if target.Cmp(s.hi) > 0 {
			target = s.hi
		}
		// The next step should be about the square of this one.
		moved := mag.Real(exactly(target, u).Sub(target, u))
		if u = target; work == prec && moved.Less(mag.Real(gap).Ldexp(-2)) {
			return u
		}
		work = max(work, uint(min(int64(prec), 64-4*max(moved.Exponent(), -int64(prec)))))
	}
	return nil
}
