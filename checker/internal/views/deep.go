package views

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// within returns the Deep differences between two views of a member.
func (r *Resolver) within(from, to View) []Difference {
	pair, plain := [2]*typing.Type{from.Type, to.Type}, from.Spec == nil && to.Spec == nil
	if known, ok := r.deepDifferences[pair]; ok && plain {
		return known
	}
	found := r.withinAny([2]View{from, to})
	if plain {
		r.deepDifferences[pair] = found
	}
	return found
}

// withinAny is within for several members at once. What they share is listed once.
func (r *Resolver) withinAny(members ...[2]View) (found []Difference) {
	s, objects := newSearch(), 0
	for _, pair := range members {
		s.add(pair[0], pair[1])
	}
	isEndless := false
	for i := 0; i < len(s.queue) && !isEndless; i++ {
		from, to := s.queue[i][0], s.queue[i][1]
		// What reaches too many pairs through another does so itself.
		known := r.deepDifferences[[2]*typing.Type{from.Type, to.Type}]
		if isEndless = len(known) == 1 && known[0].Kind == Uncompared && from.Spec == nil && to.Spec == nil; isEndless {
			break
		}
		l := r.layerOf(from, to)
		if found = append(found, l.found...); l.hasMembers {
			objects++
		}
		for _, next := range l.next {
			s.add(next[0], next[1])
		}
		// Unions cost little, and one object may have hundreds.
		isEndless = len(s.queue) > maxReached && objects > maxReached/3
	}
	if isEndless {
		found = []Difference{{Kind: Uncompared, From: members[0][0], To: members[0][1]}}
	}
	for i := range found {
		found[i].Deep = true
	}
	return found
}

// layer is what comparing two views finds without descending, and the pairs that it would descend to.
type layer struct {
	found []Difference
	next  [][2]View
	// hasMembers is not set for two unions, which only lead to pairs of their objects.
	hasMembers bool
}

// layerOf is remembered, since the searches from all the members of a recursive type go through the same pairs.
func (r *Resolver) layerOf(from, to View) layer {
	l, known := r.layers[[2]View{from, to}]
	if !known {
		c := comparison{Resolver: r, isLayer: true}
		c.views(from, to, access.PathOf(access.Any))
		if l = (layer{c.found, c.next, c.steps > 0}); from.Spec == nil && to.Spec == nil {
			r.layers[[2]View{from, to}] = l
		}
	}
	return l
}

// search holds each pair of views once, and so ends on recursive types.
type search struct {
	queue [][2]View
	seen  map[[2]*typing.Type][][2]View
}

func newSearch() *search { return &search{seen: map[[2]*typing.Type][][2]View{}} }

func (s *search) add(from, to View) {
	same := func(a, b View) bool { return a.Invariant == b.Invariant && rtype.Equal(a.Spec, b.Spec) }
	types := [2]*typing.Type{from.Type, to.Type}
	if !slices.ContainsFunc(s.seen[types], func(pair [2]View) bool { return same(pair[0], from) && same(pair[1], to) }) {
		s.seen[types] = append(s.seen[types], [2]View{from, to})
		s.queue = append(s.queue, [2]View{from, to})
	}
}

// Reaches reports whether a test may hold of a view, or of any object within it that can be changed.
func (r *Resolver) Reaches(v View, test func(View) bool) bool {
	s := newSearch()
	s.add(v, View{})
	for i := 0; i < len(s.queue); i++ {
		switch v := s.queue[i][0]; {
		case i == maxReached:
			return true
		case v.Access() == rtype.DeepImmutable || len(r.Types.Objects(v.Type)) == 0:
		case test(v):
			return true
		default:
			for _, key := range r.Types.Keys(v.Type) {
				s.add(r.Member(v, key), View{})
			}
		}
	}
	return false
}
