package models

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func regexpModels() map[string]model {
	return map[string]model{
		"test": func(c *libraryCall) *symbolic.Value { return c.Boolean(c.scan()) },
		"exec": func(c *libraryCall) *symbolic.Value {
			return c.Choose(c.scan(), c.match(c.Node, c.This.Pattern, c.argument(0), true), symbolic.Plain(c.Enc.Singleton(scalar.Null)))
		},
		"match": func(c *libraryCall) *symbolic.Value {
			p := c.argument(0).Pattern
			return c.search(p, c.This, p != nil && !strings.Contains(p.Flags, "g"))
		},
		"replace":   (*libraryCall).replace,
		"escaped":   func(c *libraryCall) *symbolic.Value { return c.EscapedText() },
		"raw":       (*libraryCall).raw,
		"join":      (*libraryCall).join,
		"newRegExp": (*libraryCall).newRegExp,
		"split":     (*libraryCall).split,
		"matchAll":  (*libraryCall).matchAll,
	}
}

func (c *libraryCall) matchAll() *symbolic.Value {
	p := c.argument(0).Pattern
	matches := c.iterator(func(site *ast.Node, _ *typing.Type) *symbolic.Value { return c.match(site, p, c.This, true) })
	if p != nil && !hasOptionalGroup(p) {
		matches.Cursor.Describe = func(match *symbolic.Value) *logic.Term { return c.hasGroups(match, p) }
	}
	return matches
}

// hasGroups returns the formula that a match from elsewhere has each group of a pattern.
func (x *Library) hasGroups(match *symbolic.Value, p *pattern.Pattern) *logic.Term {
	b := x.B
	if match.Shape != typing.Array {
		return b.True
	}
	facts := []*logic.Term{b.Eq(x.Length(match, match.Type), b.Int(int64(len(p.Groups))))}
	for n, group := range p.Groups {
		facts = append(facts, x.Predicate("captured", nil, match.Payload, b.Int(int64(n))))
		if group.Name != "" {
			groups, _ := x.ReadNamed(match, match.Type, "groups")
			name := x.Text(group.Name)
			facts = append(facts, x.Has(groups, scalar.Object), x.HasKey(groups, name), x.Predicate("tookPart", nil, groups.Payload, name.Payload))
		}
	}
	return b.And(facts...)
}

// scan is `test` or `exec`. It returns the formula that the pattern is found.
func (c *libraryCall) scan() *logic.Term {
	b, p, text := c.B, c.This.Pattern, c.argument(0)
	found := c.matches(p, text)
	if text.Kinds != scalar.String {
		return found
	}
	length, after := c.Length(text, nil), c.Unknown(c.Types.GetNumberType())
	endsFrom := func(least *logic.Term) *logic.Term {
		return b.And(c.InRange(after, b.Add(length, b.Int(1))), b.Le(least, after.Payload))
	}
	// With `u`, a search that starts inside a surrogate pair may step back.
	advance := int64(-1)
	if p != nil && strings.ContainsAny(p.Flags, "gy") {
		c.Assume(b.Implies(found, endsFrom(b.Int(int64(p.MinLength)))))
		if p.MinLength > 0 || !strings.Contains(p.Flags, "u") {
			advance = int64(min(p.MinLength, 1))
		}
	}
	if before := c.LastIndex(c.This, c.scannedBefore); before != nil {
		c.Assume(b.Implies(b.And(found, c.InRange(before, b.Add(length, b.Int(1)))), endsFrom(b.Add(before.Payload, b.Int(advance)))))
	}
	c.NoteLastIndex(c.This, after)
	return found
}

// matches returns the formula that a pattern is found in a text. One with `g` or `y` remembers where it was, and may answer differently each time.
func (x *Library) matches(p *pattern.Pattern, text *symbolic.Value) *logic.Term {
	found := x.B.BoolVar("matches")
	if p == nil || p.Text == "" || text.Kinds != scalar.String {
		return found
	}
	if p.AlwaysMatches() {
		return x.B.True
	}
	if !strings.ContainsAny(p.Flags, "gy") {
		return x.Matches(p, text)
	}
	x.Assume(x.B.Implies(found, x.B.Le(x.B.Int(int64(p.MinLength)), x.Length(text, nil))))
	return found
}

func (c *libraryCall) search(p *pattern.Pattern, text *symbolic.Value, withGroups bool) *symbolic.Value {
	return c.Choose(c.matches(p, text), c.match(c.Node, p, text, withGroups), symbolic.Plain(c.Enc.Singleton(scalar.Null)))
}

