package gauss_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/expr"
	"github.com/szego/szego/gauss"
	"github.com/szego/szego/internal/arith/numtest"
)

// An integralCase is a function, "A,B,breaks…" or "" for the weight's own interval, a weight or "", and the result.
type integralCase struct{ f, points, weight, want string }

func (c integralCase) integrate(ctx context.Context, t *testing.T, acc bigc.Accuracy) (*bigc.Complex, bigc.Report, error) {
	t.Helper()
	f, err := expr.ParseInX(c.f)
	require.NoError(t, err)
	w := gauss.Legendre()
	if c.weight != "" {
		w, err = gauss.ParseWeight(c.weight)
		require.NoError(t, err)
	}
	if c.points == "" {
		return gauss.Integral(ctx, f, w, acc, nil)
	}
	points := pointsOf(t, c.points)
	return gauss.Integral(ctx, f, w, acc, &gauss.IntegralOptions{A: points[0], B: points[1], Breaks: points[2:]})
}

func pointsOf(t *testing.T, list string) (points []bigc.Number) {
	t.Helper()
	for text := range strings.SplitSeq(list, ",") {
		x, infinite := map[string]bigc.Number{"inf": gauss.Inf(1), "-inf": gauss.Inf(-1)}[text]
		if !infinite {
			var err error
			x, err = expr.Number(text)
			require.NoError(t, err)
		}
		points = append(points, x)
	}
	return points
}

func (c integralCase) isProved(t *testing.T, digits int) {
	t.Run(c.f, func(t *testing.T) {
		got, _, err := c.integrate(t.Context(), t, bigc.ProvedDigits(digits))
		require.NoError(t, err)
		numtest.Digits(t, digits, pointsOf(t, c.want)[0].Approx(uint(4*digits+64)), got)
	})
}

func TestIntegralsWithSingularEnds(t *testing.T) {
	for _, c := range []integralCase{
		{"log(x)/sqrt(x)", "0,1", "", "-4"},
		{"x^-0.999", "0,1", "", "1000"},
		{"x^(1e-3000-1)", "0,1", "", "1e3000"},
		{"x^(-0.999+5*i)*log(x)", "0,1", "", "-1/(0.001+5*i)^2"},
		{"x^(-0.999+5*i)*(1+x*log(x))", "0,1", "", "1/(0.001+5*i)-1/(1.001+5*i)^2"},
		{"x^-0.99*sin(log(x))", "0,1", "", "-1/1.0001"},
		{"sqrt(log(1/x))", "0,1", "", "sqrt(pi)/2"},
		{"1/(x*log(x)^2)", "0,1/2", "", "1/log(2)"},
		{"1/(sqrt(x)+x)", "0,1", "", "2*log(2)"},
		{"log(x)/(1-x)", "0,1", "", "-pi^2/6"},
		{"log(sin(x))", "0,pi", "", "-pi*log(2)"},
		{"1/sqrt(tan(x))", "0,pi/2", "", "pi/sqrt(2)"},
		{"log(x)", "-1,1", "", "-2+pi*i"},
		{"(2*x*sin(1/x)-cos(1/x))", "0,1", "", "sin(1)"},
		{"3*(x-1)^2*sin(1/(x-1)^2)-2*cos(1/(x-1)^2)", "0,3", "", "8*sin(1/4)+sin(1)"},
		{"cos(tan(x-1))", "1,1+pi", "", "pi/e"},
		{"1+exp(-(log(x)+900)^2)/x", "0,1", "", "1+sqrt(pi)"},
		{"1/sqrt(2-x^2)", "-sqrt(2),sqrt(2)", "", "pi"},
		{"1/sqrt(1-x-x^2)", "-1/2,(sqrt(5)-1)/2", "", "pi/2"},
		{"x^2*(2-x^3)^-0.9", "0,2^(1/3)", "", "10/3*2^0.1"},
		{"sin(x)/sqrt(cos(x)-0.3)", "0,acos(0.3)", "", "2*sqrt(0.7)"},
		{"abs(x-log(3))^-0.99", "0,3,log(3)", "", "100*(log(3)^0.01+(3-log(3))^0.01)"},
		{"abs(x-0.3)^-0.99", "0,1", "", "100*(0.3^0.01+0.7^0.01)"},
		{"1/sqrt(abs(x^2-5))", "0,3", "", "pi/2+acosh(3/sqrt(5))"},
		{"1+exp(-abs(log(x)+1e6))/x", "0,1", "", "3"},
		{"(exp(1e4/log(x-1))-1)/(x-1)/log(x-1)^2", "1,1+1/e", "", "(1-exp(-1e4))/1e4-1"},
		{"1/sqrt(x*(sqrt(2)/1000-x))", "0,sqrt(2)/1000", "", "pi"},
		{"1/sqrt(x)", "0,1e-100", "", "2e-50"},
		{"1/sqrt(x-1e50)", "1e50,1e50+1", "", "2"},
	} {
		c.isProved(t, 25)
	}
	integralCase{"x^(-0.999+i)*log(x)", "0,1", "", "-1/(0.001+i)^2"}.isProved(t, 200)
}

