package asymptotic

import (
	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/arith/mag"
	"github.com/szego/szego/internal/expression/analytic"
)

// A proving holds a ray v ≥ V, and the segment [V, V + 1] of it on which identities are proved.
type proving struct {
	ray     analytic.Region
	segment *analytic.Segment
}

// vanishes reports whether a rest is proved to be 0, as that of log(e^t)/t is. No number of its terms would show that.
// It is enough that it is 0 on a segment of a ray on which it is analytic, so that becomes a condition.
func (r *rewriter) vanishes(rest *analytic.Node) bool {
	const first, apart = 8, 8
	if r.work > mostWork/10 || !r.near.Smooth(rest) {
		return false
	}
	for i, start := 0, int64(first); i < len(r.provings); i, start = i+1, start*apart {
		p := &r.provings[i]
		if p.segment == nil {
			at := func(v int64) bigc.Angle { return bigc.Radians(bigc.NewRat(v, 1)) }
			*p = proving{r.ray(mag.Int(int(start))), r.Segment(at(start), at(start+1))}
		}
		if !p.ray.Smooth(rest) || !r.holdsOn(p.ray) { // the ranges of twins and mixtures rest on the conditions
			continue
		}
		if !p.segment.IsZero(rest) {
			return false
		}
		r.smoothRests = append(r.smoothRests, rest)
		return true
	}
	return false
}
