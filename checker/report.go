package checker

// Severity says whether a finding fails the build.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	// Hint is an unproven site with no evidence, under a rule that asks for some. Only Options.All lists it.
	Hint Severity = "hint"
)

// Location is a range in a file. Lines and columns count from 1, and columns count UTF-16 code units.
type Location struct {
	// File is an absolute path.
	File                             string
	Line, Column, EndLine, EndColumn int
	// Start and End are byte offsets into the file's text as UTF-8 with no byte-order mark.
	Start, End int
	// LineText is the first line of the range, and LineStart is its byte offset.
	LineText  string
	LineStart int
}

// Finding is something that could not be proven.
type Finding struct {
	Location
	Rule     string
	Severity Severity
	// Evidence says why the site is likely to fail: "input", "lookup", "path", "contract" or "none".
	// It may be empty without Options.Detail.
	Evidence string
	Message  string
	Notes    []Note
	// Help says what to do.
	Help string
	// Fingerprint identifies the finding within its file, across moved lines and reformatting.
	Fingerprint string
	// Cause is the same for the findings of a report that one change may settle. It is empty for one that stands alone.
	// An unproven site has one only with Options.Detail, and only if it has no evidence.
	Cause string
	// Checked says that File.Rewrites holds a run-time check of it, without which it would be an error.
	Checked bool
}

// Note gives a cause or a counterexample. Its location is zero when it has no place.
type Note struct {
	Location
	Text string
}

// Fix is a change that makes a finding go away.
type Fix struct {
	Title string
	Edits []Edit
}

// Edit replaces a range of the finding's file.
type Edit struct {
	Location
	Text string
}

// Proof is an obligation that was proven.
type Proof struct {
	Location
	Rule string
}

// Tally counts one rule's obligations.
type Tally struct {
	Total, Proven, Ignored, Baselined int
}

// File is the verdict on one file.
type File struct {
	Path     string
	Findings []Finding
	Proven   []Proof
	// Obligations is keyed by rule.
	Obligations map[string]Tally
	// Assumed counts `assume` calls, trusted functions, and comments such as `@ts-ignore`.
	Assumed int
	// Hints counts the findings of that severity, listed or not.
	Hints int
	// Unresolved lists the modules that it imports names from, but that have no types. Those names are `any`.
	Unresolved []string
	// Rewrites turn the file's text into the TypeScript that is compiled. They do not overlap, and are in order.
	Rewrites []Rewrite
}

// Rewrite erases a proven part of the source, or inserts part of a run-time check.
type Rewrite struct {
	// Start and End are byte offsets, as in Location. They are equal for an insertion.
	Start, End int
	Text       string
}

// Report is the verdict on some files, sorted by path.
type Report struct {
	Files []*File
	// Skipped lists the JavaScript files, and the components with no script in TypeScript, among or imported by those checked.
	Skipped []string
	// Inputs lists, for watchers, every file that the verdict depends on, and those that would count if they existed.
	Inputs []string
	// InputFolders lists the folders in which a new or removed entry may change the verdict.
	InputFolders []string
}
