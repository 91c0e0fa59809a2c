package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// sought is what reaches looks for.
type sought uint8

const (
	refinements sought = iota // predicates and invariants
	annotations               // those, and Immutable, IArray and Unique
)

// reaches reports whether an annotation is written in the declaration of a type, or of any type that it
// mentions. It asks tsc only for the types that are not written, so it is cheap, and safe on types that mention each other.
func (r *Resolver) reaches(symbol *ast.Symbol, what sought) bool {
	if !r.Any() {
		return false
	}
	if known, ok := r.reached[what][symbol]; ok {
		return known
	}
	search := r.newSearch(what)
	found := search.symbol(symbol)
	if !found {
		for seen := range search.seen {
			r.reached[what][seen] = false
		}
	}
	return found
}

func (r *Resolver) newSearch(what sought) *reachSearch {
	return &reachSearch{Resolver: r, what: what, seen: map[*ast.Symbol]bool{}, inferred: map[*checker.Type]bool{}}
}

// typeReaches reports whether a refinement may be somewhere in a TypeScript type.
func (r *Resolver) typeReaches(t *checker.Type) bool { return r.newSearch(refinements).typ(t) }

// nodeReaches reports whether a type node may stand for something refined.
func (r *Resolver) nodeReaches(node *ast.Node) bool {
	if !r.Any() {
		return false
	}
	return node.Kind == ast.KindTypeQuery || len(r.about(node)) > 0 ||
		symbols.ReferenceName(node) != nil && r.reaches(r.Referenced(node), refinements) || node.ForEachChild(r.nodeReaches)
}

type reachSearch struct {
	*Resolver
	what sought
	seen map[*ast.Symbol]bool
	// inferred holds the types with no name that have been searched.
	inferred map[*checker.Type]bool
}

func (s *reachSearch) symbol(symbol *ast.Symbol) bool {
	if symbol == nil || s.seen[symbol] {
		return false
	}
	if known, ok := s.reached[s.what][symbol]; ok {
		return known
	}
	s.seen[symbol] = true
	for _, declaration := range symbol.Declarations {
		if s.declaration(declaration, symbol.Name) {
			s.reached[s.what][symbol] = true
			return true
		}
	}
	return false
}

func (s *reachSearch) declaration(node *ast.Node, name string) bool {
	file := ast.GetSourceFileOfNode(node)
	if s.IsLibrary(file) || node.Kind == ast.KindModuleDeclaration || node.Kind == ast.KindSourceFile {
		return false
	}
	m := s.module(file)
	if m.IsPrelude {
		return s.what == annotations || name != "IArray" && name != "Immutable" && name != "Unique"
	}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		for _, d := range m.About[node] {
			if d.Kind == syntax.SignatureDirective || d.Kind == syntax.InvariantDirective || d.Kind == syntax.RequiresDirective {
				return true
			}
		}
		switch {
		case node.Kind == ast.KindBlock || ast.IsStatic(node):
			return false
		case node.Kind == ast.KindTypeQuery:
			name := ast.GetFirstIdentifier(node.AsTypeQueryNode().ExprName)
			return s.symbol(s.Lookup(name.Text(), ast.SymbolFlagsValue, name))
		case lacksType(node) && s.typ(s.types.GetTypeOfSymbol(node.Symbol())):
			return true
		case ast.IsClassLike(node) && ast.GetClassExtendsHeritageElement(node) != nil &&
			slices.ContainsFunc(s.Ancestors(s.types.GetMergedSymbol(node.Symbol())), s.symbol): // a base may be any expression
			return true
		}
		return symbols.ReferenceName(node) != nil && s.symbol(s.Referenced(node)) || node.ForEachChild(visit)
	}
	return visit(node)
}

// lacksType reports whether tsc infers a declaration's type, or its result.
func lacksType(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindPropertyDeclaration, ast.KindMethodDeclaration, ast.KindGetAccessor, ast.KindVariableDeclaration, ast.KindBindingElement, ast.KindFunctionDeclaration:
		return node.Type() == nil && node.Symbol() != nil
	}
	return symbols.IsParameterProperty(node) && node.Type() == nil
}

// maxInferred bounds the types with no name in one search, since some grow as they are unfolded. Past it, the answer is yes.
const maxInferred = 5000

// typ searches a type that tsc has inferred.
func (s *reachSearch) typ(t *checker.Type) bool {
	if t == nil || t.Flags()&checker.TypeFlagsStructuredType == 0 || s.inferred[t] {
		return false
	}
	if s.inferred[t] = true; len(s.inferred) > maxInferred {
		return true
	}
	switch {
	case t.IsUnion() || t.IsIntersection():
		return slices.ContainsFunc(t.Types(), s.typ)
	case t.ObjectFlags()&checker.ObjectFlagsReference != 0:
		return s.symbol(t.Symbol()) || slices.ContainsFunc(s.types.GetTypeArguments(t), s.typ)
	case t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0:
		return s.symbol(t.Symbol())
	case t.Symbol() != nil && t.Symbol().Flags&(ast.SymbolFlagsModule|ast.SymbolFlagsEnum) != 0:
		return false
	case t.Alias() != nil:
		return s.symbol(t.Alias().Symbol()) || slices.ContainsFunc(t.Alias().TypeArguments(), s.typ)
	}
	return s.symbol(t.Symbol()) ||
		slices.ContainsFunc(s.types.GetPropertiesOfType(t), func(member *ast.Symbol) bool { return s.symbol(member) || s.typ(s.types.GetTypeOfSymbol(member)) }) ||
		slices.ContainsFunc(s.types.GetCallSignatures(t), func(call *checker.Signature) bool { return s.typ(s.types.GetReturnTypeOfSignature(call)) }) ||
		s.typ(s.types.GetStringIndexType(t)) || s.typ(s.types.GetNumberIndexType(t))
}

// inRecursiveAlias reports whether an object type is part of an alias that it mentions in turn,
// through aliases alone. Such a type cannot be spelled out, so it goes by its symbol, like an interface.
func (r *Resolver) inRecursiveAlias(literal *ast.Node) bool {
	known, ok := r.recursive[literal]
	if ok {
		return known
	}
	if alias := ast.FindAncestor(literal, ast.IsTypeAliasDeclaration); alias != nil {
		seen := map[*ast.Symbol]bool{}
		var visit func(*ast.Node) bool
		visit = func(node *ast.Node) bool {
			if symbols.ReferenceName(node) != nil {
				if symbol := r.Referenced(node); symbol != nil && symbol.Flags&ast.SymbolFlagsTypeAlias != 0 && !seen[symbol] {
					seen[symbol] = true
					if declaration := symbol.Declarations[0]; declaration == alias || visit(declaration) {
						return true
					}
				}
			}
			return node.ForEachChild(visit)
		}
		known = visit(literal)
	}
	r.recursive[literal] = known
	return known
}
