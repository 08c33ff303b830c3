package poly

import (
	"context"
	"fmt"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/horner"
	"github.com/szego/szego/internal/invalid"
	"github.com/szego/szego/internal/kernel"
	"github.com/szego/szego/internal/precision"
)

// Eval returns p(z), by Horner's rule, within 2^(1−prec)·Σ|p[k]·z^k|.
func (p Poly) Eval(z *bigc.Complex, prec uint) *bigc.Complex {
	sum := bigc.New(guarded(prec, len(p)))
	for k := len(p) - 1; k >= 0; k-- {
		sum.Add(sum.Mul(sum, z), p[k])
	}
	return sum.SetPrec(prec)
}

// EvalAll returns p at each of zs, as accurately as [Poly.Eval] and many times
// faster.
func (p Poly) EvalAll(ctx context.Context, zs []*bigc.Complex, prec uint) ([]*bigc.Complex, error) {
	if err := validate("coefficient", p, prec); err != nil {
		return nil, err
	}
	if err := validate("point", zs, prec); err != nil {
		return nil, err
	}
	if len(p) == 0 {
		p = Poly{bigc.New(prec)}
	}
	packed, err := horner.New(ctx, p, guarded(prec, len(p)))
	if err != nil {
		return nil, err
	}
	values := make([]*bigc.Complex, len(zs))
	err = packed.Eval(ctx, zs, false, func(lo int, sums, _ kernel.Vec) { copy(values[lo:], unpack(sums, prec)) })
	if err != nil {
		return nil, err
	}
	return values, nil
}

// validate refuses a precision or a list of values that cannot be packed.
func validate(what string, zs []*bigc.Complex, prec uint) error {
	if prec == 0 {
		return invalid.Errorf("the working precision is 0 bits: ask for at least 1")
	}
	if err := precision.Validate(bigc.Bits(prec), len(zs)); err != nil {
		return fmt.Errorf("%d %ss: %w", len(zs), what, err)
	}
	for k, z := range zs {
		if z == nil || z.IsInf() {
			return invalid.Errorf("%s %d is missing or infinite: give a finite number", what, k)
		}
	}
	return nil
}
