package roots

import (
	"context"
	"math"

	"github.com/szego/szego/bigc"
)

// A chart answers questions about the distances between discs.
type chart struct {
	*swarm
	discs []disc
}

func newChart(ctx context.Context, discs []disc) (chart, error) {
	centres := make([]*bigc.Complex, len(discs))
	for i, d := range discs {
		centres[i] = d.centre
	}
	s, err := newSwarm(ctx, centres)
	if err != nil {
		return chart{}, err
	}
	return chart{s, discs}, s.survey(ctx, upTo(len(discs)), 0)
}

// within returns the discs whose centres are within the given size of that of disc i.
func (c chart) within(i int, size float64) []int {
	near := []int{i}
	if f := c.field[i]; f.reusable && size+f.crowding < -slack {
		return near // 1/distance is below the crowding for each of the others
	}
	for j := range c.discs {
		if j != i && c.gap(i, j).size() <= size {
			near = append(near, j)
		}
	}
	return near
}

// components groups the discs so that those of different groups do not meet.
func (c chart) components(ctx context.Context) ([][]int, error) {
	parent := upTo(len(c.discs))
	find := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	for i, d := range c.discs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// Of two discs that meet, the larger finds the other.
		for _, j := range c.within(i, d.radius+1+slack) {
			if a, b := find(i), find(j); a != b && c.gap(i, j).size() <= sumOfSizes(d.radius, c.discs[j].radius)+slack {
				parent[max(a, b)] = min(a, b)
			}
		}
	}

	var groups [][]int
	place := make([]int, len(parent))
	for i := range parent {
		if find(i) == i {
			place[i], groups = len(groups), append(groups, nil)
		}
		groups[place[find(i)]] = append(groups[place[find(i)]], i)
	}
	return groups, nil
}

// cover returns a disc that contains the given ones, about the mean of their centres.
func (c chart) cover(group []int) disc {
	if len(group) == 1 {
		return c.discs[group[0]]
	}
	var prec uint
	for _, i := range group {
		prec = max(prec, c.z[i].Prec())
	}
	all := disc{centre: bigc.New(prec), radius: math.Inf(-1)}
	for _, i := range group {
		term := bigc.New(prec).SetInt64(int64(c.discs[i].count))
		all.centre.Add(all.centre, term.Mul(term, c.z[i]))
		all.count += c.discs[i].count
	}
	all.centre.Quo(all.centre, bigc.New(64).SetInt64(int64(all.count)))
	for _, i := range group {
		all.radius = max(all.radius, sumOfSizes(distance(all.centre, c.z[i]), c.discs[i].radius)+slack)
	}
	return all
}

// distance returns the size of x − y.
func distance(x, y *bigc.Complex) float64 { return roughOf(bigc.New(64).Sub(x, y)).size() }

func upTo(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}
