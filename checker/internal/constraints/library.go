package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// libraryCall is a call of the standard library, while its contract is applied.
type libraryCall struct {
	*executor
	*invocation
	in       *ir.Instr
	contract *library.Contract
	// before is the heap when the call starts.
	before        *event
	scannedBefore *scanPosition
	// returned collects what the callback gives, for `map` and the like.
	returned []observation
	total    *value
	cycle    *shape
}

// A model returns the result of a call, having applied its effects.
type model func(c *libraryCall) *value

var models map[string]model

func init() {
	models = map[string]model{}
	for _, group := range []map[string]model{mathModels(), arrayModels(), callbackModels(), collectionModels(), objectModels(), promiseModels(), regexpModels(), stringModels()} {
		for name, m := range group {
			models[name] = m
		}
	}
}

func (x *executor) callLibrary(in *ir.Instr, call *invocation, contract *library.Contract) *value {
	c := &libraryCall{executor: x, invocation: call, in: in, contract: contract, scannedBefore: x.scanned}
	x.scanned = nil
	if x.Effects.RunsUnseenCode(in, contract) {
		x.escapeAll(append([]*value{call.this}, call.args...))
		x.runUnseenCode(in.Node)
		return x.unknown(c.resultType())
	}
	c.this = x.shaped(c.this, c.thisType())
	c.requireStored()
	for position, v := range c.args {
		if contract.Retains(contract.NameAt(position)) {
			x.escape(v)
		}
	}
	if contract.Retains("this") && contract.Model == "" {
		x.escape(c.this)
	}
	c.before = x.st.heap
	apply := models[contract.Model]
	if apply == nil {
		apply = (*libraryCall).byClauses
	}
	result := apply(c)
	for _, predicate := range contract.Ensures {
		if x.st != nil {
			x.assume(x.truth(predicate, c.scope(result), assuming))
		}
	}
	if x.st == nil {
		return x.undefined()
	}
	x.noteResize(in, c.this)
	if shortest := x.shortestTuple(in); shortest > 0 {
		x.require(Site{verdict.Variance, in.Node}, x.b.Le(x.b.Int(int64(shortest)), c.size()), Claim{Problem: StillNarrowed, Subject: in.Args[1].Node, Type: c.thisType()})
	}
	return x.narrowed(result)
}

func (c *libraryCall) resultType() *typing.Type {
	if c.signature == nil {
		return nil
	}
	return c.Types.GetReturnTypeOfSignature(c.signature)
}

func (c *libraryCall) thisType() *typing.Type {
	if !c.written || c.constructs || !c.this.Kinds.Meets(scalar.Object) || !ast.IsAccessExpression(ir.Innermost(c.node.Expression())) {
		return nil
	}
	return c.betterType(c.Types.Subject(ir.Innermost(c.node.Expression())), c.this)
}

// argument returns the argument at a position, which is undefined if it is missing.
func (c *libraryCall) argument(position int) *value {
	switch {
	case position < 0:
	case hasSpread(c.args[:min(position+1, len(c.args))]):
		return c.unknown(nil)
	case position < len(c.args):
		return c.args[position]
	}
	return c.undefined()
}

func (c *libraryCall) argumentType(position int) *typing.Type {
	return c.betterType(c.Types.Of(argumentNode(c.invocation, position)), c.argument(position))
}

func (c *libraryCall) operand(name string) *value {
	if name == "this" {
		return c.this
	}
	return c.argument(c.contract.Position(name))
}

func (c *libraryCall) typeOfValue(v *value) *typing.Type {
	if v.Payload == c.this.Payload {
		return c.thisType()
	}
	if position := slices.IndexFunc(c.args, func(arg *value) bool { return arg.Payload == v.Payload }); position >= 0 {
		return c.argumentType(position)
	}
	return v.typ
}

func (c *libraryCall) scope(result *value) *scope {
	s := &scope{self: result, this: c.this, library: c, names: map[string]*value{}}
	for position, name := range c.contract.Params {
		if !c.contract.Rest || position < len(c.contract.Params)-1 {
			s.names[name] = c.argument(position)
		}
	}
	return s
}

