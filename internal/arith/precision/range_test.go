package precision

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
)

func TestAValueOutOfRangeIsAnErrorAtOnce(t *testing.T) {
	third := func(run *Run, exponent int64) ball.Ball {
		return ball.Ldexp(ball.Of(bigc.NewRat(1, 3), run.Bits), exponent)
	}
	for name, c := range map[string]struct {
		hand func(run *Run)
		want error
	}{
		"a ball above": {func(run *Run) { run.EncloseBall(0, ball.PowInt(third(run, 1<<30), 3)) }, ball.ErrOverflow},
		"a ball below": {func(run *Run) {
			run.EncloseNonzeroBall(ball.PowInt(third(run, -1<<30), 3))
		}, ball.ErrUnderflow},
		"a quotient":  {func(run *Run) { run.EncloseBall(0, ball.Inv(third(run, -1<<40))) }, ball.ErrUnderflow},
		"a bare zero": {func(run *Run) { run.EncloseNonzero(bigc.New(run.Bits), mag.Mag{}) }, ball.ErrUnderflow},
		"a bare infinity": {func(run *Run) {
			z := bigc.New(run.Bits)
			z.Real().SetInf(false)
			run.Enclose(0, z, mag.Pow2(1<<32))
		}, ball.ErrOverflow},
	} {
		runs := 0
		_, _, err := Settle(t.Context(), bigc.Digits(10), func(_ context.Context, run *Run) (struct{}, error) {
			runs++
			c.hand(run)
			return struct{}{}, nil
		})
		require.ErrorIs(t, err, c.want, name)
		assert.LessOrEqual(t, runs, 2, name)
	}
}

func TestAZeroBesideInputsPastEveryPrecisionIsAnErrorAtOnce(t *testing.T) {
	const inputs = 1 << 27
	settle := func(lost int64) (*bigc.Complex, error) {
		z, _, err := Settle(t.Context(), bigc.Digits(10), func(_ context.Context, run *Run) (*bigc.Complex, error) {
			require.Less(t, run.Bits, uint(1000))
			large := ball.Ldexp(ball.Of(bigc.NewRat(1, 3), run.Bits), inputs)
			rest := ball.Sub(ball.Add(large, ball.Ldexp(ball.Int(1, 0), inputs-lost)), large)
			return run.EncloseBall(inputs, rest), nil
		})
		return z, err
	}
	z, err := settle(200)
	require.NoError(t, err)
	assert.InEpsilon(t, 1, real(z.Ldexp(z, 200-inputs).Complex128()), 1e-10)
	_, err = settle(inputs)
	require.ErrorIs(t, err, bigc.ErrLimit)
}

func TestAnInfinityIsAnErrorAtAFixedPrecision(t *testing.T) {
	_, _, err := Settle(t.Context(), bigc.Bits(64), func(_ context.Context, run *Run) (*bigc.Complex, error) {
		z := bigc.New(run.Bits).SetInt64(4)
		run.Enclose(0, z.Ldexp(z, big.MaxExp), mag.Mag{})
		return z, nil
	})
	require.ErrorIs(t, err, bigc.ErrLimit)
}

func TestAnUndecidedBallAsksForMoreBits(t *testing.T) {
	z, report, err := Settle(t.Context(), bigc.Digits(10), func(_ context.Context, run *Run) (*bigc.Complex, error) {
		third := ball.Of(bigc.NewRat(1, 3), run.Bits)
		gap := ball.Sub(ball.Add(third, ball.Ldexp(ball.Int(1, 0), -500)), third)
		return run.EncloseNonzeroBall(ball.Inv(gap)), nil
	})
	require.NoError(t, err)
	assert.True(t, report.Proved)
	assert.InEpsilon(t, 0x1p500, real(z.Complex128()), 1e-10)
}
