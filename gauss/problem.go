package gauss

import (
	"context"
	"errors"
	"math/bits"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/algebra/glr"
	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/expression/formula"
	"github.com/szego/szego/opuc"
)

// guardBits keeps the roundings of the last steps below the errors of the nodes.
const guardBits = 8

// endBits is about what cancels in 1 − cos θ at the first of so many nodes on the circle.
func endBits(degree int) uint { return 2 * uint(bits.Len(uint(degree))) }

// A problem is a rule that has been asked for.
//
// It is first found for the mass 1 and in the interval's standard variable t, by whichever
// route suits the weight and the kind. All that follows is the same for every route.
type problem struct {
	Options
	w  Weight
	n  int
	on interval
	f  *formula.Expr
	// circle is a multiple of W(x)·|sin θ| dθ for t = cos θ, if the weight gives that directly.
	circle opuc.Measure
	digits int
	// lost is how many bits the arithmetic on the recurrence has been seen to lose.
	lost uint
	// shortMass is the mass to little more than the digits, once that is known.
	shortMass ball.Ball
}

func newProblem(w Weight, n int, acc bigc.Accuracy, opts Options) (p *problem, err error) {
	p = &problem{Options: opts, w: w, n: n, digits: acc.Digits}
	if p.on, err = w.interval(opts.A, opts.B); err != nil {
		return nil, err
	}
	if err := opts.check(n, p.on); err != nil {
		return nil, err
	}
	if err := precision.Validate(acc, 2*opts.size(n)-opts.Fixed.count()); err != nil {
		return nil, err
	}
	if opts.F != nil {
		if p.f, err = inX("the integrand", opts.F); err != nil {
			return nil, err
		}
	}
	switch d, ok := w.density(); {
	case !ok && opts.Reference:
		err = invalid.Errorf("a reference integral needs a weight function, which a list does not give")
	case !ok:
		err = p.checkList()
	case w.family == jacobi && !p.on.bounded():
		err = errInfiniteJacobi
	case w.family == jacobi:
		p.circle, err = opuc.JacobiAB(number(w.alpha.Add(fraction(1, 2))), number(w.beta.Add(fraction(1, 2))))
	case p.on.bounded():
		p.circle, err = foldedMeasure(d, p.on)
	}
	return p, err
}

// solve is the stage of the precision loop.
func (p *problem) solve(ctx context.Context, run *precision.Run, prec uint) (*Rule, error) {
	if p.w.family == byExpression && !p.on.bounded() {
		if err := p.checkSign(ctx, prec); err != nil {
			return nil, err
		}
	}
	r, err := p.standardRule(ctx, prec)
	if err != nil {
		return nil, err
	}
	mayBeZero, err := p.markExact(ctx, r)
	if err != nil {
		return nil, err
	}
	rule := &Rule{Outside: r.countOutside(p.on)}
	if err := r.place(ctx, p.on); err != nil {
		return nil, err
	}
	// A sum of values may be as small as that node, and then needs the bits of every other one too.
	if !run.Fixed() && !p.Kind.hasGivenNodes() && p.f == nil {
		if err := p.polishNearZero(ctx, r, mayBeZero, prec); err != nil {
			return nil, err
		}
	}
	// The Gauss rule that Kronrod's extends has the nodes of odd index.
	var embedded points
	if p.Kind == Kronrod {
		if embedded, err = p.gaussRule(ctx, shape{n: p.n}, prec); err != nil {
			return nil, err
		}
	}
	prec += guardBits
	total, err := p.total(ctx, run, prec)
	if err == nil && p.f != nil {
		err = p.apply(ctx, run, rule, r, embedded.weights, total, prec)
	}
	if err == nil {
		rule.Nodes, err = p.report(ctx, run, r, embedded.weights, total, mayBeZero)
	}
	if err == nil && p.Recurrence {
		rule.Recurrence, err = p.steps(ctx, run, total, prec)
	}
	return rule, err
}

// standardRule returns the rule in t and for the mass 1.
func (p *problem) standardRule(ctx context.Context, prec uint) (points, error) {
	if p.Kind.hasGivenNodes() {
		return p.onChebyshevPoints(ctx, prec+endBits(p.n))
	}
	return p.gaussRule(ctx, p.shape(), prec)
}

// A shape picks a rule that is the Gauss rule of some recurrence.
type shape struct {
	n        int
	fixed    Ends
	extended bool // by Kronrod's nodes
}

func (p *problem) shape() shape { return shape{p.n, p.Fixed, p.Kind == Kronrod} }

// terms returns how many of the weight's terms the rule takes.
func (s shape) terms() int {
	if s.extended {
		return 3*s.n + 2
	}
	return 2*s.n - s.fixed.count()
}

// gaussRule returns a standard rule by the quickest route that the weight has.
func (p *problem) gaussRule(ctx context.Context, s shape, prec uint) (points, error) {
	// The nodes of Chebyshev's first weight are evenly spaced on the circle, and need no solver.
	if !s.extended && (p.circle == nil || !p.source().Symmetry.Finite) {
		if r, err := p.byEquation(ctx, s, prec); !errors.Is(err, glr.ErrUnsuited) {
			return r, err
		}
	}
	if prec += endBits(s.terms()); p.circle != nil && !s.extended {
		return p.byMeasure(ctx, s, prec)
	}
	return p.byRecurrence(ctx, s, prec)
}
