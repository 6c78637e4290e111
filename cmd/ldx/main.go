// Command ldx finds the few edge labels that explain the densest part of a network.
//
// Run ldx --help for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	// With SIGPIPE ignored, a closed pipe is an error like another, and temporary files get removed.
	signal.Ignore(syscall.SIGPIPE)
	// The first interrupt asks the work to stop, and a second one ends the process.
	ctx, restoreSignals := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restoreSignals)

	a := &app{args: os.Args[1:], stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	tuneHeap()
	os.Exit(a.run(ctx))
}
