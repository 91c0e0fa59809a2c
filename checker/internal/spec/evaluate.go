package spec

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// fault is why an annotation is dropped.
type fault struct {
	message, help string
	origin        Origin
	// inherited says that the mistake lies in a definition, where it is reported.
	inherited bool
}

// evaluation turns one annotation into a Type.
type evaluation struct {
	*Resolver
	fault *fault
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
		e.fault = &fault{message: fmt.Sprintf(format, args...), help: help}
	}
}

func (e *evaluation) step() bool {
	if e.steps++; e.steps > maxSteps {
		e.fail("Name fewer aliases and predicates inside each other.", "this annotation expands to more than the limit of %d parts", maxSteps)
	}
	return e.fault == nil
}

func (e *evaluation) typ(f *form, s *scope) *Type {
	if f == nil || !e.step() {
		return nil
	}
	outer := e.computed
	e.computed = false
	t := e.structure(f, s)
	if e.computed && s.depth == 0 && f.node != nil && ast.IsTypeNode(f.node) && e.nodeReaches(f.node) {
		// tsc can compute the type, and the members of what it finds have declarations.
		t, e.computed = merge(t, e.FromType(e.types.GetTypeFromTypeNode(f.node))), false
	}
	e.computed = e.computed || outer
	if e.fault != nil {
		if e.fault.origin.File == nil && s.depth == 0 {
			e.fault.origin = f.origin(s)
		}
		return nil
	}
	if f.readonly {
		t = t.withAccess(ReadOnly)
	}
	if f.access != Plain {
		t = t.withAccess(f.access)
	}
	if t == nil || !t.refined && t.Access == Plain || s.depth > 0 && t.Text != "" && f.kind == referenceForm && e.bound(f, s) != nil {
		return t
	}
	labelled := *t
	labelled.Text, labelled.Origin = f.source(), f.origin(s)
	return &labelled
}

func (f *form) origin(s *scope) Origin {
	if f.node != nil {
		return originOf(f.node)
	}
	return s.comment
}

func (e *evaluation) structure(f *form, s *scope) *Type {
	if f.kind == arrayForm || f.kind == tupleForm || f.kind == objectForm {
		defer e.atMoment(false)()
	}
	switch f.kind {
	case keywordForm:
		if len(f.parts) > 0 {
			return e.guarded(f.parts[0], s)
		}
	case referenceForm:
		return e.reference(f, s)
	case valueForm:
		e.fail("Check the order of the arguments.", "`%s` is a value, but a type is needed here", f.source())
	case queryForm:
		return e.query(f, s)
	case refinedForm:
		return e.refinement(f.parts[0], s, f.name, f.value, s)
	case arrayForm:
		return seal(Type{Element: e.typ(f.parts[0], s)})
	case tupleForm:
		return e.tuple(f, s)
	case unionForm:
		return e.union(f, s)
	case bothForm:
		return e.intersection(f, s)
	case objectForm:
		return e.object(f, s)
	case functionForm:
		return seal(Type{Function: e.signature(f, s)})
	case indexedForm:
		return e.indexed(f, s)
	case computedForm:
		return e.lose("a conditional or mapped type", e.mentioned(f.node, s)...)
	}
	return nil
}

// guarded evaluates the T of `x is T`, which tsc narrows to but no contract carries.
func (e *evaluation) guarded(f *form, s *scope) *Type {
	t := e.typ(f, s)
	if t != nil && t.loose {
		e.fail("Refine the result instead, as in `Refined<boolean, \"v => x > 0\">`.", "the refinement `%s` would be ignored in a type predicate", t.Text)
	}
	return seal(Type{Hidden: t.typeParameters(nil)})
}

// lose accounts for types that stand where a Type cannot carry them.
func (e *evaluation) lose(where string, types ...*Type) *Type {
	e.computed = true
	var hidden []*ast.Node
	for _, t := range types {
		if t != nil && t.loose {
			e.fail("Write the resulting type out, or declare it as an interface with refined fields.",
				"the refinement `%s` would be ignored in %s", t.Text, where)
		}
		hidden = t.typeParameters(hidden)
	}
	return seal(Type{Hidden: hidden})
}

// mentioned evaluates the references inside a type that is not itself evaluated.
func (e *evaluation) mentioned(node *ast.Node, s *scope) (types []*Type) {
	var visit func(*ast.Node) bool
	visit = func(child *ast.Node) bool {
		if child.Kind == ast.KindTypeOperator && child.AsTypeOperatorNode().Operator == ast.KindKeyOfKeyword {
			return false
		}
		if referenceName(child) != nil {
			symbol := e.referenced(child)
			if symbol != nil && symbol.Flags&ast.SymbolFlagsTypeAlias != 0 && e.reaches(symbol, refinements) {
				types = append(types, e.typ(e.formOf(child), s))
				return false
			}
			if symbol != nil && symbol.Flags&ast.SymbolFlagsTypeParameter != 0 && !node.Contains(symbol.Declarations[0]) {
				types = append(types, e.typ(e.formOf(child), s))
			}
		}
		return child.ForEachChild(visit)
	}
	node.ForEachChild(visit)
	return types
}

// refinement evaluates {binder: base | predicate}, whose two halves may be written in different scopes.
func (e *evaluation) refinement(base *form, baseScope *scope, binder string, predicate *Expr, s *scope) *Type {
	t := e.typ(base, baseScope)
	self := value{expr: &Expr{Op: Self}, typ: e.checkedType(base, baseScope), frozen: t != nil && t.Access == DeepImmutable, shallow: t != nil && t.Access == Immutable}
	outer := e.freezes
	e.freezes = false
	resolved := e.value(predicate, s.with(scope{name: binder, value: &self})).expr
	if e.freezes {
		t = t.withAccess(Immutable)
	}
	if e.freezes = outer; e.fault != nil {
		return nil
	}
	return t.refine(slices.DeleteFunc(conjuncts(resolved), func(p *Expr) bool { return p.mentions(Name) })...)
}

