package presumptions

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// tsc takes a `T["id"]`, a `keyof T` or a `Parameters<F>` for what that is of the bound. So each conversion to or from such a
// type, and each member read from one, is noted with its types. They are compared again with the arguments in their place.

func (f *Finder) presumeOfDependent(v *ir.Value, parameters []*typing.Type, isBounded bool, add func(Presumption)) {
	// note adds a presumption if its types depend on these parameters alone. A closure's own are chosen where that is called.
	note := func(kind Kind, at *ast.Node, p access.Path, given ...*typing.Type) {
		var found []*typing.Type
		for _, t := range given {
			found = append(found, f.types.DependsOn(t)...)
		}
		if len(found) > 0 && at != nil && !slices.ContainsFunc(found, func(t *typing.Type) bool { return !slices.Contains(parameters, t) }) {
			add(Presumption{Kind: kind, Parameter: found[0], At: at, Path: p, Given: given})
		}
	}
	switch {
	case v.Op == ir.NextKey:
		if f.isTakenForKey(v) {
			object := f.values.TypeOf(v.Arg(0))
			if parameter := typing.ParameterIn(object); parameter != nil {
				add(Presumption{Kind: TextKeys, Parameter: parameter, At: v.Node, Given: []*typing.Type{object}})
			} else {
				note(TextKeys, v.Node, "", object)
			}
		}
	case v.Node == nil:
	case v.Op == ir.Unpack:
		if f.isDependent(v.Arg(0)) && v.Node.Kind == ast.KindBindingElement && v.Node.Initializer() == nil {
			note(Present, v.Node, access.PathOf(access.Position(int(v.Index))), f.values.Narrowed(v.Arg(0)), f.values.TypeOf(v))
		}
	case v.Op == ir.GetField || v.Op == ir.GetIndex && v.Args[1].Op == ir.Const || v.Op == ir.Call && v.Args[0].Op != ir.GetField:
		if subject := v.Arg(0); f.isDependent(subject) && !ast.IsOptionalChain(v.Node) && !isTestedSomewhere(subject) {
			if v.Op == ir.Call {
				note(Present, subject.Node, "", f.values.Narrowed(subject))
			} else if !ir.IsTested(v.Node) && !isTestedSomewhere(v) {
				note(Present, v.Node, access.PathOf(f.values.KeyAccessed(v)), f.values.Narrowed(subject), f.values.Narrowed(v))
			}
		}
	}
	for i, in := range v.Args {
		if in == nil || in.Op == ir.Closure || in.Op == ir.Spread || in.Op == ir.Param || !isBounded && !f.isDependent(v.Arg(i)) {
			continue
		}
		target, reason := f.values.Classify(v, i)
		if reason != "" || target.Kind == conversions.Cast || target.Kind == conversions.Yield || target.Inferred && in.Op != ir.Const {
			continue
		}
		to, _ := f.values.To(&target)
		if typing.IsTop(to) || !f.isDependent(v.Arg(i)) && len(f.types.DependsOn(to)) == 0 {
			continue
		}
		for _, source := range v.Arg(i).Sources() {
			from := f.types.GetWidenedType(f.views.Operand(v, source).Type)
			if target.Kind == conversions.Result && v.Graph.Async {
				from = f.types.Awaited(from)
			}
			if isTestedSomewhere(source) {
				from = f.types.GetNonNullableType(from)
			}
			if from != to && !from.IsTypeParameter() && !typing.IsAny(from) && source.Op != ir.Param && f.types.IsTypeAssignableTo(from, to) &&
				(len(f.types.DependsOn(from)) > 0 || !f.mayComeFromGeneric(source, 0)) {
				note(Assignable, cmp.Or(v.Syntax(source), escape.NodeOf(v)), "", from, to)
			}
		}
	}
}

// isDependent reports whether a variable or an element has a type that is computed from a type parameter.
func (f *Finder) isDependent(v *ir.Value) bool {
	switch {
	case v.Node == nil, v.Op == ir.Load && v.IsTemporary():
		return false
	case v.Op == ir.GetIndex && !typing.IsGeneric(f.values.TypeOf(v.Arg(1))) && !f.isDependent(v.Arg(0)), v.Op != ir.Load && v.Op != ir.GetIndex:
		return false
	}
	t := f.values.TypeOf(v)
	return (typing.IsGeneric(t) || t.ObjectFlags()&checker.ObjectFlagsMapped != 0) && len(f.types.DependsOn(t)) > 0
}

