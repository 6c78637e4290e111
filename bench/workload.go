package main

import (
	"fmt"
	"log"
	"os"

	"github.com/ldx/ldx/query"
)

type greedyJob struct {
	mode, alpha string
	// How many times faster than the baseline ldx must be at each size; 0 where nothing is asked.
	speedUps map[string]float64
}

var greedyJobs = []greedyJob{
	{"and", "", map[string]float64{"1e7": 50, "1e8": 100}},
	{"and", "3", map[string]float64{"1e7": 5}},
	{"or", "", map[string]float64{"1e7": 8, "1e8": 3}},
	{"or", "3", map[string]float64{"1e7": 2}},
}

func (j greedyJob) String() string {
	if j.alpha == "" {
		return "`" + j.mode + "`"
	}
	return fmt.Sprintf("`%s`, α = %s", j.mode, j.alpha)
}

func (j greedyJob) args(store, method string) []string {
	return []string{"search", store, "--method", method, "--mode", j.mode, "--alpha", j.alpha}
}

func (b *bench) tenMillion() {
	store := b.loading("1e7", 3)
	b.greedy("1e7", store, 3)
	b.best("1e7", store, 5.5)
}

func (b *bench) hundredMillion() {
	store := b.loading("1e8", 1)
	b.appending(store)
	b.greedy("1e8", store, 1)
	b.best("1e8", store, 55)
}

// growth notes a time, and compares it with the same job's at a tenth of the size if that was run.
func (b *bench) growth(size, job string, seconds float64) string {
	b.seconds[size+job] = seconds
	smaller, known := b.seconds["1e7"+job]
	if size != "1e8" || !known {
		return ""
	}
	return fmt.Sprintf("; %s the time at 1e7 (%s)", times(seconds/smaller), b.target(seconds <= 15*smaller, "15× at most"))
}

func (b *bench) loading(size string, repeats int) (store string) {
	input, store := b.workload(size), b.path(size+".ldx")
	peer := median(repeats, func() measurement { return b.duckDB(input) })
	own := median(3, func() measurement { return b.run("ingest", b.fresh(size+".ldx"), input) })
	perPair := float64(fileSize(store)) / float64(b.stats(store).Pairs)

	table("Loading "+size+" pairs", "", "DuckDB", "ldx", "Ratio (target)")
	row("Time", duration(peer.seconds), duration(own.seconds),
		fmt.Sprintf("%s faster (%s)%s", times(peer.seconds/own.seconds), b.target(peer.seconds >= 2*own.seconds, "2×"), b.growth(size, "ingest", own.seconds)))
	row("Peak memory", megabytes(peer.resident), megabytes(own.resident),
		fmt.Sprintf("%s less (%s)", times(float64(peer.resident)/float64(own.resident)),
			b.target(peer.resident >= 2*own.resident && own.anonymous <= 1<<30, "2×, and 1 GiB")))
	row("Store", "", megabytes(fileSize(store)), fmt.Sprintf("%.1f bytes a pair (%s)", perPair, b.target(perPair <= 12, "12")))
	tight := b.run("ingest", b.fresh("tight.ldx"), input, "--memory", "128MiB")
	check(os.Remove(b.path("tight.ldx")))
	row("With `--memory 128MiB`", "", duration(tight.seconds),
		fmt.Sprintf("%s anonymous (%s)", megabytes(tight.anonymous), b.target(tight.anonymous <= 128<<20, "128 MiB")))
	return store
}

func (b *bench) greedy(size, store string, repeats int) {
	table("Greedy searches at "+size+" pairs", "Search", "Baseline", "ldx", "Memory: resident, anonymous", "Speed-up (target)")
	for _, job := range greedyJobs {
		peer := b.baseline(repeats, b.workload(size), job)
		own, result := b.ask(job.args(store, "greedy")...)
		if peer.Labels != len(result.Labels) || peer.Vertices != result.Vertices || peer.Edges != result.Edges {
			log.Fatalf("%v: the baseline answers %+v, and ldx %d labels, %d vertices, %d edges", job, peer, len(result.Labels), result.Vertices, result.Edges)
		}
		speedUp := times(peer.SolveSeconds / own.seconds)
		if want := job.speedUps[size]; want > 0 {
			speedUp += " (" + b.target(peer.SolveSeconds >= want*own.seconds, fmt.Sprint(want, "×")) + ")"
		}
		memory := megabytes(own.resident) + ", " + megabytes(own.anonymous)
		switch {
		case size != "1e8" || job.alpha != "":
		case job.mode == "and":
			memory += " (" + b.target(own.resident < 200e6, "200 MB resident") + ")"
		default:
			memory += " (" + b.target(own.anonymous < 1e9, "1 GB anonymous") + ")"
		}
		row(job.String(), duration(peer.SolveSeconds), duration(own.seconds), memory, speedUp+b.growth(size, job.String(), own.seconds))
	}
}

func (b *bench) best(size, store string, limit float64) {
	table("The default method at "+size+" pairs", "Question", "Time (target)", "Anonymous memory", "Greedy score", "Score", "Upper bound")
	report := func(question string, limit float64, args ...string) query.Result {
		m, result := b.ask(args...)
		greedyCell := fmt.Sprintf("%.3f", greedyScore(result))
		if args[0] == "densest" {
			greedyCell = ""
		}
		row(question, fmt.Sprintf("%s (%s)", duration(m.seconds), b.target(m.seconds <= limit, duration(limit))),
			megabytes(m.anonymous), greedyCell, fmt.Sprintf("%.3f", result.Score), bound(result))
		return result
	}
	quick := limit
	if size == "1e7" {
		quick = 2
	}
	and := report(greedyJobs[0].String(), quick, greedyJobs[0].args(store, "best")...)
	if size == "1e7" && (!and.Optimal || and.Edges != 457 || and.Vertices != 42) {
		log.Fatalf("the best conjunction is 457/42, but ldx answers %d/%d (proven: %v)", and.Edges, and.Vertices, and.Optimal)
	}
	for _, job := range greedyJobs[1:] {
		report(job.String(), limit, job.args(store, "best")...)
	}
	report("`densest`", quick, "densest", store)
}

func bound(result query.Result) string {
	switch {
	case result.Optimal:
		return "proven optimal"
	case result.UpperBound == nil:
		return ""
	}
	return fmt.Sprintf("%.3f (+%.0f%%)", *result.UpperBound, 100*(*result.UpperBound/result.Score-1))
}

// billion has no peer: neither fits in memory.
func (b *bench) billion() {
	rows, stop := b.piped("1e9")
	defer stop()
	store := b.fresh("1e9.ldx")
	defer b.fresh("1e9.ldx")
	load := measure(rows, b.ldx, "ingest", store, "-", "--memory", "4GiB")
	sizes := b.stats(store)
	table(fmt.Sprintf("%d pairs on %d edges and %d vertices, in %s", sizes.Pairs, sizes.Edges, sizes.Vertices, megabytes(fileSize(store))),
		"Job", "Time", "Anonymous memory")
	row("`ingest --memory 4GiB`, piped from the generator", duration(load.seconds), megabytes(load.anonymous))
	for _, job := range greedyJobs {
		m, _ := b.ask(job.args(store, "greedy")...)
		row("greedy "+job.String(), duration(m.seconds), megabytes(m.anonymous))
	}
}
