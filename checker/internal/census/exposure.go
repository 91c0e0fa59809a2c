package census

import (
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// exposure says that unseen code holds or supplies values of a type, or under a condition of a member.
type exposure struct {
	condition world.Claim
	status    world.Status
	t         *typing.Type
	member    *ast.Symbol
	// scope is part of the key only if isScoped says that it made a difference.
	scope    *ast.Node
	isScoped bool
}

// maxDepth ends the descent into a type that makes ever new ones, as `type L<T> = { next: L<T[]> }` does.
const maxDepth = 8

func opposite(status world.Status) world.Status {
	if status == world.Held {
		return world.Supplied
	}
	return world.Held
}

// open lets unseen code both hold and supply values of some types.
func (c *census) open(condition world.Claim, types ...*typing.Type) {
	for _, t := range types {
		c.expose(condition, world.Held, t)
		c.expose(condition, world.Supplied, t)
	}
}

// expose gives the status Held or Supplied to each of the program's types in a type. It stops at a declared one, whose
// own file says what follows from that.
func (c *census) expose(condition world.Claim, status world.Status, t *typing.Type) {
	if t == nil || typing.IsPrimitive(t) || typing.IsTop(t) {
		return
	}
	if claim := c.exposureOf(status, t); claim != always {
		c.facts.Imply(condition, claim)
	}
}

// exposureOf returns a claim that implies all that exposing a type does, so that a type is taken apart once, however many
// conditions lead to it. It is always if the type holds nothing of the program.
func (c *census) exposureOf(status world.Status, t *typing.Type) world.Claim {
	anywhere, here := exposure{status: status, t: t}, exposure{status: status, t: t, scope: c.scope, isScoped: true}
	if claim, known := c.exposed[anywhere]; known {
		return claim
	}
	if claim, known := c.exposed[here]; known {
		c.scopeUses++
		return claim
	}
	c.spend()
	claim := world.Claim{Status: world.Exposed, ID: c.id(c.file.AsNode()), Name: strconv.Itoa(c.steps)}
	c.exposed[here] = claim
	rules, scopeUses := c.facts.Rules(), c.scopeUses
	if c.takeApart(claim, status, t); c.facts.Rules() == rules {
		claim = always
	}
	if c.exposed[here] = claim; c.scopeUses == scopeUses {
		delete(c.exposed, here)
		c.exposed[anywhere] = claim
	}
	return claim
}

func (c *census) takeApart(condition world.Claim, status world.Status, t *typing.Type) {
	isNested, leave := c.enter(t)
	defer leave()
	switch {
	case isPackageAlias(t) && !c.isParameterized(t):
		c.open(condition, t.Alias().TypeArguments()...)
	case c.isEmptyInstance(t):
	case isNested, c.isCostly(t):
		if c.openAlias(condition, t); c.isGeneric(t) {
			c.leakScope(condition)
		}
	case t.IsUnion(), t.IsIntersection():
		for _, part := range t.Types() {
			c.expose(condition, status, part)
		}
	case t.Flags()&checker.TypeFlagsInstantiable != 0:
		c.exposeGeneric(condition, status, t)
	case t.ObjectFlags()&(checker.ObjectFlagsReference|checker.ObjectFlagsClassOrInterface) != 0:
		c.exposeNamed(condition, status, t)
	case t.Flags()&checker.TypeFlagsObject != 0:
		c.exposeAnonymous(condition, status, t)
	}
}

// exposeGeneric leaves a type parameter to each place that gives it an argument.
func (c *census) exposeGeneric(condition world.Claim, status world.Status, t *typing.Type) {
	if !isPackageAlias(t) {
		// The bound of an alias can take seconds to find, and holds no more of the program than its arguments' bounds do.
		c.expose(condition, status, c.types.GetBaseConstraintOfType(t))
	}
	switch {
	case t.IsTypeParameter() && t.AsTypeParameter().IsThisType():
		return
	case t.IsTypeParameter():
		c.scopeUses++
		if declaration := typing.Declaration(t.Symbol()); declaration != nil && c.scope != nil {
			c.facts.Imply(condition, c.claim(world.Leaks, declaration.Parent))
		}
		return
	case isPackageAlias(t):
		c.open(condition, t.Alias().TypeArguments()...)
	case t.Flags()&checker.TypeFlagsConditional != 0 && c.depth < maxDepth/2:
		c.depth++
		c.expose(condition, status, c.types.GetTrueTypeOfConditionalType(t))
		c.expose(condition, status, c.types.GetFalseTypeOfConditionalType(t))
		c.depth--
	}
	c.leakScope(condition)
}

// isPackageAlias reports whether a type is a package's alias, which can hold the program's types only as its arguments.
func isPackageAlias(t *typing.Type) bool {
	if t.Alias() == nil {
		return false
	}
	return isInstalled(typing.Declaration(t.Alias().Symbol()))
}

// isGenericPackageMethod reports whether a method has type parameters, and can hold the program's types only as its class's arguments.
func isGenericPackageMethod(method *ast.Symbol) bool {
	return method != nil && method.Flags&ast.SymbolFlagsMethod != 0 && len(method.Declarations) > 0 && !slices.ContainsFunc(method.Declarations, func(declaration *ast.Node) bool {
		return !isInstalled(declaration) || !ast.IsClassOrInterfaceLike(declaration.Parent)
	}) && slices.ContainsFunc(method.Declarations, func(declaration *ast.Node) bool { return len(declaration.TypeParameters()) > 0 })
}

// outerParameters returns the type parameters of a method's class or interface, and its `this` type if the method names that.
func (c *census) outerParameters(method *ast.Symbol) (parameters []*typing.Type) {
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node.Kind == ast.KindThisType {
			parameters = append(parameters, c.types.GetTypeFromTypeNode(node))
		}
		return node.ForEachChild(visit)
	}
	for _, declaration := range method.Declarations {
		parameters = append(parameters, c.types.GetDeclaredTypeOfSymbol(c.types.GetMergedSymbol(declaration.Parent.Symbol())).AsInterfaceType().TypeParameters()...)
		visit(declaration)
	}
	return parameters
}

