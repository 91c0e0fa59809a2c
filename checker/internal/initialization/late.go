package initialization

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkLateField checks a field that construction leaves unassigned: each way into the class must assign it before reading it.
func (c *checker) checkLateField(class, field *ast.Node, reported map[*ast.Node]bool) {
	k := c.newConstruction(class, class, pending{field}, reported)
	k.finished, k.tooLarge = true, func(site *ast.Node) { k.read(site, field) }
	k.construct()
	k.now = pending{field}
	for _, member := range class.Members() {
		if ast.IsMethodOrAccessor(member) && member.Body() != nil && !ast.IsStatic(member) && !c.isOnlyCalled(member) {
			k.escape(value{{function: member, object: k.self[0].object}})
		}
	}
	position := func(t *task) int { return t.function.Pos() }
	slices.SortStableFunc(k.tasks, func(a, b *task) int { return position(a) - position(b) })
	k.runTasks(func(*task) bool { return true })
	named := slices.DeleteFunc(slices.Clone(c.Program.Index(c.file).Accesses[c.spelling(field)]), func(access *ast.Node) bool { return !c.mayReach(access, field) })
	for _, access := range slices.Concat(named, c.readsByKey(field), c.listings(field)) {
		if !reported[field] && c.readsEarly(access, field) {
			reported[field] = true
			c.fail(access, fmt.Sprintf("the field `%s` may be read before it is assigned", label(field)),
				"assign it in the constructor, or declare it optional and test it", note(field, "no constructor assigns it"))
		}
	}
	if !reported[field] && (c.isExported(field) || c.isHandedOut(field)) {
		reported[field] = true
		c.fail(field.Name(), fmt.Sprintf("no constructor assigns the field `%s`, which other modules may read", label(field)),
			"assign it in the constructor, or declare it optional; if it exists only for its type, write `declare` before it")
	}
}

// listings returns the file's calls of `Object.values` and `Object.entries` that may take a field's value for its type.
func (c *checker) listings(field *ast.Node) (calls []*ast.Node) {
	index := c.Program.Index(c.file)
	for _, access := range slices.Concat(index.Accesses["values"], index.Accesses["entries"]) {
		if !ast.IsCallExpressionTarget(access, false, false) || len(access.Parent.Arguments()) != 1 || c.Types.GetResolvedSignature(access.Parent).Target() == nil {
			continue
		}
		if c.mayBeHolder(c.Types.Of(access.Parent.Arguments()[0]), field) {
			calls = append(calls, access.Parent)
		}
	}
	return calls
}

// mayReach reports whether an access from outside its object may be of a field, under whichever type.
func (c *checker) mayReach(access, field *ast.Node) bool {
	object := ir.ObjectOf(access)
	if access.Kind == ast.KindBindingElement && access.Parent.Parent.Kind == ast.KindVariableDeclaration {
		object = access.Parent.Parent.Initializer()
	}
	if object != nil && isOnThisOf(object, field) && !ast.IsStatic(field) {
		return false
	}
	symbol := c.Types.Property(access, c.spelling(field))
	if symbol == nil || slices.Contains(symbol.Declarations, field) {
		return symbol != nil
	}
	holder := c.Types.GetDeclaredTypeOfSymbol(field.Parent.Symbol())
	if ast.IsStatic(field) {
		holder = c.Types.GetTypeOfSymbol(field.Parent.Symbol())
	}
	// The type of a literal stands for that literal alone.
	declaration, subject := typing.Declaration(symbol), c.Types.Subject(access)
	return declaration != nil && !c.Types.IsLibrary(declaration) && !ast.IsObjectLiteralElement(declaration) && !ir.IsPrivate(field) && !typing.IsTop(subject) &&
		!typing.AcceptsUndefined(c.Types.GetTypeOfSymbol(symbol)) && (slices.Contains(c.Specs.Overridden(field), declaration) || c.Types.IsTypeAssignableTo(holder, c.Types.Constraint(subject)))
}

// isOnThisOf reports whether an expression is `this` in the class that declares a field.
func isOnThisOf(object, field *ast.Node) bool {
	object = ir.Innermost(object)
	return object.Kind == ast.KindThisKeyword && ast.GetThisContainer(object, false, false).Parent == field.Parent
}

// readsEarly reports whether `other.field` is a read that no write or test of the same text comes before, in its function.
func (c *checker) readsEarly(access, field *ast.Node) (early bool) {
	if !ast.IsAccessExpression(access) {
		return access.Kind != ast.KindBindingElement || access.Initializer() == nil
	}
	text := func(node *ast.Node) string { return c.file.Text()[verdict.SpanOf(node).Start:node.End()] }
	w := c.newWalker(pending{field}, hooks{
		early: func(in *ir.Instr, _ *ast.Node) { early = early || in.Node == access },
		slot: func(in *ir.Instr) *ast.Node {
			if in.Node != nil && ast.IsAccessExpression(in.Node) && text(in.Node) == text(access) {
				return field
			}
			return nil
		},
	})
	w.followsNone = true
	w.invoke(&task{referent: referent{function: ir.Container(access)}}, nil, true)
	return early
}
