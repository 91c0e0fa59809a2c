package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Some built-ins change an object behind its type, or give what their type does not say. Rules check each call of one by
// its arguments. So a call whose arguments are not in sight, or that is not in sight itself, is a finding.

// inspected holds, for each such built-in, how many of its first arguments those rules need to see.
var inspected = map[string]int{
	"ObjectConstructor.assign": 1, "ObjectConstructor.freeze": 1, "ObjectConstructor.seal": 1, "ObjectConstructor.preventExtensions": 1,
	"ObjectConstructor.defineProperty": 3, "ObjectConstructor.defineProperties": 2,
	"Reflect.set": 3, "Reflect.get": 2, "Reflect.defineProperty": 3, "Reflect.deleteProperty": 2, "Reflect.preventExtensions": 1,
	"ProxyConstructor.": 2, "ProxyConstructor.revocable": 2, "String.split": 1,
}

// inspectedName returns the name under which a declaration of the library, which may be nil, would be in that table.
func (f *finder) inspectedName(declaration *ast.Node) string {
	if !f.Types.IsLibrary(declaration) {
		return ""
	}
	owner, name := declaration.Parent, ""
	if owner.Kind == ast.KindModuleBlock {
		owner = owner.Parent
	}
	if declaration.Name() != nil && ast.IsIdentifier(declaration.Name()) {
		name = declaration.Name().Text()
	}
	if owner.Name() == nil || !ast.IsIdentifier(owner.Name()) {
		return ""
	}
	return owner.Name().Text() + "." + name
}

// checkSpreadArguments reports a spread in place of an argument that a rule needs to see.
func (f *finder) checkSpreadArguments(call *ir.Value) {
	position := slices.IndexFunc(call.Node.Arguments(), ast.IsSpreadElement)
	if position < 0 {
		return
	}
	signature := f.Types.GetResolvedSignature(call.Node)
	needed := inspected[f.inspectedName(signature.Declaration())]
	if parameters := signature.Parameters(); len(parameters) == 2 && parameters[1].Name == "thisArg" && f.Types.IsLibrary(signature.Declaration()) {
		needed = 2
	}
	if position < needed {
		f.Fail(verdict.Variance, call.Node.Arguments()[position], fmt.Sprintf("rsc cannot check what %s does with arguments that are spread", finding.Quote(call.Node.Expression())), "pass each argument on its own")
	}
}

// checkChangerValue reports `patches.reduce(Object.assign, base)` and the like, where such a built-in goes on as a value.
func (f *finder) checkChangerValue(read *ir.Value) {
	name := f.inspectedName(typing.Declaration(f.Values.MemberRead(read)))
	if inspected[name] == 0 || name == "String.split" {
		return
	}
	for _, holder := range holders(read) {
		if slices.ContainsFunc(holder.Users, func(user *ir.Value) bool { return f.losesSightOf(holder, user, read.Name) }) {
			f.Fail(verdict.Variance, read.Node, finding.Quote(read.Node)+" goes on as a value, so what it does is not held to its target's type", "call it in an arrow function")
			return
		}
	}
}

// losesSightOf reports whether an instruction takes a built-in where its calls are no longer known for what they are.
func (f *finder) losesSightOf(function, user *ir.Value, name string) bool {
	switch user.Op {
	case ir.GetField:
		return user.Name == "call" || user.Name == "apply" || user.Name == "bind"
	case ir.Call, ir.New:
		// Package freezing follows `rows.map(Object.freeze)`.
		return slices.Contains(user.Arguments(), function.Instr) && (name != "freeze" || !f.Escape.IsLibraryCall(user))
	case ir.Declare, ir.Store:
		return !user.IsTemporary() && (user.Var.Declaration.Kind == ast.KindParameter || user.Var.Declaration.Kind == ast.KindVariableDeclaration && user.Var.Declaration.Type() != nil)
	}
	return user.IsLiteral() || user.Op == ir.SetField
}

// isOfReflection reports whether a member is read from something named `Object` or `Reflect`.
func isOfReflection(read *ir.Value) bool {
	object := ir.ObjectOf(read.Node)
	return object != nil && ast.IsIdentifier(object) && (object.Text() == "Object" || object.Text() == "Reflect") && read.Name != "prototype"
}
