package aliasing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// actual returns an operand of a write, with the instruction that takes it. For a parameter of the function which the object is
// handed to, that is the argument: `set(user, "name", "Ann")` is safe, whatever the parameters of `set` allow.
func (k *Checker) actual(h handover, u escape.Use, operand *ir.Value) (user, value *ir.Value) {
	call, parameter := h.call(), k.Escape.Constant(ir.Uncast(operand))
	if call == nil || u.At != call || u.Later || parameter == nil || parameter.Op != ir.Param || int(parameter.Index) >= len(call.Arguments()) ||
		!slices.Contains(k.Escape.Callees(call), parameter.Graph.Node) || k.isRecursive(parameter.Graph.Node) ||
		slices.ContainsFunc(call.Arguments(), func(in *ir.Instr) bool { return in.Op == ir.Spread }) {
		return u.Cause, operand
	}
	return call, call.Arg(int(parameter.Index) + 2)
}

// isRecursive reports whether a function names itself, and so may get other arguments than its caller's.
func (k *Checker) isRecursive(function *ast.Node) bool {
	for v := range k.Values.Graph(function).Values {
		if v.Op == ir.Call && slices.Contains(k.Escape.Callees(v), function) {
			return true
		}
	}
	return false
}

// mayName reports whether a write may be to the member under a key.
func (k *Checker) mayName(h handover, u escape.Use, key access.Key) bool {
	switch write := u.Write; {
	case !write.Touches(key):
		return false
	case write.Copies:
		// A `length` that is copied to an array cuts off its elements.
		return k.stored(h, u, views.View{}, key).Type != nil || key == access.Element && k.Types.IsArray(k.Values.TypeOf(write.Object)) && k.stored(h, u, views.View{}, "length").Type != nil
	case write.Index == nil || write.Key != access.Any:
		return true
	}
	return slices.ContainsFunc(k.Types.Constraint(k.Views.Operand(k.actual(h, u, u.Write.Index)).Type).Distributed(), func(index *typing.Type) bool {
		return k.Types.KeyOf(index).Overlaps(key)
	})
}

// stored returns the view of what a write puts under a key. It has no Type if nothing is put there.
func (k *Checker) stored(h handover, u escape.Use, object views.View, key access.Key) views.View {
	write := u.Write
	user, value := k.actual(h, u, write.Stored.Value)
	first, rest := write.Stored.Path.Split()
	if literal := write.Stored.Value; literal.Op == ir.Object && first == "value" && rest == "" {
		// The descriptor `{ value }` stores that operand.
		if i := slices.IndexFunc(literal.Args, func(key *ir.Instr) bool { return key != nil && key.Literal == "value" }); i%2 == 0 && !slices.Contains(literal.Args, nil) && literal.Args[i+1].Op == ir.Load {
			return k.Views.Operand(k.actual(h, u, literal.Arg(i+1)))
		}
	}
	if read := ir.Uncast(value); write.Index != nil && read.Op == ir.GetIndex && first == "" {
		// `a[key] = b[key]` takes each member from the member of the same name.
		if _, index := k.actual(h, u, write.Index); ir.SameReference(index, read.Arg(1)) {
			if member := k.Views.Member(k.Views.Operand(read, read.Arg(0)), key); member.Type != nil {
				return member
			}
		}
	}
	source := k.Views.Operand(user, value)
	if read := ir.Uncast(value); read.Op == ir.GetField && typing.IsAny(source.Type) && first == "" && ir.SameReference(read.Arg(0), write.Object) {
		return k.Views.Member(object, access.Named(read.Name)) // `o.error = o.message`
	}
	if !write.Copies && (first != access.Any || write.Index != nil) {
		return k.described(k.Views.At(source, write.Stored.Path), write.Stored.Path)
	}
	if write.Copies {
		source, rest = k.Views.At(source, write.Stored.Path), ""
	}
	if source.Type == nil || k.isOpen(source.Type) {
		return views.View{Type: k.Types.GetUnknownType()}
	}
	return k.described(k.Views.At(k.Views.Member(source, key), rest), rest)
}

