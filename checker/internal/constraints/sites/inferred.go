package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// tsc infers that a function is a guard from what it narrows in its body, by the else branch of `instanceof` or of another guard too.
// Nothing proves such a guard, so each of its answers deserves the doubt that the narrowing has:
//
//	values.filter((value) => !isLongText(value)) // a number[] to tsc

// maxInferredGuards bounds a chain of inferred guards that call each other.
const maxInferredGuards = 3

// MayMisjudge reports whether a function, which may be nil, is an inferred guard that may be wrong when it gives an answer.
func (g *Finder) MayMisjudge(function *ast.Node, answer bool) bool {
	return g.mayMisjudge(function, answer, 0)
}

// PassesWrongly reports whether an expression is such a guard, and may be wrong when it passes.
func (g *Finder) PassesWrongly(callback *ast.Node) bool {
	signature := g.values.Types.OnlySignature(g.Types.Of(callback))
	return signature != nil && g.MayMisjudge(signature.Declaration(), true)
}

func (g *Finder) mayMisjudge(function *ast.Node, answer bool, depth int) bool {
	if function == nil || !ast.IsFunctionLike(function) || function.Type() != nil || function.Body() == nil {
		return false
	}
	if predicate := g.Types.GetTypePredicateOfSignature(g.Types.GetSignatureFromDeclaration(function)); predicate == nil || depth > maxInferredGuards {
		return predicate != nil
	}
	g.Effects.Consult(function)
	var misleads func(test *ast.Node, answer bool) bool
	misleads = func(test *ast.Node, answer bool) bool {
		switch test = ir.Innermost(test); {
		case test.Kind == ast.KindPrefixUnaryExpression:
			return misleads(test.AsPrefixUnaryExpression().Operand, !answer)
		case ast.IsInstanceOfExpression(test):
			return !answer
		case ast.IsLogicalOrCoalescingBinaryExpression(test):
			return misleads(test.AsBinaryExpression().Left, answer) || misleads(test.AsBinaryExpression().Right, answer)
		case test.Kind == ast.KindCallExpression:
			signature := g.Types.GetResolvedSignature(test)
			predicate := g.Types.GetTypePredicateOfSignature(signature)
			if predicate == nil || ir.GuardOf(signature.Declaration()) == nil {
				return predicate != nil && g.mayMisjudge(signature.Declaration(), answer, depth+1)
			}
			return !answer && g.Effects.ContractAt(test) == nil && !g.RemovesMembers(signature.Declaration(), predicate)
		case test.Kind == ast.KindIdentifier:
			v := g.Program.Variable(test)
			return v != nil && v.Initializer() != nil && function.Contains(v.Declaration) && v.Declaration.End() <= test.Pos() && misleads(v.Initializer(), answer)
		}
		// `isText(value) === false`, or a conditional.
		return !ast.IsFunctionLike(test) && test.ForEachChild(func(part *ast.Node) bool {
			return ast.IsExpression(part) && (misleads(part, true) || misleads(part, false))
		})
	}
	if function.Body().Kind != ast.KindBlock {
		return misleads(function.Body(), answer)
	}
	return ast.ForEachReturnStatement(function.Body(), func(exit *ast.Node) bool { return exit.Expression() != nil && misleads(exit.Expression(), answer) })
}

// RemovesMembers reports whether a guard's false answer was proven, or is declared: it is for a parameter of union type.
func (g *Finder) RemovesMembers(declaration *ast.Node, predicate *checker.TypePredicate) bool {
	if declaration == nil || predicate.Kind() == checker.TypePredicateKindThis || !ast.IsFunctionLike(declaration) {
		return false
	}
	parameters := ir.Parameters(declaration)
	position := int(predicate.ParameterIndex())
	if position >= len(parameters) {
		return false
	}
	t := g.Types.Declared(parameters[position])
	return t != nil && t.IsUnion() && !slices.ContainsFunc(predicate.Type().Distributed(), func(member *typing.Type) bool { return !slices.Contains(t.Types(), member) })
}

// isMisjudgedList reports whether an expression is the receiver of an `every` that goes by such a guard.
func (g *Finder) isMisjudgedList(node *ast.Node) bool {
	member := node.Parent
	return member.Kind == ast.KindPropertyAccessExpression && member.Name().Text() == "every" && ast.IsCallExpressionTarget(member, false, false) &&
		slices.ContainsFunc(member.Parent.Arguments(), g.PassesWrongly)
}
