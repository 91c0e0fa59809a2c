package service

import (
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/gate"
	"github.com/rsc-verify/rsc/internal/probe"
	"github.com/rsc-verify/rsc/internal/report"
)

// request is a line of input. With no method, it answers a question.
type request struct {
	ID       int
	Method   string
	Build    build
	Stdin    *stdin
	Module   api.OnLoadArgs
	Name     string
	Code     string
	Metafile gate.Metafile
	Result   []probe.Resolution
}

type build struct {
	// Flags spells the options as esbuild's command line does.
	Flags, NodePaths []string
	// Entries holds the entry points and the injected files.
	Entries []string
	// Version is that of the esbuild that runs the build.
	Dir, Version string
	// Plugins holds the names of all, rsc too.
	Plugins []string
	// Foreign is set for another bundler than esbuild. Version then names that too.
	Foreign *gate.Foreign
}

type stdin struct{ Contents, Sourcefile, ResolveDir, Loader string }

func (s *stdin) options() *api.StdinOptions {
	if s == nil {
		return nil
	}
	options := &api.StdinOptions{Contents: s.Contents, Sourcefile: s.Sourcefile, ResolveDir: s.ResolveDir}
	for loader, name := range loaderNames {
		if name == s.Loader {
			options.Loader = loader
		}
	}
	return options
}

// question is a request that the service makes.
type question struct {
	ID      int              `json:"id"`
	Method  string           `json:"method"`
	Imports []bundler.Import `json:"imports"`
}

type response struct {
	ID     int `json:"id"`
	Result any `json:"result"`
}

// result has the shape that esbuild's JavaScript API expects from a plugin's callbacks.
type result struct {
	Contents   *string   `json:"contents,omitempty"`
	Loader     string    `json:"loader,omitempty"`
	ResolveDir string    `json:"resolveDir,omitempty"`
	Errors     []message `json:"errors,omitempty"`
	Warnings   []message `json:"warnings,omitempty"`
	WatchFiles []string  `json:"watchFiles,omitempty"`
	WatchDirs  []string  `json:"watchDirs,omitempty"`
}

// message is also a note.
type message struct {
	Text     string    `json:"text"`
	Location *location `json:"location,omitempty"`
	Notes    []message `json:"notes,omitempty"`
}

type location struct {
	File      string `json:"file"`
	Namespace string `json:"namespace"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	Length    int    `json:"length"`
	LineText  string `json:"lineText"`
}

var loaderNames = map[api.Loader]string{api.LoaderDefault: "default", api.LoaderTS: "ts", api.LoaderTSX: "tsx"}

func messagesOf(r api.OnLoadResult) result {
	return result{Errors: messages(r.Errors), Warnings: messages(r.Warnings)}
}

// outcome is the end of a foreign build.
type outcome struct {
	Errors     []printed `json:"errors"`
	Warnings   []printed `json:"warnings"`
	WatchFiles []string  `json:"watchFiles"`
	WatchDirs  []string  `json:"watchDirs"`
}

// printed is a message as `rsc check` prints it. Its line and column count from 1.
type printed struct {
	Text   string `json:"text"`
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

func finished(r api.OnLoadResult, dir string) outcome {
	return outcome{printAll(r.Errors, dir), printAll(r.Warnings, dir), append([]string{}, r.WatchFiles...), append([]string{}, r.WatchDirs...)}
}

func printAll(from []api.Message, dir string) []printed {
	to := []printed{}
	for _, m := range from {
		var text strings.Builder
		finding, ok := gate.FindingOf(m)
		if ok {
			_ = report.TextFindings(&text, []checker.Finding{finding}, report.Options{Dir: dir}) // a builder takes any text
		} else {
			text.WriteString(m.Text)
			for _, note := range m.Notes {
				text.WriteString("\n" + note.Text)
			}
		}
		to = append(to, printed{strings.TrimSpace(text.String()), finding.File, finding.Line, finding.Column})
	}
	return to
}

func loaded(r api.OnLoadResult) result {
	return result{
		Contents: r.Contents, Loader: loaderNames[r.Loader], ResolveDir: r.ResolveDir,
		Errors: messages(r.Errors), Warnings: messages(r.Warnings), WatchFiles: r.WatchFiles, WatchDirs: r.WatchDirs,
	}
}

func messages(from []api.Message) []message {
	var to []message
	for _, m := range from {
		converted := message{Text: m.Text, Location: located(m.Location)}
		for _, note := range m.Notes {
			converted.Notes = append(converted.Notes, message{Text: note.Text, Location: located(note.Location)})
		}
		to = append(to, converted)
	}
	return to
}

func located(at *api.Location) *location {
	if at == nil {
		return nil
	}
	return &location{at.File, at.Namespace, at.Line, at.Column, at.Length, at.LineText}
}
