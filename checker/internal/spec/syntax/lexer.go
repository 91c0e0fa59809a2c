package syntax

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// Limits on one annotation's text. Past one, it does not parse.
const (
	// maxNesting bounds the depth of brackets, operators and type arguments as written.
	maxNesting = 100
	// maxTokens bounds an annotation's length, and with it the depth of a chain such as a + b + c.
	maxTokens = 4000
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	stringToken
	regexpToken
	punctuation
)

type token struct {
	kind       tokenKind
	text       string
	number     float64
	start, end int
	// startsLine says that a line break comes before it.
	startsLine bool
}

// operators holds the punctuation of more than one character, longest first. Those that start
// with > are absent, since a > may also close type arguments: the expression parser joins them.
var operators = []string{"<=>", "===", "!==", "...", "::", "=>", "==", "!=", "<=", "<<", "&&", "||", `/\`, `\/`}

const singles = "()[]{}<>,;:.?|&^~!+-*/%=@"

func tokenize(text string) ([]token, error) {
	var tokens []token
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if unicode.IsSpace(r) {
			at += size
			continue
		}
		if len(tokens) == maxTokens {
			return nil, fmt.Errorf("it is longer than the limit of %d tokens", maxTokens)
		}
		var previous token
		if len(tokens) > 0 {
			previous = tokens[len(tokens)-1]
		}
		next, length, err := scanToken(text[at:], r, previous)
		if err != nil {
			return nil, err
		}
		next.start, next.end, next.startsLine = at, at+length, strings.ContainsAny(text[previous.end:at], "\r\n")
		tokens = append(tokens, next)
		at += length
	}
	return append(tokens, token{start: len(text), end: len(text)}), nil
}

// testedRegexp matches a regular expression literal, which a predicate can only use to call `test`.
var testedRegexp = regexp.MustCompile(`^(/(?:[^/\\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+/[a-z]*)\s*\.\s*test\b`)

func scanToken(text string, first rune, previous token) (token, int, error) {
	if first == '/' && (previous.kind == endToken || previous.kind == punctuation && !previous.is(")", "]", ">") || previous.is("invariant", "requires", "qualif")) {
		if match := testedRegexp.FindStringSubmatch(text); match != nil {
			return token{kind: regexpToken, text: match[1]}, len(match[1]), nil
		}
	}
	switch {
	case first == '⁺':
		return token{kind: punctuation, text: "+"}, utf8.RuneLen(first), nil
	case rtype.IsDigit(text[0]) || first == '.' && len(text) > 1 && rtype.IsDigit(text[1]):
		return scanNumber(text)
	case first == '"' || first == '\'':
		return scanString(text)
	case first == '#' || rtype.IsNamePart(first):
		length := utf8.RuneLen(first)
		length += rtype.NameLength(text[length:])
		return token{kind: nameToken, text: text[:length]}, length, nil
	}
	for _, operator := range operators {
		if strings.HasPrefix(text, operator) {
			return token{kind: punctuation, text: operator}, len(operator), nil
		}
	}
	if strings.ContainsRune(singles, first) {
		return token{kind: punctuation, text: text[:1]}, 1, nil
	}
	return token{}, 0, fmt.Errorf("unexpected character %q", first)
}

func scanNumber(text string) (token, int, error) {
	based := len(text) > 1 && text[0] == '0' && strings.ContainsRune("xXoObB", rune(text[1]))
	length := 0
	for ; length < len(text); length++ {
		c := text[length]
		signsExponent := !based && (c == '+' || c == '-') && text[length-1]|0x20 == 'e'
		if c != '.' && !signsExponent && (c >= utf8.RuneSelf || !rtype.IsNamePart(rune(c))) {
			break
		}
	}
	digits := strings.ReplaceAll(text[:length], "_", "")
	value, err := strconv.ParseFloat(digits, 64)
	if based {
		var whole uint64
		whole, err = strconv.ParseUint(digits, 0, 64)
		value = float64(whole)
	}
	if err != nil {
		return token{}, 0, fmt.Errorf("`%s` is not a number", text[:length])
	}
	return token{kind: numberToken, text: text[:length], number: value}, length, nil
}

func scanString(text string) (token, int, error) {
	quote := text[0]
	var value strings.Builder
	for rest := text[1:]; rest != "" && rest[0] != '\n'; {
		if rest[0] == quote {
			return token{kind: stringToken, text: value.String()}, len(text) - len(rest) + 1, nil
		}
		if strings.HasPrefix(rest, `\'`) || strings.HasPrefix(rest, `\"`) {
			value.WriteByte(rest[1])
			rest = rest[2:]
			continue
		}
		r, _, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil {
			return token{}, 0, errors.New("a string has an escape that is not supported")
		}
		value.WriteRune(r)
		rest = tail
	}
	return token{}, 0, errors.New("a string is not closed")
}

// parser reads tokens. After its first error it sees only the end, so that every loop stops.
type parser struct {
	text   string
	tokens []token
	at     int
	depth  int
	err    error
	// inArguments says that a > closes type arguments here, and inAngles that they may be a predicate's.
	inArguments, inAngles bool
	// isDeclared, if set, reports whether the file gives a name a meaning of its own.
	isDeclared func(name string) bool
	// mutabilities holds the type parameters that stand for a mutability, with their bounds.
	mutabilities map[string]rtype.Access
}

func newParser(text string) *parser {
	tokens, err := tokenize(text)
	return &parser{text: text, tokens: tokens, err: err}
}

func (p *parser) peek(ahead int) token {
	if p.err != nil || p.at+ahead >= len(p.tokens) {
		return token{}
	}
	return p.tokens[p.at+ahead]
}

func (p *parser) next() token {
	t := p.peek(0)
	if t.kind != endToken {
		p.at++
	}
	return t
}

func (t token) is(texts ...string) bool {
	for _, text := range texts {
		if t.text == text && t.kind != stringToken {
			return true
		}
	}
	return false
}

func (p *parser) accept(text string) bool {
	if !p.peek(0).is(text) {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected("`" + text + "`")
	}
}

func (p *parser) name() string {
	if p.peek(0).kind != nameToken {
		p.expected("a name")
	}
	return p.next().text
}

func (p *parser) expected(what string) {
	if t := p.peek(0); t.kind == endToken {
		p.fail("expected %s at the end", what)
	} else {
		p.fail("expected %s, but found `%s`", what, p.text[t.start:t.end])
	}
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

// closing returns how far ahead the bracket is that closes the one so far ahead, or -1.
func (p *parser) closing(ahead int, opens, closes string) int {
	for depth := 0; p.peek(ahead).kind != endToken; ahead++ {
		if p.peek(ahead).is(opens) {
			depth++
		} else if p.peek(ahead).is(closes) {
			if depth--; depth == 0 {
				return ahead
			}
		}
	}
	return -1
}

// enter counts one level of nesting, until leave.
func (p *parser) enter() {
	if p.depth++; p.depth > maxNesting {
		p.fail("it is nested deeper than the limit of %d levels", maxNesting)
	}
}

func (p *parser) leave() { p.depth-- }

// list parses items between commas, up to and including the closing token.
func (p *parser) list(closing string, item func()) {
	for p.err == nil && !p.peek(0).is(closing) {
		item()
		if !p.accept(",") {
			break
		}
	}
	p.expect(closing)
}

func (p *parser) finish() error {
	if p.peek(0).kind != endToken {
		p.expected("the end")
	}
	return p.err
}