// No singular point here is at a break, or at a short fraction. Each integrand is u′·g(u).
func TestSingularPointsWithNoClosedForm(t *testing.T) {
	for _, c := range []integralCase{
		{"2*x*abs(x^2-5)^-0.99", "0,3", "", "100*(5^0.01+4^0.01)"},
		{"(1+sin(x))*abs(x-cos(x))^-0.9", "0,1", "", "10*(1+(1-cos(1))^0.1)"},
		{"(1+x)*exp(x)*acos(x*exp(x))", "0,1", "", "1+e*acos(e)+i*sqrt(e^2-1)"},
		{"(1+x)*exp(x)*log(1+x*exp(x)-2)", "0,1", "", "(e-1)*log(e-1)-e+pi*i"},
		{"2*x*sin(x^2)*abs(cos(x^2))^-0.95", "0,sqrt(3*pi)", "", "40"},
		{"2*x*log(1+cos(x^2))", "0,sqrt(2*pi)", "", "-2*pi*log(2)"},
		{"2*x*log(abs(cosh(i*x^2)))", "0,sqrt(pi)", "", "-pi*log(2)"},
		{"2*x*abs(x^2-2e-60)^-0.99", "0,1", "", "100*((2e-60)^0.01+1)"},
	} {
		c.isProved(t, 25)
	}
}

// ∫ log|sin u|·e^(−u) du = −log 2 − Σ 1/(k·(1 + 4k²)), from the Fourier series of log|sin u|.
func TestSingularPointsWithoutEnd(t *testing.T) {
	const want = "-0.941476488232018819679885540456"
	integralCase{"log(abs(sin(x)))*exp(-x)", "0,inf", "", want}.isProved(t, 12)
	integralCase{"log(abs(sin(log(x))))", "0,1", "", want}.isProved(t, 12)
	integralCase{"log(abs(1-x^(2*i)))-log(2)", "0,1", "", want}.isProved(t, 12)
}

// In these, the logarithm in asinh or asin has an argument a + b that is small, and is taken as 1/(a − b).
func TestAnInverseFunctionKeepsItsSignInAChart(t *testing.T) {
	const u = "(sin(log(x))-9)"
	// With w = asinh u, the first is w·e^w·w′, and the second is cos(w)·w′ for w = asin(iu).
	primitive := "(asinh(#)-1)*(#+sqrt(1+#^2))"
	for f, want := range map[string]string{
		"asinh(" + u + ")*(" + u + "+sqrt(1+" + u + "^2))/sqrt(1+" + u + "^2)": primitive,
		"asin(i*" + u + ")": "#*asin(i*#)-i*sqrt(1+#^2)",
	} {
		// The derivative of x·F(u) is F(u) + F′(u)·cos(log x).
		derivative := strings.ReplaceAll(want, "#", u) + "+" + f + "*cos(log(x))"
		integralCase{derivative, "0,1", "", strings.ReplaceAll(want, "#", "(-9)")}.isProved(t, 15)
	}
}

