package refine

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// RequireWritable checks a write to a field.
func (x *Refiner) RequireWritable(in *ir.Instr, object *symbolic.Value, symbol *ast.Symbol, stored *symbolic.Value) {
	// A constructor may break its own object's invariants until it is done.
	if !x.Annotated || symbolic.IsRaw(object) && x.defers(object, symbol, stored) {
		return
	}
	x.RequireField(in.Node, in.Source, object, symbol, in.Name, stored)
}

// defers reports whether a field of a raw object is checked later. A closure is checked at once, since that gives it its parameters' types.
func (x *Refiner) defers(object *symbolic.Value, symbol *ast.Symbol, stored *symbolic.Value) bool {
	if stored.Kinds == scalar.Function || symbol == nil {
		return false
	}
	return object.Own.Raw.Constructing || x.Effects.IsImmutable(symbol) && slices.ContainsFunc(symbol.Declarations, func(field *ast.Node) bool {
		return x.Specs.Declared(field).Mentions(func(e *rtype.Expr) bool { return e.Op == rtype.This })
	})
}

// RequireField checks a value against the refinement of the field that it is stored in.
func (x *Refiner) RequireField(at, source *ast.Node, object *symbolic.Value, symbol *ast.Symbol, name string, stored *symbolic.Value) {
	site, claim := obligations.Site{Rule: verdict.Refinement, Node: source}, obligations.Claim{Problem: obligations.Assigned, At: at, Subject: source, Name: name}
	if source == nil {
		site.Node = at
	}
	if r := x.fieldRefinement(symbolic.Location{Object: x.asMember(object, symbol), Name: name}); r.Matters() && (symbol == nil || r.Type != object.Refined.Type.Element) {
		x.Give(stored, r, x.Types.Of(source), nil, site, claim)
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
			r := x.DeclaredField(field, object)
			if r.Scope == nil {
				r.Scope = &symbolic.Scope{}
			}
			x.Give(stored, r, x.Types.Of(source), x.Types.GetTypeOfSymbol(symbol), site, claim)
		}
	}
}

// RequireElement checks a value that goes into an array.
func (x *Refiner) RequireElement(at, source *ast.Node, array *symbolic.Value, t *typing.Type, index, stored *symbolic.Value) {
	if !x.Annotated {
		return
	}
	site, claim := obligations.Site{Rule: verdict.Refinement, Node: source}, obligations.Claim{Problem: obligations.Assigned, At: at, Subject: source}
	if source == nil {
		site.Node = at
	}
	if ast.IsAccessExpression(at) {
		x.RequireAlternatives(at, source, 0, stored)
	}
	for _, storage := range symbolic.LeavesOf(array) {
		targets := []symbolic.Refined{storage.Refined.ElementAt(index)}
		if _, constant := index.Payload.Const(); !constant && storage.Refined.Type != nil {
			for _, t := range append(slices.Clip(storage.Refined.Type.Tuple), storage.Refined.Type.Element) {
				targets = append(targets, storage.Refined.Part(t))
			}
		}
		for _, target := range symbolic.Distinct(targets) {
			x.Give(stored, target, x.Types.Of(source), x.Types.Element(t, -1), site, claim)
		}
	}
}

// RequireAlternatives checks a value that goes into a collection which may be any of several, as its element or as its type argument at a position.
func (x *Refiner) RequireAlternatives(access, source *ast.Node, position int, stored *symbolic.Value) {
	if !x.Annotated || !x.Checking() || access == nil || !ast.IsAccessExpression(access) {
		return
	}
	collection := x.Effects.Values.ValueAt(ir.Innermost(access.Expression()))
	if collection == nil {
		return
	}
	alternatives, shape := x.References.Views.Alternatives(collection), x.Types.Traits(x.Types.Subject(access)).Shape
	if held := x.References.Constant(collection); held != nil && held.Op != ir.Param {
		alternatives = append(alternatives, x.References.Views.Alternatives(held)...)
	}
	site := obligations.Site{Rule: verdict.Refinement, Node: cmp.Or(source, access)}
	for _, t := range alternatives {
		r := symbolic.Refined{Type: t, Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}}
		if t != nil && t.Element != nil && shape.Meets(typing.Array) {
			r = r.Part(t.Element)
		} else if r = r.Argument(position); !shape.Meets(typing.Collection) {
			continue
		}
		if r.Matters() && IsClosed(r.Type) {
			x.Give(stored, r, x.Types.Of(source), nil, site, obligations.Claim{Problem: obligations.Assigned, At: access, Subject: source})
		} else if r.Matters() {
			x.Record.Require(site, x.B.False, obligations.Claim{Problem: obligations.Unfollowed, Subject: site.Node})
		}
	}
}

