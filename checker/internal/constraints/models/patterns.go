package models

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// newRegExp is `new RegExp(source, flags)`. It knows the pattern if both are constant.
func (c *libraryCall) newRegExp() *symbolic.Value {
	source, isConstant := c.Enc.Text(c.argument(0).Value)
	flags, hasFlags := c.Enc.Text(c.argument(1).Value)
	if !c.Constructs || !isConstant || !hasFlags && c.argument(1).Kinds != scalar.Undefined {
		return c.byClauses()
	}
	return c.newObject(c.resultType()).With(func(e *symbolic.Extras) { e.Pattern = pattern.Compose(source, flags) })
}
