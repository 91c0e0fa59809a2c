package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// kindsOf returns the kinds of value that one member of a union is for.
func kindsOf(alternative rtype.Alternative, r symbolic.Refined) (kinds scalar.Kinds) {
	tags := []string{alternative.Tag}
	if given := r.Part(alternative.Type).Resolved().Type; alternative.Tag == "" && given != nil && given.Tags != nil {
		tags = given.Tags
	}
	for _, tag := range tags {
		switch tag {
		case "null":
			kinds |= scalar.Null
		case "object":
			kinds |= scalar.Object
		case "":
			kinds |= scalar.Any
		default:
			kinds |= scalar.OfTypeName(tag)
		}
	}
	return kinds
}

// alternatives returns the formula that some member of a union fits a value.
func (x *Refiner) alternatives(v *symbolic.Value, r symbolic.Refined, fits func(part symbolic.Refined, tagged *logic.Term) *logic.Term) *logic.Term {
	var options []*logic.Term
	for _, alternative := range r.Type.Alternatives {
		if tagged := x.Has(v, kindsOf(alternative, r)); tagged != x.B.False {
			x.Where(tagged, func() { options = append(options, x.B.And(tagged, fits(r.Part(alternative.Type), tagged))) })
		}
	}
	return x.B.Or(options...)
}

// onlyReference returns the member of a union that all its objects and functions have, if there is one.
func (x *Refiner) onlyReference(r symbolic.Refined) (only symbolic.Refined) {
	count := 0
	for _, alternative := range r.Type.Alternatives {
		if kindsOf(alternative, r).Meets(scalar.Reference) {
			only, count = r.Part(alternative.Type).Resolved(), count+1
		}
	}
	if count != 1 {
		return symbolic.Refined{}
	}
	return only
}

// shapeOf returns the class, interface or object type that tells the objects of one member of a union, or nil.
func (x *Refiner) shapeOf(t *rtype.Type) *typing.Type {
	switch {
	case t == nil:
	case t.Named != nil:
		return x.Specs.InstanceType(t.Named)
	case t.Literal != nil && t.Fields != nil:
		return x.Types.GetTypeFromTypeNode(t.Literal)
	}
	return nil
}

// memberWith returns the one member of a union that may have a field or method, or else the type itself.
func (x *Refiner) memberWith(r symbolic.Refined, member *ast.Node) symbolic.Refined {
	return r.Part(x.Specs.MemberWith(r.Type, member))
}

// asMember returns an object of a union as the member that declares a property.
func (x *Refiner) asMember(object *symbolic.Value, property *ast.Symbol) *symbolic.Value {
	if r := x.memberWith(object.Refined, typing.Declaration(property)); r != object.Refined {
		object = object.Copy()
		object.Refined = r
	}
	return object
}

// satisfiesUnion proves a union. An object is used as whichever members its type fits, so it must meet all of those.
func (x *Refiner) satisfiesUnion(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	if v.Kinds == scalar.Object && v.Own == nil && (!r.IsLoose() && rtype.Equal(x.RefinementsOf(source), r.Type) || sameType(v.Refined, r)) {
		return x.B.True
	}
	if v.Own != nil && v.Own.Literal && v.Own.Site != nil && (v.Own.Site.Kind == ast.KindObjectLiteralExpression || v.Own.Site.Kind == ast.KindArrayLiteralExpression) {
		source = x.Types.Of(v.Own.Site)
	}
	isShaped := func(t *rtype.Type) bool { return t != nil && (t.Named != nil || x.shapeOf(t) != nil) }
	// What a type parameter stands for may look like another member, as with T | T[] for an array of arrays.
	ambiguous := slices.ContainsFunc(r.Type.Alternatives, func(a rtype.Alternative) bool { return a.Tag == "" && r.Part(a.Type).Matters() })
	every := x.B.True
	goal := x.alternatives(v, r, func(part symbolic.Refined, tagged *logic.Term) *logic.Term {
		if isShaped(part.Type) {
			return x.B.True
		}
		fits := x.Satisfies(v, part, source, claim, depth+1)
		if ambiguous {
			every = x.B.And(every, x.B.Implies(x.B.And(x.Has(v, scalar.Reference), tagged), fits))
		}
		return fits
	})
	for _, alternative := range r.Type.Alternatives {
		var fitting *typing.Type
		if isShaped(alternative.Type) {
			fitting = x.memberFitting(source, x.shapeOf(alternative.Type))
		} else if fitting = x.listsFitting(v, source, alternative, r.Type); fitting == nil {
			continue
		}
		if typing.IsTop(source) || fitting != nil {
			x.Where(x.Has(v, scalar.Reference), func() {
				every = x.B.And(every, x.B.Implies(x.Has(v, scalar.Reference), x.Satisfies(v, r.Part(alternative.Type), fitting, claim, depth+1)))
			})
		}
	}
	return x.B.And(goal, every)
}

// memberFitting returns the members of a type that have all that another requires.
func (x *Refiner) memberFitting(t, wanted *typing.Type) *typing.Type {
	if typing.IsTop(t) || wanted == nil {
		return t
	}
	return x.Types.Union(slices.DeleteFunc(slices.Clone(t.Distributed()), func(member *typing.Type) bool {
		return slices.ContainsFunc(x.Types.GetPropertiesOfType(wanted), func(property *ast.Symbol) bool {
			found, literals := x.Types.Member(member, property.Name), x.Types.Traits(x.Types.GetTypeOfSymbol(property)).Literals
			if found == nil {
				return property.Flags&ast.SymbolFlagsOptional == 0
			}
			given := x.Types.Traits(x.Types.GetTypeOfSymbol(found)).Literals
			return literals != nil && given != nil && !slices.ContainsFunc(given, func(l any) bool { return slices.Contains(literals, l) })
		})
	}))
}

// listsFitting returns the members of a value's type that may be taken for a union's array or tuple, and have yet to meet its refinements.
func (x *Refiner) listsFitting(v *symbolic.Value, t *typing.Type, list rtype.Alternative, union *rtype.Type) *typing.Type {
	isKnown := v.Refined.Type != nil && slices.ContainsFunc(v.Refined.Type.Alternatives, func(own rtype.Alternative) bool { return rtype.Equal(own.Type, list.Type) })
	if list.Tag != "object" || list.Shape == nil || !list.Type.IsRefined() || t == nil || isKnown {
		return nil
	}
	return x.Types.Union(slices.DeleteFunc(slices.Clone(t.Distributed()), func(member *typing.Type) bool {
		suits := func(a rtype.Alternative) bool { return a.Shape != nil && x.Types.IsTypeAssignableTo(member, a.Shape) }
		if suits(list) || slices.ContainsFunc(union.Alternatives, suits) || x.Types.Traits(member).Shape != typing.Array {
			return !suits(list)
		}
		// The shapes of a generic union lack their arguments, so only an element that is a primitive tells them apart.
		for position := range x.Types.FixedElements(list.Shape) {
			if own, wanted := x.Types.Element(member, position), x.Types.Element(list.Shape, position); own != nil && typing.IsPrimitive(wanted) && !x.Types.IsTypeAssignableTo(own, wanted) {
				return true
			}
		}
		return false
	}))
}
