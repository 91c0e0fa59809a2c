package explain

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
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
	fixes = e.fallbacks(f)
	if check.Problem == obligations.InRange || f.Rule == verdict.Refinement || f.Rule == verdict.Throws {
		fixes = append(fixes, e.annotations(check, example)...)
	}
	// A guard that always leaves is no fix.
	if failing, complaint := e.guard(check); failing != "" && !e.alwaysFails(check) {
		title, exit := "add a guard that throws", "throw new "+complaint+";"
		if statement := e.emptyReturn(f.Node); statement != "" {
			title, exit = "return early", statement
		}
		if edit, ok := e.insertBefore(f.Node, fmt.Sprintf("if (%s) %s", failing, exit)); ok {
			fixes = append(fixes, verdict.Fix{Title: title, Edits: []verdict.Edit{edit}})
		}
	}
	return fixes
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

// guard returns a condition that holds where a check fails, and the error to throw then.
func (e *Explainer) guard(check *obligations.Check) (failing, complaint string) {
	subject, ok := e.repeatable(check.Subject)
	object, hasObject := e.repeatable(check.Object)
	quoted := func(class, text string) string {
		literal, _ := json.Marshal(text)
		return class + "(" + string(literal) + ")"
	}
	switch {
	case check.Problem == obligations.InRange && hasObject && check.Subject == nil:
		return fmt.Sprintf("%s.length <= %d", object, check.Position), quoted("RangeError", object+" is too short")
	case e.needsSeed(check) && hasObject:
		return object + ".length === 0", quoted("RangeError", object+" is empty")
	case !ok:
	case check.Problem == obligations.NonZero:
		return subject + " === 0", quoted("RangeError", "division by zero")
	case check.Problem == obligations.InRange && hasObject:
		return e.outOfRange(check, subject, object), quoted("RangeError", "index out of range")
	case check.Problem == obligations.HasKey && hasObject:
		return fmt.Sprintf("!(%s in %s)", subject, object), quoted("RangeError", "unknown key")
	case check.Problem == obligations.IsPresent:
		if access := ir.Innermost(check.Subject); access.Kind != ast.KindElementAccessExpression {
			return subject + " == null", quoted("TypeError", subject+" is missing")
		}
	case check.Problem == obligations.HasType && check.Type.Flags()&(checker.TypeFlagsString|checker.TypeFlagsNumber|checker.TypeFlagsBoolean) != 0:
		name := e.Types.Kinds(check.Type).TypeName()
		return fmt.Sprintf("typeof %s !== %q", subject, name), quoted("TypeError", subject+" is not a "+name)
	case check.Problem == obligations.HasType && check.Type.Symbol() != nil && check.Type.Symbol().Flags&ast.SymbolFlagsValue != 0 && check.Type.Flags()&checker.TypeFlagsObject != 0:
		name := check.Type.Symbol().Name
		return fmt.Sprintf("!(%s instanceof %s)", subject, name), quoted("TypeError", subject+" is not an instance of "+name)
	}
	return "", ""
}

// outOfRange leaves out the comparisons that are already known.
func (e *Explainer) outOfRange(check *obligations.Check, index, list string) string {
	b, enc, query := e.Builder, e.Generator.Enc, check.Query
	var tests []string
	if query.Goal = enc.Has(check.Value, scalar.Int); !e.System.Prove(query).Proven {
		tests = append(tests, fmt.Sprintf("!Number.isInteger(%s)", index))
	}
	if query.Goal = b.Implies(enc.Has(check.Value, scalar.Int), b.Le(b.Int(0), check.Value.Payload)); !e.System.Prove(query).Proven {
		tests = append(tests, index+" < 0")
	}
	if query.Goal = b.Implies(enc.Has(check.Value, scalar.Int), b.Lt(check.Value.Payload, check.Length)); !e.System.Prove(query).Proven {
		test := fmt.Sprintf("%s >= %s.length", index, list)
		if check.Subject.Kind == ast.KindNumericLiteral {
			test = strings.Replace(fmt.Sprintf("%s.length <= %s;", list, index), "<= 0;", "=== 0;", 1)
		}
		tests = append(tests, strings.TrimSuffix(test, ";"))
	}
	return strings.Join(tests, " || ")
}

// repeatable returns an expression's text as an operand, if evaluating it twice does no harm.
func (e *Explainer) repeatable(node *ast.Node) (string, bool) {
	if node == nil || !e.Generator.Sites.IsEffectFree(node) || strings.ContainsAny(scanner.GetTextOfNode(node), "\r\n") {
		return "", false
	}
	text := scanner.GetTextOfNode(node)
	if node.Kind == ast.KindBinaryExpression && strings.ContainsAny(text, "&|^?<>=") || !ast.IsUnaryExpression(node) && node.Kind != ast.KindBinaryExpression {
		text = "(" + text + ")"
	}
	return text, true
}

// insertBefore puts a statement before the one that holds a node, if that always evaluates the node.
func (e *Explainer) insertBefore(node *ast.Node, statement string) (verdict.Edit, bool) {
	for ; !ast.IsStatement(node); node = node.Parent {
		switch parent := node.Parent; {
		case parent == nil, ast.IsFunctionLike(parent), ast.IsClassLike(parent), ast.IsIterationStatement(parent, false),
			parent.Kind == ast.KindConditionalExpression && parent.AsConditionalExpression().Condition != node,
			ast.IsLogicalOrCoalescingBinaryExpression(parent) && parent.AsBinaryExpression().Left != node, ast.IsOptionalChain(parent) && parent.Expression() != node:
			return verdict.Edit{}, false
		}
	}
	if node.Parent == nil || !node.Parent.CanHaveStatements() {
		return verdict.Edit{}, false
	}
	start, text := SpanOf(node).Start, e.File.Text()
	indent := text[strings.LastIndexAny(text[:start], "\r\n")+1 : start]
	separator := " "
	if strings.TrimSpace(indent) == "" {
		separator = e.newline() + indent
	}
	return verdict.Edit{Start: start, End: start, Text: statement + separator}, true
}

func (e *Explainer) alwaysFails(check *obligations.Check) bool {
	query := check.Query
	query.Goal = e.Builder.Not(check.Goal)
	return check.Problem != obligations.HasType && e.System.Prove(query).Proven
}
