package rtype

import (
	"maps"
	"math"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// IsRefined reports whether the type demands anything of a value: it has a predicate, or a class or
// interface with refined members, somewhere inside. Type parameters and Access alone do not count.
func (t *Type) IsRefined() bool { return t != nil && t.Refined }

// IsPlain reports whether the type adds nothing to TypeScript's: at most it says where type parameters are.
func (t *Type) IsPlain() bool {
	return !t.IsRefined() && !t.Contains(func(part *Type) bool {
		return part.Access != Plain || part.Function != nil && part.Function.Receiver != Plain
	})
}

// IsLoose reports whether the type has a predicate that cannot be found again from its TypeScript type.
// That of `nat[]` is one; that of `{ n: nat }` is not, since the member's declaration has it.
func (t *Type) IsLoose() bool { return t != nil && t.Loose }

// IsRefined reports whether the signature has a precondition or a postcondition.
func (s *Signature) IsRefined() bool {
	return s != nil && (s.Result.IsRefined() || s.Requires != nil || slices.ContainsFunc(s.Params, func(p *Param) bool { return p.Type.IsRefined() }))
}

// MentionsLength reports whether the type's own predicates speak of the value's length.
func (t *Type) MentionsLength() bool {
	if !t.IsRefined() {
		return false
	}
	ofSelf := func(e *Expr) bool { return e.Op == Length && e.Args[0].HasOp(Self) }
	return slices.ContainsFunc(t.Predicates, func(p *Expr) bool { return p.Contains(ofSelf) }) ||
		slices.ContainsFunc(t.Alternatives, func(a Alternative) bool { return a.Tag != "string" && a.Type.MentionsLength() })
}

// Parts calls f on each type directly inside t that is not nil.
func (t *Type) Parts(f func(*Type)) {
	visit := func(parts ...*Type) {
		for _, part := range parts {
			if part != nil {
				f(part)
			}
		}
	}
	visit(t.Element)
	visit(t.Tuple...)
	visit(t.Arguments...)
	for _, alternative := range t.Alternatives {
		visit(alternative.Type)
	}
	if t.Fields != nil {
		for _, name := range slices.Sorted(maps.Keys(t.Fields)) {
			visit(t.Fields[name])
		}
	}
	if t.Function != nil {
		for _, p := range t.Function.Params {
			visit(p.Type)
		}
		visit(t.Function.Requires, t.Function.Result)
	}
}

// Seal completes a type that was just built. It returns nil if the type says nothing.
func Seal(t Type) *Type {
	empty := len(t.Predicates) == 0 && t.Parameter == nil && len(t.Hidden) == 0 && !t.Lost && t.Access == Plain && !t.Refined
	t.Refined = t.Refined || len(t.Predicates) > 0 || t.Lost
	t.Loose = t.Loose || len(t.Predicates) > 0 || t.Lost
	fields := t.Fields
	t.Fields = nil
	t.Parts(func(part *Type) {
		empty, t.Refined, t.Loose = false, t.Refined || part.Refined, t.Loose || part.Loose
	})
	for _, part := range fields {
		empty, t.Refined = false, t.Refined || part.Refined
	}
	if t.Fields = fields; empty {
		return nil
	}
	sealed := t // so that t stays off the heap when the result is nil
	return &sealed
}

// Clone returns a shallow copy, which for nil says nothing.
func (t *Type) Clone() Type {
	if t == nil {
		return Type{}
	}
	return *t
}

// WithAccess returns t as seen with some mutability.
func (t *Type) WithAccess(access Access) *Type {
	c := t.Clone()
	// A weaker word outside does not undo a stronger one inside, as in Readonly<IArray<T>>.
	c.Access = max(c.Access, access)
	return &c
}

// OrNullish returns t for a value that may also be null or undefined.
func (t *Type) OrNullish() *Type {
	if t == nil || t.Nullish {
		return t
	}
	c := *t
	c.Nullish = true
	return &c
}

// Refine adds predicates, which hold of null and undefined as well.
func (t *Type) Refine(predicates ...*Expr) *Type {
	c := t.Clone()
	if c.Nullish && len(predicates) > 0 {
		c = t.withNullishSpelledOut()
	}
	c.Predicates = slices.Clip(c.Predicates)
	for _, p := range predicates {
		if !slices.ContainsFunc(c.Predicates, func(q *Expr) bool { return (&comparison{}).exprs(p, q) }) {
			c.Predicates = append(c.Predicates, p)
		}
	}
	return Seal(c)
}

// withNullishSpelledOut returns a Nullish type as one whose predicates say so themselves.
func (t *Type) withNullishSpelledOut() Type {
	c := *t
	c.Nullish, c.Predicates = false, nil
	for _, p := range t.Predicates {
		c.Predicates = append(c.Predicates, BinaryOf("||", IsNullish(&Expr{Op: Self}), p))
	}
	return c
}

// WithComment merges what a comment says of a declaration. The comment covers the whole type, so unless it is
// Nullish itself, its predicates are about null and undefined too.
func (t *Type) WithComment(comment *Type) *Type {
	if t != nil && t.Nullish && t.Parameter == nil && comment != nil && !comment.Nullish && len(comment.Predicates) > 0 {
		t = Seal(t.withNullishSpelledOut())
	}
	return Merge(t, comment)
}

// TypeParameters appends the type parameters that occur in t.
func (t *Type) TypeParameters(found []*ast.Node) []*ast.Node {
	if t == nil {
		return found
	}
	for _, p := range append(slices.Clip(t.Hidden), t.Parameter) {
		if p != nil && !slices.Contains(found, p) {
			found = append(found, p)
		}
	}
	t.Parts(func(part *Type) { found = part.TypeParameters(found) })
	return found
}

// Contains reports whether test holds of t or of a type inside it.
func (t *Type) Contains(test func(*Type) bool) bool {
	if t == nil {
		return false
	}
	found := test(t)
	t.Parts(func(part *Type) { found = found || part.Contains(test) })
	return found
}

// Mentions reports whether test holds of any part of any predicate inside t.
func (t *Type) Mentions(test func(*Expr) bool) bool {
	return t.IsRefined() && t.Contains(func(part *Type) bool {
		return slices.ContainsFunc(part.Predicates, func(p *Expr) bool { return p.Contains(test) })
	})
}

// Merge returns the type of the values that have both types.
func Merge(a, b *Type) *Type {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	if a.Nullish != b.Nullish {
		a, b = a.OrNullish(), b.OrNullish() // both describe one TypeScript type, which admits null
	}
	c := *a
	c.Nullish = false
	c = Seal(c).Refine(b.Predicates...).Clone()
	c.Nullish = a.Nullish
	c.Element = Merge(a.Element, b.Element)
	c.Tuple = mergeAll(a.Tuple, b.Tuple)
	c.Function = mergeSignatures(a.Function, b.Function)
	c.Hidden, c.Lost = slices.Concat(a.Hidden, b.Hidden), a.Lost || b.Lost
	c.Access, c.Fixed = max(a.Access, b.Access), a.Fixed || b.Fixed
	c.Refined, c.Loose = a.Refined || b.Refined, a.Loose || b.Loose
	if a.Named == nil || a.Named == b.Named {
		c.Named, c.Arguments = b.Named, mergeAll(a.Arguments, b.Arguments)
	}
	if a.Parameter == nil {
		c.Parameter = b.Parameter
	} else if b.Parameter != nil && b.Parameter != a.Parameter {
		c.Hidden = append(c.Hidden, b.Parameter)
	}
	if b.Fields != nil {
		c.Fields = maps.Clone(b.Fields)
		for name, t := range a.Fields {
			c.Fields[name] = Merge(t, b.Fields[name])
		}
	}
	c.Alternatives = mergeAlternatives(a.Alternatives, b.Alternatives)
	if b.Refined && (b.Loose || !a.Refined) {
		c.Text, c.Origin = b.Text, b.Origin
	}
	return Seal(c)
}

func mergeAll(a, b []*Type) []*Type {
	if len(a) < len(b) {
		a, b = b, a
	}
	merged := slices.Clone(a)
	for i := range b {
		merged[i] = Merge(a[i], b[i])
	}
	return merged
}

// mergeAlternatives distributes: a value is one member of each union, and the two share its tag.
func mergeAlternatives(a, b []Alternative) (merged []Alternative) {
	if a == nil || b == nil || (&comparison{}).alternatives(a, b) {
		if a == nil {
			return b
		}
		return a
	}
	for _, x := range a {
		for _, y := range b {
			if x.Tag == y.Tag && (x.Type == nil || y.Type == nil || x.Type.Named == y.Type.Named || x.Type.Named == nil || y.Type.Named == nil) {
				merged = append(merged, Alternative{Tag: x.Tag, Type: Merge(x.Type, y.Type)})
			}
		}
	}
	return merged
}

func mergeSignatures(a, b *Signature) *Signature {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	if len(a.Params) < len(b.Params) {
		a, b = b, a
	}
	renamed := renaming{}
	merged := renamed.signature(a, nil)
	for i, p := range b.Params {
		renamed[p] = merged.Params[i]
	}
	for i, p := range b.Params {
		merged.Params[i].Type = Merge(merged.Params[i].Type, renamed.typ(p.Type, nil))
	}
	merged.Result = Merge(merged.Result, renamed.typ(b.Result, nil))
	merged.Requires = Merge(merged.Requires, renamed.typ(b.Requires, nil))
	return merged
}

// Rewrite returns t with f applied to each part of each predicate. A predicate in which f leaves
// an unresolved Name is dropped.
func (t *Type) Rewrite(f func(*Expr) *Expr) *Type { return renaming{}.typ(t, f) }

// renaming maps the parameters of the signatures that are being copied to their copies.
type renaming map[*Param]*Param

func (r renaming) typ(t *Type, f func(*Expr) *Expr) *Type {
	if t == nil || !t.Refined {
		return t
	}
	c := *t
	c.Predicates = nil
	for _, p := range t.Predicates {
		p = p.Rewrite(func(e *Expr) *Expr {
			if copied := r[e.Param]; copied != nil {
				return &Expr{Op: Parameter, Param: copied}
			}
			if f != nil {
				return f(e)
			}
			return e
		})
		if !p.HasOp(Name) {
			c.Predicates = append(c.Predicates, p)
		}
	}
	c.Element, c.Tuple, c.Arguments = r.typ(t.Element, f), r.types(t.Tuple, f), r.types(t.Arguments, f)
	c.Alternatives = slices.Clone(t.Alternatives)
	for i, alternative := range t.Alternatives {
		c.Alternatives[i].Type = r.typ(alternative.Type, f)
	}
	c.Fields = maps.Clone(t.Fields)
	for name, part := range t.Fields {
		if c.Fields[name] = r.typ(part, f); c.Fields[name] == nil {
			delete(c.Fields, name)
		}
	}
	if t.Function != nil {
		c.Function = r.signature(t.Function, f)
	}
	c.Refined = t.Named != nil
	return Seal(c)
}

func (r renaming) types(types []*Type, f func(*Expr) *Expr) []*Type {
	copied := slices.Clone(types)
	for i, t := range types {
		copied[i] = r.typ(t, f)
	}
	return copied
}

func (r renaming) signature(s *Signature, f func(*Expr) *Expr) *Signature {
	c := *s
	c.Params = make([]*Param, len(s.Params))
	for i, p := range s.Params {
		copied := *p
		c.Params[i], r[p] = &copied, &copied
	}
	for _, p := range c.Params {
		p.Type = r.typ(p.Type, f)
	}
	c.Result, c.Requires = r.typ(s.Result, f), r.typ(s.Requires, f)
	return &c
}

// Equal reports whether two types say the same, in the same words once aliases are expanded.
// The names of function types' parameters do not matter, nor do Text and Origin.
func Equal(a, b *Type) bool { return (&comparison{}).types(a, b) }

// comparison pairs the parameters of the signatures that are being compared.
type comparison struct{ paired map[*Param]*Param }

func (c *comparison) types(a, b *Type) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return a.Nullish == b.Nullish && a.Named == b.Named && a.Parameter == b.Parameter && a.Access == b.Access && a.Fixed == b.Fixed &&
		slices.Equal(a.Hidden, b.Hidden) && slices.EqualFunc(a.Predicates, b.Predicates, c.exprs) &&
		c.alternatives(a.Alternatives, b.Alternatives) && c.types(a.Element, b.Element) &&
		slices.EqualFunc(a.Tuple, b.Tuple, c.types) && slices.EqualFunc(a.Arguments, b.Arguments, c.types) &&
		maps.EqualFunc(a.Fields, b.Fields, c.types) && c.signatures(a.Function, b.Function)
}

