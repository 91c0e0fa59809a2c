package census

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// relation says how the second type of a pair comes about.
type relation uint8

const (
	// converted is for a value that takes the type.
	converted relation = iota
	// instantiated is for a generic declaration's own view of a type that its use has. Only the bounds of its parameters are new.
	instantiated
	// renamed is for two generic signatures, whose parameters stand for each other.
	renamed
)

type pair struct {
	from, to *typing.Type
	how      relation
	scope    *ast.Node
	given    world.Claim
}

func (c *census) isGeneric(t *typing.Type) bool { return c.isParameterized(t) || c.hasGenericKeys(t) }

// isParameterized reports whether a type is a type parameter, or is made from one directly.
func (c *census) isParameterized(t *typing.Type) bool {
	return t.Flags()&checker.TypeFlagsInstantiable != 0 || c.types.DerivedFrom(t) != nil
}

// hasGenericKeys reports whether a type is or includes a mapped one whose members may depend on a type parameter.
func (c *census) hasGenericKeys(t *typing.Type) bool {
	switch {
	case t.IsIntersection():
		return slices.ContainsFunc(t.Types(), c.hasGenericKeys)
	case t.ObjectFlags()&checker.ObjectFlagsMapped == 0:
		return false
	case c.types.IsGenericMapped(t):
		return true
	case t.Alias() != nil:
		return slices.ContainsFunc(t.Alias().TypeArguments(), c.hasGenericKeys)
	}
	// The members of a bound show, and the argument may have more.
	keys := typing.Declaration(t.Symbol()).AsMappedTypeNode().TypeParameter.AsTypeParameterDeclaration().Constraint
	return t.ObjectFlags()&checker.ObjectFlagsInstantiated == 0 && keys != nil && slices.ContainsFunc(c.types.GetTypeFromTypeNode(keys).Distributed(), isGenericKey)
}

func isGenericKey(t *typing.Type) bool {
	return t.Flags()&checker.TypeFlagsInstantiable != 0 || t.IsIntersection() && slices.ContainsFunc(t.Types(), isGenericKey)
}

// relate records that a value of one type is seen under another.
func (c *census) relate(from, to *typing.Type, how relation) {
	key := pair{from, to, how, c.scope, c.given}
	if from == to || from == nil || to == nil || typing.IsPrimitive(from) || typing.IsPrimitive(to) || c.related[key] {
		return
	}
	c.related[key] = true
	c.spend()
	c.depth++
	defer func() { c.depth-- }()
	isNested, leave := c.enter(to)
	defer leave()
	switch {
	case isNested && genericAlias(from) != nil:
		c.openAlias(c.given, from)
		c.openAlias(c.given, to)
	case from.IsUnion():
		for _, part := range from.Types() {
			c.relate(part, to, how)
		}
	case to.IsUnion():
		for _, part := range c.choices(from, to) {
			c.relate(from, part, how)
		}
	case c.isGeneric(from) || c.isGeneric(to):
		c.relateGeneric(from, to, how)
	case c.saysNothing(to):
		c.expose(c.given, world.Held, from)
	case c.saysNothing(from):
		c.expose(c.given, world.Supplied, to)
		c.recover(c.types.GetPropertiesOfType(to)...)
	case c.depth > 2*maxDepth, isPackageAlias(from) && isPackageAlias(to):
		c.open(c.given, from, to)
	case c.relateArguments(from, to, how), len(c.typeArguments(to)) == 0 && c.descends(from.Symbol(), to, 0) && isDeclared(from):
	case c.isRepeated(from, to):
		c.open(c.given, slices.Concat(c.typeArguments(from), c.typeArguments(to))...)
	default:
		c.relateMembers(from, to, how)
		c.relateIndexes(from, to, how)
		c.relateAll(c.types.GetCallSignatures(from), c.types.GetCallSignatures(to), how)
		c.relateAll(c.types.GetConstructSignatures(from), c.types.GetConstructSignatures(to), how)
	}
}

// maxInstances is how often a file's census compares the members of two generic types. Their methods can make new instances without end.
const maxInstances = 2

// isRepeated reports whether two classes or interfaces have been compared often enough, under other type arguments.
func (c *census) isRepeated(from, to *typing.Type) bool {
	if from.ObjectFlags()&to.ObjectFlags()&checker.ObjectFlagsReference == 0 {
		return false
	}
	key := pair{from: from.Target(), to: to.Target(), given: c.given}
	c.instances[key]++
	return c.instances[key] > maxInstances || c.instances[key] > 1 && c.depth > 2
}

