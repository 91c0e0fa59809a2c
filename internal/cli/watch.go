package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/watch"
)

// retryDelay is the pause between checks that cannot run. Such a check does not say which files it waits for.
const retryDelay = 500 * time.Millisecond

// clearScreen erases a terminal and its scrollback, so that no stale finding is left to scroll to.
const clearScreen = "\x1b[2J\x1b[3J\x1b[H"

// watching is `rsc check --watch`, after its first check.
type watching struct {
	*invocation
	session *checker.Session
	paths   []string
	print   func(io.Writer, *checker.Report) (errors int, err error)
	// clears says that each report replaces the last on the screen.
	clears bool
	// shown is the last report or error that was printed.
	shown string
}

// run prints a report that was begun at some time, and then another after each change, until ctx is cancelled.
func (w *watching) run(ctx context.Context, verdict *checker.Report, started time.Time) error {
	var watcher watch.Watcher
	for {
		if err := w.show(verdict); err != nil {
			return err
		}
		watcher.Watch(slices.Concat(verdict.Inputs, verdict.InputFolders), started)
		err := watcher.Wait(ctx)
		for verdict = nil; err == nil && verdict == nil; {
			started = time.Now()
			w.session.Refresh()
			if verdict, err = w.session.Check(ctx, w.paths...); err != nil && ctx.Err() == nil {
				w.showFailure(err)
				err = watch.Sleep(ctx, retryDelay)
			}
		}
		if err != nil {
			return err
		}
	}
}

// show leaves out a report that is the same as the last.
func (w *watching) show(verdict *checker.Report) error {
	var text bytes.Buffer
	count, err := w.print(&text, verdict)
	if err == nil && w.replace(text.String()) {
		_, err = w.stdout.Write(text.Bytes())
	}
	if err != nil {
		return fmt.Errorf("cannot write the report: %w", err)
	}
	errors := fmt.Sprint(count, " errors")
	if count == 1 {
		errors = "1 error"
	}
	w.status(errors)
	return nil
}

func (w *watching) showFailure(err error) {
	if message := fmt.Sprintf("rsc: %v\n", err); w.replace(message) {
		_, _ = io.WriteString(w.stderr, message)
		w.status("Could not check")
	}
}

// replace reports whether a text is new, and makes room for it.
func (w *watching) replace(text string) bool {
	if text == w.shown {
		return false
	}
	if w.clears && w.shown != "" {
		_, _ = io.WriteString(w.stdout, clearScreen)
	}
	w.shown = text
	return true
}

func (w *watching) status(outcome string) {
	_, _ = fmt.Fprintf(w.stderr, "[%s] %s. Watching for changes.\n", time.Now().Format(time.TimeOnly), outcome)
}
