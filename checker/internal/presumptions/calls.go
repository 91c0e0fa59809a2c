package presumptions

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// keepsPositionsAfter reports whether something follows a spread in a call or a tuple, where each position has a type of its own.
func (f *Finder) keepsPositionsAfter(spread *ast.Node) bool {
	switch list := spread.Parent; {
	case ast.IsCallOrNewExpression(list):
		return list.Arguments()[len(list.Arguments())-1] != spread && !f.types.IsLibrary(f.types.GetResolvedSignature(list).Declaration())
	case ast.IsArrayLiteralExpression(list):
		return list.Elements()[len(list.Elements())-1] != spread && checker.IsTupleType(f.types.Of(list))
	}
	return false
}

func (f *Finder) presumeOfCall(call *ir.Value, isBounded bool, add func(Presumption)) {
	callee := f.views.Called(call)
	if t := f.values.TypeOf(call.Arg(0)); isBounded && t.IsTypeParameter() && typing.IsAny(f.values.TypeOf(call)) || isBounded && t.IsTypeParameter() && slices.ContainsFunc(call.Arguments(), isSpread) {
		p := Presumption{Kind: OneSignature, Parameter: t, At: call.Node}
		for i := 0; i < len(call.Arguments()) && !slices.ContainsFunc(call.Arguments(), isSpread); i++ {
			p.Given = append(p.Given, f.views.Operand(call, call.Arg(i+2)).Type)
		}
		add(p)
	}
	switch method := f.values.LibraryCallee(call); {
	case !f.types.IsLibrary(callee):
		if isBounded {
			f.presumeOfBound(call, add)
		}
	case len(call.Arguments()) > 0 && call.Args[1] != nil && ir.Uncast(call.Arg(1)).Op == ir.GetIndex:
		// `lists[key].push(value)`
		add(Presumption{Kind: OneKey, Parameter: typing.ParameterIn(f.values.TypeOf(ir.Uncast(call.Arg(1)).Arg(1))), At: call.Node})
	case f.IsAssignedCopy(call):
		earlier := map[string]*typing.Type{}
		for i, copied := range call.Node.Arguments() {
			f.presumeOfOverride(call.Node, copied, f.types.Of(copied), earlier, add)
			parameter := f.types.GenericIn(f.types.Of(copied))
			add(Presumption{Kind: Copyable, Parameter: parameter, At: call.Node})
			if t := f.types.Of(copied); t == parameter {
				add(Presumption{Kind: Spreadable, Parameter: parameter, At: copied})
			} else if parameter != nil && typing.AcceptsUndefined(t) {
				p := Presumption{Kind: Supplied, Parameter: parameter, At: copied}
				for _, other := range call.Node.Arguments() {
					if !typing.AcceptsUndefined(f.types.Of(other)) {
						p.Given = append(p.Given, f.types.Of(other))
					}
				}
				add(p)
			}
			for _, later := range call.Node.Arguments()[i+1:] {
				add(Presumption{Kind: Mergeable, Parameter: parameter, At: later, Given: []*typing.Type{f.types.Of(later)}})
			}
		}
	case method == "structuredClone" && len(call.Arguments()) > 0:
		add(Presumption{Kind: Cloneable, Parameter: typing.ParameterIn(f.types.ElementOrSelf(f.values.TypeOf(call.Arg(2)))), At: call.Node})
	case (method == "values" || method == "entries") && isBounded && len(call.Arguments()) == 1:
		f.presumeOfListing(call, method == "entries", add)
	case method == "isArray" && len(call.Arguments()) == 1:
		f.presumeOfTest(call, call.Arg(2), NoArrayInUnion, add)
	case method == "concat" && f.types.IsArray(f.values.TypeOf(call)):
		for i := range call.Arguments() {
			if item := call.Arg(i + 2); item.Op == ir.Spread {
				f.presumeOfItem(call, f.types.Element(f.values.Narrowed(item.Arg(0)), -1), add)
			} else {
				f.presumeOfItem(call, f.types.Of(call.Node.Arguments()[i]), add)
			}
		}
	case method == "flatMap" && len(call.Arguments()) > 0 && f.types.IsArray(f.values.TypeOf(call)):
		if callback := f.types.OnlySignature(f.values.TypeOf(call.Arg(2))); callback != nil {
			f.presumeOfItem(call, f.types.GetReturnTypeOfSignature(callback), add)
		}
	}
}

