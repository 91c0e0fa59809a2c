package cli

import (
	"context"
	"fmt"
	"os"

	"github.com/rsc-verify/rsc/configs"
	"github.com/rsc-verify/rsc/internal/manifest"
	"github.com/rsc-verify/rsc/internal/textfile"
)

func initCommand() command {
	return command{
		name:      "init",
		arguments: "[application|library|monorepo]",
		summary:   "Write an rsc.yaml in the working directory",
		details: `
With no argument, the kind of project is read from package.json: one with workspaces is a monorepo,
and one that publishes types is a library. An existing rsc.yaml is left alone.`,
		run: runInit,
	}
}

func runInit(_ context.Context, call *invocation) error {
	operands, err := call.parse(call.flags())
	if err != nil {
		return err
	}
	if len(operands) > 1 {
		return call.usageError("expected one kind of project, but got %d", len(operands))
	}
	project := os.DirFS(".")
	kind := append(operands, manifest.Kind(project))[0]
	text, err := configs.Ready(kind)
	if err != nil {
		return err
	}
	text = append(text, manifest.PublicSetting(project, kind)...)
	if _, err := os.Lstat(configs.FileName); err == nil {
		return fmt.Errorf("%s already exists; edit it, or delete it to start again", configs.FileName)
	}
	if _, err := os.Lstat("rsc.yml"); err == nil {
		return fmt.Errorf("rsc.yml already exists; rename it to %s, or delete it to start again", configs.FileName)
	}
	if err := textfile.Write(configs.FileName, text, true); err != nil {
		return fmt.Errorf("cannot write %s: %w", configs.FileName, err)
	}
	_, err = fmt.Fprintf(call.stdout, "Wrote %s (%s).\nRun `rsc check` to see the findings, or `rsc baseline` to accept them so that only new ones fail.\n", configs.FileName, kind)
	return err
}
