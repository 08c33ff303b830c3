package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/szego/szego/bigc"
)

const ruleNodes, ruleDigits = 1000, 100

func ruleSection(ctx context.Context, l *lab, r *report) error {
	r.paragraph(fmt.Sprintf("The whole command `szego rule szego --measure rogers-szego:q=Q --n %d --theta0 pi/6 --digits %d --format csv` "+
		"on 2 threads. Arb's driver has one thread, and does not check its digits.", ruleNodes, ruleDigits))
	var contests []contest
	for _, q := range []string{"0.9", "0.999"} {
		c, err := ruleContest(ctx, l, q)
		if err != nil {
			return err
		}
		contests = append(contests, c)
	}
	return l.compete(ctx, r, contests...)
}

func ruleArguments(q string, n int) []string {
	return []string{
		"rule", "szego", "--measure", "rogers-szego:q=" + q, "--n", strconv.Itoa(n),
		"--theta0", "pi/6", "--digits", strconv.Itoa(ruleDigits), "--format", "csv",
	}
}

func ruleContest(ctx context.Context, l *lab, q string) (contest, error) {
	szego, err := l.command(ctx, ruleArguments(q, ruleNodes)...)
	return contest{
		name: "q = " + q, rivals: []rival{against(arbRule, 20, 4)}, digits: printedDigits(ruleDigits), items: 1,
		ours: func(b backend) entrant {
			return wholeCommand(szego.on(b, 2), func(text string) ([]*bigc.Complex, error) {
				pairs, err := parseColumns(text, "theta", "weight_re")
				return anglesAndWeights(pairs), err
			})
		},
		theirs: func(p process) entrant {
			return wholeCommand(p.with(q, strconv.Itoa(ruleNodes), strconv.Itoa(ruleDigits)), func(text string) ([]*bigc.Complex, error) {
				pairs, err := parsePairs(text)
				return anglesAndWeights(pairs), err
			})
		},
	}, err
}

// printedDigits returns the agreement due from two values that are each within a unit of digit d.
func printedDigits(d int) int { return d - 2 }

// anglesAndWeights splits (θ, weight) pairs, so that a tiny weight is judged by its own size, and puts θ in [0, 2π).
func anglesAndWeights(pairs []*bigc.Complex) (values []*bigc.Complex) {
	for _, pair := range pairs {
		theta, weight := bigc.New(pair.Prec()), bigc.New(pair.Prec())
		theta.Real().Set(pair.Real())
		weight.Real().Set(pair.Imag())
		values = append(values, bigc.Radians(theta).Reduce().Approx(pair.Prec()), weight)
	}
	return values
}
