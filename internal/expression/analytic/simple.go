package analytic

import (
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/precision"
)

// SplitAtSingularPoint splits s at an exact angle where n may be singular. That is one that someone might have
// written, or else a crossing, which is returned too. It is a special end of the parts. They may be nil.
func (s *Segment) SplitAtSingularPoint(n *Node) ([]*Segment, *Crossing) {
	const mostTries, closer = 3, 100 // crossings, and bits
	if at, ok := s.simpleAngle(n); ok {
		return s.splitAt(at, nil), nil
	}
	crossings := s.crossings(n)
	for _, c := range crossings[:min(len(crossings), mostTries)] {
		near, ready := c.locate(s, closer)
		if near == nil || near.Smooth(n) {
			continue
		}
		if at, ok := near.simpleAngle(n); ok {
			return s.splitAt(at, nil), nil
		}
		if ready {
			return s.splitAt(bigc.Radians(c), c), c
		}
	}
	return nil, nil
}

// splitAt returns the parts of s on either side of an angle in it, which may be that of a crossing.
func (s *Segment) splitAt(at bigc.Angle, c *Crossing) (parts []*Segment) {
	from, to := s.Ends()
	if at.Cmp(from) > 0 {
		before := s.segment(from, at, false, true)
		before.ends[1].crossing, parts = c, append(parts, before)
	}
	if at.Cmp(to) < 0 {
		after := s.segment(at, to, true, false)
		after.ends[0].crossing, parts = c, append(parts, after)
	}
	return parts
}

// simpleAngle looks in s for a short fraction, or such a multiple of π past one of the origins of n.
func (s *Segment) simpleAngle(n *Node) (at bigc.Angle, ok bool) {
	from, to := s.Ends()
	// An arc holds a fraction with a denominator of half its depth by mere chance.
	bits := min((s.Depth()-8)/2, s.Depth()*2/5)
	const mostOrigins = 16
	try := func(origin, unit bigc.Angle) bool {
		prec := uint(s.Depth()) + 64
		offset := s.angle(s.middle()).Sub(origin).Approx(prec).Real()
		x, _ := new(big.Float).Quo(offset, unit.Approx(prec).Real()).Rat(nil)
		at = origin.Add(unit.Scale(convergent(x, bits)))
		// An angle that only seems to be an end would leave a sliver out.
		return at.Cmp(from) >= 0 && at.Cmp(to) <= 0 &&
			!precision.Undecided(at.Sub(from)) && !precision.Undecided(at.Sub(to))
	}
	pi, known := bigc.PiTimes(1, 1), origins(n, map[*Node]bool{})
	known = known[:min(len(known), mostOrigins)]
	ok = try(bigc.Angle{}, pi) || try(bigc.Angle{}, bigc.Radians(bigc.NewRat(1, 1))) ||
		slices.ContainsFunc(known, func(origin bigc.Angle) bool { return try(origin, pi) })
	return at, ok
}

// origins returns the exact angles c for which n has a part θ − c.
func origins(n *Node, seen map[*Node]bool) []bigc.Angle {
	if n == nil || seen[n] {
		return nil
	}
	if seen[n] = true; n.op == opAngle {
		return []bigc.Angle{n.shift}
	}
	found := slices.Concat(origins(n.x, seen), origins(n.y, seen))
	if n.op != opAdd && n.op != opSub {
		return found
	}
	angle, c := n.x, n.y
	if c.op == opAngle {
		angle, c = c, angle
	}
	if angle.op != opAngle || c.op != opConstant {
		return found
	}
	if a, b, ok := c.constant.Exact.Linear(); ok && n.op == opSub {
		found = append(found, angle.shift.Add(bigc.NewAngle(&a.Re, &b.Re)))
	} else if ok {
		found = append(found, angle.shift.Sub(bigc.NewAngle(&a.Re, &b.Re)))
	}
	return found
}

// convergent returns the last convergent of the continued fraction of x whose denominator has at most so many bits.
func convergent(x *big.Rat, bits int) *big.Rat {
	num, den := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
	p, q, lastP, lastQ := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	for den.Sign() != 0 {
		whole, rest := new(big.Int).DivMod(num, den, new(big.Int))
		lastP.Add(lastP, new(big.Int).Mul(whole, p))
		if lastQ.Add(lastQ, whole.Mul(whole, q)); q.Sign() != 0 && lastQ.BitLen() > bits {
			break
		}
		num, den, p, q, lastP, lastQ = den, rest, lastP, lastQ, p, q
	}
	return new(big.Rat).SetFrac(p, q)
}
