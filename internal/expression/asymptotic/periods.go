package asymptotic

import (
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/exact"
	"github.com/szego/szego/internal/expression/interval"
)

// Periods says that the function of a chart is v^−Power·G(v, v), where G(x, s) is periodic in s, and is analytic in
// x^(−1/Root) at x = ∞. Then its integral over period n is such a function of n, and a few of those give the sum of
// all. That serves |sin v|/v² and e^(cos v)/(1 + v²), which are no finite sums of waves.
type Periods struct {
	Length bigc.Angle // of a period
	Power  *big.Rat   // above 1
	Root   int
	// Bound bounds |G| for every real s, and every complex x that is at least Reach periods from 0.
	Bound mag.Mag
	Reach int
	// Looseness is about the bits by which Bound exceeds the values on the real axis.
	Looseness uint
}

// Periods returns those of c, or nil if its function is not seen to be of that kind.
func (c *Chart) Periods() *Periods {
	const farthest, mostPower = 1 << 12, 1 << 10
	power := decayPower(c.f.scale)
	if c.Winding == Slowly || power == nil ||
		power.Cmp(big.NewRat(1, 1)) <= 0 || power.Cmp(big.NewRat(mostPower, 1)) > 0 {
		return nil
	}
	s := &separation{rewriter: c.r, parts: map[*analytic.Node]part{}, root: 1, turns: 1}
	if !s.of(c.f.unit).slope.IsZero() || s.frequency == nil {
		return nil
	}
	p := &Periods{Length: bigc.Radians(&period{s.frequency, s.turns}), Power: power, Root: int(s.root)}
	length := interval.Ball(ball.Angle(p.Length, 64)).Re
	for p.Reach = 1; p.Reach <= farthest; p.Reach *= 4 {
		phases := length.Hull(interval.Interval{})
		if p.Bound = s.bound(c.f.unit, length.Least().MulDown(mag.Int(p.Reach)), phases, 0); !p.Bound.IsInf() {
			const mostLooseness = 64
			if loose := p.Bound.Quo(c.r.far.Range(c.f.unit).Most).Exponent(); loose <= mostLooseness {
				p.Looseness = uint(max(0, loose))
				return p
			}
		}
	}
	return nil
}

// decayPower returns the rational a for which e^s is v^−a, or nil.
func decayPower(s scale) *big.Rat {
	if len(s) != 1 || s[0].index != levelLog {
		return nil
	}
	if k := s[0].factor.exact().Rational(); k != nil {
		return new(big.Rat).Neg(k)
	}
	return nil
}

// A period is so many turns of a wave with a real frequency.
type period struct {
	frequency *exact.Sum
	turns     int64
}

// Approx implements [bigc.Number].
func (p *period) Approx(prec uint) *bigc.Complex {
	for work := prec + 32; ; work *= 2 { // the terms of the frequency may cancel, but it is not 0
		length := ball.Quo(ball.Angle(bigc.PiTimes(2*p.turns, 1), work), ball.Abs(p.frequency.Enclose(work)))
		if length.Err() == nil && length.Radius().Less(length.Lower().Rounding(prec+2)) {
			return length.Mid().Approx(prec)
		}
	}
}

// A separation tells the two ways in which a node depends on v: slowly, through its negative powers,
// and through the phases ω·v of sines, cosines and exponentials.
type separation struct {
	*rewriter
	parts map[*analytic.Node]part
	nodes []*analytic.Node // that have one, in order
	// Every power so far is one of v^(−1/root), and every phase has the period of so many turns of frequency.
	root, turns int64
	frequency   *exact.Sum
}

// A part says that a node is slope·v plus a periodic function. The slope is nil if that is not seen.
type part struct {
	slope *exact.Sum
	slow  bool // it holds a negative power of v
}

// These bound the root and the turns of a separation, and the harmonics of a period.
const mostRoot, mostTurns, mostHarmonic = 4, 64, 256

func (s *separation) of(n *analytic.Node) part {
	p, known := s.parts[n]
	if !known {
		p = s.separate(n)
		s.parts[n], s.nodes = p, append(s.nodes, n)
	}
	return p
}

