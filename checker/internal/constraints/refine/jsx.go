package refine

import (
	"cmp"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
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
		x.forgetHeap()
		x.requireProps(element)
	})
}

func (x *Refiner) requireProps(element *ir.Instr) {
	opening := element.Node
	if opening.Kind == ast.KindJsxElement {
		opening = opening.AsJsxElement().OpeningElement
	}
	props := x.propsOf(element, opening)
	expected := x.Types.GetContextualType(opening.Attributes(), 0)
	for _, p := range props.written {
		x.RequireField(cmp.Or(p.node, opening), p.node, props.object, x.Types.Member(expected, p.name), p.name, p.value)
	}
	if props.spreads > 0 && props.spreads+len(props.written) > 1 && !typing.IsTop(expected) {
		// A spread's members speak of its own siblings, which others may replace.
		for _, member := range x.Types.GetPropertiesOfType(expected) {
			if props.last[member.Name] == nil && x.Specs.Declared(typing.Declaration(member)).Mentions(func(e *rtype.Expr) bool { return e.Op == rtype.This }) {
				x.RequireField(opening, nil, props.object, member, member.Name, x.Unknown(nil))
			}
		}
	}
	component := x.Undefined()
	if element.Op == ir.Unknown {
		component = x.Arg(element, 0)
	}
	x.requireComponent(opening, component, props.object)
}

// props is what an element gives its component.
type props struct {
	object  *symbolic.Value
	written []prop
	// last holds the props that no spread may replace.
	last    map[string]*symbolic.Value
	spreads int
}

type prop struct {
	name string
	// node is nil where there is no one expression for it.
	node  *ast.Node
	value *symbolic.Value
}

// propsOf gathers an element's attributes and children, each of which it gives the type of its context.
func (x *Refiner) propsOf(element *ir.Instr, opening *ast.Node) *props {
	all := &props{last: map[string]*symbolic.Value{}}
	add := func(p prop) { all.written, all.last[p.name] = append(all.written, p), p.value }
	var children []*symbolic.Value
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
			all.spreads++
			clear(all.last)
		case storage.Kind != ast.KindJsxAttribute:
			children, child = append(children, v), operand.Node
		case storage.Name().Kind == ast.KindIdentifier:
			add(prop{storage.Name().Text(), operand.Node, v})
		}
	}
	for _, attribute := range opening.Attributes().Properties() {
		if attribute.Kind == ast.KindJsxAttribute && attribute.Initializer() == nil && attribute.Name().Kind == ast.KindIdentifier {
			all.written = append(all.written, prop{attribute.Name().Text(), nil, x.Literal(true)})
			all.last[attribute.Name().Text()] = x.Unknown(nil)
		}
	}
	if children = append(children, x.textChildren(element.Node)...); len(children) == 1 {
		add(prop{"children", child, children[0]})
	} else if len(children) > 1 {
		add(prop{"children", nil, x.ArrayOf(element.Node, children)})
	}
	all.object = x.Allocate(opening, scalar.Object, 0, func(at symbolic.Location) *symbolic.Value {
		if at.Region == effects.Property && at.Key == nil && (all.last[at.Name] != nil || all.spreads == 0) {
			return cmp.Or(all.last[at.Name], x.Undefined())
		}
		return nil
	})
	all.object.Own.Literal = true
	return all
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

// requireComponent checks what the type of a component's props does not show: what a comment or a type argument says of them.
func (x *Refiner) requireComponent(opening *ast.Node, component, props *symbolic.Value) {
	signature := x.Types.GetResolvedSignature(opening)
	if signature == nil || signature.Declaration() == nil || !ast.IsFunctionLike(signature.Declaration()) {
		return
	}
	call := &symbolic.Call{Node: opening, Function: component, This: x.Undefined(), Args: []*symbolic.Value{props}, Signature: signature}
	c := x.calleeContract(call)
	if x.bindTypeArguments(c, call); c.parameter(0).IsLoose() || c.requirement().Type != nil || len(x.unbound(c, call)) > 0 {
		x.RequireContract(call, false)
	}
}
