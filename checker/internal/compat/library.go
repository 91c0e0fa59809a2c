package compat

import (
	"regexp"
	"strings"

	"github.com/microsoft/typescript-go/rsc/bundled"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/tsoptions"
	"github.com/microsoft/typescript-go/rsc/vfs"

	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// usableLibrary returns the folder of an installation's lib files, if it has all that the options ask for.
func usableLibrary(files vfs.FS, version Version, installation string, options *core.CompilerOptions) string {
	// typescript-go needs `Awaited`, which came with 4.5.
	if installation == "" || version.before(4, 5) {
		return ""
	}
	folder, wanted := disk.Join(installation, "lib"), options.Lib
	if wanted == nil {
		wanted = []string{tsoptions.GetDefaultLibFileName(options)}
	}
	for _, name := range append([]string{"es5"}, wanted...) {
		if file, ok := tsoptions.GetLibFileName(name); ok {
			name = file
		}
		if installedLib(files, folder, name) == "" {
			return ""
		}
	}
	return folder
}

// installedLib finds a lib file under its name of today, or an earlier one: es2025.iterator was esnext.iterator.
func installedLib(files vfs.FS, folder, name string) string {
	if path := disk.Join(folder, name); files.FileExists(path) {
		return path
	}
	for alias, file := range tsoptions.LibMap.Entries() {
		if path := folder + "/lib." + alias + ".d.ts"; file == name && files.FileExists(path) {
			return path
		}
	}
	if path := disk.Join(folder, "lib.es2022.sharedmemory.d.ts"); name == "lib.es2024.sharedmemory.d.ts" && files.FileExists(path) {
		return path
	}
	return ""
}

// withLibrary shows a compiler's standard library at the paths of the built-in one, by which the analyses know it.
type withLibrary struct {
	vfs.FS
	compiler Compiler
}

func libName(path string) (string, bool) { return strings.CutPrefix(path, bundled.LibPath()+"/") }

func (f withLibrary) FileExists(path string) bool {
	if name, ok := libName(path); ok && f.compiler.library != "" {
		return installedLib(f.FS, f.compiler.library, name) != ""
	}
	return f.FS.FileExists(path)
}

func (f withLibrary) ReadFile(path string) (string, bool) {
	name, isLib := libName(path)
	if !isLib {
		return f.FS.ReadFile(path)
	}
	if f.compiler.library == "" {
		text, ok := f.FS.ReadFile(path)
		return backdate(f.compiler.Version, name, text), ok
	}
	if path = installedLib(f.FS, f.compiler.library, name); path == "" {
		return "", false
	}
	text, ok := f.FS.ReadFile(path)
	return update(f.compiler.Version, name, text), ok
}

// backdate takes from a built-in lib file what newly keeps typed arrays and kinds of buffer apart,
// so that `new Blob([bytes])` and `const buffer: ArrayBuffer = bytes.buffer` pass as they did.
func backdate(version Version, name, text string) string {
	switch {
	case name == "lib.es2024.arraybuffer.d.ts" && version.before(5, 7):
		return ""
	case name == "lib.es2015.symbol.wellknown.d.ts" && version.before(5, 9):
		return strings.Replace(text, `[Symbol.toStringTag]: "ArrayBuffer"`, "[Symbol.toStringTag]: string", 1)
	case (name == "lib.dom.d.ts" || name == "lib.webworker.d.ts") && version.before(5, 9):
		return strings.ReplaceAll(text, "ArrayBufferView<ArrayBuffer>", "ArrayBufferView")
	}
	return text
}

var iterableHead = regexp.MustCompile(`(?m)^(interface (?:Async)?Iterable(?:Iterator)?<T)>`)

// update gives an installed lib file the names and type parameters that typescript-go and the analyses look for.
func update(version Version, name, text string) string {
	if name == "lib.es2022.d.ts" {
		return strings.Replace(text, `"es2022.sharedmemory"`, `"es2024.sharedmemory"`, 1)
	}
	if !version.before(5, 6) {
		return text
	}
	switch name {
	case "lib.es2015.iterable.d.ts", "lib.es2018.asynciterable.d.ts", "lib.es2020.string.d.ts":
		// An `Iterable` with one type parameter counts as none, and only arrays could then be iterated.
		return nameIterators(iterableHead.ReplaceAllString(text, "$1, TReturn = any, TNext = undefined>"))
	}
	return text
}

var interfaceHead = regexp.MustCompile(`^interface (?:Readonly)?(Map|Set|String|\w*Array)?\b`)

// nameIterators tells the iterators of built-in collections from those that may run any code, as 5.6 began to.
// The result of `Map.keys` becomes a `MapIterator`, which adds nothing to the `IterableIterator` that it was.
func nameIterators(text string) string {
	var result, declarations strings.Builder
	owner, declared := "", map[string]bool{}
	for line := range strings.Lines(text) {
		if head := interfaceHead.FindStringSubmatch(line); head != nil {
			if owner = head[1]; strings.HasSuffix(owner, "Array") {
				owner = "Array"
			}
		}
		if before, after, found := strings.Cut(line, "): IterableIterator<"); found && owner != "" {
			line = before + "): " + owner + "Iterator<" + after
			if !declared[owner] {
				declared[owner] = true
				declarations.WriteString("\ninterface " + owner + "Iterator<T> extends IterableIterator<T> {}")
			}
		}
		result.WriteString(line)
	}
	return result.String() + declarations.String()
}
