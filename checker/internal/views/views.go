// Package views says how a reference sees its object: by a TypeScript type, and by what annotations add to it.
//
// Two references to one object may see it differently, and each trusts its own view. So the alias rules ask what a
// view allows (permissions.go), which view a value or a target has (values.go), and how two views differ (compare.go).
// Nothing here reads what code does.
package views

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// View is how a reference sees its object. With no Type, there is no such object.
type View struct {
	Type *typing.Type
	Spec *rtype.Type
	// Invariant says that Spec holds for as long as a field, element or variable has the object, and not just at one moment.
	Invariant bool
}

// Resolver finds views with one type checker.
type Resolver struct {
	Types *typing.Members
	Specs *spec.Resolver
	// Annotated says that the program has annotations. Without any, no view has a Spec.
	Annotated bool
	// Prover is nil where only annotations are asked for.
	Prover  TypeProver
	effects *effects.Analysis

	// These depend on types alone, and are kept from file to file.
	differences, deepDifferences map[[2]*typing.Type][]Difference
	alike                        map[[2]*typing.Type]bool
	keyed                        map[*typing.Type]bool
	layers                       map[[2]View]layer

	// These rest on function bodies, and are forgotten with each file.
	file       int
	values     map[*ir.Value]View
	variables  map[*ast.Node]View
	signatures map[*ast.Node]*rtype.Signature
}

// New returns a resolver.
func New(analysis *effects.Analysis, specs *spec.Resolver) *Resolver {
	return &Resolver{
		Types: analysis.Values.Types, Specs: specs, Annotated: specs.Any(), effects: analysis, file: -1,
		differences: map[[2]*typing.Type][]Difference{}, deepDifferences: map[[2]*typing.Type][]Difference{}, alike: map[[2]*typing.Type]bool{},
		keyed: map[*typing.Type]bool{}, layers: map[[2]View]layer{},
	}
}

func (r *Resolver) refresh() {
	if r.file != r.effects.Files() {
		r.file, r.values, r.variables, r.signatures = r.effects.Files(), map[*ir.Value]View{}, map[*ast.Node]View{}, map[*ast.Node]*rtype.Signature{}
	}
}

// ObjectSpec returns what an annotation says of its values that are objects.
func ObjectSpec(t *rtype.Type) *rtype.Type {
	if t == nil || t.Access != rtype.Plain {
		return t
	}
	for _, alternative := range t.Alternatives {
		if alternative.Tag == "object" && alternative.Type != nil {
			return alternative.Type
		}
	}
	return t
}

// Access returns what annotations let the reference do.
func (v View) Access() rtype.Access {
	if t := ObjectSpec(v.Spec); t != nil {
		return t.Access
	}
	return rtype.Plain
}

// With returns the view with another access.
func (v View) With(access rtype.Access) View {
	var changed rtype.Type
	if v.Spec != nil {
		changed = *v.Spec
	}
	changed.Access, v.Spec = access, &changed
	return v
}

// Member returns the view of what is under a key.
func (r *Resolver) Member(v View, key access.Key) View {
	t, declaration := r.Types.Under(v.Type, key)
	return r.member(v, key, t, declaration)
}

func (r *Resolver) member(object View, key access.Key, t *typing.Type, declaration *ast.Node) View {
	inner := View{Type: t, Invariant: declaration == nil || !ast.IsAccessor(declaration)}
	if !r.Annotated {
		return inner
	}
	if inner.Spec = r.memberSpec(ObjectSpec(r.Specs.MemberWith(awaited(object.Spec), declaration)), key, declaration); object.Access() == rtype.DeepImmutable {
		return inner.With(rtype.DeepImmutable)
	}
	return inner
}

// At returns the view of what is at a path.
func (r *Resolver) At(v View, p access.Path) View {
	for p != "" {
		var key access.Key
		key, p = p.Split()
		v = r.Member(v, key)
	}
	return v
}

func (r *Resolver) memberSpec(object *rtype.Type, key access.Key, declaration *ast.Node) (t *rtype.Type) {
	switch {
	case object != nil && object.Fields[string(key)] != nil:
		return object.Fields[string(key)]
	case object != nil && key.Position() >= 0 && key.Position() < len(object.Tuple):
		return object.Tuple[key.Position()]
	case declaration != nil && declaration.Kind != ast.KindIndexSignature:
		return instantiate(r.fieldSpec(declaration), object)
	case object == nil:
	case object.Element != nil:
		return object.Element
	case key == access.MapKey && len(object.Arguments) == 2:
		return object.Arguments[0]
	case key != access.MapKey && len(object.Arguments) > 0 && typing.ContainerNamed(object.Named.Name) != typing.NoContainer:
		return object.Arguments[len(object.Arguments)-1]
	case key == access.Element || key == access.Any:
		for _, part := range object.Tuple {
			if t == nil || !t.IsRefined() && part.IsRefined() {
				t = part
			}
		}
	}
	return t
}

