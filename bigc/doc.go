// Package bigc implements arbitrary-precision complex numbers in the manner of
// math/big, with elementary functions, exact angles, and exact parsing.
//
//	z := bigc.New(256).SetComplex128(1 + 2i)
//	z.Exp(z).Mul(z, z)
//	fmt.Printf("%.50g\n", z)
//
// A [Complex] is a floating-point value. A [Rat], an [Angle] and any other
// [Number] is exact, and can be approximated to whatever precision a computation
// turns out to need. An [Accuracy] is how the other packages of this module are
// told what is wanted.
//
// # Accuracy
//
// Arithmetic rounds each part of its result correctly, to nearest with ties to
// even. The elementary functions are within one unit in the last place (ulp) of
// each part, however small that part is beside the other: log|z| keeps its digits
// next to the unit circle, and so does sin 10^22. Both take operands as exact.
// Neither is slowed by a gap between exponents.
//
// Branch cuts and the signs of zeros are those of C99 and GNU MPC. On a cut, the
// sign of a zero part says which side is meant.
//
// # Overflow and undefined results
//
// A part whose exponent leaves the range of a [big.Float], about 10^±646,000,000,
// becomes ±Inf or ±0. An intermediate result never does. There is no NaN: as in
// math/big, a method whose result is undefined, such as 0/0, panics with
// [big.ErrNaN], and leaves its receiver valid but unspecified.
//
// A number is too large to be an angle if it is infinite or above 2^4194304
// (about 10^1262611), since reducing it would take that many bits of π. Its sine
// and cosine count as undefined, so the call panics at once instead of hanging.
//
// # Concurrency
//
// Any number of goroutines may read a value that none is writing. There is no
// global precision, and no result depends on what was computed before it.
package bigc