// restItems returns the arguments that the rest parameter takes.
func (c *libraryCall) restItems() []*value {
	return c.args[min(len(c.contract.Params)-1, len(c.args)):]
}

func (c *libraryCall) count(items []*value) *logic.Term {
	count := c.b.Int(0)
	for _, item := range items {
		if item.spread {
			count = c.b.Add(count, c.length(item, nil))
		} else {
			count = c.b.Add(count, c.b.Int(1))
		}
	}
	return count
}

// byClauses applies a contract that has no model.
func (c *libraryCall) byClauses() *value {
	c.runCallback()
	result := c.makeResult()
	c.applyChanges()
	return result
}

func (c *libraryCall) applyChanges() {
	var changes []change
	for _, changed := range effects.LibraryChanges(c.contract) {
		changes = append(changes, change{Change: changed, object: c.operand(c.contract.Changed)})
	}
	c.clobber(c.node, changes)
}

func (c *libraryCall) makeResult() *value {
	t := c.resultType()
	traits := c.Types.Traits(t)
	switch {
	case c.st == nil:
		return c.undefined()
	case c.contract.Result != nil:
		return c.expr(c.contract.Result, c.scope(nil))
	case c.total != nil:
		return c.total
	case c.contract.Fresh && traits.Shape == typing.Array && c.contract.Copies != "":
		return c.copyOf(c.node, c.operand(c.contract.Copies), c.thisType(), c.freshLength())
	case c.contract.Fresh && traits.Shape == typing.Array:
		return c.newArray(c.node, c.freshLength(), nil)
	case c.contract.Fresh && traits.Kinds&^scalar.Nullish == scalar.Object:
		return c.newObject(t)
	case c.contract.Owner == "String" && !traits.Kinds.Meets(scalar.Reference) && c.contract.Callback == "":
		return c.determined(t)
	}
	return c.unknown(t)
}

// newObject makes an object of which only the type is known.
func (c *libraryCall) newObject(t *typing.Type) *value {
	object := c.allocate(c.node, scalar.Object, c.Types.Traits(t).Shape&typing.Builtin, nil)
	if object.shape != typing.Collection {
		object.typ = t
	}
	return object
}

// determined returns a result that is the same whenever the primitive arguments are.
func (c *libraryCall) determined(t *typing.Type) *value {
	args := []*logic.Term{c.this.Payload}
	for _, v := range c.args {
		if v.Kinds.Meets(scalar.Reference) {
			return c.unknown(t)
		}
		args = append(args, v.Tag, v.Payload)
	}
	return c.applied(functionKey{name: c.contract.Name, about: len(args)}, c.Types.Kinds(t), args)
}

// applied returns an uninterpreted function's value, of one of some kinds.
func (x *executor) applied(key functionKey, kinds scalar.Kinds, args []*logic.Term) *value {
	result := x.enc.Narrow(scalar.Value{Payload: x.apply(key, logic.Int, args...), Kinds: scalar.Any}, kinds)
	if result.Tag == nil {
		key.name += "\x00tag"
		result.Tag = x.apply(key, logic.Int, args...)
		x.assume(x.enc.Has(scalar.Value{Tag: result.Tag, Payload: result.Payload, Kinds: scalar.Any}, kinds))
	}
	return x.typed(result, nil, always)
}

