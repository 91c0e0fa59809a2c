// Command notices writes the licences of all the code that is compiled into rsc, for the npm packages to carry.
//
// Usage: go run ./tools/notices FILE
package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/tools/internal/repo"
)

const preface = `The rsc binary holds the following third-party code, under these terms. Its contracts for the DOM are derived
from the Web IDL of the npm package @webref/idl, which is under the MIT licence.
`

var noticeFile = regexp.MustCompile(`^(LICENSE|NOTICE|PATENTS)(\.md|\.txt)?$`)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "notices:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("name the file to write")
	}
	folders, err := modules()
	if err != nil {
		return err
	}
	var text strings.Builder
	text.WriteString(preface)
	for _, module := range slices.Sorted(maps.Keys(folders)) {
		if err := addNotices(&text, module, folders[module]); err != nil {
			return err
		}
	}
	return os.WriteFile(args[0], []byte(text.String()), 0o644)
}

// modules returns the folder of each module that any platform's binary links, but for the checkout's own.
func modules() (map[string]string, error) {
	root, err := repo.Root()
	if err != nil {
		return nil, err
	}
	folders := map[string]string{}
	const format = "{{if .Standard}}Go\t{{.Root}}{{else if not (or .Module.Main .Module.Replace)}}{{.Module.Path}} {{.Module.Version}}\t{{.Module.Dir}}{{end}}"
	for _, system := range []string{"linux", "darwin", "windows"} {
		list := exec.Command("go", "list", "-deps", "-f", format, "./cmd/rsc")
		list.Dir, list.Env, list.Stderr = root, append(os.Environ(), "GOOS="+system, "CGO_ENABLED=0", "GOWORK=off"), os.Stderr
		out, err := list.Output()
		if err != nil {
			return nil, fmt.Errorf("go list: %w", err)
		}
		for line := range strings.Lines(string(out)) {
			if module, folder, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
				folders[module] = folder
			}
		}
	}
	return folders, nil
}

func addNotices(text *strings.Builder, module, folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return !noticeFile.MatchString(entry.Name()) })
	if len(entries) == 0 && module == "Go" {
		// Some distributions keep Go's licence elsewhere. Its terms are those of the golang.org/x modules.
		fmt.Fprintf(text, "\n======== Go ========\n\nGo's standard library is under the same terms as the golang.org/x modules below.\n")
	} else if len(entries) == 0 {
		return fmt.Errorf("%s has no licence in %s", module, folder)
	}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return err
		}
		fmt.Fprintf(text, "\n======== %s: %s ========\n\n%s\n", module, entry.Name(), strings.TrimSpace(string(content)))
	}
	return nil
}
