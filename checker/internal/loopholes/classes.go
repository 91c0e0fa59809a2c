package loopholes

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkPrivateName reports a `#private` member of another instance, where a function makes the class anew in each call.
// Those classes have one type, but each has names of its own.
func (f *finder) checkPrivateName(access *ir.Value) {
	if !ir.IsOfPrivateName(access) || ir.Uncast(access.Arg(0)).Op == ir.This {
		return
	}
	member := typing.Declaration(f.Types.Property(access.Node, access.Name))
	if member == nil || ast.IsStatic(member) || !ast.IsClassLike(member.Parent) || ast.GetContainingFunction(member.Parent) == nil || f.Escape.Named(access.Arg(0)).Op == ir.New {
		return
	}
	for v := range access.Graph.Values {
		if v.Op == ir.Binary && v.Name == "in" && ir.SameReference(v.Arg(1), access.Arg(0)) {
			return
		}
	}
	f.Fail(verdict.Variance, access.Node, fmt.Sprintf("%s may be of the class that another call has made, which has another `%s`", finding.Quote(access.Node.Expression()), access.Node.Name().Text()),
		fmt.Sprintf("test `%s in` it first, or declare the class outside the function", access.Node.Name().Text()))
}

// checkThisMember reports a value that is returned as a `this["name"]`, where a subclass narrows that member. tsc goes by the base class.
func (f *finder) checkThisMember(exit *ir.Value) {
	function := exit.Graph.Node
	if exit.Source == nil || !ast.IsMethodOrAccessor(function) || function.Type() == nil || function.Type().Kind != ast.KindIndexedAccessType {
		return
	}
	result := f.Types.GetTypeFromTypeNode(function.Type())
	if result.Flags()&checker.TypeFlagsIndexedAccess == 0 || !views.IsThis(result.AsIndexedAccessType().ObjectType()) {
		return
	}
	key, value := f.Types.KeyOf(result.AsIndexedAccessType().IndexType()), f.Escape.Named(exit.Arg(0))
	member := typing.Declaration(f.Types.Field(result.AsIndexedAccessType().ObjectType(), key))
	if member == nil || value.Op == ir.GetField && value.Name == string(key) && value.Args[0].Op == ir.This {
		return
	}
	for _, subclass := range f.Effects.Subclasses(function.Parent.Symbol()) {
		f.Effects.Consult(subclass)
		override := typing.Declaration(f.Types.Field(f.Types.GetDeclaredTypeOfSymbol(f.Types.GetMergedSymbol(subclass.Symbol())), key))
		if override == nil || override == member {
			continue
		}
		if given, wanted := f.Types.Of(exit.Source), f.Values.Declared(override); !typing.IsGeneric(given) && !f.Types.IsTypeAssignableTo(given, wanted) {
			f.Fail(verdict.Variance, exit.Source, fmt.Sprintf("%s is taken for %s, which in a subclass is %s", finding.Quote(exit.Source), finding.Quote(function.Type()), f.DescribeType(wanted)),
				"give the result the member's own type", finding.Note(override, "it is narrowed here"))
			return
		}
	}
}

// checkSpelledOut reports a read-only instance that is turned into a primitive by a method which writes it.
func (f *finder) checkSpelledOut(v *ir.Value) {
	for i, operand := range v.Args {
		if operand.Op != ir.Load && operand.Op != ir.GetField || operand.Node == nil || typing.IsPrimitive(f.Values.TypeOf(v.Arg(i))) {
			continue
		}
		object := f.Views.Of(v.Arg(i))
		for _, name := range []string{"toString", "valueOf"} {
			method := f.Types.Member(object.Type, name)
			if method == nil || !object.IsReadOnly() && method.CheckFlags&ast.CheckFlagsReadonly == 0 {
				continue
			}
			if write := f.Escape.OwnWrite(typing.Declaration(method), false, false); write != nil {
				f.Fail(verdict.Immutability, operand.Node, fmt.Sprintf("%s is read-only, but this calls its `%s`, which writes it", finding.Quote(operand.Node), name),
					"work out the text without storing it, or take a mutable reference", finding.UseNote(*write))
				return
			}
		}
	}
}
