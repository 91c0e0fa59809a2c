package spec

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/prelude"
)

// Resolver reads the annotations of one program with one type checker. It remembers its answers,
// which callers must not change. It is not safe for concurrent use.
type Resolver struct {
	program *compiler.Program
	types   *checker.Checker

	scanned, annotated bool
	prelude            map[string]*definition

	modules        map[*ast.SourceFile]*module
	assigned       map[*ast.SourceFile]map[string][]*ast.Node
	forms          map[*ast.Node]*syntax.Form
	references     map[*ast.Node]*ast.Symbol
	definitions    map[any]*definition
	measures       map[*directive]*rtype.Measure
	typeParameters map[*ast.Node]*rtype.Type
	nodes          map[*ast.Node]*rtype.Type
	declared       map[*ast.Node]*rtype.Type
	signatures     map[*ast.Node]*rtype.Signature
	checkedTypes   map[*checker.Type]*rtype.Type
	invariants     map[*ast.Symbol][]rtype.Invariant
	relations      map[*ast.Node][]rtype.Invariant
	refinedFields  map[*ast.Symbol][]*ast.Node
	ancestors      map[*ast.Symbol][]*ast.Symbol
	overridden     map[*ast.Node][]*ast.Node
	reached        [2]map[*ast.Symbol]bool
	recursive      map[*ast.Node]bool
	opening        map[*ast.Symbol]bool
	views          map[viewKey]*rtype.Type
	variances      map[varianceKey]Flow
	instances      map[*ast.Node]*Instance
	parses         map[*ast.Node]*Parse
	honours        map[[2]*ast.Symbol]bool
	// deepTypes counts those that FromType has unfolded past maxTypeDepth, for one type.
	deepTypes int
	// faults holds what is wrong with the annotations of each node that has been read.
	faults map[*ast.Node][]*fault
}

// NewResolver returns a resolver. The caller holds the type checker for as long as it uses it.
func NewResolver(program *compiler.Program, types *checker.Checker) *Resolver {
	return &Resolver{
		program: program, types: types,
		modules:        map[*ast.SourceFile]*module{},
		assigned:       map[*ast.SourceFile]map[string][]*ast.Node{},
		forms:          map[*ast.Node]*syntax.Form{},
		references:     map[*ast.Node]*ast.Symbol{},
		definitions:    map[any]*definition{},
		measures:       map[*directive]*rtype.Measure{},
		typeParameters: map[*ast.Node]*rtype.Type{},
		nodes:          map[*ast.Node]*rtype.Type{},
		declared:       map[*ast.Node]*rtype.Type{},
		signatures:     map[*ast.Node]*rtype.Signature{},
		checkedTypes:   map[*checker.Type]*rtype.Type{},
		invariants:     map[*ast.Symbol][]rtype.Invariant{},
		relations:      map[*ast.Node][]rtype.Invariant{},
		refinedFields:  map[*ast.Symbol][]*ast.Node{},
		ancestors:      map[*ast.Symbol][]*ast.Symbol{},
		overridden:     map[*ast.Node][]*ast.Node{},
		reached:        [2]map[*ast.Symbol]bool{{}, {}},
		recursive:      map[*ast.Node]bool{},
		opening:        map[*ast.Symbol]bool{},
		views:          map[viewKey]*rtype.Type{},
		variances:      map[varianceKey]Flow{},
		instances:      map[*ast.Node]*Instance{},
		parses:         map[*ast.Node]*Parse{},
		honours:        map[[2]*ast.Symbol]bool{},
		faults:         map[*ast.Node][]*fault{},
	}
}

// Any reports whether the program has an annotation in a comment, or imports the prelude.
func (r *Resolver) Any() bool {
	if !r.scanned {
		r.scanned = true
		r.annotated = slices.ContainsFunc(r.program.SourceFiles(), func(file *ast.SourceFile) bool {
			if r.isLibrary(file) || prelude.Is(file.Text()) {
				return false
			}
			return len(r.module(file).directives) > 0 ||
				slices.ContainsFunc(file.Imports(), func(name *ast.Node) bool { return strings.Contains(name.Text(), prelude.Module) })
		})
	}
	return r.annotated
}

// PreludeFunction returns "assert" or "assume" for the declaration of either, and otherwise "".
func (r *Resolver) PreludeFunction(declaration *ast.Node) string {
	if declaration == nil || declaration.Kind != ast.KindFunctionDeclaration || declaration.Name() == nil {
		return ""
	}
	if name := declaration.Name().Text(); (name == "assert" || name == "assume") && prelude.Is(ast.GetSourceFileOfNode(declaration).Text()) {
		return name
	}
	return ""
}

func (r *Resolver) isLibrary(file *ast.SourceFile) bool {
	return file.IsDeclarationFile && r.program.IsSourceFileDefaultLibrary(file.Path())
}

