package logic

const (
	slabSize = 256
	// maxKeptSlabs bounds the memory that outlives a reset.
	maxKeptSlabs = 1024
)

// slabs hands out small slices from large ones, which it uses again after a reset.
type slabs[T any] struct {
	all  [][]T
	used int
	free []T
}

// take returns n zero values.
func (s *slabs[T]) take(n int) []T {
	if n > slabSize {
		return make([]T, n)
	}
	if len(s.free) < n {
		if s.used == len(s.all) {
			s.all = append(s.all, make([]T, slabSize))
		}
		s.free = s.all[s.used]
		s.used++
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// at returns a value by its number, if all were taken one at a time.
func (s *slabs[T]) at(number uint32) *T { return &s.all[number/slabSize][number%slabSize] }

func (s *slabs[T]) copyOf(items []T) []T {
	if len(items) == 0 {
		return nil
	}
	taken := s.take(len(items))
	copy(taken, items)
	return taken
}

func (s *slabs[T]) reset() {
	kept := min(len(s.all), maxKeptSlabs)
	for _, slab := range s.all[:min(s.used, kept)] {
		clear(slab)
	}
	clear(s.all[kept:])
	s.all, s.used, s.free = s.all[:kept], 0, nil
}
