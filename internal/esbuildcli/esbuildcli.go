// Package esbuildcli runs esbuild's command line with the plugin.
//
// esbuild's own cli.RunWithPlugins drops plugins when it serves and when it transforms stdin, so those two
// modes are driven from here. Like esbuild, the package uses the process's own streams.
package esbuildcli

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/evanw/esbuild/pkg/cli"

	"github.com/rsc-verify/rsc/internal/gate"
)

// The exit statuses.
const (
	exitClean  = 0
	exitErrors = 1
	exitFailed = 2
)

// Run builds, watches or serves as the arguments say, until that is done or ctx is cancelled. It returns
// the exit status. With nil options it is esbuild alone.
func Run(ctx context.Context, args []string, options *gate.Options) int {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	args = slices.Clone(args)
	forever := slices.Index(args, "--watch=forever")
	if forever >= 0 {
		args[forever] = "--watch"
	}
	lasting := watches(args) || serves(args)
	readsStdin := !serves(args) && !slices.ContainsFunc(args, isEntryPoint)
	if lasting && forever < 0 && !readsStdin && !isTerminal(os.Stdin) {
		go stopWithStdin(stop)
	}

	v := &verifier{ctx: ctx}
	done := make(chan int, 1)
	go func() {
		if options == nil {
			done <- cli.Run(args)
			return
		}
		v.options = *options
		v.options.Once, v.options.Alone = !lasting, true
		done <- v.run(args)
	}()
	status := exitClean
	select {
	case status = <-done:
	case <-ctx.Done():
	}
	if g := v.gate.Load(); g != nil {
		if status != exitClean && g.CouldNotRun() {
			status = exitFailed
		}
		_ = g.Close() // the build's outcome stands either way
	}
	return status
}

// verifier is one run with the plugin.
type verifier struct {
	ctx     context.Context
	options gate.Options
	gate    atomic.Pointer[gate.Gate]
}

func (v *verifier) run(args []string) int {
	switch {
	case serves(args):
		return v.serve(args)
	case slices.ContainsFunc(args, isEntryPoint) || slices.Contains(args, "--bundle"):
		status := cli.RunWithPlugins(args, []api.Plugin{v.plugin()})
		if status != exitClean && v.gate.Load() == nil {
			return exitFailed // esbuild refused the arguments
		}
		return status
	default:
		return v.transform(args)
	}
}

func (v *verifier) plugin() api.Plugin {
	return api.Plugin{Name: gate.PluginName, Setup: func(build api.PluginBuild) {
		v.gate.Store(gate.Attach(v.ctx, v.options, build))
	}}
}

func isEntryPoint(arg string) bool { return !strings.HasPrefix(arg, "-") }

func watches(args []string) bool {
	return slices.Contains(args, "--watch") || slices.Contains(args, "--watch=true")
}

func serves(args []string) bool {
	return slices.ContainsFunc(args, func(arg string) bool {
		name, _, _ := strings.Cut(arg, "=")
		return name == "--serve" || name == "--servedir" || name == "--serve-fallback"
	})
}

// isTerminal tells a terminal from a pipe, a file and the null device.
func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}

// stopWithStdin ends a watcher or server whose parent has gone, as esbuild does.
func stopWithStdin(stop func()) {
	for {
		if _, err := io.CopyN(io.Discard, os.Stdin, 512); err != nil {
			break
		}
		time.Sleep(4 * time.Millisecond) // in case the input is endless
	}
	fmt.Fprintln(os.Stderr, "Stopped because stdin was closed. Use --watch=forever to keep running.")
	stop()
}

// report prints messages as esbuild would under the given log options.
func report(messages []api.Message, kind api.MessageKind, level api.LogLevel, color api.StderrColor) {
	if level == api.LogLevelSilent || level == api.LogLevelError && kind != api.ErrorMessage {
		return
	}
	colored := color == api.ColorAlways || color == api.ColorIfTerminal && isTerminal(os.Stderr) && os.Getenv("NO_COLOR") == ""
	fmt.Fprint(os.Stderr, strings.Join(api.FormatMessages(messages, api.FormatMessagesOptions{Kind: kind, Color: colored}), ""))
}

// refuse prints why the command cannot run.
func refuse(err error) int {
	report([]api.Message{{Text: err.Error()}}, api.ErrorMessage, api.LogLevelInfo, api.ColorIfTerminal)
	return exitFailed
}

// withLogDefaults puts the command line's log settings first, since esbuild's parsers start from its API's.
func withLogDefaults(args []string) []string {
	return append([]string{"--log-level=info", "--log-limit=6"}, args...)
}

// Version returns the version of the esbuild that is built in.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == "github.com/evanw/esbuild" {
				return strings.TrimPrefix(module.Version, "v")
			}
		}
	}
	return "(unknown)"
}
