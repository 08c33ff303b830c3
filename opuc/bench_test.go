package opuc_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/opuc"
)

// onMeasures times run on a measure with closed forms, and on one that needs Levinson's recursion.
func onMeasures(b *testing.B, run func(mu opuc.Measure, n int) error) {
	b.Helper()
	for _, spec := range []string{"rogers-szego:q=0.9", "von-mises:kappa=5"} {
		mu, err := opuc.Parse(spec)
		require.NoError(b, err)
		for _, n := range []int{100, 1000} {
			b.Run(fmt.Sprintf("measure=%s/n=%d", spec, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					require.NoError(b, run(mu, n))
				}
			})
		}
	}
}

func BenchmarkVerblunsky(b *testing.B) {
	onMeasures(b, func(mu opuc.Measure, n int) error {
		_, err := opuc.Verblunsky(b.Context(), mu, n, 256)
		return err
	})
}

func BenchmarkZeros(b *testing.B) {
	onMeasures(b, func(mu opuc.Measure, n int) error {
		_, err := opuc.Zeros(b.Context(), mu, n, opuc.Anchor{}, bigc.Bits(256))
		return err
	})
}
