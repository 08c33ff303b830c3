package panelrule

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
)

// The terms n^−p − (n + 1)^−p add up to First^−p, and are n^(−p−1) times an analytic function of 1/n.
func TestASumRuleHoldsASeriesThatTelescopes(t *testing.T) {
	const prec = 600
	for _, c := range []struct {
		first int64
		root  int
		bits  uint
	}{{32, 1, 6}, {32, 1, 30}, {50, 1, 150}, {133, 1, 400}, {128, 2, 8}, {128, 2, 150}, {600, 3, 100}, {1 << 50, 1, 200}} {
		p, first := big.NewRat(1, int64(c.root)), big.NewInt(c.first)
		power := func(n *big.Int) ball.Ball {
			return ball.Pow(ball.Fraction(new(big.Rat).SetInt(n), prec), ball.Neg(ball.Fraction(p, prec)))
		}
		// With u = 1/n, that function is (1 − (1 + u)^−p)/u, which is at most 2 for |u| ≤ 1/2.
		radius := ball.Pow(ball.Int(c.first/2, 64), ball.Fraction(p, 64)).Lower()
		rule, err := Series{first, new(big.Rat).Add(p, big.NewRat(1, 1)), c.root, radius}.Rule(t.Context(), c.bits)
		require.NoError(t, err)

		miss, moduli := power(first), mag.Mag{}
		for j, n := range rule.Nodes {
			term := ball.Mul(ball.Exact(rule.Weights[j]), ball.Sub(power(n), power(new(big.Int).Add(n, big.NewInt(1)))))
			miss, moduli = ball.Sub(miss, term), moduli.Add(term.Upper())
		}
		size := ball.QuoInt(power(first), c.first/2).Upper()
		require.True(t, miss.Upper().Less(rule.Error.Mul(size)), c)
		require.True(t, power(first).Upper().Less(rule.Most.Mul(size)), c)
		require.True(t, rule.Error.Less(rule.Most.Rounding(c.bits-1)), c)
		require.True(t, moduli.Less(power(first).Upper().Ldexp(4)), "the terms of the rule cancel: %v", c)
		if c.bits < 7 { // this series is far from the worst of its class, and more so with each node
			require.True(t, rule.Error.Mul(size).Less(miss.Lower().Ldexp(8)), c)
		}
	}
}
