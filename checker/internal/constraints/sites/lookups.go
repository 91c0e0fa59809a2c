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
	if form == nil || form.Key >= len(call.Arguments()) || typing.AcceptsUndefined(g.Types.GetReturnTypeOfSignature(signature)) && form.Direct {
		return nil
	}
	key := g.Types.ElementOrSelf(g.Types.GetTypeAtPosition(signature, form.Key))
	var object *typing.Type
	if form.Object >= 0 {
		object = g.Types.GetTypeAtPosition(signature, form.Object)
	}
	lookup := &Lookup{Rule: verdict.Key, Object: -1, Key: form.Key}
	if form.Direct && form.Object >= 0 && form.Object < len(call.Arguments()) && !slices.ContainsFunc(call.Arguments(), ast.IsSpreadElement) {
		lookup.Object = form.Object
	} else {
		object = g.Types.ElementOrSelf(object)
	}
	switch {
	case typing.IsGeneric(key) && !g.OpenKeys && (typing.IsTop(object) || g.indexSignature(object, key) == nil):
		return nil // the caller is generic too
	case typing.IsTop(object):
		if g.Types.Traits(key).Literals != nil && !g.isOpenKey(signature, form.Key, key) || typing.IsAny(key) || object != nil {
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
	bounds := g.Types.Constraint(g.Types.ElementOrSelf(g.Types.GetTypeAtPosition(signature.Target(), position))).Distributed()
	return slices.ContainsFunc(key.Distributed(), func(literal *typing.Type) bool {
		isDeclared := func(bound *typing.Type) bool {
			return typing.Literal(bound) != nil && g.values.Types.KeyOf(bound) == g.values.Types.KeyOf(literal)
		}
		return !slices.ContainsFunc(bounds, isDeclared)
	})
}

func (g *Finder) lookupFormOf(declaration *ast.Node) *typing.LookupForm {
	form, known := g.lookups[declaration]
	if !known {
		form = g.Types.LookupFormOf(declaration)
		g.lookups[declaration] = form
	}
	return form
}
