package rules

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// AssumeGuard records what a call of a type guard or assertion function says about its argument.
func (x *Rules) AssumeGuard(call *symbolic.Call, result *symbolic.Value) {
	if call.Signature == nil || x.State == nil {
		return
	}
	predicate := x.Types.GetTypePredicateOfSignature(call.Signature)
	if predicate == nil || symbolic.HasSpread(call.Args) || x.sites.MayMisjudge(call.Signature.Declaration(), true) || x.isMisjudgedByCallback(call) {
		return
	}
	subject, kind := call.This, predicate.Kind()
	if kind == checker.TypePredicateKindIdentifier || kind == checker.TypePredicateKindAssertsIdentifier {
		if position := int(predicate.ParameterIndex()); position >= 0 && position < len(call.Args) {
			subject = call.Args[position]
		} else {
			return
		}
	}
	if predicate.Type() == nil {
		x.Assume(x.Enc.Truthy(subject.Value))
		return
	}
	made := x.B.BoolVar("tested")
	x.Assume(made)
	test := membership.TypeTest{Passed: made, Type: predicate.Type(), Over: subject.Type, Made: made}
	if test.Over == nil {
		test.Over = x.subjectType(call, predicate)
	}
	if kind == checker.TypePredicateKindIdentifier || kind == checker.TypePredicateKindThis {
		test.Passed = x.B.And(made, x.Enc.Truthy(result.Value))
		test.Exact = x.sites.RemovesMembers(call.Signature.Declaration(), predicate) && !x.sites.MayMisjudge(call.Signature.Declaration(), false)
	}
	traits := x.Types.Traits(test.Type)
	x.Where(test.Passed, func() {
		x.Assume(x.B.And(x.Has(subject, traits.Kinds), x.LiteralFact(subject, traits)))
		x.members.AssumeProperties(subject, test)
		if traits.Shape == typing.Array && !traits.Kinds.Meets(scalar.Nullish) {
			x.Assume(x.IsArray(subject))
			if traits.MinLength > 0 && subject.Own == nil {
				x.Assume(x.B.Le(x.B.Int(int64(traits.MinLength)), x.Length(subject, test.Type)))
			}
		}
		if declaration := call.Signature.Declaration(); x.Annotated && declaration != nil && ir.GuardOf(declaration) != nil && ir.GuardOf(declaration).Type() != nil {
			if t := x.Specs.FromNode(ir.GuardOf(declaration).Type()); t != nil && refine.IsClosed(t) {
				x.refine.AssumeRefined(subject, symbolic.Refined{Type: t, Scope: &symbolic.Scope{}})
			}
		}
	})
	if test.Exact && traits.Literals == nil && x.Types.IsPrimitive(test.Type) {
		x.Assume(x.B.Implies(x.Has(subject, traits.Kinds), test.Passed))
	}
	x.members.NoteTest(subject, test)
}

// isMisjudgedByCallback reports whether a guard such as `every` goes by a callback that is an inferred guard, and may be wrong.
func (x *Rules) isMisjudgedByCallback(call *symbolic.Call) bool {
	return call.Written && slices.ContainsFunc(call.Node.Arguments(), x.sites.PassesWrongly)
}

// subjectType returns the type under which a call hands a guard its subject, or nil. A literal carries no type of its own.
func (x *Rules) subjectType(call *symbolic.Call, predicate *checker.TypePredicate) *typing.Type {
	isDirect := call.Node != nil && ast.IsCallExpression(call.Node) && x.Types.GetResolvedSignature(call.Node) == call.Signature
	switch position, kind := int(predicate.ParameterIndex()), predicate.Kind(); {
	case kind == checker.TypePredicateKindIdentifier, kind == checker.TypePredicateKindAssertsIdentifier:
		if isDirect && position < len(call.Node.Arguments()) {
			return x.Types.Of(call.Node.Arguments()[position])
		}
		return x.Types.GetTypeAtPosition(call.Signature, position)
	case isDirect:
		return x.Types.Subject(ir.Innermost(call.Node.Expression()))
	}
	return nil
}

