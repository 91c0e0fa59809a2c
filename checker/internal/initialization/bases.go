package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// maxBases bounds a chain of classes, which may run in a circle in a program with type errors.
const maxBases = 32

// bases returns the classes whose constructors run before a class's own, nearest first. It goes by the types of
// instances, so it sees through a mixin: both what `extends Timestamped(Base)` applies, and the bound of its parameter.
func (c *checker) bases(class *ast.Node) []*ast.Node {
	all, steps := []*ast.Node{class}, 0
	var add func(t *typing.Type)
	add = func(t *typing.Type) {
		if t.IsIntersection() {
			for _, part := range t.Types() {
				add(part)
			}
		} else if t.Symbol() != nil && t.Symbol().ValueDeclaration != nil && ast.IsClassLike(t.Symbol().ValueDeclaration) {
			// A base comes after all that extend it.
			base := t.Symbol().ValueDeclaration
			if steps++; base != class && steps < maxBases {
				all = append(slices.DeleteFunc(all, func(other *ast.Node) bool { return other == base }), base)
				for _, next := range c.Types.GetBaseTypes(c.instanceType(base)) {
					add(next)
				}
			}
		}
	}
	for _, base := range c.Types.GetBaseTypes(c.instanceType(class)) {
		add(base)
	}
	return all[1:]
}

// subclassesTo returns actual and its bases, up to a class but without it.
func (c *checker) subclassesTo(class, actual *ast.Node) []*ast.Node {
	chain := append([]*ast.Node{actual}, c.bases(actual)...)
	return chain[:max(slices.Index(chain, class), 0)]
}

func (c *checker) instanceType(class *ast.Node) *typing.Type {
	return c.Types.GetDeclaredTypeOfSymbol(c.Types.GetMergedSymbol(class.Symbol()))
}

// adder returns the method that the constructor of a built-in base, such as Map, calls for each item that it is given, or "".
func (c *checker) adder(class *ast.Node) string {
	if ast.GetClassExtendsHeritageElement(class) == nil {
		return ""
	}
	return map[string]string{"Map": "set", "Set": "add"}[c.Types.BuiltinClass(c.instanceType(class))]
}

// seed runs what a built-in base calls for its first items, before any field has a value.
func (k *construction) seed(site *ast.Node) {
	self := k.self[0].object
	for _, name := range []string{"set", "add"} {
		if method := functionIn(typing.Declaration(k.Types.Member(k.instanceType(self.class), name))); method != nil && method.Kind == ast.KindMethodDeclaration {
			k.mayInvoke(value{{function: method, object: self}}, site)
		}
	}
}

// checkSeeding checks `new Registry(entries)`, where no constructor stands between the entries and a built-in base.
func (c *checker) checkSeeding(call *ast.Node) {
	if len(call.Arguments()) == 0 {
		return
	}
	class := functionIn(typing.Declaration(c.Types.Result(call).Symbol()))
	if class == nil || !ast.IsClassLike(class) || c.adder(class) == "" {
		return
	}
	chain := append([]*ast.Node{class}, c.bases(class)...)
	if slices.ContainsFunc(chain, func(each *ast.Node) bool { return ast.FindConstructorDeclaration(each) != nil }) {
		return
	}
	for _, each := range chain {
		c.Dispatch.Consult(each)
	}
	first := chain[len(chain)-1]
	c.newConstruction(first, class, c.unassigned(first, class), map[*ast.Node]bool{}).seed(call)
}
