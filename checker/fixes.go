package checker

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Fixes returns the changes that were tried on the file's text, and made the finding go away with no new
// error in that file. It returns none if the file no longer has the finding.
func (s *Session) Fixes(ctx context.Context, finding Finding) ([]Fix, error) {
	if finding.Rule == string(verdict.Type) || !frontend.IsTypeScript(finding.File) && !component.Is(finding.File) {
		return nil, nil
	}
	v := s.view()
	t, err := v.one(finding.File)
	if err != nil {
		return nil, err
	}
	record, err := v.record(ctx, t, true)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(record.Findings, func(found judge.Finding) bool { return found.Fingerprint == finding.Fingerprint })
	if at < 0 || len(record.Findings[at].Proposals) == 0 {
		return nil, nil
	}
	working, err := v.workingFixes(ctx, t, record, at)
	if err != nil {
		return nil, err
	}
	return mapped(working, func(fix verdict.Fix) Fix {
		return Fix{fix.Title, mapped(fix.Edits, func(edit verdict.Edit) Edit {
			return Edit{v.locate(t.path, judge.Span{edit.Start, edit.End}), edit.Text}
		})}
	}), nil
}

// advice is the stored outcome of trying a finding's proposals.
type advice struct {
	Working []verdict.Fix
	// Grounds holds what the trials read. A fix may make a proof go further than the file's own verdict did.
	Grounds judge.Record
}

func (v *view) workingFixes(ctx context.Context, t *target, record *judge.Record, at int) ([]verdict.Fix, error) {
	key := digest.Of("advice", string(record.Key), fmt.Sprint(record.Reliances, record.Answers, record.Texts), record.Findings[at].Fingerprint)
	var stored advice
	if v.fetch(key, &stored) && stored.Grounds.Holds(key, t.unit.index, v.snapshot, t.project.Dir) && v.agrees(ctx, t, &stored.Grounds) {
		return stored.Working, nil
	}
	var working []verdict.Fix
	var trials []*judge.Record
	for _, fix := range record.Findings[at].Proposals {
		text, ok := edited(v.snapshot.Read(t.path).Text, fix.Edits)
		if !ok || v.editsGlue(t.path, fix) {
			continue
		}
		before, after, err := v.try(ctx, t, record, text)
		if err != nil {
			return nil, err
		}
		if trials = append(trials, before, after); cures(before.Findings, record.Findings[at], after.Findings) {
			working = append(working, fix)
		}
	}
	grounds, err := v.groundsOf(ctx, t, trials)
	if grounds.Key = key; err == nil && !grounds.Transient && !record.Transient {
		v.store(key, advice{working, grounds})
	}
	return working, err
}

// groundsOf returns a record that holds for as long as all that some trials read outside their file stays the same.
// A trial's own hashes are those of the edited program, so they are taken again from the real one.
func (v *view) groundsOf(ctx context.Context, t *target, trials []*judge.Record) (grounds judge.Record, err error) {
	for _, trial := range trials {
		grounds.Reliances = append(grounds.Reliances, t.unit.index.Transfer(t.project.Dir, trial.Reliances, t.path)...)
		grounds.Questions = append(grounds.Questions, trial.Questions...)
		grounds.Transient = grounds.Transient || trial.Transient
		if trial.Texts != "" {
			grounds.Texts = t.unit.index.Texts()
		}
	}
	closed, sum, err := v.worldOf(ctx, t)
	if grounds.World = sum; closed != nil {
		grounds.Answers = closed.Sum(grounds.Questions)
	}
	return grounds, err
}

// try checks a file with another text, and returns the record to compare that with.
//
// Under `public`, an edit that importers can see would have the census of them all taken again. So both texts are then
// checked as if every module were public, which only ever proves less.
func (v *view) try(ctx context.Context, t *target, record *judge.Record, text string) (before, after *judge.Record, err error) {
	trial := v.newView(v.snapshot.With(t.path, text))
	trial.trial = true
	tried, err := trial.one(t.path)
	if err != nil {
		return nil, nil, err
	}
	if t.root != "" && tried.unit.index.Source(t.path).View != t.unit.index.Source(t.path).View {
		unedited, open := v.newView(v.snapshot), *t
		unedited.trial, open.root, tried.root = true, "", ""
		if record, err = unedited.record(ctx, &open, false); err != nil {
			return nil, nil, err
		}
	}
	after, err = trial.record(ctx, tried, false)
	return record, after, err
}

// edited applies edits, unless they overlap or lie outside the text.
func edited(text string, edits []verdict.Edit) (string, bool) {
	var result strings.Builder
	from := 0
	for _, edit := range slices.SortedStableFunc(slices.Values(edits), func(a, b verdict.Edit) int { return a.Start - b.Start }) {
		if edit.Start < from || edit.End < edit.Start || edit.End > len(text) {
			return "", false
		}
		result.WriteString(text[from:edit.Start])
		result.WriteString(edit.Text)
		from = edit.End
	}
	return result.String() + text[from:], true
}

// cures reports whether one of the earlier findings is gone, and nothing that is new is an error or is of its rule.
func cures(before []judge.Finding, fixed judge.Finding, after []judge.Finding) bool {
	at := slices.IndexFunc(before, func(finding judge.Finding) bool {
		return finding.Span == fixed.Span && judge.Kind(finding.Fingerprint) == judge.Kind(fixed.Fingerprint)
	})
	if at < 0 {
		return false
	}
	others := map[string]int{}
	for _, finding := range slices.Concat(before[:at], before[at+1:]) {
		others[judge.Kind(finding.Fingerprint)]++
	}
	for _, finding := range after {
		kind := judge.Kind(finding.Fingerprint)
		if others[kind]--; others[kind] < 0 && (!finding.Warning || finding.Rule == before[at].Rule || finding.Rule == verdict.Type) {
			return false
		}
	}
	return true
}
