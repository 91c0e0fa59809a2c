package refine

import (
	"cmp"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
)

func isInJSX(value *ast.Node) bool {
	parent := value.Parent
	return parent.Kind == ast.KindJsxExpression || parent.Kind == ast.KindJsxAttribute || parent.Kind == ast.KindJsxSpreadAttribute || ir.IsJSX(parent)
}

// RequireProps checks an element's attributes and children against its component's contract. The component may
// run at any later time, so what they share with other code must meet the contract whatever that code does:
//
//	const element = <First rows={rows} />;
//	rows.pop();
func (x *Refiner) RequireProps(element *ir.Instr) {
	if !x.Annotated || !x.Checking() || element.Node.Kind == ast.KindJsxFragment {
		return
	}
	x.At(x.State, func() {
		for i, operand := range element.Args {
			if operand != nil && operand.Op == ir.Flow && ir.Innermost(operand.Node).Kind != ast.KindObjectLiteralExpression && !x.References.IsNewArray(operand.Node) {
				x.Escape(x.Arg(element, i))
			}
		}
		x.State.Heap = &symbolic.Event{Kind: symbolic.Clobber, Prev: x.State.Heap, Time: x.Tick(), Everything: true}
		x.requireProps(element)
	})
}

func (x *Refiner) requireProps(element *ir.Instr) {
	opening := element.Node
	if opening.Kind == ast.KindJsxElement {
		opening = opening.AsJsxElement().OpeningElement
	}
	expected := x.Types.GetContextualType(opening.Attributes(), 0)
	props, children, spread := map[string]*symbolic.Value{}, []*symbolic.Value(nil), false
	var child *ast.Node
	for i, operand := range element.Args {
		if operand == nil || operand.Op != ir.Flow {
			continue
		}
		v, storage := x.Arg(element, i), operand.Node.Parent
		if storage.Kind == ast.KindJsxExpression {
			storage = storage.Parent
		}
		switch x.giveToContext(operand.Node, v, symbolic.Refined{}); {
		case storage.Kind == ast.KindJsxSpreadAttribute:
			spread = true
			clear(props)
		case storage.Kind != ast.KindJsxAttribute:
			children, child = append(children, v), operand.Node
		case storage.Name().Kind == ast.KindIdentifier:
			props[storage.Name().Text()] = v
			x.RequireField(operand.Node, operand.Node, x.Unknown(nil), x.Types.Member(expected, storage.Name().Text()), storage.Name().Text(), v)
		}
	}
	if children = append(children, x.textChildren(element.Node)...); len(children) > 0 {
		if props["children"] = children[0]; len(children) > 1 {
			props["children"], child = x.ArrayOf(element.Node, children), nil
		}
		x.RequireField(cmp.Or(child, opening), child, x.Unknown(nil), x.Types.Member(expected, "children"), "children", props["children"])
	}
	x.requireComponent(opening, props, spread)
}

// textChildren returns a string for each stretch of text in an element.
func (x *Refiner) textChildren(element *ast.Node) (texts []*symbolic.Value) {
	if element.Kind == ast.KindJsxElement {
		for _, child := range element.Children().Nodes {
			if child.Kind == ast.KindJsxText && !child.AsJsxText().ContainsOnlyTriviaWhiteSpaces {
				text := x.Unknown(x.Types.GetStringType())
				x.Assume(x.B.Lt(x.B.Int(0), x.Length(text, nil)))
				texts = append(texts, text)
			}
		}
	}
	return texts
}

// requireComponent checks the contract that a comment gives a component, which the type of its props does not show.
func (x *Refiner) requireComponent(opening *ast.Node, props map[string]*symbolic.Value, spread bool) {
	signature := x.Types.GetResolvedSignature(opening)
	if signature == nil || signature.Declaration() == nil || !ast.IsFunctionLike(signature.Declaration()) {
		return
	}
	declaration := signature.Declaration()
	parameters, written := ir.Parameters(declaration), x.Specs.Signature(declaration).Params
	if len(parameters) == 0 || !written[0].Type.IsRefined() || parameters[0].Type() != nil && spec.Equal(x.Specs.FromNode(parameters[0].Type()), written[0].Type) {
		return
	}
	object := x.Allocate(opening, scalar.Object, 0, func(at symbolic.Location) *symbolic.Value {
		if at.Region == effects.Property && at.Key == nil && (props[at.Name] != nil || !spread) {
			return cmp.Or(props[at.Name], x.Undefined())
		}
		return nil
	})
	object.Own.Literal = true
	x.RequireContract(&symbolic.Call{Node: opening, Function: x.Undefined(), This: x.Undefined(), Args: []*symbolic.Value{object}, Signature: signature}, true)
}
