package syntax

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

type formKind uint8

const (
	KeywordForm   formKind = iota // Name
	ReferenceForm                 // Value is the dotted name, with Parts as its arguments
	LiteralForm                   // Value
	ValueForm                     // Value: an argument that can only be a value
	QueryForm                     // typeof Value
	RefinedForm                   // {Name: Parts[0] | Value}
	ArrayForm                     // Parts[0][]
	TupleForm                     // Members
	UnionForm                     // Parts
	BothForm                      // Parts, intersected
	ObjectForm                    // Members
	FunctionForm                  // <TypeParameters>(Members) => Parts[0]
	IndexedForm                   // Parts[0][Parts[1]]
	ComputedForm                  // a conditional or mapped type, or the like; only from TypeScript
)

// Form is a type as written, in either spelling.
type Form struct {
	Kind           formKind
	Name           string
	Value          *rtype.Expr
	Parts          []*Form
	Members        []Member
	TypeParameters []string
	// Bounds is parallel to TypeParameters, with nil for none.
	Bounds   []*Form
	Readonly bool
	// Access is what a mutability argument says, as in Array<IM, T>.
	Access rtype.Access
	// This is the type of a function's `this` parameter.
	This *Form
	// Node is the TypeScript type that the form was made from. A comment's form has text instead.
	Node *ast.Node
	Text string
}

type memberKind uint8

const (
	NamedMember memberKind = iota
	IndexMember
	CallMember
)

// Member is a parameter, a tuple's element or a member of an object type. Its form may be nil.
type Member struct {
	Kind           memberKind
	Name           string
	Form           *Form
	Optional, Rest bool
	Node           *ast.Node
}

