package spec

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// overloadsOf returns the signatures without a body that are declared with a function.
func overloadsOf(function *ast.Node) (signatures []*ast.Node) {
	function.Parent.ForEachChild(func(other *ast.Node) bool {
		if other.Kind == function.Kind && other.Body() == nil && declaredName(other) == declaredName(function) && ast.IsStatic(other) == ast.IsStatic(function) {
			signatures = append(signatures, other)
		}
		return false
	})
	return signatures
}

// forEachOverload shares out a comment's several signatures among a function's overloads. If TypeScript declares
// none, they stay together: see addOverloads.
func (d *directive) forEachOverload() (shares []*directive) {
	if d.overloads == nil {
		return []*directive{d}
	}
	if !ast.IsFunctionLike(d.target) {
		d.fault = &fault{message: fmt.Sprintf("`%s` has several signatures, but is not a function's declaration", d.name), help: "Declare it with `function`."}
		return nil
	}
	declared := overloadsOf(d.target)
	if len(declared) == 0 || len(declared) == 1 && declared[0] == d.target {
		return []*directive{d}
	}
	if len(declared) != len(d.overloads) {
		d.fault = &fault{
			message: fmt.Sprintf("the annotation has %s, but `%s` has %s", count(len(d.overloads), "signature"), d.name, count(len(declared), "overload")),
			help:    "Give one signature for each overload, in the same order.",
		}
		return nil
	}
	for i, target := range declared {
		share := *d
		share.target, share.form, share.overloads = target, d.overloads[i], nil
		shares = append(shares, &share)
	}
	return shares
}

// addOverloads gives a function with one TypeScript signature the several of a comment. A call must match one
// of them, by the number and the kinds of its arguments. The predicates of each hold where it matches.
func (r *Resolver) addOverloads(signature *Signature, declaration *ast.Node, d *directive) {
	var contracts []contract
	var matchesOne *Expr
	if !r.evaluate(declaration, func() Origin { return d.origin }, func(e *evaluation) {
		e.partly = true
		for _, f := range d.overloads {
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
		signature.add(c)
	}
	signature.require(matchesOne, "one of the signatures of "+d.name, d.origin)
}

func (e *evaluation) overload(f *form, signature *Signature, declaration *ast.Node, d *directive) contract {
	given := len(f.members)
	if given > len(signature.Params) || slices.ContainsFunc(f.members, func(m member) bool { return m.rest || m.optional }) {
		e.fail("Give each signature some of the declaration's parameters, none of them optional.", "`%s` does not fit the parameters of `%s`", f.source(), d.name)
		return contract{}
	}
	own := *f
	if len(own.typeParameters) != len(declaration.TypeParameters()) {
		own.typeParameters, own.bounds = nil, nil
	}
	s := commentScope(declaration, d)
	for _, name := range f.typeParameters {
		s = s.with(scope{name: name, argument: &argument{}})
	}
	c, s := e.contract(&own, &Signature{Params: signature.Params[:given]}, declaration, d.name, s)
	c.matches = binary("===", &Expr{Op: ArgumentCount}, &Expr{Op: Number, Number: float64(given)})
	for i, p := range signature.Params {
		argument := &Expr{Op: Parameter, Param: p}
		switch {
		case p.Rest || p.Optional && !isOptional(p.Declaration): // it has a value in any case
		case i >= given:
			c.matches = binary("&&", c.matches, binary("===", argument, &Expr{Op: Undefined}))
		default:
			c.matches = joined("&&", c.matches, hasTag(argument, e.tags(f.members[i].form, s)))
		}
	}
	if result := f.parts[0]; result != nil && result.name != "void" {
		if kind := hasTag(&Expr{Op: Self}, e.tags(result, s)); kind != nil {
			labelled := *c.result.refine(kind)
			labelled.Text, labelled.Origin, c.result = result.source(), d.origin, &labelled
		}
	}
	for i, t := range c.params {
		c.params[i] = where(c.matches, t)
	}
	c.result, c.requires = where(c.matches, c.result), where(c.matches, c.requires)
	return c
}

// where makes a type's own predicates depend on a condition. What it says of a value's parts holds in any case.
func where(condition *Expr, t *Type) *Type {
	if t == nil {
		return nil
	}
	c := *t
	c.Predicates, c.Parameter = nil, nil
	if t.Parameter != nil {
		c.Hidden = append(slices.Clip(t.Hidden), t.Parameter)
	}
	for _, p := range t.Predicates {
		c.Predicates = append(c.Predicates, binary("=>", condition, p))
	}
	return seal(c)
}

// hasTag returns the predicate that a value has one of some tags, or nil if they are all.
func hasTag(value *Expr, tags []string) (predicate *Expr) {
	if len(tags) == len(everyTag) {
		return nil
	}
	for _, tag := range tags {
		test := binary("===", &Expr{Op: TypeOf, Args: []*Expr{value}}, &Expr{Op: String, Text: tag})
		switch tag {
		case "null":
			test = binary("===", value, &Expr{Op: Null})
		case "object":
			test = binary("&&", test, binary("!==", value, &Expr{Op: Null}))
		}
		predicate = joined("||", predicate, test)
	}
	return predicate
}

// joined is binary for operands of which either may be missing.
func joined(operator string, left, right *Expr) *Expr {
	switch {
	case left == nil:
		return right
	case right == nil:
		return left
	}
	return binary(operator, left, right)
}

// shareImmutability makes a parameter of an implementation immutable if each overload passes it only what is.
func (r *Resolver) shareImmutability(signature *Signature, implementation *ast.Node) {
	if !r.Any() || implementation.Body() == nil || implementation.Symbol() == nil || len(implementation.Symbol().Declarations) < 2 || ast.IsAccessor(implementation) {
		return
	}
	for position, p := range signature.Params {
		var accesses []Access
		for _, overload := range overloadsOf(implementation) {
			params := r.Signature(overload).Params
			switch {
			case slices.ContainsFunc(params[:min(position+1, len(params))], func(q *Param) bool { return q.Rest }):
				accesses = append(accesses, Plain)
			case position < len(params) && slices.Contains(r.tagsOf(r.typeOf(params[position].Declaration)), "object"):
				accesses = append(accesses, params[position].Type.clone().Access)
			}
		}
		if len(accesses) > 0 && slices.Min(accesses) >= Immutable && slices.Max(accesses) != Unique && !p.Rest && p.Declaration.Initializer() == nil {
			p.Type = p.Type.withAccess(slices.Min(accesses))
		}
	}
}
