package document

import (
	"math/big"

	"github.com/szego/szego/internal/decimal"
)

// unitsAt returns the integer nearest to x/10^place.
func unitsAt(x *big.Float, place int) *big.Int {
	r, _ := x.Rat(nil)
	if power := new(big.Rat).SetInt(decimal.Power(10, int64(max(place, -place)))); place < 0 {
		r.Mul(r, power)
	} else {
		r.Quo(r, power)
	}
	n, _ := new(big.Int).SetString(r.FloatString(0), 10)
	return n
}

// pi iterates the arithmetic-geometric mean.
func pi(prec uint) *big.Float {
	f := func(x float64) *big.Float { return new(big.Float).SetPrec(prec + 64).SetFloat64(x) }
	a, b, t := f(1), f(0).Sqrt(f(0.5)), f(0.25)
	for k := 0; 1<<k < prec; k++ {
		next := f(0).Add(a, b)
		next.SetMantExp(next, -1)
		b.Sqrt(b.Mul(a, b))
		a.Sub(a, next)
		t.Sub(t, a.SetMantExp(a.Mul(a, a), k))
		a = next
	}
	return a.Quo(a.Mul(a, a), t)
}