// The two exponents agree on every other half period, which proves nothing of the rest.
func TestAnIdentityDoesNotPassAKink(t *testing.T) {
	const f = "log((1+exp(-x*(2+abs(sin(x)))/4)/x)/(1+exp(-x*(2+sin(x))/4)/x))"
	_, _, err := integralCase{f: "exp(x)*" + f, points: "1,inf"}.integrate(t.Context(), t, bigc.Digits(5))
	require.ErrorIs(t, err, bigc.ErrNoDigits)
}

func TestAVeryShortInterval(t *testing.T) {
	integralCase{"1", "0,1e-4000", "", "1e-4000"}.isProved(t, 25)
	integralCase{"2^(2^26)*x", "0,2^-(2^25)", "", "0.5"}.isProved(t, 25)
}

func TestIntegralsToInfinity(t *testing.T) {
	for _, c := range []integralCase{
		{"exp(-x^2)", "0,10000", "", "sqrt(pi)/2"},
		{"1/(1+x^2)", "-inf,inf", "", "pi"},
		{"x^-1.001", "1,inf", "", "1000"},
		{"1/x^2", "-inf,-1e1000", "", "1e-1000"},
		{"1/(x*log(x)*log(log(x))^2)", "3,inf", "", "1/log(log(3))"},
		{"x^x/x^(x+2)", "1,inf", "", "1"},
		{"x^10*exp(-x)", "0,inf", "", "3628800"},
		{"x^4*exp(x)/(exp(x)-1)^2", "0,inf", "", "4*pi^4/15"},
		{"(pi/2-atan(x))^2", "0,inf", "", "pi*log(2)"},
		{"1-tanh(x)", "0,inf", "", "log(2)"},
		{"acos(tanh(x))/cosh(x)", "-inf,inf", "", "pi^2/2"},
		{"arg(sin(x))*exp(-x)", "0,inf", "", "pi/(exp(pi)+1)"},
		{"exp(-(x+1e6)^2)", "-inf,inf", "", "sqrt(pi)"},
		{"exp(-(log(x)-900)^2)/x", "1,inf", "", "sqrt(pi)"},
		{"exp(1e10*(1-x))", "1,inf", "", "1e-10"},
		{"exp(-x/1e30)", "0,inf", "", "1e30"},
		{"heaviside(1e6-x^2)", "-inf,inf", "", "2000"},
		{"abs(sin(x))*exp(-x)", "0,inf", "", "0.5/tanh(pi/2)"},
		{"sin(x)/x", "0,inf", "", "pi/2"},
		{"sin(x^2)", "-inf,inf", "", "sqrt(pi/2)"},
		{"cos(x^3/3+x)", "0,inf", "", "0.42503366117496015662751218219213"}, // π·Ai(1)
		{"cos(x^3/3-x)", "0,inf", "", "1.682514136501314055260454578344"},   // π·Ai(−1)
		{"sin(x^2-3*x)", "-inf,inf", "", "sqrt(pi)*sin(pi/4-9/4)"},
		{"sin(x^2)*cos(x)", "-inf,inf", "", "sqrt(pi)*sin(pi/4-1/4)"},
		{"sin(x^2)+sin(x)/x", "0,inf", "", "sqrt(pi/8)+pi/2"},
		{"sin(x)*(1/x+x*exp(-x^2))", "-inf,inf", "", "pi+sqrt(pi)/2*exp(-1/4)"},
		{"sin(sqrt(x))/x", "0,inf", "", "pi"},
		{"sin(1/x^2)/x^2", "0,inf", "", "sqrt(pi/8)"},
		{"sin(x)^2/x^2", "-inf,inf", "", "pi"},
		{"exp(3*i*x)/(1+x^2)", "-inf,inf", "", "pi*exp(-3)"},
		{"exp(-i*x)/(x+50*i)^2", "-inf,inf", "", "-2*pi*exp(-50)"},
		{"cos(x)/((x-100)^2+1)", "-inf,inf", "", "pi/e*cos(100)"},
		{"exp(-x)*cos(1000*x)", "0,inf", "", "1/1000001"},
	} {
		c.isProved(t, 25)
	}
}

