package main

import (
	"bytes"
	"strings"
	"testing"
	"time"
)

func TestLoadProgress(t *testing.T) {
	var terminal bytes.Buffer
	bar := newLoadProgress(&terminal)
	for _, step := range []struct {
		elapsed     time.Duration
		read, total int64
		want        string
	}{
		{time.Millisecond, 1000, 4000, ""},
		{2 * time.Second, 1000, 4000, "\r[=====               ]  25% of 4.0 kB, 6s left"},
		{2 * time.Second, 2000, 4000, ""},
		{2 * time.Second, 4000, 4000, "\r[====================] 100% of 4.0 kB, writing the store"},
		{4 * time.Second, 8000, -1, "\rReading: 8.0 kB at 2.0 kB/s"},
	} {
		terminal.Reset()
		bar.now = func() time.Time { return bar.started.Add(step.elapsed) }
		if bar.update(step.read, step.total); strings.TrimRight(terminal.String(), " ") != step.want {
			t.Errorf("got %q, want %q", terminal.String(), step.want)
		}
	}
	terminal.Reset()
	if bar.finish(); terminal.String() != "\r"+strings.Repeat(" ", 56)+"\r" {
		t.Errorf("the bar ends with %q", terminal.String())
	}
}
