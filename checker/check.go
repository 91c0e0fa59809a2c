package checker

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/judge"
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

// forEach calls work with the index of each target, on all workers. It goes program by program, so that
// few type checkers are alive at once, and takes large files first, so that the workers finish together.
func (v *view) forEach(ctx context.Context, targets []*target, work func(i int) error) error {
	order, sizes := make([]int, len(targets)), make([]int, len(targets))
	for i, t := range targets {
		order[i], sizes[i] = i, len(v.snapshot.Read(t.path).Text)
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(targets[a].unit.key, targets[b].unit.key), sizes[b]-sizes[a])
	})
	var mutex sync.Mutex
	done, errs := 0, make([]error, len(targets))
	err := inParallel(ctx, v.options.Workers, len(targets), func(int) error {
		mutex.Lock()
		i := v.soonest(targets, order)
		order = order[1:]
		mutex.Unlock()
		if errs[i] = work(i); v.options.Progress != nil {
			mutex.Lock()
			defer mutex.Unlock()
			done++
			v.options.Progress(done, len(targets))
		}
		return nil
	})
	return cmp.Or(err, cmp.Or(errs...))
}

// lookAhead is how far a file may jump the queue.
const lookAhead = 64

// soonest brings to the front of a queue a target whose census an idle worker took, and returns the first.
// Another worker would have to type-check it again.
func (v *view) soonest(targets []*target, queue []int) int {
	at := v.pool.Ready(func(yield func(int, string) bool) {
		for n, i := range queue[:min(len(queue), lookAhead)] {
			if targets[i].unit != targets[queue[0]].unit || !yield(n, targets[i].path) {
				return
			}
		}
	})
	first := queue[at]
	copy(queue[1:at+1], queue[:at])
	queue[0] = first
	return first
}

// file gives a target's verdict. Detail is only worked out if the baseline leaves something to show.
func (v *view) file(ctx context.Context, t *target) (*File, error) {
	accepted, err := v.accepted(t)
	if err != nil {
		return nil, err
	}
	if v.options.Detail && len(accepted) > 0 {
		record, err := v.record(ctx, t, false)
		if err != nil {
			return nil, err
		}
		if file := v.present(t, record, accepted); len(file.Findings) == 0 {
			return file, nil
		}
	}
	record, err := v.record(ctx, t, v.options.Detail)
	if err != nil {
		return nil, err
	}
	return v.present(t, record, accepted), nil
}

type recordName struct {
	path                string
	detail, substituted bool
}

// record finds a target's record in memory or on disk, or else makes it.
func (v *view) record(ctx context.Context, t *target, detail bool) (*judge.Record, error) {
	// Without erasure nobody inserts a run-time check.
	options := judge.Options{Rules: t.Rules, CheckUnproven: t.CheckUnproven && t.Erase, Audit: v.options.Audit, Detail: detail}
	if v.options.Build != nil && (options.CheckUnproven || options.Audit) {
		options.Build = v.options.Build.Within(v.snapshot.Read(t.path).Text)
	}
	index, dir := t.unit.index, t.project.Dir
	source := index.Source(t.path)
	key := digest.Of("record", v.tools, string(source.Text), string(source.View), string(source.Surroundings), fmt.Sprint(options, index.Annotated, t.root != ""))
	name := recordName{t.path, detail, v.isSubstituted}
	holds := func(record *judge.Record) bool {
		return record.Holds(key, index, v.snapshot, dir) && v.agrees(ctx, t, record)
	}

	for _, name := range slices.Compact([]recordName{name, {t.path, detail, false}}) {
		remembered, _ := v.records.Load(name)
		if record, _ := remembered.(*judge.Record); holds(record) {
			return record, nil
		}
	}
	record := &judge.Record{}
	if !v.fetch(key, record) || !holds(record) {
		closed, sum, err := v.worldOf(ctx, t)
		if err != nil {
			return nil, err
		}
		record, err = judge.Do(ctx, v.pool, t.unit.program(), index, t.path, func(j *judge.Judge) *judge.Record { return j.File(t.path, options, closed) })
		if err != nil {
			return nil, err
		}
		if record.Key, record.World = key, sum; record.Transient {
			return record, nil
		}
		v.store(key, record)
	}
	if !v.trial {
		v.records.Store(name, record)
	}
	return record, nil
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
