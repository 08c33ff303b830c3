// Package table reads files of numbers as people and programs save them.
//
// It works out the encoding, the separator, the decimal mark and the header by
// itself. Where a file can be read in two ways it refuses, with the line, the
// cause and the remedy. docs/files.md describes the forms for users.
package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/api/invalid"
)

// A Table is the data of one file.
type Table struct {
	// Name is the file's name in messages.
	Name string
	// Header has a name for each column, as written, or is nil. A name may be
	// empty, as is that of pandas' index. [ParseHeading] interprets one.
	Header []string
	// HeaderLine is the header's line, or 0 if there is none or the options gave it.
	HeaderLine int
	// Rows holds at least one row, and all have the same length.
	Rows []Row
	// Notes tell the user how the file was understood, where that may surprise.
	Notes []string

	// Breaks are the titles and blank rows among the data, in order.
	Breaks []Break

	choice          Options
	routine         []string          // the notes that only confirm what a reader would expect
	units           map[string]string // what a row of units gives, by the column's name
	gapNotes        []string          // the notes that matter only if the rows have no positions
	unnamed         bool              // Header is made up
	spaced          bool              // spaces part the cells
	endsInSeparator bool              // the first row does, which may be an empty last column
}

// A Row is one line of data.
type Row struct {
	Line  int // counts from 1
	Cells []Cell
}

// A Break is one or more lines of comment, or blank ones, between two rows.
type Break struct {
	Row   int    // the index of the row after it
	Line  int    // that of its title, or else its first
	Title string // "" if it is blank
}

// Options settle what a file leaves open.
type Options struct {
	// Columns names the columns, in place of any header. The name "-" skips one.
	Columns []string
	// MaxRows is the most rows of data that count. If it is 0, only the size of any file is limited.
	MaxRows int
	// Samples says that the file holds samples, to which the other options apply.
	Samples bool
	// Value names the column of values, among several. Position names that of positions, or gives its number.
	Value, Position string
	// Turn is about the length of one turn, if the caller gives it, and otherwise 0.
	// It says that some column holds positions, whatever its name.
	Turn float64
	// Markers are about the numbers that will be taken for missing values.
	Markers []float64
	// Periodic says that Turn is a period, so that the positions may run through many turns.
	Periodic bool
	// Lines are those to read. A header above them still names the columns.
	Lines LineRange
}

// placesRows reports whether the caller says that the rows have positions.
func (o Options) placesRows() bool { return o.Turn > 0 || o.Position != "" }

