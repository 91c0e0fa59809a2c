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
)

// checkFlattening checks `concat` and `flatMap`. tsc lets an array pass as one item, but they add its elements.
func (f *finder) checkFlattening(call *ir.Value) {
	method := call.Args[0]
	if !f.callsLibrary(call, "concat") && !f.callsLibrary(call, "flatMap") {
		return
	}
	item := f.types.Element(f.values.TypeOf(call), -1)
	if typing.IsTop(item) || !f.types.IsArray(item) {
		return
	}
	for _, argument := range call.Node.Arguments() {
		// For `...parts`, this is the type of each.
		given := f.types.Of(argument)
		if method.Name == "flatMap" {
			if signature := f.types.OnlySignature(given); signature != nil {
				given = f.types.GetReturnTypeOfSignature(signature)
			}
		}
		for _, part := range f.types.Objects(given) {
			if f.types.IsArray(part) && !f.types.IsTypeAssignableTo(f.types.Element(part, -1), item) {
				f.fail(verdict.Variance, argument, fmt.Sprintf("`%s` adds the elements of an array and not the array, but they are taken for `%s`", method.Name, f.types.TypeToString(item)),
					"wrap the array in another, as in `[row]`")
				break
			}
		}
	}
}

// checkFlat checks `flat`, which tsc takes to leave an item alone unless its type says that it is an array.
func (f *finder) checkFlat(call *ir.Value) {
	if !f.callsLibrary(call, "flat") {
		return
	}
	if len(call.Arguments()) > 0 && typing.AcceptsUndefined(f.values.TypeOf(call.Arg(2))) && len(f.types.Traits(f.values.Narrowed(call.Arg(2))).Literals) > 0 &&
		typing.AcceptsUndefined(f.values.Narrowed(call.Arg(2))) {
		f.fail(verdict.Variance, call.Node, "with no depth, `flat` takes apart one level, which its type does not allow for", "give the depth a default")
	}
	for _, item := range f.types.Objects(f.types.Element(f.values.TypeOf(call), -1)) {
		if name := f.types.GenericName(item); name == "Iterable" || name == "ArrayLike" {
			f.fail(verdict.Variance, call.Node, fmt.Sprintf("`flat` takes an array apart, though its type is `%s`", f.types.TypeToString(item)), "use `flatMap`, and say what each item gives")
			return
		}
	}
}

// checkBind checks `bind`, whose result tsc gives the function's own properties.
func (f *finder) checkBind(call *ir.Value) {
	if !f.callsLibrary(call, "bind") || typing.IsTop(f.values.TypeOf(call)) {
		return
	}
	for _, member := range f.types.GetPropertiesOfType(f.values.TypeOf(call)) {
		if member.Flags&(ast.SymbolFlagsOptional|ast.SymbolFlagsPrototype) == 0 && typing.Declaration(member) != nil && typing.Declaration(member).Flags&ast.NodeFlagsAmbient == 0 {
			f.fail(verdict.Variance, call.Node, fmt.Sprintf("the result of `bind` is taken to have `%s`, which only the function itself has", ast.SymbolName(member)), "wrap the function in an arrow function")
			return
		}
	}
}

// checkAssignedKind checks `Object.assign`, whose result tsc takes for a function or a primitive if any argument is one.
func (f *finder) checkAssignedKind(call *ir.Value) {
	if use, _ := ir.UseOf(call.Node); !f.callsLibrary(call, "assign") || use == ir.Tested || len(call.Arguments()) < 2 {
		return
	}
	kinds := f.types.Kinds(f.values.TypeOf(call))
	if !kinds.Meets(scalar.Reference) || kinds == scalar.Function && !kinds.Meets(f.types.Kinds(f.values.TypeOf(call.Arg(2)))) {
		f.fail(verdict.Variance, call.Node, fmt.Sprintf("the result is taken for a `%s`, but it is an object with copies of members", f.types.TypeToString(f.values.TypeOf(call))), "make a function the target, and keep a primitive in a member")
	}
}

// checkProxy reports a proxy that answers reads itself. It has its target's type, whatever the trap returns.
func (f *finder) checkProxy(call *ir.Value) {
	if callee := call.Args[0]; call.Op != ir.New || callee.Op != ir.Load || callee.Var.Name != "Proxy" || !f.types.IsLibrary(callee.Var.Declaration) || len(call.Arguments()) != 2 {
		return
	}
	for _, trap := range []string{"get", "has", "ownKeys", "apply", "construct"} {
		if f.types.Member(f.values.TypeOf(call.Arg(3)), trap) != nil && !f.types.IsOpaque(f.values.TypeOf(call)) {
			f.fail(verdict.Any, call.Node.Expression(), fmt.Sprintf("the trap `%s` may give anything, but the proxy is taken for a `%s`", trap, f.types.TypeToString(f.values.TypeOf(call))),
				"write an object with getters or methods of its own")
			return
		}
	}
}

