package aliasing

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkLostMethod looks for a copy of an instance that is made through a type which does not say that a method is on its prototype.
func (k *Checker) checkLostMethod(h handover, d views.Difference) {
	method, seen := typing.Declaration(k.Types.Field(d.From.Type, d.Key)), k.Types.Field(d.To.Type, d.Key)
	isInherited := method != nil && method.Kind == ast.KindMethodDeclaration && ast.IsClassLike(method.Parent) || k.Views.IsBuiltIn(k.Types.Field(d.From.Type, d.Key))
	if !isInherited || seen == nil || seen.Flags&ast.SymbolFlagsOptional != 0 {
		return
	}
	for _, u := range h.uses(d.Path, escape.Calls|escape.Outside) {
		if u.Kind == escape.Copied && typing.Declaration(k.Types.Member(k.Values.TypeOf(u.Cause), seen.Name)) == typing.Declaration(seen) {
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("as %s, %s is copied, and the copy lacks its `%s`", k.Describe(d.To), finding.DescribePart(h.node, d), d.Key),
				"keep the object itself, or make the method an arrow function", finding.Note(u.Node(), "it is copied here"))
			return
		}
	}
}

// checkCopiedMethods checks the methods that a spread or `...rest` copies into an object which has other members than they read.
func (k *Checker) checkCopiedMethods(made *ir.Value) {
	for i, operand := range made.Args {
		if operand == nil || made.IsLiteral() && (i%2 == 0 || made.Args[i-1] != nil) {
			continue
		}
		source := k.Values.TypeOf(made.Arg(i))
		for _, member := range k.Types.GetPropertiesOfType(k.Types.Core(source)) {
			method := typing.Declaration(member)
			if method != nil && method.Kind == ast.KindPropertyAssignment {
				method = method.Initializer()
			}
			if k.Views.Annotated && typing.IsMethod(member) && k.checkCopiedRefinements(made, source, member) {
				return
			}
			if method == nil || !ast.IsObjectLiteralMethod(method) && method.Kind != ast.KindFunctionExpression {
				continue
			}
			result := k.Types.Of(made.Node)
			if typing.Declaration(k.Types.Member(result, member.Name)) != typing.Declaration(member) {
				continue
			}
			if k.checkCopiedWriter(made, source, method, member.Name) {
				return
			}
			for _, read := range k.Escape.OwnAccesses(method, ir.GetField) {
				wanted, found := k.Types.Member(source, read.Name), k.Types.Member(result, read.Name)
				if wanted != nil && (found == nil && !typing.AcceptsUndefined(k.Types.GetTypeOfSymbol(wanted)) ||
					found != nil && !k.Types.IsTypeAssignableTo(k.Types.GetTypeOfSymbol(found), k.Types.GetTypeOfSymbol(wanted))) {
					k.Fail(verdict.Variance, made.Node, fmt.Sprintf("the copied method `%s` takes `this.%s` for %s, which it is not in the copy", member.Name, read.Name, k.DescribeType(k.Types.GetTypeOfSymbol(wanted))),
						"keep the member as it is, or give the copy a method of its own", finding.Note(read.Node, "it is read here"))
					return
				}
			}
		}
	}
}

// checkCopiedWriter reports a copied method that writes a member which the copy takes for less than its source does.
func (k *Checker) checkCopiedWriter(made *ir.Value, source *typing.Type, method *ast.Node, name string) bool {
	for _, write := range k.Escape.OwnAccesses(method, ir.SetField) {
		key := access.Named(write.Name)
		written := k.Views.Member(views.View{Type: source}, key)
		for _, t := range []*typing.Type{k.Types.Of(made.Node), k.Types.GetContextualType(made.Node, 0)} {
			if typing.IsTop(t) || written.Type == nil {
				continue
			}
			if held := k.Views.Member(views.View{Type: t}, key); held.Type != nil && (!k.Types.IsTypeAssignableTo(written.Type, held.Type) || !views.Implies(written.Spec, held.Spec)) {
				k.Fail(verdict.Variance, made.Node, fmt.Sprintf("the copied method `%s` may set `this.%s` to any %s, but the copy holds only %s", name, write.Name, k.Describe(written), k.Describe(held)),
					"give the copy the type of its source", finding.Note(write.Node, "it is written here"))
				return true
			}
		}
	}
	return false
}

// checkCopiedRefinements reports a copy with no declared type that keeps a method, and replaces a refined member which that may read.
func (k *Checker) checkCopiedRefinements(made *ir.Value, source *typing.Type, method *ast.Symbol) bool {
	result := k.Types.Of(made.Node)
	if !made.IsLiteral() || !typing.IsTop(k.Types.GetContextualType(made.Node, 0)) || typing.Declaration(k.Types.Member(result, method.Name)) != typing.Declaration(method) {
		return false
	}
	for _, key := range k.Types.Keys(source) {
		if wanted := k.Views.Member(views.View{Type: source}, key); wanted.Spec.IsRefined() && typing.Declaration(k.Types.Field(result, key)) != typing.Declaration(k.Types.Field(source, key)) {
			k.Fail(verdict.Refinement, made.Node, fmt.Sprintf("the copied method `%s` may take `this.%s` for %s, which nothing checks in the copy", method.Name, key, k.Describe(wanted)),
				"give the copy the type of its source")
			return true
		}
	}
	return false
}
