package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkHeritage checks a class's or interface's members against those that they redeclare.
func (c *Checker) checkHeritage(node *ast.Node) {
	if !c.aliases {
		return
	}
	var bases []*checker.Type
	if node.Kind == ast.KindInterfaceDeclaration && len(ast.GetExtendsHeritageClauseElements(node)) > 0 || ast.IsClassLike(node) && ast.GetClassExtendsHeritageElement(node) != nil {
		bases = slices.Clone(c.types.GetBaseTypes(c.types.GetDeclaredTypeOfSymbol(c.types.GetMergedSymbol(node.Symbol()))))
	}
	for _, implemented := range ast.GetImplementsHeritageClauseElements(node) {
		bases = append(bases, c.types.GetTypeFromTypeNode(implemented))
	}
	if len(bases) == 0 {
		return
	}
	for _, member := range membersOf(node) {
		if member.Name() == nil || member.Symbol() == nil || ast.IsStatic(member) {
			continue
		}
		for _, base := range bases {
			if inherited := c.types.GetPropertyOfType(base, nameOf(member)); declarationOf(inherited) != nil {
				c.checkOverride(member, inherited)
			}
		}
	}
}

// membersOf returns the members of a class or interface, with a constructor's parameter properties.
func membersOf(node *ast.Node) (members []*ast.Node) {
	for _, member := range node.Members() {
		if members = append(members, member); member.Kind == ast.KindConstructor {
			for _, parameter := range member.Parameters() {
				if isParameterProperty(parameter) {
					members = append(members, parameter)
				}
			}
		}
	}
	return members
}

func (c *Checker) checkOverride(member *ast.Node, inherited *ast.Symbol) {
	base := declarationOf(inherited)
	if member.Kind == ast.KindMethodDeclaration || member.Kind == ast.KindMethodSignature {
		c.checkMethodOverride(member, inherited)
		return
	}
	if c.isImmutableField(inherited) {
		if c.specs.IsImmutableField(member) {
			c.prove(verdict.Immutability, member.Name())
		} else if member.Kind != ast.KindSetAccessor && !c.isConstantGetter(member) && (member.Kind != ast.KindPropertySignature || !c.isReadOnlyField(member.Symbol())) {
			c.fail(verdict.Immutability, member.Name(), fmt.Sprintf("`%s` is immutable in the base type, but here it may change", nameOf(member)),
				"declare it as a `readonly` field", note(base, "it is declared immutable here"))
		}
		return
	}
	if !ast.IsClassLike(member.Parent) && !isParameterProperty(member) || !ast.IsClassLike(base.Parent) || !isClassField(member) || c.isReadOnlyField(inherited) {
		return
	}
	// The base class's own code does not know what the subclass says of the field.
	own := c.declaredView(member)
	for _, access := range c.accessesTo(base) {
		if access.Kind == ast.KindBindingElement || writeTo(access) == nil || !base.Parent.Contains(access) || c.constructs(thisOwnerOf(access), 0) {
			continue
		}
		c.consult(base.Parent)
		written := note(access, "the base class writes it here")
		switch value := storedIn(access); {
		case c.specs.IsImmutableField(member):
			c.fail(verdict.Immutability, member.Name(), fmt.Sprintf("`%s` is immutable here, but the base class writes it", nameOf(member)), "leave it writable", written)
		case c.annotated && !implies(c.specs.Declared(base), own.spec):
			c.fail(verdict.Refinement, member.Name(), fmt.Sprintf("`%s` must be %s here, but the base class writes it without that refinement", nameOf(member), c.describe(own)),
				"refine the field in the base class", written)
		case value != nil && c.narrows(c.types.GetTypeOfSymbol(inherited), own.typ) && !c.types.IsTypeAssignableTo(c.types.GetTypeAtLocation(value), own.typ):
			c.fail(verdict.Variance, member.Name(), fmt.Sprintf("`%s` holds only %s here, but the base class stores other values in it", nameOf(member), c.describe(own)),
				"keep the base class's type, or make it a type parameter", written)
		}
	}
}

// isConstantGetter reports whether a member is a getter that returns a literal.
func (c *Checker) isConstantGetter(member *ast.Node) bool {
	return member.Kind == ast.KindGetAccessor && member.Body() != nil && len(resultsOf(member)) == 1 && ast.IsPrimitiveLiteralValue(bare(resultsOf(member)[0]), true)
}

func (c *Checker) checkMethodOverride(method *ast.Node, inherited *ast.Symbol) {
	base := declarationOf(inherited)
	expected := view{typ: c.types.GetTypeOfSymbol(inherited)}
	if c.onlySignature(expected.typ) == nil || len(method.Symbol().Declarations) > 1 {
		return
	}
	if c.annotated && ast.IsFunctionLike(base) {
		contract := c.inheritedSignature(base)
		expected.spec = &spec.Type{Function: contract}
		if own := c.specs.Signature(method).Receiver; own != spec.Plain && own != spec.ReadOnly && contract.Receiver != own && (contract.Receiver == spec.ReadOnly || own == spec.Immutable || contract.Receiver == spec.Immutable) {
			c.fail(verdict.Immutability, method.Name(), fmt.Sprintf("`%s` asks more of its receiver than the method that it overrides", nameOf(method)),
				"give both the same receiver annotation", note(base, "callers go by this declaration"))
		}
	}
	c.checkFunction(method, method, expected, base)
}
