package kernel

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/internal/base/backend"
)

// plainProduct is the definition of the truncated product, in units of its last place.
func plainProduct(x, y digits) *big.Int {
	var sum, u, v big.Int
	for column := range x {
		sum.Lsh(&sum, limbBits)
		for i := range column + 1 {
			sum.Add(&sum, u.Mul(u.SetInt64(x[i]), v.SetInt64(y[column-i])))
		}
	}
	return &sum
}

func TestProductIsTruncatedAsDefined(t *testing.T) {
	forCases(t, 16, func(t *testing.T, s source) {
		ws, n := new(workspace), pick(s, 13, 100, 300, maxColumnLimbs/2+1)
		x, y, v := ws.fixed(n), ws.fixed(n), s.vec(2, capacity(n))
		x.load(&v, 0, 0)
		y.load(&v, 1, 0)
		a, b := ws.split(x)
		c, d := ws.split(y)
		p := ws.product(x, y)
		p.carry()
		var re, im big.Int
		for _, l := range p {
			re.Add(re.Lsh(&re, limbBits), big.NewInt(l.re))
			im.Add(im.Lsh(&im, limbBits), big.NewInt(l.im))
		}
		require.Zero(t, re.Cmp(new(big.Int).Sub(plainProduct(a, c), plainProduct(b, d))))
		require.Zero(t, im.Cmp(new(big.Int).Add(plainProduct(a, d), plainProduct(b, c))))
	})
}

// The costs keep short vectors of long elements out of the assembly, so it is called directly.
func TestLongElementsInLanes(t *testing.T) {
	for _, limbs := range []int{25, 96, 97, 195, maxColumnLimbs / 2, maxColumnLimbs, 1300} {
		t.Run(fmt.Sprint(limbs), func(t *testing.T) {
			const n = 3
			s, prec := newSource(limbs), capacity(limbs)
			for kinds := range 4 {
				x, y, w := s.vec(n, prec), s.vec(n, prec), s.vec(n, prec)
				// The first product has every bit set, which leaves its sums the least room.
				for r := 1; r <= 2*limbs; r++ {
					x.row(r)[0], y.row(r)[0] = limbMask, limbMask
				}
				x.words[0], y.words[0] = bias+1<<21, bias+1<<21
				if kinds&1 == 0 {
					x.Real(x)
				}
				if kinds&2 == 0 {
					y.Real(y)
				}
				onAll(t, func() (results []Vec) {
					ws := new(workspace)
					for _, op := range []operation{opMul, opMulAdd, opMulSub, opButterfly} {
						z, w := New(n, prec), clone(w)
						chosen().apply(ws, op, z, x, y, w)
						results = append(results, z, w)
					}
					sum, total := ws.fixed(limbs+2), New(1, prec)
					clear(sum)
					chosen().addProducts(ws, sum, x, y, x.words[0]+y.words[0], false)
					sum.store(&total, 0, bias)
					return append(results, total)
				})
			}
		})
	}
}

// A register is real only if all its elements are, so a result must not depend on its neighbours.
func TestRealAndComplexNeighbours(t *testing.T) {
	forCases(t, 20, func(t *testing.T, s source) {
		const n = 3 * lanes
		prec := s.prec()
		x, y := s.vec(n, prec), s.vec(n, prec)
		for _, v := range []Vec{x, y} {
			lo := s.IntN(lanes)
			v.Slice(lo, lo+2*lanes).Real(v.Slice(lo, lo+2*lanes))
		}
		for _, kind := range backend.Available() {
			backend.With(kind, func() {
				whole, singly := New(n, prec), New(n, prec)
				whole.Mul(x, y)
				for i := range n {
					singly.Elem(i).Mul(x.Elem(i), y.Elem(i))
				}
				require.Equal(t, whole, singly)
			})
		}
		onAll(t, func() []Vec {
			sums := New(2, prec)
			sums.Elem(0).Dot(x, y)
			sums.Elem(1).DotConj(x, y)
			return []Vec{sums}
		})
	})
}