func isPackageType(t *typing.Type) bool {
	return isPackageAlias(t) || isInstalled(typing.Declaration(t.Symbol()))
}

func isInstalled(declaration *ast.Node) bool {
	return declaration != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 && strings.Contains(ast.GetSourceFileOfNode(declaration).FileName(), "/node_modules/")
}

// leakScope gives up on the type parameters of all the declarations around the code at hand.
func (c *census) leakScope(condition world.Claim) {
	c.scopeUses++
	for scope := c.scope; scope != nil; scope = genericAround(scope.Parent) {
		c.facts.Imply(condition, c.claim(world.Leaks, scope))
	}
}

// typeArguments returns those of a class, an interface or a tuple, without `this`.
func (c *census) typeArguments(t *typing.Type) []*typing.Type {
	if t.ObjectFlags()&checker.ObjectFlagsReference == 0 {
		return nil
	}
	arguments := c.types.GetTypeArguments(t)
	return arguments[:min(len(arguments), len(t.TargetInterfaceType().TypeParameters()))]
}

func (c *census) exposeNamed(condition world.Claim, status world.Status, t *typing.Type) {
	name := c.types.GenericName(t)
	onlyGives := name == "Promise" || name == "PromiseLike" || name == "Iterable" || c.types.IsReadonlyArray(t) || c.types.IsReadonlyCollection(t)
	c.depth++
	defer func() { c.depth-- }()
	for _, argument := range c.typeArguments(t) {
		if c.expose(condition, status, argument); !onlyGives {
			c.expose(condition, opposite(status), argument)
		}
	}
	if t.Symbol() == nil {
		return
	}
	for _, declaration := range t.Symbol().Declarations {
		if ast.IsClassOrInterfaceLike(declaration) && declaration.Flags&ast.NodeFlagsAmbient == 0 {
			c.facts.Imply(condition, c.claim(status, declaration))
		}
	}
	if declaration := t.Symbol().Declarations; len(declaration) > 0 && isLocalAmbient(declaration[0]) {
		if t.ObjectFlags()&checker.ObjectFlagsReference != 0 {
			t = t.Target()
		}
		c.exposeParts(condition, status, t)
	}
}

// isLocalAmbient reports whether a declaration has no code in sight, yet can name the program's types. A package's cannot.
func isLocalAmbient(declaration *ast.Node) bool {
	if declaration == nil || declaration.Flags&ast.NodeFlagsAmbient == 0 {
		return false
	}
	path := ast.GetSourceFileOfNode(declaration).FileName()
	return !strings.Contains(path, "/node_modules/") && !strings.HasPrefix(path, "bundled:")
}

