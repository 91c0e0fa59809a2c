package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

type formKind uint8

const (
	keywordForm   formKind = iota // name
	referenceForm                 // value is the dotted name, with parts as its arguments
	literalForm                   // value
	valueForm                     // value: an argument that can only be a value
	queryForm                     // typeof value
	refinedForm                   // {name: parts[0] | value}
	arrayForm                     // parts[0][]
	tupleForm                     // members
	unionForm                     // parts
	bothForm                      // parts, intersected
	objectForm                    // members
	functionForm                  // <typeParameters>(members) => parts[0]
	indexedForm                   // parts[0][parts[1]]
	computedForm                  // a conditional or mapped type, or the like; only from TypeScript
)

// form is a type as written, in either spelling.
type form struct {
	kind           formKind
	name           string
	value          *Expr
	parts          []*form
	members        []member
	typeParameters []string
	// bounds is parallel to typeParameters, with nil for none.
	bounds   []*form
	readonly bool
	// access is what a mutability argument says, as in Array<IM, T>.
	access Access
	// this is the type of a function's `this` parameter.
	this *form
	// node is the TypeScript type that the form was made from. A comment's form has text instead.
	node *ast.Node
	text string
}

type memberKind uint8

const (
	namedMember memberKind = iota
	indexMember
	callMember
)

// member is a parameter, a tuple's element or a member of an object type. Its form may be nil.
type member struct {
	kind           memberKind
	name           string
	form           *form
	optional, rest bool
	node           *ast.Node
}

var keywords = map[string]bool{
	"number": true, "string": true, "boolean": true, "bigint": true, "symbol": true, "object": true,
	"any": true, "unknown": true, "never": true, "void": true, "null": true, "undefined": true,
}

// IsType reports whether a text parses as a type in a comment.
func IsType(text string) bool {
	p := newParser(text)
	p.typ()
	return p.finish() == nil
}

// spanning records the text of a form, which runs from the token at start to the last one read.
func (p *parser) spanning(start int, f *form) *form {
	if p.err == nil && start < p.at {
		f.text = p.text[p.tokens[start].start:p.tokens[p.at-1].end]
	}
	return f
}

func (p *parser) typ() *form {
	p.enter()
	defer p.leave()
	start := p.at
	if p.atFunction() {
		return p.spanning(start, p.function("=>"))
	}
	p.accept("|")
	parts := []*form{p.intersection()}
	for p.accept("|") {
		parts = append(parts, p.intersection())
	}
	return p.joined(start, unionForm, parts)
}

func (p *parser) joined(start int, kind formKind, parts []*form) *form {
	if len(parts) == 1 {
		return parts[0]
	}
	return p.spanning(start, &form{kind: kind, parts: parts})
}

func (p *parser) intersection() *form {
	start := p.at
	parts := []*form{p.suffixed()}
	for p.accept("&") {
		parts = append(parts, p.suffixed())
	}
	return p.joined(start, bothForm, parts)
}

func (p *parser) atFunction() bool {
	if !p.peek(0).is("(") {
		return p.peek(0).is("<")
	}
	return p.peek(1).is(")", "...") || p.atParameterName(1) || p.peek(p.closing(0, "(", ")")+1).is("=>")
}

func (p *parser) atParameterName(ahead int) bool {
	return p.peek(ahead).kind == nameToken && (p.peek(ahead+1).is(":") || p.peek(ahead+1).is("?") && p.peek(ahead+2).is(":"))
}

// atNextSignature reports whether a line starts with the type parameters of another overload, which are then
// not the arguments of the name that ends the line before.
func (p *parser) atNextSignature() bool {
	return p.peek(0).startsLine && p.peek(0).is("<") && p.peek(p.closing(0, "<", ">")+1).is("(")
}

// function parses a signature whose result follows the given arrow. A method, whose arrow is a colon, may have none.
func (p *parser) function(arrow string) *form {
	f := &form{kind: functionForm}
	f.typeParameters, f.bounds = p.typeParameters()
	p.expect("(")
	p.list(")", func() {
		m := member{rest: p.accept("...")}
		if p.atParameterName(0) {
			m.name, m.optional = p.name(), p.accept("?")
			p.next()
		}
		if m.form = p.typ(); m.name == "this" {
			f.this = m.form
		} else {
			m.optional = m.name == "" && p.accept("?") || m.optional
			f.members = append(f.members, m)
		}
	})
	if f.parts = []*form{nil}; arrow == "=>" || p.peek(0).is(arrow) {
		p.expect(arrow)
		f.parts[0] = p.result()
	}
	return f
}

