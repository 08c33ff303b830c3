package verify

import (
	"fmt"
	"slices"
	"sort"
	"strconv"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/compare"
	"github.com/szego/szego/internal/record"
)

// A disc holds count roots.
type disc struct {
	centre, radius *bigc.Complex
	count          int
}

func discsOf(f *record.File, digits int) (discs []disc) {
	radii, counts := f.Field("roots[].radius"), f.Field("roots[].multiplicity")
	for i, z := range f.Field("roots[].z") {
		if i < len(radii) && i < len(counts) {
			count, _ := strconv.Atoi(counts[i].Text)
			discs = append(discs, disc{z.Number(digits), radii[i].Number(digits), count})
		}
	}
	return slices.DeleteFunc(discs, func(d disc) bool { return d.centre == nil || d.radius == nil })
}

// emptyDiscs names the discs of a file that hold fewer of the finer roots than
// they claim. That checks a radius, and a cluster that more digits split.
func emptyDiscs(f, fine *record.File) (found []Difference) {
	roots := discsOf(fine, fine.Digits)
	slices.SortFunc(roots, func(a, b disc) int { return a.centre.Real().Cmp(b.centre.Real()) })
	for i, d := range discsOf(f, fine.Digits) {
		if held := d.holds(roots, fine.Digits); held < d.count {
			problem := fmt.Sprintf("is too small: at %d digits its disc holds %d roots, not %d", fine.Digits, held, d.count)
			found = append(found, Difference{fmt.Sprintf("roots[%d].radius", i), problem})
		}
	}
	return found
}

// holds counts the roots, sorted by real part, that d holds as far as their digits show.
func (d disc) holds(roots []disc, digits int) (count int) {
	const margin = 1e-6
	logReach := max(compare.LogAbs(d.radius)+margin, compare.LogAbs(d.centre)+2-float64(digits))
	outside := func(i, side int) bool {
		gap := bigc.New(64).Sub(roots[i].centre, d.centre)
		return gap.Real().Sign() == side && compare.LogAbs(gap.SetParts(gap.Real(), nil)) > logReach
	}
	for i := sort.Search(len(roots), func(i int) bool { return !outside(i, -1) }); i < len(roots) && !outside(i, 1); i++ {
		if compare.LogDistance(roots[i].centre, d.centre) <= logReach {
			count += roots[i].count
		}
	}
	return count
}
