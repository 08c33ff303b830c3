package opuc

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/numtest"
)

// For the circular Jacobi measure, 1 − δ_1 is 1/(1 + a).
func TestBitsDoubleUntilACoefficientIsInsideTheCircle(t *testing.T) {
	const prec, resolved, past = 64, 20_000, 1 << 27
	for _, exponent := range []int{resolved, past} {
		mu, err := Jacobi(numtest.Z().Ldexp(integer(1, 8), exponent))
		require.NoError(t, err)
		r, calls := *recordOf(mu), 0
		r.verblunsky = func(ctx context.Context, n int, prec uint) ([]*bigc.Complex, error) {
			calls++
			return recordOf(mu).verblunsky(ctx, n, prec)
		}
		delta, err := r.Verblunsky(t.Context(), 1, prec)
		require.Less(t, calls, 20)
		if exponent == past {
			require.ErrorIs(t, err, bigc.ErrLimit)
			continue
		}
		require.NoError(t, err)
		require.Less(t, delta[0].Prec(), uint(exponent+3*prec))
		gap := numtest.Z().Sub(integer(1, 8), delta[0])
		numtest.Digits(t, 15, integer(1, 8), gap.Ldexp(gap, exponent))
	}
}
