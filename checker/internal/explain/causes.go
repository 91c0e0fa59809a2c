package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/sources"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// describeValues says for which values a check fails, and what makes them. The example may be nil.
func (e *Explainer) describeValues(f Failure, example *counterexample) (notes []verdict.Note) {
	check := f.Check
	// Of a value that nothing has tested, the solver's pick says nothing.
	isTyped := check.Problem == obligations.HasType || check.Problem == obligations.FromAny && check.Type != nil
	isArbitrary := isTyped && example != nil && example.kind != scalar.Null && e.isUntested(check)
	if members := e.unshownMembers(check); members != "" && (example == nil || example.kind == scalar.Object || isArbitrary) {
		return []verdict.Note{{Text: members}}
	}
	// The chain says which value is bad: none, or -1.
	isRepeated := len(f.Evidence.Chain) > 0 && (check.Problem == obligations.IsPresent || f.Evidence.Class == verdict.Lookup && f.Evidence.Call == "" &&
		(check.Problem == obligations.HasType || check.Problem == obligations.InRange && check.Subject != nil && !ast.IsLiteralExpression(check.Subject)))
	if example == nil || isArbitrary || isRepeated {
		return nil
	}
	notes = []verdict.Note{{Text: example.text}}
	if example.kind.Within(scalar.NaN|scalar.Infinite|scalar.Fraction) && check.Subject != nil {
		if maker, text := e.makerOf(check.Subject, example.kind, map[*ir.Var]bool{}); maker != nil {
			notes = append(notes, verdict.Note{Span: SpanOf(maker), Text: text})
		}
	}
	return notes
}

func (e *Explainer) isUntested(check *obligations.Check) bool {
	return check.Value.Kinds == scalar.Any && typing.IsTop(e.Types.Of(ir.Innermost(check.Subject)))
}

// unshownMembers names the members that an object type requires, and that neither the value's own type nor a test supplies.
func (e *Explainer) unshownMembers(check *obligations.Check) string {
	const maxNamed = 3
	if check.Problem != obligations.HasType && check.Problem != obligations.GuardHolds || typing.IsTop(check.Type) || check.Value.Tag == nil {
		return ""
	}
	target, name, source := e.Types.GetNonNullableType(check.Type), "`"+check.Name+"`", (*typing.Type)(nil)
	if check.Subject != nil {
		name, source = code(check.Subject), e.Types.Of(ir.Innermost(check.Subject))
	} else if check.Value.Kinds != scalar.Any && !check.Value.Kinds.Meets(scalar.Object) {
		return ""
	}
	if traits := e.Types.Traits(target); target.IsUnion() || traits.Kinds != scalar.Object || traits.Shape.Meets(typing.Builtin) || e.Types.IsNominal(target) {
		return ""
	}
	var members []string
	unshown := 0
	properties := e.Types.GetPropertiesOfType(target)
	// Comparing methods is slow, and adds little to a list of members that are missing.
	lacksSome := slices.ContainsFunc(properties, func(wanted *ast.Symbol) bool {
		return wanted.Flags&ast.SymbolFlagsOptional == 0 && e.Types.Member(source, wanted.Name) == nil
	})
	for _, wanted := range properties {
		t, own := e.Types.GetTypeOfSymbol(wanted), e.Types.Member(source, wanted.Name)
		isDeclared := own != nil && own.Flags&ast.SymbolFlagsOptional == 0 && (lacksSome && typing.IsMethod(own) || e.Types.Proves(e.Types.GetTypeOfSymbol(own), t))
		isInspected := slices.Contains(e.Generator.Inspected[check.Value.Payload], wanted.Name)
		if wanted.Flags&ast.SymbolFlagsOptional == 0 && !isDeclared && !isInspected && ast.SymbolName(wanted) == wanted.Name && wanted.Name != "" && wanted.Name[0] != ast.InternalSymbolNamePrefix[0] {
			if unshown++; unshown <= maxNamed {
				members = append(members, "`"+wanted.Name+": "+e.typeName(t)[1:])
			}
		}
	}
	switch {
	case len(members) == 0:
		return ""
	case unshown > maxNamed:
		members = append(members, fmt.Sprintf("%d more", unshown-maxNamed))
	}
	if last := len(members) - 1; last > 0 {
		members = []string{strings.Join(members[:last], ", "), members[last]}
	}
	return fmt.Sprintf("nothing shows that %s has %s", name, strings.Join(members, " or "))
}

