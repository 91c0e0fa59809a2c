// Package comments finds the comments that speak to rsc: annotations, and `rsc-ignore`.
//
// The parser keeps no comments. So a file's text is searched for a marker, and the syntax tree is followed to each
// hit, which tells a comment from the same characters in a string. A file with no marker costs one search.
package comments
