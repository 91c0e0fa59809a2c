package census

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// function takes the facts of one function's own code.
func (c *census) function(g *ir.Graph) {
	// A function may have type parameters from its context, so each counts as a scope.
	if c.scope = genericAround(g.Node); c.scope == nil {
		c.scope = c.file.AsNode()
	}
	list, unlisted := c.Analysis.Values.In(g)
	for _, conversion := range list {
		c.convert(conversion)
	}
	for _, node := range unlisted {
		c.open(c.given, c.types.Of(node))
	}
	for v := range g.Values {
		c.instruction(v)
	}
}

func (c *census) convert(conversion conversions.Conversion) {
	values := c.Analysis.Values
	from := values.From(conversion)
	if typing.IsPrimitive(from) || conversion.Inferred && !conversion.Value.IsLiteral() && conversion.Kind == conversions.Variable {
		return
	}
	to, _ := values.To(conversion.Target)
	if conversion.Spread == access.Element && conversion.Kind == conversions.Argument {
		to = values.SpreadTo(*conversion.Target)
	}
	whole := conversion.Target
	for whole.Whole != nil {
		whole = whole.Whole
	}
	if whole.Kind == conversions.JSX && !c.isComponent(whole.User.Node) || whole.Kind == conversions.Argument && c.callsPackage(whole.User.Node) {
		defer c.withPackage()()
	}
	switch {
	case whole.Kind == conversions.Argument && (c.onlyReads(whole.User) || c.onlyCompares(whole.User, whole.Position)):
	case conversion.Spread == access.Any:
		c.spread(from, to)
	case conversion.Kind == conversions.Cast:
		c.narrow(values.FromNarrowed(conversion), to)
	case from == to, c.types.IsTypeAssignableTo(from, to) && !typing.IsAny(from):
		c.relate(from, to, converted)
	default:
		c.narrow(values.FromNarrowed(conversion), to)
	}
	if whole.Kind == conversions.JSX && !c.isComponent(whole.User.Node) {
		c.open(c.given, from, to)
	}
}

// callsPackage reports whether a call is of a package's function. The standard library hands on what the program gives it.
func (c *census) callsPackage(call *ast.Node) bool {
	if !ast.IsCallLikeExpression(call) {
		return false
	}
	declaration := c.types.GetResolvedSignature(call).Declaration()
	return isPackaged(declaration) && !c.types.IsLibrary(declaration)
}

// spread records that an object's members are copied into a literal or an element, which may have others too.
func (c *census) spread(from, to *typing.Type) {
	if c.saysNothing(from) || slices.ContainsFunc(from.Distributed(), c.isGeneric) || len(c.types.Objects(to)) == 0 {
		c.narrow(from, to)
		return
	}
	for _, source := range c.types.Objects(from) {
		for _, target := range c.types.Objects(to) {
			for _, member := range c.types.GetPropertiesOfType(source) {
				if other := c.types.GetPropertyOfType(target, member.Name); other != nil && other != member {
					c.relateMember(member, other, converted)
				}
			}
			c.relateIndexes(source, target, converted)
		}
	}
}

// onlyReads reports whether a call is of a library function that does nothing with its arguments but look at them.
func (c *census) onlyReads(call *ir.Value) bool {
	if c.Analysis.Callee(call.Instr).Contract == nil {
		return false
	}
	op := c.Analysis.Operation(call)
	return !op.Unknown && op.Same == nil && len(op.Flows)+len(op.Writes)+len(op.Calls)+len(op.Keeps)+len(op.Escapes) == 0
}

// onlyCompares reports whether a call does no more with an argument than tell it from others, as React does with a hook's dependencies.
func (c *census) onlyCompares(call *ir.Value, position int) bool {
	contract := c.Analysis.Callee(call.Instr).Declared
	return contract != nil && slices.Contains(contract.Compares, contract.NameAt(position))
}

