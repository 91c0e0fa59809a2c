package typing

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// Shape is a set of the ways in which a value can hold other values.
type Shape uint8

// The shapes.
const (
	Array Shape = 1 << iota
	Typed
	String
	// Collection is a Map or Set.
	Collection
	// Cursor is an iterator that the standard library makes over one of the above.
	Cursor
	// ArrayLike is any other object with a length and numeric indices.
	ArrayLike
	Other

	Indexed = Array | Typed | String | ArrayLike
	// Builtin values are iterated without running the user's code.
	Builtin = Array | Typed | String | Collection | Cursor
)

// Is reports whether s is not empty and lies within other.
func (s Shape) Is(other Shape) bool { return s != 0 && s&^other == 0 }

// Meets reports whether the sets overlap.
func (s Shape) Meets(other Shape) bool { return s&other != 0 }

// Traits is what a type says about its values.
type Traits struct {
	Kinds scalar.Kinds
	// Shape leaves out null and undefined.
	Shape Shape
	// Literals lists every value but null and undefined, if they are all literals.
	Literals []any
	// MinLength and MaxLength bound the length of a tuple. MaxLength is negative if there is no bound.
	MinLength, MaxLength int
	// Elements is the range of a typed array's elements, if they are integers.
	Elements *Range
}

// Range is a range of integers.
type Range struct{ Low, High int64 }

var typedArrays = map[string]*Range{
	"Int8Array": {math.MinInt8, math.MaxInt8}, "Uint8Array": {0, math.MaxUint8}, "Uint8ClampedArray": {0, math.MaxUint8},
	"Int16Array": {math.MinInt16, math.MaxInt16}, "Uint16Array": {0, math.MaxUint16},
	"Int32Array": {math.MinInt32, math.MaxInt32}, "Uint32Array": {0, math.MaxUint32},
	"Float16Array": nil, "Float32Array": nil, "Float64Array": nil, "BigInt64Array": nil, "BigUint64Array": nil,
}

// IsTypedArray reports whether a global of this name is a typed array's class.
func IsTypedArray(name string) bool {
	_, is := typedArrays[name]
	return is
}

var builtinShapes = map[string]Shape{
	"Array": Array, "ReadonlyArray": Array,
	"Map": Collection, "ReadonlyMap": Collection, "Set": Collection, "ReadonlySet": Collection,
	"ArrayIterator": Cursor, "MapIterator": Cursor, "SetIterator": Cursor, "StringIterator": Cursor, "RegExpStringIterator": Cursor,
}

var anything = &Traits{Kinds: scalar.Any, Shape: Other, MaxLength: -1}

// Traits classifies a type.
func (ts *Types) Traits(t *Type) *Traits {
	if IsTop(t) {
		return anything
	}
	id := int(t.Id())
	if id >= len(ts.traits) {
		ts.traits = append(ts.traits, make([]*Traits, id+1-len(ts.traits))...)
	}
	traits := ts.traits[id]
	if traits == nil {
		ts.traits[id] = anything
		traits = ts.classify(t)
		ts.traits[id] = traits
	}
	return traits
}

func (ts *Types) classify(t *Type) *Traits {
	flags := t.Flags()
	traits := &Traits{Shape: Other, MaxLength: -1}
	if literal := Literal(t); literal != nil {
		traits.Literals = []any{literal}
	}
	switch {
	case flags&checker.TypeFlagsUnion != 0:
		return ts.classifyUnion(t)
	case flags&checker.TypeFlagsIntersection != 0:
		return ts.classifyIntersection(t)
	case flags&checker.TypeFlagsStringLike != 0:
		traits.Kinds, traits.Shape = scalar.String, String
	case flags&checker.TypeFlagsNumberLike != 0:
		traits.Kinds = scalar.Number
		if n, ok := Literal(t).(float64); ok && n == math.Floor(n) && !math.IsInf(n, 0) {
			traits.Kinds = scalar.Int
		}
	case flags&checker.TypeFlagsBooleanLike != 0:
		traits.Kinds = scalar.Boolean
	case flags&checker.TypeFlagsBigIntLike != 0:
		traits.Kinds = scalar.BigInt
	case flags&checker.TypeFlagsESSymbolLike != 0:
		traits.Kinds = scalar.Symbol
	case flags&checker.TypeFlagsUndefined != 0:
		traits.Kinds, traits.Shape = scalar.Undefined, 0
	case flags&checker.TypeFlagsNull != 0:
		traits.Kinds, traits.Shape = scalar.Null, 0
	case flags&checker.TypeFlagsNonPrimitive != 0:
		traits.Kinds = scalar.Reference
	case flags&checker.TypeFlagsInstantiable != 0:
		return ts.Traits(ts.Constraint(t))
	case flags&checker.TypeFlagsObject != 0:
		ts.classifyObject(t, traits)
	default:
		// A `void` result may be anything, and `never` is not believed.
		return anything
	}
	return traits
}

