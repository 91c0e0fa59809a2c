package aliasing

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkGenericOverloads checks a function that is taken for another type, where either is overloaded. tsc then takes each type parameter for `any`.
func (k *Checker) checkGenericOverloads(at *ast.Node, from, to *typing.Type) {
	if from == to || typing.IsTop(from) || typing.IsTop(to) || !k.enabled(verdict.Variance) {
		return
	}
	isGeneric := func(signature *checker.Signature) bool { return len(signature.TypeParameters()) > 0 }
	for _, signaturesOf := range []func(*typing.Type) []*checker.Signature{k.types.GetCallSignatures, k.types.GetConstructSignatures} {
		own := signaturesOf(from)
		if len(own) == 0 {
			continue
		}
		seen := signaturesOf(k.types.Core(to))
		if len(own)+len(seen) < 3 || !slices.ContainsFunc(slices.Concat(own, seen), isGeneric) {
			continue
		}
		for _, wanted := range seen {
			if !slices.ContainsFunc(own, func(given *checker.Signature) bool {
				return isGeneric(given) && isGeneric(wanted) || k.standsFor(given, wanted)
			}) {
				k.fail(verdict.Variance, at, fmt.Sprintf("%s is taken for %s only because tsc ignores the type parameters of overloads", quote(at), k.describeType(to)),
					"wrap it in a function with just those parameters", note(wanted.Declaration(), "callers go by this signature"))
				return
			}
		}
	}
}

// standsFor reports whether one signature may answer the calls of another. At most one is generic.
func (k *Checker) standsFor(own, seen *checker.Signature) bool {
	if own.MinArgumentCount() > len(seen.Parameters()) && !seen.HasRestParameter() {
		return false
	}
	fits := func(given, wanted *typing.Type) bool {
		return given == nil || wanted == nil || k.types.AcceptsAny(wanted) || k.types.IsTypeAssignableTo(given, wanted)
	}
	result, expected := k.types.GetReturnTypeOfSignature(own), k.types.GetReturnTypeOfSignature(seen)
	inputs, outputs := typing.Instance{}, k.types.Match(result, expected)
	for i := range min(len(own.Parameters()), len(seen.Parameters())) {
		given, taken := k.types.GetTypeAtPosition(seen, i), k.types.GetTypeAtPosition(own, i)
		if len(own.TypeParameters()) == 0 && !fits(given, taken) && !fits(taken, given) || len(own.TypeParameters()) == 0 && given.IsTypeParameter() && !fits(given, taken) {
			return false
		}
		for _, found := range []typing.Instance{k.types.Match(taken, given), k.types.Match(cmp.Or(k.types.Argument(taken.Distributed()[0], 0), k.types.Yielded(taken)), k.types.Yielded(given))} {
			for parameter, t := range found {
				if inputs[parameter] == nil {
					inputs[parameter] = t
				}
			}
		}
	}
	if len(own.TypeParameters()) == 0 {
		return fits(result, expected)
	}
	if source := k.types.DerivedFrom(result); source != nil && outputs[source] == nil && !fits(inputs[source], expected) {
		return false // nothing in the expected type shows the T of a `Readonly<T>`
	}
	return !slices.ContainsFunc(own.TypeParameters(), func(parameter *typing.Type) bool {
		return !fits(inputs[parameter], outputs[parameter]) || !fits(inputs[parameter], k.types.GetBaseConstraintOfType(parameter))
	})
}
