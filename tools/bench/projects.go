package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/internal/textfile"
)

// refusedOption matches tsc's errors about options, after which it checks no types and so ends early.
var refusedOption = regexp.MustCompile(`.*error TS(5\d{3}|6046).*`)

// projects checks the folders of -projects, each under its own rsc.yaml.
func (b *bench) projects() error {
	for i, dir := range b.folders {
		printed, _ := b.command(b.tscCheck(dir)).Output()
		if refusal := refusedOption.Find(printed); refusal != nil {
			return fmt.Errorf("tsc does not check %s: %s", dir, refusal)
		}
		rsc, tsc, err := b.compare(b.rscCheck(dir, "--no-cache", "-p", "tsconfig.json"), b.tscCheck(dir))
		if err != nil {
			return err
		}
		work := "Cold check, " + filepath.Base(dir)
		b.timeRow(work, rsc, "tsc", tsc, target{atMost: 1.5})
		b.memoryRow(work+", peak memory", rsc, "tsc", tsc, target{atMost: 1.5})
		if i == 0 && b.edit != "" {
			recheck, err := b.recheck(dir)
			if err != nil {
				return err
			}
			b.timeRow("Watching, after an edit at "+b.edit, recheck, "cold tsc", tsc, target{atMost: 0.15})
		}
	}
	return nil
}

// recheck times `rsc check --watch` from each edit to its report, and then puts the file back.
func (b *bench) recheck(dir string) (result sample, err error) {
	name, number, _ := strings.Cut(b.edit, ":")
	path := filepath.Join(dir, name)
	text, err := os.ReadFile(path)
	if err != nil {
		return result, err
	}
	lines := strings.SplitAfter(string(text), "\n")
	line, err := strconv.Atoi(number)
	if err != nil || line < 1 || line > len(lines) {
		return result, fmt.Errorf("-edit: %s has no line %q", name, number)
	}
	w, err := b.startWatching(b.rscCheck(dir, "--watch", "-p", "tsconfig.json"))
	if err != nil {
		return result, err
	}
	defer w.stop()
	defer func() { err = errors.Join(err, textfile.Write(path, text, false)) }()
	const reported = "Watching for changes"
	var samples []sample
	_, err = w.await(reported)
	for run := 0; run < b.runs && err == nil; run++ {
		start, end := w.clock(), 0.0
		edited := slices.Insert(slices.Clone(lines), line, fmt.Sprintf("void %d;\n", run))
		if err = textfile.Write(path, []byte(strings.Join(edited, "")), false); err == nil {
			end, err = w.await(reported)
		}
		samples = append(samples, sample{seconds: end - start})
	}
	if err != nil {
		return result, err
	}
	return medians(samples), nil
}
