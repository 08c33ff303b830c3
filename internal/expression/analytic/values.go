package analytic

import (
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/batch"
)

// Values evaluates smooth functions at many angles of a segment. The segment must
// have studied them. Then several Values of it may be used at once.
type Values struct {
	pass  *pass
	prec  uint
	count int
	angle func(*Node) batch.Vec
	known map[*Node]batch.Vec
}

// Nodes returns the values at the images in s of the points x of [−1, 1], and half the length of s.
func (s *Segment) Nodes(x batch.Vec) (values *Values, half batch.Vec) {
	prec := x.Mid().Prec()
	half = batch.Of(ball.Ldexp(s.Length(prec), -1), prec)
	steps := batch.Mul(x, half)
	return &Values{s.real, prec, x.Len(), func(n *Node) batch.Vec {
		return batch.Add(steps, batch.Of(s.angleAt(n, s.middle(), prec), prec))
	}, map[*Node]batch.Vec{}}, half
}

// GridRange returns the j from first up to, but not including, last, for which the part s of a turn holds 2πj/n.
func (s *Segment) GridRange(n int) (first, last int) {
	ceiling := func(u *big.Float) int {
		j, side := new(big.Float).SetPrec(u.Prec()+64).Mul(u, big.NewFloat(float64(n))).Int64()
		return int(j) - int(side)
	}
	return ceiling(s.lo), ceiling(s.hi)
}

// Grid returns the values at the angles 2πj/n of s from j = first on, whose points are z.
func (s *Segment) Grid(z batch.Vec, first, n int) *Values {
	prec := z.Mid().Prec()
	return &Values{s.real, prec, z.Len(), func(angle *Node) batch.Vec {
		index := kernel.New(z.Len(), prec)
		for j := range z.Len() {
			index.SetScaled(j, complex(float64(first+j), 0), 0)
		}
		turns := batch.Mul(batch.Around(index, mag.Mag{}, prec),
			batch.Of(ball.Angle(bigc.PiTimes(2, int64(n)), wholeWords(prec)), prec))
		return batch.Add(turns, batch.Of(s.start(angle).Ball(prec), prec))
	}, map[*Node]batch.Vec{s.Z: z}}
}

// Of returns the values of n, one for each angle.
func (v *Values) Of(n *Node) batch.Vec {
	x := v.at(n)
	if x.Err() == nil && x.Len() < v.count {
		return batch.Add(batch.Around(kernel.New(v.count, v.prec), mag.Mag{}, v.prec), x)
	}
	return x
}

// entry returns what the real pass found. It has no need of the nodes that only help to evaluate others.
func (v *Values) entry(n *Node) *entry { return v.pass.known(n) }

func (v *Values) at(n *Node) batch.Vec {
	x, known := v.known[n]
	if !known {
		x = v.evaluate(n, v.entry(n))
		v.known[n] = x
	}
	return x
}

func (v *Values) rational(num, den int) batch.Vec {
	return batch.Of(ball.Rat(bigc.NewRat(int64(num), int64(den)), v.prec), v.prec)
}

var batchFunctions = map[op]func(batch.Vec) batch.Vec{
	opExp: batch.Exp, opConj: batch.Conj, opRe: batch.Re, opIm: batch.Im,
}

var batchOperators = map[op]func(x, y batch.Vec) batch.Vec{
	opAdd: batch.Add, opSub: batch.Sub, opMul: batch.Mul, opQuo: batch.Quo,
}

func (v *Values) evaluate(n *Node, e *entry) batch.Vec {
	if e != nil && e.box.Most.Less(Negligible) {
		return batch.Small(e.box.Most, v.prec)
	}
	if n.twin != nil && e.box.Most.Less(cancelling) && v.entry(n.twin) != nil {
		return v.at(n.twin)
	}
	switch n.op {
	case opConstant:
		return batch.Of(n.constant.Ball(v.prec), v.prec)
	case opAngle:
		return v.angle(n)
	case opAdd, opSub, opMul, opQuo:
		return batchOperators[n.op](v.at(n.x), v.at(n.y))
	case opPowInt:
		return batch.Pow(v.at(n.x), n.k)
	case opPow:
		return v.at(n.via)
	case opLog:
		return batch.Log(v.at(n.x), e.sign)
	case opSqrt:
		return batch.Sqrt(v.at(n.x), e.sign)
	case opSin, opCos:
		return v.circular(n)
	case opSeries:
		return n.series.values(v.at(n.x))
	case opStep:
		return v.rational(e.sign+1, 2)
	case opAbs, opUnit:
		return v.modulus(n, e.sign)
	}
	return batchFunctions[n.op](v.at(n.x))
}

// circular returns sin x or cos x from w = e^(ix).
func (v *Values) circular(n *Node) batch.Vec {
	// The error of w would swamp a tiny sine.
	if n.op == opSin && v.entry(n.x).box.Most.Less(mag.Unit(2*batch.Loss(v.prec))) {
		x := v.at(n.x)
		return batch.Mul(x, SinSeries.values(batch.Mul(x, x)))
	}
	w := v.at(n.via)
	switch isReal := v.entry(n.x).box.IsReal(); {
	case isReal && n.op == opCos:
		return batch.Re(w)
	case isReal:
		return batch.Im(w)
	case n.op == opCos:
		return batch.Mul(batch.Add(w, batch.Inv(w)), v.rational(1, 2))
	}
	return batch.Mul(batch.Sub(batch.Inv(w), w), batch.Mul(v.at(v.pass.I), v.rational(1, 2)))
}

// modulus returns |x| or x/|x|. sign is that of a real x.
func (v *Values) modulus(n *Node, sign int) batch.Vec {
	if sign != 0 && n.op == opUnit {
		return v.rational(sign, 1)
	}
	x := v.at(n.x)
	switch {
	case sign > 0:
		return x
	case sign < 0:
		return batch.Neg(x)
	}
	abs := batch.Sqrt(batch.Re(batch.Mul(x, batch.Conj(x))), 0)
	if n.op == opUnit {
		return batch.Quo(x, abs)
	}
	return abs
}
