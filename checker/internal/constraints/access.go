package constraints

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// subjectType returns the type of the object of an access. Where tsc only knows `any`, the value may know better.
func (x *executor) subjectType(in *ir.Instr, object *value) *typing.Type {
	return x.betterType(x.Types.Subject(in.Node), object)
}

func (x *executor) betterType(t *typing.Type, v *value) *typing.Type {
	if v.typ != nil && (typing.IsAny(t) || x.underOverload() && x.Types.Traits(t).Shape == typing.Array && typing.IsAny(x.Types.Element(t, -1)) && v.shape == typing.Array) {
		return v.typ
	}
	return t
}

func (x *executor) getField(in *ir.Instr) *value {
	object, symbol := x.arg(in, 0), x.plan(x.frame.fn).unguarded[in]
	if symbol == nil {
		symbol = x.Types.Property(in.Node, in.Name)
	}
	if symbol == nil {
		t := x.subjectType(in, object)
		if symbol = x.Types.Member(t, in.Name); symbol == nil || t == nil {
			x.requireMember(in, object)
			return x.getKeyed(in, object, x.text(in.Name), t)
		}
	}
	if constant := x.Types.Constant(symbol); constant != nil {
		return x.literal(constant)
	}
	if v := x.Program.Declared(x.Program.DeclarationOf(symbol)); v != nil && v.Module {
		return x.lookup(x.frame, v)
	}
	if x.Types.IsAccessor(symbol) {
		return x.callAccessor(in, symbol, object, nil)
	}
	isLibrary := len(symbol.Declarations) == 0 || x.Types.IsLibrary(symbol.Declarations[0])
	if isLibrary || in.Name == "length" {
		t := x.subjectType(in, object)
		if shape := x.shapeOf(object, t); in.Name == "length" && shape.Is(typing.Indexed) || in.Name == "size" && shape == typing.Collection {
			if object.own == nil || object.shape != 0 {
				return x.integer(x.length(object, t))
			}
		}
	}
	if in.Name == "length" && len(symbol.Declarations) > 0 && (!x.annotated || !x.declaredField(symbol.Declarations[0], object).matters()) && object.own == nil && !x.Effects.IsImmutable(symbol) && !ast.IsClassLike(symbol.Declarations[0].Parent) {
		// The object may be an array, whose length changes with no write to the property.
		length := x.length(object, nil)
		return x.applied(functionKey{name: in.Name}, x.Types.Kinds(x.Types.GetTypeOfSymbol(symbol)), []*logic.Term{length, x.member(object, symbol, in.Name).Payload, x.member(object, symbol, in.Name).Tag})
	}
	if isLibrary && len(symbol.Declarations) > 0 {
		if n, ok := libraryConstants[in.Name]; ok && isOwnedBy(symbol, "Math", "NumberConstructor") {
			return x.literal(n)
		}
		if symbol.Flags&(ast.SymbolFlagsMethod|ast.SymbolFlagsOptional) == ast.SymbolFlagsMethod {
			return &value{Value: x.enc.Fresh("method", scalar.Function), born: 1, extras: noExtras}
		}
		if index := x.lastIndex(object, x.scanned); in.Name == "lastIndex" && index != nil {
			return index
		}
		if in.Name == "lastIndex" || symbol.Flags&ast.SymbolFlagsAccessor != 0 {
			return x.unknown(x.Types.GetTypeOfSymbol(symbol))
		}
	}
	return x.member(object, symbol, in.Name)
}

func isOwnedBy(member *ast.Symbol, owners ...string) bool {
	name := member.Declarations[0].Parent.Name()
	return name != nil && slices.Contains(owners, name.Text())
}

// member reads a property that is no accessor.
func (x *executor) member(object *value, symbol *ast.Symbol, name string) *value {
	at := x.fieldLocation(object, symbol, name)
	at.typ = x.Types.GetTypeOfSymbol(symbol)
	v := x.read(at)
	x.inspect(object, name)
	if at.field != nil {
		x.assumeResized(at, v)
	}
	if x.annotated && at.field != nil && v.own != nil && !isRaw(object) && (object.own == nil || !object.own.literal) {
		return x.assumeRefined(v, x.fieldRefinement(at))
	}
	return v
}

