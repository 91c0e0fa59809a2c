package cli

import (
	"context"
	"errors"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/lsp"
)

// errNoShutdown is the exit status that the protocol asks for when the editor skips `shutdown`.
const errNoShutdown = exitStatus(1)

func lspCommand() command {
	return command{
		name:      "lsp",
		arguments: "[OPTIONS]",
		summary:   "Run the language server for an editor",
		details: `
Speaks the Language Server Protocol on standard input and output. It gives findings
on unsaved buffers, what is known about a value on hover, and fixes as code actions.`,
		run: runLSP,
	}
}

func runLSP(ctx context.Context, call *invocation) error {
	settings := checker.Options{Detail: true, All: true}
	options := call.flags()
	projectFlags(options, &settings)
	options.Bool("stdio", false, "Has no effect; some editors pass it")
	operands, err := call.parse(options)
	if err != nil {
		return err
	}
	if len(operands) > 0 {
		return call.usageError("lsp takes no paths")
	}
	err = lsp.Serve(ctx, call.stdin, call.stdout, settings, version())
	if errors.Is(err, lsp.ErrNoShutdown) {
		return errNoShutdown
	}
	return err
}
