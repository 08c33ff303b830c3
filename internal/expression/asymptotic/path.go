package asymptotic

import (
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/exact"
)

// A Path is the change of variable x = Origin + Direction·d(v), for v from some start to ∞.
type Path struct {
	Origin    bigc.Angle
	Direction int // 1 or −1
	Distance  Distance
	// Crossing is nil, or the origin. It tells the one thing that is known exactly there.
	Crossing *analytic.Crossing
	// Cautious says that no chart is better than one that takes anything on trust, or whose terms cancel.
	Cautious bool
}

// A Distance is the function d(v) = e^(rate·v) or v^rate. It leads to infinity if the rate is positive,
// and otherwise to the origin.
type Distance struct {
	exponential bool
	rate        *bigc.Rat
}

// The commonest distances.
var (
	Linear      = Distance{false, bigc.NewRat(1, 1)} // v
	Exponential = Distance{true, bigc.NewRat(1, 1)}  // e^v
	Vanishing   = Distance{true, bigc.NewRat(-1, 1)} // e^−v
)

// Start returns the v at which the path is at a distance from its origin. That must make v > 1.
func (p Path) Start(distance bigc.Angle) bigc.Angle {
	return bigc.Radians(&start{p.Distance, distance})
}

// A start is the v at which a distance has a value.
type start struct {
	Distance
	value bigc.Angle
}

// Approx implements [bigc.Number].
func (s *start) Approx(prec uint) *bigc.Complex {
	const guard = 96 // for the size of the logarithm, and of the rate
	v := ball.Quo(ball.Log(ball.Angle(s.value, prec+guard)), ball.Rat(s.rate, prec+guard))
	if !s.exponential {
		v = ball.Exp(v)
	}
	return v.Mid().Approx(prec)
}

// follow makes the rewriter take a path, and returns |dx/dv|.
func (r *rewriter) follow(p Path) (speed *form) {
	rate, level := r.linear(exact.Rat(p.Distance.rate)), levelLog
	if p.Distance.exponential {
		level = levelV
	}
	distance := scale{{rate, r.tower[level]}}
	r.crossing, r.cautious = p.Crossing, p.Cautious
	r.origin, r.offset = p.Origin, r.pure(r.integer(p.Direction)).at(distance)
	if speed = r.abs(r.pure(rate)); level == levelV {
		return speed.at(distance)
	}
	return speed.at(r.timesPower(distance, -1))
}

// timesPower returns the scale of e^s·v^k.
func (r *rewriter) timesPower(s scale, k int) scale {
	return r.combine(s, r.integer(k), scale{{r.one, r.tower[levelLog]}})
}

// Straightened returns the path along which the fastest phase of c is linear in v, as x = √v makes that
// of sin(x²). There is one if that phase is a modest rational power of the distance.
func (c *Chart) Straightened() (path Path, ok bool) {
	const mostBits = 8
	s, d := c.r.fastest, c.path.Distance
	if len(s) != 1 || s[0].index != c.r.offset.scale[0].index {
		return path, false
	}
	power := s[0].factor.exact().Rational()
	if power == nil || max(power.Num().BitLen(), power.Denom().BitLen()) > mostBits {
		return path, false
	}
	rate := new(bigc.Rat)
	rate.Re.Quo(&d.rate.Re, power)
	path = c.path
	path.Distance = Distance{rate: rate}
	return path, d.exponential || power.Cmp(big.NewRat(1, 1)) != 0
}
