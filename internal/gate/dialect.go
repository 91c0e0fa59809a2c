package gate

import (
	"path/filepath"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// dialects finds out, for one build, how esbuild compiles each file.
type dialects struct {
	build api.BuildOptions

	mu sync.Mutex
	// known is keyed by directory.
	known map[string]bundler.Dialect
	// unconfigured holds the files that a plugin resolves, for which esbuild looks for no tsconfig.json.
	unconfigured map[string]bool
}

func newDialects(build api.BuildOptions) *dialects {
	return &dialects{build: build, known: map[string]bundler.Dialect{}, unconfigured: map[string]bool{}}
}

func (d *dialects) resolvedByPlugin(path string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.unconfigured[path] = true
}

func (d *dialects) of(path string) bundler.Dialect {
	d.mu.Lock()
	defer d.mu.Unlock()
	dir := filepath.Dir(path)
	if d.unconfigured[path] {
		path, dir = "", ""
	}
	if dialect, ok := d.known[dir]; ok {
		return dialect
	}
	config := dir // esbuild has rules of its own for dependencies
	if dir != "" && !strings.Contains(dir, "node_modules") {
		config = configDir(dir)
	}
	dialect, ok := d.known[config]
	if !ok {
		dialect = d.probe(path)
	}
	d.known[dir], d.known[config] = dialect, dialect
	return dialect
}

// configDir returns the nearest directory with a config that esbuild reads, or else the root.
func configDir(dir string) string {
	for dir != filepath.Dir(dir) && !isFile(filepath.Join(dir, "tsconfig.json")) && !isFile(filepath.Join(dir, "jsconfig.json")) {
		dir = filepath.Dir(dir)
	}
	return dir
}

// probe has esbuild compile a sample in a file's place, or in no place. So `extends`, overrides and
// defaults are read exactly as in the build.
func (d *dialects) probe(path string) bundler.Dialect {
	sample := `import { unused } from "unusedModule"; class C { bareField } class D { @decorator method() {} }`
	options := api.BuildOptions{AbsWorkingDir: d.build.AbsWorkingDir, Tsconfig: d.build.Tsconfig, TsconfigRaw: d.build.TsconfigRaw}
	if path == "" {
		options.Stdin = &api.StdinOptions{Contents: sample, Loader: api.LoaderTS}
	} else {
		options.EntryPoints = []string{path}
		options.Plugins = []api.Plugin{{Name: "probe", Setup: func(build api.PluginBuild) {
			build.OnLoad(api.OnLoadOptions{Filter: "."}, func(api.OnLoadArgs) (api.OnLoadResult, error) {
				return api.OnLoadResult{Contents: &sample, Loader: api.LoaderTS}, nil
			})
		}}}
	}
	result := api.Build(options)
	if len(result.OutputFiles) != 1 {
		return bundler.Dialect{DefineFields: true} // the build fails on the same broken config
	}
	has := func(word string) bool { return strings.Contains(string(result.OutputFiles[0].Contents), word) }
	return bundler.Dialect{DefineFields: has("bareField"), LegacyDecorators: has("__decorateClass"), KeepImports: has("unusedModule")}
}
