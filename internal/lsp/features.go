package lsp

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/report"
)

// maxFindingsWithFixes bounds the re-checks that one code action request may cost, as when a whole file is selected.
const maxFindingsWithFixes = 5

// diagnose publishes the findings of each document, until ctx is cancelled.
func (s *server) diagnose(ctx context.Context, documents []document) {
	for _, doc := range documents {
		diagnostics, err := guarded(func() ([]diagnostic, error) { return s.diagnostics(ctx, doc) })
		if err != nil { // An unchecked file must not look clean.
			diagnostics = []diagnostic{{Severity: severityError, Source: "rsc", Message: "cannot check this file: " + err.Error()}}
		}
		s.publishing.Lock()
		stale := ctx.Err() != nil
		if !stale {
			s.publish(doc, diagnostics)
		}
		s.publishing.Unlock()
		if stale {
			return
		}
	}
}

func (s *server) publish(doc document, diagnostics []diagnostic) {
	s.conn.notify("textDocument/publishDiagnostics", object{"uri": doc.uri, "version": doc.version, "diagnostics": diagnostics})
}

func (s *server) diagnostics(ctx context.Context, doc document) ([]diagnostic, error) {
	findings, err := s.findings(ctx, doc)
	diagnostics := []diagnostic{}
	for _, finding := range findings {
		diagnostics = append(diagnostics, doc.diagnostic(finding))
	}
	return diagnostics, err
}

// findings checks a document, unless the configuration leaves it out.
func (s *server) findings(ctx context.Context, doc document) ([]checker.Finding, error) {
	if settings, err := s.session.Settings(doc.path); err != nil || !settings.Verify {
		return nil, err
	}
	verdict, err := s.session.Check(ctx, doc.path)
	if err != nil {
		return nil, err
	}
	return report.Findings(verdict), nil
}

// diagnostic shows a finding. One about another file, such as tsconfig.json, stands at the top and links there.
func (d document) diagnostic(finding checker.Finding) diagnostic {
	out := diagnostic{
		Severity: severityError,
		Code:     finding.Rule,
		Source:   "rsc",
		Message:  report.Options{Dir: filepath.Dir(d.path)}.Prose(finding),
	}
	switch finding.Severity {
	case checker.Warning:
		out.Severity = severityWarning
	case checker.Hint:
		out.Severity = severityHint
	}
	if d.holds(finding.Location) {
		out.Range = d.span(finding.Location)
	} else {
		out.Message = filepath.Base(finding.File) + ": " + out.Message
		out.Related = append(out.Related, relatedNote{d.locate(finding.Location), finding.Message})
	}
	for _, note := range finding.Notes {
		if filepath.IsAbs(note.File) {
			out.Related = append(out.Related, relatedNote{d.locate(note.Location), note.Text})
		}
	}
	return out
}

// holds reports whether a location is in the document, which the editor may have opened through a symbolic link.
func (d document) holds(at checker.Location) bool {
	if filepath.Clean(at.File) == d.path {
		return true
	}
	own, ownErr := os.Stat(d.path)
	other, otherErr := os.Stat(at.File)
	return ownErr == nil && otherErr == nil && os.SameFile(own, other)
}

func (d document) locate(at checker.Location) location {
	if d.holds(at) {
		return location{d.uri, d.span(at)}
	}
	fromOne := func(line, column int) position { return position{max(line-1, 0), max(column-1, 0)} }
	return location{report.FileURI(at.File), span{fromOne(at.Line, at.Column), fromOne(at.EndLine, at.EndColumn)}}
}

func (s *server) hover(ctx context.Context, doc document, params documentParams) (any, error) {
	if settings, err := s.session.Settings(doc.path); err != nil || !settings.Verify {
		return nil, err
	}
	line, column := doc.lineAndColumn(params.Position)
	facts, err := s.session.Explain(ctx, doc.path, line, column)
	if err != nil || len(facts) == 0 {
		return nil, err
	}
	return object{"contents": object{"kind": "plaintext", "value": strings.Join(facts, "\n")}}, nil
}

func (s *server) codeActions(ctx context.Context, doc document, params documentParams) (any, error) {
	actions := []object{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, kindQuickFix) {
		return actions, nil
	}
	findings, err := s.findings(ctx, doc)
	if err != nil {
		return nil, err
	}
	// Whole lines count, as editors offer actions for the cursor's line.
	findings = slices.DeleteFunc(findings, func(finding checker.Finding) bool {
		at := doc.span(finding.Location)
		return !doc.holds(finding.Location) || at.End.Line < params.Range.Start.Line || at.Start.Line > params.Range.End.Line
	})
	for _, finding := range findings[:min(len(findings), maxFindingsWithFixes)] {
		fixes, err := s.session.Fixes(ctx, finding)
		if err != nil {
			return nil, err
		}
		for _, fix := range fixes {
			actions = append(actions, doc.codeAction(finding, fix))
		}
	}
	return actions, nil
}

func (d document) codeAction(finding checker.Finding, fix checker.Fix) object {
	var edits []textEdit
	for _, edit := range fix.Edits {
		edits = append(edits, textEdit{d.span(edit.Location), edit.Text})
	}
	return object{
		"title":       fix.Title,
		"kind":        kindQuickFix,
		"diagnostics": []diagnostic{d.diagnostic(finding)},
		"edit":        object{"changes": object{d.uri: edits}},
	}
}
