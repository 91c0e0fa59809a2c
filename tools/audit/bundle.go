package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// bundle resolves "package/..." within the shipped package and "shipped-tests" to its testIndex.
// It lets replace stand in for the package's TypeScript files.
func bundle(shipped, workload string, replace func(relative string) (*string, error)) (string, error) {
	setup := func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: `^shipped-tests$`}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
			return api.OnResolveResult{Path: args.Path, Namespace: "tests"}, nil
		})
		build.OnLoad(api.OnLoadOptions{Filter: `.`, Namespace: "tests"}, func(api.OnLoadArgs) (api.OnLoadResult, error) {
			index, err := testIndex(shipped)
			return api.OnLoadResult{Contents: &index, ResolveDir: shipped}, err
		})
		build.OnLoad(api.OnLoadOptions{Filter: `\.ts$`}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
			relative, err := filepath.Rel(shipped, args.Path)
			if err != nil {
				return api.OnLoadResult{}, err
			}
			contents, err := replace(relative)
			return api.OnLoadResult{Contents: contents, Loader: api.LoaderTS}, err
		})
	}
	result := api.Build(api.BuildOptions{
		EntryPoints:   []string{workload},
		AbsWorkingDir: shipped,
		Bundle:        true,
		Platform:      api.PlatformNode,
		Target:        api.ES2022,
		Conditions:    []string{"@zod/source"},
		Alias:         map[string]string{"package": shipped, "vitest": filepath.Join(filepath.Dir(workload), "vitest.js")},
		Plugins:       []api.Plugin{{Name: "audit", Setup: setup}},
	})
	if len(result.Errors) > 0 {
		return "", errors.New(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	return string(result.OutputFiles[0].Contents), nil
}

// needsMore matches the tests that need other packages, the file system or a module loader, or that patch a prototype.
var needsMore = regexp.MustCompile(`from "(node:|esbuild|recheck|@)|import\(|import\.meta|(?m:^await )|\bvi\.|\.prototype\.\w+ = `)

// testIndex is a module that exports, for each of the package's test files, a function that loads it.
func testIndex(shipped string) (string, error) {
	var loaders []string
	err := fs.WalkDir(os.DirFS(shipped), "src", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".test.ts") {
			return err
		}
		source, err := os.ReadFile(filepath.Join(shipped, path))
		if !needsMore.Match(source) {
			loaders = append(loaders, fmt.Sprintf("() => require(%q)", "./"+path))
		}
		return err
	})
	return "export default [" + strings.Join(loaders, ", ") + "];", err
}
