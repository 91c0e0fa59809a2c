package census

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// isComponent reports whether a part of a JSX element goes to a function of the program, at once or through a context.
func (c *census) isComponent(node *ast.Node) bool {
	element := ast.FindAncestor(node.Parent, ir.IsJSX)
	if element == nil || element.Kind == ast.KindJsxFragment {
		return false
	}
	return c.componentSignature(opening(element)) != nil || c.Analysis.IsProvider(opening(element).TagName())
}

func opening(element *ast.Node) *ast.Node {
	if element.Kind == ast.KindJsxElement {
		return element.AsJsxElement().OpeningElement
	}
	return element
}

func (c *census) componentSignature(tag *ast.Node) *checker.Signature {
	v := c.Analysis.VariableAt(tag.TagName())
	if v == nil || v.Initializer() == nil || ir.Innermost(v.Initializer()).Body() == nil {
		return nil
	}
	c.Analysis.Consult(v.Declaration)
	return c.types.GetResolvedSignature(tag)
}

// element covers the object of properties that a JSX factory makes for a component.
func (c *census) element(v *ir.Value) {
	if v.Node.Kind == ast.KindJsxFragment {
		return
	}
	tag := opening(v.Node)
	signature := c.componentSignature(tag)
	if signature == nil {
		if !c.Analysis.IsProvider(tag.TagName()) {
			c.exposeSignature(world.Packages, world.Supplied, c.types.GetResolvedSignature(tag))
		}
		return
	}
	c.instantiate(signature.Declaration(), signature)
	// Other factories may give it getters, as Solid's does.
	status := world.Foreign
	if c.Analysis.DefersComponent(v.Instr) {
		status = world.Assembled
	}
	for _, object := range c.types.Objects(c.types.GetTypeAtPosition(signature, 0)) {
		for _, member := range c.types.GetPropertiesOfType(object) {
			c.mark(c.given, status, member)
		}
	}
}
