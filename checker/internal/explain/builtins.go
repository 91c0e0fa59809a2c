package explain

import (
	"fmt"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// demands puts the library's `requires` clauses into words, by member or else by owner.
var demands = map[string]string{
	"toString": "a radix from 2 to 36", "toFixed": "from 0 to 100", "toExponential": "from 0 to 100", "toPrecision": "from 1 to 100",
	"repeat": "finite and not negative", "with": "an index of the array", "set": "an offset at which the source fits",
	"ArrayConstructor": "an integer and not negative", "ArrayBufferConstructor": "finite and not negative", "BigIntConstructor": "an integer",
	"DataView": "an offset within the view", "DataViewConstructor": "within the buffer", "TypedArrayConstructor": "a valid length or offset",
}

// nameOfBuiltin returns the name by which code calls a member.
func nameOfBuiltin(contract *library.Contract) string {
	switch class := strings.TrimSuffix(contract.Owner, "Constructor"); {
	case class == "TypedArray" && contract.Name == "new":
		return "a typed array"
	case contract.Name == "new":
		return "`new " + class + "`"
	case contract.Name == "call":
		return "`" + class + "`"
	}
	return "`" + contract.Name + "`"
}

func (e *Explainer) needsSeed(check *obligations.Check) bool {
	return check.Problem == obligations.Admitted && e.Effects.ContractAt(check.At).Position("seed") >= 0
}

// builtinClaim says what a check of the rules `throws` and `nan` asks for.
func (e *Explainer) builtinClaim(check *obligations.Check) string {
	switch check.Problem {
	case obligations.NonZero:
		return fmt.Sprintf("the divisor %s is not zero, and the result is kept untested", code(check.Subject))
	case obligations.Parses:
		return fmt.Sprintf("%s spells a number, and the result is kept untested", code(check.Subject))
	}
	contract := e.Effects.ContractAt(check.At)
	if e.needsSeed(check) {
		return fmt.Sprintf("%s is not empty, as %s with no seed requires", orElse(check.Object, "the array"), nameOfBuiltin(contract))
	}
	demand := demands[contract.Name]
	if demand == "" {
		demand = demands[contract.Owner]
	}
	if demand == "" || check.Subject == nil {
		return fmt.Sprintf("the arguments fit, as %s requires", nameOfBuiltin(contract))
	}
	return fmt.Sprintf("%s is %s, as %s requires", code(check.Subject), demand, nameOfBuiltin(contract))
}

func (e *Explainer) builtinHelp(check *obligations.Check) string {
	switch {
	case check.Problem == obligations.NonZero:
		return "handle a zero divisor first, or test the result with `Number.isFinite`"
	case check.Problem == obligations.Parses:
		return "test the result with `Number.isNaN`, or give it a default with `||`"
	case e.needsSeed(check):
		return "pass a seed as the second argument, or handle an empty array first"
	}
	return "it throws otherwise: test or clamp the value first, or catch the error"
}
