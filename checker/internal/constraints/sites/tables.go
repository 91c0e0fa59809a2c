package sites

import (
	"math"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// HoldsOnePattern reports whether a read is of a RegExp field that keeps the value of its initializer, and that nothing can stand in for.
func (g *Finder) HoldsOnePattern(read *ir.Instr, symbol *ast.Symbol) bool {
	field := symbol.ValueDeclaration
	if field == nil || field.Kind != ast.KindPropertyDeclaration || field.Initializer() == nil || ast.HasDecorators(field) || ast.HasDecorators(field.Parent) ||
		!g.Types.IsRegExp(g.Types.GetTypeOfSymbol(symbol)) || !g.Effects.IsImmutable(symbol) {
		return false
	}
	if slices.ContainsFunc(g.Effects.AccessesOf(field), func(access *ast.Node) bool { return ast.IsAccessExpression(access) && ir.IsWritten(access) }) {
		return false
	}
	if !ast.IsStatic(field) {
		return ast.HasSyntacticModifier(field, ast.ModifierFlagsPrivate) || ast.IsPrivateIdentifier(field.Name())
	}
	// Through `this` in a method, or through a variable, the class may be a subclass with a field of its own.
	switch class := read.Args[0]; class.Op {
	case ir.Load:
		return class.Var.Declaration == field.Parent
	case ir.This:
		container := ast.GetThisContainer(read.Node, false, false)
		return container.Kind == ast.KindPropertyDeclaration && container.Parent == field.Parent && ast.IsStatic(container)
	}
	return false
}

// Returned is what the `return` statements of a function show of the arrays that it gives.
type Returned struct {
	// Lengths holds those of its literals, if it returns no other object.
	Lengths []int
	// Least is the length that each of them has by its literal or its tuple type.
	Least int
}

// ReturnedBy looks at all that a function returns.
func (g *Finder) ReturnedBy(fn *ir.Func) Returned {
	if fn.Async || fn.Generator {
		return Returned{}
	}
	var lengths []int
	literal := true
	var visit func(result *ast.Node)
	visit = func(result *ast.Node) {
		switch result = ir.Innermost(result); {
		case result.Kind == ast.KindConditionalExpression:
			visit(result.AsConditionalExpression().WhenTrue)
			visit(result.AsConditionalExpression().WhenFalse)
		case result.Kind == ast.KindArrayLiteralExpression && !slices.ContainsFunc(result.Elements(), isSpreadOrHole):
			lengths = append(lengths, len(result.Elements()))
		case result.Kind == ast.KindCallExpression && !slices.Contains(lengths, 0) && g.Types.Traits(g.Types.Of(result)).Shape == typing.Array:
			// A variable's type would not do, since the function may have resized its array.
			lengths, literal = append(lengths, g.Types.Traits(g.Types.Of(result)).MinLength), false
		case result.Kind != ast.KindNullKeyword && (result.Kind != ast.KindIdentifier || result.Text() != "undefined"):
			lengths, literal = append(lengths, 0), false
		}
	}
	ir.Walk(fn.Body, func(in *ir.Instr) {
		switch {
		case in.Op != ir.Return:
		case in.Source != nil:
			visit(in.Source)
		case in.Args[0].Op != ir.Const:
			lengths, literal = append(lengths, 0), false
		}
	})
	switch {
	case lengths == nil:
		return Returned{}
	case literal:
		return Returned{Lengths: lengths}
	}
	return Returned{Least: slices.Min(lengths)}
}

func isSpreadOrHole(element *ast.Node) bool {
	return element.Kind == ast.KindSpreadElement || element.Kind == ast.KindOmittedExpression
}

// UsesOfTable returns every use of a module's constant, if the program holds them all.
func (g *Finder) UsesOfTable(v *ir.Var) (uses []*ast.Node, complete bool) {
	if !v.Usage().Exported {
		return v.Usage().References, true
	}
	if file := v.Declaration.Parent.Parent.Parent; file.Kind != ast.KindSourceFile || !ast.IsExternalModule(file.AsSourceFile()) {
		return nil, false
	}
	return g.Effects.References(v)
}

// KeepsKeys reports whether no use of an object literal can add a key to it or remove one. They may replace its values.
func (g *Finder) KeepsKeys(literal *ast.Node, names []string, uses []*ast.Node) bool {
	if literal.Kind != ast.KindObjectLiteralExpression || names == nil {
		return false
	}
	written, called := false, false
	for _, use := range uses {
		switch parent := use.Parent; {
		case ast.IsAccessExpression(parent) && parent.Expression() == use:
			user := ir.Outermost(parent).Parent
			writes, calls := ir.IsWritten(parent), isInvoked(ir.Outermost(parent))
			if user.Kind == ast.KindDeleteExpression || (writes || calls) && !g.namesOneOf(parent, names) {
				return false
			}
			written, called = written || writes, called || calls
		case parent.Kind == ast.KindCallExpression && len(parent.Arguments()) == 1 && (g.isLibraryCall(parent, "keys") || g.isLibraryCall(parent, "values") || g.isLibraryCall(parent, "entries")):
		case parent.Kind == ast.KindForInStatement, parent.Kind == ast.KindSpreadAssignment:
		case parent.Kind != ast.KindBinaryExpression || parent.AsBinaryExpression().OperatorToken.Kind != ast.KindInKeyword || parent.AsBinaryExpression().Right != use:
			return false
		}
	}
	// Any function but an arrow gets the object as `this`.
	return !called || !written && !slices.ContainsFunc(literal.Properties(), func(member *ast.Node) bool {
		return member.Kind != ast.KindPropertyAssignment || member.Initializer().Kind != ast.KindArrowFunction
	})
}

func isInvoked(node *ast.Node) bool {
	user := node.Parent
	return user.Kind == ast.KindCallExpression && user.Expression() == node || user.Kind == ast.KindTaggedTemplateExpression || user.Kind == ast.KindDecorator
}

// namesOneOf reports whether the key of an access is among some names, going by its type.
func (g *Finder) namesOneOf(access *ast.Node, names []string) bool {
	if access.Kind == ast.KindPropertyAccessExpression {
		return slices.Contains(names, access.Name().Text())
	}
	// A cast may be one that passes though it is false.
	key := g.Types.Traits(g.Types.Of(ir.Innermost(ir.KeyOf(access))))
	return key.Kinds == scalar.String && key.Literals != nil && !slices.ContainsFunc(key.Literals, func(name any) bool { return !slices.Contains(names, ir.KeyName(name)) })
}

// TableRange returns the range of a module's typed array that is made from integer literals and is only ever read, or nil.
func (g *Finder) TableRange(v *ir.Var) *typing.Range {
	made, limits := ir.Innermost(v.Initializer()), g.Types.Traits(g.Types.Declared(v.Declaration)).Elements
	if limits == nil || !ast.IsCallOrNewExpression(made) || len(made.Arguments()) != 1 || made.Arguments()[0].Kind != ast.KindArrayLiteralExpression {
		return nil
	}
	if contract := g.Effects.ContractAt(made); contract == nil || contract.Model != "newTyped" && contract.Model != "from" {
		return nil
	}
	if uses, complete := g.UsesOfTable(v); !complete || slices.ContainsFunc(uses, g.mayChangeTable) {
		return nil
	}
	limits = g.Types.Traits(g.Types.Of(made)).Elements
	var found *typing.Range
	for _, element := range made.Arguments()[0].Elements() {
		n, constant := typing.Literal(g.Types.Of(element)).(float64)
		if limits == nil || !constant || !ast.IsPrimitiveLiteralValue(element, false) || n != math.Floor(n) || n < float64(limits.Low) || n > float64(limits.High) {
			return nil
		}
		if found == nil {
			found = &typing.Range{Low: int64(n), High: int64(n)}
		}
		found.Low, found.High = min(found.Low, int64(n)), max(found.High, int64(n))
	}
	return found
}

func (g *Finder) mayChangeTable(reference *ast.Node) bool {
	switch parent := reference.Parent; parent.Kind {
	case ast.KindElementAccessExpression:
		return parent.Expression() != reference || ir.IsWritten(parent) || !g.Types.Kinds(g.Types.Of(ir.KeyOf(parent))).Within(scalar.Number)
	case ast.KindPropertyAccessExpression:
		return parent.Name().Text() != "length"
	}
	return reference.Parent.Kind != ast.KindForOfStatement
}
