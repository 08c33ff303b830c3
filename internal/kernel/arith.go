package kernel

// Add sets v to x + y.
func (v Vec) Add(x, y Vec) { v.apply(opAdd, x, y, Vec{}) }

// Sub sets v to x − y.
func (v Vec) Sub(x, y Vec) { v.apply(opSub, x, y, Vec{}) }

// Mul sets v to x·y.
func (v Vec) Mul(x, y Vec) { v.apply(opMul, x, y, Vec{}) }

// MulAdd sets v to x·y + w.
func (v Vec) MulAdd(x, y, w Vec) { v.apply(opMulAdd, x, y, w) }

// MulSub sets v to w − x·y.
func (v Vec) MulSub(x, y, w Vec) { v.apply(opMulSub, x, y, w) }

func (v Vec) apply(op operation, x, y, w Vec) {
	ws := acquire()
	ws.apply(op, v, x, y, w)
	ws.release()
}

func (ws *workspace) apply(op operation, z, x, y, w Vec) {
	start := ws.mark()
	if op < opMulAdd {
		w = z // unused
	}
	ws.fit(&x, z.length, z.limbs)
	ws.fit(&y, z.length, z.limbs)
	ws.fit(&w, z.length, z.limbs)
	b, size := backendFor(z.limbs), batch(z.limbs)
	for lo := 0; lo < z.length; lo += size {
		hi := min(lo+size, z.length)
		b.apply(ws, op, z.Slice(lo, hi), x.part(lo, hi), y.part(lo, hi), w.part(lo, hi))
	}
	ws.restore(start)
}

// Butterfly sets a, b to a + t·b, a − t·b, where t is the twiddle.
func Butterfly(a, b, twiddle Vec) {
	ws := acquire()
	defer ws.release()
	turned := ws.vec(a.length, a.limbs)
	ws.apply(opMul, turned, twiddle, b, Vec{})
	ws.apply(opSub, b, a, turned, Vec{})
	ws.apply(opAdd, a, a, turned, Vec{})
}

// Horner evaluates Σ coef[k]·z^k and its derivative at every point; derivative may be the zero Vec.
// With n = coef.Len(), the value's error is at most n·2^−prec·Σ|coef[k]||z|^k, and the
// derivative's at most 2n·2^−prec·Σk|coef[k]||z|^(k−1).
func Horner(value, derivative, coef, points Vec) {
	ws := acquire()
	defer ws.release()
	n, zero := points.length, ws.integer(0, value.limbs)
	p, d := ws.copyOf(zero, n, value.limbs), ws.copyOf(zero, n, value.limbs)
	ws.fit(&points, n, value.limbs)
	for k := coef.length - 1; k >= 0; k-- {
		if derivative.length > 0 {
			ws.apply(opMulAdd, d, d, points, p)
		}
		ws.apply(opMulAdd, p, p, points, coef.Elem(k))
	}
	value.Copy(p)
	if derivative.length > 0 {
		derivative.Copy(d)
	}
}
