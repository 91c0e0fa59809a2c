// Package syntax parses the text of annotations. A type becomes a Form, in which no name is resolved yet.
package syntax
