package householder

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/kernel"
	"github.com/szego/szego/internal/arith/mag"
)

// Condition estimates the condition number in the 2-norm of A with its columns
// scaled to length 1, on which the accuracy of a solution depends. The estimate
// is low, if anything, and seldom by more than a factor of 2.
func (f *QR) Condition() *big.Float { return f.ConditionBefore(Substitution{}) }

// ConditionBefore is [QR.Condition] for the matrix that a substitution turned into A.
func (f *QR) ConditionBefore(s Substitution) *big.Float {
	t := triangle{columns: f.columns, norms: kernel.New(len(f.columns), f.prec), scratch: kernel.New(2, f.prec)}
	order := make([]int, len(f.columns))
	for k, c := range f.columns {
		norm := c.norm
		order[k] = c.index
		if s.norms != nil {
			norm = s.norms[c.index]
		}
		t.norms.Set(k, new(bigc.Complex).SetParts(norm.Big(), nil))
	}
	for _, step := range s.steps {
		t.steps = append(t.steps, elimination{slices.Index(order, step.pivot), step.multiples.Pick(order)})
	}
	return t.largestGain(t.times, t.adjointTimes).Mul(t.largestGain(t.solve, t.adjointSolve)).Big()
}

// A triangle is the matrix T = R·S⁻¹·diag(norms)⁻¹, for the product S of the steps. Its operations work in place.
type triangle struct {
	columns        []*column
	steps          []elimination
	norms, scratch kernel.Vec
}

// shear multiplies y by a step, if op subtracts, or by its inverse, if op adds.
func (t triangle) shear(y kernel.Vec, step elimination, op func(v, x, y kernel.Vec)) {
	t.scratch.Elem(0).Dot(step.multiples.Mid, y)
	op(y.Elem(step.pivot), y.Elem(step.pivot), t.scratch.Elem(0))
}

// adjointShear is [triangle.shear] for the adjoint.
func (t triangle) adjointShear(y kernel.Vec, step elimination, op func(v, x, y kernel.Vec)) {
	change := kernel.New(y.Len(), y.Prec())
	change.Conj(step.multiples.Mid)
	change.Mul(change, y.Elem(step.pivot))
	op(y, y, change)
}

// largestGain estimates the 2-norm of a linear map by the power method.
func (t triangle) largestGain(apply, adjoint func(y kernel.Vec)) mag.Mag {
	const rounds = 3
	random := rand.New(rand.NewPCG(1, 1))
	y := kernel.New(t.norms.Len(), t.norms.Prec())
	for k := range y.Len() {
		y.Set(k, new(bigc.Complex).SetComplex128(complex(random.Float64()-0.5, random.Float64()-0.5)))
	}
	var gain mag.Mag
	for _, step := range slices.Repeat([]func(kernel.Vec){apply, adjoint}, rounds) {
		before, exp := y.Norm().Frexp()
		y.Ldexp(y, -int(exp))
		step(y)
		gain = y.Norm().Quo(mag.Float(before))
	}
	return gain
}

func (t triangle) times(y kernel.Vec) {
	y.Quo(y, t.norms)
	for _, step := range t.steps {
		t.shear(y, step, kernel.Vec.Add)
	}
	for k, c := range t.columns {
		yk, above := y.Elem(k), y.Slice(0, k)
		if k > 0 {
			above.MulAdd(c.Slice(0, k), yk, above)
		}
		yk.Mul(yk, c.diagonal)
	}
}

func (t triangle) solve(y kernel.Vec) {
	for k := range slices.Backward(t.columns) {
		t.columns[k].substitute(k, y)
	}
	for _, step := range slices.Backward(t.steps) {
		t.shear(y, step, kernel.Vec.Sub)
	}
	y.Mul(y, t.norms)
}

func (t triangle) adjointTimes(y kernel.Vec) {
	for k := range slices.Backward(t.columns) {
		diagonal, rest := t.adjointRow(k, y)
		y.Elem(k).MulAdd(y.Elem(k), diagonal, rest)
	}
	for _, step := range slices.Backward(t.steps) {
		t.adjointShear(y, step, kernel.Vec.Add)
	}
	y.Quo(y, t.norms)
}

func (t triangle) adjointSolve(y kernel.Vec) {
	y.Mul(y, t.norms)
	for _, step := range t.steps {
		t.adjointShear(y, step, kernel.Vec.Sub)
	}
	for k := range t.columns {
		diagonal, rest := t.adjointRow(k, y)
		rest.Sub(y.Elem(k), rest)
		y.Elem(k).Quo(rest, diagonal)
	}
}

// adjointRow returns the diagonal entry in row k of Rᴴ, and the product of the rest of that row with y.
func (t triangle) adjointRow(k int, y kernel.Vec) (diagonal, rest kernel.Vec) {
	diagonal, rest = t.scratch.Elem(0), t.scratch.Elem(1)
	diagonal.Conj(t.columns[k].diagonal)
	rest.DotConj(t.columns[k].Slice(0, k), y.Slice(0, k))
	return diagonal, rest
}
