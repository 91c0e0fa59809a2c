package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (x *executor) call(in *ir.Instr) *symbolic.Value {
	values := x.Operands(in)
	callee := x.Effects.Callee(in)
	call := &symbolic.Call{
		Node: in.Node, Written: ast.IsCallOrNewExpression(in.Node), Function: values[0], This: values[1], Args: x.ExpandSpreads(values[2:]),
		Targets: callee.Functions, Overridable: callee.Overridable, Constructs: in.Op == ir.New,
	}
	if !callee.Reenters {
		call.Declared, call.Instr = callee.Declared, in
	}
	if ast.IsCallLikeExpression(in.Node) && !ast.IsImportCall(in.Node) {
		call.Signature = x.Types.GetResolvedSignature(in.Node)
	}
	if c := callee.Contract; callee.Declared != nil || c != nil && c.Changed != "this" && c.Owner != "Math" {
		// It may throw.
		x.infer.Settle(in.Node)
	}
	switch {
	case callee.Prelude != "":
		return x.callPrelude(call, callee.Prelude)
	case callee.Contract != nil:
		before := x.focusedCalls
		result := x.library.Call(in, call, callee.Contract)
		x.requireCalledBack(in, before)
		return x.refine.AfterLibraryCall(call, callee.Contract, result)
	case in.Op == ir.New && in.Name != "super":
		return x.construct(call)
	case in.Op == ir.New:
		return x.callSuper(call)
	case len(call.Targets) != 1 && in.Args[0].Op == ir.GetField && call.This.Own != nil && call.This.Own.Class != nil:
		if method := x.Effects.MemberOf(call.This.Own.Class, in.Args[0].Name, ast.KindMethodDeclaration); method != nil {
			call.Targets = []*ast.Node{method}
		}
	}
	if in.Op == ir.Call && call.Signature != nil && call.Signature.Declaration() == nil && call.Function.Kinds == scalar.Function {
		// tsc only knows `any`, but the code has tested what it calls.
		if signature := x.refine.OnlySignature(call.Function.Type); signature != nil && len(signature.TypeParameters()) == 0 {
			call.Signature = signature
		}
	}
	if in.Op == ir.Call {
		x.rules.AdoptOverloadTypes(in, call)
	}
	return x.invoke(call)
}

// callPrelude executes `assert` or `assume`.
func (x *executor) callPrelude(call *symbolic.Call, name string) *symbolic.Value {
	if len(call.Args) == 0 || call.Args[0].Spread {
		return x.Undefined()
	}
	holds := x.Enc.Truthy(call.Args[0].Value)
	switch {
	case !x.Checking():
	case name == "assert":
		condition := call.Node.Arguments()[0]
		x.record.Prove(obligations.Site{Rule: verdict.Refinement, Node: condition}, holds, obligations.Claim{Problem: obligations.Asserted, At: call.Node, Subject: condition, Context: x.refine.ShownIn(condition)})
	default:
		x.Assume(holds)
	}
	return x.Undefined()
}

func (x *executor) callAccessor(in *ir.Instr, symbol *ast.Symbol, object, stored *symbolic.Value) *symbolic.Value {
	callee, _ := x.Effects.Accessor(in)
	call := &symbolic.Call{Node: in.Node, This: object, Targets: callee.Functions, Overridable: callee.Overridable, Function: x.Undefined(), Declared: callee.Declared, Instr: in}
	kind := ast.KindGetAccessor
	if stored != nil {
		kind, call.Args = ast.KindSetAccessor, []*symbolic.Value{stored}
	}
	if object.Own != nil && object.Own.Class != nil {
		if accessor := x.Effects.MemberOf(object.Own.Class, in.Name, kind); accessor != nil {
			call.Targets = []*ast.Node{accessor}
		}
	}
	if declaration := ast.GetDeclarationOfKind(symbol, kind); declaration != nil {
		call.Signature = x.Types.GetSignatureFromDeclaration(declaration)
	}
	result := x.invokeAs(call, x.Types.GetTypeOfSymbol(symbol))
	if x.State != nil && stored == nil && len(call.Targets) > 1 && x.Effects.AreRepeatable(call.Targets) {
		same := x.Applied(symbolic.FunctionKey{Name: in.Name, Version: x.State.Heap.LastChange(), About: symbol}, result.Kinds, []*logic.Term{object.Payload})
		x.Assume(x.B.And(x.B.Eq(same.Tag, result.Tag), x.B.Eq(same.Payload, result.Payload)))
	}
	return result
}

// callValue calls a function value of a type, as the standard library calls a callback.
func (x *executor) callValue(node *ast.Node, function *symbolic.Value, t *typing.Type, args []*symbolic.Value) *symbolic.Value {
	call := &symbolic.Call{Node: node, Function: function, This: x.Unknown(nil), Args: args}
	if t != nil {
		if signatures := x.Types.GetCallSignatures(x.Types.GetNonNullableType(t)); len(signatures) == 1 {
			call.Signature = signatures[0]
		}
	}
	return x.invoke(call)
}

func (x *executor) invoke(call *symbolic.Call) *symbolic.Value {
	var result *typing.Type
	if call.Signature != nil {
		result = x.Types.GetReturnTypeOfSignature(call.Signature)
	} else if call.Written {
		result = x.Types.Of(call.Node)
	}
	if better := x.rules.OverloadResult(call, result); better != result {
		v := x.invokeAs(call, better).Copy()
		v.Type, v.Either = better, nil
		return v
	}
	return x.invokeAs(call, result)
}

