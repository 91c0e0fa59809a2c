package spec

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// Signature returns the contract of a function-like declaration or type. It is never nil, and
// holds only what the declaration itself says: see Overridden.
func (r *Resolver) Signature(declaration *ast.Node) *rtype.Signature {
	if known := r.signatures[declaration]; known != nil {
		return known
	}
	if declaration == nil || !ast.IsFunctionLike(declaration) {
		return &rtype.Signature{}
	}
	f := r.forms.Form(declaration)
	signature := newSignature(f)
	r.signatures[declaration] = signature
	s := (&evaluation{Resolver: r}).bindParameters(f, signature, &scope{at: declaration})
	for _, p := range signature.Params {
		p.Type = r.written(declaration, p.Declaration.Type(), s).WithComment(r.commented(declaration, p.Declaration, s))
		p.Type = rtype.Merge(p.Type, r.promised(p.Declaration))
	}
	signature.Result = r.written(declaration, declaration.Type(), s)
	if f.This != nil {
		signature.Requires = ofReceiver(r.written(declaration, f.This.Node, s))
	}
	for _, d := range r.about(declaration) {
		switch d.Kind {
		case syntax.TrustedDirective:
			signature.Trusted = true
		case syntax.ReceiverDirective:
			signature.Receiver = d.Receiver
		case syntax.RequiresDirective:
			r.addRequirement(signature, declaration, d)
		case syntax.SignatureDirective:
			r.addComment(signature, declaration, d)
		}
	}
	if signature.Result == nil {
		signature.Result = r.unwrittenResult(declaration)
	}
	r.shareImmutability(signature, declaration)
	for _, p := range signature.Params {
		if ast.HasQuestionToken(p.Declaration) {
			p.Type = p.Type.OrNullish()
		}
	}
	return signature
}

// addComment merges `name :: type` into the signature that TypeScript gives a function.
func (r *Resolver) addComment(signature *rtype.Signature, declaration *ast.Node, d *directives.Directive) {
	f := d.Form
	switch {
	case d.Overloads != nil:
		r.addOverloads(signature, declaration, d)
		return
	case f.Kind == syntax.FunctionForm:
	case declaration.Kind == ast.KindGetAccessor:
		f = &syntax.Form{Kind: syntax.FunctionForm, Parts: []*syntax.Form{f}}
	case declaration.Kind == ast.KindSetAccessor:
		f = &syntax.Form{Kind: syntax.FunctionForm, Members: []syntax.Member{{Form: f}}, Parts: []*syntax.Form{nil}}
	}
	var c contract
	if r.evaluate(declaration, func() rtype.Origin { return d.Origin }, func(e *evaluation) {
		s := commentScope(declaration, d)
		if f.Kind == syntax.ReferenceForm && e.typ(f, s) != nil {
			if unfolded, inner := e.unfold(f, s, nil); unfolded != nil && unfolded.Kind == syntax.FunctionForm {
				f, s = unfolded, inner
			}
		}
		c, _ = e.contract(f, signature, declaration, d.Name, s)
	}) {
		c.addTo(signature)
	}
}

// commentScope is that of a comment on a function. Its own locals are out of scope, as they are for its callers.
func commentScope(function *ast.Node, d *directives.Directive) *scope {
	s := &scope{at: function.Parent, comment: d.Origin}
	if ast.IsStatic(function) {
		s.at = function.Parent.Parent
	}
	return s
}

// contract is what one function type in a comment says of a declaration.
type contract struct {
	params           []*rtype.Type
	result, requires *rtype.Type
	// matches, for one of several, is the condition that a call is of this one.
	matches *rtype.Expr
}

// contract evaluates a comment's function type, and returns the scope of its parameters too.
func (e *evaluation) contract(f *syntax.Form, signature *rtype.Signature, declaration *ast.Node, name string, s *scope) (c contract, inner *scope) {
	if s = e.alignedWith(f, signature, declaration, name, s); e.fault != nil {
		return c, s
	}
	e.moment = true
	for i, m := range f.Members {
		p := signature.Params[i]
		c.params = append(c.params, e.typ(m.Form, s))
		e.fit(m.Form, s, e.typeOf(p.Declaration), "the parameter `"+cmp.Or(m.Name, p.Name)+"`")
	}
	c.result, c.requires = e.typ(f.Parts[0], s), ofReceiver(e.typ(f.This, s))
	e.fitResult(f.Parts[0], s, declaration)
	return c, s
}

