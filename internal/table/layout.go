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
	start, named := findNamedHeader(src.lines, l.sep)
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
		if own := trimEmpty(other.split(text)); len(cells) == 1 && len(own) > 1 && countKnown(own) == len(own) {
			return own
		}
	}
	if whole := unquote(text); sep == spaces && len(cells) == 2 && countKnown(cells) == 1 && strings.EqualFold(cells[1], "part") {
		return []string{whole}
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

// countKnown counts the names that mean something here.
func countKnown(names []string) (n int) {
	for _, name := range names {
		if h := ParseHeading(name); name != "" && h.Role != Unknown && h.Role != Skipped && !strings.Contains(h.Of+h.Unit, " ") && strings.Count(h.Of, "_") < 2 {
			n++
		}
	}
	return n
}

// findNamedHeader looks above the data for a line of column names that mean
// something, and returns the index of the line after it.
func findNamedHeader(lines []line, sep separator) (start int, found bool) {
	width := len(trimEmpty(sep.split(lines[(len(lines)-1)*3/4].text)))
	best := 0
	for i, l := range lines[:min(len(lines), maxPreamble)] {
		cells := headerCells(l.text, sep)
		numbers, words := census(cells)
		if numbers > 0 && (found || words == 0 && len(cells) >= width) && slices.ContainsFunc(cells, startsLikeNumber) {
			if words == 0 || len(cells) >= width && !isTitleBefore(lines[i+1:], sep, best) {
				break
			}
		}
		// A title may hold such a word too: "real part of run B".
		known := countKnown(cells)
		fits := len(cells) == width || 2*known > len(cells) || sep != spaces && known > 1
		if known > 0 && known >= best && fits && !slices.ContainsFunc(cells, couldBeData) && (!found || known > best || len(cells) == 1) {
			start, found, best = i+1, true, known
		}
	}
	return start, found
}

// isTitleBefore reports whether a better header than one with so many known names comes next.
func isTitleBefore(rest []line, sep separator, known int) bool {
	return len(rest) > 0 && countKnown(headerCells(rest[0].text, sep)) > max(known, 1)
}

// findData returns the index of the first line of data in a file with no known
// column name: the first that has as few words as the later lines have.
func findData(lines []line, sep separator) int {
	labels := -1
	for _, l := range lines[len(lines)/2:][:min((len(lines)+1)/2, maxPreamble/20)] {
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
			at := max(0, slices.IndexFunc(cells, func(c string) bool { return c != "" && !looksLikeNumber(c) }))
			if len(cells) == 0 {
				return t.Errorf(candidate.number, "the cell is empty; write its number, or 0")
			}
			return t.Errorf(candidate.number, "%w (if the line is a title, start it with #)", whyNotNumber(cells[at]))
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
	width := 0
	for _, row := range l.data[:min(len(l.data), maxPreamble)] {
		width = max(width, len(trimEmpty(l.sep.split(row.text))))
	}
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
			if known := countKnown(cells); len(cells) == width && known > 0 && (known == width || known > 1) && !slices.ContainsFunc(cells, couldBeData) {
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
