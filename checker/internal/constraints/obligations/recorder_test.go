package obligations_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// failures counts the checks of a site that do not hold, after some steps of a run.
func failures(t *testing.T, steps func(*obligations.Recorder, obligations.Site)) (count int) {
	x := constraintstest.New(t, "")
	recorder, site := obligations.NewRecorder(x.Machine, func(verdict.Rule) bool { return true }, nil), obligations.Site{Rule: verdict.Bounds, Node: x.File.AsNode()}
	steps(recorder, site)
	recorder.Close(site)
	result := obligations.NewResult()
	recorder.Flush(result)
	for _, check := range result.Obligation(site).Checks {
		if !x.System.Prove(check.Query).Proven {
			count++
		}
	}
	return count
}

func TestRecorder(t *testing.T) {
	for _, test := range []struct {
		name  string
		steps func(*obligations.Recorder, obligations.Site)
		want  int
	}{
		{"a site that is passed in silence fails", func(*obligations.Recorder, obligations.Site) {}, 1},
		{"a waived site holds", (*obligations.Recorder).Waive, 0},
		{"one mistake fails once", func(x *obligations.Recorder, site obligations.Site) {
			goal := x.B.BoolVar("goal")
			x.Prove(site, goal, obligations.Claim{})
			x.Prove(site, goal, obligations.Claim{})
		}, 1},
		{"a false goal hides no later one", func(x *obligations.Recorder, site obligations.Site) {
			x.Prove(site, x.B.False, obligations.Claim{})
			x.Prove(site, x.B.BoolVar("goal"), obligations.Claim{})
		}, 2},
		{"only a strict claim does without Lenient", func(x *obligations.Recorder, site obligations.Site) {
			x.Require(site, x.Lenient(), obligations.Claim{})
			x.Require(site, x.Lenient(), obligations.Claim{Strict: true})
		}, 1},
	} {
		if got := failures(t, test.steps); got != test.want {
			t.Errorf("%s: %d checks fail, want %d", test.name, got, test.want)
		}
	}
}
