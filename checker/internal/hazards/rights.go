package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// abuse returns the use that exercises the right that a gap grants, or nil.
func (c *Checker) abuse(v conversion, g gap) *use {
	uses := v.follow(g.path, tracking{lengths: g.kind == unfixed, deep: g.deep})
	var unseen *use
	for i, u := range uses {
		switch {
		case u.later && g.to.typ.Flags()&checker.TypeFlagsUnknown != 0:
			// Once it is stored as `unknown`, only a cast gets it back, and the rule `cast` answers for that.
		case u.kind == written && c.breaks(v, g, u):
			return &uses[i]
		case u.kind == escaped && unseen == nil && c.exposes(g, u):
			unseen = &uses[i]
		}
	}
	return unseen
}

func (c *Checker) breaks(v conversion, g gap, u use) bool {
	switch {
	case g.kind == unfixed:
		return u.resizes
	case !u.touches(g.key), c.collection(g.from.typ) != notCollection && !isIndex(u.key) && u.key != anyKey:
		return false
	case u.indexed && u.inserts && assigns(u.cause) && ast.IsAccessExpression(left(u.cause)) && !overlap(g.key, positionOf(left(u.cause))):
		return false
	case g.key != anyKey && !isIndex(g.key) && c.writesUnderSymbol(u.cause) && !slices.ContainsFunc(c.types.GetPropertiesOfType(g.from.typ), checker.IsKnownSymbol):
		return false
	case g.kind == unlocked:
		return true
	case !u.inserts && u.cause.Kind == ast.KindDeleteExpression && g.kind == widened:
		property := c.property(g.from.typ, u.key)
		return property != nil && property.Flags&ast.SymbolFlagsOptional == 0
	case !u.inserts:
		return false
	case u.value == nil:
		return true
	case c.permutes(u.cause) || c.isOwnElement(u.value, u.cause):
		return false
	}
	stored := c.viewOf(u.value)
	if stored.typ = c.types.GetTypeAtLocation(u.value); u.member {
		stored = c.member(stored, u.key)
	}
	if stored.typ == nil {
		return true
	}
	wanted := c.member(g.from, g.key)
	if stored.typ.IsTypeParameter() && !v.given && argumentIndex(v.node) >= 0 {
		return c.otherSources(v.node, stored.typ, g, wanted)
	}
	if g.kind == widened {
		return !c.types.IsTypeAssignableTo(stored.typ, wanted.typ)
	}
	stored.spec, _ = c.specOf(u.value)
	return u.member || !implies(stored.spec, wanted.spec)
}

// writesUnderSymbol reports whether a write is to a member whose key is a symbol, and so to no named one.
func (c *Checker) writesUnderSymbol(write *ast.Node) bool {
	return assigns(write) && ast.IsElementAccessExpression(left(write)) &&
		c.typeOf(left(write).AsElementAccessExpression().ArgumentExpression).Flags()&checker.TypeFlagsESSymbolLike != 0
}

// otherSources reports whether a generic callee can get a value of a type parameter that does not fit wanted.
// It cannot make one up, so each comes from the call's other arguments.
func (c *Checker) otherSources(argument *ast.Node, parameter *checker.Type, g gap, wanted view) bool {
	call := argument.Parent
	declaration := c.signatureOf(call)
	if declaration == nil || !slices.Contains(declaration.TypeParameters(), declarationOf(parameter.Symbol())) {
		// It is passed on to another generic function, or belongs to a class.
		if declaration == nil || len(declaration.TypeParameters()) != 1 {
			return true
		}
		parameter = c.types.GetDeclaredTypeOfSymbol(declaration.TypeParameters()[0].Symbol())
	}
	contract := c.specs.Signature(declaration)
	for i, other := range call.Arguments() {
		if other == argument || len(contract.Params) == 0 {
			continue
		}
		declared := contract.Params[min(i, len(contract.Params)-1)].Type
		direct := declared != nil && declared.Parameter == declarationOf(parameter.Symbol())
		if !direct && !declared.Yields(declarationOf(parameter.Symbol())) {
			continue
		}
		own, _ := c.specOf(other)
		if !direct || g.kind == widened && !c.types.IsTypeAssignableTo(c.types.GetTypeAtLocation(other), wanted.typ) ||
			g.kind == unrefined && !implies(own, wanted.spec) {
			return true
		}
	}
	return false
}

// permutes reports whether an assignment such as [a[i], a[j]] = [a[j], a[i]] only moves elements about.
func (c *Checker) permutes(write *ast.Node) bool {
	if operator(write) != ast.KindEqualsToken || !ast.IsArrayLiteralExpression(left(write)) || !ast.IsArrayLiteralExpression(right(write)) {
		return false
	}
	parts := slices.Concat(left(write).Elements(), right(write).Elements())
	return !slices.ContainsFunc(parts, func(part *ast.Node) bool {
		return !ast.IsElementAccessExpression(bare(part)) || spelled(bare(part).Expression()).Text != spelled(bare(parts[0]).Expression()).Text
	})
}

// isOwnElement reports whether a write stores a value that was read from the same array.
func (c *Checker) isOwnElement(value, write *ast.Node) bool {
	var target *ast.Node
	switch {
	case ast.IsCallExpression(write):
		target = receiverOf(write)
	case assigns(write) && ast.IsElementAccessExpression(bare(left(write))):
		target = bare(left(write)).Expression()
	}
	if value = bare(value); ast.IsIdentifier(value) {
		if variable := c.declarationOf(value); isVariable(variable) && !c.isReassigned(variable) && variable.Initializer() != nil {
			value = bare(variable.Initializer())
		}
	}
	var origin *ast.Node
	if ast.IsElementAccessExpression(value) {
		origin = value.Expression()
	} else if ast.IsCallExpression(value) && c.libraryCall(value).has(givesElement) {
		origin = receiverOf(value)
	}
	return target != nil && origin != nil && spelled(target).Text == spelled(origin).Text
}

