package checker

import (
	"context"
	"fmt"
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/judge"
)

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
