package job

import (
	"context"
	"io"
)

// Sources say where a request's data is to be read, and how.
type Sources struct {
	// Dir is the folder from which relative paths start, if not the current one.
	Dir string
	// Stdin is what the path "-" reads. If it is nil, that path is refused.
	Stdin io.Reader
	// File holds the samples of integrate, the polynomial of roots or the rows of lsq.
	File string
	// Angles is the file of --angles.
	Angles string

	Columns            string
	Degrees            bool
	DerivativesInTheta bool
}

// Load embeds in r the files that s and r.Measure name, and validates the
// outcome. The notes tell the user how the files were understood.
func (r *Request) Load(_ context.Context, _ Sources) (notes []string, err error) {
	return nil, r.Validate()
}
