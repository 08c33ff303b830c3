// Package samples interprets a table as values of a function on the unit circle.
//
// It puts the rows in order, recovers the uniform grid that rounded angles
// stand for, gathers the rows that share an angle, and drops a repeated end
// point and rows without a value. Each such step leaves a note.
package samples

import (
	"cmp"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/input/table"
)

// Options say what a file's header may leave open.
type Options struct {
	// Degrees says that the angles are in degrees.
	Degrees bool
	// Period, unless nil, is the length of one turn in the units of the column of positions.
	Period *bigc.Angle
	// Columns, Value, Position and Lines are those of [table.Options].
	Columns         []string
	Value, Position string
	Lines           table.LineRange
	// Missing holds the numbers that stand for a value that was not measured.
	Missing []*bigc.Rat
	// DerivativesInTheta says that the derivatives are in θ. [InZ] converts them.
	DerivativesInTheta bool
	// Theta0 is the angle to start from, which must be one of the file's, to the
	// digits written. If it is nil, the first that has a value is taken.
	Theta0 *bigc.Angle
}

// A Set is the samples of one file, counterclockwise from θ0.
type Set struct {
	// Angles is nil if the file has none. Each is in [0, 2π), and is a point of
	// the exact grid if the file's angles match one.
	Angles []bigc.Angle
	// Uniform says that the nodes are a whole uniform grid.
	Uniform bool
	// Values has the value of every row that has one, node by node.
	Values []*bigc.Rat
	// Errors has the standard error of each value, or is nil.
	Errors []*bigc.Rat
	// Node has the node of each value, or is nil if each node has one value.
	Node []int
	// Turn has the turn in which each value was read, or is nil unless they span three.
	Turn []int
	// Derivatives[i][k−1] is the k-th derivative at node i, as written, or the
	// mean of several. It is nil if the file has none.
	Derivatives [][]*bigc.Rat
	// InTheta says that the derivatives are in θ.
	InTheta bool
	// Rounding is half a unit of the last digit that the values were written
	// with, or nil if they are exact fractions.
	Rounding *big.Float
	Account
}

// A sample is a row's data. value is nil if the sample is missing.
type sample struct {
	value, sigma *bigc.Rat
	derivatives  []*bigc.Rat
	turn         int // from 1, or 0 if the rows span too few
}

