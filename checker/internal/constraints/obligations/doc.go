// Package obligations collects the checks of a run, by site.
//
// A site is proven when all its checks are. One with no check was never reached, so the Recorder fails each site that
// a run passes without a word about it.
package obligations
