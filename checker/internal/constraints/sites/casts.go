package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// CastOperand returns the expression on whose type a cast is judged, looking through casts to `any` and `unknown`.
func (g *Finder) CastOperand(cast *ast.Node) *ast.Node {
	operand := ast.SkipParentheses(cast.Expression())
	for ast.IsAssertionExpression(operand) && !ast.IsConstAssertion(operand) && typing.IsTop(g.Types.GetTypeFromTypeNode(operand.Type())) {
		operand = ast.SkipParentheses(operand.Expression())
	}
	return operand
}

// isPlainCast reports whether types alone prove a cast.
func (g *Finder) isPlainCast(in *ir.Instr) bool {
	target := g.Types.GetTypeFromTypeNode(in.Node.Type())
	if target == g.Types.GetErrorType() {
		return false
	}
	return typing.IsTop(target) || in.Name != "target" && g.isBeyondDoubt(in.Args[0]) && g.Types.Proves(g.OperandType(g.CastOperand(in.Node)), target)
}

// isBeyondDoubt reports whether a value plainly has the type that tsc gives it. Execution finds out for the others.
func (g *Finder) isBeyondDoubt(in *ir.Instr) bool {
	switch in.Op {
	case ir.Const, ir.Regexp, ir.Closure, ir.Unary, ir.New:
		return true
	case ir.Template:
		return len(g.SpelledNumbers(in)) == 0
	case ir.This:
		return in.Node != nil && ast.GetThisContainer(in.Node, false, false).Parent != nil && ast.IsClassLike(ast.GetThisContainer(in.Node, false, false).Parent)
	case ir.Cast:
		return !typing.IsTop(g.Types.GetTypeFromTypeNode(in.Node.Type())) || g.isBeyondDoubt(in.Args[0])
	case ir.GetField:
		return isWholeMember(g.Types.Property(in.Node, in.Name)) && !g.Misleads(in) && g.isBeyondDoubt(in.Args[0]) &&
			!slices.ContainsFunc(g.Program.Index(g.file).Accesses[in.Name], ir.IsWritten)
	case ir.Array, ir.Object:
		return !slices.ContainsFunc(in.Args, func(part *ir.Instr) bool { return part == nil || !g.isBeyondDoubt(part) })
	case ir.Load:
		declaration := in.Var.Declaration
		return declaration != nil && !in.Var.Usage().Reassigned && !g.Misleads(in) &&
			(declaration.Kind == ast.KindParameter && declaration.Initializer() == nil && (declaration.Type() != nil || ir.IsUnit(in.Var.Owner)) ||
				!ast.IsVariableLike(declaration) || declaration.Flags&ast.NodeFlagsAmbient != 0)
	}
	return false
}

// SpelledNumbers returns the positions of the operands that a template's type takes for `${number}`, which "NaN" is not.
func (g *Finder) SpelledNumbers(template *ir.Instr) (positions []int) {
	if template.Op != ir.Template || template.Node == nil || template.Node.Kind != ast.KindTemplateExpression || !ast.IsAssertionExpression(ast.WalkUpParenthesizedExpressions(template.Node.Parent)) ||
		g.Types.Of(template.Node).Flags()&checker.TypeFlagsString != 0 {
		return nil
	}
	for i, operand := range template.Args {
		if operand.Op != ir.Const && (operand.Node == nil || g.Types.Kinds(g.Types.Of(operand.Node)).Meets(scalar.NaN)) {
			positions = append(positions, i)
		}
	}
	return positions
}

// OperandType returns the type that tsc gives a cast's operand, unless it may have narrowed it wrongly.
func (g *Finder) OperandType(operand *ast.Node) *typing.Type {
	if heard := g.HeardType(operand); heard != nil && !ast.IsOptionalChain(operand) {
		return heard
	}
	if original := g.clonedType(operand); original != nil {
		return original
	}
	if operand.Kind == ast.KindIdentifier {
		v := g.Program.Variable(operand)
		if n := g.narrowersOf(v); n.misleading() || n.guard && g.NarrowedProperties(g.Types.Declared(v.Declaration), g.Types.Of(operand)) != nil {
			return g.Types.Declared(v.Declaration)
		}
	}
	if operand.Kind == ast.KindPropertyAccessExpression && slices.ContainsFunc(g.Program.Index(g.file).Accesses[operand.Name().Text()], g.isLooselyCompared) {
		if property := g.Types.Property(operand, ""); property != nil && !ast.IsOptionalChain(operand) {
			return g.Types.GetTypeOfSymbol(property)
		}
	}
	return g.Types.Of(operand)
}

// clonedType returns the type of `node` in `node.cloneNode()`, if it is a class of the DOM, which the copy has too. It is otherwise nil.
func (g *Finder) clonedType(call *ast.Node) *typing.Type {
	if call.Kind != ast.KindCallExpression || call.Expression().Kind != ast.KindPropertyAccessExpression || call.Expression().Name().Text() != "cloneNode" ||
		ast.IsOptionalChain(call) || g.Effects.DeclaredContract(call) == nil {
		return nil
	}
	t := g.OperandType(ast.SkipParentheses(call.Expression().Expression()))
	if t.IsTypeParameter() || t.Symbol() == nil || !g.Types.IsLibrary(typing.Declaration(t.Symbol())) || t.Symbol().Flags&ast.SymbolFlagsVariable == 0 {
		return nil
	}
	return t
}
