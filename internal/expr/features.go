package expr

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/szego/szego/bigc"
)

const (
	// scanSteps is the number of steps in a turn at which a gauge is read.
	scanSteps = 8192
	// flank is about as far as a feature can lie from an integrator's first samples.
	flank = 1.0 / 256
	// steep is how far a gauge must rise on the flanks of a feature.
	steep = 12
	// ripple is a depth of trough that rounding could make, and no feature has.
	ripple = 1e-3
	// bracket is the width to which a feature is located. Two that are closer than sameFeature count as one.
	bracket, sameFeature = 0x1p-40, 0x1p-32
)

// Features returns breaks at which an integrator finds what its samples could
// step over: the narrow peaks, steps, jumps and kinks of the parts of e. A peak
// on a plateau, or a narrow pulse, leaves no trace in the values of the whole.
//
// Each feature is bracketed by two angles, so an undeclared jump is found, but
// not declared. One at θ = 0 gives that angle, and one at a known break nothing.
// The search runs in float64, and may miss features that crowd one part.
func (e *Expr) Features(ctx context.Context, known []bigc.Angle) (breaks []bigc.Angle, err error) {
	var seen []float64
	for _, theta := range known {
		seen = append(seen, theta.Reduce().Float64())
	}
	_, gauges := sketch(e.root, false)
	for _, g := range gauges {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, at := range g.troughs() {
			isNear := func(other float64) bool { return math.Abs(math.Remainder(at-other, 2*math.Pi)) < sameFeature }
			if slices.ContainsFunc(seen, isNear) {
				continue
			}
			seen = append(seen, at)
			if isNear(0) {
				breaks = append(breaks, bigc.Angle{})
				continue
			}
			// On a lattice, the breaks do not depend on the last bits of a machine's cmplx.
			at = math.Round(at/bracket) * bracket
			for _, end := range []float64{at - 1.3*bracket, at + 1.3*bracket} {
				breaks = append(breaks, bigc.NewAngle(new(big.Rat).SetFloat64(end), nil))
			}
		}
	}
	return breaks, nil
}

// A gauge is a function of θ that has a deep, narrow trough at a feature. It is
// made of an operation's arguments, which vary slowly where the result does not.
type gauge func(theta float64) float64

// troughs returns the angles in [0, 2π] at which g lies far below its flanks.
func (g gauge) troughs() (found []float64) {
	const step = 2 * math.Pi / scanSteps
	at := func(theta float64) float64 {
		if theta < 0 || theta > 2*math.Pi {
			return math.Inf(1)
		}
		if x := g(theta); !math.IsNaN(x) {
			return x
		}
		return math.Inf(1)
	}
	// The scan is off the angles that people write, where 0/0 is common.
	angle := func(k int) float64 { return (float64(k) + 1/math.Phi) * step }
	before, here := math.Inf(1), at(angle(0))
	for k := range scanSteps {
		after := at(angle(k + 1))
		if here <= before && here < after && max(before, after) > here+ripple {
			theta, least := angle(k), here
			for reach := step / 2; reach > bracket/16; reach /= 2 {
				for _, next := range []float64{theta - reach, theta + reach} {
					if x := at(next); x < least {
						theta, least = next, x
					}
				}
			}
			if min(at(theta-flank), at(theta+flank)) > least+steep {
				found = append(found, theta)
			}
		}
		before, here = here, after
	}
	return found
}

// A rough is the value of a node in float64, as a function of θ.
type rough func(theta float64) complex128

