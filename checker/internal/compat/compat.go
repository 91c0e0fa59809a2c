// Package compat makes typescript-go, which is TypeScript 7, read a project as TypeScript 4, 5 or 6 does.
//
// It works from outside the compiler, in three places: it translates the options, it changes what the
// file system shows of the standard library and of package.json files, and it sorts the diagnostics.
// The rules of type checking stay those of TypeScript 7.
package compat

import (
	"fmt"
	"path"

	"github.com/microsoft/typescript-go/rsc/tsoptions"
	"github.com/microsoft/typescript-go/rsc/vfs"
)

// Compiler is the TypeScript that a project was written for. The zero value is TypeScript 7, and changes nothing.
type Compiler struct {
	Version Version
	// library is the folder of the installed lib files, or empty if the built-in ones stand in for them.
	library string

	noInterop, infersRootDir                      bool
	suppressIndexErrors, suppressExcessProperties bool
}

// Adapt finds the compiler of the project in dir, and rewrites its options to mean the same to TypeScript 7.
func Adapt(files vfs.FS, dir string, project *tsoptions.ParsedCommandLine) Compiler {
	removed, otherErrors := removedOptions(project)
	version, installation := installedVersion(files, dir)
	if version == unknown {
		version = declaredVersion(files, dir)
	}
	if version == unknown {
		version = impliedVersion(project.CompilerOptions(), removed)
	}
	if !version.before(7, 0) {
		return Compiler{}
	}
	options := project.CompilerOptions()
	c := Compiler{
		Version:                  version,
		noInterop:                lacksInterop(version, options),
		infersRootDir:            version.before(6, 0) && options.RootDir == "" && !options.Composite.IsTrue(),
		suppressIndexErrors:      removed["suppressImplicitAnyIndexErrors"],
		suppressExcessProperties: removed["suppressExcessPropertyErrors"],
	}
	project.Errors = otherErrors
	translate(version, dir, options, removed)
	c.library = usableLibrary(files, version, installation, options)
	return c
}

// Old reports whether the compiler is older than TypeScript 7.
func (c Compiler) Old() bool { return c.Version != unknown }

// ID tells apart compilers that behave differently, wherever they are installed. It leaves out the lib files' texts.
func (c Compiler) ID() string {
	c.library = path.Base(c.library)
	return fmt.Sprintf("%#v", c)
}

// Files returns a file system as the compiler would see it. The given one must hold the built-in library.
func (c Compiler) Files(files vfs.FS) vfs.FS {
	if !c.Old() {
		return files
	}
	return withVersionedTypes{withLibrary{files, c}, c.Version}
}
