package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ldx/ldx/query"
)

// measurement is one run of a whole process.
type measurement struct {
	seconds float64
	// Peak memory in bytes: all that is resident, and the part that no file backs.
	resident, anonymous int64
	stdout              []byte
}

func measure(stdin io.Reader, args ...string) measurement {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, &stdout, &stderr
	started := time.Now()
	check(cmd.Start())
	exited := make(chan measurement)
	go func() {
		if err := cmd.Wait(); err != nil {
			log.Fatalf("%s: %v\n%s", strings.Join(args, " "), err, &stderr)
		}
		exited <- measurement{seconds: time.Since(started).Seconds(), resident: peakResident(cmd.ProcessState), stdout: stdout.Bytes()}
	}()
	// The kernel keeps no peak of anonymous memory, so it is sampled.
	var anonymous int64
	for sample := time.Tick(10 * time.Millisecond); ; {
		select {
		case <-sample:
			anonymous = max(anonymous, anonymousMemory(cmd.Process.Pid))
		case m := <-exited:
			m.anonymous = anonymous
			return m
		}
	}
}

func anonymousMemory(pid int) int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, rest, _ := strings.Cut(string(status), "RssAnon:")
	number, _, _ := strings.Cut(rest, "kB")
	kilobytes, _ := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	return kilobytes << 10
}

// median returns the middle run of several by time, with the greatest memory of any.
func median(count int, once func() measurement) measurement {
	runs := make([]measurement, count)
	for i := range runs {
		runs[i] = once()
	}
	slices.SortFunc(runs, func(a, b measurement) int { return cmp.Compare(a.seconds, b.seconds) })
	middle := runs[count/2]
	for _, run := range runs {
		middle.resident, middle.anonymous = max(middle.resident, run.resident), max(middle.anonymous, run.anonymous)
	}
	return middle
}

func (b *bench) run(args ...string) measurement {
	return measure(nil, append([]string{b.ldx}, args...)...)
}

// ask times a question of a warm store. Quick ones are repeated more.
func (b *bench) ask(args ...string) (measurement, query.Result) {
	once := func() measurement { return b.run(append(args, "--format", "json")...) }
	m := once()
	switch {
	case m.seconds < 0.1:
		m = median(21, once)
	case m.seconds < 1:
		m = median(7, once)
	case m.seconds < 10:
		m = median(3, once)
	}
	var answer query.Answer
	check(json.Unmarshal(m.stdout, &answer))
	return m, append(answer.Results, query.Result{})[0]
}

func (b *bench) stats(store string) (summary query.Summary) {
	check(json.Unmarshal(b.run("stats", store, "--format", "json").stdout, &summary))
	return summary
}

func fileSize(path string) int64 {
	info, err := os.Stat(path)
	check(err)
	return info.Size()
}
