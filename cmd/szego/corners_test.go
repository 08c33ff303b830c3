package main

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/command/job"
)

// A corner is a command at two limits of docs/limits.md, and the closed form of one of its values. Where both
// limits at once would take long, one size is smaller. In each text A and B stand for digits, and ± and ∓ for signs.
// The packages' own tests have the corners that only a Go program can reach.
type corner struct{ limits, line, stdin, path, want string }

const vonMisesMean = "(1-1/2e9-1/8e18)" // I_1/I_0 at κ = 1e9, to 27 digits

func nested(open, inner string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(")", depth)
}

var cornersOfExpressions = []corner{
	{"value, angle", "eval sin(A*2^65537)/sin(A*2^65536)/cos(A*2^65536)*2^±1999999990", "", "value", "2*2^±1999999990"},
	{"value, cancellation", "eval ((1+A*2^-(2^18))-1)*2^1999999990", "", "value", "A*2^(1999999990-2^18)"},
	{"value, depth", "eval " + nested("sqrt(", "2^±1999999990", 490) + "-1", "", "value", "±1999999990*log(2)/2^490"},
	{"value, bytes", "eval A" + strings.Repeat("*3^±1000000000/3^±1000000000", 2300), "", "value", "A"},
	{"value, literals", "eval A*2^±1.96e9" + strings.Repeat("*1e±1000000", 9), "", "value", "A*2^±1.96e9*10^±9e6"},
	{"exponent, depth", "eval " + nested("sin(", "Ae-1000000", 498), "", "value", "Ae-1000000"},
	{"exponent, bytes", "eval 0." + strings.Repeat("A", 65000) + "e±1000000", "", "value", "A/9*10^±1e6"},
}

var cornersOnTheCircle = []corner{
	{"kappa, angle", "opuc --n 1 --measure von-mises:kappa=1e9,mean=A*2^65536", "",
		"moments.1", vonMisesMean + "*exp(-i*A*2^65536)"},
	{"kappa, nodes", "opuc --n 100 --measure von-mises:kappa=1e9", "", "moments.100", "exp(-100^2/2e9*(1+1/2e9))"},
	{"kappa, sample", "integrate --n 3 --f A*2^(±(2^28-9))*z --measure von-mises:kappa=1e9", "",
		"estimates.mixed", "A*2^(±(2^28-9))*" + vonMisesMean},
	{"kappa, derivatives", "integrate --n 1 --derivatives all:40 --f A/z --measure von-mises:kappa=1e9", "",
		"estimates.mixed", "A*" + vonMisesMean},
	{"kappa, direct route", "integrate --n 5 --f A*z --measure von-mises:kappa=1e9 --cross-check", "",
		"estimates.mixed", "A*" + vonMisesMean},
	{"sample, derivatives", "integrate --n 1 --derivatives all:40 --f 2^(±2^27)*z^A --measure poisson:r=1/B", "",
		"estimates.mixed", "2^(±2^27)/B^A"},
	{"sample, direct route", "integrate --n 5 --f 2^(±2^27)*z --measure poisson:r=1/B --cross-check", "",
		"estimates.mixed", "2^(±2^27)/B"},
	{"sample, angle", "integrate --n 3 --theta0 A*2^65536 --f 2^(±2^27)*z --measure poisson:r=1/B", "",
		"estimates.mixed", "2^(±2^27)/B"},
	{"sample, weight", "integrate --n 3 --f 2^(±2^26)*z^3 --measure weight:2^(∓2^26)*(A+cos(3*theta)) --reference", "",
		"reference", "pi*2^(±2^26)*2^(∓2^26)"},
	{"nearness, nodes", "rule szego --n 100 --measure poisson:r=1-A*2^-16000", "", "nodes.50.weight", "A*2^-16000/198"},
	{"parameter, depth", "rule szego --n 2 --measure jacobi:a=" + nested("(", "A*1e3000", 498), "",
		"nodes.0.weight", "1/(2*A*1e3000)"},
}

var cornersOnAnInterval = []corner{
	{"alpha, nodes", "gauss --n 2000 --weight laguerre:alpha=1e6 --normalize --f x^2", "",
		"estimate", "1000001*1000002"},
	{"alpha, sample", "gauss --n 2 --weight laguerre:alpha=1e6 --normalize --f A*2^(±2^27)*x", "",
		"estimate", "A*2^(±2^27)*1000001"},
	{"alpha, end",
		"gauss --n 3 --kind fejer1 --weight jacobi:alpha=1e6,beta=A --interval 0,2^(±2^27) --normalize --f x",
		"", "estimate", "2^(±2^27)*(A+1)/(1000002+A)"},
	{"alpha, cancellation", "gauss --n 1 --weight jacobi:alpha=1e6,beta=-1+A*2^-400 --interval 0,1 --normalize", "",
		"nodes.0.x", "A*2^-400/1000001"},
	{"end, nodes", "gauss --n 200 --interval 0,2^(±2^27) --recurrence", "",
		"recurrence.199.b", "2^(±2^28)/4*199^2/(4*199^2-1)"},
	{"end, cancellation", "gauss --n 1 --kind kronrod --interval 1,1+A*2^-(2^19)", "",
		"nodes.1.weight", "A*2^-(2^19)*4/9"},
	{"end, weight", "gauss --n 2 --weight A*2^(±2^26) --interval 0,2^(∓2^25)", "",
		"nodes.0.weight", "A*2^(±2^26)*2^(∓2^25)/2"},
	{"end, tail", "quad A/x^2 --interval 2^(2^27),inf", "", "value", "A/2^(2^27)"},
}