// Read reads a table. name stands for the file in messages.
//
// A file without a header holds only numbers and empty cells. Under a header a
// cell may be text, which is an error once [Table.Number] asks for it, so that
// a column of labels does no harm.
func Read(r io.Reader, name string, opts Options) (*Table, error) {
	t := &Table{Name: name, choice: opts}
	text, err := readText(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	src, err := scanLines(text, opts.Lines)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(src.lines) == 0 && opts.Lines != (LineRange{}) {
		return nil, invalid.Errorf("%s has no data in the lines that --lines picks; they count from 1", name)
	}
	if len(src.lines) == 0 {
		return nil, invalid.Errorf("%s is empty: it has no data; write one value a row", name)
	}
	l, err := t.findLayout(src, opts.Columns)
	if err != nil {
		return nil, err
	}
	if err := t.checkRowCount(l); err != nil {
		return nil, err
	}
	if err := t.fill(l); err != nil {
		return nil, err
	}
	t.findBreaks(src, l.sep)
	if !t.has(Angle) && !opts.placesRows() {
		before := len(t.Notes)
		t.noteSkippedRows(src.blanks, "blank rows")
		t.noteSkippedRows(src.marks, "words that start with #, as a spreadsheet's errors do,")
		t.gapNotes = slices.Clone(t.Notes[before:])
	}
	t.noteZeroHeader()
	return t, nil
}

// Width returns the number of columns.
func (t *Table) Width() int { return len(t.Rows[0].Cells) }

// Number returns the value in a column of row. If the cell is empty or is no
// number, the error says where and why.
func (t *Table) Number(row Row, column int) (*bigc.Rat, error) {
	cell := row.Cells[column]
	if cell.Value != nil {
		return cell.Value, nil
	}
	where := t.where(row.Line)
	if t.Width() > 1 {
		where += ", " + t.ColumnName(column)
	}
	if cell.Empty() {
		return nil, invalid.Errorf("%s: the cell is empty; write its number, or 0", where)
	}
	err := whyNotNumber(cell.Text)
	if errors.Is(err, bigc.ErrLimit) {
		return nil, fmt.Errorf("%s: %w", where, err)
	}
	if isMissing(cell.Text) && t.has(Angle) && ParseHeading(t.Header[column]).Role != Angle {
		return nil, invalid.Errorf("%s: %w, or leave the cell empty if it is missing", where, err)
	}
	if column < len(t.Header) && cell.Text == t.Header[column] {
		return nil, invalid.Errorf("%s: %s repeats the header%s", where, Quote(cell.Text), t.forSamples(linesRemedy))
	}
	if !startsLikeNumber(cell.Text) && !isMissing(cell.Text) && column == 0 {
		return nil, invalid.Errorf("%s: %w%s", where, err, t.forSamples(linesRemedy))
	}
	return nil, invalid.Errorf("%s: %w", where, err)
}

// ColumnName names a column in a message: `column 2`, or `column "im"`.
func (t *Table) ColumnName(column int) string {
	if t.Header == nil || t.Header[column] == "" {
		return fmt.Sprintf("column %d", column+1)
	}
	return "column " + Quote(t.Header[column])
}

// Errorf returns an error that matches [bigc.ErrInvalid] and starts with the
// file's name and the line, unless that is 0.
func (t *Table) Errorf(line int, format string, args ...any) error {
	return invalid.Errorf("%s: %w", t.where(line), fmt.Errorf(format, args...))
}

// Notef formats a note as [Table.Errorf] does an error.
func (t *Table) Notef(line int, format string, args ...any) string {
	return t.where(line) + ": " + fmt.Sprintf(format, args...)
}

// Routinef is [Table.Notef] for a note that only confirms what a reader would expect, and that a summary can leave out.
func (t *Table) Routinef(line int, format string, args ...any) string {
	note := t.Notef(line, format, args...)
	t.routine = append(t.routine, note)
	return note
}

// IsRoutine reports whether a note came from [Table.Routinef].
func (t *Table) IsRoutine(note string) bool { return slices.Contains(t.routine, note) }

func (t *Table) where(line int) string {
	if line == 0 {
		return t.Name
	}
	return fmt.Sprintf("%s, line %d", t.Name, line)
}

// noteSkippedRows points out skipped lines among data whose place is its meaning.
func (t *Table) noteSkippedRows(lines []int, what string) {
	var inside []int
	for _, line := range lines {
		if t.Rows[0].Line < line && line < t.Rows[len(t.Rows)-1].Line {
			inside = append(inside, line)
		}
	}
	if len(inside) > 0 {
		t.Notes = append(t.Notes,
			t.Notef(0, "%s among the data (%s) are skipped, and do not count as missing values", what, Lines(inside)))
	}
}

// noteZeroHeader points out a bare 0 above decimals, which is how pandas heads a column without a name.
func (t *Table) noteZeroHeader() {
	isWhole := func(row Row) bool { return !strings.Contains(row.Cells[0].Text, ".") }
	if t.Header == nil && t.Width() == 1 && len(t.Rows) > 1 && t.Rows[0].Cells[0].Text == "0" &&
		!slices.ContainsFunc(t.Rows[1:], isWhole) {
		t.Notes = append(t.Notes,
			t.Notef(t.Rows[0].Line, "the 0 is read as data; if it is pandas' header, write the file with header=False"))
	}
}

// Quote quotes a file's text for a message, cutting a long one short.
func Quote(text string) string { return strconv.Quote(shortened(text)) }

func shortened(text string) string {
	const longest = 40
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}

// Lines lists line numbers for a message, cutting a long list short.
func Lines(lines []int) string {
	const longest = 6
	if len(lines) == 1 {
		return fmt.Sprintf("line %d", lines[0])
	}
	var words []string
	for _, line := range lines[:min(len(lines), longest)] {
		words = append(words, strconv.Itoa(line))
	}
	if len(lines) > longest {
		words = append(words, fmt.Sprintf("%d more", len(lines)-longest))
	}
	last := len(words) - 1
	return "lines " + strings.Join(words[:last], ", ") + " and " + words[last]
}
