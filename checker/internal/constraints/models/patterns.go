package models

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// newRegExp is `RegExp(source, flags)`, with or without `new`. It knows the pattern if both are constant, and its groups if the rest is escaped.
func (c *libraryCall) newRegExp() *symbolic.Value {
	known, plain := c.argument(0).Pattern, c.argument(1).Kinds == scalar.Undefined
	source, isConstant := c.Enc.Text(c.argument(0).Value)
	flags, hasFlags := c.Enc.Text(c.argument(1).Value)
	switch {
	case known != nil && plain:
	case known != nil && hasFlags && known.Source != "":
		known = pattern.Compose(known.Source, flags)
	case isConstant && (plain || hasFlags):
		known = pattern.Compose(source, flags)
	case plain || hasFlags:
		known = nil
		if source, isOutlined := c.Outline(c.argument(0)); isOutlined {
			known = pattern.ComposeAround(source, flags)
		}
	default:
		known = nil
	}
	return c.byClauses().With(func(e *symbolic.Extras) { e.Pattern = known })
}

// replace recognizes the usual way to escape a text for use in a pattern.
func (c *libraryCall) replace() *symbolic.Value {
	if replacement, constant := c.Enc.Text(c.argument(1).Value); constant && c.argument(0).Pattern != nil && c.argument(0).Pattern.Escapes(replacement) {
		return c.EscapedText()
	}
	return c.byClauses()
}

// raw is String.raw as the tag of a template, which is how many patterns are written.
func (c *libraryCall) raw() *symbolic.Value {
	if c.Node.Kind != ast.KindTaggedTemplateExpression || strings.Contains(ast.GetSourceFileOfNode(c.Node).Text()[c.Node.AsTaggedTemplateExpression().Tag.End():c.Node.End()], "\r") {
		return c.byClauses()
	}
	template := c.Node.AsTaggedTemplateExpression().Template
	text := func(piece *ast.Node, end string) *symbolic.Value {
		file := ast.GetSourceFileOfNode(piece)
		return c.Text(file.Text()[scanner.GetTokenPosOfNode(piece, file, false)+1 : piece.End()-len(end)])
	}
	if template.Kind != ast.KindTemplateExpression {
		return text(template, "`")
	}
	parts := []*symbolic.Value{text(template.AsTemplateExpression().Head, "${")}
	for i, span := range template.AsTemplateExpression().TemplateSpans.Nodes {
		literal, end := span.AsTemplateSpan().Literal, "${"
		if literal.Kind == ast.KindTemplateTail {
			end = "`"
		}
		parts = append(parts, c.argument(i+1), text(literal, end))
	}
	return c.Concatenate(parts...)
}

// join folds a list of constant strings, such as the alternatives of a pattern.
func (c *libraryCall) join() *symbolic.Value {
	separator, constant := c.Enc.Text(c.argument(0).Value)
	if !constant || !c.isPlainArray() {
		return c.byClauses()
	}
	n, fixed := c.size().Const()
	if !fixed || n > heap.MaxConstants {
		return c.byClauses()
	}
	var parts []*symbolic.Value
	for i := range n {
		item := c.item(c.B.Int(i))
		if _, constant := c.Enc.Text(item.Value); !constant {
			return c.byClauses()
		}
		parts = append(parts, c.Text(separator), item)
	}
	return c.Concatenate(parts[min(1, len(parts)):]...)
}