var cornersOfFiles = []corner{
	{"exponents of values", "integrate -", "Ae±1000000\nBe±1000000\n1e∓9\n", "least_squares.value",
		"((A+B)*10^±1e6+1e∓9)/3"},
	{"exponent, digits", "integrate -", "0.00Ae-1000000\n0.00Be-1000000\n", "estimates.mixed", "(A+B)/2000/10^1e6"},
	{"exponent, fraction", "roots -", "Ae±1000000/7e∓1000000\n-1\n", "roots.0.z", "A/7*10^±1e6/10^∓1e6"},
	{"exponents of values and errors", "integrate - --degree 0 --least-squares-only",
		"theta,value,err\n1,Ae±1000000,1e∓1000000\n2,Be±1000000,2e∓1000000\n", "least_squares.value",
		"(4*A+B)/5*10^±1e6"},
	{"exponent, derivatives", "integrate - --p 0", "value,d1\nAe±1000000,-Be±1000000\n",
		"estimates.mixed", "(A+B)*10^±1e6"},
	{"exponent, places", "integrate -", "theta,value\n0." + strings.Repeat("3", 109990) + ",Ae±1000000\n",
		"estimates.mixed", "Ae±1000000"},
	{"places, degrees", "rule interpolatory --angles - --degrees", "60." + strings.Repeat("3", 100000) + "\n100\n",
		"nodes.0.z", "exp(i*pi*181/540)"},
	{"position, period", "rule interpolatory --angles - --period 7e-60", "1e24\n0\n", "nodes.0.z", "exp(2*pi*i/7)"},
	{"exponents of moments", "rule szego --n 2 --measure moments:-", "1e±1000000\n0.Ae±1000000\n",
		"nodes.1.weight", "(1-0.A)/2*10^±1e6"},
	{"exponent, nearness", "rule szego --n 3 --measure verblunsky:-",
		"0." + strings.Repeat("9", 300) + "\nAe-1000000\n",
		"nodes.0.weight", "1e-300/4"},
	{"exponents of a recurrence", "gauss --n 2 --weight recurrence:-", "0,Ae±1000000\n0,Be∓1000000\n",
		"nodes.1.x", "sqrt(B)*10^∓5e5"},
	{"exponent, degree", "roots -", "-Ae±1000000\n" + strings.Repeat("0\n", 24) + "1e∓999000\n",
		"roots.24.z", "(A*10^±1e6/10^∓999000)^(1/25)"},
	{"exponents of columns", "lsq -", "1e±1000000,0,1\n1e±1000000,1e∓1000000,1\n1e±1000000,2e∓1000000,A\n",
		"solution.1", "(A-1)/2/10^∓1e6"},
	{"digits, cancellation", "lsq -", "1,1,1\n1,1." + strings.Repeat("0", 29999) + "A,2\n", "solution.1", "10^30000/A"},
}

func TestValuesAtTheCornersOfTheLimits(t *testing.T) {
	const digits = 15
	random := rand.New(rand.NewPCG(19, 3))
	digit := func() string { return strconv.Itoa(2 + random.IntN(8)) }
	sign := func() string { return []string{"+", "-"}[random.IntN(2)] }
	for _, c := range slices.Concat(cornersOfExpressions, cornersOnTheCircle, cornersOnAnInterval, cornersOfFiles) {
		fill := strings.NewReplacer("A", digit(), "B", digit(), "±", sign(), "∓", sign()).Replace
		t.Run(c.limits, func(t *testing.T) {
			result := compute(t, fill(c.line)+" --proved --jobs 1024 --digits "+strconv.Itoa(digits), fill(c.stdin))
			want, got := valueOf(t, fill(c.want)), result.at(c.path).complex()
			miss := bigc.New(100).Quo(got, want)
			assert.InDelta(t, 0, cmplx.Abs(miss.Sub(miss, bigc.New(8).SetInt64(1)).Complex128()), math.Pow10(1-digits),
				"want %s, got %s", fill(c.want), result.at(c.path))
			if c.stdin != "" { // the request must hold the file's numbers in a form that is itself within the limits
				_, err := job.ParseRequest(result.at("request").raw)
				assert.NoError(t, err)
			}
		})
	}
}

