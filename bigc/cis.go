package bigc

import "math/big"

// Cis sets z to e^(iθ) = cos θ + i·sin θ and returns z. Each part is within one
// ulp, and on the axes the result is exact, with a positive zero. Precision 0
// becomes 64. It panics with [big.ErrNaN] if θ is too large to be an angle.
func (z *Complex) Cis(theta Angle) *Complex {
	prec := z.adopt(64) + guardBits
	n := theta.nearestQuarter()
	quarters := n.Bit(0) + 2*n.Bit(1)
	theta.b = addRats(theta.b, dyadic(n.Neg(n), -1))
	rest := theta.value(prec)

	s := getScratch()
	defer s.release()
	sinCos(&s.num, &s.den, rest, prec)
	sin, cos := turn(&s.num, &s.den, quarters)
	return z.setWide(cos, sin)
}

// RootOfUnity sets z to e^(2πik/n), as [Complex.Cis] does, and returns z.
// It panics with [big.ErrNaN] if n is 0.
func (z *Complex) RootOfUnity(k, n int64) *Complex {
	if n == 0 {
		undefined()
	}
	half := PiTimes(k%n, n)
	return z.Cis(half.Add(half))
}

// nearestInt returns an integer nearest to x.
func nearestInt(x *big.Float) *big.Int {
	half := negateIf(big.NewFloat(0.5), x.Signbit())
	n, _ := add(newFloat(x.Prec()+uint(max(0, exponent(x)))+2), x, half).Int(nil)
	return n
}

// turn returns the sine and cosine of an angle that is larger by some quarter
// turns. A zero among them is +0.
func turn(sin, cos *wide, quarters uint) (_, _ *wide) {
	for range quarters {
		sin, cos = cos, sin.neg()
	}
	for _, w := range []*wide{sin, cos} {
		if w.f.Sign() == 0 {
			setZero(&w.f, false)
		}
	}
	return sin, cos
}
