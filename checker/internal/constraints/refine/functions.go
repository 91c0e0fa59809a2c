package refine

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/typing"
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
	case v.Function != nil && v.Function.Parent.Kind == ast.KindVariableDeclaration && x.isDeclaredAs(v.Function.Parent, r),
		v.Refined == r, made != nil && made.Expected.Type != nil && made.Expected.Type.Function == r.Type.Function && made.Expected.Scope == r.Scope:
		return b.True
	}
	signature := x.OnlySignature(source)
	if signature == nil && hasArguments(v.Refined) {
		return b.False // it has overloads
	}
	call := &symbolic.Call{Function: v, This: r.Scope.This, Signature: signature}
	if signature == nil && !typing.IsTop(source) {
		// A class is judged by its constructor's contract alone.
		if constructors := x.Types.GetConstructSignatures(x.Types.Apparent(source)); len(constructors) == 1 && len(x.Types.GetCallSignatures(x.Types.Apparent(source))) == 0 {
			signature = constructors[0]
			call.Function, call.Signature, made = x.Unknown(source), signature, nil
		}
	}
	if made != nil && made.Expected.Type != nil {
		call.Function = x.carrying(v, made.Expected)
	}
	offered, wanted := x.calleeContract(call), (&Contract{}).adding(r)
	// The call is imagined under a condition of its own, so that nothing else is proven from its assumptions.
	imagined := b.BoolVar("imagined")
	x.Where(imagined, func() {
		x.forgetHeap()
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

// isDeclaredAs reports whether a variable has a function type, against which the function that it starts with is checked.
func (x *Refiner) isDeclaredAs(variable *ast.Node, r symbolic.Refined) bool {
	declared := symbolic.Refined{Type: x.Specs.Declared(variable), Scope: &symbolic.Scope{}}
	return declared.Type == r.Type || hasArguments(declared) && sameType(x.asFunction(declared), r)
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
	x.forgetHeap()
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
