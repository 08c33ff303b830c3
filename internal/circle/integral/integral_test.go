package integral_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/expr"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/arith/numtest"
	"github.com/szego/szego/internal/circle/function"
	"github.com/szego/szego/internal/circle/integral"
	"github.com/szego/szego/internal/circle/integral/divergence"
	record "github.com/szego/szego/internal/circle/measure"
	"github.com/szego/szego/internal/expression/formula"
	"github.com/szego/szego/opuc"
)

func parse(t *testing.T, text string) *expr.Expr {
	t.Helper()
	e, err := expr.Parse(text)
	require.NoError(t, err)
	return e
}

func value(t *testing.T, text string) *bigc.Complex {
	t.Helper()
	z, _, err := parse(t, text).Value(t.Context(), bigc.Digits(120))
	require.NoError(t, err)
	return z
}

// measure reads a named measure, or "weight:" and an expression, which "@" and an angle may turn.
func measure(t *testing.T, text string) opuc.Measure {
	t.Helper()
	w, isWeight := strings.CutPrefix(text, "weight:")
	if !isWeight {
		mu, err := opuc.Parse(text)
		require.NoError(t, err)
		return mu
	}
	w, by, turned := strings.Cut(w, "@")
	mu, err := opuc.WeightOf(parse(t, w), nil)
	require.NoError(t, err)
	if turned {
		return opuc.Rotate(mu, angle(t, by))
	}
	return mu
}

func angle(t *testing.T, text string) bigc.Angle {
	t.Helper()
	theta, err := expr.Angle(text)
	require.NoError(t, err)
	return theta
}

func described(t *testing.T, mu opuc.Measure) integral.Measure {
	t.Helper()
	m, err := record.Of(opuc.Identify(mu)).ForIntegrals(t.Context())
	require.NoError(t, err)
	return m
}

const plain = "weight:1"

