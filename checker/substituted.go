package checker

import (
	"context"
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/substitute"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/configs"
)

// A build that drops or replaces code has its files checked twice: as they are written, and as substituted.
// The first check gives the rewrites, and all that `rsc check` gives. The second only adds findings.
// A file that cannot see any change has the same key in both, and is not checked again.

// substituted returns the view in which a unit's files have the build's changes.
func (v *view) substituted(u *unit) *view {
	return v.substitutions.Get(u, func() *view {
		texts := map[string]string{}
		for path, changes := range u.index.Changes {
			texts[path] = changes.Apply(v.snapshot.Read(path).Text)
		}
		return &view{Session: v.Session, snapshot: v.snapshot.Edited(texts), number: v.number, projects: v.projects, resolver: v.resolver, isSubstituted: true}
	})
}

// leftovers holds the codes of tsc's complaints about what is unused or unreachable, as code is once other code is dropped.
var leftovers = []string{"2578", "6133", "6138", "6192", "6196", "6198", "6199", "6205", "7027", "7028", "7029"}

// addSubstituted adds to a file the findings that only the build's changes cause.
func (v *view) addSubstituted(ctx context.Context, t *target, file *File) error {
	changes := t.unit.index.Changes
	if len(changes) == 0 {
		return nil
	}
	accepted, err := v.accepted(t)
	if err != nil {
		return err
	}
	detail := v.options.Detail && len(accepted) == 0 // as for the record that is known already
	written, err := v.record(ctx, t, detail)
	if err != nil {
		return err
	}
	after, changed := v.substituted(t.unit), *t
	changed.unit = after.unit(t.unit.project, t.unit.extra)
	record, err := after.record(ctx, &changed, detail)
	if err != nil {
		return err
	}
	for _, found := range record.Findings {
		start, end := changes[t.path].Original(found.Span[0], found.Span[1])
		inserted := start == end && found.Span[0] < found.Span[1]
		if inserted || found.Hint && !v.options.All || found.Rule == verdict.Annotation || slices.Contains(leftovers, judge.ErrorCode(found.Message)) ||
			slices.ContainsFunc(written.Findings, func(other judge.Finding) bool {
				return other.Rule == found.Rule && (!other.Hint || found.Hint) && other.Span == judge.Span{start, end}
			}) {
			continue
		}
		// The run-time checks are those of the text as it is written.
		if found.Checked {
			found.Checked, found.Warning = false, t.Rules[string(found.Rule)] == configs.Warn
		}
		finding := after.finding(&changed, found)
		finding.Location = v.original(changes, finding.Location)
		finding.Message, finding.Help = substitute.Respell(finding.Message), substitute.Respell(finding.Help)
		for i, note := range finding.Notes {
			finding.Notes[i] = Note{v.original(changes, note.Location), substitute.Respell(note.Text)}
		}
		finding.Notes = append(v.causes(t, record, end), finding.Notes...)
		file.Findings = append(file.Findings, finding)
	}
	slices.SortStableFunc(file.Findings, func(a, b Finding) int { return a.Start - b.Start })
	return nil
}

func (v *view) original(changes map[string]substitute.Changes, at Location) Location {
	if at.File == "" {
		return at
	}
	path := disk.FromNative(at.File)
	start, end := changes[path].Original(at.Start, at.End)
	return v.locate(path, judge.Span{start, end})
}

// causes points at the change that most likely led to a finding: the last one before its end, or else the
// first in its own file, in the files whose code its proofs read, or in those that it imports.
func (v *view) causes(t *target, record *judge.Record, end int) []Note {
	paths := []string{t.path}
	for _, reliance := range record.Reliances {
		paths = append(paths, disk.Join(t.project.Dir, reliance.File))
	}
	for _, path := range append(paths, t.unit.index.Imported([]string{t.path})...) {
		var likely *substitute.Change
		for _, change := range t.unit.index.Changes[path] {
			if change.Cause != "" && (likely == nil || path == t.path && change.Start < end) {
				likely = &change
			}
		}
		if likely != nil {
			return []Note{{Location: v.locate(path, judge.Span{likely.Start, likely.End}), Text: "this holds as the code is written, but " + likely.Cause}}
		}
	}
	return nil
}
