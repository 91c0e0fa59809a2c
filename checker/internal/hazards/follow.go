package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec"
)

// Limits on following one reference. Past one, the object counts as handed to unseen code.
const (
	// maxPath is how deep inside other objects one is still tracked.
	maxPath = 4
	// maxHolders is the length of a chain of variables and calls.
	maxHolders = 60
	// maxSteps is the number of expressions visited for one question.
	maxSteps = 20000
)

type useKind uint8

const (
	written  useKind = iota // a member or element is written
	refilled                // something is stored in an object on the way to it
	invoked                 // a method is called on it
	aliased                 // a local variable gets it
	kept                    // something that outlives the expression gets it
	held                    // a place that fixes its length gets it
	sealed                  // it is given the type Immutable
	escaped                 // code that cannot be seen gets it
	returned                // a function returns it
)

// use is something that happens to an object.
type use struct {
	kind useKind
	// at is where it happens, as seen from the reference followed: a call stands for all that its callee does.
	// cause is the expression that does it in the end.
	at, cause *ast.Node
	// later says that it may happen at any time after at.
	later bool
	// below counts the members read between the object and what is used, up to 2. Only deep tracking reads any.
	below int

	key              string    // written, refilled, invoked
	resizes, inserts bool      // written
	indexed          bool      // written: key is element, and no named member is meant
	value            *ast.Node // written, refilled: what is stored, if known
	member           bool      // what is stored is value's member of that key
	view             view      // escaped: how the unseen code sees it; no type means that nothing is known
	path             path      // refilled, returned: where the object is in the value
}

// touches reports whether a write may be to the member under a key.
func (u use) touches(key string) bool {
	return overlap(u.key, key) && (!u.indexed || key == anyKey || isIndex(key))
}

// tracking says what to look for.
type tracking struct {
	// deep follows everything that the object reaches as well.
	deep bool
	// readers follows references that cannot write as well.
	readers bool
	// lengths ends the trail at a place that fixes the array's length, which is checked itself.
	lengths bool
	// calls records the methods that are called.
	calls bool
}

// trail follows references forwards, and collects their uses.
type trail struct {
	*Checker
	tracking
	uses []use
}

// summaries remembers the uses made through each variable, field and `this`.
type summaries struct {
	done map[holder][]use
	// partial holds results that lack what an open holder has yet to add. They last until it is done.
	partial map[holder][]use
	open    []holder
	// lowest is the earliest open holder that the current one has met again.
	lowest, steps int
}

type holder struct {
	node, from *ast.Node
	path       path
	tracking
}

// fate returns the uses made of the object at p in an expression's value, from there on.
func (c *Checker) fate(node *ast.Node, p path, how tracking) []use {
	return c.explore(how, func(t *trail) { t.follow(node, p) })
}

// explore runs one question. What is returned from a function is followed to its callers.
func (c *Checker) explore(how tracking, start func(*trail)) []use {
	if len(c.summaries.open) == 0 {
		c.summaries.steps = 0
	}
	t := trail{Checker: c, tracking: how}
	start(&t)
	t.settle(nil)
	return t.uses
}

func (t *trail) add(u use) {
	if (u.kind == aliased || u.kind == kept) && !t.readers || u.kind == invoked && !t.calls {
		return
	}
	if u.cause == nil {
		u.cause = u.at
	}
	for i := range t.uses {
		if t.uses[i].cause == u.cause && t.uses[i] == u { // the first test is much the cheaper
			return
		}
	}
	t.uses = append(t.uses, u)
}

// branch collects the uses of part of the trail apart, and adds them once adjusted.
func (t *trail) branch(walk func(*trail), adjust func(*use)) {
	inner := trail{Checker: t.Checker, tracking: t.tracking}
	walk(&inner)
	for _, u := range inner.uses {
		adjust(&u)
		t.add(u)
	}
}

