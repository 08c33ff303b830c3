package glr

import (
	"context"
	"math"

	"github.com/szego/szego/bigc"
)

// A rough is an equation in float64. No proof rests on what it gives. Every product that is added
// to something goes through math.FMA or a conversion, so that all CPUs give the same guesses.
//
// A tiny a puts the first zero at a/λ, which float64 may not hold, and hardly moves the others.
// So the rough a, and with it the first zero, is 2^lift times the true one.
type rough struct {
	n, a, b, kappa, lambda float64
	lift                   int
}

func toFloat64(x bigc.Number) float64 { return real(x.Approx(64).Complex128()) }

func (e equation) rough() rough {
	const leastExponent = -100
	a := e.a.Approx(64)
	lift := max(0, leastExponent-a.Exponent())
	r := rough{n: float64(e.n), a: toFloat64(bigc.New(64).Ldexp(a, lift)), b: 1, lift: lift}
	if e.other != nil {
		r.kappa, r.b = 1, r.a+toFloat64(e.other)
	}
	r.lambda = r.lambdaOf(0)
	return r
}

func (r rough) lambdaOf(k float64) float64 { return (r.n - k) * math.FMA(r.kappa, r.n+k-1, r.b) }

// at returns σ, σ′ and τ at t.
func (r rough) at(t float64) (sigma, slope, tau float64) {
	return t * math.FMA(-r.kappa, t, 1), math.FMA(-2*r.kappa, t, 1), math.FMA(-r.b, t, r.a)
}

// reach is the longest step from t, as a share of σ(t), so that its series gains two bits a term.
const reach = 0.25

// guess returns the first count zeros of y, to about 40 bits of the distance between two.
//
// It follows Liouville's normal form u = y·√(σ·weight), which solves σ²·u″ + P·u = 0 for a
// quadratic P. Unlike y, that neither grows nor decays from zero to zero, so its series does not cancel.
func (r rough) guess(ctx context.Context, count int) ([]float64, error) {
	zeros := make([]float64, 0, count)
	t, slope := r.start()
	value := 1.0 // or 0 at a zero; only the ratio of the two matters
	for steps := 0; len(zeros) < count; steps++ {
		if steps%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		h, series := r.expand(t, value, slope)
		if !(t < t+h && t+h < math.MaxFloat64) {
			return nil, ErrUnsuited
		}
		if end, endSlope := series.at(1); end > 0 {
			t, value, slope = t+h, 1, endSlope/end/h
			continue
		}
		t, value, slope = math.FMA(h, series.zero(), t), 0, 1/h
		zeros = append(zeros, t)
	}
	return zeros, nil
}

// normalForm returns the coefficients of P = (λ + b/2)·σ + τ·σ′/2 − τ²/4, by powers of the distance from t.
func (r rough) normalForm(t float64) (p0, p1, p2 float64) {
	sigma, dSigma, tau := r.at(t)
	halfTau, halfB := float64(tau/2), float64(r.b/2)
	return math.FMA(r.lambda+halfB, sigma, halfTau*(dSigma-halfTau)),
		math.FMA(r.lambda, dSigma, tau*(halfB-r.kappa)),
		math.FMA(-r.lambda, r.kappa, halfB*(r.kappa-halfB))
}

// start returns a point t before the first zero, and u′/u there.
func (r rough) start() (t, slope float64) {
	// For a large a, u rises like Airy's function up to where P turns positive. Any
	// solution that starts twelve or more of that function's units earlier has become u by then.
	if p0, p1, p2 := r.normalForm(0); p0 < 0 {
		rise := math.Sqrt(math.FMA(p1, p1, -4*p0*p2))
		turn := -2 * p0 / (p1 + rise)
		sigma, _, _ := r.at(turn)
		_, exponent := math.Frexp(sigma * sigma / rise)
		if t = turn - math.Ldexp(12, (exponent+2)/3); t > turn/2 {
			return t, 0
		}
	}
	// Otherwise the series of y at 0 serves.
	t = r.a / (8 * r.lambda)
	term, y, dy := 1.0, 1.0, 0.0
	for k := 1.0; k <= 16; k++ {
		term = -term * t * r.lambdaOf(k-1) / (k * (k - 1 + r.a))
		y, dy = y+term, math.FMA(k, term, dy)
	}
	sigma, _, tau := r.at(t)
	return t, dy/y/t + tau/(2*sigma)
}

// A roughSeries is the Taylor series of u(t + h·s) in s.
type roughSeries [34]float64

// expand returns a step h from t that holds at most one more zero, and the series over it.
func (r rough) expand(t, value, slope float64) (h float64, c roughSeries) {
	sigma, dSigma, _ := r.at(t)
	p0, p1, p2 := r.normalForm(t)

	// By Sturm's comparison, zeros lie over h/2 apart while |P|·(h/σ)² is below 20, and over h below 4.
	most := 4.0
	if value == 0 {
		most = 20
	}
	ratio := min(reach, math.Sqrt(0.76*most/math.Abs(p0))) // h/σ
	for h = ratio * sigma; ratio*ratio*math.FMA(math.FMA(math.Abs(p2), h, math.Abs(p1)), h, math.Abs(p0)) > most; {
		ratio *= 0.8
		h = ratio * sigma
	}
	p0, p1, p2 = p0*ratio*ratio, p1*h*ratio*ratio, p2*h*h*ratio*ratio
	s1, s2 := dSigma*ratio, -r.kappa*h*ratio

	// With σ scaled to 1 + s1·s + s2·s², divide −P·u by it twice: first into v, then into w = u″.
	c[0], c[1] = value, slope*h
	var c1, c2, v1, v2, w1, w2 float64 // the coefficients one and two places back
	for k := range len(c) - 2 {
		v := -math.FMA(s1, v1, math.FMA(s2, v2, math.FMA(p0, c[k], math.FMA(p1, c1, p2*c2))))
		w := math.FMA(-s1, w1, math.FMA(-s2, w2, v))
		c[k+2] = w / float64((k+1)*(k+2))
		c1, c2, v1, v2, w1, w2 = c[k], c1, v, v1, w, w1
	}
	return float64(h), c
}

func (c *roughSeries) at(s float64) (value, slope float64) {
	for k := len(c) - 1; k >= 0; k-- {
		value, slope = math.FMA(value, s, c[k]), math.FMA(slope, s, value)
	}
	return value, slope
}

// zero returns the s in (0, 1] at which the series turns negative, by Newton's method within a bracket.
func (c *roughSeries) zero() float64 {
	lo, s, hi := 0.0, 0.806, 1.0 // π/√(0.76·20), which is right for a constant P
	for range 100 {
		value, slope := c.at(s)
		if value > 0 {
			lo = s
		} else {
			hi = s
		}
		step := value / slope
		if s -= step; math.Abs(step) < 1e-9 && slope < 0 {
			break
		}
		if !(lo < s && s < hi) {
			s = (lo + hi) / 2
		}
	}
	return s
}
