package hazards

import (
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec"
)

// view is how a reference sees its object: a TypeScript type and what annotations add to it.
type view struct {
	typ  *checker.Type
	spec *spec.Type
	// holds says that spec is the invariant of a field, element or variable, not a fact of one moment.
	holds bool
}

// simplified drops an annotation that adds nothing, so that the view can be compared by its type alone.
func (v view) simplified() view {
	if v.spec.IsPlain() {
		v.spec = nil
	}
	return v
}

// objectSpec returns what a type says of its values that are objects.
func objectSpec(t *spec.Type) *spec.Type {
	if t == nil || t.Access != spec.Plain {
		return t
	}
	for _, alternative := range t.Alternatives {
		if alternative.Tag == "object" && alternative.Type != nil {
			return alternative.Type
		}
	}
	return t
}

func accessOf(t *spec.Type) spec.Access {
	if t = objectSpec(t); t != nil {
		return t.Access
	}
	return spec.Plain
}

func withAccess(t *spec.Type, access spec.Access) *spec.Type {
	var changed spec.Type
	if t != nil {
		changed = *t
	}
	changed.Access = access
	return &changed
}

func (v view) isImmutable() bool {
	return accessOf(v.spec) == spec.Immutable || accessOf(v.spec) == spec.DeepImmutable
}

// isReadOnly reports whether an annotation forbids all writes.
func (v view) isReadOnly() bool { return v.isImmutable() || accessOf(v.spec) == spec.ReadOnly }

// isFixed reports whether the view is of an array whose length must never change.
func (c *Checker) isFixed(v view) bool { return v.holds && v.spec.MentionsLength() && c.isArray(v.typ) }

func (c *Checker) isArray(t *checker.Type) bool {
	return t != nil && slices.ContainsFunc(c.objects(t), func(part *checker.Type) bool {
		return c.types.IsArrayType(part) || checker.IsTupleType(part)
	})
}

// core strips null, undefined and Promise from a type, and replaces a type parameter with its bound.
func (c *Checker) core(t *checker.Type) *checker.Type {
	t = c.present(t)
	if symbol := t.Symbol(); symbol != nil && (symbol.Name == "Promise" || symbol.Name == "PromiseLike") && c.libraryType(t) != "" {
		return c.present(c.types.GetTypeArguments(t)[0])
	}
	return t
}

func (c *Checker) present(t *checker.Type) *checker.Type {
	if t.Flags()&checker.TypeFlagsInstantiable != 0 {
		if bound := c.types.GetBaseConstraintOfType(t); bound != nil {
			t = bound
		}
	}
	if t.IsUnion() {
		t = c.types.GetNonNullableType(t)
	}
	if t.IsIntersection() {
		// If any part is a mutable array, tsc allows its methods.
		for _, name := range []string{"Array", "ReadonlyArray"} {
			if i := slices.IndexFunc(t.Types(), func(part *checker.Type) bool { return c.libraryType(part) == name }); i >= 0 {
				return t.Types()[i]
			}
		}
	}
	return t
}

// libraryType returns the name of a generic type of the standard library, and otherwise "".
func (c *Checker) libraryType(t *checker.Type) string {
	if t.ObjectFlags()&checker.ObjectFlagsReference == 0 || t.Symbol() == nil || len(t.Symbol().Declarations) == 0 || !c.inLibrary(t.Symbol().Declarations[0]) {
		return ""
	}
	return t.Symbol().Name
}

// objects returns the members of a type that are objects.
func (c *Checker) objects(t *checker.Type) []*checker.Type {
	if t == nil || t.Flags()&checker.TypeFlagsPrimitive != 0 {
		return nil
	}
	found, ok := c.objectTypes[t]
	if ok {
		return found
	}
	for _, part := range c.core(t).Distributed() {
		if part = c.core(part); isObject(part) {
			found = append(found, part)
		}
	}
	c.objectTypes[t] = found
	return found
}

func isObject(t *checker.Type) bool {
	if t.IsIntersection() {
		return !slices.ContainsFunc(t.Types(), isPrimitive)
	}
	return t.Flags()&checker.TypeFlagsObject != 0
}

func isPrimitive(t *checker.Type) bool {
	if t.IsUnion() {
		return !slices.ContainsFunc(t.Types(), func(part *checker.Type) bool { return !isPrimitive(part) })
	}
	return t.Flags()&(checker.TypeFlagsPrimitive|checker.TypeFlagsNever) != 0 || t.IsIntersection() && !isObject(t)
}

