package conversions

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// isPrimitive reports whether an operation gives a primitive whatever its operands are. `+` on `any` gives `any`.
func (f *Finder) isPrimitive(v *ir.Value) bool {
	switch v.Op {
	case ir.Const, ir.Unary, ir.Template, ir.NextKey, ir.HasNext, ir.ArgumentCount:
		return true
	case ir.Binary:
		isAny := func(operand *ir.Value) bool { return !f.isPrimitive(operand) && typing.IsAny(f.TypeOf(operand)) }
		return v.Name != "+" || v.Node == nil || !isAny(v.Arg(0)) && !isAny(v.Arg(1))
	}
	return false
}

// TypeOf returns a value's type before narrowing. tsc has these at hand, whereas asking it for the
// type at a location checks the expression again. A value of no known type is `unknown`.
func (f *Finder) TypeOf(v *ir.Value) *typing.Type {
	ts := f.Types
	switch v.Op {
	case ir.Load:
		if !v.IsTemporary() && (v.Node == nil || !IsAuto(v.Var.Declaration)) {
			return f.Declared(v.Var.Declaration)
		}
	case ir.GetField:
		if v.Node.Kind == ast.KindPropertyAccessExpression && ts.Property(v.Node, v.Name) != nil {
			return ts.GetTypeOfSymbol(ts.Property(v.Node, v.Name))
		}
	case ir.GetIndex:
		if object := f.TypeOf(v.Arg(0)); ts.IsArrayType(object) && f.KeyOf(v.Arg(1)).IsIndex() && !isPatternRead(v) {
			return ts.GetTypeArguments(object)[0]
		}
	case ir.Call, ir.New:
		if v.Name != "super" {
			return ts.Result(v.Node)
		}
	case ir.Cast:
		return ts.GetTypeFromTypeNode(v.Node.Type())
	case ir.Closure, ir.Class, ir.Self:
		return f.Declared(v.Node)
	}
	return f.derived(v, f.TypeOf)
}

// Narrowed returns a value's type as tsc narrows it.
func (f *Finder) Narrowed(v *ir.Value) *typing.Type {
	switch {
	case v.Op == ir.Load && v.Node == nil && !v.IsTemporary(), v.Op == ir.Closure, v.Op == ir.Class, v.Op == ir.Cast, v.Op == ir.Call, v.Op == ir.New:
		return f.TypeOf(v)
	}
	return f.derived(v, f.Narrowed)
}

// derived covers the values that are no expression, or that have the type of another, which of gives.
func (f *Finder) derived(v *ir.Value, of func(*ir.Value) *typing.Type) (t *typing.Type) {
	ts := f.Types
	switch {
	case v.Op == ir.Const:
		t = f.constant(v.Literal)
	case v.Op == ir.NonNull, v.Op == ir.Flow, v.Op == ir.Spread:
		t = of(v.Arg(0))
	case v.Op == ir.Load && v.IsTemporary():
		var types []*typing.Type
		for _, source := range v.Sources() {
			types = append(types, of(source))
		}
		t = ts.Union(types)
	case v.IsAwaitedItem():
		t = ts.Awaited(f.orUnknown(ts.Yielded(f.Narrowed(v.Arg(0).Arg(0)))))
	case v.Op == ir.This && v.Node == nil && ast.IsClassLike(v.Graph.Node):
		t = ts.GetDeclaredTypeOfSymbol(ts.GetMergedSymbol(v.Graph.Node.Symbol()))
	case v.Op == ir.This && v.Node == nil && v.Graph.Node.Kind == ast.KindPropertyDeclaration:
		t = f.Declared(v.Graph.Node.Parent) // a static field's initializer stores into the class
	case v.Op == ir.NextKey:
		t = ts.GetStringType()
	case v.Node == nil:
	case v.Node.Kind == ast.KindBindingElement && v.Node.Initializer() == nil && v.Node.Symbol() != nil:
		t = f.Declared(v.Node)
	case v.Op == ir.Next:
		t = ts.Yielded(f.Narrowed(v.Arg(0)))
	case v.Op == ir.Unpack:
		t = f.part(f.Narrowed(v.Arg(0)), access.Position(int(v.Index)))
	case v.Op == ir.UnpackRest, v.IsObjectRest():
		t = f.Narrowed(v.Arg(0))
	case isPatternRead(v):
		t, _ = ts.Under(ts.Apparent(f.Narrowed(v.Arg(0))), f.KeyAccessed(v))
	default:
		t = ts.Of(v.Node)
	}
	return f.orUnknown(t)
}