func TestPeriodicTails(t *testing.T) {
	for _, c := range []integralCase{
		// Poisson's kernel takes f(e^(ix)) to f(1/e), if f is analytic in the disc.
		{"exp(exp(i*x))/(1+x^2)", "-inf,inf", "", "pi*exp(1/e)"},
		{"1/(1+x^2)*log(5/4+cos(x/2))", "0,inf", "", "pi*log(1+exp(-1/2)/2)"},
		{"exp(exp(i*x/2)+exp(i*x/3))/(36+x^2)", "-inf,inf", "", "pi/6*exp(exp(-3)+exp(-2))"},
		// Lobachevsky's formula takes sin²x/x² to 1, and the interval to [0, π/2].
		{"abs(sin(x))^3/x^2", "0,inf", "", "1"},
		{"heaviside(sin(pi*x))/x^2", "1,inf", "", "1-log(2)"},
		{"heaviside(-sin(pi*x))/x^2", "-inf,-1", "", "1-log(2)"},
		// These are derivatives.
		{"exp(sin(x))*(cos(x)/x^2-2/x^3)", "1e25,inf", "", "-exp(sin(1e25))/1e50"},
		{"(1/(1+1/x-0.999)/x^2*cos(x)+(1/(1+1/x-0.999)^2/x^4-2/(1+1/x-0.999)/x^3))*exp(sin(x))", "1,inf", "",
			"-exp(sin(1))/1.001"},
		{"(2*x+cos(x))/(x^2+sin(x))^2", "1,inf", "", "1/(1+sin(1))"},
		{"exp(sin(x))*(cos(x)/x^1.5-1.5/x^2.5)", "1,inf", "", "-exp(sin(1))"},
		{"exp(sin(1/sin(x)))*(2*x-x^2*cos(1/sin(x))*cos(x)/sin(x)^2)", "-1,2", "", "4*exp(sin(1/sin(2)))-exp(-sin(1/sin(1)))"},
		{"exp(sin(x+50/x))*(cos(x+50/x)*(1-50/x^2)/x^2-2/x^3)", "1,inf", "", "-exp(sin(51))"},
	} {
		c.isProved(t, 25)
	}
	integralCase{"exp(exp(i*x))/(1+x^2)", "-inf,inf", "", "pi*exp(1/e)"}.isProved(t, 120)
}

func TestIntegralsWithEachWeight(t *testing.T) {
	for _, c := range []integralCase{
		{"exp(i*x)*x", "", "", "2*i*(sin(1)-cos(1))"},
		{"x^2", "", "chebyshev1", "pi/2"},
		{"x", "1,5", "chebyshev2", "3*pi"},
		{"x", "", "jacobi:alpha=-0.999,beta=1", "2^1.001*(4/(0.001*1.001*2.001)-1/(0.001*1.001))"},
		{"x^2", "", "laguerre:alpha=-1/2", "0.75*sqrt(pi)"},
		{"cos(x)", "", "hermite", "sqrt(pi)*exp(-1/4)"},
		{"exp(x^2)/(1+x^2)", "", "hermite", "pi"},
		{"exp(x)", "", "hermite-e", "sqrt(2*pi*e)"},
		{"x", "0,1", "log(x)", "-1/4"},
	} {
		c.isProved(t, 25)
	}
}

// The amplitude has a pole at 20 + 5i, which a line from x = 5 would pass, and the modulus of its root has none.
func TestWavesDoNotPassAPole(t *testing.T) {
	var values []*bigc.Complex
	for _, ratio := range []string{"(x+1)/x", "sqrt((x+1)^2/x^2)", "abs((x+1)/x)"} {
		c := integralCase{f: "exp(i*x)/x/(" + ratio + "-1-1/(20+5*i))", points: "1,inf"}
		got, _, err := c.integrate(t.Context(), t, bigc.ProvedDigits(15))
		require.NoError(t, err)
		values = append(values, got)
	}
	// With c = 20 + 5i, this is −c·e^(ic)·(E_1(ic − i) + 2πi).
	want := numtest.Rat("-0.053040158818718+0.385396138937472i")
	for _, got := range values {
		numtest.Digits(t, 13, want, got)
	}
}

