package analytic

func (g *Graph) apply(o op, x, y *Node) *Node {
	n, _ := g.node(form{op: o, x: x, y: y})
	return n
}

// through returns the node of a function of x that needs the help of another.
func (g *Graph) through(o op, x, y, via *Node) *Node {
	n := g.apply(o, x, y)
	n.via = via
	return n
}

// linear returns conj x, re x or im x.
func (g *Graph) linear(o op, x *Node) *Node {
	switch {
	case x.real && o == opIm:
		return g.Zero
	case x.real:
		return x
	case o == opIm && x.op == opMul && x.x == g.I && x.y.real:
		return x.y
	}
	return g.apply(o, x, nil)
}

// Add returns x + y.
func (g *Graph) Add(x, y *Node) *Node {
	switch {
	case x == g.Zero:
		return y
	case y == g.Zero:
		return x
	case y.id < x.id:
		x, y = y, x
	}
	return g.apply(opAdd, x, y)
}

// Sub returns x − y.
func (g *Graph) Sub(x, y *Node) *Node {
	switch y {
	case g.Zero:
		return x
	case x:
		return g.Zero
	}
	// 1 − sin² x only touches 0, which no range can show. As cos² x, it plainly does.
	if x == g.One && y.op == opPowInt && y.k == 2 {
		switch y.x.op {
		case opSin:
			return g.PowInt(g.Cos(y.x.x), 2)
		case opCos:
			return g.PowInt(g.Sin(y.x.x), 2)
		case opSub: // tanh is 1 − w for w = 2/(1 + E), and 1 − tanh² = w²·E does not cancel
			if w := y.x.y; y.x.x == g.One && w.op == opQuo && w.x == g.Int(2) && w.y.op == opAdd && w.y.x == g.One {
				return g.Mul(g.PowInt(w, 2), w.y.y)
			}
		}
	}
	return g.apply(opSub, x, y)
}

// Neg returns −x.
func (g *Graph) Neg(x *Node) *Node { return g.Sub(g.Zero, x) }

// Mul returns x·y.
func (g *Graph) Mul(x, y *Node) *Node {
	switch {
	case x == g.Zero, y == g.One:
		return x
	case y == g.Zero, x == g.One:
		return y
	case x == y:
		return g.PowInt(x, 2)
	case y.id < x.id:
		x, y = y, x
	}
	return g.apply(opMul, x, y)
}

// Quo returns x/y.
func (g *Graph) Quo(x, y *Node) *Node {
	if x == g.Zero || y == g.One {
		return x
	}
	return g.apply(opQuo, x, y)
}

// PowInt returns x^k.
func (g *Graph) PowInt(x *Node, k int) *Node {
	switch {
	case k == 0:
		return g.One
	case k == 1:
		return x
	case k < 0:
		return g.Quo(g.One, g.PowInt(x, -k))
	case x == g.Zero:
		return x
	case k%2 == 0 && x.op == opSub && x.x == g.Zero:
		return g.PowInt(x.y, k)
	case k%2 == 0 && x.op == opAbs && x.x.real:
		return g.PowInt(x.x, k)
	case k%2 == 0 && x.op == opAbs: // smooth where abs is not
		return g.PowInt(g.Add(g.PowInt(g.Re(x.x), 2), g.PowInt(g.Im(x.x), 2)), k/2)
	}
	n, _ := g.node(form{op: opPowInt, x: x, k: k})
	return n
}

// Pow returns the principal power e^(y·log x).
func (g *Graph) Pow(x, y *Node) *Node {
	power := g.Exp(g.Mul(y, g.Log(x)))
	if y.op != opConstant || !y.constant.box.IsReal() {
		return power
	}
	return g.through(opPow, x, y, power)
}

// Exp returns e^x.
func (g *Graph) Exp(x *Node) *Node { return g.apply(opExp, x, nil) }

// Log returns the principal logarithm of x.
func (g *Graph) Log(x *Node) *Node {
	log := g.through(opLog, x, nil, g.Im(x))
	if x.unimodular { // no box would show that its real part is 0
		return g.Mul(g.I, g.apply(opIm, log, nil))
	}
	return log
}

// Sqrt returns the principal square root of x.
func (g *Graph) Sqrt(x *Node) *Node {
	if x.op == opPowInt && x.k == 2 && x.x.real { // a kink is far cheaper than a branch point
		return g.Abs(x.x)
	}
	return g.through(opSqrt, x, nil, g.Im(x))
}