func (c *comparison) alternatives(a, b []Alternative) bool {
	return slices.EqualFunc(a, b, func(x, y Alternative) bool { return x.Tag == y.Tag && c.types(x.Type, y.Type) })
}

func (c *comparison) signatures(a, b *Signature) bool {
	if a == b || a == nil || b == nil || len(a.Params) != len(b.Params) {
		return a == b
	}
	if c.paired == nil {
		c.paired = map[*Param]*Param{}
	}
	for i, p := range a.Params {
		c.paired[p] = b.Params[i]
	}
	return a.Receiver == b.Receiver && c.types(a.Result, b.Result) && c.types(a.Requires, b.Requires) &&
		slices.EqualFunc(a.Params, b.Params, func(x, y *Param) bool { return x.Rest == y.Rest && c.types(x.Type, y.Type) })
}

func (c *comparison) exprs(a, b *Expr) bool {
	return a.Op == b.Op && a.Text == b.Text && math.Float64bits(a.Number) == math.Float64bits(b.Number) &&
		(a.Param == b.Param || c.paired[a.Param] == b.Param) && (a.Op != Variable || a.Declaration == b.Declaration) &&
		a.Symbol == b.Symbol && a.Measure == b.Measure && slices.EqualFunc(a.Args, b.Args, c.exprs)
}

