package kernel

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/szego/szego/bigc"
)

// Set sets element i to x. It panics if x is infinite.
func (v Vec) Set(i int, x *bigc.Complex) {
	v.checkIndex(i)
	ws := acquire()
	ws.set(&v, i, x)
	ws.release()
}

func (ws *workspace) set(v *Vec, i int, x *bigc.Complex) {
	if x.IsInf() {
		panic("kernel: infinite element")
	}
	defer ws.restore(ws.mark())
	exp, size := int64(x.Exponent()), int64(v.limbs)*limbBits
	f := ws.fixed(v.limbs)
	for k, part := range [2]*big.Float{x.Real(), x.Imag()} {
		ws.ints[k].SetInt64(0)
		if shift := size + int64(part.MantExp(&ws.float)) - exp; shift > 0 && part.Sign() != 0 {
			ws.float.SetMantExp(&ws.float, int(shift)).Int(&ws.ints[k])
		}
	}
	f.setInts(&ws.ints[0], &ws.ints[1], 0)
	f.store(v, i, exp+bias)
}

// At returns element i, rounded to the vector's precision.
func (v Vec) At(i int) *bigc.Complex {
	v.checkIndex(i)
	ws := acquire()
	defer ws.release()
	return ws.at(&v, i)
}

// Unpack returns every element.
func (v Vec) Unpack() []*bigc.Complex {
	xs, ws := make([]*bigc.Complex, v.length), acquire()
	defer ws.release()
	for i := range xs {
		xs[i] = ws.at(&v, i)
	}
	return xs
}

func (ws *workspace) at(v *Vec, i int) *bigc.Complex {
	z := bigc.New(v.prec)
	if v.words[i] == 0 {
		return z
	}
	defer ws.restore(ws.mark())
	f := ws.fixed(v.limbs)
	f.load(v, i, 0)
	f.ints(&ws.ints[0], &ws.ints[1])
	for k, part := range [2]*big.Float{z.Real(), z.Imag()} {
		part.SetMantExp(part.SetInt(&ws.ints[k]), clampExponent(v.words[i]-bias-int64(v.limbs)*limbBits))
	}
	return z
}

func clampExponent(exp int64) int { return int(max(big.MinExp, min(exp, big.MaxExp))) }

// Exponent is [bigc.Complex.Exponent] of element i.
func (v Vec) Exponent(i int) int {
	v.checkIndex(i)
	if v.words[i] == 0 {
		return bigc.ZeroExponent
	}
	exp := v.words[i] - bias
	if v.isMinusOne(i, 1) || v.isMinusOne(i, 2) {
		exp++
	}
	return clampExponent(exp)
}

// isMinusOne reports whether the part of element i that starts in the given row
// is −1, the only mantissa whose magnitude reaches 1.
func (v *Vec) isMinusOne(i, row int) bool {
	if v.words[row*v.stride+i] != -base {
		return false
	}
	for k := 1; k < v.limbs; k++ {
		if v.words[(row+2*k)*v.stride+i] != 0 {
			return false
		}
	}
	return true
}

// Scaled returns element i as about mant·2^exp, with exp its Exponent.
func (v Vec) Scaled(i int) (mant complex128, exp int) {
	exp = v.Exponent(i)
	re, im := v.mantissa(i)
	if int64(exp) == v.words[i]-bias+1 {
		re, im = re/2, im/2
	}
	return complex(re, im), exp
}

// mantissa returns the parts of element i, without its exponent.
func (v *Vec) mantissa(i int) (re, im float64) {
	row := func(r int) float64 { return float64(v.words[r*v.stride+i]) }
	return (row(1) + row(3)/base) / base, (row(2) + row(4)/base) / base
}

// modulus returns about |v[i]|. Here and wherever a float64 steers the
// arithmetic, conversions forbid fused operations, so that all machines agree.
func (v *Vec) modulus(i int) float64 {
	const far = 2000
	re, im := v.mantissa(i)
	return math.Ldexp(math.Sqrt(float64(re*re)+float64(im*im)), int(max(-far, min(v.words[i]-bias, far))))
}

// setInts sets the limbs of f, read as one integer, to re + im·i without their
// lowest drop limbs. It rounds toward 0.
func (f fixed) setInts(re, im *big.Int, drop int) {
	reSign, imSign := int64(re.Sign()), int64(im.Sign())
	reWords, imWords := re.Bits(), im.Bits()
	at := uint(drop) * limbBits
	var l limb
	for k := len(f) - 1; k >= 0; k-- {
		l = l.plus(limb{reSign * limbAt(reWords, at), imSign * limbAt(imWords, at)})
		f[k], l, at = l.low(), l.high(), at+limbBits
	}
	l = l.plus(limb{reSign * limbAt(reWords, at), imSign * limbAt(imWords, at)})
	f[0] = f[0].plus(l.up(limbBits))
}

// limbAt returns the limb of x that starts at the given bit.
func limbAt(x []big.Word, at uint) int64 {
	i, skip := at/bits.UintSize, at%bits.UintSize
	if i >= uint(len(x)) {
		return 0
	}
	l := uint64(x[i] >> skip)
	for have := bits.UintSize - skip; have < limbBits && i+1 < uint(len(x)); have += bits.UintSize {
		i++
		l |= uint64(x[i]) << have
	}
	return int64(l & limbMask)
}

// ints sets re + im·i to the limbs of f, read as one integer.
func (f fixed) ints(re, im *big.Int) {
	reWords, imWords := blankWords(re, len(f)), blankWords(im, len(f))
	// A negative part gives its magnitude: the complement of its limbs, plus 1.
	reSign, imSign := f[0].re>>63, f[0].im>>63
	l := limb{-reSign, -imSign}
	at := uint(0)
	for k := len(f) - 1; k > 0; k-- {
		l = limb{l.re + (f[k].re^reSign)&limbMask, l.im + (f[k].im^imSign)&limbMask}
		putLimb(reWords, at, l.re&limbMask)
		putLimb(imWords, at, l.im&limbMask)
		l, at = l.high(), at+limbBits
	}
	putLimb(reWords, at, l.re+(f[0].re^reSign))
	putLimb(imWords, at, l.im+(f[0].im^imSign))
	if re.SetBits(reWords); reSign < 0 {
		re.Neg(re)
	}
	if im.SetBits(imWords); imSign < 0 {
		im.Neg(im)
	}
}

// blankWords returns the memory of x, cleared, with room for the given limbs.
func blankWords(x *big.Int, limbs int) []big.Word {
	n := limbs*limbBits/bits.UintSize + 2
	words := slices.Grow(x.Bits()[:0], n)[:n]
	clear(words)
	return words
}

// putLimb adds the bits of l, which is not negative, to x from the given bit up.
func putLimb(x []big.Word, at uint, l int64) {
	i, skip := at/bits.UintSize, at%bits.UintSize
	x[i] |= big.Word(l) << skip
	for rest := uint64(l) >> (bits.UintSize - skip); rest != 0; rest = rest >> (bits.UintSize - 1) >> 1 {
		i++
		x[i] |= big.Word(rest)
	}
}
