package job

import (
	"errors"
	"fmt"

	"github.com/szego/szego/internal/circle/function"
	"github.com/szego/szego/internal/circle/integral"
	"github.com/szego/szego/quadrature"
)

// withRemedy names the flag that may cure an error of the library.
func (r Request) withRemedy(err error) error {
	onNode := errors.As(err, new(*quadrature.PoleError)) ||
		errors.As(err, new(*function.PoleError)) || errors.As(err, new(*function.UndecidedError))
	switch ofIntegral, isIntegral := errors.AsType[*integral.Error](err); {
	case isIntegral && ofIntegral.WantsBreaks():
		return fmt.Errorf("%w (--breaks)", err)
	case isIntegral || !onNode || r.F == "" || r.Command == "gauss":
		return err
	case r.Angles != nil:
		return fmt.Errorf("%w; leave that angle out of the file, or use --n with --theta0", err)
	}
	return fmt.Errorf("%w; --theta0 moves the nodes off that angle", err)
}
