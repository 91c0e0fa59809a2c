package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// satisfiesFunction proves that a function value meets a refined function type.
func (x *executor) satisfiesFunction(v *value, r refined, source *typing.Type, claim *Claim, depth int) (goal *logic.Term) {
	b := x.b
	var made *closure
	if v.own != nil {
		made = v.own.closure
	}
	switch {
	case made != nil && made.checked && made.expected.t == nil && !made.called && x.isWrittenInPlace(made.fn.Node):
		// The closure exists only under this type, so its body is checked against it.
		made.expected = r
		return b.True
	case v.function != nil && v.function.Parent.Kind == ast.KindVariableDeclaration && x.Specs.Declared(v.function.Parent) == r.t,
		v.refined == r, made != nil && made.expected.t != nil && made.expected.t.Function == r.t.Function && made.expected.scope == r.scope:
		return b.True
	}
	signature := x.onlySignature(source)
	call := &invocation{function: v, this: r.scope.this, signature: signature}
	if made != nil && made.expected.t != nil {
		call.function = x.carrying(v, made.expected)
	}
	offered, wanted := x.calleeContract(call), (&contract{}).adding(r)
	// The call is imagined under a condition of its own, so that nothing else is proven from its assumptions.
	imagined := b.BoolVar("imagined")
	x.where(imagined, func() {
		x.st.heap = &event{kind: clobber, prev: x.st.heap, time: x.tick(), everything: true}
		args := x.assumeArguments(wanted, func(position int) *value {
			if signature == nil {
				return x.unknown(nil)
			}
			return x.unknown(x.Types.GetTypeAtPosition(signature, position))
		}, nil, false)
		accepts := x.acceptsAll(offered, args, claim, depth)
		x.where(accepts, func() {
			result := x.imagineResult(call, offered, args)
			goal = b.And(accepts, x.satisfies(result, refined{r.t.Function.Result, wanted.clauses[0].scope}, result.typ, claim, depth+1))
		})
	})
	return b.Implies(imagined, goal)
}

func (x *executor) imagineResult(call *invocation, offered *contract, args []*value) (result *value) {
	var t *typing.Type
	if call.signature != nil {
		t = x.Types.GetReturnTypeOfSignature(call.signature)
	}
	call.args = args
	if target := x.target(call); target != nil && x.Effects.Summary(target.fn.Node).IsPure() {
		var facts *logic.Term
		x.probe(x.st, func() {
			if start := x.st.path; x.shouldInline(target, call) {
				result = x.inline(target, call)
				facts = x.since(start)
			}
		})
		if facts != nil {
			x.assume(facts)
			return x.assumeContract(offered, call, result, true)
		}
	}
	x.st.heap = &event{kind: clobber, prev: x.st.heap, time: x.tick(), everything: true}
	return x.assumeContract(offered, call, x.unknown(t), true)
}

// isWrittenInPlace reports whether a function expression stands where a type is expected of it.
func (x *executor) isWrittenInPlace(function *ast.Node) bool {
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

func (x *executor) onlySignature(t *typing.Type) *checker.Signature {
	if typing.IsTop(t) {
		return nil
	}
	if signatures := x.Types.GetCallSignatures(x.Types.Apparent(t)); len(signatures) == 1 {
		return signatures[0]
	}
	return nil
}

// losesPrecondition reports whether giving a value another type lets a function in it be called
// without its precondition being proven.
func (x *executor) losesPrecondition(source, target *typing.Type, depth int) bool {
	const maxDepth = 2
	if typing.IsTop(source) || typing.IsTop(target) || source == target || !x.Types.Kinds(source).Meets(scalar.Reference) {
		return false
	}
	if wanted := x.onlySignature(target); wanted != nil {
		if d := wanted.Declaration(); d != nil && !x.Types.IsLibrary(d) && x.Specs.Signature(d).IsRefined() {
			return false
		}
		return slices.ContainsFunc(x.Types.GetCallSignatures(x.Types.Apparent(source)), func(offered *checker.Signature) bool {
			for position := range offered.Parameters() {
				demanded := x.refinementsOf(x.Types.GetTypeAtPosition(offered, position))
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
		return x.losesPrecondition(x.Types.Element(source, -1), x.Types.Element(target, -1), depth+1)
	}
	if symbol := x.Types.Apparent(target).Symbol(); x.Types.Traits(target).Shape != typing.Other || symbol != nil && x.derives(source, symbol) {
		return false
	}
	return slices.ContainsFunc(x.Types.GetPropertiesOfType(x.Types.Apparent(target)), func(wanted *ast.Symbol) bool {
		offered := x.Types.Member(source, wanted.Name)
		return offered != nil && x.losesPrecondition(x.Types.GetTypeOfSymbol(offered), x.Types.GetTypeOfSymbol(wanted), depth+1)
	})
}

// hasPrecondition reports whether a function demands more of some argument than its TypeScript type does.
func (x *executor) hasPrecondition(declaration *ast.Node) bool {
	c := x.contractOf(declaration, nil, nil)
	for position := range c.arity() {
		if t := c.parameter(position).t; t != nil && t.Function == nil && (len(t.Predicates) > 0 || t.Named == nil && t.Mentions(func(*spec.Expr) bool { return true })) {
			return true
		}
	}
	return false
}

// requireCalledInSight rejects the uses of a function with a precondition through which its calls could not be checked.
func (x *executor) requireCalledInSight(node *ast.Node, v *value) {
	if !x.annotated || v.Kinds != scalar.Function {
		return
	}
	signature, outer := x.onlySignature(x.Types.Of(node)), ir.Outermost(node)
	switch parent := outer.Parent; {
	case signature == nil, !x.hasPrecondition(signature.Declaration()), ast.IsCallOrNewExpression(parent) && parent.Expression() == outer:
		return
	case parent.Kind == ast.KindPropertyAccessExpression:
		if !slices.Contains([]string{"call", "apply", "bind"}, parent.Name().Text()) {
			return
		}
	case parent.Kind == ast.KindConditionalExpression, parent.Kind == ast.KindArrayLiteralExpression, ast.IsLogicalOrCoalescingBinaryExpression(parent):
		if expected := x.onlySignature(x.Types.GetContextualType(outer, 0)); expected != nil && x.hasPrecondition(expected.Declaration()) {
			return
		}
	case parent.Kind == ast.KindCallExpression:
		if contract := x.Effects.ContractAt(parent); contract == nil || contract.Owner != "global" {
			return
		}
	default:
		return
	}
	x.require(Site{verdict.Refinement, node}, x.b.False, Claim{Problem: LosesContract, Subject: node})
}
