package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// implementations returns every method, getter or setter that an access may run, if the program holds them all.
func (r *Resolver) implementations(access *ast.Node, member *ast.Symbol, kind ast.Kind) (found []*ast.Node) {
	if r.world == nil || !ast.IsAccessExpression(access) {
		return nil
	}
	candidates, complete := r.inherited(access, member)
	if !complete {
		candidates, complete = r.madeWith(member)
	}
	if !complete {
		return nil
	}
	for _, candidate := range candidates {
		switch {
		case isSignature(candidate) && candidate.Kind != ast.KindPropertySignature && candidate.Kind != ast.KindPropertyDeclaration,
			ast.IsAccessor(candidate) && candidate.Kind != kind && kind != ast.KindMethodDeclaration:
		case candidate.Kind != kind || ast.IsClassLike(candidate.Parent) && r.mayBeReplaced(candidate):
			return nil
		case !slices.Contains(found, candidate):
			r.Consult(candidate)
			found = append(found, candidate)
		}
	}
	return found
}

// isSignature reports whether a member only gives a type to what is defined elsewhere.
func isSignature(member *ast.Node) bool {
	return !ast.IsClassLike(classOf(member)) && classOf(member).Kind != ast.KindObjectLiteralExpression ||
		ast.HasAbstractModifier(member) || ast.IsFunctionLike(member) && member.Body() == nil
}

// inherited returns a class's member and its overrides, where the receiver can only be an instance of the program's classes.
func (r *Resolver) inherited(access *ast.Node, member *ast.Symbol) (members []*ast.Node, complete bool) {
	for _, declaration := range member.Declarations {
		class := classOf(declaration)
		if !ast.IsClassLike(class) || ast.IsStatic(declaration) || !r.isInstanceOf(access, member.Name, class) {
			return nil, false
		}
		overrides := r.redeclarations(declaration)
		if own := r.closedClassOf(access.Expression()); own != nil {
			overrides = slices.DeleteFunc(overrides, func(other *ast.Node) bool { return !r.areRelated(own, classOf(other)) })
		} else if !r.isClosed(class) {
			return nil, false
		}
		members = slices.Concat(members, []*ast.Node{declaration}, overrides)
	}
	return members, len(members) > 0
}

// isInstanceOf reports whether the receiver of an access must descend from a class. A hidden member that it has from
// a base of that class would not do, since the base's other subclasses have it too.
func (r *Resolver) isInstanceOf(access *ast.Node, name string, class *ast.Node) bool {
	isOwnHidden := func(property *ast.Symbol) bool {
		hidden := valueDeclaration(property)
		if hidden == nil || !ir.IsPrivate(hidden) && !ast.HasSyntacticModifier(hidden, ast.ModifierFlagsNonPublicAccessibilityModifier) {
			return false
		}
		return classOf(hidden) == class || slices.Contains(r.Bases(classOf(hidden)), class)
	}
	return classOfThis(access.Expression()) != nil || !slices.ContainsFunc(r.types.GetNonNullableType(r.types.Constraint(r.types.Subject(access))).Distributed(), func(t *typing.Type) bool {
		t = r.types.Apparent(t)
		// In a union, each member answers for its own declaration.
		own := valueDeclaration(r.types.Member(t, name))
		return (own == nil || classOf(own) == class) && !slices.ContainsFunc(r.types.GetPropertiesOfType(t), isOwnHidden)
	})
}

// closedClassOf returns the class in which an expression is `this`, if the program holds all of its subclasses, whatever others its bases have.
func (r *Resolver) closedClassOf(this *ast.Node) *ast.Node {
	class := classOfThis(this)
	if class == nil || this.Kind != ast.KindThisKeyword || !r.isClosed(class) || !r.hasKnownBases(class) {
		return nil
	}
	isOpaque := func(base *ast.Node) bool { return !IsOwner(base) || ast.HasDecorators(base) }
	if slices.ContainsFunc(r.Bases(class), isOpaque) {
		return nil
	}
	return class
}

// madeWith returns the members that the objects which reach a type are made with, if nothing replaces them.
func (r *Resolver) madeWith(member *ast.Symbol) (members []*ast.Node, complete bool) {
	makers, complete := r.askAbout(world.Makers, member)
	if !complete {
		return nil, false
	}
	members = r.membersNamed(makers, member.Name)
	if slices.ContainsFunc(members, func(declaration *ast.Node) bool { return !ast.IsFunctionLike(declaration) }) {
		_, complete = r.askAbout(world.Unchanging, member)
	}
	return members, complete
}
