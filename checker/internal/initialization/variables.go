package initialization

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkVariable checks what tsc does not: `let x!: T`, and the reads in other functions of `let x: T` or of a `var`.
func (c *checker) checkVariable(declaration *ast.Node) {
	list := declaration.Parent
	if declaration.Kind != ast.KindVariableDeclaration || list.Kind != ast.KindVariableDeclarationList || ast.IsForInOrOfStatement(list.Parent) ||
		declaration.Initializer() != nil && list.Flags&ast.NodeFlagsBlockScoped != 0 || declaration.Symbol().ValueDeclaration != declaration {
		return
	}
	v, asserted := c.Program.Declared(declaration), isAsserted(declaration)
	isMember := list.Parent.Parent.Kind == ast.KindModuleBlock && declaration.Initializer() == nil
	if usage := v.Usage(); !asserted && (!usage.Captured && !usage.Exported || usage.Volatile && !isMember) || c.admitsUndefined(declaration) {
		return
	}
	read, leftOpen := c.firstEarlyRead(declaration, v.Usage().References, func(in *ir.Instr) bool {
		// tsc reports the reads in the variable's own function.
		return in.Var == v && (asserted || in.Op != ir.Load || ir.Container(in.Node) != v.Owner || ir.IsTested(in.Node) || in.Node.Parent.Kind == ast.KindExportAssignment)
	})
	name := "`" + v.Name + "`"
	switch {
	case read != nil && asserted:
		c.fail(read, name+" may be read before it is assigned", "assign it on every path, or remove the `!` and add `| undefined` to its type",
			note(declaration, "the `!` here stops tsc from checking that"))
	case read != nil:
		c.fail(read, name+" may be read before it is assigned", "give it a value first, or add `| undefined` to its type and test it",
			note(declaration, "tsc does not check the reads of this variable in other functions"))
	case leftOpen && asserted:
		c.fail(declaration.Name(), name+" may be read before it is assigned", "assign it on every path, or remove the `!` and add `| undefined` to its type")
	case leftOpen:
		c.fail(declaration.Name(), name+" may have no value when other modules read it", "give it a value here, or add `| undefined` to its type")
	case declaration.Initializer() == nil:
		c.prove(declaration.Name())
	}
}

func isAsserted(variable *ast.Node) bool {
	return variable.AsVariableDeclaration().ExclamationToken != nil
}

// checkStatics checks the static fields that have no initializer, as variables. Those that have one are a matter of order.
func (c *checker) checkStatics(class *ast.Node) {
	for _, field := range class.Members() {
		switch {
		case field.Kind == ast.KindClassStaticBlockDeclaration, field.Kind == ast.KindPropertyDeclaration && ast.IsStatic(field) && field.Initializer() != nil:
			c.checkOrder(ir.Container(class))
		case field.Kind != ast.KindPropertyDeclaration, !ast.IsStatic(field), field.Name().Kind == ast.KindComputedPropertyName, ast.HasAmbientModifier(field), c.admitsUndefined(field):
		case ast.HasDecorators(field):
			c.out.Assumed = append(c.out.Assumed, verdict.SpanOf(field.Name()))
		default:
			c.checkStatic(field)
		}
	}
}

func (c *checker) checkStatic(field *ast.Node) {
	name := c.fieldName(field)
	read, leftOpen := c.firstEarlyRead(field, c.Dispatch.AccessesOf(field), func(in *ir.Instr) bool {
		if in.Op != ir.GetField && in.Op != ir.SetField && in.Op != ir.GetIndex && in.Op != ir.SetIndex || nameOf(in) != name {
			return false
		}
		symbol := c.Types.Property(in.Node, name)
		return symbol != nil && symbol.ValueDeclaration == field || in.Op == ir.GetField && c.mayReach(in.Node, field)
	})
	if read == nil && leftOpen {
		c.fail(field.Name(), fmt.Sprintf("the static field `%s` may have no value when other modules read it", field.Name().Text()),
			"give it an initializer, make it private, or declare it optional")
		return
	}
	if read == nil {
		c.prove(field.Name())
		return
	}
	c.fail(read, fmt.Sprintf("the static field `%s` may be read before it is assigned", field.Name().Text()),
		"give it an initializer, or declare it optional and test it", note(field, "tsc does not check that a static field gets a value"))
}

