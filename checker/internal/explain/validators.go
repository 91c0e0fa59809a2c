package explain

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// maxValidatorTests keeps a validator short enough to review. A larger type calls for a schema.
const maxValidatorTests = 16

var plainName = regexp.MustCompile(`^[A-Za-z_$][\w$]*$`)

// validator proposes a function that tests outside data for the type that it is taken for.
func (e *Explainer) validator(f Failure) (fix verdict.Fix, ok bool) {
	check := f.Check
	isCast := check.Problem == obligations.HasType && ast.IsAssertionExpression(f.Node)
	if f.Evidence.Class != verdict.Input || typing.IsTop(check.Type) ||
		!isCast && (check.Problem != obligations.FromAny || check.Strict || !typing.IsTop(e.Types.Of(ir.Innermost(check.Subject)))) {
		return fix, false
	}
	tests := e.testsFor("value", check.Type, 0)
	if tests == nil || len(tests) > maxValidatorTests {
		return fix, false
	}
	name, declaration := e.declareValidator(check.Type, tests, e.mayBeMissing(check.Subject))
	operand := SpanOf(ir.Innermost(check.Subject))
	whole := operand
	if isCast {
		whole = SpanOf(f.Node)
		if f.Node.Parent.Kind == ast.KindParenthesizedExpression {
			whole = SpanOf(f.Node.Parent)
		}
	}
	fix = verdict.Fix{Title: "use the validator `" + name + "`", Edits: []verdict.Edit{
		{Start: whole.Start, End: operand.Start, Text: name + "("},
		{Start: operand.End, End: whole.End, Text: ")"},
	}}
	if text := e.File.Text(); !strings.Contains(text, declaration) {
		if declaration = e.newline() + declaration + e.newline(); !strings.HasSuffix(text, "\n") {
			declaration = e.newline() + declaration
		}
		fix.Title, fix.Edits = "add a validator", append(fix.Edits, verdict.Edit{Start: len(text), End: len(text), Text: declaration})
	}
	return fix, true
}

// declareValidator writes a validator, under a name that is free or that the very same function has already.
func (e *Explainer) declareValidator(t *typing.Type, tests []string, passesMissing bool) (name, declaration string) {
	spelled := e.Types.TypeToString(t)
	noun, result := strings.Replace(spelled, "[]", "List", 1), spelled
	if !plainName.MatchString(noun) {
		noun = "input"
	}
	noun = strings.ToUpper(noun[:1]) + noun[1:]
	var body []string
	if kinds := e.Types.Kinds(t); passesMissing && !scalar.Nullish.Within(kinds) {
		if !kinds.Meets(scalar.Null) {
			result += " | null"
		}
		if !kinds.Meets(scalar.Undefined) {
			result += " | undefined"
		}
		noun, body = "Optional"+noun, []string{"  if (value === null || value === undefined) return value;"}
	}
	condition := tests[0]
	if len(tests) > 1 {
		condition, body = "isValid", append(body, "  const isValid =", "    "+strings.Join(tests, " &&"+e.newline()+"    ")+";")
	} else if t.IsUnion() && t.Flags()&checker.TypeFlagsBoolean == 0 {
		condition = condition[1 : len(condition)-1] // `if` has parentheses of its own
	}
	complaint, _ := json.Marshal("expected " + spelled) // a string always encodes
	body = append(body, fmt.Sprintf("  if (%s) return value as %s;", condition, spelled), fmt.Sprintf("  throw new TypeError(%s);", complaint), "}")
	for name, n := "parse"+noun, 2; ; name, n = fmt.Sprint("parse", noun, n), n+1 {
		declaration = fmt.Sprintf("function %s(value: unknown): %s {", name, result) + e.newline() + strings.Join(body, e.newline())
		if e.File.AsNode().Locals()[name] == nil || strings.Contains(e.File.Text(), declaration) {
			return name, declaration
		}
	}
}

// mayBeMissing reports whether the code shows that it expects a value to be null or undefined at times, whatever type it claims.
// A validator that threw then would turn working code into a crash.
func (e *Explainer) mayBeMissing(value *ast.Node) bool {
	if ast.IsOptionalChain(ir.Innermost(value)) || isTestedForAbsence(value) {
		return true
	}
	holder := ir.Outermost(value).Parent
	return ast.IsVariableDeclaration(holder) && ast.IsIdentifier(holder.Name()) && slices.ContainsFunc(e.Program.Declared(holder).Usage().References, isTestedForAbsence)
}

