package frontend

import (
	"path"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// IsComponent reports whether a path names a file of a framework's own, whose scripts rsc does not read.
func IsComponent(name string) bool {
	return slices.Contains([]string{".vue", ".svelte", ".astro"}, path.Ext(name))
}

// blamesComponent reports whether an error is on the import of a component, or on a name that it gives.
// The framework's own checker reads the component. rsc sees at best a `declare module "*.vue"`, which fits none.
func (t *Types) blamesComponent(file *ast.SourceFile, diagnostic *ast.Diagnostic) bool {
	node := nodeAt(file, diagnostic.Pos(), diagnostic.End())
	specifier := specifierAround(node)
	if specifier == nil && ast.IsIdentifier(node) {
		if symbol := t.GetSymbolAtLocation(node); symbol != nil && len(symbol.Declarations) > 0 {
			specifier = specifierAround(symbol.Declarations[0])
		}
	}
	return specifier != nil && slices.Contains(file.Imports(), specifier) && IsComponent(specifier.Text()) &&
		!t.program.GetResolvedModuleFromModuleSpecifier(file, specifier).IsResolved()
}

// specifierAround returns the module's name in the import or export that a node is part of, or nil.
func specifierAround(node *ast.Node) *ast.Node {
	if ast.IsStringLiteral(node) {
		return node
	}
	for ; node != nil; node = node.Parent {
		if ast.IsImportDeclaration(node) || ast.IsExportDeclaration(node) {
			return node.ModuleSpecifier()
		}
	}
	return nil
}

// nodeAt returns the smallest node that covers a range.
func nodeAt(file *ast.SourceFile, start, end int) *ast.Node {
	found := file.AsNode()
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		covers := node.Pos() <= start && end <= node.End()
		if covers {
			found = node
			node.ForEachChild(visit)
		}
		return covers
	}
	found.ForEachChild(visit)
	return found
}
