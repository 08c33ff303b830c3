package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
)

const smallN, largeN = 1000, 10_000

// longRun is the seconds past which noise is a small part of a time.
const longRun = 5

func integrateArguments(n int) []string {
	return []string{"integrate", "--f", "exp(z)", "--measure", "rogers-szego:q=0.9", "--n", strconv.Itoa(n), "--digits", "50"}
}

// A growth is what a command takes at smallN and at largeN.
type growth struct{ small, large usage }

func growthSection(ctx context.Context, l *lab, r *report) error {
	r.paragraph("Whole commands on 2 threads, with their peak resident memory. `integrate` is " +
		"`szego integrate --f 'exp(z)' --measure rogers-szego:q=0.9 --n N --digits 50`, and `rule` is the Szegő rule for q = 0.9 to 100 digits. " +
		fmt.Sprintf("A run of over %d s is not repeated.", longRun))
	yardstick, err := arbRuleSeconds(ctx, l)
	if err != nil {
		return err
	}
	small, large := fmt.Sprint("N = ", smallN), fmt.Sprint("N = ", largeN)
	ratios := [][]string{{"Command", "Time, " + small, large, "Ratio", "Target", "Memory, " + small, large, "Ratio", "Target"}}
	bounds := [][]string{{"`integrate` at " + large, "Time", fmt.Sprint("Arb's rule, N = ", ruleNodes), "Ratio", "Target", "Memory", "Target, MB"}}
	for _, b := range backends() {
		integrate, err := l.grow(ctx, b, integrateArguments)
		if err != nil {
			return err
		}
		ratios = append(ratios, integrate.ratios("`integrate`", b))
		bounds = append(bounds, integrate.large.bounds(b, yardstick))
	}
	// The large rule takes too long to run on a second, slower back end.
	fastest := backends()[0]
	rule, err := l.grow(ctx, fastest, func(n int) []string { return ruleArguments("0.9", n) })
	if err != nil {
		return err
	}
	r.table(append(ratios, rule.ratios("`rule`", fastest)))
	r.table(bounds)
	return nil
}

// arbRuleSeconds returns the time of Arb's Szegő rule, once it has agreed with szego's, or NaN without Arb.
func arbRuleSeconds(ctx context.Context, l *lab) (float64, error) {
	c, err := ruleContest(ctx, l, "0.9")
	if err != nil {
		return 0, err
	}
	entrants, err := c.qualify(ctx, l)
	if err != nil {
		return 0, err
	}
	best, err := race(ctx, slices.DeleteFunc(entrants, func(e named) bool { return e.name != arbRule.name }), l.rounds)
	return best.of(arbRule.name), err
}

func (l *lab) grow(ctx context.Context, b backend, arguments func(n int) []string) (g growth, err error) {
	if g.small, err = l.usageOf(ctx, b, arguments(smallN)); err == nil {
		g.large, err = l.usageOf(ctx, b, arguments(largeN))
	}
	return g, err
}

// usageOf returns the least time, and the greatest peak of memory, of a szego command.
func (l *lab) usageOf(ctx context.Context, b backend, arguments []string) (usage, error) {
	szego, err := l.command(ctx, arguments...)
	if err != nil {
		return usage{}, err
	}
	all := usage{seconds: math.Inf(1)}
	for range l.rounds {
		u, err := l.watched(ctx, szego.on(b, 2))
		if err != nil {
			return usage{}, err
		}
		if all = (usage{min(all.seconds, u.seconds), max(all.peakBytes, u.peakBytes)}); all.seconds > longRun {
			break
		}
	}
	return all, nil
}

func (g growth) ratios(command string, b backend) []string {
	time, memory := g.large.seconds/g.small.seconds, g.large.peakBytes/g.small.peakBytes
	return []string{
		command + ", " + b.String(),
		formatSeconds(g.small.seconds), formatSeconds(g.large.seconds), formatNumber(time), atMost(time, 120),
		formatBytes(g.small.peakBytes), formatBytes(g.large.peakBytes), formatNumber(memory), atMost(memory, 12),
	}
}

func (u usage) bounds(b backend, yardstick float64) []string {
	ratio := u.seconds / yardstick
	return []string{
		b.String(), formatSeconds(u.seconds), arbRule.formatSeconds(yardstick), formatNumber(ratio), atMost(ratio, 1),
		formatBytes(u.peakBytes), atMost(u.peakBytes/1e6, 200),
	}
}
