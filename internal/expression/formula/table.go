package formula

import (
	"github.com/szego/szego/internal/arith/ball"
	"github.com/szego/szego/internal/expression/analytic"
	"github.com/szego/szego/internal/expression/exact"
)

// table returns the functions of the language, in the order in which help lists them.
// [function] says what the fields of a row mean, and which may be left out.
func table() []*function {
	type algebra = exact.Algebra
	type graph = analytic.Graph
	return []*function{
		{
			name: opExp, exact: (*algebra).Exp, ball: ball.Exp, lower: (*graph).Exp, series: taylor.exponential,
			real: onReals, symmetry: (*motion).exponential, polynomial: (*expansion).exponential,
		},
		{
			name: opLog, aliases: "ln", exact: (*algebra).Log, ball: ball.Log, lower: (*graph).Log,
			series: taylor.logarithm, rough: onCut, real: onPositives,
		},
		{
			name: "sqrt", exact: (*algebra).Sqrt, ball: ball.Sqrt, lower: (*graph).Sqrt,
			series: taylor.root, rough: onCut, root: 2, real: onPositives,
		},
		{
			name: opSin, exact: (*algebra).Sin, ball: ball.Sin, lower: (*graph).Sin, series: circular.sine,
			real: onReals, symmetry: (*motion).sine, polynomial: (*expansion).sine,
		},
		{
			name: opCos, exact: (*algebra).Cos, ball: ball.Cos, lower: (*graph).Cos, series: circular.cosine,
			real: onReals, symmetry: (*motion).cosine, polynomial: (*expansion).cosine,
		},
		{
			name: "tan", equals: inX("sin(x)/cos(x)"), poles: inX("cos(x)"), ball: ball.Tan,
			series: circular.tangent, real: onReals, symmetry: (*motion).tangent,
		},
		{
			name: opSinh, equals: inX("(exp(x)-exp(-x))/2"), ball: ball.Sinh,
			series: hyperbolic.sine, real: onReals, symmetry: odd,
		},
		{
			name: opCosh, equals: inX("(exp(x)+exp(-x))/2"), ball: ball.Cosh,
			series: hyperbolic.cosine, real: onReals, symmetry: even,
		},
		{
			// With x only once in it, a wide range of x does no harm.
			name: "tanh", equals: inX("1-2/(exp(x+x)+1)"), poles: inX("cosh(x)"), exact: (*algebra).Tanh,
			ball: ball.Tanh, series: hyperbolic.tangent, real: onReals, symmetry: odd,
		},
		{
			name: "asin", aliases: "arcsin", exact: (*algebra).Asin, ball: ball.Asin,
			lower:     logOfSum(inX("-i"), inX("sqrt(1+x)*conj(sqrt(conj(1-x)))"), inX("i*x")),
			lowerReal: byModulus(inX("arg(sqrt(1-x^2)+i*x)"), inX("(heaviside(x)-1/2)*pi"), inX("i")),
			series:    inverse{square: inX("1-x^2"), root: inX("cos(x)")}.series, floor: inX("x/2"),
		},
		{
			name: "acos", aliases: "arccos", equals: inX("pi/2-asin(x)"), exact: (*algebra).Acos, ball: ball.Acos,
			lowerReal: byModulus(inX("arg(x+i*sqrt(1-x^2))"), inX("heaviside(-x)*pi"), inX("-i")),
			series:    inverse{square: inX("1-x^2"), root: inX("-sin(x)")}.series, floor: inX("sqrt(1-x)"),
		},
		{
			name: "atan", aliases: "arctan", equals: inX("-i*atanh(i*x)"), poles: inX("1+x^2"),
			exact: (*algebra).Atan, ball: ball.Atan, lowerReal: inX("arg(1+i*x)").lower,
			series: inverse{square: inX("1+x^2")}.series, real: onReals, floor: inX("x/2"),
		},
		{
			name: "asinh", aliases: "arcsinh", equals: inX("-i*asin(i*x)"), ball: ball.Asinh,
			lowerReal: realPart(logOfSum(inX("1"), inX("sqrt(1+x^2)"), inX("x"))),
			series:    inverse{square: inX("1+x^2"), root: inX("cosh(x)")}.series, real: onReals, floor: inX("x/2"),
		},
		{
			name: "acosh", aliases: "arccosh", exact: (*algebra).Acosh, ball: ball.Acosh,
			lower:     logOfSum(inX("1"), inX("x"), inX("sqrt(x+1)*sqrt(x-1)")),
			lowerReal: byModulus(inX("i*arg(x+i*sqrt(1-x^2))"), inX("heaviside(-x)*pi*i"), inX("1")),
			series:    inverse{square: inX("x^2-1"), root: inX("sinh(x)"), cut: inX("x-1")}.series,
			floor:     inX("sqrt(1-x)"),
		},
		{
			name: "atanh", aliases: "arctanh", equals: inX("(log(1+x)-conj(log(conj(1-x))))/2"), poles: inX("1-x^2"),
			exact: (*algebra).Atanh, ball: ball.Atanh, series: inverse{square: inX("1-x^2")}.series,
			floor: inX("x/2"),
		},
		{
			name: "log10", aliases: "lg", equals: inX("log(x)/log(10)"), exact: (*algebra).Log10,
			rough: onCut, real: onPositives,
		},
		{
			name: opAbs, exact: (*algebra).Abs, ball: ball.Abs, lower: (*graph).Abs,
			series: taylor.modulus, rough: atZero, root: 1, real: always, symmetry: even,
		},
		{
			name: "arg", aliases: "angle phase", equals: inX("im(log(x))"), exact: (*algebra).Arg, ball: ball.Arg,
			lowerReal: inX("pi*heaviside(1/4-heaviside(x))").lower, rough: onCut, real: always,
		},
		{
			name: opRe, aliases: "real", exact: (*algebra).Re, ball: ball.Re, lower: (*graph).Re,
			series: taylor.realPart, real: always, symmetry: odd, polynomial: (*expansion).realPart,
		},
		{
			name: opIm, aliases: "imag", exact: (*algebra).Im, ball: ball.Im, lower: (*graph).Im,
			series: taylor.imaginaryPart, real: always, symmetry: imaginaryPart, polynomial: (*expansion).imaginaryPart,
		},
		{
			name: opConj, aliases: "conjugate", exact: (*algebra).Conj, ball: ball.Conj, lower: (*graph).Conj,
			series: taylor.conjugate, real: onReals, symmetry: odd, polynomial: (*expansion).conjugate,
		},
		{
			name: "heaviside", aliases: "step", exact: (*algebra).Heaviside, ball: ball.Heaviside,
			lower: (*graph).Step, series: taylor.constant, rough: atZero, real: always,
		},
	}
}
