// Package scalar encodes JavaScript's values and operators in linear integer arithmetic.
//
// A value is a pair of integers. The tag gives its kind: zero for an integer, a negative code for
// anything but a finite number, and for a fraction the positive rank of its fractional part among
// all fractional parts. The payload is a finite number's floor, 0 or 1 for a Boolean, and an
// identity for a string, symbol or object. Finite numbers are therefore ordered as their
// (payload, tag) pairs are. Zero and negative zero are the same value.
package scalar

import (
	"math"
	"math/bits"
	"unicode/utf16"

	"github.com/rsc-verify/rsc/checker/internal/logic"
)

const (
	lowestTag = -11
	// firstString keeps the identities of string literals clear of small numbers and of fresh objects.
	firstString = 1 << 32
	maxSafe     = 1 << 53

	// MaxLength bounds arrays and strings, and MaxTypedLength typed arrays. Proofs assume both.
	MaxLength      = 1<<30 - 1
	MaxTypedLength = 1<<31 - 1
)

// Value is a JavaScript value. Kinds is what is known without a solver.
type Value struct {
	Tag, Payload *logic.Term
	Kinds        Kinds
}

// KindTest is what a formula made by Has says about a tag.
type KindTest struct {
	Tag   *logic.Term
	Kinds Kinds
}

// Encoder builds values over one term builder.
type Encoder struct {
	// split holds the choices between strings whose lengths have been defined.
	split     logic.Table[struct{}]
	b         *logic.Builder
	strings   map[string]int64
	texts     []string
	constants map[float64]Value
	fractions []fraction
	kindTests map[*logic.Term]KindTest
	length    *logic.Func
	results   map[operation]Value
}

type fraction struct {
	exact float64
	value Value
}

// NewEncoder returns an encoder.
func NewEncoder(b *logic.Builder) *Encoder {
	return &Encoder{
		b: b, strings: map[string]int64{}, constants: map[float64]Value{}, results: map[operation]Value{},
		kindTests: map[*logic.Term]KindTest{}, length: b.Func("chars", logic.Int),
	}
}

func (e *Encoder) tagOf(kind Kinds) *logic.Term {
	return e.b.Int(-int64(bits.TrailingZeros16(uint16(kind))))
}

// Of returns the value of one kind, other than Fraction, with the given payload.
func (e *Encoder) Of(kind Kinds, payload *logic.Term) Value {
	return Value{e.tagOf(kind), payload, kind}
}

// Singleton returns undefined, null, NaN or an infinity.
func (e *Encoder) Singleton(kind Kinds) Value { return e.Of(kind, e.b.Int(0)) }

// Int returns an integer.
func (e *Encoder) Int(n *logic.Term) Value { return e.Of(Int, n) }

// Bool returns the Boolean that is true when the formula is.
func (e *Encoder) Bool(formula *logic.Term) Value {
	return e.Of(Boolean, e.b.Ite(formula, e.b.Int(1), e.b.Int(0)))
}

// Number returns a constant.
func (e *Encoder) Number(n float64) Value {
	switch {
	case math.IsNaN(n):
		return e.Singleton(NaN)
	case math.IsInf(n, 1):
		return e.Singleton(PosInf)
	case math.IsInf(n, -1):
		return e.Singleton(NegInf)
	case n == math.Floor(n) && math.Abs(n) <= maxSafe:
		return e.Int(e.b.Int(int64(n)))
	}
	v, known := e.constants[n]
	if !known {
		v = e.inexactNumber(n)
		e.constants[n] = v
	}
	return v
}

// orderedFractions bounds how many fractional constants are ordered among themselves, which is quadratic.
const orderedFractions = 32

func (e *Encoder) inexactNumber(n float64) Value {
	b := e.b
	if math.Abs(n) > maxSafe {
		huge := b.IntVar("huge")
		if n > 0 {
			b.Define(huge, b.Lt(b.Int(maxSafe), huge))
		} else {
			b.Define(huge, b.Lt(huge, b.Int(-maxSafe)))
		}
		return e.Int(huge)
	}
	v := Value{b.IntVar("rank"), b.Int(int64(math.Floor(n))), Fraction}
	earlier := e.fractions
	b.DefineLazily(v.Tag, func() *logic.Term {
		facts := []*logic.Term{b.Lt(b.Int(0), v.Tag)}
		for _, other := range earlier[max(0, len(earlier)-orderedFractions):] {
			switch {
			case other.value.Payload != v.Payload:
			case other.exact < n:
				facts = append(facts, b.Lt(other.value.Tag, v.Tag))
			default:
				facts = append(facts, b.Lt(v.Tag, other.value.Tag))
			}
		}
		return b.And(facts...)
	})
	e.fractions = append(e.fractions, fraction{n, v})
	return v
}

