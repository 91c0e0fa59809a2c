// Package hosts tests the contracts in prelude/contracts against Node and against a browser, on seeded random calls.
//
// Each call is made in a small world that is full of spies: listeners for every event, custom elements and callbacks.
// What ran, and which properties and keys of the world changed, is held against the clauses.
package hosts

import (
	_ "embed"
	"encoding/json"
	"strings"

	"github.com/rsc-verify/rsc/prelude"
	"github.com/rsc-verify/rsc/tools/audit/library"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

var (
	//go:embed probe.cjs
	probe string
	//go:embed web.cjs
	web string
	//go:embed node.cjs
	node string
	//go:embed dom.cjs
	dom string
	//go:embed packages.cjs
	packageWorld string
)

// Host is somewhere that scripts run.
type Host struct {
	files []string
	// world is the script that makes its receivers and arguments.
	world string
	// Evaluate runs the body of an async function, and decodes what it returns.
	Evaluate func(script string, result any) error
}

// The hosts.
var (
	Node    = Host{[]string{"web.txt", "intl.txt", "node.txt"}, node, inNode}
	Browser = Host{[]string{"web.txt", "intl.txt", "dom.txt", "webidl.txt"}, dom, inBrowser}
)

// Packages is Node with the packages that rsc has contracts for, in a node_modules folder.
func Packages(modules string) Host {
	path, _ := json.Marshal(modules) // A string always has a spelling.
	return Host{[]string{"lodash.txt", "date-fns.txt"}, "const modules = " + string(path) + ";" + packageWorld, inNode}
}

// Contracts returns the text of the contracts that are about the host.
func (h Host) Contracts() string {
	var text strings.Builder
	for _, file := range h.files {
		text.WriteString(prelude.Contracts(file))
	}
	return text.String()
}

// Test makes so many calls of each member that the contracts cover.
func (h Host) Test(contracts string, calls int) (result library.Result, err error) {
	request, err := json.Marshal([]any{contracts, calls})
	if err != nil {
		return result, err
	}
	return result, h.Evaluate(library.Reader+web+h.world+probe+"return probeAll(..."+string(request)+");", &result)
}

func inNode(script string, result any) error {
	const runner = `const AsyncFunction = (async () => {}).constructor;
		new AsyncFunction("require", JSON.parse(require("node:fs").readFileSync(0, "utf8")))(require)
			.then((result) => process.stdout.write(JSON.stringify(result), () => process.exit(0)), (error) => { console.error(error); process.exit(1); });`
	return trial.Node(runner, script, result)
}
