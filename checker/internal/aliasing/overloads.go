package aliasing

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkGenericOverloads checks a function that is taken for another type, where either is overloaded. tsc then takes each type parameter for `any`.
func (k *Checker) checkGenericOverloads(at *ast.Node, from, to *typing.Type) {
	if from == to || typing.IsTop(from) || typing.IsTop(to) || !k.Enabled(verdict.Variance) {
		return
	}
	isGeneric := func(signature *checker.Signature) bool { return len(signature.TypeParameters()) > 0 }
	for _, signaturesOf := range []func(*typing.Type) []*checker.Signature{k.Types.GetCallSignatures, k.Types.GetConstructSignatures} {
		own := signaturesOf(from)
		if len(own) == 0 {
			continue
		}
		seen := signaturesOf(k.Types.Core(to))
		if len(own)+len(seen) < 3 || !slices.ContainsFunc(slices.Concat(own, seen), isGeneric) {
			continue
		}
		for _, wanted := range seen {
			if !slices.ContainsFunc(own, func(given *checker.Signature) bool {
				if isGeneric(given) && isGeneric(wanted) {
					if len(own) > 1 && given.MinArgumentCount() > len(wanted.Parameters()) && !wanted.HasRestParameter() {
						return false
					}
					return !k.givesOther(given, wanted)
				}
				return k.standsFor(given, wanted)
			}) {
				k.Fail(verdict.Variance, at, fmt.Sprintf("%s is taken for %s only because tsc ignores the type parameters of overloads", finding.Quote(at), k.DescribeType(to)),
					"wrap it in a function with just those parameters", finding.Note(wanted.Declaration(), "callers go by this signature"))
				return
			}
		}
	}
}

// givesOther compares the results of two generic signatures. tsc relates few computed types, so those are left out, as is a package's function.
func (k *Checker) givesOther(own, seen *checker.Signature) bool {
	if own.Declaration() == nil || own.Declaration() == seen.Declaration() || ir.IsInDeclarationFile(own.Declaration()) {
		return false
	}
	isComputed := func(parameter *ast.Symbol) bool {
		return len(k.Types.DependsOn(k.Types.GetTypeOfSymbol(parameter))) > 0
	}
	isPlain := func(signature *checker.Signature) bool {
		return !slices.ContainsFunc(signature.Parameters(), isComputed) && !slices.ContainsFunc(k.Types.Awaited(k.Types.GetReturnTypeOfSignature(signature)).Distributed(), func(t *typing.Type) bool {
			for k.Types.IsArrayType(t) {
				t = k.Types.Element(t, -1)
			}
			return typing.ParameterIn(t) == nil && (typing.IsGeneric(t) || !typing.IsPrimitive(t))
		})
	}
	return isPlain(own) && isPlain(seen) && k.Types.GivesOther(own, seen)
}

