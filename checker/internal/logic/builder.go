package logic

import (
	"fmt"
	"slices"
)

// Builder makes terms.
type Builder struct {
	True, False *Term

	nextID int
	// table is open addressing. Smaller and larger ones are kept in tables, for after a reset.
	table    []entry
	tables   [][]entry
	interned int
	// made counts the terms.
	made uint32
	// small holds the constants around zero, which are most of those asked for.
	small [smallInts]*Term

	// Terms and their slices are carved from slabs, to spare the allocator.
	terms      slabs[Term]
	argLists   slabs[*Term]
	coeffLists slabs[int64]

	// Scratch space, dead once a term is interned.
	args   []*Term
	coeffs []int64
}

// entry holds a hash, so that a search need not visit the terms that it passes, and no pointer, so that the collector need not either.
type entry struct{ hash, term uint32 }

const (
	smallestTable, maxKeptTables = 1024, 5
	smallInts                    = 64
	// rankStep leaves room for terms nested over one variable to rank below the next variable.
	rankStep = 1 << 16
	// occupied is set in every hash, so that zero marks a free slot.
	occupied = 1 << 31
)

// NewBuilder returns a builder that has only True and False.
func NewBuilder() *Builder {
	b := &Builder{}
	b.Reset()
	return b
}

// Reset starts again, in the same memory. No term that was made before may be used afterwards.
func (b *Builder) Reset() {
	b.terms.reset()
	b.argLists.reset()
	b.coeffLists.reset()
	b.nextID, b.interned, b.small = 0, 0, [smallInts]*Term{}
	b.table, b.made = b.emptyTable(smallestTable), 0
	b.False, _ = b.intern(OpConst, Bool, nil, 0, nil, nil)
	b.True, _ = b.intern(OpConst, Bool, nil, 1, nil, nil)
	b.True.negation, b.False.negation = b.False, b.True
}

// ErasesAll reports whether Reset will erase every term, so that a stale pointer to one keeps nothing else alive.
func (b *Builder) ErasesAll() bool { return len(b.terms.all) <= maxKeptSlabs }

// Size returns the number of terms and functions made so far.
func (b *Builder) Size() int { return b.nextID }

// Bool returns True or False.
func (b *Builder) Bool(value bool) *Term {
	if value {
		return b.True
	}
	return b.False
}

// Int returns a constant.
func (b *Builder) Int(value int64) *Term {
	if i := uint64(value + smallInts/2); i < smallInts {
		if b.small[i] == nil {
			b.small[i] = b.constant(value)
		}
		return b.small[i]
	}
	return b.constant(value)
}

func (b *Builder) constant(value int64) *Term {
	if !fits(value) {
		return b.verbatim(OpPlus, b.Int(value/2), b.Int(value-value/2))
	}
	t, _ := b.intern(OpConst, Int, nil, value, nil, nil)
	t.lo, t.hi, t.leaves, t.allConstant = value, value, 1, true
	return t
}

// IntVar returns a fresh variable. The name is only for dumps.
func (b *Builder) IntVar(name string) *Term { return b.variable(name, Int) }

// BoolVar returns a fresh variable. The name is only for dumps.
func (b *Builder) BoolVar(name string) *Term { return b.variable(name, Bool) }

func (b *Builder) variable(name string, sort Sort) *Term {
	t := b.allocate(OpVar, sort)
	t.notes = &notes{name: name}
	t.rank = int64(t.ID) * rankStep
	return t
}

// Func returns a fresh function with results of the given sort.
func (b *Builder) Func(name string, sort Sort) *Func {
	b.nextID++
	return &Func{ID: b.nextID, Name: name, Sort: sort}
}

// Apply applies f to integers.
func (b *Builder) Apply(f *Func, args ...*Term) *Term {
	for _, arg := range args {
		expect(arg, Int)
	}
	t, _ := b.intern(OpApply, f.Sort, f, 0, args, nil)
	return t
}

// Define records a fact that is always true. It joins every query that mentions atom.
// It is dropped if atom is not a variable or an application.
func (b *Builder) Define(atom, axiom *Term) {
	expect(axiom, Bool)
	if !atom.IsAtom() || axiom == b.True {
		return
	}
	if atom.notes == nil {
		atom.notes = &notes{}
	}
	if !slices.Contains(atom.notes.axioms, axiom) {
		atom.notes.axioms = append(atom.notes.axioms, axiom)
	}
}