// closedForms are integrals that are known exactly, or to far more digits than are checked.
var closedForms = []struct{ f, measure, want string }{
	{"exp(z)", "lebesgue", "1"},
	{"1/(z-1.0001)", "lebesgue", "-1/1.0001"},
	{"1/(2+cos(theta))", plain, "2*pi/sqrt(3)"},
	{"z^300*cos(300*theta)", "lebesgue", "1/2"},
	{"theta*sin(200*theta)", plain, "-pi/100"},
	{"1e200*sin(theta)+1", "lebesgue", "1"},
	{"1+1/(1+exp(1e5*(theta-1.001)))-1/(1+exp(1e5*(theta-1)))", plain, "2*pi+0.001"},
	{"1+1/cosh(1e7*(theta-1))", plain, "2*pi+pi/1e7"},
	{"1+exp(-1e40*(theta-1)^2)", plain, "2*pi+sqrt(pi)/1e20"},
	{"exp(1e60*(re(z)-1))", plain, "sqrt(2*pi)/1e30"},
	{"tanh(1e40*(theta-1))", plain, "2*pi-2"},
	{"cos(theta)^2+heaviside(theta-2)*exp(-exp(1e5*(theta-1)))", plain, "pi"},
	{"heaviside(theta-1e-11)-heaviside(theta-2e-11)", plain, "1e-11"},
	{"heaviside(cos(theta)-0.3)", plain, "2*acos(0.3)"},
	{"heaviside(0*theta)", plain, "pi"},
	{"heaviside(cos(theta-1)-1)", plain, "0"},
	{"1/(heaviside(theta^2-5)-0.5)", plain, "4*pi-4*sqrt(5)"},
	{"heaviside(re((1+0.3*i)*exp(i)/(z-exp(i))))", plain, "pi-2*atan(1/0.3)"},
	{"exp(1e7*(theta-1))/(1+exp(1e7*(theta-1)))", plain, "2*pi-1"},
	{"exp(1e7*(theta-1))/(1+exp(1e7*(theta-1)))^2", plain, "1e-7"},
	{"log(cosh(1e7*(theta-1)))", plain, "((2*pi-1)^2+1)*5e6-2*pi*log(2)+pi^2/12e7"},
	{"atan(exp(1e7*(theta-1)))", plain, "pi*(pi-1/2)"},
	{"sqrt(theta-1+abs(theta-1))", plain, "sqrt(8)/3*(2*pi-1)^1.5"},
	{"1/theta-1/(exp(theta)-1)", plain, "log(2*pi)-log(1-exp(-2*pi))"},
	{"asinh((z+1/z)*1e5*(theta-pi))+1", "lebesgue", "1"},
	{"1-tanh(200+theta)", plain, "exp(-400)*(1-exp(-4*pi))"},
	{"log(z+1/z-3)", "lebesgue", "acosh(3/2)+pi*i"},
	{"(sin(5*(theta-1)/2)/sin((theta-1)/2))^2*z", "lebesgue", "4*exp(i)"},
	{"abs(sin(3*theta))", plain, "4"},
	{"abs(z-i)", plain, "8"},
	{"sqrt(abs(theta-sqrt(5)))", plain, "2/3*(5^0.75+(2*pi-sqrt(5))^1.5)"},
	{"sqrt(theta-1)", plain, "2/3*(i+(2*pi-1)^1.5)"},
	{"theta*log(theta)", plain, "2*pi^2*log(2*pi)-pi^2"},
	{"(theta-log(3))*log(abs(theta-log(3)))", plain, "(2*pi-log(3))^2*(log(2*pi-log(3))-1/2)/2-log(3)^2*(log(log(3))-1/2)/2"},
	{"(z^5+1)/(z+1)", "lebesgue", "1"},
	{"sin(2*(theta-1))/sin(theta-1)*cos(theta)", plain, "2*pi*cos(1)"},
	{"exp(-1/theta)/theta^2", plain, "exp(-1/(2*pi))"},
	{"log(z)^2", "lebesgue", "-pi^2/3"},
	{"log(-z*i)^2+arg(conj(z))^2", "lebesgue", "0"},
	{"sqrt(z)+z^(1/3)", "lebesgue", "2/pi+3*sin(pi/3)/pi"},
	{"atan(theta)+asinh(theta-1)", plain, "2*pi*atan(2*pi)-log(1+4*pi^2)/2+(2*pi-1)*asinh(2*pi-1)-sqrt(1+(2*pi-1)^2)-asinh(1)+sqrt(2)"},
	{"asin(theta)", plain, "2*pi*asin(2*pi)-i*sqrt(4*pi^2-1)-1"},
	{"acos(theta/7)", plain, "2*pi*acos(2*pi/7)-sqrt(49-4*pi^2)+7"},
	{"asin(z/2)+atanh(z/3+1/3)+atan(z/2)+asinh(z/2)+acosh(3+z)+log10(2+z)", "lebesgue", "atanh(1/3)+acosh(3)+log10(2)"},
	{"exp(z)", "poisson:r=0.7,mean=1", "exp(0.7*exp(i))"},
	{"z^2*heaviside(7-theta)", "poisson:r=1-1e-12,mean=1", "((1-1e-12)*exp(i))^2"},
	{"exp(300*(z-1))", "rogers-szego:q=1-1e-60,mean=pi", "exp(-600)"},
	{"theta", "rogers-szego:q=1-1e-40,mean=1", "1"},
	{"z^2*heaviside(7-theta)", "rogers-szego:q=0.3,mean=4", "0.09*exp(8*i)"},
	{"z*heaviside(7-theta)", "rogers-szego:q=1e-4", "0.01"},
	{"theta", "von-mises:kappa=1e9,mean=2", "2"},
	{"z*heaviside(7-theta)", "jacobi:a=-0.49,mean=sqrt(5)", "0.49/0.51*exp(i*sqrt(5))"},
	{"z*heaviside(7-theta)", "jacobi:a=0.2,b=-0.4", "-0.6/0.8"},
	{"z*heaviside(7-theta)", "jacobi:a=30,b=5", "-25/36"},
	{"z*heaviside(7-theta)", "jacobi:a=1e6,b=3e5", "-7e5/(13e5+1)"},
	{"theta", "weight:theta@1", "(2*pi)^3/3+2*pi^2-2*pi*(2*pi-1/2)"},
	{"log(abs(z-1))*cos(theta)", "lebesgue", "-1/2"},
	{"1+exp(-(log(theta)+900)^2)/theta", "lebesgue", "1+1/(2*sqrt(pi))"},
	{"z", "weight:abs(z-i)^-0.5/abs(z+i)^0.5*heaviside(7-theta)*abs(cos(theta))^1.5*(1+sin(theta))", "2*sqrt(2)/3*i"},
	{"z*heaviside(7-theta)", "jacobi:a=-0.5+1e-40,mean=1", "(0.5-1e-40)/(0.5+1e-40)*exp(i)"},
	{"1/(theta-3)", "weight:heaviside(1-theta)", "log(2/3)"},
}

