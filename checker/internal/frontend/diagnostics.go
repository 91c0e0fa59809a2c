package frontend

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/locale"

	"github.com/rsc-verify/rsc/checker/internal/compat"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Types is a type checker of a program. It is not safe for concurrent use.
type Types struct {
	*checker.Checker
	program *Program
	// global holds the errors that have no file, such as a missing library.
	global []*ast.Diagnostic
	// nullBlind checks without `strictNullChecks`. It is made when first needed.
	nullBlind *checker.Checker
}

// NewTypes returns a new type checker.
func (p *Program) NewTypes() *Types {
	types, _ := checker.NewChecker(p.Program, nil)
	return &Types{Checker: types, program: p, global: types.GetGlobalDiagnostics()}
}

// Unreadable returns the reasons for which a file cannot be checked at all: a limit, or syntax errors.
func (p *Program) Unreadable(file *ast.SourceFile) []verdict.Site {
	if refusal := p.parsed(file).refusal; refusal != nil {
		return []verdict.Site{{
			Rule:    verdict.Type,
			Span:    verdict.Span{File: file, Start: refusal.offset, End: refusal.offset},
			Message: refusal.message,
			Help:    "change the file, or list it under `exclude` in rsc.yaml",
		}}
	}
	if code := p.parsed(file).code; code != nil {
		return []verdict.Site{{
			Rule:    verdict.Type,
			Span:    verdict.Span{File: file, Start: startOf(file, code), End: code.End()},
			Message: "this file was not checked: it is named like a declaration file, but holds code",
			Notes:   []verdict.Note{{Text: "TypeScript believes such a file, while a bundler runs it"}},
			Help:    "take the `.d.` out of the file's name, or move the code to another file",
		}}
	}
	syntaxErrors := sites(file, p.relevant(p.GetSyntacticDiagnostics(context.Background(), file)))
	// Another encoding is harmless in a comment. Elsewhere tsc only says that the file appears to be binary.
	if len(syntaxErrors) > 0 && !utf8.ValidString(file.Text()) {
		at := firstInvalidByte(file.Text())
		syntaxErrors = append(syntaxErrors, verdict.Site{
			Rule:    verdict.Type,
			Span:    verdict.Span{File: file, Start: at, End: at + 1},
			Message: "this byte is not UTF-8",
			Help:    "save the file as UTF-8",
		})
	}
	return syntaxErrors
}

func firstInvalidByte(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return i
		}
	}
	return len(text)
}

func sites(file *ast.SourceFile, diagnostics []*ast.Diagnostic) []verdict.Site {
	var result []verdict.Site
	for _, diagnostic := range diagnostics {
		result = append(result, siteOf(file, diagnostic))
	}
	return result
}

func siteOf(file *ast.SourceFile, diagnostic *ast.Diagnostic) verdict.Site {
	site := verdict.Site{Rule: verdict.Type, Span: spanOf(diagnostic), Message: headline(diagnostic)}
	if site.Span.File != file {
		site.Span = verdict.Span{File: file}
	}
	for _, cause := range causes(diagnostic) {
		site.Notes = append(site.Notes, verdict.Note{Text: cause})
	}
	for _, related := range diagnostic.RelatedInformation() {
		site.Notes = append(site.Notes, verdict.Note{Span: spanOf(related), Text: related.Localize(locale.Default)})
	}
	return site
}

func spanOf(diagnostic *ast.Diagnostic) verdict.Span {
	if diagnostic.File() == nil {
		return verdict.Span{}
	}
	return verdict.Span{File: diagnostic.File(), Start: max(diagnostic.Pos(), 0), End: max(diagnostic.End(), 0)}
}

func headline(diagnostic *ast.Diagnostic) string {
	return fmt.Sprintf("%s (TS%d)", diagnostic.Localize(locale.Default), diagnostic.Code())
}

func causes(diagnostic *ast.Diagnostic) []string {
	var result []string
	for _, cause := range diagnostic.MessageChain() {
		result = append(append(result, cause.Localize(locale.Default)), causes(cause)...)
	}
	return result
}

// Problem is an error in a project's configuration.
type Problem struct {
	File       string
	Start, End int
	Message    string
	Warning    bool `json:",omitempty"`
}

// The codes of tsc's errors about a project's list of files.
const (
	codeEmptyFiles   = 18002
	codeNoInputs     = 18003
	codeOutsideRoot  = 6059
	codeNotListed    = 6307
	codeRootDirUnset = 5011
)

// relevant drops the errors that the project's own TypeScript does not look for, and those that come
// only from checking a file that the project does not list.
func (p *Program) relevant(diagnostics []*ast.Diagnostic) []*ast.Diagnostic {
	return slices.DeleteFunc(slices.Clone(diagnostics), func(diagnostic *ast.Diagnostic) bool {
		return p.Project.compiler.Standing(diagnostic) == compat.Unchecked || p.Project.isAboutKeptImports(diagnostic) || comesFromTranslation(diagnostic) ||
			len(p.extra)+len(p.linked) > 0 && slices.Contains([]int32{codeEmptyFiles, codeNoInputs, codeOutsideRoot, codeNotListed, codeRootDirUnset}, diagnostic.Code())
	})
}

func (p *Program) problems() []Problem {
	var result []Problem
	for _, diagnostic := range p.relevant(slices.Concat(p.GetConfigFileParsingDiagnostics(), p.GetProgramDiagnostics())) {
		problem := Problem{File: p.Project.Path, Message: strings.Join(append([]string{headline(diagnostic)}, causes(diagnostic)...), " ")}
		if span := spanOf(diagnostic); span.File != nil {
			problem.File, problem.Start, problem.End = span.File.FileName(), span.Start, span.End
		} else if problem.File == "" {
			problem.File = p.extra[0]
		}
		result = append(result, problem)
	}
	return result
}
