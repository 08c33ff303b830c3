package identity

import (
	"math"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/exact"
)

// An atom is what the terms of a form are made of.
type atom struct {
	id    int
	value ball.Ball // at the point
	// form is the atom itself, or the product that it stands for in an exponent.
	form *Form
	// logOf is nil unless the atom is a logarithm, on the branch that its value shows.
	logOf     *Form
	conjugate *Form // once it is known
}

func (p *Prover) newAtom(value ball.Ball) *atom {
	a := &atom{id: len(p.atoms), value: value}
	a.form = single(one, factor{a, 1, zero})
	p.atoms = append(p.atoms, a)
	return a
}

// Symbol returns a number, or a continuous function, of which only a ball at the point is known.
// If that is real, a function must be real near the point too.
func (p *Prover) Symbol(value ball.Ball) *Form {
	if value.Err() != nil {
		return nil
	}
	if !value.IsReal() {
		return p.Add(p.Symbol(ball.Re(value)), p.Mul(single(exact.I), p.Symbol(ball.Im(value))))
	}
	a := p.newAtom(value)
	a.conjugate = a.form
	return a.form
}

func (p *Prover) conjugateOf(a *atom) *Form {
	switch {
	case a.conjugate != nil:
	case a.logOf != nil:
		a.conjugate = p.onBranch(p.anyLog(p.Conj(a.logOf)), ball.Conj(a.value))
	default:
		a.conjugate = p.Conj(a.form)
	}
	return a.conjugate
}

// Exp returns e^x.
func (p *Prover) Exp(x *Form) *Form { return p.exponential(p.symmetric(x)) }

// symmetric writes a real or imaginary x so that it is so term by term, and its exponential shows that.
func (p *Prover) symmetric(x *Form) *Form {
	switch i := single(exact.I); {
	case x == nil || len(x.terms) < 2:
	case p.IsReal(x):
		return p.Re(x)
	case p.IsReal(p.Mul(i, x)):
		return p.Mul(i, p.Im(x))
	}
	return x
}

// exponential returns e^x, term by term.
func (p *Prover) exponential(x *Form) *Form {
	if x == nil {
		return nil
	}
	product := single(one)
	for _, t := range x.terms {
		for _, part := range t.coef.Terms() {
			rate := exact.Rat(part.Rational)
			power := single(p.algebra.Exp(p.algebra.Mul(rate, part.Rest)))
			if power == nil || len(t.factors) > 0 {
				power = p.reduced(one, factor{p.standIn(single(part.Rest, t.factors...)), 0, rate})
			}
			product = p.Mul(product, power)
		}
	}
	return product
}

// standIn returns the atom that equals the term x.
func (p *Prover) standIn(x *Form) *atom {
	t := x.terms[0]
	for _, a := range p.atoms {
		if u := a.form.terms[0]; u.key == t.key && p.algebra.Sub(u.coef, t.coef).IsZero() {
			return a
		}
	}
	a := p.newAtom(p.enclose(x))
	a.form = x
	return a
}

// Log returns the principal logarithm of x.
func (p *Prover) Log(x *Form) *Form {
	if x == nil {
		return nil
	}
	value := p.enclose(x)
	if ball.Re(value).Sign() < 0 && p.IsReal(x) { // it stays on the cut
		value = ball.Re(value)
	}
	return p.onBranch(p.anyLog(x), ball.Log(value))
}

// Sqrt returns the principal square root of x.
func (p *Prover) Sqrt(x *Form) *Form {
	if p.IsZero(x) {
		return &Form{}
	}
	factor := one
	if x != nil && len(x.terms) == 1 {
		t := x.terms[0]
		root, c := p.algebra.Sqrt(t.coef), asRational(t.coef)
		switch {
		case root != nil && len(t.factors) == 0:
			return single(root)
		case root != nil && c != nil && c.Im.Sign() == 0 && c.Re.Sign() > 0: // a positive factor turns nothing
			factor, x = root, single(one, t.factors...)
		}
	}
	return p.Mul(single(factor), p.exponential(p.Mul(Rational(1, 2), p.Log(x))))
}