// sketch returns n in float64, and the gauges of all its parts. If n is squared, it has no kink of its own.
func sketch(n *node, squared bool) (rough, []gauge) {
	switch {
	case n.uses == 0:
		v := evaluator{mode: mode{prec: 128}, ctx: context.Background()}
		c := cmplx.NaN()
		if b := v.enclose(v.recall(n)); b.Err() == nil {
			c = b.Mid().Complex128()
		}
		return func(float64) complex128 { return c }, nil
	case n.op == opZ:
		return func(theta float64) complex128 { return cmplx.Rect(1, theta) }, nil
	case n.op == opTheta:
		return func(theta float64) complex128 { return complex(theta, 0) }, nil
	}
	power, whole := int64(0), false
	if n.op == opPow {
		power, whole = n.y.integer()
	}
	x, gauges := sketch(n.x, whole && power%2 == 0)
	y := x
	if n.y != nil {
		var more []gauge
		y, more = sketch(n.y, false)
		gauges = append(gauges, more...)
	}

	logAbs := func(c complex128) float64 { return math.Log(cmplx.Abs(c)) }
	zero := func(t float64) float64 { return logAbs(x(t)) }
	cut := func(t float64) float64 { return math.Log(math.Pi - math.Abs(cmplx.Phase(x(t)))) }
	switch n.op {
	case opExp:
		gauges = append(gauges, func(t float64) float64 { return -real(x(t)) })
	case opPow:
		gauges = append(gauges, func(t float64) float64 { return -real(y(t) * cmplx.Log(x(t))) })
	case opQuo:
		gauges = append(gauges, func(t float64) float64 { return logAbs(y(t)) - logAbs(x(t)) })
	case opTanh, opCosh, opSinh:
		gauges = append(gauges, func(t float64) float64 { return math.Abs(real(x(t))) })
	case opHeaviside:
		gauges = append(gauges, zero)
	case opAbs:
		if !squared {
			gauges = append(gauges, zero)
		}
	}
	if n.op == opLog || n.op == opArg || n.op == opSqrt && !squared || n.op == opPow && !whole && n.x.uses != 0 {
		gauges = append(gauges, zero, cut)
	}
	apply := roughOperations[n.op]
	return func(theta float64) complex128 {
		if n.y == nil {
			return apply(x(theta), 0)
		}
		return apply(x(theta), y(theta))
	}, gauges
}

var roughOperations = [len(operations)]func(x, y complex128) complex128{
	opAdd:  func(x, y complex128) complex128 { return x + y },
	opSub:  func(x, y complex128) complex128 { return x - y },
	opMul:  func(x, y complex128) complex128 { return x * y },
	opQuo:  func(x, y complex128) complex128 { return x / y },
	opPow:  roughPow,
	opNeg:  func(x, _ complex128) complex128 { return 0 - x },
	opExp:  func(x, _ complex128) complex128 { return cmplx.Exp(x) },
	opLog:  func(x, _ complex128) complex128 { return cmplx.Log(x) },
	opSqrt: func(x, _ complex128) complex128 { return cmplx.Sqrt(x) },
	opSin:  func(x, _ complex128) complex128 { return cmplx.Sin(x) },
	opCos:  func(x, _ complex128) complex128 { return cmplx.Cos(x) },
	opTan:  func(x, _ complex128) complex128 { return cmplx.Tan(x) },
	opSinh: func(x, _ complex128) complex128 { return cmplx.Sinh(x) },
	opCosh: func(x, _ complex128) complex128 { return cmplx.Cosh(x) },
	opTanh: roughTanh,
	opAbs:  func(x, _ complex128) complex128 { return complex(cmplx.Abs(x), 0) },
	opArg:  func(x, _ complex128) complex128 { return complex(cmplx.Phase(x), 0) },
	opRe:   func(x, _ complex128) complex128 { return complex(real(x), 0) },
	opIm:   func(x, _ complex128) complex128 { return complex(imag(x), 0) },
	opConj: func(x, _ complex128) complex128 { return cmplx.Conj(x) },
	opHeaviside: func(x, _ complex128) complex128 {
		return complex(0.5+math.Copysign(0.5, real(x)), 0)
	},
}

// roughPow keeps a real power real, and does not panic at 0 as cmplx.Pow may.
func roughPow(x, y complex128) complex128 {
	if p := math.Pow(real(x), real(y)); imag(x) == 0 && imag(y) == 0 && !math.IsNaN(p) {
		return complex(p, 0)
	}
	return cmplx.Exp(y * cmplx.Log(x))
}

// roughTanh does not overflow on the way to ±1.
func roughTanh(x, _ complex128) complex128 {
	const saturated = 20
	return cmplx.Tanh(complex(max(-saturated, min(saturated, real(x))), imag(x)))
}
