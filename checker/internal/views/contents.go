package views

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// tsc's type for an object that is put together leaves out some of what went into it: a spread dictionary's values, the undefined
// in an optional member, the names that a computed key may have, and all but one side of an intersection. A target reads those
// through an index signature or an optional member. So each is listed, and compared with the places that it may land in.

// Content is a value that an object may hold. It is under a name, or else under any key of some type.
type Content struct {
	Name       string
	Key, Value *typing.Type
}

// contents lists what an object of some type may hold.
func (r *Resolver) contents(t *typing.Type, depth int) (found []Content) {
	if t.Flags()&checker.TypeFlagsUnionOrIntersection != 0 {
		for _, member := range t.Types() {
			found = append(found, r.contents(member, depth)...)
		}
		return found
	}
	if t.Flags()&checker.TypeFlagsObject == 0 || r.Types.Container(t) != typing.NoContainer || typing.IsBrand(r.Types.Checker, t) {
		return nil
	}
	// Declaration files write `| undefined` for what may be missing.
	held := func(value *typing.Type, declaration *ast.Node, isExact bool) *typing.Type {
		if isExact || declaration != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 {
			return r.Types.RemoveMissingOrUndefinedType(value)
		}
		return value
	}
	for _, member := range r.Types.Fields(t) {
		declaration, value := typing.Declaration(member), r.Types.GetTypeOfSymbol(member)
		if member.Flags&ast.SymbolFlagsOptional != 0 {
			value = held(value, declaration, r.Types.HasExactOptionals() || declaration != nil && ast.IsObjectLiteralElement(declaration) && ast.IsObjectLiteralExpression(declaration.Parent))
		}
		found = append(found, Content{Name: member.Name, Value: value})
	}
	literal := r.literalOf(t)
	if literal == nil || depth > MaxDepth {
		for _, info := range r.Types.GetIndexInfosOfType(t) {
			found = append(found, Content{Key: info.KeyType(), Value: held(info.ValueType(), info.Declaration(), false)})
		}
		return found
	}
	for _, part := range literal.Properties() {
		if part.Kind == ast.KindSpreadAssignment {
			for _, c := range r.contents(r.Types.Of(part.Expression()), depth+1) {
				if c.Key != nil || r.Types.Member(t, c.Name) == nil && !isLeftOut(t, c.Name) {
					found = append(found, c)
				}
			}
		} else if key := part.Name(); key.Kind == ast.KindComputedPropertyName && !checker.IsTypeUsableAsPropertyName(r.Types.Of(key.Expression())) {
			value := r.effects.Values.Declared(part)
			if part.Kind == ast.KindPropertyAssignment {
				value = r.Types.Of(part.Initializer())
			}
			found = append(found, Content{Key: r.Types.Of(ir.Innermost(key.Expression())), Value: value})
		}
	}
	return found
}

// literalOf returns the object literal that a type is inferred from, if that has a spread or a computed key.
func (r *Resolver) literalOf(t *typing.Type) *ast.Node {
	switch declaration := typing.Declaration(t.Symbol()); {
	case declaration == nil:
	case IsAssembled(declaration):
		return declaration
	case declaration.Kind == ast.KindBindingElement && r.Types.Of(declaration.Parent) != t:
		return r.literalOf(r.Types.Of(declaration.Parent)) // `...rest`
	}
	return nil
}

// IsAssembled reports whether a node is an object literal with a spread or a computed key.
func IsAssembled(node *ast.Node) bool {
	return ast.IsObjectLiteralExpression(node) && slices.ContainsFunc(node.Properties(), func(part *ast.Node) bool {
		return part.Kind == ast.KindSpreadAssignment || part.Name().Kind == ast.KindComputedPropertyName
	})
}

// Misplaced returns something that an object may hold, and a place in a target where it may land and does not suit, with that place's type.
// The place is Any for an index signature, and the type is nil if there is none.
func (r *Resolver) Misplaced(from, target *typing.Type) (held Content, place access.Key, wanted *typing.Type) {
	if r.Types.Container(target) != typing.NoContainer || len(r.Types.GetIndexInfosOfType(target))+len(r.Types.GetIndexInfosOfType(from)) == 0 && !from.IsIntersection() && r.literalOf(from) == nil {
		return held, "", nil
	}
	if len(r.Types.GetIndexInfosOfType(target)) == 0 && !r.hasKeyedContent(from) {
		return held, "", nil
	}
	for _, held = range r.contents(from, 0) {
		if place, wanted = r.Misfit(held, from, target); wanted != nil {
			break
		}
	}
	return held, place, wanted
}

// hasKeyedContent reports whether an object may hold something under a key that its type does not name.
func (r *Resolver) hasKeyedContent(t *typing.Type) bool {
	keyed, known := r.keyed[t]
	if !known {
		keyed = slices.ContainsFunc(r.contents(t, 0), func(c Content) bool { return c.Key != nil })
		r.keyed[t] = keyed
	}
	return keyed
}

// Misfit is Misplaced for one content.
func (r *Resolver) Misfit(c Content, from, target *typing.Type) (place access.Key, wanted *typing.Type) {
	misfits := func(wanted *typing.Type) bool {
		return !typing.IsGeneric(c.Value) && !r.Types.IsTypeAssignableTo(c.Value, wanted)
	}
	for _, info := range r.Types.GetIndexInfosOfType(target) {
		switch {
		case !misfits(info.ValueType()):
		case c.Key != nil && (info.KeyType() == r.Types.GetStringType() && r.Types.KeyOf(c.Key) != access.Symbol || r.Types.IsTypeAssignableTo(c.Key, info.KeyType())):
			return access.Any, info.ValueType()
		case c.Key == nil && r.Types.Member(target, c.Name) == nil && !access.Key(c.Name).IsSymbol() && r.MayBeNamed(access.Key(c.Name), info.KeyType()):
			return access.Key(c.Name), info.ValueType()
		}
	}
	for _, member := range r.Types.GetPropertiesOfType(target) {
		// What overwrites a member that the object's own type has is for the prover, which knows the keys.
		if c.Key != nil && r.Types.Member(from, member.Name) == nil && !isLeftOut(from, member.Name) && r.MayBeNamed(access.Key(member.Name), c.Key) && misfits(r.Types.GetTypeOfSymbol(member)) {
			return access.Key(member.Name), r.Types.GetTypeOfSymbol(member)
		}
	}
	return "", nil
}

// MayBeNamed reports whether an index of some type may be a key.
func (r *Resolver) MayBeNamed(key access.Key, index *typing.Type) bool {
	return slices.ContainsFunc(r.Types.Constraint(index).Distributed(), func(name *typing.Type) bool { return r.Types.KeyOf(name).Overlaps(key) })
}

// isLeftOut reports whether a type is that of the `rest` in `{ name, ...rest }`.
func isLeftOut(t *typing.Type, name string) bool {
	rest := typing.Declaration(t.Symbol())
	return rest != nil && rest.Kind == ast.KindBindingElement && slices.ContainsFunc(rest.Parent.Elements(), func(element *ast.Node) bool {
		return element != rest && ast.IsIdentifier(element.PropertyNameOrName()) && element.PropertyNameOrName().Text() == name
	})
}
