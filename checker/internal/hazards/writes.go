package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkWrite checks the assignments that annotations forbid. tsc rejects those that `readonly` does.
func (c *Checker) checkWrite(access *ast.Node) {
	if !c.annotated || !c.enabled(verdict.Immutability) {
		return
	}
	write := writeTo(access)
	if write == nil {
		return
	}
	object := c.viewOf(access.Expression())
	keys := []string{keyOf(access)}
	if keys[0] == element {
		for _, t := range c.core(c.typeOf(access.AsElementAccessExpression().ArgumentExpression)).Distributed() {
			if t.IsStringLiteral() {
				keys = append(keys, t.AsLiteralType().Value().(string))
			}
		}
	}
	for _, key := range keys {
		property := c.property(object.typ, key)
		checkedByTsc := property != nil && (property.CheckFlags&ast.CheckFlagsReadonly != 0 ||
			property.ValueDeclaration != nil && ast.HasSyntacticModifier(property.ValueDeclaration, ast.ModifierFlagsReadonly))
		if !checkedByTsc || thisOwnerOf(access).Kind == ast.KindConstructor {
			c.checkWriteTo(access.Expression(), object, c.assignment(access, write).at, key, object.isReadOnly())
		}
	}
}

// checkUnionWrite checks an assignment to a member of a union. tsc accepts a value that suits any one
// of the union's members, as in `shape.kind = "disc"`, whichever the object is.
func (c *Checker) checkUnionWrite(access *ast.Node) {
	value := storedIn(access)
	if value == nil || !overwrites(access) || !c.enabled(verdict.Variance) || keyOf(access) == element || len(c.objects(c.typeOf(access.Expression()))) < 2 {
		return
	}
	members, stored := c.objects(c.types.GetTypeAtLocation(access.Expression())), c.types.GetTypeAtLocation(value)
	for _, member := range members {
		property := c.property(member, keyOf(access))
		if len(members) < 2 || property == nil || property.Flags&ast.SymbolFlagsAccessor != 0 || c.types.IsTypeAssignableTo(stored, c.types.GetTypeOfSymbol(property)) {
			continue
		}
		c.fail(verdict.Variance, access,
			fmt.Sprintf("%s may be a %s, whose `%s` cannot hold %s", quote(access.Expression()), c.describe(view{typ: member}), keyOf(access), quote(value)),
			"test which member of the union it is first, or make a new object", note(declarationOf(property), "the member is declared here"))
		return
	}
}

// checkWriteTo checks one write to an object, given whether its view forbids all writes.
func (c *Checker) checkWriteTo(node *ast.Node, object view, at *ast.Node, key string, readOnly bool) {
	if readOnly || key == anyKey && c.forbidsAll(object) {
		what := "read-only"
		if object.isImmutable() {
			what = "immutable"
		}
		origin := demand(object.spec, "it is declared "+what+" here")
		if origin.Text == "" && object.isReadOnly() && bare(node).Kind == ast.KindThisKeyword {
			origin = note(thisOwnerOf(node), "this method promises not to write its receiver")
		} else if origin.Text == "" {
			origin = note(c.declarationOf(bare(node)), "it is declared here")
		}
		c.fail(verdict.Immutability, at, fmt.Sprintf("%s is %s, but this writes to it", quote(node), what), "make a copy, and change that", origin)
		return
	}
	property := c.property(object.typ, key)
	if !c.isImmutableField(property) {
		return
	}
	if c.isFirstWrite(node, at, declarationOf(property)) {
		return
	}
	found := c.challenge(node, "", claim{kind: unshared})
	if found == nil {
		c.prove(verdict.Immutability, at)
		return
	}
	c.fail(verdict.Immutability, at, fmt.Sprintf("the field `%s` is immutable, and %s is not the only reference to its object", key, quote(node)),
		"set the field in the constructor, or before the object is shared",
		note(found.node, "%s", found.reason), note(declarationOf(property), "the field is declared immutable here"))
}

func (c *Checker) forbidsAll(v view) bool {
	return !c.mayWrite(v, anyKey) && slices.ContainsFunc(c.keysOf(v.typ), func(key string) bool { return c.forbids(view{typ: c.core(v.typ)}, key) })
}

// checkCall checks what a call does to its receiver, or to the object that a library function changes.
func (c *Checker) checkCall(call *ast.Node) {
	if _, freezes := c.file.Identifiers["freeze"]; freezes && c.aliases {
		c.checkFreezingHelper(call)
	}
	receiver := receiverOf(call)
	if receiver == nil || !c.aliases {
		return
	}
	callee := unwrap(call.Expression())
	switch key := keyOf(callee); {
	case key == "freeze" && c.libraryName(call) == "Object.freeze" && len(call.Arguments()) == 1:
		c.checkFreeze(call.Arguments()[0])
	case ast.IsIdentifier(receiver) && functions[receiver.Text()+"."+key].has(writes):
		c.checkLibraryWrite(call)
	case c.annotated || c.isReadOnlyMember(callee):
		if c.libraryCall(call) != 0 {
			c.checkLibraryWrite(call)
		} else {
			c.checkReceiver(call, receiver)
		}
	}
}

