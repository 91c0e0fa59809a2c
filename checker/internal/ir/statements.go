package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// jumpTarget is a statement that `break` or `continue` may name.
type jumpTarget struct {
	statement  *ast.Node
	exit, next *Instr
}

func (b *builder) statements(list []*ast.Node) {
	var hoisted []*ast.Node
	for _, statement := range list {
		if statement.Kind == ast.KindFunctionDeclaration && statement.Body() != nil {
			hoisted = append(hoisted, statement)
		}
	}
	b.statementsFrom(list, hoisted)
}

func (b *builder) statementsFrom(list, hoisted []*ast.Node) {
	for i, statement := range list {
		if statement.Kind != ast.KindFunctionDeclaration && len(hoisted) > 0 && !IsUnit(hoisted[0]) {
			hoisted = b.declareFunctionsUsedIn(statement, hoisted)
		}
		b.statement(statement)
		if isUsing(statement) {
			b.thenAlways(func() { b.statementsFrom(list[i+1:], hoisted) }, func() { b.emit(Suspend, statement) })
			return
		}
	}
	for _, function := range hoisted {
		b.declareFunction(function)
	}
}

func isUsing(statement *ast.Node) bool {
	return statement.Kind == ast.KindVariableStatement && statement.AsVariableStatement().DeclarationList.Flags&ast.NodeFlagsUsing != 0
}

// declareFunctionsUsedIn creates hoisted functions as late as possible, when the most is known of
// what they capture. It returns those that are still to be created.
func (b *builder) declareFunctionsUsedIn(node *ast.Node, hoisted []*ast.Node) []*ast.Node {
	isInside := func(reference *ast.Node) bool { return node.Pos() <= reference.Pos() && reference.End() <= node.End() }
	for {
		i := slices.IndexFunc(hoisted, func(function *ast.Node) bool {
			return slices.ContainsFunc(b.program.Declared(function).Usage().References, isInside)
		})
		if i < 0 {
			return hoisted
		}
		function := hoisted[i]
		hoisted = b.declareFunctionsUsedIn(function, slices.Delete(hoisted, i, i+1))
		b.declareFunction(function)
	}
}

func (b *builder) declareFunction(function *ast.Node) {
	b.store(Declare, b.program.Declared(function), function, nil, b.emit(Closure, function))
}

func (b *builder) statement(node *ast.Node) {
	if node == nil || isErased(node) {
		return
	}
	switch node.Kind {
	case ast.KindBlock, ast.KindModuleBlock:
		b.statements(node.Statements())
	case ast.KindExpressionStatement:
		b.expression(node.Expression())
	case ast.KindVariableStatement:
		b.declarations(node.AsVariableStatement().DeclarationList)
	case ast.KindIfStatement:
		b.ifStatement(node.AsIfStatement())
	case ast.KindForStatement, ast.KindWhileStatement, ast.KindDoStatement:
		b.countedLoop(node)
	case ast.KindForOfStatement, ast.KindForInStatement:
		b.forEach(node)
	case ast.KindSwitchStatement:
		b.switchStatement(node)
	case ast.KindLabeledStatement:
		b.block(func(exit *Instr) { b.within(jumpTarget{node, exit, nil}, func() { b.statement(node.Statement()) }) })
	case ast.KindBreakStatement, ast.KindContinueStatement:
		b.breakOrContinue(node)
	case ast.KindReturnStatement:
		result := b.optional(node.Expression())
		if b.fn.Async && b.fn.Generator && node.Expression() != nil {
			// An async generator awaits what it returns, within any `try` around it.
			b.emit(Suspend, node)
		}
		b.emit(Return, node, result).Source = node.Expression()
	case ast.KindThrowStatement:
		b.emit(Throw, node, b.expression(node.Expression()))
	case ast.KindTryStatement:
		b.tryStatement(node.AsTryStatement())
	case ast.KindClassDeclaration:
		b.store(Declare, b.program.Declared(node), node, nil, b.class(node))
	case ast.KindExportAssignment:
		b.emit(Opaque, nil, b.expression(node.Expression()))
	case ast.KindModuleDeclaration:
		b.statement(node.Body())
	case ast.KindEnumDeclaration:
		for _, member := range node.Members() {
			b.optional(member.Initializer())
		}
	case ast.KindFunctionDeclaration, ast.KindEmptyStatement, ast.KindDebuggerStatement, ast.KindExportDeclaration,
		ast.KindImportEqualsDeclaration, ast.KindNamespaceExportDeclaration:
	default:
		b.emit(Unknown, node)
	}
}

