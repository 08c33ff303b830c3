package poly

import (
	"cmp"
	"context"
	"math/cmplx"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/kernel"
)

// FromRoots returns the monic polynomial ∏(z − roots[k]), in O(n²) operations.
//
// Neighbouring roots on a circle have a product whose coefficients are
// exponentially larger than those of the result. So the factors are taken in an
// order that keeps each partial product's roots spread as the whole set is.
func FromRoots(ctx context.Context, roots []*bigc.Complex, prec uint) (Poly, error) {
	if err := validate("root", roots, prec); err != nil {
		return nil, err
	}
	n := len(roots)
	wide := guarded(guarded(prec, n), n) // partial products can still grow like n
	factors := kernel.Pack(spread(byAngle(roots)), wide)

	// After k factors, the product fills the last k + 1 elements.
	product, next := kernel.New(n+1, wide), kernel.New(n, wide)
	product.Set(n, bigc.New(wide).SetInt64(1))
	for k := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lower, updated := product.Slice(n-k-1, n), next.Slice(0, k+1)
		updated.MulSub(product.Slice(n-k, n+1), factors.Elem(k), lower)
		lower.Copy(updated)
	}
	return unpack(product, prec), nil
}

// byAngle returns zs in the order of their arguments.
func byAngle(zs []*bigc.Complex) []*bigc.Complex {
	angle := make(map[*bigc.Complex]float64, len(zs))
	for _, z := range zs {
		angle[z] = cmplx.Phase(bigc.New(53).Ldexp(z, -z.Exponent()).Complex128())
	}
	sorted := slices.Clone(zs)
	slices.SortStableFunc(sorted, func(a, b *bigc.Complex) int { return cmp.Compare(angle[a], angle[b]) })
	return sorted
}

// spread returns zs with the even places before the odd ones, at every level.
func spread(zs []*bigc.Complex) []*bigc.Complex {
	if len(zs) <= 2 {
		return zs
	}
	var halves [2][]*bigc.Complex
	for k, z := range zs {
		halves[k%2] = append(halves[k%2], z)
	}
	return append(spread(halves[0]), spread(halves[1])...)
}