func TestARealIntegralHasNoImaginaryPart(t *testing.T) {
	got, _, err := integralCase{f: "sin(x)/sqrt(x)", points: "0,inf"}.integrate(t.Context(), t, bigc.Digits(10))
	require.NoError(t, err)
	require.True(t, got.IsReal())
}

// A derivable is a function of x, with its derivative.
type derivable struct{ f, df string }

// then returns outer, a function of #, of d.
func (d derivable) then(outer derivable) derivable {
	of := func(text string) string { return "(" + strings.ReplaceAll(text, "#", "("+d.f+")") + ")" }
	return derivable{of(outer.f), of(outer.df) + "*" + d.df}
}

func TestRandomDerivativesIntegrateToTheirFunctions(t *testing.T) {
	// Each distance tends to 0 at one end and is 1/2 at the other, and each function is 0 at 0.
	distances := []struct {
		derivable
		points, sign string
	}{
		{derivable{"(x-pi)", "1"}, "pi,pi+1/2", ""}, {derivable{"(5-x^2)", "(-2*x)"}, "sqrt(4.5),sqrt(5)", "-"},
		{derivable{"(1/x)", "(-1/x^2)"}, "2,inf", "-"}, {derivable{"exp(x)", "exp(x)"}, "-inf,-log(2)", ""},
	}
	inner := []derivable{
		{"#^(1/3)", "#^(-2/3)/3"}, {"#^sqrt(2)+#", "sqrt(2)*#^(sqrt(2)-1)+1"}, {"exp(#)-1", "exp(#)"},
		{"#-sin(#)", "1-cos(#)"}, {"#-log(1+#)", "1-1/(1+#)"}, {"sqrt(1+#)-1", "0.5/sqrt(1+#)"},
		{"atan(#)", "1/(1+#^2)"}, {"abs(exp(i*#)-1)", "cos(#/2)"}, {"#*log(1+1/#)", "log(1+1/#)-1/(1+#)"},
	}
	outer := []derivable{
		{"#^0.001", "0.001*#^-0.999"}, {"#^(0.5-i)", "(0.5-i)*#^(-0.5-i)"},
		{"#*log(-#)", "log(-#)+1"}, {"#^0.1*sqrt(-2-i*#)", "0.1*#^-0.9*sqrt(-2-i*#)-i/2*#^0.1/sqrt(-2-i*#)"},
	}
	random := rand.New(rand.NewPCG(19, 20))
	for range 30 {
		distance, f := distances[random.IntN(len(distances))], derivable{"#", "1"}
		for _, choices := range [][]derivable{inner, inner, outer} {
			f = f.then(choices[random.IntN(len(choices))])
		}
		want := distance.sign + strings.ReplaceAll(f.f, "#", "(1/2)")
		integralCase{distance.then(f).df, distance.points, "", want}.isProved(t, 12)
	}
}

