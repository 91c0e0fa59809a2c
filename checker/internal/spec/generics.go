package spec

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// typeArgument evaluates the argument of a class, interface or call.
func (e *evaluation) typeArgument(f *syntax.Form, s *scope) *rtype.Type {
	return e.tagged(e.typ(f, s), f, s)
}

// tagged notes in a refined type argument what `typeof` may say of its values.
func (e *evaluation) tagged(t *rtype.Type, f *syntax.Form, s *scope) *rtype.Type {
	if !t.IsRefined() {
		return t
	}
	tagged := *t
	tagged.Tags = e.tags(f, s)
	return &tagged
}

// TypeParameters returns those that a call of a function instantiates, or those of what OwnerOf returns.
func (r *Resolver) TypeParameters(declaration *ast.Node) (parameters []*ast.Node) {
	switch {
	case declaration != nil && declaration.Kind == ast.KindTypeLiteral && r.inRecursiveAlias(declaration):
		declaration = ast.FindAncestor(declaration, ast.IsTypeAliasDeclaration)
	case declaration == nil || !ast.IsFunctionLike(declaration) && !ast.IsClassOrInterfaceLike(declaration):
		return nil
	case declaration.Kind == ast.KindConstructor:
		declaration = declaration.Parent
	}
	for _, node := range declaration.TypeParameters() {
		// The declarations of one interface share their parameters.
		parameters = append(parameters, r.types.GetMergedSymbol(node.Symbol()).Declarations[0])
	}
	return parameters
}

func (r *Resolver) parametersOf(symbol *ast.Symbol) []*ast.Node {
	if i := slices.IndexFunc(symbol.Declarations, func(node *ast.Node) bool { return r.OwnerOf(node) == node }); i >= 0 {
		return r.TypeParameters(symbol.Declarations[i])
	}
	return nil
}

// argumentsOf returns what a Named type gives each of its type parameters.
func (r *Resolver) argumentsOf(t *rtype.Type) func(parameter *ast.Node) *rtype.Type {
	parameters := r.parametersOf(t.Named)
	return func(parameter *ast.Node) *rtype.Type {
		if i := slices.Index(parameters, parameter); i >= 0 && i < len(t.Arguments) {
			return t.Arguments[i]
		}
		return nil
	}
}

// MembersOf returns the types of an object type's members, with its arguments filled in.
func (r *Resolver) MembersOf(t *rtype.Type) map[string]*rtype.Type {
	if t.Named == nil {
		return maps.Clone(t.Fields)
	}
	members := map[string]*rtype.Type{}
	for _, property := range r.types.GetPropertiesOfType(r.InstanceType(t.Named)) {
		members[property.Name] = r.ofMember(property).Instantiate(r.argumentsOf(t))
	}
	return members
}

// OwnerOf returns the class or interface around a member, or the object type of a recursive alias, or nil. A Named type is one of those.
func (r *Resolver) OwnerOf(member *ast.Node) *ast.Node {
	return ast.FindAncestor(member, func(node *ast.Node) bool {
		return ast.IsClassOrInterfaceLike(node) || node.Kind == ast.KindTypeLiteral && r.inRecursiveAlias(node)
	})
}

// bases returns the types that a class or interface extends or implements, in terms of its own type parameters.
func (r *Resolver) bases(symbol *ast.Symbol) (bases []*rtype.Type) {
	for _, declaration := range symbol.Declarations {
		if ast.IsClassOrInterfaceLike(declaration) {
			for _, node := range slices.Concat(ast.GetExtendsHeritageClauseElements(declaration), ast.GetImplementsTypeNodes(declaration)) {
				if t := r.FromNode(node); t != nil {
					bases = append(bases, t)
				}
			}
		}
	}
	return bases
}

// As returns a class or interface with arguments as itself, or as one of its Ancestors. It is nil if no argument
// reaches that ancestor. Where they reach it in a way that cannot be followed, they are Hidden or Lost.
func (r *Resolver) As(t *rtype.Type, owner *ast.Symbol) *rtype.Type {
	switch {
	case t == nil || t.Named == nil || t.Arguments == nil:
		return nil
	case t.Named == owner:
		return t
	case !slices.Contains(r.Ancestors(t.Named), owner) && !r.hasIrregularBase(t.Named):
		return nil
	}
	key := viewKey{t, owner}
	seen, known := r.views[key]
	if known {
		return seen
	}
	r.views[key] = nil // bases may be circular
	for _, base := range r.bases(t.Named) {
		base = base.Instantiate(r.argumentsOf(t))
		if found := r.As(base, owner); found != nil {
			seen = found
			break
		}
		if base != nil && (base.Lost || len(base.Hidden) > 0) {
			lost := rtype.Seal(rtype.Type{Lost: base.Lost, Hidden: base.Hidden, Text: t.Text, Origin: t.Origin})
			seen = rtype.Seal(rtype.Type{Named: owner, Arguments: slices.Repeat([]*rtype.Type{lost}, len(r.parametersOf(owner)))})
		}
	}
	r.views[key] = seen
	return seen
}

type viewKey struct {
	t     *rtype.Type
	owner *ast.Symbol
}

// hasIrregularBase reports whether an interface takes members from a computed type, such as Omit<Store<T>, "reset">.
func (r *Resolver) hasIrregularBase(symbol *ast.Symbol) bool {
	return slices.ContainsFunc(append(r.Ancestors(symbol), symbol), func(owner *ast.Symbol) bool {
		return slices.ContainsFunc(r.bases(owner), func(base *rtype.Type) bool { return len(base.Hidden) > 0 })
	})
}

// Unfollowable returns the type of a value in which a refinement is Lost.
func Unfollowable(lost *rtype.Type) *rtype.Type {
	return rtype.Seal(rtype.Type{Lost: true, Text: lost.Text, Origin: lost.Origin})
}

// MemberWith returns the one member of a union that may have a field or method. Otherwise it returns the type itself.
func (r *Resolver) MemberWith(t *rtype.Type, declaration *ast.Node) *rtype.Type {
	if t == nil || declaration == nil {
		return t
	}
	declares := func(shape *checker.Type) bool {
		return shape.IsTypeParameter() || slices.ContainsFunc(r.types.GetPropertiesOfType(shape), func(property *ast.Symbol) bool { return slices.Contains(property.Declarations, declaration) })
	}
	found := slices.DeleteFunc(slices.Clone(t.Alternatives), func(a rtype.Alternative) bool {
		return a.Tag != "" && a.Tag != "object" && a.Tag != "function" || a.Shape != nil && !slices.ContainsFunc(a.Shape.Distributed(), declares)
	})
	if len(found) != 1 || found[0].Type == nil {
		return t
	}
	return found[0].Type
}
