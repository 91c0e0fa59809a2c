package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// carrying returns a value that remembers the refinements of its parts.
func (x *Refiner) carrying(v *symbolic.Value, r symbolic.Refined) *symbolic.Value {
	if !r.Matters() || v.Kinds.Within(scalar.Nullish) {
		return v
	}
	if only := x.onlyReference(r); only.Type != nil {
		r = only
	}
	if t := r.Type; !r.Matters() || t.Element == nil && t.Tuple == nil && t.Fields == nil && t.Arguments == nil && t.Function == nil && !r.IsLost() &&
		(t.Alternatives == nil || !r.IsLoose() || !v.Kinds.Meets(scalar.Reference)) {
		return v
	}
	if r.Scope.Heap == nil && !r.Scope.Lasting && x.State != nil {
		now := *r.Scope
		now.Heap, r.Scope = x.State.Heap, &now
	}
	v = v.Copy()
	// Reads must see the value whole, not the branches that it came from.
	if v.Refined = r; v.Either != nil {
		v.Either = &symbolic.Choice{Condition: v.Either.Condition, Then: x.carrying(v.Either.Then, r), Otherwise: x.carrying(v.Either.Otherwise, r), Leaves: v.Either.Leaves}
		if !v.IsSmallChoice() {
			v.Either = nil
		}
	}
	return v
}

// ValueOf returns what a variable holds, as the running function sees it.
func (x *Refiner) ValueOf(variable *ir.Var) *symbolic.Value { return x.run.Lookup(x.Frame, variable) }

// PartsOf returns the refined elements or type arguments that a value carries, or nil if they depend on where it is.
func (x *Refiner) PartsOf(v *symbolic.Value) *rtype.Type {
	if v.Refined.Type == nil && v.IsSmallChoice() {
		var parts []*rtype.Type
		for _, leaf := range symbolic.LeavesOf(v) {
			if leaf.Kinds.Meets(scalar.Reference) {
				parts = append(parts, x.PartsOf(leaf))
			}
		}
		if len(parts) == 0 || slices.ContainsFunc(parts, func(t *rtype.Type) bool { return t == nil || !rtype.Equal(t, parts[0]) }) {
			return nil
		}
		return parts[0]
	}
	t, whole := spelled(v.Refined)
	if !whole || !t.IsLoose() || !IsClosed(t) || t.Arguments == nil && t.Element == nil || x.isDemanding(v.Refined) {
		return nil
	}
	return t.Inside()
}

// maxAssuming bounds how deep the refinements of fields may call on each other.
const maxAssuming = 4

// AssumeRefined assumes that a value has a refined type.
func (x *Refiner) AssumeRefined(v *symbolic.Value, r symbolic.Refined) *symbolic.Value {
	if !r.Matters() || x.State == nil || x.Assuming >= maxAssuming {
		return v
	}
	x.Assuming++
	defer func() { x.Assuming-- }()
	present := x.B.True
	if r.Type.Nullish {
		present = x.B.Not(x.Has(v, scalar.Nullish))
	}
	result := v
	x.Where(present, func() {
		if argument, bound := r.Scope.TypeArguments[r.Type.Parameter]; bound && argument.Inferred != nil {
			x.Infer.AssumeGuess(argument.Inferred.(*inferredArgument).guess, v, nil)
		} else if bound {
			if result = x.AssumeRefined(v, argument.Refined); present != x.B.True {
				result = x.carrying(v, result.Refined) // its kind is only narrowed where it is present
			}
		}
		for _, predicate := range r.Type.Predicates {
			x.Assume(x.Truth(predicate, r.Scope.WithSelf(v), Assuming))
		}
		if len(r.Type.Alternatives) > 0 {
			x.Assume(x.alternatives(v, r, func(part symbolic.Refined, _ *logic.Term) *logic.Term {
				return x.Learned(func() { x.AssumeRefined(v, part) })
			}))
		}
	})
	if r.Type.Nullish && !v.Kinds.Within(scalar.Int|scalar.Nullish) && isIntegral(r.Type) {
		result = x.Restricted(result, scalar.Int|scalar.Nullish)
	}
	return x.carrying(x.Narrowed(result), r)
}

func isIntegral(t *rtype.Type) bool {
	return slices.ContainsFunc(t.Predicates, func(e *rtype.Expr) bool { return e.Op == rtype.IsInt && e.Args[0].Op == rtype.Self })
}

