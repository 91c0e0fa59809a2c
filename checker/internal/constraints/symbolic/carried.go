package symbolic

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// FrozenBy returns how much of a value nobody changes, going by its declared type.
func FrozenBy(t *rtype.Type, held bool) Frozenness {
	switch {
	case t == nil:
		return Thawed
	case t.Access == rtype.DeepImmutable:
		return FrozenDeeply
	case t.Access == rtype.Immutable:
		return FrozenShallowly
	case held && t.MentionsLength(), t.Fixed:
		return FixedLength
	}
	return Thawed
}

// Scope gives values to the names in a predicate.
type Scope struct {
	Self, This *Value
	Params     map[*rtype.Param]*Value
	// Frame resolves variables.
	Frame *Frame
	// Heap, if set, is when the lengths of arrays other than self are taken.
	Heap *Event
	// Lasting says that the predicate is relied on long after it was proven. A length that may have changed is then unknown.
	Lasting bool
	// Now says that the predicate is being proven, of objects as they are.
	Now bool
	// Count is the number of arguments, if it is known.
	Count *logic.Term
	// TypeArguments holds what type parameters stand for.
	TypeArguments map[*ast.Node]TypeArgument
	// Names and Library serve qualifiers and the standard library's contracts.
	Names   map[string]*Value
	Library BuiltinCall
}

func (s *Scope) WithSelf(v *Value) *Scope {
	other := *s
	other.Self = v
	return &other
}

// Refined is a refined type, with the values of the names in it.
type Refined struct {
	Type  *rtype.Type
	Scope *Scope
}

// TypeArgument is what a type parameter stands for: a refined type, or one that is being inferred.
type TypeArgument struct {
	Refined
	// Inferred belongs to whoever infers it.
	Inferred any
}

func (r Refined) Part(t *rtype.Type) Refined { return Refined{t, r.Scope} }

func (r Refined) Argument(position int) Refined {
	if r.Type == nil || position >= len(r.Type.Arguments) {
		return Refined{}
	}
	return r.Part(r.Type.Arguments[position])
}

// Matters reports whether the type says anything.
func (r Refined) Matters() bool {
	if r.Type == nil || r.Type.IsRefined() {
		return r.Type != nil
	}
	found := false
	if r.Type.Parameter != nil {
		_, found = r.Scope.TypeArguments[r.Type.Parameter]
	}
	if len(r.Scope.TypeArguments) > 0 {
		found = found || r.IsLost()
		r.Type.Parts(func(part *rtype.Type) { found = found || r.Part(part).Matters() })
	}
	return found
}

// IsLoose reports whether the type says anything that tsc's type does not carry.
func (r Refined) IsLoose() bool {
	if r.Type == nil || r.Type.IsLoose() || len(r.Scope.TypeArguments) == 0 {
		return r.Type.IsLoose()
	}
	argument, bound := r.Scope.TypeArguments[r.Type.Parameter]
	found := bound && (argument.Inferred != nil || argument.IsLoose()) || r.IsLost()
	r.Type.Parts(func(part *rtype.Type) { found = found || !part.IsLoose() && r.Part(part).IsLoose() })
	return found
}

// IsLost reports whether a refined type argument went where the type cannot say, as in Partial<T>.
func (r Refined) IsLost() bool {
	return r.Type != nil && (r.Type.Lost || slices.ContainsFunc(r.Type.Hidden, func(parameter *ast.Node) bool {
		return r.Part(&rtype.Type{Parameter: parameter}).IsLoose()
	}))
}

// Resolved returns what a type stands for, if it is no more than a type parameter with an argument.
func (r Refined) Resolved() Refined {
	for r.Type != nil && r.Type.Parameter != nil && !r.Type.IsRefined() && !r.Type.Nullish && r.Scope.TypeArguments[r.Type.Parameter].Type != nil {
		r = r.Scope.TypeArguments[r.Type.Parameter].Refined
	}
	return r
}

// ElementAt returns the refinement of an array's element.
func (r Refined) ElementAt(index *Value) Refined {
	if r.Type == nil {
		return r
	}
	if n, constant := index.Payload.Const(); constant && n >= 0 && n < int64(len(r.Type.Tuple)) {
		return r.Part(r.Type.Tuple[n])
	}
	if len(r.Type.Tuple) > 0 {
		return Refined{}
	}
	return r.Part(r.Type.Element)
}

func (s *Scope) Extended() *Scope {
	other := *s
	other.Params, other.Heap, other.Lasting = maps.Clone(s.Params), nil, false
	other.Now, other.Count, other.TypeArguments = false, nil, maps.Clone(s.TypeArguments)
	if other.Params == nil {
		other.Params = map[*rtype.Param]*Value{}
	}
	return &other
}

// Momentary returns the scope for proving a predicate, when all lengths count as they are.
func (s *Scope) Momentary() *Scope {
	s.Lasting, s.Now = false, true
	return s
}

// BuiltinCall is the call of the standard library whose contract is being evaluated.
type BuiltinCall interface {
	// Evaluate gives the value of a function that only contracts use, such as `old`.
	Evaluate(*rtype.Expr, *Scope) *Value
	// TypeOf returns the type of the receiver or of an argument.
	TypeOf(*Value) *typing.Type
}
