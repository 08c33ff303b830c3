package kernel

func (portable) advance(ws *workspace, v Values, points Vec, legs []leg) {
	defer ws.restore(ws.mark())
	n, m := v.Rho.limbs, v.DRho.limbs
	s := stepper{ws: ws, halfZ: ws.fixed(n), turned: ws.fixed(n)}
	zero := ws.fixed(n)
	clear(zero)
	values := pair{parts: [2]part{{fixed: ws.fixed(n)}, {fixed: ws.fixed(n)}}}
	slopes := pair{parts: [2]part{{fixed: ws.fixed(m)}, {fixed: ws.fixed(m)}}}
	for i := range points.length {
		s.halfZ.load(&points, i, bias+1-points.words[i])
		values.load(&v.Rho, &v.Star, i)
		if m > 0 {
			slopes.load(&v.DRho, &v.DStar, i)
		}
		for j := range legs {
			s.leg = &legs[j]
			values.rescale(values.largest() + s.headroom)
			if m > 0 {
				slopes.rescale(max(slopes.largest()+s.headroom, values.scale+s.lengthBits()) + 1)
			}
			for k := range s.length {
				if m > 0 {
					s.turned[:m].shiftRight(values.parts[0].fixed, slopes.scale-values.scale)
					s.step(&slopes, s.turned[:m], k)
				}
				s.step(&values, zero, k)
			}
			values.measure()
			if m > 0 {
				slopes.measure()
			}
		}
		values.store(&v.Rho, &v.Star, i)
		if m > 0 {
			slopes.store(&v.DRho, &v.DStar, i)
		}
	}
}

// A pair is ρ and ρ*, or their derivatives. It stays in fixed point from leg to
// leg, but gets the bits that a store and a load would give it.
type pair struct {
	parts [2]part
	scale int64 // that of both parts, during a leg
}

type part struct {
	fixed
	scale, exp int64 // the stored exponents of its scale and of its value
}

func (p *pair) load(a, b *Vec, i int) {
	for k, v := range [...]*Vec{a, b} {
		x := &p.parts[k]
		x.load(v, i, 0)
		x.scale, x.exp = v.words[i], v.words[i]
	}
}

func (p *pair) store(a, b *Vec, i int) {
	p.parts[0].store(a, i, p.scale)
	p.parts[1].store(b, i, p.scale)
}

// measure finds the exponents of the parts.
func (p *pair) measure() {
	for k := range p.parts {
		x := &p.parts[k]
		_, _, x.exp = x.leading(p.scale)
	}
}

func (p *pair) largest() int64 { return max(p.parts[0].exp, p.parts[1].exp) }

func (p *pair) rescale(scale int64) {
	for k := range p.parts {
		switch x := &p.parts[k]; {
		case scale-x.exp >= int64(len(x.fixed))*limbBits:
			clear(x.fixed)
		case scale > x.scale:
			x.shiftRight(x.fixed, scale-x.scale)
		default:
			x.shiftLeft(x.scale - scale)
		}
		p.parts[k].scale = scale
	}
	p.scale = scale
}

// A stepper takes the steps of a leg at one point.
type stepper struct {
	*leg
	ws            *workspace
	halfZ, turned fixed
}

// step takes step k of the leg: it sets the parts a, b of p to u + δ·b, b + conj(δ)·u, where u = w + z·a.
func (s *stepper) step(p *pair, w fixed, k int) {
	a, b, stride := p.parts[0].fixed, p.parts[1].fixed, len(s.halfZ)
	n := len(a)
	u, skip, coef := s.turned[:n], s.skipped(n), s.table[2*stride*k:]
	if s.real && n <= mostUnrolled {
		complexMulAdds[n](u.short(), w.short(), s.halfZ.short(), a.short(), 2)
		mulAdd, delta, low := realMulAdds[n-skip], coef[skip:].short(), b[skip:].short()
		mulAdd(a[skip:].short(), u[skip:].short(), delta, b.short())
		mulAdd(low, low, delta, u.short())
	} else {
		s.ws.mulAdd(u, w, s.halfZ[:n], a, 2)
		s.ws.mulAdd(a[skip:], u[skip:], coef[skip:n], b[:n-skip], 1)
		s.ws.mulAdd(b[skip:], b[skip:], coef[stride:][skip:n], u[:n-skip], 1)
	}
	if skip > 0 {
		copy(a[:skip], u)
		a[:skip+1].carry()
		b[:skip+1].carry()
	}
}
