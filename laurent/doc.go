// Package laurent provides Laurent polynomials, and interpolation by them at
// any distinct nonzero nodes, with any number of derivatives at each.
//
// s conditions determine one member of Λ(−p, s−p−1), the span of z^(−p), …,
// z^(s−p−1). On the unit circle the usual choice is p = ⌊s/2⌋. With values only,
// [Interpolate] gives the Lagrange–Laurent interpolant, and with derivatives the
// Hermite–Laurent one; [Fundamental] gives a member of either basis.
package laurent
