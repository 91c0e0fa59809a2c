package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkAssertion checks a function that is taken for an `asserts` signature, which tsc compares only as void.
func (k *Checker) checkAssertion(h handover, p access.Path, own, seen *checker.Signature) {
	if seen == nil || own.Declaration() == seen.Declaration() || !k.Enabled(verdict.Guard) {
		return
	}
	if !spec.IsAssertion(seen.Declaration()) {
		k.checkNarrowerGuard(h.node, own, seen)
		return
	}
	// The body of one that is written for that signature is proven against it.
	if slices.ContainsFunc(k.Views.Specs.Assertions(own.Declaration()), func(other *checker.Signature) bool { return other.Declaration() == seen.Declaration() }) {
		return
	}
	given, wanted := k.Types.GetTypePredicateOfSignature(own), k.Types.GetTypePredicateOfSignature(seen)
	// Two generic signatures have type parameters of their own, so only their text can be compared.
	isGeneric := given != nil && len(own.TypeParameters()) > 0 && spec.IsAssertion(own.Declaration()) && slices.Equal(writtenTypes(own), writtenTypes(seen))
	if given != nil && given.Kind() == wanted.Kind() && given.ParameterIndex() == wanted.ParameterIndex() &&
		(given.Type() == wanted.Type() || given.Type() != nil && wanted.Type() != nil && (isGeneric || k.Types.IsTypeAssignableTo(given.Type(), wanted.Type()))) {
		return
	}
	k.Fail(verdict.Guard, h.node, fmt.Sprintf("%s does not assert what its new type says it does", finding.DescribePart(h.node, views.Difference{Path: p})),
		"give the function the same `asserts` result type")
}

// checkNarrowerGuard checks a guard that is taken for one of a wider type, whose callers rule all of that out where it fails.
func (k *Checker) checkNarrowerGuard(at *ast.Node, own, seen *checker.Signature) {
	if ir.GuardOf(seen.Declaration()) == nil || ir.IsInDeclarationFile(seen.Declaration()) || len(seen.TypeParameters()) > 0 || spec.IsAssertion(seen.Declaration()) {
		return
	}
	given, wanted := k.Types.GetTypePredicateOfSignature(k.Types.Aligned(own, seen)), k.Types.GetTypePredicateOfSignature(seen)
	if given == nil || wanted.ParameterIndex() < 0 || !k.Types.GetTypeAtPosition(seen, int(wanted.ParameterIndex())).IsUnion() || k.Types.IsTypeAssignableTo(wanted.Type(), given.Type()) {
		return
	}
	k.Fail(verdict.Guard, at, fmt.Sprintf("%s passes only %s, but where it fails it is taken to rule out any %s", finding.Quote(at), k.DescribeType(given.Type()), k.DescribeType(wanted.Type())),
		"make both guards for the same type", finding.Note(seen.Declaration(), "callers go by this signature"))
}

// writtenTypes returns the text of a signature's result and parameter types.
func writtenTypes(signature *checker.Signature) (texts []string) {
	for _, typed := range append([]*ast.Node{signature.Declaration()}, signature.Declaration().Parameters()...) {
		if texts = append(texts, ""); typed.Type() != nil {
			texts[len(texts)-1] = scanner.GetTextOfNode(typed.Type())
		}
	}
	return texts
}
