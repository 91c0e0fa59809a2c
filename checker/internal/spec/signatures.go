package spec

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Signature returns the contract of a function-like declaration or type. It is never nil, and
// holds only what the declaration itself says: see Overridden.
func (r *Resolver) Signature(declaration *ast.Node) *Signature {
	if known := r.signatures[declaration]; known != nil {
		return known
	}
	if declaration == nil || !ast.IsFunctionLike(declaration) {
		return &Signature{}
	}
	f := r.formOf(declaration)
	signature := newSignature(f)
	r.signatures[declaration] = signature
	s := (&evaluation{Resolver: r}).bindParameters(f, signature, &scope{at: declaration})
	for _, p := range signature.Params {
		p.Type = r.written(declaration, p.Declaration.Type(), s).withComment(r.commented(declaration, p.Declaration, s))
	}
	signature.Result = r.written(declaration, declaration.Type(), s)
	if f.this != nil {
		signature.Requires = ofReceiver(r.written(declaration, f.this.node, s))
	}
	for _, d := range r.about(declaration) {
		switch d.kind {
		case trustedDirective:
			signature.Trusted = true
		case receiverDirective:
			signature.Receiver = d.receiver
		case requiresDirective:
			r.addRequirement(signature, declaration, d)
		case signatureDirective:
			r.addComment(signature, declaration, d)
		}
	}
	r.shareImmutability(signature, declaration)
	for _, p := range signature.Params {
		if isOptional(p.Declaration) {
			p.Type = p.Type.orNullish()
		}
	}
	return signature
}

// addComment merges `name :: type` into the signature that TypeScript gives a function.
func (r *Resolver) addComment(signature *Signature, declaration *ast.Node, d *directive) {
	f := d.form
	switch {
	case d.overloads != nil:
		r.addOverloads(signature, declaration, d)
		return
	case f.kind == functionForm:
	case declaration.Kind == ast.KindGetAccessor:
		f = &form{kind: functionForm, parts: []*form{f}}
	case declaration.Kind == ast.KindSetAccessor:
		f = &form{kind: functionForm, members: []member{{form: f}}, parts: []*form{nil}}
	}
	var c contract
	if r.evaluate(declaration, func() Origin { return d.origin }, func(e *evaluation) {
		s := commentScope(declaration, d)
		if f.kind == referenceForm && e.typ(f, s) != nil {
			if unfolded, inner := e.unfold(f, s, nil); unfolded != nil && unfolded.kind == functionForm {
				f, s = unfolded, inner
			}
		}
		c, _ = e.contract(f, signature, declaration, d.name, s)
	}) {
		signature.add(c)
	}
}

// commentScope is that of a comment on a function. Its own locals are out of scope, as they are for its callers.
func commentScope(function *ast.Node, d *directive) *scope {
	s := &scope{at: function.Parent, comment: d.origin}
	if ast.IsStatic(function) {
		s.at = function.Parent.Parent
	}
	return s
}

// contract is what one function type in a comment says of a declaration.
type contract struct {
	params           []*Type
	result, requires *Type
	// matches, for one of several, is the condition that a call is of this one.
	matches *Expr
}

// contract evaluates a comment's function type, and returns the scope of its parameters too.
func (e *evaluation) contract(f *form, signature *Signature, declaration *ast.Node, name string, s *scope) (c contract, inner *scope) {
	if s = e.alignedWith(f, signature, declaration, name, s); e.fault != nil {
		return c, s
	}
	e.moment = true
	for i, m := range f.members {
		p := signature.Params[i]
		c.params = append(c.params, e.typ(m.form, s))
		e.fit(m.form, s, e.typeOf(p.Declaration), "the parameter `"+cmp.Or(m.name, p.Name)+"`")
	}
	c.result, c.requires = e.typ(f.parts[0], s), ofReceiver(e.typ(f.this, s))
	e.fitResult(f.parts[0], s, declaration)
	return c, s
}

