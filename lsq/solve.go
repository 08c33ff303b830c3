package lsq

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/algebra/householder"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/precision"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/base/parallel"
)

// A Solution is the answer to a [Problem].
type Solution struct {
	// X holds a solution for each right-hand side.
	X [][]*bigc.Complex
	// Residuals holds √(Σ w_i·|b_i − (Ax)_i|²) for each right-hand side.
	Residuals []*big.Float
	// Condition is the estimate of [QR.Condition] for the weighted matrix.
	Condition *big.Float
	bigc.Report
}

// Solve solves p. If acc is a number of digits, then every entry of every
// solution has that many, proved, however small it is beside the others, and so
// does every residual.
//
// If the columns are dependent, the error is a *[RankError]. When digits are
// asked for and every number is a *[bigc.Rat] or a *[bigc.Complex], the rank is
// found by modular arithmetic, without rounding. With other numbers, a column is
// dependent if 1000 more digits than those asked for do not tell it apart.
func Solve(ctx context.Context, p Problem, acc bigc.Accuracy) (*Solution, error) {
	if err := p.validate(acc); err != nil {
		return nil, err
	}
	s := &solver{Problem: p, digits: acc.Digits}
	solution, report, err := precision.SettleLosing(ctx, acc, p.expectedLoss(), s.run)
	if err != nil {
		return nil, err
	}
	solution.Report = report
	return solution, nil
}

// expectedLoss is the bits that the bounds lose to the size of p, with room for
// a condition that float64 could bear.
func (p *Problem) expectedLoss() uint {
	const room = 56
	return uint(room + bits.Len(uint(len(p.A))) + 2*bits.Len(uint(len(p.A[0]))))
}

// A solver holds what is known of a problem from one precision to the next.
type solver struct {
	Problem
	digits   int
	examined bool
	supports []support // nil unless the columns are proved independent
	spread   int       // in bits, the widest range of sizes within a column
}

// A boundedFit is the result for one right-hand side, with its radii.
type boundedFit struct {
	householder.Fit
	radii          []mag.Mag
	residualRadius mag.Mag
}

func (s *solver) run(ctx context.Context, run *precision.Run) (*Solution, error) {
	// An ill-conditioned matrix may take the precision far past the digits that were admitted.
	held := int64(len(s.A)) * int64(len(s.A[0])+len(s.B)) * int64(run.Bits) * 3 / 10
	err := limits.Check("the number of entries times the digits that they need", held, 4*limits.TotalDigits)
	if err != nil {
		return nil, err
	}
	a, b, err := s.round(ctx, run.Bits)
	if err != nil {
		return nil, err
	}
	precision.AssumeZeros(ctx, s.A...)
	precision.AssumeZeros(ctx, s.B...)
	precision.AssumeZeros(ctx, s.Weights)
	if !run.Fixed() && !s.examined {
		if err := s.examine(ctx, a); err != nil {
			return nil, err
		}
	}
	if s.supports != nil {
		run.Persist()
	}
	n, columns := len(a), slices.Concat(a, b)
	norms, radii := make([]mag.Mag, len(columns)), make([]mag.Mag, len(columns))
	for j, column := range columns {
		norms[j] = column.Norm()
		radii[j] = norms[j].Mul(entryRounding(run.Bits))
	}
	var change householder.Substitution
	if s.spread > householder.StiffBits {
		if change, err = householder.Unstiffen(ctx, columns, radii, n, entryRounding(run.Bits)); err != nil {
			return nil, err
		}
	}
	f, err := householder.Factor(ctx, columns[:n], radii[:n])
	if err != nil {
		return nil, s.judgeRank(err, run)
	}
	fits, err := parallel.Map(ctx, len(b), func(k int) (fit boundedFit, err error) {
		if fit.Fit, err = f.Solve(ctx, columns[n+k]); err == nil && !run.Fixed() {
			fit.radii, fit.residualRadius, err = f.Radii(ctx, fit.Fit, columns[n+k].Norm(), radii[n+k])
		}
		if err == nil {
			change.Undo(k, fit.X, fit.radii)
		}
		return fit, err
	})
	if err != nil {
		return nil, s.judgeRank(err, run)
	}
	solution := &Solution{Condition: f.ConditionBefore(change)}
	for k, fit := range fits {
		solution.X, solution.Residuals = append(solution.X, fit.X), append(solution.Residuals, fit.Residual.Real())
		if !run.Fixed() {
			s.enclose(run, k, b[k], norms[:n], fit)
		}
	}
	return solution, nil
}

// examine finds what holds at every precision.
func (s *solver) examine(ctx context.Context, columns []kernel.Vec) (err error) {
	s.examined = true
	for _, column := range columns {
		least, greatest := exponentRange(column)
		s.spread = max(s.spread, greatest-least)
	}
	s.supports, err = s.findSupports(ctx)
	return err
}

// judgeRank lets a doubt about the rank call for more bits, as long as those could help.
func (s *solver) judgeRank(err error, run *precision.Run) error {
	const patience = 1000 // digits
	if run.Fixed() || s.supports == nil && int(run.Bits) > int(precision.BitsFor(s.digits+patience))+s.spread {
		return asRankError(err)
	}
	return err
}

// enclose hands the fit of right-hand side k to the precision loop. norms holds
// the lengths of the columns.
func (s *solver) enclose(run *precision.Run, k int, b kernel.Vec, norms []mag.Mag, fit boundedFit) {
	inputs, _ := exponentRange(b)
	if inputs == bigc.ZeroExponent {
		return // every result is exactly 0
	}
	nonzero := support{x: make([]bool, len(norms))}
	if s.supports != nil {
		nonzero = s.supports[k]
	} else {
		inputs -= 2 * s.spread // only its size tells a result from 0, and AᴴA holds products of two entries
	}
	submit := func(known bool, inputs int, z *bigc.Complex, radius mag.Mag) {
		if known {
			run.EncloseNonzero(z, radius)
		} else {
			run.Enclose(inputs, z, radius)
		}
	}
	if b.Len() > len(norms) { // a square system leaves exactly 0
		submit(nonzero.residual, inputs, fit.Residual, fit.residualRadius)
	}
	for j, norm := range norms {
		submit(nonzero.x[j], inputs-int(norm.Exponent()), fit.X[j], fit.radii[j])
	}
}

// exponentRange returns the least and the greatest exponent of the nonzero
// elements of v. If there are none, both are [bigc.ZeroExponent].
func exponentRange(v kernel.Vec) (least, greatest int) {
	least, greatest = -bigc.ZeroExponent, bigc.ZeroExponent
	for i := range v.Len() {
		if e := v.Exponent(i); e != bigc.ZeroExponent {
			least, greatest = min(least, e), max(greatest, e)
		}
	}
	return min(least, greatest), greatest
}
