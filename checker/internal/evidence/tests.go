package evidence

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// aspect is what a test must be about to speak for a value.
type aspect uint8

const (
	// itself is the value: whether it is there, and what it is.
	itself aspect = iota
	// contents is what a list, a collection or a text holds.
	contents
)

// manner is how the code looks at a value.
type manner uint8

const (
	compared   manner = iota // it branches on it, or compares it
	asked                    // it gives it to a predicate, as the receiver or an argument
	assigned                 // it assigns it
	asserted                 // it puts `!` after it, and so would fail there first
	filled                   // it adds to it
	classified               // it compares what one of the program's functions says of it
)

// test is a place where the code looks at a reference, or sets it.
type test struct {
	reference string
	manner    manner
	node      *ast.Node
	// condition, if there is one, asks the types whether it is such a test at all.
	condition func() bool
}

// speaksAt reports whether a test comes before a use, and not in a branch that the use is outside of.
// What a branch or a loop has set may well be there afterwards. It may ask for types, so it comes after any cheaper question.
func (t test) speaksAt(use *ast.Node) bool {
	isScope := func(node *ast.Node) bool {
		return node.Kind == ast.KindBlock || node.Kind == ast.KindCaseClause || node.Kind == ast.KindSourceFile
	}
	return t.node.End() <= use.Pos() && (t.manner == assigned || t.manner == filled || ast.FindAncestor(t.node, isScope).Contains(use)) &&
		(t.condition == nil || t.condition())
}

// lastTest returns the latest test or assignment of the very reference that an expression is, or nil.
func (f *Finder) lastTest(node *ast.Node) (last *test) {
	reference, tests := referenceOf(node), f.testsAround(node)
	for i, t := range tests {
		if t.reference == reference && t.manner != asserted && t.speaksAt(node) {
			last = &tests[i]
		}
	}
	return last
}

// isTestedLater reports whether the code is ready for an expression's value to be absent, whatever its type says.
func (f *Finder) isTestedLater(node *ast.Node) bool {
	use, name := ir.UseOf(ir.Outermost(node))
	if use != ir.Stored {
		return use == ir.Tested
	}
	next := f.nextRead(name, node)
	if next == nil {
		return false
	}
	predicate := f.predicateOver(next)
	return ir.IsTested(next) || predicate != nil && predicate.Kind() == checker.TypePredicateKindAssertsIdentifier
}

// isValidatedLater reports whether an expression's value goes into a variable, and from there first to a guard for a type.
func (f *Finder) isValidatedLater(node *ast.Node, t *typing.Type) bool {
	use, name := ir.UseOf(ir.Outermost(node))
	if use != ir.Stored || t == nil {
		return false
	}
	predicate := f.predicateOver(f.nextRead(name, node))
	return predicate != nil && predicate.Type() != nil && !typing.IsTop(predicate.Type()) && f.Types.Kinds(predicate.Type())&^scalar.Nullish != 0 &&
		f.Types.Proves(predicate.Type(), t)
}

// nextRead returns the first mention of a variable after a node, if that reads it, or nil.
func (f *Finder) nextRead(name, after *ast.Node) *ast.Node {
	variable := f.Program.Variable(name)
	if variable == nil {
		return nil
	}
	references := variable.Usage().References
	next := slices.IndexFunc(references, func(reference *ast.Node) bool { return reference.Pos() >= after.End() })
	if next < 0 || ir.IsWritten(references[next]) {
		return nil
	}
	return references[next]
}

// predicateOver returns what a type guard or an assertion function says of its argument, or nil for any other expression.
func (f *Finder) predicateOver(argument *ast.Node) *checker.TypePredicate {
	if argument == nil || argument.Parent.Kind != ast.KindCallExpression || ast.IsImportCall(argument.Parent) {
		return nil
	}
	predicate := f.Types.GetTypePredicateOfSignature(f.Types.GetResolvedSignature(argument.Parent))
	if position := slices.Index(argument.Parent.Arguments(), argument); predicate == nil || position < 0 || int(predicate.ParameterIndex()) != position {
		return nil
	}
	return predicate
}

