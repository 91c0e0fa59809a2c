package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// A test finds a value's class, and nothing of its type arguments. tsc takes those from the members of a union
// that are of that class, and drops the others, though a `readonly number[]` is an array too.

func (f *finder) checkIsArray(call *ir.Value) {
	if len(call.Arguments()) == 1 {
		f.checkDropped(call.Node, call.Arg(2), func(t *typing.Type) bool { return f.Types.IsArray(t) && !f.Types.IsReadonlyArray(t) })
	}
}

func (f *finder) checkGenericInstance(test *ir.Value) {
	if test.Name == "instanceof" {
		f.checkConstructorType(test)
	}
	if test.Name != "instanceof" || !f.Values.TypeOf(test.Arg(0)).IsUnion() {
		return
	}
	prototype := f.Types.Member(f.Values.TypeOf(test.Arg(1)), "prototype")
	if prototype == nil || f.Types.GetTypeOfSymbol(prototype).Symbol() == nil {
		return
	}
	instance := f.Types.GetTypeOfSymbol(prototype)
	f.checkDropped(test.Node, test.Arg(0), func(t *typing.Type) bool {
		return t.ObjectFlags()&checker.ObjectFlagsReference != 0 && t.Symbol() == instance.Symbol() && len(t.TargetInterfaceType().TypeParameters()) > 0
	})
	f.checkSubclass(test, instance)
}

// checkSubclass reports a test for a class that tsc takes for one of a subclass, or of certain type arguments, though another member of the union admits any instance.
func (f *finder) checkSubclass(test *ir.Value, instance *typing.Type) {
	members := f.Values.Narrowed(test.Arg(0)).Distributed()
	kept := slices.DeleteFunc(slices.Clone(members), func(t *typing.Type) bool { return !f.Types.Extends(t, instance.Symbol()) })
	isExact := func(t *typing.Type) bool {
		return t.Symbol() == instance.Symbol() && (t.ObjectFlags()&checker.ObjectFlagsReference == 0 || !f.Types.HasNarrowerArgument(t))
	}
	if len(kept) == 0 || slices.ContainsFunc(kept, isExact) {
		return
	}
	for _, dropped := range members {
		if !slices.Contains(kept, dropped) && !typing.IsGeneric(dropped) && !f.Types.IsNominal(dropped) && !f.Types.IsDictionary(dropped) && f.itemOf(dropped) == nil && f.Types.IsTypeAssignableTo(instance, dropped) {
			f.failDropped(test.Node, dropped, kept, "test for the subclass, or tell the two apart by a tag")
			return
		}
	}
}

func (f *finder) failDropped(test *ast.Node, dropped *typing.Type, kept []*typing.Type, help string) {
	if len(f.Sites) == 0 || f.Sites[len(f.Sites)-1].Node != test {
		f.Fail(verdict.Narrowing, test, fmt.Sprintf("a `%s` may pass this test too, and is then taken for a `%s`", f.Types.TypeToString(dropped), f.Types.TypeToString(f.Types.Union(kept))), help)
	}
}

func (f *finder) checkDropped(test *ast.Node, subject *ir.Value, isKept func(*typing.Type) bool) {
	if !f.Values.TypeOf(subject).IsUnion() {
		return
	}
	members := f.Values.Narrowed(subject).Distributed()
	kept := slices.DeleteFunc(slices.Clone(members), func(t *typing.Type) bool { return !isKept(t) })
	for _, dropped := range members {
		if len(kept) == 0 || isKept(dropped) || dropped.Flags()&checker.TypeFlagsObject == 0 || !f.hasMembersOf(kept[0], dropped) {
			continue
		}
		given, taken := f.itemOf(dropped), f.itemOf(f.Types.Union(kept))
		if given != nil && taken != nil && !f.Types.IsTypeAssignableTo(given, taken) || (given == nil || taken == nil) && !f.Types.IsTypeAssignableTo(kept[0], dropped) {
			f.failDropped(test, dropped, kept, "tell the two apart by a tag, or give both the same type arguments")
			return
		}
	}
}

