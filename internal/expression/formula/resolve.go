package formula

import (
	"context"
	"errors"
	"fmt"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/limits"
)

// guardBits is what a first evaluation may lose.
const guardBits = 32

var (
	errCancels  = ball.UndecidedError("its terms cancel too far")
	errTooLarge = fmt.Errorf("its size is %w of 2^%d", bigc.ErrLimit, limits.OperandExponent)
	errTooSmall = fmt.Errorf("%w of 2^-%d", limits.ErrUnderflow, limits.OperandExponent)
)

// A goal says when a value is resolved.
type goal struct {
	// bits bounds the error, at 2^−bits of the modulus.
	bits uint
	// zeroDepth is how many bits below its smallest term a value whose exact form
	// is unknown must be searched for, before it counts as 0.
	zeroDepth int64
	// bounds accepts a value below the range as 0, within its ball.
	bounds bool
}

// An attempt is what one evaluation gave towards a goal.
type attempt struct {
	mode
	values  []*bigc.Complex // may be shared, and must not be changed
	balls   []ball.Ball     // that hold the true values
	doubt   error           // why some value has no digit yet
	missing int64           // bits of precision that seem to be lacking
	// zeroBound is the binary exponent below which lie the values that were taken
	// to be 0. It is itself 0 if there are none.
	zeroBound int64
}

// resolve raises the precision until the values that compute gives meet g.
func (g goal) resolve(ctx context.Context, compute func(v *evaluator, first bool) []*value) (attempt, error) {
	m := mode{prec: wholeWords(int64(g.bits) + guardBits)}
	for round := 0; ; round++ {
		v := &evaluator{mode: m, ctx: ctx}
		a, err := g.judge(v, compute(v, round == 0))
		if err != nil || a.doubt == nil && a.missing == 0 {
			return a, err
		}
		if !m.symbolic && (a.doubt != nil || round > 0) {
			m.symbolic = true
			continue
		}
		if a.doubt == nil {
			a.doubt = errCancels
		}
		prec, ceiling := int64(m.prec), g.ceiling(v, a.doubt)
		if prec >= ceiling {
			return attempt{}, fmt.Errorf("%w at %d bits", a.doubt, prec)
		}
		// The least step grows, for an error that shrinks slowly, as that of a root of 0 does.
		step := max(a.missing+guardBits, prec>>max(0, 6-round))
		m.prec = wholeWords(min(prec+step, ceiling))
	}
}

// judge holds the values of one evaluation against g. Its error is one that no
// precision would cure.
func (g goal) judge(v *evaluator, values []*value) (attempt, error) {
	a := attempt{mode: v.mode, values: make([]*bigc.Complex, len(values))}
	for i, x := range values {
		b, floor := v.enclose(x), v.smallestTerm()-g.zeroDepth
		a.balls = append(a.balls, b)
		switch toGo := v.depthReached(b) - floor; {
		case b.Err() != nil && v.symbolic && !undecided(b.Err()):
			return attempt{}, b.Err()
		case b.Err() != nil:
			a.doubt, a.missing = b.Err(), max(a.missing, int64(v.prec))
		case b.IsZero() || !b.HoldsZero():
			a.values[i], a.missing = b.Mid(), max(a.missing, shortfall(b, g.bits))
		case g.bounds && b.Underflowed():
			a.values[i] = b.Mid()
		case v.symbolic && b.Underflowed():
			return attempt{}, ball.ErrUnderflow
		case v.symbolic && x.exact == nil && toGo <= 0:
			a.values[i], a.zeroBound = new(bigc.Complex), floor
		default:
			a.missing = max(a.missing, min(toGo, int64(v.prec)))
			if a.doubt == nil {
				a.doubt = errCancels
			}
		}
	}
	return a, nil
}

// ceiling returns the precision at which to give up on a doubt. It grows with
// the spread of the values, unless no affordable precision would span that.
func (g goal) ceiling(v *evaluator, doubt error) int64 {
	const (
		patience = 1 << 12 // bits, to tell an argument from a pole, a jump or a branch cut
		quick    = 1 << 17
	)
	extra := patience - 2*v.smallestTerm()
	switch {
	case extra > limits.ExprExtraBits && v.spread <= limits.ReductionBits:
		// The sine of a number of that size needs all its bits before the point, which may be more.
		extra = max(limits.ExprExtraBits, v.spread+patience)
	case extra > limits.ExprExtraBits, extra < quick && errors.Is(doubt, errCancels):
		extra = quick
	}
	return min(int64(g.bits)+g.zeroDepth+extra, limits.Bits)
}

// shortfall returns the bits that b lacks to be within 2^−bits of its modulus.
func shortfall(b ball.Ball, bits uint) int64 {
	if b.IsExact() {
		return 0
	}
	return max(0, b.RadiusExponent()-(b.Exponent()-2)+int64(bits))
}

// wholeWords rounds a precision up, which costs nothing and lets calls share their constants.
func wholeWords(bits int64) uint { return uint(bits+63) &^ 63 }

// smallestTerm returns a binary exponent below that of any term that a sum may
// have lost. It allows for the cube of a small value, as in tan x − x.
func (v *evaluator) smallestTerm() int64 {
	const higherOrders = 1 << 17
	return -v.spread - min(2*v.spread, higherOrders)
}

// depthReached returns the binary exponent down to which a ball about 0 has been
// searched. Its radius alone would flatter a high power of a difference that
// is merely unresolved, so the precision must have reached that far too.
func (v *evaluator) depthReached(b ball.Ball) int64 {
	const (
		affordable = 1 << 15
		offCentre  = 3 // bits by which the ball may reach beyond its radius
	)
	return max(b.RadiusExponent()+offCentre, min(0, v.smallestTerm()+affordable)-int64(v.prec))
}

// checkOperands refuses values too far from 1 for the stages that take them.
func checkOperands(values []*bigc.Complex) (err error) {
	for _, x := range values {
		switch e := int64(x.Exponent()); {
		case e > limits.OperandExponent:
			return errTooLarge
		case e < -limits.OperandExponent && !x.IsZero():
			err = errTooSmall
		}
	}
	return err
}

func undecided(err error) bool {
	_, ok := errors.AsType[ball.UndecidedError](err)
	return ok
}

// explain turns the failure of an evaluation into an error for a user.
func explain(subject string, err error, remedy string) error {
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.Is(err, bigc.ErrLimit):
		return fmt.Errorf("%s: %w: rescale it", subject, err)
	case undecided(err):
		return fmt.Errorf("%s: %w, so %w: simplify it", subject, err, bigc.ErrNoDigits)
	}
	return invalid.Errorf("%s: %w: %s", subject, err, remedy)
}

// Rounded returns a fresh value of prec bits, and a radius about it that covers b.
// A value too small for the stages that take it becomes a bound about 0.
func Rounded(b ball.Ball, prec uint) (*bigc.Complex, mag.Mag) {
	z, radius := withoutSignedZeros(b.Mid()), b.Radius()
	switch {
	case b.Exponent() < -limits.OperandExponent && !b.IsZero():
		return bigc.New(prec), mag.Max(radius.Add(mag.Pow2(b.Exponent())), mag.Pow2(-limits.OperandExponent))
	case max(z.Real().MinPrec(), z.Imag().MinPrec()) > prec:
		radius = radius.Add(mag.Pow2(b.Exponent()).Rounding(prec))
	}
	return z.SetPrec(prec), radius
}
