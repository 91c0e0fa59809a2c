package spec

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
)

// evaluation turns one annotation into a Type.
type evaluation struct {
	*Resolver
	fault *directives.Fault
	steps int
	// expanding holds the aliases that have been entered.
	expanding []any
	// computed says that part of the type was too clever to follow.
	computed bool
	// moment says that the type is a parameter's, a result's or a cast's. It need only hold at one moment, so it may speak of what changes.
	moment bool
	// freezes says that a predicate relies on its value's read-only members, which must then never change.
	freezes bool
	// partly says that a comment's type may cover only some members of a union, as one of several overloads does.
	partly bool
}

// atMoment sets moment, until the function that it returns is called.
func (e *evaluation) atMoment(moment bool) func() {
	outer := e.moment
	e.moment = moment
	return func() { e.moment = outer }
}

func (e *evaluation) fail(help, format string, args ...any) {
	if e.fault == nil {
		e.fault = &directives.Fault{Message: fmt.Sprintf(format, args...), Help: help}
	}
}

func (e *evaluation) step() bool {
	if e.steps++; e.steps > maxSteps {
		e.fail("Name fewer aliases and predicates inside each other.", "this annotation expands to more than the limit of %d parts", maxSteps)
	}
	return e.fault == nil
}

func (e *evaluation) typ(f *syntax.Form, s *scope) *rtype.Type {
	if f == nil || !e.step() {
		return nil
	}
	outer := e.computed
	e.computed = false
	t := e.structure(f, s)
	if e.computed && s.depth == 0 && f.Node != nil && ast.IsTypeNode(f.Node) && e.nodeReaches(f.Node) {
		// tsc can compute the type, and the members of what it finds have declarations.
		t, e.computed = rtype.Merge(t, e.FromType(e.types.GetTypeFromTypeNode(f.Node))), false
	}
	e.computed = e.computed || outer
	if e.fault != nil {
		if e.fault.Origin.File == nil && s.depth == 0 {
			e.fault.Origin = s.originOf(f)
		}
		return nil
	}
	if f.Readonly {
		t = t.WithAccess(rtype.ReadOnly)
	}
	if f.Access != rtype.Plain {
		t = t.WithAccess(f.Access)
	}
	if t == nil || !t.IsRefined() && t.Access == rtype.Plain || s.depth > 0 && t.Text != "" && f.Kind == syntax.ReferenceForm && e.bound(f, s) != nil {
		return t
	}
	labelled := *t
	labelled.Text, labelled.Origin = typenodes.Source(f), s.originOf(f)
	return &labelled
}

func (s *scope) originOf(f *syntax.Form) rtype.Origin {
	if f.Node != nil {
		return rtype.OriginOf(f.Node)
	}
	return s.comment
}

func (e *evaluation) structure(f *syntax.Form, s *scope) *rtype.Type {
	if f.Kind == syntax.ArrayForm || f.Kind == syntax.TupleForm || f.Kind == syntax.ObjectForm {
		defer e.atMoment(false)()
	}
	switch f.Kind {
	case syntax.KeywordForm:
		if len(f.Parts) > 0 {
			return e.guarded(f.Parts[0], s)
		}
	case syntax.ReferenceForm:
		return e.reference(f, s)
	case syntax.ValueForm:
		e.fail("Check the order of the arguments.", "`%s` is a value, but a type is needed here", typenodes.Source(f))
	case syntax.QueryForm:
		return e.query(f, s)
	case syntax.RefinedForm:
		return e.refinement(f.Parts[0], s, f.Name, f.Value, s)
	case syntax.ArrayForm:
		return rtype.Seal(rtype.Type{Element: e.typ(f.Parts[0], s)})
	case syntax.TupleForm:
		return e.tuple(f, s)
	case syntax.UnionForm:
		return e.union(f, s)
	case syntax.BothForm:
		return e.intersection(f, s)
	case syntax.ObjectForm:
		return e.object(f, s)
	case syntax.FunctionForm:
		return rtype.Seal(rtype.Type{Function: e.signature(f, s)})
	case syntax.IndexedForm:
		return e.indexed(f, s)
	case syntax.ComputedForm:
		return e.lose("a conditional or mapped type", e.mentioned(f.Node, s)...)
	}
	return nil
}

