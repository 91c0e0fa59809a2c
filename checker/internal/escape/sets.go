package escape

import "slices"

// set is for the many trails that see only a few of anything, for which a map is large and slow. The zero value is empty.
type set[K comparable] struct {
	few  []K
	many map[K]struct{}
}

const maxFew = 12

// add reports whether a key is new.
func (s *set[K]) add(key K) bool {
	switch {
	case s.many != nil:
		size := len(s.many)
		s.many[key] = struct{}{}
		return len(s.many) > size
	case slices.Contains(s.few, key):
		return false
	case len(s.few) < maxFew:
		s.few = append(s.few, key)
		return true
	}
	s.many = make(map[K]struct{}, 4*maxFew)
	for _, known := range s.few {
		s.many[known] = struct{}{}
	}
	s.few = nil
	return s.add(key)
}
