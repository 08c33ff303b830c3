// Package analytic bounds a function of the angle θ on a segment of the real line,
// and its analytic continuation on a rectangle about that segment.
//
// # The idea
//
// The error of Gauss's rule on a segment is bounded by the size of the integrand on an
// ellipse about it, provided that the integrand is analytic there. A function with abs,
// conj or heaviside in it is analytic nowhere as it is written. But on a segment where
// g stays positive, abs(g) is just g, and heaviside(g) is 1. And conj(g(θ)) agrees, for
// real θ, with the analytic function conj(g(conj θ)). So the work has two steps:
//
//  1. A real pass encloses every part of the function on the segment, and decides each
//     jump, kink and branch cut from the signs that it finds. If all are decided, and no
//     divisor or radicand reaches 0, the function is called smooth there.
//  2. A continued pass keeps those decisions, and encloses the parts on a rectangle.
//
// A segment that is not smooth is split by the integrator, until the part that holds
// the trouble is short enough to be left out.
//
// # An example
//
// Take f = abs(cos θ − 0.3) on [1, 2]. The real pass finds cos θ in [−0.42, 0.55], so
// g = cos θ − 0.3 is in [−0.72, 0.25]. Its sign is undecided, and f is not smooth.
// [Segment.Isolate] sees that g′ < 0, finds the zero 1.2661… by Newton's method, and cuts
// out a sliver about it. On the part to the right of that, f is −g. [Segment.Bound] then
// encloses 0.3 − cos θ on a rectangle, which may well reach past the kink: it bounds the
// continuation of this part, and not f. [Segment.Nodes] gives the values for the rule.
//
// # Symbols
//
//	[Node]     a function of θ, made of a few operations on others
//	[Graph]    a set of nodes, which holds each part that they share once
//	[Segment]  an interval of angles, and what is known on it
//	box        a rectangle with bounds on the modulus, of about 45 bits (package interval)
//	pass       the boxes of all nodes on one set of angles
//	order      how many more derivatives a pass may take to narrow a box
//	depth      how many bits below 1 the width of a segment is
//	real       of a pass (Segment.real): on the real axis, where it decides the branches;
//	           of a node (Node.real): by its form, for every θ; of a box: on this set
//	t          the distance from an end of the segment, or from a zero of a part
//
// # Where to start
//
// Every question about a segment goes through Segment.study to pass.at, which remembers
// the box of each node. It gets that from pass.evaluate (rules.go), and then narrows it.
// view.go and series.go are what package asymptotic needs to rewrite a graph.
//
// # Where boxes are not enough
//
// A box forgets that two operands move together, and has few bits. Each of these
// recovers something that is lost so:
//
//	pass.go      1 − cos θ next to 0: the mean value form, about a centre of any precision
//	vanish.go    Im(e^z·e^(1/z)), which is 0 but whose box is not: a proof
//	germ.go      sin(t)/t, which is bounded: each part as a power of t times a box
//	mass.go      log(cos θ − 0.3), which is unbounded but integrable
//	crossing.go  where θ·cos θ = −1, which has no closed form: an exact angle all the same
//	factor.go    e^u/(1 + e^u) for a huge u: the exponents cancel first
//	prune.go     a term that is tiny on the segment and huge beside it: it is dropped
//
// docs/proofs/expressions.md has the argument for each.
package analytic