// checkClone checks `structuredClone`, whose result has its argument's type, but is of no class of the program.
func (f *finder) checkClone(call *ir.Value) {
	if callee := call.Args[0]; callee.Op != ir.Load || callee.Var.Name != "structuredClone" || callee.Var.Declaration.Flags&ast.NodeFlagsAmbient == 0 || len(call.Arguments()) == 0 {
		return
	}
	t := f.values.Narrowed(call.Arg(2))
	if typing.IsTop(t) || typing.IsTop(f.types.GetContextualType(call.Node, 0)) && call.Node.Parent.Kind == ast.KindCallExpression {
		return
	}
	for _, held := range append(f.types.Held(t), t) {
		for _, object := range f.types.Objects(held) {
			if lost := f.lostInClone(call.Node, object); lost != nil {
				f.fail(verdict.Variance, call.Node, fmt.Sprintf("the clone of a `%s` is taken to have `%s`, which no clone keeps", f.types.TypeToString(object), ast.SymbolName(lost)),
					"clone plain data, and construct a new instance from it")
				return
			}
		}
	}
}

// cloneable holds the built-in classes, other than lists, collections and errors, whose instances a clone keeps.
var cloneable = []string{
	"Date", "RegExp", "Boolean", "Number", "String", "ArrayBuffer", "SharedArrayBuffer", "DataView", "Blob", "File", "FileList", "CryptoKey", "DOMException",
	"ImageData", "ImageBitmap", "DOMPoint", "DOMPointReadOnly", "DOMRect", "DOMRectReadOnly", "DOMQuad", "DOMMatrix", "DOMMatrixReadOnly",
	"FileSystemHandle", "FileSystemFileHandle", "FileSystemDirectoryHandle", "AudioData", "VideoFrame",
}

// lostInClone returns a member that a type requires, and that is or may be on its objects' prototype, or nil.
func (f *finder) lostInClone(call *ast.Node, t *typing.Type) *ast.Symbol {
	isHost := f.types.IsHostClass(t)
	if isHost && (slices.Contains(cloneable, t.Symbol().Name) || f.types.Traits(t).Shape.Is(typing.Builtin)) {
		return nil
	}
	members := f.types.GetPropertiesOfType(t)
	// Of a built-in other than an array, only what makes it one is cloned.
	isBuiltIn := !f.types.Traits(t).Shape.Is(typing.Array) && slices.ContainsFunc(members, func(member *ast.Symbol) bool {
		declaration := typing.Declaration(member)
		return f.types.IsLibrary(declaration) && declaration.Parent.Symbol() != nil && f.types.GetMergedSymbol(declaration.Parent.Symbol()).Flags&ast.SymbolFlagsVariable != 0
	})
	for _, member := range members {
		declaration := typing.Declaration(member)
		if declaration == nil || member.Flags&ast.SymbolFlagsOptional != 0 || f.types.IsLibrary(declaration) && !isHost {
			continue
		}
		if isHost || isBuiltIn || checker.IsPrivateIdentifierSymbol(member) || access.Key(member.Name).IsSymbol() || f.types.Kinds(f.types.GetTypeOfSymbol(member)) == scalar.Function || ast.IsAccessor(declaration) && ast.IsClassLike(declaration.Parent) ||
			f.effects.MayInheritGetter(call, t, member.Name) {
			return member
		}
	}
	return nil
}

// checkThen checks a `then` whose first callback may be missing. The promise's own value then goes on, whatever tsc infers.
func (f *finder) checkThen(call *ir.Value) {
	if !f.callsLibrary(call, "then") || len(call.Arguments()) > 0 && call.Args[2].Op == ir.Closure {
		return
	}
	if arguments := call.Node.Arguments(); len(arguments) > 0 && (typing.IsTop(f.types.Of(arguments[0])) || !f.types.Kinds(f.types.Of(arguments[0])).Meets(scalar.Nullish)) {
		return
	}
	given, taken := f.types.Argument(f.values.Narrowed(call.Arg(1)), 0), f.types.Argument(f.values.TypeOf(call), 0)
	if use, _ := ir.UseOf(call.Node); given != nil && taken != nil && use != ir.Tested && taken.Flags()&checker.TypeFlagsVoid == 0 && !f.types.IsTypeAssignableTo(given, taken) {
		f.fail(verdict.Variance, call.Node, fmt.Sprintf("with no callback, `then` passes on a `%s`, which is taken for `%s`", f.types.TypeToString(given), f.types.TypeToString(taken)),
			"test the callback first, or give it a default")
	}
}

