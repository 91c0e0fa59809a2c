package survey

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// A module or a namespace is an object too, and its `export let` changes with no write to that object. So where the
// object is a value, and may take any type that it fits, the variable acts as a getter.

// addBindings notes the variables of each module that the file uses as an object.
func (s *Survey) addBindings(program *compiler.Program) {
	for _, specifier := range s.file.Imports() {
		var namespace *ast.Node
		switch parent := specifier.Parent; {
		case ast.IsImportDeclaration(parent) && parent.ImportClause() != nil:
			if namespace = parent.ImportClause().AsImportClause().NamedBindings; namespace == nil || namespace.Kind != ast.KindNamespaceImport {
				continue
			}
		case ast.IsExportDeclaration(parent) && parent.AsExportDeclaration().ExportClause != nil:
			if parent.AsExportDeclaration().ExportClause.Name() == nil {
				continue
			}
		case !ast.IsImportCall(parent) && !ast.IsExternalModuleReference(parent):
			continue
		}
		names := variablesOf(program, moduleAt(program, specifier), map[*ast.SourceFile][]string{})
		at := specifier
		if len(names) > 0 && namespace != nil {
			at = objectUse(s.file, namespace.Name())
		}
		s.addVariables(names, specifier, at)
	}
}

// addNamespace notes the variables of a namespace that is used as an object, or that other files could so use.
// Its functions and classes can be replaced as methods can.
func (s *Survey) addNamespace(namespace *ast.Node) {
	if namespace.Symbol() == nil || !ast.IsIdentifier(namespace.Name()) || namespace.Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	var names []string
	for name, symbol := range namespace.Symbol().Exports {
		if isMutable(symbol) {
			names = append(names, name)
		} else if symbol.Flags&(ast.SymbolFlagsFunction|ast.SymbolFlagsClass) != 0 {
			s.methods[name] = true
		}
	}
	at := namespace.Name()
	if len(names) > 0 && ast.IsExternalModule(s.file) && !ast.HasSyntacticModifier(namespace, ast.ModifierFlagsExport) {
		at = objectUse(s.file, at)
	}
	s.addVariables(names, namespace.Name(), at)
}

// addVariables adds nothing if there is no use to point at.
func (s *Survey) addVariables(names []string, target, at *ast.Node) {
	if at != nil {
		for _, name := range slices.Sorted(slices.Values(names)) {
			s.add(&Definition{Name: name, Uses: Reading, Target: target, At: at, IsBinding: true})
		}
	}
}

// moduleAt returns the source file that a specifier leads to, or nil.
func moduleAt(program *compiler.Program, specifier *ast.Node) *ast.SourceFile {
	module := program.GetResolvedModuleFromModuleSpecifier(ast.GetSourceFileOfNode(specifier), specifier)
	if !module.IsResolved() {
		return nil
	}
	return program.GetSourceFileForResolvedModule(module.ResolvedFileName)
}

// variablesOf returns the names under which a module exports what may be assigned again, its own or another's.
func variablesOf(program *compiler.Program, file *ast.SourceFile, known map[*ast.SourceFile][]string) []string {
	names, isKnown := known[file]
	if isKnown || file == nil || file.Symbol == nil || file.IsDeclarationFile {
		return names
	}
	known[file] = nil
	behind := func(declaration *ast.Node) []string {
		return variablesOf(program, moduleAt(program, declaration.ModuleSpecifier()), known)
	}
	var isVariable func(*ast.Symbol) bool
	isVariable = func(symbol *ast.Symbol) bool {
		if symbol == nil || len(symbol.Declarations) == 0 || symbol.Declarations[0].Kind != ast.KindImportSpecifier && !ast.IsExportSpecifier(symbol.Declarations[0]) {
			return isMutable(symbol)
		}
		name := symbol.Declarations[0].PropertyNameOrName().Text()
		statement := ast.FindAncestor(symbol.Declarations[0], func(node *ast.Node) bool { return ast.IsImportDeclaration(node) || ast.IsExportDeclaration(node) })
		if statement == nil || statement.ModuleSpecifier() == nil {
			local := file.AsNode().Locals()[name]
			return local != symbol && isVariable(local)
		}
		return slices.Contains(behind(statement), name)
	}
	for name, symbol := range file.Symbol.Exports {
		if name == ast.InternalSymbolNameExportStar {
			for _, declaration := range symbol.Declarations {
				names = append(names, behind(declaration)...)
			}
		} else if isVariable(symbol) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	known[file] = slices.Compact(names)
	return known[file]
}

func isMutable(symbol *ast.Symbol) bool {
	if symbol != nil && symbol.ExportSymbol != nil {
		symbol = symbol.ExportSymbol
	}
	return symbol != nil && symbol.Flags&ast.SymbolFlagsVariable != 0 && symbol.ValueDeclaration != nil && !ast.IsVarConst(ast.GetRootDeclaration(symbol.ValueDeclaration))
}

// objectUse returns a use of a namespace that names none of its members, or nil.
func objectUse(file *ast.SourceFile, name *ast.Node) (found *ast.Node) {
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node != name && ir.IsNamed(node, name.Text()) && (ast.IsExpressionNode(node) && !ast.IsAccessExpression(node.Parent) || ir.IsExported(node)) {
			found = node
		}
		return found != nil || node.ForEachChild(visit)
	}
	file.AsNode().ForEachChild(visit)
	return found
}
