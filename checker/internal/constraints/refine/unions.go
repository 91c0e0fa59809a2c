package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// kindsOf returns the kinds of value that one member of a union is for.
func kindsOf(alternative spec.Alternative, r symbolic.Refined) (kinds scalar.Kinds) {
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

// satisfiesUnion proves a union. An object is used as whichever members its type fits, so it must meet all of those.
func (x *Refiner) satisfiesUnion(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	if v.Kinds == scalar.Object && v.Own == nil && spec.Equal(x.RefinementsOf(source), r.Type) {
		return x.B.True
	}
	// What a type parameter stands for may look like another member, as with T | T[] for an array of arrays.
	ambiguous := slices.ContainsFunc(r.Type.Alternatives, func(a spec.Alternative) bool { return a.Tag == "" && r.Part(a.Type).Matters() })
	every := x.B.True
	goal := x.alternatives(v, r, func(part symbolic.Refined, tagged *logic.Term) *logic.Term {
		if part.Type != nil && part.Type.Named != nil {
			return x.B.True
		}
		fits := x.Satisfies(v, part, source, claim, depth+1)
		if ambiguous {
			every = x.B.And(every, x.B.Implies(x.B.And(x.Has(v, scalar.Reference), tagged), fits))
		}
		return fits
	})
	goal = x.B.And(goal, every)
	for _, alternative := range r.Type.Alternatives {
		if t := alternative.Type; t != nil && t.Named != nil && x.mayBeUsedAs(source, t.Named) {
			x.Where(x.Has(v, scalar.Reference), func() {
				goal = x.B.And(goal, x.B.Implies(x.Has(v, scalar.Reference), x.Satisfies(v, r.Part(t), x.memberFitting(source, t.Named), claim, depth+1)))
			})
		}
	}
	return goal
}

// memberFitting returns the members of a type that have all that a class or interface requires.
func (x *Refiner) memberFitting(t *typing.Type, symbol *ast.Symbol) *typing.Type {
	if typing.IsTop(t) || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 {
		return t
	}
	wanted := x.Types.GetDeclaredTypeOfSymbol(symbol)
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

func (x *Refiner) mayBeUsedAs(t *typing.Type, symbol *ast.Symbol) bool {
	return typing.IsTop(t) || x.memberFitting(t, symbol) != nil
}
