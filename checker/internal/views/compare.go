package views

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Kind is a way in which a new view of an object differs from the old.
type Kind uint8

// With the first kinds, the new view allows what the old one rules out. They matter if that is done.
const (
	Writable  Kind = iota // `Readonly<P>` as `P`
	Wider                 // `Dog[]` as `Animal[]`
	Deletable             // `{ a: string }` as `Record<string, string>`
	Unrefined             // `nat[]` as `number[]`
	Unfixed               // a fixed array as one that may be resized
	Resizable             // `[string, string]` as `string[]`
	Erased                // anything as `unknown`, `object` or `any`, which a test or a cast turns into any of the above
	Bivariant             // `{ put(x: string) }` as `{ put(x: string | number) }`
	Retyped               // `{ all(): Dog[] }` as `{ all(): Animal[] }`, or a function that the new view may call in another way
	Gapped                // `string[]` as `Record<number, string>`, through which nothing checks an index
	// With the others, the new view relies on what the old one does not. They matter if another reference breaks that.
	Immutable
	Refined
	Fixed
	Unique
	// Split is a tag that the new view takes to tell the members of a union apart: `{ kind: "a" | "b" }` as `{ kind: "a" } | { kind: "b" }`.
	Split
	// Uncaptured is a match whose groups the new view takes for strings: `RegExpExecArray` as `string[]`.
	Uncaptured
	// Missing is a member that the new view requires, and the old one may lack: `Record<string, T>` as `Record<"a" | "b", T>`.
	Missing
	// Misread is a member that one view has by name and the other by an index signature, and that the new one takes for less than
	// it may be: `Record<string, unknown>` as `{ port?: number }`, or `{ port?: number }` as `Record<string, number>`.
	Misread
	// Unrelated is a member whose two types tsc has not compared, since it relates two instances of a generic type by their arguments.
	Unrelated
	// Unsettable is a member whose setter takes more in the new view than in the old.
	Unsettable
	// Uncompared stands for whatever differs in types that are too large to compare.
	Uncompared
)

// Difference is one difference between two views of a value.
type Difference struct {
	Kind Kind
	// Path leads to the object that the views differ on, and Key names its member.
	Path access.Path
	Key  access.Key
	// From and To are the two views of that object.
	From, To View
	// Deep says that the object may be any that the one at Path reaches.
	Deep bool
	// Subtyped says that it comes of the way in which types are declared, and not of what they are used with: it lies in a
	// member that `interface Circle extends Shape` redeclares, in a phantom such as `[brand]?: T`, or in a `Box<unknown>`
	// that stands for any box.
	Subtyped bool
	// IsOverride says that a Retyped method is declared to stand for the other.
	IsOverride bool
	// Unlocking says that a member is Wider only in taking read-only objects.
	Unlocking bool
}

// Limits on a comparison.
const (
	// MaxDepth and maxLocated bound the members whose differences get a path of their own. Those of the rest are Deep.
	MaxDepth   = 4
	maxLocated = 400
	// maxReached bounds a search through everything that a type reaches. A generic type that wraps its own
	// argument, as in `interface L<T> { next: L<T[]> }`, reaches new types without end.
	maxReached = 1000
	// maxListed bounds the Deep differences that are listed under each member that leads to them. A type such as that of
	// a style has hundreds of members, which all lead to the same thousands.
	maxListed = 2000
)

// comparison finds the differences between two views, member by member.
type comparison struct {
	*Resolver
	found []Difference
	open  [][2]*typing.Type
	steps int
	// isLayer is set while Deep differences are sought. Each descent is then only listed in next.
	isLayer bool
	next    [][2]View
	// deep holds the members whose differences are Deep, and listed counts those.
	deep   [][2]View
	listed int
}

// plain drops an annotation that adds nothing, so that the view can be compared by its type alone.
func (v View) plain() View {
	if v.Spec.IsPlain() {
		v.Spec = nil
	}
	return v
}