// Read reads a file of samples. name stands for it in messages.
func Read(r io.Reader, name string, opts Options) (*Set, error) {
	t, err := opts.table(r, name)
	if err != nil {
		return nil, err
	}
	columns, err := t.SampleColumns()
	if err != nil {
		return nil, err
	}
	if err := checkOptions(t, columns.Columns, opts); err != nil {
		return nil, err
	}
	unmatched := markMissing(t, columns.Values, opts.Missing)
	rows := make([]sample, len(t.Rows))
	for i, row := range t.Rows {
		if rows[i], err = readSample(t, row, columns, columns.Angle != table.None || opts.Missing != nil); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(rows, sample.hasValue) {
		return nil, t.Errorf(0, "every value is empty or missing, so there are no samples; give at least one")
	}
	s := &Set{Uniform: true, InTheta: opts.DerivativesInTheta, Rounding: rounding(t, columns.Values[0])}
	s.Notes = slices.Concat(t.Notes, columns.Notes, unmatched)
	s.warnOfOutliers(t, rows)

	var nodes [][]sample
	if columns.Angle == table.None {
		s.warnOfEqualBlocks(t)
		s.describeWholeFile(t, columns, opts.Theta0)
		nodes = s.spread(t, columns.Values[0], rows, opts.Theta0)
	} else {
		c, err := newCircle(t, columns.Angle, columns.Unit, opts)
		if err != nil {
			return nil, err
		}
		s.warnOfOverlappingBlocks(c)
		turns := c.numberTurns(rows)
		s.describeTurn(c, columns.Counts, turns)
		if nodes, err = s.arrange(c, rows, opts.Theta0); err != nil {
			return nil, err
		}
	}
	s.collect(nodes)
	s.describeRows(t, columns, opts.Lines, len(nodes))
	return s, limits.Check(t.Name+": the number of samples", int64(len(s.Values)), limits.Nodes)
}

func (s sample) hasValue() bool { return s.value != nil }

// spread returns rows without angles as the nodes of a uniform grid. A missing one leaves a gap in that.
func (s *Set) spread(t *table.Table, values table.Pair, rows []sample, theta0 *bigc.Angle) (nodes [][]sample) {
	var places, missing []int
	for i, row := range rows {
		if row.hasValue() {
			nodes, places = append(nodes, rows[i:i+1]), append(places, i)
		} else {
			missing = append(missing, t.Rows[i].Line)
		}
	}
	if missing == nil {
		s.noteClosingValue(t, values, rows)
		return nodes
	}
	s.noteMissing(t, missing, len(nodes))
	s.Uniform, theta0 = false, cmp.Or(theta0, new(bigc.Angle))
	for _, i := range places {
		s.Angles = append(s.Angles, theta0.Add(bigc.PiTimes(2*int64(i), int64(len(rows)))).Reduce())
	}
	return nodes
}

// ReadNodes reads only the angles in a file: its column of angles, or its only column.
// The Set has no values.
func ReadNodes(r io.Reader, name string, opts Options) (*Set, error) {
	t, err := opts.table(r, name)
	if err != nil {
		return nil, err
	}
	column, unit, err := t.AngleColumn()
	if err != nil {
		return nil, err
	}
	c, err := newCircle(t, column, unit, opts)
	if err != nil {
		return nil, err
	}
	s := &Set{Account: Account{Notes: slices.Clone(t.Notes)}}
	if _, err := s.arrange(c, slices.Repeat([]sample{{value: new(bigc.Rat)}}, len(t.Rows)), opts.Theta0); err != nil {
		return nil, err
	}
	return s, c.checkDistinct()
}

func (o Options) table(r io.Reader, name string) (*table.Table, error) {
	if o.Degrees && o.Period != nil {
		return nil, invalid.Errorf("--degrees and --period both give the length of a turn: choose one")
	}
	if err := o.Lines.Check(); err != nil {
		return nil, err
	}
	choice := table.Options{
		Columns: o.Columns, Samples: true, Value: o.Value, Position: o.Position, Lines: o.Lines,
		MaxRows: limits.Nodes, Periodic: o.Period != nil,
	}
	for _, marker := range o.Missing {
		choice.Markers = append(choice.Markers, real(marker.Approx(64).Complex128()))
	}
	if o.Degrees {
		choice.Turn = 360
	} else if o.Period != nil {
		if _, err := periodScale(*o.Period); err != nil {
			return nil, err
		}
		choice.Turn = o.Period.Float64()
	}
	return table.Read(r, name, choice)
}

// checkOptions refuses options that contradict the header.
func checkOptions(t *table.Table, columns table.Columns, opts Options) error {
	if opts.Degrees && columns.Angle == table.None {
		return t.Errorf(0, "there is no column of angles for --degrees to apply to; pick one with --position, "+
			"or drop the flag")
	}
	if opts.Period != nil && columns.Angle == table.None {
		return t.Errorf(0, "there is no column of positions for --period to apply to; pick one with --position, "+
			"or drop the flag")
	}
	if opts.DerivativesInTheta && len(columns.Values) == 1 {
		return t.Errorf(0, "there are no derivatives to take in θ; add the columns d1_re and d1_im, or drop the flag")
	}
	for _, pair := range columns.Values[1:] {
		name := strings.ToLower(t.Header[pair.Re])
		if !opts.DerivativesInTheta && (strings.Contains(name, "theta") || strings.Contains(name, "θ")) {
			return t.Errorf(t.HeaderLine, "%s seems to be a derivative in θ, and derivatives are read in z; "+
				"give --derivatives-in-theta, or rename it", t.ColumnName(pair.Re))
		}
	}
	return nil
}

// readSample reads a row. mayLack says that its value may be missing.
func readSample(t *table.Table, row table.Row, columns table.SampleColumns, mayLack bool) (sample, error) {
	known := len(columns.Values)
	for known > 0 && (columns.Values[known-1].Empty(row) ||
		(known > 1 || mayLack) && columns.Values[known-1].Missing(row)) {
		known--
	}
	if known == 0 && !mayLack {
		return sample{}, t.Errorf(row.Line, "the value is empty, and leaving the row out would shift the grid; "+
			"give the value, or add a column of angles to mark it as missing")
	}
	var s sample
	for order, pair := range columns.Values[:known] {
		if pair.Empty(row) {
			return s, t.Errorf(row.Line, "%s is empty but %s is not; a derivative needs the value and all lower "+
				"ones, so fill the first or empty the second",
				t.ColumnName(pair.Re), t.ColumnName(columns.Values[known-1].Re))
		}
		z, err := t.Complex(row, pair)
		if err != nil {
			return s, err
		}
		if order == 0 {
			s.value = z
		} else {
			s.derivatives = append(s.derivatives, z)
		}
	}
	if s.value != nil && columns.Error != table.None {
		cell := row.Cells[columns.Error]
		if s.sigma = cell.Value; s.sigma == nil || s.sigma.Re.Sign() <= 0 || s.sigma.Im.Sign() != 0 {
			return s, t.Errorf(row.Line, "%s has %s, but a standard error is a positive number; give one, "+
				"or skip the column with - in --columns",
				t.ColumnName(columns.Error), table.Quote(cell.Text))
		}
	}
	return s, nil
}

// noteClosingValue warns of an end point that may be repeated. Without angles that cannot be known.
func (s *Set) noteClosingValue(t *table.Table, values table.Pair, rows []sample) {
	const telling = 4 // digits, too many to agree by chance
	last := len(rows) - 1
	if last > 1 && equal(rows[0].value, rows[last].value) && !equal(rows[0].value, rows[1].value) &&
		t.Rows[0].Cells[values.Re].Digits >= telling {
		s.Notes = append(s.Notes, t.Notef(t.Rows[last].Line, "the last value equals the first, "+
			"and is kept as a node of its own; delete the row if it is the first node again, at 2π"))
	}
}

func equal(x, y *bigc.Rat) bool { return x.Re.Cmp(&y.Re) == 0 && x.Im.Cmp(&y.Im) == 0 }
