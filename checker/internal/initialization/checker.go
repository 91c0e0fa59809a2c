package initialization

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Stages are the earlier stages. Dispatch also records what the verdicts rest on.
type Stages struct {
	Program  *ir.Program
	Types    *typing.Types
	Specs    *spec.Resolver
	Dispatch *dispatch.Resolver
}

// checker checks one file.
type checker struct {
	Stages
	file *ast.SourceFile
	out  *verdict.File
	// ordered holds the functions, and the file, whose order of declarations has been checked.
	ordered map[*ast.Node]bool
}

// Check adds the obligations of a file that has been type-checked to its verdict.
func (s Stages) Check(file *ast.SourceFile, out *verdict.File) {
	c := &checker{Stages: s, file: file, out: out, ordered: map[*ast.Node]bool{}}
	if !file.IsDeclarationFile {
		c.contained(file.AsNode(), func() { c.checkOrder(file.AsNode()) })
		for _, statement := range file.Statements.Nodes {
			c.contained(statement, func() { c.visit(statement) })
		}
	}
}

// contained confines a fault of the checker to one node, which then does not pass.
func (c *checker) contained(node *ast.Node, check func()) {
	defer func() {
		if cause := recover(); cause != nil {
			c.fail(node, verdict.FaultMessage(cause), verdict.FaultHelp)
		}
	}()
	check()
}

func (c *checker) visit(node *ast.Node) bool {
	switch {
	case node.Flags&ast.NodeFlagsAmbient != 0:
		return false
	case ast.IsClassLike(node):
		c.checkFields(node)
		c.checkSuper(node)
		if c.checkStatics(node); node.Kind == ast.KindClassDeclaration {
			c.checkHoisting(node)
			c.checkClause(node)
		}
	case isVariable(node):
		c.checkVariable(node)
		c.checkHoisting(node)
		c.checkClause(node)
	case isAfterDefault(node) && ast.IsIdentifier(node.Name()) && !ast.IsThisParameter(node):
		c.checkHoisting(node)
	case isExpando(node) && node.Symbol() != nil, node.Kind == ast.KindEnumDeclaration:
		c.checkOrder(ir.Container(node))
	case node.Kind == ast.KindNewExpression:
		c.checkSeeding(node)
	case node.Kind == ast.KindPropertyAccessExpression:
		c.checkGetter(node, node.Name())
		c.checkPrototype(node)
	}
	if node.Kind == ast.KindBindingElement && node.Parent.Kind == ast.KindObjectBindingPattern && ast.IsIdentifier(node.PropertyNameOrName()) {
		c.checkGetter(node, node.PropertyNameOrName())
	}
	return node.ForEachChild(c.visit)
}

// checkPrototype reports a read of a field from a class's prototype, which has the instances' type and none of their fields.
func (c *checker) checkPrototype(access *ast.Node) {
	object := ir.Innermost(access.Expression())
	if object.Kind != ast.KindPropertyAccessExpression || object.Name().Text() != "prototype" || ir.IsWritten(access) || c.isTolerated(access) || c.admitsUndefined(access) {
		return
	}
	if field := typing.Declaration(c.Types.Property(access, "")); field != nil && field.Flags&ast.NodeFlagsAmbient == 0 && (field.Kind == ast.KindParameter || field.Kind == ast.KindPropertyDeclaration && field.Initializer() != nil) {
		c.fail(access, fmt.Sprintf("`%s` is a field of each instance, so the prototype does not have it", access.Name().Text()), "read it from an instance, or make it a method", note(field, "the field is here"))
	}
}

// checkGetter reports a read of a member that has only a setter, and so never has a value.
func (c *checker) checkGetter(access, name *ast.Node) {
	member := c.Types.Property(access, name.Text())
	if member == nil || member.Flags&(ast.SymbolFlagsGetAccessor|ast.SymbolFlagsProperty) != 0 || !c.Types.IsAccessor(member) || c.isTolerated(access) && !ir.IsWritten(access) {
		return
	}
	if write := ast.GetAssignmentTarget(ir.Outermost(access)); (write == nil || !ast.IsAssignmentExpression(write, true)) && !c.admitsUndefined(access) {
		c.fail(access, fmt.Sprintf("`%s` has a setter but no getter, so it reads as undefined", name.Text()), "add a getter", note(member.ValueDeclaration, "the setter is here"))
	}
}

func (c *checker) admitsUndefined(declaration *ast.Node) bool {
	return ast.HasQuestionToken(declaration) || c.Types.IsTypeAssignableTo(c.Types.GetUndefinedType(), c.Types.GetTypeAtLocation(declaration))
}

func (c *checker) fail(node *ast.Node, message, help string, notes ...verdict.Note) {
	notes = slices.DeleteFunc(notes, func(n verdict.Note) bool { return n.Text == "" || n.Span == verdict.SpanOf(node) })
	c.out.Sites = append(c.out.Sites, verdict.Site{Rule: verdict.Init, Node: node, Span: verdict.SpanOf(node), Message: message, Help: help, Notes: notes})
}

func (c *checker) prove(node *ast.Node) {
	c.out.Sites = append(c.out.Sites, verdict.Site{Rule: verdict.Init, Node: node, Span: verdict.SpanOf(node), Proven: true})
}

// note points at a node, or at the name of a declaration. With no node it is empty, and is dropped.
func note(node *ast.Node, format string, args ...any) verdict.Note {
	if node == nil {
		return verdict.Note{}
	}
	if ast.IsDeclaration(node) && node.Name() != nil && !ast.IsExpression(node) {
		node = node.Name()
	}
	return verdict.Note{Span: verdict.SpanOf(node), Text: fmt.Sprintf(format, args...)}
}
