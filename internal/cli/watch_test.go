package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

func TestCheckWatches(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(name, text string) {
		if err := errors.Join(os.MkdirAll("src", 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	write("tsconfig.json", `{"compilerOptions": {"strict": true, "lib": ["es5"], "types": []}}`)
	write("src/pair.ts", "export type Pair = [number, number];")
	write("src/a.ts", "import type { Pair } from './pair';\ndeclare function log(): void;\nexport const second = (p: Pair) => p[1];")

	// The deadline only ends a watcher that has missed a change.
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	reader, writer := io.Pipe()
	go func() {
		Run(ctx, []string{"check", "--watch", "--no-cache"}, nil, writer, writer)
		_ = writer.Close()
	}()
	lines := bufio.NewScanner(reader)
	expect := func(wanted ...string) {
		t.Helper()
		for _, want := range wanted {
			var printed string
			for !strings.Contains(printed, want) {
				if !lines.Scan() {
					t.Fatalf("it did not print %q:\n%s", want, printed)
				}
				printed += lines.Text() + "\n"
			}
		}
	}

	expect("0 errors. Watching for changes.")
	write("src/pair.ts", "export type Pair = number[];")
	expect("src/a.ts:3", "1 error. Watching")
	write("src/new.ts", "declare function log(): void;\nexport const first = (xs: number[]) => xs.length > 0 && (log(), xs[0]);")
	expect("src/new.ts:2", "2 errors. Watching")
	write("rsc.yaml", "contracts: log.txt")
	expect("rsc.yaml:1: cannot read", "Could not check")
	write("log.txt", "[exports]\nlog()")
	expect("1 error. Watching")
	write("log.txt", "[exports]\nlog()\n  opaque")
	expect("2 errors. Watching")
	if err := os.Remove("src/a.ts"); err != nil {
		t.Fatal(err)
	}
	expect("1 error. Watching")
	cancel()
	_, _ = io.Copy(io.Discard, reader)
}
