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
	seen, exists := map[Use]bool{}, map[access.Path]bool{"": true}
	for queue := folded; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		if _, known := exists[u.Below]; !known {
			exists[u.Below] = has(u.Below)
		}
		if u.through = nil; u.Kind == nested {
			u.Cause = nil
		}
		if !exists[u.Below] || seen[u] {
			continue
		}
		if seen[u] = true; u.Kind == Written {
			writes = append(writes, u)
		}
		if u.Kind != nested {
			continue
		}
		for _, inner := range u.inside.distinct.uses {
			if inner.Kind == Written || inner.Kind == nested {
				inner.At, inner.Below, inner.Later = u.At, join(u.Below, inner.Below), u.Later || inner.Later
				queue = append(queue, inner)
			}
		}
	}
	return writes
}
