package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// maxStores bounds the variables and fields, one after another, through which Tolerates follows a value.
const maxStores = 3

// Tolerates reports whether an expression may have any value of type t, whatever type tsc gives it. It follows the
// value, and the results that tsc derives from it, to each use. A use that is not listed here relies on tsc's type.
//
//	if (this.name) ...           // tolerates null
//	(this.name && "set").length  // does not: the null is the result
func (g *Finder) Tolerates(node *ast.Node, t *typing.Type) bool {
	return t != nil && g.tolerates(node, t, maxStores)
}

// IsCopied reports whether a statement only assigns a read to a member that takes the type t. Where tsc narrows that
// member by it, the member's own reads are checked.
func (g *Finder) IsCopied(read *ast.Node, t *typing.Type) bool {
	if !ast.IsAssignmentExpression(read.Parent, true) || read.Parent.Parent.Kind != ast.KindExpressionStatement || g.isReliedOn(read) {
		return false
	}
	target := read.Parent.AsBinaryExpression().Left
	return ast.IsAccessExpression(target) && t != nil && !g.evolves(target.Expression()) && g.fits(t, cmp.Or(g.Types.SharedMember(target), g.Types.Of(target)))
}

func (g *Finder) tolerates(node *ast.Node, t *typing.Type, stores int) bool {
	if g.fits(t, g.Types.Of(node)) {
		return true
	}
	if !ast.IsExpression(node) || ir.Carrier(node) == node && g.isReliedOn(node) {
		return false
	}
	switch parent := node.Parent; parent.Kind {
	case ast.KindParenthesizedExpression, ast.KindSatisfiesExpression, ast.KindAwaitExpression:
		return g.tolerates(parent, t, stores)
	case ast.KindNonNullExpression:
		// The `!` is proven from the value.
		return g.tolerates(parent, g.Types.GetNonNullableType(t), stores)
	case ast.KindAsExpression, ast.KindTypeAssertionExpression:
		// Some casts are judged on the declared type, and a cast to `unknown` claims nothing.
		return g.OperandType(node) != g.Types.Of(node) || !ast.IsAssertionExpression(parenthesized(parent).Parent) && g.fits(t, g.Types.Of(parent))
	case ast.KindConditionalExpression:
		return parent.AsConditionalExpression().Condition == node || g.tolerates(parent, t, stores)
	case ast.KindPrefixUnaryExpression:
		return parent.AsPrefixUnaryExpression().Operator == ast.KindExclamationToken && g.tolerates(parent, g.Types.GetBooleanType(), stores)
	case ast.KindTemplateSpan:
		return parent.Parent.Parent.Kind != ast.KindTaggedTemplateExpression && g.Types.Of(parent.Parent) == g.Types.GetStringType()
	case ast.KindTypeOfExpression, ast.KindSwitchStatement:
		return !g.Types.DecidesSwitch(node) && !g.narrowsComparand(node)
	case ast.KindCaseClause:
		return !g.Types.IsExhaustive(parent.Parent.Parent) && !g.narrowsComparand(node)
	case ast.KindBinaryExpression:
		return g.operatorTolerates(parent.AsBinaryExpression(), node, t, stores)
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression, ast.KindCallExpression:
		if parent.Expression() == node {
			return g.subjectTolerates(node, t, stores)
		}
	}
	switch use, target := ir.UseOf(node); use {
	case ir.Tested:
		return true
	case ir.Passed:
		return g.contextTolerates(node, t)
	case ir.Stored:
		return g.variableTolerates(g.VariableNamed(target), t, stores)
	}
	return false
}

// fits is assignability, except that `any` fits only a type that takes everything.
func (g *Finder) fits(t, expected *typing.Type) bool {
	return expected != nil && (typing.IsTop(expected) || !typing.IsAny(t) && g.Types.IsTypeAssignableTo(t, expected))
}

// plainAssignments store their right operand as it is.
var plainAssignments = []ast.Kind{ast.KindEqualsToken, ast.KindAmpersandAmpersandEqualsToken, ast.KindBarBarEqualsToken, ast.KindQuestionQuestionEqualsToken}

func (g *Finder) operatorTolerates(binary *ast.BinaryExpression, operand *ast.Node, t *typing.Type, stores int) bool {
	whole, operator, isLeft := binary.AsNode(), binary.OperatorToken.Kind, binary.Left == operand
	switch {
	case comparands(operand) != nil:
		return !g.narrowsComparand(operand)
	case operator == ast.KindInstanceOfKeyword:
		return isLeft
	case operator == ast.KindCommaToken:
		return isLeft || g.tolerates(whole, t, stores)
	case !ast.IsLogicalOrCoalescingBinaryOperator(operator) && !slices.Contains(plainAssignments, operator):
		return false
	case !isLeft:
		return g.tolerates(whole, t, stores) && (!ast.IsAssignmentOperator(operator) || g.targetTolerates(binary.Left, t, stores))
	case operator == ast.KindEqualsToken:
		return true
	case operator == ast.KindAmpersandAmpersandToken, operator == ast.KindAmpersandAmpersandEqualsToken:
		t = g.falsyPart(t)
	default:
		t = g.Types.GetNonNullableType(t)
	}
	// tsc leaves the right out where it believes that the left decides.
	return g.tolerates(whole, g.Types.Union([]*typing.Type{t, g.Types.Of(binary.Right)}), stores)
}