// mayBeAbsentLater is isTestedLater, or else the value goes to a place whose type lets it be absent.
func (f *Finder) mayBeAbsentLater(node *ast.Node) bool {
	use, target := ir.UseOf(ir.Outermost(node))
	if use != ir.Passed {
		return f.isTestedLater(node)
	}
	t, absent := f.Types.GetContextualType(target, 0), f.Types.Kinds(f.Types.Of(ir.Innermost(node)))&scalar.Nullish
	return absent != 0 && !typing.IsTop(t) && f.Types.Kinds(t) != scalar.Any && absent.Within(f.Types.Kinds(t))
}

// isGuard reports whether an expression comes before an `&&`, and so goes on only if it is falsy.
func isGuard(node *ast.Node) bool {
	for ; ast.IsBinaryExpression(node.Parent) && node.Parent.AsBinaryExpression().OperatorToken.Kind == ast.KindAmpersandAmpersandToken; node = node.Parent {
		if node.Parent.AsBinaryExpression().Left == node {
			return true
		}
	}
	return false
}

// isTested reports whether the code has looked at a part of an expression's value before it evaluates the expression.
func (f *Finder) isTested(node *ast.Node, part access.Path, about aspect) bool {
	reference := referenceOf(node)
	if reference == "" {
		return false
	}
	isVariable := node.Kind == ast.KindIdentifier && part == ""
	for part != "" {
		var key access.Key
		key, part = part.Split()
		reference += "." + string(key)
	}
	return f.isTestedAt(node, reference, about, isVariable)
}

// isTestedAt is isTested for a reference that need not be written at the node.
func (f *Finder) isTestedAt(node *ast.Node, reference string, about aspect, isVariable bool) bool {
	prefix := reference + "."
	isAbout := func(t test) bool {
		switch rest, isInside := strings.CutPrefix(t.reference, prefix); {
		case t.reference == reference && about == contents:
			return t.manner == asked || t.manner == filled
		case t.reference == reference:
			// A search sees for itself what a variable is assigned.
			return t.manner != filled && (t.manner != assigned || !isVariable)
		case isInside && about == contents:
			return rest == "length" || rest == "size" || rest == string(access.Element) || t.manner == compared && strings.HasSuffix(rest, ")")
		case isInside:
			return t.manner == compared || t.manner == asked
		}
		return t.manner == asked && t.reference != "this" && strings.HasPrefix(reference, t.reference+".")
	}
	return slices.ContainsFunc(f.testsAround(node), func(t test) bool {
		return (reference == "" || t.reference == "" || t.reference[0] == reference[0]) && isAbout(t) && t.speaksAt(node)
	})
}

// referenceOf spells an expression so that two that name the same thing agree. It is empty for one that names nothing.
func referenceOf(node *ast.Node) string {
	var suffix string
	switch node = ir.Innermost(node); node.Kind {
	case ast.KindIdentifier:
		return node.Text()
	case ast.KindThisKeyword:
		return "this"
	case ast.KindPropertyAccessExpression:
		suffix = "." + node.Name().Text()
	case ast.KindElementAccessExpression:
		if suffix = "." + string(access.Element); ast.IsStringLiteralLike(ir.KeyOf(node)) {
			suffix = "." + ir.KeyOf(node).Text()
		}
	case ast.KindCallExpression:
		var arguments []string
		for _, argument := range node.Arguments() {
			reference := referenceOf(argument)
			if reference == "" {
				reference = ir.TextOf(argument)
			}
			arguments = append(arguments, reference)
		}
		suffix = "(" + strings.Join(arguments, ",") + ")"
	default:
		return ""
	}
	if object := referenceOf(node.Expression()); object != "" {
		return object + suffix
	}
	return ""
}

// isClassified reports whether the code has found out a value's type in a way that the prover does not follow.
func (f *Finder) isClassified(node *ast.Node) bool {
	reference := referenceOf(node)
	return reference != "" && slices.ContainsFunc(f.testsAround(node), func(t test) bool { return t.manner == classified && t.reference == reference && t.speaksAt(node) })
}