func TestExpressionsAreProved(t *testing.T) {
	for _, c := range closedForms {
		got, report, err := opuc.IntegralOf(t.Context(), measure(t, c.measure), parse(t, c.f), nil, bigc.Digits(20))
		require.NoError(t, err, c)
		require.True(t, report.Proved, c)
		t.Run(c.f, func(t *testing.T) { numtest.Digits(t, 20, value(t, c.want), got) })
	}
}

func TestRadiiHoldTheIntegrals(t *testing.T) {
	var tight numtest.Tightness
	for _, c := range closedForms {
		f, err := function.Of(parse(t, c.f))
		require.NoError(t, err)
		for _, prec := range []uint{2, 11} {
			r, err := described(t, measure(t, c.measure)).Integrate(t.Context(), f, nil, prec)
			require.NoError(t, err, c)
			t.Run(c.f, func(t *testing.T) { tight.Holds(t, value(t, c.want), r.Value, r.Radius) })
		}
	}
	tight.FailsIfShrunk(t, 3)
}

func TestRadiiHoldIntegralsOnALine(t *testing.T) {
	unit, half := integral.Interval{B: angle(t, "1")}, integral.Interval{UnboundedRight: true}
	var tight numtest.Tightness
	for _, c := range []struct {
		on      integral.Interval
		f, want string
	}{
		{unit, "x^-0.9*log(x)", "-100"}, {unit, "x^(-0.999+5*i)", "1/(0.001+5*i)"}, {unit, "log(x)/(1-x)", "-pi^2/6"},
		{half, "1/(1+x)^2", "1"}, {half, "x^3/(exp(x)-1)", "pi^4/15"}, {half, "exp(-x)", "1"},
		{half, "abs(sin(x))^3/x^2", "1"}, {half, "log(5/4+cos(x))/(1+x^2)", "pi*log(1+1/e/2)"},
		{unit, "2*x*abs(x^2-1/3)^-0.9", "10*((1/3)^0.1+(2/3)^0.1)"}, {half, "cos(x^2-2*x)+cos(x^2+2*x)", "sqrt(pi)*cos(pi/4-1)"},
		{half, "sin(x)/x", "pi/2"}, {half, "1/(x+e)/log(x+e)^2", "1"}, {half, "exp(-x^2)/sqrt(x)*x^1.5", "1/2"},
	} {
		for _, prec := range []uint{2, 5, 11, 40} {
			r, err := c.on.Integrate(t.Context(), must(formula.ParseInX(c.f)), prec)
			require.NoError(t, err, c.f)
			t.Run(c.f, func(t *testing.T) { tight.Holds(t, value(t, c.want), r.Value, r.Radius) })
		}
	}
	tight.FailsIfShrunk(t, 5)
}

func TestThousandsOfKinksAndJumpsAreProved(t *testing.T) {
	for f, want := range map[string]string{"abs(cos(1000*theta))": "2/pi", "heaviside(sin(1000*theta))": "1/2"} {
		got, _, err := opuc.IntegralOf(t.Context(), opuc.Lebesgue(), parse(t, f), nil, bigc.ProvedDigits(3))
		require.NoError(t, err)
		numtest.Digits(t, 3, value(t, want), got)
	}
}

func TestAHighPrecisionTakesOtherRules(t *testing.T) {
	got, _, err := opuc.IntegralOf(t.Context(), measure(t, plain), parse(t, "theta^3*heaviside(1-theta)"), nil, bigc.Digits(1300))
	require.NoError(t, err)
	require.Less(t, got.Sub(got, bigc.NewRat(1, 4).Approx(8)).Exponent(), -4320)
}

