// Package kernel runs the hot loops on packed vectors of complex numbers.
//
// The two parts of an element share one exponent, so every error is relative
// to the element's modulus. An operation works at its receiver's precision.
package kernel

import "github.com/szego/szego/bigc"

// A Vec is a handle on finite complex elements of one precision. Pass it by value.
type Vec struct {
	xs   []bigc.Complex
	prec uint
}

// Backend names the back end in use.
func Backend() string { return "portable" }

// New returns n zeros.
func New(n int, prec uint) Vec {
	v := Vec{make([]bigc.Complex, n), prec}
	for i := range v.xs {
		v.xs[i].SetPrec(prec + 8)
	}
	return v
}

// Pack returns a new vector holding xs.
func Pack(xs []*bigc.Complex, prec uint) Vec {
	v := New(len(xs), prec)
	for i, x := range xs {
		v.Set(i, x)
	}
	return v
}

// Len returns the number of elements.
func (v Vec) Len() int { return len(v.xs) }

// Prec returns the precision in bits.
func (v Vec) Prec() uint { return v.prec }

// Set sets element i to x.
func (v Vec) Set(i int, x *bigc.Complex) { v.xs[i].Set(x) }

// At returns element i, rounded to the vector's precision.
func (v Vec) At(i int) *bigc.Complex { return v.xs[i].Approx(v.prec) }

// Unpack returns every element.
func (v Vec) Unpack() []*bigc.Complex {
	xs := make([]*bigc.Complex, v.Len())
	for i := range xs {
		xs[i] = v.At(i)
	}
	return xs
}

// Exponent is [bigc.Complex.Exponent] of element i.
func (v Vec) Exponent(i int) int { return v.xs[i].Exponent() }

// Scaled returns element i as mant·2^exp, with exp its Exponent.
func (v Vec) Scaled(i int) (mant complex128, exp int) {
	exp = v.Exponent(i)
	return bigc.New(53).Ldexp(&v.xs[i], -exp).Complex128(), exp
}

// Slice returns a view of elements lo to hi−1.
func (v Vec) Slice(lo, hi int) Vec { return Vec{v.xs[lo:hi:hi], v.prec} }

// Elem returns a view of element i. An operand of length 1 is broadcast.
func (v Vec) Elem(i int) Vec { return v.Slice(i, i+1) }

func (v Vec) get(i int) *bigc.Complex {
	if len(v.xs) == 1 {
		i = 0
	}
	return &v.xs[i]
}

func (v Vec) temp() *bigc.Complex { return bigc.New(v.prec + 8) }

func (v Vec) each(f func(z *bigc.Complex, i int) *bigc.Complex) {
	z := v.temp()
	for i := range v.xs {
		v.xs[i].Set(f(z, i))
	}
}

// Copy sets v to x, which may have another precision.
func (v Vec) Copy(x Vec) {
	v.each(func(_ *bigc.Complex, i int) *bigc.Complex { return x.get(i) })
}

// Gather sets v[i] to x[start + i·stride] for every i of v.
func (v Vec) Gather(x Vec, start, stride int) {
	v.each(func(_ *bigc.Complex, i int) *bigc.Complex { return &x.xs[start+i*stride] })
}

// Scatter sets v[start + i·stride] to x[i] for every i of x.
func (v Vec) Scatter(x Vec, start, stride int) {
	for i := range x.xs {
		v.xs[start+i*stride].Set(&x.xs[i])
	}
}

// Neg sets v to −x.
func (v Vec) Neg(x Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Neg(x.get(i)) })
}

// Conj sets v to the conjugate of x.
func (v Vec) Conj(x Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Conj(x.get(i)) })
}

// Ldexp sets v to x·2^n.
func (v Vec) Ldexp(x Vec, n int) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Ldexp(x.get(i), n) })
}

// Add sets v to x + y.
func (v Vec) Add(x, y Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Add(x.get(i), y.get(i)) })
}

