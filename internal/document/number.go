package document

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/decimal"
)

const (
	// guardDigits is how far past the last digit a value is rounded first. Values
	// are right to more than that, so an exact tie is seen as one despite the noise.
	guardDigits = 8
	// roughDigits are printed of a bound or an approximation.
	roughDigits = 3
	// leadingZeros is the most that are printed before an exponent takes over.
	leadingZeros = 4
)

// Decimals returns n to the given significant digits: one decimal, or two if n
// is complex. Both parts then end at the place of the last digit of the
// modulus, so that a negligible part is "0".
func (n *Number) Decimals(digits int) []string {
	var re, im fixed
	switch n.Kind {
	case KindUpperBound:
		re = roundUp(n.Z)
	case KindApproximation:
		re, _ = round(n.Z, roughDigits)
	case KindAngle:
		re = roundAngle(n.Z, digits)
	default:
		re, im = round(n.Z, digits)
	}
	if n.IsComplex() {
		return []string{re.String(), im.String()}
	}
	return []string{re.String()}
}

// Text returns n as people write it, and as szego reads it: 1.5 - 0.2i.
func (n *Number) Text(digits int) string { return joinParts(n.Decimals(digits)) }

func joinParts(parts []string) string {
	if len(parts) == 1 || parts[1] == "0" {
		return parts[0]
	}
	if im, negative := strings.CutPrefix(parts[1], "-"); negative {
		return parts[0] + " - " + im + "i"
	}
	return parts[0] + " + " + parts[1] + "i"
}

// A fixed is the decimal units·10^place. Its zero value is 0.
type fixed struct {
	units *big.Int
	place int
}

func round(z *bigc.Complex, digits int) (re, im fixed) {
	if z.IsZero() {
		return fixed{}, fixed{}
	}
	last := leadingPlace(z, digits+guardDigits) - digits + 1
	part := func(x *big.Float) fixed {
		return fixed{halfEven(unitsAt(x, last-guardDigits), guardDigits), last}
	}
	re, im = part(z.Real()), part(z.Imag())
	if carry := decimal.Power(10, int64(digits)); z.IsReal() && re.units.CmpAbs(carry) == 0 {
		re = fixed{re.units.Quo(re.units, big.NewInt(10)), last + 1}
	}
	return re, im
}

// leadingPlace returns ⌊log10 |z|⌋, except that a modulus that rounds to a
// power of ten at the given digits is that power: points of the unit circle
// all get the same place, on whichever side of it the noise has left them.
func leadingPlace(z *bigc.Complex, digits int) int {
	mantissa := bigc.New(64).Ldexp(z, -z.Exponent()).Complex128()
	log := math.Log10(math.Hypot(real(mantissa), imag(mantissa))) + float64(z.Exponent())*math.Log10(2)
	near := int(math.Round(log))
	if math.Abs(log-float64(near)) > 1e-4 {
		return int(math.Floor(log))
	}
	re, im := unitsAt(z.Real(), near-digits), unitsAt(z.Imag(), near-digits)
	power := decimal.Power(10, int64(digits))
	power.Sub(power, big.NewInt(2)) // each part has been rounded
	if re.Mul(re, re).Add(re, im.Mul(im, im)).Cmp(power.Mul(power, power)) >= 0 {
		return near
	}
	return near - 1
}

// halfEven drops the last few digits of n.
func halfEven(n *big.Int, drop int64) *big.Int {
	unit, sign := decimal.Power(10, drop), big.NewInt(int64(n.Sign()))
	q, rest := n.QuoRem(n, unit, new(big.Int))
	if side := rest.Lsh(rest, 1).CmpAbs(unit); side > 0 || side == 0 && q.Bit(0) == 1 {
		q.Add(q, sign)
	}
	return q
}

// roundUp returns a few digits that are not below x.
func roundUp(x *bigc.Complex) fixed {
	if x.IsZero() {
		return fixed{}
	}
	last := leadingPlace(x, roughDigits+guardDigits) - roughDigits + 1
	units := unitsAt(x.Real(), last-guardDigits)
	unit := decimal.Power(10, guardDigits)
	return fixed{units.Add(units, unit).Quo(units, unit), last}
}

// roundAngle rounds down an angle that would otherwise print as more than 2π.
func roundAngle(x *bigc.Complex, digits int) fixed {
	angle, _ := round(x, digits)
	if approx, _ := x.Real().Float64(); approx < 6.2 {
		return angle
	}
	turn := new(big.Float).SetMantExp(pi(uint(4*digits+128)), 1)
	most := unitsAt(turn, angle.place-2*guardDigits)
	if most.Quo(most, decimal.Power(10, 2*guardDigits)); angle.units.Cmp(most) > 0 {
		angle.units = most
	}
	return angle
}

// String keeps the trailing zeros, which are digits too, and never adds one.
func (f fixed) String() string {
	if f.units == nil || f.units.Sign() == 0 {
		return "0"
	}
	digits, sign := f.units.String(), ""
	if digits[0] == '-' {
		digits, sign = digits[1:], "-"
	}
	whole := len(digits) + f.place // digits before the point
	switch {
	case f.place == 0:
		return sign + digits
	case f.place < 0 && whole > 0:
		return sign + digits[:whole] + "." + digits[whole:]
	case f.place < 0 && -whole < leadingZeros:
		return sign + "0." + strings.Repeat("0", -whole) + digits
	}
	return sign + strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(whole-1)
}
