package job

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
)

func TestEmbeddedNumbersAreExactAndShort(t *testing.T) {
	for written, want := range map[string]string{
		"-0.0": "0", "1200": "1200", "1.50D+00": "1.5", "14/30": "7/15", "1/8": "0.125", "0x1.8p-3": "0.1875",
		"1e300": "1e+300", "-25e-400": "-2.5e-399", "(1 - 2/3j)": "1-2/3i", "1e-9i": "0+1e-09i",
	} {
		x, err := bigc.ParseRat(written)
		require.NoError(t, err)
		assert.Equal(t, want, numberText(x))
		back, err := bigc.ParseRat(numberText(x))
		require.NoError(t, err)
		assert.Equal(t, x.String(), back.String())
	}
}

// A request must hold whatever a file may, in a form that is itself within the limits.
func TestNumbersAtTheLimitsOfALiteralAreReadBack(t *testing.T) {
	for _, written := range []string{
		"-0.00125e-1000000", "1250e1000000", "-1/3e600000", "7e1000000/3e-100", "1e-1000000/30e1000000",
	} {
		x, err := bigc.ParseRat(written)
		require.NoError(t, err)
		text := numberText(x)
		require.Less(t, len(text), 30, written)
		back, err := bigc.ParseRat(text)
		require.NoError(t, err, written)
		assert.True(t, x.Re.Num().Cmp(back.Re.Num()) == 0 && x.Re.Denom().Cmp(back.Re.Denom()) == 0, text)
	}
}

func TestARequestNamesTheKeyOfABadNumber(t *testing.T) {
	_, err := ParseRequest([]byte(`{"command":"integrate","measure":"lebesgue","samples":{"values":["1","x"]}}`))
	require.ErrorIs(t, err, bigc.ErrInvalid)
	assert.Regexp(t, `"x" is not a number.*samples.values`, err.Error())
}
