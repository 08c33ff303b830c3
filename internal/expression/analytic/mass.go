package analytic

import (
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/interval"
)

// Mass bounds the integral of |n| over s, where n may be unbounded at points that are not
// known exactly, as log(cos θ − 0.3) is. It is +Inf if that fails.
//
// A smooth part with a derivative that stays away from 0 is small only next to a few
// points. Let u in (0, 1] be the distance to the nearest of all such points, as a share of
// the width of s. Each part, and its reciprocal, is then bounded by a power of 1/u.
func (s *Segment) Mass(n *Node) mag.Mag {
	s.study(n)
	return s.real.mass(n)
}

// Mass bounds the integral of |n| over any part of the real region r that is 2π long. It may be +Inf.
func (r Region) Mass(n *Node) mag.Mag { return r.pass.mass(n) }

// mass bounds the integral of |n| over an interval that is as long as the segment of p, and on which its boxes hold.
func (p *pass) mass(n *Node) mag.Mag {
	m := &weighing{pass: p, known: map[*Node]*envelope{}, points: mag.Int(2)}
	top := m.of(n).top
	if !top.power.Less(mag.One) {
		return mag.Inf()
	}
	// u is below t on a share 2·points·t of s at most.
	return top.size.Mul(p.Width()).Mul(m.points.Ldexp(1)).Quo(mag.One.SubDown(top.power))
}

// SetFloor records that |n| ≥ min(1, |floor|). That bounds 1/|n| at a zero where n is not smooth.
func (n *Node) SetFloor(floor *Node) { n.floor = floor }

// A weighing finds the envelopes of nodes on the segment of a real pass.
type weighing struct {
	*pass
	known  map[*Node]*envelope
	points mag.Mag // bounds the number of those that u is measured from
}

// A majorant is the function size·u^−power. It says nothing if size is +Inf.
type majorant struct{ size, power mag.Mag }

var noMajorant = majorant{size: mag.Inf()}

func (a majorant) times(b majorant) majorant {
	return majorant{a.size.Mul(b.size), a.power.Add(b.power)}
}

func (a majorant) plus(b majorant) majorant {
	return majorant{a.size.Add(b.size), mag.Max(a.power, b.power)}
}

func (a majorant) pow(k int) majorant { return majorant{a.size.Pow(k), a.power.Mul(mag.Int(k))} }

func (a majorant) sqrt() majorant { return majorant{a.size.Sqrt(), a.power.Ldexp(-1)} }

// or returns whichever of two majorants grows less.
func (a majorant) or(b majorant) majorant {
	if a.size.IsInf() || !b.size.IsInf() && b.power.Less(a.power) {
		return b
	}
	return a
}

// An envelope bounds a function f almost everywhere on a segment.
type envelope struct {
	top, reciprocal majorant // of |f| and of 1/|f|
	// f lies in start + slope·log(1/u). So the exponential of a logarithm is a power again.
	start, slope interval.Box
}

func (m *weighing) of(n *Node) *envelope {
	if e := m.known[n]; e != nil {
		return e
	}
	box := m.at(n).box
	e := &envelope{majorant{size: box.Most}, majorant{size: mag.One.Quo(box.Least)}, box, interval.Box{}}
	m.known[n] = e
	if box.IsZero() || !box.Most.IsInf() && !box.Least.IsZero() {
		return e
	}
	found := m.composed(n)
	if box.Most.IsInf() {
		e.start, e.slope = found.start, found.slope
	}
	e.top, e.reciprocal = e.top.or(found.top).or(e.logarithmic()), e.reciprocal.or(found.reciprocal)
	if n.twin != nil && e.reciprocal.size.IsInf() {
		e.reciprocal = m.of(n.twin).reciprocal
	}
	if n.floor != nil && e.reciprocal.size.IsInf() {
		e.reciprocal = m.of(n.floor).reciprocal.plus(majorant{size: mag.One})
	}
	if e.reciprocal.size.IsInf() {
		e.reciprocal = m.byDerivative(n)
	}
	if e.reciprocal.size.IsInf() && (n.op == opSin || n.op == opCos) {
		e.reciprocal = m.byPhase(n.x)
	}
	return e
}

// logarithmic bounds start + slope·log(1/u), since log(1/u) ≤ u^−ε/ε for every ε > 0.
func (e *envelope) logarithmic() majorant {
	const bits = 7 // of 1/ε
	return majorant{e.start.Most.Add(e.slope.Most.Ldexp(bits)), mag.Pow2(-bits)}
}

