package library

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// author is who wrote a file, which decides what it may say.
type author uint8

const (
	ofPackage author = iota
	ofProject
	ofRsc
	ofLanguage
)

// Error is the first fault in a file of contracts.
type Error struct {
	// Line counts from 1.
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %s", e.Line, e.Message) }

// ParseProject reads a file that rsc.yaml names.
func ParseProject(text string) (*Table, *Error) { return parse(text, ofProject) }

// ParsePackage reads a file that a package.json names.
func ParsePackage(text string) (*Table, *Error) { return parse(text, ofPackage) }

type parser struct {
	*Table
	author          author
	number          int
	sources, owners []string
	// entry holds the members of the latest entry, for one of their owners.
	entry []*Contract
}

func parse(text string, by author) (*Table, *Error) {
	p := &parser{author: by, sources: []string{""}}
	p.Table = &Table{contracts: map[string][]*Contract{}, byName: map[member]*Contract{}, since: map[string]int{}}
	for line := range strings.Lines(text) {
		p.number++
		if err := p.line(strings.TrimRight(line, " \t\r\n")); err != nil {
			return nil, &Error{p.number, err.Error()}
		}
	}
	return p.Table, nil
}

func (p *parser) line(line string) error {
	switch trimmed := strings.TrimSpace(line); {
	case trimmed == "" || trimmed[0] == '#':
		return nil
	case trimmed != line:
		return p.clause(trimmed)
	case line[0] == '[':
		return p.section(line)
	case strings.HasPrefix(line, "from "):
		return p.from(strings.Fields(line)[1:])
	}
	return p.members(line)
}

var sourceSyntax = regexp.MustCompile(`^((?:@[\w.~-]+/)?[\w.~-]+)(?:@(\d{1,9}))?$`)

func (p *parser) from(words []string) error {
	if p.author == ofPackage {
		return errors.New("a package's contracts are about its own declarations, so they have no `from` line")
	}
	p.sources, p.owners, p.entry = nil, nil, nil
	for _, word := range words {
		match := sourceSyntax.FindStringSubmatch(word)
		if match == nil || strings.HasPrefix(word, "@types/") {
			return fmt.Errorf("%q is not a package's name; write it as in `from lodash`, with no quotes, path or @types/", word)
		}
		since, _ := strconv.Atoi(match[2])
		if earlier, named := p.since[match[1]]; named && earlier != since {
			return fmt.Errorf("this file names %s with another version already", match[1])
		}
		p.sources, p.since[match[1]] = append(p.sources, match[1]), since
	}
	return nil
}

func (p *parser) section(line string) error {
	inner, closed := strings.CutSuffix(line[1:], "]")
	if p.owners, p.entry = strings.Fields(inner), nil; !closed || len(p.owners) == 0 || strings.ContainsAny(inner, `[],"'<`) {
		return errors.New("expected the names of interfaces, classes or namespaces between brackets, as in `[Editor Cursor]`")
	}
	return nil
}

func (p *parser) members(line string) error {
	if p.owners == nil {
		return errors.New("a member needs a line above it that names its owner, such as `[Editor]`, or `[exports]` for a module's functions")
	}
	clauses := &Clauses{}
	for p.entry = nil; line != ""; {
		c, rest, err := parseMember(line)
		if err != nil {
			return err
		}
		if c.IsProperty && slices.Contains(keywords, c.Name) && len(p.entry) == 0 && p.author < ofRsc && (rest != "" || slices.Contains(flags, c.Name)) {
			return fmt.Errorf("indent this `%s` clause below its member", c.Name)
		}
		c.Clauses, c.Line, p.entry, line = clauses, p.number, append(p.entry, &c), rest
		if c.IsProperty != p.entry[0].IsProperty {
			return errors.New("this line has both properties and methods; list them apart, and write a method as `name()`")
		}
		for _, source := range p.sources {
			for _, owner := range p.owners {
				key, owned := member{source, owner, c.Name}, c
				if p.byName[key] != nil && p.author != ofLanguage {
					return fmt.Errorf("%s of %s has an entry already", c.Name, owner)
				}
				owned.Owner, p.byName[key], p.contracts[source] = owner, &owned, append(p.contracts[source], &owned)
			}
		}
	}
	return nil
}

// parseMember reads `name(a, ...b)`, `name` or `*` from the start of a line.
func parseMember(line string) (c Contract, rest string, err error) {
	end := strings.IndexAny(line+" ", "( \t")
	if c.Name, rest = line[:end], line[end:]; c.Name != Wildcard && c.Name != Iterator && !isName(c.Name) {
		return c, "", fmt.Errorf("expected a member such as `name(a, b)`, but found %q", line)
	}
	if !strings.HasPrefix(rest, "(") {
		c.IsProperty = c.Name != Wildcard
		return c, strings.TrimSpace(rest), nil
	}
	list, rest, closed := strings.Cut(rest[1:], ")")
	if !closed {
		return c, "", fmt.Errorf("the parameters of %s have no closing parenthesis", c.Name)
	}
	for parameter := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		name, isRest := strings.CutPrefix(strings.TrimSpace(parameter), "...")
		switch {
		case !isName(name):
			return c, "", fmt.Errorf("%q is not a parameter's name; write names alone, with no types, as in `%s(a, ...rest)`", strings.TrimSpace(parameter), c.Name)
		case name == "v" || name == "this" || name == platform || slices.Contains(c.Params, name):
			return c, "", fmt.Errorf("the name %s is taken; give the parameter another", name)
		case c.Rest:
			return c, "", fmt.Errorf("the rest parameter of %s must be its last", c.Name)
		}
		c.Params, c.Rest = append(c.Params, name), isRest
	}
	return c, strings.TrimSpace(rest), nil
}

func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r < 0x80 && r != '_' && r != '$' && (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z')
	})
}
