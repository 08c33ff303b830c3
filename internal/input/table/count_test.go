package table

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/szego/szego/bigc"
)

func TestOneRowPastTheLimitIsRefusedUnlessItMayCloseTheTurn(t *testing.T) {
	const most = 1000
	for _, c := range []struct {
		first, last string
		period      float64
		closes      bool
	}{
		{"0,1.5", "6.283185,2.5", 0, true},
		{"0,1.5", "6.276908,1.5", 0, false}, // a step short
		{"0,1.5", "360,2.5", 0, true},
		{"360,1.5", "-360,2.5", 0, true},
		{"0,1.5", "359.64,2.5", 0, false},
		{"0,1.5", "1000,2.5", 0, false},
		{"0", "6.283185", 0, true},
		{"1.5", "1.5", 0, false},
		{"0,1.5", "9000/25,2.5", 0, true},
		{"3,1.5", "27,1.50", 24, true},
		{"0,1.5", "3.141593,1.5", math.Pi, true},
		{"3,1.5", "27,2.5", 24, false},
		{"3,1.5", "51,1.5", 24, false},
		{"3,1.5,A", "1003,2.5,A", 24, false},
		{"2025-03-03,1.5", "2025-03-10,1.5", 7, true},
		{"2025-03-03,1.5", "2025-03-10,2.5", 7, false},
	} {
		header := strings.Join([]string{"theta", "value", "site"}[:strings.Count(c.first, ",")+1], ",")
		read := func(rows int, samples bool) error {
			text := header + "\n" + strings.Repeat(c.first+"\n", rows-1) + c.last
			opts := Options{MaxRows: most, Samples: samples, Turn: c.period, Periodic: c.period > 0}
			_, err := Read(strings.NewReader(text), "in.csv", opts)
			return err
		}
		assert.NoError(t, read(most, true), c)
		assert.Equal(t, c.closes, read(most+1, true) == nil, c)
		assert.ErrorIs(t, read(most+1, false), bigc.ErrLimit, c)
		assert.ErrorIs(t, read(most+2, true), bigc.ErrLimit, c)
	}
}

func TestSamplesWithoutAValueDoNotCount(t *testing.T) {
	const most = 10
	for row, isGap := range map[string]bool{"7,NA": true, "7,": true, "7,-99.90": true, "7,-999/10": true, "7,-99": false} {
		text := "theta,value\n" + strings.Repeat("1,2\n", most) + strings.Repeat(row+"\n", 2)
		_, err := Read(strings.NewReader(text), "in.csv", Options{MaxRows: most, Samples: true, Markers: []float64{-99.9}})
		assert.Equal(t, isGap, err == nil, row)
	}
}