// match makes the array of a successful match. Without groups, it holds one or more whole matches.
func (x *Library) match(site *ast.Node, p *pattern.Pattern, text *symbolic.Value, withGroups bool) *symbolic.Value {
	b := x.B
	length := b.Add(x.FreshLength(), b.Int(1))
	if p != nil && withGroups {
		length = b.Int(int64(len(p.Groups)))
	}
	var groups, start *symbolic.Value
	if withGroups {
		start = x.Integer(x.FreshLength())
		if text.Kinds == scalar.String {
			x.Assume(b.Le(start.Payload, x.Length(text, nil)))
		}
	}
	if p != nil && withGroups && slices.ContainsFunc(p.Groups, func(g pattern.Group) bool { return g.Name != "" }) {
		groups = x.namedGroups(site, p)
	}
	array := x.Allocate(site, scalar.Object, typing.Array, func(at symbolic.Location) *symbolic.Value {
		switch {
		case at.Region == effects.Length:
			return x.Integer(length)
		case at.Region == effects.Property && at.Name == "groups":
			return groups
		case at.Region == effects.Property && at.Name == "index":
			return start
		case at.Region != effects.Element:
			return nil
		case !withGroups && p != nil:
			whole := symbolic.Plain(x.Enc.Of(scalar.String, x.Apply(symbolic.FunctionKey{Name: "match", About: length}, logic.Int, at.Key.Payload)))
			x.Assume(b.Le(b.Int(int64(p.MinLength)), x.Length(whole, nil)))
			return whole
		}
		if n, constant := at.Key.Payload.Const(); constant && (n == 0 || p != nil && n > 0 && n < int64(len(p.Groups)) && p.Groups[n].Required) {
			return x.captured(p, int(n))
		}
		return symbolic.Plain(x.Enc.Fresh("group", scalar.String))
	})
	if p == nil || withGroups && hasOptionalGroup(p) {
		x.mayLackGroups(array, func(index *logic.Term) *logic.Term {
			optional := []*logic.Term{b.And(b.Bool(p == nil), b.Lt(b.Int(0), index))}
			for n := 1; p != nil && n < len(p.Groups); n++ {
				optional = append(optional, b.And(b.Bool(!p.Groups[n].Required), b.Eq(index, b.Int(int64(n)))))
			}
			return b.Or(optional...)
		})
	}
	return array
}

func (x *Library) captured(p *pattern.Pattern, group int) *symbolic.Value {
	text := symbolic.Plain(x.Enc.Fresh("group", scalar.String))
	if p != nil {
		x.Assume(x.B.Le(x.B.Int(int64(p.Groups[group].MinLength)), x.Length(text, nil)))
	}
	return text
}

// namedGroups makes a match's `groups`. A group that may not take part counts as a key that may be missing.
func (x *Library) namedGroups(site *ast.Node, p *pattern.Pattern) *symbolic.Value {
	groups := x.Allocate(site, scalar.Object, 0, func(at symbolic.Location) *symbolic.Value {
		n := slices.IndexFunc(p.Groups, func(g pattern.Group) bool { return g.Name == at.Name && g.Required })
		switch {
		case at.Key != nil || n < 0:
			return nil
		case at.Region == effects.Own:
			return x.Literal(true)
		}
		return x.captured(p, n)
	})
	x.Escape(groups)
	return groups.With(func(e *symbolic.Extras) { e.Pattern = p })
}

func hasOptionalGroup(p *pattern.Pattern) bool {
	return slices.ContainsFunc(p.Groups, func(g pattern.Group) bool { return !g.Required })
}

// mayLackGroups records that a new array's elements may be undefined at the indices of optional groups.
func (x *Library) mayLackGroups(array *symbolic.Value, optional func(index *logic.Term) *logic.Term) {
	array.Own.Captures = true
	array.Own.Absent = func(index *logic.Term) *logic.Term {
		return x.B.And(optional(index), x.B.Not(x.Predicate("captured", nil, array.Payload, index)))
	}
}

// split puts the groups of a pattern among the pieces, though never first.
func (c *libraryCall) split() *symbolic.Value {
	separator, pieces := c.argument(0), c.NewArray(c.Node, c.FreshLength(), nil)
	if p := separator.Pattern; p != nil && hasOptionalGroup(p) || p == nil && separator.Kinds.Meets(scalar.Object) {
		c.mayLackGroups(pieces, func(index *logic.Term) *logic.Term {
			return c.B.And(c.Has(separator, scalar.Object), c.B.Lt(c.B.Int(0), index))
		})
	}
	limit, isConstant := c.argument(1).Payload.Const()
	if hasRoom := isConstant && c.argument(1).Kinds == scalar.Int && 0 < limit && limit <= scalar.MaxLength; c.This.Kinds != scalar.String || c.argument(1).Kinds != scalar.Undefined && !hasRoom {
		return pieces
	}
	switch text, constant := c.Enc.Text(separator.Value); {
	case separator.Pattern != nil && separator.Pattern.MinLength > 0:
		// Only a pattern that matches the empty text splits it into nothing.
		c.Assume(c.B.Lt(c.B.Int(0), c.Length(pieces, nil)))
	case constant && text == "":
		c.LearnEach(pieces, func(_, piece *symbolic.Value) *logic.Term { return c.B.Eq(c.Enc.StringLength(piece.Value), c.B.Int(1)) })
	}
	return pieces
}
