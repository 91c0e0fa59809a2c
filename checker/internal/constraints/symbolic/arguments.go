package symbolic

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Argument returns a frame's argument, inventing it if the caller is not known.
func (x *Machine) Argument(f *Frame, position int) *Value {
	for f.More && len(f.Args) <= position {
		f.Args = append(slices.Clip(f.Args), x.UnknownArgument(f, len(f.Args)))
	}
	if position < len(f.Args) {
		return f.Args[position]
	}
	return x.Undefined()
}

// UnknownArgument returns an argument of a caller that cannot be seen.
func (x *Machine) UnknownArgument(f *Frame, position int) *Value {
	declaration := f.Func.Declaration
	if f.Overload != nil {
		declaration = f.Overload
	}
	if declaration == nil {
		return x.Unknown(nil)
	}
	parameters := ir.Parameters(declaration)
	if ir.TakesRest(declaration) && position >= len(parameters)-1 {
		element := x.Unknown(x.Types.Element(x.Types.Declared(parameters[len(parameters)-1]), -1))
		return x.Choose(x.B.Lt(x.B.Int(int64(position)), x.ArgumentCountOf(f)), element, x.Undefined())
	}
	if position >= len(parameters) {
		if f.Overload != nil {
			return x.Undefined()
		}
		return x.Unknown(nil)
	}
	parameter := parameters[position]
	v := x.Unknown(x.ParameterType(parameter))
	if x.Annotated && f.UnseenCaller && x.isUnique(declaration, position) {
		v = x.Adopt(parameter, v)
	}
	if parameter.Initializer() != nil {
		return x.Choose(x.B.BoolVar("passed"), v, x.Undefined())
	}
	if parameter.QuestionToken() != nil && f.Overload != nil {
		x.Assume(x.B.Or(x.B.Lt(x.B.Int(int64(position)), x.ArgumentCountOf(f)), x.Has(v, scalar.Undefined)))
	}
	return v
}

// ParameterType returns the type that a parameter has under the present overload.
func (x *Machine) ParameterType(parameter *ast.Node) *typing.Type {
	if t := x.Types.Declared(parameter); t != nil {
		return t
	}
	return x.Types.Of(parameter)
}

// Adopt turns a value of which this is the only reference into an object that this function made.
func (x *Machine) Adopt(site *ast.Node, v *Value) *Value {
	if v.Kinds != scalar.Object || v.Own != nil {
		return v
	}
	object := x.Allocate(site, scalar.Object, v.Shape, nil)
	object.Type, object.Refined = v.Type, v.Refined
	return object
}

func (x *Machine) ArgumentCount() *Value { return x.Integer(x.ArgumentCountOf(x.Frame)) }

// ArgumentCountOf returns a frame's `arguments.length`.
func (x *Machine) ArgumentCountOf(f *Frame) *logic.Term {
	b := x.B
	if !f.More {
		return b.Int(int64(len(f.Args)))
	}
	if f.count != nil {
		return f.count
	}
	low, high := int64(0), int64(scalar.MaxLength)
	if f.Overload != nil {
		parameters := ir.Parameters(f.Overload)
		for _, parameter := range parameters {
			if parameter.QuestionToken() == nil && parameter.AsParameterDeclaration().DotDotDotToken == nil {
				low++
			}
		}
		if !ir.TakesRest(f.Overload) {
			high = int64(len(parameters))
		}
	}
	if f.count = b.Int(low); low < high {
		f.count = b.IntVar("arguments")
		b.Bound(f.count, low, high)
	}
	return f.count
}

func (x *Machine) isUnique(declaration *ast.Node, position int) bool {
	params := x.Specs.Signature(declaration).Params
	return position < len(params) && params[position].Type != nil && params[position].Type.Access == rtype.Unique
}
