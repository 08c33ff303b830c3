package main

import (
	"math"
	"runtime"
	"time"
)

// repeat calls f for at least budget seconds, and returns the mean time of a call.
func repeat(budget float64, f func() error) (seconds float64, calls int, err error) {
	start := time.Now()
	for ; err == nil && seconds < budget; calls++ {
		err = f()
		seconds = time.Since(start).Seconds()
	}
	return seconds / float64(calls), calls, err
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
