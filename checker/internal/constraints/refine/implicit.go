package refine

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// requireCalledByName rejects the precondition of a member that is run where no call of it is written.
func (x *Refiner) requireCalledByName(member *ast.Node) {
	if member != nil && (ast.IsClassElement(member) || ast.IsObjectLiteralMethod(member)) && x.hasPrecondition(member) && (x.isImplicit(member) || x.isReachedFromBase(member)) {
		name := cmp.Or(member.Name(), member.Parent.Name(), member)
		x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: name}, x.B.False, obligations.Claim{Problem: obligations.CalledUnseen})
	}
}

// isImplicit reports whether the language itself calls a method: to convert, await, iterate or dispose of its object.
func (x *Refiner) isImplicit(member *ast.Node) bool {
	switch name := member.Name(); {
	case name == nil:
		return false
	case name.Kind == ast.KindComputedPropertyName:
		return ast.IsPropertyAccessExpression(name.Expression()) && ir.TextOf(name.Expression().Expression()) == "Symbol"
	case slices.Contains([]string{"next", "return", "throw"}, name.Text()):
		result := x.Types.GetReturnTypeOfSignature(x.Types.GetSignatureFromDeclaration(member))
		result = cmp.Or(x.Types.GetPromisedTypeOfPromise(result), result)
		return x.Types.Member(result, "done") != nil || x.Types.Member(result, "value") != nil
	default:
		return slices.Contains([]string{"toString", "toLocaleString", "valueOf", "toJSON", "then"}, name.Text())
	}
}

// isReachedFromBase reports whether a base's static code may run a constructor or static method by way of `this`, in
// place of its own, which asks less.
func (x *Refiner) isReachedFromBase(member *ast.Node) bool {
	if member.Kind != ast.KindConstructor && !ast.IsStatic(member) {
		return false
	}
	objectOf := func(class *ast.Node) *typing.Type {
		return x.Types.GetTypeOfSymbol(x.Types.GetMergedSymbol(class.Symbol()))
	}
	own := objectOf(member.Parent)
	return slices.ContainsFunc(x.Effects.Bases(member.Parent), func(base *ast.Node) bool {
		x.Effects.ConsultFile(base)
		if !slices.ContainsFunc(base.Members(), func(other *ast.Node) bool { return ast.IsStatic(other) && usesClass(other, member) }) {
			return false
		}
		if member.Kind != ast.KindConstructor {
			return (&loss{Refiner: x}).inMembers(own, objectOf(base), 0)
		}
		return slices.ContainsFunc(x.Types.GetConstructSignatures(objectOf(base)), func(wanted *checker.Signature) bool { return x.constructorAsksMore(own, wanted) })
	})
}

// usesClass reports whether some code uses `this` for anything but members with other names than the given one.
func usesClass(code, member *ast.Node) bool {
	if code.Kind == ast.KindThisKeyword {
		return !ast.IsPropertyAccessExpression(code.Parent) || member.Name() != nil && ir.TextOf(code.Parent.Name()) == ir.TextOf(member.Name())
	}
	return code.ForEachChild(func(child *ast.Node) bool { return usesClass(child, member) })
}
