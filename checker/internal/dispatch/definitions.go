package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/modules"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// receiver is an object whose member is used.
type receiver struct {
	// site is where it is used. The expression that gives it may be nil.
	site, expression *ast.Node
	t                *typing.Type
}

func (r *Resolver) receiverOf(access *ast.Node) receiver {
	on := receiver{site: access, t: r.types.Subject(access)}
	if ast.IsAccessExpression(access) {
		on.expression = access.Expression()
	} else if access.Kind == ast.KindBindingElement && access.Parent.Parent.Kind == ast.KindVariableDeclaration {
		on.expression = access.Parent.Parent.Initializer()
	}
	return on
}

// Modules returns the program's import graph.
func (r *Resolver) Modules() *modules.Graph { return r.surveyed().Graph }

func (r *Resolver) surveyed() *survey.Survey {
	if r.survey == nil {
		r.survey = survey.Take(r.types.Program(), r.catalog)
	}
	return r.survey
}

// linked returns the definitions of a name in the files that are linked with a site's, and consults them.
func (r *Resolver) linked(site *ast.Node, name string, uses survey.Use) []*survey.Definition {
	return r.linkedAmong(site, r.surveyed().ByName[name], uses)
}

func (r *Resolver) linkedAmong(site *ast.Node, all []*survey.Definition, uses survey.Use) (found []*survey.Definition) {
	if len(all) == 0 {
		return nil
	}
	file := ast.GetSourceFileOfNode(site)
	for _, d := range all {
		if d.Uses&uses != 0 && r.Modules().Linked(file, d.File) {
			found = append(found, d)
		}
	}
	r.consultAll(found)
	return found
}

func (r *Resolver) consultAll(definitions []*survey.Definition) {
	for _, d := range definitions {
		if r.basis.definitions == nil {
			r.basis.definitions = map[*survey.Definition]bool{}
		}
		if !r.basis.definitions[d] {
			r.basis.definitions[d] = true
			r.Consult(d.At)
		}
	}
}

// definitionsFor returns what the program defines that may run when a receiver's member is used.
func (r *Resolver) definitionsFor(on receiver, name string, uses survey.Use) []*survey.Definition {
	s := r.surveyed()
	if name == "" || len(s.ByName[name])+len(s.ByName[survey.AnyName]) == 0 {
		return nil
	}
	return r.lookUp(on, name, uses)
}

// lookup asks for the definitions that a value of a type may have in some file.
type lookup struct {
	match
	file *ast.SourceFile
	uses survey.Use
}

// lookUp is applicable for all the linked definitions of a name, or for AnyName those of dictionaries.
func (r *Resolver) lookUp(on receiver, name string, uses survey.Use) []*survey.Definition {
	asked := r.matchFor(on, name)
	return r.keepByOrigin(on.expression, slices.Clone(remember(r, r.lookups, lookup{asked, ast.GetSourceFileOfNode(on.site), uses}, func() []*survey.Definition {
		if name == survey.AnyName {
			return r.matching(asked, r.linkedAmong(on.site, r.surveyed().Dictionaries, uses))
		}
		return r.matching(asked, r.namedFor(on.site, name, uses))
	})))
}

// naming asks for the definitions that may be under a name in some file.
type naming struct {
	file *ast.SourceFile
	name string
	uses survey.Use
}

// namedFor returns the linked definitions of a name, and those with a computed name that may be it.
func (r *Resolver) namedFor(site *ast.Node, name string, uses survey.Use) []*survey.Definition {
	file := ast.GetSourceFileOfNode(site)
	return remember(r, r.namings, naming{file, name, uses}, func() []*survey.Definition {
		found := r.linked(site, name, uses)
		for _, d := range remember(r, r.namings, naming{file, survey.AnyName, uses}, func() []*survey.Definition { return r.linked(site, survey.AnyName, uses) }) {
			if d.Member == nil || r.computedName(d) == name {
				found = append(found, d)
			}
		}
		return found
	})
}

// computedName returns the name that tsc finds for a member, or "".
func (r *Resolver) computedName(d *survey.Definition) string {
	return remember(r, r.computed, d, func() string {
		for _, property := range r.types.GetPropertiesOfType(r.types.Apparent(r.typeOf(d.Member.Parent, d.Member))) {
			if declares(property, d.Member) {
				return property.Name
			}
		}
		return ""
	})
}

