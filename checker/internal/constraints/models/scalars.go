package models

import (
	"slices"
	"unicode/utf8"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

func mathModels() map[string]model {
	unary := func(apply func(*scalar.Encoder, scalar.Value) scalar.Value) model {
		return func(c *libraryCall) *symbolic.Value {
			return symbolic.Plain(apply(c.Enc, c.Enc.ToNumber(c.argument(0).Value)))
		}
	}
	extreme := func(apply func(*scalar.Encoder, scalar.Value, scalar.Value) scalar.Value) model {
		return func(c *libraryCall) *symbolic.Value {
			if len(c.Args) == 0 || symbolic.HasSpread(c.Args) {
				return c.Unknown(c.resultType())
			}
			result := c.Enc.ToNumber(c.Args[0].Value)
			for _, next := range c.Args[1:] {
				result = apply(c.Enc, result, c.Enc.ToNumber(next.Value))
			}
			return symbolic.Plain(result)
		}
	}
	return map[string]model{
		"floor": unary((*scalar.Encoder).Floor), "ceil": unary((*scalar.Encoder).Ceil), "trunc": unary((*scalar.Encoder).Trunc),
		"round": unary((*scalar.Encoder).Round), "abs": unary((*scalar.Encoder).Abs),
		"min": extreme((*scalar.Encoder).Min), "max": extreme((*scalar.Encoder).Max),
	}
}

func stringModels() map[string]model { return map[string]model{"charCode": (*libraryCall).charCode} }

// charCode bounds the code units of a constant in ASCII, as an alphabet is.
func (c *libraryCall) charCode() *symbolic.Value {
	code := c.byClauses()
	if text, constant := c.Enc.Text(c.This.Value); constant && text != "" && slices.Max([]byte(text)) < utf8.RuneSelf {
		low, high := c.B.Int(int64(slices.Min([]byte(text)))), c.B.Int(int64(slices.Max([]byte(text))))
		c.Assume(c.B.Implies(c.Has(code, scalar.Int), c.B.And(c.B.Le(low, code.Payload), c.B.Le(code.Payload, high))))
	}
	return code
}
