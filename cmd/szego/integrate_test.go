package main

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestIntegrateIsExactOnALaurentPolynomial(t *testing.T) {
	// Of z^2 + 3/z^4, the mock-Szegő rule on 5 nodes misses the second term.
	const integral = "0.8^2+3*0.8^8"
	d := compute(t, "integrate --f z^2+3/z^4 --n 16 --m 5 --r 9 --measure rogers-szego:q=0.8 --reference --fit", "")
	d.at("reference").is(integral)
	d.at("estimates.interpolatory").is(integral)
	d.at("estimates.mixed").is(integral)
	assertClose(t, "abs("+d.at("estimates.mock_szego").expression()+"-("+integral+"))", d.at("errors.mock_szego").expression(), 27)
	assert.Equal(t, "0", d.at("residuals.mixed").String())
	assert.Equal(t, "-4", d.at("fit.lowest_power").String())
	d.at("fit.coefficients.0").is("3")
	d.at("fit.coefficients.6").is("1")
}

func TestReferenceOfAStep(t *testing.T) {
	compute(t, "integrate --f heaviside(theta-pi/2) --n 8 --reference --breaks 0,-3*pi/2", "").at("reference").is("3/4")
}

func TestSampleFileOfTheREADME(t *testing.T) {
	d := compute(t, "integrate ../../testdata/samples.csv --measure rogers-szego:q=0.8 --digits 50", "")
	size := func(key string) float64 { return real(valueOf(t, d.at(key).expression()).Complex128()) }
	assert.Less(t, size("m"), size("r"))
	assert.Less(t, size("r"), size("n"))

	// The file holds exp(z) + i/(2 − z) = Σ (1/k! + i/2^(k+1)) z^k.
	var integral complex128
	for k := 0.0; k < 30; k++ {
		integral += complex(math.Pow(0.8, k*k/2), 0) * complex(1/math.Gamma(k+1), math.Pow(0.5, k+1))
	}
	assertClose(t, fmt.Sprintf("%v+%v*i", real(integral), imag(integral)), d.at("estimates.mixed").expression(), 6)

	text := succeed(t, "integrate ../../testdata/samples.csv --measure rogers-szego:q=0.8 --details", "")
	for _, says := range []string{"m = ", "r = ", "Working precision", "not of the integral", "distance to mixed"} {
		assert.Contains(t, text, says)
	}
	assert.NotContains(t, text, "WARNING")
}

func TestFilesThatSayTheSameGiveTheSameBytes(t *testing.T) {
	const flags = "integrate - --measure poisson:r=0.5"
	want := compute(t, flags, "re,im\n1.25,2.00\n-3.50,0.75\n0.10,4.00\n2.00,1.00\n").raw
	for more, file := range map[string]string{
		"":                 "1.25+2.00i\n-3.50 + 0.75i\n(0.10+4.00j)\n2.00+1.00i\n",
		" --columns im,re": "2.00 1.25\n0.75 -3.50\n4.00 0.10\n1.00 2.00\n",
		" --degrees":       "Angle;Re;Im\r\n0;1,25;2,00\r\n90;-3,50;0,75\r\n180;0,10;4,00\r\n270;2,00;1,00\r\n",
	} {
		assert.Equal(t, string(want), string(compute(t, flags+more, file).raw), file)
	}
}

func TestDerivativesInAFile(t *testing.T) {
	// F = z^3 on 4 nodes: its values alone pass for those of 1/z.
	const (
		flags   = "integrate - --measure poisson:r=1/2"
		inZ     = "re,d1_re\n1,3\n-1i,-3\n-1,3\n1i,-3\n"
		inTheta = "re,d1_re\n1,3i\n-1i,3\n-1,-3i\n1i,-3\n"
	)
	compute(t, flags, inZ).at("estimates.mixed").is("1/8")
	compute(t, flags+" --derivatives-in-theta", inTheta).at("estimates.mixed").is("1/8")
	assert.Contains(t, invoke(t, flags, inZ).stderr, "derivatives that the file holds")

	compute(t, flags+" --derivatives all:0", inZ).at("estimates.mixed").is("1/2")
}

func TestWarningWhenRoundingSwampsAnEstimate(t *testing.T) {
	// Nodes on a third of the circle must extrapolate to the rest.
	file := "theta,re\n"
	for k := range 16 {
		theta := float64(k*k+20*k) / 250
		file += fmt.Sprintf("%.3f,%.4f\n", theta, 2+math.Sin(theta))
	}
	const swamps = "the rounding of the samples swamps the interpolatory"
	assert.Contains(t, unwrapped(succeed(t, "integrate - --regression weighted", file)), "WARNING: "+swamps)
	assert.Contains(t, invoke(t, "integrate - --format json", file).stderr, "note: "+swamps, "nobody asked for that one")
	assert.NotContains(t, succeed(t, "integrate -", file), "interpolatory")
}

func TestNoWarningForARuleThatMagnifiesNothing(t *testing.T) {
	for _, file := range []string{"1\n2\n3\n4\n", "0.000\n1.000\n0.000\n-1.000\n"} {
		assert.NotContains(t, succeed(t, "integrate -", file), "WARNING", file)
	}
}

func TestTextSaysWhatAgreementIsWorth(t *testing.T) {
	for flags, says := range map[string]string{
		"--f exp(z) --n 8":                "the three are one rule",
		"--f exp(z) --n 8 --m 4 --r 8":    "the mixed rule is the interpolatory one",
		"--f 1+z^4 --n 8 --m 4 --r 4":     "differ widely",
		"--f 1+z^4/3e7 --n 8 --m 4 --r 4": "agree to about 7 digits",
		"--f exp(z) --n 8 --p 1":          "--p leaves the interpolatory rule alone",
		"--f 1+z --n 8 --m 4 --r 4":       "agree in every digit",
	} {
		assert.Contains(t, strings.Join(strings.Fields(succeed(t, "integrate "+flags, "")), " "), says, flags)
	}
}

func TestASingularityNeedsNoBreak(t *testing.T) {
	mean := compute(t, "integrate --f log(abs(theta-1)) --n 4 --reference --digits 9", "").at("reference")
	assertClose(t, "((2*pi-1)*(log(2*pi-1)-1)-1)/(2*pi)", mean.expression(), 9)
	mass := compute(t, "opuc --n 1 --measure weight:abs(theta-1)^-0.5 --digits 9", "").at("moments.0")
	assertClose(t, "2+2*sqrt(2*pi-1)", mass.expression(), 9)
}

func TestAJumpNeedsNoBreak(t *testing.T) {
	d := compute(t, "integrate --f heaviside(theta-1) --n 4 --reference --proved", "")
	d.at("reference").is("1-1/(2*pi)")
	assert.Equal(t, "true", d.at("proved").String())
	compute(t, "opuc --n 1 --measure weight:heaviside(theta-1) --proved", "").at("moments.0").is("2*pi-1")
}

func TestAnUnboundedWeightIsProvedWhereItsPlaceIs(t *testing.T) {
	const line = "opuc --n 1 --measure weight:abs(theta-pi/4)^-0.9 --digits 3 --breaks "
	assert.Equal(t, "true", compute(t, line+"pi/4", "").at("proved").String())
	assertRefused(t, invoke(t, line+"atan(1/2)+atan(1/3) --proved", ""), exitFailure, "proof")
	d := compute(t, line+"atan(1/2)+atan(1/3)", "")
	assert.Equal(t, "false", d.at("proved").String())
	assert.Contains(t, d.at("reason").String(), "cannot be told from 0")
}
