package laurent_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/laurent"
)

func BenchmarkInterpolate(b *testing.B) {
	const prec = 256
	for _, n := range []int{50, 500} {
		for _, derivatives := range []int{0, 1} {
			b.Run(fmt.Sprintf("n=%d/derivatives=%d", n, derivatives), func(b *testing.B) {
				conditions := make([]laurent.Condition, n)
				for k := range conditions {
					conditions[k].Z = bigc.New(prec).RootOfUnity(int64(k), int64(n+1))
					conditions[k].Data = slices.Repeat([]bigc.Number{bigc.NewRat(int64(k), 3)}, 1+derivatives)
				}
				b.ReportAllocs()
				for b.Loop() {
					_, _, err := laurent.Interpolate(b.Context(), conditions, n/2, bigc.Bits(prec))
					require.NoError(b, err)
				}
			})
		}
	}
}
