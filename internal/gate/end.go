package gate

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// End reports on what other plugins have done to a finished build.
func (g *Gate) End(metafile Metafile) (result api.OnLoadResult) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.confirmResolutions(metafile, &result)
	g.confirmImporters(metafile, &result)
	inputs := metafile.Inputs
	for _, name := range slices.Sorted(maps.Keys(inputs)) {
		module := g.moduleNamed(name, inputs[name])
		if whole := ModuleAt(module.Path); g.isComponent(whole) {
			g.verify(g.abs(whole.Path), theirs, &result)
			continue
		}
		if !filter.MatchString(module.Path) || module.Namespace == "(disabled)" {
			continue
		}
		switch role, path := g.classify(module); {
		case g.run.loaded[path]:
		case role == virtual:
			result.Warnings = append(result.Warnings, g.warnOfVirtual(path)...)
		case role == data:
			// With no plugin to take `a.ts?raw`, esbuild has compiled it.
			if info, err := os.Stat(path); err == nil && inputs[name].Format != "" && inputs[name].Bytes == info.Size() && len(module.With) == 0 {
				g.verify(path, theirs, &result)
			}
		default:
			if settings, err := g.settings(path); err != nil || settings.Verify {
				result.Errors = append(result.Errors, api.Message{
					Text:  fmt.Sprintf("Another plugin loaded %q before rsc could verify it", name),
					Notes: []api.Note{{Text: "Put rsc first in `plugins`. With `erase: false` it leaves the loading to the others."}},
				})
			}
		}
	}
	return result
}

// moduleNamed takes apart a name such as `worker:src/a.ts?inline with { type: 'x' }`, but for its suffix.
func (g *Gate) moduleNamed(name string, input Input) api.OnLoadArgs {
	if len(input.With) > 0 {
		name, _, _ = strings.Cut(name, " with { ")
	}
	if namespace, path, ok := strings.Cut(name, ":"); ok && !filepath.IsAbs(name) && !isFile(g.abs(name)) {
		return api.OnLoadArgs{Namespace: namespace, Path: path, With: input.With}
	}
	return api.OnLoadArgs{Namespace: "file", Path: g.abs(name), With: input.With}
}