// applicable keeps the definitions that the receiver may have under a name, which may be AnyName.
func (r *Resolver) applicable(on receiver, name string, definitions []*survey.Definition) []*survey.Definition {
	if len(definitions) == 0 {
		return nil
	}
	return r.keepByOrigin(on.expression, r.matching(r.matchFor(on, name), definitions))
}

// matchFor returns the question to ask of each definition.
func (r *Resolver) matchFor(on receiver, name string) match {
	t := on.t
	if class := classOfThis(on.expression); class != nil && !r.hasKnownBases(class) {
		// In a mixin, `this` has whatever the class that it is applied to has. The mixin's own members say nothing of that.
		if bases := r.types.GetBaseTypes(r.types.GetDeclaredTypeOfSymbol(r.types.GetMergedSymbol(class.Symbol()))); len(bases) == 1 && r.types.Member(bases[0], name) != nil {
			t = bases[0]
		}
	}
	return match{t: t, name: name, exact: !isInGeneric(on.site)}
}

func (r *Resolver) matching(asked match, definitions []*survey.Definition) (found []*survey.Definition) {
	for _, asked.definition = range definitions {
		if remember(r, r.matches, asked, func() bool { return r.mayHave(asked.t, asked.definition, asked.name, asked.exact) }) {
			found = append(found, asked.definition)
		}
	}
	return found
}

// match asks whether a value of a type may have a definition.
type match struct {
	definition *survey.Definition
	t          *typing.Type
	name       string
	// exact says that the type mentions no type parameter.
	exact bool
}

func (r *Resolver) mayHave(t *typing.Type, d *survey.Definition, name string, exact bool) bool {
	if d.Member == nil {
		return r.mayBePatched(t, d, name)
	}
	object := d.Member.Parent
	if d.Name == survey.AnyName && name != survey.AnyName && r.computedName(d) != name {
		return false
	}
	if d.Member.Kind == ast.KindPropertyDeclaration && d.Uses != survey.Calling && !r.isMadeAccessor(d.Member) {
		return false
	}
	if typing.IsTop(t) {
		return d.Name == name
	}
	if name == survey.AnyName && r.isVague(t) && !r.isMeantAsDictionary(object) {
		return false
	}
	if !ast.IsClassLike(object) || ast.IsStatic(d.Member) {
		return r.fits(r.typeOf(object, d.Member), t, false)
	}
	if r.isMixin(object) {
		// It may be applied to a class with any other members.
		if property := r.types.Member(t, name); property != nil && !r.isBuiltin(t) && len(property.Declarations) > 0 && !ir.IsPrivate(property.Declarations[0]) {
			return r.mayAgree(r.types.Declared(d.Member), r.types.GetTypeOfSymbol(property))
		}
	}
	// A subclass inherits the member, and may have more of what the type requires.
	return slices.ContainsFunc(append([]*ast.Node{object}, r.Subclasses(object.Symbol())...), func(class *ast.Node) bool {
		return (class == object || slices.Contains(r.Bases(class), object)) && r.fits(r.typeOf(class, d.Member), t, exact && !isInGeneric(class))
	})
}

// isMeantAsDictionary reports whether a literal has no type but its own, or one with an index signature. Every literal
// fits `Record<string, unknown>`, so under an unknown key that type alone would bring in all the program's getters.
func (r *Resolver) isMeantAsDictionary(literal *ast.Node) bool {
	expected := r.types.GetContextualType(literal, checker.ContextFlagsNone)
	return expected == nil || r.types.GetStringIndexType(r.types.Apparent(expected)) != nil
}

// typeOf returns the type of the objects that get a member from a class or literal.
func (r *Resolver) typeOf(object, member *ast.Node) *typing.Type {
	switch {
	case !ast.IsClassLike(object):
		return remember(r, r.literals, object, func() *typing.Type { return r.types.GetTypeAtLocation(object) })
	case ast.IsStatic(member):
		return r.types.GetTypeOfSymbol(r.types.GetMergedSymbol(object.Symbol()))
	}
	return r.types.GetDeclaredTypeOfSymbol(r.types.GetMergedSymbol(object.Symbol()))
}

