package job

import (
	"encoding/json"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/base/parallel"
	"github.com/szego/szego/internal/scalar/decimal"
)

// Numbers are the exact data of a file. JSON has each as a string.
type Numbers []*bigc.Rat

// MarshalJSON writes each number in one form, however its file had it.
func (xs Numbers) MarshalJSON() ([]byte, error) {
	all, err := parallel.Map(precision.Detached(), len(xs), func(i int) (string, error) {
		return numberText(xs[i]), nil
	})
	if err != nil {
		return nil, err
	}
	return json.Marshal(all)
}

// UnmarshalJSON reads strings of any form that [bigc.ParseRat] does.
func (xs *Numbers) UnmarshalJSON(data []byte) (err error) {
	var all []string
	if err := json.Unmarshal(data, &all); err != nil || all == nil {
		return err
	}
	*xs, err = parallel.Map(precision.Detached(), len(all), func(i int) (*bigc.Rat, error) {
		return bigc.ParseRat(all[i])
	})
	if err != nil { // only to this kind of error does the decoder add the key
		return &json.UnmarshalTypeError{Value: "a list (" + err.Error() + ")", Type: reflect.TypeFor[Numbers]()}
	}
	return nil
}

// numberText depends only on the value, so that the same data gives the same
// request however its file was written.
func numberText(x *bigc.Rat) string {
	re := realText(&x.Re)
	switch x.Im.Sign() {
	case 0:
		return re
	case 1:
		re += "+"
	}
	return re + realText(&x.Im) + "i"
}

// realText returns a decimal if x is one, and otherwise a fraction.
func realText(x *big.Rat) string {
	const longInteger = 20 // digits
	places, factor, isDecimal := decimalPlaces(x.Denom())
	switch {
	case !isDecimal:
		return fractionText(x)
	case x.IsInt() && x.Num().BitLen() < 3*longInteger:
		return x.RatString()
	}
	return literal(shifted(factor.Mul(factor, x.Num()).String(), -places))
}

// fractionText returns a/b. If that is too long to be read back, their trailing zeros become exponents.
func fractionText(x *big.Rat) string {
	text := x.RatString()
	if len(text) <= limits.FractionDigits {
		return text
	}
	a, b, _ := strings.Cut(text, "/")
	num, den := shifted(a, 0), shifted(b, 0)
	place := num.Place - den.Place
	num.Place = max(-limits.LiteralExponent, min(place, limits.LiteralExponent))
	den.Place = num.Place - place
	return withExponent(num) + "/" + withExponent(den)
}

// shifted returns an integer, given as text, times 10^place.
func shifted(integer string, place int) decimal.Decimal {
	digits, negative := strings.CutPrefix(integer, "-")
	return decimal.Decimal{Negative: negative, Digits: digits, Place: place}.Trim()
}

// literal writes d so that it can be read back.
func literal(d decimal.Decimal) string {
	if exponent := d.Exponent(); max(exponent, -exponent) > limits.LiteralExponent {
		return withExponent(d)
	}
	return d.String()
}

// withExponent writes d as its digits and an exponent, and with zeros in place of what would put that past the limit.
func withExponent(d decimal.Decimal) string {
	exponent := max(-limits.LiteralExponent, min(d.Place, limits.LiteralExponent))
	d.Place -= exponent
	return d.Fixed() + "e" + strconv.Itoa(exponent)
}

// decimalPlaces returns the least places, if there are any, for which factor·den = 10^places.
func decimalPlaces(den *big.Int) (places int, factor *big.Int, ok bool) {
	twos := int(den.TrailingZeroBits())
	odd := new(big.Int).Rsh(den, uint(twos))
	fives := int(math.Round((float64(odd.BitLen()) - 0.5) / math.Log2(5)))
	if odd.Cmp(decimal.Power(5, int64(fives))) != 0 {
		return 0, nil, false
	}
	places = max(twos, fives)
	return places, odd.Lsh(decimal.Power(5, int64(places-fives)), uint(places-twos)), true
}