// makerOf finds the division or the parse that gives an expression a number of some kind, through local variables.
func (e *Explainer) makerOf(node *ast.Node, kind scalar.Kinds, seen map[*ir.Var]bool) (maker *ast.Node, text string) {
	switch {
	case ast.IsFunctionLike(node), ast.IsTypeNode(node), ast.IsAccessExpression(node):
		return nil, ""
	case node.Kind == ast.KindIdentifier:
		if v := e.Program.Variable(node); v != nil && !v.Module && !seen[v] && ast.IsVariableDeclaration(v.Declaration) && v.Declaration.Initializer() != nil {
			seen[v] = true
			return e.makerOf(v.Declaration.Initializer(), kind, seen)
		}
	case ast.IsBinaryExpression(node):
		binary := node.AsBinaryExpression()
		switch operator := scanner.TokenToString(binary.OperatorToken.Kind); {
		case kind == scalar.Fraction && operator == "/":
			return node, "this division is not rounded"
		case kind == scalar.Fraction || binary.Right.Kind == ast.KindNumericLiteral:
		case operator == "/":
			return node, fmt.Sprintf("this division gives NaN or an infinity when %s is 0", code(binary.Right))
		case operator == "%":
			return node, fmt.Sprintf("this remainder is NaN when %s is 0", code(binary.Right))
		}
	case node.Kind == ast.KindCallExpression && kind == scalar.NaN && sources.Of(e.Types.GetSymbolAtLocation(ir.Innermost(node.Expression()))).Parses:
		return node, "this gives NaN for a text that spells no number"
	}
	node.ForEachChild(func(child *ast.Node) bool {
		maker, text = e.makerOf(child, kind, seen)
		return maker != nil
	})
	return maker, text
}

// specialHelp says what to do where the evidence or the syntax rules out the usual advice. It is otherwise empty.
func (e *Explainer) specialHelp(f Failure, loss *obligations.Loss) string {
	check := f.Check
	isWritten := ast.IsExpression(f.Node) && ir.IsWritten(f.Node)
	switch {
	case f.Evidence.Class == verdict.Input && (check.Problem == obligations.HasType || check.Problem == obligations.FromAny) && !typing.IsTop(check.Type) &&
		e.Types.Kinds(check.Type).Meets(scalar.Object) && (check.Problem == obligations.FromAny || e.className(check.Type) == ""):
		return "validate it where it enters, with a type guard or a schema"
	case f.Evidence.LoopBound != nil:
		return "correct the loop's bounds, or skip that round"
	case loss != nil:
	case check.Problem == obligations.InRange && isWritten && check.Subject != nil && check.Object != nil:
		return fmt.Sprintf("make sure that %s is an integer below `%s.length` and not negative, or append with `push`", code(check.Subject), ir.TextOf(check.Object))
	case check.Problem == obligations.HasKey && isWritten:
		return "give the key a first value before it is updated, or test for it with `Object.hasOwn`"
	case check.Problem == obligations.IsPresent && f.Rule == verdict.NonNull && isInWrite(f.Node):
		return "test the value first"
	}
	return ""
}

// isInWrite reports whether an expression is assigned to, or starts a chain of members that is.
func isInWrite(node *ast.Node) bool {
	for node = ir.Outermost(node); ast.IsAccessExpression(node.Parent) && node.Parent.Expression() == node; {
		node = ir.Outermost(node.Parent)
	}
	return ir.IsWritten(node)
}
