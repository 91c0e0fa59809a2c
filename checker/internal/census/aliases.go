package census

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// An instance of a generic alias holds only what the alias names and what its arguments hold. Those stand for it
// where taking it apart would go on and on, as with a builder whose methods return ever larger types.

// genericAlias returns the alias that a type is an instance of, if it takes no type parameter from around it.
func genericAlias(t *typing.Type) *ast.Symbol {
	if t.Alias() == nil || len(t.Alias().TypeArguments()) == 0 || !typing.IsModuleLevel(typing.Declaration(t.Alias().Symbol())) {
		return nil
	}
	return t.Alias().Symbol()
}

// isEmptyInstance reports whether a type is such as `Omit<ButtonProps, "ref">`, where neither the alias nor an argument leads to the program.
func (c *census) isEmptyInstance(t *typing.Type) bool {
	alias := genericAlias(t)
	return alias != nil && isPackaged(typing.Declaration(alias)) && !c.isGeneric(t) && !slices.ContainsFunc(t.Alias().TypeArguments(), func(argument *typing.Type) bool {
		return !typing.IsPrimitive(argument) && !typing.IsTop(argument) && (c.exposureOf(world.Held, argument) != always || c.exposureOf(world.Supplied, argument) != always)
	})
}

// isCostly reports whether a type is a conditional one that lies deep in another. Its bound can take seconds to find.
func (c *census) isCostly(t *typing.Type) bool {
	return c.depth >= maxDepth/2 && t.Flags()&checker.TypeFlagsConditional != 0 && genericAlias(t) != nil && t != c.types.GetDeclaredTypeOfSymbol(genericAlias(t))
}

// enter notes that a type is being taken apart, until leave is called. It reports whether the type is one of the
// program's aliases within another instance of itself.
func (c *census) enter(t *typing.Type) (isNested bool, leave func()) {
	alias := genericAlias(t)
	if alias == nil || isPackaged(typing.Declaration(alias)) || t == c.types.GetDeclaredTypeOfSymbol(alias) {
		return false, func() {}
	}
	isNested, c.aliases = slices.Contains(c.aliases, alias), append(c.aliases, alias)
	return isNested, func() { c.aliases = c.aliases[:len(c.aliases)-1] }
}

// openAlias opens all that an instance of a generic alias may hold.
func (c *census) openAlias(condition world.Claim, t *typing.Type) {
	c.open(condition, t.Alias().TypeArguments()...)
	c.open(condition, c.types.GetDeclaredTypeOfSymbol(genericAlias(t)))
}
