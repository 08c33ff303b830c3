package enclosed

import (
	"context"
	"fmt"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/circle/panelrule"
	"github.com/szego/szego/internal/expression/analytic"
)

// sumPeriods replaces a tail by a panel up to some period, and by a weighted sum of a few periods from there on.
// Period n has its middle at n times its length.
func (in *integration) sumPeriods(ctx context.Context, p *panel) error {
	const rough = 64 // bits
	rest, periods := p.tail, p.tail.periods
	length, reach := ball.Angle(periods.Length, rough), int64(periods.Reach)+1

	// The rule starts so many periods past the tail that each of its nodes gains two bits or more,
	// and that few of them are neighbours.
	skipped := max(reach*4<<(2*periods.Root), int64(in.target/3))
	whole := rough + uint(max(0, ball.Quo(ball.Angle(rest.from, rough), length).Exponent()))
	first, _ := ball.Quo(ball.Angle(rest.from, whole), ball.Angle(periods.Length, whole)).Mid().Real().Int(nil)
	first.Add(first, big.NewInt(skipped))
	count := ball.Fraction(new(big.Rat).SetInt(first), rough)
	radius := ball.Exp(ball.QuoInt(ball.Log(ball.QuoInt(count, reach)), int64(periods.Root))).Lower()
	series := panelrule.Series{First: first, Power: periods.Power, Root: periods.Root, Radius: radius}
	rule, err := series.Rule(ctx, in.target+guardBits+periods.Looseness+uint(periods.Power.Num().BitLen()))
	if err != nil {
		return err
	}
	// Where the terms are continued, no point of a period is nearer to 0 than 3/4 of its middle.
	nearest := ball.Ldexp(ball.Mul(ball.Int(3, rough), ball.Mul(count, length)), -2)
	size := ball.Quo(length, ball.Pow(nearest, ball.Fraction(periods.Power, rough)))
	if size.Err() != nil {
		return errTooSmall
	}
	bound := size.Upper().Mul(periods.Bound)
	in.drop(rule.Error.Mul(bound), rule.Most.Mul(bound))

	start := func(n *big.Int) bigc.Angle {
		return periods.Length.Scale(new(big.Rat).Sub(new(big.Rat).SetInt(n), big.NewRat(1, 2)))
	}
	on, share := rest.own, p.share/float64(len(rule.Nodes)+1)
	if p.changes == 0 { // where singular points have exact places
		on = p.track
	}
	for j, n := range rule.Nodes {
		exactly := func(prec uint) ball.Ball { return ball.Round(ball.Exact(rule.Weights[j]), prec) }
		constant := analytic.NewConstant(nil, exactly)
		weighted, weight := *on, on.graph.Constant(fmt.Sprintf("%p", constant), constant)
		weighted.f = on.graph.Mul(weight, on.f)
		if err := in.open(&weighted, rest.segment(on.graph, start(n), start(n).Add(periods.Length)), share); err != nil {
			return err
		}
	}
	return in.open(on, rest.segment(on.graph, rest.from, start(first)), share)
}
