package gate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// confirmImporters refuses a build in which a module has an importer that its proofs did not count. It needs the mutex held.
func (g *Gate) confirmImporters(metafile Metafile, result *api.OnLoadResult) {
	fileOf := func(name string) string {
		path, _, _ := strings.Cut(name, "?")
		return g.abs(path)
	}
	for _, name := range slices.Sorted(maps.Keys(metafile.Inputs)) {
		for _, imported := range metafile.Inputs[name].Imports {
			module := g.abs(imported.Path)
			if imported.External || g.run.verdicts[module] == nil {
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