func (s *Signature) add(c contract) {
	for i, t := range c.params {
		s.Params[i].Type = s.Params[i].Type.withComment(t)
	}
	s.Result, s.Requires = s.Result.withComment(c.result), merge(s.Requires, c.requires)
}

func (s *Signature) require(predicate *Expr, text string, origin Origin) {
	if s.Requires != nil {
		text = s.Requires.Text + " && " + text
	}
	s.Requires = merge(s.Requires, seal(Type{Predicates: conjuncts(predicate), Text: text, Origin: origin}))
}

// ofReceiver returns the precondition that the type of a `this` parameter makes.
func ofReceiver(t *Type) *Type {
	if t == nil {
		return nil
	}
	return seal(Type{Predicates: t.Predicates, Text: t.Text, Origin: t.Origin}).Rewrite(func(e *Expr) *Expr {
		if e.Op == Self {
			return &Expr{Op: This}
		}
		return e
	})
}

// addRequirement adds a `requires` comment to a signature.
func (r *Resolver) addRequirement(signature *Signature, declaration *ast.Node, d *directive) {
	var predicate *Expr
	if r.evaluate(declaration, func() Origin { return d.origin }, func(e *evaluation) {
		if declaration.Body() != nil && len(overloadsOf(declaration)) > 0 {
			e.fail("Put it before each overload that needs it.", "callers do not see a `requires` on the implementation of overloads")
		}
		e.moment = true
		predicate = e.value(d.value, e.bindParameters(r.formOf(declaration), signature, commentScope(declaration, d))).expr
	}) {
		signature.require(predicate, d.value.String(), d.origin)
	}
}

// alignedWith checks that a comment's function type lines up with a declaration, and binds its names.
func (e *evaluation) alignedWith(f *form, signature *Signature, declaration *ast.Node, name string, s *scope) *scope {
	const help = "Give the annotation the same parameters as the declaration, in the same order."
	typeParameters := declaration.TypeParameters()
	switch {
	case f.kind != functionForm:
		e.fail("Write `"+name+" :: (parameters) => result`.", "`%s` is a function, but its annotation is not a function type", name)
	case len(f.members) != len(signature.Params):
		e.fail(help, "the annotation has %s, but `%s` has %d", count(len(f.members), "parameter"), name, len(signature.Params))
	case len(f.typeParameters) > 0 && len(f.typeParameters) != len(typeParameters):
		e.fail(help, "the annotation has %s, but `%s` has %d", count(len(f.typeParameters), "type parameter"), name, len(typeParameters))
	}
	if e.fault != nil {
		return s
	}
	for i, m := range f.members {
		p := signature.Params[i]
		if m.name != p.Name && m.name != "" && slices.ContainsFunc(signature.Params, func(other *Param) bool { return other.Name == m.name }) {
			e.fail(help, "the annotation has `%s` where the declaration has `%s`", m.name, p.Name)
		}
		if m.rest != p.Rest {
			e.fail(help, "`%s` is a rest parameter in only one of the annotation and the declaration", m.name)
		}
	}
	for i, node := range typeParameters {
		binding := scope{name: node.Name().Text(), typeParameter: node}
		if len(f.typeParameters) > 0 {
			binding.name = f.typeParameters[i]
		}
		if i < len(f.bounds) && f.bounds[i] != nil {
			binding.bound = e.typ(f.bounds[i], s.with(binding))
		}
		s = s.with(binding)
	}
	// A parameter that the comment leaves unnamed goes by the declaration's name.
	named := *f
	named.members = slices.Clone(f.members)
	for i, p := range signature.Params {
		named.members[i].name = cmp.Or(named.members[i].name, p.Name)
	}
	return e.bindParameters(&named, signature, s)
}

func (e *evaluation) fitResult(f *form, s *scope, declaration *ast.Node) {
	if f == nil || declaration.Kind == ast.KindConstructor && f.kind == keywordForm && f.name == "void" {
		return
	}
	e.fit(f, s, e.types.GetReturnTypeOfSignature(e.types.GetSignatureFromDeclaration(declaration)), "the result")
}
