// Command esbuild is esbuild's command line with one more flag, --plugin, which verifies the build with rsc.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/rsc-verify/rsc/internal/esbuildcli"
	"github.com/rsc-verify/rsc/internal/gate"
	"github.com/rsc-verify/rsc/internal/tuning"
)

const usage = `Usage: esbuild [ESBUILD_ARGUMENTS...] [--plugin[=rsc|PATH/rsc.yaml]]

This is esbuild, whose flags are described at https://esbuild.github.io/api/, and one more:

  --plugin             Verify the build with rsc, under the nearest rsc.yaml or the one named

With --plugin it also takes:

` + esbuildcli.FlagHelp

const (
	exitFailed      = 2
	exitInterrupted = 130
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	switch {
	case slices.Contains(args, "--help"), slices.Contains(args, "-h"):
		fmt.Print(usage)
		return 0
	case slices.Contains(args, "--version"):
		fmt.Println(esbuildcli.Version())
		return 0
	}
	args, options, err := takePlugin(args)
	if err != nil {
		fmt.Fprintln(os.Stderr, "esbuild:", err)
		return exitFailed
	}
	defer tuning.Start()()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait for the solvers
	status := esbuildcli.Run(ctx, args, options)
	if ctx.Err() != nil {
		return exitInterrupted
	}
	return status
}

// takePlugin removes --plugin and rsc's flags. The options are nil if there is no --plugin.
func takePlugin(args []string) (rest []string, options *gate.Options, err error) {
	for _, arg := range args {
		name, value, hasValue := strings.Cut(arg, "=")
		switch {
		case name != "--plugin":
			rest = append(rest, arg)
		case !hasValue || value == "rsc":
			options = &gate.Options{}
		case strings.HasSuffix(value, ".yaml"), strings.HasSuffix(value, ".yml"):
			options = &gate.Options{}
			options.Checker.Config = value
		default:
			return nil, nil, fmt.Errorf("unknown plugin %q: use --plugin, --plugin=rsc or --plugin=PATH/rsc.yaml", value)
		}
	}
	if options != nil {
		rest, err = esbuildcli.TakeFlags(rest, options)
	}
	return rest, options, err
}
