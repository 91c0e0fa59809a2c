package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

func (c *Checker) isReadOnlyField(property *ast.Symbol) bool {
	if property.CheckFlags&ast.CheckFlagsReadonly != 0 {
		return true
	}
	declaration := declarationOf(property)
	if property.CheckFlags&ast.CheckFlagsMapped != 0 || declaration == nil {
		return false
	}
	// A spread's copy of a field keeps its declaration, but is no longer the field itself.
	return property.ValueDeclaration != nil && ast.HasSyntacticModifier(declaration, ast.ModifierFlagsReadonly) || c.isImmutableField(property)
}

func (c *Checker) isImmutableField(property *ast.Symbol) bool {
	return c.specs.IsImmutableProperty(property) && !c.inLibrary(property.Declarations[0])
}

// isSealed reports whether a type is Readonly<T> or the like of an object with methods, which tsc leaves callable.
func (c *Checker) isSealed(t *checker.Type) bool {
	return t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && slices.ContainsFunc(c.types.GetPropertiesOfType(t), func(property *ast.Symbol) bool {
		return isMethod(property) && property.CheckFlags&ast.CheckFlagsReadonly != 0
	})
}

// mayWrite reports whether a view lets its holder write under a key without a cast.
func (c *Checker) mayWrite(v view, key string) bool {
	return !v.isReadOnly() && slices.ContainsFunc(c.objects(v.typ), func(t *checker.Type) bool { return c.typeMayWrite(t, key) })
}

func (c *Checker) typeMayWrite(t *checker.Type, key string) bool {
	if checker.IsTupleType(t) {
		return !t.TargetTupleType().IsReadonly()
	}
	if name := c.libraryType(t); collections[name] != notCollection {
		return name == "Array" || name == "Set" || name == "Map" || name == "WeakMap" || name == "WeakSet"
	}
	writable := func(field *ast.Symbol) bool {
		return !c.isReadOnlyField(field) && field.Flags&ast.SymbolFlagsAccessor != ast.SymbolFlagsGetAccessor
	}
	if property := c.property(t, key); property != nil {
		return writable(property)
	}
	return slices.ContainsFunc(c.types.GetIndexInfosOfType(t), func(info *checker.IndexInfo) bool { return !info.IsReadonly() }) ||
		key == anyKey && (slices.ContainsFunc(c.fieldsOf(t), writable) || c.isBuiltIn(t))
}

// forbids reports whether a view has a member and was told not to write it.
func (c *Checker) forbids(v view, key string) bool {
	if v.isReadOnly() {
		return true
	}
	if property := c.property(v.typ, key); property != nil && c.collection(v.typ) == notCollection {
		// What the library calls readonly, such as a length, is so at run time too.
		return c.isReadOnlyField(property) && (property.CheckFlags&ast.CheckFlagsMapped != 0 || !c.inLibrary(declarationOf(property)))
	}
	return isIndex(key) && c.elementType(v.typ) != nil && !c.typeMayWrite(v.typ, key) || c.isSealed(v.typ)
}

// isAllReadOnly reports whether a type is Readonly<T> or the like, which also forbids adding members.
func (c *Checker) isAllReadOnly(v view) bool {
	return v.typ.ObjectFlags()&checker.ObjectFlagsMapped != 0 && len(c.fieldsOf(v.typ)) > 0 && !c.typeMayWrite(v.typ, anyKey)
}
