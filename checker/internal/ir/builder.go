package ir

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// builder lowers one function.
type builder struct {
	program *Program
	fn      *Func
	// out is the body being filled.
	out     *[]*Instr
	targets []jumpTarget
	// chainEnd is where the optional chain being lowered goes when it stops short.
	chainEnd *Instr
	// arena holds instructions that are not yet used, since they are too many to allocate singly.
	arena []Instr
}

func (p *Program) lower(node *ast.Node) *Func {
	b := &builder{program: p, fn: &Func{Node: node}}
	b.out = &b.fn.Body
	switch {
	case node.Kind == ast.KindSourceFile:
		b.statements(node.Statements())
	case node.Kind == ast.KindClassStaticBlockDeclaration:
		b.functionBody(node.AsClassStaticBlockDeclaration().Body)
	case node.Kind == ast.KindPropertyDeclaration:
		b.initializeField(node, node.Initializer(), b.expression(node.Initializer()))
	case node.Kind == ast.KindVariableDeclaration:
		b.functionBody(node.Initializer())
	case ast.IsClassLike(node):
		b.constructor(node)
	default:
		b.fn.Async = ast.HasSyntacticModifier(node, ast.ModifierFlagsAsync)
		b.fn.Generator = node.BodyData().AsteriskToken != nil
		b.parameters(node)
		b.functionBody(node.Body())
	}
	return b.fn
}

func (b *builder) make(op Op, node *ast.Node, args ...*Instr) *Instr {
	if len(b.arena) == 0 {
		b.arena = make([]Instr, min(4+b.fn.Size/2, 64))
	}
	in := &b.arena[0]
	b.arena = b.arena[1:]
	*in = Instr{Op: op, ID: int32(b.fn.Size), Node: node, Args: args}
	b.fn.Size++
	return in
}

func (b *builder) emit(op Op, node *ast.Node, args ...*Instr) *Instr {
	in := b.make(op, node, args...)
	*b.out = append(*b.out, in)
	return in
}

func (b *builder) named(op Op, name string, node *ast.Node, args ...*Instr) *Instr {
	in := b.emit(op, node, args...)
	in.Name = name
	return in
}

func (b *builder) constant(literal any) *Instr {
	in := b.emit(Const, nil)
	in.Literal = literal
	return in
}

func (b *builder) fill(block *Instr, body func()) *Instr {
	outer := b.out
	b.out = &block.Body
	body()
	b.out = outer
	return block
}

// block emits a block. A jump to it goes to its end.
func (b *builder) block(body func(end *Instr)) {
	block := b.emit(Block, nil)
	b.fill(block, func() { body(block) })
}

func (b *builder) jump(op Op, target *Instr, condition ...*Instr) {
	b.emit(op, nil, condition...).Target = target
}

func (b *builder) temporary() *Var { return &Var{Owner: b.fn.Node, usage: temporary} }

func (b *builder) load(v *Var, node *ast.Node) *Instr {
	in := b.emit(Load, node)
	in.Var = v
	return in
}

func (b *builder) store(op Op, v *Var, node, source *ast.Node, value *Instr) {
	in := b.emit(op, node, value)
	in.Var, in.Source = v, source
}

// choice emits an expression with several outcomes, each of which calls yield.
func (b *builder) choice(body func(yield func(*Instr))) *Instr {
	result := b.temporary()
	b.block(func(end *Instr) {
		body(func(value *Instr) {
			b.store(Declare, result, nil, nil, value)
			b.jump(Jump, end)
		})
	})
	return b.load(result, nil)
}

func (b *builder) parameters(function *ast.Node) {
	b.fn.Declaration = function
	if function.Kind == ast.KindFunctionExpression && function.Name() != nil {
		b.store(Declare, b.program.Declared(function), function, nil, b.emit(Self, function))
	}
	for index, parameter := range Parameters(function) {
		value := b.emit(Param, parameter)
		value.Index = int32(index)
		if parameter.AsParameterDeclaration().DotDotDotToken != nil {
			value.Op = RestParams
		}
		b.bind(parameter, nil, b.orDefault(value, parameter.Initializer()))
	}
}

// Parameters returns a function's or signature's parameters, without `this`.
func Parameters(function *ast.Node) []*ast.Node {
	parameters := function.Parameters()
	if len(parameters) > 0 && ast.IsThisParameter(parameters[0]) {
		return parameters[1:]
	}
	return parameters
}