func isAny(t *checker.Type) bool { return t != nil && t.Flags()&checker.TypeFlagsAny != 0 }

// isOpaque reports whether a type says nothing of an object, so that only a cast lets it be used.
func (c *Checker) isOpaque(t *checker.Type) bool {
	return t == nil || !isPrimitive(t) && (len(c.objects(t)) == 0 || c.types.IsEmptyAnonymousObjectType(c.core(t)))
}

type collectionKind uint8

const (
	notCollection collectionKind = iota
	listed                       // an array, tuple, Set or iterable
	keyed                        // a Map
)

var collections = map[string]collectionKind{
	"Array": listed, "ReadonlyArray": listed, "Set": listed, "ReadonlySet": listed, "WeakSet": listed, "ArrayLike": listed,
	"Iterable": listed, "IterableIterator": listed, "ArrayIterator": listed, "SetIterator": listed, "MapIterator": listed,
	"ConcatArray": listed, "Map": keyed, "ReadonlyMap": keyed, "WeakMap": keyed,
}

func (c *Checker) collection(t *checker.Type) collectionKind {
	if t = c.core(t); checker.IsTupleType(t) {
		return listed
	}
	return collections[c.libraryType(t)]
}

// elementType returns the type of a collection's elements or of an index signature's values, or nil.
func (c *Checker) elementType(t *checker.Type) *checker.Type {
	switch t = c.core(t); collections[c.libraryType(t)] {
	case listed:
		return c.types.GetTypeArguments(t)[0]
	case keyed:
		return c.types.GetTypeArguments(t)[1]
	}
	if infos := c.types.GetIndexInfosOfType(t); len(infos) > 0 {
		return infos[0].ValueType()
	}
	return nil
}

func (c *Checker) property(t *checker.Type, key string) *ast.Symbol {
	if t = c.core(t); !strings.HasPrefix(key, "#") {
		return c.types.GetPropertyOfType(t, key)
	}
	for _, property := range c.types.GetPropertiesOfType(t) {
		if ast.SymbolName(property) == key {
			return property
		}
	}
	return nil
}

// fieldsOf returns the members of an object type that hold data.
func (c *Checker) fieldsOf(t *checker.Type) (fields []*ast.Symbol) {
	if c.collection(t) != notCollection || c.isBuiltIn(t) {
		return nil
	}
	for _, property := range c.types.GetPropertiesOfType(t) {
		if !isMethod(property) && !checker.IsKnownSymbol(property) && property.Flags&ast.SymbolFlagsPrototype == 0 {
			fields = append(fields, property)
		}
	}
	return fields
}

func isMethod(property *ast.Symbol) bool {
	return len(property.Declarations) > 0 && (property.Declarations[0].Kind == ast.KindMethodDeclaration || property.Declarations[0].Kind == ast.KindMethodSignature)
}

// keysOf returns the keys under which a type's objects hold data.
func (c *Checker) keysOf(t *checker.Type) []string {
	keys, ok := c.keys[t]
	if ok {
		return keys
	}
	for _, part := range c.objects(t) {
		if checker.IsTupleType(part) && part.TargetTupleType().FixedLength() == len(part.TargetTupleType().ElementInfos()) {
			for i := range part.TargetTupleType().FixedLength() {
				keys = append(keys, strconv.Itoa(i))
			}
		} else if c.elementType(part) != nil {
			keys = append(keys, element)
		}
		if c.collection(part) == keyed {
			keys = append(keys, mapKey)
		}
		for _, field := range c.fieldsOf(part) {
			keys = append(keys, ast.SymbolName(field))
		}
	}
	slices.Sort(keys)
	c.keys[t] = slices.Compact(keys)
	return c.keys[t]
}

// member returns the view of what is under a key. Its type is nil if there is no such member.
func (c *Checker) member(v view, key string) view {
	var types []*checker.Type
	var declaration *ast.Node
	for _, part := range c.objects(v.typ) {
		var t *checker.Type
		if key == mapKey {
			if c.collection(part) == keyed {
				t = c.types.GetTypeArguments(part)[0]
			}
		} else if property := c.property(part, key); property != nil {
			t, declaration = c.types.GetTypeOfSymbol(property), declarationOf(property)
		} else {
			t = c.elementType(part)
		}
		if t != nil {
			types = append(types, t)
		}
	}
	inner := view{holds: true}
	if len(types) == 1 {
		inner.typ = types[0]
	} else if len(types) > 1 {
		inner.typ = c.types.GetUnionType(types)
	} else if isAny(v.typ) {
		inner.typ = v.typ
	}
	if c.annotated {
		inner.spec = c.memberSpec(v.spec, key, declaration)
		inner.holds = declaration == nil || !ast.IsAccessor(declaration)
	}
	return inner
}

