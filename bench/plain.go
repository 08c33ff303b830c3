package main

import (
	"math"
	"math/cmplx"
	"slices"
)

// This file is the Szegő rule of Rogers–Szegő, with a node at z = 1, in complex128 alone.
// Its nodes are the zeros of B = z·ρ − ρ*, where ρ has degree n − 1, and its weights are
// Christoffel's. The only choice is how to evaluate the polynomials.

// An evaluator returns ρ, ρ* and their derivatives at z.
type evaluator func(z complex128) (rho, star, dRho, dStar complex128)

// byCoefficients is the obvious way: expand ρ, and use Horner's rule.
func byCoefficients(delta []float64) evaluator {
	coef := []float64{1}
	for _, d := range delta {
		next := slices.Insert(slices.Clone(coef), 0, 0)
		for j := range coef {
			next[j] += d * coef[len(coef)-1-j]
		}
		coef = next
	}
	return func(z complex128) (rho, star, dRho, dStar complex128) {
		for j, c := range coef {
			dRho, dStar = z*dRho+rho, z*dStar+star
			rho, star = z*rho+complex(coef[len(coef)-1-j], 0), z*star+complex(c, 0)
		}
		return rho, star, dRho, dStar
	}
}

// byRecurrence is the careful way, and the library's.
func byRecurrence(delta []float64) evaluator {
	return func(z complex128) (rho, star, dRho, dStar complex128) {
		rho, star = 1, 1
		for _, coefficient := range delta {
			d, t, dt := complex(coefficient, 0), z*rho, rho+z*dRho
			rho, star, dRho, dStar = t+d*star, star+d*t, dt+d*dStar, dStar+d*dt
		}
		return rho, star, dRho, dStar
	}
}

func plainRule(q float64, n int, way func(delta []float64) evaluator) (nodes []complex128, weights []float64) {
	delta, norm := make([]float64, n-1), 1.0
	for k := range delta {
		delta[k] = math.Pow(-math.Sqrt(q), float64(k+1))
		norm *= 1 - delta[k]*delta[k]
	}
	eval := way(delta)
	nodes = plainAberth(n, func(z complex128) complex128 {
		rho, star, dRho, dStar := eval(z)
		return (z*rho - star) / (rho + z*dRho - dStar)
	})
	for _, z := range nodes {
		// The Christoffel–Darboux formula, on the circle.
		rho, _, dRho, _ := eval(z)
		weights = append(weights, norm/real((2*z*dRho-complex(float64(n-2), 0)*rho)*cmplx.Conj(rho)))
	}
	return nodes, weights
}

// plainAberth returns the n zeros that have the given Newton quotient, or its last guess at them.
func plainAberth(n int, quotient func(complex128) complex128) []complex128 {
	// The iteration converges cubically, so a step this small leaves only rounding.
	const mostSweeps, settled = 500, 1e-9
	zeros := make([]complex128, n)
	for i := range zeros {
		zeros[i] = cmplx.Rect(1.01, (2*math.Pi*float64(i)+1)/float64(n))
	}
	for range mostSweeps {
		var largest float64
		for i, z := range zeros {
			var repulsion complex128
			for j, other := range zeros {
				if j != i {
					repulsion += 1 / (z - other)
				}
			}
			newton := quotient(z)
			if step := newton / (1 - newton*repulsion); !cmplx.IsNaN(step) && !cmplx.IsInf(step) {
				zeros[i], largest = z-step, max(largest, cmplx.Abs(step))
			}
		}
		if largest < settled {
			break
		}
	}
	return zeros
}
