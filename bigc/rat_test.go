package bigc_test

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
)

var validNumbers = map[string]string{
	"0.1": "1/10", "1e-3": "1/1000", "1.5D+00": "3/2", "7/15": "7/15", "-14/30": "-7/15", "+.5": "1/2", "5.": "5",
	"1+2i": "1+2i", "1i": "0+1i", "(1+2j)": "1+2i", " 1 - 2i ": "1-2i", "( -1.5e1 + .25J )": "-15+1/4i",
	"i": "0+1i", "-i": "0-1i", "3+i": "3+1i", "1/2-1/3i": "1/2-1/3i", "1+-2j": "1-2i", "−2": "-2",
	"0x1.8p-3": "3/16", "0XeP1": "28", "0x1e+2i": "30+2i", "0x100": "256",
	"007": "7", "010/08": "5/4", "-0.000": "0", "0e1000000": "0", "1200e-1": "120", "0.0009765625": "1/1024", "6.25e-5": "1/16000",
}

var invalidNumbers = map[string]string{
	"": "write it as", "abc": "write it as", "1 2": "write it as", "1,5": "write it as", "1_000": "write it as",
	"1+2": "write it as", "2i+1": "write it as", "1+2i+3i": "write it as", "--1": "write it as", "1..2": "write it as",
	".": "write it as", "(1": "write it as", "1)": "write it as", "()": "write it as", "0x": "write it as", "0b1": "write it as",
	"1p3": "write it as", "1/2/3": "write it as", "1/-2": "write it as", "1.5+100": "write it as", "1\x00": "write it as",
	"1e": "exponent has no digits", "1e+i": "exponent has no digits", "1/0": "denominator is 0", "1/0.0i": "denominator is 0",
	"NaN": "finite", "-inf": "finite", "Infinity": "finite", "1+nanj": "finite", "1+Infi": "finite",
}

func TestParseRat(t *testing.T) {
	for text, want := range validNumbers {
		x, err := bigc.ParseRat(text)
		require.NoError(t, err, text)
		require.Equal(t, want, x.String(), text)
	}
	for text, cause := range invalidNumbers {
		_, err := bigc.ParseRat(text)
		require.ErrorIs(t, err, bigc.ErrInvalid, text)
		require.ErrorContains(t, err, cause, text)
	}
}

func TestParseRatOfManyDigits(t *testing.T) {
	for _, text := range []string{"0." + strings.Repeat("1234567", 1500), new(big.Int).Exp(big.NewInt(5), big.NewInt(9000), nil).String() + "e-7777"} {
		x, err := bigc.ParseRat(text)
		require.NoError(t, err)
		want, _ := new(big.Rat).SetString(text)
		require.Equal(t, want.String(), x.Re.String())
	}
}

func TestParseRatLimits(t *testing.T) {
	for _, text := range []string{
		"1e1000001", "1e-1000001", "1+1e99999999999999999999999i", "0x1p-9999999999", "1/1e1000001",
		strings.Repeat("7", 6_000_001), "1/" + strings.Repeat("7", 500_000),
	} {
		_, err := bigc.ParseRat(text)
		require.ErrorIs(t, err, bigc.ErrLimit)
		require.Less(t, len(err.Error()), 150)
	}
	x, err := bigc.ParseRat("1e-1000000")
	require.NoError(t, err)
	require.Equal(t, "(1e-1000000+0i)", x.Approx(64).String())
}

func FuzzParseRat(f *testing.F) {
	for _, corpus := range []map[string]string{validNumbers, invalidNumbers} {
		for text := range corpus {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := bigc.ParseRat(text)
		if err != nil {
			require.True(t, errors.Is(err, bigc.ErrInvalid) != errors.Is(err, bigc.ErrLimit))
			require.NotContains(t, err.Error(), "\n")
			return
		}
		rounded, ok := bigc.New(70).SetString(text)
		require.True(t, ok && rounded.Equal(x.Approx(70)))
		if x.Re.Num().BitLen()+x.Re.Denom().BitLen()+x.Im.Num().BitLen()+x.Im.Denom().BitLen() > 1<<14 {
			return // too slow to print
		}
		again, err := bigc.ParseRat(x.String())
		require.NoError(t, err)
		require.Equal(t, x.String(), again.String())

		// math/big reads some of the same forms, but 010/3 as octal.
		if want, ok := new(big.Rat).SetString(text); ok && !strings.Contains(text, "/") {
			require.Equal(t, want.String(), x.Re.String())
		}
	})
}
