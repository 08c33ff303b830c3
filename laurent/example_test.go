package laurent_test

import (
	"context"
	"fmt"
	"log"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/laurent"
)

// The member of Λ(−1, 1) with L(1) = 6, L′(1) = 2 and L(−1) = −2.
func ExampleInterpolate() {
	number := func(n int64) bigc.Number { return bigc.NewRat(n, 1) }
	l, _, err := laurent.Interpolate(context.Background(), []laurent.Condition{
		{Z: number(1), Data: []bigc.Number{number(6), number(2)}},
		{Z: number(-1), Data: []bigc.Number{number(-2)}},
	}, 1, bigc.Digits(20))
	if err != nil {
		log.Fatal(err)
	}
	for j, c := range l.Coef {
		fmt.Printf("z^%d: %.20g\n", l.Low+j, c.Real())
	}
	// Output:
	// z^-1: 1
	// z^0: 2
	// z^1: 3
}
