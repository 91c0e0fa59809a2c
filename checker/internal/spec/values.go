package spec

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/jsnum"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
)

// value is a resolved expression with what is known of its type, which may be nothing.
type value struct {
	expr     *rtype.Expr
	typ      *checker.Type
	lazyType func() *checker.Type
	// frozen says that it is deeply immutable, so that any field of it may be named, and shallow that it is so itself.
	frozen, shallow bool
	// isArgument says that it is the parameter in whose own type it is named.
	isArgument bool
	// named is set for a class or interface that is passed to a predicate.
	named *ast.Symbol
}

// anyValue stands for an argument that is not known. Predicates that mention it are dropped.
var anyValue = value{expr: &rtype.Expr{Op: rtype.Name, Text: "?"}}

const predicateHelp = "A predicate may name `v`, parameters, constants, enum members and immutable fields."

func (e *evaluation) value(x *rtype.Expr, s *scope) value {
	if !e.step() {
		return anyValue
	}
	switch x.Op {
	case rtype.Number:
		return value{expr: x, typ: e.types.GetNumberType()}
	case rtype.String:
		return value{expr: x, typ: e.types.GetStringType()}
	case rtype.Boolean:
		return value{expr: x, typ: e.types.GetBooleanType()}
	case rtype.Null, rtype.Undefined:
		return value{expr: x}
	case rtype.Item:
		return e.item(x, s)
	case rtype.Method:
		return e.method(x, s)
	case rtype.Binary:
		if x.Text == "in" {
			return e.in(x, s)
		}
	case rtype.This:
		return e.this(s)
	case rtype.Name:
		return e.name(x.Text, s)
	case rtype.Field:
		return e.field(x, s)
	case rtype.Call:
		return e.call(x, s)
	case rtype.InstanceOf, rtype.Impl:
		return e.typeTest(x, s)
	}
	resolved := &rtype.Expr{Op: x.Op, Text: x.Text}
	operands := make([]value, len(x.Args))
	for i, arg := range x.Args {
		operands[i] = e.value(arg, s)
		resolved.Args = append(resolved.Args, operands[i].expr)
	}
	return value{expr: resolved, typ: e.resultOf(resolved, operands)}
}

// resultOf checks the operands of an operator, and returns the type of its result.
func (e *evaluation) resultOf(x *rtype.Expr, operands []value) *checker.Type {
	switch {
	case x.Op == rtype.Length:
		if t := operands[0].typ; t != nil && !e.mayHaveLength(t) {
			e.fail("Only arrays, strings and typed arrays have one.", "`%s` has no length: its type is `%s`", x.Args[0], e.types.TypeToString(t))
		}
		return e.types.GetNumberType()
	case x.Op == rtype.TypeOf:
		return e.types.GetStringType()
	case x.Op == rtype.Condition || x.Text == "&&" || x.Text == "||":
		return nil
	case x.Text == "===" || x.Text == "!==":
		e.checkEquality(x, operands[0], operands[1])
		return e.types.GetBooleanType()
	case x.Text == "!" || x.Text == "=>" || x.Text == "<=>":
		return e.types.GetBooleanType()
	}
	for _, operand := range operands {
		if operand.typ != nil && !slices.Contains(e.TagsOf(operand.typ), "number") {
			help := "Arithmetic and order work on numbers."
			if e.mayHaveLength(operand.typ) {
				help = "Did you mean `len(" + operand.expr.String() + ")`, or `typeof " + operand.expr.String() + ".length` as an argument?"
			}
			e.fail(help, "`%s` needs a number, but `%s` is a `%s`", x, operand.expr, e.types.TypeToString(operand.typ))
		}
	}
	if x.Op == rtype.IsInt || x.Op == rtype.Builtin && strings.HasPrefix(x.Text, "Number.") || x.Op == rtype.Binary && rtype.Precedence[x.Text] == rtype.RelationPrecedence {
		return e.types.GetBooleanType()
	}
	return e.types.GetNumberType()
}

func (e *evaluation) checkEquality(x *rtype.Expr, a, b value) {
	if a.typ == nil || b.typ == nil {
		return
	}
	if tags := e.TagsOf(b.typ); !slices.ContainsFunc(e.TagsOf(a.typ), func(tag string) bool { return slices.Contains(tags, tag) }) {
		e.fail("Compare values of one type; mind that `===` binds tighter than `&` and `|`.",
			"`%s` compares a `%s` with a `%s`", x, e.types.TypeToString(a.typ), e.types.TypeToString(b.typ))
	}
}

