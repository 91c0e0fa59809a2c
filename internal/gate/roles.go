package gate

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// Filter matches the paths that Load must see, in any namespace. A plugin may leave a query in a path.
const Filter = `\.(ts|tsx|mts|cts)([?#].*)?$`

var (
	filter = regexp.MustCompile(Filter)
	// asksForText matches the suffixes and namespaces under which plugins give a file's text, such as `?raw`.
	asksForText = regexp.MustCompile(`^(\?(raw|text)$|(.*[^a-z])?(raw|text)([^a-z].*)?:)`)
)

// role is what a build does with a module that is named like TypeScript.
type role int

const (
	// ours is code that the gate loads.
	ours role = iota
	// theirs is code on disk that another plugin may want to load, since its import is marked in some way.
	theirs
	// virtual is code that is not on disk.
	virtual
	// data never runs.
	data
)

// classify returns the role of a module, and the file that it is made from.
func (g *Gate) classify(module api.OnLoadArgs) (role, string) {
	path, suffix := module.Path, module.Suffix
	if g.isStdin(path) {
		return ours, path
	}
	if match := filter.FindStringSubmatch(path); match != nil && (!typeScript.MatchString(path) || !isFile(path)) {
		path, suffix = strings.TrimSuffix(path, match[2]), match[2]+suffix
	}
	// A linked package is verified under its real path, which is not in node_modules.
	if path = g.abs(path); g.build.PreserveSymlinks {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			path = resolved
		}
	}
	switch {
	case !typeScript.MatchString(path), slices.Contains([]string{"text", "bytes", "json"}, module.With["type"]),
		module.Namespace == "file" && !compiles(g.loaderFor(path)),
		g.host.HasPlugins && (asksForText.MatchString(suffix) || asksForText.MatchString(module.Namespace+":")):
		return data, path
	case !isFile(path):
		return virtual, path
	case module.Namespace != "file", len(module.With) > 0, suffix != "" && g.host.HasPlugins:
		return theirs, path
	}
	return ours, path
}

// isComponent reports whether a module is a component, or a part of one, that a framework's plugin compiles.
func (g *Gate) isComponent(module api.OnLoadArgs) bool {
	return component.MatchString(module.Path) && !asksForText.MatchString(module.Suffix) && isFile(g.abs(module.Path))
}

// warnOfVirtual needs the mutex held.
func (g *Gate) warnOfVirtual(path string) []api.Message {
	if settings, err := g.settings(path); g.run.loaded[path] || err == nil && !settings.Verify {
		return nil
	}
	g.run.loaded[path] = true
	return []api.Message{{
		Text:  fmt.Sprintf("rsc did not verify %q, which is not a file on disk", g.relative(path)),
		Notes: []api.Note{{Text: "Another plugin supplies its code. To accept that, list the path under `exclude` in rsc.yaml."}},
	}}
}