func (ts *Types) classifyUnion(t *Type) *Traits {
	traits := &Traits{MinLength: math.MaxInt}
	allLiterals, allIntegers := true, true
	for _, member := range t.Types() {
		m := ts.Traits(member)
		traits.Kinds |= m.Kinds
		if m.Shape == 0 {
			continue
		}
		traits.Shape |= m.Shape
		traits.MinLength = min(traits.MinLength, m.MinLength)
		if traits.MaxLength >= 0 && (m.MaxLength < 0 || m.MaxLength > traits.MaxLength) {
			traits.MaxLength = m.MaxLength
		}
		allLiterals = allLiterals && m.Literals != nil
		traits.Literals = append(traits.Literals, m.Literals...)
		if allIntegers = allIntegers && m.Elements != nil; allIntegers && traits.Elements == nil {
			traits.Elements = m.Elements
		} else if allIntegers {
			traits.Elements = &Range{min(traits.Elements.Low, m.Elements.Low), max(traits.Elements.High, m.Elements.High)}
		}
	}
	if traits.Shape == 0 {
		traits.MinLength = 0
	}
	// tsc lets any number into a numeric enum, as flags need.
	if ts.holdsWholeNumericEnum(t) {
		traits.Kinds, allLiterals = traits.Kinds|scalar.Number, false
	}
	if !allLiterals {
		traits.Literals = nil
	}
	if !allIntegers {
		traits.Elements = nil
	}
	return traits
}

func (ts *Types) holdsWholeNumericEnum(union *Type) bool {
	var last *Type
	for _, member := range union.Types() {
		if member.IsEnumLiteral() && member.IsNumberLiteral() {
			if enum := ts.GetBaseTypeOfLiteralType(member); enum != last {
				if last = enum; ts.IsTypeAssignableTo(enum, union) {
					return true
				}
			}
		}
	}
	return false
}

func (ts *Types) classifyIntersection(t *Type) *Traits {
	if constraint := ts.Constraint(t); constraint != t && !IsTop(constraint) {
		return ts.Traits(constraint)
	}
	traits := *anything
	for _, member := range t.Types() {
		m := ts.Traits(member)
		switch {
		case !m.Kinds.Meets(scalar.Reference), m.Kinds == scalar.Function:
			return m
		case m.Shape != Other && (traits.Shape == Other || traits.Shape == ArrayLike):
			traits = *m
		default:
			traits.Kinds &= m.Kinds
		}
	}
	return &traits
}

