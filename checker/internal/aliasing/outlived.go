package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// A guard or a cast finds what an object holds at one moment. The rule `narrowing` checks each read of the reference that was
// tested. But the narrower type also goes wherever that reference is copied to, and nothing doubts it there:
//
//	if (hasEmail(user)) await send(user); // another task may clear user.email while send waits

// narrowing is a type that an instruction has found an object to have.
type narrowing struct {
	at     *ir.Value
	object effects.Ref
	// holders give the object, or a list of such, under that type.
	holders []*ir.Value
	// isReread says that each of those is itself relied on, and not only what it is copied to.
	isReread bool
	// isFiltered says that `filter` gave the type. The rule `narrowing` then doubts each member that the function reads under it.
	isFiltered bool
}

// isReliedOnAfter reports whether the type may still be relied on once an instruction has run.
func (k *Checker) isReliedOnAfter(n narrowing, write *ir.Value) bool {
	return slices.ContainsFunc(n.holders, func(holder *ir.Value) bool {
		isIterated := holder.Node != nil && ast.IsForInOrOfStatement(holder.Node.Parent) && write.Node != nil && holder.Node.Parent.Contains(write.Node)
		return n.isReread && (isIterated || mayFollow(write, holder)) || k.isHeldAfter(holder, write)
	})
}

// isDoubted reports whether the rule `narrowing` has a site for what a difference is about, after a write.
func (k *Checker) isDoubted(n narrowing, d views.Difference, write *ir.Value) bool {
	return n.isFiltered && write.Node != nil && k.Enabled(verdict.Narrowing) && slices.ContainsFunc(k.Values.Index(k.File).Accesses[string(d.Key)], func(read *ast.Node) bool {
		return read.Pos() >= write.Node.End() && n.at.Graph.Node.Contains(read) && read.Kind == ast.KindPropertyAccessExpression && !ir.IsWritten(read) && !ir.IsTested(read) &&
			k.Types.Core(k.Types.Subject(read)) == d.From.Type
	})
}

// checkOutlived reports whether other code, which may undo a difference, can run while the narrower type is relied on.
func (k *Checker) checkOutlived(n narrowing, d views.Difference) bool {
	cause := finding.Note(nil, "")
	if d.Key.IsIndex() && d.Path == "" && n.isReread && k.undoesWhileTesting(n.at) {
		k.reportOutlived(n, d, n.at, cause)
		return true
	}
	if d.Key.IsIndex() {
		// Elements have no name to look for writes by, so any other holder counts.
		if d.Path != "" || !n.isReread || k.Escape.Check(n.object, n.at, escape.Claim{Kind: escape.Unshared}) == nil {
			return false
		}
	} else if cause = finding.Note(k.undoing(d), "it is written here"); cause.Text == "" {
		return false
	}
	for v := range n.at.Graph.Values {
		if v == n.at || !n.at.Precedes(v, nil) || !k.mayUndo(v, d) || !k.isReliedOnAfter(n, v) && !k.isReliedOnDuring(n, v) || k.isDoubted(n, d, v) {
			continue
		}
		k.reportOutlived(n, d, v, cause)
		return true
	}
	return false
}

func (k *Checker) reportOutlived(n narrowing, d views.Difference, undoer *ir.Value, cause verdict.Note) {
	subject := finding.DescribePart(finding.SyntaxOf(n.at, n.object.Value), views.Difference{Path: n.object.Path + d.Path})
	k.Fail(verdict.Variance, n.at.Node,
		fmt.Sprintf("%s is found to hold only %s%s, but other code may change that while it is still taken for true", subject, k.Describe(k.Views.Member(d.From, d.Key)), finding.Under(d.Key)),
		"make a copy once it has passed", finding.Note(escape.NodeOf(undoer), "it may change here"), cause)
}

// undoesWhileTesting reports whether the callback of `every` may change some array that it did not make, and so an element that has passed.
func (k *Checker) undoesWhileTesting(call *ir.Value) bool {
	return k.Escape.IsLibraryCall(call) && slices.ContainsFunc(k.Escape.Operation(call).Calls, func(callback effects.Invocation) bool {
		functions, _ := k.Effects.Targets(&callback)
		return slices.ContainsFunc(functions, func(function *ast.Node) bool {
			summary := k.Effects.Summary(function)
			return len(summary.Calls) > 0 || slices.ContainsFunc(summary.Changes, func(c effects.Change) bool {
				isOther := c.On.Var != nil && !k.Types.IsTypeAssignableTo(k.Values.TypeOf(call.Arg(1)), k.Values.Declared(c.On.Var.Declaration))
				return (c.Region == effects.Element || c.Region == effects.Length) && !isOther
			})
		})
	})
}

