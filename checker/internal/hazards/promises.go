package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (c *Checker) checkPromise(v conversion, g gap) {
	what := claim{kind: unwritten, key: g.key, deep: g.deep}
	switch g.kind {
	case promisesUnique:
		what.kind = moved
	case promisesFixed:
		what.kind = unresized
	case promisesRefined:
		what.kind = unchanged
		what.brief = !v.given && argumentIndex(v.node) >= 0 && !slices.ContainsFunc(v.follow(g.path, tracking{readers: true, deep: g.deep}), func(u use) bool {
			return u.kind == kept || u.kind == escaped || u.later || u.at != v.node.Parent
		})
		if what.brief && c.isUndisturbed(v.node.Parent) {
			return
		}
	}
	found := &obstacle{node: v.node, reason: "callers are not held to that"}
	if v.to.spread {
		found = c.inquire(v.node, what).contents(v.node, g.path)
	} else if !v.given {
		found = c.challenge(v.node, g.path, what)
	}
	if found != nil {
		c.reportPromise(v, g, found)
	}
}

// isUndisturbed reports whether nothing can write to a call's argument behind the callee's back:
// it is given no other object, and runs no code but its own.
func (c *Checker) isUndisturbed(call *ast.Node) bool {
	bodies, open := c.calleesOf(call)
	objects := slices.DeleteFunc(slices.Clone(call.Arguments()), func(argument *ast.Node) bool { return isPrimitive(c.typeOf(argument)) })
	return !open && len(objects) == 1 && !slices.ContainsFunc(bodies, func(body *ast.Node) bool {
		return suspends(body) || c.runsCode(body.Body()) || c.storesInObjects(body.Body())
	})
}

func (c *Checker) storesInObjects(node *ast.Node) bool {
	return ast.IsAccessExpression(node) && writeTo(node) != nil || ast.IsCallExpression(node) && c.libraryCall(node).has(writes) ||
		!isType(node) && node.ForEachChild(c.storesInObjects)
}

func (c *Checker) reportPromise(v conversion, g gap, found *obstacle) {
	subject := describePart(v.node, g)
	var state, problem, help string
	origin := demand(g.to.spec, "this type makes the demand")
	switch g.kind {
	case promisesImmutable:
		state, problem = "immutable", "others may still write it"
		help = "hand over a fresh copy, or ask only for a read-only type"
		if g.key != anyKey {
			state = fmt.Sprintf("a %s, whose field `%s` is immutable", c.describe(g.to), g.key)
			origin = note(declarationOf(c.property(g.to.typ, g.key)), "the field is declared immutable here")
			help = "construct a new object, or ask for an interface with `readonly` fields"
		}
	case promisesUnique:
		state, problem = "unique", "it is not the only reference"
		help = "hand over a fresh copy, and do not use it afterwards"
	case promisesFixed:
		state, problem = "an array of fixed length", "others may still resize it"
		help = "hand over a fresh copy, or have the array passed in as `Unique<...>`"
	case promisesRefined:
		wanted := c.member(g.to, g.key)
		state, problem = "holding only "+c.describe(wanted)+under(g.key), "a reference without that refinement may still write it"
		origin = demand(wanted.spec, "the refinement is declared here")
		help = "declare the value with the refined type from the start, or hand over a copy"
	}
	if origin.Text == "" {
		origin = note(v.to.declaration, "this declaration makes the demand")
	}
	if found.after && ast.GetSourceFileOfNode(found.node) == c.file {
		c.fail(ruleOf[g.kind], found.node, fmt.Sprintf("%s was given away as %s, but %s", subject, state, found.reason), help,
			note(v.node, "it was given away here"), origin)
		return
	}
	c.fail(ruleOf[g.kind], v.node, fmt.Sprintf("%s is taken as %s, but %s", subject, state, problem), help, note(found.node, "%s", found.reason), origin)
}

// checkArgument passes on to the caller what a callee's body demands beyond its parameter's type: an
// array that it stores must be fixed, and all that a unique object reaches must be able to become immutable.
func (c *Checker) checkArgument(node *ast.Node, to slot) {
	argument, unique := outermostWrapper(node), accessOf(to.spec) == spec.Unique
	i := argumentIndex(argument)
	if i < 0 || !unique && (!to.spec.MentionsLength() || to.holds || !c.isArray(to.typ) || to.isImmutable()) {
		return
	}
	bodies, _ := c.calleesOf(argument.Parent)
	for _, body := range bodies {
		demanded := gap{from: c.viewOf(node), to: to.view}
		switch {
		case unique && c.freezesDeeply(body, i):
			demanded.kind, demanded.deep = promisesImmutable, true
		case !unique && c.fixes(body, i) != nil:
			demanded.kind = promisesFixed
		default:
			continue
		}
		if !unique || c.challenge(node, "", claim{kind: moved}) == nil { // else it is reported as not unique
			c.checkGaps(conversion{node: node, to: to}, []gap{demanded})
		}
		return
	}
}

// freezesDeeply reports whether a function gives its argument at position i the type Immutable.
func (c *Checker) freezesDeeply(function *ast.Node, i int) bool {
	return slices.ContainsFunc(c.argumentUses(function, i), func(u use) bool { return u.kind == sealed })
}

func (c *Checker) argumentUses(function *ast.Node, i int) []use {
	return c.explore(tracking{readers: true}, func(t *trail) { t.uses = t.parameter(function, i, "") })
}

// fixes returns where a function stores its argument at position i in a place that fixes its length, or nil.
func (c *Checker) fixes(function *ast.Node, i int) *ast.Node {
	for _, u := range c.argumentUses(function, i) {
		if u.kind == held {
			return u.cause
		}
	}
	return nil
}

// checkFixed follows a fixed array from where it is held.
func (c *Checker) checkFixed(node *ast.Node, v view) {
	if !c.mayWrite(v, element) {
		return
	}
	origin := demand(v.spec, "this type fixes the length")
	for _, u := range c.fate(node, "", tracking{lengths: true}) {
		at := u.at
		if ast.GetSourceFileOfNode(at) != c.file {
			at = node
		}
		switch {
		case u.kind == written && u.resizes:
			c.fail(verdict.Immutability, at, quote(node)+" has a fixed length, but this may resize it",
				"work on a copy, or replace the whole array with one of the right length", note(u.cause, "it is resized here"), origin)
			return
		case u.kind == escaped && c.exposes(gap{kind: unfixed, to: v}, u):
			c.fail(verdict.Immutability, at, quote(node)+" has a fixed length, but goes to code that may resize or keep it",
				"hand over a copy, or a `readonly` array", note(u.cause, "code that cannot be seen gets it here"), origin)
			return
		}
	}
}
