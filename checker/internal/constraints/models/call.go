package models

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// libraryCall is a call of the standard library, while its contract is applied.
type libraryCall struct {
	*Library
	*symbolic.Call
	in       *ir.Instr
	contract *library.Contract
	// before is the heap when the call starts.
	before        *symbolic.Event
	scannedBefore *symbolic.ScanPosition
	// returned collects what the callback gives, for `map` and the like.
	returned []infer.Observation
	total    *symbolic.Value
	cycle    *infer.Shape
	// vague says that the result may hold what its type does not allow, whatever the arguments are.
	vague bool
}

// A model returns the result of a call, having applied its effects.
type model func(c *libraryCall) *symbolic.Value

var models map[string]model

func init() {
	models = map[string]model{}
	for _, group := range []map[string]model{mathModels(), arrayModels(), callbackModels(), collectionModels(), objectModels(), platformModels(), promiseModels(), regexpModels(), stringModels()} {
		for name, m := range group {
			models[name] = m
		}
	}
}

// Call executes a call of the standard library by its contract.
func (x *Library) Call(in *ir.Instr, call *symbolic.Call, contract *library.Contract) *symbolic.Value {
	c := &libraryCall{Library: x, Call: call, in: in, contract: contract, scannedBefore: x.Scanned}
	x.Scanned = nil
	c.requirePreconditions()
	c.requireIterable()
	if x.Effects.RunsUnseenCode(in, contract) {
		c.requireStored()
		x.EscapeAll(append([]*symbolic.Value{call.This}, call.Args...))
		x.RunUnseenCode(in.Node)
		return x.Unknown(c.resultType())
	}
	c.This = x.Shaped(c.This, c.thisType())
	c.requireStored()
	for position, v := range c.Args {
		if contract.Retains(contract.NameAt(position)) {
			x.Escape(v)
		}
	}
	if contract.Retains("this") && contract.Model == "" {
		x.Escape(c.This)
	}
	c.before = x.State.Heap
	apply := models[contract.Model]
	if apply == nil {
		apply = (*libraryCall).byClauses
	}
	result := c.doubted(apply(c))
	if c.assumeEnsured(result); x.State == nil {
		return x.Undefined()
	}
	x.infer.NoteResize(in, c.This)
	return x.Narrowed(result)
}

func (c *libraryCall) resultType() *typing.Type {
	if c.Signature == nil {
		return nil
	}
	return c.Types.GetReturnTypeOfSignature(c.Signature)
}

func (c *libraryCall) thisType() *typing.Type {
	if !c.Written || c.Constructs || !c.This.Kinds.Meets(scalar.Object) || !ast.IsAccessExpression(ir.Innermost(c.Node.Expression())) {
		return nil
	}
	return c.BetterType(c.Types.Subject(ir.Innermost(c.Node.Expression())), c.This)
}

// argument returns the argument at a position, which is undefined if it is missing.
func (c *libraryCall) argument(position int) *symbolic.Value {
	switch {
	case position < 0:
	case symbolic.HasSpread(c.Args[:min(position+1, len(c.Args))]):
		return c.Unknown(nil)
	case position < len(c.Args):
		return c.Args[position]
	}
	return c.Undefined()
}

func (c *libraryCall) argumentType(position int) *typing.Type {
	return c.BetterType(c.Types.Of(symbolic.ArgumentNode(c.Call, position)), c.argument(position))
}

func (c *libraryCall) operand(name string) *symbolic.Value {
	if name == "this" {
		return c.This
	}
	return c.argument(c.contract.Position(name))
}

func (c *libraryCall) TypeOf(v *symbolic.Value) *typing.Type {
	if v.Payload == c.This.Payload {
		return c.thisType()
	}
	if position := slices.IndexFunc(c.Args, func(arg *symbolic.Value) bool { return arg.Payload == v.Payload }); position >= 0 {
		return c.argumentType(position)
	}
	return v.Type
}

// restItems returns the arguments that the rest parameter takes.
func (c *libraryCall) restItems() []*symbolic.Value {
	return c.Args[min(len(c.contract.Params)-1, len(c.Args)):]
}

func (c *libraryCall) count(items []*symbolic.Value) *logic.Term {
	count := c.B.Int(0)
	for _, item := range items {
		if item.Spread {
			count = c.B.Add(count, c.Length(item, nil))
		} else {
			count = c.B.Add(count, c.B.Int(1))
		}
	}
	return count
}

// byClauses applies a contract that has no model.
func (c *libraryCall) byClauses() *symbolic.Value {
	c.runCallback()
	result := c.makeResult()
	c.applyChanges()
	return result
}

func (c *libraryCall) applyChanges() {
	var changes []symbolic.Change
	for _, changed := range effects.ChangesAt(c.in, c.contract) {
		changes = append(changes, symbolic.Change{Change: changed, Object: c.operand(c.contract.Changed)})
	}
	c.Clobber(c.Node, changes)
}

func (c *libraryCall) makeResult() *symbolic.Value {
	t := c.resultType()
	traits := c.Types.Traits(t)
	switch {
	case c.State == nil:
		return c.Undefined()
	case c.contract.Result != nil:
		return c.refine.Expr(c.contract.Result, c.scope(nil))
	case c.total != nil:
		return c.total
	case c.contract.Fresh && traits.Shape == typing.Array && c.contract.Copies != "":
		return c.CopyOf(c.Node, c.operand(c.contract.Copies), c.thisType(), c.FreshLength())
	case c.contract.Fresh && traits.Shape == typing.Array:
		return c.NewArray(c.Node, c.FreshLength(), nil)
	case c.contract.Fresh && traits.Kinds&^scalar.Nullish == scalar.Object:
		return c.newObject(t)
	case c.contract.Owner == "String" && !traits.Kinds.Meets(scalar.Reference) && c.contract.Callback == "":
		return c.determined(t)
	case c.contract.Name == "create":
		v := c.Unknown(t)
		c.Assume(c.Has(v, scalar.Object))
		return c.Restricted(v, scalar.Object)
	}
	return c.Unknown(t)
}

// newObject makes an object of which only the type is known.
func (c *libraryCall) newObject(t *typing.Type) *symbolic.Value {
	object := c.Allocate(c.Node, scalar.Object, c.Types.Traits(t).Shape&typing.Builtin, nil)
	if object.Shape != typing.Collection {
		object.Type = t
	}
	return object
}

// determined returns a result that is the same whenever the primitive arguments are.
func (c *libraryCall) determined(t *typing.Type) *symbolic.Value {
	args := []*logic.Term{c.This.Payload}
	for _, v := range c.Args {
		if v.Kinds.Meets(scalar.Reference) {
			return c.Unknown(t)
		}
		args = append(args, v.Tag, v.Payload)
	}
	return c.Applied(symbolic.FunctionKey{Name: c.contract.Name, About: len(args)}, c.Types.Kinds(t), args)
}

// Library applies the standard library's contracts during one run.
type Library struct {
	*heap.Heap
	sites   *sites.Finder
	record  *obligations.Recorder
	members *membership.Tester
	infer   *infer.Engine
	refine  *refine.Refiner
	call    Caller
	// lastMap is the latest call of `map` whose callback changed nothing.
	lastMap *libraryCall
}

// Caller calls a function value of some type.
type Caller func(at *ast.Node, function *symbolic.Value, t *typing.Type, args []*symbolic.Value) *symbolic.Value

// New returns the library of the run that a refiner serves.
func New(r *refine.Refiner, call Caller) *Library {
	return &Library{Heap: r.Heap, sites: r.Sites, record: r.Record, members: r.Members, infer: r.Infer, refine: r, call: call}
}
