package component

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// helpers declares what glue uses.
const helpers = `declare function $$unseen<T extends unknown[]>(...values: T): void;
declare function $$given<T>(): T;
`

// defaultExport gives a component the loose type that the frameworks' own `declare module` does.
func defaultExport(component string) string {
	if path.Ext(component) == vue {
		return `declare const $$component: import("vue").DefineComponent<{}, {}, any>; export default $$component;` + "\n"
	}
	return `declare const $$component: import("svelte").Component<any> & (new (options: any) => $$component);
type $$component = import("svelte").SvelteComponent; export default $$component;` + "\n"
}

type translator struct {
	name, source string
	// module runs once, and instance for each instance. Either may be nil.
	module, instance *code
	edits            []edit
	// moved lists the statements that leave the instance's block for the end of the script.
	moved []span
	// handed lists what the framework gets, whether or not the template names it.
	handed []string
	// implicit lists the variables that Svelte's `$:` declares.
	implicit []string
	// prologue is the index of the edit at the start of the instance's function.
	prologue int
	// reaches reports whether the template may use a name.
	reaches func(name string) bool
}

// Translate returns a component's script, or nil if it has none in TypeScript that rsc can find.
func Translate(name, source string) *Script {
	module, instance, templateIsApart, ok := sortedBlocks(name, source)
	blocks := slices.Concat(module, instance)
	slices.SortFunc(blocks, func(a, b block) int { return a.start - b.start })
	language := languageOf(source, blocks)
	if !ok || language == "" {
		return nil
	}
	t := &translator{name: name, source: source, reaches: func(string) bool { return true }}
	if !templateIsApart {
		t.reaches = mentionsIn(source, gapsOf(source, blocks))
	}
	script := name + scriptMark + "." + language
	parsed := func(blocks []block) *code {
		if len(blocks) == 0 {
			return nil
		}
		c := parse(script, source, blocks[0])
		ok = ok && c != nil
		return c
	}
	// A block that does not parse stays as it is, for its errors to be reported.
	if t.module, t.instance = parsed(module), parsed(instance); ok {
		t.translate()
	}
	for _, gap := range gapsOf(source, blocks) {
		t.edits = append(t.edits, edit{span: gap})
	}
	if ok {
		t.finish()
	}
	return assemble(script, source, t.edits)
}

// sortedBlocks reports false if the blocks are not ones that the framework takes, or their code is in another file.
func sortedBlocks(name, source string) (module, instance []block, templateIsApart, ok bool) {
	var blocks []block
	if path.Ext(name) == vue {
		blocks, templateIsApart = vueBlocks(source)
	} else {
		blocks = svelteBlocks(source)
	}
	for _, b := range blocks {
		has := func(attribute string) bool { _, ok := b.attributes[attribute]; return ok }
		switch {
		case has("src") || b.end == len(source):
			return nil, nil, false, false
		case path.Ext(name) == vue && has("setup"), path.Ext(name) == svelte && !has("module") && !has("context"):
			instance = append(instance, b)
		default:
			module = append(module, b)
		}
	}
	return module, instance, templateIsApart, len(module) <= 1 && len(instance) <= 1
}

func languageOf(source string, blocks []block) string {
	for _, b := range blocks {
		switch lang := b.attributes["lang"]; source[lang.start:lang.end] {
		case "ts", "typescript":
			return "ts"
		case "tsx":
			return "tsx"
		}
	}
	return ""
}

// gapsOf returns the parts of a component that are not code.
func gapsOf(source string, blocks []block) (gaps []span) {
	at := 0
	for _, b := range blocks {
		gaps, at = append(gaps, span{at, b.start}), b.end
	}
	return append(gaps, span{at, len(source)})
}

func (t *translator) insert(at int, text string) { t.replace(span{at, at}, text) }

func (t *translator) replace(at span, text string) {
	t.edits = append(t.edits, edit{span: at, text: text})
}

func (t *translator) translate() {
	if t.instance != nil {
		t.openInstance()
	}
	if path.Ext(t.name) == vue {
		t.translateVue()
	} else {
		t.translateSvelte()
	}
	if t.module != nil {
		t.insert(t.module.end, t.terminator(t.module))
	}
	if t.instance != nil {
		t.insert(t.instance.end, t.terminator(t.instance)+glue(t.template())+"}")
	}
}

// terminator ends a block's last statement, or the comment after it.
func (t *translator) terminator(c *code) string {
	if lines := t.source[c.start:c.end]; strings.Contains(lines[strings.LastIndexByte(lines, '\n')+1:], "//") {
		return "\n;"
	}
	return ";"
}

// openInstance starts the instance's function after the leading statements that belong to the module, and moves the others out.
func (t *translator) openInstance() {
	c, hoisted := t.instance, t.hoisted()
	at, leading := c.start, true
	for _, statement := range c.statements {
		whole := span{max(statement.Pos(), c.start), c.spanOf(statement).end}
		switch leading = leading && hoisted[statement]; {
		case leading:
			at = whole.end
		case hoisted[statement]:
			t.moved = append(t.moved, whole)
			t.replace(whole, ";")
		case ast.HasSyntacticModifier(statement, ast.ModifierFlagsExport):
			t.replace(c.exportKeyword(statement), "")
		}
	}
	t.insert(at, ";async function $$setup")
	for _, name := range []string{"generic", "generics"} {
		if parameters := c.attributes[name]; parameters.end > parameters.start {
			t.edits = append(t.edits, edit{span: span{at, at}, text: "<", copies: []span{parameters}, tail: ">"})
		}
	}
	t.insert(at, "() {")
	t.prologue = len(t.edits) - 1
}

