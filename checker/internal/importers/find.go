package importers

import (
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// Search is one look for the importers of a program's modules.
type Search struct {
	Files *disk.Recorder
	// Roots are the folders to search, and Also lists more files.
	Roots, Also []string
	// Modules holds the program's verified files, which are not searched, and says whether each is public.
	Modules map[string]bool
	// Resolve returns the files that TypeScript may take an import to mean.
	Resolve func(importer, specifier string) []string
}

// Found is what a search finds. It can be stored.
type Found struct {
	Probes []disk.Probe
	// Taken holds the exports that are imported, by module. The empty name stands for all.
	Taken map[string][]string
	// Importers holds, by module, the files that were counted as importing it.
	Importers map[string][]string
	// Imports holds a hash of the imports of each file that was searched.
	Imports map[string]digest.Sum
}

func sumOf(imports []Import) digest.Sum { return digest.Of(fmt.Sprintf("%#v", imports)) }

// Holds reports whether a new search would find the same. An edit that leaves a file's imports alone changes nothing.
func (f *Found) Holds(snapshot *disk.Snapshot) bool {
	return snapshot.Confirms(slices.DeleteFunc(slices.Clone(f.Probes), func(probe disk.Probe) bool {
		if probe.Question != disk.Contents || f.Imports[probe.Path] == "" {
			return false
		}
		content := snapshot.Read(probe.Path)
		return string(content.Sum) != probe.Answer && content.Err == nil && sumOf(Scan(content.Text)) == f.Imports[probe.Path]
	}))
}

// extensions are those of the files that can import a module.
var extensions = []string{".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts", ".vue", ".svelte", ".astro", ".mdx", ".html"}

type searcher struct {
	*Search
	found   Found
	sources []string
	// packages holds the folders of the package.json files, by name.
	packages map[string]string
	modules  []string
}

// Run searches.
func (s *Search) Run() *Found {
	x := &searcher{Search: s, sources: slices.Clone(s.Also), packages: map[string]string{}, modules: slices.Sorted(maps.Keys(s.Modules))}
	x.found = Found{Taken: map[string][]string{}, Importers: map[string][]string{}, Imports: map[string]digest.Sum{}}
	for _, root := range s.Roots {
		x.walk(root)
	}
	slices.Sort(x.sources)
	x.sources = slices.Compact(x.sources)
	for _, source := range x.sources {
		content := s.Files.Read(source)
		imports := Scan(content.Text)
		if content.Err == nil {
			x.found.Imports[source] = sumOf(imports)
		}
		for _, mention := range imports {
			x.take(source, mention)
		}
	}
	for _, lists := range []map[string][]string{x.found.Taken, x.found.Importers} {
		for module, list := range lists {
			slices.Sort(list)
			lists[module] = slices.Compact(list)
		}
	}
	x.found.Probes = s.Files.Probes()
	return &x.found
}

// walk enters no node_modules, hidden folder or link.
func (x *searcher) walk(folder string) {
	entries := x.Files.GetAccessibleEntries(folder)
	for _, name := range entries.Files {
		file := disk.Join(folder, name)
		if _, verified := x.Modules[file]; !verified && slices.Contains(extensions, path.Ext(name)) {
			x.sources = append(x.sources, file)
		}
		var manifest struct{ Name string }
		if name == "package.json" && json.Unmarshal([]byte(x.Files.Read(file).Text), &manifest) == nil {
			x.packages[manifest.Name] = folder
		}
	}
	for _, name := range entries.Directories {
		if _, link := entries.Symlinks[name]; !link && name != "node_modules" && !strings.HasPrefix(name, ".") {
			x.walk(disk.Join(folder, name))
		}
	}
}

func (x *searcher) take(importer string, mention Import) {
	modules, exact := x.meantBy(importer, mention)
	if mention.Whole || !exact && len(mention.Names) > 0 {
		mention.Names = []string{""}
	}
	for _, module := range modules {
		x.found.Taken[module] = append(x.found.Taken[module], mention.Names...)
		x.found.Importers[module] = append(x.found.Importers[module], importer)
	}
}

// meantBy returns the modules that an import may reach. They are exact if it names them, and not their compiled forms.
func (x *searcher) meantBy(importer string, mention Import) (modules []string, exact bool) {
	specifier, _, _ := strings.Cut(mention.Specifier, "?")
	if mention.Pattern {
		return Matching(x.modules, importer, specifier), true
	}
	resolved := x.Resolve(importer, specifier)
	if modules = slices.DeleteFunc(slices.Clone(resolved), func(file string) bool { _, verified := x.Modules[file]; return !verified }); len(modules) > 0 {
		return modules, true
	}
	for name := specifier; name != ""; name = name[:max(strings.LastIndexByte(name, '/'), 0)] {
		if folder, isPackage := x.packages[name]; isPackage && !slices.ContainsFunc(resolved, x.isSearchedSource) {
			return x.entriesOf(folder), false
		}
	}
	// The bundler may know better, by an alias or by another order of extensions.
	tail := tailOf(importer, strings.TrimSuffix(specifier, path.Ext(specifier)))
	if len(resolved) > 0 && !isRelative(specifier) || tail == "/" {
		return nil, true
	}
	whole := tailOf(importer, specifier)
	index := strings.TrimSuffix(whole, "/") + "/index"
	for _, module := range x.modules {
		if stem := strings.TrimSuffix(module, path.Ext(module)); strings.HasSuffix(stem, tail) || strings.HasSuffix(stem, whole) || strings.HasSuffix(stem, index) {
			modules = append(modules, module)
		}
	}
	return modules, true
}

// isSearchedSource reports whether a file is TypeScript, and so no compiled form, and has its own imports counted.
func (x *searcher) isSearchedSource(file string) bool {
	_, searched := slices.BinarySearch(x.sources, file)
	return searched && slices.Contains([]string{".ts", ".tsx", ".mts", ".cts"}, path.Ext(file)) && !strings.Contains(path.Base(file), ".d.")
}

// entriesOf returns the modules that a package's compiled form may export. If any is public, those are taken already.
func (x *searcher) entriesOf(folder string) []string {
	modules := slices.DeleteFunc(slices.Clone(x.modules), func(module string) bool { return !strings.HasPrefix(module, folder+"/") })
	if slices.ContainsFunc(modules, func(module string) bool { return x.Modules[module] }) {
		return nil
	}
	return modules
}

// Matching returns the modules whose names may start as a pattern does.
func Matching(modules []string, importer, start string) []string {
	tail := tailOf(importer, strings.TrimSuffix(strings.TrimPrefix(start, "!"), path.Ext(start)))
	return slices.DeleteFunc(slices.Clone(modules), func(module string) bool { return start == "" || !strings.Contains(module, tail) })
}

// Named returns the modules that a whole specifier may mean, under any extension and any alias: a file, or those in a folder.
func Named(modules []string, importer, specifier string) []string {
	specifier, _, _ = strings.Cut(specifier, "?")
	whole := strings.TrimSuffix(tailOf(importer, specifier), "/")
	stem := strings.TrimSuffix(whole, path.Ext(whole))
	return slices.DeleteFunc(slices.Clone(modules), func(module string) bool {
		return !strings.Contains(module, stem+".") && !strings.Contains(module, whole+"/")
	})
}

func isRelative(specifier string) bool {
	return specifier == "." || specifier == ".." || strings.HasPrefix(specifier, "./") || strings.HasPrefix(specifier, "../")
}

// tailOf returns what is known of the end of the path that a specifier means. An alias such as `@/` may stand for any folder.
func tailOf(importer, specifier string) string {
	if isRelative(specifier) {
		return disk.Join(disk.Parent(importer), specifier)
	}
	if _, rest, found := strings.Cut(specifier, "/"); found {
		return "/" + rest
	}
	return "/" + specifier
}
