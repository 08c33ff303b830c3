package job

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/expr"
	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/base/parallel"
	"github.com/szego/szego/internal/expression/formula"
	"github.com/szego/szego/internal/input/samples"
	"github.com/szego/szego/opuc"
	"github.com/szego/szego/quadrature"
)

// about says which option an error is about.
func about(option string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", option, err)
}

// parseAngle reads an option whose default is 0.
func parseAngle(option, text string) (bigc.Angle, error) {
	angle, err := readAngle(cmp.Or(text, "0"))
	return angle, about(option, err)
}

// optionalAngle reads an option that may be left out, and is then nil.
func optionalAngle(option, text string) (*bigc.Angle, error) {
	if text == "" {
		return nil, nil
	}
	angle, err := parseAngle(option, text)
	return &angle, err
}

func parseAngles(ctx context.Context, option string, texts []string) ([]bigc.Angle, error) {
	angles, err := parallel.Map(ctx, len(texts), func(i int) (bigc.Angle, error) { return readAngle(texts[i]) })
	return angles, about(option, err)
}

// tabulated are the measures that are given by a list of terms.
var tabulated = map[string]func([]bigc.Number) (opuc.Measure, error){
	"moments":    opuc.FromMoments,
	"verblunsky": opuc.FromVerblunsky,
}

func (r Request) measure(ctx context.Context) (opuc.Measure, error) {
	if fromTerms, ok := tabulated[r.Measure]; ok {
		return fromTerms(samples.Numbers(r.MeasureTerms))
	}
	text, isWeight := strings.CutPrefix(r.Measure, "weight:")
	if !isWeight {
		return opuc.Parse(r.Measure)
	}
	w, err := expr.Parse(text)
	if err != nil {
		return nil, about("--measure weight", err)
	}
	breaks, err := parseAngles(ctx, "--breaks", r.Breaks)
	if err != nil {
		return nil, err
	}
	return opuc.WeightOf(w, breaks)
}

// A Problem is what every command on a grid starts from.
type Problem struct {
	Measure opuc.Measure
	Nodes   quadrature.Nodes
	Options quadrature.Options
}

// Problem parses the measure, the nodes and the options of the method.
func (r Request) Problem(ctx context.Context) (p Problem, err error) {
	if p.Measure, err = r.measure(ctx); err != nil {
		return p, err
	}
	if p.Nodes, err = r.nodes(ctx); err != nil {
		return p, err
	}
	p.Options, err = r.options(ctx)
	return p, err
}

func (r Request) nodes(ctx context.Context) (quadrature.Nodes, error) {
	if r.Angles == nil {
		theta0, err := parseAngle("--theta0", r.Theta0)
		return quadrature.Uniform(r.nodeCount()).Rotate(theta0), err
	}
	angles, err := parseAngles(ctx, "angles", r.Angles)
	if err != nil {
		return quadrature.Nodes{}, err
	}
	return quadrature.NodesAt(angles)
}

func (r Request) options(ctx context.Context) (o quadrature.Options, err error) {
	o.P, o.Reference = r.P, r.Reference
	if r.M != nil {
		o.M = *r.M
	}
	if r.R != nil {
		o.R = *r.R
	}
	if r.Regression == "unweighted" {
		o.Regression = quadrature.Unweighted
	}
	if r.Derivatives != "" {
		if o.Derivatives, err = parseOrders(r.Derivatives); err != nil {
			return o, err
		}
	}
	o.Breaks, err = parseAngles(ctx, "--breaks", r.Breaks)
	return o, err
}

// parseOrders reads "0:1,3:2", "all:1", or a mixture, in which all stands for the other nodes.
func parseOrders(text string) (*quadrature.Orders, error) {
	orders, hasAll := &quadrature.Orders{At: map[int]int{}}, false
	for item := range strings.SplitSeq(text, ",") {
		node, orderText, _ := strings.Cut(strings.ReplaceAll(item, " ", ""), ":")
		k, badNode := strconv.Atoi(node)
		order, badOrder := strconv.Atoi(orderText)
		_, repeated := orders.At[k]
		switch {
		case badOrder != nil || badNode != nil && node != "all":
			return nil, invalid.Errorf("--derivatives: cannot read %q: write NODE:ORDER, as in 0:1,3:2 or all:1", item)
		case node == "all" && !hasAll:
			orders.All, hasAll = order, true
		case node != "all" && !repeated:
			orders.At[k] = order
		default:
			return nil, invalid.Errorf("--derivatives names %s twice: keep one", node)
		}
	}
	return orders, nil
}

func (r Request) anchor() (anchor opuc.Anchor, err error) {
	if r.Tau != "" {
		anchor.Tau, err = formula.Number(r.Tau)
		return anchor, about("--tau", err)
	}
	anchor.Theta0, err = parseAngle("--theta0", r.Theta0)
	return anchor, err
}

// Function parses the expression of --f, as a function on the circle.
func (r Request) Function() (*expr.Expr, error) {
	f, err := expr.Parse(r.F)
	return f, about("--f", err)
}