func (c *census) instruction(v *ir.Value) {
	switch v.Op {
	case ir.Load:
		if !v.IsTemporary() {
			c.variable(v.Var, v.Node)
		}
	case ir.Store:
		if !v.IsTemporary() && isLocalAmbient(v.Var.Declaration) {
			c.open(c.given, c.Analysis.Values.Declared(v.Var.Declaration))
		}
	case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex, ir.Delete:
		c.access(v)
	case ir.Call, ir.New:
		c.call(v)
	case ir.This:
		// In a static member it is the class.
		if class := ast.GetContainingClass(v.Graph.Node); v.Node != nil && class != nil && ast.IsStatic(ast.GetThisContainer(v.Node, false, false)) && isValueUse(v.Node) {
			c.facts.Imply(c.given, c.claim(world.Loose, class))
		}
	case ir.Binary:
		if name, named := v.Args[0].Literal.(string); named && v.Name == "in" && !c.declares(c.Analysis.Values.TypeOf(v.Arg(1)), name) {
			c.facts.Imply(c.given, world.Claim{Status: world.Recovered, Name: name})
		}
	case ir.Throw:
		c.expose(c.given, world.Held, c.Analysis.Values.TypeOf(v.Arg(0)))
	case ir.Opaque, ir.Unknown:
		if v.Node != nil && ir.IsJSX(v.Node) {
			c.element(v)
		}
	}
	if v.IsLiteral() && v.Node.Kind == ast.KindObjectLiteralExpression {
		c.literal(v.Node)
	}
}

func (c *census) declares(t *typing.Type, name string) bool {
	return slices.ContainsFunc(c.types.Objects(t), func(object *typing.Type) bool { return c.types.GetPropertyOfType(object, name) != nil })
}

// access covers a read, write or removal of a member.
func (c *census) access(v *ir.Value) {
	values, writes := c.Analysis.Values, v.Op != ir.GetField && v.Op != ir.GetIndex
	member := values.MemberRead(v)
	if v.Op == ir.SetField {
		member = c.types.Property(v.Node, v.Name)
	}
	if member == nil {
		c.keyed(values.Narrowed(v.Arg(0)), values.KeyAccessed(v), writes)
		return
	}
	if variable := c.Program.Declared(c.Program.DeclarationOf(member)); variable != nil {
		c.variable(variable, v.Node)
		return
	}
	if slices.ContainsFunc(member.Declarations, isLocalAmbient) {
		c.open(c.given, c.types.GetTypeOfSymbol(member))
	}
	if v.Op != ir.GetField && v.Op != ir.SetField && v.Args[1].Op != ir.Const {
		// No index of names finds this access.
		c.mark(c.given, world.Scanned, member)
	}
	owners, _ := dispatch.Owners(member)
	if len(owners) > 0 && !writes && len(c.types.GetCallSignatures(c.types.GetNonNullableType(c.types.GetTypeOfSymbol(member)))) > 0 && isDetached(v.Node) {
		c.detach(world.Detached, member)
	}
	for _, owner := range owners {
		c.facts.Use(c.id(owner), member.Name)
	}
	if writes && len(owners) > 0 && !c.Analysis.Initializes(v.Node, member) {
		c.mark(c.given, world.Written, member)
	}
}

// keyed covers an access that names no one member of a type.
func (c *census) keyed(t *typing.Type, key access.Key, writes bool) {
	if slices.ContainsFunc(t.Distributed(), c.isGeneric) && !key.IsIndex() {
		c.open(c.given, t)
	}
	for _, object := range c.types.Objects(t) {
		if isUnseen(object) {
			continue
		}
		for _, member := range c.types.GetPropertiesOfType(object) {
			if key.Overlaps(access.Named(member.Name)) {
				if c.mark(c.given, world.Scanned, member); writes {
					c.mark(c.given, world.Written, member)
				}
				// tsc may only know `any` for it.
				if len(c.types.GetIndexInfosOfType(object)) > 0 || !c.types.Program().Options().GetStrictOptionValue(c.types.Program().Options().NoImplicitAny) {
					c.open(c.given, c.types.GetTypeOfSymbol(member))
				}
			}
		}
	}
}

