package precision

import (
	"math"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/limits"
)

const (
	// slack is how many bits below a unit of the last digit an error must be. That
	// leaves room for printing, which rounds each part by half a unit.
	slack = 6
	// margin is added to a predicted precision.
	margin = 16
)

// A verdict is what a run says about a stage.
type verdict struct {
	digits  int
	settled bool
	// hopeless says that a value may be 0, beside inputs so large that no precision would show it.
	hopeless bool
	// wantBits is the precision at which a run is expected to settle.
	wantBits int64
	// supported is the number of digits that every value has, if an input has few bits.
	supported int

	zeros     []*bigc.Complex
	zeroBound int         // the power of ten that bounds them
	short     []Enclosure // values that have fewer digits, because an input has
}

// judge weighs the values of the latest run, high. If that assumed anything, it
// also compares them with those of the run before, which may be nil.
func judge(low, high *Run, digits int) verdict {
	compared := high.assumed.reason != ""
	paired := low != nil && len(low.values) == len(high.values)
	v := verdict{digits: digits, settled: paired || !compared, supported: digits, zeroBound: math.MinInt}
	difference := bigc.New(32)
	for i, x := range high.values {
		bits := high.Bits
		if compared && paired && !x.Mid.IsInf() && !low.values[i].Mid.IsInf() {
			// The difference measures the error of the lower run.
			if noise := mag.Of(difference.Sub(x.Mid, low.values[i].Mid)); x.Radius.Less(noise) {
				x.Radius, bits = noise, low.Bits
			}
		}
		switch {
		case x.Mid.IsInf() || x.Radius.IsInf() || x.nonzero && x.Mid.IsZero():
			v.raise(2 * int64(high.Bits))
			v.supported = 0
		case x.Radius.IsZero():
		case high.assumed.bits != 0:
			v.weighLimited(x, bits)
		default:
			v.weigh(x, bits)
		}
	}
	return v
}

// tolerance returns a binary exponent below which an error leaves the digits of
// a number with the binary exponent size.
func (v *verdict) tolerance(size int64) int64 {
	return size - 1 - int64(BitsFor(v.digits)) - slack
}

// weigh judges x, whose radius comes of working at the precision bits.
func (v *verdict) weigh(x Enclosure, bits uint) {
	size, noise := int64(x.Mid.Exponent()), x.Radius.Exponent()
	tolerance := v.tolerance(size)
	if !x.Mid.IsZero() && noise <= tolerance {
		return
	}
	lowerNoiseTo := func(target int64) { v.raise(int64(bits) + noise - target + margin) }

	depth := 2*v.digits + 50
	// A 0 must be below 1 too. Where no precision could show that, it is only looked for below its inputs.
	power, beyondReach := digitsIn(int64(x.inputs)-1)-depth, x.inputs > limits.Bits
	if !beyondReach {
		power = min(power, -depth)
	}
	// A value and its radius that are each below 2^bound stay below 10^power.
	bound := int64(math.Floor(float64(power)*bitsPerDigit)) - 3
	// A value that is known not to be 0 is pursued even below the bound, but only
	// half as deep again: a stage may have values of every size.
	visible := !x.Mid.IsZero() && noise < size-1
	switch {
	case visible && (x.nonzero || size > bound-int64(BitsFor(depth/2))):
		lowerNoiseTo(tolerance)
	case x.nonzero:
		lowerNoiseTo(tolerance)
		v.raise(2 * int64(bits))
	case noise > bound || size > bound && !x.Mid.IsZero():
		lowerNoiseTo(bound)
	case beyondReach:
		v.settled, v.hopeless = false, true
	default:
		v.zeros, v.zeroBound = append(v.zeros, x.Mid), max(v.zeroBound, power)
	}
}

// weighLimited is weigh where an input has few bits. No precision then resolves
// a small value, so its digits count from the size of the inputs.
func (v *verdict) weighLimited(x Enclosure, bits uint) {
	size, noise := int64(x.Mid.Exponent()), x.Radius.Exponent()
	scale := size
	if !x.nonzero {
		scale = max(size, int64(x.inputs))
	}
	switch {
	case noise > v.tolerance(scale):
		v.raise(2 * int64(bits))
		v.supported = min(v.supported, digitsIn(scale-1-slack-noise))
	case x.Mid.IsZero() || size <= noise+slack:
		v.zeros, v.zeroBound = append(v.zeros, x.Mid), max(v.zeroBound, digitsIn(noise+slack+1)+1)
	case noise > v.tolerance(size):
		v.short = append(v.short, x)
	}
}

func (v *verdict) raise(bits int64) {
	v.settled, v.wantBits = false, max(v.wantBits, bits)
}

// tidy rounds short values to the bits that they have, sets the unresolved ones
// to 0, and returns the power of ten that bounds those.
func (v *verdict) tidy() *int {
	for _, x := range v.short {
		x.Mid.SetPrec(uint(int64(x.Mid.Exponent()) - x.Radius.Exponent()))
	}
	if len(v.zeros) == 0 {
		return nil
	}
	for _, z := range v.zeros {
		z.SetInt64(0)
	}
	return new(v.zeroBound)
}
