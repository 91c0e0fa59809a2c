package checker

import (
	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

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
