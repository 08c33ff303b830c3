package kernel

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
)

func TestConversions(t *testing.T) {
	forCases(t, 300, func(t *testing.T, s source) {
		prec, _ := s.shape()
		// Both parts are multiples of one power of 2, so nothing may be lost.
		x := s.number(prec, pick(s, 0, 100, 1<<29))
		v := Pack([]*bigc.Complex{bigc.New(1), x}, prec)
		require.True(t, v.Unpack()[0].IsZero())
		require.True(t, x.Equal(v.At(1)))
		require.Equal(t, prec, v.At(1).Prec())

		mant, exp := v.Scaled(1)
		require.Equal(t, x.Exponent(), exp)
		rough := bigc.New(53).SetComplex128(mant)
		requireNear(t, x, rough.Ldexp(rough, exp), 1, 52, modulus(x))

		long := s.number(3*prec+200, 1000)
		long.Imag().SetMantExp(long.Imag(), -s.IntN(3*int(prec)+200))
		v.Set(0, long)
		requireNear(t, long, exact(v, 0), 0x1p-8, Fill(prec), modulus(long))
	})
}

func TestExponentsPastThoseOfBigFloat(t *testing.T) {
	three := bigc.New(8).SetInt64(3)
	v, scale := Pack([]*bigc.Complex{three}, 100), Pack([]*bigc.Complex{bigc.New(8).Ldexp(bigc.New(8).SetInt64(1), 1<<30)}, 100)
	for range 5 {
		v.Mul(v, scale)
	}
	require.True(t, v.At(0).IsInf())
	require.Equal(t, big.MaxExp, v.Exponent(0))
	for range 5 {
		v.Quo(v, scale)
	}
	require.True(t, three.Equal(v.At(0)))
	for range 3 {
		v.Quo(v, scale)
	}
	require.True(t, v.At(0).IsZero())
}

// An elimination can square its small entries at every step. They must vanish, and not wrap around.
func TestAMultiplyAddUnderflowsToNothing(t *testing.T) {
	const length, prec = 11, 200
	got := onAll(t, func() []Vec {
		s := newSource(1)
		x, y, zero, dot := s.vec(length, prec), s.vec(length, prec), New(length, prec), New(1, prec)
		x.Ldexp(x, -1<<30)
		y.Ldexp(y, -1<<30)
		for range 100 {
			x.MulAdd(x, x, zero)
			dot.DotConj(y, y)
			y.MulSub(y, dot, zero)
		}
		return []Vec{x, y}
	})
	for _, v := range got {
		require.Less(t, v.MaxMag().Exponent(), int64(-1<<59))
	}
}

func TestGatherAndScatter(t *testing.T) {
	s := newSource(1)
	x, picked, spread := s.vec(20, 100), s.vec(5, 300), New(20, 100)
	picked.Gather(x, 18, -4)
	spread.Scatter(picked, 1, 3)
	for i := range picked.Len() {
		require.True(t, exact(x, 18-4*i).Equal(exact(picked, i)))
		require.True(t, exact(x, 18-4*i).Equal(exact(spread, 1+3*i)))
		require.True(t, spread.At(3*i).IsZero())
	}
}

// A mistake must not reach the assembly, which checks nothing.
func TestMisusePanics(t *testing.T) {
	v := New(20, 100).Slice(2, 7)
	for name, misuse := range map[string]func(){
		"index":    func() { v.At(5) },
		"slice":    func() { v.Slice(0, 6) },
		"stride":   func() { v.Gather(New(8, 100), 0, 2) },
		"operand":  func() { v.Add(v, New(4, 100)) },
		"missing":  func() { v.MulAdd(v, v, Vec{}) },
		"dot":      func() { v.Elem(0).Dot(v, New(4, 100)) },
		"zero":     func() { v.Quo(v, v) },
		"infinity": func() { v.Set(0, bigc.New(8).SetParts(new(big.Float).SetInf(true), nil)) },
	} {
		require.Panics(t, misuse, name)
	}
}

func TestTake(t *testing.T) {
	s := newSource(1)
	x, v, indices := s.vec(20, 100), s.vec(4, 300), []int{19, 0, 7, 7}
	v.Take(x, indices)
	for i, j := range indices {
		require.True(t, exact(x, j).Equal(exact(v, i)))
	}
}

func TestSetScaled(t *testing.T) {
	v := New(1, 200)
	for _, mant := range []complex128{0, 1, -1, -0.5i, 0.1 - 0.7i, -3e300 + 1e290i, 1e-310} {
		v.SetScaled(0, mant, -5000)
		want := bigc.New(53).SetComplex128(mant)
		requireNear(t, want.Ldexp(want, -5000), exact(v, 0), 1, 102, modulus(want))
	}
}
