package spec

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/pattern"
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

func (e *evaluation) numeric(name string, args []*Expr, s *scope) value {
	if takesMore := name == "Math.min" || name == "Math.max"; len(args) == 0 || len(args) > 1 && !takesMore {
		e.fail("Pass it numbers, as in JavaScript.", "`%s` cannot take %s", name, count(len(args), "argument"))
		return anyValue
	}
	resolved, operands := &Expr{Op: Builtin, Text: name}, make([]value, len(args))
	for i, arg := range args {
		operands[i] = e.value(arg, s)
		resolved.Args = append(resolved.Args, operands[i].expr)
	}
	return value{expr: resolved, typ: e.resultOf(resolved, operands)}
}

func (e *evaluation) method(x *Expr, s *scope) value {
	var receiver value
	if x.Text == "test" {
		receiver.expr = e.regexp(x.Args[0], s)
	} else {
		receiver = e.value(x.Args[0], s)
	}
	argument := e.value(x.Args[1], s)
	call := &Expr{Op: Method, Text: x.Text, Args: []*Expr{receiver.expr, argument.expr}}
	if x.Text == "has" {
		if receiver.typ != nil && !e.isCollection(receiver.typ) {
			e.fail("For an object's key, write `key in object`.", "`%s` needs a Map or a Set, but `%s` is a `%s`", call, receiver.expr, e.types.TypeToString(receiver.typ))
		}
		return e.ofState(call, receiver, e.types.GetBooleanType())
	}
	for _, text := range []value{receiver, argument} {
		if text.typ != nil && !slices.Contains(e.tagsOf(text.typ), "string") {
			e.fail("In a predicate, this method works on strings.", "`%s` needs a string, but `%s` is a `%s`", call, text.expr, e.types.TypeToString(text.typ))
		}
	}
	return value{expr: call, typ: e.types.GetBooleanType()}
}

// regexp resolves a regular expression literal, or a constant that is initialized with one.
func (e *evaluation) regexp(x *Expr, s *scope) *Expr {
	if x.Op != Regexp {
		name := e.value(x, s).expr
		if name.mentions(Name) {
			return name
		}
		if name.Op != Variable || name.Declaration.Kind != ast.KindVariableDeclaration || name.Declaration.Initializer() == nil ||
			name.Declaration.Initializer().Kind != ast.KindRegularExpressionLiteral {
			e.fail("Write a literal, or name a constant that is initialized with one.", "`%s` is not a regular expression that rsc can see", x)
			return anyValue.expr
		}
		x = &Expr{Op: Regexp, Text: name.Declaration.Initializer().Text()}
	}
	switch p := pattern.Parse(x.Text); {
	case p == nil || strings.Trim(p.Flags, "dgimsuy") != "":
		e.fail("Check its brackets and flags; the flag `v` is not supported.", "rsc cannot read the regular expression `%s`", x)
	case strings.ContainsAny(p.Flags, "gy"):
		e.fail("Remove the flag `g` or `y`.", "`%s` remembers where it last matched, so its `test` is no predicate", x)
	}
	return x
}
