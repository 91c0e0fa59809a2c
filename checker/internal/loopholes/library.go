package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkLibraryCall checks a call of a function to which the standard library gives a wrong type.
func (f *finder) checkLibraryCall(call *ir.Value) {
	switch name := f.Values.LibraryCallee(call); name {
	case "":
	case "concat", "flatMap":
		f.checkFlattening(call, name)
	case "flat":
		f.checkFlat(call)
	case "every":
		f.checkEvery(call)
	case "isArray":
		f.checkIsArray(call)
	case "values", "entries":
		f.checkListed(call, name)
	case "assign":
		f.checkAssignedKind(call)
		f.checkAssignedElements(call)
	case "bind":
		f.checkBind(call)
	case "get":
		f.checkReflectedRead(call)
	case "ProxyConstructor", "revocable":
		f.checkProxy(call)
	case "ArrayConstructor":
		f.checkHiddenLength(call)
	case "create":
		f.checkCreated(call)
	case "then":
		f.checkThen(call)
	case "structuredClone":
		f.checkClone(call)
	case "stringify":
		f.checkStringify(call)
	case "toJSON":
		f.checkDateText(call)
	}
	f.checkThisArgument(call)
	f.checkParameterList(call)
}

// checkListed checks `Object.values` and `Object.entries` of a list with members of its own, which tsc leaves out.
func (f *finder) checkListed(call *ir.Value, name string) {
	item := f.Types.Element(f.Values.TypeOf(call), -1)
	if name == "entries" && item != nil {
		item = f.Types.Element(item, 1)
	}
	if len(call.Arguments()) != 1 || typing.IsTop(item) {
		return
	}
	for _, list := range f.Types.Objects(f.Values.Narrowed(call.Arg(2))) {
		if f.Types.IsArrayType(list) || checker.IsTupleType(list) || f.Types.IsHostClass(list) || f.Types.GetNumberIndexType(list) == nil || f.Types.GetStringIndexType(list) != nil {
			continue
		}
		for _, member := range f.Types.GetPropertiesOfType(list) {
			isHidden := typing.IsMethod(member) || access.Key(member.Name).IsSymbol() || member.Name == "length" && f.Types.Member(list, "join") != nil
			if held := f.Types.GetTypeOfSymbol(member); !isHidden && !f.Types.IsTypeAssignableTo(held, item) {
				f.Fail(verdict.Variance, call.Node, fmt.Sprintf("this also lists `%s`, which is taken for `%s`", member.Name, f.Types.TypeToString(item)), "use `Array.from`, which takes only the elements")
				return
			}
		}
	}
}

// checkFlattening checks `concat` and `flatMap`. tsc lets an array pass as one item, but they add its elements.
func (f *finder) checkFlattening(call *ir.Value, name string) {
	item := f.Types.Element(f.Values.TypeOf(call), -1)
	if typing.IsTop(item) || !f.Types.IsArray(item) {
		return
	}
	for _, argument := range call.Node.Arguments() {
		// For `...parts`, this is the type of each.
		given := f.Views.ActualOf(argument)
		if name == "flatMap" {
			if signature := f.Types.OnlySignature(given); signature != nil {
				given = f.Types.GetReturnTypeOfSignature(signature)
			}
		}
		for _, part := range f.Types.Objects(given) {
			if f.Types.IsArray(part) && !f.Types.IsTypeAssignableTo(f.Types.Element(part, -1), item) {
				f.Fail(verdict.Variance, argument, fmt.Sprintf("`%s` adds the elements of an array and not the array, but they are taken for `%s`", name, f.Types.TypeToString(item)),
					"wrap the array in another, as in `[row]`")
				break
			}
		}
	}
}

// checkFlat checks `flat`, which tsc takes to leave an item alone unless its type says that it is an array.
func (f *finder) checkFlat(call *ir.Value) {
	mayLackDepth := len(call.Arguments()) == 0 || typing.AcceptsUndefined(f.Views.Operand(call, call.Arg(2)).Type)
	if mayLackDepth && slices.ContainsFunc(f.Types.GetTypeAtPosition(f.Types.GetResolvedSignature(call.Node), 0).Distributed(), func(depth *typing.Type) bool {
		return typing.Literal(depth) != nil && typing.Literal(depth) != 1.0
	}) {
		f.Fail(verdict.Variance, call.Node, "with no depth, `flat` takes apart one level, which its type does not allow for", "give the depth a default")
	}
	for _, item := range f.Types.Objects(f.Types.Element(f.Values.TypeOf(call), -1)) {
		if name := f.Types.GenericName(item); name == "Iterable" || name == "ArrayLike" {
			f.Fail(verdict.Variance, call.Node, fmt.Sprintf("`flat` takes an array apart, though its type is `%s`", f.Types.TypeToString(item)), "use `flatMap`, and say what each item gives")
			return
		}
	}
}