// falsyPart returns a type for the values of another that `&&` passes on.
func (g *Finder) falsyPart(t *typing.Type) *typing.Type {
	parts := []*typing.Type{g.Types.GetNeverType()}
	for _, member := range t.Distributed() {
		literal := typing.Literal(member)
		if !g.Types.Kinds(member).Within(scalar.Reference) && (literal == nil || literal == false || literal == "" || literal == 0.0) {
			parts = append(parts, member)
		}
	}
	return g.Types.Union(parts)
}

// subjectTolerates is tolerates for what an access or a call applies to.
func (g *Finder) subjectTolerates(node *ast.Node, t *typing.Type, stores int) bool {
	if node.Parent.QuestionDotToken() != nil && g.Types.Kinds(t).Meets(scalar.Nullish) {
		if chain := ir.ChainOf(node); !g.toleratesUndefined(chain) && !g.tolerates(chain, g.Types.GetUndefinedType(), stores) {
			return false
		}
		t = g.Types.GetNonNullableType(t)
	}
	// Another string or number than a type lists still has the same members.
	own := g.Types.Of(node)
	return g.fits(t, own) || node.Parent.Kind == ast.KindPropertyAccessExpression && g.Types.Traits(own).Literals != nil &&
		(g.Types.Kinds(t)|g.Types.Kinds(own) == scalar.String || (g.Types.Kinds(t)|g.Types.Kinds(own)).Within(scalar.Number))
}

// contextTolerates is tolerates for an argument, a result or a part of a literal.
func (g *Finder) contextTolerates(node *ast.Node, t *typing.Type) bool {
	expected := g.Types.Expected(node)
	if g.fits(t, expected) && !g.keepsOwnType(node, expected, func(part *typing.Type) bool { return g.fits(t, part) }) && (!typing.IsTop(expected) || !g.isInferredFrom(node)) {
		return true
	}
	// tsc widens a literal type where it infers another from it.
	switch parent := node.Parent; parent.Kind {
	case ast.KindPropertyAssignment, ast.KindPropertyDeclaration:
		return g.fits(t, g.Types.Of(parent))
	case ast.KindArrayLiteralExpression:
		return !slices.ContainsFunc(parent.Elements(), ast.IsSpreadElement) && g.fits(t, g.Types.Element(g.Types.Of(parent), slices.Index(parent.Elements(), node)))
	case ast.KindReturnStatement, ast.KindArrowFunction:
		function := ast.GetContainingFunction(node)
		if function == nil || function.BodyData().AsteriskToken != nil {
			return false
		}
		result := g.Types.GetReturnTypeOfSignature(g.Types.GetSignatureFromDeclaration(function))
		if ast.HasSyntacticModifier(function, ast.ModifierFlagsAsync) {
			result = g.Types.GetPromisedTypeOfPromise(result)
		}
		return g.fits(t, result)
	}
	return false
}

// targetTolerates is tolerates for what is assigned. tsc narrows a target of a union type by it.
func (g *Finder) targetTolerates(target *ast.Node, t *typing.Type, stores int) bool {
	if target.Kind == ast.KindIdentifier {
		return g.variableTolerates(g.Program.Variable(target), t, stores)
	}
	declared := cmp.Or(g.Types.SharedMember(target), g.Types.Of(target))
	if !ast.IsAccessExpression(target) || !g.fits(t, declared) || g.evolves(target.Expression()) {
		return false
	}
	if !g.Types.Of(target).IsUnion() {
		return true
	}
	function, index := ir.Container(target), g.Program.Index(g.file)
	mentions, isSame := index.Sites, func(other *ast.Node) bool { return scanner.GetTextOfNode(other) == scanner.GetTextOfNode(target) }
	if target.Kind == ast.KindPropertyAccessExpression {
		name := target.Name().Text()
		mentions, isSame = index.Accesses[name], func(other *ast.Node) bool { return g.Types.Property(other, name) == g.Types.Property(target, name) }
	}
	return !slices.ContainsFunc(mentions, func(later *ast.Node) bool {
		return later.Pos() >= target.Parent.End() && later.End() <= function.End() && isSame(later) && (stores == 0 || !g.tolerates(later, t, stores-1))
	})
}

func (g *Finder) variableTolerates(v *ir.Var, t *typing.Type, stores int) bool {
	if v == nil || v.Declaration == nil {
		return false
	}
	declared, usage := g.Types.Declared(v.Declaration), v.Usage()
	switch {
	case typing.IsAny(declared) && !g.DeclaresUndefined(v):
		return false
	case g.fits(t, declared):
		if !declared.IsUnion() {
			return true
		}
	case !ast.IsVarConst(v.Declaration) || v.Declaration.Type() != nil || usage.Exported || usage.Captured && v.Module:
		return false
	}
	return stores > 0 && !slices.ContainsFunc(g.Program.ReferencesIn(g.file, v), func(reference *ast.Node) bool {
		return !g.tolerates(reference, t, stores-1) && (t != g.Types.GetUndefinedType() || usage.Reassigned || !ir.IsBehindTest(reference, usage.References))
	})
}
