package presumptions

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// givesBack reports whether generic code may hand out a T again. What it does to its caller's own object, checkBound finds too.
func (f *Finder) givesBack(generic *ast.Node, parameter *typing.Type) bool {
	return ast.IsClassLike(generic) || typing.ParameterIn(f.types.Awaited(f.views.Result(generic).Type)) == parameter
}

// presumeOfValue covers all that is written in a T, which tsc holds only to the bound.
func (f *Finder) presumeOfValue(generic *ast.Node, v *ir.Value, add func(Presumption)) {
	t := f.values.TypeOf(v)
	if checker.IsTupleType(t) && len(t.TargetTupleType().ElementFlags()) == 1 && t.TargetTupleType().ElementFlags()[0]&checker.ElementFlagsVariable&^checker.ElementFlagsRest != 0 {
		t = f.types.GetTypeArguments(t)[0] // `[...T]`
	}
	parameter := typing.ParameterIn(t)
	if parameter == nil || f.types.IsOpaque(t) || typing.IsPrimitive(f.types.Constraint(t)) || v.Op == ir.Param && v.Graph.Node == generic && !f.givesBack(generic, parameter) {
		return
	}
	for _, u := range f.escape.OwnUses(v, "", escape.Deep|escape.Visible|escape.Exact) {
		// A subclass is no part of this code, since it has a type of its own for the object.
		isOwn := u.Kind == escape.Written && (generic.Contains(u.Cause.Graph.Node) || !ast.IsClassLike(generic) || ast.GetContainingClass(u.Cause.Graph.Node) == nil)
		if write := u.Write; isOwn && write.Stored.Value != nil && !write.Copies && write.Key != access.Any {
			add(Presumption{Replaceable, parameter, escape.NodeOf(u.Cause), u.Below + access.PathOf(write.Key), []*typing.Type{f.stored(u)}, nil})
		} else if isOwn && u.Below == "" && write.Stored.Value == nil && write.Key == access.Element && !write.Deletes {
			// A T may be a tuple, whose elements are then moved or lost.
			if _, shrinks := write.Resizes(); shrinks {
				add(Presumption{Kind: Shrinkable, Parameter: parameter, At: escape.NodeOf(u.Cause)})
			}
			add(Presumption{Uniform, parameter, escape.NodeOf(u.Cause), access.PathOf(access.Element), []*typing.Type{f.types.GetNumberType()}, nil})
		}
	}
}

// presumeOfWrite covers a `delete`, and a write under a generic key.
func (f *Finder) presumeOfWrite(generic *ast.Node, write *ir.Value, add func(Presumption)) {
	object := f.values.TypeOf(write.Arg(0))
	p := Presumption{Parameter: typing.ParameterIn(object), At: escape.NodeOf(write), Path: access.PathOf(f.values.KeyAccessed(write))}
	p.Given = []*typing.Type{f.values.TypeOf(write.Arg(1))}
	switch {
	case write.Op == ir.Delete && (f.givesBack(generic, p.Parameter) || f.isCopyThatGoesOn(write.Arg(0))):
		p.Kind = Deletable
		add(p)
	case write.Op == ir.SetIndex:
		add(Presumption{Kind: OneKey, Parameter: typing.ParameterIn(p.Given[0]), At: write.Node})
		if f.views.Annotated {
			add(Presumption{Kind: Unrefined, Parameter: f.types.DerivedFrom(object), At: p.At, Path: p.Path, Given: p.Given})
		}
		// What is done to the function's own argument is followed from its call.
		if key := typing.ParameterIn(p.Given[0]); key != nil && p.Parameter != nil && !ast.IsClassLike(generic) {
			if !generic.Contains(typing.Declaration(p.Parameter.Symbol())) && f.views.Annotated {
				add(Presumption{Kind: Unrefined, Parameter: p.Parameter, At: p.At, Path: p.Path, Given: p.Given})
			}
			add(Presumption{Kind: Settable, Parameter: p.Parameter, At: p.At, Path: p.Path, Given: p.Given})
		}
		if (p.Parameter == nil || views.IsThis(object)) && p.Given[0].IsTypeParameter() && ast.IsAssignmentExpression(p.At, true) {
			add(Presumption{Kind: Keyed, Parameter: p.Given[0], At: p.At, Given: []*typing.Type{f.types.Core(f.values.Narrowed(write.Arg(0))), f.views.Operand(write, write.Arg(2)).Type}})
		} else if p.Parameter != nil && p.Given[0].Flags()&checker.TypeFlagsIndex != 0 && !ast.IsClassLike(generic) {
			add(Presumption{Kind: Settable, Parameter: p.Parameter, At: p.At, Path: p.Path, Given: p.Given})
		}
		f.presumeOfOtherKey(p.At, write.Arg(1), write.Arg(2), add)
		stored := ir.Uncast(write.Arg(2))
		if item := stored.Unpacked(); item != nil {
			stored = item
		}
		if held := f.escape.Constant(stored); held != nil {
			stored = ir.Uncast(held)
		}
		if stored.Op == ir.GetIndex && !ir.SameReference(stored.Arg(1), write.Arg(1)) && typing.IsGeneric(p.Given[0]) || stored.Op == ir.Param && p.Given[0].Flags()&checker.TypeFlagsIndex != 0 {
			p.Kind = Uniform
			add(p)
		}
	}
}

