package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// constructorAsksMore is asksMore for the construct signatures of a type.
func (x *Refiner) constructorAsksMore(source *typing.Type, wanted *checker.Signature) bool {
	return slices.ContainsFunc(x.Types.GetConstructSignatures(x.Types.Apparent(source)), func(offered *checker.Signature) bool {
		return offered.Declaration() != nil && x.asksMore(offered, wanted)
	})
}

// requireBoundKeeps checks an argument of a type parameter against its bound, by which the callee's body goes.
func (x *Refiner) requireBoundKeeps(call *symbolic.Call, position int, node *ast.Node) {
	if node == nil || call.Signature == nil || call.Signature.Target() == nil || call.Signature.Declaration() == nil || call.Signature.Declaration().Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	source, declared := x.Types.Of(node), x.Types.GetNonNullableType(x.Types.GetTypeAtPosition(call.Signature.Target(), position))
	if x.Types.Traits(declared).Shape == typing.Array && !declared.IsTypeParameter() {
		source, declared = x.Types.Element(source, -1), x.Types.Element(declared, -1)
	}
	if declared == nil || !declared.IsTypeParameter() {
		return
	}
	bound := x.Types.Constraint(declared)
	// A bound such as `(...args: never[]) => void` only lets the function's own arguments through.
	if wanted := x.OnlySignature(bound); wanted != nil && wanted.HasRestParameter() && x.Types.GetTypeAtPosition(wanted, 0).Flags()&(checker.TypeFlagsAny|checker.TypeFlagsNever) != 0 {
		return
	}
	if x.LosesPrecondition(source, bound) {
		x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node, Type: bound})
	}
}

// RequireSetterKeeps checks that what a write gives a setter loses no precondition to the parameter's type.
func (x *Refiner) RequireSetterKeeps(write *ir.Instr, member *ast.Symbol) {
	if !x.Annotated || !x.Checking() || write.Source == nil || setterOf(member) == nil {
		return
	}
	if taken := x.Types.GetTypeAtPosition(x.Types.GetSignatureFromDeclaration(setterOf(member)), 0); x.LosesPrecondition(x.Types.Of(write.Source), taken) {
		x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: write.Source}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: write.Source, Type: taken})
	}
}

// asksMore reports whether a function may demand more of an argument than callers of another signature give.
func (x *Refiner) asksMore(offered, wanted *checker.Signature) bool {
	c := x.contractOf(offered.Declaration(), nil, nil)
	for position := range offered.Parameters() {
		taken, given := x.Types.GetTypeAtPosition(offered, position), x.Types.GetTypeAtPosition(wanted, position)
		demanded, declared := x.RefinementsOf(taken), c.parameter(position).Type
		switch {
		case offered.Declaration() != wanted.Declaration() && isPrecondition(declared) && (declared.IsLoose() || !rtype.Equal(demanded, x.RefinementsOf(given))):
			return true
		case !demanded.IsRefined() || position >= len(wanted.Parameters()) || rtype.Equal(demanded, x.RefinementsOf(given)):
		case demanded.Named == nil && demanded.Fields != nil, demanded.Named != nil && demanded.Arguments == nil && !x.derives(given, demanded.Named):
			return true
		}
	}
	return offered.Declaration() != wanted.Declaration() && c.requirement().Type != nil
}

// losesDemands reports whether a field's declaration has demands that only its refined type shows, and another field's has none.
func (x *Refiner) losesDemands(offered, wanted *ast.Node) bool {
	declared := func(field *ast.Node) symbolic.Refined {
		return symbolic.Refined{Type: x.Specs.Declared(field), Scope: &symbolic.Scope{}}
	}
	return offered != wanted && !x.keeps(declared(offered), declared(wanted))
}

func isPrecondition(t *rtype.Type) bool {
	return t != nil && t.Function == nil && (len(t.Predicates) > 0 || t.Named == nil && t.Mentions(func(*rtype.Expr) bool { return true }))
}