// presumeOfListing covers the members of a T that `Object.values` or `Object.entries` gives, if one is then called on its own.
func (f *Finder) presumeOfListing(call *ir.Value, inPairs bool, add func(Presumption)) {
	parameter, p := typing.ParameterIn(f.values.TypeOf(call.Arg(2))), access.PathOf(access.Element)
	if parameter == nil || f.types.OnlySignature(f.types.GetStringIndexType(f.types.Apparent(parameter))) == nil {
		return
	}
	if inPairs {
		p += p
	}
	if slices.ContainsFunc(f.escape.Uses(call, p, escape.Calls), escape.IsBareCall) {
		add(Presumption{Kind: Detachable, Parameter: parameter, At: call.Node, Path: access.PathOf(access.Any), Given: []*typing.Type{f.types.GetStringType()}})
	}
}

// presumeOfItem covers a value, whose type may be nil, that a call flattens if it is an array.
func (f *Finder) presumeOfItem(call *ir.Value, item *typing.Type, add func(Presumption)) {
	if item == nil {
		return
	}
	for _, t := range item.Distributed() {
		if parameter := typing.ParameterIn(t); parameter != nil && !f.types.IsArray(t) {
			add(Presumption{Kind: NoArray, Parameter: parameter, At: call.Node, Given: []*typing.Type{parameter}})
		} else if t.Flags()&checker.TypeFlagsIndexedAccess != 0 && !f.types.IsArray(t) {
			add(Presumption{Kind: NoArray, Parameter: typing.ParameterIn(t.AsIndexedAccessType().ObjectType()), At: call.Node, Given: []*typing.Type{t}})
		}
	}
}

// presumeOfCallee takes over what a generic callee presumes of the type parameters that it is given.
func (f *Finder) presumeOfCallee(call *ast.Node, add func(Presumption)) {
	generic, instance := f.InstanceAt(call)
	if generic == nil {
		return
	}
	for _, p := range f.Of(generic) {
		if p.Kind == Closed {
			f.passOnLookup(p, instance, add)
			continue
		}
		if p.Kind >= Assignable && p.Kind < Settable {
			f.passOnDependent(p, instance, add)
			continue
		}
		if p.Parameter = instance[p.Parameter]; p.Parameter != nil && p.Parameter.IsIntersection() && (p.Kind == Copyable || p.Kind == Cloneable) {
			p.Parameter = typing.ParameterIn(p.Parameter)
		}
		if p.Parameter != nil && (p.Parameter.IsTypeParameter() || f.types.DerivedFrom(p.Parameter) != nil) {
			p.Given = slices.Clone(p.Given)
			for i, t := range p.Given {
				if p.Given[i] = instance.Of(t); p.Kind == Keyed {
					p.Given[i] = f.types.Apply(instance, t)
				}
			}
			add(p)
		}
	}
}

// presumeOfBound covers a call of a function that only a bound gives a type: one that a T holds, or that a K looks up.
func (f *Finder) presumeOfBound(call *ir.Value, add func(Presumption)) {
	var path access.Path
	for v, steps := call.Arg(0), 0; steps < maxRenamings; steps++ {
		v = ir.Uncast(v.Sources()[0])
		if t := f.values.TypeOf(v); path != "" && t.IsTypeParameter() {
			p := Presumption{Kind: Callable, Parameter: typing.ParameterIn(t), At: call.Node, Path: path}
			for i := 0; i < len(call.Arguments()) && call.Args[i+2].Op != ir.Spread; i++ {
				p.Given = append(p.Given, f.views.Operand(call, call.Arg(i+2)).Type)
			}
			add(p)
			return
		}
		switch v.Op {
		case ir.Load:
			if v.IsTemporary() || f.escape.Constant(v) == nil {
				return
			}
			v = f.escape.Constant(v)
			continue
		case ir.GetIndex:
			if key := f.values.TypeOf(v.Arg(1)); key.Flags()&checker.TypeFlagsTypeParameter != 0 && len(call.Arguments()) > 0 {
				add(Presumption{Kind: OneKey, Parameter: typing.ParameterIn(key), At: call.Node})
				f.presumeOfOtherKey(call.Node, v.Arg(1), call.Arg(2), add)
			}
			fallthrough
		case ir.GetField:
			path = access.PathOf(f.values.KeyAccessed(v)) + path
		case ir.Next, ir.Unpack:
			path = access.PathOf(access.Element) + path
		default:
			return
		}
		v = v.Arg(0)
	}
}

func isSpread(argument *ir.Instr) bool { return argument.Op == ir.Spread }
