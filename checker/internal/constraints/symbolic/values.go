package symbolic

import (
	"math"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// TypesOf appends a type for each value that v may be, or nil for one without.
func (x *Machine) TypesOf(v *Value, types []*typing.Type) []*typing.Type {
	switch {
	case v.Type != nil && !typing.IsAny(v.Type):
		return append(types, v.Type)
	case v.IsSmallChoice():
		return x.TypesOf(v.Either.Otherwise, x.TypesOf(v.Either.Then, types))
	case v.Kinds.Meets(scalar.Reference | scalar.Symbol | scalar.BigInt):
		return append(types, nil)
	}
	for _, primitive := range []*typing.Type{
		x.Types.GetNumberType(), x.Types.GetStringType(), x.Types.GetBooleanType(), x.Types.GetUndefinedType(), x.Types.GetNullType(),
	} {
		if v.Kinds.Meets(x.Types.Kinds(primitive)) {
			types = append(types, primitive)
		}
	}
	return types
}

// Value is a symbolic value, with what is known about it outside the logic. It is never changed once shared.
type Value struct {
	scalar.Value
	// Type is a type that the value is known to have, or nil.
	Type *typing.Type
	// Shape is zero where only the type of an expression can tell.
	Shape typing.Shape

	// Own is the object that this function made and that the value certainly is.
	Own *Allocation
	// MayBe holds all such objects that it may be, by way of variables.
	MayBe []*Allocation
	// Born is when the value came from elsewhere: it may be any object that had escaped by then. It is zero if it did not.
	Born int

	// Either is set for the result of a join.
	Either *Choice
	// Doubt, if set, holds where the type that tsc gives the value's expression may be wrong. Type is not in doubt.
	Doubt   *logic.Term
	Refined Refined
	Frozen  Frozenness
	*Extras
}

// Extras are the facts that few values have.
type Extras struct {
	// Function is the node of the Func that the value is, where it has captured nothing.
	Function *ast.Node
	Pattern  *pattern.Pattern
	// Elements is the range of what a typed array holds, if nobody writes it.
	Elements *typing.Range
	// IsMatch marks an array from elsewhere that may be a regular expression's match, whatever its type.
	IsMatch bool
	// typeOf is the operand, for the result of `typeof`.
	typeOf *Value
	// Index is the number that a key of `for in` over a list spells.
	Index  *Value
	View   *View
	Cursor *Cursor
	// Gathered is the length of the array that awaiting a promise gives.
	Gathered *logic.Term
	// Spread marks an array that stands for its elements in a list.
	Spread bool
	// Unchecked marks a spread of arguments that the real caller has been proven to get right.
	Unchecked bool
}

var NoExtras = &Extras{}

// Choice is a value that depends on a condition, with both sides kept.
type Choice struct {
	Condition *logic.Term
	Then      *Value
	Otherwise *Value
	Leaves    int
}

// Frozenness says which parts of an object nobody changes.
type Frozenness uint8

const (
	Thawed Frozenness = iota
	FixedLength
	FrozenShallowly
	FrozenDeeply
)

// Always is the birth of a value that may be any escaped object.
const Always = math.MaxInt

// Plain returns a value of which nothing is known but its terms.
func Plain(s scalar.Value) *Value { return &Value{Value: s, Extras: NoExtras} }

func (v *Value) Copy() *Value {
	other := *v
	return &other
}

// With returns a copy with other extras.
func (v *Value) With(change func(*Extras)) *Value {
	other, more := *v, *v.Extras
	change(&more)
	other.Extras = &more
	return &other
}

func (v *Value) leaves() int {
	if v.Either == nil {
		return 1
	}
	return v.Either.Leaves
}

func (g *World) Undefined() *Value { return Plain(g.Enc.Singleton(scalar.Undefined)) }

func (g *World) Integer(n *logic.Term) *Value { return Plain(g.Enc.Int(n)) }

func (g *World) Boolean(formula *logic.Term) *Value { return Plain(g.Enc.Bool(formula)) }

func (g *World) Text(text string) *Value { return Plain(g.Enc.String(text)) }

func (g *World) Has(v *Value, kinds scalar.Kinds) *logic.Term { return g.Enc.Has(v.Value, kinds) }

// Literal returns a float64, string or bool as a value.
func (g *World) Literal(literal any) *Value {
	switch literal := literal.(type) {
	case float64:
		return Plain(g.Enc.Number(literal))
	case string:
		return g.Text(literal)
	case bool:
		return g.Boolean(g.B.Bool(literal))
	}
	return g.Undefined()
}

// Unknown returns a value of which only the type is known.
func (x *Machine) Unknown(t *typing.Type) *Value {
	traits := x.Types.Traits(t)
	v := x.Typed(x.Enc.Fresh("value", traits.Kinds), t, x.Tick())
	x.Assume(x.LiteralFact(v, traits))
	return v
}

// Typed returns a value with a static type, which exists since a time.
func (x *Machine) Typed(s scalar.Value, t *typing.Type, born int) *Value {
	v := &Value{Value: s, Type: t, Born: born, Extras: NoExtras}
	if shape := x.Types.Traits(t).Shape; !shape.Meets(typing.Other | typing.ArrayLike) {
		v.Shape = shape
	}
	if t != nil && typing.IsAny(t) {
		v.Doubt = x.B.Not(x.Lenient())
	}
	return v
}

// maxLiterals bounds the literal unions that are spelled out, since each member is a case for the solver.
const maxLiterals = 8

// LiteralFact says that a value is one of its type's literals, where that can help a proof.
func (x *Machine) LiteralFact(v *Value, traits *typing.Traits) *logic.Term {
	b := x.B
	if len(traits.Literals) == 0 {
		return b.True
	}
	options := []*logic.Term{x.Has(v, scalar.Nullish)}
	if len(traits.Literals) == 1 || len(traits.Literals) <= maxLiterals && traits.Kinds.Meets(scalar.Number) {
		for _, literal := range traits.Literals {
			options = append(options, x.Enc.Same(v.Value, x.Literal(literal).Value))
		}
		return b.Or(options...)
	}
	if traits.Kinds&^scalar.Nullish != scalar.Int {
		return b.True
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, literal := range traits.Literals {
		low, high = min(low, literal.(float64)), max(high, literal.(float64))
	}
	return b.Or(options[0], b.And(x.Enc.AtMost(x.Enc.Number(low), v.Value), x.Enc.AtMost(v.Value, x.Enc.Number(high))))
}

// Restricted returns v as it is where its kind is one of kinds.
func (g *World) Restricted(v *Value, kinds scalar.Kinds) *Value {
	if v.Kinds.Within(kinds) || !v.Kinds.Meets(kinds) {
		return v
	}
	if v.Either != nil {
		switch {
		case !v.Either.Then.Kinds.Meets(kinds):
			return g.Restricted(g.sideOf(v, v.Either.Otherwise), kinds)
		case !v.Either.Otherwise.Kinds.Meets(kinds):
			return g.Restricted(g.sideOf(v, v.Either.Then), kinds)
		}
	}
	v = v.Copy()
	v.Value = g.Enc.Narrow(v.Value, kinds)
	return v
}

// Choose returns then where the condition holds, and otherwise elsewhere.
func (g *World) Choose(condition *logic.Term, then, otherwise *Value) *Value {
	switch {
	case then == otherwise, condition == g.B.True:
		return then
	case condition == g.B.False:
		return otherwise
	}
	v := Plain(g.Enc.Choose(condition, then.Value, otherwise.Value))
	if then.Doubt != nil || otherwise.Doubt != nil {
		v.Doubt = g.B.Ite(condition, g.doubtOf(then), g.doubtOf(otherwise))
	}
	if !v.Kinds.Meets(scalar.Reference) && then.Type == nil && otherwise.Type == nil {
		return v
	}
	v.Either = &Choice{condition, then, otherwise, min(then.leaves()+otherwise.leaves(), math.MaxInt16)}
	v.Born, v.MayBe = max(then.Born, otherwise.Born), then.MayBe
	for _, made := range otherwise.MayBe {
		if !slices.Contains(v.MayBe, made) {
			v.MayBe = append(slices.Clip(v.MayBe), made)
		}
	}
	object := then
	switch {
	case then.Kinds.Within(scalar.Nullish):
		object = otherwise
	case otherwise.Kinds.Within(scalar.Nullish):
	default:
		if then.Shape != 0 && otherwise.Shape != 0 {
			v.Shape = then.Shape | otherwise.Shape
		}
		if then.Refined == otherwise.Refined {
			v.Refined = then.Refined
		}
		return v
	}
	v.Shape, v.Refined = object.Shape, object.Refined
	return v
}

// maxLeaves bounds the joins over which reads and type tests are distributed.
const maxLeaves = 6

func (v *Value) IsSmallChoice() bool { return v.Either != nil && v.Either.Leaves <= maxLeaves }

// Same returns the formula that two values are one, using what is known about who can reach an object.
func (g *World) Same(v, w *Value) *logic.Term {
	if !(v.Kinds & w.Kinds).Meets(scalar.Reference) {
		return g.Enc.Same(v.Value, w.Value)
	}
	return g.B.Or(
		g.B.And(g.Has(v, scalar.Reference), g.Has(w, scalar.Reference), g.SameObject(v, w)),
		g.B.And(g.B.Not(g.Has(v, scalar.Reference)), g.Enc.Same(v.Value, w.Value)))
}

// SameObject is Same for two values that are taken to be objects.
func (g *World) SameObject(v, w *Value) *logic.Term {
	switch {
	case v.Payload == w.Payload:
		return g.B.True
	case !MayAlias(v, w):
		return g.B.False
	case v.Born == Always || w.Born == Always:
		// A module constant's initializer is evaluated apart, so its identity is not comparable.
		return g.Predicate("same", nil, v.Payload, w.Payload)
	}
	return g.B.Eq(v.Payload, w.Payload)
}

// MayAlias reports whether two values may be the same object.
func MayAlias(v, w *Value) bool {
	if v.Born > 0 && w.Born > 0 {
		return true
	}
	return slices.ContainsFunc(v.MayBe, w.reaches) || slices.ContainsFunc(w.MayBe, v.reaches)
}

// reaches reports whether v may be an object that this function made.
func (v *Value) reaches(made *Allocation) bool {
	return made.EscapedBy(v.Born) || slices.Contains(v.MayBe, made)
}

// StrictEqual is `===`.
func (g *World) StrictEqual(v, w *Value) *logic.Term {
	for _, pair := range [][2]*Value{{v, w}, {w, v}} {
		if name, ok := g.Enc.Text(pair[1].Value); ok && pair[0].typeOf != nil {
			return g.Has(pair[0].typeOf, scalar.OfTypeName(name))
		}
	}
	if (v.Kinds & w.Kinds).Meets(scalar.NaN) {
		return g.B.And(g.Same(v, w), g.B.Not(g.Has(v, scalar.NaN)))
	}
	return g.Same(v, w)
}

func (g *World) TypeOf(v *Value) *Value {
	return Plain(g.Enc.TypeOf(v.Value)).With(func(e *Extras) { e.typeOf = v })
}

// LeavesOf returns the values that a choice may be.
func LeavesOf(v *Value) []*Value {
	if v.Either == nil || v.Refined.Type != nil {
		return []*Value{v}
	}
	seen := map[*Value]bool{}
	var leaves []*Value
	for pending := []*Value{v}; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; !seen[next] && next.Either != nil && next.Refined.Type == nil {
			pending = append(pending, next.Either.Then, next.Either.Otherwise)
		} else if !seen[next] {
			leaves = append(leaves, next)
		}
		seen[pending[0]] = true
	}
	return leaves
}

// IsSameAllocation reports whether a value is, on every path, the object that another certainly is.
func IsSameAllocation(v, object *Value) bool {
	return object.Own != nil && !slices.ContainsFunc(LeavesOf(v), func(leaf *Value) bool { return leaf.Own != object.Own })
}