func isPatternRead(v *ir.Value) bool {
	return (v.Op == ir.GetField || v.Op == ir.GetIndex) && !ast.IsAccessExpression(v.Node)
}

func (f *Finder) constant(literal any) *typing.Type {
	switch literal.(type) {
	case float64:
		return f.Types.GetNumberType()
	case string:
		return f.Types.GetStringType()
	case bool:
		return f.Types.GetBooleanType()
	case ir.Null:
		return f.Types.GetNullType()
	}
	return f.Types.GetUndefinedType()
}

// Declared returns the type of a variable, field, function or class.
func (f *Finder) Declared(declaration *ast.Node) *typing.Type {
	if declaration.Symbol() == nil {
		return f.Types.Of(declaration)
	}
	return f.Types.GetTypeOfSymbol(f.Types.GetMergedSymbol(declaration.Symbol()))
}

func (f *Finder) orUnknown(t *typing.Type) *typing.Type {
	if t == nil {
		return f.Types.GetUnknownType()
	}
	return t
}

// part returns the type of what iterating over a value gives, at a position if the key is one.
func (f *Finder) part(list *typing.Type, key access.Key) *typing.Type {
	if f.Types.IsArray(list) && key != access.Element {
		t, _ := f.Types.Under(list, key)
		return f.orUnknown(t)
	}
	return f.orUnknown(f.Types.Yielded(list))
}

// KeyOf returns the member that an index names.
func (f *Finder) KeyOf(index *ir.Value) access.Key {
	switch literal := index.Literal.(type) {
	case string:
		return access.Named(literal)
	case float64:
		if literal >= 0 && literal == float64(int32(literal)) {
			return access.Position(int(literal))
		}
		return access.Element
	}
	if index.Op == ir.Unary && index.Name != "typeof" && index.Name != "!" || index.Op == ir.Binary && index.Name == "-" {
		return access.Element
	}
	return f.Types.KeyOf(f.TypeOf(index))
}

// KeyAccessed returns the member that an instruction reads, writes or deletes.
func (f *Finder) KeyAccessed(v *ir.Value) access.Key {
	if v.Op == ir.GetField || v.Op == ir.SetField {
		return access.Named(v.Name)
	}
	return f.KeyOf(v.Arg(1))
}

// MemberRead returns the member that a GetField or GetIndex names, or nil.
func (f *Finder) MemberRead(v *ir.Value) *ast.Symbol {
	if v.Op == ir.GetField {
		return f.Types.Property(v.Node, v.Name)
	}
	if key := f.KeyAccessed(v); key != access.Any && !key.IsIndex() {
		return f.Types.Field(f.TypeOf(v.Arg(0)), key)
	}
	return nil
}

// From returns the type, before narrowing, of what a conversion converts.
func (f *Finder) From(c Conversion) *typing.Type { return f.converted(c, f.TypeOf(c.Value)) }

// FromNarrowed is From with tsc's narrowing, which costs more.
func (f *Finder) FromNarrowed(c Conversion) *typing.Type { return f.converted(c, f.Narrowed(c.Value)) }

func (f *Finder) converted(c Conversion, t *typing.Type) *typing.Type {
	if c.Spread != "" && c.Spread != access.Any {
		t = f.part(t, c.Spread)
	}
	if (c.Kind == Result || c.Kind == Yield) && c.User.Graph.Async {
		return f.Types.Awaited(t)
	}
	return t
}

// To returns a target's type, which is `unknown` if nothing can be done with the value there.
// It also returns the declaration that gives the type, if one does.
func (f *Finder) To(target *Target) (*typing.Type, *ast.Node) {
	t, declaration := f.to(target)
	return f.orUnknown(t), declaration
}

// SpreadTo is To for the items of a spread, which may go to any parameter from the target's on.
func (f *Finder) SpreadTo(target Target) *typing.Type {
	var types []*typing.Type
	for ; ; target.Position++ {
		t, _ := f.To(&target)
		if types = append(types, t); target.Kind != Argument || target.Position >= len(f.signature(target.User).Parameters())-1 {
			return f.Types.Union(types)
		}
	}
}

