package poly_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/poly"
)

func BenchmarkPoly(b *testing.B) {
	const prec = 256
	for _, n := range []int{100, 1000} {
		points := make([]*bigc.Complex, n)
		for k := range points {
			points[k] = bigc.New(prec).RootOfUnity(int64(k), int64(n+1))
		}
		p := poly.Poly(points)
		for _, op := range []struct {
			name string
			run  func() ([]*bigc.Complex, error)
		}{
			{"DFT", func() ([]*bigc.Complex, error) { return poly.DFT(b.Context(), points, prec) }},
			{"EvalAll", func() ([]*bigc.Complex, error) { return p.EvalAll(b.Context(), points, prec) }},
			{"FromRoots", func() ([]*bigc.Complex, error) { return poly.FromRoots(b.Context(), points, prec) }},
			{"Mul", func() ([]*bigc.Complex, error) { return poly.Mul(p, p, prec), nil }},
		} {
			b.Run(fmt.Sprintf("op=%s/n=%d", op.name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					_, err := op.run()
					require.NoError(b, err)
				}
			})
		}
	}
}