// guarded evaluates the T of `x is T`, which tsc narrows to but no contract carries.
func (e *evaluation) guarded(f *syntax.Form, s *scope) *rtype.Type {
	t := e.typ(f, s)
	if t.IsLoose() {
		e.fail("Refine the result instead, as in `Refined<boolean, \"v => x > 0\">`.", "the refinement `%s` would be ignored in a type predicate", t.Text)
	}
	return rtype.Seal(rtype.Type{Hidden: t.TypeParameters(nil)})
}

// lose accounts for types that stand where a Type cannot carry them.
func (e *evaluation) lose(where string, types ...*rtype.Type) *rtype.Type {
	e.computed = true
	var hidden []*ast.Node
	for _, t := range types {
		if t.IsLoose() {
			e.fail("Write the resulting type out, or declare it as an interface with refined fields.",
				"the refinement `%s` would be ignored in %s", t.Text, where)
		}
		hidden = t.TypeParameters(hidden)
	}
	return rtype.Seal(rtype.Type{Hidden: hidden})
}

// mentioned evaluates the references inside a type that is not itself evaluated.
func (e *evaluation) mentioned(node *ast.Node, s *scope) (types []*rtype.Type) {
	var visit func(*ast.Node) bool
	visit = func(child *ast.Node) bool {
		if child.Kind == ast.KindTypeOperator && child.AsTypeOperatorNode().Operator == ast.KindKeyOfKeyword {
			return false
		}
		if symbols.ReferenceName(child) != nil {
			symbol := e.Referenced(child)
			if symbol != nil && symbol.Flags&ast.SymbolFlagsTypeAlias != 0 && e.reaches(symbol, refinements) {
				types = append(types, e.typ(e.forms.Form(child), s))
				return false
			}
			if symbol != nil && symbol.Flags&ast.SymbolFlagsTypeParameter != 0 && !node.Contains(symbol.Declarations[0]) {
				types = append(types, e.typ(e.forms.Form(child), s))
			}
		}
		return child.ForEachChild(visit)
	}
	node.ForEachChild(visit)
	return types
}

// refinement evaluates {binder: base | predicate}, whose two halves may be written in different scopes.
func (e *evaluation) refinement(base *syntax.Form, baseScope *scope, binder string, predicate *rtype.Expr, s *scope) *rtype.Type {
	t := e.typ(base, baseScope)
	self := value{expr: &rtype.Expr{Op: rtype.Self}, typ: e.checkedType(base, baseScope), frozen: t != nil && t.Access == rtype.DeepImmutable, shallow: t != nil && t.Access == rtype.Immutable}
	outer := e.freezes
	e.freezes = false
	resolved := e.value(predicate, s.with(scope{name: binder, value: &self})).expr
	if e.freezes {
		t = t.WithAccess(rtype.Immutable)
	}
	if e.freezes = outer; e.fault != nil {
		return nil
	}
	return t.Refine(slices.DeleteFunc(conjuncts(resolved), func(p *rtype.Expr) bool { return p.HasOp(rtype.Name) })...)
}

func conjuncts(e *rtype.Expr) []*rtype.Expr {
	if e.Op == rtype.Binary && e.Text == "&&" {
		return append(conjuncts(e.Args[0]), conjuncts(e.Args[1])...)
	}
	return []*rtype.Expr{e}
}

func (e *evaluation) tuple(f *syntax.Form, s *scope) *rtype.Type {
	parts := make([]*rtype.Type, len(f.Members))
	rest := -1
	for i, m := range f.Members {
		if parts[i] = e.typ(m.Form, s); m.Optional {
			parts[i] = parts[i].OrNullish()
		}
		if m.Rest && rest < 0 {
			rest = i
		}
	}
	if rest < 0 {
		return rtype.Seal(rtype.Type{Tuple: parts})
	}
	// [T, ...T[]] is an array. In other tuples only the positions before the rest are known.
	if tail := parts[rest]; rest == len(parts)-1 && tail != nil && tail.Element != nil && len(tail.Predicates) == 0 &&
		!slices.ContainsFunc(parts[:rest], func(t *rtype.Type) bool { return !rtype.Equal(t, tail.Element) }) {
		return rtype.Seal(rtype.Type{Element: tail.Element})
	}
	return rtype.Merge(rtype.Seal(rtype.Type{Tuple: parts[:rest]}), e.lose("the rest of a tuple", parts[rest:]...))
}

