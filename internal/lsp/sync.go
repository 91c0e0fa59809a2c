package lsp

import (
	"context"
	"slices"
	"strings"
	"time"
)

// typingPause is how long the user must stop typing before a check starts. Shorter wastes checks on half-typed code.
const typingPause = 150 * time.Millisecond

// watched matches the files that a verdict may depend on.
const watched = "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,json,yaml,yml,txt}"

func (s *server) notification(ctx context.Context, m message) error {
	switch {
	case m.Method == "initialized":
		s.watchFiles()
	case m.Method == "$/cancelRequest":
		return s.cancelRequest(m)
	case m.Method == "workspace/didChangeWatchedFiles":
		s.change(ctx, s.session.Refresh)
	case strings.HasPrefix(m.Method, "textDocument/did"):
		params, err := decode[documentParams](m)
		if err != nil {
			return err
		}
		s.change(ctx, func() { s.sync(m.Method, params) })
	}
	return nil
}

func (s *server) watchFiles() {
	if !s.canWatch {
		return
	}
	s.conn.send(object{"id": "watch", "method": "client/registerCapability", "params": object{"registrations": []object{{
		"id":              "watch",
		"method":          "workspace/didChangeWatchedFiles",
		"registerOptions": object{"watchers": []object{{"globPattern": watched}}},
	}}}})
}

// sync brings the documents and the session in line with a notification. Opening and saving also look at
// the disk, for editors that do not watch it.
func (s *server) sync(method string, params documentParams) {
	given := params.TextDocument
	index := s.find(given.URI)
	switch {
	case method == "textDocument/didOpen":
		if path, ok := sourcePath(given.URI); ok {
			s.store(document{uri: given.URI, path: path, version: given.Version, text: given.Text})
		}
		s.session.Refresh()
	case method == "textDocument/didSave":
		s.session.Refresh()
	case method == "textDocument/didChange" && index >= 0:
		doc := s.documents[index]
		for _, change := range params.ContentChanges {
			doc = doc.changed(change)
		}
		doc.version = given.Version
		s.store(doc)
	case method == "textDocument/didClose" && index >= 0:
		doc := s.documents[index]
		s.documents = slices.Delete(s.documents, index, index+1)
		s.session.ClearOverlay(doc.path)
		s.publish(doc, []diagnostic{})
	}
}

func (s *server) find(uri string) int {
	return slices.IndexFunc(s.documents, func(doc document) bool { return doc.uri == uri })
}

func (s *server) store(doc document) {
	others := slices.DeleteFunc(s.documents, func(other document) bool { return other.uri == doc.uri })
	s.documents = slices.Insert(others, 0, doc)
	s.session.SetOverlay(doc.path, doc.source())
}

// change cancels the work in hand, applies a change, and checks every open buffer again: any may depend on it.
func (s *server) change(ctx context.Context, apply func()) {
	s.publishing.Lock()
	s.outdate()
	s.publishing.Unlock()
	apply()
	s.current, s.outdate = context.WithCancel(ctx)

	current, documents := s.current, slices.Clone(s.documents)
	s.working.Go(func() {
		select {
		case <-time.After(typingPause):
			s.diagnose(current, documents)
		case <-current.Done():
		}
	})
}
