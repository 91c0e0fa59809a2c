package e2e

import (
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/plugin"
)

func (p *project) options(plugins ...api.Plugin) api.BuildOptions {
	return api.BuildOptions{AbsWorkingDir: p.dir, EntryPoints: []string{"main.ts"}, Bundle: true, Plugins: plugins}
}

// otherLoader stands for any plugin that compiles TypeScript itself.
var otherLoader = api.Plugin{Name: "other", Setup: func(build api.PluginBuild) {
	build.OnLoad(api.OnLoadOptions{Filter: `\.ts$`}, func(api.OnLoadArgs) (api.OnLoadResult, error) {
		code := "console.log('from the other plugin')"
		return api.OnLoadResult{Contents: &code}, nil
	})
}}

func TestBesideAnotherLoader(t *testing.T) {
	p := newProject(t, files{"main.ts": safe})
	checkOnly := plugin.New(plugin.Options{CheckOnly: true})
	result := api.Build(p.options(checkOnly, otherLoader))
	if len(result.Errors) > 0 || !strings.Contains(string(result.OutputFiles[0].Contents), "from the other plugin") {
		t.Errorf("the other plugin did not load the file: %+v", result)
	}
	if errors := api.Build(p.options(otherLoader, checkOnly)).Errors; len(errors) != 1 || !strings.Contains(errors[0].Text, "before rsc could verify it") {
		t.Errorf("with rsc second, got %+v", errors)
	}
	p.write(files{"main.ts": unsafe})
	if errors := api.Build(p.options(checkOnly, otherLoader)).Errors; len(errors) != 1 || errors[0].PluginName != "rsc" {
		t.Errorf("unsafe code gave %+v", errors)
	}
}

func pluginOf(setup func(api.PluginBuild)) api.Plugin { return api.Plugin{Name: "other", Setup: setup} }

// supplying loads what matches a filter, in any namespace, as the same TypeScript.
func supplying(filter, code string, matches func(api.OnLoadArgs) bool) api.Plugin {
	return pluginOf(func(build api.PluginBuild) {
		build.OnLoad(api.OnLoadOptions{Filter: filter}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
			if !matches(args) {
				return api.OnLoadResult{}, nil
			}
			return api.OnLoadResult{Contents: &code, Loader: api.LoaderTS}, nil
		})
	})
}

func resolving(filter string, result api.OnResolveResult) api.Plugin {
	return pluginOf(func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: filter}, func(api.OnResolveArgs) (api.OnResolveResult, error) { return result, nil })
	})
}

// built gives a build's messages as the standard error of a command, and its bundle as the standard output.
func (p *project) built(status int, result api.BuildResult) output {
	p.t.Helper()
	messages := slices.Concat(
		api.FormatMessages(result.Errors, api.FormatMessagesOptions{Kind: api.ErrorMessage}),
		api.FormatMessages(result.Warnings, api.FormatMessagesOptions{Kind: api.WarningMessage}),
	)
	out := output{t: p.t, stderr: strings.Join(messages, "")}
	if min(len(result.Errors), 1) != status {
		p.t.Fatalf("%d errors, want status %d\n%s", len(result.Errors), status, out.stderr)
	}
	for _, file := range result.OutputFiles {
		out.stdout += string(file.Contents)
	}
	return out
}

func (p *project) build(status int, entry string, plugins ...api.Plugin) output {
	p.t.Helper()
	options := p.options(plugins...)
	options.EntryPoints = []string{entry}
	return p.built(status, api.Build(options))
}

var verifier = plugin.New(plugin.Options{})

func TestMarkedImportsAreLeftToOthers(t *testing.T) {
	p := newProject(t, nil)
	other := supplying(`\.ts$`, "console.log('from the other plugin')", func(args api.OnLoadArgs) bool {
		return args.Suffix != "" || len(args.With) > 0 || args.Namespace != "file"
	})
	inNamespace := resolving(`^worker:`, api.OnResolveResult{Path: p.path("a.ts"), Namespace: "worker"})
	for _, statement := range []string{`import "./a.ts?worker"`, `import "./a.ts" with { type: "macro" }`, `import "worker:a"`} {
		p.write(files{"main.js": statement, "a.ts": safe})
		p.build(0, "main.js", verifier, inNamespace, other).has("from the other plugin")
		p.build(1, "main.js", inNamespace, other, verifier).has("before rsc could verify it")
		p.write(files{"a.ts": unsafe})
		p.build(1, "main.js", verifier, inNamespace, other).has("[bounds]")
		p.build(1, "main.js", plugin.New(plugin.Options{Unproven: "check"}), inNamespace, other).has("cannot insert its run-time check")
	}

	p.write(files{"main.js": `import "./a.ts?raw"`})
	p.build(0, "main.js", verifier, other).has("from the other plugin")
	p.build(0, "main.js", other, verifier).has("from the other plugin")
	p.build(1, "main.js", verifier, inNamespace).has("[bounds]")
}

