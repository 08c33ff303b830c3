package roots

import (
	"context"
	"math"
	"slices"

	"github.com/szego/szego/bigc"
)

// restartClusters moves the points that are closing in on a cluster straight to
// it. The iteration would take about m/3 sweeps for each bit at m roots.
func (s *solver) restartClusters(ctx context.Context) (moved bool, _ error) {
	discs, err := s.enclose(ctx)
	if err != nil {
		return false, err
	}
	c, err := newChart(ctx, discs)
	if err != nil {
		return false, err
	}
	groups, err := c.components(ctx)
	if err != nil {
		return false, err
	}
	for _, group := range groups {
		if len(group) > 1 && slices.ContainsFunc(group, func(i int) bool { return !s.seekers[i].resting }) {
			if err := s.restart(ctx, group, c.cover(group).centre); err != nil {
				return false, err
			}
		}
	}
	return !slices.Equal(s.z, c.z), nil
}

// A cluster is a view of count roots from their centre. Its sizes are relative
// to the centre: they are those of w in z = centre·(1 + w).
type cluster struct {
	centre *bigc.Complex
	count  int
	prec   uint
	hull   polygon // of the expansion in w, with a constant term no smaller than its noise
	blur   float64 // the radius within which the noise hides the roots
}

// restart looks at the roots that the group surrounds, at rising precisions,
// until it sees them apart or knows that they are as one for the goal. It puts
// the points there, if that is a clear gain.
func (s *solver) restart(ctx context.Context, group []int, centre *bigc.Complex) error {
	c := &cluster{centre: centre, count: len(group)}
	spread, ring, point := math.Inf(-1), math.Inf(-1), math.Inf(1)
	for _, i := range group {
		spread, ring = max(spread, distance(centre, s.z[i])), max(ring, s.seekers[i].ring)
		point, c.prec = min(point, s.target(i)-s.rough[i].size()), max(c.prec, s.seekers[i].prec)
	}
	for {
		if ok, err := s.focus(ctx, c, point); !ok || distance(c.centre, centre) > spread+1 {
			return err
		}
		if outer := c.hull.outer(); outer <= point || outer > c.blur+4 || c.prec == s.maxPrec {
			break
		}
		c.prec = s.roundPrec(float64(c.prec) + min(float64(c.prec), product(float64(c.count), max(0, c.blur-point))+8))
	}

	asOne := c.hull.outer() <= point
	if asOne {
		c.hull = polygon{{0, product(float64(c.count), point)}, {c.count, 0}}
	}
	size := c.hull.outer() + roughOf(c.centre).size()
	if size > min(spread, ring)-2 {
		return nil
	}
	for k, w := range c.hull.starts() {
		z, seeker := bigc.New(c.prec), &s.seekers[group[k]]
		s.place(group[k], z.Add(c.centre, z.Mul(c.centre, w.exact())))
		seeker.prec, seeker.resting, seeker.ring = c.prec, asOne, size
	}
	return nil
}

// focus finds the centre of c by Newton's method on p^(count−1), which has a
// simple root there, and takes the view from it. It stops early at a view
// within the size point, and reports whether it succeeded.
func (s *solver) focus(ctx context.Context, c *cluster, point float64) (bool, error) {
	m, lastStep := c.count, math.Inf(1)
	for !c.centre.IsZero() {
		terms, err := s.p.expand(ctx, c.centre, m, c.prec)
		if err != nil {
			return false, err
		}
		sizes := make([]float64, m+1)
		for k := range sizes {
			sizes[k] = roughAt(terms, k).size()
		}
		if math.IsInf(sizes[m], -1) {
			break
		}
		noise := s.p.noise(roughOf(c.centre).size(), c.prec)
		sizes[0] = max(sizes[0], noise)
		c.hull, c.blur = newPolygon(sizes), (noise-sizes[m])/float64(m)

		// The error of the centre shows as the slope of an edge from m − 1 to m.
		step := sizes[m-1] - sizes[m]
		if step < c.hull.outer()-1 || c.hull.outer() <= point {
			return true, nil
		}
		if step > lastStep-1.5 {
			break
		}
		shift := bigc.New(c.prec).SetInt64(int64(m))
		shift.Quo(terms.At(m-1), shift.Mul(shift, terms.At(m)))
		c.centre, lastStep = shift.Sub(c.centre, shift.Mul(shift, c.centre)), step
	}
	return false, nil
}
