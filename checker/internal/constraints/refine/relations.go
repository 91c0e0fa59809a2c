package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// RequireRelations proves the declared relations between an object's mutable fields.
func (x *Refiner) RequireRelations(node *ast.Node, object infer.Touched) {
	if !x.Annotated {
		return
	}
	site := obligations.Site{Rule: verdict.Refinement, Node: node}
	for _, relation := range x.Specs.Relations(object.Class) {
		claim := obligations.Claim{Problem: obligations.Invariant, Name: relation.Predicate.String(), Origin: relation.Origin}
		if part := x.sharedPart(relation, object.Object); part != nil {
			if symbolic.IsRaw(object.Value) {
				claim.Problem, claim.Name = obligations.SharedState, part.String()
				x.Record.Require(site, x.B.False, claim)
			}
			continue
		}
		x.Record.RequireBuilt(site, claim, func(*obligations.Claim) *logic.Term {
			return x.Truth(relation.Predicate, (&symbolic.Scope{This: object.Value}).Momentary(), proving)
		})
	}
}

// AssumeRelations assumes them.
func (x *Refiner) AssumeRelations(object infer.Touched) {
	if !x.Annotated {
		return
	}
	for _, relation := range x.Specs.Relations(object.Class) {
		if x.sharedPart(relation, object.Object) == nil {
			x.Assume(x.Truth(relation.Predicate, (&symbolic.Scope{This: object.Value}).Momentary(), Assuming))
		}
	}
}

// sharedPart returns a part of a relation that may change where the class does not show it, or nil.
func (x *Refiner) sharedPart(relation rtype.Invariant, object *infer.Object) (shared *rtype.Expr) {
	relation.Predicate.Contains(func(part *rtype.Expr) bool {
		isShared := part.Momentary && !slices.Contains(object.Fields, part.Declaration) || part.Measure != nil
		if part.Op == rtype.Length {
			list := part.Args[0]
			isShared = list.Op != rtype.Field || list.Declaration == nil || !x.Types.Traits(x.Types.Declared(list.Declaration)).Shape.Is(typing.String|typing.Typed) &&
				(list.Args[0].Op != rtype.This || !slices.Contains(object.Fields, list.Declaration))
		}
		if isShared {
			shared = part
		}
		return isShared
	})
	return shared
}
