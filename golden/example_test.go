package golden_test

import (
	"fmt"
	"log"
	"math"

	"github.com/stretchr/testify/assert"

	"github.com/szego/szego/golden"
)

// myMoments is the code under test: μ_0…μ_n of the Rogers–Szegő weight.
func myMoments(q float64, n int) (moments []float64) {
	for k := range n + 1 {
		moments = append(moments, math.Pow(q, float64(k*k)/2))
	}
	return moments
}

// A printer stands in for the *testing.T that an example does not have.
type printer struct{}

func (printer) Errorf(format string, args ...any) { fmt.Printf(format, args...) }

// The file is that of "szego opuc --measure rogers-szego:q=0.5 --n 4 --format json".
func Example_testify() {
	t := printer{}
	file, err := golden.Load("testdata/opuc.json")
	if assert.NoError(t, err) && assert.NoError(t, golden.Compare(file, "moments", 15, myMoments(0.5, 4)...)) {
		fmt.Println("every moment has 15 digits")
	}
	// Output: every moment has 15 digits
}

func ExampleCompare() {
	file, err := golden.Load("testdata/opuc.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(golden.Compare(file, "verblunsky", 12, -0.70710678, 0.5, -0.35355339059327, 0.25))
	// Output:
	// verblunsky differs from the golden file testdata/opuc.json in 1 of 4 values: verblunsky[0] has 8 correct digits, not 12: got -0.70710678, want -0.707106781186547524400844362105
}
