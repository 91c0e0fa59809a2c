package gate

import (
	"path/filepath"

	"github.com/evanw/esbuild/pkg/api"
)

// Stdin gives TypeScript on stdin a path to Load. It reports false if the text is not TypeScript.
// Call it before any Load.
func (g *Gate) Stdin(stdin api.StdinOptions) (path string, ok bool) {
	loader := stdin.Loader
	if loader == api.LoaderDefault && typeScript.MatchString(stdin.Sourcefile) {
		loader = defaultLoader(stdin.Sourcefile)
	}
	extension, ok := map[api.Loader]string{api.LoaderTS: ".ts", api.LoaderTSX: ".tsx"}[loader]
	if !ok {
		return "", false
	}
	path = stdin.Sourcefile
	if path == "" {
		path = "<stdin>"
	}
	if !typeScript.MatchString(path) || defaultLoader(path) != loader {
		path += extension
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(g.abs(stdin.ResolveDir), path)
	}
	g.stdin = &api.StdinOptions{Sourcefile: path, Contents: stdin.Contents, Loader: loader, ResolveDir: g.abs(stdin.ResolveDir)}
	return path, true
}

func (g *Gate) isStdin(path string) bool { return g.stdin != nil && path == g.stdin.Sourcefile }

// verifyLateStdin verifies the stdin that a later plugin has set, which esbuild loads by itself.
func (g *Gate) verifyLateStdin(result *api.OnLoadResult) {
	if g.build.Stdin == nil {
		return
	}
	if path, ok := g.Stdin(*g.build.Stdin); ok {
		g.dialects.ResolvedByPlugin(path)
		g.verify(path, theirs, result)
	}
}
