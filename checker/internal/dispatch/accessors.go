package dispatch

import (
	"slices"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Accessor reports whether an access may run a getter or setter, and resolves it.
func (r *Resolver) Accessor(in *ir.Instr) (Callee, bool) {
	// Within a search, an answer may be cut short.
	if r.tracing > 0 {
		return r.accessor(in)
	}
	found := remember(r, r.accesses, in, func() *Callee {
		if callee, runsCode := r.accessor(in); runsCode {
			return new(callee)
		}
		return nil
	})
	if found == nil {
		return Callee{}, false
	}
	return *found, true
}

// ForgetAccesses drops what is remembered of instructions.
func (r *Resolver) ForgetAccesses() { clear(r.accesses) }

func (r *Resolver) accessor(in *ir.Instr) (Callee, bool) {
	kind, uses := ast.KindGetAccessor, survey.Reading
	if in.Op == ir.SetField || in.Op == ir.SetIndex {
		kind, uses = ast.KindSetAccessor, survey.Writing
	}
	switch in.Op {
	case ir.GetField, ir.SetField:
		symbol := r.types.Property(in.Node, in.Name)
		switch {
		case in.Node.Kind == ast.KindPropertyDeclaration, in.Node.Kind == ast.KindParameter:
			// An initializer defines its field.
			return Callee{}, false
		case r.types.IsAccessor(symbol):
			callee := r.Method(in.Node, symbol, kind)
			if in.Op == ir.GetField {
				callee.Declared = r.PropertyContract(in.Node, symbol)
			}
			return callee, true
		case r.MemberVariable(in.Node, symbol) != nil && r.program.DeclarationOf(symbol).Flags&ast.NodeFlagsAmbient == 0:
			// It is read as the variable that it is.
			return Callee{}, false
		case symbol != nil && symbol.Flags&ast.SymbolFlagsMethod != 0 && in.Op == ir.GetField && ast.IsCallExpressionTarget(in.Node, false, true):
			// What stands behind a method is the call's business.
			return Callee{}, false
		}
		return r.behind(in, symbol, []string{in.Name}, uses)
	case ir.GetIndex, ir.SetIndex:
		return r.keyedAccessor(in, uses)
	}
	return Callee{}, false
}

func (r *Resolver) keyedAccessor(in *ir.Instr, uses survey.Use) (Callee, bool) {
	subject := r.types.Subject(in.Node)
	if name, named := in.Args[1].Literal.(string); named {
		symbol := r.types.Member(subject, name)
		if r.types.IsAccessor(symbol) {
			return Callee{}, true
		}
		return r.behind(in, symbol, []string{name}, uses)
	}
	if r.types.HasAccessors(subject) {
		return Callee{}, true
	}
	if typing.IsTop(subject) || r.types.Traits(subject).Shape.Is(typing.Builtin) {
		return Callee{}, false
	}
	keys := []any{in.Args[1].Literal}
	if keys[0] == nil && in.Node.Kind == ast.KindElementAccessExpression {
		keys = r.types.Traits(r.types.Of(in.Node.AsElementAccessExpression().ArgumentExpression)).Literals
	}
	var names []string
	for _, key := range keys {
		switch key := key.(type) {
		case string:
			names = append(names, key)
		case float64:
			names = append(names, strconv.FormatFloat(key, 'f', -1, 64))
		}
	}
	if names == nil {
		names = r.namesIn(subject)
	}
	return r.behind(in, nil, names, uses)
}

// namesIn returns the names that a type declares, and those under its index signature.
func (r *Resolver) namesIn(t *typing.Type) (names []string) {
	for _, member := range r.types.Apparent(t).Distributed() {
		for _, property := range r.types.GetPropertiesOfType(member) {
			names = append(names, property.Name)
		}
		if r.types.GetStringIndexType(member) != nil {
			names = append(names, survey.AnyName)
		} else if r.types.GetNumberIndexType(member) != nil {
			names = append(names, r.surveyed().Numerals...)
		}
	}
	return names
}

// behind resolves an access to what is declared as a plain property, or not at all.
func (r *Resolver) behind(in *ir.Instr, symbol *ast.Symbol, names []string, uses survey.Use) (Callee, bool) {
	if field := valueDeclaration(symbol); r.runsDOMCode(in, symbol) || field != nil && field.Kind == ast.KindPropertyDeclaration && r.isMadeAccessor(field) {
		return Callee{MayBeData: true}, true
	}
	found := r.accessorsOf(func() receiver { return r.receiverOf(in.Node) }, names, uses)
	callee := Callee{MayBeData: len(found) > 0}
	for _, d := range found {
		if d.Member == nil || !ast.IsAccessor(d.Member) || ast.HasDecorators(d.Member) {
			return Callee{MayBeData: true}, true
		}
		r.Consult(d.Member)
		callee.Accessors = append(callee.Accessors, d.Member)
	}
	callee.Repeatable = callee.MayBeData && uses == survey.Reading && !slices.ContainsFunc(callee.Accessors, r.computes)
	return callee, callee.MayBeData
}

// AreRepeatable reports whether there are getters, and each gives one value for as long as nothing is written.
func (r *Resolver) AreRepeatable(getters []*ast.Node) bool {
	return len(getters) > 0 && !slices.ContainsFunc(getters, r.computes)
}

// computes reports whether a getter does more than read fields and constants, as `get size() { return this.items.length }` does.
func (r *Resolver) computes(getter *ast.Node) (more bool) {
	if r.tracing > maxAliases {
		return true
	}
	r.tracing++
	defer func() { r.tracing-- }()
	ir.Walk(r.program.Func(getter).Body, func(in *ir.Instr) {
		switch in.Op {
		case ir.Const, ir.This, ir.Cast, ir.NonNull, ir.Declare, ir.Block, ir.Jump, ir.JumpIf, ir.JumpUnless, ir.Return:
		case ir.Load:
			more = more || in.Var.Declaration != nil && in.Var.Usage().Reassigned
		case ir.Unary, ir.Binary:
			methods, complete := r.Implicit(in)
			more = more || len(methods) > 0 || !complete
		case ir.GetField:
			if !more {
				inner, isAccessor := r.Accessor(in)
				more = isAccessor && !inner.Repeatable && !r.AreRepeatable(inner.Functions) || r.IsVolatile(r.types.Property(in.Node, in.Name))
			}
		default:
			more = true
		}
	})
	return more
}

// accessorsOf returns the accessors that a receiver may have under some names, less those that act as fields.
// It asks for the receiver's type only if the program has an accessor by such a name.
func (r *Resolver) accessorsOf(receiverOf func() receiver, names []string, uses survey.Use) (found []*survey.Definition) {
	s := r.surveyed()
	for _, name := range names {
		switch {
		case name == survey.AnyName:
			found = append(found, r.lookUp(receiverOf(), survey.AnyName, uses)...)
		case len(s.ByName[name])+len(s.ByName[survey.AnyName]) > 0:
			found = append(found, r.definitionsFor(receiverOf(), name, uses)...)
		}
	}
	return slices.DeleteFunc(found, r.isConstant)
}

// isConstant reports whether a getter acts as an immutable field: it returns a literal, or a field of that kind.
func (r *Resolver) isConstant(d *survey.Definition) bool {
	if d.Member == nil || d.Member.Kind != ast.KindGetAccessor || ast.HasDecorators(d.Member) {
		return false
	}
	r.Consult(d.Member)
	statements := d.Member.Body().Statements()
	if len(statements) != 1 || statements[0].Kind != ast.KindReturnStatement || statements[0].Expression() == nil {
		return false
	}
	result := ir.Innermost(statements[0].Expression())
	return ast.IsPrimitiveLiteralValue(result, true) || result.Kind == ast.KindPropertyAccessExpression && isOnThis(result) && r.IsImmutable(r.types.Property(result, ""))
}

// isMadeAccessor reports whether a decorator of the program may put a getter and a setter in a field's place. One
// for `accessor x` returns them. One for a plain field needs a descriptor, for Object.defineProperty.
func (r *Resolver) isMadeAccessor(field *ast.Node) bool {
	if !ast.HasDecorators(field) || !r.hasVisibleDecorator(field) {
		return false
	}
	r.Consult(field.Name())
	return ast.HasAccessorModifier(field) || len(r.linked(field, survey.DescriptorName, survey.Reading|survey.Writing)) > 0
}

// MayRunGetters reports whether reading all the own properties of an expression's object, as a spread or
// Object.values does, may run a getter that its type does not declare.
func (r *Resolver) MayRunGetters(expression *ast.Node) bool {
	return r.mayHaveOwnGetters(receiver{expression, expression, r.types.Of(expression)})
}

// MayHoldGetters is MayRunGetters for an object of which only the type is known.
func (r *Resolver) MayHoldGetters(site *ast.Node, t *typing.Type) bool {
	return r.mayHaveOwnGetters(receiver{site: site, t: t})
}

// MayRunGettersDeeply is MayRunGetters for the objects inside as well, which JSON.stringify and structuredClone read.
func (r *Resolver) MayRunGettersDeeply(expression *ast.Node) bool {
	return r.MayRunGetters(expression) ||
		slices.ContainsFunc(r.types.Held(r.types.Of(expression)), func(t *typing.Type) bool { return r.MayHoldGetters(expression, t) })
}

func (r *Resolver) mayHaveOwnGetters(on receiver) bool {
	if typing.IsTop(on.t) || r.types.Traits(on.t).Shape.Is(typing.Builtin) {
		return false
	}
	found := r.accessorsOf(func() receiver { return on }, r.namesIn(on.t), survey.Reading)
	// A class's accessors are on its prototype.
	return slices.ContainsFunc(found, func(d *survey.Definition) bool { return d.Member == nil || !ast.IsClassLike(d.Member.Parent) })
}

// MayInheritGetter reports whether a property of an expression's object may be a class's getter, which no spread copies.
func (r *Resolver) MayInheritGetter(expression *ast.Node, t *typing.Type, name string) bool {
	return slices.ContainsFunc(r.definitionsFor(receiver{expression, expression, t}, name, survey.Reading), func(d *survey.Definition) bool {
		return d.Member != nil && ast.IsClassLike(d.Member.Parent)
	})
}

// Implicit returns the program's methods that an operator or a library call may run without naming them: valueOf,
// toString or Symbol.toPrimitive to convert an object, toJSON, and Symbol.hasInstance. It is not complete if one
// of those is not spelled out as a function.
func (r *Resolver) Implicit(in *ir.Instr) (methods []*ast.Node, complete bool) {
	names, operands := []string{"valueOf", "toString", "Symbol.toPrimitive"}, in.Args
	switch {
	case in.Op == ir.Template:
	case in.Op == ir.Unary && in.Name != "!" && in.Name != "typeof":
	case in.Op == ir.Binary && in.Name == "instanceof":
		names, operands = []string{"Symbol.hasInstance"}, in.Args[1:]
	case in.Op == ir.Binary && in.Node != nil && in.Name != "===" && in.Name != "!==" && in.Name != "in" && !slices.ContainsFunc(operands, isNullish):
	case in.Op == ir.Call && r.Callee(in).Contract != nil:
		switch contract := r.Callee(in).Contract; {
		case contract.Owner == "JSON" && contract.Name == "stringify":
			names = []string{"toJSON"}
		case contract.Name == "join", contract.Name == "raw", contract.Name == "toString", (contract.Name == "sort" || contract.Name == "toSorted") && len(in.Arguments()) == 0:
		case contract.Name == "toLocaleString":
			names = []string{"toLocaleString", "toString"}
		case contract.Callback != "" && slices.ContainsFunc(in.Arguments(), isConverter): // `items.map(String)`
		case contract.Name != "call" || contract.Owner != "StringConstructor" && contract.Owner != "NumberConstructor":
			return nil, true
		}
		operands = in.Args[1:]
	default:
		return nil, true
	}
	complete = true
	for _, name := range names {
		for _, d := range r.implicitIn(in, operands, name) {
			if d.Member == nil || survey.FunctionOf(d.Member) == nil || ast.HasDecorators(d.Member) {
				complete = false
			} else if function := survey.FunctionOf(d.Member); !slices.Contains(methods, function) {
				r.Consult(function)
				methods = append(methods, function)
			}
		}
	}
	return methods, complete
}

func isConverter(in *ir.Instr) bool {
	return in.Op == ir.Load && (in.Var.Name == "String" || in.Var.Name == "Number")
}

func isNullish(in *ir.Instr) bool { return in.Literal == ir.Null{} || in.Literal == ir.Undefined{} }

func (r *Resolver) implicitIn(in *ir.Instr, operands []*ir.Instr, name string) (found []*survey.Definition) {
	if len(r.surveyed().ByName[name]) == 0 {
		return nil
	}
	for _, operand := range operands {
		if operand.Node == nil || !ast.IsExpression(operand.Node) {
			continue
		}
		on := receiver{operand.Node, operand.Node, r.types.Of(operand.Node)}
		if name == "toJSON" || r.types.Traits(r.types.Element(on.t, -1)).Shape == typing.Array {
			for _, t := range r.types.Held(on.t) {
				found = append(found, r.applicable(receiver{site: on.site, t: t}, name, r.linked(on.site, name, survey.Calling))...)
			}
		}
		converted := []receiver{on}
		if r.types.Traits(on.t).Shape == typing.Array {
			if converted = append(converted, receiver{site: on.site, t: r.types.Element(on.t, -1)}); in.Op == ir.Call {
				converted = converted[1:] // which method a call runs is its own business
			}
		}
		for _, on := range converted {
			if !typing.IsTop(on.t) && r.types.Kinds(on.t).Meets(scalar.Reference) {
				found = append(found, r.applicable(on, name, r.linked(on.site, name, survey.Calling))...)
			}
		}
	}
	return found
}
