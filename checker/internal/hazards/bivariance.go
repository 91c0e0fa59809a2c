package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkMethodCalls checks the calls made through a view whose methods take more than the object's do.
func (c *Checker) checkMethodCalls(v conversion, g gap) {
	narrowed := c.narrowedMethods(g.from, g.to)
	if len(narrowed) == 0 {
		return
	}
	for _, u := range v.follow(g.path, tracking{calls: true}) {
		if u.kind == escaped && c.reportNarrowedEscape(v, g, u) {
			return
		}
		if u.kind != invoked || !slices.Contains(narrowed, u.key) {
			continue
		}
		own, seen := c.onlySignature(c.member(g.from, u.key).typ), c.onlySignature(c.member(g.to, u.key).typ)
		for i, argument := range u.cause.Arguments() {
			if i >= len(own.Parameters()) {
				break
			}
			taken := c.types.GetTypeAtPosition(own, i)
			if c.narrows(c.types.GetTypeAtPosition(seen, i), taken) && !c.types.IsTypeAssignableTo(c.types.GetTypeAtLocation(argument), taken) {
				c.fail(verdict.Variance, v.node,
					fmt.Sprintf("the method `%s` of %s takes only %s, but as %s it is called with more", u.key, quote(v.node), c.describe(view{typ: taken}), c.describe(g.to)),
					"widen the method's parameter, or keep the narrower type", note(argument, "it is called with this"), note(own.Declaration(), "the method is declared here"))
				return
			}
		}
	}
}

// reportNarrowedEscape reports unseen code that gets an object as a type whose methods take more than its own do.
func (c *Checker) reportNarrowedEscape(v conversion, g gap, u use) bool {
	if u.view.typ == nil || isCast(outermostWrapper(v.node).Parent) { // a cast is the rule `cast`'s to prove
		return false
	}
	for _, seen := range c.objects(u.view.typ) {
		if u.view.typ.IsUnion() && !c.types.IsTypeAssignableTo(g.from.typ, seen) {
			continue
		}
		for _, name := range c.narrowedMethods(g.from, view{typ: seen}) {
			// Two instances of one generic method differ in this way too often to report.
			own, wider := declarationOf(c.property(g.from.typ, name)), declarationOf(c.property(seen, name))
			if own != wider && !c.inherited(own, wider) && slices.Contains(c.narrowedMethods(g.from, g.to), name) {
				c.fail(verdict.Variance, v.node,
					fmt.Sprintf("the method `%s` of %s takes less than that of %s, as which it goes to code that may call it", name, quote(v.node), c.describe(g.to)),
					"widen the method's parameter, or keep the narrower type",
					note(u.cause, "code that cannot be seen gets it here"), note(own, "the method is declared here"))
				return true
			}
		}
	}
	return false
}

// narrowedMethods returns the methods that take less in one view of an object than in another.
func (c *Checker) narrowedMethods(from, to view) []string {
	pair := [2]*checker.Type{from.typ, to.typ}
	names, ok := c.narrowed[pair]
	if ok {
		return names
	}
	for _, property := range c.types.GetPropertiesOfType(to.typ) {
		method := c.types.GetPropertyOfType(from.typ, property.Name)
		if method == nil || method == property || len(method.Declarations) != 1 || !mayBeNarrowed(method) && (isMethod(method) || !isMethod(property)) {
			continue
		}
		own, seen := c.onlySignature(c.types.GetTypeOfSymbol(method)), c.onlySignature(c.types.GetTypeOfSymbol(property))
		if own == nil || seen == nil || own.Declaration() == nil || !isGeneric(to.typ) && c.inherited(own.Declaration(), seen.Declaration()) {
			continue
		}
		for i := range min(len(own.Parameters()), len(seen.Parameters())) {
			if c.narrows(c.types.GetTypeAtPosition(seen, i), c.types.GetTypeAtPosition(own, i)) {
				names = append(names, property.Name)
			}
		}
	}
	c.narrowed[pair] = names
	return names
}

// mayBeNarrowed reports whether a member is a method whose parameters narrowedMethods compares.
func mayBeNarrowed(member *ast.Symbol) bool {
	return isMethod(member) && len(member.Declarations) == 1 && len(member.Declarations[0].Parameters()) > 0 && len(member.Declarations[0].TypeParameters()) == 0
}

// inherited reports whether a method overrides another, in which case it was checked where it is declared.
func (c *Checker) inherited(method, base *ast.Node) bool {
	return method.Symbol() != nil && slices.Contains(c.specs.Overridden(method), base)
}
