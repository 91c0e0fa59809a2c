package rules

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (x *Rules) overloadClaim(problem obligations.Problem, subject *ast.Node) obligations.Claim {
	overload := x.Frame.Overload
	return obligations.Claim{Problem: problem, Subject: subject, Origin: rtype.Origin{File: x.File, Start: overload.Pos(), End: overload.End()}}
}

// RequireOverloadResult checks a returned value against the result type of the overload being checked.
func (x *Rules) RequireOverloadResult(in *ir.Instr, v *symbolic.Value) {
	f := x.Frame
	if f.Overload == nil || f.Overload.Type() == nil || f.Func.Generator || f.Func.IsConstructor() {
		return
	}
	target := x.Types.GetReturnTypeOfSignature(x.Types.GetSignatureFromDeclaration(f.Overload))
	source := x.Types.Of(in.Source)
	if x.isUntyped(in.Source) {
		source = x.Types.GetAnyType()
	}
	if f.Func.Async {
		target = x.Types.GetPromisedTypeOfPromise(target)
		if promised := x.promised(source); promised != nil {
			source, v = promised, x.Unknown(promised)
		}
	}
	if typing.IsTop(target) || target.Flags()&checker.TypeFlagsVoid != 0 {
		return
	}
	claim := x.overloadClaim(obligations.OverloadResult, in.Source)
	claim.Type, claim.Value = target, v.Value
	x.record.RequireBuilt(obligations.Site{Rule: verdict.Overload, Node: in.Node}, claim, func(*obligations.Claim) *logic.Term {
		goal := x.isUntypedAs(v, source, target)
		if in.Source != nil && !f.Func.Async && x.sites.MayBeExcused(in.Source) {
			goal = x.B.And(goal, x.isItself(v, target))
		}
		return goal
	})
}

// isItself returns the formula that a value has a type by what it is. The body's own result may excuse a read that misses,
// or a stale narrowing, and tsc's type for the expression is then no proof.
func (x *Rules) isItself(v *symbolic.Value, target *typing.Type) *logic.Term {
	switch v = x.Narrowed(v); {
	case v.Kinds.Within(scalar.Undefined):
		return x.B.Bool(typing.AcceptsUndefined(target))
	case v.Kinds.Within(scalar.Null):
		return x.B.Bool(x.Types.IsTypeAssignableTo(x.Types.GetNullType(), target))
	case v.Either != nil && v.Either.Leaves <= maxExcusedLeaves:
		return x.ByCase(v, func(leaf *symbolic.Value) *logic.Term { return x.isItself(leaf, target) })
	case v.Type != nil && v.Type.IsUnion():
		return x.members.Is(v.Trusted(), nil, target, 0)
	}
	return x.B.Not(x.Has(v, scalar.Nullish&^x.Types.Kinds(target)))
}

// maxExcusedLeaves bounds the choices that isItself takes apart.
const maxExcusedLeaves = 64

func (x *Rules) promised(t *typing.Type) *typing.Type {
	if typing.IsTop(t) {
		return nil
	}
	return x.Types.GetPromisedTypeOfPromise(t)
}

// isUntyped reports whether an expression has the type `any` in a body that is checked under an overload.
func (x *Rules) isUntyped(node *ast.Node) bool {
	return node != nil && x.UnderOverload() && x.Checking() && (typing.IsAny(x.Types.Of(node)) || x.isResolvedAgain(node)) && !ast.IsAssertionExpression(ast.SkipParentheses(node))
}

// isTracked reports whether a value's type is known, so that misusing it is the overload's fault and not that of `any`.
func (x *Rules) isTracked(v *symbolic.Value) bool {
	return !slices.Contains(x.TypesOf(v, nil), nil) || v.Own != nil
}

func (x *Rules) requireFit(at, operand *ast.Node, use string, build func() *logic.Term) {
	claim := x.overloadClaim(obligations.OverloadOperand, operand)
	claim.Name = use
	x.record.RequireBuilt(obligations.Site{Rule: verdict.Overload, Node: at}, claim, func(*obligations.Claim) *logic.Term { return build() })
}

// AdoptOverloadTypes lets a call of an untyped parameter use the signature that the overload gives it.
func (x *Rules) AdoptOverloadTypes(in *ir.Instr, call *symbolic.Call) {
	x.resolveAgain(call)
	if !call.Written || !x.isUntyped(call.Node.Expression()) && (!x.UnderOverload() || in.Args[0].Op != ir.Load) {
		return
	}
	if signature := x.refine.OnlySignature(call.Function.Type); signature != nil {
		x.requireAdopted(call, signature)
		call.Signature = signature
	}
	if x.isUntyped(call.Node.Expression()) && x.isTracked(call.Function) {
		x.requireFit(call.Node, call.Node.Expression(), "a function", func() *logic.Term { return x.Has(call.Function, scalar.Function) })
	}
}

