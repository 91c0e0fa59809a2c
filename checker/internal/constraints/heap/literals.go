package heap

import (
	"math"
	"slices"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// NewArray makes an array. Where element is nil or returns nil, only the elements' type is known.
func (x *Heap) NewArray(site *ast.Node, length *logic.Term, element func(at symbolic.Location) *symbolic.Value) *symbolic.Value {
	return x.Allocate(site, scalar.Object, typing.Array, func(at symbolic.Location) *symbolic.Value {
		switch {
		case at.Region == effects.Length:
			return x.Integer(length)
		case at.Region == effects.Element && element != nil:
			return element(at)
		}
		return nil
	})
}

// FreshLength returns an unknown length of an array.
func (x *Heap) FreshLength() *logic.Term {
	length := x.B.IntVar("length")
	x.B.Bound(length, 0, scalar.MaxLength)
	return length
}

// ElementOf returns what an array, as the heap now has it, holds for a read of another array.
func (x *Heap) ElementOf(source *symbolic.Value, index *logic.Term, at symbolic.Location) *symbolic.Value {
	if source.Shape == typing.String || source.Shape == typing.Typed {
		return x.Element(source, nil, x.Integer(index))
	}
	if t := x.Types.Element(source.Type, -1); t != nil && (at.Type == nil || typing.IsAny(at.Type) || x.Types.Kinds(t) != x.Types.Kinds(at.Type)) {
		at.Type = t
	}
	at.Object, at.Key = source, x.Integer(index)
	return x.Read(at)
}

// CopyOf makes an array each of whose elements is some element that another has now.
func (x *Heap) CopyOf(site *ast.Node, source *symbolic.Value, t *typing.Type, length *logic.Term) *symbolic.Value {
	if !x.ShapeOf(source, t).Is(typing.Array | typing.Typed | typing.String) {
		return x.NewArray(site, length, nil)
	}
	source = x.Shaped(source, t)
	sourceLength, choice := x.Length(source, t), symbolic.FunctionKey{Name: "from", About: x.Tick()}
	from := func(index *logic.Term) *logic.Term { return x.Apply(choice, logic.Int, index) }
	array := x.NewArray(site, length, func(at symbolic.Location) *symbolic.Value {
		index := from(at.Key.Payload)
		x.Assume(x.B.Implies(x.InRange(at.Key, length), x.InRange(x.Integer(index), sourceLength)))
		return x.ElementOf(source, index, at)
	})
	x.InheritAbsence(array, source, t, from)
	array.Own.Sparse = source.Own != nil && source.Own.Sparse
	return array
}

// Shaped returns a value that remembers what the type of its expression says of it.
func (x *Heap) Shaped(v *symbolic.Value, t *typing.Type) *symbolic.Value {
	if v.IsDubious() && v.Own == nil && !x.Types.Traits(t).Shape.Is(typing.Builtin) {
		return v
	}
	if shape := x.ShapeOf(v, t); shape != v.Shape && shape.Is(typing.Builtin) || v.Type == nil && v.Own == nil {
		v = v.Copy()
		if v.Shape = shape; v.Own == nil && v.Doubt == nil && t != nil && x.Types.Element(v.Type, -1) == nil {
			v.Type = t
		}
	}
	return v
}

// MaxItems bounds the literals whose elements are told apart when the index is not constant.
const MaxItems = 12

// MaxConstants is MaxItems for a list of constant strings.
const MaxConstants = 64

// ArrayOf makes an array of items, of which some may be spread.
func (x *Heap) ArrayOf(site *ast.Node, items []*symbolic.Value) *symbolic.Value {
	b := x.B
	items = x.ExpandSpreads(items)
	starts, length, plainItems := make([]*logic.Term, len(items)), b.Int(0), true
	for i, item := range items {
		starts[i] = length
		if item.Spread {
			length, plainItems = b.Add(length, x.Length(item, nil)), false
		} else {
			x.Escape(item)
			length = b.Add(length, b.Int(1))
		}
	}
	if !plainItems {
		x.Assume(b.Le(length, b.Int(scalar.MaxLength)))
	}
	array := x.NewArray(site, length, func(at symbolic.Location) (v *symbolic.Value) {
		if n, constant := at.Key.Payload.Const(); constant && plainItems {
			if n < 0 || n >= int64(len(items)) {
				return nil
			}
			return items[n]
		}
		if len(items) > MaxItems && (len(items) > MaxConstants || slices.ContainsFunc(items, x.isNoConstantText)) {
			return x.oneOf(items, at.Type)
		}
		for i, item := range slices.Backward(items) {
			here := b.Le(starts[i], at.Key.Payload)
			if i+1 < len(items) {
				here = b.And(here, b.Lt(at.Key.Payload, starts[i+1]))
			}
			if source := item; item.Spread {
				x.Where(b.And(here, b.Lt(at.Key.Payload, length)), func() { item = x.ElementOf(source, b.Sub(at.Key.Payload, starts[i]), at) })
			}
			if v == nil {
				v = item
			} else {
				v = x.Choose(here, item, v)
			}
		}
		return v
	})
	if plainItems {
		array.Own.Items = append([]*symbolic.Value{}, items...)
	}
	x.inheritFromSpreads(array, items, starts)
	return array
}

// inheritFromSpreads gives a new array the absent elements of the items that are spread into it, each from its start.
func (x *Heap) inheritFromSpreads(array *symbolic.Value, items []*symbolic.Value, starts []*logic.Term) {
	b := x.B
	for i, item := range items {
		if item.Spread && item.Own.Absent != nil {
			earlier, start, count := array.Own.Absent, starts[i], x.Length(item, nil)
			array.Own.Captures = array.Own.Captures || item.Own.Captures
			array.Own.Absent = func(index *logic.Term) *logic.Term {
				within := b.Sub(index, start)
				return b.Or(x.orNever(earlier, index), b.And(x.InRange(x.Integer(within), count), item.Own.Absent(within)))
			}
		}
	}
}

func (x *Heap) isNoConstantText(v *symbolic.Value) bool {
	_, constant := x.Enc.Text(v.Value)
	return !constant
}

// ExpandSpreads replaces each spread whose items are known by those items.
func (x *Heap) ExpandSpreads(items []*symbolic.Value) []*symbolic.Value {
	var expanded []*symbolic.Value
	for _, item := range items {
		if item.Spread && item.Own.Items != nil {
			expanded = append(expanded, item.Own.Items...)
		} else {
			expanded = append(expanded, item)
		}
	}
	return expanded
}

// oneOf returns a value that stands for any of a long list's items, or nil if they have too little in common.
func (x *Heap) oneOf(items []*symbolic.Value, t *typing.Type) *symbolic.Value {
	b := x.B
	kinds, low, high := scalar.Kinds(0), int64(math.MaxInt64), int64(math.MinInt64)
	for _, item := range items {
		size := item.Payload
		switch {
		case item.Spread:
			return nil
		case item.Kinds == scalar.String:
			size = x.Enc.StringLength(item.Value)
		case item.Shape == typing.Array || item.Shape == typing.Typed:
			size = x.Length(item, nil)
		case item.Kinds != scalar.Int:
			return nil
		}
		n, constant := size.Const()
		if kinds |= item.Kinds; !constant || kinds != item.Kinds {
			return nil
		}
		low, high = min(low, n), max(high, n)
	}
	v := x.Typed(x.Enc.Fresh("item", kinds), t, x.Tick())
	size := v.Payload
	if kinds != scalar.Int {
		size = x.Length(v, t)
	}
	x.Assume(b.And(b.Le(b.Int(low), size), b.Le(size, b.Int(high))))
	return v
}

// ObjectLiteral allocates the object of a literal, spreads included.
func (x *Heap) ObjectLiteral(in *ir.Instr) *symbolic.Value {
	pairs := x.Operands(in)
	if x.Effects.SpreadsAccessors(in) {
		x.EscapeAll(pairs)
		x.RunUnseenCode(in.Node)
		return x.Unknown(x.Types.Of(in.Node))
	}
	var names []string
	properties, closed := map[string]*symbolic.Value{}, true
	// copied is the only spread, if nothing before it counts and nothing else is computed.
	var copied *symbolic.Value
	doubted := false
	for i := 0; i < len(pairs); i += 2 {
		key, v := pairs[i], pairs[i+1]
		if key != nil {
			x.Escape(v)
			if name, constant := x.ConstantKey(key); constant {
				names, properties[name] = append(names, name), v
				continue
			}
		}
		// A spread or computed key may replace anything before it.
		if copied = nil; key == nil && i == 0 && v.Kinds == scalar.Object && !v.Shape.Meets(typing.Indexed) && !x.Frame.Func.RunsBetween(in.Args[1], in, x.mayChangeObjects) {
			copied = v
		}
		closed, doubted = false, doubted || key == nil && v.Doubt != nil
		clear(properties)
	}
	if closed {
		object := x.ClosedObject(in.Node, names, properties)
		object.Own.Literal = true
		return object
	}
	object := x.Allocate(in.Node, scalar.Object, 0, func(at symbolic.Location) *symbolic.Value {
		v := properties[at.Name]
		switch {
		case at.Key != nil:
		case at.Region == effects.Own && slices.Contains(names, at.Name):
			return x.Literal(true)
		case at.Region != effects.Property:
		case v == nil && copied != nil && !slices.Contains(ir.InheritedKeys, at.Name):
			return x.copiedProperty(in.Node.Properties()[0].Expression(), copied, at.Name)
		default:
			return v
		}
		return nil
	})
	object.Own.Literal, object.Own.CopiesDoubted = true, doubted
	return object
}

// ClosedObject allocates a plain object, all of whose properties are known.
func (x *Heap) ClosedObject(site *ast.Node, names []string, properties map[string]*symbolic.Value) *symbolic.Value {
	object := x.Allocate(site, scalar.Object, 0, func(at symbolic.Location) *symbolic.Value {
		v := properties[at.Name]
		switch {
		case at.Region != effects.Property && at.Region != effects.Own:
			return nil
		case at.Key != nil && at.Region == effects.Own:
			return x.isAmong(at, names)
		case at.Key != nil && len(names) > 0 && len(names) <= MaxItems && at.Key.Kinds == scalar.String:
			return x.propertyAmong(at, names, properties)
		case at.Key != nil, v == nil && slices.Contains(ir.InheritedKeys, at.Name):
			return nil
		case at.Region == effects.Own:
			return x.Literal(v != nil)
		case v == nil:
			return x.Undefined()
		}
		return v
	})
	object.Own.Names = append([]string{}, names...)
	return object
}

// copiedProperty reads the field that a spread copies, or returns nil.
func (x *Heap) copiedProperty(source *ast.Node, object *symbolic.Value, name string) *symbolic.Value {
	symbol := x.Types.Member(x.Types.Of(source), name)
	if symbol == nil || symbol.Flags&ast.SymbolFlagsProperty == 0 || x.Types.IsLibrary(typing.Declaration(symbol)) ||
		slices.ContainsFunc(symbol.Declarations, ast.IsMethodOrAccessor) || x.Effects.MayInheritGetter(source, x.Types.Of(source), name) {
		return nil
	}
	return x.Member(object, symbol, name)
}

// mayChangeObjects is for what follows a spread in its literal, when the copy has been made already.
func (x *Heap) mayChangeObjects(in *ir.Instr) bool {
	switch in.Op {
	case ir.Const, ir.Load, ir.This, ir.Closure, ir.NonNull, ir.Cast, ir.Flow, ir.Array, ir.Block, ir.Jump, ir.JumpIf, ir.JumpUnless:
		return false
	case ir.Declare, ir.Store:
		return !in.IsTemporary()
	case ir.Object:
		return slices.Contains(in.Args, nil)
	case ir.GetField, ir.GetIndex:
		_, runsCode := x.Effects.Accessor(in)
		return runsCode
	case ir.Unary, ir.Binary, ir.Template:
		// Only an object is converted by code of its own.
		return slices.ContainsFunc(in.Args, func(operand *ir.Instr) bool {
			v := x.Frame.Values[operand.ID]
			return v != nil && v.Kinds.Meets(scalar.Reference)
		})
	}
	return true
}

// ConstantKey returns the property name that a key certainly is.
func (x *Heap) ConstantKey(key *symbolic.Value) (string, bool) {
	if n, constant := x.Enc.Constant(key.Value); constant {
		return ir.KeyName(n), true
	}
	name, constant := x.Enc.Text(key.Value)
	return name, constant && name != ""
}

// isAmong says whether a literal has a computed key.
func (x *Heap) isAmong(at symbolic.Location, names []string) *symbolic.Value {
	const maxNames = 200
	key, inherited := at.Key, x.Inherits(at.Object, at.Key)
	if len(names) > maxNames {
		return nil
	}
	// A key of another kind is converted, and may be anything.
	options := []*logic.Term{x.B.And(x.B.Not(x.Has(key, scalar.String|scalar.Int)), x.Predicate("converts", &names, key.Tag, key.Payload))}
	for _, name := range names {
		options = append(options, x.Same(key, x.Text(name)))
		if n, err := strconv.ParseFloat(name, 64); err == nil && ir.KeyName(n) == name {
			options = append(options, x.Same(key, x.Literal(n)))
		}
	}
	if len(names) == 0 {
		return x.Boolean(inherited)
	}
	return x.Boolean(x.B.Or(append(options, inherited)...))
}

func (x *Heap) propertyAmong(at symbolic.Location, names []string, properties map[string]*symbolic.Value) *symbolic.Value {
	v := x.Unknown(at.Type)
	for _, name := range names {
		v = x.Choose(x.Same(at.Key, x.Text(name)), properties[name], v)
	}
	return v
}