func (s *separation) separate(n *analytic.Node) part {
	flat, algebra := s.nought.exact(), &s.algebra
	o, first, second := n.Parts()
	switch power := s.powers[n]; {
	case power != nil:
		if s.root = commonMultiple(s.root, power.Denom(), mostRoot); s.root == 0 {
			return part{}
		}
		return part{flat, true}
	case o == analytic.OpConstant:
		return part{slope: flat}
	case o == analytic.OpAngle:
		return part{slope: s.one.exact()}
	}
	x, y := s.of(first), part{slope: flat}
	if second != nil {
		y = s.of(second)
	}
	p := part{slow: x.slow || y.slow}
	switch {
	case x.slope.IsZero() && y.slope.IsZero():
		p.slope = flat
	case o == analytic.OpAdd:
		p.slope = algebra.Add(x.slope, y.slope)
	case o == analytic.OpSub:
		p.slope = algebra.Sub(x.slope, y.slope)
	case o == analytic.OpMul && first.Constant() != nil:
		p.slope = algebra.Mul(first.Constant().Exact, y.slope)
	case o == analytic.OpMul && second.Constant() != nil:
		p.slope = algebra.Mul(x.slope, second.Constant().Exact)
	case (o == analytic.OpSin || o == analytic.OpCos) && s.admits(x.slope),
		o == analytic.OpExp && s.admits(algebra.Mul(exact.I, x.slope)):
		p.slope = flat
	}
	return p
}

// admits reports whether a frequency is real, and shares a short period with those so far. It then counts too.
func (s *separation) admits(frequency *exact.Sum) bool {
	algebra := &s.algebra
	if !algebra.Im(frequency).IsZero() || frequency.Enclose(64).HoldsZero() {
		return false
	}
	if s.frequency == nil {
		s.frequency = frequency
	}
	if algebra.Sub(frequency, s.frequency).IsZero() || algebra.Add(frequency, s.frequency).IsZero() {
		return true
	}
	ratio := algebra.Quo(frequency, s.frequency).Rational()
	if ratio == nil || ratio.Num().CmpAbs(big.NewInt(mostHarmonic)) > 0 {
		return false
	}
	s.turns = commonMultiple(s.turns, ratio.Denom(), mostTurns)
	return s.turns != 0
}

// commonMultiple returns the least one of a and b, or 0 if a is 0 or that is above most.
func commonMultiple(a int64, b *big.Int, most int64) int64 {
	for multiple := a; a > 0 && multiple <= most && b.IsInt64(); multiple += a {
		if multiple%b.Int64() == 0 {
			return multiple
		}
	}
	return 0
}

// bound bounds n, with v in phases where it is fast, and anywhere outside a radius where it is slow.
// It is +Inf unless n is analytic in the slow powers there. It halves the phases where their boxes are too wide.
func (s *separation) bound(n *analytic.Node, radius mag.Mag, phases interval.Interval, depth int) mag.Mag {
	const deepest = 12
	c := newContinuation(analytic.NewGraph(), nil)
	region, fast := c.Region(interval.Real(interval.Whole)), s.Region(interval.Real(phases))
	// Each power, and each part that holds none, is to the continuation an unknown of its own.
	for _, node := range s.nodes {
		var box interval.Box
		switch power := s.powers[node]; {
		case power != nil:
			box = interval.Disc(ball.Pow(ball.Real(radius.Big(), mag.Mag{}, 64), ball.Fraction(power, 64)).Upper())
		case !s.parts[node].slow && node.Constant() == nil:
			box = fast.Range(node)
		default:
			continue
		}
		c.known[reflection{node, false}] = region.Unknown(box)
		c.known[reflection{node, true}] = region.Unknown(box.Conj())
	}
	if most := c.bound(c.of(n, false), region); !most.IsInf() || depth == deepest {
		return most
	}
	middle := phases.Least().Add(phases.Most()).Ldexp(-1)
	most := s.bound(n, radius, interval.Between(phases.Least(), middle), depth+1)
	if most.IsInf() {
		return most
	}
	return mag.Max(most, s.bound(n, radius, interval.Between(middle, phases.Most()), depth+1))
}
