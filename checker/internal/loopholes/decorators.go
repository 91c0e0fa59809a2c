package loopholes

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// A decorator of the program takes a member by its parameter's type, and may put its result in the member's place.
// tsc checks those two conversions as loosely as any other, and no value in the code stands for them.

func (f *finder) checkDecorators(class *ast.Node) {
	for _, decorated := range append([]*ast.Node{class}, class.Members()...) {
		for _, decorator := range decorated.Decorators() {
			signature := f.Types.GetResolvedSignature(decorator)
			if function := cmp.Or(presumptions.BodyOf(signature.Declaration()), signature.Declaration()); function != nil && function.Flags&ast.NodeFlagsAmbient == 0 {
				f.Effects.Consult(function)
				f.checkDecorator(decorator, signature, function)
			}
		}
	}
}

func (f *finder) checkDecorator(decorator *ast.Node, signature *checker.Signature, function *ast.Node) {
	decorated, site := decorator.Parent, decorator.Expression()
	result := f.Types.GetNonNullableType(f.Types.GetReturnTypeOfSignature(signature))
	isLegacy := f.Types.Program().Options().ExperimentalDecorators.IsTrue()
	if ast.HasAccessorModifier(decorated) && !isLegacy {
		result = f.Views.Member(views.View{Type: result}, "get").Type
	} else if isLegacy && ast.IsMethodOrAccessor(decorated) && function.Body() != nil {
		uses := f.Escape.ParameterUses(function, 2, "", escape.Visible, false)
		i := slices.IndexFunc(uses, func(u escape.Use) bool {
			return escape.IsWrite(u) && (u.Write.Touches("value") || u.Write.Touches("get"))
		})
		if i >= 0 {
			result = f.Views.Member(views.View{Type: f.Types.GetTypeAtPosition(signature, 2)}, "value").Type
		} else {
			result = f.Views.Member(views.View{Type: result}, "value").Type
		}
	}
	if function.Body() != nil {
		f.checkDecoratorWrites(decorator, function, isLegacy)
	}
	if ast.IsClassLike(decorated) {
		f.checkSubstitute(decorator, result)
	}
	if result == nil || !f.Types.Kinds(result).Meets(scalar.Reference) {
		return
	}
	held, replacement := f.Types.GetTypeAtLocation(decorated), f.Types.OnlySignature(f.Types.GetNonNullableType(result))
	if decorated.Kind == ast.KindMethodDeclaration {
		held = f.Types.GetReturnTypeOfSignature(f.Types.GetSignatureFromDeclaration(decorated))
	}
	isUsed := !typing.IsTop(f.Types.Awaited(held)) && f.Types.Awaited(held).Flags()&checker.TypeFlagsVoid == 0
	switch {
	case isUsed && (typing.IsAny(result) || replacement != nil && typing.IsAny(f.Types.Awaited(f.Types.GetReturnTypeOfSignature(replacement)))):
		f.Fail(verdict.Any, site, fmt.Sprintf("%s puts a value that gives `any` in place of one that gives %s", finding.Quote(site), f.DescribeType(held)),
			"make the decorator generic in what it decorates", finding.Note(function, "the decorator is here"))
	case f.Views.Annotated && len(function.TypeParameters()) == 0 && f.isRefined(decorated):
		f.Fail(verdict.Refinement, site, finding.Quote(site)+" replaces a member that has refinements, and is not held to them",
			"make the decorator generic in what it decorates", finding.Note(function, "the decorator is here"))
	case replacement != nil && decorated.Kind == ast.KindMethodDeclaration && !isLegacy:
		own := f.Types.GetSignatureFromDeclaration(decorated)
		for i := range min(len(own.Parameters()), len(replacement.Parameters())) {
			if taken, given := f.Types.GetTypeAtPosition(replacement, i), f.Types.GetTypeAtPosition(own, i); f.Views.IsNarrower(taken, given) {
				f.Fail(verdict.Variance, site, fmt.Sprintf("the method that %s gives takes only %s, but callers may pass any %s", finding.Quote(site), f.DescribeType(taken), f.DescribeType(given)),
					"make the decorator generic in what it decorates", finding.Note(function, "the decorator is here"))
			}
		}
		if function.Body() != nil && decorated.Body() != nil && f.Escape.UsesThis(decorated) {
			for _, u := range f.Escape.ParameterUses(function, 0, "", escape.Calls, false) {
				if escape.IsBareCall(u) {
					f.Fail(verdict.Variance, decorated.Name(), finding.Quote(decorated.Name())+" uses `this`, but its decorator takes it off its object",
						"have the decorator pass `this` on, with `call` or `apply`", finding.Note(escape.NodeOf(u.Cause), "it is called here without its object"))
					break
				}
			}
		}
	}
}

