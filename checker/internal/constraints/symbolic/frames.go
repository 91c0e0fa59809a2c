package symbolic

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// SubjectType returns the type of the object of an access. Where tsc only knows `any`, the value may know better.
func (x *Machine) SubjectType(in *ir.Instr, object *Value) *typing.Type {
	return x.BetterType(x.Types.Subject(in.Node), object)
}

// BetterType picks between an expression's type and its value's.
func (x *Machine) BetterType(t *typing.Type, v *Value) *typing.Type {
	if v.Type != nil && (typing.IsAny(t) || x.UnderOverload() && x.Types.Traits(t).Shape == typing.Array && typing.IsAny(x.Types.Element(t, -1)) && v.Shape == typing.Array) {
		return v.Type
	}
	return t
}

// Receiver returns `this`.
func (x *Machine) Receiver() *Value {
	if x.Frame.This == nil {
		x.Frame.This = x.Unknown(nil)
	}
	return x.Narrowed(x.Frame.This)
}

// Call is a call of anything but the standard library.
type Call struct {
	// Node is where it happens. It is the call itself if Written is set.
	Node    *ast.Node
	Written bool
	// Function is what is called, and Targets the Funcs that it may be, if they are known.
	Function *Value
	Targets  []*ast.Node
	This     *Value
	Args     []*Value
	// Signature is the one that tsc chose, or nil.
	Signature *checker.Signature
	// Overridable is the method that is called unless it is overridden.
	Overridable *ast.Node
	Constructs  bool
	// Declared is its contract, if that is not a standard one. Instr is then the call or the read.
	Declared *library.Contract
	Instr    *ir.Instr
}

// release lets all that an escaping closure uses escape with it.
func (x *Machine) release(c *Closure) {
	c.Released = true
	captured, this := x.Program.Captures(c.Func)
	if this {
		x.Escape(c.Frame.This)
	}
	for _, v := range captured {
		home, _ := x.Home(c.Frame, v)
		if home == nil {
			continue
		}
		if home.Exposed == nil {
			home.Exposed = map[*ir.Var]bool{}
		}
		home.Exposed[v] = true
		x.Escape(home.Bindings[v].Value)
	}
}

// ArgumentNode returns the expression of an argument, if positions in the source and in the call agree.
func ArgumentNode(call *Call, position int) *ast.Node {
	if !call.Written {
		return nil
	}
	arguments := call.Node.Arguments()
	if position >= len(arguments) || slices.ContainsFunc(arguments[:position+1], ast.IsSpreadElement) {
		return nil
	}
	return arguments[position]
}

// Checking reports whether obligations are being collected: this is the unit's own code, in a real run.
func (x *Machine) Checking() bool { return x.Frame.Checked && x.Probing == 0 && x.State != nil }

// Believing reports whether this is the unit's own code, whose obligations another run collects.
func (x *Machine) Believing() bool {
	return x.Frame.Closure != nil && x.Frame.Closure.Believed && x.Probing == 0
}

func (x *Machine) UnderOverload() bool { return x.Frame.Overload != nil }

func HasSpread(args []*Value) bool {
	return slices.ContainsFunc(args, func(v *Value) bool { return v.Spread })
}

// Frame is one activation of a function.
type Frame struct {
	Func *ir.Func
	// Closure is what was called, and Outer the frame that called it.
	Closure *Closure
	Outer   *Frame
	// Owner is the machine in whose states the frame's slots lie.
	Owner *Machine
	// Checked says that the function's obligations are collected. A function that is only inlined
	// for its result has them collected in its own unit.
	Checked bool
	// Caller is the call that entered a focused unit.
	Caller *ast.Node
	Depth  int

	Values []*Value
	This   *Value
	Args   []*Value
	// More says that arguments may follow those in Args.
	More bool
	// Given is how many arguments there certainly are, where there may be more.
	Given int
	// count is the number of arguments, once it has been asked for.
	count *logic.Term
	// UnseenCaller says that the frame stands for every call that its signature allows.
	UnseenCaller bool

	Bindings map[*ir.Var]Binding
	Slots    map[any]int
	// Exposed holds the constants that an escaped closure uses, which are not yet bound.
	Exposed map[*ir.Var]bool
	Jumps   map[*ir.Instr][]Arrival

	// Result is the type of the result at the call that is executed in place, or nil.
	Result *typing.Type
	// Overload is the signature under which the body is being checked, if it has several.
	Overload *ast.Node
}

// Binding is a constant's value, or the object that holds a shared variable.
type Binding struct {
	Value *Value
	time  int
}

// Closure is a function with the place where it was made.
type Closure struct {
	Func *ir.Func
	// Value is nil for a function that is reached only by name.
	Value    *Value
	Frame    *Frame
	Creation *State
	Time     int
	Checked  bool
	// Believed says that its obligations are not collected here, but in another run of the same unit.
	Believed bool
	// Expected is the refined function type that the closure was written to have.
	Expected Refined
	// Released says that unseen code may call it, and Called that seen code does.
	Released, Called bool
}

// SlotOf returns the slot of the state that holds one of a frame's variables or references.
func (x *Machine) SlotOf(f *Frame, key any) int {
	slot, known := f.Slots[key]
	if !known {
		if f.Slots == nil {
			f.Slots = map[any]int{}
		}
		slot = len(x.Slots)
		f.Slots[key], x.Slots = slot, append(x.Slots, f)
	}
	return slot
}

func (f *Frame) Bind(v *ir.Var, to *Value, time int) {
	if f.Bindings == nil {
		f.Bindings = map[*ir.Var]Binding{}
	}
	f.Bindings[v] = Binding{to, time}
}

// Constants returns the values that were bound before a time, latest first.
func (f *Frame) Constants(before int) []*Value {
	var values []*Value
	for _, b := range slices.SortedFunc(maps.Values(f.Bindings), func(a, b Binding) int { return b.time - a.time }) {
		if b.time < before {
			values = append(values, b.Value)
		}
	}
	return values
}

// Home returns the frame that declares a variable, as seen from f. If that frame belongs to an
// earlier execution, it also returns the closure that was made there.
func (x *Machine) Home(f *Frame, v *ir.Var) (home *Frame, through *Closure) {
	if v.Module {
		for f != nil && f.Outer != nil && f.Outer.Func != nil {
			f = f.Outer
		}
	}
	for f != nil && f.Func != nil {
		if f.Func.Node == v.Owner {
			return f, through
		}
		if f.Closure == nil {
			break
		}
		if parent := f.Closure.Frame; parent != nil && parent.Owner != x {
			through = f.Closure
		}
		f = f.Closure.Frame
	}
	return nil, nil
}

// Bound returns what a variable's frame has bound to it, or nil. A closure that runs later sees only what was bound when it was made.
func (x *Machine) Bound(f *Frame, v *ir.Var) *Value {
	if home, through := x.Home(f, v); home != nil {
		if b := home.Bindings[v]; through == nil || b.time < through.Time {
			return b.Value
		}
	}
	return nil
}

// Arg returns the value of an instruction's operand, or nil if it has none there.
func (x *Machine) Arg(in *ir.Instr, i int) *Value {
	if in.Args[i] == nil {
		return nil
	}
	return x.Narrowed(x.Frame.Values[in.Args[i].ID])
}

func (x *Machine) Operands(in *ir.Instr) []*Value {
	values := make([]*Value, len(in.Args))
	for i := range values {
		values[i] = x.Arg(in, i)
	}
	return values
}
