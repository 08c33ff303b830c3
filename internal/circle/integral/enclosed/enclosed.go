// Package enclosed integrates expressions, with proved bounds on the errors.
//
// # The idea
//
// Samples cannot show what lies between them, but a bound off the real axis can. If f is
// analytic and at most M on the ellipse about [−1, 1] whose semi-axes add up to ρ, then
// Gauss's rule of m nodes is off by at most
//
//	8·M·ρ^(1−2m)/(ρ − 1).
//
// Package analytic gives such an M for any segment and ellipse, or says that it has none.
// The rest is Petras's method, as in Johansson's "Numerical integration in arbitrary-precision
// ball arithmetic". Each segment, or panel, waits in a queue with its mass, a bound on its
// integral of |f|. The heaviest is taken first. It is
//
//   - dropped, if its mass is below the tolerance, which is 2^−prec of what has been summed;
//   - or summed, if some ellipse allows a rule of modest order;
//   - or else split: at a jump or a kink if one is found, and otherwise in half.
//
// Every mass that is dropped and every rule's bound joins the radius. So no feature is missed,
// however narrow, and a poor choice costs only time.
//
// Halving never ends at a singular point. A short panel there changes its variable, by
// θ = a ± e^−v, and becomes a tail v ≥ V of a function that package asymptotic has rewritten.
// A function with the variable that its panels are in is a track. A tail waits in the same
// queue, and has a mass too. Until that is negligible, it gives up the stretch [V, 2V] as a
// panel. An infinite interval has such tails from the start. One that oscillates, and decays too
// slowly for that, leaves the real axis or is summed by its periods.
//
// A singular point inside a piece is made an end if it is at a simple angle, such as π/3, or at an
// [analytic.Crossing]. Failing that, a bound on its mass lets halving end. Failing that too, it is
// refused, or sampled at a break.
//
// A function that is periodic and analytic on a strip needs no panels. Its Fourier coefficients
// fall like e^(−k·height), so it takes the trapezoid rule, and one DFT gives all its moments.
//
// # An example
//
// Take x^−0.9·cos x on [0, 1], to 100 bits. On [0, 1] it has no bound, so that is halved.
// The singular point is 3 half-lengths from the middle of [1/2, 1], so ρ < 5.8. With the 5.3
// that is tried, a node gains 2·log₂ ρ = 4.8 bits. So about 24 sum it, and as many serve each of
// [1/4, 1/2] to [1/32, 1/16]. To go on so would take 1000 panels, as each halving gains only a
// tenth of a bit. Instead [0, 1/32] becomes e^(−v/10)·cos(e^−v) for v ≥ log 32 = 3.47. Eight
// stretches reach v = 887, where the mass of what is left is about 887·e^−88.7 = 2^−118.
//
// docs/proofs/integrals.md has the bounds and their proofs.
package enclosed

import (
	"context"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
)

// An Integrand is a function of θ, in pieces.
type Integrand struct {
	Graph  *analytic.Graph
	Pieces []Piece
	// Periodic says that the function of the first piece has the period 2π, and is that of every piece.
	Periodic bool
	// Tails make the variable an x of the real line. They have only moment 0.
	Tails []Tail
	// Place names a value of the variable in a message. It is nil on the circle.
	Place func(theta float64) string
}

// A Piece is a function on an arc. At the ends of that, it may be unbounded.
type Piece struct {
	From, To bigc.Angle
	F        *analytic.Node
}

// A Tail is a function on the ray Direction·θ ≥ From, for a From of at least [TailStart].
type Tail struct {
	From      bigc.Angle
	Direction int // 1 or −1
	F         *analytic.Node
}

// TailStart is where a tail may start.
var TailStart = bigc.Radians(bigc.NewRat(4, 1))

// Moments holds the integrals of f(θ)·e^(−ikθ) for k = 0, 1, ….
type Moments struct {
	Values []*bigc.Complex
	// Radius bounds the error of each.
	Radius mag.Mag
	// Size estimates ∫|f|, and is 0 if f could not be told from 0. Most bounds it.
	Size, Most mag.Mag
}

// Fourier returns the moments of f up to n, with a radius of about 2^−prec·∫|f|.
// If they diverge, or cannot be bounded, the error is a *divergence.Error.
func Fourier(ctx context.Context, f Integrand, n int, prec uint) (m Moments, err error) {
	done := false
	if f.Periodic {
		m, done, err = trapezoid(ctx, f, n, prec)
	}
	if !done && err == nil {
		m, err = petras(ctx, f, n, prec)
	}
	if err == nil && !m.Size.IsZero() && m.Size.Rounding(prec).Less(analytic.Negligible) {
		return Moments{}, errTooSmall // no precision would lower its radius
	}
	return m, err
}

// guardBits is how far below the radius wanted each part of it is aimed.
const guardBits = 6
