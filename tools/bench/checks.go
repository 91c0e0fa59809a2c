package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"github.com/rsc-verify/rsc/tools/internal/corpus"
)

// largest is the package on which memory and cores are measured.
const largest = "effect"

// way is one of the ways of checking a package.
type way int

const (
	byTsc way = iota
	cold
	cached
	withWasm
	onOneCore
	onTwoCores
)

// checks returns the medians of the ways in which the chosen rows check a package. They are all run in the
// same rounds, so that the rows share what they compare with.
func (b *bench) checks(p corpus.Package) (map[way]sample, error) {
	if b.checked[p.Name] != nil {
		return b.checked[p.Name], nil
	}
	jobs, err := b.checkJobs(p)
	if err != nil {
		return nil, err
	}
	ways := slices.Sorted(maps.Keys(jobs))
	var ordered []job
	for _, w := range ways {
		ordered = append(ordered, jobs[w])
	}
	samples, err := b.alternate(ordered...)
	if err != nil {
		return nil, err
	}
	b.checked[p.Name] = map[way]sample{}
	for i, w := range ways {
		b.checked[p.Name][w] = samples[i]
	}
	return b.checked[p.Name], nil
}

// checkJobs also prepares what the jobs need.
func (b *bench) checkJobs(p corpus.Package) (jobs map[way]job, err error) {
	dir, jobs := p.Project(b.corpus), map[way]job{}
	if b.wants("cold") {
		jobs[byTsc], jobs[cold] = b.tscCheck(dir), b.rscCheck(dir, "--no-cache")
	}
	if b.wants("cached") {
		jobs[byTsc], jobs[cached] = b.tscCheck(dir), b.rscCheck(dir)
		if _, err := b.once(jobs[cached]); err != nil {
			return nil, err
		}
	}
	if b.wants("cores") && p.Name == largest {
		jobs[onOneCore], jobs[twoCores()] = b.heldTo(1, dir), b.heldTo(2, dir)
	}
	if b.wants("wasm") {
		jobs[byTsc] = b.tscCheck(dir)
		jobs[withWasm], err = b.wasmCheck(dir)
	}
	return jobs, err
}

// twoCores saves a run on a machine where the cold check has two cores anyway.
func twoCores() way {
	if runtime.NumCPU() == 2 {
		return cold
	}
	return onTwoCores
}

func (b *bench) heldTo(cores int, dir string) job {
	j := b.rscCheck(dir, "--no-cache")
	j.env = []string{"GOMAXPROCS=" + strconv.Itoa(cores)}
	// GOMAXPROCS alone would let the solver run beside Go's one thread.
	if taskset, err := exec.LookPath("taskset"); err == nil && cores < runtime.NumCPU() {
		j.argv = append([]string{taskset, "-c", fmt.Sprintf("0-%d", cores-1)}, j.argv...)
	}
	return j
}

func (b *bench) wasmCheck(dir string) (job, error) {
	if _, err := os.Stat(filepath.Join(b.root, "node_modules", "z3-solver")); err != nil {
		if _, err := b.once(job{dir: b.root, argv: []string{"npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"}}); err != nil {
			return job{}, err
		}
	}
	solver, err := json.Marshal([]string{"node", filepath.Join(b.root, "npm", "solver.cjs")})
	j := b.rscCheck(dir, "--no-cache")
	j.env = []string{"RSC_SOLVER=command", "RSC_SOLVER_COMMAND=" + string(solver)}
	return j, err
}

// againstTsc adds a row for each package, and one for their mean.
func (b *bench) againstTsc(work string, w way, each, mean target) error {
	var ratios []float64
	for _, p := range b.packages {
		samples, err := b.checks(p)
		if err != nil {
			return err
		}
		ratios = append(ratios, b.timeRow(work+", "+p.Name, samples[w], "tsc", samples[byTsc], each))
	}
	b.row(fmt.Sprintf("**%s, geometric mean of %d packages**", work, len(ratios)), "", "tsc", geometricMean(ratios), mean)
	return nil
}

func (b *bench) cold() error {
	if err := b.againstTsc("Cold check", cold, target{atMost: 1.5}, target{atMost: 1}); err != nil {
		return err
	}
	if samples := b.checked[largest]; samples != nil {
		b.memoryRow("Cold check, "+largest+", peak memory", samples[cold], "tsc", samples[byTsc], target{atMost: 1.5})
	}
	return nil
}

func (b *bench) cached() error {
	return b.againstTsc("Cached check", cached, target{atMost: 0.25}, target{atMost: 0.25})
}

func (b *bench) wasm() error {
	return b.againstTsc("Cold check with the WebAssembly solver", withWasm, target{}, target{})
}

func (b *bench) cores() error {
	for _, p := range b.named(largest) {
		samples, err := b.checks(p)
		if err != nil {
			return err
		}
		b.timeRow("Cold check, "+largest+", on one core", samples[onOneCore], "two cores", samples[twoCores()], target{atLeast: 1.6})
	}
	return nil
}
