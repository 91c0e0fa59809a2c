package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// member runs the getter or setter of an access, and returns the function or other value that it reads.
func (w *walker) member(in *ir.Instr, kind ast.Kind) (result value) {
	holder, name := w.value(in.Args[0]), nameOf(in)
	given, isSure := w.runAccessors(holder, kind, func(other string) bool { return w.mayAccess(in, other) }, in.Node, w.value(in.Args[len(in.Args)-1]))
	if isSure {
		return given
	}
	if name != "" {
		result = w.memberNamed(in, name, kind)
	} else {
		result = w.memberUnderKey(in, kind)
	}
	if kind == ast.KindGetAccessor {
		if given = given.with(w.heldAside(in, name)); given != nil {
			return result.or(given, true)
		}
	}
	return result
}

// mayAccess reports whether an access may be of a member. For "", it reports whether that is any of several.
func (w *walker) mayAccess(access *ir.Instr, member string) bool {
	if name := nameOf(access); name != "" {
		return name == member
	}
	if member == "" || member == computedKey || access.Args[1].Node == nil {
		return true
	}
	names := w.namesOf(access.Args[1].Node)
	return names == nil || slices.Contains(names, member)
}

func (w *walker) memberUnderKey(in *ir.Instr, kind ast.Kind) value {
	holder := w.value(in.Args[0])
	result := holder.contents()
	if in.Args[1].Node == nil || !w.followsAll && !w.matters(holder) {
		return result
	}
	before := w.now
	for _, name := range w.namesOf(in.Args[1].Node) {
		result = result.or(w.memberNamed(in, name, kind), result != nil)
		w.now = before
	}
	return result
}

func (w *walker) memberNamed(in *ir.Instr, name string, kind ast.Kind) value {
	holder := w.value(in.Args[0])
	if stored := w.storedUnder(in, name); stored != nil {
		return stored
	}
	var symbol *ast.Symbol
	if t := w.actualType(holder); t != nil && !isOnSuper(in) {
		symbol = w.Types.Member(t, name)
	}
	if symbol == nil {
		symbol = w.Types.Property(in.Node, name)
	}
	if symbol == nil || in.Node.Kind == ast.KindParameter || in.Node.Kind == ast.KindPropertyDeclaration {
		return nil
	}
	if v := w.Program.Declared(w.Program.DeclarationOf(symbol)); v != nil {
		return w.load(v)
	}
	for _, declaration := range symbol.Declarations {
		switch function := functionIn(declaration); {
		case function == nil:
		case function.Kind == kind && (w.followsAll || w.sees(function) || w.matters(holder)):
			return w.invoke(&task{referent: referent{function: function}, this: holder, arguments: w.operands(in.Args[len(in.Args)-1:])}, in.Node, false)
		case !ast.IsAccessor(function):
			return value{{function: function}}
		}
	}
	if len(holder) == 1 && holder[0].isObject() && holder[0].object.adopted && kind == ast.KindGetAccessor && w.isContainer(w.Types.GetTypeOfSymbol(symbol)) {
		return w.adopt(in)
	}
	return nil
}

// storedUnder returns what has been put under a name into the objects of an access, or nil.
//
// A value may list dozens of objects, as the result of a library call does. Were all that those hold followed, each read would
// soon give everything. So past the first object, and under a key that only may be this name, only functions count,
// and objects of the type that is read.
func (w *walker) storedUnder(access *ir.Instr, name string) (stored value) {
	holder := w.value(access.Args[0])
	var possible value
	for i, r := range holder {
		switch {
		case !r.isObject():
			continue
		case i == slices.IndexFunc(holder, referent.isObject):
			stored = r.object.members[name]
		default:
			possible = append(possible, r.object.members[name]...)
		}
		if ir.IsNumericKey(name) {
			possible = append(possible, r.object.held...)
		} else if others := r.object.members[computedKey]; others != nil && (stored != nil || !typing.IsMethod(w.Types.Property(access.Node, name))) {
			possible = append(possible, others...)
		}
	}
	if possible = slices.DeleteFunc(possible, func(r referent) bool {
		return !w.isThorough() || !r.isFunction() && !r.isGenerator() && (!w.matters(value{r}) || !w.mayBeSame(w.madeType(r), w.typeOf(access)))
	}); len(possible) > 0 {
		return value(nil).or(slices.Concat(stored, possible), true)
	}
	if stored == nil {
		return nil
	}
	return value(nil).or(stored, len(holder) > 1)
}

// actualType returns the type of the class or instance that a value is known to be, or nil. Its members may override those of the declared type.
func (w *walker) actualType(v value) *typing.Type {
	for _, r := range v {
		switch {
		case r.isObject() && r.object.class != nil:
			return w.instanceType(r.object.class)
		case r.function != nil && ast.IsClassLike(r.function) && len(v) == 1:
			return w.Types.GetTypeOfSymbol(w.Types.GetMergedSymbol(r.function.Symbol()))
		}
	}
	return nil
}

// methodsOf returns the functions that an object has under a name, as its own or from its class.
func (w *walker) methodsOf(r referent, name string) (methods value) {
	if name == "" {
		return nil
	}
	for _, member := range r.object.members[name] {
		if member.isFunction() {
			methods = append(methods, member)
		}
	}
	if r.object.class != nil && methods == nil {
		if method := functionIn(typing.Declaration(w.Types.Member(w.instanceType(r.object.class), name))); method != nil {
			return value{{function: method}}
		}
	}
	return methods
}

func classesOf(instances value) (classes value) {
	for _, r := range instances {
		if r.isObject() && r.object.class != nil {
			classes = append(classes, referent{function: r.object.class})
		}
	}
	return classes
}

func isOnSuper(access *ir.Instr) bool {
	return access.Args[0].Node != nil && access.Args[0].Node.Kind == ast.KindSuperKeyword
}

func (w *walker) hasClosure(v value) bool {
	return slices.ContainsFunc(v, func(r referent) bool { return r.function != nil && w.matters(value{r}) })
}

// adopt starts to track the object in a variable or field, once a method of it is handed a closure. In
// `bus.on(listener); bus.emit()`, the second call finds what the first has stored.
func (w *walker) adopt(place *ir.Instr) value {
	if place.Node == nil || place.Op != ir.Load && place.Op != ir.GetField {
		return nil
	}
	made := value{{object: w.objectAt(place.Node)}}
	made[0].object.adopted = true
	if place.Op == ir.GetField {
		w.hold(w.value(place.Args[0]), place.Name, made)
	} else if a := w.owner(place.Var); a != nil {
		a.variables[place.Var] = made
	} else {
		w.adopted[place.Var] = made
	}
	return made
}

// isUnknown reports whether a value lists nothing, other than stand-ins.
func (v value) isUnknown() bool {
	return v == nil || slices.ContainsFunc(v, referent.isStandIn) && !slices.ContainsFunc(v, func(r referent) bool { return r != referent{} && !r.isStandIn() })
}

func (w *walker) isContainer(t *typing.Type) bool {
	return w.Types.Traits(t).Shape.Is(typing.Array|typing.Collection) || w.Types.IsDictionary(t)
}

// namesAdopted reports whether a function uses an outer variable whose object is tracked.
func (w *walker) namesAdopted(function *ast.Node) bool {
	for v := range w.adopted {
		if slices.ContainsFunc(v.Usage().References, function.Contains) {
			return true
		}
	}
	return false
}
