package membership

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// leftToProve drops the optional properties that a literal plainly lacks, or has from a spread of the right type.
// A type such as CSSProperties has hundreds, of which a literal names a few.
func (x *Tester) leftToProve(v *symbolic.Value, properties []*ast.Symbol) []*ast.Symbol {
	if !x.isCastLiteral(v) {
		return properties
	}
	var names []string
	var spreads []*typing.Type
	for _, member := range v.Own.Site.Properties() {
		if member.Kind == ast.KindSpreadAssignment {
			spreads = append(spreads, x.Types.Of(member.Expression()).Distributed()...)
		} else if name, isSpelled := spelledName(member); isSpelled && name != "__proto__" {
			names = append(names, name)
		} else {
			return properties
		}
	}
	if v.Own.CopiesDoubted {
		return properties
	}
	object := x.Types.GetDeclaredTypeOfSymbol(x.Types.GetGlobalSymbol("Object", ast.SymbolFlagsType, nil))
	return slices.DeleteFunc(slices.Clone(properties), func(property *ast.Symbol) bool {
		return property.Flags&ast.SymbolFlagsOptional != 0 && !slices.Contains(names, property.Name) && x.Types.Member(object, property.Name) == nil &&
			!slices.ContainsFunc(spreads, func(spread *typing.Type) bool { return x.maySpoil(spread, property) })
	})
}

// isCastLiteral reports whether a value is an object literal that is cast as soon as it is made.
func (x *Tester) isCastLiteral(v *symbolic.Value) bool {
	last := x.State.Heap
	if v.Own == nil || last.Kind != symbolic.Allocate || last.Object.Own != v.Own {
		return false
	}
	site := v.Own.Site
	return site != nil && site.Kind == ast.KindObjectLiteralExpression && ast.IsAssertionExpression(ast.WalkUpParenthesizedExpressions(site.Parent))
}

// spelledName returns the name of a literal's member, which may stand in brackets as in `["--gap" as string]`.
func spelledName(member *ast.Node) (string, bool) {
	name := member.Name()
	if name.Kind != ast.KindComputedPropertyName {
		return name.Text(), true
	}
	if name = ir.Innermost(name.Expression()); ast.IsStringLiteralLike(name) {
		return name.Text(), true
	}
	return "", false
}

// maySpoil reports whether a spread of some type may give an optional property a value that does not suit it.
func (x *Tester) maySpoil(spread *typing.Type, property *ast.Symbol) bool {
	if x.Types.Kinds(spread).Within(scalar.Nullish | scalar.Boolean | scalar.Number) {
		return false
	}
	if typing.IsTop(spread) {
		return true
	}
	if member := x.Types.Member(spread, property.Name); member != nil {
		return member != property && !x.Types.Proves(x.Types.GetTypeOfSymbol(member), x.Types.GetTypeOfSymbol(property))
	}
	// Only a literal's type lists all its members.
	flags := spread.ObjectFlags()
	return flags&checker.ObjectFlagsObjectLiteral == 0 || flags&checker.ObjectFlagsContainsSpread != 0 || len(x.Types.GetIndexInfosOfType(spread)) > 0
}
