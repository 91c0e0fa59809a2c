package frontend

import (
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// Dialect returns what the project's tsconfig.json says.
func (p *Project) Dialect() bundler.Dialect {
	options := p.parsed.CompilerOptions()
	return bundler.Dialect{
		DefineFields: options.GetUseDefineForClassFields(), LegacyDecorators: options.ExperimentalDecorators.IsTrue(),
		KeepImports: options.VerbatimModuleSyntax.IsTrue(),
	}
}

// In returns the project as it is when a build compiles it in a dialect. A bundler may find another
// tsconfig.json than TypeScript does, or none.
func (p *Project) In(dialect bundler.Dialect) *Project {
	if dialect == p.Dialect() {
		return p
	}
	return p.variants.Get(dialect, func() *Project {
		variant := *p
		variant.dialect = &dialect
		return &variant
	})
}

// Name tells projects apart, and the variants of one.
func (p *Project) Name() string { return p.Path + p.dialectName() + p.contractsName() }

func (p *Project) dialectName() string {
	if p.dialect == nil {
		return ""
	}
	return fmt.Sprint("\x00", *p.dialect)
}

func (p *Project) applyDialect(options *core.CompilerOptions) {
	if p.dialect == nil {
		return
	}
	options.UseDefineForClassFields = core.BoolToTristate(p.dialect.DefineFields)
	options.VerbatimModuleSyntax = core.BoolToTristate(p.dialect.KeepImports)
	if options.ExperimentalDecorators = core.BoolToTristate(p.dialect.LegacyDecorators); !p.dialect.LegacyDecorators {
		options.EmitDecoratorMetadata = core.TSFalse // which is an error without them
	}
}

// isAboutKeptImports reports whether an error only enforces the style of an option that the project has not chosen.
func (p *Project) isAboutKeptImports(diagnostic *ast.Diagnostic) bool {
	if p.dialect == nil || !p.dialect.KeepImports || p.parsed.CompilerOptions().VerbatimModuleSyntax.IsTrue() {
		return false
	}
	message := headline(diagnostic)
	return strings.Contains(message, "'verbatimModuleSyntax'") || strings.Contains(message, "'isolatedModules'")
}
