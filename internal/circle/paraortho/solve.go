package paraortho

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
)

// startBits is how far below its distance from the next zero a start should be from its own.
const startBits = 32

var errStrayed = fmt.Errorf("the zeros cannot be separated: %w", precision.ErrTooFewBits)

// recurrenceNodes returns the nodes of the first period, in O(n²) operations.
// It locates the zeros of the real recurrence, refines them, and encloses them.
func (b Polynomial) recurrenceNodes(ctx context.Context, out layout) ([]Node, error) {
	s, err := b.split(ctx)
	if err != nil {
		return nil, err
	}
	return b.find(ctx, s, effort{bits: b.Prec, limit: b.deltaPrec()}, out)
}

// find returns the nodes in the spans of s, which is the split of b.
func (b Polynomial) find(ctx context.Context, s *split, e effort, out layout) ([]Node, error) {
	guesses, err := s.guesses(ctx)
	if err != nil {
		return nil, err
	}
	nodes, err := b.solve(ctx, s, guesses, e, out)
	if !errors.Is(err, errStrayed) {
		return nodes, err
	}
	// Newton's method left some zero. Only the guesses that are at fault need the slow search.
	if err := s.dropUnconfirmed(ctx, guesses, e); err != nil {
		return nil, err
	}
	e.margin = e.limit / 2
	if nodes, err = b.solve(ctx, s, guesses, e, out); !errors.Is(err, errStrayed) {
		return nodes, err
	}
	// This trusts no guess and no estimate of a loss, so some precision must succeed.
	return b.solve(ctx, s, make([]*big.Float, len(guesses)), e, out)
}

// An effort is the precision of a solution, in bits.
type effort struct {
	bits   uint // wanted of the weights
	limit  uint // that the coefficients have
	margin uint // that every step is taken to lose, at least
	tooFew uint // that have failed to separate the zeros
}

// solve returns the nodes, given the split of b and the guesses that there are.
func (b Polynomial) solve(ctx context.Context, s *split, guesses []*big.Float, e effort, out layout) ([]Node, error) {
	sharpen := func(extra uint) (err error) {
		if b, err = b.sharpened(ctx, extra); err != nil {
			return err
		}
		spans := s.spans
		if s, err = b.splitAt(ctx, s.reference); err == nil {
			s.spans, e.limit = spans, b.deltaPrec()
		}
		return err
	}
	// Crowded zeros can take more than the guard. If δ gets those bits, only they pay, and not every weight.
	t, err := s.isolate(ctx, guesses, e)
	for errors.Is(err, errCrowded) && b.Sharper != nil && e.tooFew < e.limit && e.limit < mostExtraBits {
		e.tooFew = e.limit
		if err = sharpen(e.limit); err != nil {
			return nil, err
		}
		t, err = s.isolate(ctx, guesses, e)
	}
	if err != nil {
		return nil, err
	}
	lacking := int64(e.bits+worst(s.lossesAt(t)...).weight) + mag.Max(s.bErr, s.dErr).Exponent()
	if lacking > 0 && lacking < 4*int64(e.limit) && b.Sharper != nil {
		if err := sharpen(uint(lacking) + startBits); err != nil {
			return nil, err
		}
	}
	z, err := s.refine(ctx, t, e)
	if err == nil {
		err = s.enclose(ctx, z, e)
	}
	if err != nil {
		return nil, err
	}
	return s.nodes(ctx, z, out)
}

// sought returns the number of zeros to look for.
func (s *split) sought() (count int) {
	for _, span := range s.spans {
		count += span.end - span.first
	}
	return count
}

// hasMiddle reports whether symmetry puts a zero at π/2. It then follows those sought.
func (s *split) hasMiddle() bool { return s.symmetric() && len(s.d)%2 == 1 }

// nodes turns the zeros into nodes, counterclockwise from the reference.
func (s *split) nodes(ctx context.Context, z *enclosedZeros, out layout) ([]Node, error) {
	prec, first := z.t.Prec(), 0
	start := exactNode(scale(s.reference, 1, out.period), prec)
	count := len(z.nodes)
	if s.symmetric() {
		count = len(s.d)
	}
	nodes := make([]Node, count, count+1)
	if s.own != nil {
		nodes, first = append(nodes, Node{}), 1
		nodes[0] = *s.own
		nodes[0].Z, nodes[0].Theta, nodes[0].Radius = start.Z, start.Theta, start.Radius
	}
	// A mirror image is at π − α.
	back, end := new(bigc.Complex).Copy(start.Z), start.Angle.Add(scale(halfTurn, 2, out.period)).Approx(prec)
	begin := start.Angle.Approx(prec)
	if out.period == 2 {
		back.Neg(back)
	}
	return nodes, forEach(ctx, "placing the nodes", len(z.nodes), func(i int) {
		prec := min(prec, 2*z.evidence[i].bits()) // a few hard zeros may have far more
		node, turn, angle := z.nodes[i], z.w.At(i).SetPrec(prec), bigc.New(prec)
		if out.angles {
			node.Theta = bigc.New(prec).Add(angle.Ldexp(angle.Arg(turn), 2-out.period), begin).Real()
		}
		if out.period == 1 {
			turn.Mul(turn, turn)
		}
		node.Z = bigc.New(prec).Mul(turn, start.Z)
		nodes[first+i] = node
		if s.symmetric() && i < count/2 {
			node.Z, node.Weight = turn.Mul(turn.Conj(turn), back), new(big.Float).Copy(node.Weight)
			if out.angles {
				node.Theta = angle.Sub(end, angle).Real()
			}
			nodes[len(nodes)-1-i] = node
		}
	})
}