// hoisted returns the instance's statements that belong to the module: imports, ambient declarations, and the types that
// name nothing of the instance's own.
func (t *translator) hoisted() map[*ast.Node]bool {
	c := t.instance
	hoisted, own := map[*ast.Node]bool{}, map[string]bool{}
	for _, name := range []string{"generic", "generics"} {
		for _, match := range typeParameter.FindAllStringSubmatch(t.source[c.attributes[name].start:c.attributes[name].end], -1) {
			own[match[1]] = true
		}
	}
	var types []*ast.Node
	for _, statement := range c.statements {
		switch kind := statement.Kind; {
		case kind == ast.KindInterfaceDeclaration, kind == ast.KindTypeAliasDeclaration:
			hoisted[statement], types = true, append(types, statement)
		case kind == ast.KindImportDeclaration, kind == ast.KindImportEqualsDeclaration, kind == ast.KindModuleDeclaration, kind == ast.KindEnumDeclaration,
			kind == ast.KindExportDeclaration && (statement.ModuleSpecifier() != nil || statement.IsTypeOnly() || path.Ext(t.name) == vue),
			ast.HasSyntacticModifier(statement, ast.ModifierFlagsAmbient):
			hoisted[statement] = true
		default:
			for _, b := range bindingsOf(statement) {
				own[b.name] = true
			}
		}
	}
	isOwn := func(node *ast.Node) bool {
		return ast.IsIdentifier(node) && node.Parent.Name() != node && own[node.Text()]
	}
	for changed := true; changed; {
		changed = false
		for _, statement := range types {
			// The parts of an interface stay together.
			if hoisted[statement] && (own[statement.Name().Text()] || contains(statement, isOwn)) {
				hoisted[statement], own[statement.Name().Text()], changed = false, true, true
			}
		}
	}
	return hoisted
}

// template is the glue by which unseen code gets all that the template can reach, and may assign the variables among that.
func (t *translator) template() string {
	var calls strings.Builder
	for _, b := range t.bindings() {
		switch {
		case !t.reaches(b.name):
		case b.writable:
			fmt.Fprintf(&calls, "$$unseen(() => %s); %s", b.name, writer(b.name))
		default:
			fmt.Fprintf(&calls, "$$unseen(%s); ", b.name)
		}
	}
	for _, name := range t.handed {
		fmt.Fprintf(&calls, "$$unseen(%s); ", name)
	}
	return calls.String()
}

func (t *translator) bindings() (bindings []binding) {
	for _, c := range []*code{t.module, t.instance} {
		if c != nil {
			for _, statement := range c.statements {
				bindings = append(bindings, bindingsOf(statement)...)
			}
		}
	}
	return bindings
}

// writer lets unseen code assign a variable from here on.
func writer(name string) string { return fmt.Sprintf("$$unseen(() => { %s = $$given(); }); ", name) }

// letFrameworkAssign makes a statement's variables ones that the framework may set, at once and later.
func (t *translator) letFrameworkAssign(c *code, statement *ast.Node, names []string) {
	if list := statement.AsVariableStatement().DeclarationList; ast.IsVarConst(list) {
		start := c.spanOf(list).start
		t.replace(span{start, start + len("const")}, "let")
	}
	var calls strings.Builder
	for _, name := range names {
		fmt.Fprintf(&calls, "%s = $$given(); %s", name, writer(name))
	}
	t.insert(c.spanOf(statement).end, ";"+glue(calls.String()))
}

// followLive finds the variables that only seem to be set once, by what their initializers call.
func (t *translator) followLive(c *code, statement *ast.Node, isLive func(declaration *ast.Node) bool) {
	if statement.Kind != ast.KindVariableStatement {
		return
	}
	var names []string
	for _, declaration := range statement.AsVariableStatement().DeclarationList.AsVariableDeclarationList().Declarations.Nodes {
		if isLive(declaration) {
			names = append(names, namesIn(declaration.Name())...)
		}
	}
	if len(names) > 0 {
		t.letFrameworkAssign(c, statement, names)
	}
}

// finish adds the moved statements, and the glue of the module.
func (t *translator) finish() {
	end := span{len(t.source), len(t.source)}
	t.edits = append(t.edits, edit{span: end, text: "\n", copies: t.moved, tail: ";\n"})
	code := helpers
	switch {
	case path.Ext(t.name) == svelte:
		code += svelteHelpers + defaultExport(t.name)
	case t.instance == nil && t.vueOptions() != nil:
		code += vueHelpers
	default:
		code += vueHelpers + defaultExport(t.name)
	}
	if t.instance != nil {
		code += "$$unseen($$setup);\n"
	} else if path.Ext(t.name) == svelte {
		code += "$$unseen(() => { " + t.template() + "});\n"
	}
	t.replace(end, glue(code))
}
