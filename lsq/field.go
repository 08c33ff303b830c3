package lsq

import (
	"math/big"
	"math/bits"

	"github.com/szego/szego/bigc"
)

// A field is the integers modulo a prime p of 61 bits, in which i·i = −1.
// Complex rationals map into it, and sums, products and quotients follow them.
type field struct{ p, i uint64 }

// fields have primes drawn at random, which no natural input is a multiple of.
var fields = []field{
	{0x1e54e9bc52e6b439, 0x13e95cda3594957e},
	{0x12a6330b5d9dc9f9, 0x69f15becf5155c9},
	{0x1103da2cae2eb155, 0x77e8f59ce330ca},
}

func (f field) add(x, y uint64) uint64 { return (x + y) % f.p }

func (f field) sub(x, y uint64) uint64 { return (x + f.p - y) % f.p }

func (f field) mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return bits.Rem64(hi, lo, f.p)
}

func (f field) pow(x, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n, x = n>>1, f.mul(x, x) {
		if n&1 == 1 {
			power = f.mul(power, x)
		}
	}
	return power
}

func (f field) inverse(x uint64) uint64 { return f.pow(x, f.p-2) }

func (f field) dot(x, y []uint64) (sum uint64) {
	const batch = 63 // so many products, and a residue, fit in 128 bits
	for start := 0; start < len(x); start += batch {
		hi, lo := uint64(0), sum
		for k := start; k < min(start+batch, len(x)); k++ {
			h, l := bits.Mul64(x[k], y[k])
			var carry uint64
			lo, carry = bits.Add64(lo, l, 0)
			hi += h + carry
		}
		sum = bits.Rem64(hi, lo, f.p)
	}
	return sum
}

func (f field) integer(n *big.Int) (r uint64) {
	words := n.Bits()
	for k := len(words) - 1; k >= 0; k-- {
		hi, lo := bits.Mul64(r, 1<<(bits.UintSize-1))
		r = f.add(2*bits.Rem64(hi, lo, f.p), uint64(words[k])%f.p)
	}
	if n.Sign() < 0 {
		return f.sub(0, r)
	}
	return r
}

// A fraction is a quotient of residues, not yet divided out.
type fraction struct{ num, den uint64 }

func (f field) rat(x *big.Rat) fraction {
	if x.IsInt() {
		return fraction{f.integer(x.Num()), 1}
	}
	return fraction{f.integer(x.Num()), f.integer(x.Denom())}
}

func (f field) float(x *big.Float) fraction {
	mant, width := new(big.Float), int(x.MinPrec())
	exp := x.MantExp(mant) - width
	n, _ := mant.SetMantExp(mant, width).Int(nil)
	return fraction{f.mul(f.integer(n), f.pow(2, uint64(max(exp, 0)))), f.pow(2, uint64(max(-exp, 0)))}
}

// images returns the images of xs and of their conjugates. It fails if one is
// not rational or has a denominator that p divides.
func (f field) images(xs []bigc.Number) (values, conjugates []uint64, ok bool) {
	parts := make([]fraction, 0, 2*len(xs))
	for _, x := range xs {
		switch x := x.(type) {
		case *bigc.Rat:
			parts = append(parts, f.rat(&x.Re), f.rat(&x.Im))
		case *bigc.Complex:
			parts = append(parts, f.float(x.Real()), f.float(x.Imag()))
		default:
			return nil, nil, false
		}
	}
	// One inversion serves all the denominators.
	product := uint64(1)
	for k, part := range parts {
		parts[k].num, product = f.mul(part.num, product), f.mul(part.den, product)
	}
	values, conjugates = make([]uint64, len(xs)), make([]uint64, len(xs))
	inverse := f.inverse(product)
	divide := func(part fraction) (q uint64) {
		q, inverse = f.mul(part.num, inverse), f.mul(part.den, inverse)
		return q
	}
	for k := len(xs) - 1; k >= 0; k-- {
		im := f.mul(f.i, divide(parts[2*k+1]))
		re := divide(parts[2*k])
		values[k], conjugates[k] = f.add(re, im), f.sub(re, im)
	}
	return values, conjugates, product != 0
}
