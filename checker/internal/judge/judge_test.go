package judge

import (
	"path/filepath"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/smt"
	"github.com/rsc-verify/rsc/checker/internal/timing"
)

func TestTheProversQuestionsLeaveNoTypeErrors(t *testing.T) {
	installation, err := smt.Find()
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.ToSlash(t.TempDir())
	first, second := dir+"/first.ts", dir+"/second.ts"
	snapshot := disk.New().With(first, "").With(second, "const n = 1;\nconst wrong: string = n;")
	program := frontend.Load(snapshot, &frontend.Parser{}, frontend.NewProjects(snapshot, dir).Loose, []string{first, second}, nil)
	j := &Judge{Program: program, Index: Index(program, nil), Solver: installation.NewSolver(), Clock: &timing.Clock{}}
	defer j.Solver.Close()
	j.File(first, Options{}, nil)

	// Resolving a declaration's own name makes the checker note a use before the declaration.
	file := program.GetSourceFile(second)
	j.types.GetResolvedSymbol(file.Locals["n"].ValueDeclaration.Name())
	if got := j.types.Check(file).Errors; len(got) != 2 {
		t.Fatalf("the question should have added an error: %+v", got)
	}
	if got := j.File(second, Options{}, nil).Findings; len(got) != 1 || ErrorCode(got[0].Message) != "2322" {
		t.Errorf("got %+v", got)
	}
}
