package constraints

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// frame is one activation of a function.
type frame struct {
	fn *ir.Func
	// closure is what was called, and outer the frame that called it.
	closure *closure
	outer   *frame
	// owner is the executor in whose states the frame's slots lie.
	owner *executor
	// checked says that the function's obligations are collected. A function that is only inlined
	// for its result has them collected in its own unit.
	checked bool
	// caller is the call that entered a focused unit.
	caller *ast.Node
	depth  int

	values []*value
	this   *value
	args   []*value
	// more says that arguments may follow those in args.
	more bool
	// given is how many arguments there certainly are, where there may be more.
	given int
	// count is the number of arguments, once it has been asked for.
	count *logic.Term
	// unseenCaller says that the frame stands for every call that its signature allows.
	unseenCaller bool

	bindings map[*ir.Var]binding
	slots    map[any]int
	// exposed holds the constants that an escaped closure uses, which are not yet bound.
	exposed map[*ir.Var]bool
	jumps   map[*ir.Instr][]arrival

	contract *contract
	// overload is the signature under which the body is being checked, if it has several.
	overload *ast.Node
	// recursion is the head that calls of the function from within itself go back to.
	recursion *head
}

// binding is a constant's value, or the object that holds a shared variable.
type binding struct {
	value *value
	time  int
}

// slotOwner is a variable, or a reference whose last value is remembered, in a frame.
type slotOwner struct {
	frame *frame
	key   any
}

// closure is a function with the place where it was made.
type closure struct {
	fn *ir.Func
	// value is nil for a function that is reached only by name.
	value    *value
	frame    *frame
	creation *state
	time     int
	checked  bool
	// believed says that its obligations are not collected here, but in another run of the same unit.
	believed bool
	// expected is the refined function type that the closure was written to have.
	expected refined
	// released says that unseen code may call it, and called that seen code does.
	released, called bool
}

func (x *executor) slotOf(f *frame, key any) int {
	slot, known := f.slots[key]
	if !known {
		if f.slots == nil {
			f.slots = map[any]int{}
		}
		slot = len(x.slots)
		f.slots[key], x.slots = slot, append(x.slots, slotOwner{f, key})
	}
	return slot
}

func (f *frame) bind(v *ir.Var, to *value, time int) {
	if f.bindings == nil {
		f.bindings = map[*ir.Var]binding{}
	}
	f.bindings[v] = binding{to, time}
}

// constants returns the values that were bound before a time, latest first.
func (f *frame) constants(before int) []*value {
	var values []*value
	for _, b := range slices.SortedFunc(maps.Values(f.bindings), func(a, b binding) int { return b.time - a.time }) {
		if b.time < before {
			values = append(values, b.value)
		}
	}
	return values
}

// home returns the frame that declares a variable, as seen from f. If that frame belongs to an
// earlier execution, it also returns the closure that was made there.
func (x *executor) home(f *frame, v *ir.Var) (home *frame, through *closure) {
	if v.Module {
		for f.outer != nil && f.outer.fn != nil {
			f = f.outer
		}
	}
	for f != nil && f.fn != nil {
		if f.fn.Node == v.Owner {
			return f, through
		}
		if f.closure == nil {
			break
		}
		if parent := f.closure.frame; parent != nil && parent.owner != x {
			through = f.closure
		}
		f = f.closure.frame
	}
	return nil, nil
}

// bound returns what a variable's frame has bound to it, or nil. A closure that runs later sees only what was bound when it was made.
func (x *executor) bound(f *frame, v *ir.Var) *value {
	if home, through := x.home(f, v); home != nil {
		if b := home.bindings[v]; through == nil || b.time < through.time {
			return b.value
		}
	}
	return nil
}

// lookup returns a variable's value, as seen from a frame.
func (x *executor) lookup(f *frame, v *ir.Var) *value {
	usage := v.Usage()
	switch {
	case usage.Volatile && x.Types.IsLibrary(v.Declaration):
		return x.moduleValue(f, v)
	case usage.Volatile:
	case usage.Shared:
		return x.read(x.cell(f, v))
	case usage.Reassigned:
		home, through := x.home(f, v)
		if home == nil {
			break
		}
		slot, known := home.slots[v]
		if known && through == nil && x.st.slot(slot) != nil {
			return x.narrowed(x.st.slot(slot))
		}
		if known && through != nil && v.SettledBefore(through.fn.Node) && through.creation.slot(slot) != nil {
			return x.narrowed(through.creation.slot(slot))
		}
	case v.Module:
		return x.moduleValue(f, v)
	default:
		if bound := x.bound(f, v); bound != nil {
			return x.narrowed(bound)
		}
	}
	return x.unknownVariable(f, v)
}

// unknownVariable returns what a variable's declaration alone says of its value.
func (x *executor) unknownVariable(f *frame, v *ir.Var) *value {
	if v.Declaration == nil {
		return x.unknown(nil)
	}
	result := x.unknown(x.Types.Declared(v.Declaration))
	result.born = always
	if initializer := v.Initializer(); initializer != nil && v.Module && (initializer.Body() != nil || ast.IsClassLike(initializer)) {
		result = result.with(func(e *extras) { e.function = initializer })
	}
	result = x.assumeDeclared(result, v, f)
	if startsUndefined(v) || !v.Module && len(x.missSources(v)) > 0 {
		return x.choose(x.b.BoolVar("assigned"), result, x.undefined())
	}
	return result
}

