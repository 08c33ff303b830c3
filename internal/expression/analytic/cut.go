package analytic

import "github.com/szego/szego/internal/expression/interval"

// cutRule encloses log or sqrt.
func (p *pass) cutRule(n *Node, x interval.Box, e *entry) {
	known := true
	switch {
	case !p.decides():
		e.box = logOrRoot(n.op, x.Modulus(), x.Arg(e.sign))
	case x.Re.Sign() > 0, x.IsReal() && x.Re.Deficit().IsZero():
		e.box = principal(n.op, x, 0)
	case x.IsReal():
		e.sign, e.box = 1, principal(n.op, x, 1)
	default:
		e.sign, known = p.signOf(n.via, zeroIsPositive)
		if known && e.sign == 0 { // x is real after all
			e.sign, x = 1, x.Meet(interval.Real(interval.Whole))
		}
		e.box = principal(n.op, x, e.sign)
	}
	e.smooth = p.avoidsZero(x) && e.smooth && known
}

// principal encloses the principal log or sqrt on x. A side of 1 or −1 says that x is
// in the closed upper or lower half plane.
func principal(o op, x interval.Box, side int) interval.Box {
	angle := interval.Within(interval.Pi.Most())
	switch {
	case x.IsReal() && x.Re.Deficit().IsZero():
		angle = interval.Interval{}
	case x.IsReal():
		angle = x.Arg(1).Meet(interval.Pi.Hull(interval.Interval{}))
	case side != 0:
		angle = x.Arg(side).Meet(interval.Pi.Mul(interval.Float(float64(side))).Hull(interval.Interval{}))
	case x.Re.Sign() > 0 || x.Im.Sign() != 0:
		angle = x.Arg(1)
	}
	box := logOrRoot(o, x.Modulus(), angle)
	if o == opSqrt && !box.IsReal() {
		// Next to the cut the angle is π/2 to within a rounding, which blurs the real part. Im x = 2·re·im does not.
		re := x.Im.Mul(box.Im.Inv()).Ldexp(-1)
		if box.Im.Sign() != 0 || x.IsReal() && x.Re.Neg().Deficit().IsZero() {
			box = box.Meet(interval.Rectangle(re, interval.Whole))
		}
	}
	return box
}

func logOrRoot(o op, modulus, angle interval.Interval) interval.Box {
	if o == opSqrt {
		return interval.Polar(interval.Between(modulus.Least().SqrtDown(), modulus.Most().Sqrt()), angle.Ldexp(-1))
	}
	return interval.Rectangle(modulus.Log(), angle)
}
