package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
)

// evaluate runs one annotation's evaluation. If it has a fault, that is recorded against owner.
func (r *Resolver) evaluate(owner *ast.Node, where func() rtype.Origin, run func(*evaluation)) bool {
	e := evaluation{Resolver: r}
	if run(&e); e.fault == nil {
		return true
	}
	if e.fault.Origin.File == nil {
		e.fault.Origin = where()
	}
	r.faults[owner] = append(r.faults[owner], e.fault)
	return false
}

// written evaluates a TypeScript type node in a scope.
func (r *Resolver) written(owner, node *ast.Node, s *scope) (t *rtype.Type) {
	if node == nil {
		return nil
	}
	if !typenodes.IsKeyword(node) {
		r.evaluate(owner, func() rtype.Origin { return rtype.OriginOf(node) }, func(e *evaluation) {
			e.moment = ast.IsFunctionLike(owner) && owner.Kind != ast.KindIndexSignature || ast.IsAssertionExpression(node.Parent)
			t = e.typ(r.forms.Form(node), s)
		})
	}
	return t
}

// FromNode returns what a TypeScript type node says. The node may be nil.
func (r *Resolver) FromNode(node *ast.Node) *rtype.Type {
	if node == nil {
		return nil
	}
	t, ok := r.nodes[node]
	if !ok {
		r.nodes[node] = nil
		t = r.written(node, node, &scope{at: node})
		r.nodes[node] = t
	}
	return t
}

// Constructed returns what the type arguments of a `new` expression say of its result.
func (r *Resolver) Constructed(node *ast.Node) (t *rtype.Type) {
	if symbol := r.Target(r.types.GetSymbolAtLocation(node.Expression())); symbol != nil {
		t = (&evaluation{Resolver: r}).nominal(symbol, &syntax.Form{Parts: r.forms.Forms(node.TypeArguments()...)}, &scope{at: node})
	}
	return t
}

// Declared returns the invariant of a variable, field, binding or parameter. That of a parameter
// property is the field's; that of another parameter is as its function's body sees it.
func (r *Resolver) Declared(declaration *ast.Node) *rtype.Type {
	if declaration == nil {
		return nil
	}
	t, ok := r.declared[declaration]
	if !ok {
		r.declared[declaration] = nil // a predicate may name the declaration itself
		t = r.declare(declaration)
		r.declared[declaration] = t
	}
	return t
}

func (r *Resolver) declare(node *ast.Node) *rtype.Type {
	var t *rtype.Type
	switch node.Kind {
	case ast.KindParameter:
		return r.declareParameter(node)
	case ast.KindBindingElement:
		t = r.declareBinding(node)
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration, ast.KindPropertySignature, ast.KindPropertyAssignment:
		if node.Kind != ast.KindPropertyAssignment {
			t = rtype.Merge(r.FromNode(node.Type()), r.inferred(node))
		}
		if t == nil && !slices.ContainsFunc(r.about(node), func(d *directives.Directive) bool { return d.Kind == syntax.SignatureDirective }) {
			t = r.unwrittenField(node)
		}
		if function := symbols.FunctionOf(node); function != nil && r.Any() && node.Type() == nil && r.Signature(function).IsRefined() {
			t = rtype.Seal(rtype.Type{Function: r.Signature(function), Text: symbols.DeclaredName(node), Origin: rtype.OriginOf(node.Name())})
		}
	default:
		return nil
	}
	t = rtype.Merge(t.WithComment(r.commented(node, node, nil)), r.promised(node))
	if ast.HasQuestionToken(node) {
		return t.OrNullish()
	}
	return t
}

// commented evaluates the `name :: type` comments on a declaration that is not a function.
func (r *Resolver) commented(owner, node *ast.Node, outer *scope) (t *rtype.Type) {
	for _, d := range r.about(node) {
		if d.Kind != syntax.SignatureDirective {
			continue
		}
		s := &scope{parent: outer, at: node, comment: d.Origin}
		var own *rtype.Type
		if r.evaluate(owner, func() rtype.Origin { return d.Origin }, func(e *evaluation) {
			e.moment = ast.IsFunctionLike(owner)
			own = e.typ(d.Form, s)
			e.fit(d.Form, s, r.typeOf(node), "`"+d.Name+"`")
		}) {
			t = rtype.Merge(t, own)
		}
	}
	return t
}

// typeOf returns a declaration's TypeScript type, without the undefined that a ? adds.
func (r *Resolver) typeOf(node *ast.Node) *checker.Type {
	t := r.types.GetTypeOfSymbol(node.Symbol())
	if ast.HasQuestionToken(node) {
		return r.types.RemoveMissingOrUndefinedType(t)
	}
	return t
}

func (r *Resolver) declareParameter(node *ast.Node) *rtype.Type {
	params := r.Signature(node.Parent).Params
	i := slices.IndexFunc(params, func(p *rtype.Param) bool { return p.Declaration == node })
	if i < 0 {
		return nil
	}
	if !params[i].Type.Mentions(func(e *rtype.Expr) bool { return e.Op == rtype.Parameter }) {
		return params[i].Type
	}
	return params[i].Type.Rewrite(func(e *rtype.Expr) *rtype.Expr {
		if e.Op != rtype.Parameter || !slices.Contains(params, e.Param) {
			return e
		}
		named := e.Param.Declaration
		switch {
		case symbols.IsParameterProperty(node) && symbols.IsParameterProperty(named) && r.IsImmutableField(named):
			return &rtype.Expr{Op: rtype.Field, Text: e.Param.Name, Declaration: named, Args: []*rtype.Expr{{Op: rtype.This, Declaration: node.Parent.Parent}}}
		case symbols.IsParameterProperty(node) || e.Param.Name == "" || r.IsReassigned(r.Lookup(e.Param.Name, ast.SymbolFlagsValue, named)):
			return anyValue.expr // it holds on entry, but is no invariant
		}
		return &rtype.Expr{Op: rtype.Variable, Text: e.Param.Name, Declaration: named}
	})
}

func (r *Resolver) declareBinding(node *ast.Node) *rtype.Type {
	pattern := node.Parent
	whole := r.Declared(pattern.Parent)
	if whole == nil || node.AsBindingElement().DotDotDotToken != nil || node.Name() == nil {
		return nil
	}
	if pattern.Kind == ast.KindArrayBindingPattern {
		if i := slices.Index(pattern.Elements(), node); i < len(whole.Tuple) {
			return whole.Tuple[i]
		}
		return whole.Element
	}
	name, _ := ast.TryGetTextOfPropertyName(node.PropertyNameOrName())
	return whole.Fields[name].Rewrite(forgetThis)
}
