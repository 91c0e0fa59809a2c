package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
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
	return typing.IsTop(target) || in.Name != "target" && g.Types.Proves(g.OperandType(g.CastOperand(in.Node)), target)
}

// OperandType returns the type that tsc gives a cast's operand, unless it may have narrowed it wrongly.
func (g *Finder) OperandType(operand *ast.Node) *typing.Type {
	initializer := operand
	if operand.Kind == ast.KindIdentifier {
		if v := g.Program.Variable(operand); v != nil && !v.Module && v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Initializer() != nil {
			initializer = v.Declaration.Initializer()
		}
	}
	if ast.IsOptionalChain(initializer) && !typing.AcceptsUndefined(g.Types.Of(initializer)) {
		// The chain may stop at a read that missed, which tsc does not expect.
		return g.Types.Union([]*typing.Type{g.Types.Of(operand), g.Types.GetUndefinedType()})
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
