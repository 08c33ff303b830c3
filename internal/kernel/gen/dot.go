package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func largest() {
	declare("largestIFMA", "func(count int, x, y matrix) int64")
	r, most := new(routine), zero()
	r.eachBlock(func() {
		VPMAXSQ(sum(r.exponents("x"), r.exponents("y")), most, most)
	})
	Store(fold(VPMAXSQ, most), ReturnIndex(0))
	finish()
}

// fold combines the lanes of v, and spoils it.
func fold(instruction func(...Op), v VecVirtual) Register {
	for distance := lanes / 2; distance > 0; distance /= 2 {
		turned := ZMM()
		VALIGNQ(U8(distance), v, v, turned)
		instruction(turned, v, v)
	}
	x := GP64()
	VMOVQ(v.AsX(), x)
	return x
}

// dot keeps an exact sum in each lane. imSign is that of the imaginary part of x.
func dot(name string, imSign sign) {
	r := newRoutine(name, "sum *int64, x, y matrix, scale int64", slots)
	eachLimb := func(body func(row Register)) {
		row, left := copyOf(r.scratch), param("limbs")
		loop := here("sum")
		body(row)
		ADDQ(U32(r.pitch), row)
		DECQ(left)
		JGE(loop)
	}
	eachLimb(func(row Register) {
		for part := range 2 {
			VMOVDQU64(zero(), slotSum.part(row, part))
		}
	})

	scale := broadcast(param("scale"))
	r.eachBlock(func() {
		r.load(slotY, r.inMatrix("y"), "limbs")
		r.loadShifted(slotX, r.inMatrix("x"), "limbs", difference(scale, sum(r.exponents("x"), r.exponents("y"))))
		product{routine: r, limbs: "limbs", exact: true, outputs: slotOutputs(slotSum, slotSum, slotX, imSign, slotY)}.emit()
	})

	Comment("Add up the lanes")
	total := param("sum")
	eachLimb(func(row Register) {
		for part := range 2 {
			ADDQ(fold(VPADDQ, fetch(slotSum.part(row, part))), Mem{Base: total})
			ADDQ(U8(wordBytes), total)
		}
	})
	finish()
}
