package analytic

import "github.com/szego/szego/internal/expression/interval"

// A leniency says which signs a function may be given though it might be 0 on part of a segment.
type leniency []int

var (
	noZeros leniency // a step has a third value at 0
	// The cut of log and sqrt belongs to the upper half plane, so Im x = 0 goes with Im x > 0.
	zeroIsPositive = leniency{1}
	zeroIsEither   = leniency{1, -1} // |0| is 0 and −0
)

// signOf returns the sign that the real function g has almost everywhere, if that is known.
func (p *pass) signOf(g *Node, weak leniency) (sign int, known bool) {
	e := p.offZero(g)
	if sign = p.strongSign(g); sign != 0 || e.box.IsZero() {
		return sign, true
	}
	for _, sign := range weak {
		if !p.strict && e.box.Re.Mul(interval.Float(float64(sign))).Deficit().IsZero() {
			return sign, true
		}
	}
	if p.vanishes(g) {
		return 0, true
	}
	p.undecided = append(p.undecided, g)
	return 0, false
}

// strongSign returns 1 or −1 if the real part of g has that sign almost everywhere, and 0 if that is not known.
func (p *pass) strongSign(g *Node) int {
	e := p.at(g)
	if sign := e.box.Re.Sign(); sign != 0 {
		return sign
	}
	if sign := p.signs[g]; sign != 0 {
		return sign
	}
	if sign := e.lead.Re.Sign(); sign != 0 {
		p.learn(g, sign)
		return sign
	}
	if !g.real || p.strict {
		return 0
	}
	// A factor may have a known sign though its range reaches 0.
	switch {
	case g.op == opSub && g.x == p.Zero:
		return -p.strongSign(g.y)
	case g.op == opMul && g.x.op == opConstant:
		return p.strongSign(g.x) * p.strongSign(g.y)
	case g.op == opPowInt && g.k%2 == 1:
		return p.strongSign(g.x)
	case g.op == opPowInt && (p.strongSign(g.x) != 0 || g.x.real && p.seldomZero(g.x)):
		return 1
	}
	return 0
}

// seldomZero reports whether the real function g is 0 only at isolated points.
// An analytic function is, unless it is 0 all along.
func (p *pass) seldomZero(g *Node) bool {
	return p == p.real && p.at(g).smooth && (!p.middlePass().at(g).box.Least.IsZero() || p.asideOf(g).Sign() != 0)
}
