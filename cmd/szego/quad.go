package main

import (
	"github.com/spf13/pflag"

	"github.com/szego/szego/internal/command/job"
)

var quadCommand = jobCommand{
	name: "quad", operand: "EXPR",
	short: "Integrate a function of x over an interval, with proved digits",
	long: `Print the integral of EXPR, a function of x, times the weight. EXPR may be complex, and may have
jumps, kinks and peaks of any width. At any point it may grow like a power or a
logarithm. An end may be inf or -inf, if EXPR decays faster than 1/x there, or is a sum of waves
that decay.

Weights:
  legendre                1
  chebyshev1, chebyshev2  1/sqrt(1-x^2) and sqrt(1-x^2)
  jacobi:alpha=A,beta=B   (1-x)^A (1+x)^B, for A and B above -1
  laguerre[:alpha=A]      x^A exp(-x) on [0, inf)
  hermite, hermite-e      exp(-x^2) and exp(-x^2/2) on the line
  EXPR                    any function of x

--interval moves a Chebyshev or Jacobi weight from [-1, 1], as it does for 'szego gauss'.`,
	example: `  szego quad 'log(x)/sqrt(x)' --interval 0,1 --digits 50
  szego quad 'sin(x)/x' --interval 0,inf
  szego quad 'cos(x)' --weight hermite
  szego quad 'abs(x-sqrt(5))^-0.9' --interval 0,3`,
	argument:   func(v *invocation) *string { return &v.request.Expression },
	flagGroups: []flagGroup{quadFlags, plotFlag},
}

func quadFlags(v *invocation, f *pflag.FlagSet) {
	r := &v.request
	expressionList(f, &r.Interval, "interval", "the ends `A,B` (default -1,1, or the weight's own)")
	f.StringVar(&r.Weight, "weight", job.DefaultWeight, "the `WEIGHT`, as listed above")
	expressionList(f, &r.Breaks, "breaks", "inner `POINTS` where the integrand is unbounded, if they are not found")
}
