package bigc

import (
	"cmp"
	"math/big"
	"slices"
	"sync"
)

// A wide is the real number f·2^shift. Intermediate results are wide, so that
// they cannot overflow or underflow when the final result does not.
type wide struct {
	f     big.Float
	shift int64
}

// Exponents below tameExponent in magnitude can be summed a few times in the
// range of a big.Float.
const tameExponent = 1 << 26

func tame(x *big.Float) bool {
	e := x.MantExp(nil)
	return -tameExponent < e && e < tameExponent
}

func (w *wide) exponent() int64 { return exponent(&w.f) + w.shift }

// set sets w to x exactly, with w.f in [1/2, 1).
func (w *wide) set(x *big.Float) *wide {
	w.shift = int64(x.MantExp(&w.f))
	return w
}

// product sets w to x·y exactly.
func (w *wide) product(x, y *big.Float) *wide {
	w.shift = 0
	if !tame(x) || !tame(y) {
		u, v := new(wide).set(x), new(wide).set(y)
		x, y, w.shift = &u.f, &v.f, u.shift+v.shift
	}
	w.f.SetPrec(big.MaxPrec).Mul(x, y)
	return w
}

func (w *wide) neg() *wide {
	w.f.Neg(&w.f)
	return w
}

// sum sets w to x + y, correctly rounded to prec bits. w must not be x or y.
func (w *wide) sum(x, y *wide, prec uint) *wide {
	w.shift = addWide(reset(&w.f, prec), x, y)
	return w
}

// round sets z to w, rounded.
func (w *wide) round(z *big.Float) *big.Float { return ldexp(z.Set(&w.f), w.shift) }

// addWide sets z·2^shift to x + y, correctly rounded.
func addWide(z *big.Float, x, y *wide) (shift int64) {
	if x.shift == y.shift {
		add(z, &x.f, &y.f)
		return x.shift
	}
	if x.exponent() < y.exponent() {
		x, y = y, x
	}
	aligned := ldexp(new(big.Float).Copy(&y.f), max(y.shift-x.shift, -1<<30))
	add(z, &x.f, aligned)
	return x.shift
}

// signOfSum returns the exact sign of the sum of up to eight finite terms,
// however far apart their exponents are.
func signOfSum(terms ...*wide) int {
	slices.SortFunc(terms, func(x, y *wide) int { return cmp.Compare(y.exponent(), x.exponent()) })
	total := new(wide)
	for _, t := range terms {
		if total.exponent() > t.exponent()+4 {
			break
		}
		total = new(wide).sum(total, t, big.MaxPrec)
	}
	return total.f.Sign()
}

// A scratch holds the temporaries of one arithmetic operation, so that it need
// not allocate.
type scratch struct {
	products        [6]wide
	num, den        wide
	quotient, point big.Float
}

var scratchPool = sync.Pool{New: func() any { return new(scratch) }}

func getScratch() *scratch { return scratchPool.Get().(*scratch) }

func (s *scratch) release() { scratchPool.Put(s) }