// Abs returns |x|.
func (p *Prover) Abs(x *Form) *Form {
	if sign, known := p.Sign(x); known && p.IsReal(x) {
		return p.Mul(Rational(int64(sign), 1), x)
	}
	return p.exponential(p.Re(p.anyLog(x)))
}

// onBranch adds to a logarithm the multiple of 2πi that makes it another, whose value is given.
func (p *Prover) onBranch(log *Form, value ball.Ball) *Form {
	const mostTurns = 1 << 30
	if log == nil {
		return nil
	}
	turns := ball.Quo(ball.Im(ball.Sub(value, p.enclose(log))), ball.Ldexp(ball.Pi(p.prec), 1))
	if turns.Err() != nil || !turns.Radius().Less(mag.Pow2(-2)) || !turns.Upper().Less(mag.Int(mostTurns)) {
		return nil
	}
	whole := int64(math.Round(real(turns.Mid().Complex128())))
	return p.Add(log, single(p.algebra.Mul(exact.I, exact.Angle(bigc.PiTimes(2*whole, 1)))))
}

// anyLog returns a logarithm of x that is continuous at the point, on any branch.
func (p *Prover) anyLog(x *Form) *Form {
	if x == nil || !p.isNonzero(x) {
		return nil
	}
	if len(x.terms) > 1 {
		return p.logOfSum(x)
	}
	t := x.terms[0]
	log := single(p.algebra.Log(t.coef))
	if log == nil {
		log = p.logOfSum(single(t.coef))
	}
	for _, f := range t.factors {
		log = p.Add(log, p.Mul(single(f.rate), f.form))
		if f.power != 0 {
			log = p.Add(log, p.Mul(Rational(int64(f.power), 1), p.logOfSum(f.form)))
		}
	}
	return log
}

// logOfSum is anyLog for an x that cannot be taken apart.
func (p *Prover) logOfSum(x *Form) *Form {
	for _, a := range p.atoms {
		if a.logOf == nil {
			continue
		}
		product := p.Mul(x, a.logOf)
		for _, t := range p.ratios(x, a.logOf, product) {
			if p.isProduct(x, t, a.logOf) {
				return p.Add(p.anyLog(t), a.form)
			}
			if p.isProduct(t, x, a.logOf) {
				return p.Sub(p.anyLog(t), a.form)
			}
		}
	}
	turn := &Form{}
	if ball.Re(p.enclose(x)).Sign() < 0 { // keep the atom off the cut
		x, turn = p.Sub(turn, x), single(p.algebra.Mul(exact.I, exact.Pi))
	}
	if x == nil {
		return nil
	}
	value := ball.Log(p.enclose(x))
	if value.Err() != nil {
		return nil
	}
	a := p.newAtom(value)
	a.logOf = x
	return p.Add(a.form, turn)
}

// ratios returns the single terms that x/y or x·y is likely to be.
func (p *Prover) ratios(x, y, product *Form) []*Form {
	found := []*Form{single(one), Rational(-1, 1), single(exact.I), single(p.algebra.Neg(exact.I))}
	if len(x.terms) == 1 { // taking the logarithm of any other term could lead back to x
		return found
	}
	if product != nil && len(product.terms) == 1 {
		found = append(found, product)
	}
	if len(x.terms) == len(y.terms) {
		for i := range y.terms {
			found = append(found, p.Mul(&Form{terms: x.terms[:1]}, p.invertTerm(&Form{terms: y.terms[i : i+1]})))
		}
	}
	return slices.DeleteFunc(found, func(t *Form) bool { return t == nil || len(t.terms) != 1 })
}

// isProduct reports whether x is proved to be y·z. The balls spare most of the work.
func (p *Prover) isProduct(x, y, z *Form) bool {
	gap := ball.Sub(p.enclose(x), ball.Mul(p.enclose(y), p.enclose(z)))
	return gap.Err() == nil && gap.HoldsZero() && p.IsZero(p.Sub(x, p.Mul(y, z)))
}