// share is relate for what can be written, so that a value may also travel back.
func (c *census) share(from, to *typing.Type, how relation) {
	if from == to || from == nil || to == nil {
		return
	}
	if c.relate(from, to, how); how != instantiated && !typing.IsPrimitive(to) && c.types.IsTypeAssignableTo(to, from) {
		c.relate(to, from, how)
	}
}

// saysNothing reports whether a type names no part of its objects.
func (c *census) saysNothing(t *typing.Type) bool {
	return typing.IsTop(t) || t.Flags()&checker.TypeFlagsNonPrimitive != 0 || c.types.IsEmptyAnonymousObjectType(t) && t.Symbol() == nil ||
		c.types.IsEmptyAnonymousObjectType(t) && t.Symbol().Flags&ast.SymbolFlagsObjectLiteral == 0 || c.types.IsAnyFunction(t)
}

// choices returns the members of a union that a value may be seen as.
func (c *census) choices(from, union *typing.Type) []*typing.Type {
	parts := slices.DeleteFunc(slices.Clone(union.Types()), typing.IsPrimitive)
	if slices.Contains(parts, from) {
		return nil
	}
	// Comparing a package's types with each other can take seconds, and tells little about the program's.
	if len(parts) == 1 || c.isGeneric(from) || c.saysNothing(from) || isPackageType(from) && slices.ContainsFunc(parts, isPackageType) {
		return parts
	}
	if fitting := slices.DeleteFunc(slices.Clone(parts), func(part *typing.Type) bool { return !c.isGeneric(part) && !c.types.IsTypeAssignableTo(from, part) }); slices.ContainsFunc(fitting, func(part *typing.Type) bool { return !c.isGeneric(part) }) {
		return fitting
	}
	return slices.DeleteFunc(parts, func(part *typing.Type) bool { return c.types.AreDisjoint(from, part) })
}

func (c *census) relateGeneric(from, to *typing.Type, how relation) {
	bound := func(t *typing.Type) *typing.Type {
		if c.isCostly(t) {
			return nil
		}
		if bound := c.types.GetBaseConstraintOfType(t); bound != nil && !c.isGeneric(bound) && !c.saysNothing(bound) {
			return bound
		}
		return nil
	}
	switch {
	case how == renamed && c.isGeneric(from) && c.isGeneric(to), how == instantiated && !c.isGeneric(to):
	case how == instantiated:
		c.relate(from, bound(to), converted)
	case !c.isGeneric(to) && bound(from) != nil && !c.saysNothing(to) && len(c.types.GetIndexInfosOfType(c.types.Apparent(to))) == 0:
		c.relate(bound(from), to, how)
	case from.IsIntersection() && slices.Contains(from.Types(), to):
	default:
		c.open(c.given, from, to)
	}
}

// relateArguments compares two generic types by their arguments, and reports whether that says all.
func (c *census) relateArguments(from, to *typing.Type, how relation) bool {
	sources, targets := c.typeArguments(from), c.typeArguments(to)
	switch {
	case len(targets) > 0 && len(sources) == len(targets) && (from.Target() == to.Target() || checker.IsTupleType(from) && checker.IsTupleType(to)):
		for i, source := range sources {
			// A parameter may stand in a place that takes values, too.
			if c.share(source, targets[i], how); how != instantiated && !c.types.IsTypeAssignableTo(source, targets[i]) {
				c.relate(targets[i], source, how)
			}
		}
	case c.types.Container(from) != typing.NoContainer && c.types.Container(to) != typing.NoContainer && !from.IsIntersection() && !to.IsIntersection():
		given, taken := c.types.Yielded(from), c.types.Yielded(to)
		if given == nil || taken == nil {
			c.open(c.given, slices.Concat(sources, targets)...)
		} else if c.relate(given, taken, how); c.types.IsArrayType(to) || checker.IsTupleType(to) {
			c.share(given, taken, how)
		}
	case c.types.Awaited(from) != from && c.types.Awaited(to) != to:
		c.relate(c.types.Awaited(from), c.types.Awaited(to), how)
	case (isUnseen(from) || isPackageType(from)) && (isUnseen(to) || isPackageType(to)):
		c.open(c.given, from, to)
	default:
		return false
	}
	return true
}

