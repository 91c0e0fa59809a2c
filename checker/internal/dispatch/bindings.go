package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"
)

// addBindings notes each `export let` of a module that the file uses as an object. Under any other type, it acts as a getter.
func (s *Survey) addBindings(program *compiler.Program) {
	for _, specifier := range s.file.Imports() {
		if !ast.IsImportDeclaration(specifier.Parent) || specifier.Parent.ImportClause() == nil {
			continue
		}
		namespace, module := specifier.Parent.ImportClause().AsImportClause().NamedBindings, program.GetResolvedModuleFromModuleSpecifier(s.file, specifier)
		if namespace == nil || namespace.Kind != ast.KindNamespaceImport || !module.IsResolved() {
			continue
		}
		names := variablesOf(program.GetSourceFileForResolvedModule(module.ResolvedFileName))
		if len(names) == 0 {
			continue
		}
		if use := objectUse(s.file, namespace.Name()); use != nil {
			for _, name := range names {
				s.add(&definition{name: name, uses: reading, target: use, at: use})
			}
		}
	}
}

// variablesOf returns the names under which a module exports what it may assign again.
func variablesOf(file *ast.SourceFile) (names []string) {
	if file == nil || file.Symbol == nil || file.IsDeclarationFile {
		return nil
	}
	for name, symbol := range file.Symbol.Exports {
		if len(symbol.Declarations) > 0 && ast.IsExportSpecifier(symbol.Declarations[0]) {
			symbol = file.AsNode().Locals()[symbol.Declarations[0].PropertyNameOrName().Text()]
		}
		if symbol != nil && symbol.Flags&ast.SymbolFlagsVariable != 0 && symbol.ValueDeclaration != nil && !ast.IsVarConst(ast.GetRootDeclaration(symbol.ValueDeclaration)) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// objectUse returns a use of a namespace import that names none of its members, or nil.
func objectUse(file *ast.SourceFile, name *ast.Node) (use *ast.Node) {
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node != name && isNamed(node, name.Text()) && ast.IsExpressionNode(node) && !ast.IsAccessExpression(node.Parent) {
			use = node
		}
		return use != nil || node.ForEachChild(visit)
	}
	file.AsNode().ForEachChild(visit)
	return use
}