func isTestedForAbsence(node *ast.Node) bool {
	node = ir.Outermost(node)
	return ir.IsTested(node) && !ir.IsWritten(node) && node.Parent.Kind != ast.KindExpressionStatement
}

// testsFor returns the conditions that together give an expression a type, or nil if they cannot be written.
func (e *Explainer) testsFor(value string, t *typing.Type, depth int) []string {
	switch flags := t.Flags(); {
	case flags&(checker.TypeFlagsString|checker.TypeFlagsNumber|checker.TypeFlagsBoolean) != 0:
		return []string{fmt.Sprintf("typeof %s === %q", value, (e.Types.Kinds(t) & -e.Types.Kinds(t)).TypeName())}
	case flags&checker.TypeFlagsNull != 0:
		return []string{value + " === null"}
	case flags&checker.TypeFlagsUndefined != 0:
		return []string{value + " === undefined"}
	case typing.Literal(t) != nil:
		literal, _ := json.Marshal(typing.Literal(t))
		return []string{value + " === " + string(literal)}
	case t.IsUnion():
		var options []string
		for _, member := range t.Types() {
			tests := e.testsFor(value, member, depth)
			if tests == nil {
				return nil
			}
			options = append(options, strings.Join(tests, " && "))
		}
		return []string{"(" + strings.Join(options, " || ") + ")"}
	case e.className(t) != "":
		return []string{value + " instanceof " + e.className(t)}
	case depth >= membership.MaxCastDepth || flags&checker.TypeFlagsObject == 0:
	case e.Types.IsArrayType(t):
		item := "item" + strings.Repeat("_", strings.Count(value, "item"))
		if tests := e.testsFor(item, e.Types.Element(t, -1), depth+1); tests != nil {
			return []string{fmt.Sprintf("Array.isArray(%s) && %s.every((%s: unknown) => %s)", value, value, item, strings.Join(tests, " && "))}
		}
	case e.Types.Kinds(t).Meets(scalar.Object) && !e.Types.Traits(t).Shape.Meets(typing.Builtin) && !e.Types.IsNominal(t) && len(e.Types.GetIndexInfosOfType(t)) == 0:
		return e.memberTests(value, t, depth)
	}
	return nil
}

func (e *Explainer) memberTests(value string, t *typing.Type, depth int) []string {
	all := []string{fmt.Sprintf(`typeof %s === "object" && %s !== null`, value, value)}
	for _, member := range e.Types.GetPropertiesOfType(t) {
		wanted, has := e.Types.GetTypeOfSymbol(member), fmt.Sprintf("%q in %s", member.Name, value)
		isOptional := member.Flags&ast.SymbolFlagsOptional != 0
		// A Boolean stays a union, since the prover tells a member's `true` and `false` only by comparison.
		if isOptional && !typing.IsTop(wanted) && !e.Types.Kinds(wanted).Meets(scalar.Null|scalar.Boolean) {
			wanted = e.Types.GetNonNullableType(wanted)
		}
		switch tests := e.testsFor(value+"."+member.Name, wanted, depth+1); {
		case typing.IsTop(wanted) && isOptional:
		case typing.IsTop(wanted):
			all = append(all, has)
		case tests == nil || !plainName.MatchString(member.Name):
			return nil
		case isOptional:
			// tsc narrows the member only after `in`.
			all = append(all, fmt.Sprintf("((%s as { %s?: unknown }).%[2]s === undefined || %s && %s)", value, member.Name, has, strings.Join(tests, " && ")))
		default:
			all = append(append(all, has+" && "+tests[0]), tests[1:]...)
		}
	}
	return all
}

// className returns the name by which `instanceof` tests for a type, or "" if it is no class or has type arguments.
func (e *Explainer) className(t *typing.Type) string {
	symbol := t.Symbol()
	if symbol == nil || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 || symbol.Flags&ast.SymbolFlagsValue == 0 ||
		e.Types.TypeToString(t) != symbol.Name || e.Types.GetPropertyOfType(e.Types.GetTypeOfSymbol(symbol), "prototype") == nil {
		return ""
	}
	return symbol.Name
}
