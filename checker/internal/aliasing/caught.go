package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkCaught checks the writes to a caught value or a rejection's reason. Whoever threw it may still see it by its own type,
// and is not followed here, so a write must be held to some type: that of a class it is tested for, or else that of an Error.
func (k *Checker) checkCaught(declare *ir.Value) {
	if declare.IsTemporary() || !k.enabled(verdict.Variance) || !k.isCaught(declare.Var.Declaration) {
		return
	}
	thrown := views.View{Type: k.types.GetDeclaredTypeOfSymbol(k.types.GetGlobalSymbol("Error", ast.SymbolFlagsType, nil))}
	for _, load := range k.effects.Loads(declare.Var) {
		if class := k.values.Narrowed(load).Symbol(); class != nil && class.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 {
			continue // a conversion from here is checked like any other
		}
		isUnchecked := func(u escape.Use) bool {
			if u.Kind != escape.Written || u.Write.Object == nil || u.Later {
				return false
			}
			seen := k.views.Member(k.views.Operand(u.Cause, u.Write.Object), u.Write.Key).Type
			fitsError := u.Below == "" && k.types.Field(thrown.Type, u.Write.Key) != nil && !k.breaks(handover{}, views.Difference{Kind: views.Wider, Key: u.Write.Key, From: thrown}, u)
			return (typing.IsTop(seen) || u.Write.Blind) && !fitsError
		}
		uses := k.escape.Uses(load, "", escape.Deep|escape.Visible)
		if i := slices.IndexFunc(uses, isUnchecked); i >= 0 {
			k.fail(verdict.Variance, load.Node, fmt.Sprintf("%s may be any object that was thrown, but is written with no regard to that object's type", quote(load.Node)),
				"test its class with `instanceof` first, or throw a new error that has it as its `cause`", useNote(uses[i]))
			return
		}
	}
}

// isCaught reports whether a declaration is the variable of a `catch`, or the parameter of a promise's handler of rejections.
func (k *Checker) isCaught(declaration *ast.Node) bool {
	function := declaration.Parent
	if declaration.Kind != ast.KindParameter || !ast.IsFunctionExpressionOrArrowFunction(function) || function.Parent.Kind != ast.KindCallExpression {
		return function.Kind == ast.KindCatchClause
	}
	callee, position := function.Parent.Expression(), slices.Index(function.Parent.Arguments(), function)
	return ast.IsPropertyAccessExpression(callee) && (callee.Name().Text() == "catch" && position == 0 || callee.Name().Text() == "then" && position == 1)
}
