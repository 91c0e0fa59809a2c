package rewrite

import (
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/jsnum"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// bindings says how a test reaches the values that predicates name, other than their subject.
type bindings struct {
	// this is empty if the object is out of reach.
	this       string
	parameters map[*rtype.Param]string
}

// ofRefinement returns a test of the name v. Only predicates on v itself make a complete test: what
// is said of its parts or of a function's calls is also a promise about the future.
func (t *tester) ofRefinement(refined *rtype.Type, v string) string {
	if refined == nil {
		return always
	}
	var tests []string
	for _, predicate := range refined.Predicates {
		if code, ok := t.expression(predicate, v); ok {
			tests = append(tests, code)
		} else {
			t.giveUp()
		}
	}
	refined.Parts(func(part *rtype.Type) {
		t.partial = t.partial || part.IsRefined()
	})
	if refined.Named != nil || refined.Function != nil && refined.Function.IsRefined() {
		t.giveUp()
	}
	if refined.Nullish {
		return or(v+" == null", and(tests...))
	}
	return and(tests...)
}

// expression writes a predicate as JavaScript, in parentheses where it needs them.
func (t *tester) expression(e *rtype.Expr, v string) (string, bool) {
	args := make([]string, len(e.Args))
	for i, arg := range e.Args {
		var ok bool
		if args[i], ok = t.expression(arg, v); !ok {
			return "", false
		}
	}
	switch e.Op {
	case rtype.Number:
		return "(" + jsnum.Number(e.Number).String() + ")", true
	case rtype.String:
		return quote(e.Text), true
	case rtype.Boolean:
		return e.Text, true
	case rtype.Null:
		return "null", true
	case rtype.Undefined:
		return "(void 0)", true
	case rtype.Self:
		return v, true
	case rtype.This:
		return t.this, t.this != ""
	case rtype.Parameter:
		return t.parameters[e.Param], t.parameters[e.Param] != ""
	case rtype.Variable:
		if symbol := e.Declaration.Symbol(); symbol != nil {
			return t.nameOf(symbol)
		}
	case rtype.Field:
		if strings.HasPrefix(e.Text, "#") {
			return args[0] + "." + e.Text, e.Declaration != nil && ast.GetContainingClass(e.Declaration).Contains(t.at)
		}
		return args[0] + "[" + t.call(keyHelper, args[0], mangledKey(e.Text), quote(e.Text)) + "]", true
	case rtype.Unary:
		return "(" + e.Text + args[0] + ")", true
	case rtype.Binary:
		return binary(args[0], e.Text, args[1]), true
	case rtype.Condition:
		return fmt.Sprintf("(%s ? %s : %s)", args[0], args[1], args[2]), true
	case rtype.Length:
		return args[0] + ".length", true
	case rtype.IsInt:
		return "globalThis.Number.isInteger(" + args[0] + ")", true
	case rtype.Builtin:
		return "globalThis." + e.Text + "(" + strings.Join(args, ", ") + ")", true
	case rtype.Method:
		return method(args[0], e.Text, args[1]), true
	case rtype.Regexp:
		return e.Text, true
	case rtype.Item:
		return fmt.Sprintf("%s[%d]", args[0], int(e.Number)), true
	case rtype.Size:
		return args[0] + ".size", true
	case rtype.TypeOf:
		return "(typeof " + args[0] + ")", true
	case rtype.InstanceOf:
		class, ok := t.nameOf(e.Symbol)
		return binary(args[0], "instanceof", class), ok
	}
	return "", false // measures and impl have no value at run time
}

// method calls a method of a predicate. Those of strings are false of anything else.
func method(receiver, name, argument string) string {
	call := receiver + "." + name + "(" + argument + ")"
	switch name {
	case "has":
		return call
	case "test":
		return "(typeof " + argument + ` === "string" && ` + call + ")"
	}
	return "(typeof " + receiver + ` === "string" && typeof ` + argument + ` === "string" && ` + call + ")"
}

func binary(left, operator, right string) string {
	switch operator {
	case "=>":
		left, operator = "!"+left, "||"
	case "<=>":
		left, operator, right = "!"+left, "===", "!"+right
	}
	return "(" + left + " " + operator + " " + right + ")"
}
