package prover

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/hazards"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// initRule runs one rule that needs no solver.
type initRule struct{ hazards *hazards.Checker }

func newInitRule(program *compiler.Program, _ *ir.Program, types *typing.Types, specs *spec.Resolver, _ *effects.Analysis) initRule {
	return initRule{hazards.New(program, types.Checker, specs)}
}

func (r initRule) check(file *ast.SourceFile, enabled func(verdict.Rule) bool, into *verdict.File) {
	into.Sites = append(into.Sites, r.hazards.File(file, func(rule verdict.Rule) bool { return rule == verdict.Init && enabled(rule) })...)
	into.Consulted, into.Ancestors = append(into.Consulted, r.hazards.Consulted()...), append(into.Ancestors, r.hazards.Ancestors()...)
}