func (b *builder) declarations(list *ast.Node) {
	for _, declaration := range list.AsVariableDeclarationList().Declarations.Nodes {
		// `var x;` leaves x as it was.
		if initializer := declaration.Initializer(); initializer != nil || list.Flags&ast.NodeFlagsBlockScoped != 0 {
			value := b.optional(initializer)
			b.bind(declaration, initializer, value)
			if list.Flags&ast.NodeFlagsUsing != 0 {
				b.emit(Opaque, nil, value)
			}
		}
	}
}

func (b *builder) ifStatement(node *ast.IfStatement) {
	then := func(otherwise *Instr) {
		b.branch(node.Expression, false, otherwise)
		b.statement(node.ThenStatement)
	}
	if node.ElseStatement == nil {
		b.block(then)
		return
	}
	b.block(func(end *Instr) {
		b.block(func(otherwise *Instr) {
			then(otherwise)
			b.jump(Jump, end)
		})
		b.statement(node.ElseStatement)
	})
}

func (b *builder) within(target jumpTarget, body func()) {
	b.targets = append(b.targets, target)
	body()
	b.targets = b.targets[:len(b.targets)-1]
}

// loop emits a loop statement's body between what runs before and after it on each round.
func (b *builder) loop(node *ast.Node, before, after func(exit *Instr)) {
	b.block(func(exit *Instr) {
		b.fill(b.emit(Loop, node), func() {
			before(exit)
			b.block(func(next *Instr) { b.within(jumpTarget{node, exit, next}, func() { b.statement(node.Statement()) }) })
			after(exit)
		})
	})
}

func (b *builder) countedLoop(node *ast.Node) {
	test := func(exit *Instr) { b.branch(node.Expression(), false, exit) }
	nothing := func(*Instr) {}
	switch node.Kind {
	case ast.KindWhileStatement:
		b.loop(node, test, nothing)
	case ast.KindDoStatement:
		b.loop(node, nothing, test)
	default:
		loop := node.AsForStatement()
		if loop.Initializer != nil && loop.Initializer.Kind == ast.KindVariableDeclarationList {
			b.declarations(loop.Initializer)
		} else {
			b.optional(loop.Initializer)
		}
		b.loop(node, func(exit *Instr) {
			if loop.Condition != nil {
				b.branch(loop.Condition, false, exit)
			}
		}, func(*Instr) { b.optional(loop.Incrementor) })
	}
}

func (b *builder) forEach(node *ast.Node) {
	loop := node.AsForInOrOfStatement()
	subject := b.expression(loop.Expression)
	receive := func(value *Instr) {
		value.Source = loop.Expression
		if loop.Initializer.Kind != ast.KindVariableDeclarationList {
			value.Node = loop.Initializer
			b.assign(loop.Initializer, nil, func() *Instr { return value })
			return
		}
		value.Node = loop.Initializer.AsVariableDeclarationList().Declarations.Nodes[0]
		b.bind(value.Node, nil, value)
	}
	if node.Kind == ast.KindForInStatement {
		b.loop(node, func(exit *Instr) {
			b.jump(JumpUnless, exit, b.emit(Opaque, nil))
			receive(b.emit(NextKey, nil, subject))
		}, func(*Instr) {})
		return
	}
	step := b.temporary()
	b.store(Declare, step, nil, nil, b.constant(0.0))
	b.thenAlways(func() {
		b.loop(node, func(exit *Instr) {
			if loop.AwaitModifier != nil || loop.Initializer.Flags&ast.NodeFlagsUsing != 0 {
				b.emit(Suspend, node, subject)
			}
			at := b.load(step, nil)
			more := b.emit(HasNext, node, subject, at)
			more.Source = loop.Expression
			b.jump(JumpUnless, exit, more)
			value := b.emit(Next, nil, subject, at)
			if loop.AwaitModifier != nil {
				value.Source = loop.Expression
				value = b.emit(Suspend, nil, value)
			}
			receive(value)
			b.store(Store, step, nil, nil, b.named(Binary, "+", nil, at, b.constant(1.0)))
		}, func(*Instr) {})
	}, func() {
		b.emit(Close, node, subject).Source = loop.Expression
		if loop.AwaitModifier != nil || loop.Initializer.Flags&ast.NodeFlagsUsing != 0 {
			b.emit(Suspend, node)
		}
	})
}

