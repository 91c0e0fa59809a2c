package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Assigned returns the type of what the pattern of an assignment takes apart, or nil if the node is no such pattern.
func (ts *Types) Assigned(pattern *ast.Node) *Type {
	if !ast.IsAssignmentTarget(pattern) {
		return nil
	}
	var t *Type
	switch outer := pattern.Parent; {
	case ast.IsAssignmentExpression(outer, true):
		// Within another pattern, this gives a default.
		if t = ts.Of(outer.AsBinaryExpression().Right); ast.IsAssignmentTarget(outer) {
			t = ts.Union([]*Type{t, ts.GetNonNullableType(ts.Assigned(outer))})
		}
	case outer.Kind == ast.KindForOfStatement:
		t = NewMembers(ts).Yielded(ts.Of(outer.Expression()))
	case outer.Kind == ast.KindPropertyAssignment:
		whole := ts.Assigned(outer.Parent)
		if name := outer.Name(); name.Kind != ast.KindComputedPropertyName && ts.Member(whole, name.Text()) != nil {
			t = ts.GetTypeOfSymbol(ts.Member(whole, name.Text()))
		} else if t = whole; !IsTop(whole) {
			t = ts.GetStringIndexType(ts.Apparent(whole))
		}
	case outer.Kind == ast.KindArrayLiteralExpression:
		if t = ts.Assigned(outer); !IsTop(t) {
			t = ts.Element(t, slices.Index(outer.Elements(), pattern))
		}
	case outer.Kind == ast.KindSpreadElement:
		t = ts.Assigned(outer.Parent)
	}
	if t == nil {
		return ts.GetUnknownType()
	}
	return t
}
