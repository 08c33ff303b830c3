package job

import (
	"fmt"
	"math/big"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/document"
	"github.com/szego/szego/internal/precision"
	"github.com/szego/szego/quadrature"
)

// swampBits says when rounding swamps an estimate: when it can change it by 2^−swampBits of itself.
const swampBits = 3

// A trust says how far the three estimates can be taken for the integral.
type trust struct {
	estimates    []namedEstimate
	bits         uint          // to which the estimates are right
	rounding     *bigc.Complex // of the samples as written; nil if they are exact
	hasFunction  bool
	hasReference bool
}

func (r Request) newTrust(result *quadrature.Result, acc bigc.Accuracy) (trust, error) {
	t := trust{
		estimates: namedEstimates(result), bits: acc.Bits + precision.BitsFor(acc.Digits),
		hasFunction: r.Samples == nil, hasReference: r.Reference,
	}
	if r.Samples != nil && r.Samples.Rounding != "" {
		rounding, err := bigc.ParseRat(r.Samples.Rounding)
		if err != nil {
			return t, about("rounding", err)
		}
		t.rounding = rounding.Approx(64)
	}
	return t, nil
}

func (t trust) blocks() []document.Block {
	caution := "The digits above are those of each rule's value, not of the integral."
	if !t.hasReference {
		caution += " How far the rules are from each other is a guide to their error, and no bound."
		if t.hasFunction {
			caution += " --reference gives the true errors."
		}
	}
	table := document.Table{Header: []string{"rule", "sum of |weight|"}}
	for _, other := range t.estimates[1:] {
		table.Header = append(table.Header, "distance to "+other.name)
	}
	if t.rounding != nil {
		table.Header = append(table.Header, "effect of rounding")
		caution += fmt.Sprintf(" The last column is the most by which errors of %s, as in the samples' last digit, move an estimate.", brief(t.rounding))
	}
	for i, e := range t.estimates {
		cells := labelled(e.name, document.Approximation(e.weightSum.Z.Real()), nil, nil)
		for j := i + 1; j < len(t.estimates); j++ {
			cells[1+j] = t.distance(e.value.Z, t.estimates[j].value.Z)
		}
		if t.rounding != nil {
			cells = append(cells, document.Approximation(t.effect(e).Real()))
		}
		table.Rows = append(table.Rows, cells)
	}
	return []document.Block{document.Paragraph(caution), table}
}

// distance gives |a − b|, or only a bound where the digits of a and b do not resolve it.
func (t trust) distance(a, b *bigc.Complex) document.Value {
	if a.IsZero() && b.IsZero() {
		return document.Int(0)
	}
	gap := bigc.New(64).Sub(a, b)
	floor := max(a.Exponent(), b.Exponent()) - int(t.bits) - resolvedBits
	if gap.Exponent() < floor {
		return document.String("< " + document.UpperBound(new(big.Float).SetMantExp(big.NewFloat(1), floor)).Text(0))
	}
	return document.Approximation(gap.Abs(gap).Real())
}

// resolvedBits is how far below the last digit the guard digits still give a distance's first three.
const resolvedBits = 16

func (t trust) effect(e namedEstimate) *bigc.Complex {
	return bigc.New(64).Mul(t.rounding, e.weightSum.Z)
}

// warnings names each estimate that the rounding of the samples swamps.
func (t trust) warnings() (warnings []string) {
	if t.rounding == nil {
		return nil
	}
	for _, e := range t.estimates {
		effect, size := t.effect(e), bigc.New(64).Abs(e.value.Z)
		if bigc.New(64).Ldexp(effect, swampBits).Real().Cmp(size.Real()) >= 0 {
			warnings = append(warnings, fmt.Sprintf(
				"the rounding of the samples swamps the %s estimate: its sum of |weight| is %s, so errors of %s can move it by %s, "+
					"and its modulus is %s; write the samples with more digits, or use a rule with a smaller sum",
				e.name, brief(e.weightSum.Z), brief(t.rounding), brief(effect), brief(size)))
		}
	}
	return warnings
}

func brief(x *bigc.Complex) string { return document.Approximation(x.Real()).Text(0) }
