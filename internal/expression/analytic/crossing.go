package analytic

import (
	"fmt"
	"math"
	"sync"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/expression/exact"
	"github.com/szego/szego/internal/expression/interval"
)

// A Crossing is the one angle of a segment at which a smooth node that moves along an axis takes an exact value.
// That names a singular point which has no closed form: asin(θ·cos θ) has one where θ·cos θ = −1.
// It is a [bigc.Number], so it can be the end of an arc.
type Crossing struct {
	Node  *Node
	Value *exact.Sum

	segment *Segment
	excess  *Node // Node − Value, over i if those are imaginary
	slope   int   // the sign of its derivative
	shift   int   // the bits by which the angle may be less than the width of the segment

	mutex sync.Mutex
	lost  bool
	best  *Segment // the last bracket
}

// crossings returns the parts of n that may pass 0, ±1 or a multiple of π/2 on s, or i times those.
// There functions have their zeros, poles and branch points. The innermost come first, since what is
// known of them is known of the rest.
func (s *Segment) crossings(n *Node) (found []*Crossing) {
	for part := range s.parts(n) {
		e := s.real.at(part)
		axis, along := s.One, e.box.Re
		if along.IsZero() {
			axis, along = s.I, e.box.Im
		}
		if part.op == opConstant || !e.smooth || axis == s.One && !e.box.IsReal() {
			continue
		}
		if landmark := s.landmark(along); landmark != nil {
			excess := s.Sub(s.Quo(part, axis), landmark)
			if !s.real.at(excess).box.Least.IsZero() { // it was only a rounding away
				continue
			}
			value := new(exact.Algebra).Mul(axis.constant.Exact, landmark.constant.Exact)
			if slope := s.real.at(s.derivative(excess, nil)).box.Re.Sign(); slope != 0 {
				found = append(found, &Crossing{Node: part, Value: value, excess: excess, slope: slope})
			}
		}
	}
	return found
}

// landmark returns the constant 0, ±1 or k·π/2 that a narrow range holds, or nil.
func (g *Graph) landmark(x interval.Interval) *Node {
	const widest, farthest = 0.25, 1 << 30
	if x.IsZero() || x.Width().Float64() > widest || x.Most().Float64() > farthest {
		return nil
	}
	for k := -1; k <= 1; k++ {
		if x.Holds(interval.Float(float64(k))) {
			return g.Int(k)
		}
	}
	quarters := math.Round(x.Most().Float64()/(math.Pi/2)) * float64(x.Sign())
	if x.Sub(interval.Pi.Mul(interval.Float(quarters/2))).Sign() != 0 {
		return nil
	}
	value := exact.Angle(bigc.PiTimes(int64(quarters), 2))
	return g.Constant(fmt.Sprint(quarters, " quarter turns"), NewConstant(value, value.Enclose))
}

// locate gives c a copy of s to itself, and returns a part of that which is 2^bits times shorter, or nil. If the
// crossing is proved to be inside that part, and not to be 0, then c is ready for use.
func (c *Crossing) locate(s *Segment, bits int) (near *Segment, ready bool) {
	c.segment = s.part(s.lo, s.hi)
	c.segment.study(c.excess)
	c.segment.study(s.derivative(c.excess, nil))
	near, inside := c.bracket(bits)
	if !inside {
		return near, false
	}
	least := near.Range(s.Angle(bigc.Angle{})).Least
	c.best, c.shift = near, int(max(0, s.Width().Quo(least).Exponent()))
	return near, !least.IsZero()
}

// bracket returns the part of the segment that is nearest to c, and whether the node changes sides on it.
func (c *Crossing) bracket(bits int) (near *Segment, inside bool) {
	parts := c.segment.splitAtZero(c.excess, c.slope, bits)
	if parts == nil {
		return nil, false
	}
	return parts[len(parts)-1], len(parts) == 3
}

// Approx implements [bigc.Number], unless [Crossing.Lost] says otherwise afterwards.
func (c *Crossing) Approx(prec uint) *bigc.Complex {
	const guard = 8
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if near, inside := c.bracket(int(prec) + c.shift + guard); inside {
		c.best = near
	} else {
		c.lost = true
	}
	return c.best.angle(c.best.middle()).Approx(prec + guard).Approx(prec)
}

// Lost reports whether c ever failed to give the bits that it was asked for. Nothing that used it is then valid.
func (c *Crossing) Lost() bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.lost
}

// CrossingAt returns the crossing that is the first or the last end of the arc of s, or nil.
func (s *Segment) CrossingAt(side int) *Crossing {
	if s.ends[side] == nil {
		return nil
	}
	return s.ends[side].crossing
}
