package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// invocation is a call of anything but the standard library.
type invocation struct {
	// node is where it happens. It is the call itself if written is set.
	node    *ast.Node
	written bool
	// function is what is called, and targets the Funcs that it may be, if they are known.
	function *value
	targets  []*ast.Node
	this     *value
	args     []*value
	// signature is the one that tsc chose, or nil.
	signature *checker.Signature
	// overridable is the method that is called unless it is overridden.
	overridable *ast.Node
	constructs  bool
}

func (x *executor) call(in *ir.Instr) *value {
	values := x.operands(in)
	callee := x.Effects.Callee(in)
	call := &invocation{
		node: in.Node, written: ast.IsCallOrNewExpression(in.Node), function: values[0], this: values[1], args: x.expandSpreads(values[2:]),
		targets: callee.Functions, overridable: callee.Overridable, constructs: in.Op == ir.New,
	}
	if ast.IsCallLikeExpression(in.Node) && !ast.IsImportCall(in.Node) {
		call.signature = x.Types.GetResolvedSignature(in.Node)
	}
	switch {
	case callee.Prelude != "":
		return x.callPrelude(call, callee.Prelude)
	case callee.Contract != nil:
		return x.callLibrary(in, call, callee.Contract)
	case in.Op == ir.New && in.Name != "super":
		return x.construct(call)
	case in.Op == ir.New:
		return x.callSuper(call)
	case len(call.targets) != 1 && in.Args[0].Op == ir.GetField && call.this.own != nil && call.this.own.class != nil:
		if method := x.Effects.MemberOf(call.this.own.class, in.Args[0].Name, ast.KindMethodDeclaration); method != nil {
			call.targets = []*ast.Node{method}
		}
	}
	if in.Op == ir.Call {
		x.adoptOverloadTypes(in, call)
	}
	return x.invoke(call)
}

// callPrelude executes `assert` or `assume`.
func (x *executor) callPrelude(call *invocation, name string) *value {
	if len(call.args) == 0 || call.args[0].spread {
		return x.undefined()
	}
	holds := x.enc.Truthy(call.args[0].Value)
	switch {
	case !x.checking():
	case name == "assert":
		condition := call.node.Arguments()[0]
		x.prove(Site{verdict.Refinement, condition}, holds, Claim{Problem: Asserted, At: call.node, Subject: condition, Context: x.shownIn(condition)})
	default:
		x.assume(holds)
	}
	return x.undefined()
}

func (x *executor) callAccessor(in *ir.Instr, symbol *ast.Symbol, object, stored *value) *value {
	callee, _ := x.Effects.Accessor(in)
	call := &invocation{node: in.Node, this: object, targets: callee.Functions, overridable: callee.Overridable, function: x.undefined()}
	kind := ast.KindGetAccessor
	if stored != nil {
		kind, call.args = ast.KindSetAccessor, []*value{stored}
	}
	if object.own != nil && object.own.class != nil {
		if accessor := x.Effects.MemberOf(object.own.class, in.Name, kind); accessor != nil {
			call.targets = []*ast.Node{accessor}
		}
	}
	if declaration := ast.GetDeclarationOfKind(symbol, kind); declaration != nil {
		call.signature = x.Types.GetSignatureFromDeclaration(declaration)
	}
	return x.invokeAs(call, x.Types.GetTypeOfSymbol(symbol))
}

// callValue calls a function value of a type, as the standard library calls a callback.
func (x *executor) callValue(node *ast.Node, function *value, t *typing.Type, args []*value) *value {
	call := &invocation{node: node, function: function, this: x.unknown(nil), args: args}
	if t != nil {
		if signatures := x.Types.GetCallSignatures(x.Types.GetNonNullableType(t)); len(signatures) == 1 {
			call.signature = signatures[0]
		}
	}
	return x.invoke(call)
}

func (x *executor) invoke(call *invocation) *value {
	var result *typing.Type
	if call.signature != nil {
		result = x.Types.GetReturnTypeOfSignature(call.signature)
	} else if call.written {
		result = x.Types.Of(call.node)
	}
	if better := x.overloadResult(call, result); better != result {
		v := x.invokeAs(call, better).copy()
		v.typ, v.either = better, nil
		return v
	}
	return x.invokeAs(call, result)
}

