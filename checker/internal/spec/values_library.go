package spec

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// This file resolves the functions and methods of the standard library that a predicate may call.

var numericFunctions = []string{"Number.isFinite", "Number.isNaN", "Math.abs", "Math.min", "Math.max", "Math.floor", "Math.ceil", "Math.trunc"}

// qualifiedName returns the numeric function of a name, with or without its owner, or "".
func qualifiedName(name string) string {
	for _, function := range numericFunctions {
		if function == name || strings.HasSuffix(function, "."+name) {
			return function
		}
	}
	return ""
}

func (e *evaluation) numeric(name string, args []*rtype.Expr, s *scope) value {
	if takesMore := name == "Math.min" || name == "Math.max"; len(args) == 0 || len(args) > 1 && !takesMore {
		e.fail("Pass it numbers, as in JavaScript.", "`%s` cannot take %s", name, syntax.Count(len(args), "argument"))
		return anyValue
	}
	resolved, operands := &rtype.Expr{Op: rtype.Builtin, Text: name}, make([]value, len(args))
	for i, arg := range args {
		operands[i] = e.value(arg, s)
		resolved.Args = append(resolved.Args, operands[i].expr)
	}
	return value{expr: resolved, typ: e.resultOf(resolved, operands)}
}

func (e *evaluation) method(x *rtype.Expr, s *scope) value {
	var receiver value
	if x.Text == "test" {
		receiver.expr = e.regexp(x.Args[0], s)
	} else {
		receiver = e.value(x.Args[0], s)
	}
	argument := e.value(x.Args[1], s)
	call := &rtype.Expr{Op: rtype.Method, Text: x.Text, Args: []*rtype.Expr{receiver.expr, argument.expr}}
	if x.Text == "has" {
		if receiver.typ != nil && !e.isCollection(receiver.typ) {
			e.fail("For an object's key, write `key in object`.", "`%s` needs a Map or a Set, but `%s` is a `%s`", call, receiver.expr, e.types.TypeToString(receiver.typ))
		}
		return e.ofState(call, receiver, e.types.GetBooleanType())
	}
	for _, text := range []value{receiver, argument} {
		if text.typ != nil && !slices.Contains(e.TagsOf(text.typ), "string") {
			e.fail("In a predicate, this method works on strings.", "`%s` needs a string, but `%s` is a `%s`", call, text.expr, e.types.TypeToString(text.typ))
		}
	}
	return value{expr: call, typ: e.types.GetBooleanType()}
}

// regexp resolves a regular expression literal, or a constant that is initialized with one.
func (e *evaluation) regexp(x *rtype.Expr, s *scope) *rtype.Expr {
	if x.Op != rtype.Regexp {
		name := e.value(x, s).expr
		if name.HasOp(rtype.Name) {
			return name
		}
		if name.Op != rtype.Variable || name.Declaration.Kind != ast.KindVariableDeclaration || name.Declaration.Initializer() == nil ||
			name.Declaration.Initializer().Kind != ast.KindRegularExpressionLiteral {
			e.fail("Write a literal, or name a constant that is initialized with one.", "`%s` is not a regular expression that rsc can see", x)
			return anyValue.expr
		}
		x = &rtype.Expr{Op: rtype.Regexp, Text: name.Declaration.Initializer().Text()}
	}
	switch p := pattern.Parse(x.Text); {
	case p == nil || strings.Trim(p.Flags, "dgimsuy") != "":
		e.fail("Check its brackets and flags; the flag `v` is not supported.", "rsc cannot read the regular expression `%s`", x)
	case strings.ContainsAny(p.Flags, "gy"):
		e.fail("Remove the flag `g` or `y`.", "`%s` remembers where it last matched, so its `test` is no predicate", x)
	}
	return x
}
