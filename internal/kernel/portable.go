package kernel

// portable is the back end in plain Go. It defines what the other must compute.
type portable struct{}

func (portable) name() string { return "portable" }

func (portable) apply(ws *workspace, op operation, z, x, y, w Vec) {
	defer ws.restore(ws.mark())
	a, b, sum := ws.fixed(z.limbs), ws.fixed(z.limbs), ws.fixed(z.limbs)
	sign := int64(1)
	if op == opSub || op == opMulSub {
		sign = -1
	}
	for i := range z.length {
		ix, iy, iw := i*x.step(), i*y.step(), i*w.step()
		xExp, yExp := x.words[ix], y.words[iy]
		if op == opAdd || op == opSub {
			scale := max(xExp, yExp) + headroom
			a.load(&x, ix, scale-xExp)
			b.load(&y, iy, scale-yExp)
			sum.add(a, b, sign)
			sum.store(&z, i, scale)
			continue
		}

		exp := xExp + yExp - bias
		scale := exp + headroom
		if op == opMul {
			clear(sum)
		} else {
			scale = max(exp, w.words[iw]) + headroom
			sum.load(&w, iw, scale-w.words[iw])
		}
		a.load(&x, ix, scale-exp)
		if iy == i { // or y is broadcast, and already loaded
			b.load(&y, iy, 0)
		}
		ws.mulAdd(sum, sum, a, b, sign, false)
		sum.store(&z, i, scale)
	}
}

func (portable) advance(ws *workspace, v Values, points Vec, l *leg) {
	defer ws.restore(ws.mark())
	n, m := v.Rho.limbs, v.DRho.limbs
	s := stepper{leg: l, ws: ws, halfZ: ws.fixed(n), turned: ws.fixed(n)}
	zero := ws.fixed(n)
	clear(zero)
	rho, star, dRho, dStar := ws.fixed(n), ws.fixed(n), ws.fixed(m), ws.fixed(m)
	for i := range points.length {
		s.halfZ.load(&points, i, bias+1-points.words[i])
		scale := max(v.Rho.words[i], v.Star.words[i]) + l.headroom
		rho.load(&v.Rho, i, scale-v.Rho.words[i])
		star.load(&v.Star, i, scale-v.Star.words[i])
		var dScale int64
		if m > 0 {
			dScale = max(max(v.DRho.words[i], v.DStar.words[i])+l.headroom, scale+l.lengthBits()) + 1
			dRho.load(&v.DRho, i, dScale-v.DRho.words[i])
			dStar.load(&v.DStar, i, dScale-v.DStar.words[i])
		}
		for k := range l.length {
			coef := l.table[2*n*k:]
			if m > 0 {
				s.turned[:m].shiftRight(rho, dScale-scale)
				s.step(dRho, dStar, s.turned[:m], coef)
			}
			s.step(rho, star, zero, coef)
		}
		rho.store(&v.Rho, i, scale)
		star.store(&v.Star, i, scale)
		if m > 0 {
			dRho.store(&v.DRho, i, dScale)
			dStar.store(&v.DStar, i, dScale)
		}
	}
}

// A stepper takes the steps of a leg at one point.
type stepper struct {
	*leg
	ws            *workspace
	halfZ, turned fixed
}

// step sets a, b to u + δ·b, b + conj(δ)·u, where u = w + z·a. coef starts with δ
// and its conjugate.
func (s *stepper) step(a, b, w, coef fixed) {
	n := len(a)
	turned, skip := s.turned[:n], s.skipped(n)
	s.ws.mulAdd(turned, w, s.halfZ[:n], a, 2, false)
	s.ws.mulAdd(a[skip:], turned[skip:], coef[skip:n], b[:n-skip], 1, s.real)
	s.ws.mulAdd(b[skip:], b[skip:], coef[len(s.halfZ):][skip:n], turned[:n-skip], 1, s.real)
	if skip > 0 {
		copy(a[:skip], turned)
		a[:skip+1].carry()
		b[:skip+1].carry()
	}
}
