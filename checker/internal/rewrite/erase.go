package rewrite

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec/comments"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (r *rewriter) eraseCalls() {
	outerFirst := slices.SortedFunc(slices.Values(r.Verdict.Erasable), func(a, b verdict.Erasable) int {
		return cmp.Or(cmp.Compare(a.Call.Pos(), b.Call.Pos()), cmp.Compare(b.Call.End(), a.Call.End()))
	})
	for _, erasable := range outerFirst {
		call := erasable.Call
		switch {
		case r.isRemoved(call):
		case r.Audit && r.preludeCallee(call) == "assume":
			r.replaceNode(call.Expression(), r.call(assertHelper, quote(r.place(r.start(call))+" assume"), statusUnproven))
		case r.Audit && r.preludeCallee(call) == "assert": // its site instruments it
		case r.preludeCallee(call) == "" && r.needsCheck(call): // a lemma's precondition is tested at its call
		case len(erasable.KeptArguments) > 0:
			r.keepArguments(call, erasable.KeptArguments)
		case ast.IsExpressionStatement(call.Parent):
			r.eraseStatement(call.Parent)
		default:
			r.replaceNode(call, "void 0")
			r.terminate(call)
		}
	}
}

// needsCheck reports whether a site within a node is to be checked at run time.
func (r *rewriter) needsCheck(node *ast.Node) bool {
	for i := range r.Verdict.Sites {
		if site := &r.Verdict.Sites[i]; site.Node != nil && (r.Audit || !site.Proven) && node.Contains(site.Node) && r.wants(site) {
			return true
		}
	}
	return false
}

// keepArguments turns `f(a, b, c)` into `void (a, c)`.
func (r *rewriter) keepArguments(call *ast.Node, kept []*ast.Node) {
	separator, closing := "void (", ")"
	if slices.ContainsFunc(kept, ast.IsSpreadElement) {
		separator, closing = "void [", "]"
	}
	from := r.start(call)
	for _, argument := range call.Arguments() {
		if slices.Contains(kept, argument) {
			r.replace(from, r.start(argument), separator)
			from, separator = argument.End(), ", "
		}
	}
	r.replace(from, call.End(), closing)
}

// eraseStatement leaves a semicolon if the place needs a statement, if the next could continue the last or
// become a directive, or if a comment such as `/* @__PURE__ */` would pass to the next.
func (r *rewriter) eraseStatement(statement *ast.Node) {
	next := scanner.SkipTrivia(r.text, statement.End())
	if !statement.Parent.CanHaveStatements() || next < len(r.text) && strings.IndexByte("([`+-/<'\"", r.text[next]) >= 0 ||
		bundlerComment.MatchString(r.text[statement.Pos():r.start(statement)]) {
		r.replaceNode(statement, ";")
	} else {
		r.replaceNode(statement, "")
	}
}

// preludeCallee returns "assert" or "assume" for a call of either.
func (r *rewriter) preludeCallee(call *ast.Node) string {
	if !ast.IsCallExpression(call) {
		return ""
	}
	return r.Specs.PreludeFunction(r.Types.GetResolvedSignature(call).Declaration())
}

// assertion returns the `assert` call that a site is about, or nil.
func (r *rewriter) assertion(site *verdict.Site) *ast.Node {
	if site.Rule != verdict.Refinement {
		return nil
	}
	for _, call := range []*ast.Node{outermost(site.Node).Parent, site.Node} {
		if r.preludeCallee(call) == "assert" && ast.IsEntityNameExpression(call.Expression()) && !r.isRemoved(call) {
			return call
		}
	}
	return nil
}

// bundlerComment matches the comments that mean something to a bundler.
var bundlerComment = regexp.MustCompile(`[@#]__[A-Z_]+__|@license|@preserve|@jsx|^/\*!`)

// eraseComments removes annotations, some of which esbuild would copy to its output.
func (r *rewriter) eraseComments() {
	for _, comment := range comments.Annotated(r.File) {
		if !r.isReplaced(comment.Start) && !bundlerComment.MatchString(r.text[comment.Start:comment.End]) {
			r.replace(comment.Start, comment.End, " ")
		}
	}
}
