package checker

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/baseline"
	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/configs"
	"github.com/rsc-verify/rsc/internal/textfile"
)

// BaselineChange says what became of one baseline file.
type BaselineChange struct {
	Path                    string
	Entries, Added, Removed int
}

// RecordBaseline accepts the present findings of the files that Check would verify, and drops their entries that
// no longer match one. A file's findings go to its nearest baseline, or else to a new one beside its rsc.yaml.
// If some file cannot be checked, nothing is written.
func (s *Session) RecordBaseline(ctx context.Context, paths ...string) ([]BaselineChange, error) {
	return s.updateBaselines(ctx, paths, true)
}

// PruneBaseline is RecordBaseline, but accepts nothing new.
func (s *Session) PruneBaseline(ctx context.Context, paths ...string) ([]BaselineChange, error) {
	return s.updateBaselines(ctx, paths, false)
}

type loadedBaseline struct {
	entries baseline.Baseline
	err     error
}

// baseline reads a baseline, which is empty if it does not exist. The caller must not change it.
func (v *view) baseline(path string) (baseline.Baseline, error) {
	loaded := v.baselines.Get(path, func() (loaded loadedBaseline) {
		if v.snapshot.Kind(path) == disk.Missing {
			return loadedBaseline{entries: baseline.Baseline{}}
		}
		text, err := v.read(path)
		if loaded.err = err; err == nil {
			loaded.entries, loaded.err = baseline.Parse(native(path), text)
		}
		return loaded
	})
	return loaded.entries, loaded.err
}

// accepted returns the entries that a file has in its baseline.
func (v *view) accepted(t *target) (map[baseline.Entry]bool, error) {
	if t.baselinePath == "" {
		return nil, nil
	}
	entries, err := v.baseline(t.baselinePath)
	return entries[disk.Relative(disk.Parent(t.baselinePath), component.Written(t.path))], err
}

// entryOf returns the entry that stands for a finding, given those that its file has.
func entryOf(finding judge.Finding, accepted map[baseline.Entry]bool) baseline.Entry {
	if alias := (baseline.Entry{Rule: string(finding.Alias), Fingerprint: finding.AliasFingerprint}); accepted[alias] {
		return alias
	}
	return baseline.Entry{Rule: string(finding.Rule), Fingerprint: finding.Fingerprint}
}

func (s *Session) updateBaselines(ctx context.Context, paths []string, accept bool) ([]BaselineChange, error) {
	defer s.Refresh()
	chosen, err := s.view().choose(paths)
	if err != nil {
		return nil, err
	}
	found, err := chosen.findingsByBaseline(ctx)
	if err != nil {
		return nil, err
	}
	var changes []BaselineChange
	var texts [][]byte
	for _, path := range slices.Sorted(maps.Keys(found)) {
		if !accept && chosen.snapshot.Kind(path) == disk.Missing {
			continue
		}
		old, err := chosen.baseline(path)
		if err != nil {
			return nil, err
		}
		updated, change := chosen.updated(path, old, found[path], accept)
		changes, texts = append(changes, change), append(texts, updated.Format())
	}
	for i, change := range changes {
		if err := textfile.Write(change.Path, texts[i], true); err != nil {
			return changes[:i], fmt.Errorf("cannot write %s: %w", change.Path, err)
		}
	}
	return changes, nil
}

// findingsByBaseline gives every checked file a key in its baseline, even if it has no findings.
func (s *selection) findingsByBaseline(ctx context.Context) (map[string]baseline.Baseline, error) {
	targets, err := s.verified()
	if err != nil {
		return nil, err
	}
	for _, t := range targets {
		if _, err := s.accepted(t); err != nil {
			return nil, err
		}
	}
	records := make([]*judge.Record, len(targets))
	err = s.forEach(ctx, targets, func(i int) (err error) {
		records[i], err = s.record(ctx, targets[i], false)
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, problems := range s.problems(targets) {
		targets, records = append(targets, problems.target), append(records, problems.record)
	}
	found := map[string]baseline.Baseline{}
	for i, t := range targets {
		path := s.baselineFor(t)
		name := disk.Relative(disk.Parent(path), component.Written(t.path))
		if found[path] == nil {
			found[path] = baseline.Baseline{}
		}
		if found[path][name] == nil {
			found[path][name] = map[baseline.Entry]bool{}
		}
		accepted, _ := s.accepted(t) // a baseline that cannot be read is reported when it is updated
		for _, finding := range records[i].Findings {
			if finding.Fatal {
				return nil, fmt.Errorf("%s:%d: %s\nno baseline was written; fix the file or exclude it", native(t.path), s.locate(t.path, finding.Span).Line, finding.Message)
			}
			// A hint is left out, so that it fails the build once there is evidence for it.
			if entry := entryOf(finding, accepted); !finding.Hint || accepted[entry] {
				found[path].Add(name, entry)
			}
		}
		if records[i].Transient {
			return nil, fmt.Errorf("%s: the solver failed, so the findings may not be the real ones\nno baseline was written; try again", native(t.path))
		}
	}
	return found, nil
}

// baselineFor returns the path of a file's baseline, or the place for one from which it will be found.
func (v *view) baselineFor(t *target) string {
	if t.baselinePath != "" {
		return t.baselinePath
	}
	beside := v.nearest(t.path, configs.FileName, new([]string))
	if _, inside := disk.Below(v.options.Dir, t.path); beside == "" && inside {
		return disk.Join(v.options.Dir, baseline.FileName)
	}
	return disk.Join(disk.Parent(cmp.Or(beside, v.nearest(t.path, frontend.ConfigName, new([]string)), t.path)), baseline.FileName)
}

// updated replaces the entries of the checked files. Other files keep theirs, unless they are gone.
func (s *selection) updated(path string, old, found baseline.Baseline, accept bool) (baseline.Baseline, BaselineChange) {
	updated, change := baseline.Baseline{}, BaselineChange{Path: native(path)}
	for name, entries := range old {
		present, checked := found[name]
		file := disk.Join(disk.Parent(path), name)
		// A tsconfig.json whose errors are all fixed is in no report.
		checked = checked || slices.ContainsFunc(s.units, func(u *unit) bool { return u.project.Path == file })
		for entry := range entries {
			if present[entry] || !checked && s.snapshot.Kind(file) == disk.File {
				updated.Add(name, entry)
				change.Entries++
			} else {
				change.Removed++
			}
		}
	}
	for name, entries := range found {
		for entry := range entries {
			if accept && !old[name][entry] {
				updated.Add(name, entry)
				change.Entries++
				change.Added++
			}
		}
	}
	return updated, change
}