// undoing returns a write, in a member's file or in this one, that gives it what the narrower type rules out. It is nil if there is none.
func (k *Checker) undoing(d views.Difference) *ast.Node {
	member := typing.Declaration(k.Types.Field(d.To.Type, d.Key))
	if member == nil || member.Name() == nil || !ast.IsMemberName(member.Name()) || ir.IsInDeclarationFile(member) {
		return nil
	}
	k.Effects.ConsultMentions(member, member.Name().Text())
	for _, target := range slices.Concat(k.Effects.AccessesOf(member), k.Values.Index(k.File).Accesses[member.Name().Text()]) {
		assignment := ir.Outermost(target).Parent
		if !ir.IsWritten(target) || !ast.IsAccessExpression(target) || typing.Declaration(k.Types.Property(target, member.Name().Text())) != member {
			continue
		}
		k.Effects.Consult(ir.Unit(target))
		isInitial := target.Expression().Kind == ast.KindThisKeyword && ast.IsClassLike(ir.Container(target))
		if !isInitial && (!ast.IsAssignmentExpression(assignment, false) || !k.Types.IsTypeAssignableTo(k.Views.ActualOf(assignment.AsBinaryExpression().Right), k.Views.Member(d.From, d.Key).Type)) {
			return assignment
		}
	}
	return nil
}

// mayUndo reports whether an instruction may store what a difference is about, in any object, or lets other code run.
func (k *Checker) mayUndo(v *ir.Value, d views.Difference) bool {
	if v.Op == ir.Suspend {
		return true
	}
	op := k.Escape.Operation(v)
	for i, write := range op.Writes {
		if write.Object != nil && write.Stored.Value != nil && write.Key == d.Key || d.Key.IsIndex() && write.Key.IsIndex() && write.Object != nil {
			seen := k.Views.Member(k.Views.Operand(v, write.Object), d.Key).Type
			if seen != nil && k.Types.IsTypeAssignableTo(k.Views.Member(d.From, d.Key).Type, seen) && k.breaks(handover{}, d, escape.Use{Kind: escape.Written, At: v, Cause: v, Write: &op.Writes[i]}) &&
				k.Escape.Check(effects.Ref{Value: write.Object}, v, escape.Claim{Kind: escape.Unshared}) != nil {
				return true
			}
		}
	}
	mayWrite := func(function *ast.Node) bool {
		summary := k.Effects.Summary(function)
		return summary.Unknown || len(summary.Calls) > 0 || ast.HasSyntacticModifier(function, ast.ModifierFlagsAsync) || slices.ContainsFunc(summary.Changes, func(c effects.Change) bool {
			return d.Key.IsIndex() && c.Region == effects.Element && c.On == (effects.Root{}) || c.Region == effects.Property && c.Name == string(d.Key)
		})
	}
	return (v.Op == ir.Call || v.Op == ir.New) && slices.ContainsFunc(op.Calls, func(call effects.Invocation) bool {
		functions, open := k.Effects.Targets(&call)
		// A package reaches the program's objects only by what it is given.
		return open && call.IsDirect() && !ir.IsInDeclarationFile(k.Views.Called(v)) || slices.ContainsFunc(functions, mayWrite)
	})
}

// isReliedOnDuring reports whether a call of the program's own code is given the object under the narrower type.
func (k *Checker) isReliedOnDuring(n narrowing, call *ir.Value) bool {
	if call.Op != ir.Call && call.Op != ir.New || len(k.Escape.Callees(call)) == 0 {
		return false
	}
	return slices.ContainsFunc(n.holders, func(holder *ir.Value) bool {
		position := slices.Index(call.Args, holder.Instr)
		if position < 2 || holder.Graph != call.Graph {
			return false
		}
		target, _ := k.Values.Classify(call, position)
		taken, _ := k.Values.To(&target)
		return !k.Types.IsTypeAssignableTo(k.Values.TypeOf(n.object.Value), taken)
	})
}
