package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// withKeptLength fixes the length of a new array that closures index, if no use of its variable can resize it.
// Otherwise a closure that runs later would know nothing of it.
func (x *executor) withKeptLength(v *ir.Var, list *symbolic.Value) *symbolic.Value {
	if list.Own == nil || list.Shape != typing.Array || list.Frozen != symbolic.Thawed || v.Declaration == nil || v.Module || !v.Usage().Captured {
		return list
	}
	kept, known := x.generator.keptLengths[v]
	if !known {
		kept = x.keepsLength(v)
		x.generator.keptLengths[v] = kept
	}
	// A closure would not know of its holes either.
	isRead := func(use *ast.Node) bool {
		return use.Parent.Kind == ast.KindElementAccessExpression && !isOnlyWritten(use.Parent)
	}
	if kept && (x.Absent(list, nil, x.B.IntVar("index")) == x.B.False || !slices.ContainsFunc(v.Usage().References, isRead)) {
		list = list.Copy()
		list.Frozen = symbolic.FixedLength
	}
	return list
}

func isOnlyWritten(access *ast.Node) bool {
	return ast.IsAssignmentExpression(access.Parent, true) && ir.IsWritten(access)
}

func (x *executor) keepsLength(v *ir.Var) bool {
	uses := v.Usage().References
	isIndexedInClosure := func(use *ast.Node) bool {
		return use.Parent.Kind == ast.KindElementAccessExpression && use.Parent.Expression() == use && ir.Container(use) != v.Owner
	}
	if !slices.ContainsFunc(uses, isIndexedInClosure) {
		return false
	}
	isRest := v.Declaration.Kind == ast.KindParameter && v.Declaration.AsParameterDeclaration().DotDotDotToken != nil
	isNew := isRest || v.Declaration.Kind == ast.KindVariableDeclaration && ast.IsVarConst(v.Declaration) && v.Initializer() != nil && x.References.IsNewArray(v.Initializer())
	return isNew && x.References.ConfinementOf(uses...) >= escape.LengthKept
}