// checkDecoratorWrites checks what a decorator does to a class itself, or to a field through its context.
func (f *finder) checkDecoratorWrites(decorator, function *ast.Node, isLegacy bool) {
	decorated, site := decorator.Parent, decorator.Expression()
	if !ast.IsClassLike(decorated) {
		if isLegacy || len(function.TypeParameters()) > 0 {
			return
		}
		for _, u := range f.Escape.ParameterUses(function, 1, access.PathOf("access")+access.PathOf("set"), escape.Calls, false) {
			if u.Kind == escape.Called && len(u.Cause.Arguments()) == 2 && !f.Types.IsTypeAssignableTo(f.Views.Operand(u.Cause, u.Cause.Arg(3)).Type, f.Values.Declared(decorated)) {
				f.Fail(verdict.Variance, site, fmt.Sprintf("%s stores something other than %s in the member", finding.Quote(site), f.DescribeType(f.Values.Declared(decorated))),
					"make the decorator generic in what it decorates", finding.Note(u.Cause.Node, "it is stored here"))
			}
		}
		return
	}
	i := slices.IndexFunc(decorated.Members(), func(member *ast.Node) bool {
		return member.Kind == ast.KindPropertyDeclaration && ast.IsStatic(member) && !ast.IsPrivateIdentifier(member.Name()) && (!isLegacy || !f.Effects.NeverChanges(member.Symbol()))
	})
	for v := range f.Values.Graph(function).Values {
		if i >= 0 && f.Views.Freezes(v) && f.Escape.Constant(v.Arg(2)) != nil && f.Escape.Constant(v.Arg(2)).Op == ir.Param {
			f.Fail(verdict.Immutability, site, fmt.Sprintf("%s freezes the class, whose %s is written afterwards", finding.Quote(site), finding.Quote(decorated.Members()[i].Name())),
				"freeze it after its declaration, and make its statics `readonly`", finding.Note(v.Node, "it is frozen here"))
		}
	}
}

// checkSubstitute checks a subclass that a decorator puts in a class's place. tsc intersects their members, whatever their types.
func (f *finder) checkSubstitute(decorator *ast.Node, result *typing.Type) {
	class := f.Types.GetDeclaredTypeOfSymbol(f.Types.GetMergedSymbol(decorator.Parent.Symbol()))
	if result == nil || !result.IsIntersection() {
		return
	}
	for _, part := range result.Types() {
		if subclass := typing.Declaration(part.Symbol()); subclass != nil && subclass != decorator.Parent && ast.IsClassLike(subclass) {
			for _, member := range subclass.Members() {
				if member.Name() == nil || ast.IsStatic(member) {
					continue
				}
				if own := f.Types.Member(class, member.Symbol().Name); own != nil && !f.Types.IsTypeAssignableTo(f.Values.Declared(member), f.Types.GetTypeOfSymbol(own)) {
					f.Fail(verdict.Variance, decorator.Expression(), fmt.Sprintf("%s gives a subclass whose `%s` is no %s", finding.Quote(decorator.Expression()), ast.SymbolName(own), f.DescribeType(f.Types.GetTypeOfSymbol(own))),
						"rename one of the two members", finding.Note(member, "it is declared here"))
				}
			}
		}
	}
}

func (f *finder) isRefined(member *ast.Node) bool {
	if ast.IsMethodOrAccessor(member) {
		return f.Views.Signature(member).IsRefined()
	}
	return member.Kind == ast.KindPropertyDeclaration && f.Views.Declared(member).Spec.IsRefined()
}
