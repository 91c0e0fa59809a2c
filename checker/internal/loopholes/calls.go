package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkCallee reports a call whose arguments tsc compares with nothing, or with the `any` of a bound.
func (f *finder) checkCallee(call *ir.Value) {
	if !f.Enabled(verdict.Any) || ast.IsImportCall(call.Node) {
		return
	}
	callee, arguments, isList := f.forwarded(call)
	declared := f.Values.TypeOf(callee)
	if signature := f.Types.GetResolvedSignature(call.Node); callee.Node != nil && len(arguments) == 0 && len(signature.Parameters()) == 1 && signature.HasRestParameter() &&
		f.Types.IsArrayType(f.Types.GetTypeOfSymbol(signature.Parameters()[0])) && f.Types.GetTypeAtPosition(signature, 0).Flags()&checker.TypeFlagsNever != 0 && signature.Target() == nil {
		f.Fail(verdict.Any, callee.Node, finding.Quote(callee.Node)+" may be any function, so nothing checks that it needs no arguments", "give it the type `() => unknown`")
	}
	if callee.Node == nil || typing.IsAny(declared) || declared.Flags()&checker.TypeFlagsObject != 0 && f.Types.TypeHasCallOrConstructSignatures(declared) {
		return
	}
	switch t := f.Types.GetNonNullableType(f.Values.Narrowed(callee)); {
	case f.isBare(t):
		// The `T & Function` that a test makes of a `T | (() => T)` is checked where T is chosen.
		if !t.IsUnion() || slices.ContainsFunc(t.Types(), func(member *typing.Type) bool { return f.isBare(member) && !typing.IsGeneric(member) }) {
			f.Fail(verdict.Any, callee.Node, finding.Quote(callee.Node)+" is only known to be a function, so nothing checks the arguments of this call",
				"give it a type that lists its parameters, such as `(text: string) => void`")
		}
	case f.takesAny(t, call.Op == ir.New) && !f.areOwnParameters(arguments, isList):
		f.Fail(verdict.Any, callee.Node, fmt.Sprintf("%s may be any `%s`, whose bound takes `any`, so nothing checks the arguments of this call", finding.Quote(callee.Node), f.Types.TypeToString(t)),
			"make the arguments the type parameter, as in `<A extends unknown[]>(f: (...args: A) => void)`, or give them the type `Parameters<F>`")
	}
}

// checkFound reports the type of a guard or cast that any function has, and that lets it be called with anything.
func (f *finder) checkFound(written *ast.Node) {
	if t := f.Types.GetTypeFromTypeNode(written); f.Types.TakesAnything(t) {
		f.Fail(verdict.Any, written, "any function has the type "+finding.Quote(written)+", so nothing checks the arguments of its calls", "write `never[]` for its parameters, or list them")
	}
}

// checkSuper reports a mixin's constructor that gives its base other arguments than its own. Its callers go by the base's parameters.
func (f *finder) checkSuper(call *ir.Value) {
	base, arguments := ast.GetClassExtendsHeritageElement(ast.GetContainingClass(call.Node)), call.Node.Arguments()
	if base == nil || !f.takesAny(f.Types.Of(base.Expression()), true) {
		return
	}
	if len(arguments) == 1 && ast.IsSpreadElement(arguments[0]) && ast.IsIdentifier(arguments[0].Expression()) {
		if own := f.Values.Variable(arguments[0].Expression()); own != nil && own.Declaration.Kind == ast.KindParameter {
			return
		}
	}
	f.Fail(verdict.Any, call.Node, finding.Quote(base.Expression())+" may be any class, so nothing checks the arguments of this call", "pass on the constructor's own, as `super(...args)`")
}

// checkPassedOn reports a function of a generic type that goes on as one which takes what only its bound's `any` does.
func (f *finder) checkPassedOn(function *ir.Value) {
	t := f.Values.TypeOf(function)
	if !f.Enabled(verdict.Any) || !typing.IsGeneric(t) || !f.takesAny(t, false) {
		return
	}
	for _, user := range function.Users {
		target, reason := f.Values.Classify(user, slices.Index(user.Args, function.Instr))
		if reason != "" || target.Inferred || target.Kind == conversions.Cast || target.Kind == conversions.Receiver {
			continue
		}
		to, _ := f.Values.To(&target)
		if seen := f.Types.OnlySignature(to); seen != nil && !typing.IsGeneric(to) && len(seen.Parameters()) > 0 {
			if first := f.Types.GetTypeOfSymbol(seen.Parameters()[0]); !typing.IsGeneric(first) && f.Types.GetTypeAtPosition(seen, 0).Flags()&checker.TypeFlagsNever == 0 {
				f.Fail(verdict.Any, function.Node, fmt.Sprintf("%s may be any `%s`, and is taken for `%s` only because of the `any` in its bound", finding.Quote(function.Node), f.Types.TypeToString(t), f.Types.TypeToString(to)),
					"make the arguments the type parameter, as in `<A extends unknown[]>(f: (...args: A) => void)`")
			}
		}
	}
}

