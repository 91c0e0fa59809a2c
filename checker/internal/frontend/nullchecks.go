package frontend

import (
	"context"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"
	"github.com/microsoft/typescript-go/rsc/core"
)

// withOptions shows a type checker a program under other options.
type withOptions struct {
	*compiler.Program
	options *core.CompilerOptions
}

func (p withOptions) Options() *core.CompilerOptions { return p.options }

// comesFromForcedNullChecks reports whether an error goes away under the project's own `strictNullChecks`.
func (t *Types) comesFromForcedNullChecks(file *ast.SourceFile, diagnostic *ast.Diagnostic) bool {
	if own := t.program.Project.parsed.CompilerOptions(); own.GetStrictOptionValue(own.StrictNullChecks) {
		return false
	}
	if t.nullBlind == nil {
		options := t.program.Options().Clone()
		options.StrictNullChecks = core.TSFalse
		t.nullBlind, _ = checker.NewChecker(withOptions{t.program.Program, options}, nil)
	}
	ctx := context.WithValue(context.Background(), callersChecker{}, t.nullBlind)
	return !slices.ContainsFunc(t.program.GetSemanticDiagnostics(ctx, file), func(other *ast.Diagnostic) bool { return other.Pos() == diagnostic.Pos() })
}
