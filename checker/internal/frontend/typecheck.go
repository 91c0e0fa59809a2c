package frontend

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/compat"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Diagnosis is the result of type-checking a file.
type Diagnosis struct {
	Errors []TypeError
	// Suppressed counts the comments such as `@ts-ignore`, and the errors that an option hides.
	Suppressed int
}

// TypeError is an error of TypeScript 7's.
type TypeError struct {
	verdict.Site
	// Warning marks one that the project's own checker does not give.
	Warning bool
	// Cause, if not empty, is shared by the errors that one mistake in the project's set-up gives.
	Cause string
	// Forced marks one that only the forced `strictNullChecks` gives. Its Node is then the syntax that tsc points at.
	Forced bool
}

// Sites returns the errors' sites, in order.
func (d Diagnosis) Sites() []verdict.Site {
	result := make([]verdict.Site, len(d.Errors))
	for i, e := range d.Errors {
		result[i] = e.Site
	}
	return result
}

// NullErrors returns the sites of the errors that are Forced.
func (d Diagnosis) NullErrors() (sites []*verdict.Site) {
	for i := range d.Errors {
		if d.Errors[i].Forced {
			sites = append(sites, &d.Errors[i].Site)
		}
	}
	return sites
}

// Check type-checks a file.
func (t *Types) Check(file *ast.SourceFile) Diagnosis {
	// A cancelled checker cannot be used again, so a file that is started is finished.
	ctx := context.WithValue(context.Background(), callersChecker{}, t.Checker)
	if t.program.SkipTypeChecking(file, false) && !file.IsDeclarationFile {
		// @ts-nocheck hides the errors, but the prover still needs the work done.
		t.GetDiagnostics(ctx, file)
	}
	diagnosis := Diagnosis{Suppressed: directives(file)}
	for _, site := range sites(file, t.global) {
		diagnosis.Errors = append(diagnosis.Errors, TypeError{Site: site})
	}
	for _, diagnostic := range t.program.relevant(t.program.GetSemanticDiagnostics(ctx, file)) {
		if t.program.Project.compiler.Standing(diagnostic) == compat.Suppressed {
			diagnosis.Suppressed++
		} else {
			diagnosis.Errors = append(diagnosis.Errors, t.explain(file, diagnostic))
		}
	}
	return diagnosis
}

// explain adds to a diagnostic what rsc knows of why it is given.
func (t *Types) explain(file *ast.SourceFile, diagnostic *ast.Diagnostic) TypeError {
	e, project := TypeError{Site: siteOf(file, diagnostic)}, t.program.Project
	var note string
	switch {
	case project.compiler.Standing(diagnostic) == compat.NamespaceCall:
		note = fmt.Sprintf("TypeScript %s allows this without `esModuleInterop`, but it throws in a bundle", project.compiler.Version)
		e.Warning, e.Help = true, "use a default import, and turn on `esModuleInterop`"
	case t.blamesComponent(file, diagnostic):
		e.Warning, note = true, "rsc does not read components, so it does not know this one's real types"
	case project.lacksBase():
		e.Cause, note = ConfigName, "options may be missing, since a file that tsconfig.json extends cannot be read"
	case diagnostic.Code() == codeModuleNotFound:
		e.Cause = packageOf(nodeAt(file, diagnostic.Pos(), diagnostic.End()))
	case t.comesFromForcedNullChecks(file, diagnostic):
		e.Forced, e.Node = true, nodeAt(file, diagnostic.Pos(), diagnostic.End())
		note = "this is an error only because rsc turns on `strictNullChecks`, which its proofs need"
	}
	if note != "" {
		e.Notes = append(e.Notes, verdict.Note{Text: note})
	}
	return e
}

const (
	codeModuleNotFound = 2307
	codeCannotRead     = 5083
	codeFileNotFound   = 6053
)

// lacksBase reports whether `extends` names a file that is not there, as before dependencies are installed.
func (p *Project) lacksBase() bool {
	return slices.ContainsFunc(p.parsed.Errors, func(d *ast.Diagnostic) bool { return d.Code() == codeCannotRead || d.Code() == codeFileNotFound })
}

// packageOf returns "@scope/name" for the specifier "@scope/name/part", and nothing for a path.
func packageOf(specifier *ast.Node) string {
	if !ast.IsStringLiteral(specifier) || tspath.PathIsRelative(specifier.Text()) {
		return ""
	}
	first, rest, _ := strings.Cut(specifier.Text(), "/")
	if name, _, _ := strings.Cut(rest, "/"); strings.HasPrefix(first, "@") {
		return first + "/" + name
	}
	return first
}

// directives counts a file's `@ts-ignore`, `@ts-expect-error` and `@ts-nocheck` comments.
func directives(file *ast.SourceFile) int {
	// The parser notes a comment again when it backtracks over it.
	starts := map[int]bool{}
	for _, directive := range file.CommentDirectives {
		starts[directive.Loc.Pos()] = true
	}
	if directive := file.CheckJsDirective; directive != nil && !directive.Enabled {
		return len(starts) + 1
	}
	return len(starts)
}
