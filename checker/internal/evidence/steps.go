package evidence

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/sources"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

var element = access.PathOf(access.Element)

// step goes one instruction back.
func (s *search) step(p place) {
	v := p.value
	if v.Node != nil && !p.derived && !p.tested && (v.Op == ir.Load || v.Op == ir.GetField || v.Op == ir.GetIndex || v.Op == ir.Call) {
		p.tested = s.isTested(v.Node, p.path, s.aspect)
	}
	if v.Op == ir.Load && !v.IsTemporary() || v.Op == ir.GetField || v.Op == ir.GetIndex {
		if s.untyped && p.path == "" && !p.derived && !typing.IsTop(s.Effects.Values.TypeOf(v)) && s.Types.Member(s.Effects.Values.TypeOf(v), "then") == nil {
			return
		}
		if s.unclassified && p.path == "" && !p.derived && v.Node != nil && s.isClassified(v.Node) {
			return
		}
		if v.Op == ir.GetIndex && p.isHandedOver() && p.frame != nil {
			s.found(p, missing, "gives no value when there is no such element")
		}
		p = p.aside()
	}
	switch v.Op {
	case ir.Const:
		s.constant(p, v.Literal)
	case ir.Load:
		s.load(p)
	case ir.Param:
		s.parameter(p)
	case ir.GetField, ir.GetIndex:
		s.member(p)
	case ir.Call, ir.New:
		s.call(p)
	case ir.Unary, ir.Binary, ir.Template:
		s.operator(p)
	case ir.NextKey:
		s.derive(p, v.Arg(0))
	case ir.NonNull:
		p.defaulted = p.defaulted || p.path == ""
		s.visit(p, v.Arg(0))
	case ir.Cast:
		if !s.untyped || typing.IsTop(s.Effects.Values.TypeOf(v.Arg(0))) || !typing.IsTop(s.Types.Of(v.Node)) {
			s.visit(p, v.Arg(0))
		}
	case ir.Declare, ir.Store, ir.Flow:
		s.visit(p, v.Arg(0))
	case ir.Array:
		s.list(p)
	case ir.Spread:
		s.visit(p, v.Arg(0))
	default:
		s.flows(p, s.Effects.Operation(v).Flows)
	}
}

func (s *search) constant(p place, value any) {
	text := fmt.Sprintf("%#v", value)
	switch value.(type) {
	case ir.Null:
		text = "null"
	case ir.Undefined:
		text = "undefined"
	}
	s.offer(origin{place: p, kind: constant, literal: value, Step: Step{Text: "`" + text + "`"}})
}

// flows follows what an instruction puts into its result.
func (s *search) flows(p place, flows []effects.Flow) {
	for _, flow := range flows {
		inside, outer, ok := access.Align(p.path, flow.To.Path)
		if flow.To.Value == p.value && ok && outer == "" && (!flow.Copies || inside != "") {
			from := p
			from.path = flow.From.Path + inside
			s.visit(from, flow.From.Value)
		}
	}
}

func (s *search) list(p place) {
	v := p.value
	switch {
	case p.path != "":
		s.flows(p, s.Effects.Operation(v).Flows)
	case len(v.Args) == 1 && v.Args[0].Op == ir.Spread:
		s.visit(p, v.Arg(0))
	case !slices.ContainsFunc(v.Args, func(item *ir.Instr) bool { return item.Op == ir.Spread }):
		s.found(p, literal, "is too short")
	}
}

func (s *search) operator(p place) {
	v := p.value
	switch {
	case v.Op == ir.Unary && v.Name == "-" && v.Args[0].Op == ir.Const:
		if n, isNumber := v.Args[0].Literal.(float64); isNumber {
			s.constant(p, -n)
		}
	case v.Op == ir.Template, v.Op == ir.Binary && slices.Contains([]string{"+", "-", "*", "/"}, v.Name), v.Op == ir.Unary && (v.Name == "+" || v.Name == "-"):
		for i := range v.Args {
			s.derive(p, v.Arg(i))
		}
	}
}

func (s *search) load(p place) {
	v := p.value
	switch variable := v.Var; {
	case v.IsTemporary():
		s.choice(p)
	case variable.Declaration.Flags&ast.NodeFlagsAmbient != 0:
		s.declared(p, variable.Declaration.Symbol(), variable.Declaration)
	case variable.Owner == v.Graph.Node && !variable.Usage().Shared:
		for _, store := range v.Graph.Mentions(variable) {
			if store.Op != ir.Load && (!variable.Usage().Reassigned || store.Reaches(v, variable)) {
				s.visit(p, store)
			}
		}
	default:
		for _, store := range s.Effects.Mentions(variable) {
			if from := p; store.Op != ir.Load {
				from.frame, from.stored = nil, p.stored || variable.Usage().Reassigned || variable.Module
				if store.Op == ir.Store {
					from = from.via(store.Node, "it is stored in `"+variable.Name+"` here")
				}
				s.visit(from, store)
			}
		}
	}
}

