package loopholes

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkReflectedRead checks `Reflect.get`, which tsc takes to find any key of a dictionary or array.
func (f *finder) checkReflectedRead(call *ir.Value) {
	if !ast.IsFunctionDeclaration(f.Types.GetResolvedSignature(call.Node).Declaration()) || len(call.Arguments()) < 2 {
		return
	}
	object := f.Values.Narrowed(call.Arg(2))
	if len(call.Arguments()) > 2 && f.Types.HasAccessors(object) && !f.Types.IsTypeAssignableTo(f.Views.Operand(call, call.Arg(4)).Type, object) {
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("a getter of `%s` may run with another object for its `this`", f.Types.TypeToString(object)), "leave out the receiver")
	}
	if use, _ := ir.UseOf(call.Node); use == ir.Tested || typing.IsTop(object) || typing.AcceptsUndefined(f.Values.TypeOf(call)) {
		return
	}
	if name, _ := call.Args[3].Literal.(string); f.Types.Member(object, name) == nil && len(f.Types.GetIndexInfosOfType(f.Types.Apparent(object))) > 0 {
		f.Fail(verdict.Key, call.Node, finding.Quote(call.Node)+" gives undefined if the key is missing, which its type does not say", "read it with brackets after a test, or add a default with `??`")
	}
}

// checkBorrowedMethod checks `[].map.call(list, callback)`, where tsc takes the items from the lender, and a forwarded call that it does not check.
func (f *finder) checkBorrowedMethod(call *ir.Value) {
	method, arguments, _ := f.forwarded(call)
	if method == call.Arg(0) {
		return
	}
	isBuiltIn := method.Op == ir.GetField && f.Types.IsLibrary(typing.Declaration(f.Values.MemberRead(method)))
	// Reflect's last overload takes any function, and any arguments.
	isLastResort := method != call.Arg(1) && f.Types.GetResolvedSignature(call.Node).Target() == nil && f.Types.TypeHasCallOrConstructSignatures(f.Values.TypeOf(method))
	if isLastResort && (!isBuiltIn || method.Args[0].Name != "prototype") || isBuiltIn && (method.Name == "call" || method.Name == "apply") {
		f.Fail(verdict.Any, call.Node, "nothing checks the arguments that "+finding.Quote(call.Node.Expression())+" passes on", "call the function directly")
	}
	if !isBuiltIn || method != call.Arg(1) || len(call.Arguments()) == 0 {
		return
	}
	if lender, borrower := f.Types.Core(f.Values.TypeOf(method.Arg(0))), f.Types.Core(f.Values.Narrowed(call.Arg(2))); f.hasSlots(lender) && !typing.IsTop(borrower) && !f.Types.Extends(borrower, lender.Symbol()) &&
		f.Types.Member(borrower, method.Name) == nil {
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("`%s` works only on a `%s`, but is given a `%s`", method.Name, lender.Symbol().Name, f.Types.TypeToString(borrower)), "call the method on the object itself")
	}
	lent, item := f.itemOf(f.Values.TypeOf(method.Arg(0))), cmp.Or(f.Types.Element(f.Values.Narrowed(call.Arg(2)), -1), f.itemOf(f.Values.Narrowed(call.Arg(2))))
	if lent == nil || item == nil {
		return
	}
	var taken *typing.Type
	position := 0
	if strings.HasPrefix(method.Name, "reduce") {
		position = 1
	}
	if len(arguments) > 0 && f.Types.OnlySignature(f.Values.TypeOf(arguments[0])) != nil {
		if callback := f.Types.OnlySignature(f.Values.TypeOf(arguments[0])); position < len(callback.Parameters()) {
			taken = f.Types.GetTypeAtPosition(callback, position)
		}
	} else if lent.Flags()&checker.TypeFlagsNever == 0 {
		taken = lent
	} else if f.Types.Element(f.Values.TypeOf(call), -1) == lent {
		taken = f.Types.Element(f.Types.GetContextualType(call.Node, 0), -1)
	}
	if taken != nil && (!f.Types.IsTypeAssignableTo(item, taken) || f.Types.HidesAny(item, taken)) {
		f.Fail(verdict.Any, call.Node, fmt.Sprintf("the items are `%s`, but are taken for `%s`", f.Types.TypeToString(item), f.Types.TypeToString(taken)),
			"call the method on the object itself, or on `Array.from(list)`, which tsc checks")
	}
}

// checkPrototypeRead reports a field or an abstract member that is read from a prototype, which tsc takes for an instance.
func (f *finder) checkPrototypeRead(read *ir.Value) {
	object := read.Args[0]
	if (object.Op != ir.GetField || object.Name != "prototype") && (read.Op != ir.GetIndex || read.Node.Expression().Kind != ast.KindSuperKeyword) {
		return
	}
	member := f.Values.MemberRead(read)
	declaration := typing.Declaration(member)
	if declaration == nil || declaration.Flags&ast.NodeFlagsAmbient != 0 || ast.IsStatic(declaration) || ir.IsTested(read.Node) || typing.AcceptsUndefined(f.Types.GetTypeOfSymbol(member)) {
		return
	}
	if ast.HasAbstractModifier(declaration) || declaration.Kind == ast.KindParameter || declaration.Kind == ast.KindPropertyDeclaration && declaration.Initializer() != nil {
		f.Fail(verdict.Variance, read.Node, fmt.Sprintf("only instances have `%s`, but it is read from a prototype", ast.SymbolName(member)), "read it from an instance")
	}
}

// checkPrivateKey reports a use of another file's `private` member under a key that does not spell its name. That file's proofs count on seeing each use.
func (f *finder) checkPrivateKey(v *ir.Value) {
	if v.Op != ir.GetIndex && v.Op != ir.SetIndex && v.Op != ir.Delete || v.Node == nil || v.Args[1].Op == ir.Const || f.Types.Traits(f.Values.TypeOf(v.Arg(1))).Literals == nil {
		return
	}
	for _, literal := range f.Types.Traits(f.Values.TypeOf(v.Arg(1))).Literals {
		member := typing.Declaration(f.Types.Member(f.Types.Core(f.Values.TypeOf(v.Arg(0))), ir.KeyName(literal)))
		if member != nil && ast.HasSyntacticModifier(member, ast.ModifierFlagsPrivate) && member.Flags&ast.NodeFlagsAmbient == 0 && ast.GetSourceFileOfNode(member) != ast.GetSourceFileOfNode(v.Node) {
			f.Fail(verdict.Variance, v.Node, fmt.Sprintf("%s may be the private member `%s`, whose class does not see this use", finding.Quote(v.Node), ir.KeyName(literal)), "write the name in the brackets, or make the member public")
			return
		}
	}
}

// checkPrototypeMember reports `{ __proto__: "a" }`, which makes no member.
func (f *finder) checkPrototypeMember(literal *ast.Node) {
	for _, part := range literal.Properties() {
		if part.Kind == ast.KindPropertyAssignment && part.Name().Kind != ast.KindComputedPropertyName && part.Name().Text() == "__proto__" &&
			f.Types.Kinds(f.Types.Of(part.Initializer())).Within(scalar.String|scalar.Number|scalar.Boolean) {
			f.Fail(verdict.Variance, part.Name(), "`__proto__` in a literal names its prototype, so the object has no such member", "write the name as `[\"__proto__\"]`")
		}
	}
}