func (e *evaluation) mayHaveLength(t *checker.Type) bool {
	return slices.ContainsFunc(t.Distributed(), func(part *checker.Type) bool {
		return part.Flags()&(checker.TypeFlagsAnyOrUnknown|checker.TypeFlagsInstantiable) != 0 ||
			e.types.GetPropertyOfType(e.types.GetApparentType(part), "length") != nil
	})
}

func (e *evaluation) this(s *scope) value {
	for node := s.at; node != nil && !ast.IsStatic(node) && node.Kind != ast.KindFunctionDeclaration; node = node.Parent {
		if ast.IsClassLike(node) || node.Kind == ast.KindInterfaceDeclaration || node.Kind == ast.KindTypeLiteral && node != s.at {
			return value{expr: &rtype.Expr{Op: rtype.This, Declaration: node}, typ: e.InstanceType(e.types.GetMergedSymbol(node.Symbol()))}
		}
	}
	if s.user != nil && s.user.depth < 0 {
		return anyValue // the definition is being checked on its own
	}
	if s.user != nil {
		return e.this(s.user)
	}
	e.fail("Name a parameter or a constant instead.", "`this` means nothing here: it needs an instance member of a class or interface")
	return anyValue
}

func (e *evaluation) name(name string, s *scope) value {
	binding := s.find(name, bindsValue)
	if binding == nil {
		binding = s.find("_"+name, func(s *scope) bool { return s.argument != nil })
	}
	if binding != nil && binding.argument != nil {
		return e.argumentValue(binding.argument)
	}
	if binding != nil {
		v := binding.value
		if p := v.expr.Param; p != nil && p.Declaration != nil && ownParameter(p.Declaration, s.at) != nil {
			return e.sibling(p.Declaration, s)
		}
		if v.named != nil {
			e.fail("Use it in `impl` or `instanceof`.", "`%s` is a type, but a value is needed here", v.named.Name)
		}
		if v.lazyType != nil {
			v.typ, v.lazyType = v.lazyType(), nil
		}
		v.expr.Contains(func(*rtype.Expr) bool { return !e.step() }) // each use adds to the size
		return *v
	}
	if symbol := e.Lookup(name, ast.SymbolFlagsValue, s.at); symbol != nil && !e.DeclaredByLibrary(symbol) {
		return e.variable(symbol, name, s)
	}
	if symbol := e.Lookup(name, ast.SymbolFlagsInterface|ast.SymbolFlagsTypeAlias, s.at); symbol != nil && declaresMember(symbol, s.at) {
		return e.this(s) // as in idx<Props["items"]>
	}
	for _, spelling := range []string{name, "_" + name} {
		symbol := e.Lookup(spelling, ast.SymbolFlagsTypeParameter, s.at)
		if symbol != nil && symbol.Declarations[0].Parent.Kind == ast.KindTypeAliasDeclaration {
			return anyValue // a member of the alias, read on its own
		}
	}
	help := syntax.DidYouMean(name, e.visible(s, ast.SymbolFlagsVariable), predicateHelp)
	if probe := (evaluation{Resolver: e.Resolver}); probe.this(s).typ != nil && e.property(probe.this(s).typ, name) != nil {
		help = "Did you mean `this." + name + "`?"
	} else if e.Lookup(name, ast.SymbolFlagsType, s.at) != nil {
		help = "`" + name + "` is a type. Pass a value: a literal, or `typeof x` for a parameter or constant `x`."
	}
	e.fail(help, "there is no value `%s` here", name)
	return anyValue
}

func (e *evaluation) argumentValue(a *argument) value {
	if a.form == nil {
		return anyValue
	}
	if a.form.Kind == syntax.ReferenceForm && a.form.Node != nil && e.bound(a.form, a.scope) == nil {
		if f, _ := e.unfold(a.form, a.scope, nil); f != nil && f.Kind == syntax.LiteralForm {
			return e.value(f.Value, a.scope)
		}
	}
	x := a.form.AsValue()
	if x == nil {
		e.fail("Pass a literal, or `typeof x` for a parameter or constant `x`.", "`%s` is a type, but a value is needed here", typenodes.Source(a.form))
		return anyValue
	}
	return e.value(x, a.scope.seenFrom(a.form.Node))
}

