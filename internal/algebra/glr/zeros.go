package glr

import (
	"context"
	"math/bits"

	"github.com/szego/szego/internal/arith/ballvec"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/parallel"
	"github.com/szego/szego/internal/base/progress"
)

// chunk returns how many of count steps share a majorant, a precision and a thread.
// The first few need the most terms, and should not make many others take as many.
func chunk(count int) int { return min(max(count/16, 32), 256) }

// workingBits returns the precision at which the steps leave about prec bits. The error of a zero adds
// up along the way, and where y grows fast its effect on y′ adds up again. An exponent far
// above n crowds the zeros together, and there both τ and σ can cancel.
func (r rough) workingBits(prec uint) uint {
	const least = 64
	steps, crowding := bits.Len(uint(r.n)), bits.Len(uint(max(r.a, r.b)/r.n))
	return max(prec, least) + uint(max(steps+allowedCancellation, 2*steps+4)+2*crowding)
}

// allowedCancellation is the bits that the series of one step may lose at that precision.
const allowedCancellation = 12

// zeros returns discs that each hold one of the first count zeros of y, if they
// turn out not to overlap, and discs that hold σ·y′² there.
func (e equation) zeros(ctx context.Context, count int, prec uint) (t, energy ballvec.Vec, err error) {
	r := e.rough()
	guesses, err := r.guess(ctx, count)
	if err != nil {
		return t, energy, err
	}
	c := e.at(r.workingBits(prec))
	t = c.exact(guesses...)
	t.Mid.Elem(0).Ldexp(t.Mid.Elem(0), -r.lift)
	y, err := e.jets(ctx, r, c, guesses, t)
	if err != nil {
		return t, energy, err
	}
	stage := progress.Begin(ctx, "refining the zeros", count)
	defer stage.End()
	return t, y.slope, parallel.For(ctx, count, chunk(count), func(lo, hi int) error {
		defer stage.Add(hi - lo)
		t, y := t.Slice(lo, hi), y.slice(lo, hi)
		if err := c.refine(t, y); err != nil {
			return err
		}
		if err := c.enclose(t, y); err != nil {
			return err
		}
		sigma, _ := c.sigma(t)
		y.slope.Mul(y.slope, y.slope)
		y.slope.Mul(y.slope, sigma)
		return nil
	})
}

// jets returns y and y′ at the points t, which are the guesses but for the lift of the first.
//
// Discs that pass through many matrices usually grow exponentially. These do not, since
// each step goes from nearly a zero to nearly a zero, which makes its matrix nearly triangular.
func (e equation) jets(ctx context.Context, r rough, c coefficients, guesses []float64, t ballvec.Vec) (jet, error) {
	first := min(r.lift, 1, len(guesses)-1) // the guess from which on every step is within reach, and none is lifted
	for i, guess := range guesses[:len(guesses)-1] {
		if sigma, _, _ := r.at(guess); guesses[i+1]-guess > reach*sigma {
			first = i + 1
		}
	}
	y := c.newJet(len(guesses))
	if err := e.start(ctx, c, y.slice(0, first+1), t.Slice(0, first+1)); err != nil {
		return y, err
	}
	steps, err := e.steps(ctx, r, c, guesses[first:])
	if err != nil {
		return y, err
	}
	for i := first; i+1 < len(guesses); i++ {
		if err := ctx.Err(); err != nil {
			return y, err
		}
		steps.slice(i-first, i-first+1).apply(y.slice(i+1, i+2), y.slice(i, i+1))
	}
	return y, nil
}

// steps returns the matrices from each point to the next, in the format of c.
func (e equation) steps(ctx context.Context, r rough, c coefficients, points []float64) (transfer, error) {
	count := len(points) - 1
	all := transfer{c.newJet(count), c.newJet(count)}
	stage := progress.Begin(ctx, "stepping from zero to zero", count)
	defer stage.End()
	return all, parallel.For(ctx, count, chunk(count), func(lo, hi int) error {
		defer stage.Add(hi - lo)
		lengths := make([]float64, hi-lo)
		for i := range lengths {
			lengths[i] = points[lo+i+1] - points[lo+i] // exact, as the two are within a factor of 2
		}
		fine := c
		if lost := r.cancellation(points[lo : hi+1]); lost > allowedCancellation {
			fine = e.at(c.Prec + lost - allowedCancellation)
		}
		m, _, err := fine.transfer(fine.exact(points[lo:hi]...), fine.exact(lengths...))
		if err != nil {
			return err
		}
		to := all.slice(lo, hi)
		narrow(to.first.value, m.first.value)
		narrow(to.first.slope, m.first.slope)
		narrow(to.second.value, m.second.value)
		narrow(to.second.slope, m.second.slope)
		return nil
	})
}

// refine moves the points t, and their jets y, towards the zeros by Halley's iteration, which triples their bits.
func (c coefficients) refine(t ballvec.Vec, y jet) error {
	moved := c.newJet(t.Len())
	for range bits.Len(c.Prec) {
		h, err := c.halleyStep(t, y)
		if err != nil {
			return err
		}
		m, size, err := c.transfer(t, h)
		if err != nil {
			return err
		}
		m.apply(moved, y)
		t.Add(t, h)
		y.value.Copy(moved.value)
		y.slope.Copy(moved.slope)
		if size.Pow(3).Less(mag.Unit(c.Prec)) {
			break
		}
	}
	return nil
}

// halleyStep returns −2σ·y/(2σ·y′ + τ·y), which is Halley's step, as y″ is about −τ·y′/σ near a zero.
// Any step would do for the proof, so its radii are 0.
func (c coefficients) halleyStep(t ballvec.Vec, y jet) (ballvec.Vec, error) {
	c.Bounded = false
	t = c.Around(t.Mid, mag.Mag{})
	sigma, _ := c.sigma(t)
	h, divisor := sigma.Mid, c.tau(t).Mid
	h.Ldexp(h, 1)
	divisor.Mul(divisor, y.value.Mid)
	divisor.MulAdd(h, y.slope.Mid, divisor)
	for i := range divisor.Len() {
		if divisor.Mag(i).IsZero() {
			return t, ErrUnsuited
		}
	}
	h.Mul(h, y.value.Mid)
	h.Quo(h, divisor)
	h.Neg(h)
	c.Bounded = true
	return c.Around(h, mag.Mag{}), nil
}

// enclose widens t until each disc holds a zero, and the slope of y until it holds y′ there.
// Within r = 2·|y/y′| of t, the equation keeps y′ so nearly constant that y must change sign.
func (c coefficients) enclose(t ballvec.Vec, y jet) error {
	sigma, _ := c.sigma(t)
	tau := c.tau(t)
	b, _ := largest(c.b)
	lambda, _ := largest(c.lambda)
	for i := range t.Len() {
		value, slope := y.value.Mid.Mag(i).Add(y.value.Radius(i)), y.slope.Mid.MagDown(i).SubDown(y.slope.Radius(i))
		r := value.Quo(slope).Ldexp(1)
		least := sigma.Mid.MagDown(i).SubDown(sigma.Radius(i)).SubDown(r) // |σ′| ≤ 1
		most := mag.Sum(tau.Mid.Mag(i), tau.Radius(i), b.Mul(r))
		drift := most.Add(lambda.Mul(r).Ldexp(1)).Mul(r).Quo(least) // of y′, as a share of its greatest size
		if !drift.Less(mag.Pow2(-2)) {
			return ErrUnsuited
		}
		t.Widen(i, r)
		y.slope.Widen(i, y.slope.Mid.Mag(i).Add(y.slope.Radius(i)).Mul(drift).Ldexp(1))
	}
	return nil
}