// frozenAs marks a value that has just come from elsewhere as its declared type says.
func frozenAs(v *symbolic.Value, t *rtype.Type, held bool) *symbolic.Value {
	frozen := symbolic.FrozenBy(t, held)
	if frozen <= v.Frozen || len(v.MayBe) > 0 || !v.Kinds.Meets(scalar.Object) {
		return v
	}
	v = v.Copy()
	if v.Frozen = frozen; v.IsSmallChoice() {
		v.Either = &symbolic.Choice{Condition: v.Either.Condition, Then: frozenAs(v.Either.Then, t, held), Otherwise: frozenAs(v.Either.Otherwise, t, held), Leaves: v.Either.Leaves}
	}
	return v
}

// Declared assumes that an unknown value of a variable has the variable's refined type.
func (x *Refiner) Declared(v *symbolic.Value, variable *ir.Var, f *symbolic.Frame) *symbolic.Value {
	if !x.Annotated || variable.Declaration.Body() != nil || ast.IsClassLike(variable.Declaration) {
		return v
	}
	t, isParameter := x.Specs.Declared(variable.Declaration), ast.IsPartOfParameterDeclaration(variable.Declaration)
	v = frozenAs(v, t, !isParameter)
	// A parameter's length only held on entry.
	if isParameter && t.MentionsLength() && v.Frozen == symbolic.Thawed && v.Shape != typing.Typed && v.Shape != typing.String {
		return v
	}
	result := v
	x.Where(x.B.Not(x.B.And(x.B.Bool(ir.StartsUndefined(variable)), x.Has(v, scalar.Undefined))), func() {
		result = x.AssumeRefined(v, symbolic.Refined{Type: t, Scope: &symbolic.Scope{Frame: f, Lasting: true}})
	})
	if ir.StartsUndefined(variable) && v.Kinds.Meets(scalar.Undefined) {
		return x.carrying(v, result.Refined)
	}
	return x.withLateDemands(result, variable, f)
}

// Held assumes what is declared or inferred of whatever a location holds.
func (x *Refiner) Held(v *symbolic.Value, e *symbolic.Event, at symbolic.Location) *symbolic.Value {
	object := at.Object
	switch at.Region {
	case effects.Cell:
		x.Infer.AssumeStorage(at.Cell.Declaration, v, nil)
		return x.Declared(v, at.Cell, x.Frame)
	case effects.Element:
		r := object.Refined.ElementAt(at.Key)
		return x.AssumeRefined(frozenAs(v, r.Type, true), r)
	case effects.Entry:
		r := object.Refined.Argument(1)
		return x.AssumeRefined(frozenAs(v, r.Type, false), r)
	}
	if made := object.Own; made != nil && (isUntyped(object) || made.Raw.Covers(e) && (e.Kind != symbolic.Clobber || e.Cycle != nil) && made.Raw.Constructing) {
		return v
	}
	if at.Field != nil {
		x.Infer.AssumeStorage(at.Field, v, object)
		x.Infer.AssumeRelations(e, at.Field, object)
	}
	if !x.Annotated {
		return v
	}
	r := x.fieldRefinement(at)
	v = x.AssumeRefined(frozenAs(v, r.Type, true), r)
	if at.Field != nil && (object.Own == nil || !object.Own.Raw.Covers(e) && !symbolic.IsRaw(object)) {
		x.AssumeInvariants(object, ir.OwnerOf(at.Field))
		if object.Type != nil && object.Type.Symbol() != nil && object.Type.Symbol() != ir.OwnerOf(at.Field) {
			x.AssumeInvariants(object, object.Type.Symbol())
		}
	}
	return v
}

// isUntyped reports whether an object comes from a literal, and has not been proven to have a refined type.
func isUntyped(object *symbolic.Value) bool {
	return object.Own != nil && object.Own.Literal && !object.Refined.Matters()
}

// fieldRefinement returns the refined type of a property.
func (x *Refiner) fieldRefinement(at symbolic.Location) symbolic.Refined {
	storage := x.memberWith(at.Object.Refined, at.Field)
	if storage.Type != nil {
		inObject := *storage.Scope
		inObject.This = at.Object
		if t := storage.Type.Fields[at.Name]; t != nil {
			return symbolic.Refined{Type: t, Scope: &inObject}
		}
		if at.Field == nil && storage.Type.Element != nil {
			return storage.Part(storage.Type.Element)
		}
	}
	if at.Field == nil {
		return symbolic.Refined{}
	}
	return x.DeclaredField(at.Field, at.Object)
}