func (c contract) addTo(s *rtype.Signature) {
	for i, t := range c.params {
		s.Params[i].Type = s.Params[i].Type.WithComment(t)
	}
	s.Result, s.Requires = s.Result.WithComment(c.result), rtype.Merge(s.Requires, c.requires)
}

func addPrecondition(s *rtype.Signature, predicate *rtype.Expr, text string, origin rtype.Origin) {
	if s.Requires != nil {
		text = s.Requires.Text + " && " + text
	}
	s.Requires = rtype.Merge(s.Requires, rtype.Seal(rtype.Type{Predicates: conjuncts(predicate), Text: text, Origin: origin}))
}

// ofReceiver returns the precondition that the type of a `this` parameter makes.
func ofReceiver(t *rtype.Type) *rtype.Type {
	if t == nil {
		return nil
	}
	return rtype.Seal(rtype.Type{Predicates: t.Predicates, Text: t.Text, Origin: t.Origin}).Rewrite(func(e *rtype.Expr) *rtype.Expr {
		if e.Op == rtype.Self {
			return &rtype.Expr{Op: rtype.This}
		}
		return e
	})
}

// addRequirement adds a `requires` comment to a signature.
func (r *Resolver) addRequirement(signature *rtype.Signature, declaration *ast.Node, d *directives.Directive) {
	var predicate *rtype.Expr
	if r.evaluate(declaration, func() rtype.Origin { return d.Origin }, func(e *evaluation) {
		if declaration.Body() != nil && len(symbols.OverloadsOf(declaration)) > 0 {
			e.fail("Put it before each overload that needs it.", "callers do not see a `requires` on the implementation of overloads")
		}
		e.moment = true
		predicate = e.value(d.Value, e.bindParameters(r.forms.Form(declaration), signature, commentScope(declaration, d))).expr
	}) {
		addPrecondition(signature, predicate, d.Value.String(), d.Origin)
	}
}

// alignedWith checks that a comment's function type lines up with a declaration, and binds its names.
func (e *evaluation) alignedWith(f *syntax.Form, signature *rtype.Signature, declaration *ast.Node, name string, s *scope) *scope {
	const help = "Give the annotation the same parameters as the declaration, in the same order."
	typeParameters := declaration.TypeParameters()
	switch {
	case f.Kind != syntax.FunctionForm:
		e.fail("Write `"+name+" :: (parameters) => result`.", "`%s` is a function, but its annotation is not a function type", name)
	case len(f.Members) != len(signature.Params):
		e.fail(help, "the annotation has %s, but `%s` has %d", syntax.Count(len(f.Members), "parameter"), name, len(signature.Params))
	case len(f.TypeParameters) > 0 && len(f.TypeParameters) != len(typeParameters):
		e.fail(help, "the annotation has %s, but `%s` has %d", syntax.Count(len(f.TypeParameters), "type parameter"), name, len(typeParameters))
	}
	if e.fault != nil {
		return s
	}
	for i, m := range f.Members {
		p := signature.Params[i]
		if m.Name != p.Name && m.Name != "" && slices.ContainsFunc(signature.Params, func(other *rtype.Param) bool { return other.Name == m.Name }) {
			e.fail(help, "the annotation has `%s` where the declaration has `%s`", m.Name, p.Name)
		}
		if m.Rest != p.Rest {
			e.fail(help, "`%s` is a rest parameter in only one of the annotation and the declaration", m.Name)
		}
	}
	for i, node := range typeParameters {
		binding := scope{name: node.Name().Text(), typeParameter: node}
		if len(f.TypeParameters) > 0 {
			binding.name = f.TypeParameters[i]
		}
		if i < len(f.Bounds) && f.Bounds[i] != nil {
			binding.bound = e.typ(f.Bounds[i], s.with(binding))
		}
		s = s.with(binding)
	}
	// A parameter that the comment leaves unnamed goes by the declaration's name.
	named := *f
	named.Members = slices.Clone(f.Members)
	for i, p := range signature.Params {
		named.Members[i].Name = cmp.Or(named.Members[i].Name, p.Name)
	}
	return e.bindParameters(&named, signature, s)
}

func (e *evaluation) fitResult(f *syntax.Form, s *scope, declaration *ast.Node) {
	if f == nil || declaration.Kind == ast.KindConstructor && f.Kind == syntax.KeywordForm && f.Name == "void" {
		return
	}
	e.fit(f, s, e.types.GetReturnTypeOfSignature(e.types.GetSignatureFromDeclaration(declaration)), "the result")
}