func (x *executor) fieldLocation(object *value, symbol *ast.Symbol, name string) location {
	at := location{region: effects.Property, object: object, name: name, immutable: x.Effects.IsImmutable(symbol)}
	if symbol != nil && len(symbol.Declarations) > 0 && x.sharesOneRefinement(symbol) {
		at.field = symbol.Declarations[0]
	}
	return at
}

func (x *executor) setField(in *ir.Instr) {
	object, stored, symbol := x.arg(in, 0), x.arg(in, 1), x.Types.Property(in.Node, in.Name)
	if x.Types.IsAccessor(symbol) {
		x.callAccessor(in, symbol, object, stored)
		return
	}
	if symbol == nil {
		symbol = x.Types.Member(x.subjectType(in, object), in.Name)
	}
	x.requireWritable(in, object, symbol, stored)
	if in.Name == "length" {
		if x.setLength(in, object, stored) {
			return
		}
	}
	at := x.fieldLocation(object, symbol, in.Name)
	if at.immutable && object.own != nil && !isRaw(object) && x.annotated && ast.IsAccessExpression(in.Node) {
		x.makeRaw(object, x.subjectType(in, object).Symbol(), false)
	}
	if !isRaw(object) || !object.own.raw.constructing {
		x.noteFieldWrite(in.Name, symbol, stored, object)
	}
	x.write(in.Node, at, stored)
	if in.Name == "lastIndex" {
		x.noteLastIndex(object, stored)
	}
	x.remember(in, stored)
}

// setLength reports whether the write was certainly to an array's length.
func (x *executor) setLength(in *ir.Instr, object, stored *value) bool {
	t := x.subjectType(in, object)
	if x.shapeOf(object, t) != typing.Array {
		if typing.IsTop(t) || x.Types.Traits(t).Shape.Meets(typing.Indexed) || object.own == nil {
			x.clobber(in.Node, []change{{Change: effects.Change{Region: effects.Length}, object: object}, {Change: effects.Change{Region: effects.Element}, object: object}})
		}
		return false
	}
	// Any other length throws.
	n := x.enc.ToNumber(stored.Value)
	x.assume(x.inRange(plain(n), x.b.Int(scalar.MaxLength+1)))
	x.write(in.Node, location{region: effects.Length, object: object}, x.integer(n.Payload))
	return true
}

// isListAccess reports whether an element access indexes a list by number, which the `bounds` rule covers.
func (g *Generator) isListAccess(in *ir.Instr, t *typing.Type) bool {
	if _, named := in.Args[1].Literal.(string); named {
		return false
	}
	if !g.Effects.HasNumericKey(in) {
		return g.Types.Traits(t).Shape.Is(typing.Array|typing.Typed) && g.Types.Of(keyNode(in.Node)) == g.Types.GetStringType()
	}
	return g.Types.Traits(t).Shape.Meets(typing.Indexed)
}

func (x *executor) getIndex(in *ir.Instr) *value {
	object, key := x.arg(in, 0), x.arg(in, 1)
	t := x.subjectType(in, object)
	if x.isListAccess(in, t) {
		return x.readList(in, object, t, key.asIndex(), Claim{Problem: InRange, Subject: keyNode(in.Node), Object: objectNode(in.Node)})
	}
	if _, is := x.Effects.Accessor(in); is {
		x.escape(object)
		x.runUnseenCode(in.Node)
		return x.unknown(x.Types.Of(in.Node))
	}
	if name, constant := x.enc.Text(key.Value); constant {
		if symbol := x.Types.Member(t, name); symbol != nil && !x.Types.IsLibrary(symbol.ValueDeclaration) && strings.Trim(name, "0123456789") != "" {
			if constant := x.Types.Constant(symbol); constant != nil {
				return x.literal(constant)
			}
			return x.member(object, symbol, name)
		}
	}
	if x.Types.Traits(t).Shape.Meets(typing.Indexed) || object.shape.Meets(typing.Indexed) || typing.IsAny(t) && key.Kinds != scalar.String {
		if x.hasReference(in) {
			// Whether tsc's narrowing holds is still to be proven.
			return x.unknown(x.declaredType(in))
		}
		return x.unknown(x.Types.Of(in.Node))
	}
	return x.getKeyed(in, object, key, t)
}