func (r *Resolver) mayBePatched(t *typing.Type, d *survey.Definition, name string) bool {
	if d.Traps != nil && !d.IsProxy() {
		if literal := r.origin(d.Traps, maxAliases); literal != nil && literal.Kind == ast.KindObjectLiteralExpression && survey.TrapUses(literal) == 0 {
			return false
		}
	}
	return slices.ContainsFunc(r.targetTypes(d), func(target *typing.Type) bool {
		switch {
		case d.MayBeData && (typing.IsTop(target) || !r.isBuiltinMethod(r.types.Member(target, d.Name))):
			return false
		case r.isVague(target):
			// Which object this is, only the name tells. A patch with neither is assumed to keep to the types.
			return d.Name == name && name != survey.AnyName && !r.isBuiltin(t)
		case typing.IsTop(t), r.isVague(t) && r.types.GetStringIndexType(r.types.Apparent(target)) == nil:
			return d.Name == name && name != survey.AnyName
		}
		return slices.ContainsFunc(r.types.Apparent(target).Distributed(), func(object *typing.Type) bool {
			if d.Name == survey.AnyName && name != survey.AnyName && !r.mayHold(object, name) {
				return false
			}
			// A proxy is a new object, and so is a literal. Anything else may have had a narrower type before it was patched.
			return r.fits(object, t, false) ||
				d.Name != survey.AnyName && r.types.Member(object, name) != nil && r.fits(r.types.Apparent(t), object, false) && !r.isLiteral(d.Target)
		})
	})
}

// isLiteral reports whether an object literal has certainly made an expression's value.
func (r *Resolver) isLiteral(expression *ast.Node) bool {
	origin := r.origin(expression, maxAliases)
	return origin != nil && origin.Kind == ast.KindObjectLiteralExpression
}

func (r *Resolver) isBuiltinMethod(member *ast.Symbol) bool {
	return typing.IsMethod(member) && r.types.IsLibrary(member.Declarations[0])
}

func (r *Resolver) mayHold(object *typing.Type, name string) bool {
	return r.types.Member(object, name) != nil || r.types.GetStringIndexType(object) != nil || ir.IsNumericKey(name) && r.types.GetNumberIndexType(object) != nil
}

// targetTypes returns the types of the objects that a patch applies to. For the parameter of a helper such as
// `function observe<T>(target: T)`, those are the arguments in the helper's file.
func (r *Resolver) targetTypes(patch *survey.Definition) []*typing.Type {
	return remember(r, r.patched, patch.Target, func() []*typing.Type {
		if !patch.IsBinding {
			return r.findTargetTypes(patch.Target)
		}
		if module := r.types.GetSymbolAtLocation(patch.Target); module != nil {
			return []*typing.Type{r.types.GetTypeOfSymbol(module)}
		}
		return []*typing.Type{r.types.GetAnyType()}
	})
}

func (r *Resolver) findTargetTypes(target *ast.Node) []*typing.Type {
	t := r.types.GetTypeAtLocation(target)
	if inner := ir.Innermost(target); r.isVague(t) {
		t = r.types.GetTypeAtLocation(inner)
	}
	found := []*typing.Type{t}
	v := r.VariableAt(target)
	if !r.isVague(t) || v == nil || v.Declaration.Kind != ast.KindParameter {
		return found
	}
	function := v.Declaration.Parent
	position := slices.Index(ir.Parameters(function), v.Declaration)
	if function.Parent.Kind == ast.KindVariableDeclaration {
		function = function.Parent
	} else if function.Kind != ast.KindFunctionDeclaration {
		return found
	}
	r.ConsultMentions(function, r.program.Declared(function).Name)
	for _, reference := range r.program.Declared(function).Usage().References {
		if call := reference.Parent; ast.IsCallExpression(call) && call.Expression() == reference && position < len(call.Arguments()) {
			found = append(found, r.types.GetTypeAtLocation(call.Arguments()[position]))
		}
	}
	return found
}

// isVague reports whether nearly any object has a type.
func (r *Resolver) isVague(t *typing.Type) bool {
	if typing.IsTop(t) || typing.IsTop(r.types.Constraint(t)) {
		return true
	}
	return slices.ContainsFunc(r.types.Apparent(t).Distributed(), func(member *typing.Type) bool {
		values := r.types.GetStringIndexType(member)
		return values != nil && typing.IsTop(r.types.Constraint(values)) || values == nil && len(r.types.GetPropertiesOfType(member)) == 0
	})
}

