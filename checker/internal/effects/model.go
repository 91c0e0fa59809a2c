package effects

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Ref is the object at a path in a value.
type Ref struct {
	Value *ir.Value
	Path  access.Path
}

// Flow says that the object at From may be at To afterwards. To is in the instruction's result, or in an operand that it writes.
type Flow struct {
	From, To Ref
	// Copies says that it is not that object which goes there but each of its members, under the same key.
	Copies bool
}

// Write is a change to an operand.
type Write struct {
	Object *ir.Value
	Key    access.Key
	// Index is the operand that gives the key, if one does.
	Index *ir.Value
	// Stored is what goes under the key. It has no Value if things are only moved or removed.
	Stored Ref
	// Copies says that each member of Stored goes under its own key.
	Copies bool
	// Blind says that tsc has not compared what is stored with the member's type.
	Blind bool
	// Deletes says that the member may be gone afterwards.
	Deletes bool
	// Changes is the same, in the prover's regions.
	Changes []Change
}

// Resizes reports whether the write may change an array's length, and whether it may lower it.
func (w *Write) Resizes() (resizes, shrinks bool) {
	i := slices.IndexFunc(w.Changes, func(c Change) bool { return c.Region == Length })
	return i >= 0, i >= 0 && !w.Changes[i].Grows
}

// Touches reports whether the write may be to the member under a key.
func (w *Write) Touches(key access.Key) bool {
	return w.Key.Overlaps(key) || w.Key == "length" && key.IsIndex()
}

// Operation is all that one instruction does with references.
type Operation struct {
	// Unknown says that it runs code that cannot be seen, other than through Calls. That may change anything
	// that has escaped, and put anything into the result.
	Unknown bool
	// Hosted says that it is taken from the library's entry for a function that a host declares for itself. Proofs do not rely on that.
	Hosted bool
	// Fresh says that the result is a new object, and Same that it is this operand.
	Fresh bool
	Same  *ir.Value
	// Shared says that the result may be any object at all. Otherwise Flows and Calls give all its sources.
	Shared bool
	// Flows are its reads and stores: `o.x` is a flow from that path in o to the result.
	Flows  []Flow
	Writes []Write
	Calls  []Invocation
	// Platform holds what it may change in any object of the DOM or of Node.
	Platform []Change
	// Keeps holds the operands that something may refer to afterwards, without writing them.
	Keeps []*ir.Value
	// Escapes holds the operands that go to code that cannot be seen, other than through Calls.
	Escapes []*ir.Value
}

var element = access.PathOf(access.Element)

// Operation says what an instruction does. Variables, parameters and `return` only move a value between
// instructions, which is for whoever follows it to do.
func (a *Analysis) Operation(v *ir.Value) (op Operation) {
	result := Ref{Value: v}
	switch v.Op {
	case ir.Unary, ir.Binary, ir.Template:
		a.implicit(&op, v)
	case ir.Const, ir.ArgumentCount, ir.NextKey,
		ir.Block, ir.Loop, ir.Try, ir.Jump, ir.JumpIf, ir.JumpUnless,
		ir.Load, ir.Store, ir.Declare, ir.Param, ir.This, ir.Return:
	case ir.Regexp, ir.Closure, ir.RestParams:
		op.Fresh = true
	case ir.Self:
		op.Shared = true
	case ir.Cast, ir.NonNull, ir.Flow:
		op.Same = v.Arg(0)
		op.flow(Ref{Value: op.Same}, result)
	case ir.GetField, ir.GetIndex, ir.SetField, ir.SetIndex, ir.Delete:
		a.access(&op, v)
	case ir.Array:
		op.Fresh = true
		for i, item := range v.Args {
			from := Ref{Value: v.Arg(i)}
			if item.Op == ir.Spread {
				from.Path = element
			}
			op.flow(from, Ref{v, element})
		}
	case ir.Object:
		a.literal(&op, v)
	case ir.Spread, ir.UnpackRest:
		op.Fresh = true
		a.iteration(&op, v, Ref{v, element})
	case ir.Unpack, ir.Next:
		a.iteration(&op, v, result)
	case ir.HasNext, ir.Close:
		a.iteration(&op, v, Ref{})
	case ir.Call, ir.New:
		a.call(&op, v)
		a.implicit(&op, v)
	case ir.Suspend:
		a.suspension(&op, v)
	case ir.Opaque, ir.Class, ir.Throw:
		a.opaque(&op, v)
	default:
		op.Unknown, op.Shared, op.Escapes = !a.DefersComponent(v.Instr), true, operands(v)
	}
	return op
}

// implicit adds the program's valueOf, toString and the like, which an instruction may call on an operand.
func (a *Analysis) implicit(op *Operation, v *ir.Value) {
	switch methods, complete := a.Implicit(v.Instr); {
	case !complete, len(methods) > 0 && v.Op == ir.Call:
		// A library call may run one on an element or a member, which is no operand.
		op.Unknown = true
	case len(methods) > 0:
		for _, operand := range operands(v) {
			if operand.Op != ir.Const {
				op.Calls = append(op.Calls, Invocation{Site: v, Callee: Callee{Functions: methods}, Receiver: operand})
			}
		}
	}
}

func (op *Operation) flow(from, to Ref) {
	if from.Value != nil && to.Value != nil && from.Value.Op != ir.Const {
		op.Flows = append(op.Flows, Flow{From: from, To: to})
	}
}

func operands(v *ir.Value) (values []*ir.Value) {
	for i, arg := range v.Args {
		if arg != nil {
			values = append(values, v.Arg(i))
		}
	}
	return values
}

