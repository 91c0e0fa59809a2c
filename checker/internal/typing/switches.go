package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// IsExhaustive reports whether a node is a switch with no default, whose cases cover the type that tsc gives its subject.
func (ts *Types) IsExhaustive(statement *ast.Node) bool {
	if statement.Kind != ast.KindSwitchStatement {
		return false
	}
	clauses := statement.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes
	return !slices.ContainsFunc(clauses, ast.IsDefaultClause) && all(ts.Constraint(ts.Of(statement.Expression())).Distributed(), func(t *Type) bool {
		return t.Flags()&checker.TypeFlagsUnit != 0 && slices.ContainsFunc(clauses, func(clause *ast.Node) bool {
			covered := ts.Of(clause.Expression())
			return covered.Flags()&checker.TypeFlagsUnit != 0 && (ts.IsTypeAssignableTo(t, covered) || Literal(t) != nil && Literal(t) == Literal(covered))
		})
	})
}

// DecidesSwitch reports whether tsc may go by an expression's type in taking a switch to run one of its clauses.
func (ts *Types) DecidesSwitch(node *ast.Node) bool {
	parent := ast.WalkUpParenthesizedExpressions(node.Parent)
	if parent.Kind != ast.KindTypeOfExpression {
		return ts.IsExhaustive(parent)
	}
	statement := ast.WalkUpParenthesizedExpressions(parent.Parent)
	return statement.Kind == ast.KindSwitchStatement && !slices.ContainsFunc(statement.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes, ast.IsDefaultClause)
}