// Constant returns the number that v is, if it is a finite constant.
func (e *Encoder) Constant(v Value) (float64, bool) {
	if n, ok := v.Payload.Const(); ok && v.Kinds == Int {
		return float64(n), true
	}
	if v.Kinds == Fraction {
		for _, known := range e.fractions {
			if known.value == v {
				return known.exact, true
			}
		}
	}
	return 0, false
}

// String returns a string constant.
func (e *Encoder) String(text string) Value {
	id, known := e.strings[text]
	if !known {
		id = firstString + int64(len(e.texts))
		e.strings[text], e.texts = id, append(e.texts, text)
	}
	return e.Of(String, e.b.Int(id))
}

// Text returns the text of a string constant.
func (e *Encoder) Text(v Value) (string, bool) {
	id, ok := v.Payload.Const()
	if !ok || v.Kinds != String || id < firstString || id-firstString >= int64(len(e.texts)) {
		return "", false
	}
	return e.texts[id-firstString], true
}

// StringLength returns the length of v, which is taken to be a string.
func (e *Encoder) StringLength(v Value) *logic.Term {
	if text, ok := e.Text(v); ok {
		if units, exact := codeUnits(text); exact {
			return e.b.Int(units)
		}
	}
	length := e.b.Apply(e.length, v.Payload)
	e.b.Bound(length, 0, MaxLength)
	if choice := v.Payload; choice.Op == logic.OpIte && e.split.Put(choice.ID, struct{}{}) {
		// No axiom gives a constant's length, so `text ?? ""` is taken apart.
		e.b.DefineLazily(length, func() *logic.Term {
			return e.b.Eq(length, e.b.Ite(choice.Args[0], e.StringLength(e.Of(String, choice.Args[1])), e.StringLength(e.Of(String, choice.Args[2]))))
		})
	}
	return length
}

// codeUnits counts UTF-16 code units. Text with a lone surrogate does not decode, and is not counted.
func codeUnits(text string) (count int64, exact bool) {
	for _, r := range text {
		if r == '\uFFFD' {
			return 0, false
		}
		count += int64(utf16.RuneLen(r))
	}
	return count, true
}

// Fresh returns a value of which only the possible kinds are known.
func (e *Encoder) Fresh(name string, kinds Kinds) Value {
	if kinds == 0 {
		kinds = Any
	}
	if kinds.single() && kinds != Fraction {
		return e.Of(kinds, e.b.IntVar(name))
	}
	v := Value{e.b.IntVar(name + ".tag"), e.b.IntVar(name), kinds}
	e.b.DefineLazily(v.Tag, func() *logic.Term { return e.tagIn(v.Tag, kinds, Any) })
	return v
}

// Has returns the formula that v's kind is one of kinds.
func (e *Encoder) Has(v Value, kinds Kinds) *logic.Term {
	switch {
	case v.Kinds.Within(kinds):
		return e.b.True
	case !v.Kinds.Meets(kinds):
		return e.b.False
	}
	formula := e.tagIn(v.Tag, kinds&v.Kinds, v.Kinds)
	if _, constant := v.Tag.Const(); !constant && formula != e.b.True && formula != e.b.False {
		// The formula is simplified against v.Kinds, so it only rules out the kinds that it tests.
		e.kindTests[formula] = KindTest{v.Tag, Any &^ (v.Kinds &^ kinds)}
		e.kindTests[e.b.Not(formula)] = KindTest{v.Tag, Any &^ (v.Kinds & kinds)}
	}
	return formula
}

// Tests returns what a formula made by Has, or its negation, says about a tag.
func (e *Encoder) Tests(formula *logic.Term) (KindTest, bool) {
	test, ok := e.kindTests[formula]
	return test, ok
}

// tagIn tests a tag that is known to be in universe, as a disjunction of ranges.
func (e *Encoder) tagIn(tag *logic.Term, kinds, universe Kinds) *logic.Term {
	b := e.b
	in := func(t int64) bool { return kinds.Meets(OfTag(t)) }
	if rest := universe &^ kinds; rest.single() && rest != Fraction && !kinds.single() {
		return b.Not(b.Eq(tag, e.tagOf(rest)))
	}
	var ranges []*logic.Term
	for low := int64(lowestTag); low <= 1; low++ {
		if !in(low) {
			continue
		}
		high := low
		for high < 1 && in(high+1) {
			high++
		}
		switch high {
		case 1:
			ranges = append(ranges, b.Le(b.Int(low), tag))
		case low:
			ranges = append(ranges, b.Eq(tag, b.Int(low)))
		default:
			ranges = append(ranges, b.And(b.Le(b.Int(low), tag), b.Le(tag, b.Int(high))))
		}
		low = high
	}
	return b.Or(ranges...)
}