// mayComeFromGeneric reports whether a value may have been found in a T. tsc gives `item.id` the bound's type, though it is a `T["id"]`.
func (f *Finder) mayComeFromGeneric(v *ir.Value, depth int) bool {
	some := func(values []*ir.Value) bool {
		return slices.ContainsFunc(values, func(v *ir.Value) bool { return f.mayComeFromGeneric(v, depth+1) })
	}
	switch {
	case v.Op == ir.Const, v.Op == ir.Unary, v.Op == ir.Binary, v.Op == ir.Template, v.Op == ir.This:
		return false
	case v.IsTemporary():
		return some(v.Sources())
	case v.Op == ir.Object && depth == 0:
		// A part that still has its generic type is compared by that.
		return slices.ContainsFunc(v.Args, func(in *ir.Instr) bool {
			return in != nil && !typing.IsGeneric(f.values.TypeOf(v.Graph.Of(in))) && f.mayComeFromGeneric(v.Graph.Of(in), 1)
		})
	case depth > maxRenamings, v.Op == ir.Closure, f.holdsGeneric(f.values.TypeOf(v)):
		return true
	case v.Op == ir.Load:
		declaration := v.Var.Declaration
		if declaration.Kind == ast.KindParameter && declaration.Type() == nil || declaration.Kind != ast.KindParameter && !v.Var.Module && !typing.IsPrimitive(f.values.TypeOf(v)) {
			return true // a callback's argument, or an object that the function fills
		}
		return !v.Var.Module && slices.ContainsFunc(f.effects.Mentions(v.Var), func(mention *ir.Value) bool {
			if mention.Op != ir.Load {
				return mention.Args[0].Op != ir.Param && f.mayComeFromGeneric(mention.Arg(0), depth+1)
			}
			// `options.includes(text)`, or `text === item.id`
			return slices.ContainsFunc(mention.Users, func(test *ir.Value) bool {
				return test.Op == ir.Call && test.Arg(1) != mention && f.holdsGeneric(f.values.TypeOf(test.Arg(1))) && f.values.LibraryCallee(test) != "" && len(f.escape.Operation(test).Writes) == 0 ||
					test.Op == ir.Binary && test.Name == "===" && depth < 2 && some([]*ir.Value{test.Arg(1 - slices.Index(test.Args, mention.Instr))})
			})
		})
	}
	var operands []*ir.Value
	for i, in := range v.Args {
		if in != nil {
			operands = append(operands, v.Arg(i))
		}
	}
	return some(operands)
}

// holdsGeneric reports whether a type is generic, or has a generic argument.
func (f *Finder) holdsGeneric(t *typing.Type) bool {
	return slices.ContainsFunc(t.Distributed(), func(t *typing.Type) bool {
		return typing.IsGeneric(t) || f.types.DerivedFrom(t) != nil ||
			t.ObjectFlags()&checker.ObjectFlagsReference != 0 && slices.ContainsFunc(f.types.GetTypeArguments(t), func(argument *typing.Type) bool { return typing.IsGeneric(argument) && !views.IsThis(argument) })
	})
}

// isTestedSomewhere reports whether a function tests the reference that a value is read from. Where the bound
// rules out undefined, such a test changes no type.
func isTestedSomewhere(v *ir.Value) bool {
	if v.Op == ir.Load && !v.IsTemporary() {
		return slices.ContainsFunc(v.Var.Usage().References, ir.IsTested)
	}
	if v.Node == nil || v.Op != ir.GetField && v.Op != ir.GetIndex {
		return false
	}
	for other := range v.Graph.Values {
		if other.Op == v.Op && other.Node != nil && ir.SameReference(other, v) && ast.IsExpression(other.Node) && ir.IsTested(other.Node) ||
			other.Op == ir.SetIndex && v.Op == ir.GetIndex && ir.SameReference(other.Arg(0), v.Arg(0)) && ir.SameReference(other.Arg(1), v.Arg(1)) && other.Precedes(v, nil) {
			return true
		}
	}
	return false
}

// isTakenForKey reports whether the variable of a `for in` goes on as a generic key, other than to a function that looks it up.
func (f *Finder) isTakenForKey(next *ir.Value) bool {
	if next.Node == nil || next.Node.Kind != ast.KindVariableDeclaration || !ast.IsIdentifier(next.Node.Name()) {
		return false
	}
	return slices.ContainsFunc(f.values.Program.Declared(next.Node).Usage().References, func(reference *ast.Node) bool {
		use, target := ir.UseOf(reference)
		if use != ir.Passed {
			return false
		}
		expected := f.types.GetContextualType(target, 0)
		return expected != nil && typing.IsGeneric(expected) && !f.types.IsTypeAssignableTo(expected, f.types.GetStringType())
	})
}

// passOnDependent takes over a callee's presumption, for the type parameters that its types still depend on.
func (f *Finder) passOnDependent(p Presumption, instance typing.Instance, add func(Presumption)) {
	p.Given, p.Parameter = slices.Clone(p.Given), nil
	for i, t := range p.Given {
		p.Given[i] = f.types.Apply(instance, t)
		if found := f.types.DependsOn(p.Given[i]); len(found) > 0 {
			p.Parameter = cmp.Or(p.Parameter, found[0])
		}
	}
	if p.Kind == TextKeys {
		p.Parameter = cmp.Or(p.Parameter, typing.ParameterIn(p.Given[0]))
	}
	add(p)
}
