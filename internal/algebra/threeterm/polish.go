package threeterm

import (
	"context"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
)

// Polish takes one zero of p_n from the precision of start to prec bits, by Newton's method, in O(n) operations.
// It is given 2n terms with positive b_k. The result holds some zero, and the caller must show which.
func Polish(ctx context.Context, r Terms[ball.Ball], start *bigc.Complex, prec uint) (ball.Ball, error) {
	// A step doubles the good bits but for a few. Not all those of start need be good.
	const few, fewest = 16, 96
	var ladder []uint
	for good := prec; good > fewest; good = good/2 + few {
		ladder = append(ladder, max(good, start.Prec()))
	}
	x := start
	for _, bits := range slices.Backward(ladder) {
		x = newton(ctx, r, bigc.New(bits).Set(x))
	}
	return ball.RealDisc(x, distanceToZero(ctx, r, ball.Exact(x))), ctx.Err()
}

// newton takes one step from x, in place, unless the terms are about to overflow. Nothing rests on it.
func newton(ctx context.Context, r Terms[ball.Ball], x *bigc.Complex) *bigc.Complex {
	const mostExponent = 1 << 29
	fresh := func() *bigc.Complex { return bigc.New(x.Prec()) }
	p, before, slope, slopeBefore := fresh().SetInt64(1), fresh(), fresh(), fresh()
	shift, b, scratch := fresh(), fresh(), fresh()
	for k := range len(r) / 2 {
		a, _ := r.A(k).Disc()
		wide, _ := r.B(k).Disc()
		if ctx.Err() != nil || precision.Largest(p, slope, shift.Sub(x, a), b.Set(wide)) > mostExponent {
			return x
		}
		slopeBefore.Sub(scratch.MulReal(slope, shift.Real()), slopeBefore.MulReal(slopeBefore, b.Real()))
		slopeBefore.Add(slopeBefore, p)
		before.Sub(scratch.MulReal(p, shift.Real()), before.MulReal(before, b.Real()))
		p, before, slope, slopeBefore = before, p, slopeBefore, slope
	}
	if slope.IsZero() || scratch.QuoReal(p, slope.Real()).Exponent() > mostExponent {
		return x
	}
	return x.Sub(x, scratch)
}

// distanceToZero bounds the distance from an exact x to a zero of p_n.
//
// Balls would grow exponentially along the recurrence, so it runs on midpoints. Divided by √(b_1⋯b_k), those are
// nearly an eigenvector of the Jacobi matrix, and the radius that each step drops is an entry of the residual.
func distanceToZero(ctx context.Context, r Terms[ball.Ball], x ball.Ball) mag.Mag {
	p, before := ball.Int(1, x.Prec()), ball.Int(0, 0)
	var length, residual mag.Mag // their squares, times b_1⋯b_k
	for k := range len(r) / 2 {
		next := ball.Sub(ball.Mul(ball.Sub(x, r.A(k)), p), ball.Mul(r.B(k), before))
		if ctx.Err() != nil || next.Err() != nil {
			return mag.Inf()
		}
		dropped := next.Radius()
		if 2*k+2 == len(r) {
			dropped = next.Upper()
		}
		length = length.MulDown(r.B(k).Lower()).AddDown(p.Lower().PowDown(2))
		residual = residual.Mul(r.B(k).Upper()).Add(dropped.Pow(2))
		p, before = ball.Exact(next.Mid()), p
	}
	return residual.Quo(length).Sqrt()
}
