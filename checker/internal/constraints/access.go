package constraints

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/jsnum"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (x *executor) getField(in *ir.Instr) *symbolic.Value {
	object, symbol := x.Arg(in, 0), x.sites.Plan(x.Frame.Func).Unguarded[in]
	if x.sites.IsProbe(in) {
		return x.rules.ReadProbed(in, object)
	}
	if symbol == nil {
		symbol = x.Types.Property(in.Node, in.Name)
	}
	if v := x.rules.ReadFiltered(in, object); v != nil {
		return v
	}
	if symbol == nil || symbol.CheckFlags&ast.CheckFlagsWritePartial != 0 {
		t := x.SubjectType(in, object)
		if typing.IsAny(t) {
			t = cmp.Or(x.members.Known(object), t)
		}
		if symbol = x.Types.Member(t, in.Name); symbol == nil || x.sites.AccessOf(in, t) == sites.ByKey {
			x.rules.RequireMember(in, object)
			return x.getKeyed(in, object, x.Text(in.Name), t)
		}
	}
	if constant := x.Types.Constant(symbol); constant != nil {
		return x.Literal(constant)
	}
	if v := x.Effects.MemberVariable(in.Node, symbol); v != nil && v.Module {
		return x.Lookup(x.Frame, v)
	}
	if x.Types.IsAccessor(symbol) {
		return x.callAccessor(in, symbol, object, nil)
	}
	if v := x.lengthMember(in, object, symbol); v != nil {
		return v
	}
	if v := x.builtinMember(in, object, symbol); v != nil {
		return v
	}
	x.infer.TouchArray(in.Node, symbol, object)
	x.infer.NoteRef(in, object)
	v := x.withFixedPattern(in, symbol, x.Member(object, symbol, in.Name))
	return x.library.AssumeProperty(x.Effects.PropertyContract(in.Node, symbol), in.Node, object, v)
}

// isLibraryMember reports whether the standard library declares a member, or nothing does, as for a tuple's length.
func (x *executor) isLibraryMember(member *ast.Symbol) bool {
	return len(member.Declarations) == 0 || x.Types.IsLibrary(member.Declarations[0])
}

// lengthMember reads a `length` or a `size` that may change with no write to the property. It returns nil for any other member.
func (x *executor) lengthMember(in *ir.Instr, object *symbolic.Value, member *ast.Symbol) *symbolic.Value {
	if in.Name != "length" && in.Name != "size" {
		return nil
	}
	t := x.SubjectType(in, object)
	shape := x.ShapeOf(object, t)
	if isBuiltin := in.Name == "length" && shape.Is(typing.Indexed) || in.Name == "size" && shape == typing.Collection; isBuiltin && (object.Own == nil || object.Shape != 0) {
		return x.Integer(x.Length(object, t))
	}

	// Under a type such as `{ length: number }`, the object may still be an array or a collection.
	switch {
	case object.Own != nil, len(member.Declarations) == 0:
		return nil
	case in.Name == "size" && !x.mayBeBuiltin(in, "has", "get", "set", "add", "delete", "clear", "forEach", "keys", "values", "entries"):
		return nil
	case x.Annotated && x.refine.DeclaredField(member.Declarations[0], object).Matters():
		return nil
	case x.Effects.IsImmutable(member), ast.IsClassLike(member.Declarations[0].Parent):
		return nil
	}
	length, property := x.Length(object, nil), x.Member(object, member, in.Name)
	return x.Applied(symbolic.FunctionKey{Name: in.Name}, x.Types.Kinds(x.Types.GetTypeOfSymbol(member)), []*logic.Term{length, property.Payload, property.Tag})
}

