// Package plugin is the esbuild plugin of rsc. It verifies each TypeScript file of a build, fails the
// build if a proof fails, and otherwise hands esbuild the file with its types and proofs erased.
//
//	api.Build(api.BuildOptions{
//		EntryPoints: []string{"src/main.ts"},
//		Bundle:      true,
//		Plugins:     []api.Plugin{plugin.New(plugin.Options{})},
//	})
//
// Put it before any other plugin that loads TypeScript.
package plugin

import (
	"context"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/gate"
)

// Options overrides rsc.yaml. With the zero value, each file is judged under the nearest one.
type Options struct {
	// Config is the path of an rsc.yaml to use for every file.
	Config string
	// Preset is "application", "recommended", "strict" or "casts".
	Preset string
	// Unproven is "error", or "check" to turn what cannot be proven into run-time checks.
	Unproven string
	// CheckOnly leaves loading to esbuild and other plugins, as `erase: false` does.
	CheckOnly bool
	// NoCache neither reads nor writes the cache on disk.
	NoCache bool
}

// New returns the plugin. Each build or context that uses it has a session of its own, which ends with it.
func New(options Options) api.Plugin {
	return api.Plugin{Name: gate.PluginName, Setup: func(build api.PluginBuild) {
		gate.Attach(context.Background(), gate.Options{
			Checker: checker.Options{
				Config: options.Config, Preset: options.Preset, Unproven: options.Unproven, NoCache: options.NoCache,
			},
			CheckOnly: options.CheckOnly,
		}, build)
	}}
}