// Compare returns the differences between two views. The caller must not change them.
func (r *Resolver) Compare(from, to View) []Difference {
	from, to = from.plain(), to.plain()
	pair, plain := [2]*typing.Type{from.Type, to.Type}, from.Spec == nil && to.Spec == nil
	if plain && from.Type == to.Type {
		return nil
	}
	if known, ok := r.differences[pair]; ok && plain {
		return known
	}
	c := comparison{Resolver: r}
	if c.views(from, to, ""); c.listed > maxListed {
		c.found = append(slices.DeleteFunc(c.found, func(d Difference) bool { return d.Deep }), r.withinAny(c.deep...)...)
	}
	if plain {
		r.differences[pair] = c.found
	}
	return c.found
}

func (c *comparison) add(kind Kind, from, to View, p access.Path, key access.Key) {
	c.found = append(c.found, Difference{Kind: kind, Path: p, Key: key, From: from, To: to})
}

func (c *comparison) views(from, to View, p access.Path) {
	ts := c.Types
	if from.Type == nil || to.Type == nil || typing.IsPrimitive(from.Type) {
		return
	}
	from.Spec, to.Spec = awaited(from.Spec), awaited(to.Spec)
	if c.Annotated && c.reliances(from, to, p) || typing.IsAny(from.Type) {
		return
	}
	pair := [2]*typing.Type{ts.Core(from.Type), ts.Core(to.Type)}
	if pair[0] == pair[1] && rtype.Equal(from.Spec, to.Spec) && (p == "" || from.Invariant == to.Invariant) || ts.IsMappedPrimitive(pair[0]) {
		return
	}
	if ts.IsOpaque(to.Type) {
		c.erased(from, to, p)
		return
	}
	c.open = append(c.open, pair)
	defer func() { c.open = c.open[:len(c.open)-1] }()
	sources, targets := ts.Objects(from.Type), ts.Objects(to.Type)
	for _, source := range sources {
		from.Type = source
		if len(sources) > 1 && len(targets) == 1 && ts.Container(source) == typing.NoContainer && !ts.IsTypeAssignableTo(source, targets[0]) {
			continue // a cast picks another member of the union
		}
		if to.Type = c.counterpart(source, targets); to.Type != nil && c.isLayer && len(sources)+len(targets) > 2 && isAlone(ts, source) && isAlone(ts, to.Type) {
			// Many unions may share this object.
			c.next = append(c.next, [2]View{from, to})
			c.alternatives(from, to, targets, p)
		} else if to.Type != nil {
			c.members(from, to, p)
			c.alternatives(from, to, targets, p)
		} else if ts.Container(source) == typing.NoContainer && ts.IsTypeAssignableTo(source, pair[1]) {
			// `{ kind: "a" | "b" }` is whichever member its tag says.
			for _, to.Type = range targets {
				if !ts.AreDisjoint(source, to.Type) {
					c.members(from, to, p)
					c.split(from, to, p)
				}
			}
		}
	}
}

// isAlone reports whether a member of a union is compared on its own just as it is in the union.
func isAlone(ts *typing.Members, t *typing.Type) bool {
	return !ts.IsOpaque(t) && ts.Core(t) == t && slices.Equal(ts.Objects(t), []*typing.Type{t})
}

// alternatives adds what is wider in the other members of a union that an object also suits. A test may pick any of them.
func (c *comparison) alternatives(from, to View, targets []*typing.Type, p access.Path) {
	if to.Type == from.Type {
		return
	}
	first, next := len(c.found), len(c.next)
	for _, to.Type = range targets[slices.Index(targets, to.Type)+1:] {
		if c.Types.IsTypeAssignableTo(from.Type, to.Type) {
			c.members(from, to, p)
		}
	}
	others := slices.DeleteFunc(c.found[first:], func(d Difference) bool { return d.Kind != Wider })
	for i := range others {
		others[i].Subtyped = true
	}
	// A deep search may meet hundreds of unions, so it compares only these objects' own members.
	c.found, c.next = c.found[:first+len(others)], c.next[:next]
}

