package symbols

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Table resolves the names of one program. It remembers its answers, and is not safe for concurrent use.
type Table struct {
	program *compiler.Program
	types   *checker.Checker

	references map[*ast.Node]*ast.Symbol
	ancestors  map[*ast.Symbol][]*ast.Symbol
	// assigned holds the identifiers that each file writes, by name.
	assigned map[*ast.SourceFile]map[string][]*ast.Node
}

// New returns a table. The caller holds the type checker for as long as it uses it.
func New(program *compiler.Program, types *checker.Checker) *Table {
	return &Table{
		program: program, types: types,
		references: map[*ast.Node]*ast.Symbol{},
		ancestors:  map[*ast.Symbol][]*ast.Symbol{},
		assigned:   map[*ast.SourceFile]map[string][]*ast.Node{},
	}
}

// IsLibrary reports whether a file is one of TypeScript's lib files.
func (s *Table) IsLibrary(file *ast.SourceFile) bool {
	return file.IsDeclarationFile && s.program.IsSourceFileDefaultLibrary(file.Path())
}

// DeclaredByLibrary reports whether a symbol is first declared in one of TypeScript's lib files.
func (s *Table) DeclaredByLibrary(symbol *ast.Symbol) bool {
	return len(symbol.Declarations) > 0 && s.IsLibrary(ast.GetSourceFileOfNode(symbol.Declarations[0]))
}

// Referenced returns the symbol that a TypeScript reference names, or nil.
func (s *Table) Referenced(reference *ast.Node) *ast.Symbol {
	symbol, ok := s.references[reference]
	if !ok {
		if name := ReferenceName(reference); name != nil && name.Kind == ast.KindIdentifier && reference.Kind == ast.KindTypeReference {
			symbol = s.Lookup(name.Text(), ast.SymbolFlagsType, name)
		} else if name != nil {
			symbol = s.Target(s.types.GetSymbolAtLocation(name))
		}
		s.references[reference] = symbol
	}
	return symbol
}

// Target follows imports and exports.
func (s *Table) Target(symbol *ast.Symbol) *ast.Symbol {
	if symbol == nil {
		return nil
	}
	if symbol = s.types.SkipAlias(s.types.GetExportSymbolOfSymbol(symbol)); s.types.IsUnknownSymbol(symbol) {
		return nil
	}
	return s.types.GetMergedSymbol(symbol)
}

// Lookup returns what a name means at a node, through any imports, or nil.
func (s *Table) Lookup(name string, meaning ast.SymbolFlags, at *ast.Node) *ast.Symbol {
	if at == nil {
		return nil
	}
	if symbol := s.Target(s.types.ResolveName(name, at, meaning, false)); symbol != nil && symbol.Flags&meaning != 0 {
		return symbol
	}
	return nil
}

// LookupPath is Lookup for a dotted name, whose other parts are namespaces or classes.
func (s *Table) LookupPath(path []string, meaning ast.SymbolFlags, at *ast.Node) *ast.Symbol {
	last := len(path) - 1
	if last == 0 {
		return s.Lookup(path[0], meaning, at)
	}
	container := s.LookupPath(path[:last], ast.SymbolFlagsNamespace|ast.SymbolFlagsClass, at)
	if container == nil {
		return nil
	}
	if container.Flags&ast.SymbolFlagsModule != 0 {
		return s.Target(s.types.TryGetMemberInModuleExports(path[last], container))
	}
	return s.Target(container.Exports[path[last]])
}

// InstanceType returns the TypeScript type that a Named stands for, in terms of its own type parameters.
func (s *Table) InstanceType(symbol *ast.Symbol) *checker.Type {
	switch {
	case symbol == nil:
		return nil
	case symbol.Flags&ast.SymbolFlagsTypeLiteral != 0:
		return s.types.GetTypeFromTypeNode(symbol.Declarations[0])
	}
	return s.types.GetDeclaredTypeOfSymbol(symbol)
}

// IsReassigned reports whether a variable or parameter may hold different values over its life.
func (s *Table) IsReassigned(symbol *ast.Symbol) bool {
	root, file := ast.GetRootDeclaration(symbol.ValueDeclaration), ast.GetSourceFileOfNode(symbol.ValueDeclaration)
	if root.Kind == ast.KindVariableDeclaration {
		if ast.IsVarConstLike(root) {
			return false
		}
		// A `var` starts as undefined. One that is ambient, global or a namespace's member may be written under another name or in another file.
		isMember := root.Parent.Parent.Parent.Kind == ast.KindModuleBlock && ast.GetCombinedModifierFlags(root)&ast.ModifierFlagsExport != 0
		isGlobal := root.Parent.Parent.Parent == file.AsNode() && !ast.IsExternalModule(file)
		if !ast.IsVarLet(root) || root.Flags&ast.NodeFlagsAmbient != 0 || isMember || isGlobal {
			return true
		}
	} else if slices.ContainsFunc(symbol.Declarations, func(other *ast.Node) bool { return ast.GetRootDeclaration(other).Kind == ast.KindVariableDeclaration }) {
		return true // a `var` declares the parameter again
	}
	if s.assigned[file] == nil {
		targets := map[string][]*ast.Node{}
		var visit func(*ast.Node) bool
		visit = func(node *ast.Node) bool {
			if node.Kind == ast.KindIdentifier && ir.IsWritten(node) {
				targets[node.Text()] = append(targets[node.Text()], node)
			}
			return node.ForEachChild(visit)
		}
		visit(file.AsNode())
		s.assigned[file] = targets
	}
	return slices.ContainsFunc(s.assigned[file][symbol.Name], func(use *ast.Node) bool {
		return s.Lookup(symbol.Name, ast.SymbolFlagsValue, use) == symbol
	})
}

// Ancestors returns the classes and interfaces that one extends or implements, directly or not, nearest first.
func (s *Table) Ancestors(symbol *ast.Symbol) []*ast.Symbol {
	if known, ok := s.ancestors[symbol]; ok {
		return known
	}
	all := []*ast.Symbol{symbol}
	var add func(t *checker.Type)
	add = func(t *checker.Type) {
		if t.IsIntersection() {
			for _, part := range t.Types() {
				add(part)
			}
		} else if t.Symbol() != nil && !slices.Contains(all, t.Symbol()) {
			all = append(all, t.Symbol())
		}
	}
	for i := 0; i < len(all); i++ {
		if all[i].Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 {
			continue
		}
		for _, base := range s.types.GetBaseTypes(s.InstanceType(all[i])) {
			add(base)
		}
		for _, declaration := range all[i].Declarations {
			if ast.IsClassLike(declaration) {
				for _, implemented := range ast.GetImplementsTypeNodes(declaration) {
					add(s.types.GetTypeFromTypeNode(implemented))
				}
			}
		}
	}
	s.ancestors[symbol] = slices.Clip(all[1:])
	return s.ancestors[symbol]
}
