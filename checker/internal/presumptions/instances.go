package presumptions

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// InstantiationAt returns the syntax that an instruction's signature is resolved for, or nil if it calls nothing.
func InstantiationAt(v *ir.Value) *ast.Node {
	switch {
	case v.Op == ir.Unknown && ir.IsJSX(v.Node):
		return ir.OpeningOf(v.Node)
	case (v.Op == ir.Call || v.Op == ir.New) && v.Name != "super" && (ast.IsCallOrNewExpression(v.Node) || v.Node.Kind == ast.KindTaggedTemplateExpression):
		return v.Node
	}
	return nil
}

// InstanceAt returns the generic function or class of the program that a call instantiates, or nil.
func (f *Finder) InstanceAt(call *ast.Node) (generic *ast.Node, instance typing.Instance) {
	if call.Kind == ast.KindNewExpression {
		return f.InstanceOfClass(f.types.Result(call))
	}
	return f.instanceOfSignature(f.types.GetResolvedSignature(call))
}

func (f *Finder) instanceOfSignature(signature *checker.Signature) (generic *ast.Node, instance typing.Instance) {
	if generic = ImplementationOf(signature.Declaration()); generic == nil || len(f.types.GetSignatureFromDeclaration(generic).TypeParameters()) == 0 || len(f.Of(generic)) == 0 {
		return nil, nil
	}
	declared := f.types.GetSignatureFromDeclaration(generic)
	instance = f.types.InstanceOf(declared, signature)
	for _, parameter := range slices.Concat(declared.TypeParameters(), f.outerParameters(generic)) {
		if chosen := f.types.Chosen(parameter, signature); chosen != parameter {
			instance[parameter] = chosen
		}
	}
	return generic, instance
}

// outerParameters returns the type parameters of the classes and functions around a declaration.
func (f *Finder) outerParameters(generic *ast.Node) (parameters []*typing.Type) {
	for outer := generic.Parent; outer != nil; outer = outer.Parent {
		if ast.IsClassLike(outer) || ast.IsFunctionLike(outer) {
			for _, parameter := range outer.TypeParameters() {
				parameters = append(parameters, f.types.GetDeclaredTypeOfSymbol(f.types.GetMergedSymbol(parameter.Symbol())))
			}
		}
	}
	return parameters
}

// ImplementationOf returns the function behind a generic signature: itself, an overload's body, or the value of the constant that it types.
func ImplementationOf(signature *ast.Node) *ast.Node {
	if function := BodyOf(signature); function != nil && len(signature.TypeParameters()) > 0 {
		return function
	}
	return nil
}

// BodyOf is ImplementationOf for any signature.
func BodyOf(signature *ast.Node) *ast.Node {
	switch {
	case signature == nil || signature.Flags&ast.NodeFlagsAmbient != 0 || !ast.IsFunctionLike(signature):
		return nil
	case signature.Body() != nil:
		return signature
	case signature.Parent.Kind == ast.KindVariableDeclaration && signature.Parent.Initializer() != nil && signature.Parent.Initializer().Body() != nil:
		return signature.Parent.Initializer()
	}
	if i := slices.IndexFunc(signature.Symbol().Declarations, func(other *ast.Node) bool { return ast.IsFunctionLike(other) && other.Body() != nil }); i >= 0 {
		return signature.Symbol().Declarations[i]
	}
	return nil
}

// InstanceOfClass returns the generic class of the program that a type instantiates, or nil.
func (f *Finder) InstanceOfClass(t *typing.Type) (class *ast.Node, instance typing.Instance) {
	if class = typing.Declaration(t.Symbol()); class == nil || !ast.IsClassLike(class) || class.Flags&ast.NodeFlagsAmbient != 0 || len(class.TypeParameters()) == 0 {
		return nil, nil
	}
	declared := f.types.GetDeclaredTypeOfSymbol(t.Symbol())
	instance = f.types.Match(declared, t)
	// Only its fields show what a type such as `Readonly<T>` has become.
	for _, p := range f.Of(class) {
		for _, field := range f.types.Fields(declared) {
			if instance[p.Parameter] == nil && f.types.GetTypeOfSymbol(field) == p.Parameter && f.types.Member(t, field.Name) != nil {
				instance[p.Parameter] = f.types.GetTypeOfSymbol(f.types.Member(t, field.Name))
			}
		}
	}
	return class, instance
}
