package loopholes

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkFlattening checks `concat` and `flatMap`. tsc lets an array pass as one item, but they add its elements.
func (f *finder) checkFlattening(call *ir.Value) {
	method := call.Args[0]
	if method.Op != ir.GetField || method.Name != "concat" && method.Name != "flatMap" || !f.types.IsLibrary(typing.Declaration(f.types.Property(method.Node, method.Name))) {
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
		for _, member := range f.types.GetPropertiesOfType(f.types.Apparent(held)) {
			if method := typing.Declaration(member); method != nil && method.Body() != nil && ast.IsClassLike(method.Parent) {
				f.fail(verdict.Variance, call.Node, fmt.Sprintf("the clone of a `%s` has none of its methods, such as `%s`, but is taken to", f.types.TypeToString(held), ast.SymbolName(member)),
					"clone plain data, and construct a new instance from it")
				return
			}
		}
	}
}
