package typing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
)

// Members says what the objects of a type hold under each key. A promise is taken for its value.
type Members struct {
	*Types
	objects map[*Type][]*Type
	keys    map[*Type][]access.Key
	yielded map[*Type]*Type
	under   map[keyed]held
}

type keyed struct {
	t   *Type
	key access.Key
}

type held struct {
	t           *Type
	declaration *ast.Node
}

// NewMembers returns the answers for one type checker.
func NewMembers(types *Types) *Members {
	return &Members{types, map[*Type][]*Type{}, map[*Type][]access.Key{}, map[*Type]*Type{}, map[keyed]held{}}
}

// IsPrimitive reports whether no value of a type is an object.
func IsPrimitive(t *Type) bool {
	switch {
	case t == nil:
		return false
	case t.IsUnion():
		return !slices.ContainsFunc(t.Types(), func(part *Type) bool { return !IsPrimitive(part) })
	case t.IsIntersection():
		return slices.ContainsFunc(t.Types(), IsPrimitive)
	}
	return t.Flags()&(checker.TypeFlagsPrimitive|checker.TypeFlagsNever) != 0
}

// Declaration returns the declaration that gives a symbol its type, or nil.
func Declaration(symbol *ast.Symbol) *ast.Node {
	switch {
	case symbol == nil:
		return nil
	case symbol.ValueDeclaration == nil && len(symbol.Declarations) > 0:
		return symbol.Declarations[0]
	}
	return symbol.ValueDeclaration
}

// IsMethod reports whether a member is declared as a method.
func IsMethod(member *ast.Symbol) bool {
	return member != nil && len(member.Declarations) > 0 &&
		(member.Declarations[0].Kind == ast.KindMethodDeclaration || member.Declarations[0].Kind == ast.KindMethodSignature)
}

// GenericName returns the name of a generic type of the standard library, and otherwise "".
func (m *Members) GenericName(t *Type) string {
	if t.ObjectFlags()&checker.ObjectFlagsReference == 0 {
		return ""
	}
	return m.libraryName(t)
}

// Awaited returns the type that `await` gives for a value of type t.
func (m *Members) Awaited(t *Type) *Type {
	isPromise := func(t *Type) bool { name := m.GenericName(t); return name == "Promise" || name == "PromiseLike" }
	if !slices.ContainsFunc(t.Distributed(), isPromise) {
		return t
	}
	parts := slices.Clone(t.Distributed())
	for i, part := range parts {
		if isPromise(part) {
			parts[i] = m.GetTypeArguments(part)[0]
		}
	}
	return m.Union(parts)
}

// Core strips null, undefined and Promise from a type, and replaces a type parameter with its bound.
func (m *Members) Core(t *Type) *Type { return m.present(m.Awaited(m.present(t))) }

func (m *Members) present(t *Type) *Type {
	if t.Flags()&checker.TypeFlagsInstantiable != 0 {
		if bound := m.GetBaseConstraintOfType(t); bound != nil {
			t = bound
		}
	}
	if t.IsUnion() {
		t = m.GetNonNullableType(t)
	}
	if t.IsIntersection() {
		// If any part is a mutable array, tsc allows its methods.
		for _, name := range []string{"Array", "ReadonlyArray"} {
			if i := slices.IndexFunc(t.Types(), func(part *Type) bool { return m.GenericName(part) == name }); i >= 0 {
				return t.Types()[i]
			}
		}
	}
	return t
}

// Objects returns the members of a union that are object types.
func (m *Members) Objects(t *Type) []*Type {
	if t == nil || t.Flags()&checker.TypeFlagsPrimitive != 0 {
		return nil
	}
	found, known := m.objects[t]
	if known {
		return found
	}
	for _, part := range m.Core(t).Distributed() {
		for _, part := range m.Core(part).Distributed() {
			if part.Flags()&checker.TypeFlagsObject != 0 || part.IsIntersection() && !IsPrimitive(part) {
				found = append(found, part)
			}
		}
	}
	m.objects[t] = found
	return found
}

// IsOpaque reports whether a type says nothing of an object, so that only a test or a cast lets it be used.
func (m *Members) IsOpaque(t *Type) bool {
	return t == nil || !IsPrimitive(t) && (len(m.Objects(t)) == 0 || m.IsEmptyAnonymousObjectType(m.Core(t)))
}

// IsArray reports whether a value may be an array or tuple.
func (m *Members) IsArray(t *Type) bool {
	return slices.ContainsFunc(m.Objects(t), func(part *Type) bool { return m.IsArrayType(part) || checker.IsTupleType(part) })
}

// IsHostClass reports whether a type is one of the standard library's classes, such as Uint8Array or
// HTMLElement. Their members are accessors, whose types the run time enforces. Those of an Error are plain data.
func (m *Members) IsHostClass(t *Type) bool {
	return m.libraryName(t) != "" && t.Symbol().Flags&ast.SymbolFlagsVariable != 0 && !strings.HasSuffix(t.Symbol().Name, "Error")
}

