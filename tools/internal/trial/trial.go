// Package trial sets verdicts against execution: it checks many small programs in one load,
// and runs each under Node with a run-time check at every site.
package trial

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/prelude"
)

//go:embed run.cjs
var runner string

// BatchSize trades the cost of loading TypeScript's library and starting Node against memory.
const BatchSize = 1000

const tsconfig = `{"compilerOptions": {"strict": true, "target": "es2022", "module": "preserve", "lib": ["es2023", "esnext.disposable"], "types": []}}`

// Harness says how programs are run.
type Harness struct {
	// Globals declares what the programs may use beyond the ECMAScript library.
	Globals string
	// Driver is JavaScript that defines `function* runs(load, random)`. See run.cjs.
	Driver string
	// Fuel is how many loop iterations and calls one run may make.
	Fuel int
	// Batch is how many programs share a project, or 0 for BatchSize. What one of them declares, such as
	// an accessor, can make rsc more careful in the others, and so hide a wrong proof there.
	Batch int
	// Binary, if set, is the absolute path of an rsc command that checks in place of this checkout's prover.
	Binary string
}

// Program is one module. Seed decides its inputs and its Math.random.
type Program struct {
	Source string
	Seed   uint32
	// Closed has it split into several modules, none of which is public.
	Closed bool
}

// IsAnnotated reports whether the program imports the prelude, or has an annotation in a comment.
func (p Program) IsAnnotated() bool {
	return slices.ContainsFunc([]string{prelude.Module, "/*@", "@rsc"}, func(mark string) bool { return strings.Contains(p.Source, mark) })
}

// Outcome is what rsc said of a program, and what its runs showed. One that tsc rejects is not run.
type Outcome struct {
	Findings []checker.Finding
	// Unwatched says that some finding has no run-time check, so a run may break what proofs assume unnoticed.
	Unwatched bool
	// Executed counts the distinct proven sites that ran while every assumption held.
	Executed int
	// Finished counts the runs that ended in good order.
	Finished int
	// Fault is the first failure of an unproven site, and Refutation that of a proven one.
	// An uncaught TypeError is a Refutation too, since some rule should have foreseen it.
	Fault, Refutation *Failure
}

// Failure is the first thing that went wrong in a run.
type Failure struct {
	Site, Input string
}

// Breaks reports whether there is a finding under one of the rules.
func (o Outcome) Breaks(rules ...string) bool {
	return slices.ContainsFunc(o.Findings, func(f checker.Finding) bool { return slices.Contains(rules, f.Rule) })
}

// Run checks the programs under the strict preset, and runs them.
func (h Harness) Run(programs []Program) ([]Outcome, error) {
	var outcomes []Outcome
	for batch := range slices.Chunk(programs, cmp.Or(max(h.Batch, 0), BatchSize)) {
		files, err := h.checkApart(batch)
		if err != nil {
			return nil, err
		}
		more, err := h.execute(batch, files)
		if err != nil {
			return nil, err
		}
		outcomes = append(outcomes, more...)
	}
	return outcomes, nil
}

// checkApart gives the programs with no annotations a project of their own. One annotated file
// would turn off, for all of them, the shortcuts that rsc takes in such a project. So it does the closed ones.
func (h Harness) checkApart(programs []Program) ([]*checker.File, error) {
	type project struct{ annotated, closed bool }
	projectOf := func(p Program) project { return project{p.IsAnnotated(), p.Closed && h.Binary == ""} }
	groups := map[project][]Program{}
	for _, program := range programs {
		groups[projectOf(program)] = append(groups[projectOf(program)], program)
	}
	verdicts := map[project][]*checker.File{}
	for key, group := range groups {
		var err error
		if verdicts[key], err = h.check(group, key.closed); err != nil {
			return nil, err
		}
	}
	files := make([]*checker.File, len(programs))
	for i, program := range programs {
		rest := verdicts[projectOf(program)]
		files[i], verdicts[projectOf(program)] = rest[0], rest[1:]
	}
	return files, nil
}

