package bigc

import (
	"math/big"
	"math/bits"
	"reflect"
	"sync"
)

// An opaque is a real Number known only by its approximations. It remembers
// them, since every node of a rotated grid asks for the same ones.
type opaque struct {
	number     Number
	comparable bool     // whether == on number cannot panic
	known      sync.Map // precision → *big.Float
	rough      func() float64
}

func newOpaque(x Number) *opaque {
	o := &opaque{number: x, comparable: reflect.ValueOf(x).Comparable()}
	o.rough = sync.OnceValue(func() float64 {
		f, _ := o.value(64).Float64()
		return f
	})
	return o
}

// is reports whether o and p are known to be the same number.
func (o *opaque) is(p *opaque) bool {
	return o == p || o.comparable && p.comparable && o.number == p.number
}

// value returns o to at least prec bits. The result must not be changed.
func (o *opaque) value(prec uint) *big.Float {
	grain := uint(1) << max(7, bits.Len(prec)-3)
	prec = (prec + grain - 1) / grain * grain
	x, ok := o.known.Load(prec)
	if !ok {
		x, _ = o.known.LoadOrStore(prec, o.number.Approx(prec).Real())
	}
	return x.(*big.Float)
}