// fieldSpec returns a member's annotation, or else that of a member that it redeclares.
func (r *Resolver) fieldSpec(declaration *ast.Node) *rtype.Type {
	switch declaration.Kind {
	case ast.KindGetAccessor:
		return r.Specs.Signature(declaration).Result
	case ast.KindVariableDeclaration: // a namespace's
		return r.Declared(declaration).Spec
	}
	t := r.Specs.Declared(declaration)
	if t == nil && (IsClassField(declaration) || declaration.Kind == ast.KindPropertySignature) {
		for _, base := range r.Specs.Overridden(declaration) {
			if t = r.Specs.Declared(base); t != nil {
				break
			}
		}
	}
	return t
}

// IsClassField reports whether a declaration is a field of a class, or a parameter that declares one.
func IsClassField(node *ast.Node) bool {
	return node != nil && (node.Kind == ast.KindPropertyDeclaration || node.Kind == ast.KindParameter && ast.IsParameterPropertyDeclaration(node, node.Parent))
}

// instantiate replaces the type parameters of an object's class in the type of one of its members.
func instantiate(t, object *rtype.Type) *rtype.Type {
	if t == nil || object == nil {
		return t
	}
	arguments := object.Arguments
	if object.Element != nil && object.Named == nil {
		arguments = []*rtype.Type{object.Element}
	}
	if arguments == nil {
		return t
	}
	return t.Instantiate(func(parameter *ast.Node) *rtype.Type {
		isOwnAlias := object.Named != nil && ast.IsTypeAliasDeclaration(parameter.Parent) && parameter.Parent.Contains(object.Named.Declarations[0])
		if !ast.IsClassOrInterfaceLike(parameter.Parent) && !isOwnAlias {
			return nil
		}
		if i := slices.Index(parameter.Parent.TypeParameters(), parameter); i < len(arguments) {
			return arguments[i]
		}
		return nil
	})
}

// Awaited returns the view with what its annotation says of a promise's value.
func (v View) Awaited() View {
	v.Spec = awaited(v.Spec)
	return v
}

func awaited(t *rtype.Type) *rtype.Type {
	if t != nil && len(t.Arguments) == 1 && (t.Named.Name == "Promise" || t.Named.Name == "PromiseLike") {
		return t.Arguments[0]
	}
	return t
}

// HasPredicates reports whether an annotation restricts the value itself, rather than what is inside it.
func HasPredicates(t *rtype.Type) bool {
	return t.IsRefined() && (len(t.Predicates) > 0 || t.Function.IsRefined() ||
		slices.ContainsFunc(t.Alternatives, func(a rtype.Alternative) bool { return HasPredicates(a.Type) }))
}

// Implies reports whether every value with annotation a has annotation b, as far as their words show.
func Implies(a, b *rtype.Type) bool {
	if !b.IsRefined() || rtype.Equal(a, b) {
		return true
	}
	if a == nil {
		a = &rtype.Type{}
	}
	for _, p := range b.Predicates {
		if !slices.ContainsFunc(a.Predicates, func(q *rtype.Expr) bool { return q.String() == p.String() }) {
			return false
		}
	}
	all := func(as, bs []*rtype.Type) bool {
		for i, part := range bs {
			if part.IsRefined() && (i >= len(as) || !Implies(as[i], part)) {
				return false
			}
		}
		return true
	}
	for name, field := range b.Fields {
		if a.Fields[name] != nil && !Implies(a.Fields[name], field) {
			return false
		}
	}
	// A class's own refinements go with its TypeScript type, which is for `variance` to compare.
	return (b.Alternatives == nil || !HasPredicates(b)) &&
		(!b.Function.IsRefined() || rtype.Equal(&rtype.Type{Function: a.Function}, &rtype.Type{Function: b.Function})) &&
		Implies(a.Element, b.Element) && all(a.Tuple, b.Tuple) && all(a.Arguments, b.Arguments)
}
