package gate

import (
	"cmp"
	"context"
	"encoding/json"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"

	"github.com/evanw/esbuild/pkg/api"
	"golang.org/x/sync/errgroup"

	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/probe"
	"github.com/rsc-verify/rsc/prelude"
)

// PluginName labels the plugin's messages.
const PluginName = "rsc"

// Attach puts a new gate into a build. Call it from a plugin's Setup.
func Attach(ctx context.Context, options Options, build api.PluginBuild) *Gate {
	g := New(ctx, options, build.InitialOptions.AbsWorkingDir)
	var host Host
	if host.HasPlugins = !options.Alone && len(build.InitialOptions.Plugins) > 1; host.HasPlugins {
		for _, plugin := range build.InitialOptions.Plugins {
			host.ID += plugin.Name + "\n"
		}
		host.Resolve = resolverOf(build)
		g.attachEnd(build)
	}
	build.OnStart(func() (api.OnStartResult, error) {
		result := g.Start(*build.InitialOptions, host)
		return api.OnStartResult{Errors: result.Errors, Warnings: result.Warnings}, nil
	})
	build.OnDispose(func() { _ = g.Close() }) // there is nobody left to tell

	g.attachStdin(build)
	build.OnLoad(api.OnLoadOptions{Filter: Filter}, func(args api.OnLoadArgs) (api.OnLoadResult, error) { return g.Load(args), nil })
	attachRuntime(build)
	return g
}

var resolveKinds = map[bundler.Kind]api.ResolveKind{
	bundler.Static: api.ResolveJSImportStatement, bundler.Dynamic: api.ResolveJSDynamicImport, bundler.Require: api.ResolveJSRequireCall,
}

func resolverOf(build api.PluginBuild) Resolver {
	return func(imports []bundler.Import) ([]probe.Resolution, error) {
		answers := make([]probe.Resolution, len(imports))
		var group errgroup.Group
		group.SetLimit(4 * runtime.GOMAXPROCS(0)) // a plugin may be waiting for something
		for i, request := range imports {
			group.Go(func() error {
				options := api.ResolveOptions{
					Importer: request.Importer, Namespace: "file", ResolveDir: filepath.Dir(request.Importer), Kind: resolveKinds[request.Kind],
				}
				if err := json.Unmarshal([]byte(cmp.Or(request.Attributes, "{}")), &options.With); err != nil {
					return err
				}
				r := build.Resolve(request.Specifier, options)
				answers[i] = probe.Resolution{Path: r.Path, Namespace: r.Namespace, Suffix: r.Suffix, External: r.External}
				return nil
			})
		}
		return answers, group.Wait()
	}
}

// attachRuntime serves "rsc-verify" to the code that still imports it, so that nothing need be installed.
func attachRuntime(build api.PluginBuild) {
	build.OnResolve(api.OnResolveOptions{Filter: "^" + prelude.Module + "$"}, func(api.OnResolveArgs) (api.OnResolveResult, error) {
		return api.OnResolveResult{Path: "runtime", Namespace: prelude.Module, SideEffects: api.SideEffectsFalse}, nil
	})
	build.OnLoad(api.OnLoadOptions{Filter: ".", Namespace: prelude.Module}, func(api.OnLoadArgs) (api.OnLoadResult, error) {
		return api.OnLoadResult{Contents: &prelude.Runtime, Loader: api.LoaderJS}, nil
	})
}

// attachEnd looks at what the other plugins have loaded. Only the metafile shows that.
func (g *Gate) attachEnd(build api.PluginBuild) {
	build.InitialOptions.Metafile = true
	build.OnEnd(func(result *api.BuildResult) (api.OnEndResult, error) {
		if result.Metafile == "" {
			return api.OnEndResult{}, nil
		}
		var metafile Metafile
		err := json.Unmarshal([]byte(result.Metafile), &metafile)
		late := g.End(metafile)
		return api.OnEndResult{Errors: late.Errors, Warnings: late.Warnings}, err
	})
}

// attachStdin turns TypeScript on stdin, which esbuild shows to no plugin, into an entry point.
func (g *Gate) attachStdin(build api.PluginBuild) {
	options := build.InitialOptions
	if options.Stdin == nil {
		return
	}
	path, ok := g.Stdin(*options.Stdin)
	if !ok {
		return
	}
	options.Stdin = nil
	options.EntryPointsAdvanced = append(slices.Clone(options.EntryPointsAdvanced), api.EntryPoint{InputPath: path, OutputPath: "stdin"})
	build.OnResolve(api.OnResolveOptions{Filter: "^" + regexp.QuoteMeta(path) + "$"}, func(api.OnResolveArgs) (api.OnResolveResult, error) {
		return api.OnResolveResult{Path: path}, nil
	})
}