func keyNode(access *ast.Node) *ast.Node {
	if access.Kind == ast.KindElementAccessExpression {
		return access.AsElementAccessExpression().ArgumentExpression
	}
	return nil
}

func objectNode(access *ast.Node) *ast.Node {
	if ast.IsAccessExpression(access) {
		return access.Expression()
	}
	return nil
}

// readList reads an element that may be out of range.
func (x *executor) readList(in *ir.Instr, list *value, t *typing.Type, index *value, claim Claim) *value {
	claim.Value, claim.Length = index.Value, x.length(list, t)
	found := x.inRange(index, claim.Length)
	found = x.b.And(found, x.participates(list, index, t))
	if !x.shapeOf(list, t).Is(typing.Indexed) {
		found = x.b.And(found, x.b.BoolVar("list"))
	}
	return x.fallibleRead(in, verdict.Bounds, found, claim, x.shapeOf(list, t).Meets(typing.Array), func() *value { return x.element(list, t, x.narrowed(index)) })
}

// indexSignature returns the index signature through which a read goes, or nil if it names declared members.
func (g *Generator) indexSignature(in *ir.Instr, t *typing.Type) *checker.IndexInfo {
	if typing.IsTop(t) {
		return nil
	}
	key := g.Types.GetStringType()
	if node := keyNode(in.Node); node != nil {
		key = g.Types.Of(node)
		if key.Flags()&(checker.TypeFlagsIndex|checker.TypeFlagsTypeParameter) != 0 && g.Types.GetStringIndexType(t) == nil {
			return nil
		}
		literals := g.Types.Traits(key).Literals
		if len(literals) > 0 && !slices.ContainsFunc(literals, func(literal any) bool { return g.Types.Member(t, propertyName(literal)) == nil }) {
			return nil
		}
	}
	apparent, kinds := g.Types.Apparent(t), g.Types.Kinds(key)
	if info := g.Types.GetIndexInfoOfType(apparent, g.Types.GetNumberType()); info != nil && kinds.Within(scalar.Number) {
		return info
	}
	if kinds == scalar.Symbol {
		return nil
	}
	return g.Types.GetIndexInfoOfType(apparent, g.Types.GetStringType())
}

// getKeyed reads a property that is not a declared member, or whose name is not known.
func (x *executor) getKeyed(in *ir.Instr, object, key *value, t *typing.Type) *value {
	at := x.keyed(effects.Property, object, key)
	at.numbered = x.Types.AdmitsLists(t)
	x.inspect(object, at.name)
	info := x.indexSignature(in, t)
	if info == nil {
		if at.typ = x.Types.Of(in.Node); in.Node.Kind != ast.KindBindingElement && !ast.IsAccessExpression(in.Node) || ir.IsWritten(in.Node) || x.hasReference(in) {
			at.typ = nil
		}
		return x.read(at)
	}
	at.typ = info.ValueType()
	claim := Claim{Problem: HasKey, Subject: keyNode(in.Node), Object: objectNode(in.Node), Name: at.name}
	return x.fallibleRead(in, verdict.Key, x.hasKey(object, key), claim, false, func() *value { return x.read(at) })
}

