package glr

import (
	"cmp"
	"context"

	"github.com/szego/szego/internal/arith/ballvec"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/limits"
)

// start sets y, whose radii are 0, to the jets at the first guesses.
func (e equation) start(ctx context.Context, c coefficients, y jet, t ballvec.Vec) error {
	const largeA = 200 // from here on the series at 0 cancels too much, and the first step is within reach
	if t.Len() == 1 && toFloat64(e.a) > largeA {
		return c.continuedFraction(ctx, y, t)
	}
	return e.fromOrigin(ctx, y, t.Mid)
}

// continuedFraction sets y to the jet at t, near the first zero, of the multiple of y whose slope is 1 there.
//
// The ratio r_k = −y^(k+1)/y^(k) is 0 for k = n, and the equation gives r_k = λ_k/(τ + k·σ′ − σ·r_(k+1)).
// No derivative has a zero up to t, and that keeps the errors from growing.
func (c coefficients) continuedFraction(ctx context.Context, y jet, t ballvec.Vec) error {
	sigma, slope := c.sigma(t)
	lambdas, divisors, ratio := c.lambdas(0, c.n), c.sequence(0, c.n, func(k int) int { return k }), c.New(1)
	divisors.MulAdd(divisors, slope, c.tau(t))
	for k := c.n - 1; k > 0; k-- {
		ratio.MulSub(sigma, ratio, divisors.Elem(k))
		if err := cmp.Or(ctx.Err(), ratio.Quo(lambdas.Elem(k), ratio)); err != nil {
			return err
		}
	}
	ratio.MulSub(sigma, ratio, divisors.Elem(0))
	ratio.Neg(ratio)
	y.slope.Copy(c.one)
	return y.value.Quo(ratio, c.lambda)
}

// fromOrigin sets y, whose radii are 0, to the jets at the points, by the hypergeometric series at 0.
// Its terms cancel, by about a bits, so it is summed again with more until the discs are small.
func (e equation) fromOrigin(ctx context.Context, y jet, points kernel.Vec) error {
	prec := y.value.Mid.Prec()
	for extra := uint(52); prec+extra <= limits.Bits; extra *= 2 {
		sum, err := e.at(prec+extra).hypergeometric(ctx, points)
		if err != nil {
			return err
		}
		if sum.isSharp(points, prec) {
			narrow(y.value, sum.value)
			narrow(y.slope, sum.slope)
			return nil
		}
	}
	return ErrUnsuited
}

// isSharp reports whether the radii of jets near zeros of y are below 2^−prec of their size.
func (y jet) isSharp(points kernel.Vec, prec uint) bool {
	for i := range points.Len() {
		radius := y.value.Radius(i).Quo(points.Mag(i)).Add(y.slope.Radius(i))
		if !radius.Less(y.slope.Mid.MagDown(i).Rounding(prec)) {
			return false
		}
	}
	return true
}

// hypergeometric sums the series with y(0) = 1 at ascending points. Its term k + 1 is
// the one before times −t·λ_k/((k + 1)·(a + k)).
func (c coefficients) hypergeometric(ctx context.Context, points kernel.Vec) (jet, error) {
	const block = 32 // ratios that are made at a time
	count := points.Len()
	t, term, y := c.Rounded(points, mag.Mag{}), c.Ones(count), jet{c.Ones(count), c.New(count)}
	farthest, greatest := count-1, mag.One
	for lo := 0; lo < c.n; lo += block {
		if err := ctx.Err(); err != nil {
			return y, err
		}
		hi := min(lo+block, c.n)
		ratios := c.sequence(lo, hi, func(k int) int { return k })
		powers := c.sequence(lo, hi, func(k int) int { return k + 1 })
		ratios.Add(ratios, c.a)
		ratios.Mul(ratios, powers)
		if err := ratios.Quo(c.lambdas(lo, hi), ratios); err != nil {
			return y, err
		}
		ratios.Neg(ratios)
		for i := range ratios.Len() {
			term.Mul(term, ratios.Elem(i))
			term.Mul(term, t)
			y.value.Add(y.value, term)
			y.slope.MulAdd(term, powers.Elem(i), y.slope)
			greatest = mag.Max(greatest, term.Mid.Mag(farthest))
		}
		// The ratios only fall. From 1/4 down, what is left of either sum is below its last term.
		ratio, _ := largest(ratios.Elem(ratios.Len() - 1))
		isFalling := ratio.Mul(points.Mag(farthest)).Less(mag.Pow2(-2))
		if hi < c.n && isFalling && term.Mid.Mag(farthest).Less(greatest.Rounding(c.Prec)) {
			for i := range count {
				tail, _ := largest(term.Elem(i))
				y.value.Widen(i, tail)
				y.slope.Widen(i, tail.Mul(mag.Int(hi)))
			}
			break
		}
	}
	return y, y.slope.Quo(y.slope, t)
}