func (c *Checker) exposes(g gap, u use) bool {
	switch {
	case g.kind == widened:
		// Nearly every subtype narrows some field, so only collections count as written unseen.
		wanted, seen := c.member(g.from, g.key), c.member(u.view, g.key)
		return c.collection(g.from.typ) != notCollection && isIndex(g.key) && g.path == "" && c.mayWrite(u.view, g.key) &&
			seen.typ != nil && !c.types.IsTypeAssignableTo(seen.typ, wanted.typ)
	case u.view.typ == nil:
		return !c.isOpaque(g.to.typ)
	case g.deep:
		return c.reaches(u.view, func(v view) bool { return c.grants(g, v) })
	}
	return c.grants(g, u.view)
}

// grants reports whether a view has the right that a gap is about.
func (c *Checker) grants(g gap, v view) bool {
	switch g.kind {
	case unfixed:
		return c.mayWrite(v, element) && !c.isFixed(v)
	case unrefined:
		return c.mayWrite(v, g.key) && !implies(c.member(v, g.key).spec, c.member(g.from, g.key).spec)
	}
	return c.mayWrite(v, g.key)
}

func (c *Checker) checkRight(v conversion, g gap) {
	u := c.abuse(v, g)
	if u == nil || !v.given && c.isGivenUp(v.node, g, *u) {
		return
	}
	subject, how := describePart(v.node, g), "written"
	cause := note(u.cause, "it is written here")
	if u.kind == escaped {
		how, cause = "kept by code that may write it", note(u.cause, "code that cannot be seen gets it here")
	}
	slotNote := note(v.to.declaration, "the type %s comes from here", c.describe(v.to.view))
	switch g.kind {
	case unlocked:
		what := subject + " is read-only"
		if g.from.isImmutable() {
			what = subject + " is immutable"
		} else if property := c.property(g.from.typ, g.key); property != nil && property.CheckFlags&ast.CheckFlagsReadonly == 0 {
			what = fmt.Sprintf("the field `%s` of %s is read-only", g.key, subject)
		}
		c.fail(verdict.Immutability, v.node, fmt.Sprintf("%s, but as %s it is %s", what, c.describe(g.to), how),
			"hand over a copy, or make the receiving type read-only", cause, slotNote)
	case unfixed:
		c.fail(verdict.Immutability, v.node, fmt.Sprintf("%s has a fixed length, but as %s it may be resized", subject, c.describe(g.to)),
			"hand over a copy, or make the receiving type a `readonly` array", cause, slotNote)
	case widened:
		c.fail(verdict.Variance, v.node,
			fmt.Sprintf("%s holds only %s%s, but as %s it is %s", subject, c.describe(view{typ: c.member(g.from, g.key).typ}), under(g.key), c.describe(g.to), how),
			"hand over a copy, or make the wider type read-only", cause, slotNote)
	case unrefined:
		wanted := c.member(g.from, g.key)
		c.fail(verdict.Refinement, v.node,
			fmt.Sprintf("%s must hold only %s%s, but as %s it loses that refinement and is %s", subject, c.describe(wanted), under(g.key), c.describe(g.to), how),
			"give the receiving type the same refinement, make it read-only, or hand over a copy", cause, demand(wanted.spec, "the refinement is declared here"))
	}
}

// isGivenUp reports whether no reference with the old view remains, so that it promises nothing any more.
func (c *Checker) isGivenUp(node *ast.Node, g gap, u use) bool {
	if g.kind == unlocked {
		if c.isFrozen(node) {
			return false
		}
		// Writing through a cast is how TypeScript lets a still unique object's fields be set.
		if u.kind == written && !u.later && u.at.Contains(node) && isCast(node.Parent) && g.path == "" {
			return c.challenge(node, "", claim{kind: unshared}) == nil
		}
	}
	// An instance's methods keep its class's view for as long as it lives.
	if g.from.typ.Symbol() != nil && g.from.typ.Symbol().Flags&ast.SymbolFlagsClass != 0 &&
		(g.kind == unrefined || u.kind == written) && slices.ContainsFunc(c.types.GetPropertiesOfType(g.from.typ), isMethod) {
		return false
	}
	return c.challenge(node, g.path, claim{kind: moved, deep: g.deep}) == nil
}

// isFrozen reports whether an expression is the result of Object.freeze, or a constant that holds one.
func (c *Checker) isFrozen(node *ast.Node) bool {
	for range maxAliases {
		if node = bare(node); ast.IsCallExpression(node) {
			if function := c.functionIn(node.Expression()); function != nil {
				return slices.ContainsFunc(resultsOf(function), func(result *ast.Node) bool {
					return ast.IsCallExpression(bare(result)) && c.libraryName(bare(result)) == "Object.freeze"
				})
			}
			return c.libraryName(node) == "Object.freeze"
		}
		declaration := c.declarationOf(node)
		if declaration == nil || !isVariable(declaration) && !isClassField(declaration) || declaration.Initializer() == nil {
			return false
		}
		node = declaration.Initializer()
	}
	return false
}
