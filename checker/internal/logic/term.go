// Package logic builds formulas over unbounded integers and uninterpreted functions.
//
// Terms are hash-consed and simplified as they are built, so equal terms are the same pointer.
// A Builder and its terms belong to one goroutine. Nothing depends on map or pointer order.
package logic

// Sort is the type of a term.
type Sort uint8

// The sorts.
const (
	Int Sort = iota
	Bool
)

// Op says what a term computes from its Args.
type Op uint8

// The operators.
const (
	OpConst   Op = iota // an integer, or 0 or 1 of sort Bool
	OpVar               // a variable
	OpApply             // Func(Args...)
	OpSum               // Offset + the sum of Coeff(i)*Args[i]; no Arg is a sum or a constant
	OpProduct           // a monomial; no Arg is a sum, a constant or a product
	OpPlus              // Args[0] + Args[1], too large to normalise
	OpTimes             // Args[0] * Args[1], too large to normalise
	OpDiv               // floor division; an unspecified function unless Args[1] > 0
	OpMod               // its remainder
	OpBitAnd            // Args and result are int32
	OpBitOr             // likewise
	OpBitXor            // likewise
	OpIte               // Args[0] ? Args[1] : Args[2], of sort Int
	OpLe                // Args[0] <= 0
	OpEq                // Args[0] == 0
	OpNot               // never of OpLe or OpNot
	OpAnd               // two or more Args
	OpOr                // two or more Args
)

// Term is a formula or an integer expression. Its fields are read-only.
type Term struct {
	// ID increases in order of creation, so it is greater than that of any argument.
	ID   int
	Args []*Term
	// Func is the function of an application.
	Func *Func
	Op   Op
	Sort Sort

	// leaves counts the branches of a small tree of ites with constants in it; otherwise it is 0.
	leaves      uint8
	allConstant bool
	constant    int64
	coeffs      []int64
	lo, hi      int64
	rank        int64
	negation    *Term
	notes       *notes
}

// notes holds what only atoms have.
type notes struct {
	name   string
	axioms []*Term
	lazy   []func() *Term
}

// Func is an uninterpreted function of integers.
type Func struct {
	// ID is drawn from the same sequence as the IDs of terms.
	ID   int
	Name string
	Sort Sort
}

// Scaled is one summand of a linear combination.
type Scaled struct {
	Coeff int64
	Term  *Term
}

// Const returns the value of a constant. True is 1 and False is 0.
func (t *Term) Const() (int64, bool) {
	if t.Op != OpConst {
		return 0, false
	}
	return t.constant, true
}

// IsAtom reports whether t is a variable or an application.
func (t *Term) IsAtom() bool { return t.Op == OpVar || t.Op == OpApply }

// Summands is the number of non-constant summands of an integer term.
func (t *Term) Summands() int {
	switch t.Op {
	case OpConst:
		return 0
	case OpSum:
		return len(t.Args)
	}
	return 1
}

// Summand returns one of the summands, which are in order of ID.
func (t *Term) Summand(i int) Scaled {
	if t.Op == OpSum {
		return Scaled{t.coeffs[i], t.Args[i]}
	}
	return Scaled{1, t}
}

// Offset is the constant summand of an integer term.
func (t *Term) Offset() int64 { return t.constant }

// AsEq returns d if t means d == 0.
func (t *Term) AsEq() (d *Term, ok bool) {
	if t.Op != OpEq {
		return nil, false
	}
	return t.Args[0], true
}

// Range returns bounds that an integer term always keeps, and whether both are finite.
// An open end is NoLower or NoUpper.
func (t *Term) Range() (lo, hi int64, finite bool) {
	return t.lo, t.hi, t.lo != NoLower && t.hi != NoUpper
}

// Axioms returns the definitions of an atom, building the lazy ones.
func (t *Term) Axioms() []*Term {
	if t.notes == nil {
		return nil
	}
	for len(t.notes.lazy) > 0 {
		build := t.notes.lazy[0]
		t.notes.lazy = t.notes.lazy[1:]
		axiom := build()
		expect(axiom, Bool)
		t.notes.axioms = append(t.notes.axioms, axiom)
	}
	return t.notes.axioms
}

// Rank orders terms by the newest variable or function in them, whenever they were built.
// A term outranks its arguments.
func (t *Term) Rank() int64 { return t.rank }

// ConstantGap returns x - y if that is a constant.
func ConstantGap(x, y *Term) (int64, bool) {
	if x.Summands() != y.Summands() {
		return 0, false
	}
	for i := range x.Summands() {
		if x.Summand(i) != y.Summand(i) {
			return 0, false
		}
	}
	return CheckedAdd(x.constant, -y.constant)
}