// result parses a result type. What a type predicate says is tsc's business.
func (p *parser) result() *form {
	name := "boolean"
	switch {
	case p.peek(0).is("asserts") && p.peek(1).kind == nameToken:
		p.next()
		name = "void"
	case p.peek(0).kind != nameToken || !p.peek(1).is("is"):
		return p.typ()
	}
	p.next()
	f := &form{kind: keywordForm, name: name, text: name}
	if p.accept("is") {
		f.parts = []*form{p.typ()}
	}
	return f
}

func (p *parser) typeParameters() (names []string, bounds []*form) {
	if p.accept("<") {
		p.list(">", func() {
			if p.mutabilityParameter() {
				return
			}
			names, bounds = append(names, p.name()), append(bounds, nil)
			if p.accept("extends") {
				if bounds[len(bounds)-1] = p.typ(); bounds[len(bounds)-1].kind == refinedForm {
					p.fail("a bound cannot be refined in place; name the refinement with an alias, or refine the parameters that have that type")
				}
			}
		})
	}
	return names, bounds
}

func (p *parser) suffixed() *form {
	start := p.at
	readonly := p.accept("readonly")
	f := p.nonEmpty(start, p.spanning(start, p.operandType()))
	for p.accept("[") {
		if p.accept("]") {
			f = &form{kind: arrayForm, parts: []*form{f}}
		} else {
			f = &form{kind: indexedForm, parts: []*form{f, p.typ()}}
			p.expect("]")
		}
		f = p.nonEmpty(start, p.spanning(start, f))
	}
	f.readonly = f.readonly || readonly
	return f
}

// nonEmpty reads the + of T[]+, if it follows an array.
func (p *parser) nonEmpty(start int, array *form) *form {
	if len(array.parts) != 1 || array.kind != arrayForm && array.kind != referenceForm || !p.accept("+") {
		return array
	}
	length := &Expr{Op: Length, Args: []*Expr{word("v")}}
	return p.spanning(start, &form{kind: refinedForm, name: "v", parts: []*form{array}, value: binary("<", &Expr{Op: Number}, length)})
}

func (p *parser) operandType() *form {
	p.enter()
	defer p.leave()
	switch t := p.peek(0); {
	case p.accept("("):
		f := p.typ()
		p.expect(")")
		return f
	case p.accept("{"):
		return p.braced()
	case p.accept("["):
		return p.tuple()
	case p.accept("typeof"):
		return &form{kind: queryForm, value: p.dotted()}
	case p.accept("keyof"):
		p.suffixed()
		return &form{kind: keywordForm, name: "unknown"}
	case t.kind == numberToken || t.kind == stringToken || t.is("true", "false"):
		return &form{kind: literalForm, value: p.primary()}
	case t.is("-") && p.peek(1).kind == numberToken:
		p.next()
		return &form{kind: literalForm, value: &Expr{Op: Number, Number: -p.next().number}}
	case t.kind == nameToken && keywords[t.text]:
		return &form{kind: keywordForm, name: p.next().text}
	case t.kind == nameToken:
		return p.reference()
	}
	p.expected("a type")
	return &form{kind: keywordForm, name: "unknown"}
}

func (p *parser) reference() *form {
	f := &form{kind: referenceForm, value: p.dotted()}
	if p.atNextSignature() || !p.accept("<") {
		return f
	}
	access := p.mutabilityArgument()
	p.list(">", func() { f.parts = append(f.parts, p.argument()) })
	return withMutability(f, access)
}

func (p *parser) dotted() *Expr {
	e := word(p.name())
	for p.accept(".") {
		e = field(e, p.name())
	}
	return e
}

