package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/tools/audit/mutate"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

// mutation is an edit of one file of a subject, whose path is relative and has slashes.
type mutation struct {
	file string
	mutate.Edit
}

// String is safe as a word of a shell command, and parseMutation reads it.
func (m mutation) String() string {
	return fmt.Sprintf("%s:%d:%d:%s", m.file, m.Start, m.End, url.QueryEscape(m.Text))
}

var mutationPattern = regexp.MustCompile(`^([^:]+):(\d+):(\d+):(.*)$`)

func parseMutation(text string) (m mutation, err error) {
	parts := mutationPattern.FindStringSubmatch(text)
	if parts == nil {
		return m, fmt.Errorf("%q is not FILE:START:END:TEXT", text)
	}
	var errs [3]error
	m.file = parts[1]
	m.Start, errs[0] = strconv.Atoi(parts[2])
	m.End, errs[1] = strconv.Atoi(parts[3])
	m.Text, errs[2] = url.QueryUnescape(parts[4])
	return m, errors.Join(errs[:]...)
}

// mutantOutcome is what one mutant showed.
type mutantOutcome struct {
	mutation
	// change describes the mutation to a reader.
	change string
	// discarded says that it has a new finding which no run-time check covers, and stopped that its run did not end by itself.
	discarded, stopped bool
	// faults and refutations are the unproven and the proven sites that fail, but not in the original.
	faults, refutations []string
}

// site is where the harness says that a check stands.
type site struct {
	file, rule   string
	line, column int
}

var sitePattern = regexp.MustCompile(`^(.*):(\d+):(\d+) (\w+)$`)

func parseSite(label string) (s site, err error) {
	parts := sitePattern.FindStringSubmatch(label)
	if parts == nil {
		return s, fmt.Errorf("%q does not name a site", label)
	}
	s.file, s.rule = parts[1], parts[4]
	s.line, _ = strconv.Atoi(parts[2]) // the pattern took only digits
	s.column, _ = strconv.Atoi(parts[3])
	return s, nil
}

// draw picks a mutation near a proven site that the workload reaches. Elsewhere a change would seldom show anything.
func (b *bench) draw(seed uint32) (mutation, error) {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	for _, i := range random.Perm(len(b.original.Executed)) {
		s, err := parseSite(b.original.Executed[i])
		if err != nil {
			return mutation{}, err
		}
		source, err := b.session.Text(filepath.Join(b.project, s.file))
		if err != nil {
			return mutation{}, err
		}
		// Columns count UTF-16 units, so on a line that is not ASCII the offset is only near the site.
		offset := len(strings.Join(strings.SplitAfter(source, "\n")[:s.line-1], "")) + s.column - 1
		if edit, ok := mutate.Near(source, offset, random); ok {
			return mutation{s.file, edit}, nil
		}
	}
	return mutation{}, errors.New("the workload reaches no proven site with anything to mutate")
}

// try checks a mutant and runs the workload on it. Nothing on disk changes.
func (b *bench) try(m mutation) (outcome mutantOutcome, err error) {
	path := filepath.Join(b.project, m.file)
	source, err := b.session.Text(path)
	if err != nil {
		return outcome, err
	}
	if m.Start > m.End || m.End > len(source) {
		return outcome, fmt.Errorf("%s has no bytes from %d to %d", m.file, m.Start, m.End)
	}
	line := strings.Count(source[:m.Start], "\n") + 1
	outcome = mutantOutcome{mutation: m, change: fmt.Sprintf("%s:%d: %q for %q", m.file, line, m.Text, source[m.Start:m.End])}
	b.session.SetOverlay(path, m.Apply(source))
	defer b.session.ClearOverlay(path)
	verdicts, err := b.check()
	if outcome.discarded = hasMoreUnwatched(b.verdicts, verdicts); err != nil || outcome.discarded {
		return outcome, err
	}
	// Fuel ends a loop the same way each time. The clock is for what it misses, such as endless promises.
	ctx, cancel := context.WithTimeout(context.Background(), 5*b.elapsed+10*time.Second)
	defer cancel()
	result, err := b.run(ctx, verdicts, 3*b.original.Iterations+100_000)
	if outcome.stopped = result.OutOfFuel || errors.Is(err, errNoResult); err != nil && !outcome.stopped {
		return outcome, err
	}
	// A site on the changed lines may have moved, so it is known by its file and rule alone.
	last := line + strings.Count(source[m.Start:m.End], "\n")
	key := func(label string) site {
		s, err := parseSite(label)
		if err != nil {
			return site{file: label}
		}
		if s.file == m.file && line <= s.line && s.line <= last {
			s.line, s.column = 0, 0
		}
		return s
	}
	without := func(now, before []string) []string {
		return slices.DeleteFunc(now, func(label string) bool {
			return slices.ContainsFunc(before, func(old string) bool { return key(old) == key(label) })
		})
	}
	outcome.faults, outcome.refutations = without(result.Faults, b.original.Faults), without(result.Refutations, b.original.Refutations)
	return outcome, nil
}

// hasMoreUnwatched reports whether some file has, under some rule, more findings with no run-time check than before.
func hasMoreUnwatched(before, after []*checker.File) bool {
	had := countUnwatched(before)
	for key, count := range countUnwatched(after) {
		if count > had[key] {
			return true
		}
	}
	return false
}

func countUnwatched(files []*checker.File) map[site]int {
	counts := map[site]int{}
	for _, file := range files {
		for _, finding := range file.Findings {
			if !trial.IsWatched(file, finding) {
				counts[site{file: file.Path, rule: finding.Rule}]++
			}
		}
	}
	return counts
}