// Keywords holds the types that are one reserved word.
var Keywords = map[string]bool{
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
func (p *parser) spanning(start int, f *Form) *Form {
	if p.err == nil && start < p.at {
		f.Text = p.text[p.tokens[start].start:p.tokens[p.at-1].end]
	}
	return f
}

func (p *parser) typ() *Form {
	p.enter()
	defer p.leave()
	start := p.at
	if p.atFunction() {
		return p.spanning(start, p.function("=>"))
	}
	p.accept("|")
	parts := []*Form{p.intersection()}
	for p.accept("|") {
		parts = append(parts, p.intersection())
	}
	return p.joined(start, UnionForm, parts)
}

func (p *parser) joined(start int, kind formKind, parts []*Form) *Form {
	if len(parts) == 1 {
		return parts[0]
	}
	return p.spanning(start, &Form{Kind: kind, Parts: parts})
}

func (p *parser) intersection() *Form {
	start := p.at
	parts := []*Form{p.suffixed()}
	for p.accept("&") {
		parts = append(parts, p.suffixed())
	}
	return p.joined(start, BothForm, parts)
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
func (p *parser) function(arrow string) *Form {
	f := &Form{Kind: FunctionForm}
	f.TypeParameters, f.Bounds = p.typeParameters()
	p.expect("(")
	p.list(")", func() {
		m := Member{Rest: p.accept("...")}
		if p.atParameterName(0) {
			m.Name, m.Optional = p.name(), p.accept("?")
			p.next()
		}
		if m.Form = p.typ(); m.Name == "this" {
			f.This = m.Form
		} else {
			m.Optional = m.Name == "" && p.accept("?") || m.Optional
			f.Members = append(f.Members, m)
		}
	})
	if f.Parts = []*Form{nil}; arrow == "=>" || p.peek(0).is(arrow) {
		p.expect(arrow)
		f.Parts[0] = p.result()
	}
	return f
}

// result parses a result type. What a type predicate says is tsc's business.
func (p *parser) result() *Form {
	name := "boolean"
	switch {
	case p.peek(0).is("asserts") && p.peek(1).kind == nameToken:
		p.next()
		name = "void"
	case p.peek(0).kind != nameToken || !p.peek(1).is("is"):
		return p.typ()
	}
	p.next()
	f := &Form{Kind: KeywordForm, Name: name, Text: name}
	if p.accept("is") {
		f.Parts = []*Form{p.typ()}
	}
	return f
}

func (p *parser) typeParameters() (names []string, bounds []*Form) {
	if p.accept("<") {
		p.list(">", func() {
			if p.mutabilityParameter() {
				return
			}
			names, bounds = append(names, p.name()), append(bounds, nil)
			if p.accept("extends") {
				if bounds[len(bounds)-1] = p.typ(); bounds[len(bounds)-1].Kind == RefinedForm {
					p.fail("a bound cannot be refined in place; name the refinement with an alias, or refine the parameters that have that type")
				}
			}
		})
	}
	return names, bounds
}

func (p *parser) suffixed() *Form {
	start := p.at
	readonly := p.accept("readonly")
	f := p.nonEmpty(start, p.spanning(start, p.operandType()))
	for p.accept("[") {
		if p.accept("]") {
			f = &Form{Kind: ArrayForm, Parts: []*Form{f}}
		} else {
			f = &Form{Kind: IndexedForm, Parts: []*Form{f, p.typ()}}
			p.expect("]")
		}
		f = p.nonEmpty(start, p.spanning(start, f))
	}
	f.Readonly = f.Readonly || readonly
	return f
}

// nonEmpty reads the + of T[]+, if it follows an array.
func (p *parser) nonEmpty(start int, array *Form) *Form {
	if len(array.Parts) != 1 || array.Kind != ArrayForm && array.Kind != ReferenceForm || !p.accept("+") {
		return array
	}
	length := &rtype.Expr{Op: rtype.Length, Args: []*rtype.Expr{Word("v")}}
	return p.spanning(start, &Form{Kind: RefinedForm, Name: "v", Parts: []*Form{array}, Value: rtype.BinaryOf("<", &rtype.Expr{Op: rtype.Number}, length)})
}

func (p *parser) operandType() *Form {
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
		return &Form{Kind: QueryForm, Value: p.dotted()}
	case p.accept("keyof"):
		p.suffixed()
		return &Form{Kind: KeywordForm, Name: "unknown"}
	case t.kind == numberToken || t.kind == stringToken || t.is("true", "false"):
		return &Form{Kind: LiteralForm, Value: p.primary()}
	case t.is("-") && p.peek(1).kind == numberToken:
		p.next()
		return &Form{Kind: LiteralForm, Value: &rtype.Expr{Op: rtype.Number, Number: -p.next().number}}
	case t.kind == nameToken && Keywords[t.text]:
		return &Form{Kind: KeywordForm, Name: p.next().text}
	case t.kind == nameToken:
		return p.reference()
	}
	p.expected("a type")
	return &Form{Kind: KeywordForm, Name: "unknown"}
}

func (p *parser) reference() *Form {
	f := &Form{Kind: ReferenceForm, Value: p.dotted()}
	if p.atNextSignature() || !p.accept("<") {
		return f
	}
	access := p.mutabilityArgument()
	p.list(">", func() { f.Parts = append(f.Parts, p.argument()) })
	return withMutability(f, access)
}

func (p *parser) dotted() *rtype.Expr {
	e := Word(p.name())
	for p.accept(".") {
		e = rtype.FieldOf(e, p.name())
	}
	return e
}

// attempt parses a type that one of the given tokens must follow, or else reads nothing and says why.
func (p *parser) attempt(parse func() *Form, followers ...string) (*Form, error) {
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
func (p *parser) argument() *Form {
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
	return p.spanning(start, &Form{Kind: ValueForm, Value: value})
}

func (p *parser) tuple() *Form {
	f := &Form{Kind: TupleForm}
	p.list("]", func() {
		m := Member{Rest: p.accept("...")}
		if p.peek(1).is(":") || p.peek(1).is("?") && p.peek(2).is(":") {
			m.Name, m.Optional = p.name(), p.accept("?")
			p.expect(":")
		}
		m.Form = p.typ()
		m.Optional = p.accept("?") || m.Optional
		f.Members = append(f.Members, m)
	})
	return f
}

// braced parses what follows a {: a refinement or an object type. They part ways only at the
// first | that no type follows.
func (p *parser) braced() *Form {
	first, second := p.peek(0), p.peek(1)
	if first.is("}") || first.is("[") && p.peek(2).is(":") || first.is("readonly") && p.hasMemberNext() ||
		second.is("?", "(") && !first.is("(") || first.kind == stringToken && second.is(":") {
		return p.object(&Form{Kind: ObjectForm})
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
	parts := []*Form{operand()}
	for {
		base := p.joined(start, UnionForm, parts)
		if !p.accept("|") {
			if !named {
				p.expected("`|` and a predicate")
			}
			return p.object(&Form{Kind: ObjectForm, Members: []Member{{Name: binder, Form: base}}})
		}
		if !p.peek(0).is(binder) && (binder != "v" || !p.peek(0).is("true", "false")) {
			next := p.at
			if part, err := p.attempt(p.intersection, followers...); err == nil && (!p.peek(0).is("}") || !part.takes(binder)) {
				parts = append(parts, part)
				continue
			}
			p.at = next
		}
		f := &Form{Kind: RefinedForm, Name: binder, Parts: []*Form{base}, Value: p.expression()}
		p.expect("}")
		return f
	}
}

// takes reports whether a reference has a name in its arguments, as the predicate in {v: T | isOdd<v>} has.
func (f *Form) takes(name string) bool {
	return f.Kind == ReferenceForm && slices.ContainsFunc(f.Parts, func(part *Form) bool {
		value := part.AsValue()
		return value != nil && value.Contains(func(e *rtype.Expr) bool { return e.Op == rtype.Name && e.Text == name })
	})
}

// hasMemberNext reports whether a member of an object type starts after the token ahead.
func (p *parser) hasMemberNext() bool {
	return p.peek(2).is(":", "?") || p.peek(1).is("[") && p.peek(3).is(":")
}

func (p *parser) object(f *Form) *Form {
	for p.err == nil && !p.accept("}") {
		if p.accept(",") || p.accept(";") {
			continue
		}
		if p.peek(0).is("readonly") && p.hasMemberNext() {
			p.next()
		}
		var m Member
		switch {
		case p.accept("["):
			m.Kind = IndexMember
			p.name()
			p.expect(":")
			p.typ()
			p.expect("]")
		case p.peek(0).kind == nameToken || p.peek(0).kind == stringToken:
			m.Name, m.Optional = p.next().text, p.accept("?")
		default:
			p.expected("`}`")
		}
		if start := p.at; p.peek(0).is("(", "<") {
			m.Form = p.spanning(start, p.function(":"))
		} else {
			p.expect(":")
			m.Form = p.typ()
		}
		f.Members = append(f.Members, m)
	}
	return f
}

// AsValue reads a type argument as an expression, or returns nil.
func (f *Form) AsValue() *rtype.Expr {
	switch f.Kind {
	case LiteralForm, ValueForm, QueryForm:
		return f.Value
	case ReferenceForm:
		if len(f.Parts) == 0 {
			return f.Value
		}
	case KeywordForm:
		if f.Name == "null" || f.Name == "undefined" {
			return Word(f.Name)
		}
	case IndexedForm:
		if object, key := f.Parts[0].AsValue(), f.Parts[1]; object != nil && key.Kind == LiteralForm && key.Value.Op == rtype.String {
			return rtype.FieldOf(object, key.Value.Text)
		}
	case UnionForm, BothForm:
		operator := map[formKind]string{UnionForm: "|", BothForm: "&"}[f.Kind]
		x := f.Parts[0].AsValue()
		for _, part := range f.Parts[1:] {
			if x == nil || f.Node != nil || part.AsValue() == nil {
				return nil
			}
			x = rtype.BinaryOf(operator, x, part.AsValue())
		}
		return x
	}
	return nil
}

// ParseType parses a type that is known to be well written.
func ParseType(text string) *Form { return newParser(text).typ() }
