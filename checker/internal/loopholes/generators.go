package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkResumption checks a call of a generator's `next`. tsc lets it send nothing to any `yield`, and takes
// the value of every step that is done for the generator's result, which only the first such step has.
func (f *finder) checkResumption(call *ir.Value) {
	if !isNext(call) || !f.Enabled(verdict.Variance) {
		return
	}
	iterator := call.Arg(1)
	result, sent := f.Types.Argument(f.Values.Narrowed(iterator), 1), f.Types.Argument(f.Values.Narrowed(iterator), 2)
	if sent == nil {
		return
	}
	earlier, isNew := f.earlierUses(iterator)
	switch subject := call.Syntax(iterator); {
	case len(call.Arguments()) == 0 && typing.RulesOutUndefined(sent) && (!isNew || len(earlier) > 0):
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("this sends undefined to a `yield` of %s, which takes it for `%s`", finding.Quote(subject), f.Types.TypeToString(sent)),
			"pass a value to every `next` but the first, or add `| undefined` to the type that the generator is sent")
	case typing.RulesOutUndefined(result) && f.readsResult(call, result) && (!isNew || slices.ContainsFunc(earlier, func(use *ir.Value) bool { return f.mayHaveEnded(use, iterator) })):
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("%s may have ended already, and then gives undefined in place of `%s`", finding.Quote(subject), f.Types.TypeToString(result)),
			"test `done` after every step, and take the result from the first one that is done")
	}
}

// checkDelegation checks a `yield*` whose result is used, which is undefined if the generator had ended before.
func (f *finder) checkDelegation(yield *ir.Value) {
	if yield.Node.AsYieldExpression().AsteriskToken == nil || ir.IsTested(yield.Node) || yield.Args[0].Op == ir.Call {
		return
	}
	for _, iterator := range yield.Arg(0).Sources() {
		t := f.Values.Narrowed(iterator)
		if earlier, isNew := f.earlierUses(iterator); f.Types.Field(t, "next") != nil && typing.RulesOutUndefined(f.Types.Argument(t, 1)) && (!isNew || len(earlier) > 0) {
			f.Fail(verdict.Variance, yield.Node, fmt.Sprintf("%s may have ended already, and then gives undefined in place of `%s`", finding.Quote(yield.Node.Expression()), f.Types.TypeToString(f.Types.Argument(t, 1))),
				"make the generator where its result is taken")
			return
		}
	}
}

func isNext(v *ir.Value) bool {
	return v.Op == ir.Call && v.Args[0].Op == ir.GetField && v.Args[0].Name == "next"
}

// earlierUses returns the reads of an iterator's variable that may come before one, and whether its function has just made it.
func (f *finder) earlierUses(iterator *ir.Value) (earlier []*ir.Value, isNew bool) {
	if iterator.Op != ir.Load || iterator.IsTemporary() {
		return nil, iterator.Op == ir.Call
	}
	variable := iterator.Var
	for _, other := range iterator.Graph.Mentions(variable) {
		if other.Op == ir.Load && other.Precedes(iterator, variable) {
			earlier = append(earlier, other)
		}
	}
	first := variable.Initializer()
	return earlier, first != nil && ast.IsCallExpression(ir.Innermost(first)) && variable.Owner == iterator.Graph.Node && !variable.Usage().Captured && !variable.Usage().Exported
}

// mayHaveEnded reports whether an earlier use of an iterator may end it, and the code still goes on to a later one.
// Only a step is harmless, and only if it is always asked whether it is done, and the later use does not follow a yes.
func (f *finder) mayHaveEnded(use, later *ir.Value) bool {
	return slices.ContainsFunc(use.Users, func(user *ir.Value) bool {
		if user.Op == ir.GetField {
			return false
		}
		if !isNext(user) || user.Arg(1) != use {
			return true
		}
		return user.PrecedesWhere(later, use.Var, f.reads(user, "done"))
	})
}

// readsResult reports whether the `value` of a step is read where it may be the generator's result.
func (f *finder) readsResult(step *ir.Value, result *typing.Type) bool {
	return slices.ContainsFunc(f.reads(step, "value"), func(read *ir.Value) bool {
		use, _ := ir.UseOf(read.Node)
		return use != ir.Tested && f.Types.IsTypeAssignableTo(result, f.Values.Narrowed(read))
	})
}

// reads returns the instructions that read a member of a value, at once or from the variable that gets it.
func (f *finder) reads(v *ir.Value, name string) (found []*ir.Value) {
	for _, holder := range holders(v) {
		for _, user := range holder.Users {
			if user.Op == ir.GetField && user.Name == name {
				found = append(found, user)
			}
		}
	}
	return found
}
