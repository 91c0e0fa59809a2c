package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// derives reports whether every value of a type has been held to a class's or interface's refinements.
func (x *executor) derives(t *typing.Type, named *ast.Symbol) bool {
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
	if r := x.refinementsOf(t); r != nil && r.Named != nil {
		symbol = r.Named
	}
	return symbol != nil && (symbol == named || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 && slices.Contains(x.Specs.Ancestors(symbol), named))
}

// satisfiesNamed proves the refined members and the invariants of a class or interface, for a value that may not have been held to them.
func (x *executor) satisfiesNamed(v *value, named *ast.Symbol, source *typing.Type, claim *Claim, depth int) *logic.Term {
	b := x.b
	isLiteral := v.own != nil && v.own.literal
	if !isLiteral && (x.derives(source, named) || x.derives(v.typ, named)) {
		return b.True
	}
	if isLiteral && v.own.site != nil && v.own.site.Kind == ast.KindObjectLiteralExpression {
		source = x.Types.Of(v.own.site)
	}
	// A recursive type would otherwise be unfolded in every direction, to no purpose.
	unfolds := v.own != nil || !slices.Contains(x.unfolding, named) && len(x.unfolding) < maxCastDepth && !typing.IsTop(source)
	goals := []*logic.Term{b.False}
	if v.own == nil {
		x.unfolding = append(x.unfolding, named)
		defer func() { x.unfolding = x.unfolding[:len(x.unfolding)-1] }()
	}
	if unfolds {
		goals[0] = x.satisfiesMembers(v, named, source, claim, depth)
	}
	if unfolds && named.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 {
		this := v.copy()
		this.typ = source
		for _, invariant := range x.Specs.Invariants(named) {
			goal := x.truth(invariant.Predicate, &scope{this: this}, proving)
			if goals = append(goals, goal); goal != b.True && claim.Problem != HasType {
				claim.Problem, claim.Origin, claim.Name = Invariant, invariant.Origin, invariant.Predicate.String()
			}
		}
	}
	if isLiteral && x.probing == 0 {
		v.own.literal = false
	}
	options := []*logic.Term{b.And(goals...)}
	for _, test := range x.tests[v.Payload] {
		if x.derives(test.typ, named) {
			options = append(options, test.passed)
		}
	}
	return b.Or(options...)
}

func (x *executor) satisfiesMembers(v *value, named *ast.Symbol, source *typing.Type, claim *Claim, depth int) *logic.Term {
	var goals []*logic.Term
	for _, field := range x.Specs.RefinedFields(named) {
		if field.Name().Kind != ast.KindComputedPropertyName {
			goals = append(goals, x.satisfiesField(v, ir.PropertyName(field.Name()), x.declaredField(field, v), source, claim, depth))
		}
	}
	if named.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 || len(named.Declarations) == 0 || x.Types.IsLibrary(named.Declarations[0]) {
		return x.b.And(goals...)
	}
	for _, property := range x.Types.GetPropertiesOfType(x.Types.GetDeclaredTypeOfSymbol(named)) {
		for _, method := range property.Declarations {
			if signature := x.methodContract(method); signature != nil {
				wanted := refined{&spec.Type{Function: signature, Nullish: property.Flags&ast.SymbolFlagsOptional != 0}, &scope{this: v}}
				function, t := x.readNamed(v, source, property.Name)
				if !function.Kinds.Within(scalar.Nullish) {
					goals = append(goals, x.satisfiesFunction(function, wanted, t, claim, depth))
				}
			}
		}
	}
	return x.b.And(goals...)
}

func (x *executor) methodContract(member *ast.Node) *spec.Signature {
	if (member.Kind == ast.KindMethodDeclaration || member.Kind == ast.KindMethodSignature) && x.Specs.Signature(member).IsRefined() {
		return x.Specs.Signature(member)
	}
	return nil
}