// hasPrecondition reports whether a function demands more of some argument than its TypeScript type does.
func (x *Refiner) hasPrecondition(declaration *ast.Node) bool {
	c := x.contractOf(declaration, nil, nil)
	for position := range c.arity() {
		if isPrecondition(c.parameter(position).Type) {
			return true
		}
	}
	return c.requirement().Type != nil
}

// RequireCalledInSight rejects the uses of a function with a precondition through which its calls could not be checked.
func (x *Refiner) RequireCalledInSight(node *ast.Node, v *symbolic.Value) {
	if !x.Annotated || v.Kinds != scalar.Function {
		return
	}
	signature, outer := x.OnlySignature(x.Types.Of(node)), ir.Outermost(node)
	if signature == nil || !x.hasPrecondition(signature.Declaration()) {
		return
	}
	if isJoined(outer) {
		if expected := x.OnlySignature(x.Types.GetContextualType(outer, 0)); expected != nil && x.hasPrecondition(expected.Declaration()) {
			return
		}
	} else if !x.leavesSight(outer) {
		return
	}
	x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node})
}

// RequireMadeInSight is the same for a function, a method or a class that is written where it is used.
func (x *Refiner) RequireMadeInSight(function *ast.Node) {
	if !x.Annotated || !x.Checking() {
		return
	}
	node := function
	switch function.Parent.Kind {
	case ast.KindObjectLiteralExpression:
		node = function.Parent
	case ast.KindPropertyAssignment:
		node = function.Parent.Parent
	}
	if !ast.IsExpression(node) {
		return
	}
	var seen *typing.Type
	switch outer := ir.Outermost(node); {
	case isJoined(outer):
		// tsc drops it from the union of a choice or a list, if another member takes the same.
		if seen = x.Types.Of(outer.Parent); outer.Parent.Kind == ast.KindArrayLiteralExpression {
			seen = x.Types.Element(seen, -1)
		}
		if seen == nil || slices.Contains(seen.Distributed(), x.Types.Of(node)) || !x.LosesPrecondition(x.Types.Of(node), seen) {
			return
		}
	case node != function || ast.IsClassLike(function) || !x.leavesSight(outer) || !x.demandsOfArguments(function):
		return
	}
	x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node})
}

// demandsOfArguments reports whether a function's own parameters have refinements, or hold any.
func (x *Refiner) demandsOfArguments(function *ast.Node) bool {
	return slices.ContainsFunc(function.Parameters(), func(parameter *ast.Node) bool {
		return parameter.Type() != nil && (x.Specs.Declared(parameter).IsRefined() || x.RefinementsOf(x.Types.Declared(parameter)).IsRefined())
	})
}

// isJoined reports whether tsc gives an expression one type with others.
func isJoined(node *ast.Node) bool {
	parent := node.Parent
	return parent.Kind == ast.KindConditionalExpression || parent.Kind == ast.KindArrayLiteralExpression || ast.IsLogicalOrCoalescingBinaryExpression(parent)
}

// leavesSight reports whether a function goes where nothing holds its arguments to its refinements.
func (x *Refiner) leavesSight(function *ast.Node) bool {
	switch parent := function.Parent; {
	case parent.Kind == ast.KindPropertyAccessExpression:
		return slices.Contains([]string{"call", "apply", "bind"}, parent.Name().Text())
	case parent.Kind == ast.KindTemplateSpan:
		return parent.Parent.Parent.Kind == ast.KindTaggedTemplateExpression
	case !ast.IsCallOrNewExpression(parent) || parent.Expression() == function:
		return false
	}
	arguments, contract := function.Parent.Arguments(), x.Effects.ContractAt(function.Parent)
	return slices.ContainsFunc(arguments[:slices.Index(arguments, function)], ast.IsSpreadElement) || contract != nil && contract.Owner == "global"
}
