package evidence

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// isOnPage reports whether a call asks the document for a constant id that the project's page holds.
func (f *Finder) isOnPage(call *ir.Value) bool {
	if len(call.Args) != 3 || call.Args[0].Op != ir.GetField || call.Args[1].Node == nil {
		return false
	}
	document := f.Types.GetNonNullableType(f.Types.Of(call.Args[1].Node)).Symbol()
	id, isConstant := f.constantOf(call.Arg(2)).(string)
	if call.Args[0].Name == "querySelector" && isConstant {
		id, isConstant = strings.CutPrefix(id, "#")
	} else if call.Args[0].Name != "getElementById" {
		return false
	}
	return isConstant && document != nil && document.Name == "Document" && slices.Contains(f.pageIDs[ast.GetSourceFileOfNode(call.Node)], id)
}

// constantOf returns the literal that a value is, or that its type says it is, or nil.
func (f *Finder) constantOf(v *ir.Value) any {
	if v.Op == ir.Const {
		return v.Literal
	}
	if literals := f.Types.Traits(f.Effects.Values.TypeOf(v)).Literals; len(literals) == 1 {
		return literals[0]
	}
	return nil
}

// isPrepared reports whether the code has looked at a lookup's collection beforehand, or else each caller has, or at its key.
func (f *Finder) isPrepared(lookup *ir.Value) bool {
	if receiver := lookup.Args[1].Node; receiver != nil && f.isTested(receiver, "", contents) {
		return true
	}
	function := lookup.Graph.Node
	if !ast.IsFunctionLike(function) {
		return false
	}
	var positions []int
	for position, parameter := range ir.Parameters(function) {
		if ast.IsIdentifier(parameter.Name()) && slices.ContainsFunc(f.Program.Declared(parameter).Usage().References, lookup.Node.Contains) {
			positions = append(positions, position)
		}
	}
	if len(positions) == 0 {
		return false
	}
	calls, isOpen := f.callers(function)
	for _, call := range calls {
		if !call.IsDirect() || !slices.ContainsFunc(positions, func(position int) bool {
			return position < len(call.Site.Arguments()) && f.isAskedAbout(call.Site.Arguments()[position].Node)
		}) {
			return false
		}
	}
	return len(calls) > 0 && !isOpen
}

// isAskedAbout reports whether the code has put a question to a collection, or has asked its own object about a key, before an expression.
func (f *Finder) isAskedAbout(node *ast.Node) bool {
	if node == nil || referenceOf(node) == "" {
		return false
	}
	reference := referenceOf(node)
	return slices.ContainsFunc(f.testsAround(node), func(t test) bool {
		if t.reference != reference || t.manner != asked || !t.speaksAt(node) {
			return false
		}
		// A type guard says nothing of keys.
		call := ast.FindAncestor(t.node.Parent, ast.IsCallExpression)
		return call == nil || ast.IsAccessExpression(call.Expression())
	})
}

// mayGiveUp reports whether it is worth telling that a callee returns nothing, or an empty list, at some place. That is so if it
// has searched for something by then. If it has only looked at its arguments, then it is so only for arguments from outside.
func (f *Finder) mayGiveUp(o origin) bool {
	call := o.frame.call
	if f.isTriedBefore(call) {
		return false
	}
	for v := range f.Effects.Values.Graph(o.frame.function).Values {
		if v.Op == ir.Return && v.Node == o.trail.Node {
			break
		}
		source := f.sourceOf(v)
		if v.Op == ir.Loop || v.Op == ir.This || v.Op == ir.Try && v.Body[1] != nil || source.Missing || source.Negative || source.Input != "" ||
			v.Op == ir.Load && !v.IsTemporary() && v.Var.Owner != o.frame.function && v.Var.Usage().Reassigned {
			return true
		}
	}
	arguments := make([]*ir.Value, len(call.Arguments()))
	for i := range arguments {
		arguments[i] = call.Arg(i + 2)
	}
	return len(arguments) == 0 || f.uncontrolled(arguments).Class != ""
}

// isTriedBefore reports whether the code has tested another result of the function that it calls.
func (f *Finder) isTriedBefore(call *ir.Value) bool {
	if call.Node.Kind != ast.KindCallExpression {
		return false
	}
	callee := referenceOf(call.Node.Expression())
	return callee != "" && slices.ContainsFunc(f.testsAround(call.Node), func(t test) bool {
		return t.manner == compared && t.node.End() <= call.Node.Pos() && strings.HasPrefix(t.reference, callee+"(")
	})
}

// uncontrolled looks for untested data that the program does not choose: input, or what an unseen caller passes.
func (f *Finder) uncontrolled(values []*ir.Value) Result {
	return f.find(values, question{derives: true, accept: func(o origin) verdict.Evidence {
		switch {
		case o.tested || o.stored:
		case o.kind == outside:
			return verdict.Input
		case o.kind == open && o.hops() <= 1:
			return verdict.Path
		}
		return ""
	}})
}
