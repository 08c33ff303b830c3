// Gen writes the AVX-512 IFMA assembly of package kernel. It is a module of its
// own so that avo stays out of the library's dependencies.
//
// Each routine follows the method of the portable back end that it is named for.
// None is specialised to a number of limbs: the loop over a column of a product
// already keeps the multipliers busy.
package main

import "github.com/mmcloughlin/avo/build"

func main() {
	routines()
	build.Generate()
}

func routines() {
	build.ConstraintExpr("!purego")
	spread()
	add("addIFMA", plus)
	add("subIFMA", minus)
	mul()
	mulAdd("mulAddIFMA", plus)
	mulAdd("mulSubIFMA", minus)
	largest()
	dot("dotIFMA", plus)
	dot("dotConjIFMA", minus)
	advance()
}
