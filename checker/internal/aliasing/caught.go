package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkCaught checks the writes to a caught value or a rejection's reason. Whoever threw it may still see it by its own type,
// and is not followed here, so a write must be held to some type: that of a class it is tested for, or else that of an Error.
func (k *Checker) checkCaught(declare *ir.Value) {
	if declare.IsTemporary() || !k.Enabled(verdict.Variance) || !k.isCaught(declare.Var.Declaration) {
		return
	}
	thrown := views.View{Type: k.Types.GetDeclaredTypeOfSymbol(k.Types.GetGlobalSymbol("Error", ast.SymbolFlagsType, nil))}
	for _, load := range k.Effects.Loads(declare.Var) {
		if class := k.Values.Narrowed(load).Symbol(); class != nil && class.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 {
			k.checkCaughtInstance(load, class)
			continue // a conversion from here is checked like any other
		}
		isUnchecked := func(u escape.Use) bool {
			if u.Kind != escape.Written || u.Write.Object == nil || u.Later {
				return false
			}
			seen := k.Views.Member(k.Views.Operand(u.Cause, u.Write.Object), u.Write.Key).Type
			fitsError := u.Below == "" && k.Types.Field(thrown.Type, u.Write.Key) != nil && !k.breaks(handover{}, views.Difference{Kind: views.Wider, Key: u.Write.Key, From: thrown}, u)
			return (typing.IsTop(seen) || u.Write.Blind) && !fitsError
		}
		uses := k.Escape.Uses(load, "", escape.Deep|escape.Visible)
		if i := slices.IndexFunc(uses, isUnchecked); i >= 0 {
			k.Fail(verdict.Variance, load.Node, fmt.Sprintf("%s may be any object that was thrown, but is written with no regard to that object's type", finding.Quote(load.Node)),
				"test its class with `instanceof` first, or throw a new error that has it as its `cause`", finding.UseNote(uses[i]))
			return
		}
	}
}

// checkCaughtInstance checks the writes to a caught value that has been tested for a class. The test tells neither its type arguments nor its subclass.
func (k *Checker) checkCaughtInstance(load *ir.Value, class *ast.Symbol) {
	for _, u := range k.Escape.Uses(load, "", escape.Visible) {
		if u.Kind != escape.Written || u.Later {
			continue
		}
		if field := typing.Declaration(k.Types.Field(k.Values.Narrowed(load), u.Write.Key)); views.IsClassField(field) && typing.IsGeneric(k.Values.Declared(field)) {
			k.Fail(verdict.Variance, load.Node, fmt.Sprintf("%s may have any type arguments, but its `%s` is written", finding.Quote(load.Node), u.Write.Key), "throw a new error that has it as its `cause`", finding.UseNote(u))
			return
		}
		for _, subclass := range k.Effects.Subclasses(class) {
			k.Effects.Consult(subclass)
			own := views.View{Type: k.Types.GetDeclaredTypeOfSymbol(k.Types.GetMergedSymbol(subclass.Symbol()))}
			for _, d := range k.violations(handover{}, own, u) {
				if field := typing.Declaration(k.Types.Field(own.Type, d.Key)); d.Kind != views.Writable && field != nil && subclass.Contains(field) {
					k.Fail(verdict.Variance, load.Node, fmt.Sprintf("%s may be a %s, whose `%s` holds only %s, but something else is written there", finding.Quote(load.Node), k.Describe(own), d.Key, k.Describe(k.Views.Member(own, d.Key))),
						"throw a new error that has it as its `cause`", finding.UseNote(u), finding.Note(field, "the member is declared here"))
					return
				}
			}
		}
	}
}

// checkThrown reports a frozen or read-only object that is thrown. Whoever catches it sees it by its class, and may write it.
func (k *Checker) checkThrown(throw *ir.Value) {
	if len(throw.Args) == 0 || throw.Args[0].Node == nil || throw.Args[0].Op == ir.New {
		return
	}
	node, thrown := throw.Args[0].Node, k.Views.Of(throw.Arg(0))
	if k.freezing.IsFrozen(throw.Arg(0)) {
		k.Fail(verdict.Immutability, node, finding.Quote(node)+" is frozen, but the code that catches it may write to it", "throw an error that is not frozen")
	} else if thrown.IsReadOnly() || k.Views.ForbidsAdding(thrown) {
		k.Fail(verdict.Immutability, node, finding.Quote(node)+" is read-only, but the code that catches it may write to it", "throw a new error that has it as its `cause`")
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
