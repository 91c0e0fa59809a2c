package aliasing

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// A decorator of the program takes a member by its parameter's type, and may put its result in the member's place.
// tsc checks those two conversions as loosely as any other, and no value in the code stands for them.

func (k *Checker) checkDecorators(class *ast.Node) {
	for _, decorated := range append([]*ast.Node{class}, class.Members()...) {
		for _, decorator := range decorated.Decorators() {
			signature := k.types.GetResolvedSignature(decorator)
			if function := cmp.Or(presumptions.BodyOf(signature.Declaration()), signature.Declaration()); function != nil && function.Flags&ast.NodeFlagsAmbient == 0 {
				k.effects.Consult(function)
				k.checkDecorator(decorator, signature, function)
			}
		}
	}
}

func (k *Checker) checkDecorator(decorator *ast.Node, signature *checker.Signature, function *ast.Node) {
	decorated, site := decorator.Parent, decorator.Expression()
	result := k.types.GetNonNullableType(k.types.GetReturnTypeOfSignature(signature))
	isLegacy := k.types.Program().Options().ExperimentalDecorators.IsTrue()
	if ast.HasAccessorModifier(decorated) && !isLegacy {
		result = k.views.Member(views.View{Type: result}, "get").Type
	} else if isLegacy && ast.IsMethodOrAccessor(decorated) && function.Body() != nil {
		uses := k.escape.ParameterUses(function, 2, "", escape.Visible, false)
		i := slices.IndexFunc(uses, func(u escape.Use) bool { return isWrite(u) && (u.Write.Touches("value") || u.Write.Touches("get")) })
		if i >= 0 {
			result = k.views.Member(views.View{Type: k.types.GetTypeAtPosition(signature, 2)}, "value").Type
		} else {
			result = k.views.Member(views.View{Type: result}, "value").Type
		}
	}
	if result == nil || !k.types.Kinds(result).Meets(scalar.Reference) {
		return
	}
	held, replacement := k.types.GetTypeAtLocation(decorated), k.types.OnlySignature(k.types.GetNonNullableType(result))
	if decorated.Kind == ast.KindMethodDeclaration {
		held = k.types.GetReturnTypeOfSignature(k.types.GetSignatureFromDeclaration(decorated))
	}
	isUsed := !typing.IsTop(k.types.Awaited(held)) && k.types.Awaited(held).Flags()&checker.TypeFlagsVoid == 0
	switch {
	case isUsed && (typing.IsAny(result) || replacement != nil && typing.IsAny(k.types.Awaited(k.types.GetReturnTypeOfSignature(replacement)))):
		k.fail(verdict.Any, site, fmt.Sprintf("%s puts a value that gives `any` in place of one that gives %s", quote(site), k.describeType(held)),
			"make the decorator generic in what it decorates", note(function, "the decorator is here"))
	case k.views.Annotated && len(function.TypeParameters()) == 0 && k.isRefined(decorated):
		k.fail(verdict.Refinement, site, quote(site)+" replaces a member that has refinements, and is not held to them",
			"make the decorator generic in what it decorates", note(function, "the decorator is here"))
	case replacement != nil && decorated.Kind == ast.KindMethodDeclaration && !isLegacy:
		own := k.types.GetSignatureFromDeclaration(decorated)
		for i := range min(len(own.Parameters()), len(replacement.Parameters())) {
			if taken, given := k.types.GetTypeAtPosition(replacement, i), k.types.GetTypeAtPosition(own, i); k.views.IsNarrower(taken, given) {
				k.fail(verdict.Variance, site, fmt.Sprintf("the method that %s gives takes only %s, but callers may pass any %s", quote(site), k.describeType(taken), k.describeType(given)),
					"make the decorator generic in what it decorates", note(function, "the decorator is here"))
			}
		}
		if function.Body() != nil && decorated.Body() != nil && k.escape.UsesThis(decorated) {
			uses := func(p access.Path, mode escape.Mode) []escape.Use {
				return k.escape.ParameterUses(function, 0, p, mode, false)
			}
			k.checkReceiverless(handover{node: decorated, uses: uses}, "", decorated)
		}
	}
}

func (k *Checker) isRefined(member *ast.Node) bool {
	if ast.IsMethodOrAccessor(member) {
		return k.views.Signature(member).IsRefined()
	}
	return member.Kind == ast.KindPropertyDeclaration && k.views.Declared(member).Spec.IsRefined()
}
