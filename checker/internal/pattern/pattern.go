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
	emptyAt   ends
}

// ends is a set of the ends of a text.
type ends uint8

const (
	atStart ends = 1 << iota
	atEnd
)

// extent is what a part of a pattern matches: at least some length, and nothing at these ends of any text.
type extent struct {
	length  int
	emptyAt ends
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
	whole := p.alternatives(0)
	if p.failed || p.rest != "" {
		return nil
	}
	if p.hasLongEscape {
		whole.emptyAt = 0
	}
	p.groups[0].MinLength = whole.length
	return &Pattern{Text: literal, Flags: literal[end+1:], Source: literal[1:end], Groups: p.groups, MinLength: whole.length, emptyAt: whole.emptyAt}
}

// AlwaysMatches reports whether the pattern is found in every text, if only as an empty match at one end.
func (p *Pattern) AlwaysMatches() bool { return p.emptyAt != 0 && !strings.ContainsAny(p.Flags, "gy") }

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
	// hasLongEscape says that some quantifier may apply to less than it seems to.
	hasLongEscape bool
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

func (p *parser) alternatives(depth int) extent {
	first, either := len(p.groups), p.sequence(depth)
	for p.accept("|") {
		next := p.sequence(depth)
		either = extent{min(either.length, next.length), either.emptyAt | next.emptyAt}
		p.optionalFrom(first)
	}
	return either
}

var repetition = regexp.MustCompile(`^(?:[*+?]|\{(\d+)(?:,\d*)?\})\??`)

func (p *parser) sequence(depth int) extent {
	all := extent{emptyAt: atStart | atEnd}
	for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' && !p.failed {
		first := len(p.groups)
		atom := p.atom(depth)
		if match := repetition.FindStringSubmatch(p.rest); match != nil {
			p.rest = p.rest[len(match[0]):]
			times, _ := strconv.Atoi(match[1])
			if match[0][0] == '+' {
				times = 1
			}
			if atom.length *= min(times, maxLength); times == 0 {
				atom.emptyAt = atStart | atEnd
				p.optionalFrom(first)
			}
		}
		all = extent{min(all.length+atom.length, maxLength), all.emptyAt & atom.emptyAt}
	}
	return all
}

// escape matches the escapes that are longer than two bytes. How much of the text one matches depends on the flags, so it counts for nothing.
var escape = regexp.MustCompile(`^\\(?:[pPu]\{[\w=]*\}|k<[^>()|]*>|u[[:xdigit:]]{4}|x[[:xdigit:]]{2}|c[A-Za-z]|\d+|[bB])`)

func (p *parser) atom(depth int) extent {
	switch {
	case p.accept("("):
		return p.group(depth + 1)
	case p.accept("["):
		for !p.accept("]") && !p.failed {
			p.accept(`\`)
			p.skipByte()
		}
		return extent{length: 1}
	case p.accept("^"):
		return extent{emptyAt: atStart}
	case p.accept("$"):
		return extent{emptyAt: atEnd}
	}
	if long := escape.FindString(p.rest); long != "" {
		p.rest, p.hasLongEscape = p.rest[len(long):], true
		return extent{}
	}
	p.accept(`\`)
	// A character of several bytes counts for nothing, since a quantifier after it applies to all of them.
	ascii := p.rest != "" && p.rest[0] < 0x80
	if p.skipByte(); ascii {
		return extent{length: 1}
	}
	return extent{}
}

func (p *parser) skipByte() {
	if p.failed = p.failed || p.rest == ""; !p.failed {
		p.rest = p.rest[1:]
	}
}

func (p *parser) group(depth int) (inner extent) {
	first := len(p.groups)
	switch {
	case depth > maxNesting:
		p.failed = true
	case p.accept("?:"):
		inner = p.alternatives(depth)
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
		inner = p.alternatives(depth)
		p.groups[first].MinLength = inner.length
	}
	p.failed = p.failed || !p.accept(")")
	return inner
}
