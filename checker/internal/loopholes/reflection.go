package loopholes

import (
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkReflectedRead checks `Reflect.get`, which tsc takes to find any key of a dictionary or array.
func (f *finder) checkReflectedRead(call *ir.Value) {
	declaration := f.types.GetResolvedSignature(call.Node).Declaration()
	if !f.types.IsLibrary(declaration) || !ast.IsFunctionDeclaration(declaration) || declaration.Name().Text() != "get" || len(call.Arguments()) < 2 {
		return
	}
	object := f.values.Narrowed(call.Arg(2))
	if use, _ := ir.UseOf(call.Node); use == ir.Tested || typing.IsTop(object) || typing.AcceptsUndefined(f.values.TypeOf(call)) {
		return
	}
	if name, _ := call.Args[3].Literal.(string); f.types.Member(object, name) == nil && len(f.types.GetIndexInfosOfType(f.types.Apparent(object))) > 0 {
		f.fail(verdict.Key, call.Node, quote(call.Node)+" gives undefined if the key is missing, which its type does not say", "read it with brackets after a test, or add a default with `??`")
	}
}

// checkBorrowedMethod checks `Array.prototype.map.call(list, callback)`, where tsc takes the elements for `any`.
func (f *finder) checkBorrowedMethod(call *ir.Value) {
	method, arguments, isList := f.forwarded(call)
	if method == call.Arg(0) || isList || method.Op != ir.GetField || len(arguments) == 0 {
		return
	}
	if lender := f.values.TypeOf(method.Arg(0)); typing.IsTop(lender) || !f.types.IsArrayType(lender) || !typing.IsAny(f.types.Element(lender, -1)) {
		return
	}
	position := 0
	if strings.HasPrefix(method.Name, "reduce") {
		position = 1
	}
	callback, element := f.types.OnlySignature(f.values.TypeOf(arguments[0])), f.types.Element(f.values.Narrowed(call.Arg(2)), -1)
	if callback == nil || element == nil || position >= len(callback.Parameters()) {
		return
	}
	if taken := f.types.GetTypeAtPosition(callback, position); !f.types.IsTypeAssignableTo(element, taken) {
		f.fail(verdict.Any, call.Node, fmt.Sprintf("the callback takes a `%s`, but the elements are `%s`", f.types.TypeToString(taken), f.types.TypeToString(element)),
			"call the method on `Array.from(list)`, whose callback tsc checks")
	}
}
