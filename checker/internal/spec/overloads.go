package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
)

// addOverloads gives a function with one TypeScript signature the several of a comment. A call must match one
// of them, by the number and the kinds of its arguments. The predicates of each hold where it matches.
func (r *Resolver) addOverloads(signature *rtype.Signature, declaration *ast.Node, d *directives.Directive) {
	var contracts []contract
	var matchesOne *rtype.Expr
	if !r.evaluate(declaration, func() rtype.Origin { return d.Origin }, func(e *evaluation) {
		e.partly = true
		for _, f := range d.Overloads {
			c := e.overload(f, signature, declaration, d)
			if e.fault != nil {
				return
			}
			contracts, matchesOne = append(contracts, c), joined("||", matchesOne, c.matches)
		}
	}) {
		return
	}
	for _, c := range contracts {
		c.addTo(signature)
	}
	addPrecondition(signature, matchesOne, "one of the signatures of "+d.Name, d.Origin)
}

func (e *evaluation) overload(f *syntax.Form, signature *rtype.Signature, declaration *ast.Node, d *directives.Directive) contract {
	given := len(f.Members)
	if given > len(signature.Params) || slices.ContainsFunc(f.Members, func(m syntax.Member) bool { return m.Rest || m.Optional }) {
		e.fail("Give each signature some of the declaration's parameters, none of them optional.", "`%s` does not fit the parameters of `%s`", typenodes.Source(f), d.Name)
		return contract{}
	}
	own := *f
	if len(own.TypeParameters) != len(declaration.TypeParameters()) {
		own.TypeParameters, own.Bounds = nil, nil
	}
	s := commentScope(declaration, d)
	for _, name := range f.TypeParameters {
		s = s.with(scope{name: name, argument: &argument{}})
	}
	c, s := e.contract(&own, &rtype.Signature{Params: signature.Params[:given]}, declaration, d.Name, s)
	c.matches = rtype.BinaryOf("===", &rtype.Expr{Op: rtype.ArgumentCount}, &rtype.Expr{Op: rtype.Number, Number: float64(given)})
	for i, p := range signature.Params {
		argument := &rtype.Expr{Op: rtype.Parameter, Param: p}
		switch {
		case p.Rest || p.Optional && !ast.HasQuestionToken(p.Declaration): // it has a value in any case
		case i >= given:
			c.matches = rtype.BinaryOf("&&", c.matches, rtype.BinaryOf("===", argument, &rtype.Expr{Op: rtype.Undefined}))
		default:
			c.matches = joined("&&", c.matches, hasTag(argument, e.tags(f.Members[i].Form, s)))
		}
	}
	if result := f.Parts[0]; result != nil && result.Name != "void" {
		if kind := hasTag(&rtype.Expr{Op: rtype.Self}, e.tags(result, s)); kind != nil {
			labelled := *c.result.Refine(kind)
			labelled.Text, labelled.Origin, c.result = typenodes.Source(result), d.Origin, &labelled
		}
	}
	for i, t := range c.params {
		c.params[i] = where(c.matches, t)
	}
	c.result, c.requires = where(c.matches, c.result), where(c.matches, c.requires)
	return c
}

// where makes a type's own predicates depend on a condition. What it says of a value's parts holds in any case.
func where(condition *rtype.Expr, t *rtype.Type) *rtype.Type {
	if t == nil {
		return nil
	}
	c := *t
	c.Predicates, c.Parameter = nil, nil
	if t.Parameter != nil {
		c.Hidden = append(slices.Clip(t.Hidden), t.Parameter)
	}
	for _, p := range t.Predicates {
		c.Predicates = append(c.Predicates, rtype.BinaryOf("=>", condition, p))
	}
	return rtype.Seal(c)
}

// hasTag returns the predicate that a value has one of some tags, or nil if they are all.
func hasTag(value *rtype.Expr, tags []string) (predicate *rtype.Expr) {
	if len(tags) == len(symbols.EveryTag) {
		return nil
	}
	for _, tag := range tags {
		test := rtype.BinaryOf("===", &rtype.Expr{Op: rtype.TypeOf, Args: []*rtype.Expr{value}}, &rtype.Expr{Op: rtype.String, Text: tag})
		switch tag {
		case "null":
			test = rtype.BinaryOf("===", value, &rtype.Expr{Op: rtype.Null})
		case "object":
			test = rtype.BinaryOf("&&", test, rtype.BinaryOf("!==", value, &rtype.Expr{Op: rtype.Null}))
		}
		predicate = joined("||", predicate, test)
	}
	return predicate
}

// joined is BinaryOf for operands of which either may be missing.
func joined(operator string, left, right *rtype.Expr) *rtype.Expr {
	switch {
	case left == nil:
		return right
	case right == nil:
		return left
	}
	return rtype.BinaryOf(operator, left, right)
}

// shareImmutability makes a parameter of an implementation immutable if each overload passes it only what is.
func (r *Resolver) shareImmutability(signature *rtype.Signature, implementation *ast.Node) {
	if !r.Any() || implementation.Body() == nil || implementation.Symbol() == nil || len(implementation.Symbol().Declarations) < 2 || ast.IsAccessor(implementation) {
		return
	}
	for position, p := range signature.Params {
		var accesses []rtype.Access
		for _, overload := range symbols.OverloadsOf(implementation) {
			params := r.Signature(overload).Params
			switch {
			case slices.ContainsFunc(params[:min(position+1, len(params))], func(q *rtype.Param) bool { return q.Rest }):
				accesses = append(accesses, rtype.Plain)
			case position < len(params) && slices.Contains(r.TagsOf(r.typeOf(params[position].Declaration)), "object"):
				accesses = append(accesses, params[position].Type.Clone().Access)
			}
		}
		if len(accesses) > 0 && slices.Min(accesses) >= rtype.Immutable && slices.Max(accesses) != rtype.Unique && !p.Rest && p.Declaration.Initializer() == nil {
			p.Type = p.Type.WithAccess(slices.Min(accesses))
		}
	}
}
