package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// checkBoundedArgument checks an argument whose parameter has the type T or T[]. The call gives T the
// argument's own type, but tsc lets the callee write whatever T's bound allows.
func (c *Checker) checkBoundedArgument(node *ast.Node, from view, to slot) {
	argument := outermostWrapper(node)
	i := argumentIndex(argument)
	if i < 0 || !c.aliases || to.declaration == nil || to.declaration.Kind != ast.KindParameter || c.inLibrary(to.declaration) {
		return
	}
	declared, call := view{typ: c.types.GetTypeOfSymbol(to.declaration.Symbol())}, argument.Parent
	if isRest(to.declaration) {
		declared.typ = c.orUnknown(c.elementType(declared.typ))
	}
	bound, p := declared, path("")
	if c.types.IsArrayType(declared.typ) {
		from, bound, p = c.member(from, element), c.member(declared, element), p.then(element)
	}
	if from.typ == nil || !slices.ContainsFunc(bound.typ.Distributed(), (*checker.Type).IsTypeParameter) || !c.annotated && c.isOpaque(bound.typ) {
		return
	}
	var gaps []gap
	for _, g := range c.gapsBetween(from, bound) {
		if g.kind == unrefined || (g.kind == unlocked || g.kind == widened || g.kind == unfixed || g.kind == uncompared) && !c.isOpaque(bound.typ) {
			g.path = p + g.path
			gaps = append(gaps, g)
		}
	}
	to.view = declared
	c.checkGaps(conversion{node: node, to: to, follow: func(p path, how tracking) []use {
		return c.explore(how, func(t *trail) {
			// A callee that cannot be seen is taken at its word: that it works for any T.
			bodies, _ := t.calleesOf(call)
			for _, body := range bodies {
				t.enterThen(call, body, t.parameter(body, i, p), func(*trail, path) {}) // the result has the caller's type again
			}
		})
	}}, gaps)
}
