package paraortho

import (
	"context"
	"errors"
	"fmt"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
)

// Lobatto returns the polynomial of degree n with zeros at two distinct angles.
// It has the coefficients of mu up to δ_(n−2), and then the least that serves.
func Lobatto(ctx context.Context, mu Source, n int, angles [2]bigc.Angle, prec uint) (Polynomial, error) {
	// Angles 2^−k apart cost about 2k bits. What one build finds that they cost, the next need not find again.
	var extra uint
	halfChord := bigc.New(8).Cis(scale(angles[1].Sub(angles[0]), 1, 2)).Imag()
	if k := -halfChord.MantExp(nil); k > int(Guard(n)/4) {
		extra = uint(min(2*int64(k), mostExtraBits)) + Guard(n)/2
	}
	return sharpenable(ctx, prec, func(ctx context.Context, prec uint) (Polynomial, error) {
		b, err := lobattoCoefficients(ctx, mu, n, angles, prec, &extra)
		if err != nil {
			return Polynomial{}, err
		}
		b.Known, b.Symmetry = angles[:], mu.Symmetry.keptBy(angles, n)
		if b = b.aligned(); b.Sign == 0 && b.Symmetry.Real {
			b.Sign, err = b.findSign(ctx)
		}
		return b, err
	})
}

// lobattoCoefficients returns the polynomial but for its β. Close angles put the last δ near the circle, and
// cost it bits. All the δ then have extra more, as those of a measure do, while the weights need no more.
func lobattoCoefficients(
	ctx context.Context, mu Source, n int, angles [2]bigc.Angle, prec uint, extra *uint,
) (Polynomial, error) {
	for {
		delta, err := mu.Verblunsky(ctx, n-2, prec+*extra+Guard(n))
		if err != nil {
			return Polynomial{}, err
		}
		b := mu.polynomial(delta, prec+*extra)
		last, radius, err := b.lobattoCoefficient(ctx, angles)
		lacking := int64(*extra + prec + Guard(n))
		if err == nil {
			gap := ball.Sub(ball.Int(1, 0), ball.AbsSq(ball.Disc(last, radius))).Lower()
			lacking = min(lacking, radius.Quo(gap).Exponent()+int64(prec+Guard(n)/2))
		} else if !errors.Is(err, precision.ErrTooFewBits) {
			return Polynomial{}, err
		}
		if lacking <= 0 || *extra > mostExtraBits {
			b.Delta, b.Radius, b.Prec = append(b.Delta, last), mag.Max(b.Radius, radius), prec
			return b, err
		}
		*extra += uint(lacking) + Guard(n)/2
	}
}

// lobattoCoefficient encloses the least δ that, following those of b, makes z·ρ/ρ* the same at both angles.
//
// Before that step the ratio has the values c·e^(−iα) and c·e^(iα) there, with
// 0 < α < π. A step by δ = x·c, for real x, keeps c and multiplies tan(α/2) by
// (1 − x)/(1 + x). It must bring α to α′, half the arc from the second angle to the first.
func (b Polynomial) lobattoCoefficient(ctx context.Context, angles [2]bigc.Angle) (*bigc.Complex, mag.Mag, error) {
	prec := b.deltaPrec()
	var ratios [2]ball.Ball
	for i, theta := range angles {
		o, err := follow(ctx, b.Delta, b.Radius, theta, prec)
		if err != nil {
			return nil, mag.Mag{}, err
		}
		ratios[i] = ball.Disc(o.zeta, o.radius())
	}
	if chord := ball.Sub(ratios[1], ratios[0]); chord.Err() == nil && chord.HoldsZero() {
		if !chord.Radius().Less(mag.Unit(uint(b.Depth(angles[:]...)))) {
			return nil, mag.Mag{}, fmt.Errorf("both angles look like nodes of the Szegő rule of %d nodes: %w",
				b.degree(), precision.ErrTooFewBits)
		}
		return nil, mag.Mag{}, invalid.Errorf("no Lobatto rule of %d nodes has both angles, "+
			"as the Szegő rule of %d nodes already does: use that rule, or another n", b.degree()+1, b.degree())
	}
	turn := ball.MulI(ball.Sqrt(ball.Neg(ball.Quo(ratios[1], ratios[0])))) // e^(iα), in the upper half-plane
	half := ball.Sqrt(turn)
	target := ball.Cis(scale(angles[0].Sub(angles[1]).Reduce(), 1, 4), prec)

	// x = sin((α − α′)/2)/sin((α + α′)/2)
	x := ball.Quo(ball.Im(ball.Quo(half, target)), ball.Im(ball.Mul(half, target)))
	return discOf(ball.Mul(x, ball.Mul(turn, ratios[0])), "the Lobatto rule")
}

// keptBy returns the symmetry of a Lobatto polynomial of degree n. The least δ is
// unique, so it has every symmetry of the measure that keeps the pair of angles.
func (s Symmetry) keptBy(angles [2]bigc.Angle, n int) Symmetry {
	apart, between := angles[1].Sub(angles[0]), scale(angles[0].Add(angles[1]), 1, 2)
	if s.uniform() && signOf(scale(apart, n, 1)) == 1 {
		return s
	}
	opposite := signOf(apart) == -1
	kept := Symmetry{Even: (s.Even || s.uniform()) && opposite && n%2 == 0}
	switch {
	case opposite && s.mirroredIn(angles[0]):
		kept.Real, kept.Axis = true, angles[0]
	case s.mirroredIn(between):
		kept.Real, kept.Axis = true, between
	}
	return kept
}

// findSign returns the Sign of a polynomial that is known to be symmetric about its axis.
func (b Polynomial) findSign(ctx context.Context) (int, error) {
	beta, radius, err := b.beta(ctx)
	if err != nil {
		return 0, err
	}
	if mag.Pow2(-2).Less(radius) {
		return 0, errNearCircle
	}
	back := bigc.New(64).Cis(scale(b.Symmetry.Axis, -b.degree(), 1))
	return back.Mul(back, beta).Real().Sign(), nil
}
