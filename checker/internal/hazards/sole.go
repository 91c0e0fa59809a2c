package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec"
)

type claimKind uint8

const (
	unwritten claimKind = iota // no other reference writes it from now on
	frozen                     // the same, but what cannot be seen is left to the run-time check
	unchanged                  // no other reference stores anything new in it
	unresized                  // no other reference changes its length
	unshared                   // there is no other reference yet
	moved                      // nor is this one used again
)

// claim is what must be true of an object's other references, for it to enter a slot.
type claim struct {
	kind claimKind
	// key narrows the writes that matter.
	key  string
	deep bool
	// brief says that the claim ends with the call that it is made for.
	brief bool
}

// obstacle is why a claim fails.
type obstacle struct {
	// node is the use that contradicts the claim, or the expression whose other holders are unknown.
	node *ast.Node
	// reason describes node.
	reason string
	// after says that node is in the claim's own function, and comes later: it is the one at fault.
	after bool
}

// inquiry traces a value back to where it was made, and looks at every reference taken on the way.
type inquiry struct {
	*Checker
	claim
	// site is where the claim is made, and moment is the same as seen from the function being searched.
	site, moment *ast.Node
	// calls holds the calls whose results are being traced, innermost last.
	calls []frame
	seen  map[holder]bool
}

type frame struct{ call, function, moment *ast.Node }

// challenge returns nil if a claim holds of the object at p in an expression's value.
func (c *Checker) challenge(node *ast.Node, p path, what claim) *obstacle {
	return c.inquire(node, what).value(node, p)
}

func (c *Checker) inquire(node *ast.Node, what claim) inquiry {
	return inquiry{Checker: c, claim: what, site: node, moment: node, seen: map[holder]bool{}}
}

func (q inquiry) how() tracking {
	return tracking{deep: q.deep, readers: q.kind == unshared || q.kind == moved, lengths: q.kind == unresized}
}

// shared gives up on an expression whose other holders are not known.
func (q inquiry) shared(node *ast.Node, reason string) *obstacle {
	if q.kind == frozen {
		return nil
	}
	return &obstacle{node: node, reason: reason}
}

// granted reports whether a view already promises what is claimed.
func (q inquiry) granted(v view) bool {
	switch {
	case v.typ != nil && (isPrimitive(v.typ) || q.onlySignature(v.typ) != nil):
		return true
	case q.how().readers:
		return false
	case q.deep:
		return accessOf(v.spec) == spec.DeepImmutable
	case q.kind == unchanged && hasPredicates(q.member(v, q.key).spec):
		return true
	case q.kind == unresized:
		return v.isImmutable() || q.isFixed(v)
	}
	return v.isImmutable() || q.key != anyKey && v.typ != nil && q.isImmutableField(q.property(v.typ, q.key))
}

func (q inquiry) each(nodes []*ast.Node, p path) *obstacle {
	for _, node := range nodes {
		if found := q.value(node, p); found != nil {
			return found
		}
	}
	return nil
}

func (q inquiry) value(node *ast.Node, p path) *obstacle {
	visit := holder{node: node, path: p, from: q.moment}
	if q.seen[visit] {
		return nil
	}
	if q.seen[visit] = true; len(q.seen) > maxSteps/10 || p.length() > maxPath {
		return q.shared(node, "its origins could not all be followed")
	}
	if parts := branches(node); parts != nil {
		return q.each(parts, p)
	}
	switch node.Kind {
	case ast.KindObjectLiteralExpression, ast.KindArrayLiteralExpression:
		return q.literal(node, p)
	case ast.KindArrowFunction, ast.KindFunctionExpression, ast.KindRegularExpressionLiteral, ast.KindOmittedExpression:
		return nil
	case ast.KindSpreadElement:
		return q.value(node.Expression(), p.under(element))
	}
	if v := q.viewOf(node); isPrimitive(v.typ) || q.granted(q.at(v, p)) {
		return nil
	}
	switch node.Kind {
	case ast.KindAsExpression, ast.KindTypeAssertionExpression, ast.KindAwaitExpression:
		return q.value(node.Expression(), p)
	case ast.KindIdentifier:
		if declaration := q.declarationOf(node); isVariable(declaration) {
			return q.variable(declaration, node, p)
		}
	case ast.KindThisKeyword:
		return q.this(node, p)
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		return q.access(node, p)
	case ast.KindCallExpression, ast.KindNewExpression:
		return q.result(node, p)
	}
	return q.shared(node, quote(node)+" may be shared")
}

// contents makes the claim of what a shallow copy of a value shares with it.
func (q inquiry) contents(node *ast.Node, p path) *obstacle {
	if first, _ := p.split(); p != "" {
		if isReplaced(node, first) {
			return nil
		}
		return q.value(node, p)
	}
	if q.deep {
		for _, key := range q.keysOf(q.typeOf(node)) {
			if found := q.contents(node, p.under(key)); found != nil {
				return found
			}
		}
	}
	return nil
}

// part makes the claim of a value that lies under a key in a fresh object.
func (q inquiry) part(node *ast.Node, key string, p path) *obstacle {
	if first, rest := p.split(); p == "" && q.deep || p != "" && overlap(first, key) {
		return q.value(node, rest)
	}
	return nil
}

