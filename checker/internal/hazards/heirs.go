package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// subclasses indexes, by syntax alone, the classes in the program's sources that extend or implement anything.
// Finding what one descends from may type-check its file, so that is asked of as few as can be.
type subclasses struct {
	all      []*ast.Node
	byMember map[string][]*ast.Node
	// byAncestor is filled on first use.
	byAncestor map[*ast.Symbol][]*ast.Node
}

func (c *Checker) subclassIndex() *subclasses {
	if c.subclasses != nil {
		return c.subclasses
	}
	index := &subclasses{byMember: map[string][]*ast.Node{}}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if ast.IsClassLike(node) && node.ClassLikeData().HeritageClauses != nil {
			index.all = append(index.all, node)
			for name := range node.Symbol().Members {
				index.byMember[name] = append(index.byMember[name], node)
			}
		}
		return !isType(node) && node.Kind != ast.KindInterfaceDeclaration && node.ForEachChild(visit)
	}
	for _, file := range c.program.SourceFiles() {
		if !file.IsDeclarationFile {
			visit(file.AsNode())
		}
	}
	c.subclasses = index
	return index
}

func (c *Checker) ancestorsOf(class *ast.Node) []*ast.Symbol {
	return c.specs.Ancestors(c.types.GetMergedSymbol(class.Symbol()))
}

// relyOnHeirs notes that the file's verdict depends on who descends from a class or interface, and returns its whole symbol.
func (c *Checker) relyOnHeirs(ancestor *ast.Symbol) *ast.Symbol {
	ancestor = c.types.GetMergedSymbol(ancestor)
	for _, declaration := range ancestor.Declarations {
		if file := ast.GetSourceFileOfNode(declaration); !slices.Contains(c.ancestors, file) {
			c.ancestors = append(c.ancestors, file)
		}
	}
	return ancestor
}

// heirsOf returns the classes in the program's sources that extend or implement a class or interface.
func (c *Checker) heirsOf(ancestor *ast.Symbol) []*ast.Node {
	index := c.subclassIndex()
	if index.byAncestor == nil {
		heirs := map[*ast.Symbol][]*ast.Node{}
		for _, class := range index.all {
			for _, above := range c.ancestorsOf(class) {
				heirs[above] = append(heirs[above], class)
			}
		}
		index.byAncestor = heirs
	}
	return index.byAncestor[c.relyOnHeirs(ancestor)]
}

// overridesOf returns the known methods that may run in place of member, when called on receiver.
func (c *Checker) overridesOf(member, receiver *ast.Node) (found []*ast.Node) {
	if member == nil || !ast.IsClassOrInterfaceLike(member.Parent) || ast.IsStatic(member) || isPrivate(member) ||
		c.inLibrary(member) || bare(receiver).Kind == ast.KindNewExpression {
		return nil
	}
	owner, name := c.relyOnHeirs(member.Parent.Symbol()), member.Symbol().Name
	for _, class := range c.subclassIndex().byMember[name] {
		if override := implementation(class.Symbol().Members[name]); override != nil && slices.Contains(c.ancestorsOf(class), owner) {
			found = append(found, override)
		}
	}
	return found
}
