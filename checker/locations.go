package checker

import (
	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/lines"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (v *view) linesOf(path string) *lines.Table {
	return v.lines.Get(path, func() *lines.Table { return lines.New(v.snapshot.Read(path).Text) })
}

func (v *view) locate(path string, span judge.Span) Location {
	// A substituted script has other offsets than the component's, until original has undone the changes.
	if !v.isSubstituted {
		path, span, _ = v.written(path, span)
	}
	l := v.linesOf(path)
	span = l.Clamp(span)
	location := Location{File: disk.Native(path), Start: span[0], End: span[1]}
	location.Line, location.Column = l.Position(span[0])
	location.EndLine, location.EndColumn = l.Position(span[1])
	line := l.Line(location.Line)
	location.LineStart, location.LineText = line[0], l.Slice(line)
	return location
}

// A component is checked by way of its script. Within the package, paths and offsets are the script's, and callers
// see only the component's.

// written maps a range of a checked file to the file that the user wrote. It reports whether all of the range is there.
func (v *view) written(path string, span judge.Span) (string, judge.Span, bool) {
	name, isScript := component.OfScript(path)
	if script := v.snapshot.Script(name); isScript && script != nil {
		start, end, exact := script.Original(span[0], span[1])
		return name, judge.Span{start, end}, exact
	}
	return path, span, true
}

// checkedSpan maps a range of the file that the user wrote to the checked file. Outside a component's scripts it is empty.
func (v *view) checkedSpan(path string, span judge.Span) judge.Span {
	script := v.snapshot.Script(component.Written(path))
	if script == nil {
		return span
	}
	start, startsInside := script.Offset(span[0])
	end, endsInside := script.Offset(span[1])
	if !startsInside || !endsInside || end < start {
		return judge.Span{}
	}
	return judge.Span{start, end}
}

// editsGlue reports whether a fix changes a part of a script that is not the component's.
func (v *view) editsGlue(path string, fix verdict.Fix) bool {
	for _, edit := range fix.Edits {
		if _, _, exact := v.written(path, judge.Span{edit.Start, edit.End}); !exact {
			return true
		}
	}
	return false
}
