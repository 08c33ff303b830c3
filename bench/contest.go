package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/szego/szego/bigc"
)

// A contest is one job on one input, done by szego on each back end and by its rivals.
type contest struct {
	name string
	ours func(backend) entrant
	// theirs puts the job to the process that runs a peer.
	theirs func(process) entrant
	rivals []rival
	// Answers must agree to so many digits, in any order if they are unordered.
	digits    int
	unordered bool
	// items is the number of terms or values among which a time is divided.
	items int
}

// A rival is a peer, and how many times faster each back end aims to be. 0 means no target.
type rival struct {
	peer
	targets [backendCount]float64
}

func against(p peer, onIFMA, onPortable float64) rival {
	return rival{p, [...]float64{ifma: onIFMA, portable: onPortable}}
}

// An entrant is one side of a contest.
type entrant struct {
	answer  func(context.Context) ([]*bigc.Complex, error)
	seconds func(context.Context) (float64, error)
}

// wholeCommand is the entrant that is timed from start to exit.
func wholeCommand(p process, parse func(string) ([]*bigc.Complex, error)) entrant {
	return entrant{
		answer: func(ctx context.Context) ([]*bigc.Complex, error) {
			text, err := p.output(ctx)
			if err != nil {
				return nil, err
			}
			return parse(text)
		},
		seconds: func(ctx context.Context) (float64, error) {
			u, err := p.wallClock(ctx)
			return u.seconds, err
		},
	}
}

// compete adds to r a table with a row for each rival in each contest.
func (l *lab) compete(ctx context.Context, r *report, contests ...contest) error {
	rows := [][]string{{"Job", "Peer", "Peer's time", "IFMA", "Times faster", "Target", "Portable", "Times faster", "Target"}}
	for _, c := range contests {
		entrants, err := c.qualify(ctx, l)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		best, err := race(ctx, entrants, l.rounds)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		for _, v := range c.rivals {
			rows = append(rows, c.row(v, best))
		}
	}
	r.table(rows)
	return nil
}

// A named entrant is a back end or a peer.
type named struct {
	name string
	entrant
}

// qualify returns the entrants that can run here, or an error if their answers differ.
func (c contest) qualify(ctx context.Context, l *lab) (entrants []named, err error) {
	for _, b := range backends() {
		entrants = append(entrants, named{b.String(), c.ours(b)})
	}
	for _, v := range c.rivals {
		switch p, err := v.find(ctx, l); {
		case err == nil:
			entrants = append(entrants, named{v.name, c.theirs(p)})
		case !errors.Is(err, errNotInstalled):
			return nil, err
		}
	}
	var want []*bigc.Complex
	for i, e := range entrants {
		got, err := e.answer(ctx)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.name, err)
		}
		if i == 0 {
			want = got
		} else if c.unordered {
			got = inOrderOf(want, got)
		}
		if err := agree(want, got, c.digits); err != nil {
			return nil, fmt.Errorf("%s disagrees with %s, so nothing was timed: %w", e.name, entrants[0].name, err)
		}
	}
	return entrants, nil
}

// times holds seconds by the name of an entrant.
type times map[string]float64

// of returns NaN for one that did not run.
func (t times) of(name string) float64 {
	if seconds, ok := t[name]; ok {
		return seconds
	}
	return math.NaN()
}

// race returns the best time of each entrant. They take turns, so that a busy spell slows them alike.
func race(ctx context.Context, entrants []named, rounds int) (times, error) {
	best := times{}
	for _, e := range slices.Repeat(entrants, rounds) {
		seconds, err := e.seconds(ctx)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.name, err)
		}
		if before, ok := best[e.name]; !ok || seconds < before {
			best[e.name] = seconds
		}
	}
	return best, nil
}

func (c contest) row(v rival, best times) []string {
	theirs := best.of(v.name) / float64(c.items)
	row := []string{c.name, v.name, v.formatSeconds(theirs)}
	for b := range backendCount {
		ours, target := best.of(b.String())/float64(c.items), ""
		if v.targets[b] > 0 {
			target = atLeast(theirs/ours, v.targets[b])
		}
		row = append(row, formatSeconds(ours), formatNumber(theirs/ours), target)
	}
	return row
}

// formatSeconds writes p's time, or why there is none.
func (p peer) formatSeconds(seconds float64) string {
	if math.IsNaN(seconds) {
		return "skipped: needs " + p.debian
	}
	return formatSeconds(seconds)
}