func (b *builder) functionBody(body *ast.Node) {
	if body.Kind != ast.KindBlock {
		b.emit(Return, body, b.expression(body)).Source = body
		return
	}
	b.statements(body.Statements())
	b.emit(Return, body, b.constant(Undefined{}))
}

func (b *builder) constructor(class *ast.Node) {
	declaration := ast.FindConstructorDeclaration(class)
	if declaration != nil {
		b.parameters(declaration)
	}
	switch {
	case ast.GetClassExtendsHeritageElement(class) == nil:
		b.initializeFields()
	case declaration == nil:
		b.superCall(class, func() []*Instr { return []*Instr{b.emit(Spread, nil, b.emit(RestParams, nil))} })
	}
	if declaration != nil {
		b.functionBody(declaration.Body())
	} else {
		b.emit(Return, class, b.constant(Undefined{}))
	}
}

func (b *builder) superCall(node *ast.Node, arguments func() []*Instr) *Instr {
	args := append([]*Instr{b.constant(Undefined{}), b.emit(This, nil)}, arguments()...)
	call := b.named(New, "super", node, args...)
	if b.fn.IsConstructor() {
		b.initializeFields()
	}
	return call
}

func (b *builder) initializeFields() {
	if b.fn.Declaration != nil {
		for _, parameter := range b.fn.Declaration.Parameters() {
			if ast.IsParameterPropertyDeclaration(parameter, b.fn.Declaration) {
				b.initializeField(parameter, nil, b.load(b.program.Declared(parameter), nil))
			}
		}
	}
	for _, member := range b.fn.Node.Members() {
		if member.Kind == ast.KindPropertyDeclaration && !ast.IsStatic(member) && member.Initializer() != nil {
			b.initializeField(member, member.Initializer(), b.expression(member.Initializer()))
		}
	}
}

func (b *builder) initializeField(field, source *ast.Node, value *Instr) {
	if field.Name().Kind == ast.KindComputedPropertyName {
		b.emit(Opaque, nil, value).Source = source
		return
	}
	b.named(SetField, PropertyName(field.Name()), field, b.emit(This, nil), value).Source = source
	if field.Kind == ast.KindPropertyDeclaration && ast.HasDecorators(field) {
		// A decorator may give the field another value than its initializer's.
		b.named(SetField, PropertyName(field.Name()), field, b.emit(This, nil), b.emit(Unknown, field))
	}
}

// PropertyName returns the name of a property that is not computed. A private name is made distinct
// from those of other classes.
func PropertyName(name *ast.Node) string {
	text := name.Text()
	if name.Kind != ast.KindPrivateIdentifier {
		return text
	}
	for class := ast.GetContainingClass(name); class != nil; class = ast.GetContainingClass(class) {
		for _, member := range class.Members() {
			if other := member.Name(); other != nil && other.Kind == ast.KindPrivateIdentifier && other.Text() == text {
				return fmt.Sprintf("%s\x00%d", text, ast.GetNodeId(class))
			}
		}
	}
	return text
}

func (b *builder) class(node *ast.Node) *Instr {
	var inputs []*Instr
	runsCode := false
	decorate := func(decorated *ast.Node) {
		for _, decorator := range decorated.Decorators() {
			inputs, runsCode = append(inputs, b.expression(decorator.Expression())), true
		}
	}
	decorate(node)
	if base := ast.GetClassExtendsHeritageElement(node); base != nil {
		inputs = append(inputs, b.expression(base.Expression()))
	}
	for _, member := range node.Members() {
		decorate(member)
		if ast.IsFunctionLikeDeclaration(member) {
			for _, parameter := range member.Parameters() {
				decorate(parameter)
			}
		}
		if name := member.Name(); name != nil && name.Kind == ast.KindComputedPropertyName {
			inputs = append(inputs, b.expression(name.Expression()))
		}
		runsCode = runsCode || isStaticInitializer(member)
	}
	for _, member := range Members(node) {
		inputs = append(inputs, b.emit(Closure, member))
	}
	class := b.emit(Class, node, inputs...)
	if runsCode {
		b.emit(Unknown, node)
	}
	return class
}
