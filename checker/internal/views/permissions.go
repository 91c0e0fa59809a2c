package views

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// IsImmutable reports whether an annotation says that nobody writes the object.
func (v View) IsImmutable() bool {
	return v.Access() == rtype.Immutable || v.Access() == rtype.DeepImmutable
}

// IsReadOnly reports whether an annotation forbids all writes through the reference.
func (v View) IsReadOnly() bool { return v.IsImmutable() || v.Access() == rtype.ReadOnly }

// KeepsLength reports whether an annotation speaks of the length, and for longer than a moment.
func (v View) KeepsLength() bool { return v.Spec.MentionsLength() && (v.Invariant || v.Spec.Fixed) }

// IsFixed reports whether the view is of an array whose length must never change.
func (r *Resolver) IsFixed(v View) bool {
	return v.KeepsLength() && r.Types.IsArray(v.Type)
}

// IsReadOnlyField reports whether a member cannot be assigned through its type.
func (r *Resolver) IsReadOnlyField(property *ast.Symbol) bool {
	if property.CheckFlags&ast.CheckFlagsReadonly != 0 {
		return true
	}
	if property.CheckFlags&ast.CheckFlagsMapped != 0 {
		return false
	}
	// A spread's copy of a field keeps its declaration, but is no longer the field itself.
	return property.ValueDeclaration != nil && ast.HasSyntacticModifier(property.ValueDeclaration, ast.ModifierFlagsReadonly) || r.isImmutable(property)
}

func (r *Resolver) isImmutable(property *ast.Symbol) bool {
	return r.Specs.IsImmutableProperty(property) && !r.Types.IsLibrary(property.Declarations[0])
}

// IsImmutableField reports whether nobody writes the member under a key, once its object is shared.
func (r *Resolver) IsImmutableField(v View, key access.Key) bool {
	return v.Type != nil && r.isImmutable(r.Types.Field(v.Type, key))
}

// locksMethods reports whether a type is Readonly<T> or the like of an object with methods, which tsc leaves callable.
func (r *Resolver) locksMethods(t *typing.Type) bool {
	return t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && slices.ContainsFunc(r.Types.GetPropertiesOfType(t), func(property *ast.Symbol) bool {
		return typing.IsMethod(property) && property.CheckFlags&ast.CheckFlagsReadonly != 0
	})
}

// MayCallMethods reports whether a view lets its holder call methods of the user's, which may write.
func (r *Resolver) MayCallMethods(v View) bool {
	return !v.IsReadOnly() && slices.ContainsFunc(r.Types.Objects(v.Type), func(t *typing.Type) bool {
		return r.Types.Container(t) == typing.NoContainer && !r.locksMethods(t) && slices.ContainsFunc(r.Types.GetPropertiesOfType(t), typing.IsMethod)
	})
}

// MayWrite reports whether a view lets its holder write under a key without a cast.
func (r *Resolver) MayWrite(v View, key access.Key) bool {
	return !v.IsReadOnly() && slices.ContainsFunc(r.Types.Objects(v.Type), func(t *typing.Type) bool { return r.typeMayWrite(t, key) })
}

func (r *Resolver) typeMayWrite(t *typing.Type, key access.Key) bool {
	ts := r.Types
	if checker.IsTupleType(t) {
		return !t.TargetTupleType().IsReadonly()
	}
	if ts.Container(t) != typing.NoContainer || key.IsIndex() && ts.Traits(t).Shape == typing.Collection {
		return ts.Field(t, "push") != nil || ts.Field(t, "delete") != nil
	}
	if ts.MappedValue(t) != nil {
		modifier := typing.Declaration(t.Symbol()).AsMappedTypeNode().ReadonlyToken
		return modifier == nil || modifier.Kind == ast.KindMinusToken
	}
	writable := func(field *ast.Symbol) bool {
		return !r.IsReadOnlyField(field) && field.Flags&ast.SymbolFlagsAccessor != ast.SymbolFlagsGetAccessor
	}
	if property := ts.Field(t, key); property != nil {
		return writable(property)
	}
	return slices.ContainsFunc(ts.GetIndexInfosOfType(t), func(info *checker.IndexInfo) bool {
		return !info.IsReadonly() && (!key.IsSymbol() || ts.KeyOf(info.KeyType()) == access.Symbol)
	}) ||
		key == access.Any && (slices.ContainsFunc(ts.Fields(t), writable) || ts.IsHostClass(t))
}

// MayWriteWithin is MayWrite for the object or anything that it reaches.
func (r *Resolver) MayWriteWithin(v View) bool {
	return r.Reaches(v, func(v View) bool { return r.MayWrite(v, access.Any) })
}

// Forbids reports whether a view has a member and was told not to write it.
func (r *Resolver) Forbids(v View, key access.Key) bool {
	if v.IsReadOnly() {
		return true
	}
	ts := r.Types
	t := ts.Core(v.Type)
	if property := ts.Field(t, key); property != nil && ts.Container(t) == typing.NoContainer {
		// What the library calls readonly, such as a length, is so at run time too.
		return r.IsReadOnlyField(property) && (property.CheckFlags&ast.CheckFlagsMapped != 0 || !ts.IsLibrary(typing.Declaration(property)))
	}
	inner, _ := ts.Under(t, key)
	return inner != nil && (ts.Container(t) != typing.NoContainer || len(ts.GetIndexInfosOfType(t)) > 0 || ts.MappedValue(t) != nil) && !r.typeMayWrite(t, key) || r.locksMethods(t)
}

