package kernel

import "math/bits"

// A limb is one digit of both parts of a number.
type limb struct{ re, im int64 }

func (l limb) plus(m limb) limb { return limb{l.re + m.re, l.im + m.im} }

func (l limb) times(k int64) limb { return limb{k * l.re, k * l.im} }

// low is what stays in a limb, and high what it carries.
func (l limb) low() limb  { return limb{l.re & limbMask, l.im & limbMask} }
func (l limb) high() limb { return limb{l.re >> limbBits, l.im >> limbBits} }

// up and down shift both parts by less than a word.
func (l limb) up(s uint) limb   { return limb{l.re << (s & 63), l.im << (s & 63)} }
func (l limb) down(s uint) limb { return limb{l.re >> (s & 63), l.im >> (s & 63)} }

// magnitude has the highest bit in which either part differs from its sign.
func (l limb) magnitude() uint64 { return uint64((l.re ^ l.re>>63) | (l.im ^ l.im>>63)) }

// A fixed is the mantissa of one element, at a scale that its user keeps track of.
type fixed []limb

// load sets f to the mantissa of v[i], shifted right.
func (f fixed) load(v *Vec, i int, shift int64) {
	words, stride := v.words, v.stride
	for k := range f {
		i += 2 * stride
		f[k] = limb{words[i-stride], words[i]}
	}
	if shift != 0 {
		f.shiftRight(f, shift)
	}
}

// shiftRight sets f to x·2^−shift, rounded down, or to 0 if every limb is shifted out.
func (f fixed) shiftRight(x fixed, shift int64) {
	if shift >= int64(len(f))*limbBits {
		clear(f)
		return
	}
	whole, s := uint(shift)/limbBits, uint(shift)%limbBits
	to := f[whole:]
	x = x[:len(to)]
	for k := len(to) - 1; k > 0; k-- {
		to[k] = x[k].down(s).plus(x[k-1].up(limbBits - s).low())
	}
	top := x[0].down(s)
	for k := whole; k > 0; k-- {
		f[k], top = top.low(), top.high()
	}
	f[0] = top
}

// store sets v[i] to f at the scale of the stored exponent exp. It drops the
// limbs that v has no room for.
func (f fixed) store(v *Vec, i int, exp int64) {
	top, rest := f[0], f[1:]
	for top.magnitude() == 0 && len(rest) > 0 {
		top, rest, exp = top.up(limbBits).plus(rest[0]), rest[1:], exp-limbBits
	}
	s := uint(limbBits - bits.Len64(top.magnitude()))
	if exp -= int64(s); top == (limb{}) {
		exp = 0
	}
	words, stride := v.words, v.stride
	words[i] = exp
	l := top.up(s)
	for k := range v.limbs {
		var next limb
		if k < len(rest) {
			next = rest[k]
		}
		l = l.plus(next.down(limbBits - s))
		i += 2 * stride
		words[i-stride], words[i] = l.re, l.im
		l = next.up(s).low()
	}
}

// carry brings every limb but the first into [0, B).
func (f fixed) carry() {
	var l limb
	for k := len(f) - 1; k > 0; k-- {
		l = l.plus(f[k])
		f[k], l = l.low(), l.high()
	}
	f[0] = f[0].plus(l)
}

// addProduct sets f to w + k·p, rounded down, for a p from [fixed.mul]. The
// factors of p may have been shorter than f: it is then lined up at the low end.
func (f fixed) addProduct(w, p fixed, k int64) {
	n := len(p) - 1
	l, skip := p[n].times(k).high(), len(f)-n
	w = w[:len(f)]
	for i := len(f) - 1; ; i-- {
		if l = l.plus(w[i]); i >= skip {
			l = l.plus(p[i-skip].times(k))
		}
		if i <= 0 {
			f[0] = l
			return
		}
		f[i], l = l.low(), l.high()
	}
}
