package job

import (
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/input/samples"
	"github.com/szego/szego/internal/scalar/decimal"
)

// Samples are values of F, node by node.
type Samples struct {
	Values Numbers `json:"values"`
	// Nodes has the node of each value, if some nodes have several.
	Nodes []int `json:"nodes,omitempty"`
	// Errors has the standard error of each value, if those are known.
	Errors Numbers `json:"errors,omitempty"`
	// Derivatives has, for each node, as many of F′, F″, … as are known.
	Derivatives []Numbers `json:"derivatives,omitempty"`
	// InTheta says that the derivatives are in θ, not in z.
	InTheta bool `json:"derivatives_in_theta,omitempty"`
	// Rounding is half a unit of the last digit with which the values were written, and Turns has the
	// turn of each value, if they span three or more. Both change only the advice.
	Rounding string `json:"rounding,omitempty"`
	Turns    []int  `json:"turns,omitempty"`
	// Period and Origin give the unit of the peaks of harmonics, if that is not the radian: the
	// angle θ is at Origin + Period·θ/2π.
	Period string `json:"period,omitempty"`
	Origin string `json:"origin,omitempty"`

	// File says how the file was read, for the text and the picture. It is no part of a saved request.
	File samples.Account `json:"-"`
}

// newSamples takes those of a file, and its unit if there will be harmonics.
func newSamples(set *samples.Set, fourier bool) *Samples {
	s := &Samples{Values: set.Values, Nodes: set.Node, Errors: set.Errors, Turns: set.Turn, File: set.Account}
	if set.Derivatives != nil {
		s.Derivatives, s.InTheta = numberRows(set.Derivatives), set.InTheta
	}
	if set.Rounding != nil {
		s.Rounding = literal(decimal.Round(set.Rounding, 3).Trim())
	}
	if fourier && s.areReal() && !set.Axis.InRadians() {
		s.Period = angleText(set.Axis.Period)
		if origin := angleText(set.Axis.Origin); origin != "0" {
			s.Origin = origin
		}
	}
	return s
}

// set returns the samples as the reader gave them, without their angles.
func (s *Samples) set() (*samples.Set, error) {
	set := &samples.Set{Values: s.Values, Errors: s.Errors, Node: s.Nodes, Turn: s.Turns, InTheta: s.InTheta}
	for _, known := range s.Derivatives {
		set.Derivatives = append(set.Derivatives, known)
	}
	if s.Rounding != "" {
		rounding, err := bigc.ParseRat(s.Rounding)
		if err != nil {
			return nil, about("rounding", err)
		}
		set.Rounding = rounding.Approx(roughBits).Real()
	}
	return set, nil
}

func (s *Samples) areReal() bool {
	return !slices.ContainsFunc(s.Values, func(x *bigc.Rat) bool { return x.Im.Sign() != 0 })
}

func (r Request) samplesConditions() []condition {
	conditions := []condition{
		{r.Samples == nil && (r.Degree != nil || r.Fourier || r.LeastSquaresOnly),
			"the least-squares estimate is for a FILE of samples: leave out --degree, " +
				"--fourier and --least-squares-only"},
		{r.LeastSquaresOnly && r.ShapesMixedFit(), "--m, --r, --p, --regression, --derivatives and --fit " +
			"are about the estimates that --least-squares-only leaves out: choose one"},
		{r.Degree != nil && *r.Degree < 0, "--degree is negative: use 0 or more"},
	}
	s := r.Samples
	if s == nil {
		return conditions
	}
	isNoNode := func(node int) bool { return node < 0 || node >= len(s.Values) }
	return append([]condition{
		{r.F != "", "a FILE of samples and --f both give the integrand: choose one"},
		{r.N != nil, "--n does not apply to a FILE of samples, whose rows are the nodes: leave it out"},
		{r.Reference, "--reference needs F on the whole circle, which samples do not give: use --f"},
		{s.Nodes != nil && (len(s.Nodes) != len(s.Values) || slices.ContainsFunc(s.Nodes, isNoNode)),
			"the samples need one node for each value, counted from 0"},
		{s.Derivatives != nil && len(s.Derivatives) != r.nodeCount(),
			"the samples need one list of derivatives for each value"},
		{s.Errors != nil && len(s.Errors) != len(s.Values), "the samples need one error for each value"},
		{s.Turns != nil && len(s.Turns) != len(s.Values), "the samples need one turn for each value"},
		{len(r.Angles) > 0 && len(r.Angles) != r.nodeCount(), "the samples need one angle for each value"},
	}, conditions...)
}

// Conjugate returns the samples with the conjugate of each value.
func (s *Samples) Conjugate() *Samples {
	conjugate := *s
	conjugate.Values = make(Numbers, len(s.Values))
	for i, x := range s.Values {
		conjugate.Values[i] = new(bigc.Rat)
		conjugate.Values[i].Re.Set(&x.Re)
		conjugate.Values[i].Im.Neg(&x.Im)
	}
	return &conjugate
}