// isReadOnlyMember reports whether a member is reached through Readonly<T>, `as const` or the like.
func (c *Checker) isReadOnlyMember(access *ast.Node) bool {
	symbol := c.symbolOf(access)
	return symbol != nil && symbol.CheckFlags&ast.CheckFlagsReadonly != 0
}

func (c *Checker) checkLibraryWrite(call *ast.Node) {
	b := c.libraryCall(call)
	subject, _ := subjectOf(call, b)
	if !b.has(writes) || subject == nil || ast.IsSpreadElement(subject) || ast.IsObjectLiteralExpression(bare(subject)) {
		return
	}
	object := c.viewOf(subject)
	if len(c.objects(object.typ)) == 0 {
		return
	}
	for _, u := range c.writesOf(call, b) {
		if b.has(static) && c.annotated {
			c.checkBlindWrite(call, subject, object, u)
		}
		readOnly := object.isReadOnly() || !b.has(static) && c.isReadOnlyMember(unwrap(call.Expression()))
		if b.has(static) && !readOnly {
			property := c.property(object.typ, u.key)
			plain := view{typ: c.core(object.typ)}
			readOnly = !c.isImmutableField(property) && !plain.typ.IsUnion() && u.key != anyKey && (c.forbids(plain, u.key) || c.isAllReadOnly(plain))
			// A read-only type is no obstacle to filling in an object that nobody else has yet.
			if (readOnly || u.key == anyKey) && !c.isFrozen(subject) && c.challenge(subject, "", claim{kind: unshared}) == nil {
				continue
			}
		}
		c.checkWriteTo(subject, object, call, u.key, readOnly)
	}
}

// checkBlindWrite rejects Object.assign and its like on refined members, since no proof sees the write.
func (c *Checker) checkBlindWrite(call, subject *ast.Node, object view, u use) {
	for _, key := range c.keysOf(object.typ) {
		wanted := c.member(object, key)
		if !overlap(key, u.key) || !wanted.spec.IsRefined() || u.value != nil && implies(c.member(c.viewOf(u.value), key).spec, wanted.spec) {
			continue
		}
		c.fail(verdict.Refinement, call, fmt.Sprintf("%s must hold only %s%s, which cannot be proven of this write", quote(subject), c.describe(wanted), under(key)),
			"assign the member directly", demand(wanted.spec, "the refinement is declared here"))
	}
}

func (c *Checker) checkFreeze(argument *ast.Node) {
	if kind := bare(argument).Kind; kind == ast.KindObjectLiteralExpression || kind == ast.KindArrayLiteralExpression {
		return
	}
	const help = "freeze a copy, or finish the changes before freezing"
	switch found := c.challenge(argument, "", claim{kind: frozen}); {
	case found == nil:
		c.prove(verdict.Immutability, argument)
	case found.after && ast.GetSourceFileOfNode(found.node) == c.file:
		c.fail(verdict.Immutability, found.node, fmt.Sprintf("%s is frozen, but %s", quote(argument), found.reason), help, note(argument.Parent, "it is frozen here"))
	default:
		c.fail(verdict.Immutability, argument, quote(argument)+" is frozen here, but other code still writes it", help, note(found.node, "%s", found.reason))
	}
}

// checkFreezingHelper treats a call of a function in this file that freezes its parameter like Object.freeze itself.
func (c *Checker) checkFreezingHelper(call *ast.Node) {
	helper := c.signatureOf(call)
	if helper == nil || helper.Body() == nil || ast.GetSourceFileOfNode(helper) != c.file || helper.Contains(call) {
		return
	}
	for _, access := range c.named(helper, ".freeze") {
		freeze := callOf(access)
		if freeze == nil || c.libraryName(freeze) != "Object.freeze" || len(freeze.Arguments()) != 1 {
			continue
		}
		if i := slices.Index(parametersOf(helper), c.declarationOf(bare(freeze.Arguments()[0]))); i >= 0 && i < len(call.Arguments()) {
			c.checkFreeze(call.Arguments()[i])
		}
	}
}

