package formula

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
)

func mustParse(t testing.TB, text string) *Expr {
	t.Helper()
	e, err := Parse(text)
	require.NoError(t, err)
	return e
}

// assertClose checks that got is within 2^−bits of want's modulus.
func assertClose(t testing.TB, want, got *bigc.Complex, bits int, label string) {
	t.Helper()
	if want.IsZero() {
		assert.True(t, got.IsZero(), "%s: got %v, want 0", label, got)
		return
	}
	if difference := bigc.New(64).Sub(got, want); !difference.IsZero() {
		assert.LessOrEqual(t, difference.Exponent(), want.Exponent()-bits, "%s: got %v, want %v", label, got, want)
	}
}

func TestValueIsExactWhereItCanBe(t *testing.T) {
	for text, want := range map[string]string{
		"(-2)^3": "-8", "(-2^2)+2^3^2": "508", "2**-1": "1/2", "2^-2^2": "1/16", "1-2-3": "-4", "8/4/2": "1",
		"0x1.8p-3": "3/16", "1.5D+00": "3/2", "1+2i": "1+2i", "1/(1+i)": "1/2-1/2i", "2 × 3 − 1": "5", "0^0": "1",
		"sqrt(-4)": "2i", "sqrt(exp(i*pi))": "i", "exp(i*pi)+1": "0", "sin(pi)": "0", "cos(pi/3)": "1/2",
		"tan(pi/4)": "1", "log(-1)/pi": "i", "log(e^3)": "3", "arg(-1-i)/pi": "-3/4", "abs(3+4i)": "5",
		"(10^120+1)-10^120": "1", "(10^100000+1)-10^100000": "1", "(exp(300)+1)-exp(300)+5": "6",
		"sin(1)^2+cos(1)^2": "1", "heaviside(0)": "1/2", "heaviside(pi-3)": "1", "heaviside(sqrt(2)^2-2)": "1/2",
		"heaviside(sin(pi/3)-sqrt(3)/2)": "1/2", "heaviside(log(2)-1)": "0", "(-1)^(10^30+1)": "-1", "4^(3/2)": "8",
		"cos(2*pi/5)+cos(4*pi/5)": "-1/2", "cos(pi/7)-cos(2*pi/7)+cos(3*pi/7)": "1/2", "0^pi": "0", "arg(0)": "0",
		"log(exp(-10^10))": "-10000000000", "im(log(exp(4*i)))+2*pi": "4",
	} {
		r, err := bigc.ParseRat(want)
		require.NoError(t, err)
		got, report, err := mustParse(t, text).Value(t.Context(), bigc.Digits(30))
		require.NoError(t, err, text)
		assertClose(t, r.Approx(200), got, 120, text)
		assert.Nil(t, report.ZeroBound, text)

		x, err := Number(text)
		require.NoError(t, err, text)
		require.IsType(t, r, x, text)
		assert.Equal(t, r.String(), x.(*bigc.Rat).String(), text)
	}
}

func TestValueSurvivesCancellationAndRange(t *testing.T) {
	for text, want := range map[string]string{
		"exp(-745)":                            "2.822350730471937076353440082059782620824363063e-324",
		"log(1+2^-161)":                        "3.421138828918010427059886677953896804883452007e-49",
		"sin(10^22)":                           "-0.8522008497671888017727058937530293682617621504",
		"i^i":                                  "0.2078795763507619085469556198349787700338778416",
		"exp(-10^7)*10^4342945":                "1.516936780898734357589463782261016246401085581",
		"1+2^(-10^9)":                          "1",
		"1+exp(-10^10)":                        "1",
		"exp(-10^9)*exp(10^9-1/10^50+0^pi)":    "1",
		"tanh(10^100)":                         "1",
		"(5^(1/3)*10^3000+1)-5^(1/3)*10^3000":  "1",
		"sqrt(1+10^-2000)-1":                   "5e-2001",
		"(2*sqrt(1+10^-100)-2)^50":             "1e-5000",
		"cos(10^-2000)-1":                      "-5e-4001",
		"tan(10^-900)-10^-900":                 "1/3e2700",
		"log(10^2000+1)-log(10^2000)":          "1e-2000",
		"1/((log(2)+10^-2000)-log(2))":         "1e2000",
		"sqrt(-log(3))^2/log(3)":               "-1",
		"im(log(-1-10^-500*log(2)*i))/pi":      "-1",
		"1+(log(4)-2*log(2))^0.02":             "1",
		"1+sin(pi)^0.001":                      "1",
		"sin(pi*10^120000+pi/6+10^-60)":        "1/2",
		"(-1)^(1e1000000+1)":                   "-1",
		"cos(10^-10000)-1":                     "-5e-20001",
		"sqrt(1+10^-45000)-1":                  "5e-45001",
		"heaviside(cos(0.1+10^-70)-cos(0.1))":  "0",
		"re(atan((-5)^(1/2)))/pi":              "1/2",
		"im(log(exp(log(-2))))/pi":             "1",
		"heaviside(cos(acos(0.3))-0.3)":        "1/2",
		"acos(cosh(acosh(sqrt(5)))/sqrt(5))+1": "1",
		"heaviside(im(cosh(cos(asin(3)))))":    "1/2",
		"1+sqrt(log(4)-2*log(2))":              "1",
		"1+(log(4)-2*log(2))^(1/3)":            "1",
	} {
		r, err := bigc.ParseRat(want)
		require.NoError(t, err)
		got, _, err := mustParse(t, text).Value(t.Context(), bigc.Digits(40))
		require.NoError(t, err, text)
		assertClose(t, r.Approx(200), got, 140, text)

		x, err := Number(text)
		require.NoError(t, err, text)
		assertClose(t, r.Approx(200), x.Approx(140), 138, text)
	}
}