func TestIntegralsThatAreRefused(t *testing.T) {
	const diverges, unknown = "does not converge ", "could not be found "
	for _, c := range []integralCase{
		{"1/(x-0.3)", "0,1", "", diverges + "near x = 0.3,"},
		{"1/x^2", "-1,2", "", diverges + "near x = 0,"},
		{"1/(x*log(x))", "0,1/2", "", diverges + "near x = 0,"},
		{"1/(2-x^2)", "0,sqrt(2)", "", diverges + "near x = 1.414213562,"},
		{"exp(-x)/(x-1000)", "0,inf", "", diverges + "near x = 1000,"},
		{"1/(x*log(x))", "2,inf", "", diverges + "towards x = inf,"},
		{"1/(1+x^2)+1e-100/(x-1)", "-inf,0", "", diverges + "towards x = -inf,"},
		{"sin(x)^2/x", "0,inf", "", diverges + "towards x = inf,"},
		{"exp(x^2)", "", "hermite", diverges + "towards"},
		{"sin(x)", "0,inf", "", unknown + "towards x = inf,"},
		{"exp(sin(x)+sin(sqrt(2)*x))/x^2", "1,inf", "", unknown + "towards x = inf,"},
		{"abs(x^2-5)^-1.01", "0,3", "", diverges + "near x = 2.236067977,"},
		{"cos(x)*cos(x)/x", "1,inf", "", diverges + "towards x = inf,"},
		{"cos(x)*cos(x*cos(1e-5000))/x", "1,inf", "", unknown + "towards x = inf,"}, // it converges, far out
		{"1+exp(-1e10)/x", "0,1", "", unknown + "near x = 0,"},
	} {
		_, _, err := c.integrate(t.Context(), t, bigc.Digits(20))
		require.ErrorIs(t, err, bigc.ErrNoDigits, c.f)
		require.ErrorContains(t, err, c.want, c.f)
	}
	for _, c := range []integralCase{
		{"x", "1,0", "", "empty"}, {"x", "0,1,2", "", "outside"}, {"x", "0,1", "hermite", "whole line"},
		{"heaviside(i*x)", "", "", "not real"},
	} {
		_, _, err := c.integrate(t.Context(), t, bigc.Digits(20))
		require.ErrorIs(t, err, bigc.ErrInvalid, c.points)
		require.ErrorContains(t, err, c.want)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err := integralCase{f: "log(x)", points: "0,1"}.integrate(cancelled, t, bigc.Digits(20))
	require.ErrorIs(t, err, context.Canceled)
}

func TestAnEndThatOnlySeemsSingularIsNotProved(t *testing.T) {
	const points = "atan(1/2)+atan(1/3),pi/4+1"
	integralCase{"1/sqrt(x-pi/4)", points, "", "2"}.isProved(t, 20) // halving needs no exact place
	c := integralCase{f: "(x-pi/4)^-0.99/50", points: points}
	got, report, err := c.integrate(t.Context(), t, bigc.Digits(20))
	require.NoError(t, err)
	require.False(t, report.Proved)
	numtest.Digits(t, 20, bigc.NewRat(2, 1), got)
}

// A rule of n nodes gives the moments of its weight below the order 2n, so it tests them all at once.
func TestRulesOfSingularWeightsAreExact(t *testing.T) {
	const n, digits = 12, 20
	for _, c := range []integralCase{
		{"x^23", "0,1", "x^-0.999*log(1/x)", "1/23.001^2"},
		{"x^22", "-sqrt(5),sqrt(5)", "1/sqrt(5-x^2)", "5^11*pi*705432/2^22"},
		{"(x-log(3))^22", "0,3,log(3)", "abs(x-log(3))^-0.9", "(log(3)^22.1+(3-log(3))^22.1)/22.1"},
		{"x^22", "-1,1,0.5,0,-0.5", "-log(abs(x))", "2/23^2"},
	} {
		points := pointsOf(t, c.points)
		w, err := gauss.ParseWeight(c.weight)
		require.NoError(t, err)
		w, err = w.WithBreaks(points[2:]...)
		require.NoError(t, err)
		f, err := expr.ParseInX(c.f)
		require.NoError(t, err)
		rule, err := gauss.NewRule(t.Context(), w, n, bigc.ProvedDigits(digits), &gauss.Options{A: points[0], B: points[1], F: f})
		require.NoError(t, err, c.weight)
		numtest.Digits(t, digits, pointsOf(t, c.want)[0].Approx(200), rule.Estimate)
	}
}

func ExampleIntegral() {
	f, _ := expr.ParseInX("log(x)^2/(1+x^2)")
	halfLine := &gauss.IntegralOptions{A: bigc.NewRat(0, 1), B: gauss.Inf(1)}
	value, report, err := gauss.Integral(context.Background(), f, gauss.Legendre(), bigc.Digits(30), halfLine)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.30g, proved: %v\n", value.Real(), report.Proved) // π³/8
	// Output: 3.87578458503747752193453938339, proved: true
}
