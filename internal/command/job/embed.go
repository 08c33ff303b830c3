package job

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/base/limits"
	"github.com/szego/szego/internal/base/parallel"
	"github.com/szego/szego/internal/expression/formula"
	"github.com/szego/szego/internal/input/samples"
	"github.com/szego/szego/internal/input/table"
)

// embedSamples reads a file of samples, or of angles alone.
func (r *Request) embedSamples(ctx context.Context, path string, s Sources) (notes []string, err error) {
	options, err := s.Reading.options()
	if err != nil {
		return nil, err
	}
	options.Columns = s.columns()
	if options.Theta0, err = optionalAngle("--theta0", r.Theta0); err != nil {
		return nil, err
	}
	read := samples.Read
	if s.Angles != "" {
		read = samples.ReadNodes
	}
	set, err := readFile(s, path, func(f io.Reader, name string) (*samples.Set, error) {
		return read(f, name, options)
	})
	if err != nil {
		return nil, err
	}
	if !set.Axis.InRadians() {
		doubts := r.meanNotes(set.Axis)
		set.Notes, set.Doubts = append(set.Notes, doubts...), append(set.Doubts, doubts...)
	}
	if set.Values != nil {
		r.Samples = newSamples(set, r.Fourier)
	}
	if notes = set.Notes; r.Samples != nil && r.isShort() {
		notes = nil // the text gives an account of the file
	}
	return notes, r.embedNodes(ctx, set)
}

// meanNotes points out a measure's mean that may be in a file's units, and not in radians.
func (r Request) meanNotes(axis samples.Axis) []string {
	_, text, _ := strings.Cut(strings.ReplaceAll(r.Measure, " ", ""), "mean=")
	text, _, _ = strings.Cut(text, ",")
	mean, err := bigc.ParseRat(text) // what holds pi or deg is meant as it is
	if err != nil || math.Abs(real(mean.Approx(roughBits).Complex128())) <= 2*math.Pi {
		return nil
	}
	instead := text + "deg"
	if period := angleText(axis.Period); period != "360" {
		if origin := angleText(axis.Origin); origin != "0" {
			text = "(" + text + "-(" + origin + "))"
		}
		instead = fmt.Sprintf("2*pi*%s/(%s)", text, period)
	}
	return []string{fmt.Sprintf("mean=%s is in radians, whatever the file's unit, and is more than a turn: "+
		"for that unit, write mean=%s", numberText(mean), instead)}
}

// embedNodes takes the nodes of a file.
func (r *Request) embedNodes(ctx context.Context, set *samples.Set) (err error) {
	switch {
	case set.Angles == nil:
	case set.Uniform:
		if r.Theta0 = angleText(set.Angles[0]); r.Theta0 == "0" {
			r.Theta0 = ""
		}
		if set.Values == nil {
			r.N = new(len(set.Angles))
		}
	default:
		r.Theta0 = ""
		r.Angles, err = parallel.Map(ctx, len(set.Angles), func(i int) (string, error) {
			return angleText(set.Angles[i]), nil
		})
	}
	return err
}

// measureTerms returns the moments or the Verblunsky coefficients in t, as the measure's name says.
func measureTerms(t *table.Table, measure string) (Numbers, error) {
	if measure != "verblunsky" {
		return t.Vector(0)
	}
	for j, name := range t.Header {
		if of := table.ParseHeading(name).Of; strings.HasPrefix(of, "alpha") || strings.HasPrefix(of, "α") {
			return nil, t.Errorf(t.HeaderLine, "%s suggests Simon's α, but δ_n = −conj(α_(n−1)) is needed; "+
				"convert the numbers, and name the column delta", t.ColumnName(j))
		}
	}
	return t.Vector(1)
}

func numberRows(rows [][]*bigc.Rat) []Numbers {
	all := make([]Numbers, len(rows))
	for i, row := range rows {
		all[i] = row
	}
	return all
}

// readAngle reads an expression, or what [angleText] writes, which may be longer than any.
func readAngle(text string) (bigc.Angle, error) {
	if len(text) > limits.ExprBytes {
		a, b, _ := strings.Cut(text, " + ")
		b, hasPi := strings.CutSuffix(cmp.Or(b, "0*pi"), "*pi")
		radians, badRadians := bigc.ParseRat(a)
		halfTurns, badHalfTurns := bigc.ParseRat(b)
		if hasPi && badRadians == nil && badHalfTurns == nil && radians.Im.Sign() == 0 && halfTurns.Im.Sign() == 0 {
			return bigc.NewAngle(&radians.Re, &halfTurns.Re), nil
		}
	}
	return formula.Angle(text)
}

// angleText writes an angle of a file exactly.
func angleText(angle bigc.Angle) string {
	radians, halfTurns, _ := angle.Parts()
	if halfTurns.Sign() == 0 {
		return realText(radians)
	}
	if text := angle.String(); strings.Contains(text, "pi") {
		return text
	}
	return realText(radians) + " + " + halfTurns.RatString() + "*pi" // String has rounded it, for its length
}
