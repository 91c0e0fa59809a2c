package syntax

import (
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/internal/suggest"
)

type directiveKind uint8

const (
	malformed          directiveKind = iota
	SignatureDirective               // name :: form, or one form for each overload
	TypeDirective                    // type name<parameters> = form
	PredicateDirective               // predicate name(parameters) = value
	MeasureDirective                 // measure name :: form
	QualifierDirective               // qualif value
	InvariantDirective               // invariant value
	RequiresDirective                // requires value
	ImmutableDirective
	TrustedDirective
	ReceiverDirective // @Mutable and the like
)

// Annotation is one annotation in a comment.
type Annotation struct {
	Kind       directiveKind
	Name       string
	Parameters []string
	Form       *Form
	// Overloads holds all the forms of a signature that has several.
	Overloads []*Form
	Value     *rtype.Expr
	Receiver  rtype.Access
	// Problem says why the text does not parse, if it does not, and Help what to write. The kind and name are known if it got that far.
	Problem, Help string
}

var directiveWords = []string{"type", "predicate", "measure", "qualif", "invariant", "requires", "immutable", "trusted"}

var receivers = map[string]rtype.Access{"Mutable": rtype.Mutable, "ReadOnly": rtype.ReadOnly, "Immutable": rtype.Immutable}

// ParseComment parses the text of a comment. Each annotation but those of one word ends with its line, or at a semicolon.
func ParseComment(text string, isDeclared func(name string) bool) []*Annotation {
	p := newParser(text)
	p.isDeclared = isDeclared
	var all []*Annotation
	for {
		start := p.peek(0).start
		d := p.directive()
		all, p.mutabilities = append(all, d), nil
		if ended := p.accept(";") || d.Kind >= ImmutableDirective || p.peek(0).startsLine; ended && p.peek(0).kind != endToken {
			continue
		}
		if err := p.finish(); err != nil {
			d.Problem, d.Help = "this annotation does not parse: "+err.Error(), d.usage(text[start:])
			return []*Annotation{d}
		}
		return all
	}
}

func (p *parser) directive() *Annotation {
	d := &Annotation{}
	first := p.peek(0)
	switch {
	case p.peek(1).is("::", ":") && first.kind != punctuation:
		d.Kind, d.Name = SignatureDirective, p.next().text
		p.next()
		p.signatures(d)
	case first.is("(", "<", `/\`):
		d.Kind = SignatureDirective
		p.signatures(d)
	case first.kind == nameToken && !first.is(directiveWords...) && p.peek(1).is("<") && p.peek(p.closing(1, "<", ">")+1).is("="):
		p.predicate(d)
	case first.kind == nameToken && !first.is(directiveWords...) && p.peek(1).is("(", "<"),
		first.is("get", "set") && p.peek(1).kind == nameToken && p.peek(2).is("("):
		p.method(d)
	case p.accept("type"):
		d.Kind, d.Name = TypeDirective, p.name()
		d.Parameters, _ = p.typeParameters()
		p.expect("=")
		d.Form = p.typ()
	case p.accept("predicate"):
		p.predicate(d)
	case p.accept("measure"):
		d.Kind, d.Name = MeasureDirective, p.name()
		if !p.accept(":") {
			p.expect("::")
		}
		d.Form = p.function("=>")
	case p.accept("qualif"):
		d.Kind, d.Value = QualifierDirective, p.expression()
	case p.accept("invariant"):
		d.Kind, d.Value = InvariantDirective, p.expression()
	case p.accept("requires"):
		d.Kind, d.Value = RequiresDirective, p.expression()
	case p.accept("immutable"):
		d.Kind = ImmutableDirective
	case p.accept("trusted"):
		d.Kind = TrustedDirective
	case p.accept("@") || receivers[first.text] != rtype.Plain:
		d.Kind, d.Receiver = ReceiverDirective, receivers[p.peek(0).text]
		if d.Receiver == rtype.Plain {
			p.expected("`Mutable`, `ReadOnly` or `Immutable`")
		}
		p.next()
	default:
		p.expected("`name :: type` or a keyword")
	}
	return d
}

// signatures parses a type, or the function types of several overloads, which /\ may join.
func (p *parser) signatures(d *Annotation) {
	p.accept(`/\`)
	all := []*Form{p.typ()}
	for all[0].Kind == FunctionForm && (p.accept(`/\`) || p.atFunction()) {
		start := p.at
		all = append(all, p.spanning(start, p.function("=>")))
	}
	if d.Form = all[0]; len(all) > 1 {
		d.Overloads = all
	}
}

// method parses a signature that is written as a method's head.
func (p *parser) method(d *Annotation) {
	if p.peek(1).kind == nameToken {
		p.next() // get or set
	}
	d.Kind, d.Name = SignatureDirective, p.name()
	start := p.at
	d.Form = p.spanning(start, p.function(":"))
}

func (p *parser) predicate(d *Annotation) {
	d.Kind, d.Name = PredicateDirective, p.name()
	closing := ">"
	if !p.accept("<") {
		p.expect("(")
		closing = ")"
	}
	p.list(closing, func() { d.Parameters = append(d.Parameters, p.name()) })
	p.expect("=")
	d.Value = p.expression()
}

var usages = map[directiveKind]string{
	SignatureDirective: "name :: (x: {v: number | v > 0}) => nat",
	TypeDirective:      "type name<n> = {v: number | v < n}",
	PredicateDirective: "predicate name(x, y) = x < y",
	MeasureDirective:   "measure name :: (x: string) => number",
	QualifierDirective: "qualif v <= x + y",
	InvariantDirective: "invariant this.start <= this.end",
	RequiresDirective:  "requires this.size > 0",
	ImmutableDirective: "immutable",
	TrustedDirective:   "trusted",
	ReceiverDirective:  "@ReadOnly",
}

func (d *Annotation) usage(text string) string {
	if example, ok := usages[d.Kind]; ok {
		return "Follow this form: `" + example + "`."
	}
	text = strings.TrimSpace(text)
	return DidYouMean(text[:rtype.NameLength(text)], directiveWords,
		"An annotation is `name :: type`, or starts with one of: "+strings.Join(directiveWords, ", ")+".")
}

// DidYouMean proposes the candidate that name is a slip for, or else gives the other advice.
func DidYouMean(name string, candidates []string, otherwise string) string {
	best, nearest := "", min(len(name)/3+1, 3)+1
	for _, candidate := range candidates {
		d := suggest.Distance(strings.ToLower(name), strings.ToLower(candidate))
		if candidate != name && d < len(name) && (d < nearest || d == nearest && candidate < best) {
			best, nearest = candidate, d
		}
	}
	if best == "" {
		return otherwise
	}
	return "Did you mean `" + best + "`?"
}
