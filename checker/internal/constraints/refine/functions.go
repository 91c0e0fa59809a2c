package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// satisfiesFunction proves that a function value meets a refined function type.
func (x *Refiner) satisfiesFunction(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) (goal *logic.Term) {
	b := x.B
	var made *symbolic.Closure
	if v.Own != nil {
		made = v.Own.Closure
	}
	switch {
	case made != nil && made.Checked && made.Expected.Type == nil && !made.Called && x.isWrittenInPlace(made.Func.Node):
		// The closure exists only under this type, so its body is checked against it.
		made.Expected = r
		return b.True
	case v.Function != nil && v.Function.Parent.Kind == ast.KindVariableDeclaration && x.Specs.Declared(v.Function.Parent) == r.Type,
		v.Refined == r, made != nil && made.Expected.Type != nil && made.Expected.Type.Function == r.Type.Function && made.Expected.Scope == r.Scope:
		return b.True
	}
	signature := x.OnlySignature(source)
	call := &symbolic.Call{Function: v, This: r.Scope.This, Signature: signature}
	if made != nil && made.Expected.Type != nil {
		call.Function = x.carrying(v, made.Expected)
	}
	offered, wanted := x.calleeContract(call), (&Contract{}).adding(r)
	// The call is imagined under a condition of its own, so that nothing else is proven from its assumptions.
	imagined := b.BoolVar("imagined")
	x.Where(imagined, func() {
		x.State.Heap = &symbolic.Event{Kind: symbolic.Clobber, Prev: x.State.Heap, Time: x.Tick(), Everything: true}
		args := x.assumeArguments(wanted, func(position int) *symbolic.Value {
			if signature == nil {
				return x.Unknown(nil)
			}
			return x.Unknown(x.Types.GetTypeAtPosition(signature, position))
		}, nil, false)
		accepts := x.acceptsAll(offered, args, claim, depth)
		x.Where(accepts, func() {
			result := x.imagineResult(call, offered, args)
			goal = b.And(accepts, x.Satisfies(result, symbolic.Refined{Type: r.Type.Function.Result, Scope: wanted.clauses[0].scope}, result.Type, claim, depth+1))
		})
	})
	return b.Implies(imagined, goal)
}

func (x *Refiner) imagineResult(call *symbolic.Call, offered *Contract, args []*symbolic.Value) (result *symbolic.Value) {
	var t *typing.Type
	if call.Signature != nil {
		t = x.Types.GetReturnTypeOfSignature(call.Signature)
	}
	call.Args = args
	if target := x.run.Target(call); target != nil && x.Effects.Summary(target.Func.Node).IsPure() {
		var facts *logic.Term
		x.Probe(x.State, func() {
			start := x.State.Path
			if result = x.run.Inline(target, call); result != nil {
				facts = x.Since(start)
			}
		})
		if facts != nil {
			x.Assume(facts)
			return x.AssumeContract(offered, call, result, true)
		}
	}
	x.State.Heap = &symbolic.Event{Kind: symbolic.Clobber, Prev: x.State.Heap, Time: x.Tick(), Everything: true}
	return x.AssumeContract(offered, call, x.Unknown(t), true)
}

// isWrittenInPlace reports whether a function expression stands where a type is expected of it.
func (x *Refiner) isWrittenInPlace(function *ast.Node) bool {
	switch function.Kind {
	case ast.KindMethodDeclaration:
		return function.Parent.Kind == ast.KindObjectLiteralExpression && x.Types.GetContextualType(function.Parent, 0) != nil
	case ast.KindFunctionExpression:
		return function.Name() == nil && x.Types.GetContextualType(function, 0) != nil
	case ast.KindArrowFunction:
		return x.Types.GetContextualType(function, 0) != nil || function.Parent.Kind == ast.KindVariableDeclaration
	}
	return false
}

// OnlySignature returns a type's call signature, if it has just one.
func (x *Refiner) OnlySignature(t *typing.Type) *checker.Signature {
	if typing.IsTop(t) {
		return nil
	}
	if signatures := x.Types.GetCallSignatures(x.Types.Apparent(t)); len(signatures) == 1 {
		return signatures[0]
	}
	return nil
}

// LosesPrecondition reports whether giving a value another type lets a function in it be called
// without its precondition being proven.
func (x *Refiner) LosesPrecondition(source, target *typing.Type, depth int) bool {
	const maxDepth = 2
	if typing.IsTop(source) || typing.IsTop(target) || source == target || !x.Types.Kinds(source).Meets(scalar.Reference) {
		return false
	}
	if wanted := x.OnlySignature(target); wanted != nil {
		if d := wanted.Declaration(); d != nil && !x.Types.IsLibrary(d) && x.Specs.Signature(d).IsRefined() {
			return false
		}
		return slices.ContainsFunc(x.Types.GetCallSignatures(x.Types.Apparent(source)), func(offered *checker.Signature) bool {
			for position := range offered.Parameters() {
				demanded := x.RefinementsOf(x.Types.GetTypeAtPosition(offered, position))
				if demanded.IsRefined() && demanded.Named != nil && demanded.Arguments == nil && position < len(wanted.Parameters()) && !x.derives(x.Types.GetTypeAtPosition(wanted, position), demanded.Named) {
					return true
				}
			}
			return offered.Declaration() != wanted.Declaration() && x.hasPrecondition(offered.Declaration())
		})
	}
	if depth >= maxDepth || !x.Types.Kinds(target).Meets(scalar.Object) {
		return false
	}
	if x.Types.Traits(target).Shape == typing.Array {
		return x.LosesPrecondition(x.Types.Element(source, -1), x.Types.Element(target, -1), depth+1)
	}
	if symbol := x.Types.Apparent(target).Symbol(); x.Types.Traits(target).Shape != typing.Other || symbol != nil && x.derives(source, symbol) {
		return false
	}
	return slices.ContainsFunc(x.Types.GetPropertiesOfType(x.Types.Apparent(target)), func(wanted *ast.Symbol) bool {
		offered := x.Types.Member(source, wanted.Name)
		return offered != nil && x.LosesPrecondition(x.Types.GetTypeOfSymbol(offered), x.Types.GetTypeOfSymbol(wanted), depth+1)
	})
}

// hasPrecondition reports whether a function demands more of some argument than its TypeScript type does.
func (x *Refiner) hasPrecondition(declaration *ast.Node) bool {
	c := x.contractOf(declaration, nil, nil)
	for position := range c.arity() {
		if t := c.parameter(position).Type; t != nil && t.Function == nil && (len(t.Predicates) > 0 || t.Named == nil && t.Mentions(func(*spec.Expr) bool { return true })) {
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
	switch parent := outer.Parent; {
	case signature == nil, !x.hasPrecondition(signature.Declaration()), ast.IsCallOrNewExpression(parent) && parent.Expression() == outer:
		return
	case parent.Kind == ast.KindPropertyAccessExpression:
		if !slices.Contains([]string{"call", "apply", "bind"}, parent.Name().Text()) {
			return
		}
	case parent.Kind == ast.KindConditionalExpression, parent.Kind == ast.KindArrayLiteralExpression, ast.IsLogicalOrCoalescingBinaryExpression(parent):
		if expected := x.OnlySignature(x.Types.GetContextualType(outer, 0)); expected != nil && x.hasPrecondition(expected.Declaration()) {
			return
		}
	case parent.Kind == ast.KindCallExpression:
		if contract := x.Effects.ContractAt(parent); contract == nil || contract.Owner != "global" {
			return
		}
	default:
		return
	}
	x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node})
}
