package glr

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/ballvec"
)

// A Rule is the ascending nodes of a Gauss rule, and its weights, which add up to 1.
// Their precision is above the one asked for, and their radii are about 2^−prec of the
// weight, or of the node's distance from an end of the interval or from 0.
type Rule struct{ Nodes, Weights ballvec.Vec }

// ErrUnsuited says that the rule must be found another way, at any precision: the guesses in float64 led nowhere.
var ErrUnsuited = errors.New("the differential equation does not lead to the zeros")

// Laguerre returns the rule of n ≥ 1 nodes for x^α·e^(−x) on [0, ∞). It takes α + 1.
func Laguerre(ctx context.Context, n int, shiftedAlpha bigc.Number, prec uint) (Rule, error) {
	x, energy, err := equation{n: n, a: shiftedAlpha}.zeros(ctx, n, prec)
	if err != nil {
		return Rule{}, err
	}
	return newRule(x, energy)
}

// Jacobi returns the rule of n ≥ 1 nodes for (1 − x)^α·(1 + x)^β on [−1, 1]. It takes α + 1 and β + 1.
//
// Half of the zeros are found from each end. One is found from both, which gives their weights one scale.
func Jacobi(ctx context.Context, n int, shiftedAlpha, shiftedBeta bigc.Number, prec uint) (Rule, error) {
	shared := n / 2
	left, leftEnergy, err := equation{n, shiftedBeta, shiftedAlpha}.zerosFromMinusOne(ctx, shared+1, prec)
	if err != nil {
		return Rule{}, err
	}
	right, rightEnergy, err := equation{n, shiftedAlpha, shiftedBeta}.zerosFromMinusOne(ctx, n-shared, prec)
	if err != nil {
		return Rule{}, err
	}
	right, rightEnergy = reversed(right), reversed(rightEnergy)
	right.Neg(right)
	// Both lists hold all n zeros, so the two discs at the seam hold the same one.
	if !isAscending(joined(left.Slice(0, shared), right)) {
		return Rule{}, ErrUnsuited
	}
	scale := left.Format().New(1)
	if err := scale.Quo(leftEnergy.Elem(shared), rightEnergy.Elem(0)); err != nil {
		return Rule{}, err
	}
	rightEnergy.Mul(rightEnergy, scale)
	return newRule(joined(left, right.Slice(1, n-shared)), joined(leftEnergy, rightEnergy.Slice(1, n-shared)))
}

// Gegenbauer is [Jacobi] for α = β, in half the time. The middle node of an odd n is exactly 0.
func Gegenbauer(ctx context.Context, n int, shiftedAlpha bigc.Number, prec uint) (Rule, error) {
	left, energy, err := equation{n, shiftedAlpha, shiftedAlpha}.zerosFromMinusOne(ctx, (n+1)/2, prec)
	if err != nil {
		return Rule{}, err
	}
	right := reversed(left.Slice(0, n/2))
	right.Neg(right)
	x := joined(left, right)
	if n%2 == 1 {
		if !isAscending(x) { // then the middle disc holds the middle zero
			return Rule{}, ErrUnsuited
		}
		x.Elem(n / 2).Copy(x.Format().New(1))
	}
	return newRule(x, joined(energy, reversed(energy.Slice(0, n/2))))
}

// zerosFromMinusOne is [equation.zeros] in x = 2t − 1.
func (e equation) zerosFromMinusOne(ctx context.Context, count int, prec uint) (x, energy ballvec.Vec, err error) {
	if x, energy, err = e.zeros(ctx, count, prec); err == nil {
		x.Add(x, x)
		x.Sub(x, x.Format().Ones(1))
	}
	return x, energy, err
}

// Hermite returns the rule of n ≥ 2 nodes for e^(−x²) on the line. The middle node of an odd n is exactly 0.
//
// The polynomial is H = y(x²) or x·y(x²), for Laguerre's y with α = ∓1/2, and a weight is proportional to 1/H′².
func Hermite(ctx context.Context, n int, prec uint) (Rule, error) {
	half, odd := n/2, n%2
	a := new(bigc.Rat)
	a.Re.Set(big.NewRat(int64(1+2*odd), 2))
	t, energy, err := equation{n: half, a: a}.zeros(ctx, half, prec)
	if err != nil {
		return Rule{}, err
	}
	f := t.Format()
	if odd == 1 { // H′ is 2t·y′, and 1 at the middle
		energy.Mul(energy, t)
		energy.Add(energy, energy)
		energy.Add(energy, energy)
	}
	right := f.New(half)
	for i := range half {
		root := ball.Sqrt(ball.RealDisc(t.RealAt(i)))
		if err := cmp.Or(ctx.Err(), root.Err()); err != nil {
			return Rule{}, err
		}
		mid, radius := root.Disc()
		right.Set(i, mid, radius)
	}
	left := reversed(right)
	left.Neg(left)
	return newRule(joined(left, f.New(odd), right), joined(reversed(energy), f.Ones(odd), energy))
}

// newRule takes n discs that each hold a zero. If they lie apart, they hold all, and the
// weights, which are inverse to the energies, can be scaled by their sum.
func newRule(x, energy ballvec.Vec) (Rule, error) {
	if !isAscending(x) {
		return Rule{}, ErrUnsuited
	}
	f, weights := x.Format(), energy
	if err := weights.Quo(f.Ones(1), energy); err != nil {
		return Rule{}, err
	}
	scale := ballvec.Dot(weights, f.Ones(x.Len()))
	if err := scale.Quo(f.Ones(1), scale); err != nil {
		return Rule{}, err
	}
	weights.Mul(weights, scale)
	return Rule{x, weights}, nil
}

// isAscending reports whether each of some real discs lies wholly left of the next.
func isAscending(x ballvec.Vec) bool {
	n := x.Len()
	gaps := x.Format().New(n - 1)
	gaps.Sub(x.Slice(1, n), x.Slice(0, n-1))
	for i := range gaps.Len() {
		if mantissa, _ := gaps.Mid.Scaled(i); real(mantissa) <= 0 || !gaps.Radius(i).Less(gaps.Mid.MagDown(i)) {
			return false
		}
	}
	return true
}

func reversed(v ballvec.Vec) ballvec.Vec {
	last, out := v.Len()-1, v.Format().New(v.Len())
	out.Mid.Gather(v.Mid, last, -1)
	for i := range v.Len() {
		out.Widen(i, v.Radius(last-i))
	}
	return out
}

func joined(parts ...ballvec.Vec) ballvec.Vec {
	n := 0
	for _, part := range parts {
		n += part.Len()
	}
	out, at := parts[0].Format().New(n), 0
	for _, part := range parts {
		out.Slice(at, at+part.Len()).Copy(part)
		at += part.Len()
	}
	return out
}