// builtinMember reads what the runtime keeps, and not the heap: constants, methods, getters and the state of a regular
// expression. It returns nil for any other member.
func (x *executor) builtinMember(in *ir.Instr, object *symbolic.Value, member *ast.Symbol) *symbolic.Value {
	if !x.isLibraryMember(member) {
		if in.Name == "lastIndex" && object.Own == nil && x.mayBeBuiltin(in, "source", "flags", "test", "exec") {
			return x.Unknown(x.Types.GetTypeOfSymbol(member))
		}
		return nil
	}
	constant, isConstant := libraryConstants[in.Name]
	switch {
	case len(member.Declarations) == 0:
	case isConstant && isOwnedBy(member, "Math", "NumberConstructor"):
		return x.Literal(constant)
	case member.Flags&(ast.SymbolFlagsMethod|ast.SymbolFlagsOptional) == ast.SymbolFlagsMethod:
		return &symbolic.Value{Value: x.Enc.Fresh("method", scalar.Function), Type: x.Types.GetTypeOfSymbol(member), Born: 1, Extras: symbolic.NoExtras}
	case in.Name == "source" && object.Pattern != nil && object.Pattern.Source != "" && x.Types.IsRegExp(x.Types.Subject(in.Node)):
		return x.Text(object.Pattern.Source)
	case in.Name == "lastIndex" && x.LastIndex(object, x.Scanned) != nil:
		return x.LastIndex(object, x.Scanned)
	case in.Name == "lastIndex", member.Flags&ast.SymbolFlagsAccessor != 0:
		return x.Unknown(x.Types.GetTypeOfSymbol(member))
	}
	return nil
}

// mayBeBuiltin reports whether the object of a read needs no other members than the one that is read, and some of a built-in's.
func (x *executor) mayBeBuiltin(read *ir.Instr, others ...string) bool {
	t := x.Types.Subject(read.Node)
	return t != nil && slices.ContainsFunc(x.Types.Apparent(t).Distributed(), func(member *typing.Type) bool {
		return !slices.ContainsFunc(x.Types.GetPropertiesOfType(member), func(property *ast.Symbol) bool {
			return property.Flags&ast.SymbolFlagsOptional == 0 && property.Name != read.Name && !slices.Contains(others, property.Name) && !checker.IsKnownSymbol(property)
		})
	})
}

func isOwnedBy(member *ast.Symbol, owners ...string) bool {
	name := member.Declarations[0].Parent.Name()
	return name != nil && slices.Contains(owners, name.Text())
}

func (x *executor) setField(in *ir.Instr) {
	object, stored, symbol := x.Arg(in, 0), x.Arg(in, 1), x.Types.Property(in.Node, in.Name)
	if x.Types.IsAccessor(symbol) {
		x.refine.RequireSetterKeeps(in, symbol)
		x.callAccessor(in, symbol, object, stored)
		return
	}
	if symbol == nil {
		symbol = x.Types.Member(x.SubjectType(in, object), in.Name)
	}
	x.refine.RequireWritable(in, object, symbol, stored)
	if in.Name == "length" && x.setLength(in, object, stored) {
		return
	}
	at := x.FieldLocation(object, symbol, in.Name)
	if at.Immutable && object.Own != nil && !symbolic.IsRaw(object) && x.Annotated && ast.IsAccessExpression(in.Node) {
		x.refine.MakeRaw(object, x.SubjectType(in, object).Symbol(), false)
	}
	if !symbolic.IsRaw(object) || !object.Own.Raw.Constructing {
		x.infer.NoteFieldWrite(in.Name, symbol, stored, object)
	}
	x.infer.Touch(symbol, object)
	x.Write(in.Node, at, stored)
	if in.Name == "lastIndex" {
		x.NoteLastIndex(object, stored)
	}
	x.rules.Remember(in, stored)
}

// setLength reports whether the write was certainly to an array's length.
func (x *executor) setLength(in *ir.Instr, object, stored *symbolic.Value) bool {
	t := x.SubjectType(in, object)
	if x.ShapeOf(object, t) != typing.Array {
		if typing.IsTop(t) || x.Types.Traits(t).Shape.Meets(typing.Indexed) || object.Own == nil {
			x.clobberList(in.Node, object)
		}
		return false
	}
	// Any other length throws.
	n := x.Enc.ToNumber(stored.Value)
	x.Assume(x.InRange(symbolic.Plain(n), x.B.Int(scalar.MaxLength+1)))
	before := x.Length(object, t)
	x.Write(in.Node, symbolic.Location{Region: effects.Length, Object: object}, x.Integer(n.Payload))
	if n.Payload != x.B.Int(0) && x.B.Le(n.Payload, before) != x.B.True {
		x.LeaveHoles(in.Node, object, func(at *logic.Term) *logic.Term { return x.B.And(x.B.Le(before, at), x.B.Lt(at, n.Payload)) })
	}
	return true
}

