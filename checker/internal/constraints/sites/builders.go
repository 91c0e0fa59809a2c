package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// isFilledLater reports whether a cast gives a literal a type whose members it lacks, and one variable then holds it:
//
//	const route = {} as Route;
//	STAGES.reduce((lanes, stage) => { lanes[stage] = []; return lanes; }, {} as Lanes);
func (g *Finder) isFilledLater(cast, operand *ast.Node, target *typing.Type) bool {
	if operand.Kind != ast.KindObjectLiteralExpression || !g.isRecordOfData(target) || slices.ContainsFunc(operand.Properties(), isUnplainProperty) {
		return false
	}
	v := cmp.Or(g.holderOf(cast), g.totalOf(cast))
	return v != nil && !v.Usage().Reassigned && g.Types.Declared(v.Declaration) == target &&
		slices.ContainsFunc(g.Types.RequiredNames(target), func(name string) bool { return g.Types.Member(g.Types.Of(operand), name) == nil })
}

func isUnplainProperty(property *ast.Node) bool {
	return property.Kind == ast.KindSpreadAssignment || ast.IsAccessor(property) || property.Name().Kind == ast.KindComputedPropertyName || property.Name().Text() == "__proto__"
}

// isRecordOfData reports whether a plain object has a type once it has each of the type's members.
func (g *Finder) isRecordOfData(t *typing.Type) bool {
	if t.Flags()&checker.TypeFlagsObject == 0 || g.Types.Traits(t).Shape != typing.Other || g.Types.TypeHasCallOrConstructSignatures(t) ||
		t.Symbol() != nil && t.Symbol().Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsVariable) != 0 {
		return false
	}
	return !g.Types.IsGenericMapped(t) && !g.Types.IsNominal(t) && !g.Types.HasAccessors(t) && len(g.Types.GetIndexInfosOfType(t)) == 0 &&
		!slices.ContainsFunc(g.Types.GetPropertiesOfType(t), func(member *ast.Symbol) bool {
			return checker.IsKnownSymbol(member) || slices.Contains(ir.InheritedKeys, member.Name)
		})
}

// totalOf returns the parameter that holds the running result of the `reduce` which an expression seeds, or nil.
func (g *Finder) totalOf(seed *ast.Node) *ir.Var {
	seed = parenthesized(seed)
	call := seed.Parent
	if call.Kind != ast.KindCallExpression || len(call.Arguments()) != 2 {
		return nil
	}
	step := call.Arguments()[0]
	if step.Kind != ast.KindArrowFunction || len(step.Parameters()) == 0 || ast.HasSyntacticModifier(step, ast.ModifierFlagsAsync) {
		return nil
	}
	if total := step.Parameters()[0]; ast.IsIdentifier(total.Name()) && total.AsParameterDeclaration().DotDotDotToken == nil && g.seedOf(total) == seed {
		return g.Program.Declared(total)
	}
	return nil
}

// BuilderOf returns the Filled cast whose object an instruction takes from its variable, or nil.
func (g *Finder) BuilderOf(load *ir.Instr) *ast.Node { return g.deferredBy(load, Filled) }

// BuilderSeeding returns the Filled cast that a call of `reduce` starts from, or nil.
func (g *Finder) BuilderSeeding(call *ir.Instr) *ast.Node {
	if arguments := call.Arguments(); len(arguments) == 2 && arguments[1].Op == ir.Cast && g.hasReliance(arguments[1].Node, Filled) {
		return arguments[1].Node
	}
	return nil
}

// SharesBuilder reports whether a use of an object that is being filled needs all of it. One that names a member
// does not, nor one that hands it to the next round of `reduce`.
func SharesBuilder(load *ir.Instr) bool {
	use := parenthesized(load.Node)
	if access := use.Parent; ast.IsAccessExpression(access) && access.Expression() == use {
		return isCalled(access)
	}
	for ast.IsCommaExpression(use.Parent) && use.Parent.AsBinaryExpression().Right == use {
		use = parenthesized(use.Parent)
	}
	returned := use.Parent.Kind == ast.KindReturnStatement || use.Parent.Kind == ast.KindArrowFunction
	return !returned || load.Var.Declaration.Kind != ast.KindParameter || ir.Container(use) != load.Var.Owner
}

// isCalled reports whether a member is called as a method, and so is given its whole object.
func isCalled(access *ast.Node) bool {
	called := ir.Outermost(access)
	return called.Parent.Kind == ast.KindTaggedTemplateExpression || called.Parent.Kind == ast.KindCallExpression && called.Parent.Expression() == called
}

// ToleratesUnset reports whether a read of an object that is being filled may find nothing.
func (g *Finder) ToleratesUnset(read *ir.Instr) bool {
	if parent := parenthesized(read.Node).Parent; parent.Kind == ast.KindBinaryExpression && ir.IsWritten(read.Node) {
		operator := parent.AsBinaryExpression().OperatorToken.Kind
		return operator == ast.KindQuestionQuestionEqualsToken || operator == ast.KindBarBarEqualsToken
	}
	return g.ToleratesAbsence(read.Node) || typing.AcceptsUndefined(g.DeclaredType(read))
}
