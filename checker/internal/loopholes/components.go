package loopholes

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// filledFrom names the statics of a class component that React copies into its props or state. tsc compares them with neither.
var filledFrom = []struct{ static, member access.Key }{
	{"defaultProps", "props"}, {"getDerivedStateFromProps", "state"}, {"getDerivedStateFromError", "state"},
}

func (f *finder) checkComponentStatics(class *ast.Node) {
	if !ast.IsClassLike(class) || ast.GetClassExtendsHeritageElement(class) == nil || class.Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	for _, filled := range filledFrom {
		static := class.Symbol().Exports[string(filled.static)]
		if static == nil || static.ValueDeclaration == nil {
			continue
		}
		given := f.Types.GetTypeOfSymbol(static)
		if signature := f.Types.OnlySignature(given); signature != nil {
			given = f.Types.GetReturnTypeOfSignature(signature)
		}
		wanted, _ := f.Types.Under(f.Types.GetDeclaredTypeOfSymbol(class.Symbol()), filled.member)
		f.checkFilling(static.ValueDeclaration.Name(), given, wanted)
	}
}

// checkFilling checks an object whose members React copies into one of another type.
func (f *finder) checkFilling(at *ast.Node, given, wanted *typing.Type) {
	for _, key := range f.Types.Keys(given) {
		from, to := f.Views.Member(views.View{Type: given}, key), f.Views.Member(views.View{Type: wanted}, key)
		help := "declare its type as a `Pick` or `Partial` of the type that it goes into"
		switch {
		case to.Type == nil:
		case !views.Implies(from.Spec, to.Spec):
			f.Fail(verdict.Refinement, at, fmt.Sprintf("React copies `%s` from %s, where it need not be %s", key, finding.Quote(at), f.Describe(to)), help)
		case typing.Declaration(f.Types.Field(given, key)) != typing.Declaration(f.Types.Field(wanted, key)) && !f.Types.IsTypeAssignableTo(from.Type, to.Type):
			f.Fail(verdict.Variance, at, fmt.Sprintf("React copies `%s` from %s, where it is %s and not %s", key, finding.Quote(at), f.Describe(from), f.Describe(to)), help)
		}
	}
}

// checkClonedElement checks the props that `cloneElement` gives an element whose type does not say what its component takes.
func (f *finder) checkClonedElement(call *ir.Value) {
	callee := f.Views.Called(call)
	if callee == nil || callee.Name() == nil || !ast.IsIdentifier(callee.Name()) || callee.Name().Text() != "cloneElement" || !ir.IsInDeclarationFile(callee) || len(call.Arguments()) < 2 {
		return
	}
	element, given := call.Arg(2), f.Values.Narrowed(call.Arg(3))
	if props, _ := f.Types.Under(f.Values.Narrowed(element), "props"); !typing.IsTop(props) {
		return
	}
	if held := f.Escape.Constant(element); held != nil {
		element = held
	}
	if ir.IsJSX(element.Node) && element.Node.Kind != ast.KindJsxFragment {
		f.checkFilling(finding.SyntaxOf(call, call.Arg(3)), given, f.Types.GetContextualType(ir.OpeningOf(element.Node).Attributes(), 0))
		return
	}
	for _, key := range f.Types.Keys(given) {
		if key != "key" {
			f.Fail(verdict.Any, finding.SyntaxOf(call, call.Arg(3)), fmt.Sprintf("the props of %s are `any`, so nothing checks that its component takes this `%s`", finding.Quote(finding.SyntaxOf(call, call.Arg(2))), key),
				"give the element the type `ReactElement<Props>`, or pass a function that makes it")
			return
		}
	}
}