func (x *executor) getIndex(in *ir.Instr) *symbolic.Value {
	object, key := x.Arg(in, 0), x.Arg(in, 1)
	t := x.SubjectType(in, object)
	access := x.sites.AccessOf(in, t)
	if access == sites.ByIndex {
		return x.rules.ReadList(in, object, t, x.asIndex(key), obligations.Claim{Problem: obligations.InRange, Subject: ir.KeyOf(in.Node), Object: ir.ObjectOf(in.Node)})
	}
	if callee, is := x.Effects.Accessor(in); is && !callee.MayBeData {
		if access == sites.ByKey {
			x.getKeyed(in, object, key, t)
		}
		x.Escape(object)
		x.RunUnseenCode(in.Node)
		return x.Unknown(x.Types.Of(in.Node))
	}
	if name, constant := x.Enc.Text(key.Value); constant {
		if symbol := x.Types.Member(t, name); symbol != nil && !x.Types.IsLibrary(symbol.ValueDeclaration) && !ir.IsNumericKey(name) && symbol.CheckFlags&ast.CheckFlagsWritePartial == 0 {
			x.record.Waive(obligations.Site{Rule: verdict.Key, Node: in.Node})
			if constant := x.Types.Constant(symbol); constant != nil {
				return x.Literal(constant)
			}
			return x.Member(object, symbol, name)
		}
	}
	if access != sites.ByKey && (x.Types.Traits(t).Shape.Meets(typing.Indexed) || object.Shape.Meets(typing.Indexed) || typing.IsAny(t) && key.Kinds != scalar.String) {
		if x.rules.HasReference(in) {
			// Whether tsc's narrowing holds is still to be proven.
			return x.Unknown(x.sites.DeclaredType(in))
		}
		return x.UnknownFrom(object, x.Types.Of(in.Node))
	}
	return x.getKeyed(in, object, key, t)
}

// asIndex returns the number that a key spells, as "0" and the keys of `for in` over a list do.
func (x *executor) asIndex(key *symbolic.Value) *symbolic.Value {
	if name, constant := x.Enc.Text(key.Value); constant && ir.IsNumericKey(name) {
		return x.Literal(float64(jsnum.FromString(name)))
	}
	return cmp.Or(key.Index, key)
}

// getKeyed reads a property that is not a declared member, or whose name is not known.
func (x *executor) getKeyed(in *ir.Instr, object, key *symbolic.Value, t *typing.Type) *symbolic.Value {
	at := x.Keyed(effects.Property, object, key)
	at.Numbered = x.Types.AdmitsLists(t)
	x.Inspect(object, at.Name)
	keyed := x.sites.AccessOf(in, t) == sites.ByKey
	if keyed {
		at.Type = x.sites.IndexedType(in, t)
	}
	if at.Type == nil && ir.IsValueNode(in.Node) && !ir.IsWritten(in.Node) && !x.rules.HasReference(in) {
		at.Type = x.Types.Of(in.Node)
	}
	if keyed {
		return x.rules.ReadKeyed(in, at, key, t)
	}
	if cast := x.sites.KeyCastOf(in.Node); cast != nil {
		return x.rules.ReadByCastKey(in, cast, at, key)
	}
	x.rules.AssumeKey(in, object, key)
	return x.Read(at)
}

func (x *executor) setIndex(in *ir.Instr) {
	b := x.B
	object, key, stored := x.Arg(in, 0), x.Arg(in, 1), x.Arg(in, 2)
	t := x.SubjectType(in, object)
	if x.sites.AccessOf(in, t) != sites.ByIndex {
		x.setKeyed(in, object, key, stored)
		return
	}
	key = x.asIndex(key)
	length, appends := x.Length(object, t), x.Effects.MayAppend(in) && object.Frozen == symbolic.Thawed && !x.isDeclaredFixed(in.Args[0])
	limit := length
	if appends {
		limit = b.Add(length, b.Int(1))
	}
	claim := obligations.Claim{Problem: obligations.InRange, Subject: ir.KeyOf(in.Node), Object: ir.ObjectOf(in.Node), Value: key.Value, Length: length}
	x.record.Prove(obligations.Site{Rule: verdict.Bounds, Node: in.Node}, x.InRange(key, limit), claim)
	x.refine.RequireElement(in.Node, in.Source, object, t, key, stored)
	if x.State == nil {
		return
	}
	switch shape := x.ShapeOf(object, t); {
	case shape == typing.Array:
		x.Write(in.Node, symbolic.Location{Region: effects.Element, Object: object, Key: x.Integer(key.Payload)}, stored)
		if appends {
			x.Extend(in.Node, symbolic.Location{Region: effects.Length, Object: object}, x.Integer(b.Ite(b.Eq(key.Payload, length), limit, length)))
		}
	case shape != typing.Typed:
		x.Escape(stored)
		x.applyWrites(in, object)
	}
	x.rules.Remember(in, stored)
}