// split adds each writable member that one member of a union takes for less than it may be.
func (c *comparison) split(from, to View, p access.Path) {
	for _, key := range c.Types.Keys(to.Type) {
		if own, seen := c.Member(from, key).Type, c.Member(to, key).Type; own != nil && seen != nil && c.MayWrite(from, key) && !c.Types.IsTypeAssignableTo(own, seen) {
			c.add(Split, from, to, p, key)
		}
	}
}

// erased compares with a type such as `unknown`.
func (c *comparison) erased(from, to View, p access.Path) {
	keys := c.Types.Keys(from.Type)
	if symbol := from.Type.Symbol(); len(keys) == 0 || symbol != nil && symbol.Flags&ast.SymbolFlagsModule != 0 {
		return
	}
	// `unseen(frozen as unknown as P)` has no write in sight, so these are named as well.
	for _, key := range keys {
		if p == "" && c.Forbids(from, key) {
			c.add(Writable, from, to, p, key)
		} else if p == "" && c.Annotated && c.Member(from, key).Spec.IsRefined() {
			c.add(Unrefined, from, to, p, key)
		}
	}
	c.add(Erased, from, to, p, access.Any)
}

// reliances adds what an annotation relies on of the object itself. It reports whether that covers all inside it.
func (c *comparison) reliances(from, to View, p access.Path) bool {
	switch wanted, had := to.Access(), from.Access(); {
	case wanted == rtype.DeepImmutable:
		if had != wanted {
			c.found = append(c.found, Difference{Kind: Immutable, Path: p, Key: access.Any, From: from, To: to, Deep: true})
		}
		return true
	case wanted == rtype.Immutable && !from.IsImmutable():
		c.add(Immutable, from, to, p, access.Any)
	case wanted == rtype.Unique && (p == "" || had != wanted):
		c.add(Unique, from, to, p, access.Any)
	case c.IsFixed(to) && !c.IsFixed(from) && !from.IsImmutable():
		c.add(Fixed, from, to, p, access.Any)
	case p != "" && c.IsFixed(from) && !c.IsFixed(to) && c.MayWrite(to, access.Element):
		c.add(Unfixed, from, to, p, access.Element)
	}
	return false
}

// counterpart returns the member of the target's union that an object is seen as, or nil.
func (c *comparison) counterpart(source *typing.Type, targets []*typing.Type) *typing.Type {
	if len(targets) == 1 {
		return targets[0]
	}
	if slices.Contains(targets, source) {
		return source
	}
	if i := slices.IndexFunc(targets, func(target *typing.Type) bool { return c.Types.IsTypeAssignableTo(source, target) }); i >= 0 {
		return targets[i]
	}
	return nil
}

