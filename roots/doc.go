// Package roots finds all the zeros of a polynomial at once, by the
// Ehrlich–Aberth iteration.
//
// [Find] takes exact coefficients, and gives every root to the digits asked
// for, with its multiplicity and a disc that is proved to hold it. It needs no
// starting values and has no settings.
//
// [Aberth] takes a function for the Newton quotient p/p′, starting values and a
// working precision. It suits a polynomial that is better evaluated by a
// recurrence than from its coefficients.
//
// # The method of Find
//
//  1. If the coefficients are rational, multiple roots are split off exactly (search.go).
//  2. The starts lie on one circle for each edge of the Newton polygon (polygon.go).
//  3. The long approach runs in float64, on Lagrange's form of the polynomial (secular.go).
//  4. The iteration (iterates.go) then gives each root the precision that it needs (solver.go).
//  5. Points that close in on a cluster, as they do only slowly, are restarted at it (cluster.go).
//  6. A Gershgorin disc is put about each final point (enclose.go).
//
// The proof, in docs/proofs/roots.md, rests only on the first step and the last.
package roots