func (x *executor) setIndex(in *ir.Instr) {
	b := x.b
	object, key, stored := x.arg(in, 0), x.arg(in, 1), x.arg(in, 2)
	t := x.subjectType(in, object)
	if !x.isListAccess(in, t) {
		x.setKeyed(in, object, key, stored)
		return
	}
	key = key.asIndex()
	length, appends := x.length(object, t), x.Effects.MayAppend(in) && object.frozen == thawed && !x.isDeclaredFixed(in.Args[0])
	limit := length
	if appends {
		limit = b.Add(length, b.Int(1))
	}
	claim := Claim{Problem: InRange, Subject: keyNode(in.Node), Object: objectNode(in.Node), Value: key.Value, Length: length}
	x.prove(Site{verdict.Bounds, in.Node}, x.inRange(key, limit), claim)
	x.requireElement(in.Node, in.Source, object, t, key, stored)
	if x.st == nil {
		return
	}
	switch shape := x.shapeOf(object, t); {
	case shape == typing.Array:
		x.write(in.Node, location{region: effects.Element, object: object, key: x.integer(key.Payload)}, stored)
		if appends {
			x.extend(in.Node, location{region: effects.Length, object: object}, x.integer(b.Ite(b.Eq(key.Payload, length), limit, length)))
		}
	case shape != typing.Typed:
		x.escape(stored)
		x.applyWrites(in, object)
	}
	x.remember(in, stored)
}

func (x *executor) applyWrites(in *ir.Instr, object *value) {
	var changes []change
	for _, c := range x.Effects.Writes(in) {
		changes = append(changes, change{Change: c, object: object})
	}
	x.clobber(in.Node, changes)
}

// setKeyed writes a property whose name is computed, or removes it if nothing is stored.
func (x *executor) setKeyed(in *ir.Instr, object, key, stored *value) {
	if _, is := x.Effects.Accessor(in); is {
		if name, constant := x.constantKey(key); constant && stored != nil {
			x.requireSetter(in, object, name, stored)
		}
		x.escapeAll([]*value{object, stored})
		x.runUnseenCode(in.Node)
		return
	}
	x.requireKeyedWrite(in, object, key, stored)
	if slices.ContainsFunc(x.Effects.Writes(in), func(c effects.Change) bool { return c.Region == effects.Element }) && (object.own == nil || object.shape != 0) {
		x.clobber(in.Node, []change{{Change: effects.Change{Region: effects.Length}, object: object}, {Change: effects.Change{Region: effects.Element}, object: object}})
	}
	x.write(in.Node, x.keyed(effects.Property, object, key), stored)
	if stored != nil {
		x.remember(in, stored)
	}
}

func (x *executor) deleteKey(in *ir.Instr) {
	object := x.arg(in, 0)
	if in.Node.Kind == ast.KindElementAccessExpression && x.isListAccess(in, x.subjectType(in, object)) {
		x.applyWrites(in, object)
		return
	}
	x.setKeyed(in, object, x.arg(in, 1), nil)
}

// isDeclaredFixed reports whether an array is read from a variable or field whose type speaks of its length.
func (x *executor) isDeclaredFixed(array *ir.Instr) bool {
	switch {
	case !x.annotated:
	case array.Op == ir.Load && array.Var.Declaration != nil && array.Var.Declaration.Kind == ast.KindVariableDeclaration:
		return x.Specs.Declared(array.Var.Declaration).MentionsLength()
	case array.Op == ir.GetField:
		field := x.Types.Property(array.Node, array.Name)
		return field != nil && slices.ContainsFunc(field.Declarations, func(d *ast.Node) bool { return x.declaredField(d, x.undefined()).t.MentionsLength() })
	}
	return false
}

// requireSetter checks the precondition of a setter that is named in brackets.
func (x *executor) requireSetter(in *ir.Instr, object *value, name string, stored *value) {
	if symbol := x.Types.Member(x.subjectType(in, object), name); symbol != nil && ast.GetDeclarationOfKind(symbol, ast.KindSetAccessor) != nil {
		signature := x.Types.GetSignatureFromDeclaration(ast.GetDeclarationOfKind(symbol, ast.KindSetAccessor))
		x.requireContract(&invocation{node: in.Node, function: x.undefined(), this: object, args: []*value{stored}, signature: signature}, true)
	}
}