// described returns the view of what a descriptor's getter gives, if that is what is at a path, and otherwise the view itself.
func (k *Checker) described(v views.View, p access.Path) views.View {
	if getter := k.Types.OnlySignature(v.Type); getter != nil && p == access.PathOf("get") {
		return views.View{Type: k.Types.GetReturnTypeOfSignature(getter)}
	}
	return v
}

// isOpen reports whether a type's objects may have members that it says nothing of, as with `object` or `Partial<T>`.
func (k *Checker) isOpen(t *typing.Type) bool {
	return k.Types.IsOpaque(t) && t.ObjectFlags()&checker.ObjectFlagsObjectLiteral == 0 || k.Types.IsKeylessMapping(t)
}

// fits reports whether what a write stores suits the old view's member.
func (k *Checker) fits(h handover, d views.Difference, u escape.Use) bool {
	wanted, stored := k.Views.Written(d.From, d.Key), k.stored(h, u, d.From, d.Key)
	suits := func(v views.View) bool {
		if d.Kind == views.Unrefined {
			return views.Implies(v.Spec, wanted.Spec)
		}
		return v.Type != nil && (typing.IsTop(wanted.Type) || !typing.IsAny(v.Type) && k.Types.IsTypeAssignableTo(v.Type, wanted.Type))
	}
	switch {
	case stored.Type == nil || suits(stored):
		return true
	case !u.Write.Blind && suits(k.Views.Written(k.Views.Operand(u.Cause, u.Write.Object), d.Key)):
		return true // the write is held to the member's type where it stands
	case h.generic && d.Kind == views.Wider && stored.Type.Flags()&checker.TypeFlagsIndexedAccess != 0:
		return true // `o[key] = value` with a `T[K]`, for which CheckKeyedArgument answers
	case h.generic && d.Kind == views.Wider && u.Write.Copies && k.Types.IsKeylessMapping(k.Views.Operand(u.Cause, u.Write.Stored.Value).Type):
		return true // it is reported where it stands
	case stored.Type.IsTypeParameter() && h.call() != nil:
		return k.otherArgumentsSuit(h, stored.Type, suits)
	}
	return false
}

// otherArgumentsSuit reports whether each value of a type parameter that a generic callee can get passes a test.
// It cannot make one up, so each comes from the call's other arguments.
func (k *Checker) otherArgumentsSuit(h handover, parameter *typing.Type, suits func(views.View) bool) bool {
	call := h.call()
	callee, variable := k.Views.Called(call), typing.Declaration(parameter.Symbol())
	switch {
	case callee == nil:
		return false
	case slices.Contains(callee.TypeParameters(), variable):
	case len(callee.TypeParameters()) == 1:
		variable = callee.TypeParameters()[0] // it is passed on to another generic function
	default:
		return false
	}
	parameters := k.Views.Specs.Signature(callee).Params
	for i := range call.Arguments() {
		declared := parameters[min(i, len(parameters)-1)].Type
		switch argument := call.Arg(i + 2); {
		case i == h.conversion.Position:
		case declared != nil && declared.Parameter == variable && argument.Op != ir.Spread:
			if !suits(k.Views.Operand(call, argument)) {
				return false
			}
		case declared.Yields(variable):
			return false
		}
	}
	return true
}

// isOwnElement reports whether a write stores a value that was read from the same collection.
func (k *Checker) isOwnElement(write *effects.Write) bool {
	isOwn := func(v *ir.Value) bool {
		if v = ir.Uncast(v); k.Escape.Constant(v) != nil {
			v = ir.Uncast(k.Escape.Constant(v))
		}
		op := k.Escape.Operation(v)
		return len(op.Flows) > 0 && !slices.ContainsFunc(op.Flows, func(flow effects.Flow) bool {
			return flow.To.Value == v && (flow.From.Path != access.PathOf(access.Element) || flow.To.Path != write.Stored.Path || !ir.SameReference(flow.From.Value, write.Object))
		})
	}
	return !write.Copies && !slices.ContainsFunc(write.Stored.Value.Sources(), func(v *ir.Value) bool { return !isOwn(v) })
}