// Container is a way of holding elements.
type Container uint8

// The containers.
const (
	NoContainer Container = iota
	// List is an array, tuple, Set or iterable, whose elements have its first type argument.
	List
	// Table is a Map.
	Table
)

var containers = map[string]Container{
	"Array": List, "ReadonlyArray": List, "Set": List, "ReadonlySet": List, "WeakSet": List, "ArrayLike": List, "ConcatArray": List,
	"Iterable": List, "IterableIterator": List, "IteratorObject": List, "ArrayIterator": List, "SetIterator": List, "MapIterator": List,
	"Generator": List, "AsyncIterable": List, "AsyncIterableIterator": List, "AsyncGenerator": List, "WeakRef": List,
	"RegExpStringIterator": List, "Iterator": List, "AsyncIterator": List, "AsyncIteratorObject": List,
	"Map": Table, "ReadonlyMap": Table, "WeakMap": Table,
}

// ContainerNamed returns how a generic type of the standard library holds elements.
func ContainerNamed(name string) Container { return containers[name] }

// Container returns how a type's objects hold elements.
func (m *Members) Container(t *Type) Container {
	if t = m.Core(t); checker.IsTupleType(t) {
		return List
	}
	return containers[m.GenericName(t)]
}

// Field returns the member of a type that a key names, or nil.
func (m *Members) Field(t *Type, key access.Key) *ast.Symbol {
	if t = m.Core(t); !strings.HasPrefix(string(key), "#") {
		return m.GetPropertyOfType(t, string(key))
	}
	for _, property := range m.GetPropertiesOfType(t) {
		if ast.SymbolName(property) == string(key) {
			return property
		}
	}
	return nil
}

// Fields returns the members of an object type that hold data.
func (m *Members) Fields(t *Type) (fields []*ast.Symbol) {
	if m.Container(t) != NoContainer || m.IsHostClass(t) {
		return nil
	}
	for _, property := range m.GetPropertiesOfType(t) {
		builtIn := checker.IsKnownSymbol(property) && m.IsLibrary(Declaration(property))
		if !IsMethod(property) && !builtIn && property.Flags&ast.SymbolFlagsPrototype == 0 {
			fields = append(fields, property)
		}
	}
	return fields
}

// Keys returns the keys under which a type's objects hold data.
func (m *Members) Keys(t *Type) []access.Key {
	keys, known := m.keys[t]
	if known {
		return keys
	}
	seen := map[access.Key]bool{}
	add := func(key access.Key) {
		if !seen[key] {
			seen[key], keys = true, append(keys, key)
		}
	}
	for _, part := range m.Objects(t) {
		if n := TupleLength(part); n >= 0 {
			for i := range n {
				add(access.Position(i))
			}
			continue
		}
		for i := range m.FixedElements(part) {
			add(access.Position(i))
		}
		for _, key := range []access.Key{access.Any, access.Element, access.MapKey, access.Symbol} {
			if m.indexed(part, key) != nil {
				add(key)
			}
		}
		for _, field := range m.Fields(part) {
			add(access.Key(ast.SymbolName(field)))
		}
	}
	m.keys[t] = keys
	return keys
}

// TupleLength returns the number of positions of a tuple with no rest element, or -1.
func TupleLength(t *Type) int {
	if !checker.IsTupleType(t) || t.TargetTupleType().FixedLength() != len(t.TargetTupleType().ElementInfos()) {
		return -1
	}
	return t.TargetTupleType().FixedLength()
}

// indexed returns the type of the members that an object type declares for exactly this one of the general keys, or nil.
func (m *Members) indexed(t *Type, key access.Key) *Type {
	switch container := containers[m.GenericName(t)]; {
	case container == List && key == access.Element, container == Table && key == access.MapKey:
		return m.GetTypeArguments(t)[0]
	case container == Table && key == access.Element:
		return m.GetTypeArguments(t)[1]
	case container != NoContainer:
		return nil
	}
	if values := m.MappedValue(t); key == access.Any && values != nil && m.isRecord(t) {
		if readonly := m.ReadonlyOf(t); readonly != nil {
			return m.MappedValue(readonly)
		}
		return values
	}
	for _, info := range m.GetIndexInfosOfType(t) {
		if m.KeyOf(info.KeyType()) == key {
			return info.ValueType()
		}
	}
	if key != access.Element && key != access.MapKey || m.Traits(t).Shape != Collection {
		return nil
	}
	// A subclass of Map or Set says what it holds by what it yields.
	item := m.Yielded(t)
	switch isMap := strings.HasSuffix(m.BuiltinClass(t), "Map") && item != nil && TupleLength(item) == 2; {
	case isMap && key == access.MapKey:
		return m.GetTypeArguments(item)[0]
	case isMap:
		return m.GetTypeArguments(item)[1]
	case key == access.Element:
		return item
	}
	return nil
}

// isRecord reports whether a type is the library's `Record`, or a `Readonly` one.
func (m *Members) isRecord(t *Type) bool {
	alias := cmp.Or(m.ReadonlyOf(t), t).Alias()
	return alias != nil && alias.Symbol().Name == "Record" && m.IsLibrary(alias.Symbol().Declarations[0])
}

