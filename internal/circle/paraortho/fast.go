package paraortho

import (
	"context"
	"errors"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/base/cost"
	"github.com/szego/szego/internal/base/parallel"
	"github.com/szego/szego/internal/circle/transfer"
)

// fastNodes returns the nodes by the transfer matrices, if that is cheaper than the
// recurrence. They run counterclockwise, and Theta ascends over one turn.
func (b Polynomial) fastNodes(ctx context.Context) (nodes []Node, ok bool, err error) {
	task := cost.Zeros{
		Degree: b.degree(), Terms: transfer.Terms(b.Delta, b.deltaPrec()), Bits: b.Prec, Mirrored: b.Sign != 0,
	}
	if !task.ByTransfer() {
		return nil, false, nil
	}
	loss := transfer.LossOf(b.Delta)
	lost := loss.Bits + transfer.ZeroBits
	task.Bits += transfer.DipBits(b.Delta)
	// A retry gives the local expansions more bits too, since a zero where |ρ| dips loses some there.
	for task.Lost = lost; task.ByTransfer(); task.Lost *= 2 {
		nodes, err = b.transferNodes(ctx, task.Bits+task.Lost-lost, loss)
		switch {
		case errors.Is(err, precision.ErrTooFewBits) && b.Sharper != nil:
			continue
		case err != nil:
			return nil, false, err
		case !task.ByCompletion(b.degree() - len(nodes)):
			return nil, false, nil
		}
		nodes, err = b.withMissing(ctx, nodes)
		return nodes, err == nil, err
	}
	return nil, false, nil
}

// transferNodes returns the nodes that the coefficients of ρ give to the wanted bits, which may not be all.
// The coefficients are expected to lose some more.
func (b Polynomial) transferNodes(ctx context.Context, wanted uint, loss transfer.Loss) (_ []Node, err error) {
	prec := kernel.Fill(max(wanted, transfer.LeastBits) + loss.Bits + transfer.ZeroBits)
	if have := min(int64(b.deltaPrec()), max(0, 3-b.Radius.Exponent())); have < int64(prec) {
		if b, err = b.sharpened(ctx, uint(int64(prec)-have)); err != nil {
			return nil, err
		}
	}
	rho, err := transfer.New(ctx, b.Delta, b.Radius, prec)
	if err != nil {
		return nil, err
	}
	beta, radius, err := b.betaWithin(ctx, rho, wanted)
	if err != nil {
		return nil, err
	}
	aim := transfer.Aim{Bits: wanted, Least: loss.Least, Spare: cost.FewZeros(b.degree())}
	zeros, err := rho.Zeros(ctx, beta, radius, aim)
	if err != nil {
		return nil, err
	}
	return parallel.Map(ctx, len(zeros), func(i int) (Node, error) {
		z := zeros.At(i)
		if z.Weight.Sign() <= 0 {
			return Node{}, errWeightRange
		}
		return Node{Z: z.Z, Theta: z.Theta, Radius: z.Radius, Weight: z.Weight, WeightRadius: z.WeightRadius}, nil
	})
}

// betaWithin encloses β, to the wanted bits if it can. A given zero may be just where |ρ| dips, and β then takes
// the recurrence at that one point, with the bits that it needs.
func (b Polynomial) betaWithin(
	ctx context.Context, rho *transfer.Polynomial, wanted uint,
) (*bigc.Complex, mag.Mag, error) {
	if b.Sign == 0 && len(b.Known) > 0 {
		beta, radius, err := rho.Through(ctx, b.Known[0])
		if err == nil && radius.Less(mag.Unit(wanted)) || err != nil && !errors.Is(err, precision.ErrTooFewBits) {
			return beta, radius, err
		}
	}
	for more := uint(0); ; {
		sharper, err := b.sharpened(ctx, more)
		if err != nil {
			return nil, mag.Mag{}, err
		}
		beta, radius, err := sharper.beta(ctx)
		lacking := int64(sharper.deltaPrec())
		if err == nil {
			lacking = min(lacking, radius.Exponent()+int64(wanted))
		}
		if lacking <= 0 || b.Sharper == nil || more > mostExtraBits || err != nil && !errors.Is(err, errNearCircle) {
			return beta, radius, err
		}
		more += uint(lacking) + startBits
	}
}
