package heap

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

// Member reads a property that is no accessor.
func (x *Heap) Member(object *symbolic.Value, symbol *ast.Symbol, name string) *symbolic.Value {
	at := x.FieldLocation(object, symbol, name)
	at.Type = x.Types.GetTypeOfSymbol(symbol)
	v := x.Read(at)
	x.Inspect(object, name)
	return x.invariants.Taken(v, at)
}

// FieldLocation returns the location of a named member. The symbol may be nil.
func (x *Heap) FieldLocation(object *symbolic.Value, symbol *ast.Symbol, name string) symbolic.Location {
	at := symbolic.Location{Region: effects.Property, Object: object, Name: name, Ordinary: x.Effects.IsOrdinary(symbol)}
	at.Immutable = x.Effects.NeverChanges(symbol) || x.Effects.IsConstant(x.File.AsNode(), symbol)
	if symbol != nil && len(symbol.Declarations) > 0 && x.sharesOneRefinement(symbol) {
		at.Field = symbol.Declarations[0]
	}
	return at
}

// Keyed returns the location of an object's property, or of whether it has one.
func (x *Heap) Keyed(region effects.Region, object, key *symbolic.Value) symbolic.Location {
	if name, constant := x.Enc.Text(key.Value); constant && name != "" {
		return symbolic.Location{Region: region, Object: object, Name: name}
	}
	return symbolic.Location{Region: region, Object: object, Key: key}
}

// HasKey is the `in` operator.
func (x *Heap) HasKey(object, key *symbolic.Value) *logic.Term {
	b := x.B
	if object.Shape.Meets(typing.Indexed) {
		has := b.BoolVar("has")
		if key.Kinds.Within(scalar.Number) && object.Shape.Is(typing.Array|typing.Typed) {
			x.Assume(b.Implies(has, x.InRange(key, x.Length(object, nil))))
		}
		return has
	}
	at := x.Keyed(effects.Own, object, key)
	at.Numbered = key.Kinds.Meets(scalar.Number) && x.Types.AdmitsLists(object.Type)
	x.Inspect(object, at.Name)
	return x.Enc.Truthy(x.Read(at).Value)
}

// FieldSymbol returns the member that a field or parameter property declares.
func (x *Heap) FieldSymbol(declaration *ast.Node) *ast.Symbol {
	if declaration.Kind == ast.KindParameter {
		return x.Types.Property(declaration, declaration.Name().Text())
	}
	return declaration.Symbol()
}

// sharesOneRefinement reports whether a property's first declaration speaks for it. That of a union's or a mapped type's may not.
func (x *Heap) sharesOneRefinement(symbol *ast.Symbol) bool {
	first := symbol.Declarations[0]
	if symbol.CheckFlags&ast.CheckFlagsMapped != 0 {
		return x.Annotated && first.Symbol() != nil && x.Types.GetTypeOfSymbol(symbol) == x.Types.Declared(first)
	}
	return len(symbol.Declarations) == 1 || x.Annotated && !slices.ContainsFunc(symbol.Declarations[1:], func(other *ast.Node) bool {
		return !rtype.Equal(x.Specs.Declared(first), x.Specs.Declared(other)) || ir.OwnerOf(first) != nil && len(x.Specs.Invariants(ir.OwnerOf(first))) > 0
	})
}

// ReadNamed reads a property of a value of some type, and returns the property's type too.
func (x *Heap) ReadNamed(v *symbolic.Value, t *typing.Type, name string) (*symbolic.Value, *typing.Type) {
	symbol := x.Types.Member(t, name)
	switch {
	case symbol == nil:
		return x.Read(symbolic.Location{Region: effects.Property, Object: v, Name: name}), nil
	case x.Types.IsAccessor(symbol), symbol.Flags&ast.SymbolFlagsMethod != 0 && (v.Own == nil || !v.Own.Literal):
		return x.Unknown(x.Types.GetTypeOfSymbol(symbol)), x.Types.GetTypeOfSymbol(symbol)
	case name == "length" && x.ShapeOf(v, t).Is(typing.Indexed):
		return x.Integer(x.Length(v, t)), nil
	}
	return x.Member(v, symbol, name), x.Types.GetTypeOfSymbol(symbol)
}

// Inspect records that the code has looked at a property of an object.
func (x *Heap) Inspect(object *symbolic.Value, name string) {
	const maxInspected = 8
	if names := x.Inspected[object.Payload]; name != "" && object.Own == nil && len(names) < maxInspected && !slices.Contains(names, name) {
		x.Inspected[object.Payload] = append(names, name)
	}
}

// Owns returns the formula that a key has been seen to be an object's own, and not one that it inherits.
func (x *Heap) Owns(object, key *symbolic.Value) *logic.Term {
	return x.Predicate("owns", nil, object.Payload, key.Payload)
}

// Inherits returns the formula that a key names something which a plain object has from its prototype, such as "constructor".
func (x *Heap) Inherits(object, key *symbolic.Value) *logic.Term {
	var isInherited []*logic.Term
	for _, name := range ir.InheritedKeys {
		isInherited = append(isInherited, x.Same(key, x.Text(name)))
	}
	return x.B.And(x.B.Or(isInherited...), x.B.Not(x.Owns(object, key)))
}