func (q inquiry) literal(node *ast.Node, p path) (found *obstacle) {
	node.ForEachChild(func(child *ast.Node) bool {
		switch {
		case child.Kind == ast.KindSpreadElement || child.Kind == ast.KindSpreadAssignment:
			found = q.contents(child.Expression(), p)
		case child.Kind == ast.KindPropertyAssignment:
			found = q.part(child.Initializer(), nameOf(child), p)
		case child.Kind == ast.KindShorthandPropertyAssignment:
			found = q.part(child.Name(), nameOf(child), p)
		case child.Kind == ast.KindGetAccessor && p == "" && q.kind == unwritten && overlap(q.key, nameOf(child)):
			found = &obstacle{node: child.Name(), reason: "a getter may give another value each time"}
		case node.Kind == ast.KindArrayLiteralExpression:
			found = q.part(child, element, p)
		}
		return found != nil
	})
	return found
}

func (q inquiry) access(node *ast.Node, p path) *obstacle {
	switch declaration := q.declarationOf(node); {
	case declaration != nil && declaration.Kind == ast.KindGetAccessor && declaration.Body() != nil:
		return q.returns(node, declaration, p)
	case isClassField(declaration) && q.isHidden(declaration) && !q.how().readers:
		return q.field(declaration, node, p)
	case isClassField(declaration) && q.kind == frozen:
		return q.field(declaration, node, p)
	}
	found := q.value(node.Expression(), p.under(keyOf(node)))
	if found != nil && found.node == node.Expression() {
		return q.shared(node, quote(node)+" is held by an object that other code can reach")
	}
	return found
}

// field makes the claim of everything that is ever stored in a private field.
func (q inquiry) field(declaration, node *ast.Node, p path) *obstacle {
	q.consult(ast.GetContainingClass(declaration))
	for _, u := range q.explore(q.how(), func(t *trail) { t.uses = slices.Clone(t.fieldUses(declaration, p)) }) {
		if u.at.Contains(node) && u.kind != written || q.kind == frozen && u.kind != written {
			continue
		}
		// Apart from the constructor, nothing orders the methods of a class.
		if owner := thisOwnerOf(u.at); u.kind == written && !u.later && owner.Kind == ast.KindConstructor &&
			(owner != thisOwnerOf(node) || !mayFollow(node, u.at, nil)) && q.momentIn(owner, u.at) != nil {
			continue
		}
		if found := q.judge(u, true, true); found != nil {
			found.after = false
			return found
		}
	}
	if isParameterProperty(declaration) {
		return q.parameter(declaration, p)
	}
	values := []*ast.Node{declaration.Initializer()}
	for _, access := range q.accessesTo(declaration) {
		values = append(values, storedIn(access))
	}
	for _, value := range values {
		if q.moment = value; value != nil {
			if found := q.value(value, p); found != nil {
				return found
			}
		}
	}
	return nil
}

// judge returns the obstacle that a use is, given whether it may come before and after the claim.
func (q inquiry) judge(u use, before, after bool) *obstacle {
	found := &obstacle{node: u.cause, after: after && !u.later && !u.at.Contains(q.moment)}
	if found.after = found.after && q.moment == q.site && ownerOf(u.at).Contains(q.site); found.after {
		found.node = u.at
	}
	if q.brief && !u.later && !u.at.Contains(q.moment) {
		after = false
	}
	if (u.kind == refilled || u.kind == written && q.deep) && u.value != nil && before {
		if u.member {
			u.path = u.path.under(u.key)
		}
		if inner := q.value(u.value, u.path); inner != nil {
			return inner
		}
	}
	switch {
	case !before && !after:
		return nil
	case q.how().readers:
		if found.after = false; !before || u.kind != aliased && u.kind != kept && u.kind != escaped {
			return nil
		}
		if u.kind == aliased && u.value != nil && ast.IsBindingPattern(u.value) {
			return nil
		}
		found.node, found.reason = u.cause, "another reference to it is made here"
	case u.kind == written && (after || u.later) && q.matters(u):
		found.reason = "it is written here"
		if q.kind == unresized {
			found.reason = "it is resized here"
		}
	case u.kind == escaped && q.exposes(u) && (q.kind != frozen || after && u.view.typ != nil):
		found.reason = "code that cannot be seen gets it here, and may change it"
		found.after = found.after && !before || q.kind == frozen && q.moment == q.site && ownerOf(u.at) == ownerOf(q.site)
		if found.node = u.cause; found.after {
			found.node = u.at
		}
	default:
		return nil
	}
	return found
}

func (q inquiry) matters(u use) bool {
	switch q.kind {
	case unresized:
		return u.resizes
	case unchanged:
		return u.inserts && u.touches(q.key)
	}
	return u.touches(q.key)
}

func (q inquiry) exposes(u use) bool {
	switch {
	case u.view.typ == nil:
		return true
	case q.deep:
		return q.mayWriteWithin(u.view)
	case q.kind == unresized:
		return q.mayWrite(u.view, element) && !q.isFixed(u.view)
	}
	return q.mayWrite(u.view, q.key) && (q.kind != unchanged || !q.member(u.view, q.key).spec.IsRefined())
}
