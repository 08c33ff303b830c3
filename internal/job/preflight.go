package job

import "context"

// Check refuses what [Run] would refuse before it computes anything.
func (r Request) Check(_ context.Context, digits int) error { return r.check(digits) }
