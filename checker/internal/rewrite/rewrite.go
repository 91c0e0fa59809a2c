// Package rewrite turns the verdicts on a file into edits of its text: it erases what was
// proven or only served the proof, and inserts run-time checks where they are asked for.
//
// The edited text is still TypeScript, on the same lines. Types and casts are left to esbuild.
package rewrite

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/internal/bundler"
)

// Input is a file, its verdicts, and what to do about them.
type Input struct {
	File    *ast.SourceFile
	Types   *checker.Checker
	Specs   *spec.Resolver
	Verdict *verdict.File
	// Name is how run-time checks spell the file. Keep it relative: it ends up in bundles and caches.
	Name string
	// Check picks the unproven sites that should throw when they fail. Nil picks none.
	Check func(site *verdict.Site) bool
	// Audit records every site's outcome instead, and never throws. It overrides Check.
	Audit bool
	// Build lists the names that the bundler looks for, which checks must leave whole.
	Build bundler.Substitutions
	// Sources holds the program's files, in which a check may look for classes.
	Sources []*ast.SourceFile
}

// Output is the edits to one file.
type Output struct {
	// Edits do not overlap, and are in order.
	Edits []verdict.Edit
	// Checked is parallel to the verdict's Sites. It marks the unproven sites that now have a complete check.
	Checked []bool
	// SearchedClasses says that the outcome depends on all of Sources.
	SearchedClasses bool
}

// File computes the edits.
func File(in Input) Output {
	r := &rewriter{Input: in, editor: newEditor(in.File)}
	r.eraseCalls()
	checked := r.checkSites()
	keptImports := r.settleImports()
	r.eraseComments()
	return Output{Edits: r.edits(keptImports + r.definitions(in.Audit)), Checked: checked, SearchedClasses: r.searchedClasses}
}

type rewriter struct {
	Input
	*editor
	// skipped holds the unproven operations that the bundle does without, and that got no check.
	skipped         []*ast.Node
	searchedClasses bool
	// reads and allClasses are the results of importReads and classes.
	reads      map[*ast.Node][]*ast.Node
	allClasses []*ast.Symbol
}

// operation identifies what a site is about. The prover may have several sites for one.
type operation struct {
	node *ast.Node
	rule verdict.Rule
}

// checkSites inserts each operation's check once, and returns Output.Checked.
func (r *rewriter) checkSites() []bool {
	sites := r.Verdict.Sites
	checked := make([]bool, len(sites))
	done := map[operation]bool{}
	// The unproven come first: an operation with a site of each kind is not proven.
	for _, proven := range []bool{false, true} {
		for i := range sites {
			site := &sites[i]
			if site.Proven != proven || site.Node == nil || proven && !r.Audit && !r.mayRestOnSkipped(site) {
				continue
			}
			key := operation{site.Node, site.Rule}
			complete, seen := done[key]
			if !seen {
				call := r.assertion(site)
				if call == nil && !r.wants(site) || r.isRemoved(site.Node) || ast.GetSourceFileOfNode(site.Node) != r.File {
					continue
				}
				complete = r.check(site, call)
				done[key] = complete
			}
			checked[i] = complete && !r.Audit && r.wants(site)
		}
	}
	return checked
}

func (r *rewriter) wants(site *verdict.Site) bool {
	if r.Audit {
		return !site.Tolerant
	}
	return r.Check != nil && !site.Echo && r.Check(site)
}

// check inserts a site's check, and reports whether passing it means that the obligation held.
func (r *rewriter) check(site *verdict.Site, assertion *ast.Node) bool {
	if assertion != nil {
		r.replaceNode(assertion.Expression(), r.call(assertHelper, r.label(site, "assertion failed", true)))
		return true
	}
	if ast.FindAncestor(site.Node, isConstantContext) != nil {
		return false
	}
	if recognized, complete := r.checkRecognized(site); recognized {
		return complete
	}
	switch site.Rule {
	case verdict.Bounds:
		return r.checkBounds(site)
	case verdict.NonNull:
		return ast.IsNonNullExpression(site.Node) && r.checkNonNull(site)
	case verdict.Cast:
		return ast.IsAssertionExpression(site.Node) && r.checkCast(site, site.Node)
	case verdict.Refinement:
		return r.checkRefinement(site)
	case verdict.Throws:
		return !r.Audit && r.checkBuiltin(site)
	case verdict.NaN:
		return r.checkNumber(site)
	case verdict.Any:
		return !r.Audit && site.Evidence == verdict.Input && r.checkInput(site)
	}
	return false
}

// isConstantContext reports whether the expressions within a node must stay as they are to compile.
func isConstantContext(node *ast.Node) bool {
	return ast.IsEnumMember(node) || ast.IsDecorator(node) || node.Flags&ast.NodeFlagsAmbient != 0
}

// The statuses of a site, as the audit's report helper takes them.
const (
	statusProven   = "0"
	statusUnproven = "1"
	statusOpaque   = "2" // unproven, and its test is partial
)

// label returns the arguments by which a helper knows a site.
func (r *rewriter) label(site *verdict.Site, failure string, complete bool) string {
	place := r.place(site.Span.Start)
	if !r.Audit {
		return quote(place + ": " + failure)
	}
	status := statusOpaque
	if site.Proven {
		status = statusProven
	} else if complete {
		status = statusUnproven
	}
	return quote(place+" "+string(site.Rule)) + ", " + status
}

func (r *rewriter) place(offset int) string {
	line, column := scanner.GetECMALineAndUTF16CharacterOfPosition(r.File, offset)
	return fmt.Sprintf("%s:%d:%d", r.Name, line+1, column+1)
}
