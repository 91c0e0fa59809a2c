package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// IsGeneric reports whether a type stands for others, as T, `keyof T` and `T[K] | null` do.
func IsGeneric(t *Type) bool {
	return t.Flags()&checker.TypeFlagsInstantiable != 0 || t.Flags()&checker.TypeFlagsUnionOrIntersection != 0 && slices.ContainsFunc(t.Types(), IsGeneric)
}

// LookupForm describes a function whose signature says that it reads a member for its caller:
//
//	function get<T, K extends keyof T>(object: T, key: K): T[K];
//	function pluck<T, K extends keyof T>(objects: T[], key: K): T[K][];
type LookupForm struct {
	// Key and Object are positions of parameters. Object is negative if none gives the T.
	Key, Object int
	// Direct says that the result is the member of that very object.
	Direct bool
}

// LookupFormOf returns the form of a function, or nil if it has none.
func (ts *Types) LookupFormOf(declaration *ast.Node) *LookupForm {
	if declaration == nil || !ast.IsFunctionLike(declaration) {
		return nil
	}
	signature := ts.GetSignatureFromDeclaration(declaration)
	form := &LookupForm{Object: -1}
	var owner *Type
	for position := range signature.Parameters() {
		keys := ts.ElementOrSelf(ts.GetTypeAtPosition(signature, position))
		if keys.IsTypeParameter() {
			keys = ts.GetConstraintOfTypeParameter(keys)
		}
		if keys != nil && keys.Flags()&checker.TypeFlagsIndex != 0 {
			form.Key, owner = position, keys.AsIndexType().Target()
			break
		}
	}
	if owner == nil {
		return nil
	}
	for position := range signature.Parameters() {
		if t := ts.GetTypeAtPosition(signature, position); t == owner || form.Object < 0 && ts.ElementOrSelf(t) == owner {
			form.Object, form.Direct = position, t == owner
		}
	}
	result := ts.GetReturnTypeOfSignature(signature)
	isMember := func(t *Type) bool {
		return t != nil && t.Flags()&checker.TypeFlagsIndexedAccess != 0 && t.AsIndexedAccessType().ObjectType() == owner
	}
	if form.Direct = isMember(result) && (form.Direct || form.Object < 0); isMember(result) || isMember(ts.Argument(result, 0)) || isMember(ts.Argument(result, 1)) {
		return form
	}
	return nil
}

// ElementOrSelf returns the element type of an array, and any other type as it is.
func (ts *Types) ElementOrSelf(t *Type) *Type {
	if t != nil && ts.IsArrayType(t) {
		return ts.Element(t, -1)
	}
	return t
}
