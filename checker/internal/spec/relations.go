package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Relations returns a class's own invariants that name mutable fields. They hold between calls, and not between writes.
func (r *Resolver) Relations(class *ast.Node) []Invariant {
	found, known := r.relations[class]
	if !known {
		found = slices.DeleteFunc(r.ownInvariants(class), func(i Invariant) bool { return !i.isRelation() })
		r.relations[class] = found
	}
	return found
}

func (i Invariant) isRelation() bool {
	return i.Predicate.Contains(func(part *Expr) bool { return part.Momentary })
}

// requirePrivateState refuses an invariant about anything that code outside its class can change.
func (e *evaluation) requirePrivateState(predicate *Expr, class *ast.Node) {
	predicate.Contains(func(part *Expr) bool {
		field := part.Declaration
		isOwn := part.Op == Field && part.Args[0].Op == This && field != nil && ast.GetContainingClass(field) == class
		if part.Momentary && (!isOwn || !ast.HasSyntacticModifier(field, ast.ModifierFlagsPrivate) && !ast.IsPrivateIdentifier(field.Name())) {
			e.fail("Declare it `private` or `readonly` in this class.", "an invariant cannot name `%s`, which other code can change", part)
		}
		return e.fault != nil
	})
}