// summary returns the uses that walk finds through a holder, computing them once.
func (t *trail) summary(node, from *ast.Node, p path, walk func(*trail)) []use {
	s, key := &t.summaries, holder{node, from, p, t.tracking}
	if s.done == nil {
		s.done, s.partial = map[holder][]use{}, map[holder][]use{}
	}
	if uses, ok := s.done[key]; ok {
		return uses
	}
	if uses, ok := s.partial[key]; ok {
		s.lowest = 0
		return uses
	}
	if i := slices.Index(s.open, key); i >= 0 {
		s.lowest = min(s.lowest, i)
		return nil
	}
	depth, outer := len(s.open), s.lowest
	if depth == maxHolders {
		s.lowest = 0
		return []use{{kind: escaped, at: node, cause: node}}
	}
	s.open, s.lowest = append(s.open, key), depth
	inner := trail{Checker: t.Checker, tracking: t.tracking}
	walk(&inner)
	s.open = s.open[:depth]
	if s.lowest >= depth {
		s.done[key] = inner.uses
	} else {
		s.partial[key] = inner.uses
	}
	if s.lowest = min(outer, s.lowest); depth == 0 {
		clear(s.partial)
	}
	return inner.uses
}

// escape hands the object at p in a value to unseen code, which sees the value as v.
func (t *trail) escape(node *ast.Node, v view, p path) {
	if v = t.at(v, p); v.typ == nil {
		v.typ = t.types.GetUnknownType()
	}
	t.add(use{kind: escaped, at: node, view: v})
}

// stops reports whether a slot ends the trail: whatever gives the object more rights than that is checked itself.
func (t *trail) stops(node *ast.Node, v view, p path) bool {
	v = t.at(v, p)
	if t.annotated && t.isFixed(v) {
		if t.add(use{kind: held, at: node}); t.lengths && !t.deep {
			return true
		}
	}
	if t.readers && accessOf(v.spec) == spec.DeepImmutable {
		t.add(use{kind: sealed, at: node})
	}
	switch {
	case t.readers || t.isOpaque(v.typ):
		return false
	case t.deep:
		return !t.mayWriteWithin(v)
	}
	return !t.mayWrite(v, anyKey) && !t.hasMethods(v)
}

func (t *trail) hasMethods(v view) bool {
	for _, part := range t.objects(v.typ) {
		if !v.isReadOnly() && t.collection(part) == notCollection && !t.isSealed(part) && slices.ContainsFunc(t.types.GetPropertiesOfType(part), isMethod) {
			return true
		}
	}
	return false
}

// follow adds the uses of the object at p in an expression's value.
func (t *trail) follow(node *ast.Node, p path) {
	if t.summaries.steps++; t.summaries.steps > maxSteps || p.length() > maxPath {
		t.add(use{kind: escaped, at: node})
		return
	}
	for passesOn(node) || node.Parent.Kind == ast.KindAwaitExpression || ast.IsAssertionExpression(node.Parent) {
		node = node.Parent
	}
	switch parent := node.Parent; parent.Kind {
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		if parent.Expression() == node {
			t.access(parent, p)
		}
	case ast.KindVariableDeclaration, ast.KindParameter, ast.KindBindingElement:
		t.add(use{kind: aliased, at: node, value: parent.Name()})
		t.bind(parent, parent, p)
	case ast.KindPropertyDeclaration:
		t.field(node, parent, t.declaredView(parent), p)
	case ast.KindBinaryExpression:
		if assigns(parent) && right(parent) == node {
			t.store(node, left(parent), p)
		}
		if assigns(parent) {
			t.follow(parent, p)
		}
	case ast.KindCallExpression, ast.KindNewExpression:
		if i := argumentIndex(node); i >= 0 {
			t.argument(node, i, p)
		} else if node.Kind == ast.KindSuperKeyword {
			t.construct(parent, p)
		}
	case ast.KindReturnStatement, ast.KindArrowFunction:
		if function := ownerOf(node); !ast.IsFunctionLike(function) || isGenerator(function) {
			t.escape(node, t.viewOf(node), p)
		} else if !t.stops(node, t.resultView(function), p) {
			t.add(use{kind: returned, at: node, value: function, path: p})
		}
	case ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment:
		t.enclose(node, parent.Parent, p.under(nameOf(parent)))
	case ast.KindArrayLiteralExpression:
		t.enclose(node, parent, p.under(element))
	case ast.KindSpreadElement, ast.KindSpreadAssignment, ast.KindJsxSpreadAttribute:
		t.spread(parent, p)
	case ast.KindForOfStatement:
		t.iterate(parent, p)
	case ast.KindYieldExpression, ast.KindJsxExpression, ast.KindThrowStatement, ast.KindExportAssignment:
		v := t.slotOf(node).view
		if v.typ == nil {
			v = view{typ: t.typeOf(node)}
		}
		t.escape(node, v, p)
	case ast.KindTemplateSpan:
		if parent.Parent.Parent.Kind == ast.KindTaggedTemplateExpression {
			t.escape(node, view{typ: t.types.GetContextualType(node, 0)}, p)
		}
	}
}

