package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// GenericTarget returns the type parameter T if a `!` makes a `NonNullable<T>` that is only ever used as a T, or else nil.
// The `!` then says no more than `as T` would.
func (g *Finder) GenericTarget(site *ast.Node) *typing.Type {
	members := slices.DeleteFunc(slices.Clone(g.Types.Of(site.Expression()).Distributed()), func(member *typing.Type) bool {
		return member.Flags()&checker.TypeFlagsNullable != 0
	})
	if len(members) != 1 || !members[0].IsTypeParameter() || !g.Types.Kinds(members[0]).Meets(scalar.Nullish) {
		return nil
	}
	uses := []*ast.Node{site}
	if v := g.holderOf(site); v != nil && !v.Usage().Reassigned && v.Declaration.Type() == nil {
		uses = v.Usage().References
	}
	if slices.ContainsFunc(uses, func(use *ast.Node) bool { return !g.isUsedAs(parenthesized(use), members[0]) }) {
		return nil
	}
	return members[0]
}

// isUsedAs reports whether an expression goes straight to a place whose own type takes every value of some type.
func (g *Finder) isUsedAs(node *ast.Node, t *typing.Type) bool {
	switch parent := node.Parent; {
	case ast.IsCallOrNewExpression(parent) && parent.Expression() != node:
	case parent.Kind == ast.KindVariableDeclaration && parent.Type() != nil && ast.IsIdentifier(parent.Name()):
	case parent.Kind == ast.KindReturnStatement && ast.GetContainingFunction(parent).Type() != nil:
	case ast.IsFunctionLike(parent) && parent.Body() == node && parent.Type() != nil:
	case ast.IsAssignmentExpression(parent, true) && parent.Parent.Kind == ast.KindExpressionStatement:
		if left := parent.AsBinaryExpression().Left; left == node || !ast.IsAccessExpression(left) && (!ast.IsIdentifier(left) || !g.hasWrittenType(g.Program.Variable(left))) {
			return false
		}
	default:
		return false
	}
	expected := g.Types.GetContextualType(node, 0)
	// An `any` may be taken for anything later, and a variable of a union is narrowed to the type of what it is given.
	return expected != nil && !typing.IsAny(expected) && slices.ContainsFunc(expected.Distributed(), func(member *typing.Type) bool { return member == t || typing.IsTop(member) }) &&
		(!expected.IsUnion() || node.Parent.Kind != ast.KindVariableDeclaration && node.Parent.Kind != ast.KindBinaryExpression)
}

func (g *Finder) hasWrittenType(v *ir.Var) bool { return v != nil && v.Declaration.Type() != nil }
