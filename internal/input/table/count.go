package table

import (
	"math"
	"strconv"

	"github.com/szego/szego/internal/base/limits"
)

// checkRowCount refuses too many rows of data, before the long work of parsing them.
// Samples may have one more, if that may be the first again and so be dropped.
func (t *Table) checkRowCount(l layout) error {
	rows, most := len(l.data), t.choice.MaxRows
	cells := func(row int) []string { return l.sep.split(l.data[row].text) }
	if most == 0 || t.choice.Samples && rows == most+1 && t.choice.mayClose(cells(0), cells(most)) {
		return nil
	}
	return limits.Check(t.Name+": the number of rows", int64(rows), int64(most))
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
		from, _ := strconv.ParseFloat(standardForm(first[j]), 64)
		to, err := strconv.ParseFloat(standardForm(last[j]), 64)
		repeats = repeats || first[j] != "" && first[j] == last[j] || err == nil && from == to
		apart = apart || o.Periodic && err != nil && first[j] != last[j] // a date or a time, which is read later
		for _, length := range lengths {
			// The rows are distinct as written, so the rounding of the ends is less than a step.
			turns := math.Abs(to-from) / length
			whole := math.Round(turns)
			apart = apart || (whole == 1 || whole > 1 && !o.Periodic) && math.Abs(turns-whole)*float64(o.MaxRows) < 0.75
		}
	}
	return apart && (repeats || !o.Periodic || len(last) == 1)
}
