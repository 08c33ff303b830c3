package bigc_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/szego/szego/bigc"
)

func Example() {
	i := bigc.New(200).SetComplex128(1i)
	fmt.Printf("%.40g\n", new(bigc.Complex).Pow(i, i))
	// Output: (0.2078795763507619085469556198349787700339+0i)
}

func ExampleComplex_Sqrt() {
	z := bigc.New(64).SetInt64(-4)
	fmt.Println(new(bigc.Complex).Sqrt(z))
	fmt.Println(new(bigc.Complex).Sqrt(z.Conj(z))) // −4 − 0i is below the cut
	// Output:
	// (0+2i)
	// (0-2i)
}

func ExampleComplex_RootOfUnity() {
	for k := range int64(4) {
		fmt.Printf("%.25f\n", bigc.New(100).RootOfUnity(k, 12))
	}
	// Output:
	// (1.0000000000000000000000000+0.0000000000000000000000000i)
	// (0.8660254037844386467637232+0.5000000000000000000000000i)
	// (0.5000000000000000000000000+0.8660254037844386467637232i)
	// (0.0000000000000000000000000+1.0000000000000000000000000i)
}

func ExampleComplex_MarshalJSON() {
	data, err := json.Marshal(new(bigc.Complex).SetComplex128(0.1 - 2i))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output: {"re":"0.1","im":"-2","prec":53}
}

func ExampleAngle() {
	theta := bigc.PiTimes(1, 6).Sub(bigc.PiTimes(2, 3)).Reduce()
	fmt.Println(theta, bigc.New(100).Cis(theta))
	// Output: 3*pi/2 (0-1i)
}

func ExampleParseRat() {
	x, err := bigc.ParseRat("0.1 - 7/15i")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v = %.20g\n", x, x.Approx(100))
	// Output: 1/10-7/15i = (0.1-0.46666666666666666667i)
}

func ExamplePi() {
	fmt.Printf("%.50f\n", bigc.Pi(200))
	// Output: 3.14159265358979323846264338327950288419716939937511
}
