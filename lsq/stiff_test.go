package lsq

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/numtest"
	"github.com/szego/szego/internal/arith/precision"
)

// stiffProblem returns a complex problem in which up to n rows, some of them sparse, are 10^40 or more times the rest.
func stiffProblem(random *rand.Rand) Problem {
	n := 2 + random.IntN(3)
	m, heavy := 2*n+2+random.IntN(3), 1+random.IntN(n)
	p := Problem{A: make([][]bigc.Number, m), B: make([][]bigc.Number, 2)}
	for i, rank := range random.Perm(m) {
		scale := bigc.NewRat(1, 7)
		if rank < heavy {
			scale = numtest.Rat(fmt.Sprint("1e", 40+40*random.IntN(4)))
		}
		for j := range n + len(p.B) {
			x := bigc.NewRat(1+random.Int64N(999), 11)
			x.Im.SetFrac64(random.Int64N(999)-500, 13)
			if x = times(x, scale); rank < heavy && j < rank && j%2 == 0 {
				x = new(bigc.Rat)
			}
			if j < n {
				p.A[i] = append(p.A[i], x)
			} else {
				p.B[j-n] = append(p.B[j-n], x)
			}
		}
	}
	return p
}

func TestHeavyRowsCostNoMoreBits(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 16))
	for range 30 {
		p := stiffProblem(random)
		assertSolves(t, p, plain)
		got, err := Solve(t.Context(), p, bigc.Digits(10))
		require.NoError(t, err)
		assert.Less(t, got.Bits, uint(160))

		// A fixed precision factors the matrix as it is given.
		want, err := Solve(t.Context(), p, bigc.Bits(1200))
		require.NoError(t, err)
		ratio, _ := got.Condition.Quo(got.Condition, want.Condition).Float64()
		assert.InDelta(t, 1.25, ratio, 0.75)
	}
}

func TestEnclosuresHoldAStiffSolution(t *testing.T) {
	var tightness numtest.Tightness
	random, enclosed := rand.New(rand.NewPCG(17, 18)), 0
	for range 40 {
		p := stiffProblem(random)
		p.B = p.B[1:]
		_, enclosures, err := precision.Trial(t.Context(), 24+random.UintN(26), (&solver{Problem: p, digits: 1}).run)
		if errors.Is(err, precision.ErrTooFewBits) {
			continue
		}
		require.NoError(t, err)
		x, square, _ := solveExactly(p, 0)
		tightness.Holds(t, numtest.Z().Sqrt(square.Approx(numtest.Prec)), enclosures[0].Mid, enclosures[0].Radius)
		for j, e := range enclosures[1:] {
			tightness.Holds(t, x[j].Approx(numtest.Prec), e.Mid, e.Radius)
		}
		enclosed++
	}
	assert.Greater(t, enclosed, 30)
	tightness.FailsIfShrunk(t, 12)
}
