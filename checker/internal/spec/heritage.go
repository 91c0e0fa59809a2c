package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
)

// A member is held to the contracts of those that it overrides. But `extends` and `implements` also pair members
// of which neither overrides the other, and a signature has no body to hold to anything:
//
//	class Caret extends Point implements Cursor {}       // Point's `at` knows nothing of Cursor's
//	interface Strict extends Reader { at(i: nat): string } // it asks more than Reader's

// Honours reports whether the instances of a class or interface have all been held to the refinements of one of its Ancestors.
// If not, each value must be checked member by member.
func (r *Resolver) Honours(symbol, ancestor *ast.Symbol) bool {
	if !slices.Contains(r.Ancestors(symbol), ancestor) {
		return false
	}
	pair := [2]*ast.Symbol{symbol, ancestor}
	honours, known := r.honours[pair]
	if !known {
		honours = !slices.ContainsFunc(r.types.GetPropertiesOfType(r.InstanceType(ancestor)), func(seen *ast.Symbol) bool {
			own := r.types.GetPropertyOfType(r.InstanceType(symbol), seen.Name)
			return own != nil && !r.standsFor(own, seen)
		})
		r.honours[pair] = honours
	}
	return honours
}

// standsFor reports whether one member keeps another's contract, by being checked against it or by saying the same.
func (r *Resolver) standsFor(own, seen *ast.Symbol) bool {
	isChecked := func(member *ast.Node) bool {
		return slices.Contains(seen.Declarations, member) || (member.Body() != nil || symbols.IsField(member)) &&
			slices.ContainsFunc(r.Overridden(member), func(other *ast.Node) bool { return slices.Contains(seen.Declarations, other) })
	}
	isRefined := func(member *ast.Node) bool { return r.Contract(member).IsRefined() }
	return slices.ContainsFunc(own.Declarations, isChecked) || !slices.ContainsFunc(slices.Concat(own.Declarations, seen.Declarations), isRefined) ||
		slices.EqualFunc(own.Declarations, seen.Declarations, func(a, b *ast.Node) bool { return rtype.Equal(r.Contract(a), r.Contract(b)) })
}

// Contract returns what one declaration of a member says. A getter is its result, and a method or setter a function type.
func (r *Resolver) Contract(member *ast.Node) *rtype.Type {
	switch {
	case member.Kind == ast.KindGetAccessor:
		return r.Signature(member).Result
	case ast.IsFunctionLike(member):
		return rtype.FunctionOf(r.Signature(member))
	}
	return r.Declared(member)
}

// promised returns what a field must keep of the getters and methods that it overrides.
func (r *Resolver) promised(field *ast.Node) (t *rtype.Type) {
	if !r.Any() || !symbols.IsField(field) {
		return nil
	}
	for _, other := range r.Overridden(field) {
		if other.Kind != ast.KindSetAccessor && ast.IsFunctionLike(other) && r.Contract(other).IsRefined() {
			t = rtype.Merge(t, r.Contract(other))
		}
	}
	return t
}

// overriddenStatics returns the refined static members that a base's own code reads from `this`, and so may find a subclass's in place of.
func (r *Resolver) overriddenStatics(member *ast.Node) (found []*ast.Node) {
	name := member.Symbol().Name
	var readsIt ast.Visitor
	readsIt = func(node *ast.Node) bool {
		return ast.IsPropertyAccessExpression(node) && node.Expression().Kind == ast.KindThisKeyword && node.Name().Text() == name || node.ForEachChild(readsIt)
	}
	var isRead bool
	for _, ancestor := range r.Ancestors(r.types.GetMergedSymbol(member.Parent.Symbol())) {
		if class := ancestor.ValueDeclaration; class != nil && ast.IsClassLike(class) {
			isRead = isRead || slices.ContainsFunc(class.Members(), func(other *ast.Node) bool { return ast.IsStatic(other) && readsIt(other) })
			if inherited := ancestor.Exports[name]; inherited != nil && inherited.Flags&ast.SymbolFlagsClassMember != 0 {
				found = append(found, inherited.Declarations...)
			}
		}
	}
	return slices.DeleteFunc(found, func(other *ast.Node) bool { return !isRead || !r.Contract(other).IsLoose() })
}
