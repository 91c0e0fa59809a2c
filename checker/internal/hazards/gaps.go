package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec"
)

type gapKind uint8

// The first kinds give the new reference a right that the old one lacks. They matter if it is used.
const (
	unlocked  gapKind = iota // the new view may write what the old may not
	widened                  // it may store more kinds of value
	unrefined                // it may store values that break a refinement
	unfixed                  // it may resize a fixed array
	bivariant                // it may call a method with more kinds of value
	// The others make a promise that the old view does not. They matter if another reference breaks it.
	promisesImmutable
	promisesRefined
	promisesFixed
	promisesUnique
	// trustsAny takes elements that are `any` for something more specific.
	trustsAny
	// uncompared stands for whatever differs in types that were too large to compare.
	uncompared
)

// gap is a difference between two views of one value.
type gap struct {
	kind gapKind
	// path leads to the object that the views differ on, and key names its member.
	path path
	key  string
	// from and to are the two views of that object.
	from, to view
	// deep says that the gap may be in any object that the one at path reaches.
	deep bool
}

// maxLocated bounds the members whose gaps get a path of their own. The gaps of the rest are deep.
const maxLocated = 400

// comparison finds the gaps between two views, member by member.
type comparison struct {
	*Checker
	gaps  []gap
	open  [][2]*checker.Type
	steps int
	// reach is set while deep gaps are sought.
	reach *reach
}

func (c *Checker) gapsBetween(from, to view) []gap {
	from, to = from.simplified(), to.simplified()
	pair, plain := [2]*checker.Type{from.typ, to.typ}, from.spec == nil && to.spec == nil
	if plain && from.typ == to.typ {
		return nil
	}
	if known, ok := c.plainGaps[pair]; ok && plain {
		return known
	}
	compare := comparison{Checker: c}
	if compare.views(from, to, ""); plain {
		c.plainGaps[pair] = compare.gaps
	}
	return compare.gaps
}

func (c *comparison) add(kind gapKind, from, to view, p path, key string) {
	c.gaps = append(c.gaps, gap{kind: kind, path: p, key: key, from: from, to: to})
}

func (c *comparison) views(from, to view, p path) {
	if from.typ == nil || to.typ == nil || isPrimitive(from.typ) {
		return
	}
	from.spec, to.spec = awaited(from.spec), awaited(to.spec)
	if c.annotated && c.promises(from, to, p) {
		return
	}
	if isAny(from.typ) {
		if p == path("").then(element) && !c.acceptsAny(to.typ) {
			c.add(trustsAny, from, to, p, anyKey)
		}
		return
	}
	pair := [2]*checker.Type{c.core(from.typ), c.core(to.typ)}
	if pair[0] == pair[1] && (spec.Equal(from.spec, to.spec) && (p == "" || from.holds == to.holds)) {
		return
	}
	c.open = append(c.open, pair)
	defer func() { c.open = c.open[:len(c.open)-1] }()
	sources, targets := c.objects(from.typ), c.objects(to.typ)
	for _, source := range sources {
		from.typ = source
		if len(sources) > 1 && len(targets) == 1 && c.collection(source) == notCollection && !c.types.IsTypeAssignableTo(source, targets[0]) {
			continue // a cast picks another member of the union
		}
		if c.isOpaque(to.typ) {
			c.forgotten(from, to, p)
		} else if target := c.counterpart(source, targets); target != nil {
			c.members(from, view{target, to.spec, to.holds}, p)
		}
	}
}

// promises adds the promises that an annotation makes of the object itself. It reports whether they cover all inside it.
func (c *comparison) promises(from, to view, p path) bool {
	switch wanted, had := accessOf(to.spec), accessOf(from.spec); {
	case wanted == spec.DeepImmutable && had != wanted:
		c.gaps = append(c.gaps, gap{kind: promisesImmutable, path: p, from: from, to: to, deep: true})
		return true
	case wanted == spec.DeepImmutable:
		return true
	case wanted == spec.Immutable && !from.isImmutable():
		c.add(promisesImmutable, from, to, p, anyKey)
	case wanted == spec.Unique && (p == "" || had != wanted):
		c.add(promisesUnique, from, to, p, anyKey)
	case c.isFixed(to) && !c.isFixed(from) && !from.isImmutable():
		c.add(promisesFixed, from, to, p, anyKey)
	case p != "" && c.isFixed(from) && !c.isFixed(to) && c.mayWrite(to, element):
		c.add(unfixed, from, to, p, element)
	}
	return false
}

// counterpart returns the member of the target's union that an object is seen as.
func (c *comparison) counterpart(source *checker.Type, targets []*checker.Type) *checker.Type {
	if len(targets) == 1 {
		return targets[0]
	}
	if slices.Contains(targets, source) {
		return source
	}
	for _, target := range targets {
		if c.types.IsTypeAssignableTo(source, target) {
			return target
		}
	}
	return nil
}

// forgotten compares with a type such as `unknown`, from which a cast can recover any right.
func (c *comparison) forgotten(from, to view, p path) {
	if p != "" || from.typ.Symbol() != nil && from.typ.Symbol().Flags&ast.SymbolFlagsModule != 0 {
		return
	}
	for _, key := range c.keysOf(from.typ) {
		if c.forbids(from, key) {
			c.add(unlocked, from, to, p, key)
		} else if c.annotated && c.member(from, key).spec.IsRefined() {
			c.add(unrefined, from, to, p, key)
		}
	}
}

