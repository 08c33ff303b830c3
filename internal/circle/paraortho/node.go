package paraortho

import (
	"context"
	"fmt"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/base/parallel"
)

// A Node is an enclosed zero of a [Polynomial], with its weight in the Szegő
// rule of a measure of mass 1.
type Node struct {
	// Z and Theta are within Radius of the zero and of one of its angles.
	Z      *bigc.Complex
	Theta  *big.Float
	Radius mag.Mag

	Weight       *big.Float
	WeightRadius mag.Mag

	// Exact says that the zero is known to be at Angle, which is in [0, 2π).
	Exact bool
	Angle bigc.Angle

	// roughTheta is Theta to about 50 bits, while the nodes are being listed.
	roughTheta float64
}

// A layout says how to turn the zeros of a polynomial in z^period into nodes.
type layout struct {
	period int
	angles bool // whether Theta is wanted
}

var errCrowded = fmt.Errorf("two nodes cannot be told apart: %w", precision.ErrTooFewBits)

// NodesFrom is [Polynomial.Nodes] for nodes that [Polynomial.List] will list from an angle.
func (b Polynomial) NodesFrom(ctx context.Context, from bigc.Angle) ([]Node, error) {
	b.marks = []bigc.Angle{{}, from}
	return b.Nodes(ctx)
}

// Nodes returns all the nodes, counterclockwise from any one of them. The error
// wraps [precision.ErrTooFewBits] if they cannot be enclosed at this precision.
func (b Polynomial) Nodes(ctx context.Context) ([]Node, error) {
	nodes, err := b.nodes(ctx, true)
	for i, n := range nodes {
		// Just above 0 and just below 2π are different angles.
		if n.Exact && precision.Undecided(n.Angle) {
			nodes[i].assumeAt(ctx, exactNode(bigc.Angle{}, n.Z.Prec()))
		}
	}
	return nodes, err
}

// UpperNodes returns the nodes with θ in [0, π], in ascending order, and
// perhaps without Theta. The polynomial must have a Sign, and the Axis 0.
func (b Polynomial) UpperNodes(ctx context.Context) ([]Node, error) {
	nodes, err := b.nodes(ctx, false)
	if err != nil {
		return nil, err
	}
	upper := func(n Node) bool { return n.Z.Imag().Sign() >= 0 }
	first := 0
	for i, n := range nodes {
		if !n.Exact && !n.Radius.Less(mag.RealDown(n.Z.Imag())) {
			return nil, errCrowded
		}
		before := nodes[(i+len(nodes)-1)%len(nodes)]
		if upper(n) && (!upper(before) || n.Z.IsReal() && n.Z.Real().Sign() > 0) {
			first = i
		}
	}
	return slices.DeleteFunc(slices.Concat(nodes[first:], nodes[:first]), func(n Node) bool { return !upper(n) }), nil
}

func (b Polynomial) nodes(ctx context.Context, angles bool) ([]Node, error) {
	b = b.aligned()
	whole, period := b, 1
	if b.Symmetry.uniform() || b.degree() == 1 {
		return b.uniformNodes(ctx)
	}
	if b.Symmetry.Even && b.degree()%2 == 0 {
		if b.degree() == 2 {
			return b.uniformNodes(ctx)
		}
		b, period = b.inSquare().aligned(), 2
	}
	nodes, fast, err := b.deflatedNodes(ctx)
	if err == nil && !fast {
		nodes, fast, err = b.fastNodes(ctx)
	}
	switch {
	case err == nil && !fast:
		nodes, err = b.recurrenceNodes(ctx, layout{period, angles})
	case err == nil && period == 2:
		nodes, err = parallel.Map(ctx, len(nodes), func(i int) (Node, error) { return nodes[i].squareRoot(), nil })
	}
	if err != nil {
		return nil, err
	}
	var exact []bigc.Angle
	for _, angle := range b.exactZeros() {
		for k := range period {
			exact = append(exact, scale(angle, 1, period).Add(scale(halfTurn, k, 1)))
		}
	}
	if period == 2 {
		nodes = withOpposites(nodes)
	}
	if err := markExact(nodes, exact); err != nil {
		return nil, err
	}
	return whole.sharpen(ctx, nodes, exact)
}

// squareRoot returns the node at half the angle. The root of a disc about a
// point of the circle is smaller than that disc.
func (n Node) squareRoot() Node {
	n.Theta = new(big.Float).SetMantExp(n.Theta, -1)
	n.Z, n.Radius = new(bigc.Complex).Sqrt(n.Z), n.Radius.Add(mag.Ulps(2, n.Z.Prec()))
	if theta, _ := n.Theta.Float64(); real(n.Z.Complex128()*cmplx.Rect(1, -theta)) < 0 {
		n.Z.Neg(n.Z)
	}
	return n
}

// withOpposites follows the nodes of half a turn by those opposite, which share their weights.
func withOpposites(half []Node) []Node {
	nodes := slices.Concat(half, half)
	var pi *big.Float
	for i, n := range half {
		opposite := &nodes[len(half)+i]
		for _, node := range []*Node{&nodes[i], opposite} {
			node.Weight, node.WeightRadius = new(big.Float).SetMantExp(n.Weight, -1), n.WeightRadius.Ldexp(-1)
		}
		opposite.Z = new(bigc.Complex).Neg(n.Z)
		if n.Theta != nil {
			if pi == nil || pi.Prec() != n.Z.Prec() {
				pi = bigc.Pi(n.Z.Prec())
			}
			opposite.Theta = new(big.Float).Add(n.Theta, pi)
			opposite.Radius = n.Radius.Add(mag.Ulps(16, pi.Prec()))
		}
	}
	return nodes
}

// markExact moves a node to each of the angles, which are those of zeros. It is
// the only node whose disc holds that point.
func markExact(nodes []Node, angles []bigc.Angle) error {
	if len(angles) == 0 {
		return nil
	}
	prec := uint(0)
	for _, n := range nodes {
		prec = max(prec, n.Z.Prec())
	}
	for _, angle := range angles {
		at := exactNode(angle, prec)
		found := slices.IndexFunc(nodes, at.meets)
		if found < 0 || slices.ContainsFunc(nodes[found+1:], at.meets) {
			return errCrowded
		}
		at.Weight, at.WeightRadius = nodes[found].Weight, nodes[found].WeightRadius
		nodes[found] = at
	}
	return nil
}

// meets reports whether the discs of two nodes might meet.
func (n Node) meets(other Node) bool {
	reach := n.Radius.Add(other.Radius).Ldexp(1)
	far := reach.Float64() + 0x1p-40
	return absSq(n.roughPoint()-other.roughPoint()) <= far*far &&
		!reach.Less(mag.OfDown(bigc.New(8).Sub(n.Z, other.Z)))
}

// exactNode returns the node at an angle, without its weight.
func exactNode(angle bigc.Angle, prec uint) Node {
	angle = angle.Reduce()
	theta := angle.Approx(prec).Real()
	return Node{
		Z: bigc.New(prec).Cis(angle), Theta: theta, roughTheta: mag.Real(theta).Float64(), Radius: mag.Ulps(8, prec),
		Exact: true, Angle: angle,
	}
}

// roughPoint returns Z to about 50 bits, for less than rounding it would cost.
func (n Node) roughPoint() complex128 {
	part := func(x *big.Float) float64 { return float64(x.Sign()) * mag.Real(x).Float64() }
	return complex(part(n.Z.Real()), part(n.Z.Imag()))
}

func absSq(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
