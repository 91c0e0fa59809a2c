package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// isInspected reports whether a constant holds a cast's value so that the code can find out whether the cast is true:
//
//	const user = value as User;
//	return typeof user.name === "string" ? user : undefined;
func (g *Finder) isInspected(cast, operand *ast.Node) bool {
	v := g.holderOf(cast)
	if v == nil || v.Usage().Reassigned || v.Usage().Captured || v.Declaration.Type() != nil {
		return false
	}
	t := g.Types.Of(operand)
	isOpaque := typing.IsTop(t) || t.Flags()&checker.TypeFlagsNonPrimitive != 0 || g.Types.IsEmptyAnonymousObjectType(t)
	return slices.ContainsFunc(v.Usage().References, func(use *ast.Node) bool {
		return g.isSearchedFor(use) || isOpaque && g.IsMemberRead(use) && g.isOnlyTested(use.Parent)
	})
}

// InspectionOf returns the Inspected cast whose value an expression takes from its constant, or nil.
func (g *Finder) InspectionOf(name *ast.Node) *ast.Node {
	if name == nil || !ast.IsIdentifier(name) {
		return nil
	}
	return g.deferredAs(g.Program.Variable(name), Inspected)
}

// IsMemberRead reports whether all that is done with an object is to read one plain member that its type declares.
func (g *Finder) IsMemberRead(object *ast.Node) bool {
	read := object.Parent
	if read.Kind != ast.KindPropertyAccessExpression || read.Expression() != object || !ast.IsIdentifier(read.Name()) || ir.IsWritten(read) || isCalled(read) {
		return false
	}
	name := read.Name().Text()
	claimed := g.Types.Property(read, name)
	return isWholeMember(claimed) && name != "length" && name != "size" && !g.Types.IsAccessor(claimed)
}

// TakesAnything reports whether the use of an expression works whatever its value is.
func (g *Finder) TakesAnything(node *ast.Node) bool {
	if g.isOnlyTested(node) || g.isSearchedFor(node) {
		return true
	}
	call := node.Parent
	return call.Kind == ast.KindCallExpression && call.Expression() != node && g.isLibraryCall(call, "isArray")
}

// OnlySelects reports whether a guard is written in a call of an array's `filter` or `find`, which conclude nothing when it fails.
func (g *Finder) OnlySelects(guard *ast.Node) bool {
	call := parenthesized(guard).Parent
	if !ast.IsFunctionExpressionOrArrowFunction(guard) || guard.Name() != nil || call.Kind != ast.KindCallExpression || call.Expression() == parenthesized(guard) {
		return false
	}
	contract := g.Effects.ContractAt(call)
	return contract != nil && slices.Contains([]string{"filter", "find", "findLast"}, contract.Name)
}
