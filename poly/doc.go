// Package poly does arithmetic on polynomials with arbitrary-precision complex
// coefficients, and computes q-binomial coefficients and discrete Fourier
// transforms.
//
// Every function takes a working precision in bits, returns fresh values of
// that precision, and changes no argument. Arguments must be finite. Where
// terms cancel, an error is small beside the terms, not beside the result.
package poly
