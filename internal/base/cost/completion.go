package cost

// FewZeros returns how many of the zeros of a para-orthogonal polynomial the recurrence can find for less than
// it costs to find them all again. Each takes O(n) operations, as all the others do together, but for logarithms.
// It is 0 for a degree so low that nothing would be saved.
func FewZeros(degree int) int {
	const leastDegree, most, share = 256, 512, 8
	if degree < leastDegree {
		return 0
	}
	return min(most, degree/share)
}

// ByCompletion reports whether it is faster to find some missing zeros by the recurrence than all of them.
// The search for where they are takes every step, and has no use for symmetry.
func (z Zeros) ByCompletion(missing int) bool {
	const handicap = 8
	return missing <= max(FewZeros(z.Degree), z.Terms/handicap)
}

// FewTwisted returns at how many zeros a null vector in balls, which costs as much as
// a hundred zeros in the kernel, is cheaper than finding all the zeros again with more bits.
func FewTwisted(degree int) int { return max(2, degree/64) }
