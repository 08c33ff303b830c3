// Package panelrule gives the quadrature rules on [−1, 1] with which the panels of
// an integral are summed, with bounds on the errors of their nodes and weights. A [Series]
// gives the rule that sums the periods of a tail.
package panelrule

import (
	"context"
	"math/bits"
	"sync"

	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/cost"
)

// A Rule has positive weights that add up to 2. It must not be changed.
type Rule struct {
	Nodes, Weights kernel.Vec
	// Radius bounds the error of each node and of each weight.
	Radius mag.Mag
}

// Order returns the least even order from m up that has at most three significant
// bits. So few rules are needed that they can be kept.
func Order(m int) int { return ladder(m+m%2, 3) }

// ladder rounds n > 0 up to so many significant bits.
func ladder(n, significant int) int {
	shift := max(0, bits.Len(uint(n))-significant)
	return ((n-1)>>shift + 1) << shift
}

// kept holds the rules of modest size, by order and precision.
var kept sync.Map

// OfOrder returns a rule that is exact below the degree 2m, to at least prec bits.
// m must be a result of [Order]. Each node is next to its negative, which halves
// the cost of the exponential of a linear function.
func OfOrder(ctx context.Context, m int, prec uint) (rule *Rule, err error) {
	const mostKept = 1 << 26 // bits
	type key struct{ order, prec int }
	k := key{m, ladder(int(prec), 3)}
	if known, ok := kept.Load(k); ok {
		return known.(*Rule), nil
	}
	if cost.GaussPanels(uint(k.prec)) {
		rule, err = gaussLegendre(ctx, m, uint(k.prec))
	} else {
		rule, err = ClenshawCurtis(ctx, 2*m, uint(k.prec))
	}
	if err != nil {
		return nil, err
	}
	rule.Nodes, rule.Weights = inPairs(rule.Nodes), inPairs(rule.Weights)
	if m < mostKept/k.prec {
		kept.Store(k, rule)
	}
	return rule, nil
}

// inPairs returns the first element of x, the last, the second, and so on inwards.
func inPairs(x kernel.Vec) kernel.Vec {
	indices := make([]int, x.Len())
	for i := range indices {
		if indices[i] = i / 2; i%2 == 1 {
			indices[i] = x.Len() - 1 - i/2
		}
	}
	pairs := kernel.New(x.Len(), x.Prec())
	pairs.Take(x, indices)
	return pairs
}

// Error bounds the error of a rule of order m for a function that is analytic and at
// most 1 on the Bernstein ellipse of parameter ρ > 1. The Chebyshev coefficient of
// degree k is at most 2ρ^−k, and the rule and the integral each weigh it by at most 2.
// See Trefethen, "Is Gauss quadrature better than Clenshaw–Curtis?".
func Error(m int, rho mag.Mag) mag.Mag {
	return mag.Float(8).Mul(rho).Quo(rho.SubDown(mag.One).MulDown(rho.PowDown(2 * m)))
}
