package exprtest_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/expr"
	"github.com/szego/szego/internal/expression/exprtest"
	"github.com/szego/szego/opuc"
)

// modest bounds the values that float64 can vouch for. A pole gives more, or NaN.
const modest = 1e6

func parse(t *testing.T, text string) *expr.Expr {
	t.Helper()
	e, err := expr.Parse(text)
	require.NoError(t, err)
	return e
}

func mean(t *testing.T, text string, digits int) (*bigc.Complex, bigc.Report) {
	t.Helper()
	mu, err := opuc.Parse("lebesgue")
	require.NoError(t, err)
	z, report, err := opuc.IntegralOf(t.Context(), mu, parse(t, text), nil, bigc.Digits(digits))
	require.NoError(t, err, text)
	return z, report
}

func TestRandomConstantsHaveTheirValues(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(1, 2)), 0
	for range 3000 {
		e := exprtest.Constant(random, 2+random.IntN(2))
		got, _, err := parse(t, e.Text).Value(t.Context(), bigc.Digits(20))
		if err != nil {
			require.ErrorIs(t, err, bigc.ErrInvalid, "only a pole may be refused")
			continue
		}
		if want := e.At(0); cmplx.Abs(want) < modest {
			require.Less(t, cmplx.Abs(got.Complex128()-want), 1e-6*(1+cmplx.Abs(want)), e.Text)
			compared++
		}
	}
	require.Greater(t, compared, 2700)
}

func TestRandomIntegrandsHaveTheirMeans(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(3, 4)), 0
	for range 80 {
		e := exprtest.Integrand(random, 2+random.IntN(2))
		// The sums of a function with no integral, or with endless waves, do not settle.
		want, size := e.Mean(1 << 12)
		rough, roughSize := e.Mean(1000)
		if settled := cmplx.Abs(want-rough)+math.Abs(size-roughSize) < size/400 && size < modest; !settled {
			continue
		}
		// The 7 keeps a mean of 0 from being searched for at a far higher precision.
		got, _ := mean(t, "7+"+e.Text, 5)
		require.Less(t, cmplx.Abs(got.Complex128()-7-want), size/200+1e-4, e.Text)
		compared++
	}
	require.Greater(t, compared, 55)
}

func TestArgumentsOnCutsAndBranchPoints(t *testing.T) {
	for text, want := range map[string]string{
		"acosh(cos(theta)-3)":                        "1.727311754014289776616795+pi*i",
		"acos(heaviside(cos(theta)))":                "pi/4",
		"arg(z*sqrt(abs(sin(theta))))+1":             "1",
		"asin(sin(4*theta))^2":                       "pi^2/12",
		"im(log(-asin(sqrt(theta/7))))":              "pi",
		"asin(abs(z^3))":                             "pi/2",
		"heaviside(sin(theta)^2+cos(theta)^2-1)":     "1/2",
		"log(-exp(z)*exp(1/z))":                      "pi*i",
		"re(atan(sqrt(cos(theta)-3)))":               "pi/2",
		"arg(cos(asin(3+cos(theta)))^2)":             "pi",
		"heaviside(im(asin(sqrt(abs(sin(theta))))))": "1/2",
		"1+" + strings.Repeat("asinh(", 12) + "cos(theta)" + strings.Repeat(")", 12): "1",
		"acos(tanh(1/sin(theta)))":              "pi/2",
		"arg(heaviside(sin(theta))*cos(theta))": "pi/4",
		"log(1-tanh(200+theta))":                "log(2)-400-2*pi",
		"atan(log(z))":                          "(pi-1)/2",
		"acos(tanh(60+cosh(theta)/9))-2*atan(exp(-60-cosh(theta)/9))+1": "1",
		"asinh(-exp(200*theta+99))":                                     "-200*pi-99-log(2)",
	} {
		got, report := mean(t, text, 20)
		value, _, err := parse(t, want).Value(t.Context(), bigc.Digits(30))
		require.NoError(t, err)
		require.True(t, report.Proved, text)
		require.Less(t, cmplx.Abs(bigc.New(64).Sub(got, value).Complex128()), 1e-20*cmplx.Abs(value.Complex128()), text)
	}
}
