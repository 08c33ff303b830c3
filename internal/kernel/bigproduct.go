package kernel

// bigMulAdd is [workspace.mulAdd] by math/big, whose product is not truncated.
func (ws *workspace) bigMulAdd(z, w, x, y fixed, k int64) {
	defer ws.restore(ws.mark())
	// Zeros at the end are left out, which makes a product with an integer cheap.
	x, y = x.trimmed(), y.trimmed()
	a, b, c, d := &ws.ints[0], &ws.ints[1], &ws.ints[2], &ws.ints[3]
	re, im, t := &ws.ints[4], &ws.ints[5], &ws.ints[6]
	x.ints(a, b)
	y.ints(c, d)
	re.Mul(a, c)
	t.Mul(b, d)
	if a.Sign()*b.Sign()*c.Sign()*d.Sign() == 0 {
		im.Add(im.Mul(a, d), a.Mul(b, c))
	} else {
		im.Mul(a.Add(a, b), c.Add(c, d))
		im.Sub(im.Sub(im, re), t)
	}
	re.Sub(re, t)

	p := ws.fixed(len(z))
	n := min(len(p), len(x)+len(y))
	clear(p[n:])
	p[:n].setInts(re, im, len(x)+len(y)-n)
	z.add(w, p, k)
}

func (f fixed) trimmed() fixed {
	for len(f) > 1 && f[len(f)-1] == (limb{}) {
		f = f[:len(f)-1]
	}
	return f
}
