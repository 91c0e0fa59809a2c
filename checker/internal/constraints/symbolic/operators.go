package symbolic

import (
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// numeric converts an operand of arithmetic, and reports whether it is certainly no BigInt.
func (x *Machine) numeric(v *Value) (scalar.Value, bool) {
	return x.Enc.ToNumber(v.Value), !v.Kinds.Meets(scalar.BigInt | scalar.Reference)
}

func (x *Machine) Unary(operator string, v *Value) *Value {
	switch operator {
	case "!":
		return x.Boolean(x.B.Not(x.Enc.Truthy(v.Value)))
	case "typeof":
		return x.TypeOf(v)
	}
	n, small := x.numeric(v)
	switch operator {
	case "+":
		return Plain(n)
	case "-":
		n = x.Enc.Negate(n)
	case "~":
		n = x.Enc.BitNot(n)
	case "++":
		n = x.Enc.Add(n, x.Enc.Number(1))
	case "--":
		n = x.Enc.Add(n, x.Enc.Number(-1))
	}
	if small {
		return Plain(n)
	}
	return x.orBigInt(n, v, v)
}

// orBigInt returns the result of arithmetic on operands that may both convert to BigInt.
func (x *Machine) orBigInt(n scalar.Value, v, w *Value) *Value {
	big := x.B.And(x.Has(v, scalar.BigInt|scalar.Reference), x.Has(w, scalar.BigInt|scalar.Reference))
	kinds := scalar.BigInt
	if (v.Kinds & w.Kinds).Meets(scalar.Reference) {
		kinds |= scalar.Number
	}
	return Plain(x.Enc.Choose(big, x.Enc.Fresh("big", kinds), n))
}

func (x *Machine) Binary(operator string, v, w *Value) *Value {
	b := x.B
	switch operator {
	case "===":
		return x.Boolean(x.StrictEqual(v, w))
	case "!==":
		return x.Boolean(b.Not(x.StrictEqual(v, w)))
	case "==":
		return x.Boolean(x.looseEqual(v, w))
	case "!=":
		return x.Boolean(b.Not(x.looseEqual(v, w)))
	case "<":
		return x.compare(x.Enc.Less, v, w)
	case "<=":
		return x.compare(x.Enc.AtMost, v, w)
	case ">":
		return x.compare(x.Enc.Less, w, v)
	case ">=":
		return x.compare(x.Enc.AtMost, w, v)
	}
	const textual = scalar.String | scalar.Reference
	if operator == "+" && (v.Kinds == scalar.String || w.Kinds == scalar.String) {
		return x.Concatenate(v, w)
	}
	m, mSmall := x.numeric(v)
	n, nSmall := x.numeric(w)
	number, _ := x.Enc.Arithmetic(operator, m, n)
	switch {
	case operator == "+" && (v.Kinds | w.Kinds).Meets(textual):
		joins := b.Or(x.Has(v, textual|scalar.BigInt), x.Has(w, textual|scalar.BigInt))
		return Plain(x.Enc.Choose(joins, x.Enc.Fresh("sum", scalar.String|scalar.Number|scalar.BigInt), number))
	case mSmall || nSmall || operator == ">>>":
		return Plain(number)
	}
	return x.orBigInt(number, v, w)
}

func (x *Machine) looseEqual(v, w *Value) *logic.Term {
	if v.typeOf != nil || w.typeOf != nil {
		if v.Kinds|w.Kinds == scalar.String {
			return x.StrictEqual(v, w)
		}
	}
	if (v.Kinds & w.Kinds).Meets(scalar.Reference) {
		objects := x.B.And(x.Has(v, scalar.Reference), x.Has(w, scalar.Reference))
		return x.B.Ite(objects, x.SameObject(v, w), x.Enc.LooseEqual(v.Value, w.Value))
	}
	return x.Enc.LooseEqual(v.Value, w.Value)
}

func (x *Machine) compare(order func(m, n scalar.Value) *logic.Term, v, w *Value) *Value {
	const unordered = scalar.String | scalar.Reference | scalar.BigInt | scalar.Symbol
	numeric := order(x.Enc.ToNumber(v.Value), x.Enc.ToNumber(w.Value))
	if !(v.Kinds | w.Kinds).Meets(unordered) {
		return x.Boolean(numeric)
	}
	return x.Boolean(x.B.Ite(x.B.Or(x.Has(v, unordered), x.Has(w, unordered)), x.B.BoolVar("ordered"), numeric))
}

// maxFoldedText bounds the constant strings that are joined.
const maxFoldedText = 1024

func (x *Machine) Concatenate(parts ...*Value) *Value {
	b := x.B
	var folded strings.Builder
	constant, exact, length := true, true, b.Int(0)
	for _, part := range parts {
		text, known := x.Enc.Text(part.Value)
		if n, constant := part.Payload.Const(); constant && part.Kinds == scalar.Int && -1e15 < n && n < 1e15 {
			text, known = strconv.FormatInt(n, 10), true
		}
		folded.WriteString(text)
		// Halves of a surrogate pair would not join as their bytes do.
		constant = constant && known && folded.Len() <= maxFoldedText && strings.ToValidUTF8(text, "") == text
		switch {
		case part.Kinds == scalar.String:
			length = b.Add(length, x.Enc.StringLength(part.Value))
		case !part.Kinds.Meets(scalar.String | scalar.Reference):
			length, exact = b.Add(length, b.Int(1)), false
		default:
			exact = false
		}
	}
	if constant {
		return x.Text(folded.String())
	}
	result := x.Enc.Fresh("text", scalar.String)
	x.noteJoined(result.Payload, parts)
	b.DefineLazily(result.Payload, func() *logic.Term {
		// A string that would be too long is never made.
		longest := b.Int(scalar.MaxLength)
		length := b.Ite(b.Le(length, longest), length, longest)
		if exact {
			return b.Eq(x.Enc.StringLength(result), length)
		}
		return b.Le(length, x.Enc.StringLength(result))
	})
	return Plain(result)
}
