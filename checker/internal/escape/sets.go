package escape

// table is a map for the many trails that see only a few of anything, for which Go's is large and slow. The zero value is empty.
type table[K comparable, V any] struct {
	few  []entry[K, V]
	many map[K]V
}

type entry[K, V any] struct {
	value V
	key   K
}

const maxFew = 12

// put returns a key's value, which is the given one if the key is new.
func (t *table[K, V]) put(key K, value V) (held V, isNew bool) {
	if t.many != nil {
		if held, known := t.many[key]; known {
			return held, false
		}
		t.many[key] = value
		return value, true
	}
	for i := range t.few {
		if t.few[i].key == key {
			return t.few[i].value, false
		}
	}
	if t.few = append(t.few, entry[K, V]{value, key}); len(t.few) > maxFew {
		t.many = make(map[K]V, 4*maxFew)
		for _, e := range t.few {
			t.many[e.key] = e.value
		}
		t.few = nil
	}
	return value, true
}

type set[K comparable] struct{ table[K, struct{}] }

// add reports whether a key is new.
func (s *set[K]) add(key K) bool {
	_, isNew := s.put(key, struct{}{})
	return isNew
}
