package kernel

// portable is the back end in plain Go. It defines what the other must compute.
type portable struct{}

func (portable) name() string { return "portable" }

func (portable) apply(ws *workspace, op operation, z, x, y, w Vec) {
	defer ws.restore(ws.mark())
	n := z.limbs
	a, b, sum, product := ws.fixed(n), ws.fixed(n), ws.fixed(n), ws.fixed(n+1)
	sign := int64(1)
	if op == opSub || op == opMulSub {
		sign = -1
	}
	for i := range z.length {
		ix, iy, iw := i*x.step(), i*y.step(), i*w.step()
		var scale int64
		switch op {
		case opAdd, opSub:
			scale = max(x.words[ix], y.words[iy]) + headroom
			sum.load(&x, ix, scale-x.words[ix])
			product[:n].load(&y, iy, scale-y.words[iy])
			product[n] = limb{}
		case opMul:
			scale = x.words[ix] + y.words[iy] - bias + headroom
			a.load(&x, ix, headroom)
			clear(sum)
		default:
			exp := x.words[ix] + y.words[iy] - bias
			scale = max(exp, w.words[iw]) + headroom
			a.load(&x, ix, scale-exp)
			sum.load(&w, iw, scale-w.words[iw])
		}
		if op >= opMul {
			if i == iy {
				b.load(&y, iy, 0)
			}
			ws.mul(product, a, b)
		}
		sum.addProduct(sum, product, sign)
		sum.store(&z, i, scale)
	}
}

func (portable) largest(_ *workspace, x, y Vec) int64 {
	var most int64
	for i := range terms(x, y) {
		most = max(most, x.words[i*x.step()]+y.words[i*y.step()])
	}
	return most
}

func (portable) dot(ws *workspace, sum fixed, x, y Vec, scale int64, conj bool) {
	defer ws.restore(ws.mark())
	n := len(sum) - 1
	a, b, product, total := ws.fixed(n), ws.fixed(n), ws.fixed(n+2), ws.fixed(n+1)
	clear(total)
	product[n+1] = limb{}
	for i := range terms(x, y) {
		ix, iy := i*x.step(), i*y.step()
		a.load(&x, ix, scale-x.words[ix]-y.words[iy])
		b.load(&y, iy, 0)
		if conj { // i·conj(x) is x with its parts exchanged
			for k, l := range a {
				a[k] = limb{l.im, l.re}
			}
		}
		ws.mul(product[:n+1], a, b)
		total.addProduct(total, product, 1)
	}
	for k, l := range total {
		if conj {
			l = limb{l.im, -l.re}
		}
		sum[k] = sum[k].plus(l)
	}
}

func (portable) advance(ws *workspace, v Values, points Vec, l *leg) {
	defer ws.restore(ws.mark())
	n, m := v.Rho.limbs, v.DRho.limbs
	s := stepper{leg: l, halfZ: ws.fixed(n), turned: ws.fixed(n), delta: ws.fixed(n), product: ws.fixed(n + 1)}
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
				s.step(dRho, dStar, coef)
			}
			clear(s.turned)
			s.step(rho, star, coef)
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
	halfZ, turned, delta, product fixed
}

// step adds z·a to s.turned, and sets a, b to turned + δ·b, b + conj(δ)·turned.
// coef starts with δ and its conjugate.
func (s *stepper) step(a, b, coef fixed) {
	n := len(a)
	turned := s.turned[:n]
	s.product.mul(s.halfZ[:n], a)
	turned.addProduct(turned, s.product[:n+1], 2)
	a.addProduct(turned, s.times(coef[:n], b), 1)
	b.addProduct(b, s.times(coef[len(s.halfZ):][:n], turned), 1)
}

// times returns coef·y, without the limbs that the smallness of coef makes void.
func (s *stepper) times(coef, y fixed) fixed {
	skip := s.skipped(len(coef))
	x := s.delta[:copy(s.delta, coef[skip:])]
	if skip > 0 {
		x[0] = x[0].plus(coef[0].up(limbBits)) // the sign
	}
	if s.real {
		s.product.mulReal(x, y)
	} else {
		s.product.mul(x, y)
	}
	return s.product[:len(x)+1]
}
