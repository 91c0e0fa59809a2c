package presumptions

import (
	"cmp"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// presumeOfSpread covers a literal or the attributes of an element, where tsc takes the copy of a T for a T.
func (f *Finder) presumeOfSpread(literal *ast.Node, add func(Presumption)) {
	var copied []*typing.Type
	earlier := map[string]*typing.Type{}
	for i, part := range literal.Properties() {
		if part.Kind != ast.KindSpreadAssignment && part.Kind != ast.KindJsxSpreadAttribute {
			if name := part.Name(); ast.IsIdentifier(name) || ast.IsStringLiteral(name) {
				earlier[name.Text()] = f.types.GetWidenedLiteralType(f.values.Declared(part))
			}
			if name := part.Name(); part.Kind == ast.KindPropertyAssignment && name.Kind == ast.KindComputedPropertyName && len(copied) == 0 && f.types.Of(name.Expression()).IsTypeParameter() {
				if first := literal.Properties()[0]; first.Kind == ast.KindSpreadAssignment && f.types.GetContextualType(literal, 0) == f.types.Of(first.Expression()) {
					add(Presumption{Kind: Keyed, Parameter: f.types.Of(name.Expression()), At: part, Given: []*typing.Type{f.types.Of(first.Expression()), f.views.ActualOf(part.Initializer())}})
				}
			}
			for _, parameter := range copied {
				if name := part.Name(); name.Kind == ast.KindComputedPropertyName && f.views.Annotated && typing.IsGeneric(f.types.Of(name.Expression())) {
					add(Presumption{Kind: Unrefined, Parameter: parameter, At: part, Path: access.PathOf(access.Any), Given: []*typing.Type{f.types.Of(name.Expression())}})
				}
				if name := part.Name(); name.Kind == ast.KindComputedPropertyName && part.Kind == ast.KindPropertyAssignment {
					add(Presumption{Patchable, parameter, part, access.PathOf(access.Any), []*typing.Type{f.types.Of(name.Expression()), f.views.ActualOf(part.Initializer())}, nil})
				}
				if name := part.Name(); ast.IsIdentifier(name) || ast.IsStringLiteral(name) {
					add(Presumption{Replaceable, parameter, part, access.PathOf(access.Named(name.Text())), []*typing.Type{f.views.Actual(valueOf(part), f.values.Declared(part))}, nil})
				}
			}
			continue
		}
		source := f.types.Of(part.Expression())
		f.presumeOfOverride(literal, part, source, earlier, func(p Presumption) {
			name, _ := p.Path.Split()
			if !slices.ContainsFunc(literal.Properties()[i:], func(later *ast.Node) bool { return later.Symbol() != nil && later.Symbol().Name == string(name) }) {
				add(p)
			}
		})
		for _, parameter := range copied {
			add(Presumption{Kind: Mergeable, Parameter: parameter, At: part, Given: []*typing.Type{source}})
		}
		if parameter := f.types.GenericIn(source); parameter != nil && f.GoesOnAsGeneric(literal) {
			if source == parameter {
				add(Presumption{Kind: Spreadable, Parameter: parameter, At: part})
			}
			add(Presumption{Kind: Copyable, Parameter: parameter, At: part})
			copied = append(copied, parameter)
		} else if source.Flags()&checker.TypeFlagsIndexedAccess != 0 && f.GoesOnAsGeneric(literal) {
			member := source.AsIndexedAccessType()
			add(Presumption{Kind: Copyable, Parameter: member.ObjectType(), At: part, Given: []*typing.Type{member.IndexType()}})
		}
	}
}

// presumeOfOverride covers a part of a merge that is a T, and may so replace any earlier member. It adds the part's own to those.
func (f *Finder) presumeOfOverride(merge, part *ast.Node, source *typing.Type, earlier map[string]*typing.Type, add func(Presumption)) {
	present := f.types.GetNonNullableType(source)
	if parameter := cmp.Or(typing.ParameterIn(source), typing.ParameterIn(unmapped(present, "Readonly", "Required", "Partial", "Omit"))); parameter != nil {
		expected := f.types.GetContextualType(merge, 0)
		for _, name := range slices.Sorted(maps.Keys(earlier)) {
			wanted := earlier[name]
			if expected != nil && !typing.IsGeneric(expected) && f.types.Member(expected, name) != nil {
				wanted = f.types.GetTypeOfSymbol(f.types.Member(expected, name))
			}
			// What the bound says of a member, the prover has compared.
			if f.types.Member(source, name) == nil && !f.isOmitted(present, name) && !typing.IsGeneric(wanted) && !ast.IsAssertionExpression(merge.Parent) {
				add(Presumption{Kind: Overriding, Parameter: parameter, At: part, Path: access.PathOf(access.Named(name)), Given: []*typing.Type{wanted, source}})
			}
		}
	} else if !typing.IsTop(source) {
		for _, member := range f.types.Fields(f.types.Core(source)) {
			earlier[member.Name] = f.types.GetTypeOfSymbol(member)
		}
	}
}

// HasGenericMembers reports whether a type requires members that its caller chooses.
func (f *Finder) HasGenericMembers(t *typing.Type) bool {
	return typing.IsGeneric(t) || f.types.GenericIn(t) != nil && !f.types.MakesOptional(f.types.GenericIn(t))
}

// unmapped returns the T of a type such as `Readonly<T>`, if its alias has one of some names, and otherwise the type itself.
func unmapped(t *typing.Type, aliases ...string) *typing.Type {
	for t.Alias() != nil && slices.Contains(aliases, t.Alias().Symbol().Name) && len(t.Alias().TypeArguments()) > 0 {
		t = t.Alias().TypeArguments()[0]
	}
	return t
}

// isOmitted reports whether a type is an `Omit` that leaves out a member.
func (f *Finder) isOmitted(t *typing.Type, name string) bool {
	t = unmapped(t, "Readonly", "Required", "Partial")
	return unmapped(t, "Omit") != t && (f.views.MayBeNamed(access.Key(name), t.Alias().TypeArguments()[len(t.Alias().TypeArguments())-1]) || f.isOmitted(t.Alias().TypeArguments()[0], name))
}

// GoesOnAsGeneric reports whether a literal keeps its generic type. A cast is the rule `cast`'s to prove.
func (f *Finder) GoesOnAsGeneric(literal *ast.Node) bool {
	if outer := literal.Parent; outer.Kind == ast.KindParenthesizedExpression || outer.Kind == ast.KindSatisfiesExpression || ast.IsConstAssertion(outer) {
		return f.GoesOnAsGeneric(outer)
	}
	expected := f.types.GetContextualType(literal, 0)
	return ir.Outermost(literal) == literal && (expected == nil || f.HasGenericMembers(f.types.Awaited(expected)))
}

// IsAssignedCopy reports whether a call is `Object.assign({}, t, ...)`, and its result keeps a generic type.
func (f *Finder) IsAssignedCopy(call *ir.Value) bool {
	return call.Node.Kind == ast.KindCallExpression && len(call.Arguments()) > 1 && call.Args[2].Op == ir.Object && f.values.LibraryCallee(call) == "assign" && f.GoesOnAsGeneric(call.Node)
}

// valueOf returns the expression of a literal's member, or nil if it is a method or the like.
func valueOf(part *ast.Node) *ast.Node {
	switch part.Kind {
	case ast.KindPropertyAssignment:
		return part.Initializer()
	case ast.KindShorthandPropertyAssignment:
		return part.Name()
	}
	return nil
}
