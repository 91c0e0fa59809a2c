package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/tools/audit/mutate"
)

func shelf(t *testing.T, workload string) subject {
	t.Helper()
	dir, err := filepath.Abs("testdata/shelf")
	if err != nil {
		t.Fatal(err)
	}
	return subject{"shelf", dir, dir, filepath.Join(dir, workload)}
}

func TestMutantsFailOnlyAtUnprovenSites(t *testing.T) {
	var result mutantTally
	if err := (campaign{count: 20}).audit(shelf(t, "honest.js"), result.add); err != nil {
		t.Fatal(err)
	}
	if len(result.refuting) > 0 || result.faulty < 3 {
		t.Errorf("want some mutants that fail, and no refutation; got %+v", result)
	}
}

func TestRefutingMutantIsReportedAndReplayed(t *testing.T) {
	subjects := []subject{shelf(t, "lying.js")}
	var first, again strings.Builder
	err := campaign{count: 8}.print(&first, subjects)
	replay := regexp.MustCompile(`-replay (\S+) shelf`).FindStringSubmatch(first.String())
	if err == nil || replay == nil {
		t.Fatalf("no refutation: %v\n%s", err, &first)
	}
	m, err := parseMutation(replay[1])
	if err != nil {
		t.Fatal(err)
	}
	err = campaign{replay: &m}.print(&again, subjects)
	if err == nil || !strings.Contains(again.String(), replay[0]) || !strings.Contains(again.String(), " nonnull") {
		t.Errorf("the replay does not refute: %v\n%s", err, &again)
	}
}

func TestMutantsThatRefuteNothing(t *testing.T) {
	b, err := openBench(shelf(t, "honest.js"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = b.session.Close() })
	source, err := b.session.Text(filepath.Join(b.project, "src", "shelf.ts"))
	if err != nil {
		t.Fatal(err)
	}
	try := func(old, text string) mutantOutcome {
		start := strings.Index(source, old)
		outcome, err := b.try(mutation{"src/shelf.ts", mutate.Edit{Start: start, End: start + len(old), Text: text}})
		if err != nil {
			t.Fatal(err)
		}
		return outcome
	}
	// What failed before the endless loop survives only if the fuel ends the run, and not the clock.
	if got := try("at = at - 1", "best += weights[at]"); !got.stopped || len(got.faults) != 1 {
		t.Errorf("an endless loop gave %+v", got)
	}
	if got := try("sizes.length > 0", "0 < 1"); len(got.faults) != 1 || len(got.refutations) > 0 {
		t.Errorf("a proven index of an unproven one gave %+v", got)
	}
	if got := try("sum = 0", `sum = ""`); !got.discarded {
		t.Errorf("a type error gave %+v", got)
	}
	if _, err := b.try(mutation{"src/shelf.ts", mutate.Edit{End: len(source) + 1}}); err == nil {
		t.Error("an edit past the end was taken")
	}
}
