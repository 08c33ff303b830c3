package quadrature

import (
	"context"
	"errors"

	"github.com/szego/szego/internal/api/invalid"
	"github.com/szego/szego/internal/circle/paraortho"
	"github.com/szego/szego/opuc"
)

// AntiSzegoRule returns the n-point rule with positive weights whose error on
// Λ(−n, n) is a negative multiple of that of the Szegő rule with the same anchor.
// Its nodes lie between that rule's, and are listed from the anchor's Theta0.
func AntiSzegoRule(ctx context.Context, mu Measure, n int, anchor opuc.Anchor, acc Accuracy) (*Rule, error) {
	choice := choose(n, anchor)
	if err := choice.Validate(acc); err != nil {
		return nil, err
	}
	return positiveRule(ctx, mu, anchor.Theta0, acc, func(ctx context.Context, prec uint) ([]paraortho.Share, error) {
		pair, err := opposed(ctx, mu, choice, prec)
		return whole(pair[1].Polynomial), err
	})
}

// AveragedRule returns the weighted average of the Szegő and anti-Szegő rules in
// which their errors cancel. It has 2n nodes with positive weights, and is exact on Λ(−n, n).
func AveragedRule(ctx context.Context, mu Measure, n int, anchor opuc.Anchor, acc Accuracy) (*Rule, error) {
	choice := choose(n, anchor)
	if err := choice.Validate(acc); err != nil {
		return nil, err
	}
	return positiveRule(ctx, mu, anchor.Theta0, acc, func(ctx context.Context, prec uint) ([]paraortho.Share, error) {
		pair, err := opposed(ctx, mu, choice, prec)
		return pair[:], err
	})
}

// opposed returns the Szegő rule and the anti-Szegő rule, with their parts in the average.
func opposed(ctx context.Context, mu Measure, choice paraortho.Choice, prec uint) ([2]paraortho.Share, error) {
	pair, err := choice.Opposed(ctx, recordOf(mu).Source(), prec)
	if support := new(opuc.SupportError); errors.As(err, &support) {
		err = invalid.Errorf("the measure has only %d points of support (|δ_%[1]d| = 1): "+
			"an anti-Szegő rule needs fewer nodes than that", support.Points)
	}
	return pair, err
}