func (ts *Types) classifyObject(t *Type, traits *Traits) {
	traits.Kinds = scalar.Object
	if checker.IsTupleType(t) {
		traits.Shape, traits.MaxLength = Array, 0
		for _, flags := range t.TargetTupleType().ElementFlags() {
			if flags&checker.ElementFlagsRequired != 0 {
				traits.MinLength++
			}
			if flags&checker.ElementFlagsVariable != 0 {
				traits.MaxLength = -1
			} else if traits.MaxLength >= 0 {
				traits.MaxLength++
			}
		}
		return
	}
	if ts.isMappedArray(t) {
		traits.Shape = Array
		if length, fixed := Literal(ts.GetTypeOfSymbol(ts.GetPropertyOfType(t, "length"))).(float64); fixed {
			traits.MinLength, traits.MaxLength = int(length), int(length)
		}
		return
	}
	if name := ts.BuiltinClass(t); name != "" {
		traits.Shape, traits.Elements = builtinShapes[name], typedArrays[name]
		if IsTypedArray(name) {
			traits.Shape = Typed
		}
		if ts.hasOwnIterator(t) && traits.Shape.Is(Indexed) {
			traits.Shape = ArrayLike
		} else if ts.hasOwnIterator(t) {
			traits.Shape = Other
		}
		return
	}
	if ts.TypeHasCallOrConstructSignatures(t) || ts.libraryName(t) == "Function" {
		traits.Kinds = scalar.Function
		return
	}
	if ts.GetNumberIndexType(t) != nil && ts.GetPropertyOfType(t, "length") != nil {
		traits.Shape = ArrayLike
	}
	// Primitives have members too: a string is an Iterable, and nearly anything is a {}.
	for kinds, primitive := range map[scalar.Kinds]*Type{
		scalar.String: ts.GetStringType(), scalar.Number: ts.GetNumberType(), scalar.Boolean: ts.GetBooleanType(),
		scalar.BigInt: ts.GetBigIntType(), scalar.Symbol: ts.GetESSymbolType(),
	} {
		if ts.mayDescribe(t, primitive) {
			traits.Kinds |= kinds
		}
	}
	if traits.Kinds.Meets(scalar.Symbol) {
		traits.Kinds |= scalar.Function
	}
}

// isMappedArray reports whether a mapped type keeps all that an array has, as `Readonly<[number, number] & Brand>` does.
func (ts *Types) isMappedArray(t *Type) bool {
	if t.ObjectFlags()&checker.ObjectFlagsMapped == 0 || ts.GetPropertyOfType(t, "concat") == nil || ts.GetNumberIndexType(t) == nil {
		return false
	}
	array := ts.GetDeclaredTypeOfSymbol(ts.GetGlobalSymbol("ReadonlyArray", ast.SymbolFlagsType, nil))
	return all(ts.GetPropertiesOfType(array), func(wanted *ast.Symbol) bool {
		kept := ts.GetPropertyOfType(t, wanted.Name)
		return kept != nil && kept.Flags&ast.SymbolFlagsOptional == 0 &&
			(wanted.Flags&ast.SymbolFlagsMethod == 0 || ts.IsLibrary(Declaration(kept)) && ts.Kinds(ts.GetTypeOfSymbol(kept)) == scalar.Function)
	})
}

// hasOwnIterator reports whether a subclass of a built-in overrides [Symbol.iterator], so that a loop over it runs its code.
func (ts *Types) hasOwnIterator(t *Type) bool {
	return t.Symbol() != nil && t.Symbol().Flags&ast.SymbolFlagsClass != 0 && slices.ContainsFunc(ts.GetPropertiesOfType(t), func(member *ast.Symbol) bool {
		return strings.HasPrefix(member.Name, ast.InternalSymbolNamePrefix+"@iterator@") && !ts.IsLibrary(member.ValueDeclaration)
	})
}

// mayDescribe reports whether a primitive has every member that an object type requires.
func (ts *Types) mayDescribe(t, primitive *Type) bool {
	apparent := ts.GetApparentType(primitive)
	for _, property := range ts.GetPropertiesOfType(t) {
		if property.Flags&ast.SymbolFlagsOptional == 0 && ts.GetPropertyOfType(apparent, property.Name) == nil {
			return false
		}
	}
	return ts.IsTypeAssignableTo(primitive, t)
}

// libraryName returns the name of a class or interface of the default libraries, or "".
func (ts *Types) libraryName(t *Type) string {
	symbol := t.Symbol()
	if symbol == nil || symbol.Flags&ast.SymbolFlagsInterface == 0 || len(symbol.Declarations) == 0 || !ts.IsLibrary(symbol.Declarations[0]) {
		return ""
	}
	return symbol.Name
}

