package census

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// declarations says what follows from unseen code having each type, class and export of the file.
func (c *census) declarations(verified bool) {
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node.Flags&ast.NodeFlagsAmbient != 0 && !ast.IsClassElement(node) {
			return false
		}
		c.scope = nil
		switch {
		case ast.IsClassLike(node):
			c.class(node)
			fallthrough
		case ast.IsInterfaceDeclaration(node):
			declared := c.types.GetDeclaredTypeOfSymbol(c.types.GetMergedSymbol(node.Symbol()))
			c.scope = nil
			c.contents(node, declared)
			c.scope = c.file.AsNode()
			for _, parent := range c.promisedBy(node) {
				c.inherit(declared, parent)
			}
		case node.Kind == ast.KindTypeLiteral:
			c.contents(node, c.types.GetTypeFromTypeNode(node))
		case ast.IsFunctionLikeDeclaration(node) && node.Body() != nil && node.Symbol() != nil && !ast.IsAccessor(node):
			c.overloads(node)
		}
		return node.ForEachChild(visit)
	}
	c.file.AsNode().ForEachChild(visit)
	c.scope = nil
	c.exports(verified)
}

// contents leaves out the type's own parameters, whose arguments are exposed along with it.
func (c *census) contents(declaration *ast.Node, t *typing.Type) {
	for _, status := range []world.Status{world.Held, world.Supplied} {
		c.exposeParts(c.claim(status, declaration), status, t)
	}
}

func (c *census) class(class *ast.Node) {
	symbol := c.types.GetMergedSymbol(class.Symbol())
	taken, loose, instance := c.claim(world.Taken, class), c.claim(world.Loose, class), c.types.GetDeclaredTypeOfSymbol(symbol)
	c.facts.Imply(always, c.claim(world.Class, class))
	c.facts.Imply(taken, loose)
	c.facts.Imply(loose, c.claim(world.Supplied, class))
	c.exposeParts(taken, world.Held, c.types.GetTypeOfSymbol(symbol))
	isDecorated := func(member *ast.Node) bool {
		return ast.HasDecorators(member) || ast.IsFunctionLike(member) && slices.ContainsFunc(member.Parameters(), ast.HasDecorators)
	}
	if ast.HasDecorators(class) || slices.ContainsFunc(class.Members(), isDecorated) {
		c.facts.Imply(always, taken)
	}
	for _, member := range class.Members() {
		if member.Kind == ast.KindMethodDeclaration && ast.IsMemberName(member.Name()) && member.Flags&ast.NodeFlagsContainsThis != 0 {
			c.facts.Imply(world.Claim{Status: world.Detached, ID: c.id(class), Name: member.Name().Text()}, loose)
		}
	}
	if ast.IsClassExpression(class) {
		c.facts.Imply(always, loose)
	}
	if c.scope = genericAround(class); c.scope == nil {
		c.scope = c.file.AsNode()
	}
	if extends := ast.GetClassExtendsHeritageElement(class); extends != nil {
		c.extend(class, instance, extends)
	}
}

func (c *census) extend(class *ast.Node, instance *typing.Type, extends *ast.Node) {
	base, variable := c.types.GetTypeAtLocation(extends), c.Analysis.VariableAt(extends.Expression())
	if variable == nil || !ast.IsClassLike(variable.Declaration) || !dispatch.IsOwner(variable.Declaration) {
		if c.open(world.Packages, base); isUnseen(base) {
			c.relateMembers(instance, base, converted)
		} else {
			c.expose(always, world.Held, instance)
		}
		return
	}
	parent := variable.Declaration
	c.facts.Imply(c.claim(world.Loose, class), c.claim(world.Loose, parent))
	c.inherit(instance, base)
	c.relateMembers(c.types.GetTypeOfSymbol(c.types.GetMergedSymbol(class.Symbol())), c.types.GetTypeAtLocation(extends.Expression()), converted)
	c.bind(base)
	c.open(c.claim(world.Leaks, parent), c.typeArguments(base)...)
}

// inherit relates a class to its base, whose code hands `this` on under its own type. What is not overridden is the same in both.
func (c *census) inherit(instance, base *typing.Type) {
	for _, member := range c.types.GetPropertiesOfType(instance) {
		switch inherited := c.types.GetPropertyOfType(base, member.Name); {
		case inherited == nil:
			c.exposeMember(world.Claim{Status: world.Recovered, Name: member.Name}, world.Held, member)
		case typing.Declaration(inherited) != typing.Declaration(member):
			c.relateMember(member, inherited, converted)
		}
	}
	for _, member := range c.types.GetPropertiesOfType(base) {
		if c.types.GetPropertyOfType(instance, member.Name) == nil {
			// A subclass may have what its parent leaves out.
			c.exposeMember(always, world.Supplied, member)
			c.recover(member)
		}
	}
}

// promisedBy returns the program's own types that an interface extends or a class implements. Its declaration relates it to them, once for all files.
func (c *census) promisedBy(declaration *ast.Node) (parents []*typing.Type) {
	clauses := ast.GetExtendsHeritageClauseElements(declaration)
	if ast.IsClassLike(declaration) {
		clauses = ast.GetImplementsHeritageClauseElements(declaration)
	}
	for _, clause := range clauses {
		if t := c.types.GetTypeAtLocation(clause); isDeclared(t) && !isUnseen(t) && len(c.types.GetIndexInfosOfType(t))+len(c.types.GetCallSignatures(t)) == 0 {
			parents = append(parents, t)
		}
	}
	return parents
}

func isDeclared(t *typing.Type) bool {
	return t.ObjectFlags()&(checker.ObjectFlagsReference|checker.ObjectFlagsClassOrInterface) != 0 && t.Symbol() != nil
}

// descends reports whether declarations relate a class or interface to a type.
func (c *census) descends(symbol *ast.Symbol, ancestor *typing.Type, depth int) bool {
	return symbol != nil && depth < maxDepth && isDeclared(ancestor) && slices.ContainsFunc(symbol.Declarations, func(declaration *ast.Node) bool {
		return ast.IsClassOrInterfaceLike(declaration) && dispatch.IsOwner(declaration) && slices.ContainsFunc(c.promisedBy(declaration), func(parent *typing.Type) bool {
			return parent == ancestor || c.descends(parent.Symbol(), ancestor, depth+1)
		})
	})
}

// overloads relates a function's body to the signatures under which it is called.
func (c *census) overloads(function *ast.Node) {
	for _, other := range function.Symbol().Declarations {
		if other != function && other.Kind == function.Kind {
			c.scope = function
			c.relateSignatures(c.types.GetSignatureFromDeclaration(function), c.types.GetSignatureFromDeclaration(other), converted)
		}
	}
}
