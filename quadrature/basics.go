package quadrature

import (
	"github.com/szego/szego/bigc"
	"github.com/szego/szego/opuc"
)

// The names in this file let a program integrate samples with no other import.

// A Measure is a positive measure on the unit circle. Package [opuc] has more ways to make one.
type Measure = opuc.Measure

// ParseMeasure returns a named measure, such as "rogers-szego:q=0.8". It is [opuc.Parse].
func ParseMeasure(spec string) (Measure, error) { return opuc.Parse(spec) }

// An Accuracy is a number of correct digits, or a working precision.
type Accuracy = bigc.Accuracy

// Digits asks for n correct significant digits of every value, or an error.
func Digits(n int) Accuracy { return bigc.Digits(n) }

// Bits asks for whatever a working precision of n bits gives.
func Bits(n uint) Accuracy { return bigc.Bits(n) }
