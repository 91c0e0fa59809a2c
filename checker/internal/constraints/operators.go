package constraints

import (
	"math"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// evaluate executes an instruction that has a result.
func (x *executor) evaluate(in *ir.Instr) *value {
	switch in.Op {
	case ir.Const:
		if in.Literal == (ir.Null{}) {
			return plain(x.enc.Singleton(scalar.Null))
		}
		return x.literal(in.Literal)
	case ir.Load:
		return x.load(in)
	case ir.This:
		return x.receiver()
	case ir.Param:
		return x.parameter(in)
	case ir.RestParams:
		return x.restParameters(in)
	case ir.ArgumentCount:
		return x.argumentCount()
	case ir.Unary:
		return x.unary(in.Name, x.arg(in, 0))
	case ir.Binary:
		return x.binaryInstr(in)
	case ir.Template:
		return x.concatenate(x.operands(in)...)
	case ir.GetField:
		return x.checkNarrowing(in, x.getField(in))
	case ir.GetIndex:
		return x.checkNarrowing(in, x.getIndex(in))
	case ir.Call, ir.New:
		return x.call(in)
	case ir.Cast:
		return x.cast(in)
	case ir.NonNull:
		return x.nonNull(in)
	case ir.Flow:
		return x.flow(in)
	case ir.Self:
		return x.self(in)
	case ir.Closure:
		return x.makeClosure(in)
	case ir.Regexp:
		return x.allocate(in.Node, scalar.Object, 0, nil).with(func(e *extras) { e.pattern = pattern.Parse(in.Name) })
	case ir.Array:
		return x.arrayOf(in.Node, x.operands(in))
	case ir.Object:
		return x.objectLiteral(in)
	case ir.Spread, ir.Unpack, ir.UnpackRest, ir.HasNext, ir.Next, ir.NextKey:
		return x.iteration(in)
	}
	return x.unmodelled(in)
}

func (x *executor) unmodelled(in *ir.Instr) *value {
	inputs := x.operands(in)
	x.escapeAll(inputs)
	switch in.Op {
	case ir.Class:
		if ir.IsUnit(in.Node) {
			return x.functionValue(in.Node)
		}
		return &value{Value: x.enc.Fresh("class", scalar.Function), born: x.tick(), extras: noExtras}
	case ir.Unknown:
		x.runUnseenCode(in.Node)
	case ir.Suspend:
		x.runUnseenCode(in.Node)
		result := x.resumed(in, inputs)
		if len(inputs) == 1 && inputs[0].gathered != nil {
			result = x.adopt(in.Node, result)
			x.assume(x.b.Eq(x.length(result, x.Types.Of(in.Node)), inputs[0].gathered))
		}
		return result
	}
	if in.Node == nil || in.Name != "" || !isValueNode(in.Node) {
		return x.unknown(nil)
	}
	return x.unknown(x.Types.Of(in.Node))
}

// numeric converts an operand of arithmetic, and reports whether it is certainly no BigInt.
func (x *executor) numeric(v *value) (scalar.Value, bool) {
	return x.enc.ToNumber(v.Value), !v.Kinds.Meets(scalar.BigInt | scalar.Reference)
}

func (x *executor) unary(operator string, v *value) *value {
	switch operator {
	case "!":
		return x.boolean(x.b.Not(x.enc.Truthy(v.Value)))
	case "typeof":
		return x.typeOf(v)
	}
	n, small := x.numeric(v)
	switch operator {
	case "+":
		return plain(n)
	case "-":
		n = x.enc.Negate(n)
	case "~":
		n = x.enc.BitNot(n)
	case "++":
		n = x.enc.Add(n, x.enc.Number(1))
	case "--":
		n = x.enc.Add(n, x.enc.Number(-1))
	}
	if small {
		return plain(n)
	}
	return x.orBigInt(n, v, v)
}

// orBigInt returns the result of arithmetic on operands that may both convert to BigInt.
func (x *executor) orBigInt(n scalar.Value, v, w *value) *value {
	big := x.b.And(x.has(v, scalar.BigInt|scalar.Reference), x.has(w, scalar.BigInt|scalar.Reference))
	kinds := scalar.BigInt
	if (v.Kinds & w.Kinds).Meets(scalar.Reference) {
		kinds |= scalar.Number
	}
	return plain(x.enc.Choose(big, x.enc.Fresh("big", kinds), n))
}

func (x *executor) binaryInstr(in *ir.Instr) *value {
	v, w := x.arg(in, 0), x.arg(in, 1)
	switch in.Name {
	case "instanceof":
		return x.boolean(x.instanceOfExpression(v, in.Node.AsBinaryExpression().Right))
	case "in":
		if in.Args[0].Op == ir.Opaque {
			return x.unknown(x.Types.GetBooleanType())
		}
		return x.boolean(x.hasKey(w, v))
	}
	x.requireArithmetic(in, v, w)
	return x.binary(in.Name, v, w)
}

func (x *executor) binary(operator string, v, w *value) *value {
	b := x.b
	switch operator {
	case "===":
		return x.boolean(x.strictEqual(v, w))
	case "!==":
		return x.boolean(b.Not(x.strictEqual(v, w)))
	case "==":
		return x.boolean(x.looseEqual(v, w))
	case "!=":
		return x.boolean(b.Not(x.looseEqual(v, w)))
	case "<":
		return x.compare(x.enc.Less, v, w)
	case "<=":
		return x.compare(x.enc.AtMost, v, w)
	case ">":
		return x.compare(x.enc.Less, w, v)
	case ">=":
		return x.compare(x.enc.AtMost, w, v)
	}
	const textual = scalar.String | scalar.Reference
	if operator == "+" && (v.Kinds == scalar.String || w.Kinds == scalar.String) {
		return x.concatenate(v, w)
	}
	m, mSmall := x.numeric(v)
	n, nSmall := x.numeric(w)
	number, _ := x.enc.Arithmetic(operator, m, n)
	switch {
	case operator == "+" && (v.Kinds | w.Kinds).Meets(textual):
		joins := b.Or(x.has(v, textual|scalar.BigInt), x.has(w, textual|scalar.BigInt))
		return plain(x.enc.Choose(joins, x.enc.Fresh("sum", scalar.String|scalar.Number|scalar.BigInt), number))
	case mSmall || nSmall || operator == ">>>":
		return plain(number)
	}
	return x.orBigInt(number, v, w)
}

func (x *executor) looseEqual(v, w *value) *logic.Term {
	if v.typeOf != nil || w.typeOf != nil {
		if v.Kinds|w.Kinds == scalar.String {
			return x.strictEqual(v, w)
		}
	}
	if (v.Kinds & w.Kinds).Meets(scalar.Reference) {
		objects := x.b.And(x.has(v, scalar.Reference), x.has(w, scalar.Reference))
		return x.b.Ite(objects, x.sameObject(v, w), x.enc.LooseEqual(v.Value, w.Value))
	}
	return x.enc.LooseEqual(v.Value, w.Value)
}

func (x *executor) compare(order func(m, n scalar.Value) *logic.Term, v, w *value) *value {
	const unordered = scalar.String | scalar.Reference | scalar.BigInt | scalar.Symbol
	numeric := order(x.enc.ToNumber(v.Value), x.enc.ToNumber(w.Value))
	if !(v.Kinds | w.Kinds).Meets(unordered) {
		return x.boolean(numeric)
	}
	return x.boolean(x.b.Ite(x.b.Or(x.has(v, unordered), x.has(w, unordered)), x.b.BoolVar("ordered"), numeric))
}

// maxFoldedText bounds the constant strings that are joined.
const maxFoldedText = 256

func (x *executor) concatenate(parts ...*value) *value {
	b := x.b
	var folded strings.Builder
	constant, exact, length := true, true, b.Int(0)
	for _, part := range parts {
		text, known := x.enc.Text(part.Value)
		folded.WriteString(text)
		// Halves of a surrogate pair would not join as their bytes do.
		constant = constant && known && folded.Len() <= maxFoldedText && strings.ToValidUTF8(text, "") == text
		switch {
		case part.Kinds == scalar.String:
			length = b.Add(length, x.enc.StringLength(part.Value))
		case !part.Kinds.Meets(scalar.String | scalar.Reference):
			length, exact = b.Add(length, b.Int(1)), false
		default:
			exact = false
		}
	}
	if constant {
		return x.text(folded.String())
	}
	result := x.enc.Fresh("text", scalar.String)
	b.DefineLazily(result.Payload, func() *logic.Term {
		// A string that would be too long is never made.
		longest := b.Int(scalar.MaxLength)
		length := b.Ite(b.Le(length, longest), length, longest)
		if exact {
			return b.Eq(x.enc.StringLength(result), length)
		}
		return b.Le(length, x.enc.StringLength(result))
	})
	return plain(result)
}

// keyed returns the location of an object's property, or of whether it has one.
func (x *executor) keyed(region effects.Region, object, key *value) location {
	if name, constant := x.enc.Text(key.Value); constant && name != "" {
		return location{region: region, object: object, name: name}
	}
	return location{region: region, object: object, key: key}
}

// hasKey is the `in` operator.
func (x *executor) hasKey(object, key *value) *logic.Term {
	b := x.b
	if object.shape.Meets(typing.Indexed) {
		has := b.BoolVar("has")
		if key.Kinds.Within(scalar.Number) && object.shape.Is(typing.Array|typing.Typed) {
			x.assume(b.Implies(has, x.inRange(key, x.length(object, nil))))
		}
		return has
	}
	at := x.keyed(effects.Own, object, key)
	at.numbered = key.Kinds.Meets(scalar.Number) && x.Types.AdmitsLists(object.typ)
	x.inspect(object, at.name)
	return x.enc.Truthy(x.read(at).Value)
}

// libraryConstants are the numbers that the standard library's declarations only call `number`.
var libraryConstants = map[string]float64{
	"Infinity": math.Inf(1), "NaN": math.NaN(),
	"POSITIVE_INFINITY": math.Inf(1), "NEGATIVE_INFINITY": math.Inf(-1),
	"MAX_SAFE_INTEGER": 1<<53 - 1, "MIN_SAFE_INTEGER": -(1<<53 - 1), "MAX_VALUE": math.MaxFloat64, "EPSILON": 0x1p-52,
	"PI": math.Pi, "E": math.E, "LN2": math.Ln2, "LN10": math.Ln10, "SQRT2": math.Sqrt2,
}
