package frontend

import (
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// pageNames are the places of an application's page, from a folder of its sources or one above.
var pageNames = []string{"index.html", "public/index.html"}

var (
	// inert matches the parts of a page that hold no element of its document.
	inert = regexp.MustCompile(`(?is)<!--.*?(?:-->|$)|(<script\b[^>]*>).*?</script|(<template\b[^>]*>).*?</template|(<textarea\b[^>]*>).*?</textarea|<noscript\b.*?</noscript`)
	// identified matches a tag up to the value of its id.
	identified = regexp.MustCompile(`(?i)<[a-z](?:[^<>"']|"[^"]*"|'[^']*')*?\sid\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+))`)
)

// PageIDs returns, for each file that may look an element up, the ids in the nearest HTML page within the project.
func (p *Program) PageIDs() map[*ast.SourceFile][]string {
	p.pagesOnce.Do(func() {
		p.pages = map[*ast.SourceFile][]string{}
		byFolder := map[string][]string{}
		for _, file := range p.SourceFiles() {
			if file.IsDeclarationFile || !strings.Contains(file.Text(), "getElementById") && !strings.Contains(file.Text(), "querySelector") {
				continue
			}
			folder := disk.Parent(file.FileName())
			if _, known := byFolder[folder]; !known {
				byFolder[folder] = idsIn(p.pageAbove(folder))
			}
			p.pages[file] = byFolder[folder]
		}
	})
	return p.pages
}

// pageAbove returns the text of the nearest page, or "". The index records where it looked.
func (p *Program) pageAbove(folder string) string {
	for ; !strings.HasPrefix(disk.Relative(p.Project.Dir, folder), ".."); folder = disk.Parent(folder) {
		for _, name := range pageNames {
			if path := disk.Join(folder, name); p.loader.recorder.FileExists(path) {
				return p.loader.recorder.Read(path).Text
			}
		}
		if disk.Parent(folder) == folder {
			break
		}
	}
	return ""
}

func idsIn(page string) (ids []string) {
	for _, match := range identified.FindAllStringSubmatch(inert.ReplaceAllString(page, "$1$2$3"), -1) {
		ids = append(ids, strings.Join(match[1:], ""))
	}
	slices.Sort(ids)
	return ids
}
