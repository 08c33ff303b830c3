package roots

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
)

// The proof of the discs counts on these accuracies.

func TestFloatFunctions(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		x := math.Ldexp(1+random.Float64(), random.IntN(2000)-1000)
		require.InDelta(t, math.Log2(x), log2(x), 0x1p-40)
		w := cmplx.Rect(4*random.Float64(), 7*random.Float64())
		require.Less(t, cmplx.Abs(exp(w)/cmplx.Exp(w)-1), 0x1p-40)
		a, b := 120*random.Float64()-60, 120*random.Float64()-60
		require.InDelta(t, math.Log2(math.Exp2(a)+math.Exp2(b)), sumOfSizes(a, b), 0x1p-38)
	}
}

func TestSeparationOnEveryScale(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	zs := []*bigc.Complex{bigc.New(200)}
	for range 40 {
		z := polar(1400*random.Float64()-700, random.Float64()).exact()
		near := bigc.New(200).Mul(z, polar(-60*random.Float64(), random.Float64()).exact())
		zs = append(zs, z, near.Add(near, z))
	}
	s, err := newSwarm(t.Context(), zs)
	require.NoError(t, err)
	for i, z := range zs {
		want := bigc.New(100).SetInt64(1)
		for j, other := range zs {
			if j != i {
				want.Mul(want, bigc.New(100).Sub(z, other))
				require.Greater(t, s.fieldAt(i).crowding+slack, -distance(z, other))
			}
		}
		require.Less(t, cmplx.Abs(want.Quo(s.separation(i).exact(), want).Complex128()-1), 0x1p-28)
	}
}
