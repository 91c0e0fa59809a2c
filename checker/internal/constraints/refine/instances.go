package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// lineage returns a class and those that it extends by name, and whether that is all of them. A class in a
// function is another one each time that the function runs, so it ends the list.
func (x *Refiner) lineage(class *ast.Node) (symbols []*ast.Symbol, complete bool) {
	const maxBases = 32
	for len(symbols) < maxBases && class != nil && class.Kind == ast.KindClassDeclaration && class.Name() != nil && x.Program.Declared(class).Module {
		symbols = append(symbols, x.Types.GetMergedSymbol(class.Symbol()))
		base := ast.GetClassExtendsHeritageElement(class)
		if base == nil {
			return symbols, class.Flags&ast.NodeFlagsAmbient == 0
		}
		class = nil
		if v := x.Effects.VariableAt(base.Expression()); v != nil {
			class = v.Declaration
		}
	}
	return symbols, false
}

// assumeInstance assumes that a new object is an instance of its class, and of that class's bases.
func (x *Refiner) assumeInstance(object *symbolic.Value) {
	symbols, _ := x.lineage(object.Own.Class)
	for _, symbol := range symbols {
		x.Assume(x.Predicate("instanceof", symbol, object.Payload))
	}
}

// instanceOf is `instanceof` in a predicate. A new object is no instance of another class of the program.
func (x *Refiner) instanceOf(v *symbolic.Value, class *ast.Symbol) *logic.Term {
	if declaration := class.ValueDeclaration; v.Own != nil && declaration != nil && declaration.Kind == ast.KindClassDeclaration && declaration.Flags&ast.NodeFlagsAmbient == 0 {
		if symbols, complete := x.lineage(v.Own.Class); complete && !slices.Contains(symbols, class) {
			x.Assume(x.B.Not(x.Predicate("instanceof", class, v.Payload)))
		}
	}
	return x.Members.InstanceOf(v, class, x.Types.GetTypeOfSymbol(class))
}