// firstEarlyRead runs the function that declares a variable or static field, and then whatever that lets others call.
// It also reports whether an exported variable may be left without a value.
func (c *checker) firstEarlyRead(declaration *ast.Node, uses []*ast.Node, names func(*ir.Instr) bool) (read *ast.Node, leftOpen bool) {
	asserted, exported := isVariable(declaration) && isAsserted(declaration), c.isExported(declaration)
	owner, flags := ir.Container(declaration), map[*ir.Var]bool{}
	found := func(node *ast.Node) {
		if read == nil && ast.GetSourceFileOfNode(node) == c.file {
			read = node
		}
	}
	h := hooks{
		sees: func(function *ast.Node) bool { return read == nil && ast.IsNodeDescendantOf(function, owner) }, tooLarge: found,
		slot: func(in *ir.Instr) *ast.Node {
			if names(in) {
				return declaration
			}
			return nil
		},
		early: func(in *ir.Instr, _ *ast.Node) {
			if asserted || !c.accepts(in.Node, c.Types.GetUndefinedType()) {
				found(in.Node)
			}
		},
		implies: func(in *ir.Instr, truthy bool) *ast.Node {
			if _, known := flags[in.Var]; !known && in.Op == ir.Load && in.Var.Declaration != nil {
				flags[in.Var] = c.isSetWith(in.Var, declaration)
			}
			if flags[in.Var] && truthy != startsTrue(in.Var) {
				return declaration
			}
			return nil
		},
	}
	if asserted {
		h.callbacks = atOnce
	}
	// Most such variables are tested or assigned by each function that reads them, and then no call needs following.
	alone := c.newWalker(nil, h)
	alone.followsNone = true
	for _, use := range uses {
		alone.now = pending{declaration}
		alone.invoke(&task{referent: referent{function: ir.Container(use)}}, nil, true)
	}
	if read == nil && !exported {
		return nil, false
	}
	read = nil
	w := c.newWalker(pending{declaration}, h)
	w.start(&task{referent: referent{function: owner}})
	return read, exported && len(w.now) > 0
}

// isExported reports whether other modules can read a variable or static field.
func (c *checker) isExported(declaration *ast.Node) bool {
	if isVariable(declaration) {
		return c.Program.Declared(declaration).Usage().Exported
	}
	class := ast.GetContainingClass(declaration)
	return !ir.IsPrivate(declaration) && class.Kind == ast.KindClassDeclaration && c.Program.Declared(class).Usage().Exported
}

func startsTrue(flag *ir.Var) bool {
	return flag.Declaration.Initializer() != nil && flag.Declaration.Initializer().Kind == ast.KindTrueKeyword
}

// isSetWith reports whether a flag only leaves its first value beside a write of a variable: `table = build(); ready = true`.
func (c *checker) isSetWith(flag *ir.Var, variable *ast.Node) bool {
	declaration := flag.Declaration
	if declaration.Kind != ast.KindVariableDeclaration || variable.Kind != ast.KindVariableDeclaration || flag.Owner != ir.Container(variable) ||
		declaration.Parent.Kind != ast.KindVariableDeclarationList || ast.IsForInOrOfStatement(declaration.Parent.Parent) || flag.Usage().Volatile {
		return false
	}
	if first := declaration.Initializer(); first != nil && !isBooleanLiteral(first) && !isNullish(first) {
		return false
	}
	// assignment returns the `name = ...` that is a statement of its own, or nil.
	assignment := func(name *ast.Node) *ast.Node {
		if write := name.Parent; ast.IsAssignmentExpression(write, true) && ir.IsWritten(name) && write.Parent.Kind == ast.KindExpressionStatement && write.Parent.Parent.CanHaveStatements() {
			return write
		}
		return nil
	}
	return !slices.ContainsFunc(flag.Usage().References, func(reference *ast.Node) bool {
		write := assignment(reference)
		if write == nil {
			return ir.IsWritten(reference)
		}
		first := declaration.Initializer()
		return (first == nil || !isBooleanLiteral(first) || write.AsBinaryExpression().Right.Kind != first.Kind) && !slices.ContainsFunc(c.Program.Declared(variable).Usage().References, func(name *ast.Node) bool {
			other := assignment(name)
			return other != nil && other.Parent.Parent == write.Parent.Parent && (other.Pos() < write.Pos() || c.followsAtOnce(write.Parent, other.Parent))
		})
	})
}

// followsAtOnce reports whether a block goes from one statement to the end of another by assignments alone, which neither call nor wait.
func (c *checker) followsAtOnce(first, second *ast.Node) bool {
	return !slices.ContainsFunc(first.Parent.Statements(), func(between *ast.Node) bool {
		return first.Pos() < between.Pos() && between.Pos() <= second.Pos() &&
			(between.Kind != ast.KindExpressionStatement || !ast.IsAssignmentExpression(between.Expression(), true) || runsCode(between))
	})
}

func runsCode(node *ast.Node) bool {
	return ast.IsCallLikeExpression(node) || node.Kind == ast.KindAwaitExpression || node.Kind == ast.KindYieldExpression || !ast.IsFunctionLike(node) && node.ForEachChild(runsCode)
}
