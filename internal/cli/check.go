package cli

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/report"
	"github.com/rsc-verify/rsc/internal/suggest"
)

// maxFindingsWithFixes is the most findings that a run may have and still show fixes. Trying a fix
// costs a re-check, and a long list is not read one finding at a time.
const maxFindingsWithFixes = 10

var formats = map[string]func(io.Writer, *checker.Report, report.Options) error{
	"text":   report.Text,
	"json":   report.JSON,
	"sarif":  report.SARIF,
	"github": report.GitHub,
}

func checkCommand() command {
	return command{
		name:      "check",
		arguments: "[OPTIONS] [PATH...]",
		summary:   "Verify TypeScript files, and print what could not be proven",
		details: `
Checks the given files and folders, or else everything under the working directory.
Each file is judged under its nearest tsconfig.json and rsc.yaml.

Exit status: 0 no errors, 1 errors found, 2 could not run.`,
		run: runCheck,
	}
}

// checkRequest is the command line of `rsc check`.
type checkRequest struct {
	settings                     checker.Options
	paths                        []string
	format                       string
	showProven, timings, watches bool
}

func (call *invocation) parseCheck() (r checkRequest, err error) {
	r.settings.Detail = true
	options := call.flags()
	projectFlags(options, &r.settings)
	options.IntVar(&r.settings.Workers, "workers", 0, "Check `N` files at once (default: one for each processor)")
	options.StringVar(&r.format, "format", "text", "Print as `FORMAT`: text (default), json, sarif or github")
	options.BoolVar(&r.settings.All, "all", false, "List every finding: the hints too, and all that share one cause")
	options.BoolVar(&r.showProven, "show-proven", false, "List the proven obligations too (text and json)")
	options.BoolVar(&r.timings, "timings", false, "Print where the time went, on standard error")
	options.BoolVar(&r.watches, "watch", false, "Check again after each change, until interrupted")
	switch r.paths, err = call.parse(options); {
	case err != nil:
	case formats[r.format] == nil:
		hint := suggest.Hint(r.format, slices.Sorted(maps.Keys(formats)))
		err = call.usageError("--format must be text, json, sarif or github, not %q%s", r.format, hint)
	case r.settings.Workers < 0:
		err = call.usageError("--workers cannot be negative")
	case r.watches && r.timings:
		err = call.usageError("--timings is for one check, so it cannot go with --watch")
	}
	return r, err
}

func runCheck(ctx context.Context, call *invocation) error {
	started := time.Now()
	r, err := call.parseCheck()
	if err != nil {
		return err
	}
	printing, err := call.printing()
	if err != nil {
		return err
	}

	session, stopProgress, err := call.openWithProgress(r.settings)
	if err != nil {
		return err
	}
	defer func() { _ = session.Close() }()
	verdict, err := session.Check(ctx, r.paths...)
	stopProgress()
	if err != nil {
		return err
	}

	printing.ShowProven = r.showProven
	if workspace := os.Getenv("GITHUB_WORKSPACE"); workspace != "" && r.format == "github" {
		printing.Dir = workspace // GitHub resolves annotations from there, whatever the step's directory.
	}
	printReport := func(w io.Writer, verdict *checker.Report) (errors int, err error) {
		// A program that reads the other formats may count on every finding.
		if !r.settings.All && r.format == "text" {
			verdict, printing.Folded = report.Fold(verdict)
		}
		if printing.Fixes = nil; r.format == "text" && len(report.Findings(verdict)) <= maxFindingsWithFixes {
			printing.Fixes = checkedFixes(ctx, session, report.Findings(verdict))
		}
		return report.Count(verdict, checker.Error), formats[r.format](w, verdict, printing)
	}
	if r.watches {
		w := watching{invocation: call, session: session, paths: r.paths, print: printReport, clears: printing.Color && r.format == "text"}
		return w.run(ctx, verdict, started)
	}
	if _, err := printReport(call.stdout, verdict); err != nil {
		return fmt.Errorf("cannot write the report: %w", err)
	}
	if r.timings {
		printTimings(call.stderr, session.Timings(), time.Since(started))
	}
	if report.Count(verdict, checker.Error) > 0 {
		return errFindings
	}
	return nil
}

// checkedFixes tries the fixes of some findings, all at once. A fix that cannot be tried is not offered, and the finding stands.
func checkedFixes(ctx context.Context, session *checker.Session, findings []checker.Finding) func(checker.Finding) ([]checker.Fix, string) {
	working := make([][]checker.Fix, len(findings))
	var trials sync.WaitGroup
	for i, finding := range findings {
		trials.Go(func() { working[i], _ = session.Fixes(ctx, finding) })
	}
	trials.Wait()
	return func(finding checker.Finding) ([]checker.Fix, string) {
		at := slices.IndexFunc(findings, func(other checker.Finding) bool {
			return other.File == finding.File && other.Fingerprint == finding.Fingerprint
		})
		if at < 0 || len(working[at]) == 0 {
			return nil, ""
		}
		fixes := working[at]
		source, err := session.Text(finding.File)
		if err != nil {
			return nil, ""
		}
		return fixes, source
	}
}

func printTimings(w io.Writer, timings []checker.Timing, elapsed time.Duration) {
	_, _ = fmt.Fprintln(w, "Time by phase, summed over workers:")
	for _, timing := range append(slices.Clip(timings), checker.Timing{Phase: "elapsed", Duration: elapsed}) {
		_, _ = fmt.Fprintf(w, "  %-16s %8.3f s\n", timing.Phase, timing.Duration.Seconds())
	}
}