func (c *comparison) members(from, to view, p path) {
	keys := c.keysOf(to.typ)
	if slices.Contains(keys, element) && c.collection(to.typ) == notCollection && c.elementType(from.typ) == nil {
		keys = c.keysOf(from.typ) // an object seen through an index signature
	}
	if c.isSealed(from.typ) && !c.isSealed(to.typ) && !to.isReadOnly() || from.isReadOnly() && !to.isReadOnly() && c.mayWrite(to, anyKey) {
		c.add(unlocked, from, to, p, anyKey)
	}
	for _, key := range keys {
		c.steps++
		own := c.property(from.typ, key)
		if own != nil && (isMethod(own) || from.spec == nil && to.spec == nil && own == c.property(to.typ, key)) {
			continue
		}
		if own == nil && !isIndex(key) && c.collection(from.typ) != notCollection {
			continue // a collection's elements are not under names
		}
		outer := c.member(to, key).simplified()
		if outer.spec == nil && key != element && len(c.objects(outer.typ)) == 0 && !c.mayWrite(to, key) && !c.isImmutableField(c.property(to.typ, key)) {
			continue // nothing can be done with it, so its old type need not be worked out
		}
		inner := c.member(from, key).simplified()
		if inner.typ == nil || outer.typ == nil {
			if c.mayWrite(to, key) && c.isAllReadOnly(from) {
				c.add(unlocked, from, to, p, key)
			}
			continue
		}
		c.rights(from, to, inner, outer, p, key)
		if alike := inner.typ == outer.typ && inner.spec == nil && outer.spec == nil; !alike && c.onlySignature(inner.typ) == nil {
			c.descend(inner, outer, p, key)
		}
	}
	if c.collection(to.typ) == notCollection {
		c.methods(from, to, p)
	}
}

// rights compares what two views may do with one member, which they see as inner and outer.
func (c *comparison) rights(from, to, inner, outer view, p path, key string) {
	writable := c.mayWrite(to, key)
	switch {
	case writable && c.forbids(from, key):
		c.add(unlocked, from, to, p, key)
	case writable && inner.typ != outer.typ && !isAny(outer.typ) && !c.types.IsTypeAssignableTo(outer.typ, inner.typ):
		c.add(widened, from, to, p, key)
	case c.isImmutableField(c.property(to.typ, key)) && !c.isImmutableField(c.property(from.typ, key)) && !from.isImmutable() &&
		!c.isHeir(from.typ, to.typ) && c.types.IsTypeAssignableTo(from.typ, to.typ): // a downcast is for the rule `cast`
		c.add(promisesImmutable, from, to, p, key)
	}
	if !c.annotated {
		return
	}
	if writable && !implies(outer.spec, inner.spec) {
		c.add(unrefined, from, to, p, key)
	}
	if hasPredicates(outer.spec) && !hasPredicates(inner.spec) && !from.isImmutable() && !c.isImmutableField(c.property(from.typ, key)) {
		c.add(promisesRefined, from, to, p, key)
	}
}

// methods finds the parameters that tsc compared in the wrong direction.
func (c *comparison) methods(from, to view, p path) {
	if c.inLibrary(declarationOf(from.typ.Symbol())) || p != "" || c.isHeir(from.typ, to.typ) && !isGeneric(to.typ) {
		return
	}
	for _, property := range c.types.GetPropertiesOfType(to.typ) {
		if own := c.types.GetPropertyOfType(from.typ, property.Name); own != nil && own != property && (isMethod(own) || isMethod(property)) {
			c.add(bivariant, from, to, p, anyKey) // which of them is worked out for the ones that get called
			return
		}
	}
}

// isHeir reports whether one type extends or implements another. checkHeritage has then compared their members.
func (c *Checker) isHeir(heir, ancestor *checker.Type) bool {
	return heir.Symbol() != nil && heir.Symbol() != ancestor.Symbol() && slices.Contains(c.specs.Ancestors(heir.Symbol()), ancestor.Symbol())
}

func isGeneric(t *checker.Type) bool {
	return t.ObjectFlags()&checker.ObjectFlagsReference != 0 && len(t.TargetInterfaceType().TypeParameters()) > 0
}

// hasPredicates reports whether a type restricts the value itself, rather than what is inside it.
func hasPredicates(t *spec.Type) bool {
	return t.IsRefined() && (len(t.Predicates) > 0 || t.Function.IsRefined() ||
		slices.ContainsFunc(t.Alternatives, func(a spec.Alternative) bool { return hasPredicates(a.Type) }))
}

// implies reports whether every value of type a has type b, as far as their words show.
func implies(a, b *spec.Type) bool {
	if !b.IsRefined() || spec.Equal(a, b) {
		return true
	}
	if a == nil {
		a = &spec.Type{}
	}
	for _, p := range b.Predicates {
		if !slices.ContainsFunc(a.Predicates, func(q *spec.Expr) bool { return q.String() == p.String() }) {
			return false
		}
	}
	all := func(as, bs []*spec.Type) bool {
		for i, part := range bs {
			if part.IsRefined() && (i >= len(as) || !implies(as[i], part)) {
				return false
			}
		}
		return true
	}
	for name, field := range b.Fields {
		if a.Fields[name] != nil && !implies(a.Fields[name], field) {
			return false
		}
	}
	// A class's own refinements go with its TypeScript type, which is for `variance` to compare.
	return (b.Alternatives == nil || !hasPredicates(b)) &&
		(!b.Function.IsRefined() || spec.Equal(&spec.Type{Function: a.Function}, &spec.Type{Function: b.Function})) &&
		implies(a.Element, b.Element) && all(a.Tuple, b.Tuple) && all(a.Arguments, b.Arguments)
}
