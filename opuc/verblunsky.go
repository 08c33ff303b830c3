package opuc

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/base/limits"
)

// Verblunsky returns δ_1, …, δ_n of mu, each within about 2^(−prec). If some are
// very near the circle, all have as many more bits as 1 − |δ|² would lose. For a
// measure of this package, each is proved to be within 2^(2−p), at its own precision p.
//
// If mu lives on k ≤ n points, Verblunsky returns δ_1, …, δ_k together with a
// [*SupportError]. Moments of no positive measure give a [*NotPositiveError].
func Verblunsky(ctx context.Context, mu Measure, n int, prec uint) ([]*bigc.Complex, error) {
	return recordOf(mu).Verblunsky(ctx, n, prec)
}

// Verblunsky is the function [Verblunsky].
func (r *record) Verblunsky(ctx context.Context, n int, prec uint) ([]*bigc.Complex, error) {
	ctx = precision.Unclaimed(ctx)
	if err := r.admit(ctx, n, prec); err != nil {
		return nil, err
	}
	// A loss this small is left to the caller's guard bits.
	const tolerated = 16
	base, angle := cmp.Or(r.unturned, r), r.mean
	for extra := uint(0); ; {
		delta, support := base.unguardedVerblunsky(ctx, n, prec+extra)
		inside := delta
		if errors.As(support, new(*SupportError)) && len(delta) > 0 {
			inside = delta[:len(delta)-1]
		} else if support != nil {
			return nil, support
		}
		lost, index := lostBits(inside, prec+extra)
		if lost > 2*precision.Resolution+prec && !r.trusted {
			return nil, &NotPositiveError{Index: index}
		}
		if lost > tolerated {
			if err := checkNearness(lost, n, index); err != nil {
				return nil, err
			}
		}
		if lost > extra+tolerated {
			if unresolved := lost+tolerated > prec+extra; unresolved {
				lost += extra // nothing says how many bits it takes, so they double
			}
			extra = lost
			continue
		}
		if extra > lost+prec {
			delta = roundAll(delta, prec+lost)
		}
		impose(base.knownSymmetry(), delta, 1)
		if angle.Cmp(bigc.Angle{}) != 0 || precision.Undecided(angle) {
			if err := twist(ctx, delta, angle); err != nil {
				return nil, err
			}
		}
		return delta, support
	}
}

// checkNearness refuses n coefficients that each need more bits than the limits allow, since one is so near the circle.
func checkNearness(lost uint, n, index int) error {
	const most = limits.Bits / 4
	if lost > most || int64(lost)*3/10*int64(n) > limits.TotalDigits {
		return fmt.Errorf("δ_%d is so near the circle that %d coefficients need over %d more bits each, %w: "+
			"use fewer nodes, or a less concentrated measure", index, n, lost/2, bigc.ErrLimit)
	}
	return nil
}

func (r *record) unguardedVerblunsky(ctx context.Context, n int, prec uint) ([]*bigc.Complex, error) {
	if r.verblunsky == nil {
		return recovered(ctx, r, n, prec)
	}
	delta, verdict := r.verblunsky(ctx, n, prec)
	if support := new(SupportError); errors.As(verdict, &support) {
		n = support.Points
	} else if verdict != nil {
		return nil, verdict
	}
	delta, err := r.adopt("Verblunsky coefficients", delta, n, prec)
	if err != nil {
		return nil, err
	}
	return delta, verdict
}

const finiteSupport = "a Verblunsky coefficient that cannot be told from the circle is taken to be on it"

// recovered is [levinson], and records the equality on which a finite support rests.
func recovered(ctx context.Context, mu *record, n int, prec uint) ([]*bigc.Complex, error) {
	delta, err := levinson(ctx, mu, n, prec)
	if errors.As(err, new(*SupportError)) {
		precision.Assume(ctx, finiteSupport)
	}
	return delta, err
}

// lostBits returns the most bits that cancel in any 1 − |δ_k|², and that k. If
// one is not above 0 at the precision prec, more than all of them do.
func lostBits(delta []*bigc.Complex, prec uint) (lost uint, index int) {
	for k, d := range delta {
		// Most coefficients are far enough inside to lose too little to matter.
		if d.Exponent() < 0 || mag.Of(d).Less(mag.Float(0.999)) {
			continue
		}
		gap := bigc.New(prec).AbsSq(d)
		if gap.Sub(integer(1, 8), gap).Real().Sign() <= 0 {
			return prec + 32, k + 1
		}
		if bits := uint(max(0, -gap.Exponent())); bits > lost {
			lost, index = bits, k+1
		}
	}
	return lost, index
}
