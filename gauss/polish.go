package gauss

import (
	"context"
	"errors"

	"github.com/szego/szego/internal/algebra/threeterm"
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
)

// Every route gives the nodes to so many bits of the interval, so one that is next to x = 0 has fewer of its own.
// This file finds those for that node alone. Otherwise the precision loop would find all the nodes again.

var errNoGain = errors.New("more bits do not sharpen the node")

// polishNearZero gives prec bits to the nodes that lack many of them, if they are few.
// A node with which that fails stays as it is, and is left to the precision loop.
func (p *problem) polishNearZero(ctx context.Context, r points, mayBeZero bool, prec uint) error {
	const many, few = 32, 4 // bits, and nodes. For fewer bits, a second run of all costs only as much as the first.
	var lacking []int
	for i := range r.len() {
		if _, known := r.exact[i]; !known && r.x.Mid.Mag(i).Ldexp(many-int64(prec)).Less(r.x.Radius(i)) {
			lacking = append(lacking, i)
		}
	}
	if len(lacking) > few {
		return nil
	}
	for _, i := range lacking {
		if x, err := p.polished(ctx, r, i, mayBeZero, prec); err == nil {
			if err := set(r.x, i, x); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// polished encloses node i to goal bits. One that may be 0 is followed twice as far as the precision loop asks,
// since that, with its long steps, would often have got there.
func (p *problem) polished(ctx context.Context, r points, i int, mayBeZero bool, goal uint) (ball.Ball, error) {
	const fiftyDigits, patience = 180, 2
	least := int64(min(0, p.nearestToZero(ctx)))
	expected, negligible := mag.Pow2(least), mag.Pow2(least-2*(2*int64(goal)+fiftyDigits))
	// relativeError is the binary exponent of the error of x, beside the size that it has or is to be pursued to.
	relativeError := func(x ball.Ball) int64 {
		size := x.Lower()
		switch {
		case x.Sign() != 0:
		case expected.Less(x.Radius()):
			size = expected
		case mayBeZero:
			size = negligible.Ldexp(int64(goal))
		}
		return x.Radius().Quo(size).Exponent()
	}
	x, failures := r.node(i), 0
	alone := *p // what this node loses, the others do not
	alone.lost += uint(max(0, min(relativeError(x)+int64(goal), 16*int64(goal))))
	err := alone.sharpenRule(ctx, p.shape(), goal, func(f balls, terms ballTerms) (int64, error) {
		centre, half := placeIn(f, p.on)
		start, _ := ball.Round(ball.Quo(ball.Sub(x, centre), half), r.prec()).Disc()
		t, err := threeterm.Polish(ctx, terms, start, f.Int(1).Prec())
		if err != nil {
			return 0, err
		}
		if next := ball.Add(centre, ball.Mul(half, t)); r.canOnlyBe(i, next) && next.Radius().Ldexp(1).Less(x.Radius()) {
			x = next
		} else if failures++; failures > patience {
			return 0, errNoGain
		}
		return relativeError(x), nil
	})
	return x, err
}

// canOnlyBe reports whether x is proved to lie between the neighbours of node i.
func (r points) canOnlyBe(i int, x ball.Ball) bool {
	return x.Err() == nil && (i == 0 || ball.Sub(x, r.node(i-1)).Sign() > 0) &&
		(i+1 == r.len() || ball.Sub(r.node(i+1), x).Sign() > 0)
}