func (f *Finder) to(target *Target) (*typing.Type, *ast.Node) {
	ts, user := f.Types, target.User
	switch target.Kind {
	case Variable:
		if declaration := user.Var.Declaration; !IsAuto(declaration) {
			return f.Declared(declaration), declaration
		}
		return f.Narrowed(user.Arg(0)), user.Var.Declaration
	case Pattern:
		return ts.Of(user.Node.Parent.Name()), user.Node.Parent
	case Member:
		return f.member(user)
	case Argument:
		signature := f.signature(user)
		parameters := signature.Parameters()
		if len(parameters) == 0 || target.Position >= len(parameters) && !signature.HasRestParameter() {
			return ts.GetAnyType(), nil
		}
		declaration := parameters[min(target.Position, len(parameters)-1)].ValueDeclaration
		if signature.HasRestParameter() && ast.IsCallOrNewExpression(user.Node) && !slices.ContainsFunc(user.Node.Arguments(), ast.IsSpreadElement) {
			if t := ts.RestArgument(user.Node, target.Position); t != nil {
				return t, declaration
			}
		}
		return ts.GetTypeAtPosition(signature, target.Position), declaration
	case Receiver:
		this := f.signature(user).ThisParameter()
		return ts.GetTypeOfSymbol(this), this.ValueDeclaration
	case Result, Yield:
		return f.produced(target), user.Graph.Node
	case Cast:
		return f.TypeOf(user), nil
	case JSX:
		return ts.GetContextualType(user.Node, checker.ContextFlagsNone), nil
	case Part:
		return f.literalPart(target)
	}
	if isChoice(user) && choiceNode(user) != nil {
		return ts.Of(choiceNode(user)), nil
	}
	return f.TypeOf(user), nil
}

func (f *Finder) member(store *ir.Value) (*typing.Type, *ast.Node) {
	switch field := store.Node; {
	case field == nil:
		sources := store.Arg(0).Sources()
		field = holderOf(sources[slices.IndexFunc(sources, func(source *ir.Value) bool { return source.Node != nil })].Node)
		return f.Declared(field), field
	case !ast.IsAccessExpression(field):
		return f.Declared(field), field
	}
	var symbol *ast.Symbol
	if store.Op == ir.SetField {
		symbol = f.Types.Property(store.Node, store.Name)
	} else {
		symbol = f.Types.Field(f.TypeOf(store.Arg(0)), f.KeyAccessed(store))
	}
	if shared := f.Types.SharedMember(store.Node); shared != nil && store.Source != nil && typing.IsAny(f.Types.Of(store.Source)) {
		return shared, typing.Declaration(symbol)
	}
	// A setter may take more than its getter gives.
	if symbol != nil && symbol.Flags&ast.SymbolFlagsAccessor == 0 && store.Op == ir.SetField {
		return f.Types.GetTypeOfSymbol(symbol), typing.Declaration(symbol)
	}
	return f.Types.Of(store.Node), typing.Declaration(symbol)
}

func (f *Finder) literalPart(target *Target) (*typing.Type, *ast.Node) {
	whole, declaration := f.To(target.Whole)
	if objects := f.Types.Objects(whole); len(objects) > 1 && target.User.Op != ir.Array {
		// `{ kind: "a", value }` is only one member of a discriminated union.
		objects = slices.DeleteFunc(slices.Clone(objects), func(t *typing.Type) bool {
			return f.Types.Container(t) != typing.NoContainer || f.Types.IsTypeInvalidDueToUnionDiscriminant(t, target.User.Node)
		})
		if len(objects) > 0 {
			whole = f.Types.Union(objects)
		}
	}
	if objects := f.Types.Objects(whole); len(objects) > 1 && target.User.Node != nil && ast.IsExpression(target.User.Node) {
		own := f.Types.Of(target.User.Node)
		if objects = slices.DeleteFunc(slices.Clone(objects), func(t *typing.Type) bool { return !f.Types.IsTypeAssignableTo(own, t) }); len(objects) > 0 {
			whole = f.Types.Union(objects)
		}
	}
	if target.Key == "" {
		return whole, declaration
	}
	if target.FromEnd > 0 && checker.IsTupleType(whole) {
		flags := whole.TargetTupleType().ElementFlags()
		first := len(flags)
		for first > 0 && flags[first-1]&checker.ElementFlagsRequired != 0 {
			first--
		}
		if i := len(flags) - target.FromEnd; i >= first {
			return f.Types.GetTypeArguments(whole)[i], declaration
		}
	}
	t, field := f.Types.Under(whole, target.Key)
	if t == nil && target.User.Op == ir.Array {
		t = f.Types.Yielded(whole)
	}
	return t, nodeOr(field, declaration)
}