// Narrow returns v as it is where its kind is known to be one of kinds.
func (e *Encoder) Narrow(v Value, kinds Kinds) Value {
	if !v.Kinds.Meets(kinds) {
		return v
	}
	v.Kinds &= kinds
	if v.Kinds.single() && v.Kinds != Fraction {
		v.Tag = e.tagOf(v.Kinds)
	}
	return v
}

// Choose returns x where the condition holds, and y elsewhere.
func (e *Encoder) Choose(condition *logic.Term, x, y Value) Value {
	switch {
	case condition == e.b.True:
		return x
	case condition == e.b.False:
		return y
	case x.Kinds.Within(singletons):
		x.Payload = y.Payload
	case y.Kinds.Within(singletons):
		y.Payload = x.Payload
	}
	return Value{e.b.Ite(condition, x.Tag, y.Tag), e.b.Ite(condition, x.Payload, y.Payload), x.Kinds | y.Kinds}
}

// Truthy returns the formula that v counts as true.
func (e *Encoder) Truthy(v Value) *logic.Term {
	b := e.b
	truthy := e.Has(v, Any&^(Nullish|NaN))
	if counted := v.Kinds & (Int | Boolean | BigInt); counted != 0 {
		truthy = b.And(truthy, b.Not(b.And(e.Has(v, counted), b.Eq(v.Payload, b.Int(0)))))
	}
	if v.Kinds.Meets(String) {
		truthy = b.And(truthy, b.Not(e.isEmptyString(v)))
	}
	return truthy
}

func (e *Encoder) isEmptyString(v Value) *logic.Term {
	return e.b.And(e.Has(v, String), e.b.Eq(e.StringLength(v), e.b.Int(0)))
}

// Same returns the formula that x and y are one value. Unlike `===`, it holds of NaN.
func (e *Encoder) Same(x, y Value) *logic.Term {
	b := e.b
	common := x.Kinds & y.Kinds
	switch {
	case common == 0:
		return b.False
	case x.Tag == y.Tag && x.Payload == y.Payload:
		return b.True
	}
	if text, ok := e.Text(x); ok && text == "" {
		return e.isEmptyString(y)
	}
	if text, ok := e.Text(y); ok && text == "" {
		return e.isEmptyString(x)
	}
	sameKind := b.Eq(x.Tag, y.Tag)
	if common.single() && common != Fraction {
		sameKind = b.And(e.Has(x, common), e.Has(y, common))
	}
	if common.Within(singletons) {
		return sameKind
	}
	return b.And(sameKind, b.Or(e.Has(x, common&singletons), b.Eq(x.Payload, y.Payload)))
}

// StrictEqual is `===`.
func (e *Encoder) StrictEqual(x, y Value) *logic.Term {
	if (x.Kinds & y.Kinds).Meets(NaN) {
		return e.b.And(e.Same(x, y), e.b.Not(e.Has(x, NaN)))
	}
	return e.Same(x, y)
}

// LooseEqual is `==`. Where it converts an operand, the answer is unknown.
func (e *Encoder) LooseEqual(x, y Value) *logic.Term {
	b := e.b
	switch {
	case x.Kinds.Within(Nullish):
		return e.Has(y, Nullish)
	case y.Kinds.Within(Nullish):
		return e.Has(x, Nullish)
	}
	var unconverted []*logic.Term
	for _, kinds := range []Kinds{Number, String, Boolean, Reference} {
		unconverted = append(unconverted, b.And(e.Has(x, kinds), e.Has(y, kinds)))
	}
	xNullish, yNullish := e.Has(x, Nullish), e.Has(y, Nullish)
	return b.Ite(b.Or(xNullish, yNullish), b.And(xNullish, yNullish),
		b.Ite(b.Or(unconverted...), e.StrictEqual(x, y), b.BoolVar("converted")))
}

// TypeOf is `typeof`.
func (e *Encoder) TypeOf(v Value) Value {
	var name *logic.Term
	for _, entry := range typeNames {
		switch id := e.String(entry.name).Payload; {
		case !v.Kinds.Meets(entry.kinds):
		case name == nil:
			name = id
		default:
			name = e.b.Ite(e.Has(v, entry.kinds), id, name)
		}
	}
	return e.Of(String, name)
}
