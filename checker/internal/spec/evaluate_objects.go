package spec

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
)

// spelledOut returns a class or interface as an object type.
func (e *evaluation) spelledOut(symbol *ast.Symbol) *rtype.Type {
	t := rtype.Type{Fields: map[string]*rtype.Type{}}
	for _, property := range e.types.GetPropertiesOfType(e.InstanceType(symbol)) {
		if declared := e.ofMember(property); declared.IsRefined() {
			t.Fields[property.Name] = declared
		}
	}
	for _, invariant := range e.Invariants(symbol) {
		t.Predicates = append(t.Predicates, invariant.Predicate.Rewrite(func(part *rtype.Expr) *rtype.Expr {
			if part.Op == rtype.This {
				return &rtype.Expr{Op: rtype.Self}
			}
			return part
		}))
	}
	return rtype.Seal(t)
}

func (e *evaluation) object(f *syntax.Form, s *scope) *rtype.Type {
	if f.Node != nil && e.Any() && e.inRecursiveAlias(f.Node) {
		return e.named(f.Node.Symbol(), e.arguments(f.Node, s))
	}
	result := rtype.Type{Fields: map[string]*rtype.Type{}, Literal: f.Node}
	var lost []*rtype.Type
	seen := map[string]bool{}
	for _, m := range f.Members {
		t := e.member(m, s)
		if t.Mentions(func(part *rtype.Expr) bool {
			return part.Op == rtype.This && (f.Node == nil || part.Declaration != f.Node)
		}) {
			e.fail("Declare an interface, or pass the members as separate parameters.", "the members of an object type cannot mention an outer `this`")
		}
		key := fmt.Sprint(m.Kind, m.Name)
		switch {
		case seen[key]:
			lost = append(lost, t, takeMember(&result, m))
		case t == nil:
		case m.Kind == syntax.IndexMember:
			result.Element = t
		case m.Kind == syntax.CallMember:
			result.Function = t.Function
		default:
			result.Fields[m.Name] = t
			result.Loose = result.Loose || t.Loose && (m.Node == nil || s.depth > 0 && !rtype.Equal(t, e.ofMember(m.Node.Symbol())))
		}
		seen[key] = true
	}
	if len(result.Fields) == 0 {
		result.Fields = nil
	}
	if lost == nil {
		return rtype.Seal(result)
	}
	return rtype.Merge(rtype.Seal(result), e.lose("the overloads of an object type", lost...))
}

// takeMember removes and returns what an object type says of a member.
func takeMember(t *rtype.Type, m syntax.Member) (taken *rtype.Type) {
	switch m.Kind {
	case syntax.IndexMember:
		taken, t.Element = t.Element, nil
	case syntax.CallMember:
		taken, t.Function = rtype.Seal(rtype.Type{Function: t.Function}), nil
	default:
		taken = t.Fields[m.Name]
		delete(t.Fields, m.Name)
	}
	return taken
}

func (e *evaluation) member(m syntax.Member, s *scope) *rtype.Type {
	t := e.typ(m.Form, s)
	if m.Node != nil && len(e.about(m.Node)) > 0 {
		t = rtype.Merge(t, e.ofMember(m.Node.Symbol()))
	}
	if m.Optional {
		return t.OrNullish()
	}
	return t
}

// arguments evaluates those of the recursive alias that an object type stands in. It returns nil if none says anything.
func (e *evaluation) arguments(literal *ast.Node, s *scope) (types []*rtype.Type) {
	defer e.atMoment(false)()
	for _, parameter := range e.TypeParameters(literal) {
		t := e.typeParameter(parameter)
		if binding := s.find(parameter.Name().Text(), bindsType); binding != nil && binding.argument != nil {
			switch a := binding.argument; {
			case a.form == nil:
				t = nil
			case a.form.Kind == syntax.ValueForm || a.form.Kind == syntax.QueryForm || a.form.Kind == syntax.LiteralForm && a.form.Value.Op == rtype.Number:
				t = e.lose("a recursive alias", &rtype.Type{Loose: true, Text: typenodes.Source(a.form)})
			default:
				t = e.tagged(e.argumentType(a), a.form, a.scope)
			}
		}
		types = append(types, t)
	}
	if !slices.ContainsFunc(types, func(t *rtype.Type) bool { return t != nil }) {
		return nil
	}
	return types
}

func (e *evaluation) signature(f *syntax.Form, s *scope) *rtype.Signature {
	for _, name := range f.TypeParameters {
		s = s.with(scope{name: name, argument: &argument{}})
	}
	signature := newSignature(f)
	s = e.bindParameters(f, signature, s)
	defer e.atMoment(true)()
	for i, m := range f.Members {
		signature.Params[i].Type = e.member(syntax.Member{Form: m.Form, Optional: m.Optional}, s)
	}
	signature.Result, signature.Requires = e.typ(f.Parts[0], s), ofReceiver(e.typ(f.This, s))
	return signature
}

func newSignature(f *syntax.Form) *rtype.Signature {
	signature := &rtype.Signature{Params: make([]*rtype.Param, len(f.Members))}
	for i, m := range f.Members {
		optional := m.Optional || m.Node != nil && m.Node.Initializer() != nil
		signature.Params[i] = &rtype.Param{Name: m.Name, Rest: m.Rest, Optional: optional, Declaration: m.Node}
	}
	return signature
}

// bindParameters gives the names in a function's form to the signature's parameters.
func (e *evaluation) bindParameters(f *syntax.Form, signature *rtype.Signature, s *scope) *scope {
	if !e.Any() {
		return s
	}
	outer := s
	for i, m := range f.Members {
		p := signature.Params[i]
		v := &value{expr: &rtype.Expr{Op: rtype.Parameter, Param: p}, frozen: e.isDeepImmutable(m.Form, outer)}
		v.lazyType = func() *checker.Type {
			if p.Declaration != nil {
				return e.types.GetTypeOfSymbol(p.Declaration.Symbol())
			}
			return e.checkedType(m.Form, outer)
		}
		s = s.with(scope{name: m.Name, value: v})
	}
	return s
}