// isUnseen reports whether a type is a class or interface that the program does not declare.
func isUnseen(t *typing.Type) bool {
	return checker.IsTupleType(t) ||
		t.ObjectFlags()&(checker.ObjectFlagsReference|checker.ObjectFlagsClassOrInterface) != 0 && !slices.ContainsFunc(t.Symbol().Declarations, dispatch.IsOwner)
}

func (c *census) relateMembers(from, to *typing.Type, how relation) {
	if isUnseen(to) || isPackageAlias(to) {
		if isPackageAlias(to) || isPackaged(typing.Declaration(to.Symbol())) {
			defer c.withPackage()()
		}
		// Its members may lead to all of a library's types, so they are not compared.
		for _, source := range c.types.GetPropertiesOfType(from) {
			if c.types.GetPropertyOfType(to, source.Name) != nil {
				c.exposeMember(c.given, world.Held, source)
			} else {
				c.exposeMember(world.Claim{Status: world.Recovered, Name: source.Name}, world.Held, source)
			}
		}
		c.open(c.given, to)
		c.open(c.given, c.typeArguments(from)...)
		return
	}
	for _, target := range c.types.GetPropertiesOfType(to) {
		source := c.types.GetPropertyOfType(from, target.Name)
		switch {
		case source == target:
		case source != nil:
			c.relateMember(source, target, how)
		case from.ObjectFlags()&checker.ObjectFlagsObjectLiteral == 0 || from.ObjectFlags()&checker.ObjectFlagsContainsSpread != 0 || target.Flags&ast.SymbolFlagsOptional == 0:
			// The object may have it all the same, from a type that nothing here shows.
			c.exposeMember(c.given, world.Supplied, target)
			c.recover(target)
		}
	}
	if isUnseen(from) {
		c.open(c.given, from)
		return
	}
	for _, source := range c.types.GetPropertiesOfType(from) {
		if c.types.GetPropertyOfType(to, source.Name) == nil {
			c.exposeMember(world.Claim{Status: world.Recovered, Name: source.Name}, world.Held, source)
		}
	}
}

func (c *census) recover(members ...*ast.Symbol) {
	for _, member := range members {
		if !c.types.IsLibrary(typing.Declaration(member)) {
			c.facts.Imply(c.given, world.Claim{Status: world.Recovered, Name: member.Name})
		}
	}
}

func (c *census) relateMember(source, target *ast.Symbol, how relation) {
	sources, ownSource := dispatch.Owners(source)
	targets, ownTarget := dispatch.Owners(target)
	if len(sources)+len(targets) == 0 && c.types.IsLibrary(typing.Declaration(source)) && c.types.IsLibrary(typing.Declaration(target)) {
		return // relateIndexes covers the elements of what is an array and more
	}
	if !ownSource {
		c.mark(c.given, world.Foreign, target)
	}
	if !ownTarget {
		c.mark(c.given, world.Held, source)
	}
	for _, from := range sources {
		for _, to := range targets {
			c.facts.Flow(c.id(from), c.id(to), target.Name)
		}
	}
	given, taken := c.types.GetTypeOfSymbol(source), c.types.GetTypeOfSymbol(target)
	if c.relate(given, taken, how); isWritable(target) {
		c.share(given, taken, how)
	}
	// A member that a library declares is one that it may use.
	if declaration := typing.Declaration(target); declaration != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 && len(targets) == 0 {
		c.open(c.given, taken)
	}
	if declaration := typing.Declaration(source); declaration != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 && len(sources) == 0 {
		c.open(c.given, given)
	}
}

