package expr

import (
	"context"
	"errors"
	"fmt"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/ball"
	"github.com/szego/szego/internal/invalid"
	"github.com/szego/szego/internal/limits"
)

const (
	// guardBits is what a first evaluation may lose.
	guardBits = 32
	// maxExtraBits bounds the precision that is added to resolve a value.
	maxExtraBits = 1 << 17
	// patience is how many bits, beyond a few times the precision, go into
	// telling an argument from a pole, a jump or a branch cut.
	patience = 4096
)

var errCancels = ball.UndecidedError("its terms cancel too far")

var errFarFromOne = fmt.Errorf("its size is %w of 2^±%d", bigc.ErrLimit, limits.OperandExponent)

// resolve returns the values that compute gives, each within 2^−bits of its
// modulus, and raises the precision until they are. A value whose exact form is
// unknown is 0 once it is unresolved zeroDepth bits below its smallest term.
// The values returned may be shared, and must not be changed.
func resolve(bits uint, zeroDepth int64, compute func(v *evaluator, first bool) []*value) ([]*bigc.Complex, error) {
	m := mode{prec: wholeWords(int64(bits) + guardBits)}
	for first := true; ; first = false {
		v := &evaluator{mode: m, ctx: context.Background()}
		values := compute(v, first)
		results := make([]*bigc.Complex, len(values))
		var missing int64
		var doubt error
		for i, x := range values {
			b := v.enclose(x)
			switch {
			case b.Err() != nil && v.symbolic && !undecided(b.Err()):
				return nil, b.Err()
			case b.Err() != nil:
				doubt = b.Err()
			case b.IsZero():
				results[i] = b.Mid()
			case !b.HoldsZero():
				if max(b.Exponent(), -b.Exponent()) > limits.OperandExponent {
					return nil, errFarFromOne
				}
				results[i], missing = b.Mid(), max(missing, shortfall(b, bits))
			case v.symbolic && b.Underflowed():
				return nil, ball.ErrUnderflow
			case v.symbolic && x.exact == nil && v.depthReached(b) < v.smallestTerm()-zeroDepth:
				results[i] = new(bigc.Complex)
			case doubt == nil:
				doubt = errCancels
			}
		}
		switch {
		case doubt == nil && missing == 0:
			return results, nil
		case doubt == nil && first:
			// Part of the error came with z, which is now computed afresh.
			m.prec = wholeWords(int64(bits) + guardBits + missing)
		case doubt == nil:
			m.prec = wholeWords(int64(m.prec) + missing + guardBits)
		case !m.symbolic:
			m.symbolic = true
		case v.exhausted(bits, doubt):
			return nil, doubt
		default:
			m.prec *= 2
		}
	}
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
	const higherOrders = 1 << 14
	return -v.spread - min(2*v.spread, higherOrders)
}

// depthReached returns the binary exponent down to which a ball about 0 has been
// searched. Its radius alone would flatter a high power of a difference that
// is merely unresolved, so the precision must have reached that far too.
func (v *evaluator) depthReached(b ball.Ball) int64 {
	const affordable = 1 << 15
	return max(b.RadiusExponent(), min(0, v.smallestTerm()+affordable)-int64(v.prec))
}

// exhausted reports whether to give up on a doubt about a result of so many bits.
func (v *evaluator) exhausted(bits uint, doubt error) bool {
	extra := min(patience-2*v.smallestTerm(), maxExtraBits)
	if errors.Is(doubt, errCancels) {
		extra = maxExtraBits
	}
	return int64(v.prec) > min(4*int64(bits)+extra, limits.Bits)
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
	case errors.Is(err, bigc.ErrNoDigits):
		return fmt.Errorf("%s: %w: simplify it", subject, err)
	case undecided(err):
		return fmt.Errorf("%s: %w, so %w: simplify it", subject, err, bigc.ErrNoDigits)
	}
	return invalid.Errorf("%s: %w: %s", subject, err, remedy)
}
