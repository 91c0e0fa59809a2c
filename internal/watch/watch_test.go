package watch

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestWaitSeesEachKindOfChange(t *testing.T) {
	write := func(path string) error { return os.WriteFile(path, []byte("other"), 0o666) }
	for name, test := range map[string]struct {
		path   string
		change func(path string) error
		// early says that the change comes between the read and the call of Watch.
		early bool
	}{
		"edited":          {path: "a.ts", change: write},
		"edited too soon": {path: "a.ts", change: write, early: true},
		"created":         {path: "missing.ts", change: write},
		"removed":         {path: "a.ts", change: os.Remove},
		"new entry":       {path: "node_modules", change: func(path string) error { return write(filepath.Join(path, "new")) }},
		"installed":       {path: "node_modules/last.d.ts", change: write},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, past := t.TempDir(), time.Now().Add(-time.Hour)
			file, folder, path := filepath.Join(dir, "a.ts"), filepath.Join(dir, "node_modules"), filepath.Join(dir, test.path)
			must(t, os.WriteFile(file, []byte("first"), 0o666), os.Mkdir(folder, 0o777), os.Chtimes(file, past, past), os.Chtimes(folder, past, past))
			var paths []string
			for i := range perPoll + 1 {
				paths = append(paths, filepath.Join(folder, fmt.Sprint(i)))
			}
			var w Watcher
			started := time.Now()
			if test.early {
				must(t, test.change(path))
			}
			if w.Watch(append(paths, path), started); !test.early {
				expectQuiet(t, &w)
				must(t, test.change(path))
			}
			must(t, w.Wait(t.Context()))
			expectQuiet(t, &w)
		})
	}
}

func expectQuiet(t *testing.T, w *Watcher) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*interval)
	defer cancel()
	if w.Wait(ctx) == nil {
		t.Error("it saw a change where there was none")
	}
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}
