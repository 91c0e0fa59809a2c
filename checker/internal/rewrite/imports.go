package rewrite

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/substitute"
	"github.com/rsc-verify/rsc/prelude"
)

// A compiler elides an import whose names are used only as types, and so never runs its module.
// Rewriting must not change which imports those are.

// importReads returns the identifiers that read an imported value, by the statement that imports it.
func (r *rewriter) importReads() map[*ast.Node][]*ast.Node {
	if r.reads != nil {
		return r.reads
	}
	r.reads = map[*ast.Node][]*ast.Node{}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if !ast.IsIdentifier(node) {
			return node.ForEachChild(visit)
		}
		if alias := r.File.Locals[node.Text()]; alias != nil && alias.Flags&ast.SymbolFlagsAlias != 0 && (substitute.IsRead(node) || isExported(node)) &&
			r.Types.ResolveName(node.Text(), node, ast.SymbolFlagsValue|ast.SymbolFlagsAlias, false) == alias {
			statement := importOf(alias)
			r.reads[statement] = append(r.reads[statement], node)
		}
		return false
	}
	visit(r.File.AsNode())
	return r.reads
}

// isExported reports whether an identifier is the local name in `export { a as b }`.
func isExported(identifier *ast.Node) bool {
	specifier := identifier.Parent
	return specifier.Kind == ast.KindExportSpecifier && specifier.PropertyNameOrName() == identifier &&
		!ast.IsTypeOnlyImportOrExportDeclaration(specifier) && specifier.Parent.Parent.ModuleSpecifier() == nil
}

func importOf(alias *ast.Symbol) *ast.Node {
	return ast.FindAncestor(alias.Declarations[0], func(node *ast.Node) bool { return ast.IsSourceFile(node.Parent) })
}

// isLoaded reports whether a name's import is one that the compiler keeps.
func (r *rewriter) isLoaded(alias *ast.Symbol) bool {
	return r.Types.GetTypeOnlyAliasDeclaration(alias) == nil && len(r.importReads()[importOf(alias)]) > 0
}

// settleImports erases the prelude's import once nothing that runs needs it. It returns a statement that keeps
// any other whose every use was erased: the compiler counts the names in it, and then removes it.
func (r *rewriter) settleImports() string {
	var names []string
	for _, statement := range r.File.Statements.Nodes {
		isPrelude := ast.IsImportDeclaration(statement) && ast.IsStringLiteral(statement.ModuleSpecifier()) &&
			slices.Contains([]string{prelude.Module, prelude.Package}, statement.ModuleSpecifier().Text())
		if !isPrelude && len(r.Verdict.Erasable) == 0 {
			continue
		}
		switch reads := r.importReads()[statement]; {
		case slices.ContainsFunc(reads, func(read *ast.Node) bool { return !r.isRemoved(read) }):
		case isPrelude:
			r.keepForTypes(statement)
		case len(reads) > 0:
			names = append(names, reads[0].Text())
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "\nfalse && [" + strings.Join(names, ", ") + "];"
}

// keepForTypes makes an import load nothing. Its names stay, since a bundler may write declarations from the erased code.
func (r *rewriter) keepForTypes(statement *ast.Node) {
	from := " from " + r.source(statement.ModuleSpecifier()) + ";"
	var names []string
	switch clause := statement.ImportClause(); {
	case clause == nil || clause.AsImportClause().NamedBindings == nil:
	case clause.IsTypeOnly():
		return
	case clause.AsImportClause().NamedBindings.Name() != nil: // import * as name
		r.replaceNode(statement, "import type * as "+clause.AsImportClause().NamedBindings.Name().Text()+from)
		return
	default:
		for _, specifier := range clause.AsImportClause().NamedBindings.Elements() {
			name := specifier.Name().Text()
			if imported := specifier.PropertyName(); imported != nil {
				name = r.source(imported) + " as " + name
			}
			names = append(names, name)
		}
	}
	r.replaceNode(statement, "import type {"+strings.Join(names, ", ")+"}"+from)
}
