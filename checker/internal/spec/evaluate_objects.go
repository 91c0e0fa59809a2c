package spec

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// spelledOut returns a class or interface as an object type.
func (e *evaluation) spelledOut(symbol *ast.Symbol) *Type {
	t := Type{Fields: map[string]*Type{}}
	for _, property := range e.types.GetPropertiesOfType(e.InstanceType(symbol)) {
		if declared := e.ofMember(property); declared.IsRefined() {
			t.Fields[property.Name] = declared
		}
	}
	for _, invariant := range e.Invariants(symbol) {
		t.Predicates = append(t.Predicates, invariant.Predicate.Rewrite(func(part *Expr) *Expr {
			if part.Op == This {
				return &Expr{Op: Self}
			}
			return part
		}))
	}
	return seal(t)
}

func (e *evaluation) object(f *form, s *scope) *Type {
	if f.node != nil && e.Any() && e.inRecursiveAlias(f.node) {
		return e.named(f.node.Symbol(), e.arguments(f.node, s))
	}
	result := Type{Fields: map[string]*Type{}, Literal: f.node}
	var lost []*Type
	seen := map[string]bool{}
	for _, m := range f.members {
		t := e.member(m, s)
		if t.Mentions(func(part *Expr) bool { return part.Op == This && (f.node == nil || part.Declaration != f.node) }) {
			e.fail("Declare an interface, or pass the members as separate parameters.", "the members of an object type cannot mention an outer `this`")
		}
		key := fmt.Sprint(m.kind, m.name)
		switch {
		case seen[key]:
			lost = append(lost, t, result.take(m))
		case t == nil:
		case m.kind == indexMember:
			result.Element = t
		case m.kind == callMember:
			result.Function = t.Function
		default:
			result.Fields[m.name] = t
			result.loose = result.loose || t.loose && (m.node == nil || s.depth > 0 && !Equal(t, e.ofMember(m.node.Symbol())))
		}
		seen[key] = true
	}
	if len(result.Fields) == 0 {
		result.Fields = nil
	}
	if lost == nil {
		return seal(result)
	}
	return merge(seal(result), e.lose("the overloads of an object type", lost...))
}

// take removes and returns what an object type says of a member.
func (t *Type) take(m member) (taken *Type) {
	switch m.kind {
	case indexMember:
		taken, t.Element = t.Element, nil
	case callMember:
		taken, t.Function = seal(Type{Function: t.Function}), nil
	default:
		taken = t.Fields[m.name]
		delete(t.Fields, m.name)
	}
	return taken
}

func (e *evaluation) member(m member, s *scope) *Type {
	t := e.typ(m.form, s)
	if m.node != nil && len(e.about(m.node)) > 0 {
		t = merge(t, e.ofMember(m.node.Symbol()))
	}
	if m.optional {
		return t.orNullish()
	}
	return t
}

// arguments evaluates those of the recursive alias that an object type stands in. It returns nil if none says anything.
func (e *evaluation) arguments(literal *ast.Node, s *scope) (types []*Type) {
	defer e.atMoment(false)()
	for _, parameter := range e.TypeParameters(literal) {
		t := e.typeParameter(parameter)
		if binding := s.find(parameter.Name().Text(), bindsType); binding != nil && binding.argument != nil {
			switch a := binding.argument; {
			case a.form == nil:
				t = nil
			case a.form.kind == valueForm || a.form.kind == queryForm || a.form.kind == literalForm && a.form.value.Op == Number:
				t = e.lose("a recursive alias", &Type{loose: true, Text: a.form.source()})
			default:
				t = e.tagged(e.argumentType(a), a.form, a.scope)
			}
		}
		types = append(types, t)
	}
	if !slices.ContainsFunc(types, func(t *Type) bool { return t != nil }) {
		return nil
	}
	return types
}

func (e *evaluation) signature(f *form, s *scope) *Signature {
	for _, name := range f.typeParameters {
		s = s.with(scope{name: name, argument: &argument{}})
	}
	signature := newSignature(f)
	s = e.bindParameters(f, signature, s)
	defer e.atMoment(true)()
	for i, m := range f.members {
		signature.Params[i].Type = e.member(member{form: m.form, optional: m.optional}, s)
	}
	signature.Result, signature.Requires = e.typ(f.parts[0], s), ofReceiver(e.typ(f.this, s))
	return signature
}

func newSignature(f *form) *Signature {
	signature := &Signature{Params: make([]*Param, len(f.members))}
	for i, m := range f.members {
		optional := m.optional || m.node != nil && m.node.Initializer() != nil
		signature.Params[i] = &Param{Name: m.name, Rest: m.rest, Optional: optional, Declaration: m.node}
	}
	return signature
}

// bindParameters gives the names in a function's form to the signature's parameters.
func (e *evaluation) bindParameters(f *form, signature *Signature, s *scope) *scope {
	if !e.Any() {
		return s
	}
	outer := s
	for i, m := range f.members {
		p := signature.Params[i]
		v := &value{expr: &Expr{Op: Parameter, Param: p}, frozen: e.isDeepImmutable(m.form, outer)}
		v.lazyType = func() *checker.Type {
			if p.Declaration != nil {
				return e.types.GetTypeOfSymbol(p.Declaration.Symbol())
			}
			return e.checkedType(m.form, outer)
		}
		s = s.with(scope{name: m.name, value: v})
	}
	return s
}