// inside calls next with the path to the object from what is under a key, if it may be there.
func (t *trail) inside(key string, p path, next func(*trail, path)) {
	if first, rest := p.split(); p != "" && overlap(key, first) {
		next(t, rest)
	} else if p == "" && t.deep {
		t.branch(func(t *trail) { next(t, "") }, func(u *use) { u.below = min(u.below+1, 2) })
	}
}

// read follows what is under a key into the expression that reads it.
func (t *trail) read(node *ast.Node, key string, p path) {
	t.inside(key, p, func(t *trail, rest path) {
		if !isPrimitive(t.typeOf(node)) {
			t.follow(node, rest)
		}
	})
}

func (t *trail) access(access *ast.Node, p path) {
	key := keyOf(access)
	if call := callOf(access); call != nil && call.Kind == ast.KindCallExpression {
		t.invoke(call, p)
		return
	}
	write := writeTo(access)
	if declaration := t.declarationOf(access); declaration != nil && ast.IsAccessor(declaration) {
		for _, accessor := range slices.Concat(declaration.Symbol().Declarations, t.overridesOf(declaration, access.Expression())) {
			if accessor.Body() != nil && (accessor.Kind == ast.KindSetAccessor && write != nil || accessor.Kind == ast.KindGetAccessor && !overwrites(access)) {
				t.enter(access, accessor, t.receiver(accessor, p))
			}
		}
	}
	if write != nil {
		t.modify(t.assignment(access, write), p)
	}
	if !overwrites(access) {
		t.read(access, key, p)
	}
}

// assignment describes a write to a member.
func (c *Checker) assignment(access, write *ast.Node) use {
	u := use{kind: written, key: keyOf(access), at: write, cause: write, value: storedIn(access), inserts: write.Kind != ast.KindDeleteExpression}
	if ast.IsForInOrOfStatement(write) {
		u.at, u.cause = access, access
	}
	if u.value == nil && !overwrites(access) {
		u.value = write // x.n += 1 stores its own value
	}
	if u.key == "length" && c.isArray(c.typeOf(bare(access.Expression()))) {
		u.key, u.indexed, u.resizes, u.inserts, u.value = element, true, true, false, nil
	} else if u.key == element {
		// Any other index is proven to be in range, by the rule `bounds`.
		index := unwrap(access.AsElementAccessExpression().ArgumentExpression)
		u.indexed = c.typeOf(index).Flags()&checker.TypeFlagsNumberLike != 0
		if variable := c.declarationOf(index); ast.IsIdentifier(index) && variable != nil && variable.Kind == ast.KindVariableDeclaration &&
			variable.Initializer() != nil && !c.isReassigned(variable) {
			index = unwrap(variable.Initializer())
		}
		u.resizes = ast.IsPropertyAccessExpression(index) && keyOf(index) == "length" && c.sameReference(index.Expression(), access.Expression())
	}
	return u
}

// modify records a write to the value in which the object lies at p.
func (t *trail) modify(u use, p path) {
	if first, rest := p.split(); p == "" {
		t.add(u)
	} else if u.inserts && u.touches(first) {
		u.kind, u.path = refilled, rest
		t.add(u)
	}
}
