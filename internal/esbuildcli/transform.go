package esbuildcli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/evanw/esbuild/pkg/cli"

	"github.com/rsc-verify/rsc/internal/gate"
)

// transform verifies stdin as a file of the working directory, and compiles it to stdout.
func (v *verifier) transform(args []string) int {
	options, err := cli.ParseTransformOptions(withLogDefaults(args))
	if err != nil {
		return refuse(err)
	}
	if options.Sourcemap != api.SourceMapNone && options.Sourcemap != api.SourceMapInline {
		return refuse(errors.New("stdin has only one output, so its source map must be inline: use --sourcemap"))
	}
	if len(args) == 0 && isTerminal(os.Stdin) {
		return refuse(errors.New("name an entry point, or pipe TypeScript in with --loader=ts"))
	}
	input, err := io.ReadAll(os.Stdin)
	if err != nil {
		return refuse(fmt.Errorf("reading stdin: %w", err))
	}
	code := string(input)

	g := gate.New(v.ctx, v.options, "")
	v.gate.Store(g)
	var result api.OnLoadResult
	if path, ok := g.Stdin(api.StdinOptions{Contents: code, Sourcefile: options.Sourcefile, Loader: options.Loader}); ok {
		g.Start(api.BuildOptions{
			Sourcemap: options.Sourcemap, TsconfigRaw: options.TsconfigRaw, Platform: api.PlatformNeutral, Define: options.Define,
			Drop: options.Drop, DropLabels: options.DropLabels, Pure: options.Pure, IgnoreAnnotations: options.IgnoreAnnotations,
		}, gate.Host{})
		result = g.Load(api.OnLoadArgs{Path: path, Namespace: "file"})
		code = *result.Contents
	} else {
		result.Warnings = []api.Message{{Text: "Nothing was verified, since stdin is read as TypeScript only with --loader=ts or --loader=tsx"}}
	}
	report(result.Warnings, api.WarningMessage, options.LogLevel, options.Color)
	report(result.Errors, api.ErrorMessage, options.LogLevel, options.Color)
	if len(result.Errors) > 0 {
		return exitErrors
	}

	output := api.Transform(code, options)
	if len(output.Errors) > 0 {
		return exitErrors
	}
	if _, err := os.Stdout.Write(output.Code); err != nil {
		return refuse(fmt.Errorf("writing to stdout: %w", err))
	}
	return exitClean
}