// pathKey forgets a position, since `reverse` and the like move elements about.
func pathKey(key access.Key) access.Path {
	if key.Position() >= 0 {
		return element
	}
	return access.PathOf(key)
}

func (a *Analysis) access(op *Operation, v *ir.Value) {
	object, key := v.Arg(0), a.Values.KeyAccessed(v)
	member := Ref{object, pathKey(key)}
	var stored *ir.Value
	if v.Op == ir.SetField || v.Op == ir.SetIndex {
		stored = v.Arg(len(v.Args) - 1)
	}
	accessor, isAccessor := a.Accessor(v.Instr)
	if accessor.MayBeData {
		accessor.Functions = accessor.Accessors
	}
	if isAccessor {
		call := Invocation{Site: v, Callee: accessor, Receiver: object, Results: []Ref{{Value: v}}, Later: accessor.Declared != nil}
		if stored != nil {
			call.Arguments = []Argument{{From: Ref{Value: stored}}}
		}
		op.Calls = append(op.Calls, call)
	}
	// What may be an accessor may also be a plain member.
	if v.Op == ir.GetField || v.Op == ir.GetIndex {
		op.flow(member, Ref{Value: v})
		return
	}
	op.flow(Ref{Value: stored}, member)
	op.Writes = []Write{{Object: object, Key: key, Stored: Ref{Value: stored}, Deletes: v.Op == ir.Delete, Changes: a.Writes(v.Instr)}}
	if v.Op != ir.SetField {
		op.Writes[0].Index = v.Arg(1)
	}
}

func (a *Analysis) literal(op *Operation, v *ir.Value) {
	op.Fresh, op.Unknown = true, a.SpreadsAccessors(v.Instr)
	for i := 0; i < len(v.Args); i += 2 {
		value := Ref{Value: v.Arg(i + 1)}
		switch {
		case v.Args[i] == nil:
			op.Flows = append(op.Flows, Flow{From: value, To: Ref{Value: v}, Copies: true})
		case v.Args[i].Literal == "__proto__":
			op.Flows, op.Keeps = append(op.Flows, Flow{From: value, To: Ref{Value: v}, Copies: true}), append(op.Keeps, value.Value)
		default:
			op.flow(value, Ref{v, pathKey(a.Values.KeyOf(v.Arg(i)))})
		}
	}
}

// iteration covers an instruction that iterates over its first operand, and puts the items at a place.
func (a *Analysis) iteration(op *Operation, v *ir.Value, to Ref) {
	source := v.Arg(0)
	if source.Op != ir.RestParams && source.Op != ir.Array && !a.Iterated(v.Instr).Shape.Is(typing.Builtin) && !a.IteratesQuietly(v.Source, a.IteratedType(v.Instr)) &&
		(v.Op != ir.Close || len(source.Users) == 1) { // `const [] = source` does nothing else
		op.Unknown, op.Keeps = true, []*ir.Value{source}
	}
	if to.Value == nil {
		return
	}
	if item := v.Unpacked(); item != nil {
		op.flow(Ref{Value: item}, to)
		return
	}
	op.Flows = append(op.Flows, a.items(source, "", to)...)
}

// items returns the flows from a path in each item that a value yields. A Map yields new pairs of key and value.
func (a *Analysis) items(source *ir.Value, p access.Path, to Ref) (flows []Flow) {
	lists, tables := false, false
	for _, t := range a.Values.Types.Objects(a.Values.TypeOf(source)) {
		shape := a.types.Traits(t).Shape
		keyed := slices.Contains(a.Values.Types.Keys(t), access.MapKey)
		lists, tables = lists || !keyed, tables || keyed || !shape.Is(typing.Builtin)
	}
	if lists || !tables {
		flows = append(flows, Flow{From: Ref{source, element + p}, To: to})
	}
	if tables {
		if _, inPair := p.Split(); p == "" {
			to.Path += element
		} else {
			p = inPair
		}
		flows = append(flows, Flow{From: Ref{source, element + p}, To: to}, Flow{From: Ref{source, access.PathOf(access.MapKey) + p}, To: to})
	}
	return flows
}

// suspension covers `await`, `yield` and `using`. What runs while the function is suspended is no part of its call.
func (a *Analysis) suspension(op *Operation, v *ir.Value) {
	switch {
	case v.IsAwaitedItem():
		op.Unknown = true
		fallthrough
	case v.Node.Kind == ast.KindAwaitExpression:
		op.flow(Ref{Value: v.Arg(0)}, Ref{Value: v})
	case v.Node.Kind == ast.KindYieldExpression:
		op.Shared, op.Escapes = true, operands(v)
	default:
		// The end of the scope of `using span = enter()` calls a method of span.
		op.Unknown = v.Node.Kind != ast.KindForOfStatement || v.Node.Initializer().Flags&ast.NodeFlagsUsing != 0
	}
}

// opaque covers what the lowering only knows to run no code.
func (a *Analysis) opaque(op *Operation, v *ir.Value) {
	switch {
	case v.IsLiteral():
		a.literal(op, v)
	case v.Name == "target": // `(x) = v` stores v once more
	case v.IsObjectRest():
		op.Fresh, op.Unknown = true, a.RestRunsGetters(v.Instr)
		op.Flows = []Flow{{From: Ref{Value: v.Arg(0)}, To: Ref{Value: v}, Copies: true}}
	default:
		op.Shared, op.Escapes = true, operands(v)
	}
}