func (h Harness) check(programs []Program, closed bool) (files []*checker.File, err error) {
	dir, err := os.MkdirTemp("", "rsc-trial-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	texts := map[string]string{"tsconfig.json": tsconfig, "rsc.yaml": "preset: strict\n", "globals.d.ts": h.Globals}
	names := make([]string, len(programs))
	modules := make([]map[string]string, len(programs))
	for i, program := range programs {
		names[i] = fmt.Sprintf("p%06d.ts", i)
		if modules[i] = map[string]string{names[i]: program.Source}; closed {
			modules[i], texts["rsc.yaml"] = split(strings.TrimSuffix(names[i], ".ts"), program.Source), "{preset: strict, public: []}\n"
		}
		maps.Copy(texts, modules[i])
	}
	for name, text := range texts {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return nil, err
		}
	}
	if h.Binary != "" {
		return auditWith(h.Binary, dir, names)
	}
	checked, err := audit(dir)
	if err != nil {
		return nil, err
	} else if want := len(texts) - 2; len(checked) != want {
		return nil, fmt.Errorf("%d files gave %d verdicts", want, len(checked))
	}
	verdicts := map[string]*checker.File{}
	for _, file := range checked {
		verdicts[filepath.Base(file.Path)] = file
	}
	for i, program := range programs {
		file := verdicts[names[i]]
		if closed {
			if file, err = join(dir, strings.TrimSuffix(names[i], ".ts"), program, modules[i], verdicts); err != nil {
				return nil, err
			}
		}
		files = append(files, file)
	}
	return files, nil
}

// audit checks the project in dir, with a run-time check at every site.
func audit(dir string) ([]*checker.File, error) {
	session, err := checker.Open(checker.Options{Dir: dir, Audit: true, NoCache: true})
	if err != nil {
		return nil, err
	}
	report, err := session.Check(context.Background())
	if err = errors.Join(err, session.Close()); err != nil {
		return nil, err
	}
	return report.Files, nil
}

// Instrumented returns a file's TypeScript with its run-time checks in place.
func Instrumented(source string, file *checker.File) (string, error) {
	var out strings.Builder
	copied := 0
	for _, rewrite := range file.Rewrites {
		if rewrite.Start < copied {
			return "", fmt.Errorf("run-time checks overlap at %.40q", source[rewrite.Start:])
		}
		out.WriteString(source[copied:rewrite.Start] + rewrite.Text)
		copied = rewrite.End
	}
	return out.String() + source[copied:], nil
}

func compile(source string, file *checker.File) (string, error) {
	instrumented, err := Instrumented(source, file)
	if err != nil {
		return "", err
	}
	// The target lowers decorators and `using`, which Node 20 lacks.
	result := api.Transform(watched(instrumented), api.TransformOptions{Loader: api.LoaderTS, Format: api.FormatCommonJS, Target: api.ES2022})
	if len(result.Errors) > 0 {
		return "", fmt.Errorf("instrumented code does not compile: %s", result.Errors[0].Text)
	}
	return string(result.Code), nil
}

func (h Harness) execute(programs []Program, files []*checker.File) ([]Outcome, error) {
	type job struct {
		Code string
		Seed uint32
	}
	jobs := make([]job, len(programs))
	for i, program := range programs {
		if (Outcome{Findings: files[i].Findings}).Breaks("type") {
			continue
		}
		code, err := compile(program.Source, files[i])
		if err != nil {
			return nil, fmt.Errorf("seed %d: %w\n%s", program.Seed, err, program.Source)
		}
		jobs[i] = job{code, program.Seed}
	}
	var outcomes []Outcome
	if err := Node(h.Driver+"\n"+runner, map[string]any{"Fuel": h.Fuel, "Jobs": jobs}, &outcomes); err != nil {
		return nil, err
	}
	for i := range outcomes {
		outcomes[i].Findings = files[i].Findings
		outcomes[i].Unwatched = slices.ContainsFunc(files[i].Findings, func(f checker.Finding) bool { return !IsWatched(files[i], f) })
	}
	return outcomes, nil
}

// IsWatched reports whether a run-time check stands at a finding. Whole rules have none, nor have sites such as `x as any`.
func IsWatched(file *checker.File, f checker.Finding) bool {
	label := fmt.Sprintf(":%d:%d %s\"", f.Line, f.Column, f.Rule)
	return slices.ContainsFunc(file.Rewrites, func(r checker.Rewrite) bool { return strings.Contains(r.Text, label) })
}

// Node runs a script that reads JSON from standard input and prints JSON.
func Node(script string, input, output any) error {
	request, err := json.Marshal(input)
	if err != nil {
		return err
	}
	var stderr bytes.Buffer
	node := exec.Command("node", "--eval", script)
	node.Stdin, node.Stderr = bytes.NewReader(request), &stderr
	reply, err := node.Output()
	if err != nil {
		return fmt.Errorf("running node: %w\n%s", err, &stderr)
	}
	return json.Unmarshal(reply, output)
}