// requireStored checks what a call puts into a refined array or collection, and the functions that it keeps.
func (c *libraryCall) requireStored() {
	if !c.annotated || !c.checking() {
		return
	}
	for position, v := range c.args {
		name, node := c.contract.NameAt(position), argumentNode(c.invocation, position)
		if !slices.Contains(c.contract.Keeps, name) {
			continue
		}
		site := Site{verdict.Refinement, node}
		if node == nil {
			site.Node = c.node
		}
		claim := Claim{Problem: Assigned, At: c.node, Subject: node}
		switch shape := c.shapeOf(c.this, c.thisType()); {
		case c.contract.Changed == "this" && shape == typing.Array && v.spread:
			c.at(c.st, func() {
				item, exists := c.anyElement(v, nil)
				c.assume(exists)
				c.requireElement(c.node, nil, c.this, c.thisType(), c.integer(c.b.IntVar("index")), item)
			})
		case c.contract.Changed == "this" && shape == typing.Array:
			c.requireElement(c.node, node, c.this, c.thisType(), c.integer(c.b.IntVar("index")), v)
		case c.signature != nil && !v.spread:
			for _, holder := range leavesOf(c.this) {
				target := refined{}
				if c.contract.Changed == "this" {
					target = holder.refined.argument(position)
				}
				c.give(v, target, c.Types.Of(node), c.Types.GetTypeAtPosition(c.signature, position), site, claim)
			}
		}
	}
}

// libraryFunction evaluates the functions that only contracts use.
func (x *executor) libraryFunction(e *spec.Expr, s *scope) (result *value) {
	b, c := x.b, s.library
	switch e.Text {
	case "old":
		x.assume(x.learned(func() {
			x.st.heap = c.before
			result = x.expr(e.Args[0], s)
		}))
		return result
	case "count":
		return x.integer(c.count(c.restItems()))
	}
	args := make([]*value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = x.expr(arg, s)
	}
	v := args[0]
	switch e.Text {
	case "min":
		return plain(x.enc.Min(x.enc.ToNumber(v.Value), x.enc.ToNumber(args[1].Value)))
	case "max":
		return plain(x.enc.Max(x.enc.ToNumber(v.Value), x.enc.ToNumber(args[1].Value)))
	case "pow":
		return x.binary("**", plain(x.enc.ToNumber(v.Value)), args[1])
	case "trunc":
		return plain(x.enc.Trunc(x.enc.ToNumber(v.Value)))
	case "isFinite":
		return x.boolean(x.has(v, scalar.Finite))
	case "isPosition":
		return x.boolean(x.has(v, scalar.Int|scalar.Undefined))
	case "position":
		n, zero := args[1].Payload, b.Int(0)
		fromEnd := b.Add(n, v.Payload)
		clamped := b.Ite(b.Lt(v.Payload, zero), b.Ite(b.Lt(fromEnd, zero), zero, fromEnd), b.Ite(b.Lt(n, v.Payload), n, v.Payload))
		return x.integer(b.Ite(x.has(v, scalar.Undefined), args[2].Payload, clamped))
	case "contains":
		return x.boolean(x.predicate("contains", nil, v.Payload, args[1].Payload))
	case "isList":
		return x.boolean(b.And(x.has(v, scalar.Object), b.Bool(x.shapeOf(v, c.typeOfValue(v)).Is(typing.Array|typing.Typed))))
	case "isBuffer":
		return x.boolean(b.Bool(x.Effects.IsBuffer(c.typeOfValue(v))))
	}
	panic("library.txt uses the unknown function " + e.Text)
}

func mathModels() map[string]model {
	unary := func(apply func(*scalar.Encoder, scalar.Value) scalar.Value) model {
		return func(c *libraryCall) *value { return plain(apply(c.enc, c.enc.ToNumber(c.argument(0).Value))) }
	}
	extreme := func(apply func(*scalar.Encoder, scalar.Value, scalar.Value) scalar.Value) model {
		return func(c *libraryCall) *value {
			if len(c.args) == 0 || hasSpread(c.args) {
				return c.unknown(c.resultType())
			}
			result := c.enc.ToNumber(c.args[0].Value)
			for _, next := range c.args[1:] {
				result = apply(c.enc, result, c.enc.ToNumber(next.Value))
			}
			return plain(result)
		}
	}
	return map[string]model{
		"floor": unary((*scalar.Encoder).Floor), "ceil": unary((*scalar.Encoder).Ceil), "trunc": unary((*scalar.Encoder).Trunc),
		"round": unary((*scalar.Encoder).Round), "abs": unary((*scalar.Encoder).Abs),
		"min": extreme((*scalar.Encoder).Min), "max": extreme((*scalar.Encoder).Max),
	}
}
