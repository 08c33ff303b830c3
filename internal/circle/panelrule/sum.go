package panelrule

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/interval"
)

// A Series is a class of sums Σ g(n) over n ≥ First, such as that of the integrals over the periods of a tail:
//
//	g(n) = (First/n)^Power·b(t),    t = (First/n)^(1/Root),
//
// where Power > 1, and b is analytic and at most 1 for |t| ≤ Radius. That must be above 2.
type Series struct {
	First  *big.Int
	Power  *big.Rat
	Root   int
	Radius mag.Mag
}

// A SumRule gives such a sum as Σ Weights[j]·g(Nodes[j]), to within Error.
type SumRule struct {
	Nodes   []*big.Int
	Weights []*bigc.Complex
	// Most bounds Σ |g(n)|.
	Error, Most mag.Mag
}

// Rule returns a rule for s that is good to about so many bits. It interpolates b at the nodes by a polynomial,
// whose powers of t have the sums of Hurwitz's zeta function.
func (s Series) Rule(ctx context.Context, bits uint) (SumRule, error) {
	// By Hermite's formula, each node divides the error of the polynomial by Radius − 1.
	gap := s.Radius.SubDown(mag.One)
	count, miss := 0, s.Radius.Quo(gap)
	for ; mag.Unit(bits).Less(miss); count++ {
		miss = miss.Quo(gap)
	}
	prec := bits + 4*uint(count) + 64 // the coefficients of the polynomials cancel
	sums, err := s.sumsOfPowers(ctx, count, prec)
	if err != nil {
		return SumRule{}, err
	}
	rule := SumRule{Nodes: s.nodes(count), Most: sums[0].Upper()}
	rule.Error = miss.Mul(rule.Most)

	// nodal holds the coefficients of the product of t − t_j, from the highest power down.
	nodal, points, sizes := []ball.Ball{ball.Int(1, prec)}, make([]ball.Ball, count), make([]ball.Ball, count)
	for j, n := range rule.Nodes {
		points[j], sizes[j] = s.at(n, prec)
		nodal = append(nodal, ball.Int(0, prec))
		for i := j + 1; i > 0; i-- {
			nodal[i] = ball.Sub(nodal[i], ball.Mul(points[j], nodal[i-1]))
		}
	}
	for j, t := range points {
		// Horner's rule divides by t − t_j. The quotient over its value at t_j is Lagrange's polynomial.
		coefficient, value, sum := ball.Int(0, prec), ball.Int(0, prec), ball.Int(0, prec)
		for i := range count {
			coefficient = ball.Add(ball.Mul(coefficient, t), nodal[i])
			value = ball.Add(ball.Mul(value, t), coefficient)
			sum = ball.Add(sum, ball.Mul(coefficient, sums[count-1-i]))
		}
		weight := ball.Round(ball.Quo(sum, ball.Mul(value, sizes[j])), bits+64)
		if err := cmp.Or(ctx.Err(), weight.Err()); err != nil {
			return SumRule{}, err
		}
		rule.Weights = append(rule.Weights, weight.Mid())
		rule.Error = rule.Error.Add(weight.Radius().Mul(sizes[j].Upper()))
	}
	return rule, nil
}

// nodes returns distinct integers whose t are as near to Chebyshev's points of [0, 1] as they can be.
func (s Series) nodes(count int) []*big.Int {
	nodes, first := []*big.Int{s.First}, mag.Real(new(big.Float).SetInt(s.First))
	for j := 1; j < count; j++ {
		cos := interval.Pi.Mul(interval.Float(float64(j) / float64(2*count))).Cos().Most()
		n, _ := first.Quo(cos.Pow(2 * s.Root)).Big().Int(nil)
		if n.Cmp(nodes[j-1]) <= 0 {
			n.Add(nodes[j-1], big.NewInt(1))
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// at returns t and (First/n)^Power.
func (s Series) at(n *big.Int, prec uint) (t, size ball.Ball) {
	log := ball.Log(ball.Fraction(new(big.Rat).SetFrac(s.First, n), prec))
	return ball.Exp(ball.QuoInt(log, int64(s.Root))), ball.Exp(ball.Mul(log, ball.Fraction(s.Power, prec)))
}

// sumsOfPowers encloses the sums for b = 1, t, t², …. Each is Σ (First/n)^σ for some σ. It adds up the first terms,
// and takes the rest from N on by the Euler–Maclaurin formula, whose error is less than its first omitted term.
func (s Series) sumsOfPowers(ctx context.Context, count int, prec uint) ([]ball.Ball, error) {
	// Past so many first terms, each term of that formula is below (2π)^−2 of the one before.
	bernoulli := scaledBernoulli(int(prec)/5+2, prec)
	least := new(big.Int).Quo(s.Power.Num(), s.Power.Denom())
	least.Add(least, big.NewInt(int64(count+2*len(bernoulli))))

	sums, n := slices.Repeat([]ball.Ball{ball.Int(0, prec)}, count), new(big.Int).Set(s.First)
	for ; n.Cmp(least) < 0 && ctx.Err() == nil; n.Add(n, big.NewInt(1)) {
		t, term := s.at(n, prec)
		for i := range sums {
			sums[i], term = ball.Add(sums[i], term), ball.Mul(term, t)
		}
	}
	t, term := s.at(n, prec)
	one, last := ball.Int(1, prec), ball.Fraction(new(big.Rat).SetInt(n), prec)
	square := ball.Inv(ball.Mul(last, last))
	for i := 0; i < count && ctx.Err() == nil; i++ {
		exponent := new(big.Rat).Add(s.Power, big.NewRat(int64(i), int64(s.Root)))
		sigma, above := ball.Fraction(exponent, prec), ball.Fraction(exponent.Sub(exponent, big.NewRat(1, 1)), prec)
		rest, next := ball.Quo(last, above), ball.Ldexp(one, -1)
		rising := ball.Quo(sigma, last) // σ·(σ + 1)·…·(σ + 2j)/N^(2j+1)
		for _, b := range bernoulli {
			rest, next = ball.Add(rest, next), ball.Mul(b, rising)
			sigma = ball.Add(sigma, ball.Int(2, prec))
			rising = ball.Mul(ball.Mul(rising, square), ball.Mul(sigma, ball.Sub(sigma, one)))
		}
		sums[i], term = ball.Add(sums[i], ball.Mul(term, ball.WidenReal(rest, next.Upper()))), ball.Mul(term, t)
	}
	return sums, ctx.Err()
}

// scaledBernoulli encloses B_2j/(2j)! for j = 1, …, count. They are the coefficients of y·coth y for y = x/2, whose
// differential equation gives (2j + 1)·c_j = −Σ c_k·c_(j−k), over 0 < k < j. Nothing cancels in that sum.
func scaledBernoulli(count int, prec uint) []ball.Ball {
	c := []ball.Ball{ball.QuoInt(ball.Int(1, prec), 12)}
	for j := 2; j <= count; j++ {
		sum := ball.Int(0, prec)
		for k := range c {
			sum = ball.Sub(sum, ball.Mul(c[k], c[j-2-k]))
		}
		c = append(c, ball.QuoInt(sum, int64(2*j+1)))
	}
	return c
}
