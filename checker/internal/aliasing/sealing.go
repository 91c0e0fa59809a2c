package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkSeal checks that nothing adds a member to an object after `Object.seal` or `preventExtensions`, nor deletes one after `seal`.
func (k *Checker) checkSeal(call *ir.Value) {
	name := k.values.LibraryCallee(call)
	if name != "seal" && name != "preventExtensions" || len(call.Arguments()) != 1 {
		return
	}
	own := views.View{Type: k.values.TypeOf(k.named(call.Arg(2)))}
	reshapes := func(u escape.Use) bool {
		resizes, shrinks := u.Write.Resizes()
		switch {
		case u.Write.Deletes || shrinks:
			return name == "seal"
		case k.types.IsArray(own.Type):
			return resizes && u.Cause.Op != ir.SetIndex
		}
		field := k.types.Field(own.Type, u.Write.Key)
		return u.Write.Key != access.Any && !isOfPrivateName(u.Cause) && !k.isOfCollection(u) && (field == nil || field.Flags&ast.SymbolFlagsOptional != 0 && !views.IsClassField(typing.Declaration(field)))
	}
	isOpen := k.types.IsArray(own.Type) || slices.ContainsFunc(k.types.Fields(k.values.TypeOf(call.Arg(2))), func(field *ast.Symbol) bool { return field.Flags&ast.SymbolFlagsOptional != 0 })
	if write := k.writeAfter(call, call.Arg(2), 0, isOpen, reshapes); write != nil {
		k.fail(verdict.Immutability, call.Node, fmt.Sprintf("%s keeps the members that it has here, but one may then be added or deleted", quote(syntaxOf(call, call.Arg(2)))),
			"give it all its members first", note(write, "it is changed here"))
	}
}

// checkFrozenValue checks a frozen object that takes a type with members which its own does not have.
func (k *Checker) checkFrozenValue(h handover, from views.View) {
	if from.Type.ObjectFlags()&checker.ObjectFlagsMapped == 0 || h.conversion.Spread != "" || !k.views.MayWrite(h.to, access.Any) || !k.isFrozen(h.conversion.Value, 0) {
		return
	}
	for _, u := range h.uses("", escape.Visible) {
		if u.Kind == escape.Written && k.types.Field(from.Type, u.Write.Key) == nil && !k.isOfCollection(u) {
			k.fail(verdict.Immutability, h.node, fmt.Sprintf("%s is frozen, but as %s it is written", quote(h.node), k.describe(h.to)), "hand over a copy, or make the receiving type read-only", useNote(u))
			return
		}
	}
}

// checkLockedInstance reports a class with fields, whose base's constructor always freezes or seals the object before they are added.
func (k *Checker) checkLockedInstance(class, base *ast.Node) {
	fields := slices.DeleteFunc(slices.Clone(ir.FieldsOf(class.Symbol())), func(field *ast.Node) bool {
		return ast.IsPrivateIdentifier(field.Name()) || ast.HasAmbientModifier(field)
	})
	if len(fields) == 0 || ast.FindConstructorDeclaration(base) == nil {
		return
	}
	k.effects.Consult(base)
	for _, statement := range ast.FindConstructorDeclaration(base).Body().Statements() {
		if statement.Kind != ast.KindExpressionStatement || !ast.IsCallExpression(statement.Expression()) || len(statement.Expression().Arguments()) != 1 {
			continue
		}
		call := k.values.ValueAt(statement.Expression())
		if call != nil && call.Op == ir.Call && slices.Contains([]string{"freeze", "seal", "preventExtensions"}, k.values.LibraryCallee(call)) && k.named(call.Arg(2)).Op == ir.This {
			k.fail(verdict.Immutability, fields[0].Name(), quote(fields[0].Name())+" cannot be added, since the base class's constructor has locked the object",
				"lock it there only if `new.target` is that class", note(call.Node, "it is locked here"))
			return
		}
	}
}