func (e *evaluation) variable(symbol *ast.Symbol, name string, s *scope) value {
	node := symbol.ValueDeclaration
	static := node != nil && node.Kind == ast.KindPropertyDeclaration
	switch {
	case node != nil && node.Kind == ast.KindEnumMember:
		if constant := constantOf(e.types.GetConstantValue(node)); constant != nil {
			return e.value(constant, s)
		}
		e.fail(predicateHelp, "the enum member `%s` is not a constant", name)
	case node == nil || symbol.Flags&ast.SymbolFlagsVariable == 0 && !static:
		e.fail(predicateHelp, "`%s` is not a parameter or a constant", name)
	case static && !e.IsImmutableField(node):
		e.fail("Declare it `readonly`.", "a predicate cannot name `%s`, which is a mutable field", name)
	case !static && ownParameter(node, s.at) != nil:
		return e.sibling(node, s)
	case !static && e.IsReassigned(symbol):
		e.fail("Copy it to a `const`, and name that.", "a predicate cannot name `%s`, which is reassigned", name)
	case node.Kind == ast.KindBindingElement && inSignatureOf(s.at, ast.GetRootDeclaration(node)):
		e.fail("Make it a parameter of its own.", "a signature cannot name `%s`, which is part of a destructured parameter", name)
	default:
		t := e.types.GetTypeOfSymbol(symbol)
		if t.IsNumberLiteral() || t.IsStringLiteral() {
			return e.value(constantOf(t.AsLiteralType().Value()), s)
		}
		declared := e.Declared(node)
		return value{expr: &rtype.Expr{Op: rtype.Variable, Text: name, Declaration: node}, typ: t, frozen: declared != nil && declared.Access == rtype.DeepImmutable}
	}
	return anyValue
}

func inSignatureOf(node, parameter *ast.Node) bool {
	if parameter.Kind != ast.KindParameter {
		return false
	}
	body := parameter.Parent.Body()
	return body == nil || !body.Contains(node)
}

func constantOf(constant any) *rtype.Expr {
	switch constant := constant.(type) {
	case jsnum.Number:
		return &rtype.Expr{Op: rtype.Number, Number: float64(constant)}
	case string:
		return &rtype.Expr{Op: rtype.String, Text: constant}
	}
	return nil
}

var libraryConstants = map[string]float64{
	"Number.MAX_SAFE_INTEGER": 1<<53 - 1, "Number.MIN_SAFE_INTEGER": 1 - 1<<53, "Number.MAX_VALUE": math.MaxFloat64,
	"Number.POSITIVE_INFINITY": math.Inf(1), "Number.NEGATIVE_INFINITY": math.Inf(-1), "Number.EPSILON": 0x1p-52,
	"Math.PI": math.Pi, "Math.E": math.E,
}

func (e *evaluation) field(x *rtype.Expr, s *scope) value {
	if path := x.Path(); path != nil && s.find(path[0], bindsValue) == nil {
		if constant, ok := libraryConstants[x.String()]; ok {
			return e.value(&rtype.Expr{Op: rtype.Number, Number: constant}, s)
		}
		const containers = ast.SymbolFlagsEnum | ast.SymbolFlagsValueModule | ast.SymbolFlagsClass
		if container := e.LookupPath(path[:len(path)-1], ast.SymbolFlagsValue, s.at); container != nil && container.Flags&containers != 0 {
			if symbol := e.LookupPath(path, ast.SymbolFlagsValue, s.at); symbol != nil {
				return e.variable(symbol, x.String(), s)
			}
			e.fail(syntax.DidYouMean(x.Text, e.memberNames(e.types.GetTypeOfSymbol(container)), predicateHelp), "`%s` has no member `%s`", x.Args[0], x.Text)
			return anyValue
		}
	}
	return e.fieldOf(e.value(x.Args[0], s), x.Text, s)
}

