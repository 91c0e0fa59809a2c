package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// Expected returns the type that an expression's context takes it for, or nil. Where a union has that place in several
// members, tsc's contextual type joins them all, though the value must suit the member that its object is.
func (ts *Types) Expected(node *ast.Node) *Type {
	joined := ts.GetContextualType(node, 0)
	if joined == nil || !joined.IsUnion() && !IsTop(joined) {
		return joined
	}
	for passesOn(node.Parent, node) {
		node = node.Parent
	}
	var expected *Type
	switch parent := node.Parent; {
	case parent.Kind == ast.KindArrayLiteralExpression:
		expected = ts.expectedIn(parent, node)
	case parent.Kind == ast.KindPropertyAssignment, parent.Kind == ast.KindShorthandPropertyAssignment:
		expected = ts.expectedIn(parent.Parent, node)
	case ast.IsCallOrNewExpression(parent):
		expected = ts.RestArgument(parent, slices.Index(parent.Arguments(), node))
	case ast.IsAssignmentExpression(parent, false) && parent.AsBinaryExpression().Right == node:
		expected = ts.SharedMember(parent.AsBinaryExpression().Left)
	}
	// A value whose own type does not suit is no doubtful one, and is for the rule `variance`.
	if expected == nil || !ts.IsTypeAssignableTo(ts.Of(node), expected) {
		return joined
	}
	return expected
}

// passesOn reports whether an expression hands its own context to an operand.
func passesOn(outer, operand *ast.Node) bool {
	switch outer.Kind {
	case ast.KindParenthesizedExpression, ast.KindNonNullExpression:
		return true
	case ast.KindConditionalExpression:
		return outer.AsConditionalExpression().Condition != operand
	}
	return ast.IsLogicalOrCoalescingBinaryExpression(outer) || ast.IsCommaExpression(outer) || ast.IsConstAssertion(outer)
}

// SharedMember returns the type that may be assigned to a member of a union of objects, whichever it is. It is nil for any other target.
func (ts *Types) SharedMember(target *ast.Node) *Type {
	if !ast.IsAccessExpression(target) || !ts.Of(target.Expression()).IsUnion() {
		return nil
	}
	name := target.Name()
	if name == nil {
		name = target.AsElementAccessExpression().ArgumentExpression
	}
	return ts.strictest(ts.Of(target.Expression()).Types(), part{name: name, position: -1})
}

// RestArgument returns the type of an argument that goes to a union of tuples, as in `(...result: [Error] | [null, Row])`. It is nil for any other.
func (ts *Types) RestArgument(call *ast.Node, position int) *Type {
	signature := ts.GetResolvedSignature(call)
	first := len(signature.Parameters()) - 1
	if !signature.HasRestParameter() || position < first || position >= len(call.Arguments()) {
		return nil
	}
	whole := ts.GetTypeOfSymbol(signature.Parameters()[first])
	if !whole.IsUnion() {
		return nil
	}
	parts := listed(call.Arguments()[first:])
	suited := slices.DeleteFunc(slices.Clone(whole.Types()), func(member *Type) bool {
		traits := ts.Traits(member)
		return len(parts) < traits.MinLength || traits.MaxLength >= 0 && len(parts) > traits.MaxLength || slices.ContainsFunc(parts, func(p part) bool {
			t := ts.typeOfPart(member, p)
			return t == nil || p.position < 0 || !ts.IsTypeAssignableTo(ts.Of(p.value), t)
		})
	})
	if len(suited) == 0 {
		return ts.strictest(whole.Types(), parts[position-first])
	}
	return ts.typeOfPart(ts.mostLenient(suited, parts), parts[position-first])
}

// part is a value in a literal or a list of arguments. Its position is negative if it has a name, or follows a spread.
type part struct {
	value, name *ast.Node
	position    int
}

func listed(values []*ast.Node) (parts []part) {
	known := true
	for i, value := range values {
		if known = known && !ast.IsSpreadElement(value); !known {
			i = -1
		}
		parts = append(parts, part{value: value, position: i})
	}
	return parts
}

func partsOf(literal *ast.Node) (parts []part) {
	if literal.Kind == ast.KindArrayLiteralExpression {
		return listed(literal.Elements())
	}
	for _, property := range literal.Properties() {
		switch property.Kind {
		case ast.KindPropertyAssignment:
			parts = append(parts, part{property.Initializer(), property.Name(), -1})
		case ast.KindShorthandPropertyAssignment:
			parts = append(parts, part{property.Name(), property.Name(), -1})
		}
	}
	return parts
}

