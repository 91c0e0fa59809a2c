package disk

import (
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/digest"
)

// A snapshot shows two files beside each component: its script, if that is TypeScript, and a stub by which an import
// finds it. They are in no listing.

// translation is the key of a component's script.
type translation struct {
	path string
	text digest.Sum
}

// Script returns nil if a path names no component with a script that rsc can read.
func (s *Snapshot) Script(path string) *component.Script {
	if !s.isOwnComponent(path) {
		return nil
	}
	content := s.Read(path)
	return s.seen.scripts.Get(translation{path, content.Sum}, func() *component.Script { return component.Translate(path, content.Text) })
}

// Checked returns the file that is checked for a path: a component's script, or else the file itself.
func (s *Snapshot) Checked(path string) string {
	if script := s.Script(path); script != nil {
		return script.Path
	}
	return path
}

// isOwnComponent is false in an installed package, which brings its own declarations.
func (s *Snapshot) isOwnComponent(path string) bool {
	return component.Is(path) && s.Kind(path) == File && !strings.Contains(s.RealPath(path), "/node_modules/")
}

// Stubbed returns the component that a stub stands for. A component with a declaration file of its own has no stub.
func (s *Snapshot) Stubbed(path string) (string, bool) {
	name, ok := component.OfStub(path)
	if !ok || !s.isOwnComponent(name) || s.Kind(name+".d.ts") != Missing {
		return "", false
	}
	_, err := s.stat(path)
	return name, err != nil
}

// derived returns the text of a script or a stub.
func (s *Snapshot) derived(path string) (string, bool) {
	if name, ok := component.OfScript(path); ok {
		if script := s.Script(name); script != nil && script.Path == path {
			return script.Text, true
		}
	} else if name, ok := s.Stubbed(path); ok {
		return component.Stub(name, s.Script(name)), true
	}
	return "", false
}