func (c *comparison) members(from, to View, p access.Path) {
	ts := c.Types
	keys, isContainer := ts.Keys(to.Type), ts.Container(from.Type) != typing.NoContainer
	if ts.Container(to.Type) == typing.NoContainer && len(ts.GetIndexInfosOfType(to.Type)) > 0 || checker.IsTupleType(from.Type) && ts.IsArray(to.Type) && typing.TupleLength(to.Type) < 0 {
		keys = ts.Keys(from.Type) // each member is seen through an index signature
	}
	keys = append(slices.Clip(keys), c.payloads(to.Type)...)
	if c.locksMethods(from.Type) && !c.locksMethods(to.Type) && !to.IsReadOnly() || from.IsReadOnly() && !to.IsReadOnly() && c.MayWrite(to, access.Any) {
		c.add(Writable, from, to, p, access.Any)
	}
	if own, seen := ts.Traits(from.Type), ts.Traits(to.Type); checker.IsTupleType(from.Type) && seen.Shape == typing.Array && c.MayWrite(to, access.Element) &&
		(seen.MinLength < own.MinLength || own.MaxLength >= 0 && seen.MaxLength != own.MaxLength) {
		c.add(Resizable, from, to, p, access.Element)
	}
	if ts.Traits(from.Type).Shape == typing.Array && ts.Traits(to.Type).Shape == typing.Other && ts.Container(to.Type) == typing.NoContainer &&
		c.MayWrite(to, access.Any) && !typing.AcceptsUndefined(ts.Element(from.Type, -1)) {
		c.add(Gapped, from, to, p, access.Element)
	}
	if ts.IsMatch(from.Type) && !ts.IsMatch(to.Type) && typing.RulesOutUndefined(c.Member(to, access.Element).Type) {
		c.add(Uncaptured, from, to, p, access.Element)
	}
	if c.lacksGenericKeys(from.Type, to.Type) {
		c.add(Missing, from, to, p, access.Any)
	}
	if _, key, wanted := c.Misplaced(from.Type, to.Type); wanted != nil && ts.IsTypeAssignableTo(from.Type, to.Type) {
		c.add(Misread, from, to, p, key)
	}
	c.retyped(from, to, p)
	isInstance := !isContainer && c.areInstances(from.Type, to.Type)
	for _, key := range keys {
		c.steps++
		own := ts.Field(from.Type, key)
		if typing.IsMethod(own) || own != nil && from.Spec == nil && to.Spec == nil && own == ts.Field(to.Type, key) || own == nil && isContainer && !key.IsIndex() {
			continue
		}
		if own == nil && c.isMissing(from, to, key) || isSetOnly(own) && c.Requires(to, key) && !isSetOnly(ts.Field(to.Type, key)) {
			c.add(Missing, from, to, p, key)
		}
		if isInstance && c.isUnrelated(from, to, key) {
			c.add(Unrelated, from, to, p, key)
		}
		if own != nil && c.SetsLess(own, ts.Field(to.Type, key)) {
			c.add(Unsettable, from, to, p, key)
		}
		outer := c.Member(to, key).plain()
		if outer.Spec == nil && len(ts.Objects(outer.Type)) == 0 && !typing.IsTop(outer.Type) && !c.MayWrite(to, key) && !c.IsImmutableField(to, key) {
			continue // nothing can be done with it, so its old type need not be worked out
		}
		inner := c.Member(from, key).plain()
		if rest := c.restOf(from, key); rest != nil && c.MayWrite(to, key) && !ts.IsTypeAssignableTo(outer.Type, rest) && c.restOf(to, key) == nil {
			c.add(Wider, from, to, p, key)
		}
		if inner.Type == nil && key == access.Element && ts.GenericName(to.Type) != "ArrayLike" && !c.MayWrite(to, key) {
			inner.Type = ts.Yielded(from.Type) // an iterable of the program's
		}
		if inner.Type == nil || outer.Type == nil {
			if c.MayWrite(to, key) && c.ForbidsAdding(from) {
				c.add(Writable, from, to, p, key)
			}
			continue
		}
		first := len(c.found)
		c.member(from, to, inner, outer, p, key)
		if alike := inner.Type == outer.Type && inner.Spec == nil && outer.Spec == nil; !alike && (ts.OnlySignature(inner.Type) == nil || len(ts.Keys(outer.Type)) > 0) {
			c.descend(inner, outer, p, key)
		}
		c.markSubtyped(first, from.Type, to.Type, key)
	}
	if ts.Container(to.Type) == typing.NoContainer {
		for _, name := range c.NarrowerMethods(from.Type, to.Type) {
			c.add(Bivariant, from, to, p, name)
			c.markSubtyped(len(c.found)-1, from.Type, to.Type, name)
		}
		if to.Type.IsIntersection() {
			c.overloadedBySides(from, to, p)
		}
		// A `Sink<any>` stands for any sink, so only the calls in sight count.
		for pair := range c.counterparts(from.Type, to.Type) {
			if !ts.IsLibrary(typing.Declaration(pair.seen)) && ts.GivesAny(ts.GetTypeOfSymbol(pair.own), pair.seenType(ts)) {
				c.found = append(c.found, Difference{Kind: Bivariant, Path: p, Key: access.Key(pair.own.Name), From: from, To: to, Subtyped: true})
			}
		}
	} else if taken, sent := ts.Argument(from.Type, 2), ts.Argument(to.Type, 2); taken != nil && sent != nil && ts.Field(to.Type, "next") != nil && c.IsNarrower(taken, sent) {
		c.add(Bivariant, from, to, p, "next")
	}
}

