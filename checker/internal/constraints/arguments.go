package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func (x *executor) unknownThis(function *ast.Node) *value {
	if !ast.IsClassLike(function.Parent) || ast.IsStatic(function) || ast.IsFunctionLike(function) && ast.GetThisParameter(function) != nil {
		return x.unknown(nil)
	}
	this := x.unknown(x.Types.GetDeclaredTypeOfSymbol(function.Parent.Symbol()))
	this = x.restricted(this, scalar.Object)
	if x.annotated && x.Specs.Signature(function).Receiver == spec.Immutable {
		this.frozen = frozenShallowly
	}
	x.assumeInvariants(this, function.Parent.Symbol())
	return this
}

func (x *executor) receiver() *value {
	if x.frame.this == nil {
		x.frame.this = x.unknown(nil)
	}
	return x.narrowed(x.frame.this)
}

// argument returns a frame's argument, inventing it if the caller is not known.
func (x *executor) argument(f *frame, position int) *value {
	for f.more && len(f.args) <= position {
		f.args = append(slices.Clip(f.args), x.unknownArgument(f, len(f.args)))
	}
	if position < len(f.args) {
		return f.args[position]
	}
	return x.undefined()
}

func (x *executor) unknownArgument(f *frame, position int) *value {
	declaration := f.fn.Declaration
	if f.overload != nil {
		declaration = f.overload
	}
	if declaration == nil {
		return x.unknown(nil)
	}
	parameters := ir.Parameters(declaration)
	if takesRest(declaration) && position >= len(parameters)-1 {
		element := x.unknown(x.Types.Element(x.Types.Declared(parameters[len(parameters)-1]), -1))
		return x.choose(x.b.Lt(x.b.Int(int64(position)), x.argumentCountOf(f)), element, x.undefined())
	}
	if position >= len(parameters) {
		if f.overload != nil {
			return x.undefined()
		}
		return x.unknown(nil)
	}
	parameter := parameters[position]
	v := x.unknown(x.parameterType(parameter))
	if x.annotated && f.unseenCaller && x.isUnique(declaration, position) {
		v = x.adopt(parameter, v)
	}
	if parameter.Initializer() != nil {
		return x.choose(x.b.BoolVar("passed"), v, x.undefined())
	}
	if parameter.QuestionToken() != nil && f.overload != nil {
		x.assume(x.b.Or(x.b.Lt(x.b.Int(int64(position)), x.argumentCountOf(f)), x.has(v, scalar.Undefined)))
	}
	return v
}

func (x *executor) parameterType(parameter *ast.Node) *typing.Type {
	if t := x.Types.Declared(parameter); t != nil {
		return t
	}
	return x.Types.Of(parameter)
}

// adopt turns a value of which this is the only reference into an object that this function made.
func (x *executor) adopt(site *ast.Node, v *value) *value {
	if v.Kinds != scalar.Object || v.own != nil {
		return v
	}
	object := x.allocate(site, scalar.Object, v.shape, nil)
	object.typ, object.refined = v.typ, v.refined
	return object
}

func (x *executor) parameter(in *ir.Instr) *value {
	v := x.narrowed(x.argument(x.frame, int(in.Index)))
	if x.frame.unseenCaller || v.typ != nil && !typing.IsAny(v.typ) || v.born == 0 || v.either != nil || !v.Kinds.Meets(scalar.Reference) {
		return v
	}
	// An argument whose type was lost has at least its parameter's.
	return x.shaped(v, x.parameterType(in.Node))
}

func (x *executor) restParameters(in *ir.Instr) *value {
	f, position := x.frame, int(in.Index)
	if !f.more {
		return x.arrayOf(in.Node, f.args[min(position, len(f.args)):])
	}
	x.escapeAll(f.args[min(position, len(f.args)):])
	b, length := x.b, x.freshLength()
	x.assume(b.Le(b.Int(int64(f.given-position)), length))
	if f.overload != nil {
		extra := b.Sub(x.argumentCountOf(f), b.Int(int64(position)))
		x.assume(b.Eq(length, b.Ite(b.Lt(extra, b.Int(0)), b.Int(0), extra)))
	} else if in.Node != nil {
		traits := x.Types.Traits(x.parameterType(in.Node))
		x.assume(b.Le(b.Int(int64(traits.MinLength)), length))
	}
	if n, constant := x.argumentCountOf(f).Const(); constant && f.overload != nil {
		var items []*value
		for i := position; i < int(n); i++ {
			items = append(items, x.argument(f, i))
		}
		return x.arrayOf(in.Node, items)
	}
	array := x.newArray(in.Node, length, nil)
	if in.Node != nil && f.contract != nil {
		return x.assumeRefined(array, f.contract.parameter(position))
	}
	return array
}

func (x *executor) argumentCount() *value { return x.integer(x.argumentCountOf(x.frame)) }

// argumentCountOf returns a frame's `arguments.length`.
func (x *executor) argumentCountOf(f *frame) *logic.Term {
	b := x.b
	if !f.more {
		return b.Int(int64(len(f.args)))
	}
	if f.count != nil {
		return f.count
	}
	low, high := int64(0), int64(scalar.MaxLength)
	if f.overload != nil {
		parameters := ir.Parameters(f.overload)
		for _, parameter := range parameters {
			if parameter.QuestionToken() == nil && parameter.AsParameterDeclaration().DotDotDotToken == nil {
				low++
			}
		}
		if !takesRest(f.overload) {
			high = int64(len(parameters))
		}
	}
	if f.count = b.Int(low); low < high {
		f.count = b.IntVar("arguments")
		b.Bound(f.count, low, high)
	}
	return f.count
}
