package gate

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/internal/probe"
)

// confirmImporters refuses a build in which a module has an importer that its proofs did not count. It needs the mutex held.
func (g *Gate) confirmImporters(metafile Metafile, result *api.OnLoadResult) {
	fileOf := func(name string) string {
		return g.abs(ModuleAt(name).Path)
	}
	for _, name := range slices.Sorted(maps.Keys(metafile.Inputs)) {
		for _, imported := range metafile.Inputs[name].Imports {
			module := g.abs(imported.Path)
			if imported.External || !filter.MatchString(module) || !isFile(module) || g.session == nil {
				continue
			}
			counted, err := g.session.Counts(g.ctx, fileOf(name), module)
			if g.fail(err, result); err == nil && !counted {
				result.Errors = append(result.Errors, api.Message{
					Text:  fmt.Sprintf("%q imports %q, whose proofs did not count that importer", g.relative(fileOf(name)), g.relative(module)),
					Notes: []api.Note{{Text: "List the imported module under `public` in rsc.yaml."}},
				})
			}
		}
	}
}

// rehearse finds the importers of a build that has no other plugin, once a private module is loaded. Its own metafile
// would come only after its output is written. It needs the mutex held.
func (g *Gate) rehearse(result *api.OnLoadResult) {
	if g.run.rehearsed || g.host.HasPlugins || g.host.Foreign != nil || !g.build.Bundle {
		return
	}
	g.run.rehearsed = true
	options := probe.Resolving(g.build)
	options.EntryPoints, options.EntryPointsAdvanced = slices.Concat(g.build.EntryPoints, g.build.Inject), slices.Clone(g.build.EntryPointsAdvanced)
	options.Stdin, options.Loader, options.Outdir = cmp.Or(g.stdin, g.build.Stdin), g.build.Loader, "rehearsal"
	options.EntryPointsAdvanced = slices.DeleteFunc(options.EntryPointsAdvanced, func(entry api.EntryPoint) bool { return g.isStdin(entry.InputPath) })
	options.EntryPoints, options.EntryNames = slices.DeleteFunc(options.EntryPoints, g.isStdin), "[dir]/[name]-[hash]"
	options.JSX, options.Plugins = api.JSXPreserve, []api.Plugin{{Name: PluginName, Setup: attachRuntime}}
	// What stops the rehearsal must stop the build too, so both take the same syntax and skip the same dead imports.
	options.Format, options.LogOverride = g.build.Format, g.build.LogOverride
	options.Define, options.Drop, options.DropLabels = defines(g.build), g.build.Drop, g.build.DropLabels
	var metafile Metafile
	if json.Unmarshal([]byte(api.Build(options).Metafile), &metafile) == nil {
		g.confirmImporters(metafile, result)
	}
}
