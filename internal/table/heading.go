package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Role is what a column holds, going by its name.
type Role int

// The roles.
const (
	Unknown Role = iota
	Skipped      // "-"
	Index        // the row's number: "index", "k", or no name
	Angle        // "theta", "angle (deg)"
	Real         // "re", "Re(f)", "weight_real"
	Imag         // "im", "d1_im"
	Value        // a whole value, real or complex: "value", "d1"
	Vague        // a value if no other column is: "f", "data", "coefficient"
)

// A Heading is a column's name, interpreted.
type Heading struct {
	Role Role
	// Of is the rest of the name, in lower case: "weight" for "Weight_Re".
	Of string
	// Order is k for the columns of the k-th derivative, "dk_re" and "dk_im".
	Order int
	// Unit is an angle's: "deg", "rad", "" if it has none, or else as written.
	Unit string
}

// ParseHeading interprets a column's name. Letter case, punctuation and a unit in brackets do not matter.
func ParseHeading(name string) Heading {
	name = strings.ToLower(strings.TrimSpace(name))
	switch name {
	case "-", "_", "skip":
		return Heading{Role: Skipped}
	case "", "#", "unnamed: 0":
		return Heading{Role: Index}
	}
	words, bracketed := nameWords(name)
	h := Heading{Role: Unknown}
	var rest []string
	for _, word := range words {
		role := wordRole(word)
		order, err := strconv.Atoi(strings.TrimPrefix(word, "d"))
		switch {
		case role != Unknown && (h.Role == Unknown || h.Role == role):
			h.Role = role
		case word[0] == 'd' && err == nil && order > 0 && h.Order == 0:
			h.Order = order
		case word != "part":
			rest = append(rest, word)
		}
	}
	if h.Role == Angle || h.Role == Unknown && len(rest) == 1 && angleUnit(rest[0]) != "" {
		return angleHeading(append(rest, bracketed...), h.Order)
	}
	if h.Role == Real || h.Role == Imag {
		// In "Re(d1)" and "Im(weight)" the brackets hold the quantity; in "re (V)", a unit.
		if len(rest) == 0 && h.Order == 0 && strings.Contains(name, "(") && !strings.Contains(name, " (") {
			inner := ParseHeading(strings.Join(bracketed, "_"))
			h.Order, rest = inner.Order, []string{inner.Of}
		}
		h.Of = strings.Join(rest, "_")
		return h
	}
	h.Of = strings.Join(rest, "_")
	switch {
	case len(bracketed) == 1 && (wordRole(bracketed[0]) == Real || wordRole(bracketed[0]) == Imag): // "f (real)"
		h.Role = wordRole(bracketed[0])
	case h.Of == "value" || h.Of == "values" || h.Order > 0 && h.Of == "":
		h.Role = Value
	case h.Order > 0:
	case isOneOf(h.Of, "index idx k n j id no row node degree power order"):
		h.Role = Index
	case isOneOf(h.Of, "f fz y z a c val sample samples data signal coef coefs coeff coeffs coefficient coefficients moment moments mu μ delta δ verblunsky"):
		h.Role = Vague
	}
	return h
}

// nameWords splits a name into the words before its first bracket and those after.
func nameWords(name string) (words, bracketed []string) {
	for _, pair := range [][2]string{{"°", " deg"}, {"º", " deg"}, {"thetadeg", "theta deg"}, {"angledeg", "angle deg"}} {
		name = strings.ReplaceAll(name, pair[0], pair[1])
	}
	split := func(s string) []string {
		return strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '\'' && r != '′' })
	}
	if at := strings.IndexAny(name, "(["); at > 0 {
		return split(name[:at]), split(name[at:])
	}
	return split(name), nil
}

func wordRole(word string) Role {
	switch word {
	case "re", "real":
		return Real
	case "im", "imag", "imaginary":
		return Imag
	case "theta", "thetas", "θ", "ϑ", "angle", "angles":
		return Angle
	}
	return Unknown
}

func angleUnit(word string) string {
	switch word {
	case "deg", "degs", "degrees":
		return "deg"
	case "rad", "rads", "radian", "radians":
		return "rad"
	}
	return ""
}

// angleHeading reads the words that go with "theta" or "angle" as its unit.
func angleHeading(words []string, order int) Heading {
	words = slices.DeleteFunc(words, func(w string) bool { return isOneOf(w, "in k j i n") })
	h := Heading{Role: Angle, Unit: strings.Join(words, " ")}
	if order > 0 {
		return Heading{Role: Unknown, Of: h.Unit}
	}
	if unit := angleUnit(h.Unit); unit != "" {
		h.Unit = unit
	} else if h.Unit == "degree" {
		h.Unit = "deg"
	}
	return h
}

func isOneOf(word, list string) bool { return slices.Contains(strings.Fields(list), word) }

// has reports whether some column has the role.
func (t *Table) has(role Role) bool {
	return slices.ContainsFunc(t.Header, func(name string) bool { return ParseHeading(name).Role == role })
}
