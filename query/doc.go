// Package query asks questions of a store and answers them with names.
//
// [Search] finds the label sets that induce the densest subgraphs, [Sweep] does so over a range of α,
// [Densest] ignores the labels, and [Evaluate] takes the subgraph of a Boolean expression. [Stats],
// [Labels] and [Edges] describe the graph. Each takes a [Filter], reads one snapshot of the store, and
// may run beside any others and beside a load.
//
// The zero value of every options type asks for the defaults. Besides the errors of package index, a
// function may return [*OptionError], [*SyntaxError] or [*UnknownNameError].
package query
