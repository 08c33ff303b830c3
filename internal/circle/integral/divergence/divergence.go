// Package divergence holds the error of an integral that diverges, or that could not be found.
package divergence

import (
	"cmp"
	"fmt"
	"math"

	"github.com/szego/szego/bigc"
)

// Cause says why an integral has no value.
type Cause int

// The causes of an [Error]. Only Pole says that the integral diverges.
const (
	NotSmooth Cause = iota // a jump, kink or pole of a Go function that is not at a break
	Divergent              // samples at a break whose sums do not settle
	TooFast                // more oscillations or peaks than the work allowed can follow
	Inexact                // values that do not improve with the precision of z
	Float64                // values that seem to have been computed in float64
	Pole                   // growth, or a tail, that is proved not to be integrable
	Unbounded              // values with no bound, away from the breaks
	Undecided              // an expression that runs along a jump or a branch cut
	NoSeries               // a function with no short Fourier series, against a measure with no density
	NoDecay                // a tail, or a singular end, that has no bound
	NoValue                // a division by 0, or its logarithm, all along an arc
)

// Error reports an integral that diverges, or that could not be found. It matches [bigc.ErrNoDigits].
type Error struct {
	Cause Cause
	// Theta is the angle of the trouble, in radians, or its x on an interval. That may be infinite.
	Theta float64
	// Place names that point of an interval. It is empty on the circle.
	Place string
}

// angleScale is the reciprocal of the finest difference of angles that a message shows.
const angleScale = 1e11

// At returns the error for a cause near an angle of the circle.
func At(cause Cause, theta float64) *Error {
	if 2*math.Pi-theta < 1/angleScale {
		theta = 0
	}
	return &Error{Cause: cause, Theta: theta}
}

var reasons = map[Cause]string{
	NotSmooth: "the function has a jump, kink or pole there: " +
		"declare the exact angle of a jump or kink among the breaks (a pole has no integral)",
	Divergent: "the function has no bound there, and its samples do not settle: it may not converge",
	TooFast:   "the function varies too fast there: check it, or declare a singular point among the breaks",
	Inexact:   "its values there are rounding noise: compute the function to the precision of z",
	Float64: "its values are noisy, most likely from being computed in float64: " +
		"wrap the function in opuc.Float64Func, or compute it to the precision of z",
	Pole: "the function has a pole there, or grows too much like one to have an integral: change the function",
	Unbounded: "the function seems unbounded there: " +
		"a pole has no integral, and a weaker singularity needs its exact place among the breaks",
	Undecided: "the function cannot be told from a jump or a branch cut along an arc there: " +
		"simplify it, or take re(…) of an argument that is real",
	NoSeries: "the function is not known to be smooth and periodic there, " +
		"as it must be for a measure that is known only by its moments: give the measure as a weight",
	NoDecay: "the function is not seen to grow more slowly than a pole there: it may not converge",
	NoValue: "the function divides by 0, or takes its logarithm, all along an arc there: change the function",
}

// tailReasons replace those at an infinite end.
var tailReasons = map[Cause]string{
	Pole:    "the function decays too slowly there, or not at all: change the function or the interval",
	NoDecay: "the function is not seen to stay finite and decay faster than 1/x there: it may not converge",
	TooFast: "the function oscillates for too long there, and no pattern is found to sum: end the interval sooner",
}

func (e *Error) Error() string {
	place := cmp.Or(e.Place, fmt.Sprintf("θ = %.10g", math.Round(e.Theta*angleScale)/angleScale))
	verdict, where, reason := "could not be found", "near", reasons[e.Cause]
	if e.Cause == Pole {
		verdict = "does not converge"
	}
	if math.IsInf(e.Theta, 0) {
		where, reason = "towards", cmp.Or(tailReasons[e.Cause], reason)
	}
	return fmt.Sprintf("the integral %s %s %s, since %s", verdict, where, place, reason)
}

// Unwrap returns [bigc.ErrNoDigits].
func (e *Error) Unwrap() error { return bigc.ErrNoDigits }

// WantsBreaks reports whether a break at the place may cure the error.
func (e *Error) WantsBreaks() bool {
	return !math.IsInf(e.Theta, 0) && (e.Cause == NotSmooth || e.Cause == TooFast || e.Cause == Unbounded)
}

// ErrNarrowWeight reports a weight with a feature that the samples of a Go function step over.
var ErrNarrowWeight = fmt.Errorf("%w: the weight has a peak too narrow for the samples of a Go function: "+
	"declare its angle among the breaks, or give the function as an expression", bigc.ErrNoDigits)
