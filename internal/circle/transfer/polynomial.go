package transfer

import (
	"context"
	"math/big"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/algebra/dft"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/parallel"
)

// A Polynomial is ρ, as a power of z times the polynomial of the δ that are not negligible.
type Polynomial struct {
	n      int // one more than the degree
	terms  int // the number of δ that are not negligible
	coef   kernel.Vec
	isReal bool    // every δ as given is real, and so is every coefficient
	size   mag.Mag // bounds Σ|coef[j]|
	err    mag.Mag // bounds the error of ρ on the circle

	// norm is ‖ρ‖² for a measure of mass 1, and normErr bounds its relative error.
	norm    kernel.Vec
	normErr mag.Mag
}

// New returns ρ at the working precision prec, given each of its Verblunsky coefficients within radius.
func New(ctx context.Context, delta []*bigc.Complex, radius mag.Mag, prec uint) (*Polynomial, error) {
	prec = kernel.Fill(prec)
	terms := Terms(delta, prec)
	p, packed := &Polynomial{n: len(delta) + 1, terms: terms}, kernel.New(terms, prec)
	p.isReal = !slices.ContainsFunc(delta[:terms], func(d *bigc.Complex) bool { return !d.IsReal() })
	p.norm, p.normErr = squaredNorm(delta, terms, radius, prec)
	// This bounds the error of each packed δ, and the modulus of each of the others.
	radius = radius.Add(rounding(prec))
	err := parallel.For(ctx, terms, parallel.Products(prec), func(lo, hi int) error {
		for k := lo; k < hi; k++ {
			packed.Set(k, delta[k])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if terms == 0 {
		p.coef = scalar(one, prec)
	} else {
		t, err := product(ctx, packed, radius, p.isReal)
		if err != nil {
			return nil, err
		}
		p.coef = kernel.New(terms+1, prec)
		p.coef.Slice(1, terms+1).Copy(t.p)
		p.coef.Slice(0, terms).Add(p.coef.Slice(0, terms), t.q)
		p.err = t.err.Add(t.p.Norm().Add(t.q.Norm()).Mul(rounding(prec))).Mul(mag.Int(terms + 1).Sqrt())
	}
	for j := range terms + 1 {
		p.size = p.size.Add(p.coef.Mag(j))
	}
	p.err = p.err.Add(p.size.Add(p.err).Mul(radius.Compound(len(delta) - terms)))
	return p, nil
}

// Terms returns the number of coefficients up to the last that is not negligible at prec bits.
func Terms(delta []*bigc.Complex, prec uint) int {
	n, negligible := len(delta), -int(kernel.Fill(prec))-3
	for n > 0 && delta[n-1].Exponent() <= negligible {
		n--
	}
	return n
}

// Values returns v at the angles start − 2πl/count for l = 0, …, count−1, and a bound on the error of each.
func (p *Polynomial) Values(ctx context.Context, start bigc.Angle, count int) (kernel.Vec, mag.Mag, error) {
	prec := p.coef.Prec()
	coef, factors, err := p.turned(ctx, start, count, one, prec)
	if err != nil {
		return kernel.Vec{}, mag.Mag{}, err
	}
	values := kernel.New(count, prec)
	if err := fold(ctx, values, coef); err != nil {
		return kernel.Vec{}, mag.Mag{}, err
	}
	if values, err = dft.Transform(ctx, values); err != nil {
		return kernel.Vec{}, mag.Mag{}, err
	}
	roundings := turnRoundings + coef.Len()/count + factorRoundings + 2
	relative := dft.Error(count, prec).Add(rounding(prec).Compound(roundings))
	return values, p.err.Add(p.size.Mul(relative)), dft.Multiply(ctx, values, values, factors)
}

// The roundings in each of the two results of turned.
const turnRoundings, factorRoundings = 5, 7

// turned returns the coefficients whose transform of length count gives scale·v at the angles
// start − 2πl/count, but for a factor at each angle, and those factors, at the given precision.
func (p *Polynomial) turned(
	ctx context.Context, start bigc.Angle, count int, scale *bigc.Complex, prec uint,
) (coef, factors kernel.Vec, err error) {
	if coef, err = dft.Powers(ctx, start, p.coef.Len(), p.coef.Prec()); err != nil {
		return coef, factors, err
	}
	if err = dft.Multiply(ctx, coef, coef, p.coef); err != nil {
		return coef, factors, err
	}
	lowest := int64(p.twiceFrequency(0))
	if factors, err = dft.Powers(ctx, bigc.PiTimes(-lowest, int64(count)), count, prec); err != nil {
		return coef, factors, err
	}
	first := bigc.New(kernel.Fill(prec) + 8).Cis(start.Scale(big.NewRat(lowest, 2)))
	return coef, factors, dft.Multiply(ctx, factors, factors, scalar(first.Mul(first, scale), prec))
}

// twiceFrequency returns twice the frequency that coefficient j has in v.
func (p *Polynomial) twiceFrequency(j int) int { return 2*(j-p.terms) + p.n }

// fold sets v[l] to the sum of the x[j] with j = l modulo the length of v.
func fold(ctx context.Context, v, x kernel.Vec) error {
	return parallel.For(ctx, min(v.Len(), x.Len()), parallel.Products(v.Prec()), func(lo, hi int) error {
		v.Slice(lo, hi).Copy(x.Slice(lo, hi))
		for from := lo + v.Len(); from < x.Len(); from += v.Len() {
			count := min(hi-lo, x.Len()-from)
			v.Slice(lo, lo+count).Add(v.Slice(lo, lo+count), x.Slice(from, from+count))
		}
		return nil
	})
}

// squaredNorm returns ∏(1 − |δ|²) at prec bits, at which only so many terms are not negligible, and a bound on its
// relative error. It takes every bit that δ has, so that what cancels in a factor costs nothing else more bits.
func squaredNorm(delta []*bigc.Complex, terms int, radius mag.Mag, prec uint) (kernel.Vec, mag.Mag) {
	wide := prec
	if terms > 0 {
		wide = max(prec, delta[0].Prec())
	}
	packed, gaps := kernel.Pack(delta[:terms], wide), kernel.New(terms+1, wide)
	gaps.Slice(1, terms+1).Conj(packed)
	gaps.Slice(1, terms+1).Mul(gaps.Slice(1, terms+1), packed)
	gaps.Sub(scalar(one, wide), gaps)

	each := radius.Times(4).Add(rounding(wide).Times(9))
	sum := radius.Add(rounding(prec)).Times(4).Times(float64(len(delta) - terms + 1))
	for k := 1; k <= terms; k++ {
		sum = sum.Add(each.Quo(gaps.MagDown(k)))
	}
	for n := terms + 1; n > 1; n = (n + 1) / 2 {
		gaps.Slice(0, n/2).Mul(gaps.Slice(0, n/2), gaps.Slice((n+1)/2, n))
	}
	norm := kernel.New(1, prec)
	norm.Copy(gaps.Elem(0))
	return norm, sum.Compound(1)
}

// rounding is the relative error of one operation of the kernel.
func rounding(prec uint) mag.Mag { return mag.Unit(kernel.Fill(prec) + 2) }

var one = bigc.New(64).SetInt64(1)

func scalar(z *bigc.Complex, prec uint) kernel.Vec { return kernel.Pack([]*bigc.Complex{z}, prec) }