// DeclaredField returns a field's refinement, as it speaks of one object.
func (x *Refiner) DeclaredField(field *ast.Node, object *symbolic.Value) symbolic.Refined {
	switch field.Kind {
	case ast.KindPropertyDeclaration, ast.KindPropertySignature, ast.KindParameter, ast.KindVariableDeclaration: // the last in a namespace
		return symbolic.Refined{Type: x.Specs.Declared(field), Scope: &symbolic.Scope{This: object, Lasting: true, TypeArguments: x.typeArgumentsOf(object, field)}}
	}
	return symbolic.Refined{}
}

// AssumeInvariants assumes those of a class or interface.
func (x *Refiner) AssumeInvariants(object *symbolic.Value, symbol *ast.Symbol) {
	if !x.Annotated || symbol == nil || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 || x.assumingInvariants {
		return
	}
	x.assumingInvariants = true
	x.Assuming++
	defer func() { x.Assuming, x.assumingInvariants = x.Assuming-1, false }()
	for _, invariant := range x.Specs.Invariants(x.Types.GetMergedSymbol(symbol)) {
		x.Assume(x.Truth(invariant.Predicate, &symbolic.Scope{This: object, Lasting: true}, Assuming))
	}
}

// Resumed returns what `await` or `yield` gives.
func (x *Refiner) Resumed(in *ir.Instr, inputs []*symbolic.Value) *symbolic.Value {
	if in.Node == nil || !ast.IsExpression(in.Node) {
		return x.Unknown(nil)
	}
	if in.Node.Kind == ast.KindAwaitExpression && !inputs[0].Kinds.Meets(scalar.Reference) {
		return inputs[0]
	}
	var awaited *symbolic.Value
	if in.Node.Kind == ast.KindAwaitExpression {
		awaited = inputs[0]
	}
	result := x.UnknownFrom(awaited, x.Types.Of(in.Node))
	if awaited != nil {
		result = x.assumeParsed(in.Node.Expression(), result, true)
	}
	if awaited != nil && awaited.Kinds.Meets(scalar.Undefined) {
		return x.Choose(x.Has(inputs[0], scalar.Undefined), x.Undefined(), result)
	}
	if in.Node.Kind == ast.KindAwaitExpression && isPromise(inputs[0].Refined.Type) {
		promised := inputs[0].Refined.Argument(0)
		// The promise was settled at some earlier time.
		if !promised.Type.MentionsLength() || result.Shape.Is(typing.String|typing.Typed) || symbolic.FrozenBy(promised.Type, false) != symbolic.Thawed {
			return x.AssumeRefined(frozenAs(result, promised.Type, false), promised)
		}
	}
	return result
}

func isPromise(t *rtype.Type) bool {
	return t != nil && t.Named != nil && t.Named.Name == "Promise" && len(t.Arguments) == 1
}

// Taken assumes what holds each time that a field is read, or a key is taken from a collection.
func (x *Refiner) Taken(v *symbolic.Value, at symbolic.Location) *symbolic.Value {
	object := at.Object
	switch {
	case at.Region == effects.Member:
		return x.AssumeRefined(v, object.Refined.Argument(0))
	case at.Field == nil:
		return v
	}
	x.Infer.AssumeResized(at, v)
	x.Infer.RecallRelations(at.Field, object)
	if x.Annotated && v.Own != nil && !symbolic.IsRaw(object) && !isUntyped(object) {
		return x.AssumeRefined(v, x.fieldRefinement(at))
	}
	return v
}

// Found gives an object that was read from a location the refinements that the location declares of its parts.
// If the function made the object itself, nothing else would hold later writes to them.
func (x *Refiner) Found(v *symbolic.Value, at symbolic.Location) *symbolic.Value {
	if !x.Annotated || v.Refined.Type != nil || !v.Kinds.Meets(scalar.Reference) || at.Object == nil || at.Object.Refined.Type == nil {
		return v
	}
	var r symbolic.Refined
	switch at.Region {
	case effects.Element:
		r = at.Object.Refined.ElementAt(at.Key)
	case effects.Entry:
		r = at.Object.Refined.Argument(1)
	case effects.Property:
		r = x.fieldRefinement(at)
	}
	if r.Matters() && r.Type.Parameter != nil {
		r = r.Resolved()
	}
	return x.carrying(v, r)
}

// IsMonotonic reports whether a location keeps having a value once it has one.
func (x *Refiner) IsMonotonic(at *symbolic.Location) bool { return x.Infer.Fields.StaysFilled(at) }

// Restore proves the invariants of the objects that are under construction and have escaped.
func (x *Refiner) Restore(at *ast.Node) { x.RequireInvariants(at, nil) }
