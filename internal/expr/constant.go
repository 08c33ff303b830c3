package expr

import (
	"context"
	"fmt"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/ball"
	"github.com/szego/szego/internal/invalid"
	"github.com/szego/szego/internal/precision"
)

// Value returns the value of a constant expression. It is 0 only if it is known
// to be, or is still unresolved 1000 digits beyond those asked for below its
// smallest term, and then the report gives the bound.
func (e *Expr) Value(ctx context.Context, acc bigc.Accuracy) (*bigc.Complex, bigc.Report, error) {
	if err := e.requireConstant(); err != nil {
		return nil, bigc.Report{}, err
	}
	if err := precision.Validate(acc, 1); err != nil {
		return nil, bigc.Report{}, err
	}
	asked := acc.Bits + precision.BitsFor(acc.Digits)
	symbolic := false
	z, report, err := precision.Settle(ctx, acc, func(run *precision.Run) (*bigc.Complex, error) {
		// The extra bits spare the loop a second run.
		v := &evaluator{mode: mode{wholeWords(int64(run.Bits) + 2*guardBits), symbolic}, ctx: ctx}
		x := v.evaluate(e.root)
		if b := v.enclose(x); !symbolic && (b.Err() != nil || b.HoldsZero()) {
			symbolic, v.symbolic = true, true
			x = v.evaluate(e.root)
		}
		return v.submit(run, x, asked)
	})
	if err != nil {
		return nil, bigc.Report{}, e.explain(err)
	}
	if acc.Bits != 0 {
		z.SetPrec(acc.Bits)
	}
	return z, report, nil
}

// submit hands x to the precision loop, which wants so many bits of it.
func (v *evaluator) submit(run *precision.Run, x *value, bits uint) (*bigc.Complex, error) {
	b := v.enclose(x)
	doubt := b.Err()
	switch {
	case doubt != nil:
	case b.Underflowed():
		return nil, ball.ErrUnderflow
	case b.IsExact():
		return withoutSignedZeros(b.Mid()), nil
	case !b.HoldsZero():
		// The loop cannot judge exponents near the ends of the range, so it is given a scaled copy.
		scaled := new(bigc.Complex).Ldexp(b.Mid(), int(-b.Exponent()))
		run.CheckBall(scaled, int(max(b.RadiusExponent()-b.Exponent(), bigc.ZeroExponent/2)), bigc.ZeroExponent/2)
		return withoutSignedZeros(b.Mid()), nil
	case x.exact != nil || max(v.spread, b.RadiusExponent()) > -bigc.ZeroExponent/2:
		doubt = errCancels // it is known not to be 0, or no bound is in reach
	default:
		z := bigc.New(v.prec)
		run.CheckBall(z, int(v.depthReached(b))+3, int(v.smallestTerm()))
		return z, nil
	}
	if undecided(doubt) && !v.exhausted(bits, doubt) {
		return nil, fmt.Errorf("%w: %w", doubt, precision.ErrTooFewBits)
	}
	return nil, doubt
}

// withoutSignedZeros returns a copy of z in which a part that is 0 is +0.
func withoutSignedZeros(z *bigc.Complex) *bigc.Complex {
	return new(bigc.Complex).Add(z, new(bigc.Complex))
}

// Number returns the value of a constant expression: a *[bigc.Rat] if it is
// known to be rational, and a [bigc.Angle] if it is known to be a real a + bπ.
func Number(text string) (bigc.Number, error) {
	e, err := Parse(text)
	if err != nil {
		return nil, err
	}
	if err := e.requireConstant(); err != nil {
		return nil, err
	}
	v := &evaluator{mode: mode{2 * guardBits, true}, ctx: context.Background()}
	switch a, b, linear := v.evaluate(e.root).exact.Linear(); {
	case linear && b.Re.Sign() == 0 && b.Im.Sign() == 0:
		r := new(bigc.Rat)
		r.Re.Set(&a.Re)
		r.Im.Set(&a.Im)
		return r, nil
	case linear && a.Im.Sign() == 0 && b.Im.Sign() == 0:
		return bigc.NewAngle(&a.Re, &b.Re), nil
	}
	n := &number{root: e.root}
	if err := n.examine(); err != nil {
		return nil, e.explain(err)
	}
	return n, nil
}

// Angle returns the value of a real constant expression.
func Angle(text string) (bigc.Angle, error) {
	x, err := Number(text)
	if err != nil {
		return bigc.Angle{}, err
	}
	rough := x.Approx(guardBits)
	if !rough.IsReal() {
		return bigc.Angle{}, invalid.Errorf("the angle %s is not known to be real: give a real one, or take re(…)", quote(text))
	}
	if err := ball.Sin(ball.Around(rough, guardBits)).Err(); err != nil && !undecided(err) {
		return bigc.Angle{}, explain(quote(text), err, "")
	}
	return bigc.Radians(x), nil
}

// A number is a constant that is known to be defined and not 0.
type number struct {
	root *node
	// needs is a mode that gave its first bits.
	needs mode
}

// examine finds out how n can be computed, or why it cannot.
func (n *number) examine() error {
	values, err := resolve(guardBits, patience, func(v *evaluator, _ bool) []*value {
		// Only exact values show that a sum of complex terms is real.
		v.symbolic = v.symbolic || !n.root.real
		n.needs = v.mode
		return []*value{v.evaluate(n.root)}
	})
	if err == nil && values[0].IsZero() {
		return ball.UndecidedError("its value cannot be told from 0")
	}
	return err
}

// Approx implements [bigc.Number].
func (n *number) Approx(prec uint) *bigc.Complex {
	for m := (mode{n.needs.prec + wholeWords(int64(prec)), n.needs.symbolic}); ; m.prec *= 2 {
		// A ball that was small enough to use stays so at any higher precision.
		b := (&evaluator{mode: m}).recall(n.root).ball
		if err := b.Err(); err != nil && !undecided(err) {
			panic(err)
		}
		if !b.HoldsZero() && shortfall(b, prec+1) == 0 {
			return withoutSignedZeros(b.Mid()).SetPrec(prec)
		}
	}
}

func (e *Expr) requireConstant() error {
	if e.root.uses != 0 {
		return invalid.Errorf("%s is not a constant: z and theta belong only in an integrand or a weight", quote(e.text))
	}
	return nil
}

func (e *Expr) explain(err error) error { return explain(quote(e.text), err, "change the expression") }