// ArrayOf returns the type of an array with such elements.
func ArrayOf(element *Type) *Type { return Seal(Type{Element: element}) }

// FunctionOf returns the type of a function with a signature.
func FunctionOf(s *Signature) *Type { return Seal(Type{Function: s}) }

// Yields reports whether code that holds a value of type t may get values of a type parameter from it.
// A function that only takes them, such as a comparator, yields none.
func (t *Type) Yields(parameter *ast.Node) bool {
	if t != nil && t.Function != nil && !slices.ContainsFunc(t.Function.Params, func(p *Param) bool { return p.Type != nil && p.Type.Parameter == nil }) {
		t = t.Function.Result
	}
	return slices.Contains(t.TypeParameters(nil), parameter)
}

// Taking returns the type of a function of one parameter.
func Taking(name string, parameter *Type) *Type {
	return &Type{Function: &Signature{Params: []*Param{{Name: name, Type: parameter}}}, Refined: parameter.IsRefined()}
}

// AlternativesOf returns a union member's type as alternatives, one for each tag, unless it has its own.
func AlternativesOf(t *Type, tags []string, shape *checker.Type) (alternatives []Alternative) {
	if t != nil && t.Alternatives != nil {
		for _, inner := range t.Alternatives {
			alternatives = append(alternatives, Alternative{inner.Tag, inner.Type.Refine(t.Predicates...), inner.Shape})
		}
		return alternatives
	}
	for _, tag := range tags {
		alternatives = append(alternatives, Alternative{tag, t, shape})
	}
	return alternatives
}