// isCopyThatGoesOn reports whether an object is a literal in a variable, which is handed on under its generic type.
func (f *Finder) isCopyThatGoesOn(object *ir.Value) bool {
	if held := f.escape.Constant(object); object.Op != ir.Load || object.IsTemporary() || held == nil || !held.IsLiteral() {
		return false
	}
	return slices.ContainsFunc(object.Var.Usage().References, func(use *ast.Node) bool {
		how, _ := ir.UseOf(use)
		return how == ir.Passed && f.GoesOnAsGeneric(use)
	})
}

// presumeOfOtherKey covers a value that goes under one key and was read under another. tsc takes two keys of one type K for the same.
func (f *Finder) presumeOfOtherKey(at *ast.Node, key, value *ir.Value, add func(Presumption)) {
	if held := f.escape.Constant(ir.Uncast(value)); held != nil {
		value = held
	}
	if read, t := ir.Uncast(value), f.values.TypeOf(key); read.Op == ir.GetIndex && t.IsTypeParameter() && f.values.TypeOf(read.Arg(1)) == t && !ir.SameReference(read.Arg(1), key) &&
		key.Op == ir.Load && read.Args[1].Op == ir.Load && !typing.IsGeneric(f.values.TypeOf(read.Arg(0))) {
		add(Presumption{Kind: Uniform, Parameter: t, At: at, Path: access.PathOf(access.Any), Given: []*typing.Type{t, f.values.TypeOf(read.Arg(0))}})
	}
}

// presumeOfRead covers a member of a T that goes on without it.
func (f *Finder) presumeOfRead(read *ir.Value, add func(Presumption)) {
	object := f.values.TypeOf(read.Arg(0))
	parameter := cmp.Or(typing.ParameterIn(object), f.types.DerivedFrom(object))
	if parameter == nil || slices.ContainsFunc(read.Users, func(user *ir.Value) bool { return user.Op == ir.GetField || user.Op == ir.SetIndex }) {
		return
	}
	p := Presumption{Detachable, parameter, read.Node, access.PathOf(f.values.KeyAccessed(read)), []*typing.Type{f.types.GetStringType()}, nil}
	if read.Op == ir.GetIndex {
		// A loop over `keyof T` meets no method of a class.
		if p.Given[0] = f.values.TypeOf(read.Arg(1)); !p.Given[0].IsTypeParameter() {
			return
		}
	}
	add(p)
}

// presumeOfResult covers a T that is returned as a `Partial<T>`, and a value that is a `T["name"]` only by the bound.
func (f *Finder) presumeOfResult(exit *ir.Value, add func(Presumption)) {
	switch result := f.types.Awaited(f.views.Result(exit.Graph.Node).Type); {
	case f.types.IsKeylessMapping(result) && exit.Args[0].Op == ir.Load:
		add(Presumption{Kind: Shared, Parameter: typing.ParameterIn(f.values.TypeOf(exit.Arg(0))), At: exit.Node})
	case result.Flags()&checker.TypeFlagsIndexedAccess != 0 && !typing.IsGeneric(result.AsIndexedAccessType().IndexType()) && ir.Uncast(exit.Arg(0)).Op != ir.GetField && exit.Args[0].Op != ir.GetIndex && exit.Args[0].Op != ir.Cast:
		member := result.AsIndexedAccessType()
		add(Presumption{Replaceable, member.ObjectType(), exit.Node, access.PathOf(f.types.KeyOf(member.IndexType())), []*typing.Type{f.views.ActualOf(exit.Source)}, nil})
	}
}

// presumeOfTest covers a test that tells the members of a union such as `T | T[]` apart.
func (f *Finder) presumeOfTest(test, subject *ir.Value, kind Kind, add func(Presumption)) {
	t := f.values.TypeOf(subject)
	p := Presumption{Kind: kind, Parameter: typing.ParameterIn(t), At: test.Node}
	if p.Parameter != nil && t.IsUnion() && slices.ContainsFunc(t.Types(), func(member *typing.Type) bool { return !member.IsTypeParameter() && f.IsMistaken(p, member) }) {
		p.Given = t.Types()
		add(p)
	}
}

// IsMistaken reports whether some value of a type passes the test that a presumption is about.
func (f *Finder) IsMistaken(p Presumption, t *typing.Type) bool {
	switch p.Kind {
	case NoFunctionInUnion:
		return slices.ContainsFunc(f.types.Objects(t), f.types.TypeHasCallOrConstructSignatures)
	case NoKeyInUnion:
		return slices.ContainsFunc(f.types.Objects(t), func(object *typing.Type) bool {
			return f.types.Member(object, p.At.AsBinaryExpression().Left.Text()) != nil
		})
	case NoInstanceInUnion:
		prototype := f.types.Member(f.types.Of(p.At.AsBinaryExpression().Right), "prototype")
		return prototype != nil && slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
			return member.Symbol() != nil && f.types.Extends(member, f.types.GetTypeOfSymbol(prototype).Symbol())
		})
	}
	return f.types.IsArray(t) && t == f.types.Awaited(t)
}
