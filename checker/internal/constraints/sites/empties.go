package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// startsEmpty reports whether a value holds `any` only because it was made with nothing in it, as by `new Map()`.
func (g *Finder) startsEmpty(v *ir.Value, to *typing.Type) bool {
	if v.Op == ir.Load && v.Var.Initializer() != nil && v.Var.Declaration.Type() == nil && ast.GetSourceFileOfNode(v.Var.Declaration) == g.file {
		first := g.values.ValueAt(ir.Innermost(v.Var.Initializer()))
		return first != nil && first.Op != ir.Load && g.startsEmpty(first, to) &&
			!slices.ContainsFunc(v.Var.Usage().References, func(reference *ast.Node) bool { return g.storesMisfit(reference, to) })
	}
	if v.Op != ir.Call && v.Op != ir.New {
		return false
	}
	contract, arguments := g.Effects.Callee(v.Instr).Contract, v.Node.Arguments()
	switch {
	case contract == nil:
		return false
	case contract.Model == "newArray", contract.Model == "newCollection":
		return !slices.ContainsFunc(arguments, func(argument *ast.Node) bool { return !typing.IsPrimitive(g.Types.Of(argument)) })
	case contract.Model == "fill":
		return len(arguments) > 0 && g.Types.Proves(g.Types.Of(arguments[0]), cmp.Or(g.values.Types.Yielded(to), g.Types.Element(to, -1))) && g.startsEmpty(v.Arg(1), to)
	case contract.Name == "create" && len(arguments) == 1 && arguments[0].Kind == ast.KindNullKeyword:
		return slices.ContainsFunc(g.values.Types.Objects(to), func(t *typing.Type) bool {
			return g.Types.Kinds(t).Meets(scalar.Object) && (g.Types.MappedValue(t) == nil || typing.AcceptsUndefined(g.Types.MappedValue(t))) && !slices.ContainsFunc(g.Types.GetPropertiesOfType(t), func(p *ast.Symbol) bool { return p.Flags&ast.SymbolFlagsOptional == 0 })
		})
	}
	return false
}

// fillsFromHoles reports whether a conversion is that in `new Set(Array(2))` or `...Array(2)`, which makes an element of each hole.
func (g *Finder) fillsFromHoles(c conversions.Conversion) bool {
	return (c.Spread != "" || c.Kind == conversions.Argument && c.User.Op == ir.New && g.Effects.Callee(c.User.Instr).Contract != nil) &&
		(c.Value.Op == ir.Call || c.Value.Op == ir.New) && g.mayMakeHoles(c.Value.Instr)
}

// storesMisfit reports whether a use of a collection may put something in it that some type has no place for.
func (g *Finder) storesMisfit(reference *ast.Node, to *typing.Type) bool {
	member, to := reference.Parent, g.Types.GetNonNullableType(to)
	if !ast.IsAccessExpression(member) || member.Expression() != reference {
		return !g.onlyLends(reference, to)
	}
	misfits := func(value *ast.Node, places ...*typing.Type) bool {
		t := g.Types.Of(value)
		return !slices.ContainsFunc(places, func(place *typing.Type) bool {
			return place != nil && (g.Types.AcceptsAny(place) || !g.Types.HidesAny(t, place) && g.Types.IsTypeAssignableTo(t, place))
		})
	}
	if ast.IsAssignmentExpression(member.Parent, false) && ir.IsWritten(member) {
		value := member.Parent.AsBinaryExpression().Right
		if member.Kind == ast.KindPropertyAccessExpression && g.Types.Member(to, member.Name().Text()) != nil {
			return misfits(value, g.Types.GetTypeOfSymbol(g.Types.Member(to, member.Name().Text())))
		}
		return misfits(value, g.Types.GetStringIndexType(to), g.Types.GetNumberIndexType(to))
	}
	for part := member; ast.IsAccessExpression(part) || ast.IsNonNullExpression(part); part = part.Parent {
		if ir.IsWritten(part) && part.Parent.Kind != ast.KindDeleteExpression && part.Parent.Kind != ast.KindPostfixUnaryExpression {
			return true
		}
	}
	call := member.Parent
	contract := g.Effects.ContractAt(call)
	if contract == nil || contract.Changed != "this" {
		return false
	}
	for position, value := range call.Arguments() {
		place := g.Types.Argument(to, 0)
		if contract.Name == "set" && position == 1 {
			place = g.Types.Argument(to, 1)
		}
		if contract.Retains(contract.NameAt(position)) && misfits(value, place, g.Types.GetNumberIndexType(to)) {
			return true
		}
	}
	// `set` and its like give the collection back.
	return contract.Returns() == "this" && g.storesMisfit(call, to)
}

// onlyLends reports whether a collection is only looked at where it stands, or goes on under a type that lets in no more than another.
func (g *Finder) onlyLends(reference *ast.Node, to *typing.Type) bool {
	switch parent := reference.Parent; {
	case ir.IsTested(reference), ast.IsForInOrOfStatement(parent), ast.IsSpreadElement(parent), parent.Kind == ast.KindSpreadAssignment:
		return true
	case parent.Kind == ast.KindCallExpression && g.Effects.ContractAt(parent) != nil && g.Effects.ContractAt(parent).Changed == "":
		return true
	}
	expected := g.Types.GetContextualType(reference, 0)
	return !typing.IsTop(expected) && (g.Types.Proves(g.Types.GetNonNullableType(expected), to) || g.Types.IsReadonlyCollection(expected))
}