// RequireKeyedWrite checks a write under a computed key against every field that the key may name.
func (x *Refiner) RequireKeyedWrite(in *ir.Instr, object, key, stored *symbolic.Value) {
	if !x.Annotated || stored == nil {
		return
	}
	t := x.SubjectType(in, object)
	x.RequireField(in.Node, in.Source, object, nil, "", stored)
	if typing.IsTop(t) {
		return
	}
	x.Give(stored, symbolic.Refined{}, x.Types.Of(in.Source), x.Types.GetStringIndexType(x.Types.Apparent(t)), obligations.Site{Rule: verdict.Refinement, Node: in.Node}, obligations.Claim{Problem: obligations.Assigned, Subject: in.Source})
	names := x.Types.Traits(x.Types.Of(ir.KeyOf(in.Node))).Literals
	if name, constant := x.ConstantKey(key); constant {
		names = []any{name}
	}
	x.requireFields(in.Node, in.Source, object, t, names, stored)
}

// requireFields checks a value against the fields of some names, or against all if there are no names.
func (x *Refiner) requireFields(at, source *ast.Node, object *symbolic.Value, t *typing.Type, names []any, stored *symbolic.Value) {
	for _, property := range x.Types.GetPropertiesOfType(x.Types.Apparent(t)) {
		if names == nil || slices.ContainsFunc(names, func(name any) bool { return ir.KeyName(name) == property.Name }) {
			x.RequireField(at, source, object, property, property.Name, stored)
		}
	}
}

// AsDeclared checks a value against its variable's written type, and returns it as the variable holds it.
func (x *Refiner) AsDeclared(in *ir.Instr, stored *symbolic.Value) *symbolic.Value {
	declaration := in.Var.Declaration
	if declaration.Kind != ast.KindVariableDeclaration && declaration.Kind != ast.KindParameter && declaration.Kind != ast.KindBindingElement {
		return stored
	}
	if x.Annotated {
		target := symbolic.Refined{Type: x.Specs.Declared(declaration), Scope: &symbolic.Scope{Frame: x.Frame, Heap: x.State.Heap}}
		isEntry := in.Op == ir.Declare && declaration.Kind == ast.KindParameter && declaration.Initializer() == nil && x.Frame.Overload == nil
		isInferred := target.Type != nil && x.Specs.IsInferred(declaration)
		if !isEntry && !isInferred && (in.Op != ir.Declare || !ir.StartsUndefined(in.Var)) {
			site := obligations.Site{Rule: verdict.Refinement, Node: in.Source}
			if in.Source == nil {
				site.Node = in.Node
			}
			claim := obligations.Claim{Problem: obligations.Assigned, At: in.Node, Subject: in.Source, Name: in.Var.Name}
			x.Give(stored, target, x.Types.Of(in.Source), x.Types.Declared(declaration), site, claim)
		}
		if declaration.Kind == ast.KindParameter && in.Op == ir.Declare {
			x.contracts[x.Frame].bindDefaulted(declaration, stored)
		}
		if !isEntry && declaration.Type() != nil && stored.Refined.Type != nil && stored.Kinds.Meets(scalar.Object) && !x.Types.IsReadonlyArray(x.Types.Declared(declaration)) && !typing.IsTop(x.Types.Declared(declaration)) {
			// The written type replaces the value's. If that loses something, it is reported at this alias.
			stored = stored.Copy()
			stored.Refined = symbolic.Refined{}
		}
		if !isEntry && !isInferred {
			stored = x.carrying(stored, target)
		}
	}
	// Through a wider type the object may be given contents that its first type does not allow.
	if stored.Type != nil && stored.Kinds.Meets(scalar.Object) && declaration.Kind == ast.KindVariableDeclaration && declaration.Type() != nil {
		if declared := x.Types.Declared(declaration); !typing.IsTop(declared) && declared != stored.Type && !declared.IsUnion() {
			if x.Types.HidesAny(stored.Type, declared) {
				stored, declared = x.Doubting(stored, x.B.False), nil
			}
			stored = stored.Copy()
			stored.Type = declared
		}
	}
	return stored
}
