package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// IsRenaming reports whether a type of one generic signature is that of another, but for the names of their type parameters.
func (ts *Types) IsRenaming(one, other *checker.Signature, a, b *Type) bool {
	r := renaming{ts, one.TypeParameters(), other.TypeParameters()}
	return len(r.from) > 0 && len(r.from) == len(r.to) && r.same(a, b, 0)
}

type renaming struct {
	*Types
	from, to []*Type
}

const maxRenamedDepth = 8

func (r renaming) same(a, b *Type, depth int) bool {
	each := func(as, bs []*Type) bool {
		return slices.EqualFunc(as, bs, func(a, b *Type) bool { return r.same(a, b, depth+1) })
	}
	switch {
	case a == b:
		return true
	case a == nil || b == nil || depth > maxRenamedDepth || a.Flags() != b.Flags():
		return false
	case a.IsTypeParameter():
		position := slices.Index(r.from, a)
		return position >= 0 && r.to[position] == b && r.same(r.GetConstraintOfTypeParameter(a), r.GetConstraintOfTypeParameter(b), depth+1)
	case a.Alias() != nil && b.Alias() != nil:
		// An alias in a function may have more to it than its own arguments.
		return a.Alias().Symbol() == b.Alias().Symbol() && IsModuleLevel(Declaration(a.Alias().Symbol())) &&
			each(a.Alias().TypeArguments(), b.Alias().TypeArguments())
	case a.IsUnion(), a.IsIntersection():
		return each(a.Types(), b.Types())
	case a.ObjectFlags()&b.ObjectFlags()&checker.ObjectFlagsReference != 0:
		return a.Target() == b.Target() && each(r.GetTypeArguments(a), r.GetTypeArguments(b))
	}
	return false
}

// IsModuleLevel reports whether a declaration is outside all functions and classes.
func IsModuleLevel(declaration *ast.Node) bool {
	return declaration != nil && (declaration.Parent.Kind == ast.KindSourceFile || declaration.Parent.Kind == ast.KindModuleBlock)
}
