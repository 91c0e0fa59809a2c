package initialization

import (
	"cmp"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// referent is something that is tracked. The zero referent stands for anything that is not.
type referent struct {
	// function is a function or class, made in scope. Its object, if any, is its bound `this`.
	function *ast.Node
	scope    *activation
	object   *object
	// promise is the rest of an async function or a generator, of which this is the result.
	promise *task
	// wrapped says that a call need not run the function, as after `debounce`.
	wrapped bool
	// leading holds the arguments that `bind` has given it, or is nil.
	leading *[]value
}

// value lists what an instruction's result may be. It is nil if that is nothing tracked.
type value []referent

// object stands for all the objects that one literal, class or call makes.
type object struct {
	// node is where it is made, if that is known.
	node, class *ast.Node
	// members holds what it has under each name, under computedKey, and under "" as an element.
	members map[string]value
	// held is all that it holds, under any key.
	held value
	// holders has the objects that it was put into while it did not matter.
	holders   []*object
	accessors []accessor
	// shared marks one that may also be reached through values that are not tracked.
	shared bool
	// raw marks the object under construction.
	raw bool
	// adopted marks one that was made out of sight, and stands for whatever its fields hold too.
	adopted bool
}

// computedKey stands for any name of a member.
const computedKey = "\x00"

// placement says that a variable or an object has been given a function or an object.
type placement struct {
	place    any
	function *ast.Node
	object   *object
}

func (w *walker) notePlaced(place any, v value) {
	for _, r := range v {
		if w.matters(value{r}) {
			w.placements = append(w.placements, placement{place, r.function, r.object})
		}
	}
}

// maxReferents bounds a value. A function that is left out of a container has escaped, so it still runs as a task.
const maxReferents = 64

// or joins two values. If v is not set, it is nothing at all, and not something untracked.
func (v value) or(other value, isSet bool) value {
	if !isSet || v == nil && other == nil {
		return other
	}
	if v != nil && other != nil {
		return v.with(other)
	}
	if other == nil && slices.Contains(v, referent{}) {
		return v
	}
	var buffer [maxReferents + 2]referent
	joined := append(value(buffer[:0]), v...).add(other)
	if !slices.Contains(joined, referent{}) {
		joined = append(joined, referent{})
	}
	return joined.detached()
}

// with joins two values, and takes nil for nothing at all.
func (v value) with(other value) value {
	first := slices.IndexFunc(other, v.takes)
	if first < 0 {
		return v
	}
	var buffer [maxReferents + 2]referent
	return append(value(buffer[:0]), v...).add(other[first:]).detached()
}

func (v value) takes(r referent) bool {
	return (len(v) < maxReferents || r.isRaw()) && !slices.Contains(v, r)
}

// add is with, for a list that is being built and so may be changed.
func (v value) add(other value) value {
	for _, r := range other {
		if v.takes(r) {
			v = append(v, r)
		}
	}
	return v
}

// detached copies a list that has been built on the stack.
func (v value) detached() value {
	copied := make(value, len(v))
	copy(copied, v)
	return copied
}

func (r referent) isObject() bool { return r.object != nil && r.function == nil }

func (r referent) isFunction() bool { return r.function != nil }

func (r referent) isGenerator() bool { return r.promise != nil && r.object != nil }

func (r referent) isPromise() bool { return r.promise != nil && r.object == nil }

func (r referent) isRaw() bool { return r.isObject() && r.object.raw }

func (v value) isRaw() bool { return slices.ContainsFunc(v, referent.isRaw) }

// contents returns the objects that a value may be, with all that they hold.
func (v value) contents() value {
	if !slices.ContainsFunc(v, func(r referent) bool { return r.isObject() && !r.isRaw() }) {
		return nil
	}
	var buffer [maxReferents + 2]referent
	all := value(buffer[:0])
	for _, r := range v {
		if r.isObject() && !r.isRaw() {
			all = all.add(value{r, {}}).add(r.object.held)
		}
	}
	return all.detached()
}

// matters reports whether code that gets a value could reach something pending through it.
func (w *walker) matters(v value) bool {
	return slices.ContainsFunc(v, func(r referent) bool {
		return r.scope != nil || r.isGenerator() || r.leading != nil && slices.ContainsFunc(*r.leading, w.matters) ||
			r.function != nil && (w.sees(r.function) || w.namesAdopted(r.function) || w.mayDispatch(r.function)) ||
			r.object != nil && (r.object.class != nil || r.object.adopted || r.object.held != nil)
	})
}

func (w *walker) value(in *ir.Instr) value { return w.top().values[in] }

func (w *walker) objectAt(node *ast.Node) *object {
	if w.objects[node] == nil {
		w.objects[node] = &object{node: node, members: map[string]value{}}
	}
	return w.objects[node]
}

// evaluate does what an instruction does, other than to jump, and returns its result.
func (w *walker) evaluate(in *ir.Instr) value {
	a := w.top()
	w.callImplicitly(in)
	switch in.Op {
	case ir.Cast, ir.NonNull, ir.Flow:
		return w.value(in.Args[0])
	case ir.This:
		return a.task.this
	case ir.Param:
		return a.task.argument(int(in.Index))
	case ir.RestParams:
		return w.container(in.Node, a.task.argumentsFrom(int(in.Index)))
	case ir.Closure:
		return value{{function: in.Node, scope: a}}
	case ir.Class:
		return w.defineClass(in)
	case ir.Load:
		return w.load(in.Var)
	case ir.Declare:
		w.store(in.Var, in.Args[0])
	case ir.Store:
		if w.store(in.Var, in.Args[0]); !in.IsTemporary() {
			w.notePlaced(in.Var, w.value(in.Args[0]))
		}
	case ir.Array:
		return w.container(in.Node, slices.Concat(w.operands(in.Args)...))
	case ir.Object:
		return w.literal(in)
	case ir.Spread, ir.Unpack, ir.UnpackRest, ir.Next:
		return w.value(in.Args[0]).contents()
	case ir.GetField, ir.GetIndex:
		return w.member(in, ast.KindGetAccessor)
	case ir.SetField, ir.SetIndex:
		w.member(in, ast.KindSetAccessor)
		w.setMember(in)
	case ir.Call, ir.New:
		return w.call(in)
	case ir.Suspend:
		return w.suspend(in)
	case ir.Opaque, ir.Unknown:
		if in.IsObjectRest() {
			rest := value{{object: w.objectAt(in.Node)}}
			w.copyMembers(rest, w.copied(in.Args[0]))
			w.escape(w.value(in.Args[0]))
			return rest
		}
		if in.Node != nil && in.Node.Kind == ast.KindObjectLiteralExpression {
			return w.literal(in)
		}
		if in.Node != nil && in.Node.Kind == ast.KindMetaProperty && in.Node.Name().Text() == "target" {
			return classesOf(a.task.this)
		}
		w.escape(slices.Concat(w.operands(in.Args)...))
	}
	return nil
}

func (w *walker) literal(in *ir.Instr) value {
	made := value{{object: w.objectAt(in.Node)}}
	for pair := range slices.Chunk(in.Args, 2) {
		name := cmp.Or(constantName(pair[0]), computedKey)
		switch {
		case pair[1].Op == ir.Closure && ast.IsAccessor(pair[1].Node):
			w.define(made, name, pair[1].Node.Kind, w.value(pair[1]))
			continue
		case pair[0] == nil:
			name = ""
			w.copyMembers(made, w.copied(pair[1]))
		}
		w.put(made, name, w.value(pair[1]))
	}
	return made
}

// copyMembers gives some objects what others have under each name.
func (w *walker) copyMembers(targets, sources value) {
	for _, source := range sources {
		if source.isObject() && w.isThorough() {
			for _, name := range slices.Sorted(maps.Keys(source.object.members)) {
				w.hold(targets, name, source.object.members[name])
			}
		}
	}
}

func (w *walker) operands(instrs []*ir.Instr) (values []value) {
	for _, in := range instrs {
		values = append(values, w.value(in))
	}
	return values
}

// owner returns the activation that holds a variable, or nil.
func (w *walker) owner(v *ir.Var) *activation {
	for a := w.top(); a != nil; a = a.scope {
		if a.fn.Node == v.Owner {
			return a
		}
	}
	if w.root.fn.Node == v.Owner {
		return w.root
	}
	return nil
}

func (w *walker) load(v *ir.Var) value {
	if a := w.owner(v); a != nil && a.variables[v] != nil {
		return a.variables[v]
	}
	if function := functionIn(v.Declaration); function != nil && v.Initializer() != nil {
		return value{{function: function}}
	}
	return w.adopted[v]
}

// functionIn returns the function or class that a declaration is, or that its initializer spells out, or nil.
func functionIn(declaration *ast.Node) *ast.Node {
	if declaration == nil || declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return nil
	}
	switch declaration.Kind {
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration, ast.KindPropertyAssignment:
		if declaration.Initializer() != nil {
			declaration = ir.Innermost(declaration.Initializer())
		}
	}
	if ast.IsClassLike(declaration) || ast.IsFunctionLikeDeclaration(declaration) && declaration.Body() != nil {
		return declaration
	}
	return nil
}

