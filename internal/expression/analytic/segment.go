package analytic

import (
	"iter"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/interval"
)

// An arc is the angles from + span·u, for u in [0, 1] and span > 0.
type arc struct {
	*Graph
	from, span bigc.Angle
	length     *Constant
	starts     map[*Node]*Constant // the value of each angle node at u = 0
	ends       [2]*root            // nil for an end that is no special point
}

func angleConstant(t bigc.Angle) *Constant {
	return NewConstant(nil, func(prec uint) ball.Ball { return ball.Angle(t, prec) })
}

func (a *arc) start(angle *Node) *Constant {
	if a.starts[angle] == nil {
		a.starts[angle] = angleConstant(a.from.Sub(angle.shift))
	}
	return a.starts[angle]
}

// A Segment is a closed interval of angles, and what is known of a graph's functions on it.
type Segment struct {
	*arc
	lo, hi   *big.Float
	signs    map[*Node]int // that real functions have almost everywhere here, found at some cost
	zeros    []*Node       // that are proved to be 0 all along it
	strict   bool          // a sign counts only if it holds at both ends too
	real     *pass
	steepest int64 // the greatest |binary exponent| that an exponential has all along it
	err      error
}

// Segment returns the angles between two. At each of those, a function may have a
// zero or a singularity that only exact arithmetic can see.
func (g *Graph) Segment(from, to bigc.Angle) *Segment { return g.segment(from, to, true, true) }

// Turn returns [0, 2π]. A function that is smooth on each of some of its parts is smooth across them.
func (g *Graph) Turn() *Segment {
	s := g.segment(bigc.Angle{}, bigc.PiTimes(2, 1), false, false)
	s.strict = true
	return s
}

func (g *Graph) segment(from, to bigc.Angle, specialFrom, specialTo bool) *Segment {
	a := &arc{Graph: g, from: from, span: to.Sub(from), starts: map[*Node]*Constant{}}
	a.length = angleConstant(a.span)
	if specialFrom {
		a.ends[0] = &root{at: from, direction: 1}
	}
	if specialTo {
		a.ends[1] = &root{at: to, direction: -1}
	}
	return &Segment{arc: a, lo: big.NewFloat(0), hi: big.NewFloat(1)}
}

func (s *Segment) part(lo, hi *big.Float) *Segment {
	return &Segment{arc: s.arc, lo: lo, hi: hi, signs: s.signs, zeros: s.zeros, strict: s.strict}
}

// exactly returns a number that can hold the sum or difference of x and y, which are in [0, 1].
func exactly(x, y *big.Float) *big.Float {
	places := func(x *big.Float) int { return int(x.MinPrec()) - x.MantExp(nil) }
	return new(big.Float).SetPrec(uint(max(places(x), places(y), 0)) + 2)
}

func (s *Segment) middle() *big.Float {
	sum := exactly(s.lo, s.hi).Add(s.lo, s.hi)
	return sum.SetMantExp(sum, -1)
}

// share returns the part of its arc that s is.
func (s *Segment) share() *big.Float { return exactly(s.lo, s.hi).Sub(s.hi, s.lo) }

// Halves returns the two halves of s.
func (s *Segment) Halves() []*Segment {
	middle := s.middle()
	return []*Segment{s.part(s.lo, middle), s.part(middle, s.hi)}
}

// Width bounds the length of s, in radians.
func (s *Segment) Width() mag.Mag { return s.length.box.Most.Mul(mag.Real(s.share())) }

// Length encloses the length of s.
func (s *Segment) Length(prec uint) ball.Ball {
	return ball.Mul(s.length.Ball(prec), ball.Real(s.share(), mag.Mag{}, wholeWords(prec)))
}

// Depth returns about how many bits below 1 the length of s is, or 0.
func (s *Segment) Depth() int { return int(max(0, -s.Width().Exponent())) }

// Theta estimates the angle of the middle of s.
func (s *Segment) Theta() float64 { return s.angle(s.middle()).Float64() }

func (s *Segment) angle(u *big.Float) bigc.Angle {
	r, _ := u.Rat(nil)
	return s.from.Add(s.span.Scale(r))
}

// Ends returns the angles at which s starts and stops.
func (s *Segment) Ends() (from, to bigc.Angle) { return s.angle(s.lo), s.angle(s.hi) }

// End returns 0 or 1 if s touches just one special end of its arc, the first or the last, and otherwise −1.
func (s *Segment) End() int {
	first, last := s.lo.Sign() == 0 && s.ends[0] != nil, s.hi.Cmp(big.NewFloat(1)) == 0 && s.ends[1] != nil
	switch {
	case first == last:
		return -1
	case first:
		return 0
	}
	return 1
}

// Err returns the error of a function that was seen to have no value on s.
func (s *Segment) Err() error { return s.err }

// Forget frees what s has worked out, at the cost of doing so again.
func (s *Segment) Forget() { s.real = nil }

// study returns the range of n on s.
func (s *Segment) study(n *Node) *entry {
	if s.real == nil {
		s.real = s.newPass(mostOrder)
	}
	e := s.real.at(n)
	if end := s.End(); !e.smooth && end >= 0 && s.real.root == nil && s.Width().Less(mag.One) {
		s.real = s.newPass(mostOrder)
		s.real.near(s.ends[end], s.Width(), s.newPass(mostOrder))
		e = s.real.at(n)
	}
	return e
}

// parts yields each part of n once, the innermost first, and then n. It leaves out whatever is 0 on s, with its own
// parts: that may be a case that does not apply.
func (s *Segment) parts(n *Node) iter.Seq[*Node] {
	s.study(n)
	return func(yield func(*Node) bool) {
		seen := map[*Node]bool{nil: true}
		var visit func(*Node) bool
		visit = func(n *Node) bool {
			if seen[n] || s.real.known(n) == nil || s.real.known(n).box.IsZero() {
				return true
			}
			seen[n] = true
			return visit(n.x) && visit(n.y) && yield(n)
		}
		visit(n)
	}
}

// Range encloses the values of n on s, but for isolated points.
func (s *Segment) Range(n *Node) interval.Box { return s.study(n).box }

// Smooth reports whether n is one analytic function on all of s, but for its ends.
func (s *Segment) Smooth(n *Node) bool { return s.study(n).smooth }

// MayBeSingular reports whether n may have a pole or a branch point on s, and not just jumps and kinks.
func (s *Segment) MayBeSingular(n *Node) bool { return !s.Smooth(n) && s.real.singular }

// Bound bounds the continuation of n within reach of the middle of s along the real
// axis, which must cover s, and within height of that axis. It is +Inf unless n is analytic there.
func (s *Segment) Bound(n *Node, reach, height mag.Mag) mag.Mag {
	if !s.Smooth(n) {
		return mag.Inf()
	}
	p := s.real.continued(interval.Rectangle(interval.Within(reach), interval.Within(height)), mostOrder)
	if e := p.at(n); e.smooth {
		return e.box.Most
	}
	return mag.Inf()
}