// requireAdopted checks the arguments that tsc has compared only with `any` against the signature that the overload gives a callback.
func (x *Rules) requireAdopted(call *symbolic.Call, adopted *checker.Signature) {
	if !x.Checking() || call.Signature == nil || call.Signature == adopted || len(adopted.TypeParameters()) > 0 || symbolic.HasSpread(call.Args) {
		return
	}
	for position := range max(min(len(call.Args), len(adopted.Parameters())), adopted.MinArgumentCount()) {
		node, v, target := call.Node, x.Undefined(), x.Types.GetTypeAtPosition(adopted, position)
		var source *typing.Type
		if position < len(call.Args) {
			node, v = symbolic.ArgumentNode(call, position), call.Args[position]
			source = x.Types.Of(node)
		}
		isUnchecked := position >= len(call.Args) || len(call.Signature.Parameters()) == 0 || typing.IsAny(x.Types.GetTypeAtPosition(call.Signature, position))
		if isUnchecked && !x.isUntyped(node) && !typing.IsTop(x.Types.Constraint(target)) {
			x.requireFit(call.Node, node, "an argument of type `"+x.Types.TypeToString(target)+"`", func() *logic.Term { return x.members.Is(v, source, target, 0) })
		}
	}
}

// RequireOperands checks the untyped arguments of a call under an overload.
func (x *Rules) RequireOperands(call *symbolic.Call) {
	if !x.UnderOverload() || call.Signature == nil || !x.Checking() {
		return
	}
	isGeneric := call.Signature.Target() != nil && len(call.Signature.Target().TypeParameters()) > 0
	for position, v := range call.Args {
		node := symbolic.ArgumentNode(call, position)
		if target := x.Types.GetTypeAtPosition(call.Signature, position); x.isUntyped(node) && x.isTracked(v) && !typing.IsTop(target) {
			x.requireFit(call.Node, node, "an argument of type `"+x.Types.TypeToString(target)+"`", func() *logic.Term {
				if isGeneric {
					return x.B.And(x.resembles(v, target), x.B.Bool(!x.contradicts(v, call.Signature, position)))
				}
				return x.isUntypedAs(v, nil, target)
			})
		}
	}
}

// contradicts reports whether a value's type goes against the type arguments that the call's typed operands gave.
// Those that tsc inferred from `any` mean nothing.
func (x *Rules) contradicts(v *symbolic.Value, signature *checker.Signature, position int) bool {
	instance := x.Effects.Values.Types.InstanceOf(signature.Target(), signature)
	chosen, open := typing.Instance{}, typing.Instance{}
	for _, parameter := range signature.Target().TypeParameters() {
		chosen[parameter], open[parameter] = x.Types.GetAnyType(), x.Types.GetAnyType()
		if argument := instance[parameter]; argument != nil && !typing.IsTop(argument) {
			chosen[parameter] = argument
		}
	}
	declared := x.Types.GetTypeAtPosition(signature.Target(), position)
	return slices.ContainsFunc(x.TypesOf(x.Narrowed(v), nil), func(t *typing.Type) bool {
		return t != nil && slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
			return x.Types.IsTypeAssignableTo(member, x.Types.Apply(open, declared)) && !x.Types.IsTypeAssignableTo(member, x.Types.Apply(chosen, declared))
		})
	})
}

// resembles returns the formula that a value has the kind and the members that a type requires.
func (x *Rules) resembles(v *symbolic.Value, target *typing.Type) *logic.Term {
	if v = x.Narrowed(v); v.IsSmallChoice() {
		return x.ByCase(v, func(leaf *symbolic.Value) *logic.Term { return x.resembles(leaf, target) })
	}
	var options []*logic.Term
	for _, member := range target.Distributed() {
		traits := x.Types.Traits(member)
		switch {
		case traits.Shape == typing.Array:
			options = append(options, x.B.Or(x.IsArray(v), x.members.Is(v, nil, member, 0)))
		case traits.Kinds.Meets(scalar.Object) && member.Flags()&checker.TypeFlagsObject != 0:
			options = append(options, x.hasMembersOf(v, member))
		default:
			options = append(options, x.Has(v, traits.Kinds))
		}
	}
	return x.B.Or(options...)
}

func (x *Rules) hasMembersOf(v *symbolic.Value, target *typing.Type) *logic.Term {
	goal := x.B.Not(x.Has(v, scalar.Nullish))
	for _, property := range x.Types.GetPropertiesOfType(target) {
		if property.Flags&ast.SymbolFlagsOptional == 0 {
			goal = x.B.And(goal, x.declares(v, property.Name))
		}
	}
	return goal
}

