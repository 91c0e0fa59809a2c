package syntax

import (
	"math"
	"slices"
	"strconv"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// ParseExpr parses a predicate without resolving its names. It calls the value v.
func ParseExpr(text string) (*rtype.Expr, error) {
	e, err := ParsePredicate(text)
	if err != nil {
		return nil, err
	}
	return BindSelf(e), nil
}

// ParsePredicate parses a predicate as it is written, with no name bound.
func ParsePredicate(text string) (*rtype.Expr, error) {
	p := newParser(text)
	e := p.expression()
	return e, p.finish()
}

// BindSelf gives `v` and `.length` their usual meanings, where there is no scope to say otherwise.
func BindSelf(e *rtype.Expr) *rtype.Expr {
	return e.Rewrite(func(e *rtype.Expr) *rtype.Expr {
		switch {
		case e.Op == rtype.Name && e.Text == "v":
			return &rtype.Expr{Op: rtype.Self}
		case e.Op == rtype.Field && e.Text == "length":
			return &rtype.Expr{Op: rtype.Length, Args: e.Args}
		}
		return e
	})
}

var canonical = map[string]string{`\/`: "||", `/\`: "&&", "=": "===", "==": "===", "!=": "!=="}

// expression parses a whole expression, in which > compares even inside type arguments.
func (p *parser) expression() *rtype.Expr {
	outer := p.inArguments
	p.inArguments = false
	e := p.binary(1)
	p.inArguments = outer
	return e
}

// operator returns the binary operator ahead, and how many tokens spell it.
func (p *parser) operator() (string, int) {
	first := p.peek(0)
	if first.kind == stringToken || first.is(">") && p.inArguments {
		return "", 0
	}
	text, count := first.text, 1
	for first.is(">") && p.peek(count).start == p.peek(count-1).end && p.peek(count).is(">", "=") {
		joined := text + p.peek(count).text
		if rtype.Precedence[joined] == 0 {
			break
		}
		text, count = joined, count+1
	}
	return text, count
}

func (p *parser) binary(lowest int) *rtype.Expr {
	p.enter()
	defer p.leave()
	left := p.unary()
	compared := false
	for {
		operator, count := p.operator()
		level := rtype.Precedence[operator]
		if level < lowest {
			return left
		}
		p.at += count
		if compared && level == rtype.RelationPrecedence {
			p.fail("comparisons do not chain; write `a < b && b < c`")
		}
		compared = level == rtype.RelationPrecedence
		switch operator {
		case "?":
			then := p.expression()
			p.expect(":")
			left = &rtype.Expr{Op: rtype.Condition, Args: []*rtype.Expr{left, then, p.binary(level)}}
		case "=>":
			left = rtype.BinaryOf(operator, left, p.binary(level))
		case "instanceof":
			left = &rtype.Expr{Op: rtype.InstanceOf, Args: []*rtype.Expr{left, p.postfix()}}
		default:
			left = written(operator, left, p.binary(level+1))
		}
	}
}

// written builds a binary expression from any spelling of its operator.
func written(operator string, left, right *rtype.Expr) *rtype.Expr {
	if operator == "==" || operator == "!=" {
		if left.Op == rtype.Null || left.Op == rtype.Undefined {
			left, right = right, left
		}
		if right.Op == rtype.Null || right.Op == rtype.Undefined {
			if operator == "==" {
				return rtype.IsNullish(left)
			}
			return &rtype.Expr{Op: rtype.Unary, Text: "!", Args: []*rtype.Expr{rtype.IsNullish(left)}}
		}
	}
	if usual, ok := canonical[operator]; ok {
		operator = usual
	}
	return rtype.BinaryOf(operator, left, right)
}

func (p *parser) unary() *rtype.Expr {
	if !p.peek(0).is("!", "-", "+", "~", "typeof") {
		return p.postfix()
	}
	p.enter()
	defer p.leave()
	operator := p.next().text
	operand := p.unary()
	switch {
	case operator == "typeof":
		return &rtype.Expr{Op: rtype.TypeOf, Args: []*rtype.Expr{operand}}
	case operator == "-" && operand.Op == rtype.Number:
		return &rtype.Expr{Op: rtype.Number, Number: -operand.Number}
	}
	return &rtype.Expr{Op: rtype.Unary, Text: operator, Args: []*rtype.Expr{operand}}
}

func (p *parser) postfix() *rtype.Expr {
	e := p.primary()
	for {
		switch {
		case p.accept("."):
			e = rtype.FieldOf(e, p.name())
		case p.accept("["):
			switch key := p.next(); {
			case key.kind == stringToken:
				e = rtype.FieldOf(e, key.text)
			case key.kind == numberToken && key.number == math.Trunc(key.number) && key.number < maxTokens:
				e = &rtype.Expr{Op: rtype.Item, Number: key.number, Args: []*rtype.Expr{e}}
			default:
				p.fail("a predicate can read an element only at a fixed position, as in `v[0]`; refine the element type instead")
			}
			p.expect("]")
		case p.accept("("):
			var args []*rtype.Expr
			p.list(")", func() { args = append(args, p.expression()) })
			e = p.call(e, args)
		default:
			args := p.angledArguments(e)
			if args == nil {
				return e
			}
			e = p.call(e, args)
		}
	}
}

// angledArguments parses those of `isMask<v, 1, T>`. It reads nothing, and returns nil, if the < compares.
func (p *parser) angledArguments(callee *rtype.Expr) (args []*rtype.Expr) {
	if callee.Op != rtype.Name || !p.peek(0).is("<") || p.peek(0).start != p.tokens[p.at-1].end || p.inAngles {
		return nil
	}
	start, outer := p.at, p.inArguments
	p.next()
	p.inArguments, p.inAngles = true, true
	p.list(">", func() { args = append(args, p.binary(rtype.RelationPrecedence+1)) })
	p.inArguments, p.inAngles = outer, false
	next := p.peek(0)
	if p.err == nil && !outer && (next.kind == endToken || next.startsLine || next.kind == punctuation && !next.is("(", "!", "-", "+", "~", ">", "=")) {
		return args
	}
	p.at, p.err = start, nil
	return nil
}

// BuiltinArity holds the number of arguments of each function that predicates have built in.
var BuiltinArity = map[string]int{"len": 1, "isInt": 1, "Number.isInteger": 1, "ttag": 1, "mask": 2, "impl": 2}

var methods = []string{"startsWith", "endsWith", "includes", "test", "has"}

func (p *parser) call(callee *rtype.Expr, args []*rtype.Expr) *rtype.Expr {
	name := callee.String()
	if callee.Op == rtype.Field && slices.Contains(methods, callee.Text) {
		if len(args) != 1 {
			p.fail("in a predicate, `%s` takes 1 argument", callee.Text)
			return callee
		}
		return &rtype.Expr{Op: rtype.Method, Text: callee.Text, Args: []*rtype.Expr{callee.Args[0], args[0]}}
	}
	if callee.Path() == nil {
		p.fail("`%s` cannot be called", name)
	}
	if arity, ok := BuiltinArity[name]; ok && arity != len(args) {
		p.fail("`%s` takes %s", name, Count(arity, "argument"))
		return callee
	}
	switch name {
	case "len":
		return &rtype.Expr{Op: rtype.Length, Args: args}
	case "isInt", "Number.isInteger":
		return &rtype.Expr{Op: rtype.IsInt, Args: args}
	case "ttag":
		return &rtype.Expr{Op: rtype.TypeOf, Args: args}
	case "mask":
		return rtype.BinaryOf("!==", rtype.BinaryOf("&", args[0], args[1]), &rtype.Expr{Op: rtype.Number})
	case "impl":
		return &rtype.Expr{Op: rtype.Impl, Args: args}
	}
	return &rtype.Expr{Op: rtype.Call, Text: name, Args: args}
}

func (p *parser) primary() *rtype.Expr {
	switch t := p.peek(0); {
	case t.kind == numberToken:
		return &rtype.Expr{Op: rtype.Number, Number: p.next().number}
	case t.kind == stringToken:
		return &rtype.Expr{Op: rtype.String, Text: p.next().text}
	case t.kind == regexpToken:
		return &rtype.Expr{Op: rtype.Regexp, Text: p.next().text}
	case t.kind == nameToken:
		return Word(p.next().text)
	case p.accept("("):
		e := p.expression()
		p.expect(")")
		return e
	}
	p.expected("an expression")
	return &rtype.Expr{Op: rtype.Undefined}
}

// Word returns the constant, `this` or name that a word spells.
func Word(text string) *rtype.Expr {
	switch text {
	case "true", "false":
		return &rtype.Expr{Op: rtype.Boolean, Text: text}
	case "null":
		return &rtype.Expr{Op: rtype.Null}
	case "undefined":
		return &rtype.Expr{Op: rtype.Undefined}
	case "this":
		return &rtype.Expr{Op: rtype.This}
	case "Infinity":
		return &rtype.Expr{Op: rtype.Number, Number: math.Inf(1)}
	case "NaN":
		return &rtype.Expr{Op: rtype.Number, Number: math.NaN()}
	}
	return &rtype.Expr{Op: rtype.Name, Text: text}
}

// Count spells a number of things for a message.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