// hasMembersOf reports whether a type has all the members that another requires, which is at least one.
func (f *finder) hasMembersOf(t, other *typing.Type) bool {
	names := f.Types.RequiredNames(other)
	return len(names) > 0 && !f.Types.IsNominal(other) && !slices.ContainsFunc(names, func(name string) bool { return f.Types.Member(t, name) == nil })
}

// itemOf returns what a collection or promise holds, or nil.
func (f *finder) itemOf(t *typing.Type) *typing.Type {
	if awaited := f.Types.Awaited(t); awaited != t {
		return awaited
	}
	return f.Types.Yielded(t)
}

// checkLooseGuard reports a `==` from which tsc infers that its function is a guard, as if it converted nothing.
func (f *finder) checkLooseGuard(test *ir.Value) {
	if function := test.Graph.Node; (test.Name == "==" || test.Name == "!=") && ast.IsFunctionLike(function) && function.Type() == nil && f.Types.Converts(test.Node) &&
		f.Types.GetTypePredicateOfSignature(f.Types.GetSignatureFromDeclaration(function)) != nil {
		f.Fail(verdict.Narrowing, test.Node, finding.Quote(test.Node)+" may convert its operands, but tsc takes its function for a guard", "compare with `===`, or give the function the result type `boolean`")
	}
}

// checkDefaultedGuard reports a function that tsc takes for a guard of its argument, though it may test a default in its place.
func (f *finder) checkDefaultedGuard(function *ast.Node) {
	if !ast.IsFunctionLike(function) || function.Type() != nil || !slices.ContainsFunc(function.Parameters(), func(p *ast.Node) bool { return p.Initializer() != nil }) {
		return
	}
	if predicate := f.Types.GetTypePredicateOfSignature(f.Types.GetSignatureFromDeclaration(function)); predicate != nil && predicate.ParameterIndex() >= 0 {
		if parameter := ir.Parameters(function)[predicate.ParameterIndex()]; parameter.Initializer() != nil {
			f.Fail(verdict.Narrowing, parameter.Name(), "tsc takes this function for a guard of "+finding.Quote(parameter.Name())+", but for undefined it tests the default",
				"drop the default, or give the function the result type `boolean`")
		}
	}
}

// checkShiftedGuard reports a guard whose subject comes at or after a spread. tsc narrows the argument that is written at that position.
func (f *finder) checkShiftedGuard(call *ir.Value) {
	arguments := call.Node.Arguments()
	spread := slices.IndexFunc(arguments, ast.IsSpreadElement)
	if spread < 0 {
		return
	}
	predicate := f.Types.GetTypePredicateOfSignature(f.Types.GetResolvedSignature(call.Node))
	if predicate == nil || predicate.ParameterName() == "" {
		return
	}
	if position := int(predicate.ParameterIndex()); position > spread && position < len(arguments) && !ast.IsSpreadElement(arguments[position]) {
		f.Fail(verdict.Narrowing, arguments[position], "tsc takes "+finding.Quote(arguments[position])+" for what is tested, but the spread before it moves it", "pass each argument on its own")
	}
}

// checkConstructorType reports a test by a `new () => Box<string>`, from which tsc takes the type arguments too.
func (f *finder) checkConstructorType(test *ir.Value) {
	class := f.Values.TypeOf(test.Arg(1))
	if typing.IsTop(class) || class.Symbol() != nil && f.Types.Member(class, "prototype") != nil && !typing.IsAny(f.Types.GetTypeOfSymbol(f.Types.Member(class, "prototype"))) {
		return
	}
	for _, signature := range f.Types.GetConstructSignatures(class) {
		if made := f.Types.GetReturnTypeOfSignature(signature); made.ObjectFlags()&checker.ObjectFlagsReference != 0 && f.Types.HasNarrowerArgument(made) && f.Types.IsOpaque(f.Values.TypeOf(test.Arg(0))) {
			f.Fail(verdict.Narrowing, test.Node, fmt.Sprintf("this is taken to find a %s, but it does not test type arguments", f.DescribeType(made)), "test for the generic class itself")
		}
	}
}
