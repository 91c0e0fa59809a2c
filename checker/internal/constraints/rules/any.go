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

// RequireOperandsOf checks what an instruction takes an `any` for, before it runs.
func (x *Rules) RequireOperandsOf(in *ir.Instr, plan *sites.Plan) {
	for _, use := range plan.AnyUses[in] {
		if use.Settled || use.Operand < 0 {
			continue
		}
		v := x.Arg(in, use.Operand)
		if x.UnderOverload() && x.isTracked(v) {
			continue // the rule `overload` judges it
		}
		goal := x.B.Not(x.Has(v, scalar.Nullish))
		switch use.Demand {
		case sites.Callable:
			goal = x.B.And(x.Has(v, scalar.Function), x.B.Bool(x.takesArguments(v.Type, in)))
		case sites.Numeric:
			// tsc takes the result for a number, unless the other operand is a bigint.
			if goal = x.Has(v, scalar.Number); x.Types.Kinds(x.Types.Of(in.Node)) == scalar.BigInt {
				goal = x.Has(v, scalar.BigInt)
			}
		case sites.Iterable:
			goal = x.B.Or(x.IsArray(v), x.Has(v, scalar.String), x.B.Bool(x.ShapeOf(v, x.members.Known(v)).Is(typing.Builtin)))
		}
		x.record.Require(obligations.Site{Rule: use.Rule, Node: use.Node}, goal, AnyClaim(use))
		if use.Demand == sites.Present && goal != x.B.False {
			x.Assume(goal) // or else it throws
		}
	}
}

// takesArguments reports whether a function's type, which tests of its object have found, suits a call. `typeof` finds none.
func (x *Rules) takesArguments(t *typing.Type, call *ir.Instr) bool {
	return !typing.IsTop(t) && ast.IsCallExpression(call.Node) && slices.ContainsFunc(x.Types.GetCallSignatures(t), func(signature *checker.Signature) bool {
		fits := len(call.Arguments()) >= signature.MinArgumentCount()
		for i, argument := range call.Node.Arguments() {
			fits = fits && x.Types.Proves(x.Types.Of(argument), x.Types.GetTypeAtPosition(signature, i))
		}
		return fits || x.Types.IsLibrary(signature.Declaration())
	})
}

// RequireConversions checks what becomes of an instruction's result, where tsc does not.
func (x *Rules) RequireConversions(in *ir.Instr, v *symbolic.Value, plan *sites.Plan) {
	x.requireDeferred(in, v)
	if node := plan.GroupUses[in]; node != nil {
		x.requireCaptured(node, v)
	}
	for _, use := range plan.AnyUses[in] {
		if use.Settled || use.Operand >= 0 || x.UnderOverload() && x.isTracked(v) && isJudgedByOverload(use.Node) {
			continue
		}
		if use.Rule == verdict.Cast && x.sites.RelianceOn(use.Node) == sites.Searched {
			x.deferToUses(use.Node, func() *logic.Term { return x.B.True })
		}
		x.record.RequireBuilt(obligations.Site{Rule: use.Rule, Node: use.Node}, AnyClaim(use), func(claim *obligations.Claim) *logic.Term {
			if claim.Value = v.Value; use.Rule == verdict.Cast {
				return x.hasType(v, use.Source, use.Target)
			}
			if parent := ir.Outermost(use.Node).Parent; ast.IsLogicalOrCoalescingBinaryExpression(parent) && ir.IsTested(use.Node) &&
				parent.AsBinaryExpression().OperatorToken.Kind != ast.KindAmpersandAmpersandToken && use.Node.End() <= parent.AsBinaryExpression().Left.End() {
				x.Assume(x.B.Not(x.Has(v, scalar.Nullish)))
			}
			// No test tells what a function takes.
			if typing.IsAny(use.Source) && x.Types.TakesAnything(use.Target) || x.Types.GivesAny(use.Source, use.Target) {
				return x.B.False
			}
			return x.members.Is(v.Trusted(), use.Source, use.Target, 0)
		})
	}
}

// isJudgedByOverload reports whether a value is returned or passed on, which the rule `overload` checks.
func isJudgedByOverload(node *ast.Node) bool {
	if ast.IsAssertionExpression(node) {
		return false
	}
	for node = ir.Outermost(node); node.Parent.Kind == ast.KindConditionalExpression && node.Parent.Parent.Kind == ast.KindReturnStatement; {
		node = node.Parent
	}
	return node.Parent.Kind == ast.KindReturnStatement || node.Parent.Kind == ast.KindCallExpression
}

// AnyClaim describes a use of `any`.
func AnyClaim(use sites.AnyUse) obligations.Claim {
	claim := obligations.Claim{Problem: obligations.FromAny, Subject: use.Node, Type: use.Target, Name: string(use.Demand), Strict: use.Rule == verdict.Cast}
	if use.Target != nil && !typing.IsAny(use.Source) && use.Rule == verdict.Any {
		claim.Problem = obligations.HoldsAny
	}
	if at := use.Declaration; at != nil {
		if at.Name() != nil {
			at = at.Name()
		}
		claim.Origin = rtype.Origin{File: ast.GetSourceFileOfNode(at), Start: at.Pos(), End: at.End()}
	}
	return claim
}
