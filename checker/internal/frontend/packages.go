package frontend

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// Package is what a package.json says about the declaration files below it.
type Package struct {
	// Name is that of the package that they describe, so `lodash` for @types/lodash.
	Name  string
	Major int
	// Installed says that it lies in a node_modules folder.
	Installed bool
	// Contracts is the file that it names under `rsc.contracts`. Its Path is empty if there is none.
	Contracts ContractFile
	// Problem says why that key cannot be used, or is nil.
	Problem *Problem
	// sum covers all of it that a verdict may rest on.
	sum digest.Sum
}

// Packages returns the package of each declaration file that has one.
func (p *Program) Packages() map[*ast.SourceFile]*Package {
	p.packagesOnce.Do(func() {
		p.packages = map[*ast.SourceFile]*Package{}
		byFolder := map[string]*Package{}
		for _, file := range p.SourceFiles() {
			if file.IsDeclarationFile && p.OnDisk(file) {
				if found := p.packageAt(disk.Parent(file.FileName()), byFolder); found != nil {
					p.packages[file] = found
				}
			}
		}
	})
	return p.packages
}

func (p *Program) packageAt(folder string, byFolder map[string]*Package) *Package {
	const modules = "/node_modules/"
	at := strings.LastIndex(folder, modules)
	installed := at >= 0 && !strings.HasPrefix(p.Project.Dir+"/", folder[:at+len(modules)])
	var name string
	if installed {
		// The folder's name is the one that is imported, also under an alias.
		parts := strings.Split(folder[at+len(modules):], "/")
		if name = parts[0]; strings.HasPrefix(name, "@") && len(parts) > 1 {
			name += "/" + parts[1]
		}
		folder = folder[:at+len(modules)] + name
	}
	found, known := byFolder[folder]
	if known {
		return found
	}
	if found = p.readPackage(folder); installed {
		found.Name, found.Installed = name, true
	}
	if described, isTypes := strings.CutPrefix(found.Name, "@types/"); isTypes && strings.Contains(described, "__") {
		found.Name = "@" + strings.Replace(described, "__", "/", 1)
	} else {
		found.Name = described
	}
	if found.Name != "" {
		found.sum = digest.Of(fmt.Sprintln(found.Name, found.Major, found.Installed), found.Contracts.Text)
	} else if found = nil; folder != disk.Parent(folder) {
		found = p.packageAt(disk.Parent(folder), byFolder)
	}
	byFolder[folder] = found
	return found
}

// readPackage returns a package with no name if a folder has no package.json that gives one.
func (p *Program) readPackage(folder string) *Package {
	path, files := disk.Join(folder, "package.json"), p.loader.recorder
	if !files.FileExists(path) {
		return &Package{}
	}
	var manifest struct {
		Name, Version string
		Rsc           json.RawMessage
	}
	text := files.Read(path).Text
	_ = json.Unmarshal([]byte(text), &manifest) // What is malformed is left empty, as TypeScript leaves it.
	found := &Package{Name: manifest.Name}
	major, _, _ := strings.Cut(manifest.Version, ".")
	found.Major, _ = strconv.Atoi(major)
	if manifest.Rsc == nil {
		return found
	}
	var settings struct{ Contracts string }
	fail := func(format string, args ...any) {
		start := max(strings.Index(text, `"rsc"`), 0)
		found.Problem = &Problem{File: path, Start: start, End: start + len(`"rsc"`), Message: fmt.Sprintf(format, args...)}
	}
	if json.Unmarshal(manifest.Rsc, &settings) != nil {
		fail(`expected "rsc": { "contracts": "./contracts.txt" }`)
	} else if settings.Contracts != "" {
		file := disk.Join(folder, settings.Contracts)
		if _, inside := disk.Below(folder, file); !inside {
			fail("the file of contracts %s lies outside the package", settings.Contracts)
		} else if content := files.Read(file); content.Err != nil {
			fail("cannot read the file of contracts %s: %v", settings.Contracts, content.Err)
		} else {
			found.Contracts = ContractFile{file, content.Text}
		}
	}
	return found
}

func (p *Program) packageSum(file *ast.SourceFile) string {
	if found := p.Packages()[file]; found != nil {
		return string(found.sum)
	}
	return ""
}
