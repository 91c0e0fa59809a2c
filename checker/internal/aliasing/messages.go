package aliasing

import (
	"fmt"
	"slices"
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

func (k *Checker) fail(rule verdict.Rule, node *ast.Node, message, help string, notes ...verdict.Note) {
	if k.enabled(rule) {
		notes = slices.DeleteFunc(notes, func(n verdict.Note) bool { return n.Text == "" || n.Span == verdict.SpanOf(node) })
		k.sites = append(k.sites, verdict.Site{Rule: rule, Node: node, Span: verdict.SpanOf(node), Message: message, Help: help, Notes: notes})
	}
}

func (k *Checker) prove(rule verdict.Rule, node *ast.Node) {
	if k.enabled(rule) {
		k.sites = append(k.sites, verdict.Site{Rule: rule, Node: node, Span: verdict.SpanOf(node), Proven: true})
	}
}

func (k *Checker) isHere(node *ast.Node) bool { return ast.GetSourceFileOfNode(node) == k.file }

// note points at a node, or at the name of a declaration. With no node it is empty, and is dropped.
func note(node *ast.Node, text string) verdict.Note {
	if node == nil {
		return verdict.Note{}
	}
	if ast.IsDeclaration(node) && node.Name() != nil && !ast.IsAccessExpression(node) {
		node = node.Name()
	}
	return verdict.Note{Span: verdict.SpanOf(node), Text: text}
}

// annotationNote points at where an annotation was written.
func annotationNote(t *rtype.Type, text string) verdict.Note {
	if t = views.ObjectSpec(t); t == nil || t.Origin.File == nil {
		return verdict.Note{}
	}
	return verdict.Note{Span: verdict.Span(t.Origin), Text: text}
}

// useNote points at a write, or at where unseen code gets an object.
func useNote(u escape.Use) verdict.Note {
	if u.Kind == escape.Escaped {
		return note(u.Node(), "code that cannot be seen gets it here")
	}
	return note(u.Node(), "it is written here")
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

func reason(found *escape.Obstacle) string {
	return strings.Replace(reasons[found.Reason], "%s", quote(found.Node), 1)
}

func obstacleNote(found *escape.Obstacle) verdict.Note { return note(found.Node, reason(found)) }

// quote returns a node's text for a message.
func quote(node *ast.Node) string { return verdict.Quote(scanner.GetTextOfNode(node)) }

func (k *Checker) describe(v views.View) string {
	if v.Spec != nil && v.Spec.Text != "" {
		return verdict.Quote(v.Spec.Text)
	}
	return k.describeType(v.Type)
}

func (k *Checker) describeType(t *typing.Type) string {
	if t == nil {
		return "another type"
	}
	return verdict.Quote(k.types.TypeToString(t))
}

// describePart names the object that a difference is about, in an expression's value.
func describePart(node *ast.Node, d views.Difference) string {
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

func under(key access.Key) string {
	switch key {
	case access.Element, access.Any, access.Symbol:
		return ""
	case access.MapKey:
		return " as keys"
	}
	return fmt.Sprintf(" in `%s`", key)
}

func accessWord(v views.View) string {
	if v.IsImmutable() {
		return "immutable"
	}
	return "read-only"
}

// syntaxOf returns the expression of an instruction's operand.
func syntaxOf(user, operand *ir.Value) *ast.Node {
	if node := user.Syntax(operand); node != nil {
		return node
	}
	return escape.NodeOf(user)
}