// switchStatement nests one block for each clause, so that a jump to a block's end starts its clause.
func (b *builder) switchStatement(node *ast.Node) {
	subject := b.expression(node.Expression())
	clauses := node.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes
	b.block(func(exit *Instr) {
		starts := make([]*Instr, len(clauses))
		var lower func(last int)
		lower = func(last int) {
			if last < 0 {
				b.dispatch(subject, clauses, starts, exit)
				return
			}
			b.block(func(start *Instr) {
				starts[last] = start
				lower(last - 1)
			})
			b.statements(clauses[last].Statements())
		}
		b.within(jumpTarget{node, exit, nil}, func() { lower(len(clauses) - 1) })
	})
}

func (b *builder) dispatch(subject *Instr, clauses []*ast.Node, starts []*Instr, otherwise *Instr) {
	for i, clause := range clauses {
		if clause.Kind == ast.KindDefaultClause {
			otherwise = starts[i]
		} else {
			b.jump(JumpIf, starts[i], b.named(Binary, "===", nil, subject, b.expression(clause.Expression())))
		}
	}
	b.jump(Jump, otherwise)
}

func (b *builder) breakOrContinue(node *ast.Node) {
	for _, target := range slices.Backward(b.targets) {
		if !isNamedBy(target, node) {
			continue
		}
		if node.Kind == ast.KindBreakStatement {
			b.jump(Jump, target.exit)
		} else {
			b.jump(Jump, target.next)
		}
		return
	}
	b.emit(Unknown, node)
}

func isNamedBy(target jumpTarget, jump *ast.Node) bool {
	label, labelled := jump.Label(), target.statement.Kind == ast.KindLabeledStatement
	switch {
	case jump.Kind == ast.KindBreakStatement && label == nil:
		return !labelled
	case jump.Kind == ast.KindBreakStatement:
		return labelled && target.statement.Label().Text() == label.Text()
	case target.next == nil || label == nil:
		return target.next != nil
	}
	for outer := target.statement.Parent; outer.Kind == ast.KindLabeledStatement; outer = outer.Parent {
		if outer.Label().Text() == label.Text() {
			return true
		}
	}
	return false
}

func (b *builder) detached(body func()) *Instr { return b.fill(b.make(Block, nil), body) }

func (b *builder) thenAlways(body, finally func()) {
	try := b.emit(Try, nil)
	try.Body = []*Instr{b.detached(body), nil, b.detached(finally)}
}

func (b *builder) tryStatement(node *ast.TryStatement) {
	try := b.emit(Try, node.AsNode())
	try.Body = []*Instr{b.detached(func() { b.statement(node.TryBlock) }), nil, nil}
	if node.CatchClause != nil {
		clause := node.CatchClause.AsCatchClause()
		try.Body[1] = b.detached(func() {
			if clause.VariableDeclaration != nil {
				b.bind(clause.VariableDeclaration, nil, b.emit(Opaque, nil))
			}
			b.statement(clause.Block)
		})
	}
	if node.FinallyBlock != nil {
		try.Body[2] = b.detached(func() { b.statement(node.FinallyBlock) })
	}
}