// byDerivative bounds 1/|n| by the first derivative that stays away from 0. If the k-th is
// at least c in some direction, then |n| ≥ c·d^k/k!. Here d is the distance to the nearest
// end of the segment, or zero of a lower derivative in that direction.
func (m *weighing) byDerivative(n *Node) majorant {
	const mostDerivatives = 8
	if !m.at(n).smooth {
		return noMajorant
	}
	size := mag.One
	for k := 1; k <= mostDerivatives && !m.crowded(); k++ {
		n, size = m.derivative(n, nil), size.Mul(mag.Int(k)).Quo(m.Width())
		if least := m.at(n).box.Convex().Least; !least.IsZero() {
			m.points = m.points.Add(mag.Int(k * (k + 1) / 2))
			return majorant{size.Quo(least), mag.Int(k)}
		}
		// It may turn about 0, as that of 1 + e^(iθ) does. Then it keeps half its size in one direction on each piece.
		if least := m.at(n).box.Least; !least.IsZero() && !m.at(m.derivative(n, nil)).box.Most.IsInf() {
			pieces := m.at(m.derivative(n, nil)).box.Most.Mul(m.Width()).Quo(least).Add(mag.One)
			m.points = m.points.Add(pieces.Mul(mag.Int(1 + k*(k+1)/2)))
			return majorant{size.Ldexp(1).Quo(least), mag.Int(k)}
		}
	}
	return noMajorant
}

// byPhase bounds the reciprocals of sin x and cos x, for a real x that keeps moving one way. Each is at least
// 2/π times the distance of x from its nearest zero, however many of those there are.
func (m *weighing) byPhase(x *Node) majorant {
	if e := m.at(x); !e.smooth || !e.box.IsReal() {
		return noMajorant
	}
	speed := m.at(m.derivative(x, nil)).box.Convex()
	if speed.Least.IsZero() || speed.Most.IsInf() {
		return noMajorant
	}
	m.points = mag.Sum(m.points, mag.One, speed.Most.Mul(m.Width()).Quo(mag.Int(3)))
	return majorant{mag.Int(2).Quo(speed.Least.MulDown(m.Width())), mag.One}
}

// composed returns what the envelopes of its operands say of n.
func (m *weighing) composed(n *Node) envelope {
	e := envelope{noMajorant, noMajorant, interval.Plane, interval.Box{}}
	switch n.op {
	case opConstant, opAngle, opStep, opSeries:
		return e
	case opPow:
		return *m.of(n.via)
	case opAdd, opSub, opMul, opQuo:
		return m.arithmetic(n)
	case opSin, opCos:
		if m.at(n).box.Most.IsInf() {
			w := m.of(n.via)
			e.top = w.top.plus(w.reciprocal)
		}
		return e
	}
	switch x := m.of(n.x); n.op {
	case opPowInt:
		e.top, e.reciprocal = x.top.pow(n.k), x.reciprocal.pow(n.k)
	case opSqrt:
		e.top, e.reciprocal = x.top.sqrt(), x.reciprocal.sqrt()
	case opExp:
		e.top = majorant{x.start.Re.Exp().Most(), x.slope.Re.Neg().Deficit()}
		e.reciprocal = majorant{x.start.Re.Neg().Exp().Most(), x.slope.Re.Deficit()}
	case opLog:
		least, most := mag.One.QuoDown(x.reciprocal.size), x.top.size
		e.start = interval.Rectangle(interval.Between(mag.Min(least, most), mag.Max(least, most)).Log(), m.at(n).box.Im)
		e.slope = interval.Real(upTo(x.top.power).Sub(upTo(x.reciprocal.power)))
	case opAbs:
		e = envelope{x.top, x.reciprocal, interval.Real(upTo(x.start.Most)), interval.Real(upTo(x.slope.Most))}
	case opConj:
		e = envelope{x.top, x.reciprocal, x.start.Conj(), x.slope.Conj()}
	case opRe:
		e.top, e.start, e.slope = x.top, interval.Real(x.start.Re), interval.Real(x.slope.Re)
		if m.at(n.x).box.IsReal() {
			e.reciprocal = x.reciprocal
		}
	case opIm:
		e.top, e.start, e.slope = x.top, interval.Real(x.start.Im), interval.Real(x.slope.Im)
	}
	return e
}

func upTo(most mag.Mag) interval.Interval { return interval.Between(mag.Mag{}, most) }

func (m *weighing) arithmetic(n *Node) envelope {
	a, b := m.at(n.x).box, m.at(n.y).box
	if n.op == opAdd || n.op == opSub {
		e := envelope{noMajorant, noMajorant, interval.Plane, interval.Box{}}
		if !m.at(n).box.Most.IsInf() && !a.IsZero() && !b.IsZero() { // its operands have nothing to add
			return e
		}
		x, y := m.of(n.x), m.of(n.y)
		e.top = x.top.plus(y.top)
		e.start, e.slope = arithmetic(n.op, x.start, y.start), arithmetic(n.op, x.slope, y.slope)
		switch {
		case a.IsZero():
			e.reciprocal = y.reciprocal
		case b.IsZero():
			e.reciprocal = x.reciprocal
		}
		return e
	}
	x, y := *m.of(n.x), *m.of(n.y)
	if n.op == opQuo {
		b = b.Inv()
		y = envelope{y.reciprocal, y.top, b, interval.Box{}}
	}
	e := envelope{x.top.times(y.top), x.reciprocal.times(y.reciprocal), x.start.Mul(b), x.slope.Mul(b)}
	if b.Most.IsInf() {
		e.start, e.slope = y.start.Mul(a), y.slope.Mul(a)
	}
	return e
}