// TwinnedSum returns a + b, given that a² − b² = 1. Where the sum cancels, it is taken as 1/(a − b).
func (g *Graph) TwinnedSum(a, b *Node) *Node {
	sum := g.Add(a, b)
	if a != g.Zero && b != g.Zero {
		sum.twin = g.Quo(g.One, g.Sub(a, b))
	}
	return sum
}

// Sin returns sin x.
func (g *Graph) Sin(x *Node) *Node { return g.through(opSin, x, nil, g.Exp(g.Mul(g.I, x))) }

// Cos returns cos x.
func (g *Graph) Cos(x *Node) *Node { return g.through(opCos, x, nil, g.Exp(g.Mul(g.I, x))) }

// Conj returns the conjugate of x.
func (g *Graph) Conj(x *Node) *Node { return g.linear(opConj, x) }

// Re returns the real part of x.
func (g *Graph) Re(x *Node) *Node { return g.linear(opRe, x) }

// Im returns the imaginary part of x.
func (g *Graph) Im(x *Node) *Node { return g.linear(opIm, x) }

// Abs returns |x|.
func (g *Graph) Abs(x *Node) *Node {
	if x.unimodular {
		return g.One
	}
	return g.apply(opAbs, x, nil)
}

// Unit returns x/|x|, or 0 where x is 0.
func (g *Graph) Unit(x *Node) *Node { return g.apply(opUnit, x, nil) }

// Step returns 0, 1/2 or 1 as the real x is negative, 0 or positive.
func (g *Graph) Step(x *Node) *Node { return g.through(opStep, x, nil, g.Re(x)) }

// choosesAForm marks a step between two forms of one function. Its value at a single point cannot matter.
const choosesAForm = 1

// WhereReal returns a function of x in one form on the arcs where x is real, and in another elsewhere.
// The two must agree wherever x is real.
func (g *Graph) WhereReal(x, onReals, elsewhere *Node) *Node {
	square := g.PowInt(g.Im(x), 2)
	if square == g.Zero {
		return onReals
	}
	step, _ := g.node(form{op: opStep, x: square, k: choosesAForm})
	step.via = square
	// It is 1/2 or 1. Steps of that are exactly 0 and 1, as a rounded 2·step − 1 would not be.
	above := g.Sub(step, g.Quo(g.Int(3), g.Int(4)))
	return g.Add(g.Mul(onReals, g.Step(g.Neg(above))), g.Mul(elsewhere, g.Step(above)))
}

// derivative returns dn/dθ, where n is smooth. If by is not nil, it returns the
// derivative in the value of that node instead, at a fixed θ.
func (g *Graph) derivative(n, by *Node) *Node {
	key := [2]*Node{n, by}
	if _, known := g.derivatives[key]; !known {
		g.derivatives[key] = g.differentiate(n, by)
	}
	return g.derivatives[key]
}

func (g *Graph) differentiate(n, by *Node) *Node {
	switch {
	case n == by, n.op == opAngle && by == nil:
		return g.One
	case n.x == nil, n.op == opStep:
		return g.Zero
	}
	x, dx := n.x, g.derivative(n.x, by)
	switch n.op {
	case opAdd:
		return g.Add(dx, g.derivative(n.y, by))
	case opSub:
		return g.Sub(dx, g.derivative(n.y, by))
	case opMul:
		return g.Add(g.Mul(dx, n.y), g.Mul(x, g.derivative(n.y, by)))
	case opQuo:
		return g.Quo(g.Sub(dx, g.Mul(n, g.derivative(n.y, by))), n.y)
	case opPowInt:
		return g.Mul(g.Mul(g.Int(n.k), dx), g.PowInt(x, n.k-1))
	case opPow:
		return g.derivative(n.via, by)
	case opExp:
		return g.Mul(n, dx)
	case opLog:
		return g.Quo(dx, x)
	case opSqrt:
		return g.Quo(dx, g.Add(n, n))
	case opSin:
		return g.Mul(g.Cos(x), dx)
	case opCos:
		return g.Neg(g.Mul(g.Sin(x), dx))
	case opSeries:
		return g.Mul(g.Series(n.series.derivative(), x), dx)
	case opAbs:
		return g.Re(g.Mul(g.Conj(g.Unit(x)), dx))
	case opUnit:
		return g.Mul(g.Mul(g.I, n), g.Im(g.Quo(dx, x)))
	}
	return g.linear(n.op, dx)
}

// crowded reports whether the graph is too large to take more than first derivatives.
func (g *Graph) crowded() bool { return len(g.nodes) > 1<<14 }
