package main

import (
	"math"
	"runtime"
	"time"
)

// repeat calls f for at least budget seconds, and returns the least time of a call.
func repeat(budget float64, f func() error) (seconds float64, calls int, err error) {
	seconds = math.Inf(1)
	for begin := time.Now(); err == nil && (calls == 0 || time.Since(begin).Seconds() < budget); calls++ {
		start := time.Now()
		err = f()
		seconds = min(seconds, time.Since(start).Seconds())
	}
	return seconds, calls, err
}

// A cost is what one call takes: time, and bytes and objects allocated.
type cost struct{ seconds, bytes, allocations float64 }

// measure returns the cost of f, in this process, in its fastest round.
func (l *lab) measure(f func() error) (cost, error) {
	const budget = 0.01
	best := cost{seconds: math.Inf(1)}
	for range l.rounds {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		seconds, calls, err := repeat(budget, f)
		if err != nil {
			return cost{}, err
		}
		runtime.ReadMemStats(&after)
		if n := float64(calls); seconds < best.seconds {
			best = cost{seconds, float64(after.TotalAlloc-before.TotalAlloc) / n, float64(after.Mallocs-before.Mallocs) / n}
		}
	}
	return best, nil
}
