package gauss_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/gauss"
	"github.com/szego/szego/internal/arith/numtest"
)

// A fixed precision finds every node alike, and so checks the one that is found alone.
func TestANodeNextToZeroTakesItsBitsAlone(t *testing.T) {
	const n, digits = 15, 20
	for _, c := range []struct {
		weight string
		opts   gauss.Options
	}{
		{"jacobi:alpha=1e-80,beta=0", gauss.Options{}},
		{"jacobi:alpha=exp(-200),beta=0", gauss.Options{Fixed: gauss.Both}},
		{"jacobi:alpha=1e-80,beta=0", gauss.Options{Kind: gauss.Kronrod}},
		{"jacobi:alpha=2,beta=-1+1e-120", gauss.Options{A: bigc.NewRat(0, 1), B: bigc.NewRat(3, 1)}},
		{"2+1e-80*x", gauss.Options{}},
	} {
		got := newRule(t, c.weight, n, bigc.Digits(digits), &c.opts)
		require.True(t, got.Proved, c.weight)
		require.Less(t, got.Bits, uint(150), c.weight)
		for i, want := range newRule(t, c.weight, n, bigc.Bits(520), &c.opts).Nodes {
			numtest.Digits(t, digits, complexOf(want.X), complexOf(got.Nodes[i].X))
		}
	}
}
