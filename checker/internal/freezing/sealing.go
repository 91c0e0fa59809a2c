package freezing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// CheckSeal checks that nothing adds a member to an object after `Object.seal` or `preventExtensions`, nor deletes one after `seal`.
func (k *Checker) CheckSeal(call *ir.Value) {
	name := k.Values.LibraryCallee(call)
	if name != "seal" && name != "preventExtensions" || len(call.Arguments()) != 1 {
		return
	}
	own := views.View{Type: k.Values.TypeOf(k.Escape.Named(call.Arg(2)))}
	reshapes := func(u escape.Use) bool {
		resizes, shrinks := u.Write.Resizes()
		switch {
		case u.Write.Deletes || shrinks:
			return name == "seal"
		case k.Types.IsArray(own.Type):
			return resizes && u.Cause.Op != ir.SetIndex
		}
		field := k.Types.Field(own.Type, u.Write.Key)
		return u.Write.Key != access.Any && !ir.IsOfPrivateName(u.Cause) && !k.IsOfCollection(u) && (field == nil || field.Flags&ast.SymbolFlagsOptional != 0 && !views.IsClassField(typing.Declaration(field)))
	}
	isOpen := k.Types.IsArray(own.Type) || slices.ContainsFunc(k.Types.Fields(k.Values.TypeOf(call.Arg(2))), func(field *ast.Symbol) bool { return field.Flags&ast.SymbolFlagsOptional != 0 })
	if write := k.writeAfter(call, call.Arg(2), 0, isOpen, reshapes); write != nil {
		k.Fail(verdict.Immutability, call.Node, fmt.Sprintf("%s keeps the members that it has here, but one may then be added or deleted", finding.Quote(finding.SyntaxOf(call, call.Arg(2)))),
			"give it all its members first", finding.Note(write, "it is changed here"))
	}
}

// CheckLockedInstance reports a class with fields, whose base's constructor always freezes or seals the object before they are added.
func (k *Checker) CheckLockedInstance(class, base *ast.Node) {
	fields := slices.DeleteFunc(slices.Clone(ir.FieldsOf(class.Symbol())), func(field *ast.Node) bool {
		return ast.IsPrivateIdentifier(field.Name()) || ast.HasAmbientModifier(field)
	})
	if len(fields) == 0 || ast.FindConstructorDeclaration(base) == nil {
		return
	}
	k.Effects.Consult(base)
	for _, statement := range ast.FindConstructorDeclaration(base).Body().Statements() {
		if statement.Kind != ast.KindExpressionStatement || !ast.IsCallExpression(statement.Expression()) || len(statement.Expression().Arguments()) != 1 {
			continue
		}
		call := k.Values.ValueAt(statement.Expression())
		if call != nil && call.Op == ir.Call && slices.Contains([]string{"freeze", "seal", "preventExtensions"}, k.Values.LibraryCallee(call)) && k.Escape.Named(call.Arg(2)).Op == ir.This {
			k.Fail(verdict.Immutability, fields[0].Name(), finding.Quote(fields[0].Name())+" cannot be added, since the base class's constructor has locked the object",
				"lock it there only if `new.target` is that class", finding.Note(call.Node, "it is locked here"))
			return
		}
	}
}
