// Package disk gives the checker an unchanging view of the file system, and records what was asked
// of it. Work whose questions all get the same answers from a later view need not be done again.
//
// Paths are absolute, with forward slashes, as typescript-go writes them. See FromNative.
package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/microsoft/typescript-go/rsc/tspath"
	"github.com/microsoft/typescript-go/rsc/vfs"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/internal/textfile"
)

// MaxFileSize is twice the largest generated declaration files. Parsing takes about 20 times a file's size.
const MaxFileSize = 32 << 20

// ErrTooLarge is the error of reading a file of more than MaxFileSize bytes.
var ErrTooLarge = fmt.Errorf("it is larger than the limit of %d MiB", MaxFileSize>>20)

// Kind says what a path names.
type Kind string

// The kinds. Devices, pipes and broken links are Missing.
const (
	Missing Kind = ""
	File    Kind = "file"
	Folder  Kind = "folder"
)

// Content is the result of reading a file.
type Content struct {
	// Text is UTF-8 with no byte-order mark.
	Text string
	// Sum is the hash of Text, or of the cause of Err.
	Sum digest.Sum
	Err error
}

// Snapshot asks the file system each question once. It is safe for concurrent use.
type Snapshot struct {
	seen     *observations
	overlays map[string]Content
	// edited replaces the contents of files that exist. Unlike an overlay, it follows from what is saved.
	edited map[string]Content
}

type observations struct {
	stats     Memo[string, stat]
	contents  Memo[string, Content]
	entries   Memo[string, vfs.Entries]
	realPaths Memo[string, string]
	scripts   Memo[translation, *component.Script]
}

type stat struct {
	info fs.FileInfo
	err  error
}

// New returns a view of the file system as it is from now on.
func New() *Snapshot { return &Snapshot{seen: &observations{}} }

// Refreshed returns a new view with the same overlays.
func (s *Snapshot) Refreshed() *Snapshot {
	return &Snapshot{seen: &observations{}, overlays: s.overlays}
}

// With returns the same view, with text standing in for a file, which need not exist.
func (s *Snapshot) With(path, text string) *Snapshot {
	text = strings.TrimPrefix(text, "\uFEFF")
	overlays := map[string]Content{}
	maps.Copy(overlays, s.overlays)
	overlays[path] = Content{Text: text, Sum: digest.Of(text)}
	if len(text) > MaxFileSize {
		overlays[path] = failure(ErrTooLarge)
	}
	return &Snapshot{seen: s.seen, overlays: overlays}
}

// Edited returns the same view, with other texts for some of its files.
func (s *Snapshot) Edited(texts map[string]string) *Snapshot {
	edited := map[string]Content{}
	for path, text := range texts {
		edited[path] = Content{Text: text, Sum: digest.Of(text)}
	}
	return &Snapshot{seen: s.seen, overlays: s.overlays, edited: edited}
}

// Without undoes With.
func (s *Snapshot) Without(path string) *Snapshot {
	overlays := maps.Clone(s.overlays)
	delete(overlays, path)
	return &Snapshot{seen: s.seen, overlays: overlays}
}

// HasOverlays reports whether any text stands in for a file.
func (s *Snapshot) HasOverlays() bool { return len(s.overlays) > 0 }

// Kind follows links.
func (s *Snapshot) Kind(path string) Kind {
	for overlay := range s.overlays {
		if overlay == path {
			return File
		} else if _, ok := Below(path, overlay); ok {
			return Folder
		}
	}
	if _, ok := s.derived(path); ok {
		return File
	}
	switch info, err := s.stat(path); {
	case err == nil && info.IsDir():
		return Folder
	case err == nil && info.Mode().IsRegular():
		return File
	}
	return Missing
}

// stat serves both Kind and Read, so that a file that was read goes on existing.
func (s *Snapshot) stat(path string) (fs.FileInfo, error) {
	result := s.seen.stats.Get(path, func() (result stat) {
		result.info, result.err = os.Stat(Native(path))
		return result
	})
	return result.info, result.err
}