func (c *census) exposeAnonymous(condition world.Claim, status world.Status, t *typing.Type) {
	declaration, instantiated := typing.Declaration(t.Symbol()), t.ObjectFlags()&checker.ObjectFlagsInstantiated != 0
	switch {
	case isPackaged(declaration) && !instantiated:
		return
	case instantiated && isGenericPackageMethod(t.Symbol()):
		// Its own type parameters can take seconds to resolve.
		for _, parameter := range c.outerParameters(t.Symbol()) {
			c.open(condition, t.Mapper().Map(parameter))
		}
		return
	case declaration != nil && declaration.Kind == ast.KindTypeLiteral && dispatch.IsOwner(declaration) && !instantiated && genericAround(declaration) == nil:
		c.facts.Imply(condition, c.claim(status, declaration))
		return
	case declaration != nil && ast.IsClassLike(declaration) && dispatch.IsOwner(declaration):
		c.facts.Imply(condition, c.claim(world.Taken, declaration))
		return
	case c.depth >= maxDepth && instantiated:
		if alias := t.Alias(); alias != nil {
			c.open(condition, alias.TypeArguments()...)
		}
		c.open(condition, t.Target())
		return
	case c.hasGenericKeys(t):
		c.leakScope(condition)
	}
	c.depth++
	c.exposeParts(condition, status, t)
	c.depth--
}

// exposeParts covers what can be done with an object's members, index signatures and call signatures.
func (c *census) exposeParts(condition world.Claim, status world.Status, t *typing.Type) {
	for _, member := range c.types.GetPropertiesOfType(t) {
		c.exposeMember(condition, status, member)
	}
	for _, info := range c.types.GetIndexInfosOfType(t) {
		c.open(condition, info.ValueType())
	}
	for _, signature := range slices.Concat(c.types.GetCallSignatures(t), c.types.GetConstructSignatures(t)) {
		c.exposeSignature(condition, status, signature)
	}
}

func (c *census) exposeMember(condition world.Claim, status world.Status, member *ast.Symbol) {
	declaration := typing.Declaration(member)
	key := exposure{condition: condition, status: status, member: member, scope: c.scope}
	if _, known := c.exposed[key]; known || declaration != nil && (ir.IsPrivate(declaration) || c.types.IsLibrary(declaration)) || member.Flags&ast.SymbolFlagsPrototype != 0 {
		return
	}
	c.exposed[key] = condition
	if variable := c.Program.DeclarationOf(member); variable != nil && variable.Flags&ast.NodeFlagsAmbient == 0 {
		// The object is a module.
		c.facts.Imply(condition, c.claim(world.Taken, variable))
		return
	}
	c.mark(condition, status, member)
	t := c.types.GetTypeOfSymbol(member)
	if c.expose(condition, status, t); isWritable(member) {
		c.expose(condition, opposite(status), t)
	}
}

func isWritable(member *ast.Symbol) bool {
	declaration := typing.Declaration(member)
	return !typing.IsMethod(member) && (declaration == nil || member.CheckFlags&ast.CheckFlagsMapped != 0 || !ast.HasSyntacticModifier(declaration, ast.ModifierFlagsReadonly))
}

func (c *census) exposeSignature(condition world.Claim, status world.Status, signature *checker.Signature) {
	if declaration := signature.Declaration(); status == world.Supplied && len(signature.TypeParameters()) > 0 && declaration != nil {
		c.facts.Imply(condition, c.claim(world.Leaks, declaration))
	}
	if status == world.Supplied && dispatch.IsOwnSignature(signature.Declaration()) {
		c.facts.Imply(condition, world.Claim{Status: world.Foreign, ID: c.id(signature.Declaration()), Name: world.Call})
	}
	for _, t := range c.parameterTypes(signature) {
		c.expose(condition, opposite(status), t)
	}
	c.expose(condition, status, c.types.GetReturnTypeOfSignature(signature))
	if predicate := c.types.GetTypePredicateOfSignature(signature); predicate != nil && status == world.Supplied {
		c.expose(condition, status, predicate.Type())
	}
}

// parameterTypes returns the types of a signature's parameters, and of its `this`.
func (c *census) parameterTypes(signature *checker.Signature) (types []*typing.Type) {
	for _, parameter := range signature.Parameters() {
		types = append(types, c.types.GetTypeOfSymbol(parameter))
	}
	if this := signature.ThisParameter(); this != nil {
		types = append(types, c.types.GetTypeOfSymbol(this))
	}
	return types
}
