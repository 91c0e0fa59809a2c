package rtype

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Rewrite returns e with f applied to each part, innermost first. It shares what does not change.
func (e *Expr) Rewrite(f func(*Expr) *Expr) *Expr {
	result := e
	for i, arg := range e.Args {
		if changed := arg.Rewrite(f); changed != arg {
			if result == e {
				clone := *e
				clone.Args = slices.Clone(e.Args)
				result = &clone
			}
			result.Args[i] = changed
		}
	}
	return f(result)
}

// Contains reports whether test holds of e or of any part of it.
func (e *Expr) Contains(test func(*Expr) bool) bool {
	return test(e) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Contains(test) })
}

// HasOp reports whether any part of e has an operator.
func (e *Expr) HasOp(op Op) bool { return e.Contains(func(e *Expr) bool { return e.Op == op }) }

// Path returns the parts of a dotted name, or nil if e is not one.
func (e *Expr) Path() []string {
	switch e.Op {
	case Name:
		return []string{e.Text}
	case Field:
		if head := e.Args[0].Path(); head != nil {
			return append(head, e.Text)
		}
	}
	return nil
}

// String returns the expression as a user would write it.
func (e *Expr) String() string {
	text, _ := e.print()
	return text
}

// operand prints e where it must bind at least as tightly as level.
func (e *Expr) operand(level int) string {
	text, own := e.print()
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (e *Expr) print() (string, int) {
	switch e.Op {
	case Number:
		if math.Signbit(e.Number) {
			return formatNumber(e.Number), unaryPrecedence
		}
		return formatNumber(e.Number), atomPrecedence
	case String:
		return strconv.Quote(e.Text), atomPrecedence
	case Field:
		return e.printField(), atomPrecedence
	case Unary:
		return e.Text + e.Args[0].operand(atomPrecedence), unaryPrecedence
	case TypeOf:
		return "typeof " + e.Args[0].operand(unaryPrecedence), unaryPrecedence
	case Binary:
		level := Precedence[e.Text]
		left, right := level, level+1
		if e.Text == "=>" {
			left, right = right, left
		} else if level == RelationPrecedence {
			left = right
		}
		return e.Args[0].operand(left) + " " + e.Text + " " + e.Args[1].operand(right), level
	case Condition:
		test := e.Args[0].operand(conditionPrecedence + 1)
		return test + " ? " + e.Args[1].String() + " : " + e.Args[2].operand(conditionPrecedence), conditionPrecedence
	case InstanceOf:
		return e.Args[0].operand(RelationPrecedence+1) + " instanceof " + e.typeName(), RelationPrecedence
	case Impl:
		return "impl(" + e.Args[0].String() + ", " + e.typeName() + ")", atomPrecedence
	case Item:
		return e.receiver() + "[" + formatNumber(e.Number) + "]", atomPrecedence
	case Size:
		return e.receiver() + ".size", atomPrecedence
	case Method:
		return e.receiver() + "." + e.Text + "(" + e.Args[1].String() + ")", atomPrecedence
	case Length, IsInt, Call, Builtin:
		args := make([]string, len(e.Args))
		for i, arg := range e.Args {
			args[i] = arg.String()
		}
		return e.word() + "(" + strings.Join(args, ", ") + ")", atomPrecedence
	}
	return e.word(), atomPrecedence
}

// receiver prints the first operand, as it must stand before a dot.
func (e *Expr) receiver() string {
	if e.Args[0].Op == Number {
		return "(" + e.Args[0].String() + ")"
	}
	return e.Args[0].operand(atomPrecedence)
}

func (e *Expr) printField() string {
	object := e.receiver()
	if name := strings.TrimPrefix(e.Text, "#"); name == "" || IsDigit(name[0]) || NameLength(name) < len(name) {
		return object + "[" + strconv.Quote(e.Text) + "]"
	}
	return object + "." + e.Text
}

var words = map[Op]string{Null: "null", Undefined: "undefined", Self: "v", This: "this", Length: "len", IsInt: "isInt", ArgumentCount: "arguments.length"}

func (e *Expr) word() string {
	if e.Op == Parameter {
		return e.Param.Name
	}
	if text, ok := words[e.Op]; ok {
		return text
	}
	return e.Text
}

// typeName is the class or interface of an InstanceOf or Impl. Until resolved, it is the second argument.
func (e *Expr) typeName() string {
	if len(e.Args) > 1 {
		return e.Args[1].operand(atomPrecedence)
	}
	return e.Text
}

func formatNumber(n float64) string {
	switch {
	case math.IsInf(n, 1):
		return "Infinity"
	case math.IsInf(n, -1):
		return "-Infinity"
	case n == math.Trunc(n) && math.Abs(n) < 1e21:
		return strconv.FormatFloat(n, 'f', -1, 64)
	}
	return strconv.FormatFloat(n, 'g', -1, 64)
}
