package main

import (
	"bufio"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/rsc-verify/rsc/internal/textfile"
)

// watchedFile is imported by most of zod.
const watchedFile = "src/v4/core/util.ts"

// watchEdits name functions of watchedFile. The second is called by checks in other files, and
// importers' types can depend on the third one's body.
var watchEdits = []struct {
	work, function string
	goal           target
}{
	{"Watch rebuild, zod, after editing a function that no other file's proofs read", "randomString", target{atMost: 0.2}},
	{"The same, where other files' proofs read it", "floatSafeRemainder", target{atMost: 0.2}},
	{"The same, where the function's result type is inferred", "objectClone", target{atMost: 0.2}},
}

// patience is how long a build may take, or a change go unnoticed, before the measurement fails.
const patience = 5 * time.Minute

// watcher is a running rsc that watches.
type watcher struct {
	command *exec.Cmd
	clock   func() float64
	lines   chan logLine
}

type logLine struct {
	text string
	// at is a reading of the watcher's clock, in seconds.
	at float64
}

func (b *bench) watch() error {
	for _, p := range b.named("zod") {
		dir, err := b.baselined(p)
		if err != nil {
			return err
		}
		if err := b.watchIn(dir); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) startWatching(j job) (*watcher, error) {
	command := b.command(j)
	stderr, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return nil, err
	}
	w := &watcher{command, b.clockOf(command.Process.Pid), make(chan logLine, 1024)}
	go func() {
		defer close(w.lines)
		for lines := bufio.NewScanner(stderr); lines.Scan(); {
			w.lines <- logLine{lines.Text(), w.clock()}
		}
	}()
	return w, nil
}

func (w *watcher) stop() {
	_ = w.command.Process.Kill()
	_ = w.command.Wait()
}

func (b *bench) watchIn(dir string) error {
	w, err := b.startWatching(b.rscBuild(dir, "--watch=forever"))
	if err != nil {
		return err
	}
	defer w.stop()
	if _, err := w.await("build finished"); err != nil {
		return err
	}
	for _, edit := range watchEdits {
		var rebuilds, colds []sample
		for run := range b.runs {
			rebuild, err := w.rebuild(dir, edit.function, run)
			if err != nil {
				return err
			}
			cold, err := b.once(b.tscCheck(dir))
			if err != nil {
				return err
			}
			rebuilds, colds = append(rebuilds, rebuild), append(colds, cold)
		}
		b.timeRow(edit.work, medians(rebuilds), "cold tsc", medians(colds), edit.goal)
	}
	return nil
}

// clockOf returns a clock of elapsed seconds, or with -cpu of a process's own. Only Linux tells those; elsewhere they are NaN.
func (b *bench) clockOf(pid int) func() float64 {
	if started := time.Now(); !b.cpu {
		return func() float64 { return time.Since(started).Seconds() }
	}
	return func() float64 {
		const userField, ticksPerSecond = 11, 100
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		_, afterName, _ := strings.Cut(string(status), ") ")
		var user, system float64
		if fields := strings.Fields(afterName); len(fields) > userField+1 {
			if _, err := fmt.Sscan(fields[userField]+" "+fields[userField+1], &user, &system); err == nil {
				return (user + system) / ticksPerSecond
			}
		}
		return math.NaN()
	}
}

// rebuild adds a line to a function, and times the build from when the watcher has noticed, since esbuild polls.
func (w *watcher) rebuild(dir, function string, run int) (sample, error) {
	path := filepath.Join(dir, watchedFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return sample{}, err
	}
	marker := fmt.Sprintf("edit %d of %s", run, function)
	header := regexp.MustCompile(`function ` + function + `\(.*\{\n`)
	if err := textfile.Write(path, header.ReplaceAll(text, []byte(`${0}  console.debug("`+marker+`");`+"\n")), false); err != nil {
		return sample{}, err
	}
	for {
		start, err := w.await("build started")
		if err != nil {
			return sample{}, err
		}
		end, err := w.await("build finished")
		if err != nil {
			return sample{}, err
		}
		// A build for another cause, such as the output folder appearing, does not count.
		if bundle, _ := os.ReadFile(filepath.Join(dir, "out", "bundle.js")); strings.Contains(string(bundle), marker) {
			return sample{seconds: end - start}, nil
		}
	}
}

func (w *watcher) await(text string) (at float64, err error) {
	for timeout := time.After(patience); ; {
		select {
		case line, open := <-w.lines:
			switch {
			case !open, strings.Contains(line.text, "[ERROR]"):
				return 0, fmt.Errorf("the watching build failed: %s", line.text)
			case strings.Contains(line.text, text):
				return line.at, nil
			}
		case <-timeout:
			return 0, fmt.Errorf("the watching build did not say %q within %v", text, patience)
		}
	}
}
