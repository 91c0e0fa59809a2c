package spec

import (
	"math"
	"slices"
)

// ParseExpr parses a predicate without resolving its names. It calls the value v.
func ParseExpr(text string) (*Expr, error) {
	e, err := parsePredicate(text)
	if err != nil {
		return nil, err
	}
	return bindSelf(e), nil
}

func parsePredicate(text string) (*Expr, error) {
	p := newParser(text)
	e := p.expression()
	return e, p.finish()
}

// bindSelf gives `v` and `.length` their usual meanings, where there is no scope to say otherwise.
func bindSelf(e *Expr) *Expr {
	return e.Rewrite(func(e *Expr) *Expr {
		switch {
		case e.Op == Name && e.Text == "v":
			return &Expr{Op: Self}
		case e.Op == Field && e.Text == "length":
			return &Expr{Op: Length, Args: e.Args}
		}
		return e
	})
}

const (
	conditionPrecedence = 3
	relationPrecedence  = 10
	unaryPrecedence     = 14
	atomPrecedence      = 15
)

var precedence = map[string]int{
	"<=>": 1, "=>": 2, "?": conditionPrecedence,
	"||": 4, `\/`: 4, "&&": 5, `/\`: 5, "|": 6, "^": 7, "&": 8,
	"=": 9, "==": 9, "===": 9, "!=": 9, "!==": 9,
	"<": relationPrecedence, "<=": relationPrecedence, ">": relationPrecedence, ">=": relationPrecedence,
	"instanceof": relationPrecedence, "in": relationPrecedence,
	"<<": 11, ">>": 11, ">>>": 11, "+": 12, "-": 12, "*": 13, "/": 13, "%": 13,
}

var canonical = map[string]string{`\/`: "||", `/\`: "&&", "=": "===", "==": "===", "!=": "!=="}

// expression parses a whole expression, in which > compares even inside type arguments.
func (p *parser) expression() *Expr {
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
		if precedence[joined] == 0 {
			break
		}
		text, count = joined, count+1
	}
	return text, count
}

func (p *parser) binary(lowest int) *Expr {
	p.enter()
	defer p.leave()
	left := p.unary()
	compared := false
	for {
		operator, count := p.operator()
		level := precedence[operator]
		if level < lowest {
			return left
		}
		p.at += count
		if compared && level == relationPrecedence {
			p.fail("comparisons do not chain; write `a < b && b < c`")
		}
		compared = level == relationPrecedence
		switch operator {
		case "?":
			then := p.expression()
			p.expect(":")
			left = &Expr{Op: Condition, Args: []*Expr{left, then, p.binary(level)}}
		case "=>":
			left = binary(operator, left, p.binary(level))
		case "instanceof":
			left = &Expr{Op: InstanceOf, Args: []*Expr{left, p.postfix()}}
		default:
			left = written(operator, left, p.binary(level+1))
		}
	}
}

// written builds a binary expression from any spelling of its operator.
func written(operator string, left, right *Expr) *Expr {
	if operator == "==" || operator == "!=" {
		if left.Op == Null || left.Op == Undefined {
			left, right = right, left
		}
		if right.Op == Null || right.Op == Undefined {
			if operator == "==" {
				return isNullish(left)
			}
			return &Expr{Op: Unary, Text: "!", Args: []*Expr{isNullish(left)}}
		}
	}
	if usual, ok := canonical[operator]; ok {
		operator = usual
	}
	return binary(operator, left, right)
}

func binary(operator string, left, right *Expr) *Expr {
	return &Expr{Op: Binary, Text: operator, Args: []*Expr{left, right}}
}

func isNullish(e *Expr) *Expr {
	return binary("||", binary("===", e, &Expr{Op: Null}), binary("===", e, &Expr{Op: Undefined}))
}

func (p *parser) unary() *Expr {
	if !p.peek(0).is("!", "-", "+", "~", "typeof") {
		return p.postfix()
	}
	p.enter()
	defer p.leave()
	operator := p.next().text
	operand := p.unary()
	switch {
	case operator == "typeof":
		return &Expr{Op: TypeOf, Args: []*Expr{operand}}
	case operator == "-" && operand.Op == Number:
		return &Expr{Op: Number, Number: -operand.Number}
	}
	return &Expr{Op: Unary, Text: operator, Args: []*Expr{operand}}
}

func (p *parser) postfix() *Expr {
	e := p.primary()
	for {
		switch {
		case p.accept("."):
			e = field(e, p.name())
		case p.accept("["):
			switch key := p.next(); {
			case key.kind == stringToken:
				e = field(e, key.text)
			case key.kind == numberToken && key.number == math.Trunc(key.number) && key.number < maxTokens:
				e = &Expr{Op: Item, Number: key.number, Args: []*Expr{e}}
			default:
				p.fail("a predicate can read an element only at a fixed position, as in `v[0]`; refine the element type instead")
			}
			p.expect("]")
		case p.accept("("):
			var args []*Expr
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
func (p *parser) angledArguments(callee *Expr) (args []*Expr) {
	if callee.Op != Name || !p.peek(0).is("<") || p.peek(0).start != p.tokens[p.at-1].end || p.inAngles {
		return nil
	}
	start, outer := p.at, p.inArguments
	p.next()
	p.inArguments, p.inAngles = true, true
	p.list(">", func() { args = append(args, p.binary(relationPrecedence+1)) })
	p.inArguments, p.inAngles = outer, false
	next := p.peek(0)
	if p.err == nil && !outer && (next.kind == endToken || next.startsLine || next.kind == punctuation && !next.is("(", "!", "-", "+", "~", ">", "=")) {
		return args
	}
	p.at, p.err = start, nil
	return nil
}

func field(object *Expr, name string) *Expr {
	return &Expr{Op: Field, Text: name, Args: []*Expr{object}}
}

var builtinArity = map[string]int{"len": 1, "isInt": 1, "Number.isInteger": 1, "ttag": 1, "mask": 2, "impl": 2}

var methods = []string{"startsWith", "endsWith", "includes", "test", "has"}

func (p *parser) call(callee *Expr, args []*Expr) *Expr {
	name := callee.String()
	if callee.Op == Field && slices.Contains(methods, callee.Text) {
		if len(args) != 1 {
			p.fail("in a predicate, `%s` takes 1 argument", callee.Text)
			return callee
		}
		return &Expr{Op: Method, Text: callee.Text, Args: []*Expr{callee.Args[0], args[0]}}
	}
	if callee.path() == nil {
		p.fail("`%s` cannot be called", name)
	}
	if arity, ok := builtinArity[name]; ok && arity != len(args) {
		p.fail("`%s` takes %s", name, count(arity, "argument"))
		return callee
	}
	switch name {
	case "len":
		return &Expr{Op: Length, Args: args}
	case "isInt", "Number.isInteger":
		return &Expr{Op: IsInt, Args: args}
	case "ttag":
		return &Expr{Op: TypeOf, Args: args}
	case "mask":
		return binary("!==", binary("&", args[0], args[1]), &Expr{Op: Number})
	case "impl":
		return &Expr{Op: Impl, Args: args}
	}
	return &Expr{Op: Call, Text: name, Args: args}
}

func (p *parser) primary() *Expr {
	switch t := p.peek(0); {
	case t.kind == numberToken:
		return &Expr{Op: Number, Number: p.next().number}
	case t.kind == stringToken:
		return &Expr{Op: String, Text: p.next().text}
	case t.kind == regexpToken:
		return &Expr{Op: Regexp, Text: p.next().text}
	case t.kind == nameToken:
		return word(p.next().text)
	case p.accept("("):
		e := p.expression()
		p.expect(")")
		return e
	}
	p.expected("an expression")
	return &Expr{Op: Undefined}
}

func word(text string) *Expr {
	switch text {
	case "true", "false":
		return &Expr{Op: Boolean, Text: text}
	case "null":
		return &Expr{Op: Null}
	case "undefined":
		return &Expr{Op: Undefined}
	case "this":
		return &Expr{Op: This}
	case "Infinity":
		return &Expr{Op: Number, Number: math.Inf(1)}
	case "NaN":
		return &Expr{Op: Number, Number: math.NaN()}
	}
	return &Expr{Op: Name, Text: text}
}
