package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// derives reports whether every value of a type has been held to a class's or interface's refinements.
func (x *Refiner) derives(t *typing.Type, named *ast.Symbol) bool {
	if typing.IsTop(t) {
		return false
	}
	switch t = x.Types.Apparent(t); {
	case t.IsUnion():
		return !slices.ContainsFunc(t.Types(), func(member *typing.Type) bool { return !x.derives(member, named) })
	case t.IsIntersection():
		return slices.ContainsFunc(t.Types(), func(member *typing.Type) bool { return x.derives(member, named) })
	case t.Flags()&checker.TypeFlagsNever != 0:
		return true
	}
	symbol := t.Symbol()
	if r := x.RefinementsOf(t); r != nil && r.Named != nil {
		symbol = r.Named
	}
	return symbol != nil && (symbol == named || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 && slices.Contains(x.Specs.Ancestors(symbol), named))
}

// satisfiesNamed proves the refined members and the invariants of a class or interface, for a value that may not have been held to them.
func (x *Refiner) satisfiesNamed(v *symbolic.Value, named *ast.Symbol, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	b := x.B
	isLiteral := v.Own != nil && v.Own.Literal
	if !isLiteral && (x.derives(source, named) || x.derives(v.Type, named)) {
		return b.True
	}
	if isLiteral && v.Own.Site != nil && v.Own.Site.Kind == ast.KindObjectLiteralExpression {
		source = x.Types.Of(v.Own.Site)
	}
	// A recursive type would otherwise be unfolded in every direction, to no purpose.
	unfolds := v.Own != nil || !slices.Contains(x.unfolding, named) && len(x.unfolding) < membership.MaxCastDepth && !typing.IsTop(source)
	goals := []*logic.Term{b.False}
	if v.Own == nil {
		x.unfolding = append(x.unfolding, named)
		defer func() { x.unfolding = x.unfolding[:len(x.unfolding)-1] }()
	}
	if unfolds {
		goals[0] = x.satisfiesMembers(v, named, source, claim, depth)
	}
	if unfolds && named.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 {
		this := v.Copy()
		this.Type = source
		for _, invariant := range x.Specs.Invariants(named) {
			goal := x.Truth(invariant.Predicate, &symbolic.Scope{This: this}, proving)
			if goals = append(goals, goal); goal != b.True && claim.Problem != obligations.HasType {
				claim.Problem, claim.Origin, claim.Name = obligations.Invariant, invariant.Origin, invariant.Predicate.String()
			}
		}
	}
	if isLiteral && x.Probing == 0 {
		v.Own.Literal = false
	}
	options := []*logic.Term{b.And(goals...)}
	for _, test := range x.Members.Tests[v.Payload] {
		if x.derives(test.Type, named) {
			options = append(options, test.Passed)
		}
	}
	return b.Or(options...)
}

func (x *Refiner) satisfiesMembers(v *symbolic.Value, named *ast.Symbol, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	var goals []*logic.Term
	for _, field := range x.Specs.RefinedFields(named) {
		if field.Name().Kind != ast.KindComputedPropertyName {
			goals = append(goals, x.satisfiesField(v, ir.PropertyName(field.Name()), x.DeclaredField(field, v), source, claim, depth))
		}
	}
	if named.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 || len(named.Declarations) == 0 || x.Types.IsLibrary(named.Declarations[0]) {
		return x.B.And(goals...)
	}
	for _, property := range x.Types.GetPropertiesOfType(x.Types.GetDeclaredTypeOfSymbol(named)) {
		for _, method := range property.Declarations {
			if signature := x.methodContract(method); signature != nil {
				wanted := symbolic.Refined{Type: &spec.Type{Function: signature, Nullish: property.Flags&ast.SymbolFlagsOptional != 0}, Scope: &symbolic.Scope{This: v}}
				function, t := x.ReadNamed(v, source, property.Name)
				if !function.Kinds.Within(scalar.Nullish) {
					goals = append(goals, x.satisfiesFunction(function, wanted, t, claim, depth))
				}
			}
		}
	}
	return x.B.And(goals...)
}

func (x *Refiner) methodContract(member *ast.Node) *spec.Signature {
	if (member.Kind == ast.KindMethodDeclaration || member.Kind == ast.KindMethodSignature) && x.Specs.Signature(member).IsRefined() {
		return x.Specs.Signature(member)
	}
	return nil
}
