package checker

import (
	"context"
	"fmt"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/judge"
)

// Explain lists what is known and inferred at a position, one sentence each. Column 0 stands for the whole line.
func (s *Session) Explain(ctx context.Context, path string, line, column int) ([]string, error) {
	v := s.view()
	t, err := v.one(path)
	if err != nil {
		return nil, err
	}
	lines := v.linesOf(component.Written(t.path))
	if line < 1 || line > lines.Count() {
		return nil, fmt.Errorf("%s has no line %d", native(t.path), line)
	}
	span := lines.Line(line)
	if column > 0 {
		offset := lines.Offset(line, column)
		span = judge.Span{offset, min(offset+1, span[1])}
	}
	closed, _, err := v.worldOf(ctx, t)
	if err != nil {
		return nil, err
	}
	type answer struct {
		facts []string
		err   error
	}
	result, err := judge.Do(ctx, v.pool, t.unit.program(), t.unit.index, t.path, func(j *judge.Judge) (a answer) {
		a.facts, a.err = j.Explain(t.path, v.checkedSpan(t.path, span), closed)
		return a
	})
	if err != nil {
		return nil, err
	}
	return result.facts, result.err
}

// one returns a single file's target, with its unit, even if the file is excluded.
func (v *view) one(path string) (*target, error) {
	path = v.snapshot.Checked(v.absolute(path))
	if v.snapshot.Kind(path) == disk.Folder {
		return nil, fmt.Errorf("%s is a folder, not a file", native(path))
	}
	if component.Is(path) && v.snapshot.Kind(path) == disk.File {
		return nil, fmt.Errorf("%s has no script in TypeScript", native(path))
	}
	chosen, err := v.choose([]string{path})
	if err != nil {
		return nil, err
	}
	chosen.targets[path].Included = true
	targets, err := chosen.verified()
	if err != nil {
		return nil, err
	}
	return targets[0], nil
}
