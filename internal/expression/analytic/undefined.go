package analytic

// The searches here only choose between two refusals, or between a refusal and sampling.

// DividesByZero reports whether n has a divisor that is 0 all along s, or takes the logarithm of such a part.
func (s *Segment) DividesByZero(n *Node) bool {
	isZero := func(x *Node) bool { return s.real.at(x).box.IsZero() }
	return s.hasPart(n, func(n *Node) bool {
		return n.op == opQuo && isZero(n.y) || (n.op == opLog || n.op == opPow) && isZero(n.x)
	})
}

// HasUnderflow reports whether n has a constant that is too small to be told from 0. Samples would see it as 0,
// and so miss that e^(−10^10)/θ has no integral.
func (s *Segment) HasUnderflow(n *Node) bool {
	return s.hasPart(n, func(n *Node) bool { return n.op == opConstant && n.constant.box.Least.IsZero() })
}

// hasPart reports whether a part of n that counts on s has a property.
func (s *Segment) hasPart(n *Node, property func(*Node) bool) bool {
	for part := range s.parts(n) {
		if property(part) {
			return true
		}
	}
	return false
}
