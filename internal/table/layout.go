package table

import (
	"slices"
	"strings"
)

// A layout says which lines are data, and how they split into cells.
type layout struct {
	sep  separator
	data []line
}

// findLayout tells the titles, the header and the data apart, and sets t's header.
func (t *Table) findLayout(src *source, columns []string) (layout, error) {
	l := layout{sep: findSeparator(src)}
	start := findNamedHeader(src.lines, l.sep)
	named := start > 0
	if named {
		t.setHeader(src.lines[start-1], l.sep)
	} else {
		start = findData(src.lines, l.sep)
	}
	above := src.lines[:start]
	for start < len(src.lines) && isRule(src.lines[start].text) && named {
		start++
	}
	if l.data = src.lines[start:]; len(l.data) == 0 {
		return l, t.Errorf(t.HeaderLine, "there is a header and no data; write one value a row below it")
	}
	if !named {
		if err := t.readPreamble(above, &l, len(columns) > 0); err != nil {
			return l, err
		}
	}
	if t.Header == nil {
		t.findCommentHeader(src.comments, l)
	}
	if len(columns) > 0 {
		t.overrideHeader(columns)
	}
	if len(t.Header) == 1 && (l.sep == ',' || l.sep == spaces) && allOneNumber(l) {
		l.sep = wholeLine
	}
	return l, nil
}

func (t *Table) setHeader(l line, sep separator) {
	t.Header, t.HeaderLine = headerCells(l.text, sep), l.number
}

// headerCells splits a header. Above one column of data, which shows no
// separator, or above one whose commas are decimal, it may have its own.
func headerCells(text string, sep separator) []string {
	cells := trimEmpty(sep.split(text))
	for _, other := range []separator{';', '\t', ',', spaces} {
		if len(cells) == 1 && !strings.HasPrefix(text, `"`) {
			own := trimEmpty(other.split(text))
			if _, sure := countKnown(own); sure > 1 && sure == len(own) {
				return own
			}
		}
	}
	return cells
}

func (t *Table) overrideHeader(columns []string) {
	names := make([]string, len(columns))
	for i, name := range columns {
		names[i] = strings.TrimSpace(name)
	}
	if t.Header != nil && !slices.EqualFunc(t.Header, names, func(a, b string) bool { return ParseHeading(a) == ParseHeading(b) }) {
		t.Notes = append(t.Notes, t.Notef(t.HeaderLine, "--columns replaces the header %s", Quote(strings.Join(t.Header, ","))))
	}
	t.Header, t.HeaderLine = names, 0
}

// census counts the cells that are numbers, and those that are other text.
func census(cells []string) (numbers, words int) {
	for _, cell := range cells {
		switch {
		case cell == "":
		case looksLikeNumber(cell):
			numbers++
		default:
			words++
		}
	}
	return numbers, words
}

// couldBeData reports whether a cell is a number, or what is left of one.
func couldBeData(cell string) bool {
	return cell != "" && (startsLikeNumber(cell) || isMissing(cell))
}

// countKnown counts the names that mean something here, and among them those
// that leave no doubt, as "theta" does and "data" does not.
func countKnown(names []string) (known, sure int) {
	for _, name := range names {
		h := ParseHeading(name)
		if phrase := strings.Contains(h.Unit, " ") || strings.Count(h.Of, "_") > 1; name == "" || phrase {
			continue
		}
		switch h.Role {
		case Angle, Real, Imag, Value:
			known, sure = known+1, sure+1
		case Index, Vague:
			known++
		}
	}
	return known, sure
}

// dataWidth returns the most cells in any of the first few of these lines.
func dataWidth(lines []line, sep separator) (width int) {
	for _, l := range lines[:min(len(lines), probes)] {
		if cells := trimEmpty(sep.split(l.text)); slices.ContainsFunc(cells, looksLikeNumber) {
			width = max(width, len(cells))
		}
	}
	return width
}

// findNamedHeader looks above the data for a line of column names that mean
// something, and returns the index of the line after it, or 0. A title may
// hold such a word too, so the line with the most of them wins.
func findNamedHeader(lines []line, sep separator) (start int) {
	width, most := dataWidth(lines[len(lines)/2:], sep), 0
	for i, l := range lines[:min(len(lines), maxPreamble)] {
		cells := headerCells(l.text, sep)
		if numbers, words := census(cells); words == 0 && slices.ContainsFunc(cells, startsLikeNumber) && numbers >= width {
			break
		}
		if slices.ContainsFunc(cells, couldBeData) {
			continue
		}
		known, sure := countKnown(cells)
		score := 2 * sure
		if len(cells) == width && sure > 0 {
			score++
		}
		switch {
		case score > most && (len(cells) == width || 2*sure > len(cells) || sure > 1 && sep != spaces):
			start, most = i+1, score
		case start == 0 && known > 0 && len(cells) == width && i+1 < len(lines) && slices.ContainsFunc(sep.split(lines[i+1].text), couldBeData):
			start = i + 1
		}
	}
	return start
}