// checkBind checks `bind`, whose result tsc gives the function's own properties.
func (f *finder) checkBind(call *ir.Value) {
	if typing.IsTop(f.Values.TypeOf(call)) {
		return
	}
	for _, member := range f.Types.GetPropertiesOfType(f.Values.TypeOf(call)) {
		if member.Flags&(ast.SymbolFlagsOptional|ast.SymbolFlagsPrototype) == 0 && typing.Declaration(member) != nil && typing.Declaration(member).Flags&ast.NodeFlagsAmbient == 0 {
			f.Fail(verdict.Variance, call.Node, fmt.Sprintf("the result of `bind` is taken to have `%s`, which only the function itself has", ast.SymbolName(member)), "wrap the function in an arrow function")
			return
		}
	}
}

// checkAssignedKind checks `Object.assign`, whose result tsc takes for a function or a primitive if any argument is one.
func (f *finder) checkAssignedKind(call *ir.Value) {
	if use, _ := ir.UseOf(call.Node); use == ir.Tested || len(call.Arguments()) < 2 {
		return
	}
	kinds := f.Types.Kinds(f.Values.TypeOf(call))
	if !kinds.Meets(scalar.Reference) || kinds == scalar.Function && !kinds.Meets(f.Types.Kinds(f.Values.TypeOf(call.Arg(2)))) {
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("the result is taken for a `%s`, but it is an object with copies of members", f.Types.TypeToString(f.Values.TypeOf(call))), "make a function the target, and keep a primitive in a member")
	}
}

// checkAssignedElements checks `Object.assign([], rows)`, which to tsc is a `never[]` too, and so any array.
func (f *finder) checkAssignedElements(call *ir.Value) {
	if len(call.Arguments()) < 2 || call.Args[2].Op != ir.Array || len(call.Args[2].Args) > 0 {
		return
	}
	wanted := f.Types.Element(f.Types.GetContextualType(call.Node, 0), -1)
	for i := 1; i < len(call.Arguments()) && !typing.IsTop(wanted); i++ {
		given, _ := f.Types.Under(f.Values.Narrowed(call.Arg(i+2)), access.Element)
		if given != nil && (!f.Types.IsTypeAssignableTo(given, wanted) || slices.ContainsFunc(f.Views.Compare(views.View{Type: given}, views.View{Type: wanted}), func(d views.Difference) bool {
			return d.Kind == views.Wider || d.Kind == views.Writable
		})) {
			f.Fail(verdict.Variance, call.Node, fmt.Sprintf("this copies elements of type %s, which are then taken for %s", f.DescribeType(given), f.DescribeType(wanted)), "copy the array with a spread, which tsc checks")
			return
		}
	}
}

// checkProxy reports a proxy that answers reads itself. It has its target's type, whatever the trap returns.
// It also reports one whose target keeps its state where no proxy reaches: in a built-in's slots, or in `#private` fields.
func (f *finder) checkProxy(call *ir.Value) {
	if len(call.Arguments()) != 2 {
		return
	}
	target := f.Types.GetTypeAtPosition(f.Types.GetResolvedSignature(call.Node), 0)
	for _, trap := range []string{"get", "has", "ownKeys", "apply", "construct"} {
		if f.Types.Member(f.Values.TypeOf(call.Arg(3)), trap) != nil && !f.Types.IsOpaque(target) {
			f.Fail(verdict.Any, call.Node.Expression(), fmt.Sprintf("the trap `%s` may give anything, but the proxy is taken for a `%s`", trap, f.Types.TypeToString(target)),
				"write an object with getters or methods of its own")
			return
		}
	}
	for _, object := range f.Types.Objects(target) {
		if f.hasSlots(object) || slices.ContainsFunc(f.Types.GetPropertiesOfType(object), checker.IsPrivateIdentifierSymbol) {
			f.Fail(verdict.Variance, call.Node.Expression(), fmt.Sprintf("the methods of a `%s` throw when they are called on a proxy of it", f.Types.TypeToString(object)), "wrap it in an object of your own")
			return
		}
	}
}

