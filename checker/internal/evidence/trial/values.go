package trial

import (
	"math"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// value is a float64, an ASCII string, a bool, null, undefined, or a pointer to one of the types below.
type value = any

var (
	null      value = ir.Null{}
	undefined value = ir.Undefined{}
)

type list struct{ items []value }

type object struct{ members map[string]value }

type closure struct {
	function *ast.Node
	scope    *scope
}

// builtin stands for a member or a global of the library. A call finds out which from its contract.
type builtin struct{}

func kindOf(v value) scalar.Kinds {
	switch v.(type) {
	case float64:
		return scalar.Number
	case string:
		return scalar.String
	case bool:
		return scalar.Boolean
	case ir.Null:
		return scalar.Null
	case ir.Undefined:
		return scalar.Undefined
	case *list, *object:
		return scalar.Object
	case *closure:
		return scalar.Function
	}
	panic(stuck{})
}

func isTruthy(v value) bool {
	n, isNumber := v.(float64)
	return !kindOf(v).Within(scalar.Nullish) && v != false && v != "" && (!isNumber || n != 0 && !math.IsNaN(n))
}

// as returns a value of one type, and gives up on any other.
func as[T any](v value) T {
	t, ok := v.(T)
	if !ok {
		panic(stuck{})
	}
	return t
}

func unary(operator string, v value) value {
	switch operator {
	case "!":
		return !isTruthy(v)
	case "typeof":
		if kindOf(v) == scalar.Number {
			return "number"
		}
		return kindOf(v).TypeName()
	case "-":
		return -as[float64](v)
	case "+", "numeric":
		return as[float64](v)
	case "++":
		return as[float64](v) + 1
	case "--":
		return as[float64](v) - 1
	}
	panic(stuck{})
}

func binary(operator string, v, w value) value {
	left, right := kindOf(v), kindOf(w)
	switch operator {
	case "===", "!==":
		return v == w == (operator == "===")
	case "==", "!=":
		if left != right && !(left | right).Meets(scalar.Nullish) {
			panic(stuck{})
		}
		return (v == w || (left | right).Within(scalar.Nullish)) == (operator == "==")
	case "in":
		_, has := as[*object](w).members[ownKey(v)]
		return has
	case "+":
		if left == scalar.String {
			return as[string](v) + as[string](w)
		}
	}
	return arithmetic(operator, as[float64](v), as[float64](w))
}

func arithmetic(operator string, x, y float64) value {
	switch operator {
	case "+":
		return x + y
	case "-":
		return x - y
	case "*":
		return x * y
	case "/":
		return x / y
	case "%":
		return math.Mod(x, y)
	case "<":
		return x < y
	case "<=":
		return x <= y
	case ">":
		return x > y
	case ">=":
		return x >= y
	}
	panic(stuck{})
}

// ownKey returns a key that no object inherits.
func ownKey(key value) string {
	name := as[string](key)
	if slices.Contains(ir.InheritedKeys, name) {
		panic(stuck{})
	}
	return name
}

// read returns a member, and whether it is there.
func read(holder, key value) (member value, found bool) {
	if o, isObject := holder.(*object); isObject {
		if member, found = o.members[ownKey(key)]; !found {
			member = undefined
		}
		return member, found
	}
	var length int
	text, isText := holder.(string)
	if length = len(text); !isText {
		length = len(as[*list](holder).items)
	}
	if key == "length" {
		return float64(length), true
	}
	switch index := as[float64](key); {
	case index != math.Trunc(index) || index < 0 || index >= float64(length):
		return undefined, false
	case isText:
		return text[int(index):][:1], true
	default:
		return as[*list](holder).items[int(index)], true
	}
}

func write(holder, key, v value) {
	if o, isObject := holder.(*object); isObject {
		o.members[ownKey(key)] = v
		return
	}
	if _, found := read(holder, key); !found {
		panic(stuck{})
	}
	as[*list](holder).items[int(as[float64](key))] = v
}
