package constraints

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func regexpModels() map[string]model {
	return map[string]model{
		"test": func(c *libraryCall) *value { return c.boolean(c.scan()) },
		"exec": func(c *libraryCall) *value {
			return c.choose(c.scan(), c.match(c.node, c.this.pattern, c.argument(0), true), plain(c.enc.Singleton(scalar.Null)))
		},
		"match": func(c *libraryCall) *value {
			p := c.argument(0).pattern
			return c.search(p, c.this, p != nil && !strings.Contains(p.Flags, "g"))
		},
		"split": func(c *libraryCall) *value {
			// The groups of a pattern are among the pieces.
			p, pieces := c.argument(0).pattern, c.freshLength()
			if p == nil || !slices.ContainsFunc(p.Groups, func(g pattern.Group) bool { return !g.Required }) {
				return c.newArray(c.node, pieces, nil)
			}
			return c.newArray(c.node, pieces, func(location) *value { return plain(c.enc.Fresh("piece", scalar.String|scalar.Undefined)) }).
				with(func(e *extras) { e.isMatch = true })
		},
		"matchAll": func(c *libraryCall) *value {
			return c.iterator(func(site *ast.Node, _ *typing.Type) *value { return c.match(site, c.argument(0).pattern, c.this, true) })
		},
	}
}

// scanPosition is a regular expression's `lastIndex`, just after it was written or a search moved it. Summaries
// do not mention that property, so it is only known until the next call or change of the heap.
type scanPosition struct {
	regexp, index *value
	path          *path
}

// lastIndex returns what is known of that property, or nil.
func (x *executor) lastIndex(regexp *value, known *scanPosition) *value {
	if known == nil || known.regexp.Payload != regexp.Payload || x.st == nil || commonAncestor(known.path, x.st.path) != known.path {
		return nil
	}
	return known.index
}

func (x *executor) noteLastIndex(regexp, index *value) {
	if x.st != nil {
		x.scanned = &scanPosition{regexp, index, x.st.path}
	}
}

// scan is `test` or `exec`. It returns the formula that the pattern is found.
func (c *libraryCall) scan() *logic.Term {
	b, p, text := c.b, c.this.pattern, c.argument(0)
	found := c.matches(p, text)
	if text.Kinds != scalar.String {
		return found
	}
	length, after := c.length(text, nil), c.unknown(c.Types.GetNumberType())
	endsFrom := func(least *logic.Term) *logic.Term {
		return b.And(c.inRange(after, b.Add(length, b.Int(1))), b.Le(least, after.Payload))
	}
	// With `u`, a search that starts inside a surrogate pair may step back.
	advance := int64(-1)
	if p != nil && strings.ContainsAny(p.Flags, "gy") {
		c.assume(b.Implies(found, endsFrom(b.Int(int64(p.MinLength)))))
		if p.MinLength > 0 || !strings.Contains(p.Flags, "u") {
			advance = int64(min(p.MinLength, 1))
		}
	}
	if before := c.lastIndex(c.this, c.scannedBefore); before != nil {
		c.assume(b.Implies(b.And(found, c.inRange(before, b.Add(length, b.Int(1)))), endsFrom(b.Add(before.Payload, b.Int(advance)))))
	}
	c.noteLastIndex(c.this, after)
	return found
}

// matches returns the formula that a pattern is found in a text. One with `g` or `y` remembers where it was, and may answer differently each time.
func (x *executor) matches(p *pattern.Pattern, text *value) *logic.Term {
	found := x.b.BoolVar("matches")
	if p == nil || text.Kinds != scalar.String {
		return found
	}
	if !strings.ContainsAny(p.Flags, "gy") {
		found = x.predicate("matches", p.Text, text.Payload)
	}
	x.assume(x.b.Implies(found, x.b.Le(x.b.Int(int64(p.MinLength)), x.length(text, nil))))
	return found
}

func (c *libraryCall) search(p *pattern.Pattern, text *value, withGroups bool) *value {
	return c.choose(c.matches(p, text), c.match(c.node, p, text, withGroups), plain(c.enc.Singleton(scalar.Null)))
}

// match makes the array of a successful match. Without groups, it holds one or more whole matches.
func (x *executor) match(site *ast.Node, p *pattern.Pattern, text *value, withGroups bool) *value {
	b := x.b
	length := b.Add(x.freshLength(), b.Int(1))
	if p != nil && withGroups {
		length = b.Int(int64(len(p.Groups)))
	}
	var groups, start *value
	if withGroups {
		start = x.integer(x.freshLength())
		if text.Kinds == scalar.String {
			x.assume(b.Le(start.Payload, x.length(text, nil)))
		}
	}
	if p != nil && withGroups && slices.ContainsFunc(p.Groups, func(g pattern.Group) bool { return g.Name != "" }) {
		groups = x.namedGroups(site, p)
	}
	array := x.allocate(site, scalar.Object, typing.Array, func(at location) *value {
		switch {
		case at.region == effects.Length:
			return x.integer(length)
		case at.region == effects.Property && at.name == "groups":
			return groups
		case at.region == effects.Property && at.name == "index":
			return start
		case at.region != effects.Element || !withGroups && p != nil:
			return nil
		}
		if n, constant := at.key.Payload.Const(); constant && (n == 0 || p != nil && n > 0 && n < int64(len(p.Groups)) && p.Groups[n].Required) {
			return x.captured(p, int(n))
		}
		return plain(x.enc.Fresh("group", scalar.String|scalar.Undefined))
	})
	array = array.with(func(e *extras) { e.isMatch = withGroups || p == nil })
	return array
}

func (x *executor) captured(p *pattern.Pattern, group int) *value {
	text := plain(x.enc.Fresh("group", scalar.String))
	if p != nil {
		x.assume(x.b.Le(x.b.Int(int64(p.Groups[group].MinLength)), x.length(text, nil)))
	}
	return text
}

// namedGroups makes a match's `groups`. A group that may not take part counts as a key that may be missing.
func (x *executor) namedGroups(site *ast.Node, p *pattern.Pattern) *value {
	groups := x.allocate(site, scalar.Object, 0, func(at location) *value {
		n := slices.IndexFunc(p.Groups, func(g pattern.Group) bool { return g.Name == at.name && g.Required })
		switch {
		case at.key != nil || n < 0:
			return nil
		case at.region == effects.Own:
			return x.literal(true)
		}
		return x.captured(p, n)
	})
	x.escape(groups)
	return groups
}

// participates returns the formula that an element of a match was captured. It is true of any other list.
func (x *executor) participates(list, index *value, t *typing.Type) *logic.Term {
	if list.isSmallChoice() {
		return x.b.Ite(list.either.condition, x.participates(list.either.then, index, t), x.participates(list.either.otherwise, index, t))
	}
	switch {
	case list.isMatch:
		return x.b.Not(x.has(x.element(list, t, index), scalar.Undefined))
	case list.own == nil && !list.Kinds.Within(scalar.Nullish) && x.Types.IsMatch(t):
		return x.b.Or(x.b.Eq(index.Payload, x.b.Int(0)), x.predicate("captured", nil, list.Payload, index.Payload))
	}
	return x.b.True
}