// cell returns where a shared variable is kept: in an object of its frame, which escapes with the closures that use it.
func (x *executor) cell(f *frame, v *ir.Var) location {
	at := location{region: effects.Cell, cell: v, typ: x.Types.Declared(v.Declaration)}
	if v.Module {
		x.Effects.Consult(v.Declaration)
		at.object = &value{Value: x.enc.Of(scalar.Object, x.b.Int(0)), born: 1, extras: noExtras}
	} else if at.object = x.bound(f, v); at.object == nil {
		at.object = &value{Value: x.enc.Fresh("cell", scalar.Object), born: always, extras: noExtras}
	}
	return at
}

func (x *executor) load(in *ir.Instr) *value {
	v := x.lookup(x.frame, in.Var)
	if declaration := in.Var.Declaration; x.annotated && declaration != nil && declaration.Kind == ast.KindVariableDeclaration &&
		x.Specs.Declared(declaration).MentionsLength() && !startsUndefined(in.Var) {
		v = x.assumeRefined(v, refined{x.Specs.Declared(declaration), &scope{frame: x.frame, lasting: true}})
	}
	if in.Node != nil && x.checking() {
		x.requireTested(in, v)
		x.requireCalledInSight(in.Node, v)
		return x.checkNarrowing(in, v)
	}
	return v
}

func (x *executor) store(in *ir.Instr) {
	v, usage, f := in.Var, in.Var.Usage(), x.frame
	stored := x.arg(in, 0)
	if v.Declaration != nil {
		stored = x.asDeclared(in, stored)
		x.remember(in, stored)
	}
	if usage.Reassigned && usage.Captured || f.exposed[v] || v.Module && (usage.Captured || usage.Exported) && !isFunction(stored) {
		x.escape(stored)
	}
	switch {
	case x.st == nil, usage.Volatile:
	case usage.Shared:
		if !v.Module && v.Owner == f.fn.Node && (in.Op == ir.Declare || f.bindings[v].value == nil && !x.mayRepeat(in)) {
			holder := x.allocate(v.Declaration, scalar.Object, 0, nil)
			if f.bind(v, holder, x.tick()); f.exposed[v] {
				x.escape(holder)
			}
		}
		x.noteWrite(v.Declaration, stored, nil)
		x.write(in.Node, x.cell(f, v), stored)
	case usage.Reassigned:
		x.st.setSlot(x.slotOf(f, v), stored)
		if v.Declaration != nil {
			x.mayThrow()
		}
	default:
		f.bind(v, stored, x.tick())
	}
}

// mayRepeat reports whether a `var` statement is not at the top of its function, and so may run twice or not at all.
func (x *executor) mayRepeat(in *ir.Instr) bool {
	statement := ast.FindAncestor(in.Node, ast.IsStatement)
	return statement.Kind != ast.KindVariableStatement || statement.Parent.Parent == nil || statement.Parent.Parent.Body() != statement.Parent
}

func isFunction(v *value) bool { return v.function != nil }

// asDeclared checks a value against its variable's written type, and returns it as the variable holds it.
func (x *executor) asDeclared(in *ir.Instr, stored *value) *value {
	declaration := in.Var.Declaration
	if declaration.Kind != ast.KindVariableDeclaration && declaration.Kind != ast.KindParameter && declaration.Kind != ast.KindBindingElement {
		return stored
	}
	if x.annotated {
		target := refined{x.Specs.Declared(declaration), &scope{frame: x.frame, heap: x.st.heap}}
		isEntry := in.Op == ir.Declare && declaration.Kind == ast.KindParameter && declaration.Initializer() == nil && x.frame.overload == nil
		if !isEntry && (in.Op != ir.Declare || !startsUndefined(in.Var)) {
			site := Site{verdict.Refinement, in.Source}
			if in.Source == nil {
				site.Node = in.Node
			}
			claim := Claim{Problem: Assigned, At: in.Node, Subject: in.Source, Name: in.Var.Name}
			x.give(stored, target, x.Types.Of(in.Source), x.Types.Declared(declaration), site, claim)
		}
		if declaration.Kind == ast.KindParameter && in.Op == ir.Declare {
			x.frame.contract.bindDefaulted(declaration, stored)
		}
		if !isEntry && declaration.Type() != nil && stored.refined.t != nil && stored.Kinds.Meets(scalar.Object) && !x.Types.IsReadonlyArray(x.Types.Declared(declaration)) && !typing.IsTop(x.Types.Declared(declaration)) {
			// The written type replaces the value's. If that loses something, it is reported at this alias.
			stored = stored.copy()
			stored.refined = refined{}
		}
		if !isEntry {
			stored = x.carrying(stored, target)
		}
	}
	// Through a wider type the object may be given contents that its first type does not allow.
	if stored.typ != nil && stored.Kinds.Meets(scalar.Object) && declaration.Kind == ast.KindVariableDeclaration && declaration.Type() != nil {
		if declared := x.Types.Declared(declaration); !typing.IsTop(declared) && declared != stored.typ && !declared.IsUnion() {
			stored = stored.copy()
			stored.typ = declared
		}
	}
	return stored
}
