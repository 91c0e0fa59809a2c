package gate

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

var (
	typeScript  = regexp.MustCompile(`\.(ts|tsx|mts|cts)$`)
	component   = regexp.MustCompile(`\.(vue|svelte)$`)
	declaration = regexp.MustCompile(`\.d\.[mc]?ts$`)
)

func defaultLoader(path string) api.Loader {
	if strings.HasSuffix(path, ".tsx") {
		return api.LoaderTSX
	}
	return api.LoaderTS
}

// loaderFor returns the loader that the build's options give a file, or LoaderDefault if they give none.
func (g *Gate) loaderFor(path string) api.Loader {
	name := filepath.Base(path)
	for i := range name { // the longest extension wins
		if loader, ok := g.build.Loader[name[i:]]; ok && name[i] == '.' {
			return loader
		}
	}
	return api.LoaderDefault
}

// compiles reports whether a loader takes a file as code.
func compiles(loader api.Loader) bool {
	return slices.Contains([]api.Loader{api.LoaderDefault, api.LoaderTS, api.LoaderTSX, api.LoaderJS, api.LoaderJSX}, loader)
}

func loaderWarnings(loaders map[string]api.Loader) []api.Message {
	var warnings []api.Message
	for _, extension := range slices.Sorted(maps.Keys(loaders)) {
		if loader := loaders[extension]; (loader == api.LoaderTS || loader == api.LoaderTSX) && !typeScript.MatchString(extension) {
			warnings = append(warnings, api.Message{
				Text: fmt.Sprintf("%q files are compiled as TypeScript, but rsc verifies only .ts, .tsx, .mts and .cts", extension),
			})
		}
	}
	return warnings
}