// findData returns the index of the first line of data in a file with no known
// column name: the first that has as few words as the later lines have.
func findData(lines []line, sep separator) int {
	labels := -1
	for _, l := range lines[len(lines)/2:][:min((len(lines)+1)/2, probes)] {
		if numbers, words := census(sep.split(l.text)); numbers > 0 && (labels < 0 || words < labels) {
			labels = words
		}
	}
	for i, l := range lines[:min(len(lines), maxPreamble)] {
		if numbers, words := census(sep.split(l.text)); numbers > 0 && words <= max(labels, 0) {
			return i
		}
	}
	return 0
}

// isRule reports whether a line only underlines another.
func isRule(text string) bool {
	return strings.Trim(text, "-=_+|:,; \t") == "" && (strings.Count(text, "-") > 3 || strings.Count(text, "=") > 3)
}

// readPreamble decides what the lines above the data are, when none has a known
// column name. One that could be a damaged row of data is refused.
func (t *Table) readPreamble(above []line, l *layout, columnsGiven bool) error {
	first := l.sep.split(l.data[0].text)
	width := len(trimEmpty(first))
	if len(above) == 0 && len(l.data) > 1 && isPandasHeader(first) && strings.HasPrefix(strings.TrimLeft(l.data[1].text, `"`), "0") {
		t.Header, t.HeaderLine, l.data = first, l.data[0].number, l.data[1:]
		return nil
	}
	for i, candidate := range slices.Backward(above) {
		if isRule(candidate.text) {
			continue
		}
		cells := trimEmpty(l.sep.split(candidate.text))
		damaged := len(cells) == 0 || couldBeData(cells[0]) || isMissing(candidate.text) ||
			len(cells) == width && slices.ContainsFunc(cells, couldBeData)
		adjacent := i == len(above)-1 && candidate.number == l.data[0].number-1
		switch {
		case damaged:
			culprit := strings.TrimSpace(candidate.text)
			if at := slices.IndexFunc(cells, func(c string) bool { return c != "" && !looksLikeNumber(c) }); at >= 0 && len(cells) == width {
				culprit = cells[at]
			}
			return t.Errorf(candidate.number, "%w (if the line is a title, start it with #)", whyNotNumber(culprit))
		case len(cells) == width && width == 1 && adjacent && !columnsGiven:
			return t.Errorf(candidate.number, "%s is not a number, nor a known name of a column; if it is a heading, make it \"value\" or start the line with #", Quote(cells[0]))
		case len(cells) == width && width > 1:
			t.setHeader(candidate, l.sep)
			return nil
		}
		t.Notes = append(t.Notes, t.Notef(candidate.number, "%s is taken for a title, and skipped", Quote(strings.TrimSpace(candidate.text))))
	}
	slices.Reverse(t.Notes)
	return nil
}

// isPandasHeader recognises ",0,1,2": an unnamed index, and numbered columns.
func isPandasHeader(cells []string) bool {
	return len(cells) > 1 && cells[0] == "" && cells[1] == "0" && counts(len(cells)-1, func(i int) string { return cells[i+1] })
}

// findCommentHeader takes the header from a comment above the data, where NumPy puts it.
func (t *Table) findCommentHeader(comments []line, l layout) {
	width := dataWidth(l.data, l.sep)
	for _, comment := range slices.Backward(comments) {
		if comment.number > l.data[0].number {
			continue
		}
		text := comment.text
		if label, names, ok := strings.Cut(text, ":"); ok && strings.HasPrefix(strings.ToLower(label), "col") {
			text = names
		}
		for _, sep := range []separator{l.sep, ',', ';', spaces} {
			cells := trimEmpty(sep.split(text))
			known, sure := countKnown(cells)
			// Derivatives may be left out of the first rows.
			fits := len(cells) == width && (sure > 1 || sure > 0 && known == width) || len(cells) > width && sure == len(cells) && width > 1
			if fits && !slices.ContainsFunc(cells, couldBeData) {
				t.Header, t.HeaderLine = cells, comment.number
				return
			}
		}
	}
}

// allOneNumber reports whether the rows that split in two are one number each: "1,5" or "1 -2i".
func allOneNumber(l layout) bool {
	for _, row := range l.data[:min(len(l.data), maxPreamble)] {
		if text := unquote(row.text); len(l.sep.split(text)) > 1 && !looksLikeNumber(text) && !isGrouped(text) {
			return false
		}
	}
	return true
}