// RequireGuard checks that a `return` justifies its function's type predicate.
func (x *Rules) RequireGuard(in *ir.Instr, result *symbolic.Value) {
	declaration := cmp.Or(x.Frame.Overload, x.Frame.Func.Declaration)
	if ir.GuardOf(declaration) != nil {
		x.requirePredicate(in, result, x.Types.GetSignatureFromDeclaration(declaration))
	}
	for _, signature := range x.Specs.Assertions(x.Frame.Func.Declaration) {
		x.requirePredicate(in, result, signature)
	}
}

func (x *Rules) requirePredicate(in *ir.Instr, result *symbolic.Value, signature *checker.Signature) {
	b, f, declaration := x.B, x.Frame, signature.Declaration()
	node, predicate := ir.GuardOf(declaration), x.Types.GetTypePredicateOfSignature(signature)
	subject, declared, name := f.This, (*typing.Type)(nil), "this"
	if position := int(predicate.ParameterIndex()); predicate.Kind() == checker.TypePredicateKindIdentifier || predicate.Kind() == checker.TypePredicateKindAssertsIdentifier {
		if position < 0 {
			return
		}
		subject, declared, name = x.Argument(f, position), x.ParameterType(ir.Parameters(declaration)[position]), predicate.ParameterName()
	}
	if subject == nil {
		subject = x.Unknown(nil)
	}
	site, target := obligations.Site{Rule: verdict.Guard, Node: in.Node}, predicate.Type()
	asserts, holds := node.AsTypePredicateNode().AssertsModifier != nil, x.Enc.Truthy(result.Value)
	if asserts {
		holds = b.True
	}
	x.record.RequireBuilt(site, obligations.Claim{Problem: obligations.GuardHolds, Name: name, Type: target, Value: subject.Value}, func(claim *obligations.Claim) *logic.Term {
		if asserts && (f.Func.Async || f.Func.Generator) {
			return b.False // its caller goes on whatever it throws
		}
		if subject.Kinds.Meets(scalar.Reference) && isBeforeFinally(in.Node) && !x.Effects.Summary(f.Func.Node).IsPure() {
			return b.False // that may change what was found
		}
		if x.Decide(holds); x.State == nil || target == nil {
			return x.Enc.Truthy(subject.Value)
		}
		goal := x.members.Is(subject, declared, target, 0)
		if x.Annotated {
			goal = b.And(goal, x.refine.Satisfies(subject, symbolic.Refined{Type: x.Specs.FromNode(node.Type()), Scope: &symbolic.Scope{Frame: f}}, declared, &obligations.Claim{}, 0))
		}
		return goal
	})
	if asserts || declared == nil || x.sites.OnlySelects(declaration) {
		return
	}
	// Callers may give a type parameter its bound.
	removed := target
	if bound := x.Types.Constraint(declared); bound != declared && bound.IsUnion() {
		declared, removed = bound, x.Types.Constraint(target)
	}
	if !declared.IsUnion() {
		return
	}
	x.record.RequireBuilt(site, obligations.Claim{Problem: obligations.GuardFails, Name: name, Type: target, Value: subject.Value}, func(*obligations.Claim) *logic.Term {
		var excluded []*logic.Term
		var remaining []*typing.Type
		members := declared.Types()
		if x.Decide(b.Not(holds)); x.State != nil {
			for _, member := range members {
				if x.Types.IsTypeAssignableTo(member, removed) {
					excluded = append(excluded, b.Not(x.members.CouldBe(x.Narrowed(subject), member, members, 0)))
				} else {
					remaining = append(remaining, member)
				}
			}
		}
		if len(remaining) == 0 || x.State == nil {
			return b.And(excluded...)
		}
		// A value that has a removed type is harmless if it has a remaining one too.
		return b.Or(b.And(excluded...), x.members.Is(subject, nil, x.Types.Union(remaining), membership.MaxCastDepth))
	})
}

// isBeforeFinally reports whether a `finally` of its function runs after a node, which may be nil.
func isBeforeFinally(node *ast.Node) bool {
	for ; node != nil && node.Parent != nil && !ast.IsFunctionLike(node); node = node.Parent {
		if try := node.Parent; try.Kind == ast.KindTryStatement && try.AsTryStatement().FinallyBlock != nil && try.AsTryStatement().FinallyBlock != node {
			return true
		}
	}
	return false
}