// forwarded returns the function that a call runs and its arguments, seeing through `call`, `apply` and Reflect.
// If isList is set, the one argument holds the function's.
func (f *finder) forwarded(call *ir.Value) (callee *ir.Value, arguments []*ir.Value, isList bool) {
	for i := range call.Arguments() {
		arguments = append(arguments, call.Arg(i+2))
	}
	from := func(position int) []*ir.Value { return arguments[min(position, len(arguments)):] }
	method := call.Arg(0)
	if method.Op != ir.GetField || method.Name != "call" && method.Name != "apply" && method.Name != "construct" {
		return method, arguments, false
	}
	switch declaration := typing.Declaration(f.Types.Property(method.Node, method.Name)); {
	case !f.Types.IsLibrary(declaration):
		return method, arguments, false
	case declaration.Kind != ast.KindFunctionDeclaration:
		return call.Arg(1), from(1), method.Name == "apply"
	case len(arguments) == 0:
		return method, arguments, false
	case method.Name == "apply":
		return arguments[0], from(2), true
	}
	return arguments[0], from(1), true
}

// isBare reports whether a type may be of functions, and says nothing of their parameters.
func (f *finder) isBare(t *typing.Type) bool {
	return slices.ContainsFunc(f.Types.Constraint(t).Distributed(), func(member *typing.Type) bool {
		return !typing.IsTop(member) && f.Types.Kinds(member) == scalar.Function && !f.Types.TypeHasCallOrConstructSignatures(member)
	})
}

// takesAny reports whether a type is generic, and so stands for functions that need more than the `any` in its bound.
func (f *finder) takesAny(t *typing.Type, constructs bool) bool {
	if !typing.IsGeneric(t) || typing.IsTop(f.Types.Constraint(t)) {
		return false
	}
	signatures := f.Types.GetCallSignatures(f.Types.Apparent(t))
	if constructs || len(signatures) == 0 {
		signatures = f.Types.GetConstructSignatures(f.Types.Apparent(t))
	}
	return slices.ContainsFunc(signatures, func(signature *checker.Signature) bool {
		for position := range signature.Parameters() {
			if typing.IsAny(f.Types.GetTypeAtPosition(signature, position)) {
				return true
			}
		}
		return false
	})
}

// areOwnParameters reports whether some arguments are `...args` of the type `Parameters<F>`, or each is a `Parameters<F>[i]`.
func (f *finder) areOwnParameters(arguments []*ir.Value, isList bool) bool {
	return len(arguments) > 0 && !slices.ContainsFunc(arguments, func(argument *ir.Value) bool {
		t := f.Values.TypeOf(argument)
		if t.IsUnion() {
			t = f.Types.GetUnionType(slices.DeleteFunc(slices.Clone(t.Types()), func(member *typing.Type) bool { return member.Flags()&checker.TypeFlagsNullable != 0 }))
		}
		if argument.Op != ir.Spread && !isList && t.Flags()&checker.TypeFlagsIndexedAccess != 0 {
			t = t.AsIndexedAccessType().ObjectType()
		}
		// `Parameters` and its like are conditional types.
		return t.Flags()&checker.TypeFlagsConditional == 0
	})
}

// checkParameterList reports a change to a `Parameters<F>`, which tsc takes for an array of the bound's `any`.
func (f *finder) checkParameterList(call *ir.Value) {
	if call.Op != ir.Call || call.Args[1].Op != ir.Load || f.Values.TypeOf(call.Arg(1)).Flags()&checker.TypeFlagsConditional == 0 {
		return
	}
	t := f.Values.TypeOf(call.Arg(1))
	if name := f.Values.LibraryCallee(call); name != "" && name != "push" && f.Types.IsArray(f.Types.Constraint(t)) && library.Lookup("Array", name) != nil && library.Lookup("Array", name).Changed == "this" {
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("`%s` moves or removes elements, but the list is still taken for a `%s`", name, f.Types.TypeToString(t)), "change a copy of the type `unknown[]`")
	}
}

// checkExpando reports a function's property that only a branch assigns, as in `if (debug) log.level = 1`. tsc follows that in one function only.
func (f *finder) checkExpando(read *ir.Value) {
	if read.Op != ir.GetField {
		return
	}
	property := f.Types.Property(read.Node, read.Name)
	if first := typing.Declaration(property); first == nil || first.Kind != ast.KindBinaryExpression || ir.Container(first) == ir.Container(read.Node) || ir.IsTested(read.Node) {
		return
	}
	isCertain := func(assignment *ast.Node) bool {
		owner := typing.Declaration(f.Values.TypeOf(read.Arg(0)).Symbol())
		return owner == nil || assignment.Parent.Kind == ast.KindExpressionStatement && assignment.Parent.Parent.CanHaveStatements() && assignment.Parent.Parent.Contains(owner)
	}
	if !slices.ContainsFunc(property.Declarations, isCertain) && !typing.AcceptsUndefined(f.Types.GetTypeOfSymbol(property)) {
		f.Fail(verdict.Init, read.Node, finding.Quote(read.Node)+" is only assigned in a branch, so it may have no value", "assign it beside the function, with a default")
	}
}
