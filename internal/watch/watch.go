// Package watch waits for files and folders to change.
//
// It polls, as esbuild does. That works alike on every system, in containers and on network drives, and for paths
// that do not exist yet.
package watch

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const (
	interval = 100 * time.Millisecond
	// perPoll bounds the installed paths that one poll looks at. A project has thousands, and they seldom change.
	perPoll = 200
)

// Watcher remembers what each path was like. The zero value watches nothing.
type Watcher struct {
	// seen is nil for a path that is missing.
	seen           map[string]os.FileInfo
	own, installed []string
	next           int
	// stale says that a path changed before it was first seen.
	stale bool
}

func stat(path string) os.FileInfo {
	info, _ := os.Stat(path) // What cannot be looked at counts as missing.
	return info
}

func same(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.ModTime().Equal(b.ModTime()) && a.Size() == b.Size() && a.Mode() == b.Mode() && os.SameFile(a, b)
}

// Watch replaces the paths. They were read at some time after started, so a change since then counts.
func (w *Watcher) Watch(paths []string, started time.Time) {
	earlier := w.seen
	*w = Watcher{seen: make(map[string]os.FileInfo, len(paths))}
	for _, path := range paths {
		info, known := earlier[path]
		if !known {
			// A file's clock may lag by a tick. A time in the future says nothing.
			info = stat(path)
			w.stale = w.stale || info != nil && info.ModTime().After(started.Add(-interval)) && info.ModTime().Before(time.Now())
		}
		if w.seen[path] = info; strings.Contains(filepath.ToSlash(path), "/node_modules/") {
			w.installed = append(w.installed, path)
		} else {
			w.own = append(w.own, path)
		}
	}
}

// Wait returns once a path has changed and all have come to rest, or else the context's error.
func (w *Watcher) Wait(ctx context.Context) error {
	changed := w.stale
	for !changed {
		started := time.Now()
		some := w.installed[w.next:min(w.next+perPoll, len(w.installed))]
		if w.next += perPoll; w.next >= len(w.installed) {
			w.next = 0
		}
		changed = w.update(w.own) || w.update(some)
		// However many paths there are, waiting takes at most a twentieth of a processor.
		if pause := max(interval, 20*time.Since(started)); !changed && Sleep(ctx, pause) != nil {
			return ctx.Err()
		}
	}
	// A save or a checkout is many writes. One that never ends must not hold up the check.
	const maxRests = 20
	for range maxRests {
		if err := Sleep(ctx, interval/2); err != nil {
			return err
		}
		if !w.update(w.own) {
			break
		}
	}
	w.update(w.installed)
	w.stale = false
	return nil
}

// update reports whether any of some paths has changed.
func (w *Watcher) update(paths []string) (changed bool) {
	for _, path := range paths {
		if info := stat(path); !same(info, w.seen[path]) {
			w.seen[path], changed = info, true
		}
	}
	return changed
}

// Sleep waits for some time, or returns the context's error.
func Sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}
