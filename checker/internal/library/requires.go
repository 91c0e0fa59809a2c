package library

import (
	"math"
	"regexp"
	"slices"
	"sync"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// Call is a call of a member, as far as its operands are known. Each is a float64, a string, a bool, a List,
// nil for undefined, or else Unknown.
type Call struct {
	This      any
	Arguments []any
}

// List stands for an array with this many elements, and no hole.
type List int

// Unknown stands for any value.
type Unknown struct{}

// MayRequire reports whether any member of a name has a precondition. A constructor goes by its class's name.
func MayRequire(name string) bool { return requiring()[name] }

var requiring = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, c := range All() {
		if name := c.Name; len(c.Requires) > 0 {
			if name == "new" || name == "call" {
				name = c.Owner[:len(c.Owner)-len("Constructor")]
			}
			names[name] = true
		}
	}
	return names
})

var digits = regexp.MustCompile(`^(-?\d+|0[xX][\da-fA-F]+)$`)

// IsDigits reports whether a text spells an integer.
func IsDigits(text string) bool { return digits.MatchString(text) }

// Admits reports whether a call meets the contract's preconditions, and whether that can be told from what is known.
func (c *Contract) Admits(call Call) (holds, known bool) {
	known = true
	for _, requirement := range c.Requires {
		switch c.evaluate(requirement, call) {
		case true:
		case false:
			return false, true
		default:
			known = false
		}
	}
	return known, known
}

func (c *Contract) evaluate(e *rtype.Expr, call Call) any {
	switch {
	case e.Op == rtype.Number:
		return e.Number
	case e.Op == rtype.String:
		return e.Text
	case e.Op == rtype.Undefined:
		return nil
	case e.Op == rtype.This:
		return call.This
	case e.Op == rtype.Name && c.Position(e.Text) >= 0:
		if position := c.Position(e.Text); position < len(call.Arguments) {
			return call.Arguments[position]
		}
		return nil
	case e.Op == rtype.Call && e.Text == "passed":
		return c.Position(e.Args[0].Text) < len(call.Arguments)
	case e.Op == rtype.Call && e.Text == "only":
		if len(call.Arguments) == 1 {
			return call.Arguments[0]
		}
		return nil
	}
	args := make([]any, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.evaluate(arg, call)
	}
	if result, decided := choose(e, args); decided {
		return result
	}
	if len(args) == 0 || slices.Contains(args, any(Unknown{})) {
		return Unknown{}
	}
	return apply(e, args)
}

// choose evaluates the forms that one operand can decide.
func choose(e *rtype.Expr, args []any) (result any, decided bool) {
	switch {
	case e.Op == rtype.Condition && args[0] == true:
		return args[1], true
	case e.Op == rtype.Condition && args[0] == false:
		return args[2], true
	case e.Op != rtype.Binary:
	case e.Text == "&&" && slices.Contains(args, any(false)):
		return false, true
	case e.Text == "||" && slices.Contains(args, any(true)), e.Text == "=>" && (args[0] == false || args[1] == true):
		return true, true
	case e.Text == "&&" && args[0] == true, e.Text == "||" && args[0] == false, e.Text == "=>" && args[0] == true:
		return args[1], true
	}
	return nil, false
}

func apply(e *rtype.Expr, args []any) any {
	x, isNumber := args[0].(float64)
	list, isList := args[0].(List)
	text, isText := args[0].(string)
	switch {
	case e.Op == rtype.IsInt:
		return isNumber && x == math.Trunc(x) && !math.IsInf(x, 0)
	case e.Op == rtype.TypeOf && isNumber:
		return "number"
	case e.Op == rtype.TypeOf && isText:
		return "string"
	case e.Op == rtype.TypeOf && isList:
		return "object"
	case e.Op == rtype.TypeOf && args[0] == nil:
		return "undefined"
	case e.Op == rtype.Binary && e.Text == "===":
		return args[0] == args[1]
	case e.Op == rtype.Binary && e.Text == ">=" && isNumber && args[1] == 0.0:
		return x >= 0
	case e.Op != rtype.Call:
	case e.Text == "isBuffer":
		return false
	case e.Text == "isDigits" && isText && IsDigits(text):
		return true
	case e.Text == "hasElement" && isList:
		return list > 0
	case e.Text == "isCount":
		return inRange(args[0], 0.0, math.MaxFloat64)
	case e.Text == "inRange":
		return inRange(args[0], args[1], args[2])
	}
	return Unknown{}
}

func inRange(value, from, to any) any {
	x, isNumber := value.(float64)
	low, hasLow := from.(float64)
	high, hasHigh := to.(float64)
	if !isNumber && value != nil || !hasLow || !hasHigh {
		return Unknown{}
	}
	if x = math.Trunc(x); math.IsNaN(x) {
		x = 0
	}
	return low <= x && x <= high
}