// clobberList forgets the length and the elements of an object that may be an array.
func (x *executor) clobberList(node *ast.Node, object *symbolic.Value) {
	x.Clobber(node, []symbolic.Change{
		{Change: effects.Change{Region: effects.Length}, Object: object},
		{Change: effects.Change{Region: effects.Element}, Object: object},
	})
}

func (x *executor) applyWrites(in *ir.Instr, object *symbolic.Value) {
	var changes []symbolic.Change
	for _, c := range x.Effects.Writes(in) {
		changes = append(changes, symbolic.Change{Change: c, Object: object})
	}
	x.Clobber(in.Node, changes)
}

// setKeyed writes a property whose name is computed, or removes it if nothing is stored.
func (x *executor) setKeyed(in *ir.Instr, object, key, stored *symbolic.Value) {
	if callee, is := x.Effects.Accessor(in); is && !callee.MayBeData {
		if name, constant := x.ConstantKey(key); constant && stored != nil {
			x.requireSetter(in, object, name, stored)
		}
		x.EscapeAll([]*symbolic.Value{object, stored})
		x.RunUnseenCode(in.Node)
		return
	}
	x.refine.RequireKeyedWrite(in, object, key, stored)
	if slices.ContainsFunc(x.Effects.Writes(in), func(c effects.Change) bool { return c.Region == effects.Element }) && (object.Own == nil || object.Shape != 0) {
		x.clobberList(in.Node, object)
	}
	x.Write(in.Node, x.Keyed(effects.Property, object, key), stored)
	if stored != nil {
		// A plain object drops a primitive that is written to "__proto__".
		x.Assume(x.B.Or(x.Owns(object, key), x.B.And(x.Same(key, x.Text("__proto__")), x.B.Not(x.Has(stored, scalar.Reference)))))
		x.rules.Remember(in, stored)
	}
}

func (x *executor) deleteKey(in *ir.Instr) {
	object := x.Arg(in, 0)
	if t := x.SubjectType(in, object); x.sites.AccessOf(in, t) == sites.ByIndex {
		index := x.asIndex(x.Arg(in, 1))
		x.rules.Delete(in, object, t)
		x.applyWrites(in, object)
		x.LeaveHoles(in.Node, object, func(at *logic.Term) *logic.Term {
			return x.B.Or(x.B.Not(x.Has(index, scalar.Number)), x.Same(index, x.Integer(at)))
		})
		return
	}
	x.setKeyed(in, object, x.Arg(in, 1), nil)
}

// isDeclaredFixed reports whether an array is read from a variable or field whose type speaks of its length.
func (x *executor) isDeclaredFixed(array *ir.Instr) bool {
	switch {
	case !x.Annotated:
	case array.Op == ir.Load && array.Var.Declaration != nil && array.Var.Declaration.Kind == ast.KindVariableDeclaration:
		return x.Specs.Declared(array.Var.Declaration).MentionsLength()
	case array.Op == ir.GetField:
		field := x.Types.Property(array.Node, array.Name)
		return field != nil && slices.ContainsFunc(field.Declarations, func(d *ast.Node) bool { return x.refine.DeclaredField(d, x.Undefined()).Type.MentionsLength() })
	}
	return false
}

// requireSetter checks the precondition of a setter that is named in brackets.
func (x *executor) requireSetter(in *ir.Instr, object *symbolic.Value, name string, stored *symbolic.Value) {
	if symbol := x.Types.Member(x.SubjectType(in, object), name); symbol != nil && ast.GetDeclarationOfKind(symbol, ast.KindSetAccessor) != nil {
		signature := x.Types.GetSignatureFromDeclaration(ast.GetDeclarationOfKind(symbol, ast.KindSetAccessor))
		x.refine.RequireContract(&symbolic.Call{Node: in.Node, Function: x.Undefined(), This: object, Args: []*symbolic.Value{stored}, Signature: signature}, true)
	}
}