// invokeAs checks a call's contract, executes or summarizes it, and assumes what it promises.
func (x *executor) invokeAs(call *invocation, resultType *typing.Type) *value {
	x.scanned = nil
	target := x.target(call)
	inline := target != nil && x.shouldInline(target, call)
	if !inline {
		// A closure that is not followed takes all that it has captured out of sight.
		x.escape(call.function)
	}
	for _, v := range append([]*value{call.this}, call.args...) {
		if isRaw(v) && !call.constructs {
			x.requireInvariants(call.node, v)
		}
	}
	agreed := x.requireContract(call, inline)
	x.checkFocused(call)
	if x.st == nil {
		return x.undefined()
	}
	var result *value
	if inline {
		if !target.checked {
			x.requireInvariants(call.node, nil)
		}
		result = x.inline(target, call)
		if x.st != nil && result.own == nil && result.Kinds.Meets(scalar.Reference) && result.typ != resultType && !typing.IsTop(resultType) {
			// Executing the callee must not tell less than its signature does.
			returned := x.b.BoolVar("returned")
			x.assume(returned)
			x.noteTest(result, typeTest{passed: x.b.And(returned, x.has(result, x.Types.Kinds(resultType))), typ: resultType})
		}
		if x.annotated && !target.checked {
			result = x.heldByCallee(result, resultType)
		}
	} else {
		x.summarize(call, target, agreed)
		result = x.unknown(resultType)
	}
	if resultType != nil && resultType.Flags()&checker.TypeFlagsNever != 0 && call.signature != nil && isDeclaredNever(call.signature) {
		x.st = nil
	}
	if x.st == nil {
		return x.undefined()
	}
	result = x.assumeContract(agreed, call, result, inline)
	x.assumeGuard(call, result)
	return result
}

// isDeclaredNever tells a function that does not return from one whose type argument happens to be `never`.
func isDeclaredNever(signature *checker.Signature) bool {
	declaration := signature.Declaration()
	return declaration != nil && declaration.Type() != nil && declaration.Type().Kind == ast.KindNeverKeyword
}

// target returns the one function that a call runs, if it is known.
func (x *executor) target(call *invocation) *closure {
	if f := call.function; f.own != nil && f.own.closure != nil {
		c := f.own.closure
		if c.released && c.checked && x.running(c) == nil {
			// It is checked on its own, for any arguments, so this call only needs its result.
			unchecked := *c
			unchecked.checked, unchecked.believed = false, true
			return &unchecked
		}
		return c
	}
	if node := call.function.function; node != nil && len(call.targets) == 0 && node.Body() != nil {
		call.targets = []*ast.Node{node}
	}
	if len(call.targets) != 1 {
		return nil
	}
	x.Effects.Consult(call.targets[0])
	// Nothing is known of what a function that is reached only by name has captured.
	return &closure{fn: x.Program.Func(call.targets[0])}
}

// construct executes `new`.
func (x *executor) construct(call *invocation) *value {
	resultType := x.Types.GetReturnTypeOfSignature(call.signature)
	if len(call.targets) != 1 {
		call.this = x.undefined()
		return x.invokeAs(call, resultType)
	}
	class := call.targets[0]
	object := x.newInstance(call.node, class)
	object.own.class, object.typ, call.this = class, resultType, object
	if shape := x.Types.Traits(resultType).Shape; shape.Is(typing.Builtin) {
		object.shape = shape
	}
	object = x.invokeAs(call, nil)
	x.finish(call.this)
	if x.st == nil {
		return x.undefined()
	}
	x.assumeInvariants(call.this, class.Symbol())
	result := call.this.copy()
	result.refined = object.refined
	return result
}

// heldByCallee marks the literals in a result as having met its type's refinements, which the callee's own unit proves.
func (x *executor) heldByCallee(result *value, t *typing.Type) *value {
	if named := x.refinementsOf(t); named == nil || named.Named == nil || len(result.mayBe) == 0 {
		return result
	}
	for _, made := range result.mayBe {
		made.literal = false
	}
	if result.own != nil {
		result = result.copy()
		result.typ = t
	}
	return result
}