func TestValueReportsAnUnprovedZero(t *testing.T) {
	got, report, err := mustParse(t, "log(6)-log(2)-log(3)").Value(t.Context(), bigc.Digits(30))
	require.NoError(t, err)
	assert.True(t, got.IsZero())
	require.NotNil(t, report.ZeroBound)
	assert.LessOrEqual(t, *report.ZeroBound, -1030)

	_, err = Number("log(6)-log(2)-log(3)")
	assert.ErrorIs(t, err, bigc.ErrNoDigits)
}

func TestValueRefusals(t *testing.T) {
	for _, c := range []struct {
		text, says string
		kind       error
	}{
		{"1/0", "pole", bigc.ErrInvalid},
		{"0*(1/sin(pi))", "pole", bigc.ErrInvalid},
		{"log(0)", "pole", bigc.ErrInvalid},
		{"tan(pi/2)", "pole", bigc.ErrInvalid},
		{"tanh(i*pi/2)", "pole", bigc.ErrInvalid},
		{"1/(sqrt(5)^2-5)", "pole", bigc.ErrInvalid},
		{"tan(arg(acosh(atanh(0.3))))", "pole", bigc.ErrInvalid},
		{"0^i", "pole", bigc.ErrInvalid},
		{"heaviside(i)", "not real", bigc.ErrInvalid},
		{"2*z", "not a constant", bigc.ErrInvalid},
		{"1/(log(4)-2*log(2))", "pole", bigc.ErrNoDigits},
		{"heaviside(log(4)-2*log(2))", "jumps", bigc.ErrNoDigits},
		{"sqrt(-1+i*(log(4)-2*log(2)))", "branch cut", bigc.ErrNoDigits},
		{"(1+2^(-10^9))-1", "cancel", bigc.ErrNoDigits},
		{"10^10^10^10", "too large", bigc.ErrLimit},
		{"exp(exp(100))", "too large", bigc.ErrLimit},
		{"sin(2^(10^8))", "too large", bigc.ErrLimit},
		{"exp(-10^10)", "underflow", bigc.ErrLimit},
		{"2^(-10^10)", "underflow", bigc.ErrLimit},
		{"1/2^(-10^10)", "underflow", bigc.ErrLimit},
	} {
		_, _, err := mustParse(t, c.text).Value(t.Context(), bigc.Digits(30))
		assert.ErrorIs(t, err, c.kind, c.text)
		assert.ErrorContains(t, err, c.says, c.text)
		_, err = Number(c.text)
		assert.ErrorIs(t, err, c.kind, c.text)
	}
}

func TestValueAtBits(t *testing.T) {
	got, _, err := mustParse(t, "pi").Value(t.Context(), bigc.Bits(100))
	require.NoError(t, err)
	assert.Zero(t, bigc.Pi(100).Cmp(got.Real()))
}

func TestValueStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err := mustParse(t, strings.Repeat("log(2)+", 100)+"1").Value(ctx, bigc.Bits(1<<20))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAngle(t *testing.T) {
	for text, want := range map[string]string{
		"pi/6": "pi/6", "1-3*pi/4": "1 - 3*pi/4", "0.25": "1/4", "arg(i)": "pi/2", "pi^2/pi": "pi",
		"sqrt(2)": "1.4142135623730950488", "exp(i)+exp(-i)": "1.0806046117362794348",
	} {
		got, err := Angle(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got.String(), text)
	}
	for text, kind := range map[string]error{
		"i*pi": bigc.ErrInvalid, "log(-2)": bigc.ErrInvalid, "2^(10^8)": bigc.ErrLimit,
	} {
		_, err := Angle(text)
		assert.ErrorIs(t, err, kind, text)
	}
}
