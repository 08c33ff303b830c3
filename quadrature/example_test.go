package quadrature_test

import (
	"context"
	"fmt"
	"log"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/opuc"
	"github.com/szego/szego/quadrature"
)

// These are samples of 1 + cos θ, whose integral is 1 + √q.
func Example() {
	mu, err := quadrature.ParseMeasure("rogers-szego:q=0.8")
	if err != nil {
		log.Fatal(err)
	}
	samples := quadrature.FloatSamples([]float64{2, 1.5, 0.5, 0, 0.5, 1.5})
	result, err := quadrature.Integrate(context.Background(), mu, quadrature.Uniform(6), samples, quadrature.Digits(30), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.30g\n", result.Mixed.Value.Real())
	// Output: 1.89442719099991587856366946749
}

// One rule serves many data sets.
func ExampleMixedRule() {
	ctx := context.Background()
	mu, err := quadrature.ParseMeasure("poisson:r=1/2")
	if err != nil {
		log.Fatal(err)
	}
	rule, err := quadrature.MixedRule(ctx, mu, quadrature.Uniform(4), quadrature.Digits(20), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, values := range [][]float64{{3, 3, 3, 3}, {1, 0, -1, 0}} {
		value, err := rule.Apply(ctx, quadrature.FloatSamples(values))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.20f\n", value.Real())
	}
	// Output:
	// 3.00000000000000000000
	// 0.50000000000000000000
}

func ExampleIntegrateSzego() {
	exp := func(z *bigc.Complex, _ bigc.Angle) (*bigc.Complex, error) { return new(bigc.Complex).Exp(z), nil }
	result, err := quadrature.IntegrateSzego(context.Background(), opuc.Lebesgue(), 10, opuc.Anchor{}, exp, quadrature.Digits(20))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.12f, with an error near %.3g\n", result.Szego.Real(), result.ErrorEstimate.Real())
	// Output: 1.000000275573, with an error near -2.76e-07
}
