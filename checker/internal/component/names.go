package component

import (
	"path"
	"strings"
)

const (
	vue    = ".vue"
	svelte = ".svelte"
	// scriptMark comes between a component's name and its script's extension.
	scriptMark = ".rsc"
)

// Is reports whether a path names a component whose scripts rsc can read.
func Is(name string) bool { return path.Ext(name) == vue || path.Ext(name) == svelte }

// ScriptNames returns the paths that a component's script may have.
func ScriptNames(component string) []string {
	return []string{component + scriptMark + ".ts", component + scriptMark + ".tsx"}
}

// OfScript returns the component that a script is made from. Any other path is returned as it is, with false.
func OfScript(name string) (string, bool) {
	if extension := path.Ext(name); extension == ".ts" || extension == ".tsx" {
		if component, ok := strings.CutSuffix(name[:len(name)-len(extension)], scriptMark); ok && Is(component) {
			return component, true
		}
	}
	return name, false
}

// Written returns the file that a user knows a path by.
func Written(name string) string {
	name, _ = OfScript(name)
	return name
}

// IsScript reports whether a path names a component's script.
func IsScript(name string) bool { return Written(name) != name }

// StubName returns the path at which TypeScript first looks for the types of an imported component: App.d.vue.ts for App.vue.
func StubName(component string) string {
	extension := path.Ext(component)
	return strings.TrimSuffix(component, extension) + ".d" + extension + ".ts"
}

// OfStub undoes StubName.
func OfStub(name string) (string, bool) {
	for suffix, extension := range stubSuffixes {
		if base, ok := strings.CutSuffix(name, suffix); ok {
			return base + extension, true
		}
	}
	return name, false
}

var stubSuffixes = map[string]string{StubName(vue): vue, StubName(svelte): svelte}

// Stub declares a component's default export. If there is a script, it brings that into the program.
func Stub(component string, script *Script) string {
	if script == nil {
		return defaultExport(component)
	}
	return "import " + quote("./"+strings.TrimSuffix(path.Base(script.Path), path.Ext(script.Path))+".js") + ";\n"
}