// checkReceiver checks that a method may be called on its receiver.
func (c *Checker) checkReceiver(call, receiver *ast.Node) {
	callee := unwrap(call.Expression())
	method, object := c.declarationOf(callee), c.viewOf(receiver)
	declared := c.receiverOf(method)
	if declared == spec.Immutable {
		to := view{typ: object.typ, spec: withAccess(nil, spec.DeepImmutable)}
		c.checkGaps(conversion{node: receiver, to: slot{view: to, declaration: method}}, c.gapsBetween(object, to))
		return
	}
	if !object.isReadOnly() && !c.isReadOnlyMember(callee) || declared == spec.ReadOnly || method == nil {
		return
	}
	cause := note(method, "the method is declared `@Mutable` here")
	if declared != spec.Mutable {
		deep := accessOf(object.spec) == spec.DeepImmutable
		how := tracking{deep: deep || !c.isFrozen(receiver) && ast.IsClassLike(method.Parent)}
		uses := c.explore(how, func(t *trail) { t.invoke(call, "") })
		i := slices.IndexFunc(uses, func(u use) bool { return u.at == call && c.altersReceiver(u, deep) })
		if i < 0 {
			if isMethod(c.symbolOf(callee)) {
				c.prove(verdict.Immutability, call)
			}
			return
		}
		if cause = note(uses[i].cause, "it is written here"); uses[i].kind == escaped {
			cause.Text = "code that cannot be seen gets it here"
		}
	}
	what := "read-only"
	if object.isImmutable() {
		what = "immutable"
	}
	c.fail(verdict.Immutability, call, fmt.Sprintf("%s is %s, but `%s` may write to it", quote(receiver), what, keyOf(callee)),
		"call a method that only reads, or take a mutable reference", cause, demand(object.spec, "it is declared "+what+" here"))
}

// altersReceiver reports whether a use changes a receiver's state: its fields, and the collections that they hold.
func (c *Checker) altersReceiver(u use, deep bool) bool {
	switch u.kind {
	case written:
		return deep || u.below == 0 || u.below == 1 && (u.key == element || u.key == mapKey)
	case escaped:
		return u.view.typ != nil && (u.below == 0 || deep) && c.mayWrite(u.view, anyKey)
	}
	return false
}

// checkMethod checks a method against what it declares of its receiver, and against its slot in an object literal.
func (c *Checker) checkMethod(method *ast.Node) {
	if ast.IsObjectLiteralMethod(method) {
		c.checkFunctionValue(method)
	}
	if c.receiverOf(method) != spec.ReadOnly || method.Body() == nil {
		return
	}
	// Writes to its own fields are found where they stand, since `this` is read-only there.
	for _, u := range c.explore(tracking{deep: true}, func(t *trail) { t.uses = slices.Clone(t.receiver(method, "")) }) {
		if u.kind == written && u.below == 1 && c.altersReceiver(u, false) && method.Contains(u.at) {
			c.fail(verdict.Immutability, u.at, fmt.Sprintf("`%s` is `@ReadOnly`, but this changes what its receiver holds", nameOf(method)),
				"work on a copy, or declare the method `@Mutable`", note(u.cause, "it is written here"))
		}
	}
}

// checkUnique checks that a variable declared Unique is not written once it has been given away.
func (c *Checker) checkUnique(variable *ast.Node) {
	if !c.annotated || !ast.IsIdentifier(variable.Name()) || accessOf(c.specs.Declared(variable)) != spec.Unique {
		return
	}
	owner := ownerOf(variable)
	uses := c.explore(tracking{readers: true}, func(t *trail) { t.uses = slices.Clone(t.variable(variable, variable, "")) })
	for _, gift := range uses {
		if gift.kind != kept && gift.kind != escaped || ownerOf(gift.at) != owner || ast.IsFunctionLike(gift.at) {
			continue
		}
		for _, u := range uses {
			if u.kind == written && ownerOf(u.at) == owner && u.at != gift.at && !u.at.Contains(gift.at) && mayFollow(gift.at, u.at, variable) {
				c.fail(verdict.Immutability, u.at, quote(variable.Name())+" is unique, but is written after it was given away",
					"finish the changes first, or give away a copy", note(gift.at, "it was given away here"))
				return
			}
		}
	}
}

// isFirstWrite reports whether a constructor gives a field its first value. Who sees it before is for `init` to say.
func (c *Checker) isFirstWrite(object, write, field *ast.Node) bool {
	constructor := ownerOf(write)
	if bare(object).Kind != ast.KindThisKeyword || constructor.Kind != ast.KindConstructor || field.Parent != constructor.Parent || field.Initializer() != nil {
		return false
	}
	return !slices.ContainsFunc(c.named(constructor, "."+nameOf(field)), func(other *ast.Node) bool {
		return writeTo(other) != nil && ownerOf(other) == constructor && mayFollow(writeTo(other), write, nil)
	})
}
