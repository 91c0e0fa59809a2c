package spec

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/schemas"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
	"github.com/rsc-verify/rsc/prelude"
)

// Resolver reads the annotations of one program with one type checker. It remembers its answers,
// which callers must not change. It is not safe for concurrent use.
type Resolver struct {
	program *compiler.Program
	types   *checker.Checker

	*symbols.Table
	forms *typenodes.Converter
	// Schemas reads the schemas of zod and valibot.
	Schemas *schemas.Reader

	scanned, annotated bool
	prelude            map[string]*definition

	modules        map[*ast.SourceFile]*directives.File
	definitions    map[any]*definition
	measures       map[*directives.Directive]*rtype.Measure
	typeParameters map[*ast.Node]*rtype.Type
	nodes          map[*ast.Node]*rtype.Type
	declared       map[*ast.Node]*rtype.Type
	signatures     map[*ast.Node]*rtype.Signature
	checkedTypes   map[*checker.Type]*rtype.Type
	invariants     map[*ast.Symbol][]rtype.Invariant
	relations      map[*ast.Node][]rtype.Invariant
	refinedFields  map[*ast.Symbol][]*ast.Node
	overridden     map[*ast.Node][]*ast.Node
	reached        [2]map[*ast.Symbol]bool
	recursive      map[*ast.Node]bool
	opening        map[*ast.Symbol]bool
	views          map[viewKey]*rtype.Type
	variances      map[varianceKey]Flow
	instances      map[*ast.Node]*Instance
	honours        map[[2]*ast.Symbol]bool
	// deepTypes counts those that FromType has unfolded past maxTypeDepth, for one type.
	deepTypes int
	// faults holds what is wrong with the annotations of each node that has been read.
	faults map[*ast.Node][]*directives.Fault
}

// NewResolver returns a resolver. The caller holds the type checker for as long as it uses it.
func NewResolver(program *compiler.Program, types *checker.Checker) *Resolver {
	r := &Resolver{
		program: program, types: types, Table: symbols.New(program, types), forms: typenodes.New(),
		modules:        map[*ast.SourceFile]*directives.File{},
		definitions:    map[any]*definition{},
		measures:       map[*directives.Directive]*rtype.Measure{},
		typeParameters: map[*ast.Node]*rtype.Type{},
		nodes:          map[*ast.Node]*rtype.Type{},
		declared:       map[*ast.Node]*rtype.Type{},
		signatures:     map[*ast.Node]*rtype.Signature{},
		checkedTypes:   map[*checker.Type]*rtype.Type{},
		invariants:     map[*ast.Symbol][]rtype.Invariant{},
		relations:      map[*ast.Node][]rtype.Invariant{},
		refinedFields:  map[*ast.Symbol][]*ast.Node{},
		overridden:     map[*ast.Node][]*ast.Node{},
		reached:        [2]map[*ast.Symbol]bool{{}, {}},
		recursive:      map[*ast.Node]bool{},
		opening:        map[*ast.Symbol]bool{},
		views:          map[viewKey]*rtype.Type{},
		variances:      map[varianceKey]Flow{},
		instances:      map[*ast.Node]*Instance{},
		honours:        map[[2]*ast.Symbol]bool{},
		faults:         map[*ast.Node][]*directives.Fault{},
	}
	r.Schemas = schemas.NewReader(types, r.Table, r.FromNode)
	return r
}

// Any reports whether the program has an annotation in a comment, or imports the prelude.
func (r *Resolver) Any() bool {
	if !r.scanned {
		r.scanned = true
		r.annotated = slices.ContainsFunc(r.program.SourceFiles(), func(file *ast.SourceFile) bool {
			if r.IsLibrary(file) || prelude.Is(file.Text()) {
				return false
			}
			return len(r.module(file).All) > 0 ||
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

func (r *Resolver) module(file *ast.SourceFile) *directives.File {
	m := r.modules[file]
	if m == nil {
		if m = directives.Unannotated; !r.IsLibrary(file) {
			m = directives.Read(file)
		}
		r.modules[file] = m
	}
	return m
}

// about returns the comment annotations on a declaration.
func (r *Resolver) about(declaration *ast.Node) []*directives.Directive {
	if !r.Any() {
		return nil
	}
	return r.module(ast.GetSourceFileOfNode(declaration)).About[declaration]
}

// imported looks for a comment's definition in the modules that file imports.
func (r *Resolver) imported(file *ast.SourceFile, find func(*directives.File) *directives.Directive) *directives.Directive {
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

// visible lists the program's own names in a scope, for suggestions.
func (r *Resolver) visible(s *scope, meaning ast.SymbolFlags) (names []string) {
	if s.at != nil {
		for _, symbol := range r.types.GetSymbolsInScope(s.at, meaning|ast.SymbolFlagsAlias) {
			if !r.DeclaredByLibrary(symbol) {
				names = append(names, symbol.Name)
			}
		}
	}
	for ; s != nil; s = s.parent {
		names = append(names, s.name)
	}
	return names
}
