package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/rsc-verify/rsc/checker"
)

func baselineCommand() command {
	return command{
		name:      "baseline",
		arguments: "[OPTIONS] [PATH...]",
		summary:   "Accept today's findings, so that only new ones fail",
		details: `
Records the findings of the given files and folders, or else of everything under the working
directory, in rsc-baseline.jsonl. Commit that file. Entries that no longer match a finding are dropped.`,
		run: runBaseline,
	}
}

func runBaseline(ctx context.Context, call *invocation) error {
	var settings checker.Options
	options := call.flags()
	projectFlags(options, &settings)
	prune := options.Bool("prune", false, "Only drop the entries that are fixed, and accept nothing new")
	paths, err := call.parse(options)
	if err != nil {
		return err
	}
	session, stopProgress, err := call.openWithProgress(settings)
	if err != nil {
		return err
	}
	defer func() { _ = session.Close() }()
	update := session.RecordBaseline
	if *prune {
		update = session.PruneBaseline
	}
	changes, err := update(ctx, paths...)
	stopProgress()
	if err == nil && len(changes) == 0 {
		_, err = fmt.Fprintln(call.stdout, "No baseline to update.")
	}
	dir, _ := os.Getwd()
	for _, change := range changes {
		if relative, err := filepath.Rel(dir, change.Path); err == nil {
			change.Path = relative
		}
		_, _ = fmt.Fprintf(call.stdout, "%s: %d accepted (%d added, %d removed)\n", change.Path, change.Entries, change.Added, change.Removed)
	}
	return err
}
