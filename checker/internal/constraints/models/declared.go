package models

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func platformModels() map[string]model { return map[string]model{"heldKeys": (*libraryCall).heldKeys} }

// CallDeclared applies a contract that is not a standard one, to a call or to the read of a getter. Its caller
// sees to the signature's annotations and guards.
func (x *Library) CallDeclared(call *symbolic.Call, t *typing.Type) *symbolic.Value {
	contract := call.Declared
	c := &libraryCall{Library: x, Call: call, in: call.Instr, contract: contract}
	for position, v := range call.Args {
		if contract.Retains(contract.NameAt(position)) {
			x.Escape(v)
		}
	}
	if contract.Retains("this") {
		x.Escape(call.This)
	}
	c.before = x.State.Heap
	// The callback may run before the changes, or after them.
	if c.applyDeclaredChanges(); contract.Callback != "" {
		c.runCallback()
		c.applyDeclaredChanges()
	}
	var result *symbolic.Value
	switch traits := x.Types.Traits(t); {
	case x.State == nil:
		return x.Undefined()
	case contract.Model != "":
		result = models[contract.Model](c)
	case contract.Result != nil:
		result = x.refine.Expr(contract.Result, c.scope(nil))
	case contract.Fresh && traits.Kinds == scalar.Object && traits.Shape == typing.Array && traits.MinLength == 0:
		result = x.NewArray(c.Node, x.FreshLength(), nil)
	case contract.Fresh && traits.Kinds == scalar.Object && traits.Shape != typing.Array:
		result = c.newObject(t)
	default:
		result = x.UnknownFrom(call.Function, t)
	}
	c.assumeEnsured(result)
	return x.Narrowed(result)
}

func (c *libraryCall) applyDeclaredChanges() {
	var changes []symbolic.Change
	for _, changed := range effects.PlatformChanges(c.contract) {
		changes = append(changes, symbolic.Change{Change: changed})
	}
	c.Clobber(c.Node, changes)
	c.applyChanges()
}

func (c *libraryCall) assumeEnsured(result *symbolic.Value) {
	for _, predicate := range c.contract.Ensures {
		if c.State != nil {
			c.Assume(c.refine.Truth(predicate, c.scope(result), refine.Assuming))
		}
	}
}

// AssumeProperty assumes what its contract says of the value of a property.
func (x *Library) AssumeProperty(contract *library.Contract, at *ast.Node, object, v *symbolic.Value) *symbolic.Value {
	if contract == nil || x.State == nil || object.IsDubious() {
		return v
	}
	c := &libraryCall{Library: x, Call: &symbolic.Call{Node: at, This: object}, contract: contract, before: x.State.Heap}
	c.assumeEnsured(v)
	return x.Narrowed(v)
}

// AssumePassed assumes what a contract says of the arguments of a function that nothing else can call, as in
// `new ResizeObserver(([entry]) => ...)`.
func (x *Library) AssumePassed(f *symbolic.Frame) {
	function := f.Func.Node
	if function.Kind != ast.KindArrowFunction && (function.Kind != ast.KindFunctionExpression || function.Name() != nil) {
		return
	}
	argument := ir.Outermost(function)
	contract := x.Effects.DeclaredContract(argument.Parent)
	if contract == nil || contract.Passes == nil {
		return
	}
	position, arguments := contract.Position(contract.Passes.Function), argument.Parent.Arguments()
	if position < 0 || position >= len(arguments) || arguments[position] != argument {
		return
	}
	scope := &symbolic.Scope{Names: map[string]*symbolic.Value{}}
	for _, earlier := range arguments[:position] {
		if earlier.Kind == ast.KindSpreadElement {
			return
		}
	}
	for i, name := range contract.Passes.Params {
		scope.Names[name] = x.Argument(f, i)
	}
	x.Assume(x.refine.Truth(contract.Passes.Predicate, scope, refine.Assuming))
}

// heldKeys makes an array of the keys that the receiver holds now.
func (c *libraryCall) heldKeys() *symbolic.Value {
	length, from := c.FreshLength(), symbolic.FunctionKey{Name: "key", About: c.Tick()}
	return c.NewArray(c.Node, length, func(at symbolic.Location) *symbolic.Value {
		key := symbolic.Plain(c.Enc.Of(scalar.String, c.Apply(from, logic.Int, at.Key.Payload)))
		c.Assume(c.B.Implies(c.InRange(at.Key, length), c.Holds(c.This, key)))
		return key
	})
}