// Read returns a file's text.
func (s *Snapshot) Read(path string) Content {
	if content, ok := s.edited[path]; ok {
		return content
	}
	if content, ok := s.overlays[path]; ok {
		return content
	}
	if text, ok := s.derived(path); ok {
		return Content{Text: text, Sum: digest.Of(text)}
	}
	return s.seen.contents.Get(path, func() Content {
		info, err := s.stat(path)
		switch {
		case err != nil:
			return failure(err)
		case !info.Mode().IsRegular():
			return failure(errors.New("it is not a file"))
		case info.Size() > MaxFileSize:
			return failure(ErrTooLarge)
		}
		data, err := os.ReadFile(Native(path))
		if err != nil {
			return failure(err)
		}
		text := textfile.Decode(data)
		return Content{Text: text, Sum: digest.Of(text)}
	})
}

func failure(err error) Content {
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	return Content{Sum: digest.Of("error", err.Error()), Err: err}
}

// Entries lists a folder in order. The caller must not change the result.
func (s *Snapshot) Entries(path string) vfs.Entries {
	entries := s.seen.entries.Get(path, func() vfs.Entries { return list(path) })
	for overlay := range s.overlays {
		rest, ok := Below(path, overlay)
		if !ok {
			continue
		}
		if name, _, nested := strings.Cut(rest, "/"); nested {
			entries.Directories = withName(entries.Directories, name)
		} else {
			entries.Files = withName(entries.Files, name)
		}
	}
	return entries
}

func withName(sorted []string, name string) []string {
	at, found := slices.BinarySearch(sorted, name)
	if found {
		return sorted
	}
	return slices.Insert(slices.Clone(sorted), at, name)
}

// RealPath resolves links.
func (s *Snapshot) RealPath(path string) string {
	if name, ok := s.Stubbed(path); ok {
		return component.StubName(s.RealPath(name))
	}
	if name, ok := component.OfScript(path); ok {
		return s.RealPath(name) + path[len(name):]
	}
	return s.seen.realPaths.Get(path, func() string { return resolve(path) })
}

// Below returns the rest of a path that lies inside a folder.
func Below(folder, path string) (rest string, ok bool) {
	if rest, ok = strings.CutPrefix(path, strings.TrimSuffix(folder, "/")); !ok {
		return "", false
	}
	return strings.CutPrefix(rest, "/")
}

// Parent returns the folder that holds a path. A root is its own parent.
func Parent(path string) string { return tspath.GetDirectoryPath(path) }

// Join resolves a path against a folder.
func Join(folder, path string) string { return tspath.GetNormalizedAbsolutePath(path, folder) }

// Relative undoes Join. A path on another volume stays as it is.
func Relative(folder, path string) string {
	if rest, ok := Below(folder, path); ok {
		return rest
	}
	// Most others lie below a folder around it, far from the root.
	for up, around := "", folder; around != path && strings.LastIndexByte(around, '/') > 1; up += "../" {
		if rest, ok := Below(around, path); ok {
			return up + rest
		}
		around = around[:strings.LastIndexByte(around, '/')]
	}
	return tspath.ConvertToRelativePath(path, tspath.ComparePathsOptions{CurrentDirectory: folder, UseCaseSensitiveFileNames: true})
}

// Memo computes each key's value once. The zero value is ready, and it is safe for concurrent use.
type Memo[K comparable, V any] struct {
	mutex sync.Mutex
	cells map[K]*cell[V]
}

type cell[V any] struct {
	once  sync.Once
	value V
}

// Get returns the key's value, waiting if another goroutine is computing it.
func (m *Memo[K, V]) Get(key K, compute func() V) V {
	m.mutex.Lock()
	entry := m.cells[key]
	if entry == nil {
		if m.cells == nil {
			m.cells = map[K]*cell[V]{}
		}
		entry = &cell[V]{}
		m.cells[key] = entry
	}
	m.mutex.Unlock()
	entry.once.Do(func() { entry.value = compute() })
	return entry.value
}
