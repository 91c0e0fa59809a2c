// Package finding collects the verdicts of the rules that need no solver, and words their messages.
package finding

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// Pass is the analyses that such a rule asks, and the sites that it has found in one section of a file.
type Pass struct {
	Effects *effects.Analysis
	Escape  *escape.Analysis
	Views   *views.Resolver
	Values  *conversions.Finder
	Types   *typing.Members

	File    *ast.SourceFile
	Enabled func(verdict.Rule) bool
	Sites   []verdict.Site
}

// NewPass returns a pass over the analyses of one type checker.
func NewPass(analysis *effects.Analysis, references *escape.Analysis) *Pass {
	return &Pass{Effects: analysis, Escape: references, Views: references.Views, Values: analysis.Values, Types: analysis.Values.Types}
}

// Start empties the pass for another section.
func (p *Pass) Start(file *ast.SourceFile, enabled func(verdict.Rule) bool) {
	p.File, p.Enabled, p.Sites = file, enabled, nil
}

// Fail adds a finding, if its rule is on.
func (p *Pass) Fail(rule verdict.Rule, node *ast.Node, message, help string, notes ...verdict.Note) {
	if p.Enabled(rule) {
		notes = slices.DeleteFunc(notes, func(n verdict.Note) bool { return n.Text == "" || n.Span == verdict.SpanOf(node) })
		p.Sites = append(p.Sites, verdict.Site{Rule: rule, Node: node, Span: verdict.SpanOf(node), Message: message, Help: help, Notes: notes})
	}
}

// Prove adds a proven site, if its rule is on.
func (p *Pass) Prove(rule verdict.Rule, node *ast.Node) {
	if p.Enabled(rule) {
		p.Sites = append(p.Sites, verdict.Site{Rule: rule, Node: node, Span: verdict.SpanOf(node), Proven: true})
	}
}

// IsHere reports whether a node is in the file of the pass.
func (p *Pass) IsHere(node *ast.Node) bool { return ast.GetSourceFileOfNode(node) == p.File }