func (c *Checker) at(v view, p path) view {
	for p != "" {
		var key string
		key, p = p.split()
		v = c.member(v, key)
	}
	return v
}

// memberSpec returns what annotations say of a member, given what they say of its object.
func (c *Checker) memberSpec(object *spec.Type, key string, declaration *ast.Node) (t *spec.Type) {
	object = objectSpec(object)
	switch {
	case object != nil && object.Fields[key] != nil:
		t = object.Fields[key]
	case object != nil && position(key, object.Tuple) != nil:
		t = position(key, object.Tuple)
	case declaration != nil && declaration.Kind != ast.KindIndexSignature:
		t = instantiate(c.fieldSpec(declaration), object)
	case object == nil:
	case object.Element != nil:
		t = object.Element
	case key == mapKey && len(object.Arguments) == 2:
		t = object.Arguments[0]
	case key != mapKey && len(object.Arguments) > 0 && collections[object.Named.Name] != notCollection:
		t = object.Arguments[len(object.Arguments)-1]
	case key == element:
		for _, part := range object.Tuple {
			if t == nil || !t.IsRefined() && part.IsRefined() {
				t = part
			}
		}
	}
	if accessOf(object) == spec.DeepImmutable {
		return withAccess(t, spec.DeepImmutable)
	}
	return t
}

func position(key string, tuple []*spec.Type) *spec.Type {
	if len(key) == 1 && key[0] >= '0' && int(key[0]-'0') < min(len(tuple), 10) {
		return tuple[key[0]-'0']
	}
	return nil
}

// fieldSpec returns a member's annotation, or else that of a member that it redeclares.
func (c *Checker) fieldSpec(declaration *ast.Node) *spec.Type {
	if declaration.Kind == ast.KindGetAccessor {
		return c.specs.Signature(declaration).Result
	}
	if isVariable(declaration) && !isParameterProperty(declaration) {
		return c.variableSpec(declaration) // a namespace's
	}
	t := c.specs.Declared(declaration)
	if t == nil && (isClassField(declaration) || declaration.Kind == ast.KindPropertySignature) {
		for _, base := range c.specs.Overridden(declaration) {
			if t = c.specs.Declared(base); t != nil {
				break
			}
		}
	}
	return t
}

// instantiate replaces the type parameters of an object's class in the type of one of its members.
func instantiate(t, object *spec.Type) *spec.Type {
	if t == nil || object == nil {
		return t
	}
	arguments := object.Arguments
	if object.Element != nil && object.Named == nil {
		arguments = []*spec.Type{object.Element}
	}
	if arguments == nil {
		return t
	}
	return t.Instantiate(func(parameter *ast.Node) *spec.Type {
		if !ast.IsClassOrInterfaceLike(parameter.Parent) {
			return nil
		}
		if i := slices.Index(parameter.Parent.TypeParameters(), parameter); i < len(arguments) {
			return arguments[i]
		}
		return nil
	})
}

func (c *Checker) describe(v view) string {
	if v.spec != nil && v.spec.Text != "" {
		return quoteText(v.spec.Text)
	}
	if v.typ == nil {
		return "another type"
	}
	return quoteText(c.types.TypeToString(v.typ))
}

func (c *Checker) withoutUndefined(t *checker.Type) *checker.Type {
	return c.types.GetUnionType(slices.DeleteFunc(slices.Clone(t.Distributed()), func(part *checker.Type) bool {
		return part.Flags()&checker.TypeFlagsUndefined != 0
	}))
}

// isBuiltIn reports whether a type is one of the standard library's classes, such as Uint8Array or
// HTMLElement. Their members are accessors, whose types and rights the run time enforces.
func (c *Checker) isBuiltIn(t *checker.Type) bool {
	symbol := t.Symbol()
	return symbol != nil && symbol.Flags&ast.SymbolFlagsVariable != 0 && symbol.Flags&ast.SymbolFlagsInterface != 0 && c.inLibrary(symbol.Declarations[0])
}
