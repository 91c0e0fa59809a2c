package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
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

// isOnlyCalledInSight reports whether a handed-over function is called with arguments that can be counted, and goes nowhere else.
func (k *Checker) isOnlyCalledInSight(h handover) bool {
	uses := h.uses("", escape.Calls)
	return len(uses) > 0 && !slices.ContainsFunc(uses, func(u escape.Use) bool {
		if u.Kind != escape.Called || u.Call.Function != u.Operand {
			return true
		}
		_, isAll := k.argumentTypes(u)
		return !isAll
	})
}

// checkArity checks the calls of a function through a type that hides some of its parameters, or that requires fewer.
// Once `(text: string, pad = " ") => string` is a `(text: string) => string`, `map` may give it an index for pad.
func (k *Checker) checkArity(h handover, p access.Path, own, seen *checker.Signature) {
	hides, relaxes, shown := views.HidesParameters(own, seen), views.RelaxesParameters(own, seen), len(seen.Parameters())
	if !hides && !relaxes || !k.Enabled(verdict.Variance) || p == "" && h.conversion != nil && h.conversion.Spread != "" {
		return
	}
	subject := finding.DescribePart(h.node, views.Difference{Path: p})
	for _, u := range callsOf(h, p) {
		given, isAll := k.argumentTypes(u)
		// `bind` gives a function whose parameters are one tuple.
		parameters := k.Types.GetExpandedParameters(own, true)[0]
		for i := range parameters {
			var problem string
			switch taken := k.Types.GetTypeAtPosition(own, i); {
			case hides && i >= shown && i < len(given) && !k.Types.IsTypeAssignableTo(given[i], taken):
				problem = "is given " + k.DescribeType(given[i]) + " for"
			case relaxes && isAll && i >= len(given) && i < own.MinArgumentCount() && !typing.AcceptsUndefined(taken):
				problem = "is called without"
			default:
				continue
			}
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("through its new type, %s %s its parameter `%s`", subject, problem, parameters[i].Name),
				"wrap it in an arrow function that passes just what it takes", finding.Note(escape.NodeOf(u.Cause), "it is called here"))
			return
		}
	}
}

// checkRest reports a parameter that must have an argument, where the signature that it stands for, which may be nil, has `...rest: T[]`.
func (k *Checker) checkRest(site, function *ast.Node, seen *checker.Signature) {
	if seen == nil || !seen.HasRestParameter() || !k.Enabled(verdict.Variance) {
		return
	}
	first := len(seen.Parameters()) - 1
	rest := k.Types.GetTypeOfSymbol(seen.Parameters()[first])
	if checker.IsTupleType(rest) && k.Types.Traits(rest).MaxLength < 0 {
		first += int(k.Types.Traits(rest).MinLength)
	} else if !k.Types.IsArrayType(rest) {
		return
	}
	if !typing.RulesOutUndefined(k.Types.GetTypeAtPosition(seen, first)) {
		return
	}
	for i, parameter := range ir.Parameters(function) {
		if i >= first && !ir.IsRest(parameter) && parameter.Initializer() == nil && !typing.AcceptsUndefined(k.Values.Declared(parameter)) {
			if site == function {
				site = parameter.Name()
			}
			k.Fail(verdict.Variance, site, fmt.Sprintf("the parameter %s needs an argument, but callers of a type with `...` may pass none", finding.Quote(parameter.Name())),
				"make it optional, or give it a default", finding.Note(seen.Declaration(), "callers go by this signature"))
			return
		}
	}
}

// checkHiddenOverloads checks the calls of an overloaded function that is seen by one signature. Further arguments may choose another.
func (k *Checker) checkHiddenOverloads(h handover, overloads []*checker.Signature, seen *checker.Signature) {
	longest := slices.MaxFunc(overloads, func(a, b *checker.Signature) int { return len(a.Parameters()) - len(b.Parameters()) })
	if !k.Enabled(verdict.Variance) || h.conversion.Spread != "" || longest.Declaration() == nil || longest.Declaration().Flags&ast.NodeFlagsAmbient != 0 && !k.isListMaker(longest.Declaration()) {
		return
	}
	for _, u := range callsOf(h, "") {
		given, _ := k.argumentTypes(u)
		given = given[:min(len(given), len(longest.Parameters()))]
		answers := func(overload *checker.Signature) bool {
			isGeneric := len(overload.TypeParameters())+len(seen.TypeParameters()) > 0
			for i, t := range given {
				if i >= len(overload.Parameters()) && !overload.HasRestParameter() {
					return false
				}
				if taken := k.Types.GetTypeAtPosition(overload, i); !k.Types.Kinds(t).Meets(k.Types.Kinds(taken)) || !isGeneric && !k.Types.IsTypeAssignableTo(t, taken) {
					return false
				}
			}
			result := k.Types.GetReturnTypeOfSignature(seen)
			return isGeneric || k.Types.AcceptsAny(result) || k.Types.IsTypeAssignableTo(k.Types.GetReturnTypeOfSignature(overload), result)
		}
		if !slices.ContainsFunc(overloads, answers) {
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("through its new type, %s is given arguments for which no overload has that type's result", finding.Quote(h.node)),
				"wrap it in an arrow function that passes just what it takes", finding.Note(escape.NodeOf(u.Cause), "it is called here"))
			return
		}
	}
}

// isListMaker reports whether a signature is of `Array.from` or its like, which throws if it gets an index for its callback.
func (k *Checker) isListMaker(signature *ast.Node) bool {
	return k.Types.IsLibrary(signature) && signature.Symbol().Name == "from"
}

// checkOverridesArity checks a method that is taken as a value against the overrides that it may be, which can take more.
func (k *Checker) checkOverridesArity(read *ir.Value) {
	if ir.IsOnlyCalled(read) || !k.Enabled(verdict.Variance) || !typing.IsMethod(k.Values.MemberRead(read)) {
		return
	}
	seen := k.Types.OnlySignature(k.Values.TypeOf(read))
	if seen == nil {
		return
	}
	// `bind` with no arguments but the receiver gives the same function.
	values := []*ir.Value{read}
	for _, user := range read.Users {
		if user.Op == ir.Call && user.Args[0].Name == "bind" && user.Arg(1) == read && len(user.Arguments()) == 1 {
			values = append(values, user)
		}
	}
	h := handover{node: read.Node, conversion: &conversions.Conversion{}, uses: func(p access.Path, mode escape.Mode) (uses []escape.Use) {
		for _, v := range values {
			uses = append(uses, k.Escape.Uses(v, p, mode)...)
		}
		return uses
	}}
	functions, _ := k.Effects.Targets(&effects.Invocation{Site: read, Function: read})
	for _, function := range functions {
		if ast.IsFunctionLike(function) {
			k.checkArity(h, "", k.Types.GetSignatureFromDeclaration(function), seen)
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
			types = append(types, k.Views.Operand(u.Cause, argument.From.Value).Type)
		}
		return types, true
	}
	// The library gives a callback what its type says.
	if target, reason := k.Values.Classify(u.Cause, slices.Index(u.Cause.Args, u.Operand.Instr)); reason == "" && target.Kind == conversions.Argument {
		t, _ := k.Values.To(&target)
		if signature := k.Types.OnlySignature(t); signature != nil && !signature.HasRestParameter() {
			for i := range signature.Parameters() {
				types = append(types, k.Types.GetTypeAtPosition(signature, i))
			}
		}
	}
	return types, false
}
