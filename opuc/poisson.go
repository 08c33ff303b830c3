package opuc

import (
	"context"

	"github.com/szego/szego/bigc"
)

// Lebesgue returns the measure dθ/2π, whose Szegő polynomials are z^n.
func Lebesgue() DensityMeasure { return poisson{r: bigc.NewRat(0, 1)} }

// poisson is the Poisson kernel. Lebesgue's measure is the case r = 0.
type poisson struct {
	r             bigc.Number
	nearnessToOne uint // bits that cancel in 1 − r
}

// Poisson returns the measure of mass 1 with the density (1 − r²)/(2π·|1 − r·z|²),
// for 0 ≤ r < 1: the wrapped Cauchy distribution. Its moments are r^k.
func Poisson(r bigc.Number) (DensityMeasure, error) {
	if err := checkReal("r", r); err != nil {
		return nil, err
	}
	above, nearness := compare(r, itself, 1)
	if above >= 0 || realOf(r, 64).Real().Sign() < 0 {
		return nil, outOfRange("r", r, "0 ≤ r < 1")
	}
	return poisson{r: r, nearnessToOne: nearness}, nil
}

func (p poisson) Moments(ctx context.Context, n int, prec uint) ([]*bigc.Complex, error) {
	return powers(ctx, realOf(p.r, guarded(prec, n)), n, prec)
}

// Verblunsky returns −r, and then zeros.
func (p poisson) Verblunsky(ctx context.Context, n int, prec uint) ([]*bigc.Complex, error) {
	return fromOne(products(ctx, n, prec, func(k int) *bigc.Complex {
		ratio := bigc.New(prec)
		if k == 1 {
			ratio.Sub(ratio, realOf(p.r, prec))
		}
		return ratio
	}))
}

func (p poisson) Density(_ context.Context, prec uint) (Func, []bigc.Angle, error) {
	prec += p.nearnessToOne + 8
	r := realOf(p.r, prec)
	gap := bigc.New(prec).Sub(integer(1, prec), r)
	height := bigc.New(prec).Add(integer(1, prec), r)
	height.Quo(height.Mul(height, gap), twoPi(prec))
	gap.Mul(gap, gap)
	return func(_ *bigc.Complex, theta bigc.Angle) (*bigc.Complex, error) {
		// |1 − r·z|² = (1 − r)² + 4r·sin²(θ/2)
		w := halfChordSq(theta, prec)
		w.Ldexp(w.Mul(w, r), 2)
		return w.Quo(height, w.Add(w, gap)), nil
	}, peakAt(bigc.Angle{}, -int(p.nearnessToOne)), nil
}
