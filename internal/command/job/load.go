package job

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/base/progress"
	"github.com/szego/szego/internal/input/table"
)

// Sources say where a request's data is to be read, and how.
type Sources struct {
	// Dir is the folder from which relative paths start, if not the current one.
	Dir string
	// Stdin is what the path "-" reads. If it is nil, that path is refused.
	Stdin io.Reader
	// File holds the samples of integrate, the polynomial of roots or the rows of lsq.
	File string
	// Angles is the file of --angles.
	Angles string

	// Columns names the columns of File or Angles, or else of the file of the measure or weight.
	Columns string
	Reading Reading
}

// Load embeds in r the files that s, r.Measure and r.Weight name, and validates the
// outcome. The notes tell the user how the files were understood.
func (r *Request) Load(ctx context.Context, s Sources) (notes []string, err error) {
	termsFile, err := r.takeTermsFile()
	if err != nil {
		return nil, err
	}
	if err := s.check(*r, termsFile); err != nil {
		return nil, err
	}

	if path := s.File + s.Angles; path != "" { // at most one is set
		if notes, err = r.embed(ctx, path, s); err != nil {
			return nil, err
		}
		s.Columns = ""
	}
	if termsFile != "" {
		t, err := s.table(termsFile, 0)
		if err != nil {
			return nil, err
		}
		if file, isWeight := weightFiles[r.Weight]; isWeight {
			r.WeightTerms, err = file.read(t)
		} else {
			r.MeasureTerms, err = measureTerms(t, r.Measure)
		}
		if err != nil {
			return nil, err
		}
		notes = append(notes, t.Notes...)
	}
	return notes, r.Validate()
}

// takeTermsFile returns the file of a measure or a weight that is given by a list, or "".
// It leaves in r the name alone, and a list that is empty as yet.
func (r *Request) takeTermsFile() (path string, err error) {
	measure, ofMeasure, _ := strings.Cut(r.Measure, ":")
	weight, ofWeight, _ := strings.Cut(r.Weight, ":")
	option, weight := "", strings.ToLower(weight) // as the names of the other weights are
	if tabulated[measure] != nil {
		option, path, r.Measure, r.MeasureTerms = "--measure", ofMeasure, measure, Numbers{}
	} else if _, ok := weightFiles[weight]; ok {
		option, path, r.Weight, r.WeightTerms = "--weight", ofWeight, weight, []Numbers{}
	}
	if option != "" && path == "" {
		return "", invalid.Errorf("%s %s needs a file: write %[2]s:FILE", option, cmp.Or(r.Measure, r.Weight))
	}
	return path, nil
}

// Paths returns those that [Request.Load] would read. Some may be empty.
func (s Sources) Paths(r Request) []string {
	termsFile, _ := r.takeTermsFile() // Load reports a missing name
	return []string{s.File, s.Angles, termsFile}
}

// check refuses, before anything is read, what no file could make valid.
func (s Sources) check(r Request, termsFile string) error {
	hasSamples, hasTable := r.Command == "integrate" && s.File != "", s.File != "" || s.Angles != ""
	if hasSamples {
		r.Samples = new(Samples)
	}
	if s.Angles != "" {
		r.Angles, r.Theta0 = []string{}, "" // θ0 picks the first of them
	}
	if err := r.Validate(); err != nil {
		return err
	}
	return firstBroken(append([]condition{
		{s.File != "" && s.Angles != "",
			"--angles does not apply to a FILE of samples: put the angles in a column named theta"},
		{s.Columns != "" && !hasTable && termsFile == "",
			"--columns names the columns of a file, and there is none: leave it out"},
		{termsFile == "-" && s.File+s.Angles == "-", "standard input can serve only one file: give the other a name"},
	}, s.Reading.conditions(hasTable, hasSamples)...))
}

func (s Sources) columns() []string {
	if s.Columns == "" {
		return nil
	}
	return strings.Split(s.Columns, ",")
}

// readFile hands a file, and its name in messages, to a reader.
func readFile[T any](s Sources, path string, read func(r io.Reader, name string) (*T, error)) (*T, error) {
	if path == "-" {
		if s.Stdin == nil {
			return nil, invalid.Errorf("standard input cannot be read here: name a file")
		}
		return read(s.Stdin, "standard input")
	}
	full := path
	if s.Dir != "" && !filepath.IsAbs(path) {
		full = filepath.Join(s.Dir, path)
	}
	f, err := os.Open(full)
	if err != nil {
		return nil, invalid.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	defer func() { _ = f.Close() }() // nothing was written
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, invalid.Errorf("cannot read %s: it is a folder: name a file", path)
	}
	return read(f, path)
}

// table reads a file that is not of samples. maxRows is as in [table.Options].
func (s Sources) table(path string, maxRows int) (*table.Table, error) {
	opts := table.Options{Columns: s.columns(), MaxRows: maxRows}
	return readFile(s, path, func(r io.Reader, name string) (*table.Table, error) {
		return table.Read(r, name, opts)
	})
}

// embed takes the command's own data from a file.
func (r *Request) embed(ctx context.Context, path string, s Sources) (notes []string, err error) {
	defer progress.Begin(ctx, "reading the file", 0).End()
	if r.Command != "roots" && r.Command != "lsq" {
		return r.embedSamples(ctx, path, s)
	}
	maxRows := 0
	if r.Command == "roots" {
		maxRows = limits.Nodes + 1 // the coefficients of the highest degree
	}
	t, err := s.table(path, maxRows)
	if err != nil {
		return nil, err
	}
	if r.Command == "roots" {
		r.Coefficients, err = t.Vector(0)
		return t.Notes, err
	}
	rows, err := t.Matrix()
	r.Rows = numberRows(rows)
	return t.Notes, err
}