// hasSlots reports whether a type is a built-in class whose methods need the state that only its own instances have.
func (f *finder) hasSlots(t *typing.Type) bool {
	return t.Symbol() != nil && (f.Types.IsHostClass(t) && !f.Types.IsArray(t) && !slices.Contains([]string{"Function", "Object", "String"}, t.Symbol().Name) || f.Types.Traits(t).Shape == typing.Collection)
}

// checkThen checks a `then` whose first callback may be missing. The promise's own value then goes on, whatever tsc infers.
func (f *finder) checkThen(call *ir.Value) {
	if len(call.Arguments()) > 0 && call.Args[2].Op == ir.Closure {
		return
	}
	if arguments := call.Node.Arguments(); len(arguments) > 0 && (typing.IsTop(f.Types.Of(arguments[0])) || !f.Types.Kinds(f.Views.OutlineOf(arguments[0])).Meets(scalar.Nullish)) {
		return
	}
	given, taken := f.Types.Argument(f.Values.Narrowed(call.Arg(1)), 0), f.Types.Argument(f.Values.TypeOf(call), 0)
	if use, _ := ir.UseOf(call.Node); given != nil && taken != nil && use != ir.Tested && taken.Flags()&checker.TypeFlagsVoid == 0 && !f.Types.IsTypeAssignableTo(given, taken) {
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("with no callback, `then` passes on a `%s`, which is taken for `%s`", f.Types.TypeToString(given), f.Types.TypeToString(taken)),
			"test the callback first, or give it a default")
	}
}

// checkThisArgument checks the `thisArg` of `forEach` and its like, which tsc does not compare with the callback's `this`.
func (f *finder) checkThisArgument(call *ir.Value) {
	if len(call.Arguments()) != 2 || f.Values.LibraryCallee(call) == "" {
		return
	}
	parameters := f.Types.GetResolvedSignature(call.Node).Parameters()
	if len(parameters) != 2 || parameters[1].Name != "thisArg" {
		return
	}
	var taken *typing.Type
	switch callback := f.Types.OnlySignature(f.Values.TypeOf(call.Arg(2))); {
	case callback == nil || callback.Declaration() == nil:
		return
	case callback.ThisParameter() != nil:
		taken = f.Types.GetTypeOfSymbol(callback.ThisParameter())
	case callback.Declaration().Kind == ast.KindMethodDeclaration && f.Escape.IsUnbound(callback.Declaration()):
		taken = f.Types.GetNonNullableType(f.Types.GetUnknownType()) // the check of detached methods compares the objects
	}
	given := f.Views.ActualOf(call.Node.Arguments()[1])
	if f.Views.Annotated && taken != nil && slices.ContainsFunc(f.Views.Compare(f.Views.Of(call.Arg(3)), views.View{Type: taken}), func(d views.Difference) bool { return d.Kind == views.Refined }) {
		f.Fail(verdict.Refinement, call.Node.Arguments()[1], "nothing holds this to the refinements of the callback's `this`", "use an arrow function")
	}
	if !f.Types.AcceptsAny(taken) && !f.Types.IsTypeAssignableTo(given, taken) {
		f.Fail(verdict.Variance, call.Node.Arguments()[1], fmt.Sprintf("the callback takes its `this` for a `%s`, but is given a `%s`", f.Types.TypeToString(taken), f.Types.TypeToString(given)), "use an arrow function")
	}
}

// checkDetail checks a `new CustomEvent<T>` that may be given no `detail`, which is then null.
func (f *finder) checkDetail(call *ir.Value) {
	if call.Op != ir.New || f.Types.GenericName(f.Values.TypeOf(call)) != "CustomEvent" {
		return
	}
	detail := f.Types.Argument(f.Values.TypeOf(call), 0)
	if typing.IsTop(detail) || typing.IsGeneric(detail) || f.Types.Kinds(detail).Meets(scalar.Nullish) || detail.Flags()&(checker.TypeFlagsVoid|checker.TypeFlagsNever) != 0 {
		return
	}
	if len(call.Arguments()) < 2 || typing.AcceptsUndefined(f.Views.ActualOf(call.Node.Arguments()[1])) || !slices.Contains(f.Types.RequiredNames(f.Values.Narrowed(call.Arg(3))), "detail") {
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("with no `detail` given, the event's is null, but it is taken for `%s`", f.Types.TypeToString(detail)), "give it a `detail`, or add `| null` to its type")
	}
}
