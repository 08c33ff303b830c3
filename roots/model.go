package roots

import (
	"context"
	"math"
	"slices"

	"github.com/szego/szego/bigc"
	"github.com/szego/szego/internal/parallel"
)

const (
	// modelBits is the accuracy of a model at its best.
	modelBits = 44
	// modelSweeps bounds the sweeps on one model. A sweep far from the roots
	// lowers |p| by about 3 bits, and so uses up the model's accuracy.
	modelSweeps = 30
)

// A model is the polynomial in Lagrange's form on nodes b_j, in float64:
//
//	p(z) = a_n·∏(z − b_j)·(1 + Σ W_j/(z − b_j)).
//
// Near the nodes it is well conditioned, however badly the coefficients are.
// Sweeps on it do the long approach to the roots at a small part of the cost.
// Nothing is proved from it.
type model struct {
	exp   int64   // the exponent that the nodes share
	one   float64 // 1, on the scale of the weights
	terms []term
}

type term struct {
	node, weight complex128
	doubt        float64 // about the error of the weight
}

// coast moves the points that are far from their roots as far as a model at the
// present points can take them, if there are enough of them to pay for it.
func (s *solver) coast(ctx context.Context) error {
	far := slices.DeleteFunc(s.active(), func(i int) bool { return s.seekers[i].near })
	if 16*len(far) < len(s.z) || slices.ContainsFunc(s.rough, func(x rough) bool { return x.exp != s.rough[0].exp }) {
		return nil
	}
	m, err := s.newModel(ctx)
	if m == nil {
		return err
	}
	for range modelSweeps {
		quotients := make([]*bigc.Complex, len(far))
		err := parallel.For(ctx, len(far), s.grain(), func(lo, hi int) error {
			for k := lo; k < hi; k++ {
				quotients[k] = m.quotient(far[k], s.rough[far[k]])
			}
			return nil
		})
		if err != nil {
			return err
		}
		if far, quotients = withQuotients(far, quotients); len(far) == 0 {
			break
		}
		if err := s.survey(ctx, far, sumBits); err != nil {
			return err
		}
		if _, err := s.advance(ctx, far, quotients, s.precOf); err != nil {
			return err
		}
	}
	return nil
}

// newModel returns nil if two points coincide.
func (s *solver) newModel(ctx context.Context) (*model, error) {
	corrections, err := s.corrections(ctx)
	if err != nil {
		return nil, err
	}
	if err := s.survey(ctx, upTo(len(s.z)), sumBits); err != nil {
		return nil, err
	}
	m := &model{exp: s.rough[0].exp, terms: make([]term, len(s.z))}
	largest := float64(m.exp)
	for _, c := range corrections {
		largest = max(largest, c.bound())
	}
	if math.IsInf(largest, 1) {
		return nil, nil
	}
	scale := int64(largest)
	m.one = math.Exp2(float64(m.exp - scale))
	for j, c := range corrections {
		// Rounding a node changes its distance to the others.
		rounding := c.value.size() + max(-modelBits-4, s.rough[j].size()+s.field[j].crowding-53)
		m.terms[j] = term{
			node:   s.rough[j].mant,
			weight: ldexp(c.value.mant, c.value.exp-scale),
			doubt:  math.Exp2(sumOfSizes(c.noise, rounding) - float64(scale)),
		}
	}
	return m, nil
}

// quotient returns p/p′ at a point that set out from node i, or nil if the model
// can no longer tell it.
func (m *model) quotient(i int, at rough) *bigc.Complex {
	var poles, sum, bend complex128 // Σ 1/d, Σ W/d and Σ W/d² over the other nodes
	doubt := 0.0
	for _, others := range [][]term{m.terms[:i], m.terms[i+1:]} {
		for _, t := range others {
			inverse := reciprocal(at.mant - t.node)
			part := t.weight * inverse
			poles, sum, bend = poles+inverse, sum+part, bend+part*inverse
			doubt += t.doubt * norm1(inverse)
		}
	}

	// p is a_n·g·∏_{j≠i}(z − b_j), in a form that has no pole at b_i.
	own := m.terms[i]
	d, secular := at.mant-own.node, complex(m.one, 0)+sum
	g := own.weight + d*secular
	quotient := g / (g*poles + secular - d*bend)
	length := norm1(quotient) // NaN at another node
	if at.exp == m.exp && norm1(g) > 4*(own.doubt+norm1(d)*doubt) && length > norm1(at.mant)/(1<<modelBits) && length <= math.MaxFloat64 {
		return newRough(quotient, m.exp).exact()
	}
	return nil
}