func TestAnUnboundedEndIsProved(t *testing.T) {
	for f, want := range map[string]string{
		"log(abs(z-exp(i)))*cos(theta-1)": "-pi", "abs(theta-1)^-0.9": "10+10*(2*pi-1)^0.1",
		"1/sqrt(theta)+1e32*exp(-1e64*(theta-1e-25)^2)": "sqrt(8*pi)+sqrt(pi)",
	} {
		breaks := []bigc.Angle{angle(t, "1")}
		got, report, err := opuc.IntegralOf(t.Context(), measure(t, plain), parse(t, f), breaks, bigc.Digits(12))
		require.NoError(t, err)
		require.True(t, report.Proved)
		numtest.Digits(t, 12, value(t, want), got)
	}
}

func TestATurnThatOnlySeemsWholeIsNotProved(t *testing.T) {
	mu := opuc.Rotate(measure(t, "weight:theta"), angle(t, "8*atan(1/2)+8*atan(1/3)"))
	got, report, err := opuc.IntegralOf(t.Context(), mu, parse(t, "theta"), nil, bigc.Digits(12))
	require.NoError(t, err)
	require.False(t, report.Proved)
	numtest.Digits(t, 12, value(t, "8*pi^3/3"), got)
}

func TestWhatHasNoIntegralIsRefusedWithItsAngle(t *testing.T) {
	for _, c := range []struct {
		f, measure string
		cause      divergence.Cause
		theta      float64
	}{
		{"1/(theta-3)^2", "weight:exp(-30*theta^2)", divergence.Pole, 3},
		{"1/(z+1)", "von-mises:kappa=1e6", divergence.Pole, math.Pi},
		{"1/(z-1)", "lebesgue", divergence.Pole, 0},
		{"1/sqrt(theta)-1e-100/theta", "lebesgue", divergence.Pole, 0},
		{"1/(theta^2-5)", "lebesgue", divergence.Pole, math.Sqrt(5)},
		{"tanh(i*theta^2/25)", "lebesgue", divergence.Pole, 5 * math.Sqrt(math.Pi/2)},
		{"1/(theta^2-5)+1/(theta-sqrt(5))", "lebesgue", divergence.Unbounded, math.Sqrt(5)},
	} {
		_, _, err := opuc.IntegralOf(t.Context(), measure(t, c.measure), parse(t, c.f), nil, bigc.Digits(20))
		var rough *integral.Error
		require.ErrorAs(t, err, &rough, c)
		require.ErrorIs(t, err, bigc.ErrNoDigits)
		require.Equal(t, c.cause, rough.Cause, c)
		require.InDelta(t, c.theta, rough.Theta, 1e-9, c)
	}
	_, _, err := opuc.IntegralOf(t.Context(), opuc.Lebesgue(), parse(t, "z/heaviside(abs(theta-2)-1)"), nil, bigc.Digits(20))
	var onArc *integral.Error
	require.ErrorAs(t, err, &onArc)
	require.Equal(t, divergence.NoValue, onArc.Cause)
	require.InDelta(t, 2, onArc.Theta, 1.001, "it has no value from 1 to 3")

	for f, says := range map[string]string{
		"heaviside(theta*log(4)-2*theta*log(2))": "cannot be told", "heaviside(z)": "not real", "exp(1e10*theta)": "too large", "z+1/0": "pole",
		"abs(sin(exp(1/theta)))": "too fast", "log(abs(sin(1/theta)))": "too fast", "2^(9-2^28)*exp(z)": "too small",
	} {
		_, _, err := opuc.IntegralOf(t.Context(), opuc.Lebesgue(), parse(t, f), nil, bigc.Digits(20))
		require.ErrorContains(t, err, says, f)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = described(t, opuc.Lebesgue()).Integrate(cancelled, must(function.Of(parse(t, "theta"))), nil, 64)
	require.ErrorIs(t, err, context.Canceled)
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func TestAListOfMomentsServesAsFarAsItGoes(t *testing.T) {
	mu := must(opuc.FromMoments(numtest.Rats("1", "1/2", "1/4", "1/8")))
	got, report, err := opuc.IntegralOf(t.Context(), mu, parse(t, "z^3+abs(z-1)^2+1e-30*exp(z)"), nil, bigc.Digits(20))
	require.NoError(t, err)
	require.True(t, report.Proved)
	numtest.Digits(t, 20, bigc.NewRat(9, 8), got)

	_, _, err = opuc.IntegralOf(t.Context(), mu, parse(t, "exp(z)"), nil, bigc.Digits(20))
	require.ErrorAs(t, err, new(*opuc.TermsError))
	for _, f := range []string{"theta", "abs(sin(theta))", "1/(z-i)", "1+exp(-1e20*(theta-1)^2)", "1+heaviside(1e-60-abs(theta-1))", "1+1e-90/(theta-1)"} {
		_, _, err = opuc.IntegralOf(t.Context(), mu, parse(t, f), nil, bigc.Digits(20))
		require.ErrorContains(t, err, "known only by its moments", f)
	}
}

func TestAListOfMomentsServesAFunctionThatIsSmoothDespiteItsForm(t *testing.T) {
	mu := must(opuc.FromMoments(numtest.Rats("1", "1/2", "1/4", "1/8", "1/16")))
	for _, c := range []struct {
		f, want string
		proved  bool
	}{
		{"(z^5-1)/(z-1)", "31/16", true},
		{"sinh(asinh(cos(theta)))", "1/2", true},
		{"z^2+exp(-30*(theta-pi)^2)-exp(-30*(pi-theta)^2)", "1/4", true},
		{"sqrt(sin(theta)^4)", "3/8", true},
		{"log(exp(sqrt(sin(theta)^4)))", "3/8", true},
		{"z+1e-40*heaviside(theta-1)", "1/2", true},
		{"z*(exp(sin(theta-1))-1)/(exp(sin(theta-1))-1)", "1/2", false},
	} {
		got, report, err := opuc.IntegralOf(t.Context(), mu, parse(t, c.f), nil, bigc.Digits(12))
		require.NoError(t, err, c.f)
		require.Equal(t, c.proved, report.Proved, c.f)
		numtest.Digits(t, 12, value(t, c.want), got)
	}
}

func TestAGaussianIsProvedAgainstAListOfMoments(t *testing.T) {
	moments := make([]bigc.Number, 200)
	for k := range moments {
		moments[k] = numtest.Rat(fmt.Sprintf("1/%d", new(big.Int).Lsh(big.NewInt(1), uint(k))))
	}
	f := parse(t, "exp(-30*(theta-3)^2)")
	got, _, err := opuc.IntegralOf(t.Context(), must(opuc.FromMoments(moments)), f, nil, bigc.ProvedDigits(30))
	require.NoError(t, err)
	want, _, err := opuc.IntegralOf(t.Context(), measure(t, "poisson:r=1/2"), f, nil, bigc.ProvedDigits(40))
	require.NoError(t, err)
	numtest.Digits(t, 30, want, got)
}

func TestMomentsOfAWeightMeetTheirContract(t *testing.T) {
	const n = 40
	var tight numtest.Tightness
	for w, moment := range map[string]string{ // the second is μ_k for k > 0, and then μ_0
		"1/abs(1-0.9*z)^2":              "2*pi/0.19*0.9^k;2*pi/0.19",
		"2+z+1/z+0*theta":               "2*pi*heaviside(1.5-k);4*pi",
		"heaviside(2-theta)":            "(1-exp(-2*i*k))/(i*k);2",
		"exp(-1e8*(theta-1)^2)":         "sqrt(pi)/1e4*exp(-k^2/4e8-i*k);sqrt(pi)/1e4",
		"1e30*theta-1e30*theta+1+theta": "2*pi*i/k;2*pi+2*pi^2",
	} {
		other, mass, _ := strings.Cut(moment, ";")
		for _, prec := range []uint{8, 100} {
			moments, err := opuc.Moments(t.Context(), measure(t, "weight:"+w), n, prec)
			require.NoError(t, err, w)
			radius := mag.Of(value(t, mass)).Ldexp(1 - int64(prec))
			tight.Holds(t, value(t, mass), moments[0], radius)
			for k, text := range map[int]string{1: "1", 7: "7", n: "40"} {
				tight.Holds(t, value(t, strings.ReplaceAll(other, "k", text)), moments[k], radius)
			}
		}
	}
	tight.FailsIfShrunk(t, 4)
}

func TestAWeightMustBePositive(t *testing.T) {
	for w, says := range map[string]string{
		"0.999999999999+cos(theta-1)": "negative", "1-2*exp(-1e30*(theta-1)^2)": "negative", "2+z": "not real",
		"1+i*heaviside(1e-9-abs(theta-2))": "not real", "0*theta": "0 everywhere",
		"heaviside(2+z)": "not real", "(theta-1)^2-1e-200": "negative", "tanh(1e3*(theta-3))-2*tanh(1e3*(theta-4))+tanh(1e3*(theta-4.1))": "negative",
		"3+exp(z)*exp(1/z)+i*exp(-1e8*(theta-1)^2)": "not real",
	} {
		_, err := opuc.Moments(t.Context(), measure(t, "weight:"+w), 2, 64)
		require.ErrorIs(t, err, bigc.ErrInvalid, w)
		require.ErrorContains(t, err, says, w)
	}
}

func TestAFunctionOfFloat64GetsTheDigitsThatItSupports(t *testing.T) {
	step := func(theta float64) float64 { return math.Exp(theta) * math.Floor(min(theta, 1.5)) }
	for _, c := range []struct {
		f       opuc.Function
		measure string
		digits  int
		want    string
	}{
		{opuc.Float64Func(cmplx.Exp), "poisson:r=0.5", 13, "exp(0.5)"},
		{opuc.Float64Func(step), plain, 13, "exp(2*pi)-e"},
		{opuc.Float64Func(math.Log), plain, 11, "2*pi*(log(2*pi)-1)"},
		{opuc.Float64Func(func(theta float64) float64 { return 1 / math.Sqrt(math.Abs(theta-1)) }), plain, 3, "2+2*sqrt(2*pi-1)"},
	} {
		var breaks []bigc.Angle
		if c.measure == plain {
			breaks = append(breaks, angle(t, "1"))
		}
		got, report, err := opuc.IntegralOf(t.Context(), measure(t, c.measure), c.f, breaks, bigc.Digits(c.digits))
		require.NoError(t, err, c.want)
		require.False(t, report.Proved)
		numtest.Digits(t, c.digits, value(t, c.want), got)
		_, _, err = opuc.IntegralOf(t.Context(), measure(t, c.measure), c.f, breaks, bigc.Digits(c.digits+7))
		require.ErrorContains(t, err, "supports at most", c.want)
	}

	undeclared := func(_ *bigc.Complex, theta bigc.Angle) (*bigc.Complex, error) {
		return bigc.New(53).SetComplex128(complex(math.Exp(math.Cos(theta.Float64())), 0)), nil
	}
	_, _, err := opuc.Integral(t.Context(), opuc.Lebesgue(), undeclared, nil, bigc.Digits(10))
	require.ErrorContains(t, err, "Float64Func")
}

func TestAWeightOfFloat64ShowsItsNoise(t *testing.T) {
	mu := must(opuc.WeightOf(opuc.Float64Func(func(theta float64) float64 { return math.Exp(3 * math.Cos(theta)) }), nil))
	want := must(opuc.Moments(t.Context(), measure(t, "weight:exp(3*cos(theta))"), 5, 100))
	low, high := must(opuc.Moments(t.Context(), mu, 5, 100)), must(opuc.Moments(t.Context(), mu, 5, 150))
	for k := range want {
		numtest.Within(t, 13, want[k], high[k])
		require.Greater(t, numtest.Z().Sub(low[k], high[k]).Exponent(), -70)
	}
}

func TestAGoFunctionCannotMissThePeakOfAWeight(t *testing.T) {
	mu := measure(t, "weight:1+1e9*exp(-1e18*(theta-1)^2)")
	smooth := func(z *bigc.Complex, _ bigc.Angle) (*bigc.Complex, error) { return z, nil }
	got, _, err := opuc.Integral(t.Context(), mu, smooth, nil, bigc.Digits(10))
	require.NoError(t, err)
	numtest.Digits(t, 10, value(t, "sqrt(pi)*exp(i)"), got)
	_, _, err = opuc.Integral(t.Context(), mu, smooth, []bigc.Angle{angle(t, "2")}, bigc.Digits(10))
	require.ErrorIs(t, err, divergence.ErrNarrowWeight)
}
