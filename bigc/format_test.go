package bigc_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/szego/szego/bigc"
)

func TestFormatMatchesComplex128(t *testing.T) {
	formats := []string{
		"%v", "%+v", "%.3v", "%e", "%.0e", "%.20E", "%f", "%.0f", "%.2F", "%g", "%.1g", "%.25G",
		"%+g", "% g", "%12.3f", "%-12.3e", "%012.2f", "%+08g", "%x", "%.3x",
	}
	values := []complex128{0, 1 - 2i, 0.1 + 1e21i, -2.5 + 1e-7i, 999999.5 + 0.00012345i, complex(math.Inf(-1), math.Copysign(0, -1))}
	for _, format := range formats {
		for _, c := range values {
			require.Equal(t, fmt.Sprintf(format, c), fmt.Sprintf(format, new(bigc.Complex).SetComplex128(c)), format)
		}
	}
}

func TestFormatOtherVerbs(t *testing.T) {
	z := at(100, "1/3+2i")
	require.Equal(t, "(0.3333333333+2i) %!d(*bigc.Complex=(0.3333333333+2i))", fmt.Sprintf("%s %d", z, z))
	require.Equal(t, "<nil>", fmt.Sprint((*bigc.Complex)(nil)))
}

// big.Float.Text takes 10 s for 1e-300000, and would never finish the other part.
func TestTextOfHugeExponents(t *testing.T) {
	z := at(200, "1e-300000-1.25e+600000000i")
	require.Equal(t, "(1e-300000-1.25e+600000000i)", z.Text('g', -1))
	require.Equal(t, "(1.000e-300000-1.250e+600000000i)", z.Text('e', 3))
	require.Equal(t, "(0.00+0.00i)", at(200, "1e-600000000").Text('f', 2))
}