// DefineLazily is Define for an axiom that is built only when a query first mentions atom.
func (b *Builder) DefineLazily(atom *Term, axiom func() *Term) {
	if !atom.IsAtom() {
		return
	}
	if atom.notes == nil {
		atom.notes = &notes{}
	}
	atom.notes.lazy = append(atom.notes.lazy, axiom)
}

// Bound records that atom is always within lo..hi, on every path. Terms built afterwards are
// simplified accordingly. It is dropped if atom is not a variable or an application.
func (b *Builder) Bound(atom *Term, lo, hi int64) {
	expect(atom, Int)
	if !atom.IsAtom() {
		return
	}
	if fits(lo) {
		atom.lo = max(atom.lo, lo)
	}
	if fits(hi) {
		atom.hi = min(atom.hi, hi)
	}
	if atom.lo > atom.hi {
		// An empty range would prove everything.
		panic(fmt.Sprintf("logic: contradictory bounds on %v", atom))
	}
}

func expect(t *Term, sort Sort) {
	if t.Sort != sort {
		panic("logic: wrong sort: " + t.String())
	}
}

func (b *Builder) allocate(op Op, sort Sort) *Term {
	t := &b.terms.take(1)[0]
	b.nextID++
	b.made++
	t.ID, t.Op, t.Sort, t.lo, t.hi = b.nextID, op, sort, NoLower, NoUpper
	return t
}

// node interns a term that is only an operator and its arguments.
func (b *Builder) node(op Op, sort Sort, args ...*Term) (t *Term, fresh bool) {
	return b.intern(op, sort, nil, 0, args, nil)
}

// intern finds or makes a term. It copies args and coeffs.
func (b *Builder) intern(op Op, sort Sort, f *Func, constant int64, args []*Term, coeffs []int64) (t *Term, fresh bool) {
	h := mix(uint64(op)<<1|uint64(sort), uint64(constant))
	if f != nil {
		h = mix(h, uint64(f.ID))
	}
	for _, arg := range args {
		h = mix(h, uint64(arg.ID))
	}
	for _, c := range coeffs {
		h = mix(h, uint64(c))
	}
	hash, mask := uint32(h>>32)|occupied, uint32(len(b.table)-1)
	slot := hash & mask
	for ; b.table[slot].hash != 0; slot = (slot + 1) & mask {
		if b.table[slot].hash != hash {
			continue
		}
		if t := b.terms.at(b.table[slot].term); t.Op == op && t.Sort == sort && t.Func == f && t.constant == constant &&
			slices.Equal(t.Args, args) && slices.Equal(t.coeffs, coeffs) {
			return t, false
		}
	}
	t = b.allocate(op, sort)
	t.Func, t.constant = f, constant
	t.Args, t.coeffs = b.argLists.copyOf(args), b.coeffLists.copyOf(coeffs)
	if f != nil {
		t.rank = int64(f.ID) * rankStep
	}
	for _, arg := range args {
		t.rank = max(t.rank, arg.rank+1)
	}
	b.table[slot] = entry{hash, b.made - 1}
	if b.interned++; 2*b.interned > len(b.table) {
		b.grow()
	}
	return t, true
}

func (b *Builder) grow() {
	table := b.emptyTable(4 * len(b.table))
	mask := uint32(len(table) - 1)
	for _, e := range b.table {
		if e.hash == 0 {
			continue
		}
		slot := e.hash & mask
		for table[slot].hash != 0 {
			slot = (slot + 1) & mask
		}
		table[slot] = e
	}
	b.table = table
}

func (b *Builder) emptyTable(size int) []entry {
	for _, table := range b.tables {
		if len(table) == size {
			clear(table)
			return table
		}
	}
	table := make([]entry, size)
	if len(b.tables) < maxKeptTables {
		b.tables = append(b.tables, table)
	}
	return table
}

func mix(h, x uint64) uint64 {
	return (h<<23 ^ h>>41 ^ x + 1) * 0x9E3779B97F4A7C15
}
