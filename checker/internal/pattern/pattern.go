// Package pattern finds what every match of a regular expression literal has in common.
package pattern

import (
	"regexp"
	"strconv"
	"strings"
)

// Pattern describes a regular expression.
type Pattern struct {
	// Text is the whole literal, or empty if only the groups are known.
	Text  string
	Flags string
	// Source is the property of that name, or empty if it is not known.
	Source string
	// Groups starts with the whole match.
	Groups []Group
	// MinLength is at most the length of any match.
	MinLength int
}

// Group is a capturing group.
type Group struct {
	Name string
	// Required says that the group takes part in every match.
	Required bool
	// MinLength is at most the length of what it captures.
	MinLength int
}

// Parse reads a literal such as `/a(b)?/g`. It returns nil for syntax that it does not follow.
func Parse(literal string) *Pattern {
	end := strings.LastIndexByte(literal, '/')
	if end < 1 || strings.Contains(literal[end:], "v") {
		return nil
	}
	p := &parser{rest: literal[1:end], groups: []Group{{Required: true}}}
	length := p.alternatives(0)
	if p.failed || p.rest != "" {
		return nil
	}
	p.groups[0].MinLength = length
	return &Pattern{Text: literal, Flags: literal[end+1:], Source: literal[1:end], Groups: p.groups, MinLength: length}
}

// repeatedAtoms matches a source that is only single characters which may each be left out, as in `(\s*)-?`.
var repeatedAtoms = regexp.MustCompile(`^(?:\(?(?:\[(?:[^\]\\]|\\.)*\]|\\[dDsSwWtnr./]|[\w .,:#-])[*?]\)?)+$`)

// AlwaysMatches reports whether the pattern is found in every text, if only as an empty match at one end.
func (p *Pattern) AlwaysMatches() bool {
	source, atStart := strings.CutPrefix(p.Source, "^")
	if !atStart {
		source = strings.TrimSuffix(source, "$")
	}
	return !strings.ContainsAny(p.Flags, "gy") && repeatedAtoms.MatchString(source)
}

// Compose is Parse for the arguments of `new RegExp`.
func Compose(source, flags string) *Pattern {
	if strings.Contains(flags, "/") {
		return nil
	}
	p := Parse("/" + source + "/" + flags)
	if p != nil && strings.ContainsAny(source, "/\n\r\u2028\u2029") {
		p.Source = "" // the engine escapes these
	}
	return p
}

type parser struct {
	rest   string
	groups []Group
	failed bool
}

const (
	maxNesting = 100
	maxLength  = 1 << 20
)

func (p *parser) accept(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// optionalFrom marks the groups from an index on as ones that a match may skip.
func (p *parser) optionalFrom(first int) {
	for i := first; i < len(p.groups); i++ {
		p.groups[i].Required = false
	}
}

// alternatives and the other parts return the least length that they match.
func (p *parser) alternatives(depth int) int {
	first, length := len(p.groups), p.sequence(depth)
	for p.accept("|") {
		length = min(length, p.sequence(depth))
		p.optionalFrom(first)
	}
	return length
}

var repetition = regexp.MustCompile(`^(?:[*+?]|\{(\d+)(?:,\d*)?\})\??`)

func (p *parser) sequence(depth int) (length int) {
	for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' && !p.failed {
		first := len(p.groups)
		atom := p.atom(depth)
		if match := repetition.FindStringSubmatch(p.rest); match != nil {
			p.rest = p.rest[len(match[0]):]
			times, _ := strconv.Atoi(match[1])
			if match[0][0] == '+' {
				times = 1
			}
			if atom *= min(times, maxLength); times == 0 {
				p.optionalFrom(first)
			}
		}
		length = min(length+atom, maxLength)
	}
	return length
}

// escape matches the escapes that are longer than two bytes. How much of the text one matches depends on the flags, so it counts for nothing.
var escape = regexp.MustCompile(`^\\(?:[pPu]\{[\w=]*\}|k<[^>()|]*>|u[[:xdigit:]]{4}|x[[:xdigit:]]{2}|c[A-Za-z]|\d+|[bB])`)

func (p *parser) atom(depth int) int {
	switch {
	case p.accept("("):
		return p.group(depth + 1)
	case p.accept("["):
		for !p.accept("]") && !p.failed {
			p.accept(`\`)
			p.skipByte()
		}
		return 1
	case p.accept("^"), p.accept("$"):
		return 0
	}
	if long := escape.FindString(p.rest); long != "" {
		p.rest = p.rest[len(long):]
		return 0
	}
	p.accept(`\`)
	// A character of several bytes counts for nothing, since a quantifier after it applies to all of them.
	ascii := p.rest != "" && p.rest[0] < 0x80
	if p.skipByte(); ascii {
		return 1
	}
	return 0
}

func (p *parser) skipByte() {
	if p.failed = p.failed || p.rest == ""; !p.failed {
		p.rest = p.rest[1:]
	}
}

func (p *parser) group(depth int) (length int) {
	first := len(p.groups)
	switch {
	case depth > maxNesting:
		p.failed = true
	case p.accept("?:"):
		length = p.alternatives(depth)
	case p.accept("?="), p.accept("?<="):
		p.alternatives(depth)
	case p.accept("?!"), p.accept("?<!"):
		p.alternatives(depth)
		p.optionalFrom(first)
	default:
		group := Group{Required: true}
		if p.accept("?<") {
			group.Name, p.rest, _ = strings.Cut(p.rest, ">")
		}
		p.failed = p.failed || strings.HasPrefix(p.rest, "?") || strings.Contains(group.Name, `\`)
		p.groups = append(p.groups, group)
		length = p.alternatives(depth)
		p.groups[first].MinLength = length
	}
	p.failed = p.failed || !p.accept(")")
	return length
}
