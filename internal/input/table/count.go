package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/szego/szego/internal/base/limits"
)

// checkRowCount refuses a file that plainly has too many rows, before the long work of parsing them. Samples that
// may be left out do not count: those that may lack their value, and a last one that may be the first again.
func (t *Table) checkRowCount(l layout) error {
	rows, most := len(l.data), t.choice.MaxRows
	if most == 0 || rows <= most {
		return nil
	}
	if t.choice.Samples {
		cells := func(row int) []string { return trimEmpty(l.sep.split(l.data[row].text)) }
		first := cells(0)
		for i := 0; i < len(l.data) && rows > most; i++ {
			if row := cells(i); len(row) < len(first) || slices.ContainsFunc(row, t.choice.mayBeGap) {
				rows--
			}
		}
		if rows == most+1 && t.choice.mayClose(first, cells(len(l.data)-1)) {
			return nil
		}
	}
	return limits.Check(t.Name+": the number of rows", int64(rows), int64(most))
}

// mayBeGap reports whether a cell may stand for a missing value.
func (o Options) mayBeGap(cell string) bool {
	if cell == "" || !startsLikeNumber(cell) && marksGap(cell) {
		return true
	}
	if len(o.Markers) == 0 {
		return false
	}
	x, isReal := estimate(cell)
	return !isReal && startsLikeNumber(cell) || isReal && slices.ContainsFunc(o.Markers, func(marker float64) bool {
		return math.Abs(x-marker) <= 0x1p-40*math.Abs(marker) || x == marker
	})
}

// estimate returns about the value of a cell that holds a plain real number or a fraction, and otherwise 0.
func estimate(cell string) (x float64, ok bool) {
	above, below, isFraction := strings.Cut(standardForm(cell), "/")
	x, err := strconv.ParseFloat(above, 64)
	if isFraction && err == nil {
		var divisor float64
		divisor, err = strconv.ParseFloat(below, 64)
		x /= divisor
	}
	return x, err == nil
}

// mayClose reports whether a last row may be the first again, whole turns later.
// With a period it must be one turn later, and repeat the value.
func (o Options) mayClose(first, last []string) bool {
	lengths := []float64{2 * math.Pi, 360}
	if o.Turn > 0 {
		lengths = []float64{o.Turn}
	}
	var apart, repeats bool
	for j := range min(len(first), len(last)) {
		from, _ := estimate(first[j])
		to, isReal := estimate(last[j])
		repeats = repeats || first[j] != "" && first[j] == last[j] || isReal && from == to
		apart = apart || o.Periodic && !isReal && first[j] != last[j] // a date or a time, which is read later
		for _, length := range lengths {
			// The rows are distinct as written, so the rounding of the ends is less than a step.
			turns := math.Abs(to-from) / length
			whole := math.Round(turns)
			apart = apart || (whole == 1 || whole > 1 && !o.Periodic) && math.Abs(turns-whole)*float64(o.MaxRows) < 0.75
		}
	}
	return apart && (repeats || !o.Periodic || len(last) == 1)
}