// typeOfPart returns the type that one member of a union gives a part, or nil.
func (ts *Types) typeOfPart(member *Type, p part) *Type {
	if member.Flags()&(checker.TypeFlagsObject|checker.TypeFlagsIntersection) == 0 {
		return nil
	}
	if p.name == nil {
		return ts.Element(member, p.position)
	}
	var name string
	switch key := p.name; {
	case key.Kind != ast.KindComputedPropertyName && key.Parent.Kind != ast.KindElementAccessExpression:
		name = key.Text()
	default:
		if key.Kind == ast.KindComputedPropertyName {
			key = key.Expression()
		}
		if checker.IsTypeUsableAsPropertyName(ts.Of(key)) {
			name = checker.GetPropertyNameFromType(ts.Of(key))
		}
	}
	if property := ts.Member(member, name); property != nil {
		return ts.GetTypeOfSymbol(property)
	}
	if values := ts.GetStringIndexType(member); values != nil {
		return values
	}
	return ts.GetNumberIndexType(member)
}

// expectedIn returns the type of a value in a literal, or nil if tsc's is right.
func (ts *Types) expectedIn(literal, value *ast.Node) *Type {
	whole := ts.Expected(literal)
	if whole == nil || IsTop(whole) || !whole.IsUnion() && whole == ts.GetContextualType(literal, 0) || slices.ContainsFunc(whole.Distributed(), IsGeneric) {
		return nil
	}
	parts := partsOf(literal)
	i := slices.IndexFunc(parts, func(p part) bool { return p.value == value })
	if i < 0 {
		return nil
	}
	own := ts.Of(literal)
	suited := slices.DeleteFunc(slices.Clone(whole.Distributed()), func(member *Type) bool { return !ts.IsTypeAssignableTo(own, member) })
	if len(suited) > 0 {
		// All parts go by one member, or each could lean on another.
		if t := ts.typeOfPart(ts.mostLenient(suited, parts), parts[i]); t != nil {
			return t
		}
	} else if !ts.IsTypeAssignableTo(own, whole) {
		return nil // it is cast, or only gives its type to a type parameter
	}
	// Its tag is itself a union, or its member does not have the part.
	return ts.strictest(whole.Distributed(), parts[i])
}

// mostLenient returns the member of a union that asks least of the parts that tsc may have wrong.
func (ts *Types) mostLenient(members []*Type, parts []part) *Type {
	if len(members) == 1 {
		return members[0]
	}
	scores := make([]int, len(members))
	for _, p := range parts {
		weight := 1
		if ast.IsLiteralExpression(p.value) {
			continue
		} else if p.value.Kind == ast.KindElementAccessExpression || IsAny(ts.Of(p.value)) {
			weight = len(parts)
		}
		types := ts.typesOfPart(members, p)
		for i, member := range members {
			if t := ts.typeOfPart(member, p); t != nil && all(types, func(other *Type) bool { return ts.includes(t, other) }) {
				scores[i] += weight
			}
		}
	}
	return members[slices.Index(scores, slices.Max(scores))]
}

func (ts *Types) typesOfPart(members []*Type, p part) (types []*Type) {
	for _, member := range members {
		if t := ts.typeOfPart(member, p); t != nil && !slices.Contains(types, t) {
			types = append(types, t)
		}
	}
	return types
}

func (ts *Types) includes(wide, narrow *Type) bool {
	return IsTop(wide) || !IsTop(narrow) && ts.IsTypeAssignableTo(narrow, wide)
}

// strictest returns what a part must be to suit whichever of some members its object is, or nil if none has it.
func (ts *Types) strictest(members []*Type, p part) *Type {
	// `error?: undefined` only says that a member lacks it.
	types := ts.typesOfPart(members, p)
	if present := slices.DeleteFunc(slices.Clone(types), func(t *Type) bool { return t.Flags()&(checker.TypeFlagsNever|checker.TypeFlagsUndefined) != 0 }); len(present) > 0 {
		types = present
	}
	for _, t := range types {
		if all(types, func(other *Type) bool { return ts.includes(other, t) }) {
			return t
		}
	}
	// They tell the members apart, so each is allowed, but for what is not a value.
	types = slices.DeleteFunc(types, IsTop)
	if all(types, AcceptsUndefined) {
		return ts.Union(types)
	}
	return ts.Union(slices.DeleteFunc(slices.Clone(ts.Union(types).Distributed()), AcceptsUndefined))
}
