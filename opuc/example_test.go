package opuc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/opuc"
)

func ExampleDescribe() {
	mu, err := opuc.RogersSzego(bigc.NewRat(1, 4))
	if err != nil {
		log.Fatal(err)
	}
	family, err := opuc.Describe(context.Background(), mu, 2, bigc.Angle{}, bigc.Digits(20))
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range family.Szego {
		fmt.Printf("%.20g\n", c.Real())
	}
	// Output:
	// 0.25
	// -0.625
	// 1
}

// cardioid is the measure (1 + cos θ) dθ/2π.
type cardioid struct{}

func (cardioid) Moments(_ context.Context, n int, prec uint) ([]*bigc.Complex, error) {
	moments := make([]*bigc.Complex, n+1)
	for k := range moments {
		moments[k] = bigc.NewRat(max(2-int64(k), 0), 2).Approx(prec)
	}
	return moments, nil
}

// A type needs only its moments to be a Measure.
func ExampleMeasure() {
	delta, err := opuc.Verblunsky(context.Background(), cardioid{}, 3, 100)
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range delta {
		fmt.Printf("%.20g\n", d.Real())
	}
	// Output:
	// -0.5
	// 0.33333333333333333333
	// -0.25
}

func ExampleIntegral() {
	// The Poisson kernel reproduces an analytic function: the integral is e^(1/2).
	mu, err := opuc.Parse("poisson:r=1/2")
	if err != nil {
		log.Fatal(err)
	}
	exp := func(z *bigc.Complex, _ bigc.Angle) (*bigc.Complex, error) { return new(bigc.Complex).Exp(z), nil }
	value, _, err := opuc.Integral(context.Background(), mu, exp, nil, bigc.Digits(30))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.30g\n", value.Real())
	// Output: 1.64872127070012814684865078781
}
