package rewrite

import (
	"cmp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/prelude"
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

// eraseStatement leaves a semicolon if the place needs a statement, or the next could continue the last.
func (r *rewriter) eraseStatement(statement *ast.Node) {
	next := scanner.SkipTrivia(r.text, statement.End())
	if !statement.Parent.CanHaveStatements() || next < len(r.text) && strings.IndexByte("([`+-/<", r.text[next]) >= 0 {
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

// erasePreludeImports makes an import type-only once nothing that runs needs it. The file stays a module.
func (r *rewriter) erasePreludeImports() {
	for _, statement := range r.File.Statements.Nodes {
		if !ast.IsImportDeclaration(statement) || !ast.IsStringLiteral(statement.ModuleSpecifier()) ||
			statement.ModuleSpecifier().Text() != prelude.Module {
			continue
		}
		clause := statement.ImportClause()
		if clause == nil || !clause.IsTypeOnly() && !r.reads(r.File.AsNode(), importedValues(clause)) {
			r.replaceNode(statement, "import type {} from "+quote(prelude.Module)+";")
		}
	}
}

// importedValues returns the local names under which the prelude's functions may be reached.
func importedValues(clause *ast.Node) (names []string) {
	if clause.Name() != nil {
		names = append(names, clause.Name().Text())
	}
	switch bindings := clause.AsImportClause().NamedBindings; {
	case bindings == nil:
	case ast.IsNamespaceImport(bindings):
		names = append(names, bindings.Name().Text())
	default:
		for _, specifier := range bindings.Elements() {
			if name := specifier.PropertyNameOrName().Text(); name == "assert" || name == "assume" {
				names = append(names, specifier.Name().Text())
			}
		}
	}
	return names
}

// reads reports whether code that is kept may read one of the names.
func (r *rewriter) reads(node *ast.Node, names []string) bool {
	switch {
	case ast.IsIdentifier(node):
		isProperty := ast.IsPropertyAccessExpression(node.Parent) && node.Parent.Name() == node
		return slices.Contains(names, node.Text()) && !isProperty && !r.isRemoved(node)
	case ast.IsImportDeclaration(node), ast.IsTypeReferenceNode(node), len(names) == 0:
		return false
	}
	return node.ForEachChild(func(child *ast.Node) bool { return r.reads(child, names) })
}

// eraseComments removes annotations, some of which esbuild would copy to its output.
func (r *rewriter) eraseComments() {
	for _, comment := range spec.AnnotationComments(r.File) {
		if !r.isReplaced(comment.Start) {
			r.replace(comment.Start, comment.End, " ")
		}
	}
}
