package transfer

import (
	"math"
	"math/bits"
	"math/cmplx"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/floats"
)

// A Loss estimates what a [Polynomial] loses where |ρ| is least. It is no bound.
type Loss struct {
	// Bits are lost of the working precision, and of δ.
	Bits uint
	// Least is that least |ρ|.
	Least mag.Mag
}

// LossOf estimates the loss from |ρ| at a few points, in O(n) operations of float64.
// It chooses a precision, so no product in it is fused.
func LossOf(delta []*bigc.Complex) Loss {
	const (
		samples, slack = 16, 2
		halfStep       = 0.9807852804032304 + 0.19509032201612828i // e^(iπ/samples)
	)
	coef := make([]complex128, Terms(delta, 1))
	// If δ_k turns evenly with k, |ρ| has its extremes at that turn and opposite it.
	var turn complex128
	for k := range coef {
		coef[k] = delta[k].Complex128()
		if k > 0 {
			turn += floats.Mul(coef[k], cmplx.Conj(coef[k-1]))
		}
	}
	if len(coef) == 1 {
		turn = coef[0]
	}
	most, least, w := leafGrowth(coef), 0.0, halfDirection(turn)
	for range samples {
		norm, size := logSizes(coef, w)
		most, least, w = max(most, norm), min(least, size), floats.Mul(w, halfStep)
	}
	// The errors of all the steps add up, and those of all the coefficients may meet at one point.
	sums := uint(bits.Len(uint(len(delta))) + bits.Len(uint(len(coef))))
	return Loss{Bits: uint(most-least) + sums + slack, Least: mag.Pow2(int64(least) - 1)}
}

// halfDirection returns ±e^(i·arg(z)/2), and 1 for a z that is 0 or next to it.
func halfDirection(z complex128) complex128 {
	size := math.Sqrt(absSq(z))
	switch {
	case size < 0x1p-400:
		return 1
	case real(z) < 0:
		return floats.Mul(1i, halfDirection(-z))
	}
	z += complex(size, 0)
	size = math.Sqrt(absSq(z))
	return complex(real(z)/size, imag(z)/size)
}

// DipBits estimates how many more bits the weights lose because some δ_k is near the circle. ρ_k is then nearly
// para-orthogonal itself, so that |ρ| dips next to k zeros, too narrowly for [LossOf] to see. A few can be left out.
func DipBits(delta []*bigc.Complex) uint {
	const few, unnoticed, deeper = 32, 6, 8 // the dips near one point of the circle are deeper than the rest
	dip := 0
	for _, d := range delta[max(0, min(few, len(delta)-1)):] {
		if d.Exponent() >= 0 {
			gap := bigc.New(d.Prec()).AbsSq(d)
			dip = max(dip, min(-gap.Sub(one, gap).Exponent(), int(d.Prec())))
		}
	}
	if dip <= unnoticed {
		return 0
	}
	return uint(dip + deeper)
}

// leafGrowth returns log₂ of the greatest factor that a leaf of the tree allows for.
func leafGrowth(coef []complex128) (most float64) {
	for lo := 0; lo < len(coef); lo += leafSteps {
		growth := 1.0
		for _, d := range coef[lo:min(lo+leafSteps, len(coef))] {
			growth *= 1 + math.Sqrt(absSq(d))
		}
		most = max(most, floats.Log2(growth))
	}
	return most
}

// logSizes returns log₂ of the norm of the transfer matrix, roughly, and of |ρ|, at the point w².
func logSizes(coef []complex128, w complex128) (norm, size float64) {
	const inside, tiny, huge = 1 - 0x1p-50, 0x1p-400, 0x1p400
	// The recurrence is linear over the reals, so two starts give the whole matrix.
	u, logs := [2]complex128{1, 1i}, [2]float64{}
	for _, d := range coef {
		d = complex(real(d)*inside, imag(d)*inside)
		for i := range u {
			v := floats.Mul(w, u[i])
			u[i] = v + floats.Mul(d, cmplx.Conj(v))
			if square := absSq(u[i]); square < tiny || square > huge {
				size := math.Sqrt(square)
				u[i], logs[i] = complex(real(u[i])/size, imag(u[i])/size), logs[i]+floats.Log2(square)
			}
		}
	}
	size = (logs[0] + floats.Log2(absSq(u[0]))) / 2
	return max(size, (logs[1]+floats.Log2(absSq(u[1])))/2), size
}

// absSq is |z|², with no product fused.
func absSq(z complex128) float64 { return float64(real(z)*real(z)) + float64(imag(z)*imag(z)) }
