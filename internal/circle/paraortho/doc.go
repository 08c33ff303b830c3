// Package paraortho encloses the nodes and weights of a Szegő rule, given the Verblunsky coefficients of a measure.
//
// # The problem
//
// The monic Szegő polynomials obey ρ_k = z·ρ_(k−1) + δ_k·ρ*_(k−1), where |δ_k| < 1 and a star reverses and conjugates
// the coefficients. Putting a β on the circle in place of δ_n gives the para-orthogonal [Polynomial]
// z·ρ_(n−1) + β·ρ*_(n−1). Its n zeros are on the circle, and are the nodes. The weight at a node is 1/Σ|φ_k|², over
// the orthonormal polynomials of degree below n.
//
// # The idea
//
// On the real line, the nodes of a Gauss rule are the eigenvalues of a symmetric tridiagonal matrix, and the weights
// come from its eigenvectors. Such a problem is well understood: Sturm's count isolates the eigenvalues, and a small
// residual proves that one is near. This package turns the problem on the circle into one of that kind.
//
// Choose a reference angle θ0, and write θ = θ0 + 2α, so that α runs over (0, π). Divided by their values at the
// reference, the ρ_k give real functions y_k of α, which obey a three-term recurrence, the split:
//
//	y_k = (2·cos α + b_k·sin α)·y_(k−1) − d_k·y_(k−2),   y_0 = 1,   y_(−1) = 0.
//
// The nodes are the zeros of the last one, y_N. That is the determinant of the symmetric tridiagonal matrix T(α) with
// 2·cos α + b_k·sin α on its diagonal and −√d_k beside it. The weight at a node comes from the unit null vector v of T.
// If every b_k is 0, it is (p_1/2)·v_1²/sin² α.
//
//	N     n − 1 if the reference is itself a node; otherwise n, and β stands in for δ_n
//	ζ_k   z·ρ_(k−1)/ρ*_(k−1) at the reference; the sequence of these is its orbit
//	g_k   δ_k·conj(ζ_k), the coefficient as seen from the reference
//	b_k   2·Im g_k/(1 + Re g_k), which is 0 if the measure is symmetric about the reference
//	p_k   |1 + g_k|²/(1 + Re g_k)
//	d_k   p_k·(2 − p_(k−1)), which is in (0, 4), for k ≥ 2
//	t     tan(α/2), the form in which a point is held, since any t > 0 is exactly on the circle
//
// # An example
//
// Take δ_1 = −1/2 and δ_2 = 0, which is Poisson's measure for r = 1/2, and the rule of 3 nodes through θ0 = 0. There
// every ζ_k is 1. So b_1 = b_2 = 0, p_1 = 1/2, p_2 = 1, d_2 = 3/2, and
//
//	y_1 = 2·cos α,   y_2 = 4·cos² α − 3/2.
//
// The other two nodes have cos² α = 3/8, that is cos θ = −1/4. At each, v = (1, ±1)/√2 and sin² α = 5/8, so the
// weight is 1/5. That leaves 3/5 for the reference. As a check, the rule gives
// ∫ cos θ dμ = 3/5 − (2/5)/4 = 1/2, which is r.
//
// # The steps
//
// [Polynomial.Nodes] (node.go) first tries two shortcuts. If every δ is 0, the nodes are evenly spaced (uniform.go).
// If the odd δ are, the polynomial is one in z², and the period of its nodes is 2. Otherwise solve.go takes four steps.
// Only the first and the last prove anything. The others merely propose points.
//
//  1. split.go and orbit.go enclose b and d.
//  2. starts.go locates the zeros in float64. Where they are too close for that, isolate.go uses Sturm's count.
//  3. refine.go takes them to full precision by Newton's method, with the bits that loss.go expects to lose.
//  4. enclose.go bounds each zero and weight from one last evaluation, or by twisted.go where that is unstable.
//     docs/proofs/zeros.md has the proof.
//
// That is O(n²) operations, or O(n) where δ dies out (tail.go). For many nodes, fast.go asks package transfer, which
// takes O(n log² n) but may miss a few. complete.go finds those by the steps above, at O(n) each, and shows that
// they are not among the others, unless they are just the given ones (given.go). sharpen.go uses it on any few nodes
// that lack bits, and deflate.go on those that a last δ next to the circle disturbs. list.go puts the nodes in order,
// and hands them to the precision loop.
//
// A [Choice] picks β by a node, or by the τ of ρ_n + τ·ρ*_n, which has the same zeros. [Lobatto] and [Choice.Opposed]
// make the polynomials of the other rules.
package paraortho
