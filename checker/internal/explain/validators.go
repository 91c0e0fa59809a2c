package explain

import (
	"encoding/json"
	"fmt"
	"regexp"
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
	if f.Evidence.Class != verdict.Input || !isCast && (check.Problem != obligations.FromAny || check.Strict) || typing.IsTop(check.Type) ||
		!typing.IsTop(e.Types.Of(ir.Innermost(check.Subject))) {
		return fix, false
	}
	tests := e.testsFor("value", check.Type, 0)
	if tests == nil || len(tests) > maxValidatorTests {
		return fix, false
	}
	spelled := e.Types.TypeToString(check.Type)
	name := "parseInput"
	if noun := strings.Replace(spelled, "[]", "List", 1); plainName.MatchString(noun) {
		name = "parse" + strings.ToUpper(noun[:1]) + noun[1:]
	}
	complaint, _ := json.Marshal("expected " + spelled)
	lines := []string{"", fmt.Sprintf("function %s(value: unknown): %s {", name, spelled), "  if (" + tests[0] + ") return value as " + spelled + ";"}
	if len(tests) > 1 {
		lines = append(lines[:2], "  const isValid =", "    "+strings.Join(tests, " &&"+e.newline()+"    ")+";", "  if (isValid) return value as "+spelled+";")
	}
	lines = append(lines, fmt.Sprintf("  throw new TypeError(%s);", complaint), "}", "")
	operand, end := SpanOf(ir.Innermost(check.Subject)), len(e.File.Text())
	whole := operand
	if isCast {
		whole = SpanOf(f.Node)
		if f.Node.Parent.Kind == ast.KindParenthesizedExpression {
			whole = SpanOf(f.Node.Parent)
		}
	}
	if !strings.HasSuffix(e.File.Text(), "\n") {
		lines = append([]string{""}, lines...)
	}
	return verdict.Fix{Title: "add a validator", Edits: []verdict.Edit{
		{Start: whole.Start, End: operand.Start, Text: name + "("},
		{Start: operand.End, End: whole.End, Text: ")"},
		{Start: end, End: end, Text: strings.Join(lines, e.newline())},
	}}, true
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
		isOptional, holder := member.Flags&ast.SymbolFlagsOptional != 0, value
		if isOptional {
			holder = fmt.Sprintf("(%s as { %s?: unknown })", value, member.Name)
		}
		switch tests := e.testsFor(holder+"."+member.Name, wanted, depth+1); {
		case typing.IsTop(wanted) && isOptional:
		case typing.IsTop(wanted):
			all = append(all, has)
		case tests == nil || !plainName.MatchString(member.Name):
			return nil
		case isOptional:
			all = append(all, tests...)
		default:
			all = append(append(all, has+" && "+tests[0]), tests[1:]...)
		}
	}
	return all
}