// attempt parses a type that one of the given tokens must follow, or else reads nothing and says why.
func (p *parser) attempt(parse func() *form, followers ...string) (*form, error) {
	if p.err != nil {
		return nil, p.err
	}
	start := p.at
	f := parse()
	if p.peek(0).is(followers...) {
		return f, nil
	}
	p.expected("`" + followers[0] + "`")
	err := p.err
	p.at, p.err = start, nil
	return nil, err
}

// argument parses a type or a value. Only the alias knows which a bare name is.
func (p *parser) argument() *form {
	start, onlyType := p.at, p.peek(0).is("{", "[", "readonly") || p.atFunction()
	f, err := p.attempt(p.typ, ">", ",")
	if err == nil {
		return f
	}
	if onlyType {
		p.err = err
	}
	outer := p.inArguments
	p.inArguments = true
	value := p.binary(1)
	p.inArguments = outer
	return p.spanning(start, &form{kind: valueForm, value: value})
}

func (p *parser) tuple() *form {
	f := &form{kind: tupleForm}
	p.list("]", func() {
		m := member{rest: p.accept("...")}
		if p.peek(1).is(":") || p.peek(1).is("?") && p.peek(2).is(":") {
			m.name, m.optional = p.name(), p.accept("?")
			p.expect(":")
		}
		m.form = p.typ()
		m.optional = p.accept("?") || m.optional
		f.members = append(f.members, m)
	})
	return f
}

// braced parses what follows a {: a refinement or an object type. They part ways only at the
// first | that no type follows.
func (p *parser) braced() *form {
	first, second := p.peek(0), p.peek(1)
	if first.is("}") || first.is("[") && p.peek(2).is(":") || first.is("readonly") && p.atMember(1) ||
		second.is("?", "(") && !first.is("(") || first.kind == stringToken && second.is(":") {
		return p.object(&form{kind: objectForm})
	}
	binder, named := "v", first.kind == nameToken && second.is(":")
	followers := []string{"|"}
	if named {
		binder, followers = first.text, []string{"|", "}", ",", ";"}
		p.at += 2
	}
	start := p.at
	operand := p.intersection
	if p.atFunction() {
		operand = p.typ
	}
	parts := []*form{operand()}
	for {
		base := p.joined(start, unionForm, parts)
		if !p.accept("|") {
			if !named {
				p.expected("`|` and a predicate")
			}
			return p.object(&form{kind: objectForm, members: []member{{name: binder, form: base}}})
		}
		if !p.peek(0).is(binder) && (binder != "v" || !p.peek(0).is("true", "false")) {
			next := p.at
			if part, err := p.attempt(p.intersection, followers...); err == nil && (!p.peek(0).is("}") || !part.takes(binder)) {
				parts = append(parts, part)
				continue
			}
			p.at = next
		}
		f := &form{kind: refinedForm, name: binder, parts: []*form{base}, value: p.expression()}
		p.expect("}")
		return f
	}
}

// takes reports whether a reference has a name in its arguments, as the predicate in {v: T | isOdd<v>} has.
func (f *form) takes(name string) bool {
	return f.kind == referenceForm && slices.ContainsFunc(f.parts, func(part *form) bool {
		value := part.asValue()
		return value != nil && value.Contains(func(e *Expr) bool { return e.Op == Name && e.Text == name })
	})
}

func (p *parser) atMember(ahead int) bool {
	return p.peek(ahead+1).is(":", "?") || p.peek(ahead).is("[") && p.peek(ahead+2).is(":")
}

func (p *parser) object(f *form) *form {
	for p.err == nil && !p.accept("}") {
		if p.accept(",") || p.accept(";") {
			continue
		}
		if p.peek(0).is("readonly") && p.atMember(1) {
			p.next()
		}
		var m member
		switch {
		case p.accept("["):
			m.kind = indexMember
			p.name()
			p.expect(":")
			p.typ()
			p.expect("]")
		case p.peek(0).kind == nameToken || p.peek(0).kind == stringToken:
			m.name, m.optional = p.next().text, p.accept("?")
		default:
			p.expected("`}`")
		}
		if start := p.at; p.peek(0).is("(", "<") {
			m.form = p.spanning(start, p.function(":"))
		} else {
			p.expect(":")
			m.form = p.typ()
		}
		f.members = append(f.members, m)
	}
	return f
}