func (r *Resolver) isBuiltin(t *typing.Type) bool {
	if typing.IsTop(t) {
		return false
	}
	symbol := r.types.Apparent(t).Symbol()
	return r.types.Traits(t).Shape.Is(typing.Builtin) || symbol != nil && symbol.Flags&ast.SymbolFlagsInterface != 0 && r.types.IsLibrary(symbol.Declarations[0])
}

// MayBeInstance reports whether a value of a type may be an instance of a class, going by their members.
func (r *Resolver) MayBeInstance(t *typing.Type, class *ast.Node) bool {
	return r.fits(r.types.GetDeclaredTypeOfSymbol(r.types.GetMergedSymbol(class.Symbol())), t, false)
}

// fits reports whether an object may be given a type. Unless both are exact, type arguments are not known, so it
// goes by the members' names, kinds and literal values.
func (r *Resolver) fits(object, t *typing.Type, exact bool) bool {
	if t = r.types.Constraint(t); typing.IsTop(t) {
		return true
	}
	return slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
		if !r.types.Kinds(member).Meets(scalar.Reference) && object != r.types.Apparent(member) {
			return false
		}
		member = r.types.Apparent(member)
		properties := r.types.GetPropertiesOfType(member)
		for _, property := range properties {
			own := r.types.GetPropertyOfType(object, property.Name)
			if own == nil && property.Flags&ast.SymbolFlagsOptional == 0 && !isTupleElement(member, property) ||
				own != nil && property.ValueDeclaration != nil && ir.IsPrivate(property.ValueDeclaration) && own.ValueDeclaration != property.ValueDeclaration {
				return false
			}
		}
		if exact && r.isBuiltin(member) {
			return r.types.IsTypeAssignableTo(object, member)
		}
		if values := r.types.GetStringIndexType(member); values != nil && !r.fitsDictionary(object, values) {
			return false
		}
		return !slices.ContainsFunc(properties, func(property *ast.Symbol) bool {
			own := r.types.GetPropertyOfType(object, property.Name)
			return own != nil && (own.Flags|property.Flags)&ast.SymbolFlagsMethod == 0 && !r.mayAgree(r.types.GetTypeOfSymbol(own), r.types.GetTypeOfSymbol(property))
		})
	})
}

func isTupleElement(t *typing.Type, property *ast.Symbol) bool {
	return checker.IsTupleType(t) && len(property.Declarations) == 0
}

func (r *Resolver) fitsDictionary(object, values *typing.Type) bool {
	if own := r.types.GetStringIndexType(object); own != nil {
		return r.mayAgree(own, values)
	}
	// tsc gives an implicit index signature to literals, but not to the instances of classes.
	if symbol := object.Symbol(); symbol != nil && symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 {
		return typing.IsAny(values)
	}
	return !slices.ContainsFunc(r.types.GetPropertiesOfType(object), func(own *ast.Symbol) bool { return !r.mayAgree(r.types.GetTypeOfSymbol(own), values) })
}

// mayAgree reports whether two types may have a value in common.
func (r *Resolver) mayAgree(a, b *typing.Type) bool {
	x, y := r.types.Traits(a), r.types.Traits(b)
	switch {
	case x.Kinds.Meets(scalar.Reference) && y.Kinds.Meets(scalar.Reference), (x.Kinds & y.Kinds).Meets(scalar.Nullish):
		return true
	case x.Literals != nil && y.Literals != nil:
		return slices.ContainsFunc(x.Literals, func(literal any) bool { return slices.Contains(y.Literals, literal) })
	}
	return x.Kinds.Meets(y.Kinds)
}

// isInGeneric reports whether the types at a node may mention type parameters.
func isInGeneric(node *ast.Node) bool {
	return ast.FindAncestor(node, func(outer *ast.Node) bool {
		return (ast.IsClassLike(outer) || ast.IsFunctionLikeDeclaration(outer)) && len(outer.TypeParameters()) > 0
	}) != nil
}

func declares(symbol *ast.Symbol, member *ast.Node) bool {
	return symbol != nil && slices.Contains(symbol.Declarations, member)
}
