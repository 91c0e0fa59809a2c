package evidence

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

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
	if receiver := lookup.Args[1].Node; receiver != nil && (f.isTested(receiver, "", contents) || f.isFilledHere(receiver)) {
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

// isFilledHere reports whether the code has put the entries into a collection: into the one that it is taken from,
// or in the expression that makes it, as with `reduce`.
func (f *Finder) isFilledHere(collection *ast.Node) bool {
	isFill := func(holds func(test) bool) bool {
		return slices.ContainsFunc(f.testsAround(collection), func(t test) bool { return t.manner == filled && holds(t) && t.speaksAt(collection) })
	}
	switch node := ir.Innermost(collection); node.Kind {
	case ast.KindCallExpression:
		outer := ir.ObjectOf(ir.Innermost(node.Expression()))
		return outer != nil && f.sourceOf(f.Effects.Values.ValueAt(node)).Missing && isFill(func(t test) bool { return t.reference == referenceOf(outer) })
	case ast.KindIdentifier:
		variable := f.Program.Variable(node)
		return variable != nil && ast.IsVariableDeclaration(variable.Declaration) && ast.GetSourceFileOfNode(variable.Declaration) == ast.GetSourceFileOfNode(node) &&
			isFill(func(t test) bool { return variable.Declaration.Contains(t.node) })
	}
	return false
}

// findsListed reports whether a search compares a member with a constant, in a list that the program spells out with that very member.
func (f *Finder) findsListed(lookup *ir.Value) bool {
	if lookup.Op != ir.Call || len(lookup.Args) != 3 || lookup.Args[2].Op != ir.Closure {
		return false
	}
	test := ir.Innermost(lookup.Args[2].Node.Body())
	if !ast.IsBinaryExpression(test) || test.AsBinaryExpression().OperatorToken.Kind != ast.KindEqualsEqualsEqualsToken {
		return false
	}
	member, wanted := test.AsBinaryExpression().Left, typing.Literal(f.Types.Of(test.AsBinaryExpression().Right))
	if member.Kind != ast.KindPropertyAccessExpression || wanted == nil {
		return false
	}
	hasMember := func(item *ir.Instr) bool {
		for i := 0; item.Op == ir.Object && i < len(item.Args); i += 2 {
			if item.Args[i] != nil && item.Args[i].Literal == member.Name().Text() && unconverted(item.Args[i+1]).Literal == wanted {
				return true
			}
		}
		return false
	}
	return f.find([]*ir.Value{lookup.Arg(1)}, question{aspect: contents, accept: func(o origin) verdict.Evidence {
		if o.kind == literal && o.path == "" && slices.ContainsFunc(o.value.Args, func(item *ir.Instr) bool { return hasMember(unconverted(item)) }) {
			return verdict.None
		}
		return ""
	}}).Class != ""
}

// unconverted looks through the instructions that only change a value's type.
func unconverted(in *ir.Instr) *ir.Instr {
	for in.Op == ir.Flow || in.Op == ir.Cast {
		in = in.Args[0]
	}
	return in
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
	if f.isTriedBefore(call) || f.areAskedAbout(call.Node) {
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
	arguments := argumentsOf(call)
	return len(arguments) == 0 || f.uncontrolled(arguments, nil).Class != ""
}

// isTriedBefore reports whether the code has tested another result of the function that it calls.
func (f *Finder) isTriedBefore(call *ir.Value) bool {
	if call.Node.Kind != ast.KindCallExpression {
		return false
	}
	callee := referenceOf(call.Node.Expression())
	return callee != "" && slices.ContainsFunc(f.testsAround(call.Node), func(t test) bool {
		return t.manner == compared && t.node.End() <= call.Node.Pos() && strings.HasPrefix(t.reference, callee+"(") && (t.condition == nil || t.condition())
	})
}

// areAskedAbout reports whether the code has put a call's very arguments to a predicate beforehand, other than a type guard.
func (f *Finder) areAskedAbout(call *ast.Node) bool {
	if call.Kind != ast.KindCallExpression || len(call.Arguments()) == 0 {
		return false
	}
	return slices.ContainsFunc(f.testsAround(call), func(t test) bool {
		question := t.node.Parent
		return t.manner == asked && question.Kind == ast.KindCallExpression &&
			slices.EqualFunc(question.Arguments(), call.Arguments(), func(a, b *ast.Node) bool { return referenceOf(a) != "" && referenceOf(a) == referenceOf(b) }) &&
			t.speaksAt(call) && f.predicateOver(t.node) == nil && f.Effects.ContractAt(question) == nil
	})
}

// isListedText reports whether a text, or the one that it is cut from, has been found in a list or a set.
func (f *Finder) isListedText(text *ast.Node) bool {
	if text == nil {
		return false
	}
	reference := referenceOf(text) + "."
	return slices.ContainsFunc(f.testsAround(text), func(t test) bool {
		question := t.node.Parent
		if t.manner != asked || !strings.HasPrefix(reference, t.reference+".") || question.Kind != ast.KindCallExpression || !t.speaksAt(text) {
			return false
		}
		contract := f.Effects.ContractAt(question)
		return contract != nil && contract.Owner != "String" && (contract.Name == "includes" || contract.Name == "has")
	})
}

// uncontrolled looks for untested data that the program does not choose: input, or what an unseen caller passes.
func (f *Finder) uncontrolled(values []*ir.Value, within *frame) Result {
	return f.find(values, question{derives: true, frame: within, accept: func(o origin) verdict.Evidence {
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
