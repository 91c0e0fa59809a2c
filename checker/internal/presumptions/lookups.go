package presumptions

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Lookup is what a presumption of the kind Closed is about.
type Lookup struct {
	Object, Key, Value *typing.Type
	// Indices lead from the type parameter to the type that matters, as the K in `T[K]` does.
	Indices []*typing.Type
	// IsReturned says that each call of the function answers for the read, as a site of its own.
	IsReturned bool
}

// presumeOfLookup covers a read under a generic key, and a call that makes one.
func (f *Finder) presumeOfLookup(v *ir.Value, add func(Presumption)) {
	var object, key *ir.Value
	if v.Op == ir.GetIndex {
		object, key = v.Arg(0), v.Arg(1)
	} else if !slices.ContainsFunc(v.Node.Arguments(), func(argument *ast.Node) bool { return typing.IsGeneric(f.types.ElementOrSelf(f.types.Of(argument))) }) {
		return
	} else if form := f.types.LookupFormOf(f.types.GetResolvedSignature(v.Node).Declaration()); form != nil && max(form.Key, form.Object) < len(v.Arguments()) {
		if key = v.Arg(form.Key + 2); form.Object >= 0 {
			object = v.Arg(form.Object + 2)
		}
	} else {
		return
	}
	l := Lookup{Object: f.types.GetNeverType(), Key: f.types.ElementOrSelf(f.values.TypeOf(key)), Value: f.types.GetNeverType()}
	if !typing.IsGeneric(l.Key) {
		return
	}
	if object != nil {
		l.Object = f.types.GetNonNullableType(f.values.TypeOf(object))
	}
	bound := f.types.Constraint(l.Object)
	// A read through an index signature is a site where it stands, and tsc has an optional member tested.
	if typing.IsAny(l.Object) || f.types.GetStringIndexType(f.types.Apparent(l.Object)) != nil || v.Op == ir.GetIndex && f.types.IsArray(bound) && f.types.KeyOf(l.Key).IsIndex() || f.types.MakesOptional(bound) {
		return
	}
	if alias := bound.Alias(); alias != nil && alias.Symbol().Name == "Record" && len(alias.TypeArguments()) == 2 {
		l.Value = alias.TypeArguments()[1]
	}
	l.IsReturned = f.isReturnedLookup(v, object, key)
	f.presumeClosed(l.Key, v.Node, l, add)
	f.presumeClosed(l.Object, v.Node, l, add)
}

// isReturnedLookup reports whether a read is the one that its function's signature speaks of, and only goes to the caller.
func (f *Finder) isReturnedLookup(read, object, key *ir.Value) bool {
	function := read.Graph.Node
	use, target := ir.UseOf(read.Node)
	if use != ir.Passed || target.Parent.Kind != ast.KindReturnStatement && target.Parent != function {
		return false
	}
	isParameter := func(v *ir.Value, position int) bool {
		return v != nil && v.Op == ir.Load && v.Var.Declaration == ir.Parameters(function)[position] && !v.Var.Usage().Reassigned
	}
	form := f.types.LookupFormOf(function)
	return form != nil && form.Direct && isParameter(key, form.Key) && (form.Object < 0 || isParameter(object, form.Object))
}

// presumeClosed adds a presumption for each type parameter that decides which keys a type is, or has.
func (f *Finder) presumeClosed(t *typing.Type, at *ast.Node, l Lookup, add func(Presumption)) {
	switch flags := t.Flags(); {
	case len(l.Indices) > maxRenamings:
	case t.IsTypeParameter():
		add(Presumption{Kind: Closed, Parameter: t, At: at, Path: access.PathOf(access.Position(len(l.Indices))), Lookup: &l})
		if bound := f.types.GetConstraintOfTypeParameter(t); bound != nil && bound.Flags()&checker.TypeFlagsIndex != 0 && bound.AsIndexType().Target() != t {
			f.presumeClosed(bound.AsIndexType().Target(), at, l, add)
		}
	case flags&checker.TypeFlagsIndex != 0:
		f.presumeClosed(t.AsIndexType().Target(), at, l, add)
	case flags&checker.TypeFlagsIndexedAccess != 0:
		l.Indices = append([]*typing.Type{t.AsIndexedAccessType().IndexType()}, l.Indices...)
		f.presumeClosed(t.AsIndexedAccessType().ObjectType(), at, l, add)
	case flags&checker.TypeFlagsUnionOrIntersection != 0:
		for _, member := range t.Types() {
			f.presumeClosed(member, at, l, add)
		}
	case flags&checker.TypeFlagsConditional != 0 && t.Alias() != nil, f.types.IsKeylessMapping(t) && t.Alias() != nil:
		// As in `Extract<keyof T, string>`, `Readonly<T>` and `Record<K, V>`.
		for _, argument := range t.Alias().TypeArguments()[:min(1, len(t.Alias().TypeArguments()))] {
			f.presumeClosed(argument, at, l, add)
		}
	}
}

// passOnLookup takes over a callee's presumption, for the type parameters in what the callee is given.
func (f *Finder) passOnLookup(p Presumption, instance typing.Instance, add func(Presumption)) {
	if l := p.Lookup; instance[p.Parameter] != nil && !l.IsReturned {
		passed := Lookup{Object: instance.Of(l.Object), Key: instance.Of(l.Key), Value: instance.Of(l.Value)}
		for _, index := range l.Indices {
			passed.Indices = append(passed.Indices, instance.Of(index))
		}
		f.presumeClosed(instance[p.Parameter], p.At, passed, add)
	}
}
