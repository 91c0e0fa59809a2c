package rewrite

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// helper names a declaration that is appended to the files that use it. Declarations are hoisted, so the
// helpers work even in a cycle of imports.
type helper string

const (
	reportHelper   helper = "report"
	heldHelper     helper = "held"
	holdHelper     helper = "hold"
	enterHelper    helper = "enter"
	bindHelper     helper = "bind"
	indexHelper    helper = "index"
	groupHelper    helper = "group"
	storeHelper    helper = "store"
	guardHelper    helper = "guard"
	definedHelper  helper = "defined"
	presentHelper  helper = "present"
	valueHelper    helper = "value"
	memberHelper   helper = "member"
	assertHelper   helper = "assert"
	keyHelper      helper = "key"
	instanceHelper helper = "instance"
	attemptHelper  helper = "attempt"
	locatedHelper  helper = "located"
	methodsHelper  helper = "methods"
)

// helperSources refer to each other as $name. They reach built-ins through globalThis, since a module may
// have its own `Array` or `Error`. SITE stands for the parameters that label passes.
var helperSources = map[helper]string{
	reportHelper: `function $report(ok, SITE) { if (!ok) throw new globalThis.Error(site); }`,

	// An operand is read back from $held before any other code runs, so one variable serves all.
	heldHelper:  `var $held;`,
	holdHelper:  `function $hold(v) { return $held = v; }`,
	enterHelper: `function $enter(v) { $held = v; return v == null ? void 0 : (rest) => rest; }`,
	bindHelper:  `function $bind(o, f) { return typeof f === "function" ? (...args) => globalThis.Reflect.apply(f, o, args) : f; }`,

	indexHelper: `function $index(a, i, grows, SITE) {
  const room = grows && globalThis.Array.isArray(a) ? 1 : 0;
  const n = typeof i === "string" && "" + +i === i ? +i : i;
  $report(a != null && globalThis.Number.isInteger(n) && n >= 0 && n < a.length + room, SITE);
  return i;
}`,
	groupHelper: `function $group(a, i, SITE) { $index(a, i, false, SITE); $report(a?.[i] !== void 0, SITE); return i; }`,
	storeHelper: `function $store(a, i, v, grows, SITE) { return a[$index(a, i, grows, SITE)] = v; }`,
	guardHelper: `function $guard(a, reads, grows, SITE) {
  const check = (key, grows) => key === "length" || $index(a, key, grows, SITE);
  return new globalThis.Proxy({}, {
    get: (_, key) => (reads && check(key, false), a[key]),
    set: (_, key, v) => (check(key, grows), a[key] = v, true),
  });
}`,
	definedHelper: `function $defined(o, SITE) {
  return new globalThis.Proxy({}, { get: (_, key) => $present(o[key], SITE), set: (_, key, v) => (o[key] = v, true) });
}`,
	presentHelper: `function $present(v, SITE) { $report(v != null, SITE); return v; }`,
	valueHelper:   `function $value(v, test, SITE) { $report(test(v), SITE); return v; }`,
	memberHelper:  `function $member(o, key, test) { return test(o[key]); }`,
	// A bundler that mangles `o.a_` leaves `o["a_"]` alone, and the program may use either.
	keyHelper: `function $key(o, mangled, quoted) { return mangled in globalThis.Object(o) ? mangled : quoted; }`,
	instanceHelper: `function $instance(v, keys) {
  const { getPrototypeOf, prototype } = globalThis.Object;
  return typeof v === "object" && v !== null && getPrototypeOf(v) !== prototype && keys.every((key) => key in v);
}`,
	// An error from a callback is not the built-in's own. `reduce` throws only when it has nothing to call it on.
	attemptHelper: `function $attempt(run, o, args, place) {
  try { return run(); } catch (e) {
    if (e instanceof globalThis.Error && (typeof args[0] !== "function" || o?.length === 0)) e.message = place + ": " + e.message;
    throw e;
  }
}`,
	locatedHelper: `function $located(f, place) {
  return function (...args) { return $attempt(() => new.target ? new f(...args) : f(...args), f, args, place); };
}`,
	methodsHelper: `function $methods(o, place) {
  return o == null ? o : new globalThis.Proxy({}, { get: (_, key) => (...args) => $attempt(() => o[key](...args), o, args, place) });
}`,
	assertHelper: `function $assert(SITE) {
  return (p, message) => { if (!p) throw new globalThis.Error(message === void 0 ? site : site + ": " + message); };
}`,
}

// auditSources replace some helpers under audit, where a program must behave as it does with no checks.
var auditSources = map[helper]string{
	reportHelper: `function $report(ok, SITE) {
  const audit = globalThis.__rscAudit ??= { executed: new globalThis.Set(), opaque: new globalThis.Set(), failures: new globalThis.Map() };
  if (status === ` + statusProven + `) audit.executed.add(site);
  if (!ok) audit.failures.set(site, status === ` + statusProven + `);
  else if (status === ` + statusOpaque + `) audit.opaque.add(site);
}`,
	valueHelper: `function $value(v, test, SITE) {
  let ok;
  try { ok = test(v); } catch { return v; }
  $report(ok, SITE);
  return v;
}`,
	memberHelper: `function $member(o, key, test) {
  for (; o != null; o = globalThis.Object.getPrototypeOf(o)) {
    const found = globalThis.Object.getOwnPropertyDescriptor(o, key);
    if (found) return !("value" in found) || test(found.value);
  }
  return test(void 0);
}`,
	assertHelper: `function $assert(SITE) {
  return (p, message) => {
    $report(p, SITE);
    if (!p && status !== ` + statusProven + ` && !site.endsWith(" assume")) throw new globalThis.Error(message ?? "assertion failed");
  };
}`,
}

var helperReference = regexp.MustCompile(`\$[a-z]+`)

// helpers notes which helpers a file uses.
type helpers struct {
	// taken is the text whose names must be avoided.
	taken  string
	prefix string
	used   map[helper]bool
}

// name returns an identifier that the file does not use.
func (h *helpers) name(suffix string) string {
	if h.prefix == "" {
		for h.prefix = "__rsc_"; strings.Contains(h.taken, h.prefix); {
			h.prefix += "_"
		}
		h.used = map[helper]bool{}
	}
	return h.prefix + suffix
}

func (h *helpers) use(which helper) string {
	name := h.name(string(which))
	h.used[which] = true
	return name
}

func (h *helpers) open(which helper) string { return h.use(which) + "(" }

func (h *helpers) call(which helper, arguments ...string) string {
	return h.open(which) + strings.Join(arguments, ", ") + ")"
}

// definitions returns the helpers that were used, and those that they use.
func (h *helpers) definitions(audit bool) string {
	var text strings.Builder
	site := "site"
	if audit {
		site = "site, status"
	}
	for queue := slices.Sorted(maps.Keys(h.used)); len(queue) > 0; queue = queue[1:] {
		source := helperSources[queue[0]]
		if audit && auditSources[queue[0]] != "" {
			source = auditSources[queue[0]]
		}
		text.WriteString("\n" + helperReference.ReplaceAllStringFunc(strings.ReplaceAll(source, "SITE", site), func(reference string) string {
			which := helper(reference[1:])
			if !h.used[which] {
				queue = append(queue, which)
			}
			return h.use(which)
		}))
	}
	return text.String()
}
