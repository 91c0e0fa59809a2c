package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// Expected returns the type that an expression's context takes it for, or nil. Where a union has that place in several
// members, tsc's contextual type joins them all, though the value must suit the member that its object is.
func (ts *Types) Expected(node *ast.Node) *Type {
	expected := ts.GetContextualType(node, 0)
	if expected == nil || !expected.IsUnion() && !IsTop(expected) {
		return expected
	}
	switch parent := node.Parent; {
	case parent.Kind == ast.KindArrayLiteralExpression && !slices.ContainsFunc(parent.Elements(), ast.IsSpreadElement):
		return ts.expectedIn(parent, expected, func(member *Type) *Type { return ts.Element(member, slices.Index(parent.Elements(), node)) })
	case (parent.Kind == ast.KindPropertyAssignment || parent.Kind == ast.KindShorthandPropertyAssignment) && ast.IsIdentifier(parent.Name()):
		return ts.expectedIn(parent.Parent, expected, ts.memberNamed(parent.Name().Text()))
	case ast.IsAssignmentExpression(parent, true) && parent.AsBinaryExpression().Right == node && ast.IsPropertyAccessExpression(parent.AsBinaryExpression().Left):
		if target := parent.AsBinaryExpression().Left; ts.Of(target.Expression()).IsUnion() {
			return ts.narrowest(partsOf(ts.Of(target.Expression()).Types(), ts.memberNamed(target.Name().Text())), expected)
		}
	}
	return expected
}

// expectedIn returns the type of a literal's part, by the members of a union that the literal suits.
func (ts *Types) expectedIn(literal *ast.Node, joined *Type, part func(*Type) *Type) *Type {
	whole := ts.Expected(literal)
	if whole == nil || !whole.IsUnion() {
		return joined
	}
	members := slices.DeleteFunc(slices.Clone(whole.Types()), func(t *Type) bool {
		return t.Flags()&(checker.TypeFlagsObject|checker.TypeFlagsIntersection) == 0 || part(t) == nil
	})
	if len(members) < 2 || slices.ContainsFunc(whole.Types(), IsGeneric) {
		return joined
	}
	own := ts.Of(literal)
	if suited := partsOf(slices.DeleteFunc(slices.Clone(members), func(t *Type) bool { return !ts.IsTypeAssignableTo(own, t) }), part); len(suited) > 0 {
		return ts.Union(suited)
	}
	if ts.IsTypeAssignableTo(own, whole) {
		return ts.narrowest(partsOf(members, part), joined) // its tag is itself a union
	}
	return joined
}

func (ts *Types) memberNamed(name string) func(*Type) *Type {
	return func(t *Type) *Type {
		if member := ts.Member(t, name); member != nil {
			return ts.GetTypeOfSymbol(member)
		}
		return ts.GetStringIndexType(t)
	}
}

func partsOf(members []*Type, part func(*Type) *Type) (parts []*Type) {
	for _, member := range members {
		if t := part(member); t != nil {
			parts = append(parts, t)
		}
	}
	return parts
}

// narrowest returns the one of some types that suits all the others, or else the fallback.
func (ts *Types) narrowest(types []*Type, fallback *Type) *Type {
	for _, t := range types {
		if !IsAny(t) && t.Flags()&(checker.TypeFlagsNever|checker.TypeFlagsUndefined) == 0 && !slices.ContainsFunc(types, func(other *Type) bool { return !ts.IsTypeAssignableTo(t, other) }) {
			return t
		}
	}
	return fallback
}
