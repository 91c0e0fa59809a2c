package disk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/osvfs"
	"github.com/microsoft/typescript-go/rsc/vfs"
)

// backslash stands for one in a file's name, which typescript-go would take for a separator.
// Unicode keeps this code point for a program's own use.
const backslash = "\uFDD0"

// FromNative spells a path of the operating system's as this package does.
func FromNative(path string) string {
	return strings.ReplaceAll(filepath.ToSlash(path), `\`, backslash)
}

// Native undoes FromNative.
func Native(path string) string { return strings.ReplaceAll(filepath.FromSlash(path), backslash, `\`) }

// list leaves out what is neither a file nor a folder.
func list(folder string) vfs.Entries {
	entries := vfs.Entries{Symlinks: map[string]struct{}{}}
	found, _ := os.ReadDir(Native(folder))
	for _, entry := range found {
		name, mode := FromNative(entry.Name()), entry.Type()
		// Windows calls a junction irregular.
		if mode&(os.ModeSymlink|os.ModeIrregular) != 0 {
			info, err := os.Stat(filepath.Join(Native(folder), entry.Name()))
			if err != nil {
				continue
			}
			entries.Symlinks[name], mode = struct{}{}, info.Mode()
		}
		if mode.IsDir() {
			entries.Directories = append(entries.Directories, name)
		} else if mode.IsRegular() {
			entries.Files = append(entries.Files, name)
		}
	}
	slices.Sort(entries.Directories)
	slices.Sort(entries.Files)
	return entries
}

// resolve returns a path as it is if its links cannot be followed.
func resolve(path string) string {
	if !strings.Contains(path, backslash) {
		return osvfs.FS().Realpath(path)
	}
	if resolved, err := filepath.EvalSymlinks(Native(path)); err == nil {
		return FromNative(resolved)
	}
	return path
}
