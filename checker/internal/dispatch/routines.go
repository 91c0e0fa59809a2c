package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Routine returns the outermost function around a node that is called by a name: its unit, or else a function that is a
// class's field or a member of a module's constant. Like a unit, such a function has nothing to capture but `this`.
func Routine(node *ast.Node) *ast.Node {
	unit := ir.Unit(node)
	for function := ir.Container(node); function != unit && function.Kind != ast.KindSourceFile; function = ir.Container(function) {
		if memberHolding(function) != nil && ir.Container(function) == unit {
			return function
		}
	}
	return unit
}

// memberHolding returns the field, or the member of a constant's literal, whose whole value a function is, or nil.
func memberHolding(function *ast.Node) *ast.Node {
	member := function
	if ast.IsFunctionExpressionOrArrowFunction(function) && function.Name() == nil {
		member = function.Parent
	}
	switch {
	case member.Kind == ast.KindPropertyDeclaration && member != function:
		return member
	case member.Kind != ast.KindMethodDeclaration && member.Kind != ast.KindPropertyAssignment, member.Parent.Kind != ast.KindObjectLiteralExpression:
		return nil
	}
	if holder := ir.Outermost(member.Parent).Parent; holder.Kind != ast.KindVariableDeclaration || ir.Container(holder).Kind != ast.KindSourceFile {
		return nil
	}
	return member
}

// referencesToMember returns the accesses of a method, or of a member that holds a function.
func (r *Resolver) referencesToMember(member *ast.Node) (references []*ast.Node, complete bool) {
	if !ast.IsMemberName(member.Name()) || len(member.Decorators()) > 0 || r.isReachedByKey(member) || slices.Contains(calledUnnamed, survey.MemberName(member)) {
		return nil, false
	}
	r.ConsultFile(member)
	switch isField := member.Kind == ast.KindPropertyDeclaration; {
	case isField && ir.IsPrivate(member):
		return r.AccessesOf(member), r.IsFileLocal(member)
	case !isField && (ir.IsPrivate(member) || r.isConfined(member.Parent)):
		return r.AccessesOf(member), true
	case !ast.IsClassLike(member.Parent) && slices.ContainsFunc(member.Parent.Properties(), r.hasUntypedThis):
		return nil, false
	}
	_, references, complete = r.Family(member.Symbol())
	return references, complete
}

// hasUntypedThis reports whether a literal's member may use its object under a type that the census does not see it take.
func (r *Resolver) hasUntypedThis(member *ast.Node) bool {
	function, options := survey.FunctionOf(member), r.types.Program().Options()
	return function != nil && function.Kind != ast.KindArrowFunction && function.Flags&ast.NodeFlagsContainsThis != 0 &&
		(!options.GetStrictOptionValue(options.NoImplicitThis) || len(ir.Parameters(function)) < len(function.Parameters()))
}

// isCalledBack reports whether an argument is what an array's method, such as `map`, calls on its elements and then lets go of.
func (r *Resolver) isCalledBack(argument *ast.Node) bool {
	call := argument.Parent
	if call.Kind != ast.KindCallExpression || len(call.Arguments()) != 1 || call.Arguments()[0] != argument || !ast.IsIdentifier(argument) {
		return false
	}
	contract := r.ContractAt(call)
	return contract != nil && !contract.Opaque && contract.Position(contract.Callback) == 0 && !contract.Retains(contract.Callback) &&
		slices.Contains(contract.CallbackArguments, "element")
}
