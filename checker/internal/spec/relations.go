package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// Relations returns a class's own invariants that name mutable fields. They hold between calls, and not between writes.
func (r *Resolver) Relations(class *ast.Node) []rtype.Invariant {
	found, known := r.relations[class]
	if !known {
		found = slices.DeleteFunc(r.ownInvariants(class), func(i rtype.Invariant) bool { return !i.IsRelation() })
		r.relations[class] = found
	}
	return found
}

// requirePrivateState refuses an invariant about anything that code outside its class can change.
func (e *evaluation) requirePrivateState(predicate *rtype.Expr, class *ast.Node) {
	predicate.Contains(func(part *rtype.Expr) bool {
		field := part.Declaration
		isOwn := part.Op == rtype.Field && part.Args[0].Op == rtype.This && field != nil && ast.GetContainingClass(field) == class
		if part.Momentary && (!isOwn || !ast.HasSyntacticModifier(field, ast.ModifierFlagsPrivate) && !ast.IsPrivateIdentifier(field.Name())) {
			e.fail("Declare it `private` or `readonly` in this class.", "an invariant cannot name `%s`, which other code can change", part)
		}
		return e.fault != nil
	})
}
