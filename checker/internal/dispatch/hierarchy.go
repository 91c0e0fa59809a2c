package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// hierarchy indexes, by syntax alone, the classes in the program's sources that extend or implement anything.
// Finding what one descends from may type-check its file, so that is asked of as few as can be.
type hierarchy struct {
	all      []*ast.Node
	byMember map[string][]*ast.Node
	// byAncestor is filled on first use.
	byAncestor map[*ast.Symbol][]*ast.Node
}

func (r *Resolver) classes() *hierarchy {
	if r.hierarchy != nil {
		return r.hierarchy
	}
	index := &hierarchy{byMember: map[string][]*ast.Node{}}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if ast.IsClassLike(node) && node.ClassLikeData().HeritageClauses != nil {
			index.all = append(index.all, node)
			for name := range node.Symbol().Members {
				index.byMember[name] = append(index.byMember[name], node)
			}
		}
		return node.ForEachChild(visit)
	}
	for _, file := range r.types.SourceFiles() {
		if !file.IsDeclarationFile {
			visit(file.AsNode())
		}
	}
	r.hierarchy = index
	return index
}

func (r *Resolver) ancestorsOf(class *ast.Node) []*ast.Symbol {
	return r.specs.Ancestors(r.types.GetMergedSymbol(class.Symbol()))
}

// relyOnSubclasses records that a verdict depends on who descends from a class or interface, and returns its whole symbol.
func (r *Resolver) relyOnSubclasses(ancestor *ast.Symbol) *ast.Symbol {
	ancestor = r.types.GetMergedSymbol(ancestor)
	for _, declaration := range ancestor.Declarations {
		r.basis.ancestors = appendUnlessRecent(r.basis.ancestors, ast.GetSourceFileOfNode(declaration))
	}
	return ancestor
}

// Subclasses returns the classes in the program's sources that extend or implement a class or interface, directly or not.
func (r *Resolver) Subclasses(ancestor *ast.Symbol) []*ast.Node {
	index := r.classes()
	if index.byAncestor == nil {
		below := map[*ast.Symbol][]*ast.Node{}
		for _, class := range index.all {
			for _, above := range r.ancestorsOf(class) {
				below[above] = append(below[above], class)
			}
		}
		index.byAncestor = below
	}
	return index.byAncestor[r.relyOnSubclasses(ancestor)]
}

// Overrides returns the methods, getters and setters, with bodies, that Subclasses declare in place of a member
// of a class or interface. Whoever reads one must Consult it.
func (r *Resolver) Overrides(member *ast.Node) (found []*ast.Node) {
	if member == nil || member.Symbol() == nil || !ast.IsClassOrInterfaceLike(classOf(member)) || ast.IsStatic(member) || IsPrivate(member) {
		return nil
	}
	owner, name := r.relyOnSubclasses(classOf(member).Symbol()), member.Symbol().Name
	for _, class := range r.classes().byMember[name] {
		for _, declaration := range class.Symbol().Members[name].Declarations {
			if declaration.Body() != nil && slices.Contains(r.ancestorsOf(class), owner) {
				found = append(found, declaration)
			}
		}
	}
	return found
}
