package main

import (
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	progressDelay = time.Second
	progressTick  = 100 * time.Millisecond
)

// A progress shows that work goes on: as a spinner, or as a bar if the work counts its steps.
type progress struct {
	done, total atomic.Int64
	quit, gone  chan struct{}
}

// count says how many of the work's steps are done. Any goroutine may call it.
func (p *progress) count(done, total int) {
	p.total.Store(int64(total))
	p.done.Store(int64(done))
}

// startProgress draws on w, if that is a terminal, from a second on until stop is called.
func startProgress(w io.Writer) *progress {
	p := &progress{quit: make(chan struct{}), gone: make(chan struct{})}
	go func() {
		defer close(p.gone)
		if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) && p.wait(progressDelay) {
			p.draw(w)
		}
	}()
	return p
}

// stop returns once the line is clear again.
func (p *progress) stop() {
	close(p.quit)
	<-p.gone
}

// wait reports whether the work still goes on after d.
func (p *progress) wait(d time.Duration) bool {
	select {
	case <-p.quit:
		return false
	case <-time.After(d):
		return true
	}
}

// draw ignores errors, since the work does not depend on being watched.
func (p *progress) draw(w io.Writer) {
	options := []progressbar.Option{
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription("computing"),
		progressbar.OptionSetSpinnerChangeInterval(0), // no goroutine of its own
	}
	total := p.total.Load()
	if total > 0 {
		options = append(options, progressbar.OptionShowCount())
	} else {
		total = -1
	}
	bar := progressbar.NewOptions64(total, options...)
	for running := true; running; running = p.wait(progressTick) {
		if total > 0 {
			_ = bar.Set64(p.done.Load())
		} else {
			_ = bar.Add(1)
		}
	}
	_ = bar.Clear()
}