// declares returns the formula that a value is of some part of its type that has a member.
func (x *Rules) declares(v *symbolic.Value, name string) *logic.Term {
	if v.IsSmallChoice() {
		return x.ByCase(v, func(leaf *symbolic.Value) *logic.Term { return x.declares(leaf, name) })
	}
	if v.Own != nil && v.Type == nil {
		return x.B.Bool(v.Own.Names == nil || slices.Contains(v.Own.Names, name))
	}
	goal := x.B.True
	for _, t := range x.TypesOf(v, nil) {
		if t == nil {
			continue
		}
		members := x.Types.Constraint(t).Distributed()
		for _, member := range members {
			if x.Types.Kinds(member).Within(scalar.Nullish) || x.Types.Member(member, name) == nil && x.Types.GetStringIndexType(member) == nil {
				goal = x.B.And(goal, x.B.Not(x.members.CouldBe(v, member, members, 0)))
			}
		}
	}
	return x.B.Or(goal, x.HasKey(v, x.Text(name)))
}

// OverloadResult returns the type of a call's result under an overload. Where tsc inferred a type
// argument from `any`, the argument's own type takes its place.
func (x *Rules) OverloadResult(call *symbolic.Call, result *typing.Type) *typing.Type {
	if !x.UnderOverload() || !typing.IsAny(result) && (!call.Written || !slices.ContainsFunc(call.Node.Arguments(), x.isUntyped)) || call.Signature == nil || call.Signature.Target() == nil {
		return result
	}
	generic := call.Signature.Target()
	declared := x.Types.GetReturnTypeOfSignature(generic)
	if !declared.IsTypeParameter() {
		return result
	}
	var types []*typing.Type
	for position, v := range call.Args {
		v, parameter := x.Narrowed(v), x.Types.GetTypeAtPosition(generic, position)
		if callback := x.refine.OnlySignature(parameter); callback != nil && x.Types.GetReturnTypeOfSignature(callback) == declared {
			given := x.refine.OnlySignature(v.Type)
			if v.Function != nil && ast.IsFunctionLike(v.Function) {
				given = x.Types.GetSignatureFromDeclaration(v.Function)
			}
			if given == nil {
				return result
			}
			// A generic step that returns its own first parameter's type keeps whatever type it is given.
			if gives := x.Types.GetReturnTypeOfSignature(given); len(given.TypeParameters()) == 0 || !x.Types.Proves(gives, x.Types.GetTypeAtPosition(given, 0)) || x.Types.GetTypeAtPosition(callback, 0) != declared {
				types = append(types, gives)
			}
		} else if parameter == declared && !v.Spread {
			types = x.TypesOf(v, types)
		}
	}
	if len(types) == 0 || slices.Contains(types, nil) {
		return result
	}
	return x.Types.Union(symbolic.Distinct(types))
}

// RequireMember checks a read of an untyped value's property. Testing for one is allowed.
func (x *Rules) RequireMember(in *ir.Instr, object *symbolic.Value) {
	if node := ir.ObjectOf(in.Node); x.isUntyped(node) && x.isTracked(object) {
		x.requireFit(in.Node, node, "an object with `"+in.Name+"`", func() *logic.Term {
			if x.sites.HandlingOf(in.Node) == sites.Handled {
				return x.B.Not(x.Has(object, scalar.Nullish))
			}
			return x.declares(object, in.Name)
		})
	}
}

// RequireArithmetic checks the operands of an operator under an overload.
func (x *Rules) RequireArithmetic(in *ir.Instr, v, w *symbolic.Value) {
	if in.Node == nil || !x.UnderOverload() || !slices.Contains([]string{"-", "*", "/", "%", "**"}, in.Name) {
		return
	}
	binary := in.Node.AsBinaryExpression()
	for i, node := range []*ast.Node{binary.Left, binary.Right} {
		if operand := []*symbolic.Value{v, w}[i]; x.isUntyped(node) && x.isTracked(operand) {
			x.requireFit(node, node, "a number", func() *logic.Term { return x.Has(operand, scalar.Number|scalar.BigInt) })
		}
	}
}

// RequireIterable checks a value that is iterated under an overload.
func (x *Rules) RequireIterable(in *ir.Instr, v *symbolic.Value) {
	if x.isUntyped(in.Source) && x.isTracked(v) {
		x.requireFit(in.Node, in.Source, "an iterable", func() *logic.Term { return x.Has(v, scalar.Object|scalar.String) })
	}
}
