package cases

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/report"
)

// trial is a case with one fix applied.
type trial struct {
	original, fixed Case
	finding         checker.Finding
	fix             checker.Fix
}

// TestFixesWork applies every offered fix to a copy of its case, and checks the copies in a new session.
func TestFixesWork(t *testing.T) {
	var trials []trial
	var copies []Case
	for _, c := range allCases(t) {
		for _, finding := range judged(t, c) {
			for _, fix := range fixesOf(t, c, finding) {
				name := fmt.Sprintf("%s.fix%d.ts", strings.TrimSuffix(c.Name, ".ts"), len(trials))
				fixed := Case{Name: name, Preset: c.Preset, Config: c.Config, Source: report.Apply(c.Source, fix.Edits)}
				trials = append(trials, trial{c, fixed, finding, fix})
				copies = append(copies, fixed)
			}
		}
	}
	if len(trials) == 0 {
		t.Fatal("no fix was offered")
	}
	after, err := Check(t.Context(), t.TempDir(), copies)
	if err != nil {
		t.Fatal(err)
	}
	defer after.Close()
	for _, trial := range trials {
		if problem := trial.problem(verdicts(t).Findings[trial.original.Name], after.Findings[trial.fixed.Name]); problem != "" {
			t.Errorf("%s:%d: after %q, %s\n%s", trial.original.Name, trial.finding.Line, trial.fix.Title, problem, trial.fixed.Source)
		}
	}
	t.Logf("%d fixes applied", len(trials))
}

func (tr trial) problem(before, after []checker.Finding) string {
	start := tr.finding.Start
	for _, edit := range tr.fix.Edits {
		if edit.End <= tr.finding.Start {
			start += len(edit.Text) - (edit.End - edit.Start)
		}
	}
	known := map[string]int{}
	for _, finding := range before {
		known[finding.Rule+finding.Message]++
	}
	for _, finding := range after {
		if finding.Rule == tr.finding.Rule && finding.Start == start && finding.End-start == tr.finding.End-tr.finding.Start {
			return "the finding stays: " + finding.Message
		}
		known[finding.Rule+finding.Message]--
		if known[finding.Rule+finding.Message] < 0 && (finding.Rule == "type" || finding.Rule == "annotation") {
			return "there is a new error: " + finding.Message
		}
	}
	return ""
}