// KeyOf returns the member that an index of some type names.
func (m *Members) KeyOf(index *Type) access.Key {
	switch index = m.Constraint(index); {
	case checker.IsTypeUsableAsPropertyName(index):
		return access.Key(checker.GetPropertyNameFromType(index))
	case !slices.ContainsFunc(index.Distributed(), func(t *Type) bool { return t.Flags()&checker.TypeFlagsNumberLike == 0 }):
		return access.Element
	case index.Flags()&checker.TypeFlagsESSymbolLike != 0:
		return access.Symbol
	}
	return access.Any
}

// Under returns the type of what a value holds under a key, and its declaration if it has one.
// The type is nil if there is no such member.
func (m *Members) Under(t *Type, key access.Key) (inner *Type, declaration *ast.Node) {
	if t == nil || IsAny(t) {
		return t, nil
	}
	h, known := m.under[keyed{t, key}]
	if !known {
		h.t, h.declaration = m.findUnder(t, key)
		m.under[keyed{t, key}] = h
	}
	return h.t, h.declaration
}

func (m *Members) findUnder(t *Type, key access.Key) (inner *Type, declaration *ast.Node) {
	var found []*Type
	for _, part := range m.Objects(t) {
		if field := m.Field(part, key); field != nil {
			found, declaration = append(found, m.GetTypeOfSymbol(field)), Declaration(field)
			continue
		}
		before := len(found)
		for _, general := range []access.Key{access.Element, access.MapKey, access.Symbol, access.Any} {
			if len(found) == before && general.Overlaps(key) && m.indexed(part, general) != nil {
				found = append(found, m.indexed(part, general))
			}
		}
		if len(found) == before && (key == access.Any || key == access.Element || key == access.Symbol) {
			for _, field := range m.Fields(part) {
				if key.Overlaps(access.Key(field.Name)) {
					found = append(found, m.GetTypeOfSymbol(field))
				}
			}
		}
	}
	return m.Union(found), declaration
}

// Yielded returns the type of what iterating over a value gives, or nil if it cannot be iterated.
func (m *Members) Yielded(t *Type) *Type {
	if t == nil || IsAny(t) {
		return t
	}
	item, known := m.yielded[t]
	if !known {
		var items []*Type
		for _, part := range m.Apparent(t).Distributed() {
			if item := m.yieldedBy(m.GetApparentType(part)); item != nil {
				items = append(items, item)
			}
		}
		item = m.Union(items)
		m.yielded[t] = item
	}
	return item
}

func (m *Members) yieldedBy(t *Type) *Type {
	if checker.IsTupleType(t) || containers[m.GenericName(t)] == List {
		return m.indexed(t, access.Element)
	}
	for _, method := range m.GetPropertiesOfType(t) {
		if name := access.Key(method.Name).String(); name != "[iterator]" && name != "[asyncIterator]" {
			continue
		}
		iterator := m.resultOf(method)
		if iterator == nil || IsAny(iterator) {
			return iterator
		}
		if m.GenericName(iterator) != "" {
			return m.GetTypeArguments(iterator)[0]
		}
		item, _ := m.Under(m.resultOf(m.Field(iterator, "next")), "value")
		return item
	}
	return nil
}

func (m *Members) resultOf(method *ast.Symbol) *Type {
	if method == nil {
		return nil
	}
	if signature := m.OnlySignature(m.GetTypeOfSymbol(method)); signature != nil {
		return m.GetReturnTypeOfSignature(signature)
	}
	return nil
}

// OnlySignature returns the signature of a function type that is not overloaded, or nil.
func (m *Members) OnlySignature(t *Type) *checker.Signature {
	if t == nil {
		return nil
	}
	if calls := m.GetCallSignatures(m.present(t)); len(calls) == 1 {
		return calls[0]
	}
	return nil
}

// OtherMembers returns the type of the members that a type allows but does not name, or nil. Of `object` and `unknown`, that is `unknown`.
func (ts *Types) OtherMembers(t *Type) *Type {
	if slices.ContainsFunc(t.Distributed(), func(member *Type) bool {
		return member.Flags()&(checker.TypeFlagsUnknown|checker.TypeFlagsNonPrimitive) != 0
	}) {
		return ts.GetUnknownType()
	}
	return ts.GetStringIndexType(ts.GetNonNullableType(t))
}

// IsKeylessMapping reports whether a type is `Partial<T>` or the like, of which no member is known.
func (m *Members) IsKeylessMapping(t *Type) bool {
	return t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && len(m.Keys(t)) == 0
}

// MakesOptional reports whether a type is a keyless mapping whose members are all optional.
func (m *Members) MakesOptional(t *Type) bool {
	if !m.IsKeylessMapping(t) {
		return false
	}
	mark := Declaration(t.Symbol()).AsMappedTypeNode().QuestionToken
	return mark != nil && mark.Kind != ast.KindMinusToken
}
