package householder

import (
	"context"
	"math"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/ballvec"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/base/parallel"
)

// A few rows that are far heavier than the rest, as constraints are, make a problem stiff: its columns are all but
// parallel, and the bounds lose twice the bits of that ratio. Gaussian elimination on the columns leaves each such
// row in one of them, with exact zeros in the rest. That only changes the unknowns, and the new problem is not stiff.

// StiffBits is by how many bits a row must outweigh the rest to be eliminated.
const StiffBits = 64

// A Substitution is the change of unknowns that [Unstiffen] made. The zero value changes nothing.
type Substitution struct {
	steps []elimination
	norms []mag.Mag // of the columns of A before it
}

// An elimination takes multiples of the pivot column from the other columns of [A B].
type elimination struct {
	pivot     int
	multiples ballvec.Vec
}

// Unstiffen eliminates the heavy rows of [A B], of which A has n columns, if there are any. Each entry is within
// relative times its modulus of the true one. It replaces the columns, and the radii that bound their errors.
func Unstiffen(
	ctx context.Context, columns []kernel.Vec, radii []mag.Mag, n int, relative mag.Mag,
) (s Substitution, err error) {
	levels, rows := heavyRows(columns[:n])
	if len(rows) == 0 {
		return s, nil
	}
	f := ballvec.Format{Prec: columns[0].Prec(), Bounded: true}
	discs, free := make([]ballvec.Vec, len(columns)), slices.Repeat([]bool{true}, len(columns))
	for j, column := range columns {
		discs[j], s.norms = f.Around(clone(column), mag.Mag{}), append(s.norms, column.Norm())
		for i := range column.Len() {
			discs[j].Widen(i, column.Mag(i).Mul(relative))
		}
	}
	s.norms = s.norms[:n]
	for len(rows) > 0 {
		row, pivot, found := largestEntry(discs[:n], levels, rows, free)
		if !found {
			break
		}
		step := elimination{pivot, f.New(len(columns))}
		free[pivot], rows = false, slices.DeleteFunc(rows, func(i int) bool { return i == row })
		if err := step.apply(ctx, discs, row, free); err != nil {
			return s, err
		}
		s.steps = append(s.steps, step)
	}
	for j, column := range discs {
		_, radius := column.Norm2()
		columns[j], radii[j] = column.Mid, radius.Add(mag.Pow2(-pivotExponent)) // which covers an underflow in a fit
	}
	return s, nil
}

// apply sets the multiples that clear a row of the free columns, and takes them.
func (e elimination) apply(ctx context.Context, columns []ballvec.Vec, row int, free []bool) error {
	for j, column := range columns {
		if free[j] {
			e.multiples.Elem(j).Copy(column.Elem(row))
		}
	}
	if err := e.multiples.Quo(e.multiples, columns[e.pivot].Elem(row)); err != nil {
		return err
	}
	return parallel.For(ctx, len(columns), 1, func(j, _ int) error {
		if column := columns[j]; free[j] {
			column.MulSub(columns[e.pivot], e.multiples.Elem(j), column)
			column.Elem(row).Copy(column.Format().New(1)) // which the true multiple makes exactly 0
		}
		return nil
	})
}

// heavyRows returns the median exponent of each column, and the rows that exceed those by
// far more than any other row does. There are none if they would outnumber the columns.
func heavyRows(columns []kernel.Vec) (levels []int64, rows []int) {
	excess := slices.Repeat([]int64{math.MinInt32}, columns[0].Len())
	for _, c := range columns {
		var exponents []int64
		for i := range c.Len() {
			if e := c.Exponent(i); e != bigc.ZeroExponent {
				exponents = append(exponents, int64(e))
			}
		}
		if len(exponents) == 0 {
			return nil, nil
		}
		slices.Sort(exponents)
		level := exponents[(len(exponents)-1)/2]
		for i := range excess {
			excess[i] = max(excess[i], int64(c.Exponent(i))-level)
		}
		levels = append(levels, level)
	}
	order := largestFirst(excess)
	for count := min(len(columns), len(order)-1); count > 0; count-- {
		if excess[order[count-1]]-excess[order[count]] > StiffBits {
			return levels, order[:count]
		}
	}
	return nil, nil
}

// largestEntry returns the pivot among some rows and the free columns: the entry that
// most exceeds its level, of those that are known to several bits.
func largestEntry(columns []ballvec.Vec, levels []int64, rows []int, free []bool) (row, column int, found bool) {
	const knownBits = 16
	var largest mag.Mag
	for j, c := range columns {
		for _, i := range rows {
			size := c.Mid.MagDown(i)
			if free[j] && c.Radius(i).Less(size.Rounding(knownBits)) && largest.Less(size.Ldexp(-levels[j])) {
				row, column, largest = i, j, size.Ldexp(-levels[j])
			}
		}
	}
	return row, column, !largest.IsZero()
}

// Undo takes the solution for right-hand side k, and its radii, from the new unknowns to the old, in place.
func (s Substitution) Undo(k int, x []*bigc.Complex, radii []mag.Mag) {
	if len(s.steps) == 0 {
		return
	}
	// With −1 for its right-hand side, y combines the columns into the residual.
	f := s.steps[0].multiples.Format()
	y := f.New(s.steps[0].multiples.Len())
	for j := range x {
		y.Set(j, x[j], radii[j])
	}
	y.Elem(len(x) + k).Neg(f.Ones(1))
	for _, step := range slices.Backward(s.steps) {
		y.Elem(step.pivot).Sub(y.Elem(step.pivot), ballvec.Dot(step.multiples, y))
	}
	for _, step := range s.steps {
		x[step.pivot], radii[step.pivot] = y.At(step.pivot)
	}
}
