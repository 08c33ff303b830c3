package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutputFileIsWholeOrUntouched(t *testing.T) {
	inFolderWith(t, map[string]string{"out.txt": "old"})
	assertOnlyFile := func(want string) {
		t.Helper()
		entries, err := os.ReadDir(".")
		require.NoError(t, err)
		assert.Len(t, entries, 1)
		got, err := os.ReadFile("out.txt")
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}

	assertRefused(t, invoke(t, "nodes --n 4 --m 5 -o out.txt --plot new.svg", ""), exitUsage, "m = 5")
	assertOnlyFile("old")
	assertRefused(t, invoke(t, "rule szego --n 100000 --measure jacobi:a=1 --timeout 20ms -o out.txt", ""), exitFailure, "timed out after 20ms")
	assertOnlyFile("old")
	assert.Empty(t, succeed(t, "eval -pi -o out.txt", ""))
	assertOnlyFile(succeed(t, "eval -pi -o -", ""))
}

// A stuckReader interrupts the program, and then never returns.
type stuckReader struct {
	interrupt func()
	release   <-chan struct{}
}

func (r stuckReader) Read([]byte) (int, error) {
	r.interrupt()
	<-r.release
	return 0, io.EOF
}

func TestInterruptStopsAStepThatDoesNotListen(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	var stdout, stderr bytes.Buffer
	status := run(ctx, []string{"roots", "-"}, stuckReader{interrupt, t.Context().Done()}, &stdout, &stderr)
	assertRefused(t, ending{status, stdout.String(), stderr.String()}, exitFailure, "interrupted")
}

func TestPanicBecomesAnError(t *testing.T) {
	err := new(app).execute(t.Context(), func(context.Context, *progress) (outcome, error) { panic("a bug") })
	require.ErrorContains(t, err, "internal error: a bug")
	assert.Equal(t, exitFailure, exitStatus(err))
}