// invokeAs checks a call's contract, executes or summarizes it, and assumes what it promises.
func (x *executor) invokeAs(call *symbolic.Call, resultType *typing.Type) *symbolic.Value {
	x.Scanned = nil
	target := x.Target(call)
	inline := target != nil && x.shouldInline(target, call) && !x.refine.GoesBySignature(target, call)
	if !inline {
		// A closure that is not followed takes all that it has captured out of sight.
		x.Escape(call.Function)
	}
	for _, v := range append([]*symbolic.Value{call.This}, call.Args...) {
		if symbolic.IsRaw(v) && !call.Constructs {
			x.refine.RequireInvariants(call.Node, v)
		}
	}
	x.rules.RequireOperands(call)
	agreed := x.refine.RequireContract(call, inline)
	x.checkFocused(call)
	if x.State == nil {
		return x.Undefined()
	}
	var result *symbolic.Value
	switch {
	case inline:
		result = x.resultInPlace(target, call, resultType)
	case call.Declared != nil && target == nil && len(call.Targets) == 0:
		x.Clobber(call.Node, x.refine.Initializations(call, agreed, true))
		result = x.library.CallDeclared(call, resultType)
	default:
		x.summarize(call, target, agreed)
		result = x.withLiteralLength(call, target, x.adoptIfNew(call, x.UnknownFrom(call.Function, resultType)))
	}
	if resultType != nil && resultType.Flags()&checker.TypeFlagsNever != 0 && call.Signature != nil && isDeclaredNever(call.Signature) {
		x.State = nil
	}
	if x.State == nil {
		return x.Undefined()
	}
	result = x.refine.AssumeContract(agreed, call, result, inline)
	x.rules.AssumeGuard(call, result)
	return result
}

// resultInPlace executes a callee, which must not tell less of its result than the signature does.
func (x *executor) resultInPlace(target *symbolic.Closure, call *symbolic.Call, t *typing.Type) *symbolic.Value {
	if !target.Checked {
		x.refine.RequireInvariants(call.Node, nil)
	}
	result := x.inline(target, call)
	if x.State != nil && result.Own == nil && result.Kinds.Meets(scalar.Reference) && result.Type != t && !typing.IsTop(t) {
		returned := x.B.BoolVar("returned")
		x.Assume(returned)
		x.members.NoteTest(result, membership.TypeTest{Passed: x.B.And(returned, x.Sure(result), x.Has(result, x.Types.Kinds(t))), Type: t})
		if result.Type != nil && slices.ContainsFunc(result.Type.Distributed(), (*typing.Type).IsTypeParameter) {
			// Only the caller knows what the callee's type parameter stands for.
			x.Assume(x.B.Implies(x.Sure(result), x.Has(result, x.Types.Kinds(t))))
		}
	}
	if x.Annotated && !target.Checked {
		return x.heldByCallee(result, t)
	}
	return result
}

// isDeclaredNever tells a function that does not return from one whose type argument happens to be `never`.
func isDeclaredNever(signature *checker.Signature) bool {
	declaration := signature.Declaration()
	return declaration != nil && declaration.Type() != nil && declaration.Type().Kind == ast.KindNeverKeyword
}

// Target returns the one function that a call runs, if it is known.
func (x *executor) Target(call *symbolic.Call) *symbolic.Closure {
	if f := call.Function; f.Own != nil && f.Own.Closure != nil {
		c := f.Own.Closure
		if c.Released && c.Checked && x.running(c) == nil {
			// It is checked on its own, for any arguments, so this call only needs its result.
			unchecked := *c
			unchecked.Checked, unchecked.Believed = false, true
			return &unchecked
		}
		return c
	}
	if node := call.Function.Function; node != nil && len(call.Targets) == 0 && node.Body() != nil {
		call.Targets = []*ast.Node{node}
	}
	if len(call.Targets) != 1 {
		return nil
	}
	x.Effects.Consult(call.Targets[0])
	// Nothing is known of what a function that is reached only by name has captured.
	return &symbolic.Closure{Func: x.Program.Func(call.Targets[0])}
}

// construct executes `new`.
func (x *executor) construct(call *symbolic.Call) *symbolic.Value {
	resultType := x.Types.GetReturnTypeOfSignature(call.Signature)
	if len(call.Targets) != 1 {
		call.This = x.Undefined()
		return x.invokeAs(call, resultType)
	}
	class := call.Targets[0]
	object := x.refine.NewInstance(call.Node, class)
	object.Own.Class, object.Type, call.This = class, resultType, object
	if shape := x.Types.Traits(resultType).Shape; shape.Is(typing.Builtin) {
		object.Shape = shape
	}
	object = x.invokeAs(call, nil)
	x.refine.Finish(call.This)
	if x.State == nil {
		return x.Undefined()
	}
	x.refine.AssumeInvariants(call.This, class.Symbol())
	result := call.This.Copy()
	result.Refined = object.Refined
	return result
}

// heldByCallee marks the literals in a result as having met its type's refinements, which the callee's own unit proves.
func (x *executor) heldByCallee(result *symbolic.Value, t *typing.Type) *symbolic.Value {
	if named := x.refine.RefinementsOf(t); named == nil || named.Named == nil || len(result.MayBe) == 0 {
		return result
	}
	for _, made := range result.MayBe {
		made.Literal = false
	}
	if result.Own != nil {
		result = result.Copy()
		result.Type = t
	}
	return result
}

// callSuper runs the base class's constructor, before which no invariant is owed.
func (x *executor) callSuper(call *symbolic.Call) *symbolic.Value {
	if symbolic.IsRaw(call.This) {
		raw := call.This.Own.Raw
		raw.InSuper++
		defer func() { raw.InSuper-- }()
	}
	result := x.invoke(call)
	x.refine.AssumeBaseInitialized(call.This, call.Node)
	return result
}
