package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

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
	isInstance := func(t *typing.Type) bool { return r.types.IsNominal(r.types.Apparent(t)) }
	if classOfThis(access.Expression()) == nil && slices.ContainsFunc(r.types.GetNonNullableType(r.types.Constraint(r.types.Subject(access))).Distributed(), func(t *typing.Type) bool { return !isInstance(t) }) {
		return nil, false
	}
	for _, declaration := range member.Declarations {
		if class := classOf(declaration); !ast.IsClassLike(class) || ast.IsStatic(declaration) || !r.isClosed(class) {
			return nil, false
		}
		members = slices.Concat(members, []*ast.Node{declaration}, r.redeclarations(declaration))
	}
	return members, len(members) > 0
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
