package paraortho

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/precision"
)

// withMissing is [Polynomial.complete], but looks first whether only the given zeros are missing.
// Those take one orbit each, and no search, however close together they are.
func (b Polynomial) withMissing(ctx context.Context, nodes []Node) ([]Node, error) {
	if len(nodes) == b.degree() {
		return nodes, nil
	}
	var given []Node
	for _, angle := range b.Known {
		given = append(given, exactNode(angle, b.deltaPrec()))
	}
	others := slices.DeleteFunc(slices.Clone(nodes), func(n Node) bool { return slices.ContainsFunc(given, n.meets) })
	if len(others)+len(given) != b.degree() || len(given) == 2 && given[0].meets(given[1]) {
		return b.complete(ctx, nodes, 0)
	}
	for _, n := range given {
		through := Polynomial{Delta: b.Delta, Radius: b.Radius, Known: []bigc.Angle{n.Angle}, Prec: b.Prec}
		steps, err := through.steps(ctx, n.Angle)
		var own *Node
		if err == nil {
			own, err = referenceNode(ctx, steps)
		}
		if errors.Is(err, precision.ErrTooFewBits) {
			return b.complete(ctx, nodes, 0)
		} else if err != nil {
			return nil, err
		}
		own.Z, own.Theta, own.Radius = n.Z, n.Theta, n.Radius
		others = append(others, *own)
	}
	turn := fullTurn(others)
	for i := range others {
		others[i].reduce(new(big.Float), turn)
	}
	sortByAngle(others)
	return others, nil
}