// complex returns a number, whose exponent may be too large for an expression.
func (n tree) complex() *bigc.Complex {
	n.t.Helper()
	if n.raw[0] == '{' {
		return bigc.New(100).SetParts(n.at("re").complex().Real(), n.at("im").complex().Real())
	}
	z, ok := bigc.New(100).SetString(n.String())
	require.True(n.t, ok, n.String())
	return z
}

func TestAllTheDigitsAtTheEndOfTheRange(t *testing.T) {
	got := succeed(t, "eval 10^600000000/3 --format csv --digits "+strconv.Itoa(limits.Digits), "")
	assert.True(t, got == "re,im\n3."+strings.Repeat("3", limits.Digits-1)+"e+599999999,0\n")
}

// The weights have exponents of seven digits, and more digits than audit reads.
func TestAuditAtTheLimitsOfALiteralAndAnExponent(t *testing.T) {
	const weight = " --weight laguerre:alpha=1e6"
	var nodes, weights []string
	for _, node := range compute(t, "gauss --n 5 --digits 1100"+weight, "").at("nodes").list() {
		nodes, weights = append(nodes, node.at("x").String()), append(weights, node.at("weight").String())
	}
	for place, status := range map[int]int{limits.AuditDigits - 50: exitDifference, limits.AuditDigits + 50: exitOK} {
		slipped := []byte(strings.Join(weights, ",\n"))
		slipped[place] ^= 1
		inFolderWith(t, map[string]string{
			"rule.c": "double x[] = {" + strings.Join(nodes, ",\n") + "};\ndouble w[] = {" + string(slipped) + "};\n",
		})
		e := invoke(t, "audit rule.c --max-n 5"+weight, "")
		assert.Equal(t, status, e.status, e.stderr)
		assert.Contains(t, e.stdout, "in 10 values")
	}
}

func TestTwoLimitsTogetherAreRefused(t *testing.T) {
	const total = "values times their digits"
	million := strings.Repeat("1\n", limits.Nodes)
	for _, c := range []struct{ line, stdin, says string }{
		{"rule szego --n 1000000 --digits 201 --measure von-mises:kappa=1e9", "", total},
		{"rule szego --n 201 --digits 1000000", "", total},
		{"rule lobatto --n 40 --theta1 1 --bits 16777216", "", total},
		{"opuc --n 1000000 --digits 201", "", total},
		{"nodes --n 1000000 --digits 1000000", "", total},
		{"integrate --n 1000 --f z --derivatives all:1000 --digits 200", "", total},
		{"integrate - --digits 1000000", million[:2*201], total},
		{"roots - --digits 1000000", million[:2*202], total},
		{"lsq - --digits 1000000", strings.Repeat("1,2\n", 201), total},
		{"gauss --n 500000 --digits 401 --weight laguerre:alpha=1e6", "", total},
		{"gauss --n 500000 --kind fejer1 --bits 16777216", "", total},
		{"gauss --n 9000 --kind kronrod", "", total},
		{"gauss --n 250000 --kind kronrod", "", "number of nodes, 500001"},
		{"gauss --n 2 --weight laguerre:alpha=1e6 --format c --digits 100", "", "overflows in double"},
		{"integrate --n 1 --f z --derivatives all:1000 --method direct", "", "at most 512"},
		{"rule szego --n 4 --measure poisson:r=1-1e-20000 --method direct", "", "at most 65536"},
		{"integrate --n 1 --f 2^(2^28-99)*exp(2^9*(z-1)) --derivatives all:20", "", "past the limit of 2^268435456"},
		{"integrate --n 3 --f 2^(2^27)*z+1", "", "rescale them"},
		{"quad 2^(2^27) --interval 0,2^(2^27+9)", "", "too large"},
		{"eval 1e1000000^603", "", "too large"},
		{"eval 2^-1999900000*(1+2^-200000)-2^-1999900000", "", "underflows"},
		{"eval 1" + strings.Repeat("+1e1000000", 11), "", "size in bits of the numbers"},
		{"roots -", "1\n1e1000000\n" + million[:2*89], "exponent of a term"},
		{"nodes --angles -", "1e-110000\n" + million[:2*2000], "times the number of angles"},
		{"lsq -", strings.Repeat("1,1,1,1,1,1,1,1,1\n", limits.Nodes-100_000), "number of cells"},
		{"integrate - --missing=9", million + "2\n", "number of rows, 1000001"},
		{"roots -", million + "1\n1\n", "at most 1000001"},
		{"opuc --n 1 --measure verblunsky:-", million + million[:2*2000], "at most 1000000"},
	} {
		t.Run(c.line[:min(len(c.line), 60)], func(t *testing.T) {
			assertRefused(t, invoke(t, c.line, c.stdin), exitUsage, c.says)
		})
	}
}
