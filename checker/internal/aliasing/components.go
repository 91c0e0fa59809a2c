package aliasing

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// filledFrom names the statics of a class component that React copies into its props or state. tsc compares them with neither.
var filledFrom = []struct{ static, member access.Key }{
	{"defaultProps", "props"}, {"getDerivedStateFromProps", "state"}, {"getDerivedStateFromError", "state"},
}

func (k *Checker) checkComponentStatics(class *ast.Node) {
	if !ast.IsClassLike(class) || ast.GetClassExtendsHeritageElement(class) == nil || class.Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	for _, filled := range filledFrom {
		static := class.Symbol().Exports[string(filled.static)]
		if static == nil || static.ValueDeclaration == nil {
			continue
		}
		given := k.types.GetTypeOfSymbol(static)
		if signature := k.types.OnlySignature(given); signature != nil {
			given = k.types.GetReturnTypeOfSignature(signature)
		}
		wanted, _ := k.types.Under(k.types.GetDeclaredTypeOfSymbol(class.Symbol()), filled.member)
		k.checkFilling(static.ValueDeclaration.Name(), given, wanted)
	}
}

// checkFilling checks an object whose members React copies into one of another type.
func (k *Checker) checkFilling(at *ast.Node, given, wanted *typing.Type) {
	for _, key := range k.types.Keys(given) {
		from, to := k.views.Member(views.View{Type: given}, key), k.views.Member(views.View{Type: wanted}, key)
		help := "declare its type as a `Pick` or `Partial` of the type that it goes into"
		switch {
		case to.Type == nil:
		case !views.Implies(from.Spec, to.Spec):
			k.fail(verdict.Refinement, at, fmt.Sprintf("React copies `%s` from %s, where it need not be %s", key, quote(at), k.describe(to)), help)
		case typing.Declaration(k.types.Field(given, key)) != typing.Declaration(k.types.Field(wanted, key)) && !k.types.IsTypeAssignableTo(from.Type, to.Type):
			k.fail(verdict.Variance, at, fmt.Sprintf("React copies `%s` from %s, where it is %s and not %s", key, quote(at), k.describe(from), k.describe(to)), help)
		}
	}
}

// checkClonedElement checks the props that `cloneElement` gives an element whose type does not say what its component takes.
func (k *Checker) checkClonedElement(call *ir.Value, callee *ast.Node) {
	if callee.Name() == nil || !ast.IsIdentifier(callee.Name()) || callee.Name().Text() != "cloneElement" || !isInDeclarationFile(callee) || len(call.Arguments()) < 2 {
		return
	}
	element, given := call.Arg(2), k.values.Narrowed(call.Arg(3))
	if props, _ := k.types.Under(k.values.Narrowed(element), "props"); !typing.IsTop(props) {
		return
	}
	if held := k.escape.Constant(element); held != nil {
		element = held
	}
	if ir.IsJSX(element.Node) && element.Node.Kind != ast.KindJsxFragment {
		k.checkFilling(syntaxOf(call, call.Arg(3)), given, k.types.GetContextualType(ir.OpeningOf(element.Node).Attributes(), 0))
		return
	}
	for _, key := range k.types.Keys(given) {
		if key != "key" {
			k.fail(verdict.Any, syntaxOf(call, call.Arg(3)), fmt.Sprintf("the props of %s are `any`, so nothing checks that its component takes this `%s`", quote(syntaxOf(call, call.Arg(2))), key),
				"give the element the type `ReactElement<Props>`, or pass a function that makes it")
			return
		}
	}
}
