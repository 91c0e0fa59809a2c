package scalar

import (
	"math"

	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// operation identifies an inexact result, so that the same computation gives the same value.
type operation struct {
	operator byte
	x, y     Value
}

// derived returns a value of which the lazily built facts are true.
func (e *Encoder) derived(operator byte, x, y Value, kinds Kinds, facts func(r Value) []*logic.Term) Value {
	key := operation{operator, x, y}
	if r, known := e.results[key]; known {
		return r
	}
	r := e.Fresh("number", kinds)
	var axiom *logic.Term
	build := func() *logic.Term {
		if axiom == nil {
			axiom = e.b.And(facts(r)...)
		}
		return axiom
	}
	e.b.DefineLazily(r.Payload, build)
	if r.Tag.IsAtom() {
		e.b.DefineLazily(r.Tag, build)
	}
	// Dividing by zero and by negative zero differ, though the two are one value here. So do their negative powers.
	if exponent, constant := e.Constant(y); operator != '/' && (operator != '^' || constant && exponent >= 0 || e.isNonZero(x)) {
		e.results[key] = r
	}
	return r
}

// ToNumber converts as the arithmetic operators do.
func (e *Encoder) ToNumber(v Value) Value {
	switch {
	case v.Kinds.Within(Number):
		return v
	case v.Kinds == Boolean:
		return e.Int(e.b.Ite(e.Truthy(v), e.b.Int(1), e.b.Int(0)))
	}
	other := e.Singleton(NaN)
	if !v.Kinds.Within(Number | Undefined) {
		other = e.Fresh("converted", Number)
	}
	if !v.Kinds.Meets(Number) {
		return other
	}
	return e.Choose(e.Has(v, Number), e.Narrow(v, Number), other)
}

// Less is `<` on numbers.
func (e *Encoder) Less(x, y Value) *logic.Term { return e.compare(x, y, true) }

// AtMost is `<=` on numbers.
func (e *Encoder) AtMost(x, y Value) *logic.Term { return e.compare(x, y, false) }

func (e *Encoder) compare(x, y Value, strict bool) *logic.Term {
	b := e.b
	below, atMost := b.Lt(x.Payload, y.Payload), b.Le(x.Payload, y.Payload)
	var finite *logic.Term
	switch {
	case strict && !y.Kinds.Meets(Fraction):
		finite = below
	case !strict && !x.Kinds.Meets(Fraction):
		finite = atMost
	case strict:
		finite = b.And(atMost, b.Or(below, b.Lt(x.Tag, y.Tag)))
	default:
		finite = b.And(atMost, b.Or(below, b.Le(x.Tag, y.Tag)))
	}
	belowInfinity, aboveInfinity := Ordered, Ordered
	if strict {
		belowInfinity, aboveInfinity = Ordered&^PosInf, Ordered&^NegInf
	}
	return b.Or(
		b.And(e.Has(x, Finite), e.Has(y, Finite), finite),
		b.And(e.Has(x, NegInf), e.Has(y, aboveInfinity)),
		b.And(e.Has(y, PosInf), e.Has(x, belowInfinity)))
}

func (e *Encoder) small(n int64) Value { return e.Int(e.b.Int(n)) }

func (e *Encoder) isExactly(r Value, n *logic.Term) *logic.Term {
	return e.b.And(e.Has(r, Int), e.b.Eq(r.Payload, n))
}

func (e *Encoder) between(low, v, high Value) *logic.Term {
	return e.b.And(e.AtMost(low, v), e.AtMost(v, high))
}

func (e *Encoder) both(x, y Value, kinds Kinds) *logic.Term {
	return e.b.And(e.Has(x, kinds), e.Has(y, kinds))
}

// folded computes on constants of which one is a fraction, as IEEE 754 does.
func (e *Encoder) folded(x, y Value, compute func(x, y float64) float64) (Value, bool) {
	if m, ok := e.Constant(x); ok {
		if n, ok := e.Constant(y); ok && n != 0 {
			return e.Number(compute(m, n)), true
		}
	}
	return Value{}, false
}

// Negate is unary minus.
func (e *Encoder) Negate(x Value) Value {
	b := e.b
	if x.Kinds == Int {
		return e.Int(b.Neg(x.Payload))
	}
	if n, ok := e.Constant(x); ok {
		return e.Number(-n)
	}
	kinds := x.Kinds
	if kinds.Meets(Infinite) {
		kinds |= Infinite
	}
	return e.derived('n', x, x, kinds, func(r Value) []*logic.Term {
		return []*logic.Term{
			b.Implies(e.Has(x, Int), e.isExactly(r, b.Neg(x.Payload))),
			b.Implies(e.Has(x, Fraction), b.And(e.Has(r, Fraction), b.Eq(r.Payload, b.Sub(b.Int(-1), x.Payload)))),
			b.Implies(e.Has(x, NaN), e.Has(r, NaN)),
			b.Implies(e.Has(x, PosInf), e.Has(r, NegInf)),
			b.Implies(e.Has(x, NegInf), e.Has(r, PosInf)),
		}
	})
}

func sumKinds(x, y Kinds) Kinds {
	kinds := x | y | Int
	if x.Meets(Infinite) && y.Meets(Infinite) {
		kinds |= NaN
	}
	return kinds
}

// Add is `+` on numbers.
func (e *Encoder) Add(x, y Value) Value {
	b := e.b
	if x.Kinds|y.Kinds == Int {
		return e.Int(b.Add(x.Payload, y.Payload))
	}
	if r, ok := e.folded(x, y, func(m, n float64) float64 { return m + n }); ok {
		return r
	}
	return e.derived('+', x, y, sumKinds(x.Kinds, y.Kinds), func(r Value) []*logic.Term {
		floors, zero := b.Add(x.Payload, y.Payload), e.small(0)
		finite := e.both(x, y, Finite)
		// Rounding may reach the next integer, but cannot pass it.
		ceilings := b.Add(e.ceiling(x), e.ceiling(y))
		facts := []*logic.Term{
			b.Implies(e.both(x, y, Int), e.isExactly(r, floors)),
			b.Implies(b.Or(e.Has(x, NaN), e.Has(y, NaN)), e.Has(r, NaN)),
		}
		if (x.Kinds | y.Kinds).Meets(Fraction) {
			facts = append(facts, b.Implies(finite, e.between(e.Int(floors), r, e.Int(ceilings))))
		}
		for _, pair := range [][2]Value{{x, y}, {y, x}} {
			p, q := pair[0], pair[1]
			facts = append(facts,
				b.Implies(b.And(e.Has(p, PosInf), e.Has(q, Finite|PosInf)), e.Has(r, PosInf)),
				b.Implies(b.And(e.Has(p, NegInf), e.Has(q, Finite|NegInf)), e.Has(r, NegInf)))
			if p.Kinds.Meets(Fraction) {
				facts = append(facts,
					b.Implies(b.And(finite, e.AtMost(zero, q)), e.AtMost(p, r)),
					b.Implies(b.And(finite, e.AtMost(q, zero)), e.AtMost(r, p)))
			}
		}
		return facts
	})
}

// Subtract is binary minus.
func (e *Encoder) Subtract(x, y Value) Value {
	r := e.Add(x, e.Negate(y))
	if x.Kinds.Meets(Fraction) && y.Kinds.Meets(Fraction) && r.Payload.IsAtom() {
		b, zero := e.b, e.small(0)
		b.DefineLazily(r.Payload, func() *logic.Term {
			return b.Implies(e.both(x, y, Finite), b.And(
				b.Implies(e.AtMost(y, x), e.AtMost(zero, r)), b.Implies(e.AtMost(x, y), e.AtMost(r, zero))))
		})
	}
	return r
}

// signs says that a product or quotient that is not NaN has the sign that its operands give it.
func (e *Encoder) signs(x, y, r Value) *logic.Term {
	b, zero := e.b, e.small(0)
	up := func(v Value) *logic.Term { return e.AtMost(zero, v) }
	down := func(v Value) *logic.Term { return e.AtMost(v, zero) }
	return b.Or(e.Has(r, NaN), b.And(
		b.Implies(b.Or(b.And(up(x), up(y)), b.And(down(x), down(y))), up(r)),
		b.Implies(b.Or(b.And(up(x), down(y)), b.And(down(x), up(y))), down(r))))
}

func (e *Encoder) isModest(v Value) *logic.Term {
	return e.between(e.small(-maxSafe), v, e.small(maxSafe))
}

// Multiply is `*`.
func (e *Encoder) Multiply(x, y Value) Value {
	b := e.b
	if x.Kinds|y.Kinds == Int {
		return e.Int(b.Mul(x.Payload, y.Payload))
	}
	if r, ok := e.folded(x, y, func(m, n float64) float64 { return m * n }); ok {
		return r
	}
	kinds := Number
	if !(x.Kinds | y.Kinds).Meets(Fraction | Infinite) {
		kinds = Int | NaN
	}
	return e.derived('*', x, y, kinds, func(r Value) []*logic.Term {
		zero, one := e.small(0), e.small(1)
		facts := []*logic.Term{
			b.Implies(e.both(x, y, Int), e.isExactly(r, b.Mul(x.Payload, y.Payload))),
			b.Implies(b.Or(e.Has(x, NaN), e.Has(y, NaN)), e.Has(r, NaN)),
		}
		if !kinds.Meets(Fraction) {
			return facts
		}
		facts = append(facts, e.signs(x, y, r),
			b.Implies(e.both(x, y, Finite), e.Has(r, Ordered)),
			b.Implies(b.And(e.isModest(x), e.isModest(y)), e.Has(r, Finite)),
			b.Implies(b.Or(e.Has(x, Infinite), e.Has(y, Infinite)), e.Has(r, Infinite|NaN)))
		if x == y {
			facts = append(facts, b.Implies(e.Has(x, Ordered), e.AtMost(zero, r)))
		}
		for _, pair := range [][2]Value{{x, y}, {y, x}} {
			facts = append(facts, e.scaled(pair[0], pair[1], r))
			if p, q := pair[0], pair[1]; p.Kinds.Meets(Fraction) {
				shrinks := b.And(e.between(zero, p, one), e.Has(q, Finite), e.AtMost(zero, q))
				// The largest double below one, times a positive integer, still rounds to less than it.
				strictly := b.And(e.Less(p, one), e.Has(q, Int), e.Less(zero, q))
				facts = append(facts, b.Implies(shrinks, b.And(e.AtMost(r, q), b.Implies(strictly, e.Less(r, q)))))
			}
		}
		return facts
	})
}

// scaled bounds r, the product of x and a positive constant, by products of integers.
func (e *Encoder) scaled(x, factor, r Value) *logic.Term {
	b := e.b
	n, ok := e.Constant(factor)
	if !ok || n <= 0 {
		return b.True
	}
	low, high := b.Int(int64(math.Floor(n))), b.Int(int64(math.Ceil(n)))
	applies := b.And(e.isModest(x), b.Or(e.Has(factor, Int), e.AtMost(e.small(0), x)))
	return b.And(
		b.Implies(e.Has(x, Infinite), e.Has(r, Infinite)),
		b.Implies(applies, e.between(e.Int(b.Mul(x.Payload, low)), r, e.Int(b.Mul(e.ceiling(x), high)))))
}

// Divide is `/`.
func (e *Encoder) Divide(x, y Value) Value {
	b := e.b
	if r, ok := e.folded(x, y, func(m, n float64) float64 { return m / n }); ok {
		return r
	}
	divisor, constant := y.Payload.Const()
	if constant = constant && y.Kinds == Int && divisor > 0; constant && x.Kinds == Int {
		rank := e.Fresh("rank", Fraction).Tag
		exact := b.Eq(b.Mod(x.Payload, y.Payload), b.Int(0))
		return Value{b.Ite(exact, b.Int(0), rank), b.Div(x.Payload, y.Payload), Finite}
	}
	kinds := Number
	if constant {
		kinds = x.Kinds | Finite
	}
	return e.derived('/', x, y, kinds, func(r Value) []*logic.Term {
		zero, one := e.small(0), e.small(1)
		nonZero := b.Not(e.Same(y, zero))
		quotient := b.Div(x.Payload, y.Payload)
		facts := []*logic.Term{
			b.Implies(b.And(e.both(x, y, Int), e.Less(zero, y)), b.And(e.Has(r, Finite), b.Eq(r.Payload, quotient),
				b.Iff(e.Has(r, Int), b.Eq(b.Mod(x.Payload, y.Payload), b.Int(0))))),
			b.Implies(b.Or(e.Has(x, NaN), e.Has(y, NaN)), e.Has(r, NaN)),
			b.Implies(nonZero, e.signs(x, y, r)),
			b.Implies(b.And(e.Has(x, Finite), e.Has(y, Ordered), nonZero), e.Has(r, Ordered)),
			b.Implies(b.And(e.Has(x, Infinite), e.Has(y, Finite)), e.Has(r, Infinite)),
			b.Implies(b.And(e.Has(x, Finite), e.AtMost(one, y)), b.And(e.Has(r, Finite), b.Implies(e.AtMost(zero, x), e.AtMost(r, x)))),
			b.Implies(b.And(e.Has(y, Finite), e.Less(zero, y), e.between(zero, x, y)), e.AtMost(r, one)),
		}
		if constant {
			facts = append(facts, b.Implies(e.Has(x, Fraction), e.between(e.Int(quotient), r, e.Int(b.Add(quotient, b.Int(1))))))
		}
		return facts
	})
}

// Remainder is `%`, which keeps the dividend's sign.
func (e *Encoder) Remainder(x, y Value) Value {
	b := e.b
	zero := b.Int(0)
	remainder := func() *logic.Term {
		size := b.Ite(b.Lt(y.Payload, zero), b.Neg(y.Payload), y.Payload)
		return b.Ite(b.Le(zero, x.Payload), b.Mod(x.Payload, size), b.Neg(b.Mod(b.Neg(x.Payload), size)))
	}
	if x.Kinds|y.Kinds == Int {
		return e.Choose(b.Eq(y.Payload, zero), e.Singleton(NaN), e.Int(remainder()))
	}
	return e.derived('%', x, y, Int|NaN|(x.Kinds|y.Kinds)&Fraction, func(r Value) []*logic.Term {
		origin := e.Int(zero)
		positive := b.And(e.Has(x, Finite), e.Less(origin, y))
		return []*logic.Term{
			b.Implies(b.And(e.both(x, y, Int), b.Not(b.Eq(y.Payload, zero))), e.isExactly(r, remainder())),
			b.Implies(b.Or(e.Has(x, NaN|Infinite), e.Has(y, NaN)), e.Has(r, NaN)),
			b.Implies(positive, b.And(e.Less(r, y), e.Less(e.Negate(y), r))),
			b.Implies(b.And(positive, e.AtMost(origin, x)), e.between(origin, r, x)),
			b.Implies(b.And(positive, e.Has(x, Fraction), e.Has(y, Int)), e.Has(r, Fraction)),
		}
	})
}

// Power is `**`.
func (e *Encoder) Power(x, y Value) Value {
	b := e.b
	exponent, constant := e.Constant(y)
	if base, ok := e.Constant(x); ok && constant && x.Kinds|y.Kinds == Int && exponent >= 0 {
		// Engines compute small integer powers exactly.
		if power := math.Pow(base, exponent); math.Abs(power) <= maxSafe {
			return e.Number(power)
		}
	}
	if constant && exponent == 2 {
		return e.Multiply(x, x)
	}
	return e.derived('^', x, y, Number, func(r Value) []*logic.Term {
		zero, one := e.small(0), e.small(1)
		return []*logic.Term{
			b.Implies(b.And(e.Less(zero, x), e.Has(y, Finite)), e.AtMost(zero, r)),
			b.Implies(b.And(e.AtMost(one, x), e.Has(y, Finite), e.AtMost(zero, y)), e.AtMost(one, r)),
			b.Implies(b.And(e.Same(x, e.small(2)), e.Has(y, Int), e.between(zero, y, e.small(53))), e.Has(r, Int)),
		}
	})
}

func (e *Encoder) isNonZero(x Value) bool {
	n, constant := e.Constant(x)
	return constant && n != 0
}
