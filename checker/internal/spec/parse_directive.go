package spec

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
)

type directiveKind uint8

const (
	malformed          directiveKind = iota
	signatureDirective               // name :: form, or one form for each overload
	typeDirective                    // type name<parameters> = form
	predicateDirective               // predicate name(parameters) = value
	measureDirective                 // measure name :: form
	qualifierDirective               // qualif value
	invariantDirective               // invariant value
	requiresDirective                // requires value
	immutableDirective
	trustedDirective
	receiverDirective // @Mutable and the like
)

// directive is one annotation in a comment.
type directive struct {
	kind       directiveKind
	name       string
	parameters []string
	form       *form
	// overloads holds all the forms of a signature that has several.
	overloads []*form
	value     *Expr
	receiver  Access
	// broken says that the text does not parse. The kind and name are known if it got that far.
	broken bool
	// isListed says that its comment has another signature before it, so that its declaration need not come next.
	isListed bool

	origin Origin
	// scope is the innermost node around the comment, and target the declaration that it is about.
	scope, target *ast.Node
	// fault is what is wrong with the text or its place.
	fault *fault
}

var directiveWords = []string{"type", "predicate", "measure", "qualif", "invariant", "requires", "immutable", "trusted"}

var receivers = map[string]Access{"Mutable": Mutable, "ReadOnly": ReadOnly, "Immutable": Immutable}

// parseDirectives parses the text of a comment. Each annotation but those of one word ends with its line, or at a semicolon.
func parseDirectives(text string, isDeclared func(name string) bool) []*directive {
	p := newParser(text)
	p.isDeclared = isDeclared
	var all []*directive
	for {
		start := p.peek(0).start
		d := p.directive()
		all, p.mutabilities = append(all, d), nil
		if ended := p.accept(";") || d.kind >= immutableDirective || p.peek(0).startsLine; ended && p.peek(0).kind != endToken {
			continue
		}
		if err := p.finish(); err != nil {
			d.broken = true
			d.fault = &fault{message: "this annotation does not parse: " + err.Error(), help: d.usage(text[start:])}
			return []*directive{d}
		}
		return all
	}
}

func (p *parser) directive() *directive {
	d := &directive{}
	first := p.peek(0)
	switch {
	case p.peek(1).is("::", ":") && first.kind != punctuation:
		d.kind, d.name = signatureDirective, p.next().text
		p.next()
		p.signatures(d)
	case first.is("(", "<", `/\`):
		d.kind = signatureDirective
		p.signatures(d)
	case first.kind == nameToken && !first.is(directiveWords...) && p.peek(1).is("<") && p.peek(p.closing(1, "<", ">")+1).is("="):
		p.predicate(d)
	case first.kind == nameToken && !first.is(directiveWords...) && p.peek(1).is("(", "<"),
		first.is("get", "set") && p.peek(1).kind == nameToken && p.peek(2).is("("):
		p.method(d)
	case p.accept("type"):
		d.kind, d.name = typeDirective, p.name()
		d.parameters, _ = p.typeParameters()
		p.expect("=")
		d.form = p.typ()
	case p.accept("predicate"):
		p.predicate(d)
	case p.accept("measure"):
		d.kind, d.name = measureDirective, p.name()
		if !p.accept(":") {
			p.expect("::")
		}
		d.form = p.function("=>")
	case p.accept("qualif"):
		d.kind, d.value = qualifierDirective, p.expression()
	case p.accept("invariant"):
		d.kind, d.value = invariantDirective, p.expression()
	case p.accept("requires"):
		d.kind, d.value = requiresDirective, p.expression()
	case p.accept("immutable"):
		d.kind = immutableDirective
	case p.accept("trusted"):
		d.kind = trustedDirective
	case p.accept("@") || receivers[first.text] != Plain:
		d.kind, d.receiver = receiverDirective, receivers[p.peek(0).text]
		if d.receiver == Plain {
			p.expected("`Mutable`, `ReadOnly` or `Immutable`")
		}
		p.next()
	default:
		p.expected("`name :: type` or a keyword")
	}
	return d
}

// signatures parses a type, or the function types of several overloads, which /\ may join.
func (p *parser) signatures(d *directive) {
	p.accept(`/\`)
	all := []*form{p.typ()}
	for all[0].kind == functionForm && (p.accept(`/\`) || p.atFunction()) {
		start := p.at
		all = append(all, p.spanning(start, p.function("=>")))
	}
	if d.form = all[0]; len(all) > 1 {
		d.overloads = all
	}
}

// method parses a signature that is written as a method's head.
func (p *parser) method(d *directive) {
	if p.peek(1).kind == nameToken {
		p.next() // get or set
	}
	d.kind, d.name = signatureDirective, p.name()
	start := p.at
	d.form = p.spanning(start, p.function(":"))
}

func (p *parser) predicate(d *directive) {
	d.kind, d.name = predicateDirective, p.name()
	closing := ">"
	if !p.accept("<") {
		p.expect("(")
		closing = ")"
	}
	p.list(closing, func() { d.parameters = append(d.parameters, p.name()) })
	p.expect("=")
	d.value = p.expression()
}

var usages = map[directiveKind]string{
	signatureDirective: "name :: (x: {v: number | v > 0}) => nat",
	typeDirective:      "type name<n> = {v: number | v < n}",
	predicateDirective: "predicate name(x, y) = x < y",
	measureDirective:   "measure name :: (x: string) => number",
	qualifierDirective: "qualif v <= x + y",
	invariantDirective: "invariant this.start <= this.end",
	requiresDirective:  "requires this.size > 0",
	immutableDirective: "immutable",
	trustedDirective:   "trusted",
	receiverDirective:  "@ReadOnly",
}

func (d *directive) usage(text string) string {
	if example, ok := usages[d.kind]; ok {
		return "Follow this form: `" + example + "`."
	}
	text = strings.TrimSpace(text)
	return suggest(text[:nameLength(text)], directiveWords,
		"An annotation is `name :: type`, or starts with one of: "+strings.Join(directiveWords, ", ")+".")
}

// suggest proposes the candidate that name is a slip for, or else gives the other advice.
func suggest(name string, candidates []string, otherwise string) string {
	best, nearest := "", min(len(name)/3+1, 3)+1
	for _, candidate := range candidates {
		d := editDistance(strings.ToLower(name), strings.ToLower(candidate))
		if candidate != name && d < len(name) && (d < nearest || d == nearest && candidate < best) {
			best, nearest = candidate, d
		}
	}
	if best == "" {
		return otherwise
	}
	return "Did you mean `" + best + "`?"
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	var older, previous []int
	for i := 0; i <= len(a); i++ {
		row := make([]int, len(b)+1)
		for j := range row {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = previous[j-1]
			default:
				row[j] = 1 + min(previous[j-1], previous[j], row[j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					row[j] = min(row[j], older[j-2]+1)
				}
			}
		}
		older, previous = previous, row
	}
	return previous[len(b)]
}
