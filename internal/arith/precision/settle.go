package precision

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/base/limits"
)

const (
	// usualLoss is what a stage is expected to lose, unless it says otherwise.
	usualLoss = 36
	// separation is the least gap in bits between two runs.
	separation = 48
	// maxLoss bounds the bits that a stage may lose before the loop gives up.
	maxLoss = 1 << 17
)

var errLargeInputs = fmt.Errorf("a value may be 0, and beside inputs above 2^%d the bits to show it are %w: "+
	"rescale them", limits.Bits, bigc.ErrLimit)

// A Stage computes at the precision of its run, and hands that every value
// whose digits matter. It must pass on the context that it gets.
type Stage[T any] = func(ctx context.Context, run *Run) (T, error)

// Settle runs stage to the accuracy asked for: once, if that is a number of
// bits, and otherwise at rising precisions until every value is settled. Values
// that settle as 0 are set to 0 in place.
func Settle[T any](ctx context.Context, acc bigc.Accuracy, stage Stage[T]) (T, bigc.Report, error) {
	return SettleLosing(ctx, acc, usualLoss, stage)
}

// SettleLosing is [Settle] for a stage whose radii are expected to be about
// 2^loss times its rounding. A good guess saves a run, and no guess changes a digit.
func SettleLosing[T any](ctx context.Context, acc bigc.Accuracy, loss uint, stage Stage[T]) (T, bigc.Report, error) {
	var none T
	if err := Validate(acc, 1); err != nil {
		return none, bigc.Report{}, err
	}
	if acc.Bits != 0 {
		result, err := execute(ctx, &Run{Bits: acc.Bits, fixed: true}, stage)
		return result, bigc.Report{Bits: acc.Bits}, err
	}

	bits := int64(BitsFor(acc.Digits)) + slack + int64(min(loss, maxLoss))
	allowance := 8*bits + maxLoss
	ceiling, cause := min(allowance, limits.Bits), bigc.ErrNoDigits
	var low *Run
	for round := 0; bits <= ceiling; round++ {
		if err := ctx.Err(); err != nil {
			return none, bigc.Report{}, err
		}
		bits = min(int64(kernel.Fill(uint(bits))), limits.Bits)
		high := &Run{Bits: uint(bits)}
		result, err := execute(ctx, high, stage)
		// An absolute bound on a 0 is further below large inputs.
		ceiling = min(max(ceiling, allowance+int64(high.largestInputs)), limits.Bits)
		if errors.Is(err, ErrTooFewBits) {
			cause, low, bits = err, nil, 2*bits
			continue
		}
		if err == nil {
			err = cmp.Or(high.assumed.allow(acc), outOfRange(low, high))
		}
		if err != nil {
			return none, bigc.Report{}, err
		}

		v := judge(low, high, acc.Digits)
		if v.settled {
			reason := high.assumed.reason
			return result, bigc.Report{Bits: high.Bits, ZeroBound: v.tidy(), Proved: reason == "", Reason: reason}, nil
		}
		if v.hopeless {
			return none, bigc.Report{}, errLargeInputs
		}
		if high.assumed.bits != 0 && low != nil && round >= limitedRounds {
			return none, bigc.Report{}, high.assumed.tooFewDigits(acc.Digits, v.supported)
		}
		// A radius far too large says little, so one step is limited. The gap widens
		// once the predictions have failed a few times, so that a stage whose error
		// does not shrink with the precision ends soon.
		cause, low = bigc.ErrNoDigits, high
		bits = max(min(v.wantBits, 16*bits, ceiling-2*separation), bits+separation<<max(0, round-3))
	}
	return none, bigc.Report{}, fmt.Errorf("%d digits did not settle within %d bits: %w", acc.Digits, ceiling, cause)
}

// Trial runs stage once at the given precision, bounds and all, and returns what
// it enclosed. It lets a test see radii at a precision where errors are large.
func Trial[T any](ctx context.Context, bits uint, stage Stage[T]) (T, []Enclosure, error) {
	run := &Run{Bits: bits}
	result, err := execute(ctx, run, stage)
	return result, run.values, err
}
