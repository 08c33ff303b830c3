package paraortho

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// The zeros of (1 − t)² − σ² are mirror images, and the bracket ends between them.
func TestAClusterThatAnEndCutsInTwoIsReachedQuickly(t *testing.T) {
	const depth, prec = 3000, 8000
	float := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(prec) }
	sigma := float(0).SetMantExp(float(0.7), -depth)
	b, rounds := bracket{lo: float(0.5), hi: float(1), end: 1}, 0
	for ; distance(b.lo, b.hi).Exponent() > -depth-startBits; rounds++ {
		cuts := b.cuts()
		for i, c := range cuts {
			x := float(0).Sub(float(1), c.t)
			value := float(0).Mul(float(0).Sub(x, sigma), float(0).Add(x, sigma))
			if value.Sign() < 0 {
				cuts[i].below = 1
			}
			cuts[i].step = value.Quo(value, x.Add(x, x))
		}
		b = b.divide(cuts)[0]
	}
	require.True(t, b.holds(sigma.Sub(float(1), sigma)))
	require.Less(t, rounds, 100)
}