func TestVirtualModuleIsAWarning(t *testing.T) {
	p := newProject(t, files{"main.js": `import "generated"`})
	other := supplying(`made\.ts$`, safe, func(api.OnLoadArgs) bool { return true })
	for _, namespace := range []string{"file", "generated"} {
		resolver := resolving(`^generated$`, api.OnResolveResult{Path: p.path("made.ts"), Namespace: namespace})
		p.write(files{"rsc.yaml": ""})
		p.build(0, "main.js", verifier, resolver, other).has("xs[i] ?? 0", `rsc did not verify "made.ts"`)
		p.build(0, "main.js", resolver, other, verifier).has(`rsc did not verify "made.ts"`)
		p.write(files{"rsc.yaml": "exclude: [made.ts]\n"})
		p.build(0, "main.js", verifier, resolver, other).lacks("WARNING")
	}
}

const (
	usesPick = "import { pick } from './pick';\nconsole.log(['a', 'b'][pick()].length);\n"
	pickOne  = "export function pick(): number { return 1; }\n"
	pickTwo  = "export function pick(): number { return 2; }\n"
)

func TestAnotherPluginResolves(t *testing.T) {
	p := newProject(t, files{"main.ts": usesPick, "pick.ts": pickOne, "same.ts": pickOne, "mock.ts": pickTwo})
	to := func(result api.OnResolveResult) api.Plugin { return resolving(`/pick$`, result) }
	p.build(0, "main.ts", verifier, to(api.OnResolveResult{Path: p.path("same.ts")}))
	p.build(1, "main.ts", verifier, to(api.OnResolveResult{Path: p.path("mock.ts")})).has("[bounds]", "from mock.ts")
	p.build(1, "main.ts", to(api.OnResolveResult{External: true}), verifier).has("[bounds]")

	// esbuild looks for no tsconfig.json for what a plugin resolves, and so defines its fields.
	p.write(files{
		"tsconfig.json": strings.Replace(tsconfig, `"strict"`, `"target": "es2020", "strict"`, 1),
		"same.ts":       pickOne + "export class Name { size = this.text.length; constructor(private text: string) {} }",
	})
	p.build(0, "same.ts", verifier)
	p.build(1, "main.ts", verifier, to(api.OnResolveResult{Path: p.path("same.ts")})).has("same.ts:2:")
}

func TestPluginChangesItsMind(t *testing.T) {
	p := newProject(t, files{"main.ts": usesPick, "pick.ts": pickOne, "one.ts": pickOne, "two.ts": pickTwo})
	var answer api.OnResolveResult
	var calls atomic.Int32
	context, failure := api.Context(p.options(verifier, pluginOf(func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: `/pick$`}, func(api.OnResolveArgs) (api.OnResolveResult, error) {
			calls.Add(1)
			return answer, nil
		})
	})))
	if failure != nil {
		t.Fatal(failure)
	}
	defer context.Dispose()
	rebuild := func(status int, next api.OnResolveResult) output {
		t.Helper()
		answer = next
		calls.Store(0)
		return p.built(status, context.Rebuild())
	}
	var none api.OnResolveResult
	for _, other := range []api.OnResolveResult{{Path: p.path("two.ts")}, {External: true}, {External: true, Path: "renamed"}} {
		rebuild(0, none)
		if rebuild(0, none); calls.Load() != 1 {
			t.Errorf("the plugin was asked %d times about an import that it leaves alone", calls.Load())
		}
		rebuild(1, other).has("[bounds]")
	}
	p.write(files{"pick.ts": pickTwo})
	rebuild(1, none).has("[bounds]")
	rebuild(0, api.OnResolveResult{Path: p.path("one.ts")})
}

func TestLaterPluginSetsOptions(t *testing.T) {
	p := newProject(t, files{"main.ts": safe, "guarded.ts": "export function f(xs: number[]) { DEV: if (!xs.length) return 0; return xs[0] + 1; }"})
	p.build(0, "guarded.ts", verifier)
	p.build(1, "guarded.ts", verifier, pluginOf(func(build api.PluginBuild) { build.InitialOptions.DropLabels = []string{"DEV"} })).has("[bounds]")
	p.build(1, "main.ts", verifier, pluginOf(func(build api.PluginBuild) {
		build.InitialOptions.Outdir, build.InitialOptions.Stdin = "out", &api.StdinOptions{Contents: unsafe, Loader: api.LoaderTS}
	})).has("[bounds]")
}

// TestVerdictsFollowTheBuild changes only what the build does, between runs that share a cache or a context.
func TestVerdictsFollowTheBuild(t *testing.T) {
	p := newProject(t, files{
		"main.ts": strings.Replace(usesPick, "./pick", "./pick.js", 1), "pick.ts": "export function pick(): number { DEV: return 1; return 2; }",
		"pick.mock.ts": pickTwo, "bare.ts": usesPick, "rsc.yaml": "rules:\n  type: off\n",
	})
	for range 2 {
		p.run(0, rsc, "build", "bare.ts", "--bundle")
		p.run(1, rsc, "build", "bare.ts", "--bundle", "--resolve-extensions=.mock.ts,.ts").has("[bounds]")
		p.run(1, rsc, "build", "bare.ts", "--bundle", "--drop-labels=DEV").has("[bounds]")
		p.run(0, rsc, "check")
	}
	context, failure := api.Context(p.options(verifier))
	if failure != nil {
		t.Fatal(failure)
	}
	defer context.Dispose()
	p.built(0, context.Rebuild())
	p.write(files{"pick.js": "export function pick() { return 2; }"})
	p.built(1, context.Rebuild()).has("from pick.js")
	if err := os.Remove(p.path("pick.js")); err != nil {
		t.Fatal(err)
	}
	p.built(0, context.Rebuild())
}
