package probe

import (
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// Dialects finds out, for one build, how esbuild compiles each file.
type Dialects struct {
	build api.BuildOptions

	mu sync.Mutex
	// known is keyed by directory.
	known map[string]bundler.Dialect
	// unconfigured holds the files that a plugin resolves, for which esbuild looks for no tsconfig.json.
	unconfigured map[string]bool
}

// NewDialects returns the dialects of a build, which are found as they are asked for.
func NewDialects(build api.BuildOptions) *Dialects {
	return &Dialects{build: build, known: map[string]bundler.Dialect{}, unconfigured: map[string]bool{}}
}

// ResolvedByPlugin notes a file that esbuild does not find by itself.
func (d *Dialects) ResolvedByPlugin(path string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.unconfigured[path] = true
}

// Of says how a file is compiled.
func (d *Dialects) Of(path string) bundler.Dialect {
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
		dialect = d.compileSample(path)
	}
	d.known[dir], d.known[config] = dialect, dialect
	return dialect
}

// configDir returns the nearest directory with a config that esbuild reads, or else the root.
func configDir(dir string) string {
	for dir != filepath.Dir(dir) && !holdsFile(dir, "tsconfig.json") && !holdsFile(dir, "jsconfig.json") {
		dir = filepath.Dir(dir)
	}
	return dir
}

func holdsFile(dir, name string) bool {
	info, err := os.Stat(filepath.Join(dir, name))
	return err == nil && !info.IsDir()
}

// compileSample has esbuild compile a sample in a file's place, or in no place. So `extends`, overrides and
// defaults are read exactly as in the build.
func (d *Dialects) compileSample(path string) bundler.Dialect {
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
