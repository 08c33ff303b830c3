package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A process is a command that can be run again and again.
type process struct {
	argv, env []string
	stdin     string
}

func newProcess(argv ...string) process { return process{argv: argv} }

func (p process) with(args ...string) process {
	p.argv = slices.Concat(p.argv, args)
	return p
}

func (p process) setenv(settings ...string) process {
	p.env = slices.Concat(p.env, settings)
	return p
}

// run returns the state in which p ended, or an error with what it said.
func (p process) run(ctx context.Context, stdout io.Writer) (*os.ProcessState, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, p.argv[0], p.argv[1:]...)
	cmd.Env, cmd.Stdin, cmd.Stdout, cmd.Stderr = append(os.Environ(), p.env...), strings.NewReader(p.stdin), stdout, &stderr
	if err := cmd.Run(); err != nil {
		return nil, fmt.Errorf("%s: %w: %s", filepath.Base(p.argv[0]), err, strings.Join(strings.Fields(stderr.String()), " "))
	}
	return cmd.ProcessState, nil
}

func (p process) output(ctx context.Context) (string, error) {
	var stdout strings.Builder
	_, err := p.run(ctx, &stdout)
	return stdout.String(), err
}

// A usage is what a whole command took. Its peak resident memory is NaN where the system does not tell.
type usage struct{ seconds, peakBytes float64 }

// wallClock runs p with its output discarded.
func (p process) wallClock(ctx context.Context) (usage, error) {
	start := time.Now()
	state, err := p.run(ctx, nil)
	if err != nil {
		return usage{}, err
	}
	return usage{time.Since(start).Seconds(), peakMemory(state)}, nil
}

// watched is [process.wallClock] from a fresh process. Linux counts the memory
// of a parent towards the peak of its child, and bench itself may have grown large.
func (l *lab) watched(ctx context.Context, p process) (u usage, err error) {
	text, err := l.child("watcher").setenv(p.env...).with(p.argv...).output(ctx)
	if err == nil {
		_, err = fmt.Sscan(text, &u.seconds, &u.peakBytes)
	}
	return u, err
}

// watch is the child's side of [lab.watched].
func watch(ctx context.Context, argv []string, out io.Writer) error {
	u, err := newProcess(argv...).wallClock(ctx)
	if err == nil {
		_, err = fmt.Fprintln(out, u.seconds, u.peakBytes)
	}
	return err
}