// standsFor reports whether one signature may answer the calls of another. At most one is generic.
func (k *Checker) standsFor(own, seen *checker.Signature) bool {
	if own.MinArgumentCount() > len(seen.Parameters()) && !seen.HasRestParameter() {
		return false
	}
	fits := func(given, wanted *typing.Type) bool {
		return given == nil || wanted == nil || k.Types.AcceptsAny(wanted) || k.Types.IsTypeAssignableTo(given, wanted)
	}
	result, expected := k.Types.GetReturnTypeOfSignature(own), k.Types.GetReturnTypeOfSignature(seen)
	inputs, outputs := typing.Instance{}, k.Types.Match(result, expected)
	for i := range min(len(own.Parameters()), len(seen.Parameters())) {
		given, taken := k.Types.GetTypeAtPosition(seen, i), k.Types.GetTypeAtPosition(own, i)
		if len(own.TypeParameters()) == 0 && !fits(given, taken) && !fits(taken, given) || len(own.TypeParameters()) == 0 && given.IsTypeParameter() && !fits(given, taken) {
			return false
		}
		for _, found := range []typing.Instance{k.Types.Match(taken, given), k.Types.Match(cmp.Or(k.Types.Argument(taken.Distributed()[0], 0), k.Types.Yielded(taken)), k.Types.Yielded(given))} {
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
	if given := k.Types.GetReturnTypeOfSignature(k.Types.Aligned(own, seen)); len(k.Types.DependsOn(given)) == 0 && !fits(given, expected) {
		return false
	}
	if source := k.Types.DerivedFrom(result); source != nil && outputs[source] == nil && !fits(inputs[source], expected) {
		return false // nothing in the expected type shows the T of a `Readonly<T>`
	}
	return !slices.ContainsFunc(own.TypeParameters(), func(parameter *typing.Type) bool {
		return !fits(inputs[parameter], outputs[parameter]) || !fits(inputs[parameter], k.Types.GetBaseConstraintOfType(parameter))
	})
}

// signaturesSeen returns the signatures by which a function of some type is called. checkGenericOverloads answers for generic overloads.
func (k *Checker) signaturesSeen(t *typing.Type) []*checker.Signature {
	if only := k.Types.OnlySignature(t); only != nil {
		return []*checker.Signature{only}
	}
	if len(k.Types.Objects(t)) != 1 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(k.Types.GetCallSignatures(k.Types.Objects(t)[0])), func(seen *checker.Signature) bool { return len(seen.TypeParameters()) > 0 })
}

// checkOverloadRefinements compares a function's refinements with those of one overload of its new type. The prover compares them only with a single signature.
func (k *Checker) checkOverloadRefinements(at, function *ast.Node, to *typing.Type, seen *checker.Signature) {
	if !k.Views.Annotated || k.Types.OnlySignature(to) != nil || len(k.signaturesSeen(to)) == 0 || seen.Declaration() == nil || !ast.IsFunctionLike(function) {
		return
	}
	own, promised := k.Views.Specs.Signature(function), k.Views.Specs.Signature(seen.Declaration())
	holds := views.Implies(own.Result, promised.Result)
	for i, parameter := range own.Params[:min(len(own.Params), len(promised.Params))] {
		holds = holds && views.Implies(promised.Params[i].Type, parameter.Type)
	}
	if !holds {
		k.Fail(verdict.Refinement, at, fmt.Sprintf("%s is taken for an overloaded type, whose refinements are not its own", finding.Quote(at)),
			"write the same refinements in both, or declare the overloads on the function itself", finding.Note(seen.Declaration(), "callers go by this signature"))
	}
}

// checkGeneratorOverload compares what a generator yields with what one of its overloads says. The prover compares only what is returned.
func (k *Checker) checkGeneratorOverload(function, overload *ast.Node) {
	if function.BodyData().AsteriskToken == nil || overload.Type() == nil || len(overload.TypeParameters()) > 0 {
		return
	}
	given, promised := k.Types.Yielded(k.Views.Result(function).Type), k.Types.Yielded(k.Views.Result(overload).Type)
	if given != nil && promised != nil && !k.Types.Proves(given, promised) {
		k.Fail(verdict.Overload, overload.Type(), fmt.Sprintf("this overload yields %s, but the body may yield any %s", k.DescribeType(promised), k.DescribeType(given)),
			"write a generator for each overload")
	}
}

// checkOverloads compares a function or a class's constructor with each of its overloads.
func (k *Checker) checkOverloads(fn *ir.Graph) {
	function := fn.Node
	if ast.IsClassLike(function) {
		function = fn.Declaration
	}
	if function == nil || !ast.IsFunctionLike(function) || function.Symbol() == nil || ast.IsAccessor(function) || len(function.Symbol().Declarations) < 2 {
		return
	}
	overloads := slices.DeleteFunc(slices.Clone(function.Symbol().Declarations), func(overload *ast.Node) bool {
		return overload.Kind != function.Kind || overload.Body() != nil || overload.Parent != function.Parent
	})
	for _, overload := range overloads {
		k.checkGeneratorOverload(function, overload)
		if len(overload.TypeParameters()) > 0 {
			continue
		}
		k.checkOverloadParameters(fn, function, overload)
		if overload.Type() != nil && !fn.Generator {
			k.checkOverloadResult(function, overload, overloads)
		}
	}
}

// checkOverloadParameters checks what a function's body does to an argument, which an overload takes by a narrower type.
func (k *Checker) checkOverloadParameters(fn *ir.Graph, function, overload *ast.Node) {
	for i, parameter := range ir.Parameters(function)[:min(len(ir.Parameters(function)), len(ir.Parameters(overload)))] {
		given := ir.Parameters(overload)[i]
		if ir.IsRest(parameter) || ir.IsRest(given) {
			break
		}
		h := handover{node: given.Name(), to: k.Views.Declared(parameter), declaration: parameter}
		h.uses = func(p access.Path, mode escape.Mode) []escape.Use {
			return k.Escape.ParameterUses(fn.Node, i, p, mode|escape.Visible, false)
		}
		k.checkDifferences(h, permissions(k.Views.Compare(k.Views.Declared(given), h.to)))
	}
}

// checkOverloadResult checks what the callers of one overload do with each object that the body returns.
func (k *Checker) checkOverloadResult(function, overload *ast.Node, overloads []*ast.Node) {
	to := k.Views.Result(overload)
	if k.Types.IsOpaque(to.Type) || typing.IsPrimitive(to.Type) || function.Type() != nil && to.Type == k.Views.Result(function).Type {
		return
	}
	list, _ := k.Values.In(k.Values.Graph(function))
	results := slices.DeleteFunc(slices.Clone(list), func(c conversions.Conversion) bool { return c.Kind != conversions.Result })
	for _, c := range results {
		from := k.Views.Source(c)
		if from.Type = k.Values.FromNarrowed(c); !k.Types.IsTypeAssignableTo(from.Type, k.Types.Awaited(to.Type)) {
			continue // the rule `overload` shows that it is for another
		}
		isArgument := c.Value.Op == ir.Load && !c.Value.IsTemporary() && c.Value.Var.Declaration.Kind == ast.KindParameter
		if (len(results) > 1 || isArgument) && slices.ContainsFunc(overloads, func(other *ast.Node) bool {
			result := k.Views.Result(other)
			return other != overload && k.Types.IsTypeAssignableTo(from.Type, k.Types.Awaited(result.Type)) && len(k.Views.Compare(from, result)) == 0
		}) {
			continue
		}
		h := handover{node: c.Node, to: to, declaration: overload, conversion: &c}
		h.uses = func(p access.Path, mode escape.Mode) (uses []escape.Use) {
			calls, complete := k.Effects.CallSites(function)
			for _, call := range calls {
				if complete = complete && call.IsDirect(); call.IsDirect() && k.Views.Called(call.Site) == overload {
					uses = append(uses, k.Escape.Uses(call.Site, p, mode)...)
				}
			}
			if seen := k.Views.At(to, p); !complete && mode&escape.Visible == 0 && seen.Type != nil {
				uses = append(uses, escape.Use{Kind: escape.Escaped, At: c.User, Cause: c.User, View: seen})
			}
			return uses
		}
		k.checkDifferences(h, permissions(k.Views.Compare(from, to)))
	}
}