// overloadedBySides adds the methods that take less than in one part of an intersection, where another part declares them too.
func (c *comparison) overloadedBySides(from, to View, p access.Path) {
	for _, member := range c.Types.GetPropertiesOfType(to.Type) {
		if len(member.Declarations) < 2 || !typing.IsMethod(member) || c.Types.OnlySignature(c.Types.GetTypeOfSymbol(member)) != nil {
			continue
		}
		for _, side := range to.Type.Types() {
			if key := access.Key(member.Name); slices.Contains(c.NarrowerMethods(from.Type, side), key) {
				c.add(Bivariant, from, View{Type: side}, p, key)
			}
		}
	}
}

// payloads returns the members in which a host's generic class holds an object of the program's, as `CustomEvent<T>` does in `detail`.
func (c *comparison) payloads(to *typing.Type) (keys []access.Key) {
	ts := c.Types
	if !ts.IsHostClass(to) || ts.Container(to) != typing.NoContainer || to.ObjectFlags()&checker.ObjectFlagsReference == 0 || len(to.TargetInterfaceType().TypeParameters()) == 0 {
		return nil
	}
	for _, member := range ts.GetPropertiesOfType(to) {
		declaration := typing.Declaration(member)
		if declaration == nil || declaration.Kind != ast.KindPropertySignature || declaration.Type() == nil || !ts.GetTypeFromTypeNode(declaration.Type()).IsTypeParameter() {
			continue
		}
		if t := ts.GetTypeOfSymbol(member); !ts.IsOpaque(t) && !ts.IsLibrary(typing.Declaration(t.Symbol())) || ts.Container(t) != typing.NoContainer {
			keys = append(keys, access.Key(member.Name))
		}
	}
	return keys
}

// isMissing reports whether a view requires what is under a key, though tsc lets in objects that lack it.
func (c *comparison) isMissing(from, to View, key access.Key) bool {
	ts := c.Types
	lacksKey := c.Requires(to, key) && len(ts.GetIndexInfosOfType(from.Type)) > 0
	// `{ length: 1 }` is an `ArrayLike<string>`.
	lacksElements := key == access.Element && ts.GenericName(to.Type) == "ArrayLike" && ts.GetNumberIndexType(from.Type) == nil &&
		!typing.AcceptsUndefined(c.Member(to, key).Type)
	return (lacksKey || lacksElements) && ts.IsTypeAssignableTo(from.Type, to.Type)
}

// lacksGenericKeys reports whether a dictionary is taken for a `Record<K, V>`, which has every key that a caller chooses.
func (c *comparison) lacksGenericKeys(from, to *typing.Type) bool {
	ts := c.Types
	if !ts.IsGenericMapped(to) || to.Alias() == nil || len(to.Alias().TypeArguments()) == 0 || to.Alias().TypeArguments()[0].Flags()&checker.TypeFlagsInstantiable == 0 ||
		ts.IsGenericMapped(from) || len(ts.GetIndexInfosOfType(from)) == 0 {
		return false
	}
	isPartial := typing.Declaration(to.Symbol()).AsMappedTypeNode().QuestionToken != nil || slices.ContainsFunc(to.Alias().TypeArguments(), typing.AcceptsUndefined)
	return !isPartial && ts.IsTypeAssignableTo(from, to)
}

// markSubtyped sets Subtyped in the differences from some index on, which lie under one key.
func (c *comparison) markSubtyped(first int, from, to *typing.Type, key access.Key) {
	ts := c.Types
	if first == len(c.found) || ts.Container(to) != typing.NoContainer {
		return
	}
	isExtreme := func(t *typing.Type) bool {
		return t.ObjectFlags()&checker.ObjectFlagsReference != 0 && slices.ContainsFunc(ts.GetTypeArguments(t), func(argument *typing.Type) bool {
			return argument.Flags()&(checker.TypeFlagsAnyOrUnknown|checker.TypeFlagsNever) != 0
		})
	}
	own := ts.Field(from, key)
	isPhantom := key.IsSymbol() && own != nil && own.Flags&ast.SymbolFlagsOptional != 0
	if isPhantom || isExtreme(from) || isExtreme(to) || typing.Declaration(own) != nil && !typing.IsMethod(own) && len(c.Specs.Overridden(typing.Declaration(own))) > 0 {
		for i := first; i < len(c.found); i++ {
			c.found[i].Subtyped = true
		}
	}
}

