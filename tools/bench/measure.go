package main

import (
	"bytes"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// job is a command to time. Its standard output is thrown away.
type job struct {
	dir  string
	argv []string
	env  []string
	// worst is the highest exit status of a run that did its work.
	worst int
}

// sample is what a run took, or the medians of several runs.
type sample struct {
	seconds, mebibytes float64
	status             int
	// proofs is the time of that phase, if the run printed its timings.
	proofs float64
}

func (b *bench) rscCheck(dir string, flags ...string) job {
	return job{dir: dir, argv: append([]string{b.rsc, "check"}, flags...), worst: 1}
}

func (b *bench) tscCheck(dir string) job {
	// tsc exits with 1 or 2 when it finds errors, as it does in some of the corpus.
	return job{dir: dir, argv: []string{b.tsc, "--noEmit"}, worst: 2}
}

func (b *bench) command(j job) *exec.Cmd {
	command := exec.Command(j.argv[0], j.argv[1:]...)
	command.Dir = j.dir
	command.Env = slices.Concat(os.Environ(), []string{"NO_COLOR=1", "RSC_CACHE_DIR=" + filepath.Join(b.work, "cache")}, j.env)
	return command
}

func (b *bench) once(j job) (sample, error) {
	var stderr bytes.Buffer
	command := b.command(j)
	command.Stderr = &stderr
	start := time.Now()
	err := command.Run()
	elapsed, state := time.Since(start), command.ProcessState
	if state == nil || !state.Exited() || state.ExitCode() > j.worst {
		return sample{}, fmt.Errorf("%q in %s: %w\n%.2000s", j.argv, j.dir, err, &stderr)
	}
	if b.cpu {
		elapsed = state.UserTime() + state.SystemTime()
	}
	result := sample{seconds: elapsed.Seconds(), mebibytes: peakMemory(state) / (1 << 20), status: state.ExitCode()}
	if _, timings, found := strings.Cut(stderr.String(), "  proofs "); found {
		_, err = fmt.Sscan(timings, &result.proofs)
		return result, err
	}
	return result, nil
}

// alternate runs jobs in turn, so that a change in the machine's load meets them all, and returns the medians of each.
func (b *bench) alternate(jobs ...job) ([]sample, error) {
	samples := make([][]sample, len(jobs))
	for range b.runs {
		for i, j := range jobs {
			s, err := b.once(j)
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], s)
		}
	}
	results := make([]sample, len(jobs))
	for i := range jobs {
		results[i] = medians(samples[i])
	}
	return results, nil
}

// compare is alternate for two jobs.
func (b *bench) compare(first, second job) (sample, sample, error) {
	results, err := b.alternate(first, second)
	if err != nil {
		return sample{}, sample{}, err
	}
	return results[0], results[1], nil
}

func medians(samples []sample) (result sample) {
	var seconds, mebibytes, proofs []float64
	for _, s := range samples {
		seconds, mebibytes, proofs = append(seconds, s.seconds), append(mebibytes, s.mebibytes), append(proofs, s.proofs)
		result.status = max(result.status, s.status)
	}
	result.seconds, result.mebibytes, result.proofs = median(seconds), median(mebibytes), median(proofs)
	return result
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}

// target bounds a ratio. The zero value is no target.
type target struct{ atMost, atLeast float64 }

func (t target) verdict(ratio float64) string {
	text, met := fmt.Sprintf("≤ %g", t.atMost), ratio <= t.atMost
	if t.atLeast > 0 {
		text, met = fmt.Sprintf("≥ %g", t.atLeast), ratio >= t.atLeast
	} else if t.atMost == 0 {
		return ""
	}
	if !met {
		text += ", **missed**"
	}
	return text
}

// row adds to the table, and shows the row at once, since the whole takes many minutes.
func (b *bench) row(work, rsc, against string, ratio float64, goal target) {
	cells := []any{work, rsc, against, fmt.Sprintf("%.2f", ratio), goal.verdict(ratio)}
	b.table.Row(cells...)
	log.Printf("%s: %s against %s: %s %s", cells...)
}

// timeRow adds a row that compares times, and returns their ratio.
func (b *bench) timeRow(work string, rsc sample, name string, other sample, goal target) float64 {
	b.row(work, fmt.Sprintf("%.3f s", rsc.seconds), fmt.Sprintf("%s %.3f s", name, other.seconds), rsc.seconds/other.seconds, goal)
	return rsc.seconds / other.seconds
}

func (b *bench) memoryRow(work string, rsc sample, name string, other sample, goal target) {
	b.row(work, fmt.Sprintf("%.0f MiB", rsc.mebibytes), fmt.Sprintf("%s %.0f MiB", name, other.mebibytes), rsc.mebibytes/other.mebibytes, goal)
}
