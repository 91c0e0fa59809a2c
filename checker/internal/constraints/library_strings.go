package constraints

import (
	"slices"
	"unicode/utf8"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

func stringModels() map[string]model { return map[string]model{"charCode": (*libraryCall).charCode} }

// charCode bounds the code units of a constant in ASCII, as an alphabet is.
func (c *libraryCall) charCode() *value {
	code := c.byClauses()
	if text, constant := c.enc.Text(c.this.Value); constant && text != "" && slices.Max([]byte(text)) < utf8.RuneSelf {
		low, high := c.b.Int(int64(slices.Min([]byte(text)))), c.b.Int(int64(slices.Max([]byte(text))))
		c.assume(c.b.Implies(c.has(code, scalar.Int), c.b.And(c.b.Le(low, code.Payload), c.b.Le(code.Payload, high))))
	}
	return code
}
