package paraortho

import (
	"context"
	"errors"
	"slices"

	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
)

// A last δ that is all but on the circle, as close angles give a Lobatto rule, would cost every zero as many bits as
// cancel in 1 − |δ|². But the polynomial then all but factors. With the ρ before that step,
//
//	B = (z − pole)·(z·ρ + m(z)·ρ*),   pole = −β·conj(δ),   |m(z) − δ| = (1 − |δ|²)/|z − pole|.
//
// So away from the pole its nodes are those of one degree less, with δ for β. That is deflation, as in the QR
// algorithm. Lemma 8 of docs/proofs/zeros.md has the proof.

// poleBits says how near the pole a node of the deflated polynomial still serves: at 2^−poleBits.
const poleBits = 24

var errCoupled = errors.New("the last coefficient is too far from the circle to stand for β")

// deflatedNodes is [Polynomial.fastNodes] by deflation.
func (b Polynomial) deflatedNodes(ctx context.Context) (nodes []Node, ok bool, err error) {
	// Where the δ before is near the circle too, so many zeros may be hard that nothing is saved.
	const leastDegree = 8
	head, ok := b.deflated(0)
	if _, again := head.deflated(0); !ok || again || b.degree() < leastDegree {
		return nil, false, nil
	}
	beta, radius, err := b.beta(ctx)
	if err == nil {
		nodes, err = head.nodes(ctx, true)
	}
	if errors.Is(err, errCoupled) || errors.Is(err, precision.ErrTooFewBits) {
		return nil, false, nil
	} else if err != nil {
		return nil, false, err
	}
	pole := ball.Round(ball.Neg(ball.Mul(ball.Disc(beta, radius), ball.Conj(b.lastDelta()))), 64)
	inWeight := b.lastGap().Ldexp(2 * poleBits)
	nodes = slices.DeleteFunc(nodes, func(n Node) bool {
		return ball.Sub(ball.Round(ball.Disc(n.Z, n.Radius), 64), pole).Lower().Less(mag.Pow2(-poleBits))
	})
	for i, n := range nodes {
		nodes[i].WeightRadius = n.WeightRadius.Add(mag.Real(n.Weight).Add(n.WeightRadius).Mul(inWeight))
	}
	nodes, err = b.withMissing(ctx, nodes)
	return nodes, err == nil, err
}

// deflated returns the polynomial of one degree less, whose β holds m(z) for every z that is not near the pole.
// It reports whether that β has the bits that δ should, and so many more.
func (b Polynomial) deflated(extra uint) (head Polynomial, ok bool) {
	if len(b.Delta) == 0 {
		return head, false
	}
	last := len(b.Delta) - 1
	head = Polynomial{Delta: b.Delta[:last], Radius: b.Radius, Beta: b.Delta[last], Prec: b.Prec}
	head.BetaRadius = b.Radius.Add(b.lastGap().Ldexp(poleBits))
	if b.Sharper != nil {
		head.Sharper = func(ctx context.Context, more uint) (Polynomial, error) {
			sharper, err := b.sharpened(ctx, more)
			if err != nil {
				return sharper, err
			}
			if sharper, ok := sharper.deflated(extra + more); ok {
				return sharper, nil
			}
			return Polynomial{}, errCoupled
		}
	}
	return head, b.lastGap().Less(mag.Unit(b.Prec + Guard(b.degree()) + poleBits + extra))
}

func (b Polynomial) lastDelta() ball.Ball { return ball.Disc(b.Delta[len(b.Delta)-1], b.Radius) }

// lastGap bounds 1 − |δ|² for the last δ.
func (b Polynomial) lastGap() mag.Mag {
	return ball.Sub(ball.Int(1, 0), ball.AbsSq(b.lastDelta())).Upper()
}
