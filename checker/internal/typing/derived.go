package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// DerivedFrom returns the type parameter whose members a mapped or conditional type has, as `Partial<T>` has those of T, or nil.
func (ts *Types) DerivedFrom(t *Type) *Type {
	if t == nil || t.ObjectFlags()&checker.ObjectFlagsMapped == 0 && t.Flags()&checker.TypeFlagsConditional == 0 {
		return nil
	}
	var source *Type
	if alias := t.Alias(); alias != nil && len(alias.TypeArguments()) > 0 {
		if alias.Symbol().Name == "Record" {
			return nil
		}
		source = alias.TypeArguments()[0]
	} else if t.Flags()&checker.TypeFlagsObject != 0 {
		if keys := ts.GetTypeFromTypeNode(Declaration(t.Symbol()).AsMappedTypeNode().TypeParameter.AsTypeParameterDeclaration().Constraint); keys.Flags()&checker.TypeFlagsIndex != 0 && ts.IsGenericMapped(t) {
			source = keys.AsIndexType().Target()
		}
	}
	if parameter := ParameterIn(source); parameter != nil {
		return parameter
	}
	return ts.DerivedFrom(source)
}

// GenericIn is ParameterIn that also finds a type which is derived from a parameter.
func (ts *Types) GenericIn(t *Type) *Type {
	switch {
	case ParameterIn(t) != nil, t == nil:
		return ParameterIn(t)
	case ts.DerivedFrom(t) != nil:
		return t
	case t.Flags()&checker.TypeFlagsUnionOrIntersection != 0:
		if i := slices.IndexFunc(t.Types(), func(member *Type) bool { return ts.DerivedFrom(member) != nil }); i >= 0 {
			return t.Types()[i]
		}
	}
	return nil
}

// IsReadonlyMapping reports whether a type is `Readonly<T>` or the like, for a type parameter T.
func (ts *Types) IsReadonlyMapping(t *Type) bool {
	if t.ObjectFlags()&checker.ObjectFlagsMapped == 0 || ts.DerivedFrom(t) == nil {
		return false
	}
	modifier := Declaration(t.Symbol()).AsMappedTypeNode().ReadonlyToken
	return modifier != nil && modifier.Kind != ast.KindMinusToken
}

// IsMappedPrimitive reports whether a type is such as `DeepPartial<T>`, where T extends a primitive. It is then T itself, though
// until T is known tsc gives it the members of a `String` or the like, each of them mapped again.
func (ts *Types) IsMappedPrimitive(t *Type) bool {
	if t.ObjectFlags()&checker.ObjectFlagsMapped == 0 || t.Alias() == nil || len(t.Alias().TypeArguments()) != 1 {
		return false
	}
	mapped := Declaration(t.Symbol())
	keys, argument := mapped.AsMappedTypeNode().TypeParameter.AsTypeParameterDeclaration().Constraint, t.Alias().TypeArguments()[0]
	return mapped.Parent == Declaration(t.Alias().Symbol()) && keys != nil && keys.Kind == ast.KindTypeOperator && keys.AsTypeOperatorNode().Operator == ast.KindKeyOfKeyword &&
		ts.GetTypeFromTypeNode(keys.Type()).IsTypeParameter() && Declaration(ts.GetTypeFromTypeNode(keys.Type()).Symbol()).Parent == mapped.Parent && IsPrimitive(ts.Constraint(argument))
}
