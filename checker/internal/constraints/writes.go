package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// requireWritable checks a write to a field.
func (x *executor) requireWritable(in *ir.Instr, object *value, symbol *ast.Symbol, stored *value) {
	// A constructor may break its own object's invariants until it is done.
	if !x.annotated || isRaw(object) && x.defers(object, symbol, stored) {
		return
	}
	x.requireField(in.Node, in.Source, object, symbol, in.Name, stored)
}

// defers reports whether a field of a raw object is checked later. A closure is checked at once, since that gives it its parameters' types.
func (x *executor) defers(object *value, symbol *ast.Symbol, stored *value) bool {
	if stored.Kinds == scalar.Function || symbol == nil {
		return false
	}
	return object.own.raw.constructing || x.Effects.IsImmutable(symbol) && slices.ContainsFunc(symbol.Declarations, func(field *ast.Node) bool {
		return x.Specs.Declared(field).Mentions(func(e *spec.Expr) bool { return e.Op == spec.This })
	})
}

func (x *executor) requireField(at, source *ast.Node, object *value, symbol *ast.Symbol, name string, stored *value) {
	site, claim := Site{verdict.Refinement, source}, Claim{Problem: Assigned, At: at, Subject: source, Name: name}
	if source == nil {
		site.Node = at
	}
	if r := x.fieldRefinement(location{object: object, name: name}); r.matters() && (symbol == nil || r.t != object.refined.t.Element) {
		x.give(stored, r, x.Types.Of(source), nil, site, claim)
		return
	}
	if symbol == nil {
		return
	}
	for _, declaration := range symbol.Declarations {
		fields := []*ast.Node{declaration}
		if ast.IsClassOrTypeElement(declaration) || declaration.Kind == ast.KindParameter {
			fields = append(fields, x.Specs.Overridden(declaration)...)
		}
		for _, field := range fields {
			r := x.declaredField(field, object)
			if r.scope == nil {
				r.scope = &scope{}
			}
			x.give(stored, r, x.Types.Of(source), x.Types.GetTypeOfSymbol(symbol), site, claim)
		}
	}
}

// requireElement checks a value that goes into an array.
func (x *executor) requireElement(at, source *ast.Node, array *value, t *typing.Type, index, stored *value) {
	if !x.annotated {
		return
	}
	site, claim := Site{verdict.Refinement, source}, Claim{Problem: Assigned, At: at, Subject: source}
	if source == nil {
		site.Node = at
	}
	for _, holder := range leavesOf(array) {
		targets := []refined{holder.refined.elementAt(index)}
		if _, constant := index.Payload.Const(); !constant && holder.refined.t != nil {
			for _, t := range append(slices.Clip(holder.refined.t.Tuple), holder.refined.t.Element) {
				targets = append(targets, holder.refined.part(t))
			}
		}
		for _, target := range compact(targets) {
			x.give(stored, target, x.Types.Of(source), x.Types.Element(t, -1), site, claim)
		}
	}
}

func leavesOf(v *value) []*value {
	if v.either == nil || v.refined.t != nil {
		return []*value{v}
	}
	seen := map[*value]bool{}
	var leaves []*value
	for pending := []*value{v}; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; !seen[next] && next.either != nil && next.refined.t == nil {
			pending = append(pending, next.either.then, next.either.otherwise)
		} else if !seen[next] {
			leaves = append(leaves, next)
		}
		seen[pending[0]] = true
	}
	return leaves
}

// requireKeyedWrite checks a write under a computed key against every field that the key may name.
func (x *executor) requireKeyedWrite(in *ir.Instr, object, key, stored *value) {
	if !x.annotated || stored == nil {
		return
	}
	t := x.subjectType(in, object)
	x.requireField(in.Node, in.Source, object, nil, "", stored)
	if typing.IsTop(t) {
		return
	}
	x.give(stored, refined{}, x.Types.Of(in.Source), x.Types.GetStringIndexType(x.Types.Apparent(t)), Site{verdict.Refinement, in.Node}, Claim{Problem: Assigned, Subject: in.Source})
	names := x.Types.Traits(x.Types.Of(keyNode(in.Node))).Literals
	if name, constant := x.constantKey(key); constant {
		names = []any{name}
	}
	x.requireFields(in.Node, in.Source, object, t, names, stored)
}

// requireFields checks a value against the fields of some names, or against all if there are no names.
func (x *executor) requireFields(at, source *ast.Node, object *value, t *typing.Type, names []any, stored *value) {
	for _, property := range x.Types.GetPropertiesOfType(x.Types.Apparent(t)) {
		if names == nil || slices.ContainsFunc(names, func(name any) bool { return propertyName(name) == property.Name }) {
			x.requireField(at, source, object, property, property.Name, stored)
		}
	}
}