// IsGetter reports whether a member has a getter and no setter, or is a built-in's read-only one, so that a write to it throws.
func (r *Resolver) IsGetter(v View, key access.Key) bool {
	field := r.Types.Field(v.Type, key)
	switch {
	case field == nil:
		return false
	case field.Flags&ast.SymbolFlagsVariable != 0:
		return IsConstantExport(field)
	case r.IsBuiltIn(field):
		return field.CheckFlags&ast.CheckFlagsMapped == 0 && ast.HasSyntacticModifier(typing.Declaration(field), ast.ModifierFlagsReadonly) && !r.Types.IsArray(v.Type)
	}
	return field.Flags&ast.SymbolFlagsAccessor == ast.SymbolFlagsGetAccessor && r.Types.IsAccessor(field)
}

// IsConstantExport reports whether a member, which may be nil, is a variable of the program that only its own module or namespace can assign.
func IsConstantExport(member *ast.Symbol) bool {
	declaration := typing.Declaration(member)
	if declaration == nil || member.Flags&ast.SymbolFlagsVariable == 0 || declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return false
	}
	return ast.IsVarConst(declaration) || ast.GetRootDeclaration(declaration).Parent.Parent.Parent.Kind == ast.KindSourceFile && ast.IsExternalModule(ast.GetSourceFileOfNode(declaration))
}

const setAccessor = ast.SymbolFlagsAccessor &^ ast.SymbolFlagsGetAccessor

// isSetOnly reports whether a member, which may be nil, has a setter and no getter.
func isSetOnly(field *ast.Symbol) bool {
	return field != nil && field.Flags&ast.SymbolFlagsAccessor == setAccessor
}

// Settable returns what may be assigned to a member, which may be nil, and whether a setter of the program makes that differ from what is read.
func (r *Resolver) Settable(field *ast.Symbol) (t *typing.Type, differs bool) {
	if field == nil {
		return nil, false
	}
	if setter := ast.GetDeclarationOfKind(field, ast.KindSetAccessor); setter != nil && setter.Flags&ast.NodeFlagsAmbient == 0 && field.Flags&setAccessor != 0 {
		if taken := r.Types.GetTypeAtPosition(r.Types.GetSignatureFromDeclaration(setter), 0); taken != r.Types.Declared(setter) && typing.ParameterIn(taken) == nil {
			return taken, true
		}
	}
	return r.Types.GetTypeOfSymbol(field), false
}

// Written returns what a write to a member must suit. A setter of the program may take other than its getter gives.
func (r *Resolver) Written(v View, key access.Key) View {
	member, field := r.Member(v, key), r.Types.Field(v.Type, key)
	if field == nil || field.Flags&setAccessor == 0 {
		member.Type = cmp.Or(r.restOf(v, key), member.Type)
		return member
	}
	if t, differs := r.Settable(field); differs {
		member.Type = t
	}
	if setter := ast.GetDeclarationOfKind(field, ast.KindSetAccessor); setter != nil && r.Annotated && len(r.Specs.Signature(setter).Params) > 0 {
		member.Spec = r.Specs.Signature(setter).Params[0].Type
	}
	return member
}

// restOf returns the type of the elements after the first ones of a tuple such as `[string, ...number[]]`, if the key is Element. Otherwise it is nil.
func (r *Resolver) restOf(v View, key access.Key) *typing.Type {
	if key != access.Element || v.Type == nil || r.Types.FixedElements(v.Type) == 0 || typing.TupleLength(v.Type) >= 0 {
		return nil
	}
	return r.Types.RestElement(v.Type)
}

// SetsLess reports whether a member takes less than another, where tsc has compared only what their getters give.
func (r *Resolver) SetsLess(own, seen *ast.Symbol) bool {
	if own == nil || seen == nil || (own.Flags|seen.Flags)&setAccessor == 0 || r.IsReadOnlyField(seen) || seen.Flags&ast.SymbolFlagsAccessor == ast.SymbolFlagsGetAccessor {
		return false
	}
	taken, differs := r.Settable(own)
	given, alsoDiffers := r.Settable(seen)
	return (differs || alsoDiffers) && !r.Types.IsTypeAssignableTo(given, taken)
}

// ForbidsAdding reports whether a type is Readonly<T> or the like, which also forbids adding members.
func (r *Resolver) ForbidsAdding(v View) bool {
	t := r.Types.Core(v.Type)
	return t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && (len(r.Types.Fields(t)) > 0 || r.Types.ReadonlyOf(t) == r.Types.GetUnknownType()) && !r.typeMayWrite(t, access.Any)
}

// Requires reports whether an object must have the member under a key.
func (r *Resolver) Requires(v View, key access.Key) bool {
	field := r.Types.Field(v.Type, key)
	return field != nil && field.Flags&ast.SymbolFlagsOptional == 0 && !typing.AcceptsUndefined(r.Types.GetTypeOfSymbol(field))
}

// Unlocks reports whether one view may write a member of an object that another was told not to.
func (r *Resolver) Unlocks(from, to View) bool {
	return from.Type != to.Type && len(r.Types.Objects(from.Type)) > 0 &&
		slices.ContainsFunc(r.Types.Keys(from.Type), func(key access.Key) bool { return r.Forbids(from, key) && r.MayWrite(to, key) })
}
