package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/tools/internal/corpus"
)

func TestStatistics(t *testing.T) {
	if odd, even := median([]float64{9, 1, 2}), median([]float64{4, 1, 2, 9}); odd != 2 || even != 3 {
		t.Errorf("the medians are %v and %v", odd, even)
	}
	if mean := geometricMean([]float64{0.5, 8}); math.Abs(mean-2) > 1e-9 {
		t.Errorf("the mean is %v", mean)
	}
	for goal, want := range map[target]string{{}: "", {atMost: 2}: "≤ 2", {atMost: 1.5}: "≤ 1.5, **missed**", {atLeast: 3}: "≥ 3, **missed**"} {
		if got := goal.verdict(2); got != want {
			t.Errorf("%+v: got %q, want %q", goal, got, want)
		}
	}
}

// TestAdoptingZod follows docs/guides/baseline.md on a real package.
func TestAdoptingZod(t *testing.T) {
	if testing.Short() {
		t.Skip("it installs zod")
	}
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	b := &bench{corpus: corpus.DefaultDir(), work: t.TempDir()}
	must(b.prepare([]string{"zod"}))
	dir, err := b.copyOf(b.packages[0])
	must(err)
	// The preset that `rsc init` chooses would leave little to accept.
	must(os.WriteFile(filepath.Join(dir, "rsc.yaml"), []byte("preset: recommended\n"), 0o666))
	_, err = b.once(job{dir: dir, argv: []string{b.rsc, "baseline"}})
	must(err)
	accepted, err := os.ReadFile(filepath.Join(dir, "rsc-baseline.jsonl"))
	if must(err); strings.Count(string(accepted), `"cast"`) < 100 {
		t.Fatalf("the baseline is too short:\n%s", accepted)
	}
	if out, err := b.command(b.rscBuild(dir)).CombinedOutput(); err != nil || strings.Contains(string(out), "[WARNING]") {
		t.Fatalf("the build is not green: %v\n%s", err, out)
	}

	// The new line goes first, so that every accepted finding in the file moves.
	path := filepath.Join(dir, watchedFile)
	text, err := os.ReadFile(path)
	must(err)
	must(os.WriteFile(path, append([]byte("export const unsafe = (value: unknown) => value as string;\n"), text...), 0o666))
	out, err := b.command(b.rscBuild(dir)).CombinedOutput()
	if err == nil || strings.Count(string(out), "[ERROR]") != 1 || !strings.Contains(string(out), watchedFile+":1:") {
		t.Errorf("the new cast must be the only error: %v\n%s", err, out)
	}
}
