package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkArity checks the calls of a function through a type that hides some of its parameters, or that requires fewer.
// Once `(text: string, pad = " ") => string` is a `(text: string) => string`, `map` may give it an index for pad.
func (k *Checker) checkArity(c conversions.Conversion, own, seen *checker.Signature) {
	hides := !seen.HasRestParameter() && len(own.Parameters()) > len(seen.Parameters()) && len(own.TypeParameters()) == 0
	relaxes := seen.HasRestParameter() && own.MinArgumentCount() > seen.MinArgumentCount()
	if !hides && !relaxes || !k.enabled(verdict.Variance) || c.Spread != "" {
		return
	}
	for _, u := range k.escape.Uses(c.Value, "", escape.Calls) {
		if u.Kind != escape.Called || u.Call.Function != u.Operand {
			continue
		}
		given, isAll := k.argumentTypes(u)
		for i := range own.Parameters() {
			var problem string
			switch taken := k.types.GetTypeAtPosition(own, i); {
			case hides && i >= len(seen.Parameters()) && i < len(given) && !k.types.IsTypeAssignableTo(given[i], taken):
				problem = "is given " + k.describeType(given[i]) + " for"
			case relaxes && isAll && i >= len(given) && i < own.MinArgumentCount() && !typing.AcceptsUndefined(taken):
				problem = "is called without"
			default:
				continue
			}
			k.fail(verdict.Variance, c.Node, fmt.Sprintf("through its new type, %s %s its parameter `%s`", quote(c.Node), problem, own.Parameters()[i].Name),
				"wrap it in an arrow function that passes just what it takes", note(escape.NodeOf(u.Cause), "it is called here"))
			return
		}
	}
}

// argumentTypes returns the types of the first arguments of a call, and whether there are no others.
func (k *Checker) argumentTypes(u escape.Use) (types []*typing.Type, isAll bool) {
	if u.Call.IsDirect() {
		for _, argument := range u.Call.Arguments {
			if argument.Onwards {
				return types, false
			}
			types = append(types, k.operandView(u.Cause, argument.From.Value).Type)
		}
		return types, true
	}
	// The library gives a callback what its type says.
	if target, reason := k.values.Classify(u.Cause, slices.Index(u.Cause.Args, u.Operand.Instr)); reason == "" && target.Kind == conversions.Argument {
		t, _ := k.values.To(&target)
		if signature := k.types.OnlySignature(t); signature != nil && !signature.HasRestParameter() {
			for i := range signature.Parameters() {
				types = append(types, k.types.GetTypeAtPosition(signature, i))
			}
		}
	}
	return types, false
}

// checkVoid checks a function that is not known, and whose type lets it return anything, against a type whose callers use the result.
// Any function is a `() => void`, and that is a `() => void | Cleanup`.
func (k *Checker) checkVoid(c conversions.Conversion, own, seen *checker.Signature) {
	result := k.types.GetReturnTypeOfSignature(seen)
	if own.Declaration().Body() != nil || k.types.GetReturnTypeOfSignature(own).Flags()&checker.TypeFlagsVoid == 0 || !result.IsUnion() {
		return
	}
	if slices.ContainsFunc(k.types.Awaited(result).Distributed(), func(t *typing.Type) bool { return len(k.types.Objects(t)) > 0 }) {
		k.fail(verdict.Variance, c.Node, fmt.Sprintf("%s may return anything, but is taken to return %s", quote(c.Node), k.describeType(result)),
			"wrap it in a function that drops its result", note(own.Declaration(), "`void` here only says that the result is not used"))
	}
}
