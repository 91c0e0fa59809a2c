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
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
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
	return symbol != nil && (symbol == named || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 && x.Specs.Honours(symbol, named))
}

// satisfiesNamed proves the refined members and the invariants of a class or interface, for a value that may not have been held to them.
func (x *Refiner) satisfiesNamed(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	b, named := x.B, r.Type.Named
	isLiteral := v.Own != nil && v.Own.Literal
	if x.Types.IsLibrary(named.Declarations[0]) {
		return x.satisfiesBuiltin(v, r, source, claim, depth)
	}
	if !isLiteral && (x.derives(source, named) || x.derives(v.Type, named)) {
		if goal := x.satisfiesArguments(v, r, source, claim, depth); goal != nil {
			return goal
		}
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
		goals[0] = x.satisfiesMembers(v, r, source, claim, depth)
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
	if isLiteral && x.Probing == 0 && !hasArguments(r) {
		v.Own.Literal = false
	}
	options := []*logic.Term{b.And(goals...)}
	for _, test := range x.Members.Tests[v.Payload] {
		if x.derives(test.Type, named) && !hasArguments(r) {
			options = append(options, test.Passed)
		}
	}
	return b.Or(options...)
}

func (x *Refiner) satisfiesMembers(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	var goals []*logic.Term
	named := r.Type.Named
	inObject := func(t *rtype.Type, member *ast.Node) symbolic.Refined {
		return symbolic.Refined{Type: t, Scope: &symbolic.Scope{This: v, Lasting: true, TypeArguments: x.typeArgumentsIn(r, member)}}
	}
	refined := x.Specs.RefinedFields(named)
	for _, field := range refined {
		if field.Name().Kind != ast.KindComputedPropertyName {
			goals = append(goals, x.satisfiesField(v, ir.PropertyName(field.Name()), inObject(x.Specs.Declared(field), field), source, claim, depth))
		}
	}
	if named.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 && !hasArguments(r) || len(named.Declarations) == 0 || x.Types.IsLibrary(named.Declarations[0]) {
		return x.B.And(goals...)
	}
	instance := x.Specs.InstanceType(named)
	for _, property := range x.Types.GetPropertiesOfType(instance) {
		for _, member := range x.withOverridden(property.Declarations) {
			switch member.Kind {
			case ast.KindMethodDeclaration, ast.KindMethodSignature:
				wanted := inObject(&rtype.Type{Function: x.Specs.Signature(member), Nullish: property.Flags&ast.SymbolFlagsOptional != 0}, member)
				if !wanted.Type.Function.IsRefined() && !wanted.IsLoose() {
					continue
				}
				if function, t := x.ReadNamed(v, source, property.Name); !function.Kinds.Within(scalar.Nullish) {
					goals = append(goals, x.satisfiesFunction(function, wanted, t, claim, depth))
				}
			case ast.KindGetAccessor:
				if wanted := inObject(x.Specs.Signature(member).Result, member); wanted.Type.IsRefined() || wanted.IsLoose() {
					// A plain field gives back whatever the setter's type lets in.
					keeps := x.Types.IsAccessor(x.Types.Member(source, property.Name)) || setterOf(property) == nil || rtype.Equal(x.takenBy(property), wanted.Type)
					goals = append(goals, x.B.Bool(keeps), x.satisfiesField(v, property.Name, wanted, source, claim, depth))
				}
			case ast.KindPropertyDeclaration, ast.KindPropertySignature, ast.KindParameter:
				if hasArguments(r) && !slices.Contains(refined, member) || member.Name().Kind == ast.KindComputedPropertyName {
					goals = append(goals, x.satisfiesField(v, property.Name, inObject(x.Specs.Declared(member), member), source, claim, depth))
				}
			}
		}
	}
	if !hasArguments(r) {
		return x.B.And(goals...)
	}
	for _, signature := range x.Types.GetCallSignatures(instance) {
		if wanted := inObject(rtype.FunctionOf(x.Specs.Signature(signature.Declaration())), signature.Declaration()); wanted.Type.IsRefined() || wanted.IsLoose() {
			goals = append(goals, x.satisfiesFunction(v, wanted, source, claim, depth))
		}
	}
	for _, index := range x.Types.GetIndexInfosOfType(instance) {
		if node := index.Declaration(); node != nil {
			goals = append(goals, x.satisfiesElements(v, inObject(rtype.ArrayOf(x.Specs.FromNode(node.Type())), node), source, claim, depth))
		}
	}
	return x.B.And(goals...)
}

// withOverridden adds the refined methods and getters that some members override. A call goes by those too.
func (x *Refiner) withOverridden(members []*ast.Node) []*ast.Node {
	all := slices.Clip(members)
	for _, member := range members {
		for _, other := range x.Specs.Overridden(member) {
			if ast.IsFunctionLike(other) && x.Specs.Signature(other).Result.IsRefined() && !slices.Contains(all, other) {
				all = append(all, other)
			}
		}
	}
	return all
}
