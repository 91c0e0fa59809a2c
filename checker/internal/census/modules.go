package census

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// exports says what unseen code gets by importing the file, or one of its names.
func (c *census) exports(verified bool) {
	whole := c.claim(world.Taken, c.file.AsNode())
	if c.file.Symbol == nil || !ast.IsExternalModule(c.file) {
		// A script's declarations are everybody's.
		whole = always
	}
	for _, symbol := range byName(maps.Values(c.file.AsNode().Locals())) {
		for _, declaration := range symbol.Declarations {
			c.topLevel(declaration, whole, verified)
		}
	}
	if c.file.Symbol == nil {
		return
	}
	for _, export := range byName(slices.Values(c.types.GetExportsOfModule(c.types.GetMergedSymbol(c.file.Symbol)))) {
		c.export(export, whole, verified)
	}
	if assigned := c.file.Symbol.Exports[ast.InternalSymbolNameExportEquals]; assigned != nil {
		c.open(always, c.types.GetTypeOfSymbol(assigned))
		c.take(always, c.types.SkipAlias(assigned))
	}
}

// byName puts a table's symbols in one order. How far a large type is taken apart depends on where it is met first.
func byName(symbols iter.Seq[*ast.Symbol]) []*ast.Symbol {
	return slices.SortedFunc(symbols, func(a, b *ast.Symbol) int { return strings.Compare(a.Name, b.Name) })
}

func (c *census) topLevel(declaration *ast.Node, whole world.Claim, verified bool) {
	symbol := declaration.Symbol()
	if symbol == nil || symbol.Flags&ast.SymbolFlagsValue == 0 || declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	symbol = c.types.GetMergedSymbol(symbol)
	if !verified && whole == always {
		c.open(always, c.types.GetTypeOfSymbol(symbol))
	}
	if whole == always || declaration.Kind == ast.KindModuleDeclaration {
		// The uses of a namespace's members are not followed.
		c.take(always, symbol)
	}
}

func (c *census) export(export *ast.Symbol, whole world.Claim, verified bool) {
	target := c.types.SkipAlias(export)
	if target.Flags&ast.SymbolFlagsValue == 0 {
		return
	}
	named := world.Claim{Status: world.Taken, ID: c.id(c.file.AsNode()), Name: export.Name}
	c.facts.Imply(whole, named)
	declaration := c.Program.DeclarationOf(target)
	switch isOwn := target.ValueDeclaration != nil && ast.GetSourceFileOfNode(target.ValueDeclaration) == c.file; {
	case isOwn && !verified:
		c.open(always, c.types.GetTypeOfSymbol(target))
		c.take(always, target)
	case isOwn && declaration != nil:
		c.facts.Export(c.id(declaration))
		c.take(named, target)
	case isOwn:
		// `export default value` declares nothing that a use could name.
		c.take(always, target)
	case declaration != nil:
		c.facts.Imply(named, c.claim(world.Taken, declaration))
	default:
		c.take(named, target)
	}
}

// take lets unseen code name a value.
func (c *census) take(condition world.Claim, symbol *ast.Symbol) {
	if declaration := typing.Declaration(symbol); declaration != nil && declaration.Kind == ast.KindSourceFile {
		c.facts.Imply(condition, c.claim(world.Taken, declaration))
		return
	}
	if declaration := c.Program.DeclarationOf(symbol); declaration != nil {
		c.facts.Imply(condition, c.claim(world.Taken, declaration))
		condition = c.claim(world.Taken, declaration)
	}
	c.expose(condition, world.Held, c.types.GetTypeOfSymbol(symbol))
	if symbol.Flags&ast.SymbolFlagsValueModule != 0 {
		for _, member := range byName(maps.Values(symbol.Exports)) {
			if member.Flags&ast.SymbolFlagsValue != 0 && member.Flags&ast.SymbolFlagsClassMember == 0 && member != symbol {
				c.take(condition, member)
			}
		}
	}
}

// variable records a use of a variable. Its reference is nil where the use is only implied.
func (c *census) variable(v *ir.Var, reference *ast.Node) {
	declaration := v.Declaration
	if isLocalAmbient(declaration) {
		c.open(always, c.Analysis.Values.Declared(declaration))
	}
	if declaration.Flags&ast.NodeFlagsAmbient != 0 || reference == nil || reference.Parent.Kind == ast.KindExportAssignment {
		return
	}
	if ast.IsClassLike(declaration) && isValueUse(reference) {
		c.facts.Imply(always, c.claim(world.Loose, declaration))
	}
	// An export that only names itself is as good as unused.
	if v.Module && (ast.GetSourceFileOfNode(declaration) != c.file || !declaration.Contains(reference)) {
		c.facts.Use(c.id(declaration), "")
	}
}

// isValueUse reports whether a class is used for more than making, testing and extending instances, and naming static members.
func isValueUse(reference *ast.Node) bool {
	switch parent := reference.Parent; parent.Kind {
	case ast.KindNewExpression:
		return parent.Expression() != reference
	case ast.KindPropertyAccessExpression:
		return parent.Name().Text() == "prototype"
	case ast.KindBinaryExpression:
		return !ast.IsInstanceOfExpression(parent)
	case ast.KindExpressionWithTypeArguments:
		return parent.Parent.Kind != ast.KindHeritageClause
	}
	return true
}

// imports finds the modules that the file uses as objects, whose exports it can then call with no name in sight.
func (c *census) imports() {
	for _, specifier := range c.file.Imports() {
		if module := c.types.ResolveExternalModuleName(specifier); module != nil && ast.IsCallExpression(specifier.Parent) {
			c.take(always, module)
		}
	}
	var names []string
	for name, symbol := range c.file.AsNode().Locals() {
		if symbol.Flags&ast.SymbolFlagsAlias != 0 && isModule(c.types.SkipAlias(symbol)) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node.Kind == ast.KindImportDeclaration || ast.IsPartOfTypeNode(node) || node.Kind == ast.KindTypeQuery {
			return false
		}
		if ast.IsIdentifier(node) && slices.Contains(names, node.Text()) && (node.Parent.Name() != node || node.Parent.Kind == ast.KindShorthandPropertyAssignment || node.Parent.Kind == ast.KindExportSpecifier) {
			c.moduleUse(node, c.types.SkipAlias(c.file.AsNode().Locals()[node.Text()]))
		}
		return node.ForEachChild(visit)
	}
	c.file.AsNode().ForEachChild(visit)
}

func isModule(symbol *ast.Symbol) bool {
	declaration := typing.Declaration(symbol)
	return declaration != nil && declaration.Kind == ast.KindSourceFile && !declaration.AsSourceFile().IsDeclarationFile
}

func (c *census) moduleUse(node *ast.Node, module *ast.Symbol) {
	if parent := node.Parent; parent.Kind != ast.KindPropertyAccessExpression {
		c.take(always, module)
	} else if member := c.types.Property(parent, ""); member != nil && isModule(c.types.SkipAlias(member)) {
		c.moduleUse(parent, c.types.SkipAlias(member))
	}
}
