package rtype

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Instantiate returns t with each type parameter replaced by what argument returns for it, unless that is nil.
func (t *Type) Instantiate(argument func(parameter *ast.Node) *Type) *Type {
	if t == nil {
		return nil
	}
	c := *t
	c.Hidden = nil
	for _, hidden := range t.Hidden {
		if given := argument(hidden); given == nil {
			c.Hidden = append(c.Hidden, hidden)
		} else {
			c.Hidden, c.Lost = given.TypeParameters(c.Hidden), c.Lost || given.Loose
		}
	}
	if t.Parameter != nil {
		given := argument(t.Parameter)
		if given == nil {
			return Seal(c)
		}
		c.Parameter = nil
		return Merge(given, Seal(c))
	}
	each := func(types []*Type) []*Type {
		types = slices.Clone(types)
		for i, part := range types {
			types[i] = part.Instantiate(argument)
		}
		return types
	}
	c.Element, c.Tuple, c.Arguments, c.Alternatives = t.Element.Instantiate(argument), each(t.Tuple), each(t.Arguments), nil
	for _, alternative := range t.Alternatives {
		part, tags := alternative.Type.Instantiate(argument), []string{alternative.Tag}
		if alternative.Tag == "" && part != nil && part.Tags != nil {
			tags = part.Tags
		}
		c.Alternatives, c.Nullish = append(c.Alternatives, AlternativesOf(part, tags, alternative.Shape)...), c.Nullish || part != nil && part.Nullish
	}
	c.Fields = maps.Clone(t.Fields)
	for name, part := range t.Fields {
		c.Fields[name] = part.Instantiate(argument)
		c.Loose = c.Loose || c.Fields[name].IsLoose() && !part.IsLoose()
	}
	if t.Function != nil {
		c.Function = renaming{}.signature(t.Function, nil)
		for _, p := range c.Function.Params {
			p.Type = p.Type.Instantiate(argument)
		}
		c.Function.Result = c.Function.Result.Instantiate(argument)
	}
	return Seal(c)
}

// Inside returns what a type says of an object's elements or type arguments, for a value that may be null too.
func (t *Type) Inside() *Type {
	return Seal(Type{Named: t.Named, Arguments: t.Arguments, Element: t.Element, Nullish: true, Text: t.Text, Origin: t.Origin})
}

// HasParameter reports whether a type parameter occurs in the type.
func (t *Type) HasParameter(parameter *ast.Node) bool {
	return slices.Contains(t.TypeParameters(nil), parameter)
}

// MentionsLocals reports whether a type speaks of a function's variables, and so means something else in each of its calls.
func (t *Type) MentionsLocals() bool {
	return t.Mentions(func(e *Expr) bool {
		return e.Op == Variable && ast.FindAncestor(e.Declaration, ast.IsFunctionLike) != nil
	})
}