// choice follows the outcomes of a branching expression.
func (s *search) choice(p place) {
	var chain *ir.Value
	for _, store := range p.value.Graph.Mentions(p.value.Var) {
		if store.Op == ir.Load {
			continue
		}
		outcome, from := store.Arg(0), p
		if chain != nil {
			// The second outcome of `a?.b` is undefined because a is.
			for link := chain; len(link.Args) > 0 && link.Node != nil && ast.IsOptionalChain(link.Node) && p.path == ""; link = link.Arg(0) {
				if link.Op != ir.NonNull && link.Node.QuestionDotToken() != nil {
					s.visit(p, link.Arg(0))
				}
			}
			continue
		}
		if outcome.Node != nil && ast.IsOptionalChain(outcome.Node) {
			chain = outcome
		}
		from.defaulted = p.defaulted || p.path == "" && isDefaulted(outcome)
		s.visit(from, outcome)
	}
}

// isDefaulted reports whether a value is the left operand of `||` or `??`.
func isDefaulted(v *ir.Value) bool {
	return slices.ContainsFunc(v.Users, func(user *ir.Value) bool { return user.Op == ir.JumpUnless || user.Op == ir.Binary && user.Node == nil })
}

// member follows a read to its object, and to whatever else gives the member a value.
func (s *search) member(p place) {
	v := p.value
	object, key := v.Arg(0), s.Effects.Values.KeyAccessed(v)
	if key == "length" && !typing.IsAny(s.Effects.Values.TypeOf(object)) {
		return
	}
	symbol := s.Effects.Values.MemberRead(v)
	switch declaration := typing.Declaration(symbol); {
	case declaration == nil:
		if isGlobalObject(object) && typing.IsAny(s.Types.Of(v.Node)) {
			s.found(p, outside, "is a global that nothing declares")
		}
	case declaration.Flags&ast.NodeFlagsAmbient != 0:
		if s.Types.IsInPackage(declaration) && s.holdsOwnValue(object, declaration, s.called) {
			return
		}
		s.declared(p, symbol, declaration)
	case ast.IsVariableDeclaration(declaration):
		// A member of a namespace.
	case ast.IsAccessor(declaration):
		if getter := ast.GetDeclarationOfKind(symbol, ast.KindGetAccessor); getter != nil && getter.Body() != nil {
			s.enter(p, getter)
		}
		return
	case isField(declaration):
		s.field(p, declaration)
		if object.Op == ir.This {
			return
		}
	}
	if key.Position() >= 0 {
		key = access.Element
	}
	p.path = access.PathOf(key) + p.path
	s.visit(p, object)
}

func isGlobalObject(v *ir.Value) bool {
	return v.Op == ir.Opaque && v.Node != nil && v.Node.Kind == ast.KindIdentifier && v.Node.Text() == "globalThis"
}

func isField(declaration *ast.Node) bool {
	return (declaration.Kind == ast.KindPropertyDeclaration || declaration.Kind == ast.KindParameter) && ast.IsMemberName(declaration.Name())
}

// declared offers a property or a variable that the library or a package declares.
func (s *search) declared(p place, symbol *ast.Symbol, declaration *ast.Node) {
	switch source := sources.Of(symbol); {
	case source.Input != "":
		s.found(p, outside, "is "+source.Input)
	case s.Types.IsLibrary(declaration) || !s.Types.IsInPackage(declaration):
	case typing.IsTop(s.Types.GetTypeOfSymbol(symbol)):
		s.found(p, outside, "comes from a package, which does not say what it holds")
	default:
		s.found(p, foreign, "comes from a package")
	}
}

// field follows a read of a class's field to the writes in the class's file.
func (s *search) field(p place, field *ast.Node) {
	from := p
	from.frame, from.stored = nil, true
	initialized := false
	for _, write := range s.Effects.Accesses(field) {
		if write.Op == ir.SetField && !p.stored {
			initialized = initialized || write.Graph.IsConstructor()
			s.visit(from.via(write.Node, "it is stored in `"+field.Name().Text()+"` here"), write.Arg(1))
		}
	}
	if !initialized && !p.stored && len(field.Decorators()) == 0 && s.Types.Kinds(s.Types.Declared(field)).Meets(scalar.Undefined) {
		s.offer(origin{place: p, kind: unset, Step: Step{field.Name(), code(field.Name()) + " is undefined until something assigns it"}})
	}
}
