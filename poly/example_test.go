package poly_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/poly"
)

func ExampleFromRoots() {
	const prec = 128
	number := func(n int64) *bigc.Complex { return bigc.New(prec).SetInt64(n) }

	p, err := poly.FromRoots(context.Background(), []*bigc.Complex{number(1), number(2)}, prec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p)
	fmt.Println(p.Eval(number(10), prec))
	// Output:
	// [(2+0i) (-3+0i) (1+0i)]
	// (72+0i)
}

func ExampleQBinomials() {
	for _, c := range poly.QBinomials(4, big.NewFloat(0.5), 128) {
		fmt.Println(c.Real())
	}
	// Output:
	// 1
	// 1.875
	// 2.1875
	// 1.875
	// 1
}

func ExampleDFT() {
	x := make([]*bigc.Complex, 3)
	for j := range x {
		x[j] = bigc.New(128).SetInt64(int64(j))
	}
	spectrum, err := poly.DFT(context.Background(), x, 128)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.25f\n", spectrum[1])
	// Output: (-1.5000000000000000000000000+0.8660254037844386467637232i)
}
