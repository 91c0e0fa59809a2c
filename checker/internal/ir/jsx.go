package ir

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

// jsx lowers an element. Some factories call a component at once, so making one runs unseen code.
func (b *builder) jsx(node *ast.Node) *Instr {
	op, opening := Opaque, node
	if node.Kind == ast.KindJsxElement {
		opening = node.AsJsxElement().OpeningElement
	}
	var inputs []*Instr
	if node.Kind != ast.KindJsxFragment {
		tag := opening.TagName()
		if tag.Kind != ast.KindJsxNamespacedName && (tag.Kind != ast.KindIdentifier || !scanner.IsIntrinsicJsxName(tag.Text())) {
			op, inputs = Unknown, append(inputs, b.expression(tag))
		}
		for _, attribute := range opening.Attributes().Properties() {
			if attribute.Kind == ast.KindJsxSpreadAttribute {
				inputs = append(inputs, b.emit(Flow, attribute.Expression(), b.expression(attribute.Expression())))
			} else {
				inputs = append(inputs, b.jsxValue(attribute.Initializer()))
			}
		}
	}
	if node.Kind != ast.KindJsxSelfClosingElement {
		for _, child := range node.Children().Nodes {
			inputs = append(inputs, b.jsxValue(child))
		}
	}
	return b.emit(op, node, inputs...)
}

func (b *builder) jsxValue(node *ast.Node) *Instr {
	if node != nil && node.Kind == ast.KindJsxExpression {
		node = node.Expression()
	}
	if node == nil || node.Kind == ast.KindJsxText {
		return nil
	}
	return b.emit(Flow, node, b.expression(node))
}

// Attributes returns those of an element that is no fragment.
func Attributes(element *ast.Node) *ast.Node {
	if element.Kind == ast.KindJsxElement {
		element = element.AsJsxElement().OpeningElement
	}
	return element.Attributes()
}
