package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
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

// withLiteralLength returns a call's result as the new array that it is, if every `return` of the callee spells one out.
// Where some give a call's tuple, it only adds the least length.
func (x *executor) withLiteralLength(call *symbolic.Call, target *symbolic.Closure, result *symbolic.Value) *symbolic.Value {
	if target == nil || call.Constructs || x.State == nil || result.Shape != typing.Array || result.Doubt != nil || x.Types.Traits(result.Type).MaxLength >= 0 {
		return result
	}
	returned, isArray := x.sites.ReturnedBy(target.Func), x.Has(result, scalar.Object)
	if returned.Least > 0 {
		x.Assume(x.B.Implies(x.B.And(x.Lenient(), isArray), x.B.Le(x.B.Int(int64(returned.Least)), x.Length(result, result.Type))))
	}
	if returned.Lengths == nil {
		return result
	}
	array := x.Adopt(call.Node, x.Restricted(result, scalar.Object))
	var options []*logic.Term
	for _, n := range returned.Lengths {
		options = append(options, x.B.Eq(x.Length(array, result.Type), x.B.Int(int64(n))))
	}
	x.Assume(x.B.Or(options...))
	return x.Choose(isArray, array, x.Restricted(result, scalar.Nullish))
}
