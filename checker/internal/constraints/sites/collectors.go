package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Collector is a call that makes one member of a record from each element of a list, with a callback of a plain form:
//
//	Object.fromEntries(SIZES.map((size) => [size, 0])) as Record<Size, number>
//	SIZES.reduce((all, size) => ({ ...all, [size]: 0 }), {} as Record<Size, number>)
type Collector struct {
	// Call is that of `map` or `reduce`, and Value the expression of each member.
	Call, Value *ast.Node
}

// collectorFor returns the collector that has to fill the record of a cast, or nil.
func (g *Finder) collectorFor(cast *ast.Node) *Collector {
	if total := g.totalOf(cast); total != nil {
		step := total.Declaration.Parent
		literal := resultOf(step)
		if !isEmptyLiteral(g.CastOperand(cast)) || literal.Kind != ast.KindObjectLiteralExpression || len(literal.Properties()) != 2 || len(total.Usage().References) != 1 {
			return nil
		}
		rest, added := literal.Properties()[0], literal.Properties()[1]
		if rest.Kind == ast.KindSpreadAssignment && rest.Expression() == total.Usage().References[0] && added.Kind == ast.KindPropertyAssignment &&
			added.Name().Kind == ast.KindComputedPropertyName && g.isParameter(added.Name().Expression(), step, 1) {
			return &Collector{step.Parent, added.Initializer()}
		}
		return nil
	}
	entries := g.CastOperand(cast)
	if !g.isLibraryCall(entries, "fromEntries") || !g.isLibraryCall(entries.Arguments()[0], "map") || entries.Arguments()[0].Arguments()[0].Kind != ast.KindArrowFunction {
		return nil
	}
	step := entries.Arguments()[0].Arguments()[0]
	if pair := resultOf(step); pair.Kind == ast.KindArrayLiteralExpression && len(pair.Elements()) == 2 && !isSpreadOrHole(pair.Elements()[1]) &&
		!ast.HasSyntacticModifier(step, ast.ModifierFlagsAsync) && g.isParameter(pair.Elements()[0], step, 0) {
		return &Collector{step.Parent, pair.Elements()[1]}
	}
	return nil
}

func (g *Finder) isLibraryCall(node *ast.Node, name string) bool {
	if node.Kind != ast.KindCallExpression || len(node.Arguments()) != 1 || ast.IsOptionalChain(node) {
		return false
	}
	contract := g.Effects.ContractAt(node)
	return contract != nil && contract.Name == name
}

// resultOf returns the expression that is all of an arrow function's body, or else that body.
func resultOf(arrow *ast.Node) *ast.Node {
	body := arrow.Body()
	if body.Kind == ast.KindBlock && len(body.Statements()) == 1 && body.Statements()[0].Kind == ast.KindReturnStatement && body.Statements()[0].Expression() != nil {
		body = body.Statements()[0].Expression()
	}
	return ir.Innermost(body)
}

// isParameter reports whether an expression is a function's argument at some position.
func (g *Finder) isParameter(node, function *ast.Node, position int) bool {
	v := g.Effects.VariableAt(node)
	return v != nil && position < len(function.Parameters()) && v.Declaration == function.Parameters()[position] && !v.Usage().Reassigned &&
		v.Declaration.Initializer() == nil && v.Declaration.AsParameterDeclaration().DotDotDotToken == nil
}

// isCollected reports whether a collector gives each member that it makes the type that a record wants.
func (g *Finder) isCollected(cast *ast.Node, target *typing.Type) bool {
	collector := g.collectorFor(cast)
	if collector == nil || !g.isRecordOfData(target) || g.MayMiss(collector.Value) {
		return false
	}
	return !slices.ContainsFunc(g.Types.GetPropertiesOfType(target), func(member *ast.Symbol) bool {
		return !g.Types.Proves(g.Types.Of(collector.Value), g.Types.GetTypeOfSymbol(member))
	})
}

// CollectedBy returns the Collected cast whose record a call of `map` or `reduce` fills, or nil.
func (g *Finder) CollectedBy(call *ir.Instr) *ast.Node {
	var candidates []*ast.Node
	if call.Node.Kind == ast.KindCallExpression && len(call.Node.Arguments()) == 2 {
		candidates = append(candidates, ast.SkipParentheses(call.Node.Arguments()[1]))
	}
	if entries := call.Node.Parent; entries.Kind == ast.KindCallExpression {
		for outer := entries.Parent; isAssertion(outer) || outer.Kind == ast.KindParenthesizedExpression; outer = outer.Parent {
			candidates = append(candidates, outer)
		}
	}
	for _, cast := range candidates {
		if g.hasReliance(cast, Collected) && g.collectorFor(cast).Call == call.Node {
			return cast
		}
	}
	return nil
}

func isEmptyLiteral(node *ast.Node) bool {
	return node.Kind == ast.KindObjectLiteralExpression && len(node.Properties()) == 0
}
