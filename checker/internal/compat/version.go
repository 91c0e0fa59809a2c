package compat

import (
	"cmp"
	"encoding/json"
	"fmt"
	"iter"
	"regexp"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/vfs"

	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// Version is a release of TypeScript.
type Version struct {
	major, minor int
}

var unknown Version

func (v Version) String() string { return fmt.Sprintf("%d.%d", v.major, v.minor) }

// before is false of an unknown version.
func (v Version) before(major, minor int) bool {
	return v != unknown && cmp.Or(v.major-major, v.minor-minor) < 0
}

// installedVersion also returns the folder of the `typescript` package that Node would find from dir.
func installedVersion(files vfs.FS, dir string) (Version, string) {
	for dir := range ancestors(dir) {
		folder := disk.Join(dir, "node_modules/typescript")
		if version := newestIn(readManifest(files, folder).Version); version != unknown {
			return version, folder
		}
	}
	return unknown, ""
}

// declaredVersion is what the nearest package.json that asks for a version would install.
func declaredVersion(files vfs.FS, dir string) Version {
	for dir := range ancestors(dir) {
		m := readManifest(files, dir)
		if wanted := cmp.Or(m.DevDependencies.TypeScript, m.Dependencies.TypeScript); wanted != "" {
			return newestIn(wanted)
		}
	}
	return unknown
}

// impliedVersion is the last that took the project's options without complaint.
func impliedVersion(options *core.CompilerOptions, removed map[string]bool) Version {
	switch {
	case options.IgnoreDeprecations == "6.0":
		return Version{6, 0}
	case options.IgnoreDeprecations == "5.0", len(removed) > 0, usesDeprecated(options):
		return Version{5, 9}
	}
	return unknown
}

// boundedRange matches 5.4.5, ~5.4, ^5.0.4, 5.x and npm:typescript@5, but not >=4, latest or 4 || 5.
var boundedRange = regexp.MustCompile(`^(?:npm:\S*@)?([~^=v]?)\s*(\d+)(?:\.(\d+))?[^|\s]*$`)

// lastMinors holds the last release of each major version that had several.
var lastMinors = map[int]int{3: 9, 4: 9, 5: 9}

// newestIn returns the newest version in a range of npm's.
func newestIn(versions string) Version {
	match := boundedRange.FindStringSubmatch(versions)
	if match == nil {
		return unknown
	}
	major, _ := strconv.Atoi(match[2])
	minor, err := strconv.Atoi(match[3])
	if err != nil || match[1] == "^" {
		minor = lastMinors[major]
	}
	return Version{major, minor}
}

type manifest struct {
	Version                       string
	Dependencies, DevDependencies struct{ TypeScript string }
}

// readManifest gives what it can of a folder's package.json. A broken one is for the package manager to report.
func readManifest(files vfs.FS, folder string) (m manifest) {
	if path := disk.Join(folder, "package.json"); files.FileExists(path) {
		text, _ := files.ReadFile(path)
		_ = json.Unmarshal([]byte(text), &m)
	}
	return m
}

// ancestors yields a folder and those above it.
func ancestors(dir string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for yield(dir) && dir != disk.Parent(dir) {
			dir = disk.Parent(dir)
		}
	}
}