func (c *census) call(v *ir.Value) {
	if ast.IsImportCall(v.Node) || !ast.IsCallLikeExpression(v.Node) {
		return
	}
	signature := c.types.GetResolvedSignature(v.Node)
	declaration := signature.Declaration()
	if predicate := c.types.GetTypePredicateOfSignature(signature); predicate != nil {
		position := int(predicate.ParameterIndex()) + 2
		if kind := predicate.Kind(); kind == checker.TypePredicateKindThis || kind == checker.TypePredicateKindAssertsThis {
			position = 1
		}
		if position < len(v.Args) {
			c.narrow(c.Analysis.Values.Narrowed(v.Arg(position)), predicate.Type())
		}
	}
	switch {
	case declaration == nil && v.Op == ir.New:
		// A class with no constructor.
		c.instantiate(typing.Declaration(c.types.GetReturnTypeOfSignature(signature).Symbol()), signature)
	case declaration == nil:
	case declaration.Flags&ast.NodeFlagsAmbient != 0:
		c.callUnseen(v, signature)
	case v.Op == ir.New:
		c.instantiate(typing.Declaration(c.types.GetReturnTypeOfSignature(signature).Symbol()), signature)
		fallthrough
	default:
		c.instantiate(declaration, signature)
	}
}

// callUnseen covers a call of what is only declared. The standard library hands values on under their own types, and so does what `carries`.
func (c *census) callUnseen(v *ir.Value, signature *checker.Signature) {
	owner, contract := signature.Declaration().Parent, c.Analysis.Callee(v.Instr).Contract
	op := c.Analysis.Operation(v)
	if c.writeBlindly(op); isPackaged(signature.Declaration()) {
		defer c.withPackage()()
	}
	switch {
	case c.carries(v), c.onlyReads(v) && typing.IsPrimitive(c.types.GetReturnTypeOfSignature(signature)):
	case !c.types.IsLibrary(owner), contract == nil && !isContainer(owner), contract != nil && contract.Opaque:
		c.exposeSignature(c.given, world.Supplied, signature)
	case op.Shared:
		c.expose(c.given, world.Supplied, c.types.GetReturnTypeOfSignature(signature))
	}
}

func (c *census) carries(call *ir.Value) bool {
	contract := c.Analysis.Callee(call.Instr).Declared
	return contract != nil && contract.Carries
}

func isContainer(declaration *ast.Node) bool {
	if !ast.IsInterfaceDeclaration(declaration) {
		return false
	}
	name := declaration.Name().Text()
	return typing.ContainerNamed(name) != typing.NoContainer || name == "Promise" || name == "PromiseConstructor"
}

// writeBlindly covers the likes of Object.assign, which store what tsc has not compared with its place.
func (c *census) writeBlindly(op effects.Operation) {
	for _, write := range op.Writes {
		if !write.Blind {
			continue
		}
		for _, v := range []*ir.Value{write.Object, write.Stored.Value} {
			if v != nil {
				t := c.Analysis.Values.Narrowed(v)
				c.open(c.given, t)
				for _, object := range c.types.Objects(t) {
					c.recover(c.types.GetPropertiesOfType(object)...)
				}
			}
		}
	}
}

// instantiate ties a use of a signature to the generic declaration that it is of.
func (c *census) instantiate(declaration *ast.Node, signature *checker.Signature) {
	if declaration == nil || !ast.IsClassLike(declaration) && !ast.IsFunctionLike(declaration) {
		return
	}
	general := signature
	for general.Target() != nil {
		general = general.Target()
	}
	result := c.types.GetReturnTypeOfSignature(signature)
	switch {
	case len(declaration.TypeParameters()) == 0:
	case general == signature:
		c.open(c.claim(world.Leaks, declaration), c.signatureTypes(signature)...)
	default:
		c.openChosen(c.claim(world.Leaks, declaration), c.signatureTypes(general), c.signatureTypes(signature), 0)
	}
	if ast.IsClassLike(declaration) {
		c.bind(result)
	}
	if general != signature {
		given, declared := c.parameterTypes(signature), c.parameterTypes(general)
		for i := range min(len(given), len(declared)) {
			c.relate(given[i], declared[i], instantiated)
		}
	}
}

// bind relates the arguments of a generic class to the bounds under which its code sees them.
func (c *census) bind(t *typing.Type) {
	for i, argument := range c.typeArguments(t) {
		c.relate(argument, t.TargetInterfaceType().TypeParameters()[i], instantiated)
	}
}
