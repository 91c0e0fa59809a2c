// Package finding collects the verdicts of the rules that need no solver, and words their messages.
package finding

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Report holds the sites of one section of a file.
type Report struct {
	File    *ast.SourceFile
	Enabled func(verdict.Rule) bool
	Sites   []verdict.Site
	types   *typing.Members
}

// NewReport returns a report that names types as one type checker does.
func NewReport(types *typing.Members) *Report { return &Report{types: types} }

// Start empties the report for another section.
func (r *Report) Start(file *ast.SourceFile, enabled func(verdict.Rule) bool) {
	r.File, r.Enabled, r.Sites = file, enabled, nil
}

// Fail adds a finding, if its rule is on.
func (r *Report) Fail(rule verdict.Rule, node *ast.Node, message, help string, notes ...verdict.Note) {
	if r.Enabled(rule) {
		notes = slices.DeleteFunc(notes, func(n verdict.Note) bool { return n.Text == "" || n.Span == verdict.SpanOf(node) })
		r.Sites = append(r.Sites, verdict.Site{Rule: rule, Node: node, Span: verdict.SpanOf(node), Message: message, Help: help, Notes: notes})
	}
}

// Prove adds a proven site, if its rule is on.
func (r *Report) Prove(rule verdict.Rule, node *ast.Node) {
	if r.Enabled(rule) {
		r.Sites = append(r.Sites, verdict.Site{Rule: rule, Node: node, Span: verdict.SpanOf(node), Proven: true})
	}
}

// IsHere reports whether a node is in the report's file.
func (r *Report) IsHere(node *ast.Node) bool { return ast.GetSourceFileOfNode(node) == r.File }
