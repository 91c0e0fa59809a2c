package report

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/docs"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	sarifRoot   = "%SRCROOT%"
	// sarifFingerprintKey carries a version, which must change whenever the same finding would get a new value.
	sarifFingerprintKey = "rscFinding/v1"
)

// object is a JSON object. SARIF nests too deeply for a struct a level to be readable.
type object = map[string]any

// sarifEscapes keeps quoted code from being read as a placeholder, `{0}`, or as a link, `[i](x)`.
var sarifEscapes = strings.NewReplacer("{", "{{", "}", "}}", "](", `\](`)

// SARIF prints a report as a SARIF 2.1.0 log.
func SARIF(w io.Writer, report *checker.Report, o Options) error {
	rules := docs.Rules()
	results := []object{}
	occurrences := map[string]int{}
	for _, finding := range Findings(report) {
		identity := o.relative(finding.File) + "\x00" + finding.Rule + "\x00" + finding.Fingerprint
		occurrences[identity]++
		digest := sha256.Sum256([]byte(identity))
		result := o.sarifResult(finding)
		result["ruleIndex"] = slices.IndexFunc(rules, func(rule docs.Rule) bool { return rule.Name == finding.Rule })
		result["partialFingerprints"] = object{sarifFingerprintKey: fmt.Sprintf("%x:%d", digest[:16], occurrences[identity])}
		results = append(results, result)
	}
	return encode(w, object{
		"$schema": sarifSchema,
		"version": "2.1.0",
		"runs": []object{{
			"tool":               object{"driver": object{"name": "rsc", "version": o.Version, "rules": sarifRules(rules)}},
			"columnKind":         "utf16CodeUnits",
			"originalUriBaseIds": object{sarifRoot: object{"uri": strings.TrimSuffix(FileURI(o.Dir), "/") + "/"}},
			"results":            results,
		}},
	})
}

func sarifRules(rules []docs.Rule) []object {
	var descriptors []object
	for _, rule := range rules {
		descriptors = append(descriptors, object{
			"id":               rule.Name,
			"shortDescription": sarifMessage(rule.Summary),
			"fullDescription":  sarifMessage(rule.Summary),
			"help":             object{"text": sarifEscapes.Replace(rule.PlainText()), "markdown": sarifEscapes.Replace(rule.Markdown)},
		})
	}
	return descriptors
}

func (o Options) sarifResult(finding checker.Finding) object {
	result := object{
		"ruleId":    finding.Rule,
		"level":     finding.Severity,
		"message":   sarifMessage(o.Prose(finding)),
		"locations": []object{o.sarifLocation(finding.Location)},
	}
	if finding.Severity == checker.Hint {
		result["level"] = "note"
	}
	if finding.Evidence != "" {
		result["properties"] = object{"evidence": finding.Evidence}
	}
	var related []object
	for _, note := range finding.Notes {
		if filepath.IsAbs(note.File) {
			location := o.sarifLocation(note.Location)
			location["id"] = len(related) + 1
			location["message"] = sarifMessage(note.Text)
			related = append(related, location)
		}
	}
	if related != nil {
		result["relatedLocations"] = related
	}
	return result
}

func sarifMessage(text string) object {
	return object{"text": sarifEscapes.Replace(text)}
}

func (o Options) sarifLocation(at checker.Location) object {
	name := o.relative(at.File)
	artifact := object{"uri": (&url.URL{Path: name}).String(), "uriBaseId": sarifRoot}
	if filepath.IsAbs(name) {
		artifact = object{"uri": FileURI(name)}
	}
	physical := object{"artifactLocation": artifact}
	if at.Line > 0 {
		physical["region"] = object{"startLine": at.Line, "startColumn": at.Column, "endLine": at.EndLine, "endColumn": at.EndColumn}
	}
	return object{"physicalLocation": physical}
}

// FileURI returns the `file:` URI of an absolute path.
func FileURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
