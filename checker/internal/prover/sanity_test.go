package prover_test

import (
	"context"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/prover"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/internal/cases"
)

var projects = flag.String("projects", "", "a folder of projects to check too, such as the corpus's")

// programs returns the acceptance cases, one program without annotations and one with, and each given project.
func programs(t *testing.T, visit func(t *testing.T, program *spectest.Program)) {
	all, err := cases.Load("../../../testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	for name, annotated := range map[string]bool{"plain": false, "annotated": true} {
		files := map[string]string{}
		for _, c := range all {
			if c.Annotated() == annotated {
				files[c.Name] = c.Source
			}
		}
		files["view.tsx"] = `declare const Row: (props: { n: number; children?: unknown }) => null;
			export const view = (xs: number[]) => <><Row n={xs[0]} {...{}}>{xs.map((x) => <Row n={x} />)}</Row></>;`
		t.Run(name, func(t *testing.T) { visit(t, spectest.Load(t, files)) })
	}
	if *projects != "" {
		configs, _ := filepath.Glob(filepath.Join(*projects, "*", "tsconfig.json"))
		for _, config := range configs {
			t.Run(filepath.Base(filepath.Dir(config)), func(t *testing.T) { visit(t, spectest.Open(t, config)) })
		}
	}
}

func ownFiles(program *spectest.Program) []*ast.SourceFile {
	files := slices.DeleteFunc(slices.Clone(program.GetSourceFiles()), func(file *ast.SourceFile) bool { return file.IsDeclarationFile || ast.IsJsonSourceFile(file) })
	for _, file := range files {
		program.Types.GetDiagnostics(context.Background(), file)
	}
	return files
}

func everyRule(verdict.Rule) bool { return true }

func placeOf(file *ast.SourceFile, offset int) string {
	return fmt.Sprintf("%s:%d", file.FileName(), scanner.GetECMALineOfPosition(file, offset)+1)
}

func TestEveryOperationIsAccountedFor(t *testing.T) {
	programs(t, func(t *testing.T, program *spectest.Program) {
		p := prover.New(program.Program, program.Types, nil)
		for _, file := range ownFiles(program) {
			for _, node := range p.Unaccounted(file, prover.Options{Enabled: everyRule}) {
				t.Errorf("%s: %s has no obligation, and no reason to have none", placeOf(file, node.End()), ir.TextOf(node))
			}
		}
	})
}

func TestSkippingFunctionsHidesNothing(t *testing.T) {
	programs(t, func(t *testing.T, program *spectest.Program) {
		p := prover.New(program.Program, program.Types, constraintstest.Solver(t))
		for _, file := range ownFiles(program) {
			usual := p.File(file, prover.Options{Enabled: everyRule}).Sites
			for _, site := range p.File(file, prover.Options{Enabled: everyRule}.Exhaustive()).Sites {
				isSame := func(other verdict.Site) bool {
					return !other.Proven && other.Rule == site.Rule && other.Span == site.Span
				}
				if !site.Proven && !slices.ContainsFunc(usual, isSame) {
					t.Errorf("%s: only found when every function is executed: %s", placeOf(file, site.Span.Start), site.Message)
				}
			}
		}
	})
}
