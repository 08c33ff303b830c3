package poly

import (
	"cmp"
	"math/big"

	"github.com/szego/szego/bigc"
)

// QBinomials returns the Gaussian binomial coefficients [n k]_q for
// k = 0, …, n, which are the coefficients of the Rogers–Szegő polynomial
// H_n(z; q). It returns nil if n is negative.
//
// It takes O(n) operations in which nothing cancels, so each value is within one
// unit of its last place, however close q is to 0 or to ±1. The values must not
// overflow a [big.Float].
func QBinomials(n int, q *big.Float, prec uint) Poly {
	if n < 0 {
		return nil
	}
	prec = cmp.Or(prec, q.Prec(), 1)
	wide := guarded(guarded(prec, n), n)
	one, ratio := bigc.New(wide).SetInt64(1), new(bigc.Complex).SetParts(q, nil)
	onePlusQ := bigc.New(wide).Add(one, ratio)
	square, oddStep := bigc.New(wide).Mul(ratio, ratio), bigc.New(wide).Mul(ratio, onePlusQ)

	// number[k] is 1 + q + … + q^(k−1), without its factor 1 + q if k is even.
	number, even := make([]*bigc.Complex, n+1), bigc.New(wide)
	for k := 1; k <= n; k++ {
		number[k] = bigc.New(wide)
		if k%2 == 0 {
			even = number[k].Add(one, number[k].Mul(even, square))
		} else {
			number[k].Add(one, number[k].Mul(even, oddStep))
		}
	}

	row, quotient := make(Poly, n+1), bigc.New(wide).SetInt64(1)
	for k := 0; 2*k <= n; k++ {
		if k > 0 {
			quotient.QuoReal(quotient.MulReal(quotient, number[n-k+1].Real()), number[k].Real())
		}
		row[k] = quotient.Approx(prec)
		if n%2 == 0 && k%2 == 1 { // the factors 1 + q cancel in every other case
			row[k].Mul(quotient, onePlusQ)
		}
		row[n-k] = row[k].Approx(prec)
	}
	return row
}
