package constraints

import (
	"math"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// value is a symbolic value, with what is known about it outside the logic. It is never changed once shared.
type value struct {
	scalar.Value
	// typ is a type that the value is known to have, or nil.
	typ *typing.Type
	// shape is zero where only the type of an expression can tell.
	shape typing.Shape

	// own is the object that this function made and that the value certainly is.
	own *allocation
	// mayBe holds all such objects that it may be, by way of variables.
	mayBe []*allocation
	// born is when the value came from elsewhere: it may be any object that had escaped by then. It is zero if it did not.
	born int

	// either is set for the result of a join.
	either  *choice
	refined refined
	frozen  frozenness
	*extras
}

// extras are the facts that few values have.
type extras struct {
	// function is the node of the Func that the value is, where it has captured nothing.
	function *ast.Node
	pattern  *pattern.Pattern
	// isMatch marks the array of a regular expression's groups, of which some may be undefined.
	isMatch bool
	// typeOf is the operand, for the result of `typeof`.
	typeOf *value
	// index is the number that a key of `for in` over a list spells.
	index  *value
	view   *view
	cursor *cursor
	// gathered is the length of the array that awaiting a promise gives.
	gathered *logic.Term
	// spread marks an array that stands for its elements in a list.
	spread bool
	// unchecked marks a spread of arguments that the real caller has been proven to get right.
	unchecked bool
}

var noExtras = &extras{}

type choice struct {
	condition *logic.Term
	then      *value
	otherwise *value
	leaves    int
}

// frozenness says which parts of an object nobody changes.
type frozenness uint8

const (
	thawed frozenness = iota
	fixedLength
	frozenShallowly
	frozenDeeply
)

// always is the birth of a value that may be any escaped object.
const always = math.MaxInt

func plain(s scalar.Value) *value { return &value{Value: s, extras: noExtras} }

func (v *value) copy() *value {
	other := *v
	return &other
}

func (v *value) with(change func(*extras)) *value {
	other, more := *v, *v.extras
	change(&more)
	other.extras = &more
	return &other
}

func (v *value) leaves() int {
	if v.either == nil {
		return 1
	}
	return v.either.leaves
}

func (g *Generator) undefined() *value { return plain(g.enc.Singleton(scalar.Undefined)) }

func (g *Generator) integer(n *logic.Term) *value { return plain(g.enc.Int(n)) }

func (g *Generator) boolean(formula *logic.Term) *value { return plain(g.enc.Bool(formula)) }

func (g *Generator) text(text string) *value { return plain(g.enc.String(text)) }

func (g *Generator) has(v *value, kinds scalar.Kinds) *logic.Term { return g.enc.Has(v.Value, kinds) }

// literal returns a float64, string or bool as a value.
func (g *Generator) literal(literal any) *value {
	switch literal := literal.(type) {
	case float64:
		return plain(g.enc.Number(literal))
	case string:
		return g.text(literal)
	case bool:
		return g.boolean(g.b.Bool(literal))
	}
	return g.undefined()
}

// unknown returns a value of which only the type is known.
func (x *executor) unknown(t *typing.Type) *value {
	traits := x.Types.Traits(t)
	v := x.typed(x.enc.Fresh("value", traits.Kinds), t, x.tick())
	x.assume(x.literalFact(v, traits))
	return v
}

func (x *executor) typed(s scalar.Value, t *typing.Type, born int) *value {
	v := &value{Value: s, typ: t, born: born, extras: noExtras}
	if shape := x.Types.Traits(t).Shape; !shape.Meets(typing.Other | typing.ArrayLike) {
		v.shape = shape
	}
	return v
}

// maxLiterals bounds the literal unions that are spelled out, since each member is a case for the solver.
const maxLiterals = 8

// literalFact says that a value is one of its type's literals, where that can help a proof.
func (x *executor) literalFact(v *value, traits *typing.Traits) *logic.Term {
	b := x.b
	if len(traits.Literals) == 0 {
		return b.True
	}
	options := []*logic.Term{x.has(v, scalar.Nullish)}
	if len(traits.Literals) == 1 || len(traits.Literals) <= maxLiterals && traits.Kinds.Meets(scalar.Number) {
		for _, literal := range traits.Literals {
			options = append(options, x.enc.Same(v.Value, x.literal(literal).Value))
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
	return b.Or(options[0], b.And(x.enc.AtMost(x.enc.Number(low), v.Value), x.enc.AtMost(v.Value, x.enc.Number(high))))
}

// restricted returns v as it is where its kind is one of kinds.
func (g *Generator) restricted(v *value, kinds scalar.Kinds) *value {
	if v.Kinds.Within(kinds) || !v.Kinds.Meets(kinds) {
		return v
	}
	if v.either != nil {
		switch {
		case !v.either.then.Kinds.Meets(kinds):
			return g.restricted(v.either.otherwise, kinds)
		case !v.either.otherwise.Kinds.Meets(kinds):
			return g.restricted(v.either.then, kinds)
		}
	}
	v = v.copy()
	v.Value = g.enc.Narrow(v.Value, kinds)
	return v
}

// choose returns then where the condition holds, and otherwise elsewhere.
func (g *Generator) choose(condition *logic.Term, then, otherwise *value) *value {
	switch {
	case then == otherwise, condition == g.b.True:
		return then
	case condition == g.b.False:
		return otherwise
	}
	v := plain(g.enc.Choose(condition, then.Value, otherwise.Value))
	if !v.Kinds.Meets(scalar.Reference) && then.typ == nil && otherwise.typ == nil {
		return v
	}
	v.either = &choice{condition, then, otherwise, min(then.leaves()+otherwise.leaves(), math.MaxInt16)}
	v.born, v.mayBe = max(then.born, otherwise.born), then.mayBe
	for _, made := range otherwise.mayBe {
		if !slices.Contains(v.mayBe, made) {
			v.mayBe = append(slices.Clip(v.mayBe), made)
		}
	}
	object := then
	switch {
	case then.Kinds.Within(scalar.Nullish):
		object = otherwise
	case otherwise.Kinds.Within(scalar.Nullish):
	default:
		if then.shape != 0 && otherwise.shape != 0 {
			v.shape = then.shape | otherwise.shape
		}
		if then.refined == otherwise.refined {
			v.refined = then.refined
		}
		return v
	}
	v.shape, v.refined = object.shape, object.refined
	return v
}

// maxLeaves bounds the joins over which reads and type tests are distributed.
const maxLeaves = 6

func (v *value) isSmallChoice() bool { return v.either != nil && v.either.leaves <= maxLeaves }

// same returns the formula that two values are one, using what is known about who can reach an object.
func (g *Generator) same(v, w *value) *logic.Term {
	if !(v.Kinds & w.Kinds).Meets(scalar.Reference) {
		return g.enc.Same(v.Value, w.Value)
	}
	return g.b.Or(
		g.b.And(g.has(v, scalar.Reference), g.has(w, scalar.Reference), g.sameObject(v, w)),
		g.b.And(g.b.Not(g.has(v, scalar.Reference)), g.enc.Same(v.Value, w.Value)))
}

// sameObject is same for two values that are taken to be objects.
func (g *Generator) sameObject(v, w *value) *logic.Term {
	switch {
	case v.Payload == w.Payload:
		return g.b.True
	case !mayAlias(v, w):
		return g.b.False
	case v.born == always || w.born == always:
		// A module constant's initializer is evaluated apart, so its identity is not comparable.
		return g.predicate("same", nil, v.Payload, w.Payload)
	}
	return g.b.Eq(v.Payload, w.Payload)
}

func mayAlias(v, w *value) bool {
	if v.born > 0 && w.born > 0 {
		return true
	}
	return slices.ContainsFunc(v.mayBe, w.reaches) || slices.ContainsFunc(w.mayBe, v.reaches)
}

// reaches reports whether v may be an object that this function made.
func (v *value) reaches(made *allocation) bool {
	return made.escapedBy(v.born) || slices.Contains(v.mayBe, made)
}

// strictEqual is `===`.
func (g *Generator) strictEqual(v, w *value) *logic.Term {
	for _, pair := range [][2]*value{{v, w}, {w, v}} {
		if name, ok := g.enc.Text(pair[1].Value); ok && pair[0].typeOf != nil {
			return g.has(pair[0].typeOf, scalar.OfTypeName(name))
		}
	}
	if (v.Kinds & w.Kinds).Meets(scalar.NaN) {
		return g.b.And(g.same(v, w), g.b.Not(g.has(v, scalar.NaN)))
	}
	return g.same(v, w)
}

func (g *Generator) typeOf(v *value) *value {
	return plain(g.enc.TypeOf(v.Value)).with(func(e *extras) { e.typeOf = v })
}

func (v *value) asIndex() *value {
	if v.index != nil {
		return v.index
	}
	return v
}
