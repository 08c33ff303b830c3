// Package asymptotic rewrites a function next to a singular point, or towards infinity, so
// that its integral there can be bounded, and summed with no loss of digits.
//
// # The idea
//
// A [Path] moves the point to v = ∞, as x = a + e^−v does for the point a. There each part
// of the function is written as
//
//	e^scale · unit.
//
// The scale is a real sum such as −v/4 + log v, and holds all that grows or decays. The unit
// is what is left. It is meant to stay bounded, and it often tends to a constant, its limit.
// The scales of a product add up. A sum takes the greater scale, and the other term joins the
// unit. If two limits cancel, the sum is made again from the rests, unit − limit, each of which
// is rewritten in the same way. Functions give their rests by the remainders of their Taylor
// series, as in e^s − 1 = s·(1 + s/2 + …). So nothing in the result cancels at v = ∞.
//
// Gruntz finds limits in much this way ("On computing limits in a symbolic manipulation
// system", 1996). Here every step is an identity, and no term is left out. Which scale is the
// greater is only a guess: a wrong one leaves a unit with no bound, and never a wrong value.
// A few identities need a condition, such as a sign. Interval arithmetic on a ray v ≥ V checks
// those, and also bounds the result.
//
// # An example
//
// Take f = log(x)/√(1 − cos x) at 0, with x = t = e^−v and |dx| = e^−v dv.
//
//	part            scale           unit            limit
//	x               −v              1               1
//	log x           log v           −1              −1
//	cos x           0               cos t           1, with the rest t²·C(t²), C(s) = −1/2 + s/24 − …
//	1 − cos x       −2v             −C(t²)          1/2, since the limits 1 and −1 cancel
//	√(1 − cos x)    −v              √(−C(t²))       √(1/2)
//	f·|dx/dv|       log v           −1/√(−C(t²))    −√2
//
// The last scale does not fall and the unit has a limit, so the integral diverges. With x^0.9
// in place of the root, the scale is −v/10 + log v. Then v²·|f dx/dv| has a bound B on v ≥ V for a
// large V, and the integral past V is at most B/V. The function is smooth in v, so a few panels
// sum it up to V.
//
// # The files
//
// Start at [New], which calls rewriter.apply for each node. The rules are in form.go, elementary.go
// and parts.go. Most scales are sums over the tower v, log v, log log v, … of scale.go. Every guess
// is made on the far ray v ≥ 2^(2^30), where what tends to a limit has all but reached it.
//
// A function such as sin(v)/v decays too slowly for any bound on its modulus. waves.go splits it
// into terms g(v)·e^(iωv), and [Contours] takes each off the real axis, where it decays at once.
// If it is no such sum, as |sin v|/v² is not, it may still have [Periods].
//
// docs/proofs/integrals.md has the identities and the bounds.
package asymptotic
