package checker

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// Check verifies files and folders, or with no paths everything under Options.Dir (all of Options.TSConfig,
// if that is set). Files whose Settings say not to verify them are left out. The report also has a File
// for each tsconfig.json with errors. An error means that the check could not be run.
func (s *Session) Check(ctx context.Context, paths ...string) (*Report, error) {
	chosen, err := s.view().choose(paths)
	if err != nil {
		return nil, err
	}
	return chosen.report(ctx)
}

// CheckImports is Check, of these paths and of all that they import, directly or not, for types or values.
func (s *Session) CheckImports(ctx context.Context, paths ...string) (*Report, error) {
	chosen, err := s.view().choose(paths)
	if err == nil {
		err = chosen.addImports()
	}
	if err != nil {
		return nil, err
	}
	return chosen.report(ctx)
}

func (s *selection) report(ctx context.Context) (*Report, error) {
	targets, err := s.verified()
	if err != nil {
		return nil, err
	}
	report := &Report{Files: make([]*File, len(targets))}
	err = s.forEach(ctx, targets, func(i int) (err error) {
		if report.Files[i], err = s.file(ctx, targets[i]); err == nil && component.IsScript(targets[i].path) {
			// A script has some statements in another order.
			slices.SortStableFunc(report.Files[i].Findings, func(a, b Finding) int { return a.Start - b.Start })
		}
		return err
	})
	if err == nil && slices.ContainsFunc(targets, func(t *target) bool { return len(t.unit.index.Changes) > 0 }) {
		err = s.forEach(ctx, targets, func(i int) error { return s.addSubstituted(ctx, targets[i], report.Files[i]) })
	}
	if err != nil {
		return nil, err
	}
	for _, problems := range s.problems(targets) {
		accepted, err := s.accepted(problems.target)
		if err != nil {
			return nil, err
		}
		report.add(s.present(problems.target, problems.record, accepted))
	}
	report.Skipped = s.skipped(targets)
	report.Inputs, report.InputFolders = s.inputs(targets)
	return report, nil
}

// add keeps the files sorted, and joins two verdicts on one path.
func (r *Report) add(file *File) {
	at, found := slices.BinarySearchFunc(r.Files, file.Path, func(other *File, path string) int { return strings.Compare(other.Path, path) })
	if !found {
		r.Files = slices.Insert(r.Files, at, file)
		return
	}
	r.Files[at].Findings = append(file.Findings, r.Files[at].Findings...)
	for rule, extra := range file.Obligations {
		tally := r.Files[at].Obligations[rule]
		tally.Total += extra.Total
		tally.Baselined += extra.Baselined
		r.Files[at].Obligations[rule] = tally
	}
}

// allUnits lists the units that were searched or that judge a target, in a fixed order.
func (s *selection) allUnits(targets []*target) []*unit {
	units := slices.Concat(s.units, mapped(targets, func(t *target) *unit { return t.unit }))
	slices.SortFunc(units, func(a, b *unit) int { return cmp.Compare(a.key, b.key) })
	return slices.Compact(units)
}

func (s *selection) inputs(targets []*target) (files, folders []string) {
	fileSet, folderSet := map[string]bool{}, map[string]bool{}
	note := func(files, folders []string) {
		for _, file := range files {
			fileSet[file] = true
		}
		for _, folder := range folders {
			folderSet[folder] = true
		}
	}
	note(nil, s.searched)
	families := map[string]bool{}
	for _, t := range s.targets {
		if note(t.looked, nil); !families[t.family.Path] {
			families[t.family.Path] = true
			note(t.family.Watched())
		}
	}
	searches := map[*whole]bool{nil: true}
	for _, t := range targets {
		if w := s.whole(t); !searches[w] {
			searches[w] = true
			note(disk.Watched(w.found.Probes))
		}
	}
	for _, u := range s.allUnits(targets) {
		note(u.watched())
		note(u.project.Watched())
	}
	return mapped(slices.Sorted(maps.Keys(fileSet)), native), mapped(slices.Sorted(maps.Keys(folderSet)), native)
}