// relateIndexes covers the index signatures. A member that is seen under one is out of sight.
func (c *census) relateIndexes(from, to *typing.Type, how relation) {
	sources, targets := c.types.GetIndexInfosOfType(from), c.types.GetIndexInfosOfType(to)
	for _, target := range targets {
		for _, source := range sources {
			c.share(source.ValueType(), target.ValueType(), how)
		}
		for _, member := range c.types.GetPropertiesOfType(from) {
			if c.types.GetPropertyOfType(to, member.Name) == nil && !c.types.IsLibrary(typing.Declaration(member)) {
				c.mark(c.given, world.Held, member)
				c.share(c.types.GetTypeOfSymbol(member), target.ValueType(), how)
			}
		}
		if len(sources) == 0 && from.ObjectFlags()&checker.ObjectFlagsObjectLiteral == 0 {
			c.expose(c.given, world.Supplied, target.ValueType())
		}
	}
	if len(targets) == 0 {
		for _, source := range sources {
			c.open(c.given, source.ValueType())
		}
	}
	// An intersection or a subclass may have the methods of a generic library type, whose arguments nothing above compares.
	if given, taken := c.types.Yielded(from), c.types.Yielded(to); given != nil && taken != nil {
		c.share(given, taken, how)
	} else if given, taken := c.types.GetPromisedTypeOfPromise(from), c.types.GetPromisedTypeOfPromise(to); given != nil {
		c.relate(given, taken, how)
	}
}

func (c *census) relateAll(sources, targets []*checker.Signature, how relation) {
	for _, target := range targets {
		if len(sources) == 0 {
			c.exposeSignature(c.given, world.Supplied, target)
		}
		for _, source := range sources {
			c.relateSignatures(source, target, how)
		}
	}
	if len(targets) == 0 {
		for _, source := range sources {
			c.exposeSignature(c.given, world.Held, source)
		}
	}
}

// relateSignatures records that a function may be called under another signature than its own.
func (c *census) relateSignatures(source, target *checker.Signature, how relation) {
	switch from, to := source.Declaration(), target.Declaration(); {
	case !dispatch.IsOwnSignature(to):
	case dispatch.IsOwnSignature(from):
		c.facts.Flow(c.id(from), c.id(to), world.Call)
	default:
		c.facts.Imply(c.given, world.Claim{Status: world.Foreign, ID: c.id(to), Name: world.Call})
	}
	if len(source.TypeParameters()) > 0 && source.Declaration() != target.Declaration() {
		if len(target.TypeParameters()) == 0 || source.Declaration() == nil || target.Declaration() == nil {
			c.exposeSignature(c.given, world.Held, source)
			c.exposeSignature(c.given, world.Supplied, target)
			return
		}
		leaks := c.claim(world.Leaks, target.Declaration())
		if c.facts.Imply(c.claim(world.Leaks, source.Declaration()), leaks); source.Declaration().Flags&ast.NodeFlagsAmbient != 0 {
			c.facts.Imply(c.given, leaks)
		}
		how = renamed
	}
	if len(target.TypeParameters()) > 0 && target.Declaration() != nil {
		defer func(outer *ast.Node) { c.scope = outer }(c.scope)
		c.scope = target.Declaration()
	}
	// One more than either has meets a rest parameter's elements.
	for i := range max(len(source.Parameters()), len(target.Parameters())) + 1 {
		if takes(source, i) && takes(target, i) {
			c.relate(c.types.GetTypeAtPosition(target, i), c.types.GetTypeAtPosition(source, i), how)
		} else if takes(source, i) {
			// Callers may pass more than the type shows, as `map` does.
			c.expose(c.given, world.Supplied, c.types.GetTypeAtPosition(source, i))
		}
	}
	if this := source.ThisParameter(); this != nil && target.ThisParameter() != nil {
		c.relate(c.types.GetTypeOfSymbol(target.ThisParameter()), c.types.GetTypeOfSymbol(this), how)
	} else if this != nil {
		c.open(c.given, c.types.GetTypeOfSymbol(this))
	}
	c.relate(c.types.GetReturnTypeOfSignature(source), c.types.GetReturnTypeOfSignature(target), how)
	if predicate := c.types.GetTypePredicateOfSignature(target); predicate != nil && how != instantiated {
		c.narrow(c.types.GetTypeAtPosition(target, max(0, int(predicate.ParameterIndex()))), predicate.Type())
	}
}

func takes(signature *checker.Signature, position int) bool {
	return position < len(signature.Parameters()) || signature.HasRestParameter()
}

// narrow records that a guard or a cast gives a value a type. Of a union, the members that plainly lack it are left out.
func (c *census) narrow(from, to *typing.Type) {
	if from == nil || to == nil {
		return
	}
	for _, part := range from.Distributed() {
		if !typing.IsPrimitive(part) && (!from.IsUnion() || !c.types.AreDisjoint(part, to)) {
			c.relate(part, to, converted)
		}
	}
}
