package ir

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

// place is something assignable whose operands have been evaluated.
type place struct {
	get func() *Instr
	set func(source *ast.Node, value *Instr)
}

func (b *builder) place(node *ast.Node) place {
	switch {
	case isWrapper(node):
		inner := b.place(node.Expression())
		read := false
		return place{
			get: func() *Instr { read = true; return b.wrapped(node, inner.get()) },
			set: func(source *ast.Node, value *Instr) {
				// A cast on a target lets the value in as the inner type. A `!` there claims nothing.
				if !read {
					b.named(wrapperOp(node), "target", node, value)
				}
				inner.set(source, value)
			},
		}
	case node.Kind == ast.KindPropertyAccessExpression:
		object, name := b.expression(node.Expression()), PropertyName(node.Name())
		return place{
			get: func() *Instr { return b.named(GetField, name, node, object) },
			set: func(source *ast.Node, value *Instr) { b.named(SetField, name, node, object, value).Source = source },
		}
	case node.Kind == ast.KindElementAccessExpression:
		object := b.expression(node.Expression())
		key := b.expression(node.AsElementAccessExpression().ArgumentExpression)
		return place{
			get: func() *Instr { return b.emit(GetIndex, node, object, key) },
			set: func(source *ast.Node, value *Instr) { b.emit(SetIndex, node, object, key, value).Source = source },
		}
	}
	var v *Var
	if node.Kind == ast.KindIdentifier {
		v = b.program.Variable(node)
	}
	return place{
		get: func() *Instr { return b.expression(node) },
		set: func(source *ast.Node, value *Instr) {
			if v == nil {
				b.emit(Unknown, node, value)
			} else {
				b.store(Store, v, node, source, value)
			}
		},
	}
}

func (b *builder) assignment(node *ast.BinaryExpression) *Instr {
	operator := node.OperatorToken.Kind
	if operator == ast.KindEqualsToken {
		return b.assign(node.Left, node.Right, func() *Instr { return b.expression(node.Right) })
	}
	target := b.place(node.Left)
	old := target.get()
	text := scanner.TokenToString(operator)
	text = text[:len(text)-1]
	if text == "&&" || text == "||" || text == "??" {
		return b.shortCircuit(text, old, func() *Instr {
			value := b.expression(node.Right)
			target.set(node.Right, value)
			return value
		})
	}
	value := b.named(Binary, text, node.AsNode(), old, b.expression(node.Right))
	target.set(node.AsNode(), value)
	return value
}

func (b *builder) increment(node, operand *ast.Node, operator ast.Kind) *Instr {
	target := b.place(operand)
	old := b.named(Unary, "numeric", node, target.get())
	value := b.named(Unary, scanner.TokenToString(operator), node, old)
	target.set(nil, value)
	if node.Kind == ast.KindPostfixUnaryExpression {
		return old
	}
	return value
}

// assign evaluates a target's operands, then the value, and stores it.
func (b *builder) assign(target, source *ast.Node, evaluate func() *Instr) *Instr {
	switch target.Kind {
	case ast.KindArrayLiteralExpression:
		value := evaluate()
		b.unpack(target.Elements(), source, value, b.assignElement)
		return value
	case ast.KindObjectLiteralExpression:
		value := evaluate()
		for _, property := range target.Properties() {
			b.assignProperty(property, value)
		}
		return value
	}
	place := b.place(target)
	value := evaluate()
	place.set(source, value)
	return value
}

// assignElement assigns to part of a pattern, which may have a default.
func (b *builder) assignElement(element *ast.Node, evaluate func() *Instr) {
	switch {
	case element.Kind == ast.KindSpreadElement:
		b.assign(element.Expression(), nil, evaluate)
	case ast.IsAssignmentExpression(element, true):
		binary := element.AsBinaryExpression()
		b.assign(binary.Left, nil, func() *Instr { return b.orDefault(evaluate(), binary.Right) })
	default:
		b.assign(element, nil, evaluate)
	}
}

func (b *builder) assignProperty(property *ast.Node, object *Instr) {
	switch property.Kind {
	case ast.KindSpreadAssignment:
		b.assign(property.Expression(), nil, func() *Instr { return b.emit(Opaque, property.Expression(), object) })
	case ast.KindShorthandPropertyAssignment:
		fallback := property.AsShorthandPropertyAssignment().ObjectAssignmentInitializer
		b.assign(property.Name(), nil, func() *Instr { return b.orDefault(b.property(property, property.Name(), object)(), fallback) })
	case ast.KindPropertyAssignment:
		b.assignElement(property.Initializer(), b.property(property, property.Name(), object))
	}
}

// property evaluates a pattern's key, and returns how to read it.
func (b *builder) property(element, name *ast.Node, object *Instr) func() *Instr {
	if name.Kind != ast.KindComputedPropertyName && name.Kind != ast.KindNumericLiteral {
		return func() *Instr { return b.named(GetField, name.Text(), element, object) }
	}
	key := b.key(name)
	return func() *Instr { return b.emit(GetIndex, element, object, key) }
}

func (b *builder) unpack(elements []*ast.Node, source *ast.Node, value *Instr, receive func(*ast.Node, func() *Instr)) {
	for index, element := range elements {
		if element.Kind == ast.KindOmittedExpression || element.Kind == ast.KindBindingElement && element.Name() == nil {
			continue
		}
		op := Unpack
		if ast.GetRestIndicatorOfBindingOrAssignmentElement(element) != nil {
			op = UnpackRest
		}
		receive(element, func() *Instr {
			in := b.emit(op, element, value)
			in.Index, in.Source = int32(index), source
			return in
		})
	}
	b.emit(Close, nil, value).Source = source
}

// bind gives a value to a variable declaration, parameter or binding element.
func (b *builder) bind(declaration, source *ast.Node, value *Instr) {
	bindElement := func(element *ast.Node, evaluate func() *Instr) {
		b.bind(element, nil, b.orDefault(evaluate(), element.Initializer()))
	}
	switch name := declaration.Name(); name.Kind {
	case ast.KindArrayBindingPattern:
		b.flowIntoPattern(declaration, source, value)
		b.unpack(name.Elements(), source, value, bindElement)
	case ast.KindObjectBindingPattern:
		b.flowIntoPattern(declaration, source, value)
		for _, element := range name.Elements() {
			if element.AsBindingElement().DotDotDotToken != nil {
				b.bind(element, nil, b.emit(Opaque, element, value))
			} else {
				bindElement(element, b.property(element, element.PropertyNameOrName(), value))
			}
		}
	default:
		op := Declare
		if root := ast.GetRootDeclaration(declaration); root.Parent.Kind == ast.KindVariableDeclarationList && root.Parent.Flags&ast.NodeFlagsBlockScoped == 0 {
			op, declaration = Store, b.program.DeclarationOf(declaration.Symbol())
		}
		if declaration == nil {
			b.emit(Unknown, name, value)
			return
		}
		b.store(op, b.program.Declared(declaration), name, source, value)
	}
}

func (b *builder) flowIntoPattern(declaration, source *ast.Node, value *Instr) {
	if source != nil && declaration.Type() != nil {
		b.emit(Flow, source, value)
	}
}

func (b *builder) orDefault(value *Instr, fallback *ast.Node) *Instr {
	if fallback == nil {
		return value
	}
	return b.choice(func(yield func(*Instr)) {
		b.block(func(missing *Instr) {
			b.jump(JumpIf, missing, b.named(Binary, "===", nil, value, b.constant(Undefined{})))
			yield(value)
		})
		yield(b.emit(Flow, fallback, b.expression(fallback)))
	})
}
