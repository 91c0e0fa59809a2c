package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/prelude"
)

// fixes proposes validators, fallbacks, annotations and guards. None is shown unless it is then seen to work.
func (e *Explainer) fixes(f Failure, example *counterexample) (fixes []verdict.Fix) {
	check := f.Check
	if fix, ok := e.validator(f); ok {
		return []verdict.Fix{fix}
	}
	// A default or a guard would only hide that the loop is wrong.
	if f.Evidence.LoopBound != nil {
		return tighterLoop(f.Evidence.LoopBound)
	}
	fixes = e.fallbacks(f)
	if check.Problem == obligations.InRange || f.Rule == verdict.Refinement || f.Rule == verdict.Throws {
		fixes = append(fixes, e.annotations(check, example)...)
	}
	return append(fixes, e.guards(f)...)
}

// tighterLoop proposes `<` for the `<=` of a loop that goes one step too far.
func tighterLoop(bound *ast.Node) []verdict.Fix {
	if !ast.IsBinaryExpression(bound) || scanner.TokenToString(bound.AsBinaryExpression().OperatorToken.Kind) != "<=" {
		return nil
	}
	operator := SpanOf(bound.AsBinaryExpression().OperatorToken)
	return []verdict.Fix{{Title: "stop one round earlier", Edits: []verdict.Edit{{Start: operator.Start, End: operator.End, Text: "<"}}}}
}

// annotations proposes refined types for the parameters that the check's operands name.
func (e *Explainer) annotations(check *obligations.Check, example *counterexample) (fixes []verdict.Fix) {
	propose := func(parameter *ast.Node, name, text string) {
		span := SpanOf(parameter.Type())
		edits := append(e.importType(name), verdict.Edit{Start: span.Start, End: span.End, Text: text})
		fixes = append(fixes, verdict.Fix{Title: fmt.Sprintf("demand it of callers: `%s: %s`", parameter.Name().Text(), text), Edits: edits})
	}
	list := e.parameterAt(check.Object)
	for _, parameter := range e.parametersIn(check.Subject) {
		if parameter.Type().Kind != ast.KindNumberKeyword {
			continue
		}
		if example == nil || example.notInteger {
			propose(parameter, "int", "int")
		}
		if list != nil && list.Parent == parameter.Parent {
			propose(parameter, "idx", "idx<typeof "+list.Name().Text()+">")
		} else {
			propose(parameter, "nat", "nat")
		}
	}
	if list != nil && list.Type().Kind == ast.KindTypeOperator && list.Type().Type().Kind == ast.KindArrayType {
		propose(list, "NEArray", "NEArray<"+scanner.GetTextOfNode(ast.SkipTypeParentheses(list.Type().Type().AsArrayTypeNode().ElementType))+">")
	}
	return fixes
}

// parameterAt returns the typed parameter that an expression names, or nil.
func (e *Explainer) parameterAt(node *ast.Node) *ast.Node {
	if node == nil || node.Kind != ast.KindIdentifier {
		return nil
	}
	if v := e.Program.Variable(node); v != nil && v.Declaration.Kind == ast.KindParameter && v.Declaration.Type() != nil {
		return v.Declaration
	}
	return nil
}

// parametersIn returns the parameters that an expression is computed from, through local variables too.
func (e *Explainer) parametersIn(expression *ast.Node) (parameters []*ast.Node) {
	const maxParameters = 2
	var seen []*ast.Node
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if node.Kind != ast.KindIdentifier || ast.IsIdentifierName(node) {
			return !ast.IsFunctionLike(node) && !ast.IsTypeNode(node) && node.ForEachChild(visit)
		}
		if v := e.Program.Variable(node); v != nil && !v.Module && !slices.Contains(seen, v.Declaration) {
			seen = append(seen, v.Declaration)
			if parameter := e.parameterAt(node); parameter != nil && e.Types.Kinds(e.Types.Declared(parameter)) == scalar.Number {
				parameters = append(parameters, parameter)
			} else if v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Initializer() != nil {
				visit(v.Declaration.Initializer())
			}
		}
		return len(parameters) >= maxParameters
	}
	if expression != nil {
		visit(expression)
	}
	return parameters
}

// importType returns the edit that brings one of the prelude's types into scope, if it is not there.
func (e *Explainer) importType(name string) []verdict.Edit {
	if e.File.AsNode().Locals()[name] != nil {
		return nil
	}
	statements := e.File.Statements.Nodes
	first := statements[max(0, slices.IndexFunc(statements, func(s *ast.Node) bool { return !ast.IsPrologueDirective(s) }))]
	// It goes above the first statement's comments, which may be annotations.
	position, text := first.Pos(), fmt.Sprintf("import type { %s } from %q;", name, prelude.Module)
	if position > 0 {
		return []verdict.Edit{{Start: position, End: position, Text: e.newline() + text}}
	}
	for _, header := range []string{"#!", "///"} {
		for strings.HasPrefix(e.File.Text()[position:], header) && strings.Contains(e.File.Text()[position:], "\n") {
			position += strings.IndexByte(e.File.Text()[position:], '\n') + 1
		}
	}
	return []verdict.Edit{{Start: position, End: position, Text: text + e.newline()}}
}

func (e *Explainer) newline() string {
	if strings.Contains(e.File.Text(), "\r\n") {
		return "\r\n"
	}
	return "\n"
}