// signature returns the signature that tsc chose for a call. That of a call of `any` has no parameters.
func (f *Finder) signature(call *ir.Value) *checker.Signature {
	if !ast.IsCallLikeExpression(call.Node) {
		return &checker.Signature{} // a class with no constructor calls its base's
	}
	return f.Types.GetResolvedSignature(call.Node)
}

// ResultOf returns the result type under which a function's callers get what it returns: the one that is
// written, or else the one expected where the function stands, or else the one inferred.
func (f *Finder) ResultOf(function *ast.Node) *typing.Type {
	ts := f.Types
	switch {
	case ast.IsClassLike(function):
		return ts.GetDeclaredTypeOfSymbol(ts.GetMergedSymbol(function.Symbol()))
	case !ast.IsFunctionLike(function):
		return f.Declared(function)
	}
	var expected *typing.Type
	switch {
	case function.Type() != nil:
	case ast.IsFunctionExpressionOrArrowFunction(function):
		expected = ts.GetContextualType(function, checker.ContextFlagsNone)
	case function.Parent.Kind == ast.KindObjectLiteralExpression:
		if expected = ts.GetContextualTypeForObjectLiteralElement(function, checker.ContextFlagsNone); expected != nil && ast.IsAccessor(function) {
			return expected
		}
	}
	if signature := ts.OnlySignature(expected); signature != nil && (len(signature.TypeParameters()) == 0 || len(function.TypeParameters()) == 0) {
		// A function with no type parameters of its own takes those of its context.
		result := ts.GetReturnTypeOfSignature(signature)
		if !slices.ContainsFunc(ts.Awaited(result).Distributed(), func(t *typing.Type) bool { return t.Flags()&checker.TypeFlagsVoid != 0 }) {
			return result
		}
	}
	return ts.GetReturnTypeOfSignature(ts.GetSignatureFromDeclaration(function))
}

// produced returns the type of what a function returns or yields.
func (f *Finder) produced(target *Target) *typing.Type {
	fn := target.User.Graph
	result := f.ResultOf(fn.Node)
	switch {
	case fn.Generator && target.Kind == Yield:
		if t := f.Types.Yielded(result); t != nil {
			return t
		}
		return f.Types.Argument(result, 0)
	case fn.Generator:
		return f.Types.Argument(result, 1)
	case fn.Async:
		return f.Types.Awaited(result)
	}
	return result
}

// LibraryCallee returns the name of the standard library's function that a call runs, however the call spells it, or "".
// That of a constructor is the name of its type, such as `ProxyConstructor`.
func (f *Finder) LibraryCallee(call *ir.Value) string {
	declaration := f.signature(call).Declaration()
	if !f.Types.IsLibrary(declaration) {
		return ""
	}
	if declaration.Name() == nil {
		declaration = declaration.Parent
	}
	if name := declaration.Name(); name != nil && ast.IsIdentifier(name) {
		return name.Text()
	}
	return ""
}

// KeysAccessed is KeyAccessed, but lists each key where the index is a union.
func (f *Finder) KeysAccessed(v *ir.Value) (keys []access.Key) {
	if key := f.KeyAccessed(v); key != access.Any && key != access.Element || v.Op == ir.GetField || v.Op == ir.SetField {
		return []access.Key{key}
	}
	index := f.Narrowed(v.Arg(1))
	if v.Node != nil && v.Node.Kind == ast.KindElementAccessExpression {
		index = f.Types.Of(ir.KeyOf(v.Node))
	}
	for _, t := range f.Types.Constraint(index).Distributed() {
		keys = append(keys, f.Types.KeyOf(t))
	}
	return keys
}
