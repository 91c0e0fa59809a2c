package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// callsOf returns the calls of the function at a path in a handed-over value.
func callsOf(h handover, p access.Path) (calls []escape.Use) {
	mode := escape.Calls
	if key, _ := p.Split(); p.Len() == 1 && !key.IsIndex() {
		mode |= escape.Outside
	}
	for _, u := range h.uses(p, mode) {
		if u.Kind == escape.Called && u.Call.Function == u.Operand {
			calls = append(calls, u)
		}
	}
	return calls
}

// checkArity checks the calls of a function through a type that hides some of its parameters, or that requires fewer.
// Once `(text: string, pad = " ") => string` is a `(text: string) => string`, `map` may give it an index for pad.
// With no signature seen, it has become `unknown` or the like, which hides them all.
func (k *Checker) checkArity(h handover, p access.Path, own, seen *checker.Signature) {
	hides, relaxes, shown := len(own.Parameters()) > 0 && len(own.TypeParameters()) == 0, own.MinArgumentCount() > 0, 0
	if seen != nil {
		hides, relaxes, shown = views.HidesParameters(own, seen), views.RelaxesParameters(own, seen), len(seen.Parameters())
	}
	if !hides && !relaxes || !k.enabled(verdict.Variance) || p == "" && h.conversion.Spread != "" {
		return
	}
	subject := describePart(h.node, views.Difference{Path: p})
	for _, u := range callsOf(h, p) {
		given, isAll := k.argumentTypes(u)
		if seen == nil && len(given) > 0 && !typing.IsAny(k.values.Narrowed(u.Operand)) {
			continue // the rule `any` reports the call itself
		}
		for i := range own.Parameters() {
			var problem string
			switch taken := k.types.GetTypeAtPosition(own, i); {
			case hides && i >= shown && i < len(given) && !k.types.IsTypeAssignableTo(given[i], taken):
				problem = "is given " + k.describeType(given[i]) + " for"
			case relaxes && isAll && i >= len(given) && i < own.MinArgumentCount() && !typing.AcceptsUndefined(taken):
				problem = "is called without"
			default:
				continue
			}
			k.fail(verdict.Variance, h.node, fmt.Sprintf("through its new type, %s %s its parameter `%s`", subject, problem, own.Parameters()[i].Name),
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
