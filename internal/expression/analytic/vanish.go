package analytic

import (
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/exact"
	"github.com/szego/szego/internal/expression/identity"
)

// proofBits is the precision of the balls that choose the branches in a proof.
const proofBits = 256

// Vanishes reports whether n, which is made of constants, is proved to be 0.
func (g *Graph) Vanishes(n *Node) bool {
	t := newTranslation(wholeWords(proofBits+uint(g.Spread)), nil)
	return t.IsZero(t.form(n))
}

// IsZero reports whether n is proved to be 0 all along s. A proof that fails is dear, so it soon stops trying.
func (s *Segment) IsZero(n *Node) bool {
	const mostFailures = 2
	return s.study(n).box.IsZero() || len(s.unproved) < mostFailures && s.real.vanishes(n)
}

// vanishes reports whether n is proved to be 0 all along the segment. It is enough that
// n is analytic there, and 0 on a short arc about one point.
func (p *pass) vanishes(n *Node) bool {
	const mostFailures = 16
	if slices.Contains(p.zeros, n) {
		return true
	}
	// Any other pass has its signs or its variable from elsewhere.
	if p != p.real || !p.at(n).smooth || p.at(n).box.IsZero() {
		return false
	}
	if p.unproved[n] >= mostFailures || !p.middlePass().at(n).box.Least.IsZero() {
		return false
	}
	if b := p.asideOf(n); b.Err() != nil || !b.HoldsZero() {
		return false
	}
	if t := newTranslation(p.aside.prec, p.aside); !t.IsZero(t.form(n)) {
		p.unproved[n]++
		return false
	}
	p.zeros = append(slices.Clip(p.zeros), n)
	return true
}

// asideOf encloses a smooth n at the point where proofs are made.
func (p *pass) asideOf(n *Node) ball.Ball {
	if p.aside == nil {
		p.aside = p.offCentre(proofBits + 2*uint(p.Depth()))
	}
	return p.aside.at(n)
}

// A translation gives nodes their forms at a point.
type translation struct {
	*identity.Prover
	prec  uint
	point *point // nil if there is no variable
	forms map[*Node]*identity.Form
	// definitions holds the nodes that constants are defined by.
	definitions *Graph
}

func newTranslation(prec uint, at *point) *translation {
	return &translation{identity.NewProver(prec), prec, at, map[*Node]*identity.Form{}, NewGraph()}
}

// form returns that of n, or nil.
func (t *translation) form(n *Node) *identity.Form {
	f, known := t.forms[n]
	if !known {
		if f = t.translate(n); f == nil {
			f = t.opaque(n)
		}
		t.forms[n] = f
	}
	return f
}

// opaque returns a symbol for n, which is still of use if n cancels or is real.
func (t *translation) opaque(n *Node) *identity.Form {
	switch {
	case n.op == opConstant:
		return t.Symbol(n.constant.Ball(t.prec))
	case t.point == nil || t.defines(n) || !t.point.pass.decided(n).smooth:
		return nil
	case t.point.pass.decided(n).box.IsReal():
		return t.Symbol(t.point.at(n))
	}
	return t.Symbol(ball.Widen(t.point.at(n), mag.Unit(t.prec))) // a ball that is real at one point proves nothing
}

func (t *translation) translate(n *Node) *identity.Form {
	if t.point != nil && n.op != opConstant && !t.defines(n) {
		switch e := t.point.pass.decided(n); {
		case e.box.IsZero():
			return identity.Rational(0, 1)
		case n.op == opStep && e.smooth:
			return identity.Rational(int64(e.sign+1), 2)
		}
	}
	switch n.op {
	case opConstant:
		return t.constant(n)
	case opAngle:
		return t.angle(n)
	case opAdd:
		return t.Add(t.form(n.x), t.form(n.y))
	case opSub:
		return t.Sub(t.form(n.x), t.form(n.y))
	case opMul:
		// In a function that is defined by cases, the cases that do not apply may have no value.
		if t.IsZero(t.form(n.x)) || t.IsZero(t.form(n.y)) {
			return identity.Rational(0, 1)
		}
		return t.Mul(t.form(n.x), t.form(n.y))
	case opQuo:
		return t.Quo(t.form(n.x), t.form(n.y))
	}
	return t.function(n, t.form(n.x))
}

// defines reports whether n is part of the definition of a constant, and so unknown to the segment.
func (t *translation) defines(n *Node) bool { return t.definitions.nodes[n.form] == n }

func (t *translation) constant(n *Node) *identity.Form {
	c := n.constant
	if c.Exact != nil || c.Define == nil {
		return identity.Constant(c.Exact)
	}
	return t.form(c.Define(t.definitions))
}

// angle writes θ − shift by the symbol for θ. That has no form of its own, so it is opaque.
func (t *translation) angle(n *Node) *identity.Form {
	if t.point == nil || n.k == 0 {
		return nil
	}
	return t.Sub(t.form(t.point.pass.Angle(bigc.Angle{})), identity.Constant(exact.Angle(n.shift)))
}

func (t *translation) function(n *Node, x *identity.Form) *identity.Form {
	switch n.op {
	case opPowInt:
		return t.Pow(x, n.k)
	case opPow:
		if n.y.constant.box.Re.Sign() > 0 && t.IsZero(x) {
			return x
		}
		if t.IsZero(t.Sub(t.form(n.y), identity.Rational(1, 2))) { // so that it is written as a root is
			return t.Sqrt(x)
		}
		return t.form(n.via)
	case opExp:
		return t.Exp(x)
	case opLog:
		return t.Log(x)
	case opSqrt:
		return t.Sqrt(x)
	case opSin, opCos:
		return t.circular(n.op, t.form(n.via))
	case opSeries:
		return t.series(n.series, x)
	case opConj:
		return t.Conj(x)
	case opRe:
		return t.Re(x)
	case opIm:
		if n.x.op == opLog && t.IsZero(t.form(n.x.x)) { // arg 0 is 0
			return identity.Rational(0, 1)
		}
		return t.Im(x)
	case opAbs:
		return t.Abs(x)
	case opUnit:
		return t.Quo(x, t.Abs(x))
	case opStep:
		if sign, known := t.Sign(x); known {
			return identity.Rational(int64(sign+1), 2)
		}
	}
	return nil
}

// circular returns sin x or cos x from w = e^(ix).
func (t *translation) circular(o op, w *identity.Form) *identity.Form {
	if o == opSin {
		return t.Quo(t.Sub(w, t.Inv(w)), t.timesI(identity.Rational(2, 1)))
	}
	return t.Quo(t.Add(w, t.Inv(w)), identity.Rational(2, 1))
}

func (t *translation) timesI(x *identity.Form) *identity.Form {
	return t.Mul(x, identity.Constant(exact.I))
}

// series writes a remainder of a series by its function. A derivative is opaque.
func (t *translation) series(s Series, x *identity.Form) (f *identity.Form) {
	switch {
	case s.derivatives > 0:
		return nil
	case s.family == expFamily:
		f = t.Exp(x)
	case s.family == logFamily:
		f = t.Quo(t.Log(t.Add(identity.Rational(1, 1), x)), x)
	case s.family == sinFamily:
		f = t.Quo(t.circular(opSin, t.Exp(t.timesI(t.Sqrt(x)))), t.Sqrt(x))
	default:
		f = t.circular(opCos, t.Exp(t.timesI(t.Sqrt(x))))
	}
	for rest := (Series{family: s.family}); rest != s; {
		var first *bigc.Rat
		first, rest = rest.Split()
		f = t.Quo(t.Sub(f, identity.Constant(exact.Rat(first))), x)
	}
	return f
}
