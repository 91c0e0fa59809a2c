package constraints

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// exits keeps what escapes on a path that leaves the function from counting on the other paths:
//
//	if (rows.length !== 1) return report(rows);
//	await save(); // cannot reach rows
//	rows[0];
type exits struct {
	// escapedBy holds, for each block of the first frame, how many objects had escaped at the last jump to its end.
	escapedBy map[*ir.Instr]int
	// trying counts the `try` statements that are running. Their other paths are not among the jumps.
	trying int
}

func (x *executor) noteJump(target *ir.Instr) {
	if target == nil || !x.Frame.UnseenCaller {
		return
	}
	if x.exits.escapedBy == nil {
		x.exits.escapedBy = map[*ir.Instr]int{}
	}
	x.exits.escapedBy[target] = len(x.Escaped)
}

// forgetEscapes comes after a `return` or `throw`. The paths that are still to run have seen no escape since the last of them was set aside.
func (x *executor) forgetEscapes() {
	if !x.Frame.UnseenCaller || x.exits.trying > 0 || x.Annotated || x.recursions[x.Frame] != nil {
		return
	}
	first := -1
	for target := range x.Frame.Jumps {
		if target != nil {
			first = max(first, x.exits.escapedBy[target])
		}
	}
	// A closure is released only once, and with it all that it has captured.
	if first < 0 || slices.ContainsFunc(x.Escaped[first:], func(made *symbolic.Allocation) bool { return made.Closure != nil }) {
		return
	}
	for _, made := range x.Escaped[first:] {
		if made.IsShared() && made.Class == nil && made.Raw == nil {
			made.Respites = append(made.Respites, symbolic.Respite{From: x.Tick()})
		}
	}
}

// endRespites comes after the function, since its closures may run after any of its paths.
func (x *executor) endRespites() {
	for _, made := range x.Escaped {
		x.Share(made)
	}
}
