package constraints

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// An instruction may run code that it does not show: an accessor behind a plain property, or the valueOf of an
// operand. It is still executed as a plain one, so it keeps all its obligations, and what the code may do is added.

func (x *executor) readMember(in *ir.Instr, plainly func(*ir.Instr) *symbolic.Value) *symbolic.Value {
	x.forgetComputed(in)
	v := x.rules.ReadUnfinished(in, plainly)
	if _, isHidden := x.hiddenAccessor(in); isHidden && x.State != nil {
		// That nobody writes a member says nothing of a getter behind it.
		if member := x.Types.Member(x.Types.Subject(in.Node), accessedName(in)); x.Effects.NeverChanges(member) && !x.Effects.IsImmutable(member) {
			v = x.Unknown(x.Types.GetTypeOfSymbol(member))
		}
	}
	v = x.rules.ReadNarrowed(in, v)
	x.runHiddenAccessor(in)
	return v
}

// forgetComputed makes a property's value fresh if a getter or the host may compute it.
func (x *executor) forgetComputed(in *ir.Instr) {
	callee, isHidden := x.hiddenAccessor(in)
	object, name := x.Arg(in, 0), accessedName(in)
	if !isHidden && (name == "" || !x.Effects.IsVolatile(x.Types.Property(in.Node, name))) {
		return
	}
	changes := []symbolic.Change{{Change: effects.Change{Region: effects.Property, Name: name, Initializes: true}, Object: object}}
	if last := x.State.Heap; callee.Repeatable && last != nil && len(last.Changes) > 0 && last.Changes[0].Change == changes[0].Change &&
		last.Changes[0].Object != nil && last.Changes[0].Object.Payload == object.Payload {
		// Nothing has happened since the last read.
		return
	}
	if name == "length" || name == "size" {
		changes = append(changes, symbolic.Change{Change: effects.Change{Region: effects.Length}, Object: object})
	}
	x.Clobber(in.Node, changes)
}

func accessedName(in *ir.Instr) (name string) {
	if in.Op == ir.GetIndex || in.Op == ir.SetIndex {
		name, _ = in.Args[1].Literal.(string)
		return name
	}
	return in.Name
}

// hiddenAccessor reports whether an accessor may stand behind a plain access. A literal that is made here has none,
// until it has been handed to something that may define one.
func (x *executor) hiddenAccessor(in *ir.Instr) (effects.Callee, bool) {
	callee, _ := x.Effects.Accessor(in)
	made := x.Arg(in, 0).Own
	return callee, callee.MayBeData && (made == nil || made.Class != nil || made.EscapedAt != 0)
}

// runHiddenAccessor comes after a read or a write.
func (x *executor) runHiddenAccessor(in *ir.Instr) {
	callee, isHidden := x.hiddenAccessor(in)
	if !isHidden || callee.Repeatable || x.State == nil {
		return
	}
	call, isWrite := &symbolic.Call{Node: in.Node, This: x.Arg(in, 0), Targets: callee.Accessors}, in.Op == ir.SetField || in.Op == ir.SetIndex
	if isWrite {
		call.Args = []*symbolic.Value{x.Arg(in, len(in.Args)-1)}
	}
	if x.mayRun(call); isWrite && x.State != nil {
		// A setter need not store what it is given.
		x.forgetComputed(in)
	}
}

// runImplicit comes before an operator or a call.
func (x *executor) runImplicit(in *ir.Instr) {
	if methods, complete := x.Effects.Implicit(in); len(methods) > 0 || !complete {
		if x.EscapeAll(x.Operands(in)); !complete {
			methods = nil
		}
		x.mayRun(&symbolic.Call{Node: in.Node, This: x.Unknown(nil), Args: []*symbolic.Value{x.UnknownArguments()}, Targets: methods})
	}
}

// mayRun applies the effects of a call that may not happen. With no targets, it is of code that cannot be seen.
func (x *executor) mayRun(call *symbolic.Call) {
	call.Function = x.Undefined()
	x.summarize(call, nil, nil)
}

// forgesInstanceOf reports whether `instanceof` may be answered by a Symbol.hasInstance of the program.
func (x *executor) forgesInstanceOf(in *ir.Instr) bool {
	methods, complete := x.Effects.Implicit(in)
	return len(methods) > 0 || !complete
}