func (r *Resolver) declaredByLibrary(symbol *ast.Symbol) bool {
	return len(symbol.Declarations) > 0 && r.isLibrary(ast.GetSourceFileOfNode(symbol.Declarations[0]))
}

func (r *Resolver) module(file *ast.SourceFile) *module {
	m := r.modules[file]
	if m == nil {
		if m = unannotated; !r.isLibrary(file) {
			m = readModule(file)
		}
		r.modules[file] = m
	}
	return m
}

// about returns the comment annotations on a declaration.
func (r *Resolver) about(declaration *ast.Node) []*directive {
	if !r.Any() {
		return nil
	}
	return r.module(ast.GetSourceFileOfNode(declaration)).about[declaration]
}

// imported looks for a comment's definition in the modules that file imports.
func (r *Resolver) imported(file *ast.SourceFile, find func(*module) *directive) *directive {
	if file == preludeFile() {
		return nil
	}
	for _, name := range file.Imports() {
		if symbol := r.types.GetSymbolAtLocation(name); symbol != nil && symbol.ValueDeclaration != nil {
			if d := find(r.module(ast.GetSourceFileOfNode(symbol.ValueDeclaration))); d != nil {
				return d
			}
		}
	}
	return nil
}

// referenced returns the symbol that a TypeScript reference names, or nil.
func (r *Resolver) referenced(reference *ast.Node) *ast.Symbol {
	symbol, ok := r.references[reference]
	if !ok {
		if name := referenceName(reference); name != nil && name.Kind == ast.KindIdentifier && reference.Kind == ast.KindTypeReference {
			symbol = r.lookup(name.Text(), ast.SymbolFlagsType, name)
		} else if name != nil {
			symbol = r.target(r.types.GetSymbolAtLocation(name))
		}
		r.references[reference] = symbol
	}
	return symbol
}

// target follows imports and exports.
func (r *Resolver) target(symbol *ast.Symbol) *ast.Symbol {
	if symbol == nil {
		return nil
	}
	if symbol = r.types.SkipAlias(r.types.GetExportSymbolOfSymbol(symbol)); r.types.IsUnknownSymbol(symbol) {
		return nil
	}
	return r.types.GetMergedSymbol(symbol)
}

func (r *Resolver) lookup(name string, meaning ast.SymbolFlags, at *ast.Node) *ast.Symbol {
	if at == nil {
		return nil
	}
	if symbol := r.target(r.types.ResolveName(name, at, meaning, false)); symbol != nil && symbol.Flags&meaning != 0 {
		return symbol
	}
	return nil
}

func (r *Resolver) lookupPath(path []string, meaning ast.SymbolFlags, at *ast.Node) *ast.Symbol {
	last := len(path) - 1
	if last == 0 {
		return r.lookup(path[0], meaning, at)
	}
	container := r.lookupPath(path[:last], ast.SymbolFlagsNamespace|ast.SymbolFlagsClass, at)
	if container == nil {
		return nil
	}
	if container.Flags&ast.SymbolFlagsModule != 0 {
		return r.target(r.types.TryGetMemberInModuleExports(path[last], container))
	}
	return r.target(container.Exports[path[last]])
}

// visible lists the program's own names in a scope, for suggestions.
func (r *Resolver) visible(s *scope, meaning ast.SymbolFlags) (names []string) {
	if s.at != nil {
		for _, symbol := range r.types.GetSymbolsInScope(s.at, meaning|ast.SymbolFlagsAlias) {
			if !r.declaredByLibrary(symbol) {
				names = append(names, symbol.Name)
			}
		}
	}
	for ; s != nil; s = s.parent {
		names = append(names, s.name)
	}
	return names
}

// InstanceType returns the TypeScript type that a Named stands for, in terms of its own type parameters.
func (r *Resolver) InstanceType(symbol *ast.Symbol) *checker.Type {
	switch {
	case symbol == nil:
		return nil
	case symbol.Flags&ast.SymbolFlagsTypeLiteral != 0:
		return r.types.GetTypeFromTypeNode(symbol.Declarations[0])
	}
	return r.types.GetDeclaredTypeOfSymbol(symbol)
}

// isReassigned reports whether a variable or parameter may hold different values over its life.
func (r *Resolver) isReassigned(symbol *ast.Symbol) bool {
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
	if r.assigned[file] == nil {
		targets := map[string][]*ast.Node{}
		var visit func(*ast.Node) bool
		visit = func(node *ast.Node) bool {
			if node.Kind == ast.KindIdentifier && ir.IsWritten(node) {
				targets[node.Text()] = append(targets[node.Text()], node)
			}
			return node.ForEachChild(visit)
		}
		visit(file.AsNode())
		r.assigned[file] = targets
	}
	return slices.ContainsFunc(r.assigned[file][symbol.Name], func(use *ast.Node) bool {
		return r.lookup(symbol.Name, ast.SymbolFlagsValue, use) == symbol
	})
}