func (e *evaluation) fieldOf(object value, name string, s *scope) value {
	if e.fault != nil || object.expr.HasOp(rtype.Name) {
		return anyValue
	}
	var property *ast.Symbol
	if object.typ != nil {
		property = e.property(object.typ, name)
	}
	resolved := rtype.FieldOf(object.expr, name)
	switch {
	case name == "size" && e.isCollection(object.typ):
		return e.ofState(&rtype.Expr{Op: rtype.Size, Args: resolved.Args}, object, e.types.GetNumberType())
	case name == "length" && (property == nil || len(property.Declarations) == 0 || e.DeclaredByLibrary(property)):
		resolved = &rtype.Expr{Op: rtype.Length, Args: resolved.Args}
		return value{expr: resolved, typ: e.resultOf(resolved, []value{object})}
	case object.typ == nil && s.hasOpenArgument():
		return anyValue
	case object.typ == nil:
		e.fail("Give it a class or interface type.", "the type of `%s` is not known, so `%s` cannot be named", object.expr, resolved)
	case property == nil:
		e.fail(syntax.DidYouMean(name, e.memberNames(object.typ), predicateHelp), "`%s` has no field `%s`", object.expr, name)
	case len(property.Declarations) > 0 && symbols.IsMethod(property.Declarations[0]):
		e.fail(predicateHelp, "a predicate cannot name `%s`, which is a method or accessor", resolved)
	case !e.IsImmutableProperty(property) && !e.mayRead(resolved, object, isReadOnly(property), s):
		e.fail("Put `/*@ immutable */` before the field, or in a class declare it `readonly`.", "a predicate cannot name `%s`, which is a mutable field", resolved)
	default:
		if len(property.Declarations) > 0 {
			resolved.Declaration = property.Declarations[0]
		}
		declared := e.Declared(resolved.Declaration)
		return value{expr: resolved, typ: e.types.GetTypeOfSymbol(property), frozen: object.frozen || declared != nil && declared.Access == rtype.DeepImmutable}
	}
	return anyValue
}

func (s *scope) hasOpenArgument() bool {
	for ; s != nil; s = s.parent {
		if a := s.argument; a != nil && (a.form == nil || a.scope.hasOpenArgument()) {
			return true
		}
	}
	return false
}

func (r *Resolver) property(t *checker.Type, name string) *ast.Symbol {
	t = r.types.GetApparentType(r.types.GetNonNullableType(t))
	if !strings.HasPrefix(name, "#") {
		return r.types.GetPropertyOfType(t, name)
	}
	for _, property := range r.types.GetPropertiesOfType(t) {
		if ast.SymbolName(property) == name {
			return property
		}
	}
	return nil
}

func (r *Resolver) memberNames(t *checker.Type) (names []string) {
	for _, property := range r.types.GetPropertiesOfType(t) {
		names = append(names, ast.SymbolName(property))
	}
	return names
}

func (e *evaluation) typeTest(x *rtype.Expr, s *scope) value {
	operand := e.value(x.Args[0], s)
	wanted, noun := ast.SymbolFlagsClass|ast.SymbolFlagsInterface|ast.SymbolFlagsTypeAlias, "type"
	if x.Op == rtype.InstanceOf {
		wanted, noun = ast.SymbolFlagsClass|ast.SymbolFlagsVariable, "class"
	}
	symbol, open := e.typeNamed(x.Args[1], wanted, s)
	if open {
		return anyValue
	}
	if symbol == nil || symbol.Flags&wanted == 0 || symbol.Flags&ast.SymbolFlagsType == 0 {
		name := x.Args[1].String()
		e.fail(syntax.DidYouMean(name, e.visible(s, ast.SymbolFlagsType), "Declare or import it; for an interface, write `impl(x, T)`."), "there is no %s `%s`", noun, name)
		return anyValue
	}
	return value{expr: &rtype.Expr{Op: x.Op, Text: symbol.Name, Args: []*rtype.Expr{operand.expr}, Symbol: symbol}, typ: e.types.GetBooleanType()}
}

// typeNamed returns the type that a name stands for, perhaps through a definition's parameters. Open says that it may be any.
func (e *evaluation) typeNamed(x *rtype.Expr, meaning ast.SymbolFlags, s *scope) (symbol *ast.Symbol, open bool) {
	if x == nil || x.Path() == nil {
		return nil, false
	}
	switch binding := s.find(x.Path()[0], bindsValue); {
	case binding == nil:
		return e.LookupPath(x.Path(), meaning, s.at), false
	case binding.value != nil:
		return binding.value.named, binding.value.named == nil && binding.value.expr == anyValue.expr
	case binding.argument.form == nil:
		return nil, true
	default:
		return e.typeNamed(binding.argument.form.AsValue(), meaning, binding.argument.scope.seenFrom(binding.argument.form.Node))
	}
}

// operand evaluates an argument of a predicate, which may be a class or interface.
func (e *evaluation) operand(x *rtype.Expr, s *scope) value {
	symbol, _ := e.typeNamed(x, ast.SymbolFlagsClass|ast.SymbolFlagsInterface|ast.SymbolFlagsTypeAlias, s)
	if symbol != nil && (symbol.Flags&ast.SymbolFlagsVariable == 0 || e.DeclaredByLibrary(symbol)) {
		return value{expr: anyValue.expr, named: symbol}
	}
	return e.value(x, s)
}