func (w *walker) store(v *ir.Var, source *ir.Instr) {
	a, stored := w.owner(v), w.value(source)
	switch {
	case v.Declaration == nil && source.Literal != ir.Undefined{}:
		a.whenSet[v] = a.whenSet[v].or(w.now)
	case v.Declaration != nil && stored != nil && (v.Usage().Exported || v.Usage().Reassigned && v.Owner != w.top().fn.Node):
		w.escape(stored)
	}
	if a == nil && w.isThorough() && w.matters(stored) {
		w.adopted[v] = w.adopted[v].or(stored, true)
		clear(w.outcomes)
	}
	if a != nil && (stored != nil || v.Declaration == nil) {
		old, isSet := a.variables[v]
		a.variables[v] = old.or(stored, isSet || v.Declaration != nil && v.Usage().Reassigned)
	}
}

func (w *walker) container(node *ast.Node, held value) value {
	made := value{{object: w.objectAt(node)}}
	if held.isRaw() && w.stows != nil {
		w.stows(node)
	}
	w.put(made, "", held)
	return made
}

// put stores a value in the objects that a holder may be. A function can then be called by whoever gets one of those.
func (w *walker) put(holder value, name string, stored value) {
	w.escape(stored)
	w.hold(holder, name, stored)
}

func (w *walker) hold(holder value, name string, stored value) {
	if stored.isRaw() {
		stored = slices.DeleteFunc(slices.Clone(stored), referent.isRaw)
	}
	if len(stored) == 0 {
		return
	}
	if name == "" || name == computedKey || holder.isVague() {
		share(stored)
	}
	matters := w.matters(stored)
	for _, r := range holder {
		if !r.isObject() {
			continue
		}
		w.notePlaced(r.object, stored)
		old, isSet := r.object.members[name]
		if r.object.members[name] = old.or(stored, isSet); matters {
			r.object.gain(stored)
			continue
		}
		for _, part := range stored {
			if part.isObject() && !slices.Contains(part.object.holders, r.object) {
				part.object.holders = append(part.object.holders, r.object)
			}
		}
	}
}

// gain gives an object something that matters. From then on it matters to those that hold it.
func (o *object) gain(stored value) {
	holders := o.holders
	o.held, o.holders = o.held.or(stored, true), nil
	for _, holder := range holders {
		holder.gain(value{{object: o}})
	}
}

func (w *walker) setMember(in *ir.Instr) {
	holder, stored := w.value(in.Args[0]), w.value(in.Args[len(in.Args)-1])
	if w.hold(holder, cmp.Or(nameOf(in), computedKey), stored); !w.matters(stored) {
		return
	}
	clear(w.outcomes)
	if holder.isVague() && w.isThorough() {
		w.hold(w.aside(holder, w.holderOf(in)), cmp.Or(nameOf(in), computedKey), stored)
	}
	if field := w.Types.Property(in.Node, in.Name); field == nil || field.ValueDeclaration == nil || !w.isOnlyCalled(field.ValueDeclaration) {
		w.escape(stored)
	}
	if holder.isUnknown() {
		w.top().stored = w.top().stored.or(stored, true)
	}
}