func (e *evaluation) union(f *syntax.Form, s *scope) *rtype.Type {
	var members []*syntax.Form
	var types []*rtype.Type
	nullish, matters := false, false
	for _, part := range f.Parts {
		if part.Kind == syntax.KeywordForm && (part.Name == "null" || part.Name == "undefined" || part.Name == "void") {
			nullish = true
			continue
		}
		t := e.typ(part, s)
		members, types = append(members, part), append(types, t)
		matters = matters || t.IsRefined() || t != nil && t.Access > rtype.ReadOnly || e.Any() && len(t.TypeParameters(nil)) > 0
	}
	var result *rtype.Type
	switch {
	case len(types) == 1:
		result = types[0]
	case !matters:
		var hidden []*ast.Node
		for _, t := range types {
			hidden = t.TypeParameters(hidden)
		}
		result = rtype.Seal(rtype.Type{Hidden: hidden})
	default:
		var alternatives []rtype.Alternative
		for i, t := range types {
			nullish = nullish || t != nil && t.Nullish
			tags := []string{""}
			if t == nil || t.Parameter == nil {
				tags = e.tags(members[i], s)
			}
			alternatives = append(alternatives, rtype.AlternativesOf(t, tags, e.checkedType(members[i], s))...)
		}
		result = rtype.Seal(rtype.Type{Alternatives: alternatives})
	}
	if nullish {
		return result.OrNullish()
	}
	return result
}

func (e *evaluation) intersection(f *syntax.Form, s *scope) *rtype.Type {
	var result *rtype.Type
	for _, part := range f.Parts {
		result = e.intersect(result, e.typ(part, s))
	}
	return result
}

// intersect is Merge for types that may name different classes or interfaces.
func (e *evaluation) intersect(a, b *rtype.Type) *rtype.Type {
	if a != nil && b != nil && a.Named != nil && b.Named != nil && a.Named != b.Named {
		b = rtype.Merge(e.spelledOut(b.Named), e.lose("an intersection", b.Arguments...)).Refine(b.Predicates...)
	}
	return rtype.Merge(a, b)
}

// indexed evaluates T["name"], T[0] and T[number].
func (e *evaluation) indexed(f *syntax.Form, s *scope) *rtype.Type {
	object, key := e.typ(f.Parts[0], s), f.Parts[1]
	if object == nil {
		e.computed = true
		return nil
	}
	var picked *rtype.Type
	switch {
	case key.Kind == syntax.KeywordForm && object.Element != nil:
		picked = object.Element
	case key.Kind == syntax.LiteralForm && key.Value.Op == rtype.Number && key.Value.Number >= 0 && key.Value.Number < float64(len(object.Tuple)):
		picked = object.Tuple[int(key.Value.Number)]
	case key.Kind == syntax.LiteralForm && object.Fields != nil:
		picked = object.Fields[key.Value.Text]
	case key.Kind == syntax.LiteralForm && object.Named != nil && object.Arguments == nil:
		picked = e.ofMember(e.types.GetPropertyOfType(e.InstanceType(object.Named), key.Value.Text))
	default:
		return e.lose("an indexed type", object)
	}
	return picked.Rewrite(forgetThis)
}

// forgetThis drops what a member's type says of the object, for use apart from it.
func forgetThis(e *rtype.Expr) *rtype.Expr {
	if e.Op == rtype.This {
		return anyValue.expr
	}
	return e
}

// query evaluates `typeof x` as a type.
func (e *evaluation) query(f *syntax.Form, s *scope) *rtype.Type {
	if !e.Any() {
		return nil
	}
	e.computed = true
	if f.Value.Op != rtype.Name || s.find(f.Value.Text, bindsValue) != nil {
		return nil
	}
	symbol := e.Lookup(f.Value.Text, ast.SymbolFlagsValue, s.placeOf(f))
	if symbol == nil || symbol.ValueDeclaration == nil || symbol.Flags&ast.SymbolFlagsVariable == 0 {
		return nil
	}
	return e.Declared(symbol.ValueDeclaration)
}

// placeOf returns the node from which a form's names are seen.
func (s *scope) placeOf(f *syntax.Form) *ast.Node {
	if f.Node != nil {
		return f.Node
	}
	return s.at
}