func (e *evaluation) call(x *rtype.Expr, s *scope) value {
	file := s.comment.File
	if s.at != nil {
		file = ast.GetSourceFileOfNode(s.at)
	}
	d := e.module(file).Functions[x.Text]
	if d == nil {
		d = e.imported(file, func(m *directives.File) *directives.Directive { return m.Functions[x.Text] })
	}
	if name := qualifiedName(x.Text); d == nil && name != "" {
		return e.numeric(name, x.Args, s)
	}
	if d == nil && x.Text == "size" && len(x.Args) == 1 {
		return e.fieldOf(e.value(x.Args[0], s), "size", s)
	}
	if d == nil {
		names := slices.Concat(slices.Collect(maps.Keys(e.module(file).Functions)), slices.Collect(maps.Keys(syntax.BuiltinArity)))
		e.fail(syntax.DidYouMean(x.Text, names, "Define it with `/*@ predicate ... */` or `/*@ measure ... */`; a predicate cannot call code."),
			"there is no predicate or measure `%s`", x.Text)
		return anyValue
	}
	if slices.Contains(e.expanding, any(d)) || s.depth > maxExpansion {
		e.fail("A predicate is an abbreviation; use a `measure` for what is recursive.", "`%s` is defined in terms of itself", d.Name)
		return anyValue
	}
	measure, cause := e.checkFunction(d)
	if cause != nil {
		e.fault = &directives.Fault{Message: "`" + d.Name + "` cannot be used: " + cause.Message, Help: cause.Help, Inherited: !d.Origin.File.IsDeclarationFile}
		return anyValue
	}
	arity := len(d.Parameters)
	if measure != nil {
		arity = len(d.Form.Members)
	}
	if len(x.Args) != arity {
		e.fail("Pass one argument for each parameter.", "`%s` takes %s, not %d", d.Name, syntax.Count(arity, "argument"), len(x.Args))
		return anyValue
	}
	arguments := make([]value, arity)
	resolved := &rtype.Expr{Op: rtype.Call, Text: x.Text, Measure: measure}
	for i, arg := range x.Args {
		if measure != nil {
			arguments[i] = e.value(arg, s)
		} else {
			arguments[i] = e.operand(arg, s)
		}
		resolved.Args = append(resolved.Args, arguments[i].expr)
	}
	if measure != nil {
		return value{expr: resolved, typ: e.checkedType(d.Form.Parts[0], ownScope(d))}
	}
	return e.abbreviation(d, arguments, s)
}

// ownScope is the scope in which a definition was written.
func ownScope(d *directives.Directive) *scope { return &scope{at: d.Scope, comment: d.Origin} }

func (e *evaluation) abbreviation(d *directives.Directive, arguments []value, user *scope) value {
	inner := ownScope(d)
	inner.depth, inner.user = user.depth+1, user
	for i, name := range d.Parameters {
		inner = inner.with(scope{name: name, value: &arguments[i]})
	}
	e.expanding = append(e.expanding, d)
	defer func() { e.expanding = e.expanding[:len(e.expanding)-1] }()
	return e.value(d.Value, inner)
}

// checkFunction returns what is wrong with a predicate or measure, and the measure if it is one.
func (r *Resolver) checkFunction(d *directives.Directive) (*rtype.Measure, *directives.Fault) {
	if measure, ok := r.measures[d]; ok || d.Fault != nil {
		return measure, d.Fault
	}
	r.measures[d] = nil
	e := evaluation{Resolver: r, moment: true}
	if d.Kind == syntax.PredicateDirective {
		e.abbreviation(d, slices.Repeat([]value{anyValue}, len(d.Parameters)), &scope{depth: -1})
	} else {
		measure := &rtype.Measure{Tag: "object"}
		r.measures[d] = measure
		if tags := e.tags(d.Form.Parts[0], ownScope(d)); len(tags) == 1 {
			measure.Tag = tags[0]
		}
		measure.Result = e.signature(d.Form, ownScope(d)).Result
		if measure.Result.Mentions(func(part *rtype.Expr) bool { return part.Op == rtype.Parameter }) {
			e.fail("State that in the signature of a trusted function.", "the result of a measure cannot mention its parameters")
		}
	}
	d.Fault = e.fault
	return r.measures[d], d.Fault
}
