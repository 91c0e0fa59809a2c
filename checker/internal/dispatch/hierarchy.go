package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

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
	if r.byAncestor == nil {
		below := map[*ast.Symbol][]*ast.Node{}
		for _, class := range r.surveyed().Subclasses {
			for _, above := range r.ancestorsOf(class) {
				below[above] = append(below[above], class)
			}
		}
		r.byAncestor = below
	}
	return r.byAncestor[r.relyOnSubclasses(ancestor)]
}

// redeclarations returns the members that Subclasses declare in place of a member of a class or interface.
func (r *Resolver) redeclarations(member *ast.Node) (found []*ast.Node) {
	if member == nil || member.Symbol() == nil || !ast.IsClassOrInterfaceLike(classOf(member)) || ast.IsStatic(member) || ir.IsPrivate(member) {
		return nil
	}
	owner, name := r.relyOnSubclasses(classOf(member).Symbol()), member.Symbol().Name
	for _, class := range r.surveyed().ByMember[name] {
		if slices.Contains(r.ancestorsOf(class), owner) {
			found = append(found, class.Symbol().Members[name].Declarations...)
		}
	}
	return found
}

// Overrides returns the methods, getters and setters, with bodies, that Subclasses declare in place of a member
// of a class or interface. Whoever reads one must Consult it.
func (r *Resolver) Overrides(member *ast.Node) []*ast.Node {
	return slices.DeleteFunc(r.redeclarations(member), func(other *ast.Node) bool { return other.Body() == nil })
}

// maxBases bounds a chain of classes, which may run in a circle in a program with type errors.
const maxBases = 32

// Bases returns the classes that one extends, nearest first, as far as types tell.
func (r *Resolver) Bases(class *ast.Node) (bases []*ast.Node) {
	for len(bases) < maxBases && ast.GetClassExtendsHeritageElement(class) != nil {
		if class = valueDeclaration(r.types.GetTypeAtLocation(ast.GetClassExtendsHeritageElement(class).Expression()).Symbol()); class == nil || !ast.IsClassLike(class) {
			break
		}
		bases = append(bases, class)
	}
	return bases
}

// hasKnownBases reports whether each `extends` above a class names one class, so that types tell what it inherits.
// A mixin's parameter, or a call such as `Timestamped(Base)`, may stand for any subclass of its type.
func (r *Resolver) hasKnownBases(class *ast.Node) bool {
	for range maxBases {
		if class == nil || r.hasVisibleDecorator(class) {
			return false
		}
		base := ast.GetClassExtendsHeritageElement(class)
		if base == nil {
			return true
		}
		if class = r.classAt(base.Expression()); class != nil && class.Flags&ast.NodeFlagsAmbient != 0 {
			return true
		}
	}
	return false
}

// classAt returns the class, or the ambient declaration, that an expression certainly names, or nil.
func (r *Resolver) classAt(node *ast.Node) *ast.Node {
	for range maxAliases {
		if node = ir.Innermost(node); ast.IsClassLike(node) {
			return node
		}
		v := r.VariableAt(node)
		if v == nil {
			break
		}
		if ast.IsClassLike(v.Declaration) || v.Declaration.Flags&ast.NodeFlagsAmbient != 0 {
			return v.Declaration
		}
		if r.Consult(v.Declaration); v.Initializer() == nil {
			break
		}
		node = v.Initializer()
	}
	return nil
}

// isMixin reports whether a class extends a parameter.
func (r *Resolver) isMixin(class *ast.Node) bool {
	base := ast.GetClassExtendsHeritageElement(class)
	if base == nil {
		return false
	}
	v := r.VariableAt(base.Expression())
	return v != nil && v.Declaration.Kind == ast.KindParameter
}

// hasVisibleDecorator reports whether code of the program decorates a class or member. It may then be anything of its type.
func (r *Resolver) hasVisibleDecorator(node *ast.Node) bool {
	return slices.ContainsFunc(node.Decorators(), func(decorator *ast.Node) bool {
		expression := ir.Innermost(decorator.Expression())
		for ast.IsCallExpression(expression) {
			expression = ir.Innermost(expression.Expression())
		}
		v := r.VariableAt(expression)
		if v == nil && expression.Kind == ast.KindPropertyAccessExpression {
			v = r.VariableAt(ast.GetLeftmostAccessExpression(expression))
		}
		return v == nil || v.Declaration.Flags&ast.NodeFlagsAmbient == 0
	})
}