func conjuncts(e *Expr) []*Expr {
	if e.Op == Binary && e.Text == "&&" {
		return append(conjuncts(e.Args[0]), conjuncts(e.Args[1])...)
	}
	return []*Expr{e}
}

func (e *evaluation) tuple(f *form, s *scope) *Type {
	parts := make([]*Type, len(f.members))
	rest := -1
	for i, m := range f.members {
		if parts[i] = e.typ(m.form, s); m.optional {
			parts[i] = parts[i].orNullish()
		}
		if m.rest && rest < 0 {
			rest = i
		}
	}
	if rest < 0 {
		return seal(Type{Tuple: parts})
	}
	// [T, ...T[]] is an array. In other tuples only the positions before the rest are known.
	if tail := parts[rest]; rest == len(parts)-1 && tail != nil && tail.Element != nil && len(tail.Predicates) == 0 &&
		!slices.ContainsFunc(parts[:rest], func(t *Type) bool { return !Equal(t, tail.Element) }) {
		return seal(Type{Element: tail.Element})
	}
	return merge(seal(Type{Tuple: parts[:rest]}), e.lose("the rest of a tuple", parts[rest:]...))
}

var everyTag = []string{"number", "string", "boolean", "bigint", "symbol", "object", "function", "undefined", "null"}

func (e *evaluation) union(f *form, s *scope) *Type {
	var members []*form
	var types []*Type
	nullish, matters := false, false
	for _, part := range f.parts {
		if part.kind == keywordForm && (part.name == "null" || part.name == "undefined" || part.name == "void") {
			nullish = true
			continue
		}
		t := e.typ(part, s)
		members, types = append(members, part), append(types, t)
		matters = matters || t.IsRefined() || t != nil && t.Access > ReadOnly || e.Any() && len(t.typeParameters(nil)) > 0
	}
	var result *Type
	switch {
	case len(types) == 1:
		result = types[0]
	case !matters:
		var hidden []*ast.Node
		for _, t := range types {
			hidden = t.typeParameters(hidden)
		}
		result = seal(Type{Hidden: hidden})
	default:
		var alternatives []Alternative
		for i, t := range types {
			nullish = nullish || t != nil && t.Nullish
			tags := []string{""}
			if t == nil || t.Parameter == nil {
				tags = e.tags(members[i], s)
			}
			alternatives = append(alternatives, alternativesOf(t, tags, e.checkedType(members[i], s))...)
		}
		result = seal(Type{Alternatives: alternatives})
	}
	if nullish {
		return result.orNullish()
	}
	return result
}

func alternativesOf(t *Type, tags []string, shape *checker.Type) (alternatives []Alternative) {
	if t != nil && t.Alternatives != nil {
		for _, inner := range t.Alternatives {
			alternatives = append(alternatives, Alternative{inner.Tag, inner.Type.refine(t.Predicates...), inner.Shape})
		}
		return alternatives
	}
	for _, tag := range tags {
		alternatives = append(alternatives, Alternative{tag, t, shape})
	}
	return alternatives
}

func (e *evaluation) intersection(f *form, s *scope) *Type {
	var result *Type
	for _, part := range f.parts {
		result = e.intersect(result, e.typ(part, s))
	}
	return result
}

// intersect is merge for types that may name different classes or interfaces.
func (e *evaluation) intersect(a, b *Type) *Type {
	if a != nil && b != nil && a.Named != nil && b.Named != nil && a.Named != b.Named {
		b = merge(e.spelledOut(b.Named), e.lose("an intersection", b.Arguments...)).refine(b.Predicates...)
	}
	return merge(a, b)
}

// indexed evaluates T["name"], T[0] and T[number].
func (e *evaluation) indexed(f *form, s *scope) *Type {
	object, key := e.typ(f.parts[0], s), f.parts[1]
	if object == nil {
		e.computed = true
		return nil
	}
	var picked *Type
	switch {
	case key.kind == keywordForm && object.Element != nil:
		picked = object.Element
	case key.kind == literalForm && key.value.Op == Number && key.value.Number >= 0 && key.value.Number < float64(len(object.Tuple)):
		picked = object.Tuple[int(key.value.Number)]
	case key.kind == literalForm && object.Fields != nil:
		picked = object.Fields[key.value.Text]
	case key.kind == literalForm && object.Named != nil && object.Arguments == nil:
		picked = e.ofMember(e.types.GetPropertyOfType(e.InstanceType(object.Named), key.value.Text))
	default:
		return e.lose("an indexed type", object)
	}
	return picked.Rewrite(forgetThis)
}

// forgetThis drops what a member's type says of the object, for use apart from it.
func forgetThis(e *Expr) *Expr {
	if e.Op == This {
		return &Expr{Op: Name, Text: "this"}
	}
	return e
}

// query evaluates `typeof x` as a type.
func (e *evaluation) query(f *form, s *scope) *Type {
	if !e.Any() {
		return nil
	}
	e.computed = true
	if f.value.Op != Name || s.find(f.value.Text, bindsValue) != nil {
		return nil
	}
	symbol := e.lookup(f.value.Text, ast.SymbolFlagsValue, f.place(s))
	if symbol == nil || symbol.ValueDeclaration == nil || symbol.Flags&ast.SymbolFlagsVariable == 0 {
		return nil
	}
	return e.Declared(symbol.ValueDeclaration)
}

// place is the node from which a form's names are seen.
func (f *form) place(s *scope) *ast.Node {
	if f.node != nil {
		return f.node
	}
	return s.at
}
