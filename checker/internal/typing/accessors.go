package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// IsAccessor reports whether reading or writing a member runs the user's code.
func (ts *Types) IsAccessor(symbol *ast.Symbol) bool {
	if symbol == nil {
		return false
	}
	for _, declaration := range symbol.Declarations {
		if ast.IsAccessor(declaration) && !ts.IsLibrary(declaration) {
			return true
		}
	}
	return false
}

// HasAccessors reports whether any member of a type is an accessor.
func (ts *Types) HasAccessors(t *Type) bool {
	if t == nil || !ts.Traits(t).Shape.Meets(Other) {
		return false
	}
	has, known := ts.accessors[t]
	if !known {
		for _, member := range ts.Apparent(t).Distributed() {
			for _, property := range ts.GetPropertiesOfType(member) {
				has = has || ts.IsAccessor(property)
			}
		}
		ts.accessors[t] = has
	}
	return has
}

// maxHeldTypes bounds the search for getters. A value that holds more types is taken to hold one.
const maxHeldTypes = 200

// HoldsGetters reports whether copying a value, to any depth, may run a getter. A class's are on its prototype, and are not run.
func (ts *Types) HoldsGetters(t *Type) bool {
	isOwnGetter := func(property *ast.Symbol) bool {
		return ts.IsAccessor(property) && !ts.IsLibrary(property.Declarations[0]) && !ast.IsClassLike(property.Declarations[0].Parent)
	}
	held := append(ts.Held(t), t)
	return len(held) > maxHeldTypes || slices.ContainsFunc(held, func(object *Type) bool {
		return !IsTop(object) && slices.ContainsFunc(ts.Apparent(object).Distributed(), func(member *Type) bool {
			return slices.ContainsFunc(ts.GetPropertiesOfType(member), isOwnGetter)
		})
	})
}

// Held returns the types of the objects that a value holds, at any depth, as far as maxHeldTypes allows.
func (ts *Types) Held(t *Type) []*Type {
	held := []*Type{t}
	add := func(t *Type) {
		if !IsTop(t) && ts.Kinds(t).Meets(scalar.Object) && !slices.Contains(held, t) {
			held = append(held, t)
		}
	}
	for i := 0; i < len(held) && i < maxHeldTypes && !IsTop(t); i++ {
		for _, member := range ts.Apparent(held[i]).Distributed() {
			add(ts.GetNumberIndexType(member))
			add(ts.GetStringIndexType(member))
			if ts.Traits(member).Shape == Collection {
				add(ts.Argument(member, 0))
				add(ts.Argument(member, 1))
			}
			for _, property := range ts.GetPropertiesOfType(member) {
				if !ts.IsLibrary(Declaration(property)) && !IsMethod(property) {
					add(ts.GetTypeOfSymbol(property))
				}
			}
		}
	}
	return held[1:]
}

// Program returns the program whose types these are.
func (ts *Types) Program() *compiler.Program { return ts.program }
