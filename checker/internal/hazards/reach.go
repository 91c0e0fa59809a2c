package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// maxReached bounds a search through everything that a type reaches. A generic type that wraps its own
// argument, as in `interface L<T> { next: L<T[]> }`, reaches new types without end.
const maxReached = 1000

// reach is a search that visits each pair of views once, and so ends on recursive types.
type reach struct {
	queue [][2]view
	seen  map[[2]*checker.Type][][2]view
}

func newReach(from, to view) *reach {
	r := &reach{seen: map[[2]*checker.Type][][2]view{}}
	r.add(from, to)
	return r
}

func (r *reach) add(from, to view) {
	same := func(a, b view) bool { return a.holds == b.holds && spec.Equal(a.spec, b.spec) }
	types := [2]*checker.Type{from.typ, to.typ}
	if !slices.ContainsFunc(r.seen[types], func(pair [2]view) bool { return same(pair[0], from) && same(pair[1], to) }) {
		r.seen[types] = append(r.seen[types], [2]view{from, to})
		r.queue = append(r.queue, [2]view{from, to})
	}
}

// run visits pairs, to which visit may add, while it returns true. It reports whether it got through all of them.
func (r *reach) run(visit func(from, to view) bool) bool {
	for i := 0; i < len(r.queue); i++ {
		if i == maxReached || !visit(r.queue[i][0], r.queue[i][1]) {
			return false
		}
	}
	return true
}

// reaches reports whether a test may hold of a view, or of any object within it that can be changed.
func (c *Checker) reaches(v view, test func(view) bool) bool {
	r := newReach(v, view{})
	return !r.run(func(v, _ view) bool {
		if accessOf(v.spec) == spec.DeepImmutable || len(c.objects(v.typ)) == 0 {
			return true
		}
		if test(v) {
			return false
		}
		for _, key := range c.keysOf(v.typ) {
			r.add(c.member(v, key), view{})
		}
		return true
	})
}

// mayWriteWithin is mayWrite for the object or anything that it reaches.
func (c *Checker) mayWriteWithin(v view) bool {
	return c.reaches(v, func(v view) bool { return c.mayWrite(v, anyKey) })
}

// descend compares two views of the member under a key. Where paths would get too long, too many or
// endless, it notes only which gaps lie somewhere beyond.
func (c *comparison) descend(from, to view, p path, key string) {
	switch {
	case isPrimitive(from.typ):
	case c.reach != nil:
		c.reach.add(from, to)
	case p.length() < maxPath-1 && c.steps <= maxLocated && !slices.Contains(c.open, [2]*checker.Type{c.core(from.typ), c.core(to.typ)}):
		c.locate(from, to, p.then(key))
	default:
		for _, g := range c.gapsWithin(from, to) {
			g.path = p.then(key)
			c.gaps = append(c.gaps, g)
		}
	}
}

// locate is views for a member. It remembers the pairs of types that have no gap, which then cost no steps.
func (c *comparison) locate(from, to view, p path) {
	pair, plain := [2]*checker.Type{from.typ, to.typ}, from.spec == nil && to.spec == nil && !isAny(from.typ)
	if plain && c.gapless[pair] {
		return
	}
	gaps, steps := len(c.gaps), c.steps
	if c.views(from, to, p); plain && len(c.gaps) == gaps {
		c.gapless[pair], c.steps = true, steps
	}
}

// gapsWithin returns the deep gaps between two views of a member.
func (c *Checker) gapsWithin(from, to view) []gap {
	pair, plain := [2]*checker.Type{from.typ, to.typ}, from.spec == nil && to.spec == nil
	if known, ok := c.deepGaps[pair]; ok && plain {
		return known
	}
	compare := comparison{Checker: c, reach: newReach(from, to)}
	if !compare.reach.run(func(from, to view) bool {
		compare.views(from, to, path("").then(anyKey))
		return true
	}) {
		compare.gaps = []gap{{kind: uncompared, from: from, to: to}}
	}
	gaps := compare.gaps
	for i := range gaps {
		gaps[i].deep = true
	}
	if plain {
		c.deepGaps[pair] = gaps
	}
	return gaps
}

// reportUncompared fails the first enabled rule that may have a gap in types that could not be compared.
func (c *Checker) reportUncompared(node *ast.Node, g gap) {
	for _, rule := range []verdict.Rule{verdict.Immutability, verdict.Refinement, verdict.Variance} {
		if c.enabled(rule) && (rule != verdict.Refinement || c.annotated) {
			c.fail(rule, node, fmt.Sprintf("%s in %s is taken for %s, and the two are too large to compare", c.describe(g.from), quote(node), c.describe(g.to)),
				"give the value and its destination the same type")
			return
		}
	}
}
