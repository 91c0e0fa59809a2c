package finding

import (
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// Note points at a node, or at the name of a declaration. With no node it is empty, and is dropped.
func Note(node *ast.Node, text string) verdict.Note {
	if node == nil {
		return verdict.Note{}
	}
	if ast.IsDeclaration(node) && node.Name() != nil && !ast.IsAccessExpression(node) {
		node = node.Name()
	}
	return verdict.Note{Span: verdict.SpanOf(node), Text: text}
}

// AnnotationNote points at where an annotation was written.
func AnnotationNote(t *rtype.Type, text string) verdict.Note {
	if t = views.ObjectSpec(t); t == nil || t.Origin.File == nil {
		return verdict.Note{}
	}
	return verdict.Note{Span: verdict.Span(t.Origin), Text: text}
}

// UseNote points at a write, or at where unseen code gets an object.
func UseNote(u escape.Use) verdict.Note {
	if u.Kind == escape.Escaped {
		return Note(u.Node(), "code that cannot be seen gets it here")
	}
	return Note(u.Node(), "it is written here")
}

var reasons = map[escape.Reason]string{
	escape.Untraced: "its origins could not all be followed",
	escape.Shared:   "%s may be shared",
	escape.Held:     "%s is held by an object that other code can reach",
	escape.Unseen:   "the code behind %s cannot be seen, and may keep its result",
	escape.Passed:   "the caller may still hold %s",
	escape.Exported: "other modules can reach it through %s",
	escape.Receiver: "whoever called the method holds `this` too",
	escape.Computed: "a getter may give another value each time",
	escape.Writes:   "it is written here",
	escape.Resizes:  "it is resized here",
	escape.Escapes:  "code that cannot be seen gets it here, and may change it",

	escape.Referenced: "another reference to it is made here",
	escape.Freezes:    "it is frozen here",
	escape.Reused:     "it is used again here",
}

// Reason words what stands in the way of a claim.
func Reason(found *escape.Obstacle) string {
	return strings.Replace(reasons[found.Reason], "%s", Quote(found.Node), 1)
}

// ObstacleNote points at it.
func ObstacleNote(found *escape.Obstacle) verdict.Note { return Note(found.Node, Reason(found)) }

// Quote returns a node's text for a message.
func Quote(node *ast.Node) string { return verdict.Quote(scanner.GetTextOfNode(node)) }

// Describe names a view by its annotation, or else by its type.
func (p *Pass) Describe(v views.View) string {
	if v.Spec != nil && v.Spec.Text != "" {
		return verdict.Quote(v.Spec.Text)
	}
	return p.DescribeType(v.Type)
}

// DescribeType names a type, which may be nil.
func (p *Pass) DescribeType(t *typing.Type) string {
	if t == nil {
		return "another type"
	}
	return verdict.Quote(p.Types.TypeToString(t))
}

// DescribePart names the object that a difference is about, in an expression's value.
func DescribePart(node *ast.Node, d views.Difference) string {
	text := scanner.GetTextOfNode(ast.SkipParentheses(node))
	for p := d.Path; p != ""; {
		var key access.Key
		switch key, p = p.Split(); {
		case key.IsIndex(), key == access.Any, key == access.Symbol:
			text += "[i]"
		case key.IsSymbol():
			text += key.String()
		default:
			text += "." + key.String()
		}
	}
	if d.Deep && d.To.Access() != rtype.DeepImmutable {
		return verdict.Quote(text) + " or something in it"
	}
	return verdict.Quote(text)
}

// Under names a key, for the end of a clause.
func Under(key access.Key) string {
	switch key {
	case access.Element, access.Any, access.Symbol:
		return ""
	case access.MapKey:
		return " as keys"
	}
	return fmt.Sprintf(" in `%s`", key)
}

// AccessWord says how a view forbids writes.
func AccessWord(v views.View) string {
	if v.IsImmutable() {
		return "immutable"
	}
	return "read-only"
}

// SyntaxOf returns the expression of an instruction's operand.
func SyntaxOf(user, operand *ir.Value) *ast.Node {
	if node := user.Syntax(operand); node != nil {
		return node
	}
	return escape.NodeOf(user)
}
