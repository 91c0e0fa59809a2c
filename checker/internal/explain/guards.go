package explain

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// guards proposes an `if` that leaves where a check would fail.
func (e *Explainer) guards(f Failure) []verdict.Fix {
	if failing, complaint := e.guard(f.Check); failing != "" {
		title, statement := e.leaveIf(f.Node, failing, complaint)
		// A guard that always leaves is no fix.
		if edit, ok := e.insertBefore(f.Node, statement); ok && !e.alwaysFails(f.Check) {
			return []verdict.Fix{{Title: title, Edits: []verdict.Edit{edit}}}
		}
		return nil
	}
	return e.guardAfter(f)
}

// leaveIf writes a guard. It returns if the function around a node may have no result, and otherwise throws.
func (e *Explainer) leaveIf(node *ast.Node, failing, complaint string) (title, statement string) {
	if exit := e.emptyReturn(node); exit != "" {
		return "return early", fmt.Sprintf("if (%s) %s", failing, exit)
	}
	return "add a guard that throws", fmt.Sprintf("if (%s) throw new %s;", failing, complaint)
}

// guardAfter is for a value that cannot be evaluated twice, as in `const user = find(id)!`. It drops the assertion, and tests the variable.
func (e *Explainer) guardAfter(f Failure) []verdict.Fix {
	variable := f.Node.Parent
	if variable == nil || !ast.IsVariableDeclaration(variable) || !ast.IsIdentifier(variable.Name()) || variable.Type() != nil {
		return nil
	}
	name, statement := variable.Name().Text(), variable.Parent.Parent
	// Importers would see another type, and no test.
	if !ast.IsVariableStatement(statement) || !statement.Parent.CanHaveStatements() || e.Program.Declared(variable).Usage().Exported {
		return nil
	}
	var failing, complaint string
	switch {
	case f.Check.Problem == obligations.IsPresent && f.Node.Kind == ast.KindNonNullExpression:
		failing, complaint = name+" == null", quoted("TypeError", name+" is missing")
	case f.Check.Problem == obligations.HasType && f.Node.Kind == ast.KindAsExpression && !e.mayBeMissing(f.Node):
		failing, complaint = e.typeGuard(name, f.Check.Type)
	}
	if failing == "" || e.alwaysFails(f.Check) {
		return nil
	}
	title, guard := e.leaveIf(f.Node, failing, complaint)
	end, separator := statement.End(), e.separator(statement)
	// A comment at the end of the line stays with its statement.
	if rest := e.File.Text()[end:]; separator != " " && strings.HasPrefix(strings.TrimLeft(rest, " \t"), "//") {
		end += strings.IndexAny(rest+"\n", "\r\n")
	}
	return []verdict.Fix{{Title: title, Edits: []verdict.Edit{
		{Start: f.Node.Expression().End(), End: f.Node.End()},
		{Start: end, End: end, Text: separator + guard},
	}}}
}

// guard returns a condition that holds where a check fails, and the error to throw then.
func (e *Explainer) guard(check *obligations.Check) (failing, complaint string) {
	subject, ok := e.repeatable(check.Subject)
	object, hasObject := e.repeatable(check.Object)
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
	case check.Problem == obligations.HasType:
		return e.typeGuard(subject, check.Type)
	}
	return "", ""
}

// typeGuard is guard for a type that one `typeof` or `instanceof` tests.
func (e *Explainer) typeGuard(subject string, t *typing.Type) (failing, complaint string) {
	if t.Flags()&(checker.TypeFlagsString|checker.TypeFlagsNumber|checker.TypeFlagsBoolean) != 0 {
		name := e.Types.Kinds(t).TypeName()
		return fmt.Sprintf("typeof %s !== %q", subject, name), quoted("TypeError", subject+" is not a "+name)
	}
	if class := t.Symbol(); class != nil && class.Flags&ast.SymbolFlagsValue != 0 && t.Flags()&checker.TypeFlagsObject != 0 {
		return fmt.Sprintf("!(%s instanceof %s)", subject, class.Name), quoted("TypeError", subject+" is not an instance of "+class.Name)
	}
	return "", ""
}

// quoted spells the making of an error.
func quoted(class, message string) string {
	literal, _ := json.Marshal(message) // a string always encodes
	return class + "(" + string(literal) + ")"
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
	start := SpanOf(node).Start
	return verdict.Edit{Start: start, End: start, Text: statement + e.separator(node)}, true
}

// separator returns what goes between a statement and a new one beside it.
func (e *Explainer) separator(statement *ast.Node) string {
	before := e.File.Text()[:SpanOf(statement).Start]
	if indent := before[strings.LastIndexAny(before, "\r\n")+1:]; strings.TrimSpace(indent) == "" {
		return e.newline() + indent
	}
	return " "
}

func (e *Explainer) alwaysFails(check *obligations.Check) bool {
	query := check.Query
	query.Goal = e.Builder.Not(check.Goal)
	return check.Problem != obligations.HasType && e.System.Prove(query).Proven
}
