package kernel

import (
	"math/big"
	"math/bits"
)

// A wide is a sum of limb products, modulo 2^128.
type wide struct{ hi, lo uint64 }

func (s wide) plusProduct(x, y int64) wide {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	lo, carry := bits.Add64(s.lo, lo, 0)
	hi, _ = bits.Add64(s.hi, hi, carry)
	return wide{hi, lo}
}

// split returns the lowest limb of s and the rest.
func (s wide) split() (low, high int64) {
	return int64(s.lo & limbMask), int64(s.hi<<(64-limbBits) | s.lo>>limbBits)
}

// lift is 1 + i in the top limb. Adding it leaves no limb negative, as bits.Mul64 needs.
var lift = limb{base, base}

// mul sets p to the truncated product of x and y, without carrying. It has one
// limb more than they do. They are distinct, and changed only for the while.
//
// The truncated product is linear in the limbs, so it is exactly the same from
// three real products as from four, and the lift can be taken out of it again.
func (p fixed) mul(x, y fixed) {
	n := len(x)
	p, y = p[:n+1], y[:n]
	x[0], y[0] = x[0].plus(lift), y[0].plus(lift)
	var high limb
	for k := n; k > 0; k-- {
		low, next := column(x[:k], y[:k])
		s := x[k-1].plus(y[k-1])
		p[k], high = low.plus(high), next.plus(limb{s.im - s.re, -s.im - s.re})
	}
	p[0] = high.plus(limb{0, 2 * base})
	x[0], y[0] = x[0].plus(lift.times(-1)), y[0].plus(lift.times(-1))
}

// column returns Σ x[i]·y[j] over i + j = len(x) − 1, as two limbs.
func column(x, y fixed) (low, high limb) {
	var re, im, both wide
	j := len(y)
	for i := range x {
		j--
		a, b := &x[i], &y[j]
		re = re.plusProduct(a.re, b.re)
		im = im.plusProduct(a.im, b.im)
		both = both.plusProduct(a.re+a.im, b.re+b.im)
	}
	reLow, reHigh := re.split()
	imLow, imHigh := im.split()
	bothLow, bothHigh := both.split()
	return limb{reLow - imLow, bothLow - reLow - imLow}, limb{reHigh - imHigh, bothHigh - reHigh - imHigh}
}

// mulReal is mul for a real x.
func (p fixed) mulReal(x, y fixed) {
	n := len(x)
	p, y = p[:n+1], y[:n]
	x[0].re, y[0] = x[0].re+base, y[0].plus(lift)
	var high limb
	for k := n; k > 0; k-- {
		low, next := realColumn(x[:k], y[:k])
		a, b := x[k-1].re, y[k-1]
		p[k], high = low.plus(high), next.plus(limb{-a - b.re, -a - b.im})
	}
	p[0] = high.plus(lift)
	x[0].re, y[0] = x[0].re-base, y[0].plus(lift.times(-1))
}

func realColumn(x, y fixed) (low, high limb) {
	var re, im wide
	j := len(y)
	for i := range x {
		j--
		a, b := x[i].re, &y[j]
		re = re.plusProduct(a, b.re)
		im = im.plusProduct(a, b.im)
	}
	low.re, high.re = re.split()
	low.im, high.im = im.split()
	return low, high
}

// mul sets p to x·y as [fixed.mul] does, by the method that suits their size.
func (ws *workspace) mul(p, x, y fixed) {
	if len(x) <= maxLimbs {
		p.mul(x, y)
		return
	}
	// Zeros at the end are left out, which makes a product with an integer cheap.
	x, y = x.trimmed(), y.trimmed()
	a, b, c, d := &ws.ints[0], &ws.ints[1], &ws.ints[2], &ws.ints[3]
	re, im, t := &ws.ints[4], &ws.ints[5], &ws.ints[6]
	x.ints(a, b)
	y.ints(c, d)
	re.Mul(a, c)
	t.Mul(b, d)
	if isZero(a) || isZero(b) || isZero(c) || isZero(d) {
		im.Add(im.Mul(a, d), a.Mul(b, c))
	} else {
		im.Mul(a.Add(a, b), c.Add(c, d))
		im.Sub(im.Sub(im, re), t)
	}
	re.Sub(re, t)

	n := min(len(p), len(x)+len(y))
	clear(p[n:])
	p[:n].setInts(re, im, len(x)+len(y)-n)
}

func isZero(x *big.Int) bool { return x.Sign() == 0 }

func (f fixed) trimmed() fixed {
	for len(f) > 1 && f[len(f)-1] == (limb{}) {
		f = f[:len(f)-1]
	}
	return f
}
