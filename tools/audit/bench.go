package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

// subject is real code, and the work that drives it.
type subject struct {
	name string
	// project is the folder that is checked. shipped has the same files, and perhaps tests, and is what the workload imports.
	project, shipped string
	workload         string
}

// workloadResult is what workloads/harness.js prints.
type workloadResult struct {
	Tasks int
	// Iterations counts those of the package's loops. OutOfFuel says that the run was stopped for making too many.
	Iterations int
	OutOfFuel  bool
	// Executed are the proven sites that ran, and Faults the unproven ones that failed. Refutations are the proven ones that were
	// the first to fail in their task, and Consequences those that failed after an unproven one.
	Executed, Faults, Refutations, Consequences []string
}

// bench keeps a subject loaded, so that after a small change only what that affects is checked again.
type bench struct {
	subject
	session *checker.Session
	// used are the files of the project that the workload reaches. No others are checked.
	used []string
	// verdicts and original are of the subject as it was shipped, and elapsed is how long that took to run.
	verdicts []*checker.File
	original workloadResult
	elapsed  time.Duration
}

// openBench checks the subject and runs its workload. The caller closes the session.
func openBench(s subject) (b *bench, err error) {
	b = &bench{subject: s}
	var mutex sync.Mutex
	_, err = bundle(s.shipped, s.workload, func(relative string) (*string, error) {
		mutex.Lock()
		defer mutex.Unlock()
		// The tests that a package ships lie outside its project.
		path := filepath.Join(s.project, relative)
		if _, err := os.Stat(path); err == nil {
			b.used = append(b.used, path)
		}
		return nil, nil
	})
	if err != nil {
		return nil, err
	}
	if b.session, err = checker.Open(checker.Options{Dir: s.project, Audit: true, NoCache: true}); err != nil {
		return nil, err
	}
	if b.verdicts, err = b.check(); err == nil {
		start := time.Now()
		b.original, err = b.run(context.Background(), b.verdicts, 0)
		b.elapsed = time.Since(start)
	}
	if err != nil {
		return nil, errors.Join(err, b.session.Close())
	}
	return b, nil
}

func (b *bench) check() ([]*checker.File, error) {
	report, err := b.session.Check(context.Background(), b.used...)
	if err != nil {
		return nil, err
	}
	return report.Files, nil
}

// errNoResult marks a run that Node did not see through, as when it runs out of time or memory.
var errNoResult = errors.New("the workload gave no result")

// run does the work with a check at every site. It stops after fuel iterations, unless that is 0.
func (b *bench) run(ctx context.Context, verdicts []*checker.File, fuel int) (result workloadResult, err error) {
	byPath := map[string]*checker.File{}
	for _, file := range verdicts {
		byPath[filepath.Clean(file.Path)] = file
	}
	script, err := bundle(b.shipped, b.workload, func(relative string) (*string, error) {
		file := byPath[filepath.Join(b.project, relative)]
		if file == nil {
			return nil, nil
		}
		source, err := b.session.Text(file.Path)
		if err != nil {
			return nil, err
		}
		instrumented, err := trial.Instrumented(source, file)
		instrumented = trial.Metered(instrumented)
		return &instrumented, err
	})
	if err != nil {
		return result, err
	}
	var stderr bytes.Buffer
	node := exec.CommandContext(ctx, "node", "--max-old-space-size=1024", "--eval", `eval(require("node:fs").readFileSync(0, "utf8"))`)
	node.Env = append(os.Environ(), fmt.Sprintf("RSC_AUDIT_FUEL=%d", fuel))
	node.Stdin, node.Stderr = strings.NewReader(script), &stderr
	reply, err := node.Output()
	if err == nil {
		err = json.Unmarshal(reply, &result)
	}
	if err != nil {
		return result, fmt.Errorf("%w: %w\n%s", errNoResult, err, &stderr)
	}
	return result, nil
}
