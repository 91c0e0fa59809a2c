package cli

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/report"
)

const (
	// progressDelay is how long a run may be silent. Shorter, and quick runs would flicker.
	progressDelay    = time.Second
	progressInterval = 100 * time.Millisecond
)

// printing returns the options for a report on standard output.
func (call *invocation) printing() (report.Options, error) {
	dir, err := os.Getwd()
	if err != nil {
		return report.Options{}, fmt.Errorf("cannot find the working directory: %w", err)
	}
	return report.Options{Dir: dir, Color: isTerminal(call.stdout) && allowsColor(os.Getenv), Version: version()}, nil
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func allowsColor(getenv func(string) string) bool {
	// The old Windows console prints escape codes as text. Its successors set one of these.
	if runtime.GOOS == "windows" && getenv("WT_SESSION")+getenv("TERM_PROGRAM")+getenv("TERM") == "" {
		return false
	}
	return getenv("NO_COLOR") == "" && getenv("TERM") != "dumb"
}

// openWithProgress opens a session that shows its progress on standard error, until stop is called.
func (call *invocation) openWithProgress(settings checker.Options) (session *checker.Session, stop func(), err error) {
	progress := startProgress(call.stderr)
	settings.Progress = progress.update
	if session, err = checker.Open(settings); err != nil {
		progress.stop()
	}
	return session, progress.stop, err
}

// progress keeps one line of a terminal up to date during a long check.
type progress struct {
	status atomic.Value
	// stop erases the line. It may be called more than once.
	stop func()
}

// startProgress shows progress on w if it is a terminal.
func startProgress(w io.Writer) *progress {
	if !isTerminal(w) || os.Getenv("TERM") == "dumb" {
		return &progress{stop: func() {}}
	}
	return showProgress(w)
}

func showProgress(w io.Writer) *progress {
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	p := &progress{stop: sync.OnceFunc(func() {
		close(stopped)
		drawing.Wait()
	})}
	p.status.Store("Loading the project")
	drawing.Go(func() { p.draw(w, stopped) })
	return p
}

func (p *progress) update(done, total int) {
	p.status.Store(fmt.Sprintf("Checked %d of %d files", done, total))
}

func (p *progress) draw(w io.Writer, stopped <-chan struct{}) {
	width := 0
	for wait := progressDelay; ; wait = progressInterval {
		select {
		case <-stopped:
			if width > 0 {
				_, _ = fmt.Fprintf(w, "\r%s\r", strings.Repeat(" ", width))
			}
			return
		case <-time.After(wait):
			status := p.status.Load().(string)
			width = max(width, len(status))
			_, _ = fmt.Fprintf(w, "\r%-*s", width, status)
		}
	}
}