// BuiltinClass returns the name of the array or collection class that an object type is or extends, or "".
func (ts *Types) BuiltinClass(t *Type) string {
	if t.ObjectFlags()&checker.ObjectFlagsMapped != 0 {
		// Readonly<Uint8Array> and the like keep the declarations of their members.
		if member := ts.GetPropertyOfType(t, "BYTES_PER_ELEMENT"); member != nil && len(member.Declarations) > 0 && ts.IsLibrary(member.Declarations[0]) {
			if owner := member.Declarations[0].Parent; owner.Name() != nil && IsTypedArray(owner.Name().Text()) && ts.GetPropertyOfType(t, "length") != nil {
				return owner.Name().Text()
			}
		}
		return ""
	}
	if name := ts.libraryName(t); builtinShapes[name] != 0 || IsTypedArray(name) {
		return name
	}
	if t.ObjectFlags()&checker.ObjectFlagsReference != 0 {
		t = t.Target()
	}
	if t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0 {
		for _, base := range ts.GetBaseTypes(t) {
			if base.Flags()&checker.TypeFlagsObject != 0 {
				if name := ts.BuiltinClass(base); name != "" {
					return name
				}
			}
		}
	}
	return ""
}

// Element returns the type of an indexed value's elements, or of the one at a known position if that is not negative.
func (ts *Types) Element(t *Type, position int) *Type {
	if IsTop(t) {
		return nil
	}
	var elements []*Type
	for _, member := range ts.Apparent(t).Distributed() {
		element := ts.GetNumberIndexType(member)
		if position >= 0 && checker.IsTupleType(member) && position < member.TargetTupleType().FixedLength() {
			element = ts.GetTypeArguments(member)[position]
		} else if position >= 0 && position < ts.Traits(member).MinLength && !checker.IsTupleType(member) {
			if fixed := ts.GetPropertyOfType(member, strconv.Itoa(position)); fixed != nil {
				element = ts.GetTypeOfSymbol(fixed)
			}
		}
		if element == nil {
			return nil
		}
		elements = append(elements, element)
	}
	return ts.Union(elements)
}

// Union returns the union of some types, or nil if there are none.
func (ts *Types) Union(types []*Type) *Type {
	switch len(types) {
	case 0:
		return nil
	case 1:
		return types[0]
	}
	return ts.GetUnionType(types)
}

// Argument returns a generic type's argument at a position, counted from the end if negative, or nil.
func (ts *Types) Argument(t *Type, position int) *Type {
	if t == nil {
		return nil
	}
	if t = ts.Apparent(t); t.ObjectFlags()&checker.ObjectFlagsReference == 0 || ts.libraryName(t) == "" {
		return nil
	}
	arguments := ts.GetTypeArguments(t)[:len(t.TargetInterfaceType().TypeParameters())]
	if position < 0 {
		position += len(arguments)
	}
	if position < 0 || position >= len(arguments) {
		return nil
	}
	return arguments[position]
}

// IsReadonlyArray reports whether a type lets nobody who has it write an array.
func (ts *Types) IsReadonlyArray(t *Type) bool {
	return ts.Traits(t).Shape == Array && !t.IsUnion() && ts.Member(t, "push") == nil
}

// IsReadonlyCollection reports whether a type is ReadonlyMap or ReadonlySet.
func (ts *Types) IsReadonlyCollection(t *Type) bool {
	return ts.Traits(t).Shape == Collection && !t.IsUnion() && ts.Member(t, "clear") == nil
}

// IsMatch reports whether a type is that of a regular expression's match.
func (ts *Types) IsMatch(t *Type) bool {
	if IsTop(t) {
		return false
	}
	name := ts.libraryName(ts.Apparent(t))
	return name == "RegExpExecArray" || name == "RegExpMatchArray"
}

// Converts reports whether a node is a `==` or `!=` that may convert an operand.
func (ts *Types) Converts(test *ast.Node) bool {
	if test.Kind != ast.KindBinaryExpression {
		return false
	}
	binary := test.AsBinaryExpression()
	if operator := binary.OperatorToken.Kind; operator != ast.KindEqualsEqualsToken && operator != ast.KindExclamationEqualsToken {
		return false
	}
	left, right := ts.Kinds(ts.Of(binary.Left))&^scalar.Nullish, ts.Kinds(ts.Of(binary.Right))&^scalar.Nullish
	return left != 0 && right != 0 && !slices.ContainsFunc([]scalar.Kinds{scalar.Number, scalar.String, scalar.Boolean, scalar.Reference}, (left|right).Within)
}
