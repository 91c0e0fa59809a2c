package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Lookup is a call of a generic function that reads a member for its caller. tsc gives the result the type
// `T[K]`, and does not ask whether the member is there:
//
//	function get<T, K extends keyof T>(object: T, key: K): T[K] { return object[key]; }
//	get(words, 0).length; // words may be empty
type Lookup struct {
	Rule verdict.Rule
	// Object and Key are positions of arguments. Object is negative unless the result is just that object's member.
	Object, Key int
	// Used says that the function itself uses the member, so that its caller cannot handle a miss.
	Used bool
}

// lookupForm is what a generic function's declaration says about the member that it reads.
type lookupForm struct {
	key    int
	object int
	// owner is the T of `K extends keyof T`, and direct says that the result is `T[K]`.
	owner  *typing.Type
	direct bool
	used   bool
}

// LookupAt returns the lookup that a call makes, if it may find nothing.
func (g *Finder) LookupAt(in *ir.Instr) *Lookup { return g.lookupIn(in.Node) }

func (g *Finder) lookupIn(call *ast.Node) *Lookup {
	if call.Kind != ast.KindCallExpression || ast.IsImportCall(call) || len(call.Arguments()) == 0 {
		return nil
	}
	signature := g.Types.GetResolvedSignature(call)
	if signature.Target() == nil || signature.Declaration() == nil || g.Types.IsLibrary(signature.Declaration()) {
		return nil
	}
	form := g.lookupFormOf(signature.Declaration())
	if form == nil || form.key >= len(call.Arguments()) || typing.AcceptsUndefined(g.Types.GetReturnTypeOfSignature(signature)) && form.direct && !form.used {
		return nil
	}
	key := g.elementOrSelf(g.Types.GetTypeAtPosition(signature, form.key))
	var object *typing.Type
	if form.object >= 0 {
		object = g.Types.GetTypeAtPosition(signature, form.object)
	}
	lookup := &Lookup{Rule: verdict.Key, Object: -1, Key: form.key, Used: form.used}
	if form.direct && form.object >= 0 && form.object < len(call.Arguments()) && !slices.ContainsFunc(call.Arguments(), ast.IsSpreadElement) {
		lookup.Object = form.object
	} else {
		object = g.elementOrSelf(object)
	}
	switch {
	case isGeneric(key) && (typing.IsTop(object) || g.indexSignature(object, key) == nil):
		return nil // the caller is such a function too
	case typing.IsTop(object):
		if g.Types.Traits(key).Literals != nil && !g.isOpenKey(signature, form.key, key) || typing.IsAny(key) || object != nil {
			return nil
		}
	case g.DeclaresAll(object, key):
		return nil
	case g.Types.Traits(object).Shape.Meets(typing.Indexed) && g.Types.Kinds(key).Meets(scalar.Number):
		lookup.Rule = verdict.Bounds
	}
	return lookup
}

// isOpenKey reports whether only an index signature gives a literal key, of an object that was chosen before the call.
// The key's bound tells: for `new Config(env).get("HOST")`, `keyof T` has become `string`.
func (g *Finder) isOpenKey(signature *checker.Signature, position int, key *typing.Type) bool {
	bounds := g.Types.Constraint(g.elementOrSelf(g.Types.GetTypeAtPosition(signature.Target(), position))).Distributed()
	return slices.ContainsFunc(key.Distributed(), func(literal *typing.Type) bool {
		isDeclared := func(bound *typing.Type) bool {
			return typing.Literal(bound) != nil && g.values.Types.KeyOf(bound) == g.values.Types.KeyOf(literal)
		}
		return !slices.ContainsFunc(bounds, isDeclared)
	})
}

func (g *Finder) elementOrSelf(t *typing.Type) *typing.Type {
	if t != nil && g.Types.IsArrayType(t) {
		return g.Types.Element(t, -1)
	}
	return t
}

func (g *Finder) lookupFormOf(declaration *ast.Node) *lookupForm {
	form, known := g.lookups[declaration]
	if !known && ast.IsFunctionLike(declaration) {
		form = g.findLookupForm(declaration)
		g.lookups[declaration] = form
	}
	return form
}

func (g *Finder) findLookupForm(declaration *ast.Node) *lookupForm {
	signature := g.Types.GetSignatureFromDeclaration(declaration)
	var form *lookupForm
	var key *typing.Type
	for position := range signature.Parameters() {
		key = g.elementOrSelf(g.Types.GetTypeAtPosition(signature, position))
		keys := key
		if key.IsTypeParameter() {
			keys = g.Types.GetConstraintOfTypeParameter(key)
		}
		if keys != nil && keys.Flags()&checker.TypeFlagsIndex != 0 {
			form = &lookupForm{key: position, object: -1, owner: keys.AsIndexType().Target()}
			break
		}
	}
	if form == nil {
		return g.recordForm(declaration)
	}
	for position := range signature.Parameters() {
		if t := g.Types.GetTypeAtPosition(signature, position); t == form.owner || form.object < 0 && g.elementOrSelf(t) == form.owner {
			form.object, form.direct = position, t == form.owner
		}
	}
	result := g.Types.GetReturnTypeOfSignature(signature)
	isMember := func(t *typing.Type) bool {
		return t != nil && t.Flags()&checker.TypeFlagsIndexedAccess != 0 && t.AsIndexedAccessType().ObjectType() == form.owner
	}
	if form.direct = isMember(result) && (form.direct || form.object < 0); isMember(result) || isMember(g.Types.Argument(result, 0)) || isMember(g.Types.Argument(result, 1)) {
		return form
	}
	return nil
}

// recordForm returns the form of a function that reads a `Record<K, V>` by a K and does not handle a miss, or nil.
func (g *Finder) recordForm(declaration *ast.Node) *lookupForm {
	if !ast.IsFunctionLike(declaration) || declaration.Body() == nil {
		return nil
	}
	parameters := ir.Parameters(declaration)
	for object, parameter := range parameters {
		if !ast.IsIdentifier(parameter.Name()) || !g.Types.IsGenericMapped(g.Types.Declared(parameter)) {
			continue
		}
		g.Effects.Consult(declaration)
		for _, reference := range g.Program.Declared(parameter).Usage().References {
			read := reference.Parent
			if key := ir.KeyOf(read); key != nil && key != reference && g.Effects.VariableAt(key) != nil && !ir.IsWritten(read) && g.HandlingOf(read) == Unhandled {
				if position := slices.Index(parameters, g.Effects.VariableAt(key).Declaration); position >= 0 && g.Types.Of(key).IsTypeParameter() {
					return &lookupForm{key: position, object: object, direct: true, used: true}
				}
			}
		}
	}
	return nil
}
