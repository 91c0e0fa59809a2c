package rewrite

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (r *rewriter) checkBounds(site *verdict.Site) bool {
	node := site.Node
	inPattern := ast.IsArrayBindingPattern(node.Parent) || ast.IsArrayLiteralExpression(node.Parent) && writer(node.Parent) != nil
	if !ast.IsElementAccessExpression(node) {
		return inPattern && r.checkPatternElement(site)
	}
	// In `[a[i]] = xs`, the site may be about either array.
	complete := !inPattern || r.checkPatternElement(site)
	return r.checkIndex(site, node) && complete
}

func (r *rewriter) checkIndex(site *verdict.Site, access *ast.Node) bool {
	array, index := access.Expression(), access.AsElementAccessExpression().ArgumentExpression
	if isDeleted(access) || !canWrap(array) || !r.isNumber(index) {
		return false
	}
	label := r.label(site, "index out of range", true)
	write := writer(access)
	operator := ast.KindUnknown
	if write != nil && ast.IsBinaryExpression(write) {
		operator = write.AsBinaryExpression().OperatorToken.Kind
	}
	// `??=` and `||=` are content with a read that misses.
	reads := write == nil || !slices.Contains([]ast.Kind{ast.KindEqualsToken, ast.KindQuestionQuestionEqualsToken, ast.KindBarBarEqualsToken}, operator) &&
		!ast.IsForInOrOfStatement(write)
	grows := strconv.FormatBool(!reads && site.Appends && r.mayGrow(array))

	switch {
	case operator == ast.KindEqualsToken && write.AsBinaryExpression().Left == access:
		r.wrap(write, ownLayer, r.open(storeHelper), ", "+grows+", "+label+")")
		r.wrap(index, operandLayer, "", "")
		bracket := scanner.SkipTrivia(r.text, array.End())
		r.replace(bracket, bracket+1, ", ")
		r.replace(access.End()-1, access.End(), "")
		r.replaceNode(write.AsBinaryExpression().OperatorToken, ",")
	case write != nil && isDelayed(write, access):
		r.wrap(array, operandLayer, r.open(guardHelper), fmt.Sprintf(", %t, %s, %s)", reads, grows, label))
	case write == nil && r.mayHoldGroups(array):
		r.wrap(index, operandLayer, r.open(groupHelper)+r.again(array)+", ", ", "+label+")")
	default:
		r.wrap(index, operandLayer, r.open(indexHelper)+r.again(array)+", ", ", "+grows+", "+label+")")
	}
	return true
}

// isDelayed reports whether code may run between the evaluation of a target and the write to it.
func isDelayed(write, target *ast.Node) bool {
	if !ast.IsBinaryExpression(write) {
		return ast.IsForInOrOfStatement(write)
	}
	assignment := write.AsBinaryExpression()
	return innermost(assignment.Left) != target || !isQuiet(assignment.Right)
}

// again returns an expression for the value of one that has just been evaluated.
func (r *rewriter) again(node *ast.Node) string {
	if isName(node) {
		return r.source(node)
	}
	r.wrap(node, operandLayer, r.open(holdHelper), ")")
	return r.use(heldHelper)
}

// isNumber reports whether an index has a numeric type. Any other may rightly name a property.
func (r *rewriter) isNumber(index *ast.Node) bool {
	return r.Types.IsTypeAssignableTo(r.Types.GetTypeAtLocation(index), r.Types.GetNumberType())
}

// mayHoldGroups reports whether an array may come from a regular expression. A group that took no part in
// the match is then missing, though its index is in range.
func (r *rewriter) mayHoldGroups(array *ast.Node) bool {
	t := r.Types.GetNonNullableType(r.Types.GetTypeAtLocation(array))
	return r.Types.IsArrayLikeType(t) && r.Types.GetNumberIndexType(t) == r.Types.GetStringType()
}

// mayGrow reports whether `a[a.length] = x` is allowed, if the value turns out to be a plain array.
func (r *rewriter) mayGrow(array *ast.Node) bool {
	if r.Audit {
		return true
	}
	declared, _ := r.declaredType(array)
	return !slices.ContainsFunc(r.Types.GetTypeAtLocation(array).Distributed(), (*checker.Type).IsTupleType) &&
		(declared == nil || !declared.MentionsLength())
}

// checkPatternElement checks that the array has an element for one name of a destructuring pattern.
func (r *rewriter) checkPatternElement(site *verdict.Site) bool {
	element, pattern := site.Node, site.Node.Parent
	label := r.label(site, "no element to destructure", true)
	if source := patternSource(pattern); source != nil && canWrap(source) && r.Types.IsArrayLikeType(r.Types.GetTypeAtLocation(source)) {
		test := "%d < v.length"
		if r.mayHoldGroups(source) {
			test = "v[%d] !== void 0"
		}
		r.wrap(source, valueLayer, r.open(valueHelper), fmt.Sprintf(", (v) => "+test+", %s)", slices.Index(pattern.Elements(), element), label))
		return true
	}
	// Elsewhere the array is out of reach. A default runs if the element is missing, but also if it is undefined.
	target := element
	if ast.IsBindingElement(element) {
		target = element.Name()
		if element.Initializer() != nil || element.AsBindingElement().DotDotDotToken != nil {
			return false
		}
	} else if !ast.IsIdentifier(element) && !ast.IsAccessExpression(element) {
		return false
	}
	if target == nil || r.mayBeUndefined(r.Types.GetTypeAtLocation(target)) {
		return false
	}
	r.surround(element, outerLayer, "", " = "+r.call(reportHelper, "false", label))
	return true
}

// patternSource returns the expression that a whole pattern takes apart, or nil.
func patternSource(pattern *ast.Node) *ast.Node {
	switch parent := pattern.Parent; {
	case ast.IsVariableDeclaration(parent):
		return parent.Initializer()
	case ast.IsBinaryExpression(parent) && writer(pattern) == parent && writer(parent) == nil:
		return parent.AsBinaryExpression().Right
	}
	return nil
}

func (r *rewriter) mayBeUndefined(t *checker.Type) bool {
	if t.Flags()&checker.TypeFlagsNever != 0 {
		return false
	}
	return slices.ContainsFunc(t.Distributed(), func(member *checker.Type) bool {
		return member.Flags()&(checker.TypeFlagsInstantiable|checker.TypeFlagsAnyOrUnknown|checker.TypeFlagsVoidLike) != 0
	})
}
