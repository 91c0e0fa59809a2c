package explain

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// fallbacks proposes ways to go on without a value: `?.`, a default, or a seed.
func (e *Explainer) fallbacks(f Failure) (fixes []verdict.Fix) {
	node, problem := f.Node, f.Check.Problem
	switch {
	case e.needsSeed(f.Check):
		if seed := e.seedOf(node); seed != "" {
			end := node.Arguments()[0].End()
			return []verdict.Fix{{Title: "give it a seed", Edits: []verdict.Edit{{Start: end, End: end, Text: ", " + seed}}}}
		}
	case problem == obligations.Parses:
		return []verdict.Fix{defaulted(node, node.End(), "||", "0")}
	case problem == obligations.IsPresent && node.Kind == ast.KindNonNullExpression && !isInWrite(node):
		return e.absenceFixes(node, node.End()-len("!"))
	case (problem == obligations.InRange || problem == obligations.HasKey) && ast.IsAccessExpression(node) && !isInWrite(node):
		return e.absenceFixes(node, node.End())
	}
	return nil
}

// absenceFixes handles an expression that may have no value. Its text from end on is a `!`, which goes.
func (e *Explainer) absenceFixes(node *ast.Node, end int) []verdict.Fix {
	parent := node.Parent
	if (ast.IsAccessExpression(parent) || parent.Kind == ast.KindCallExpression) && parent.Expression() == node {
		if parent.QuestionDotToken() != nil {
			return nil
		}
		operator := "?."
		if parent.Kind == ast.KindPropertyAccessExpression {
			operator = "?"
		}
		fix := verdict.Fix{Title: "skip the rest with `?.`", Edits: []verdict.Edit{{Start: end, End: node.End(), Text: operator}}}
		chain := parent
		for (ast.IsAccessExpression(chain.Parent) || chain.Parent.Kind == ast.KindCallExpression) && chain.Parent.Expression() == chain {
			chain = chain.Parent
		}
		if use, _ := ir.UseOf(chain); use != ir.Tested {
			empty := e.emptyValue(e.Types.Of(chain))
			if empty == "" {
				return nil
			}
			whole := defaulted(chain, chain.End(), "??", empty)
			fix = verdict.Fix{Title: "skip the rest with `?.`, and " + whole.Title, Edits: append(fix.Edits, whole.Edits...)}
		}
		// `a\n  .b` has its dot further on.
		if next := node.End(); parent.Kind != ast.KindPropertyAccessExpression || e.File.Text()[next] == '.' {
			return []verdict.Fix{fix}
		}
		return nil
	}
	if empty := e.emptyValue(e.Types.Of(node)); empty != "" {
		return []verdict.Fix{defaulted(node, end, "??", empty)}
	}
	return nil
}

// defaulted puts an operator and a value after an expression, in place of its text from end on.
func defaulted(node *ast.Node, end int, operator, value string) verdict.Fix {
	fix := verdict.Fix{Title: fmt.Sprintf("default to `%s`", value), Edits: []verdict.Edit{{Start: end, End: node.End(), Text: " " + operator + " " + value}}}
	if parent := node.Parent; ast.IsExpression(parent) && parent.Kind != ast.KindParenthesizedExpression && parent.Kind != ast.KindArrowFunction && !ast.IsAssignmentExpression(parent, false) &&
		parent.Kind != ast.KindArrayLiteralExpression && (!ast.IsCallOrNewExpression(parent) || parent.Expression() == node) {
		start := SpanOf(node).Start
		fix.Edits[0].Text += ")"
		fix.Edits = append(fix.Edits, verdict.Edit{Start: start, End: start, Text: "("})
	}
	return fix
}

// emptyValue spells the value that stands for nothing in a type, or is "".
func (e *Explainer) emptyValue(t *typing.Type) string {
	if typing.IsTop(t) {
		return ""
	}
	switch t = e.Types.GetNonNullableType(t); {
	case t.Flags()&checker.TypeFlagsString != 0:
		return `""`
	case t.Flags()&checker.TypeFlagsNumber != 0:
		return "0"
	case t.Flags()&checker.TypeFlagsBoolean != 0:
		return "false"
	case e.Types.IsArrayType(t):
		return "[]"
	}
	return ""
}

// seedOf returns the seed that leaves a sum's, a product's or a concatenation's result as it is, or "".
func (e *Explainer) seedOf(call *ast.Node) string {
	step := ir.Innermost(call.Arguments()[0])
	if step.Kind != ast.KindArrowFunction || len(step.Parameters()) != 2 || !ast.IsBinaryExpression(step.Body()) {
		return ""
	}
	binary := step.Body().AsBinaryExpression()
	if e.Effects.VariableAt(binary.Left) != e.Program.Declared(step.Parameters()[0]) || e.Effects.VariableAt(binary.Right) != e.Program.Declared(step.Parameters()[1]) {
		return ""
	}
	switch t := e.Types.Of(call); {
	case binary.OperatorToken.Kind == ast.KindPlusToken:
		return e.emptyValue(t)
	case binary.OperatorToken.Kind == ast.KindAsteriskToken && e.Types.Kinds(t) == scalar.Number:
		return "1"
	}
	return ""
}

// emptyReturn returns the statement by which a node's function says that it has no result, or "" if it must have one.
func (e *Explainer) emptyReturn(node *ast.Node) string {
	function := ir.Container(node)
	if !ast.IsFunctionLikeDeclaration(function) {
		return ""
	}
	result := e.Effects.Values.Types.Awaited(e.Types.GetReturnTypeOfSignature(e.Types.GetSignatureFromDeclaration(function)))
	switch kinds := e.Types.Kinds(result); {
	case typing.IsTop(result) || result.Flags()&checker.TypeFlagsInstantiable != 0 || ir.GuardOf(function) != nil:
	case result.Flags()&checker.TypeFlagsVoid != 0:
		return "return;"
	case typing.AcceptsUndefined(result):
		return "return undefined;"
	case kinds.Meets(scalar.Null):
		return "return null;"
	}
	return ""
}
