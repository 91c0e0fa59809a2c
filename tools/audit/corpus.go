package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/rsc-verify/rsc/tools/internal/corpus"
	"github.com/rsc-verify/rsc/tools/internal/repo"
	"github.com/rsc-verify/rsc/tools/internal/table"
)

// falseDeclarations lists the proven sites that fail because a package's own declaration is untrue, which proofs assume it is not.
var falseDeclarations = map[string]string{
	"prosemirror-model src/content.ts:267:14 cast": "NodeType has `declare contentMatch`, which is not yet assigned here",
	"zod src/v4/classic/schemas.ts:2934:9 cast":    "a transform's `_zod` is declared with `isst: never`, which exists only as a type",
}

// corpusSubjects installs the named packages, or all, and pairs each with its workload.
func corpusSubjects(dir string, names []string) ([]subject, error) {
	root, err := repo.Root()
	if err != nil {
		return nil, err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	packages, err := corpus.List(names...)
	if err != nil {
		return nil, err
	}
	var subjects []subject
	for _, p := range packages {
		workload := filepath.Join(root, "tools", "audit", "workloads", filepath.Base(p.Project(dir))+".js")
		subjects = append(subjects, subject{p.Name, p.Project(dir), filepath.Join(dir, "node_modules", p.Name), workload})
	}
	return subjects, corpus.Install(dir, packages)
}

func printCorpus(dir string, names []string) error {
	subjects, err := corpusSubjects(dir, names)
	if err != nil {
		return err
	}
	t := table.New("Package", "Tasks", "Proven sites executed", "Unproven sites that failed", "Proven sites that failed after one", "Proven sites that failed first")
	var refuted []error
	for _, p := range subjects {
		b, err := openBench(p)
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		result := b.original
		if err := b.session.Close(); err != nil {
			return err
		}
		t.Row(p.name, result.Tasks, len(result.Executed), len(result.Faults), len(result.Consequences), len(result.Refutations))
		for _, site := range result.Faults {
			fmt.Fprintf(os.Stderr, "%s: unproven, and failed: %s\n", p.name, site)
		}
		for _, site := range result.Consequences {
			fmt.Fprintf(os.Stderr, "%s: proven, and failed after an unproven site: %s\n", p.name, site)
		}
		for _, site := range result.Refutations {
			if reason, ok := falseDeclarations[p.name+" "+site]; ok {
				fmt.Fprintf(os.Stderr, "%s: proven from a false declaration, and failed: %s: %s\n", p.name, site, reason)
				continue
			}
			refuted = append(refuted, fmt.Errorf("%s: proven, and failed: %s", p.name, site))
		}
	}
	fmt.Print(t)
	return errors.Join(refuted...)
}
