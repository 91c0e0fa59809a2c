package spec

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Qualifiers returns a file's extra candidates for inference. Their free names are unresolved.
func (r *Resolver) Qualifiers(file *ast.SourceFile) (qualifiers []*rtype.Expr) {
	for _, d := range r.module(file).All {
		if d.Kind == syntax.QualifierDirective && d.Fault == nil {
			if qualifier, cause := r.qualifier(d); cause == nil {
				qualifiers = append(qualifiers, qualifier)
			}
		}
	}
	return qualifiers
}

// qualifier expands the predicates that a qualifier uses, and leaves its other names as wildcards.
func (r *Resolver) qualifier(d *directives.Directive) (*rtype.Expr, *directives.Fault) {
	e := evaluation{Resolver: r}
	qualifier := syntax.BindSelf(d.Value).Rewrite(func(x *rtype.Expr) *rtype.Expr {
		if x.Op != rtype.Call {
			return x
		}
		s, call := ownScope(d), &rtype.Expr{Op: rtype.Call, Text: x.Text}
		for _, arg := range x.Args {
			s = s.with(scope{name: arg.String(), value: &value{expr: arg}})
			call.Args = append(call.Args, &rtype.Expr{Op: rtype.Name, Text: arg.String()})
		}
		return e.value(call, s).expr
	})
	return qualifier, e.fault
}

// Errors returns the `annotation` findings of a file, in order.
func (r *Resolver) Errors(file *ast.SourceFile) []verdict.Site {
	if !r.Any() || r.module(file).IsPrelude {
		return nil
	}
	a := audit{Resolver: r, file: file}
	a.visit(file.AsNode())
	for _, d := range r.module(file).All {
		cause := d.Fault
		switch {
		case cause != nil:
		case d.Kind == syntax.TypeDirective:
			cause = r.check(r.commentAlias(d))
		case d.Kind == syntax.PredicateDirective || d.Kind == syntax.MeasureDirective:
			_, cause = r.checkFunction(d)
		case d.Kind == syntax.QualifierDirective:
			_, cause = r.qualifier(d)
		}
		a.report(cause, d.Origin)
	}
	slices.SortStableFunc(a.sites, func(x, y verdict.Site) int { return cmp.Compare(x.Span.Start, y.Span.Start) })
	return slices.CompactFunc(a.sites, func(x, y verdict.Site) bool { return x.Span == y.Span })
}

// audit reads every annotation of a file.
type audit struct {
	*Resolver
	file  *ast.SourceFile
	sites []verdict.Site
}

func (a *audit) report(cause *directives.Fault, otherwise rtype.Origin) {
	if cause == nil || cause.Inherited {
		return
	}
	origin := cause.Origin
	if origin.File != a.file {
		origin = otherwise
	}
	a.sites = append(a.sites, verdict.Site{Rule: verdict.Annotation, Span: verdict.Span(origin), Message: cause.Message, Help: cause.Help})
}

func (a *audit) visit(node *ast.Node) bool {
	switch {
	case node.Kind == ast.KindTypeAliasDeclaration:
		if d := a.typeAlias(a.types.GetMergedSymbol(node.Symbol())); d != nil && a.reaches(d.symbol, annotations) {
			a.report(a.check(d), rtype.OriginOf(node.Name()))
		}
	case node.Kind == ast.KindExpressionWithTypeArguments:
		where := "the type arguments of a base type"
		if node.Parent.Kind != ast.KindHeritageClause {
			where = "the type arguments of a function that is not called"
		}
		a.ignored(node.TypeArguments(), where)
	case node.Kind == ast.KindIndexSignature && len(node.Parameters()) == 1:
		a.ignored([]*ast.Node{node.Parameters()[0].Type()}, "the key of an index signature")
		a.Signature(node)
	case ast.IsFunctionLike(node):
		a.Signature(node)
	case ast.IsClassOrInterfaceLike(node):
		a.Invariants(a.types.GetMergedSymbol(node.Symbol()))
	case hasTypeArguments(node):
		for _, cause := range a.InstanceAt(node).faults {
			a.report(cause, rtype.OriginOf(node))
		}
	case len(a.about(node)) > 0:
		a.Declared(node)
	case ast.IsTypeNode(node) && startsType(node):
		a.FromNode(node)
	}
	node.ForEachChild(a.visit)
	for _, cause := range a.faults[node] {
		a.report(cause, rtype.OriginOf(node))
	}
	return false
}

// startsType reports whether a type node is not part of a larger type or of a signature.
func startsType(node *ast.Node) bool {
	parent := node.Parent
	return !ast.IsTypeNode(parent) && !ast.IsFunctionLike(parent) && parent.Kind != ast.KindParameter &&
		parent.Kind != ast.KindTypeAliasDeclaration && parent.Kind != ast.KindTemplateLiteralTypeSpan
}

func (a *audit) ignored(nodes []*ast.Node, where string) {
	for _, node := range nodes {
		if t := a.FromNode(node); t.IsLoose() {
			a.report(&directives.Fault{
				Message: "the refinement `" + t.Text + "` would be ignored in " + where,
				Help:    "Refine the members themselves, or hold the value in a field of the refined type.",
			}, rtype.OriginOf(node))
		}
	}
}
