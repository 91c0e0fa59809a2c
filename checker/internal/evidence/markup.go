package evidence

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// isOnPage reports whether a call asks the document for a constant id that the project's page holds.
func (f *Finder) isOnPage(call *ir.Value) bool {
	if len(call.Args) != 3 || call.Args[0].Op != ir.GetField || call.Args[1].Node == nil {
		return false
	}
	document := f.Types.GetNonNullableType(f.Types.Of(call.Args[1].Node)).Symbol()
	id, isConstant := f.constantOf(call.Arg(2)).(string)
	if call.Args[0].Name == "querySelector" && isConstant {
		id, isConstant = strings.CutPrefix(id, "#")
	} else if call.Args[0].Name != "getElementById" {
		return false
	}
	return isConstant && document != nil && document.Name == "Document" && slices.Contains(f.pageIDs[ast.GetSourceFileOfNode(call.Node)], id)
}

// isRendered reports whether a call asks for a constant class or id that the component around it always renders.
func (f *Finder) isRendered(call *ir.Value) bool {
	if len(call.Args) != 3 || call.Args[0].Op != ir.GetField {
		return false
	}
	selector, _ := f.constantOf(call.Arg(2)).(string)
	switch call.Args[0].Name {
	case "getElementById":
		selector = "#" + selector
	case "querySelector":
	default:
		return false
	}
	for function := ir.Container(call.Node); ast.IsFunctionLikeDeclaration(function); function = ir.Container(function) {
		for v := range f.Effects.Values.Graph(function).Values {
			if v.Op == ir.Return && v.Args[0].Node != nil && renders(v.Args[0].Node, selector) {
				return true
			}
		}
	}
	return false
}

// renders reports whether markup holds an element that a simple selector matches, outside any expression and any other component.
func renders(markup *ast.Node, selector string) bool {
	var opening *ast.Node
	switch markup = ir.Innermost(markup); markup.Kind {
	case ast.KindJsxSelfClosingElement:
		opening = markup
	case ast.KindJsxElement:
		opening = markup.AsJsxElement().OpeningElement
	case ast.KindJsxFragment:
	default:
		return false
	}
	if opening != nil {
		if tag := opening.TagName(); !ast.IsIdentifier(tag) || !scanner.IsIntrinsicJsxName(tag.Text()) {
			return false
		}
		if slices.ContainsFunc(opening.Attributes().Properties(), func(attribute *ast.Node) bool { return matches(attribute, selector) }) {
			return true
		}
	}
	return markup.Kind != ast.KindJsxSelfClosingElement && slices.ContainsFunc(markup.Children().Nodes, func(child *ast.Node) bool { return renders(child, selector) })
}

// matches reports whether an attribute spells out the class or the id of a selector.
func matches(attribute *ast.Node, selector string) bool {
	if attribute.Kind != ast.KindJsxAttribute || !ast.IsIdentifier(attribute.Name()) || attribute.Initializer() == nil || !ast.IsStringLiteralLike(attribute.Initializer()) {
		return false
	}
	sign, isSelected := map[string]string{"class": ".", "className": ".", "id": "#"}[attribute.Name().Text()]
	return isSelected && slices.ContainsFunc(strings.Fields(attribute.Initializer().Text()), func(name string) bool { return sign+name == selector })
}