// member compares what two views may do with one member, which they see as inner and outer.
func (c *comparison) member(from, to, inner, outer View, p access.Path, key access.Key) {
	ts, writable := c.Types, c.MayWrite(to, key)
	switch {
	case writable && (c.Forbids(from, key) || c.IsGetter(from, key)):
		c.add(Writable, from, to, p, key)
	case writable && inner.Type != outer.Type && !typing.IsTop(inner.Type) && (typing.IsAny(outer.Type) || !ts.IsTypeAssignableTo(outer.Type, inner.Type)):
		c.add(Wider, from, to, p, key)
	case writable && c.Unlocks(outer, inner):
		// The new view lets a read-only object in, which the old one may write. Only a store in sight counts.
		c.found = append(c.found, Difference{Kind: Wider, Path: p, Key: key, From: from, To: to, Unlocking: true})
	case writable && ts.Field(to.Type, key) == nil && !key.IsIndex() && c.Requires(from, key):
		c.add(Deletable, from, to, p, key)
	case c.IsImmutableField(to, key) && !c.IsImmutableField(from, key) && !from.IsImmutable() &&
		!c.Extends(from.Type, to.Type) && ts.IsTypeAssignableTo(from.Type, to.Type): // a downcast is for the rule `cast`
		c.add(Immutable, from, to, p, key)
	}
	if writable && !Implies(outer.Spec, inner.Spec) {
		c.add(Unrefined, from, to, p, key)
	}
	if HasPredicates(outer.Spec) && !HasPredicates(inner.Spec) && !from.IsImmutable() && !c.IsImmutableField(from, key) {
		c.add(Refined, from, to, p, key)
	}
}

// descend compares two views of the member under a key. Where paths would get too long, too many or
// endless, it notes only which differences lie somewhere beyond.
func (c *comparison) descend(from, to View, p access.Path, key access.Key) {
	if key.Position() >= 0 {
		key = access.Element
	}
	p += access.PathOf(key)
	pair, plain := [2]*typing.Type{from.Type, to.Type}, from.Spec == nil && to.Spec == nil
	switch {
	case typing.IsPrimitive(from.Type):
	case c.isLayer:
		c.next = append(c.next, [2]View{from, to})
	case p.Len() < MaxDepth && c.steps <= maxLocated && !slices.Contains(c.open, [2]*typing.Type{c.Types.Core(from.Type), c.Types.Core(to.Type)}):
		// A pair with no difference costs no steps, whether or not an earlier file has met it.
		if plain && c.alike[pair] {
			return
		}
		found, steps := len(c.found), c.steps
		if c.views(from, to, p); plain && len(c.found) == found && c.listed <= maxListed {
			c.alike[pair], c.steps = true, steps
		}
	case c.listed > maxListed:
		c.deep = append(c.deep, [2]View{from, to})
	default:
		c.deep = append(c.deep, [2]View{from, to})
		for _, d := range c.within(from, to) {
			d.Path = p
			c.found, c.listed = append(c.found, d), c.listed+1
		}
	}
}

// Extends reports whether one type is declared to extend or implement another. Their members are compared there.
func (r *Resolver) Extends(sub, base *typing.Type) bool {
	return sub.Symbol() != nil && sub.Symbol() != base.Symbol() && slices.Contains(r.Specs.Ancestors(sub.Symbol()), base.Symbol())
}

// IsThis reports whether a type is `this`, which in a subclass is the subclass.
func IsThis(t *typing.Type) bool { return t.IsTypeParameter() && t.AsTypeParameter().IsThisType() }
