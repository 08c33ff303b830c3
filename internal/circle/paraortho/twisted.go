package paraortho

import (
	"context"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
)

// At a mass point that lies apart from the rest of the measure, the null vector of T dies away, and the recurrence
// follows it only with a number of bits in proportion to N. Run from the other end, it is stable there. So such a
// zero gets its vector from both ends, which meet at the largest entry: Parlett and Dhillon's twisted factorization.
// Lemma 9 of docs/proofs/zeros.md has the bounds. Rows are counted from 0 here.

// A nullVector is what the bounds need of T at one point, and of a unit vector v that it nearly takes to 0.
type nullVector struct {
	sine        ball.Ball
	diagonal, d []ball.Ball
	twist       int       // the row of the largest entry
	first, peak ball.Ball // the moduli of the first entry and of that one
	form        ball.Ball // q
	residual    mag.Mag
}

// radius bounds the distance in α from the point to a zero.
func (v nullVector) radius() mag.Mag { return v.residual.Quo(v.sine.Lower()) }

// twisted returns the null vector at a point t, in O(N) operations on balls.
func (s *split) twisted(ctx context.Context, t *bigc.Complex, prec uint) (nullVector, error) {
	n, one := len(s.d), ball.Int(1, prec)
	tangent := ball.Round(ball.Ulps(t, 2), prec) // which holds the point as it is packed
	r := ball.Ldexp(ball.Inv(ball.Add(one, ball.Mul(tangent, tangent))), 1)
	cosine := ball.Sub(r, one)
	v := nullVector{sine: ball.Mul(r, tangent), diagonal: make([]ball.Ball, n), d: make([]ball.Ball, n+1)}
	for k := 0; k < n && ctx.Err() == nil; k++ {
		v.diagonal[k], v.d[k] = ball.Ldexp(cosine, 1), ball.Round(ball.RealDisc(s.d[k], s.dErr), prec)
		if !s.symmetric() {
			v.diagonal[k] = ball.Add(v.diagonal[k], ball.Mul(v.sine, ball.Round(ball.RealDisc(s.b[k], s.bErr), prec)))
		}
	}
	v.d[0], v.d[n] = one, one
	ratios := v.twistedRatios(ctx, prec)

	// Any terms y would do for the proof, so they are exact. An entry of the vector is y·√scale.
	y, before, scale := one, ball.Int(0, 0), one
	length, cross, peak := before, before, before
	for k, ratio := range ratios {
		if err := ctx.Err(); err != nil {
			return v, err
		}
		next, _ := ball.Mul(y, ratio).Disc()
		after, scaled := ball.Exact(next), ball.Mul(y, scale)
		row := ball.Sub(ball.Mul(v.diagonal[k], y), ball.Add(ball.Mul(v.d[k], before), after))
		v.residual = v.residual.Add(row.Upper().Pow(2).Mul(scale.Upper()))
		square := ball.Mul(scaled, y)
		if k == v.twist {
			peak = square
		}
		length, cross = ball.Add(length, square), ball.Add(cross, ball.Mul(scaled, after))
		y, before, scale = after, y, ball.Quo(scale, v.d[k+1])
	}
	v.first, v.peak = ball.Inv(ball.Sqrt(length)), ball.Sqrt(ball.Quo(peak, length))
	v.form, v.residual = ball.Sub(one, ball.Quo(ball.Mul(cosine, cross), length)), v.residual.Quo(length.Lower()).Sqrt()
	return v, nil
}

// twistedRatios sets the twist to the row at which the eliminations from the two ends agree best. It returns each
// y_(k+1)/y_k: from above up to there, and then from below, down to a last one of 0. Nothing rests on them.
func (v *nullVector) twistedRatios(ctx context.Context, prec uint) []ball.Ball {
	// A pivot is exact, and not 0.
	pivot := func(x ball.Ball) ball.Ball {
		if mid, _ := x.Disc(); !mid.IsZero() {
			return ball.Exact(mid)
		}
		return ball.Ldexp(ball.Int(1, prec), -2*int64(prec))
	}
	n := len(v.diagonal)
	above, below := make([]ball.Ball, n), make([]ball.Ball, n)
	above[0], below[n-1] = v.diagonal[0], ball.Int(0, 0)
	for k := 1; k < n && ctx.Err() == nil; k++ {
		above[k-1] = pivot(above[k-1])
		above[k] = ball.Sub(v.diagonal[k], ball.Quo(v.d[k], above[k-1]))
		below[n-1-k] = ball.Quo(v.d[n-k], pivot(ball.Sub(v.diagonal[n-k], below[n-k])))
	}
	for k, least := 0, mag.Inf(); k < n && ctx.Err() == nil; k++ {
		if miss, _ := ball.Sub(above[k], below[k]).Disc(); mag.Of(miss).Less(least) {
			v.twist, least = k, mag.Of(miss)
		}
	}
	return append(above[:v.twist], below[v.twist:]...)
}

// twistedWeight encloses the weight at the zero next to v, which is gap from any other.
func (s *split) twistedWeight(ctx context.Context, v nullVector, gap mag.Mag) ball.Ball {
	radius := v.radius()
	drift := radius.Mul(s.bMax.Add(mag.Int(2))) // of the diagonal, from the point to the zero
	xi := v.residual.Add(drift).Quo(v.sine.Lower().SubDown(radius).MulDown(mag.Min(gap, mag.One)))
	if !xi.Less(mag.Unit(startBits / 2)) {
		return ball.Fail(errWeights)
	}
	squared := func(entry ball.Ball) ball.Ball { return ball.AbsSq(ball.WidenReal(entry, xi.Times(1.5))) }

	// A tiny first entry keeps its digits if it is reached from the peak, by the true pivots.
	first, carried := squared(v.peak), ball.Int(0, 0)
	for k := 0; k < v.twist && ctx.Err() == nil; k++ {
		pivot := ball.Sub(ball.WidenReal(v.diagonal[k], drift), carried)
		carried = ball.Quo(v.d[k+1], pivot)
		first = ball.Quo(ball.Mul(first, carried), pivot)
	}
	if direct := squared(v.first); ctx.Err() != nil || direct.Radius().Less(first.Radius()) {
		first = direct
	}
	return ball.Quo(ball.Mul(s.share, first), ball.WidenReal(v.form, xi.Times(6).Add(radius)))
}
