package escape

import (
	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// include has a trail get the uses of another, which an instruction leads to. If it is Folded, it only notes where the writes are.
func (t *trail) include(other *trail, s step, at *ir.Value, later bool, receive func(Use)) {
	if t.mode&Folded == 0 {
		other.distinct.wait(receive)
		return
	}
	t.use(s, at, Use{Kind: nested, Later: later, inside: other})
	other.distinct.wait(func(u Use) {
		if u.Kind != Written && u.Kind != nested {
			receive(u)
		}
	})
}

// Unfold returns the writes that the answer to a Folded question stands for, at the paths below the object that it has.
//
// A function that walks any value, as one for deep equality does, writes at more paths than can be listed for each of
// its callers. Each caller's object has few of them.
func Unfold(folded []Use, has func(below access.Path) bool) (writes []Use) {
	// An item is a write, or else a trail that has some.
	type item struct {
		write  *Use
		inside *trail
		at     *ir.Value
		below  access.Path
		later  bool
	}
	var queue []item
	seen, exists := map[item]bool{}, map[access.Path]bool{"": true}
	add := func(u *Use, outer item) {
		if u.Kind != Written && u.Kind != nested {
			return
		}
		next := item{inside: u.inside, at: outer.at, below: join(outer.below, u.Below), later: outer.later || u.Later}
		if u.Kind == Written {
			next.write = u
		}
		if _, known := exists[next.below]; !known {
			exists[next.below] = has(next.below)
		}
		if exists[next.below] && !seen[next] {
			seen[next], queue = true, append(queue, next)
		}
	}
	for i := range folded {
		add(&folded[i], item{at: folded[i].At})
	}
	for i := 0; i < len(queue); i++ {
		if next := queue[i]; next.write != nil {
			u := *next.write
			u.At, u.Below, u.Later, u.through = next.at, next.below, next.later, nil
			writes = append(writes, u)
		} else {
			for _, inner := range next.inside.distinct.uses {
				add(inner.use, next)
			}
		}
	}
	return writes
}

// Flatten is Unfold for a caller that asks only which writes there are. Each is listed once, At its Cause, and with no path.
func Flatten(folded []Use) (writes []Use) {
	type item struct {
		use   *Use
		later bool
	}
	var queue []item
	var entered set[item]
	for i := range folded {
		queue = append(queue, item{&folded[i], folded[i].Later})
	}
	for i := 0; i < len(queue); i++ {
		switch next := queue[i]; next.use.Kind {
		case Written:
			writes = append(writes, Use{Kind: Written, At: next.use.Cause, Cause: next.use.Cause, Operand: next.use.Operand, Write: next.use.Write, Later: next.later})
		case nested:
			for _, inner := range next.use.inside.distinct.uses {
				if found := (item{inner.use, next.later || inner.use.Later}); entered.add(found) {
					queue = append(queue, found)
				}
			}
		}
	}
	return writes
}
