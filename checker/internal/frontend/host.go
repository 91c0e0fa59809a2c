package frontend

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/bundled"
	"github.com/microsoft/typescript-go/rsc/compiler"
	"github.com/microsoft/typescript-go/rsc/tspath"
	"github.com/microsoft/typescript-go/rsc/vfs"

	"github.com/rsc-verify/rsc/checker/internal/compat"
	"github.com/rsc-verify/rsc/prelude"
)

func newHost(dir string, files vfs.FS, own compat.Compiler) compiler.CompilerHost {
	return compiler.NewCompilerHost(dir, own.Files(bundled.WrapFS(withPrelude{files})), bundled.LibPath(), nil, nil)
}

const (
	preludeFolder = "node_modules/" + prelude.Module
	// preludeFile has a name that no installed copy has, so its path tells that it is built in.
	preludeFile     = preludeFolder + "/built-in.d.ts"
	preludeManifest = `{"name": "` + prelude.Module + `", "types": "built-in.d.ts"}`
)

// withPrelude shows the prelude as a package at the root of the file system, which is where
// module resolution looks last. A package that is really there wins.
type withPrelude struct {
	vfs.FS
}

func belowRoot(path string) string { return path[tspath.GetRootLength(path):] }

// builtIn reports whether a file is part of rsc, and not on disk.
func builtIn(path string) bool {
	return bundled.IsBundled(path) || belowRoot(path) == preludeFile || dataModules[belowRoot(path)] != ""
}

func (f withPrelude) virtual(path string) (string, bool) {
	switch belowRoot(path) {
	case preludeFile:
		return prelude.Declarations, true
	case preludeFolder + "/package.json":
		return preludeManifest, !f.FS.FileExists(path)
	}
	text, ok := dataModules[belowRoot(path)]
	return text, ok
}

func (f withPrelude) DirectoryExists(path string) bool {
	rest := strings.TrimSuffix(belowRoot(path), "/")
	return f.FS.DirectoryExists(path) || rest == "node_modules" || rest == preludeFolder
}

func (f withPrelude) FileExists(path string) bool {
	_, ok := f.virtual(path)
	return ok || f.FS.FileExists(path)
}

func (f withPrelude) ReadFile(path string) (string, bool) {
	if text, ok := f.virtual(path); ok {
		return text, true
	}
	return f.FS.ReadFile(path)
}