// Sub sets v to x − y.
func (v Vec) Sub(x, y Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Sub(x.get(i), y.get(i)) })
}

// Mul sets v to x·y.
func (v Vec) Mul(x, y Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Mul(x.get(i), y.get(i)) })
}

// Quo sets v to x/y. It panics if an element of y is 0.
func (v Vec) Quo(x, y Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Quo(x.get(i), y.get(i)) })
}

// MulAdd sets v to x·y + w.
func (v Vec) MulAdd(x, y, w Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Add(w.get(i), z.Mul(x.get(i), y.get(i))) })
}

// MulSub sets v to w − x·y.
func (v Vec) MulSub(x, y, w Vec) {
	v.each(func(z *bigc.Complex, i int) *bigc.Complex { return z.Sub(w.get(i), z.Mul(x.get(i), y.get(i))) })
}

// Dot sets v, of length 1, to Σ x[i]·y[i]. An operand of length 1 is broadcast.
func (v Vec) Dot(x, y Vec) { v.dot(x, y, (*bigc.Complex).Set) }

// DotConj sets v, of length 1, to Σ conj(x[i])·y[i].
func (v Vec) DotConj(x, y Vec) { v.dot(x, y, (*bigc.Complex).Conj) }

func (v Vec) dot(x, y Vec, f func(z, x *bigc.Complex) *bigc.Complex) {
	sum, z := v.temp(), v.temp()
	n := x.Len()
	if n == 1 {
		n = y.Len()
	}
	for i := range n {
		sum.Add(sum, z.Mul(f(z, x.get(i)), y.get(i)))
	}
	v.Set(0, sum)
}

// Butterfly sets a, b to a + t·b, a − t·b, where t is the twiddle.
func Butterfly(a, b, twiddle Vec) {
	z := a.temp()
	for i := range a.xs {
		z.Mul(twiddle.get(i), &b.xs[i])
		b.xs[i].Sub(&a.xs[i], z)
		a.xs[i].Add(&a.xs[i], z)
	}
}

// Horner evaluates Σ coef[k]·z^k and its derivative at every point; derivative may be the zero Vec.
// With n = coef.Len(), the value's error is at most n·2^−prec·Σ|coef[k]||z|^k, and the
// derivative's at most 2n·2^−prec·Σk|coef[k]||z|^(k−1).
func Horner(value, derivative, coef, points Vec) {
	for i := range points.xs {
		p, d, z := value.temp(), value.temp(), &points.xs[i]
		for k := coef.Len() - 1; k >= 0; k-- {
			if derivative.Len() > 0 {
				d.Add(d.Mul(d, z), p)
			}
			p.Add(p.Mul(p, z), &coef.xs[k])
		}
		value.Set(i, p)
		if derivative.Len() > 0 {
			derivative.Set(i, d)
		}
	}
}

// Szego runs ρ ← zρ + δρ*, ρ* ← conj(δ)zρ + ρ* from ρ = ρ* = 1 at every point, and gives the
// derivatives in z too unless dRho and dStar are zero Vecs.
func Szego(rho, star, dRho, dStar, delta, points Vec) {
	t, conj := points.temp(), points.temp()
	for i := range points.xs {
		r, s, dr, ds, z := rho.temp().SetInt64(1), rho.temp().SetInt64(1), rho.temp(), rho.temp(), &points.xs[i]
		mix := func(u, s, d *bigc.Complex) {
			t.Mul(d, s)
			s.Add(s, conj.Mul(conj.Conj(d), u))
			u.Add(u, t)
		}
		for k := range delta.xs {
			if dRho.Len()+dStar.Len() > 0 {
				mix(dr.Add(dr.Mul(dr, z), r), ds, &delta.xs[k])
			}
			mix(r.Mul(r, z), s, &delta.xs[k])
		}
		for k, x := range []*bigc.Complex{r, s, dr, ds} {
			if out := []Vec{rho, star, dRho, dStar}[k]; out.Len() > 0 {
				out.Set(i, x)
			}
		}
	}
}
