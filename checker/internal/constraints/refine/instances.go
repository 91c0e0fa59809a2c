package refine

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
)

// assumeInstance assumes that a new object is an instance of its class, and of the classes that that extends by name.
// A class in a function is another one each time that the function runs, so it is left out.
func (x *Refiner) assumeInstance(object *symbolic.Value) {
	const maxBases = 32
	class := object.Own.Class
	for range maxBases {
		if class == nil || class.Kind != ast.KindClassDeclaration || class.Name() == nil || !x.Program.Declared(class).Module {
			return
		}
		symbol := x.Types.GetMergedSymbol(class.Symbol())
		x.Assume(x.Predicate("instanceof", symbol, object.Payload))
		base := ast.GetClassExtendsHeritageElement(class)
		if class = nil; base != nil {
			if v := x.Effects.VariableAt(base.Expression()); v != nil {
				class = v.Declaration
			}
		}
	}
}
