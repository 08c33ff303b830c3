package roots

import (
	"context"
	"math"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/kernel"
	"github.com/szego/szego/internal/limits"
	"github.com/szego/szego/internal/parallel"
)

// A polynomial has exact coefficients, of which the first and last are not 0.
// It can be evaluated at any precision, with a proved bound on the error.
type polynomial struct {
	coef    []bigc.Number
	degree  int
	hull    polygon
	leading rough
	packed  map[uint]kernel.Vec // the coefficients, by precision
}

func newPolynomial(coef []bigc.Number) (*polynomial, error) {
	sizes := make([]float64, len(coef))
	for k, c := range coef {
		sizes[k] = roughOf(c.Approx(64)).size()
	}
	p := &polynomial{coef: coef, degree: len(coef) - 1, hull: newPolygon(sizes), packed: map[uint]kernel.Vec{}}
	p.leading = roughOf(coef[p.degree].Approx(64))

	extreme := float64(p.degree) * max(p.hull.outer(), -rootSize(p.hull[0], p.hull[1]))
	for _, v := range p.hull {
		extreme = max(extreme, math.Abs(v.size))
	}
	return p, limits.Check("the binary exponent of a term of the polynomial at a root", int64(extreme), limits.TermExponent)
}

func (p *polynomial) coefficients(ctx context.Context, prec uint) (kernel.Vec, error) {
	if v, ok := p.packed[prec]; ok {
		return v, nil
	}
	rounded, err := parallel.Map(ctx, len(p.coef), func(k int) (*bigc.Complex, error) { return p.coef[k].Approx(prec), nil })
	if err != nil {
		return kernel.Vec{}, err
	}
	p.packed[prec] = kernel.Pack(rounded, prec)
	return p.packed[prec], nil
}

// noise returns the size of a bound on the error of p(z) as computed at prec
// bits, for a z of the given size: 8(n+1)²·2^−prec times the largest term. It
// covers the rounding of the coefficients, of z, and of Horner's rule.
func (p *polynomial) noise(size float64, prec uint) float64 {
	return p.hull.largestTerm(size) + 2*math.Log2(float64(p.degree+1)) + 3 - float64(prec)
}

// A sample holds p and p′ at a point, as computed, and their quotient.
type sample struct {
	value, slope rough
	quotient     *bigc.Complex
}

// sample evaluates p at zs, and p′ too if withSlope is set.
func (p *polynomial) sample(ctx context.Context, zs []*bigc.Complex, prec uint, withSlope bool) ([]sample, error) {
	coef, err := p.coefficients(ctx, prec)
	if err != nil {
		return nil, err
	}
	samples := make([]sample, len(zs))
	return samples, parallel.For(ctx, len(zs), pointsAtOnce(p.degree, prec), func(lo, hi int) error {
		values, slopes := kernel.New(hi-lo, prec), kernel.Vec{}
		if withSlope {
			slopes = kernel.New(hi-lo, prec)
		}
		kernel.Horner(values, slopes, coef, kernel.Pack(zs[lo:hi], prec))
		for k := range hi - lo {
			s := &samples[lo+k]
			if s.value = roughAt(values, k); withSlope {
				s.slope, s.quotient = roughAt(slopes, k), values.At(k)
				if !s.quotient.IsZero() {
					s.quotient.Quo(s.quotient, slopes.At(k))
				}
			}
		}
		return nil
	})
}

// pointsAtOnce is the number of points that a thread evaluates between looks at the context.
func pointsAtOnce(degree int, prec uint) int {
	if float64(degree)*float64(prec)*float64(prec) > 1<<36 {
		return 1
	}
	return 16
}

func roughAt(v kernel.Vec, i int) rough {
	mant, exp := v.Scaled(i)
	return newRough(mant, int64(exp))
}

// expand returns the coefficients of w^0, …, w^order in p(centre·(1 + w)).
func (p *polynomial) expand(ctx context.Context, centre *bigc.Complex, order int, prec uint) (kernel.Vec, error) {
	coef, err := p.coefficients(ctx, prec)
	if err != nil {
		return kernel.Vec{}, err
	}
	terms, c := kernel.New(p.degree+1, prec), kernel.Pack([]*bigc.Complex{centre}, prec)
	terms.Set(0, bigc.New(prec).SetInt64(1))
	for known := 1; known <= p.degree; known *= 2 {
		count := min(known, p.degree+1-known)
		terms.Slice(known, known+count).Mul(terms.Slice(0, count), c)
		c.Mul(c, c)
	}
	terms.Mul(terms, coef)

	// Horner's rule in 1 + w needs only additions.
	sum, next := kernel.New(order+1, prec), kernel.New(order+1, prec)
	for k := p.degree; k >= 0; k-- {
		if err := ctx.Err(); err != nil {
			return kernel.Vec{}, err
		}
		next.Elem(0).Add(sum.Elem(0), terms.Elem(k))
		next.Slice(1, order+1).Add(sum.Slice(1, order+1), sum.Slice(0, order))
		sum, next = next, sum
	}
	return sum, nil
}