// checkStringify checks `JSON.stringify` of what may be undefined, or is a function, for which it gives undefined.
func (f *finder) checkStringify(call *ir.Value) {
	if !f.callsLibrary(call, "stringify") || len(call.Arguments()) == 0 {
		return
	}
	argument := call.Node.Arguments()[0]
	if ast.IsBinaryExpression(argument) && argument.AsBinaryExpression().OperatorToken.Kind == ast.KindQuestionQuestionToken {
		argument = argument.AsBinaryExpression().Right
	}
	isUnspelt := func(t *typing.Type) bool {
		return f.types.Kinds(t).Meets(scalar.Undefined) || f.types.Kinds(t).Within(scalar.Function|scalar.Symbol)
	}
	// What a `toJSON` or a replacer returns is spelt in the value's place.
	givesUnspelt := func(function *typing.Type) bool {
		signature := f.types.OnlySignature(function)
		return signature != nil && !typing.IsTop(f.types.GetReturnTypeOfSignature(signature)) && slices.ContainsFunc(f.types.GetReturnTypeOfSignature(signature).Distributed(), isUnspelt)
	}
	mayFail := slices.ContainsFunc(f.types.Of(argument).Distributed(), func(t *typing.Type) bool {
		method := f.types.Member(t, "toJSON")
		return isUnspelt(t) || method != nil && givesUnspelt(f.types.GetTypeOfSymbol(method))
	})
	if (mayFail || len(call.Arguments()) > 1 && givesUnspelt(f.values.TypeOf(call.Arg(3)))) && f.needsText(call.Node) {
		f.fail(verdict.Variance, call.Node, fmt.Sprintf("%s may give undefined, as it does for undefined or a function, but is taken for a string", quote(call.Node)),
			"test the value first, or add a default, as in `JSON.stringify(value ?? null)`")
	}
}

// needsText reports whether undefined would do harm in place of a string. The rules `cast` and `nonnull` answer for their own operands.
func (f *finder) needsText(node *ast.Node) bool {
	parent := ast.WalkUpParenthesizedExpressions(node.Parent)
	switch use, target := ir.UseOf(node); {
	case ast.IsAssertionExpression(parent):
		return false
	case use == ir.Consumed:
		return parent.Kind != ast.KindTemplateSpan && parent.Kind != ast.KindBinaryExpression
	case use == ir.Passed:
		expected := f.types.GetContextualType(target, 0)
		isForPlatform := ast.IsCallOrNewExpression(target.Parent) && f.types.IsLibrary(f.types.GetResolvedSignature(target.Parent).Declaration())
		return !typing.AcceptsUndefined(expected) && !isForPlatform && target.Parent.Kind != ast.KindJsxExpression
	case use == ir.Stored && ast.IsCallExpression(node):
		variable := f.values.Variable(target)
		return variable != nil && !slices.ContainsFunc(variable.Usage().References, ir.IsTested) && slices.ContainsFunc(variable.Usage().References, f.needsText)
	}
	return false
}

// callsLibrary reports whether a call is of the standard library's method of some name.
func (f *finder) callsLibrary(call *ir.Value, name string) bool {
	method := call.Args[0]
	return method.Op == ir.GetField && method.Name == name && f.types.IsLibrary(typing.Declaration(f.types.Property(method.Node, name)))
}

// checkThisArgument checks the `thisArg` of `forEach` and its like, which tsc does not compare with the callback's `this`.
func (f *finder) checkThisArgument(call *ir.Value) {
	if len(call.Arguments()) != 2 || call.Args[0].Op != ir.GetField || !f.callsLibrary(call, call.Args[0].Name) {
		return
	}
	parameters := f.types.GetResolvedSignature(call.Node).Parameters()
	if len(parameters) != 2 || parameters[1].Name != "thisArg" {
		return
	}
	if callback := f.types.OnlySignature(f.values.TypeOf(call.Arg(2))); callback != nil && callback.ThisParameter() != nil {
		if given, taken := f.types.Of(call.Node.Arguments()[1]), f.types.GetTypeOfSymbol(callback.ThisParameter()); !f.types.AcceptsAny(taken) && !f.types.IsTypeAssignableTo(given, taken) {
			f.fail(verdict.Variance, call.Node.Arguments()[1], fmt.Sprintf("the callback takes its `this` for a `%s`, but is given a `%s`", f.types.TypeToString(taken), f.types.TypeToString(given)), "use an arrow function")
		}
	}
}

// checkDateText checks `date.toJSON()`, which gives null for an invalid date.
func (f *finder) checkDateText(call *ir.Value) {
	if !f.callsLibrary(call, "toJSON") || f.types.Kinds(f.values.TypeOf(call)) != scalar.String || call.Args[1].Op == ir.New && len(call.Args[1].Arguments()) == 0 {
		return
	}
	if owner := typing.Declaration(f.values.MemberRead(call.Arg(0))).Parent; owner.Name() != nil && owner.Name().Text() == "Date" && f.needsText(call.Node) {
		f.fail(verdict.Variance, call.Node, quote(call.Node)+" gives null for an invalid date, but is taken for a string", "use `toISOString`, or add a default with `??`")
	}
}
