package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/internal/render/chart"
	"github.com/ldx/ldx/internal/synth"
	"github.com/ldx/ldx/query"
)

const runsPerNoise = 10

// noise compares the density of the planted labels with that of the greedy answer as the noise grows.
func noise(ctx context.Context, docs page) error {
	table := [][]string{{"ε"}}
	var levels []float64
	for percent := 0; percent <= 50; percent += 5 {
		levels = append(levels, float64(percent)/100)
		table[0] = append(table[0], fmt.Sprintf("0.%02d", percent))
	}
	for _, mode := range modes {
		planted, greedy := chart.Curve{Name: "planted labels", Colour: blue}, chart.Curve{Name: "greedy " + string(mode), Colour: orange}
		row := []string{"`" + string(mode) + "`"}
		for _, level := range levels {
			runs, err := runAtNoise(ctx, mode, level)
			if err != nil {
				return err
			}
			planted.Points, greedy.Points = append(planted.Points, meanAt(level, runs.planted)), append(greedy.Points, meanAt(level, runs.greedy))
			row = append(row, strconv.Itoa(runs.recovered))
		}
		table = append(table, row)
		err := docs.setChart("noise-"+string(mode), chart.Chart{
			Title: "Density against noise in mode " + string(mode), Curves: []chart.Curve{planted, greedy},
			X: chart.Axis{Title: "noise ε"}, Y: chart.Axis{Title: "density"},
		})
		if err != nil {
			return err
		}
	}
	return docs.setTable("noise", table)
}

// noiseRuns holds each run's densities, and in how many the greedy search returned the planted labels.
type noiseRuns struct {
	planted, greedy []float64
	recovered       int
}

func runAtNoise(ctx context.Context, mode query.Mode, level float64) (runs noiseRuns, err error) {
	expression := strings.Join(synth.PlantedLabels(), " "+strings.ToUpper(string(mode))+" ")
	for seed := uint64(1); seed <= runsPerNoise && err == nil; seed++ {
		err = withPlanted(ctx, mode, synth.Planted{Vertices: 200, Labels: 50, Noise: level, Seed: seed}, func(store *index.Store) error {
			planted, evaluateErr := first(query.Evaluate(ctx, store, query.EvaluateOptions{Expression: expression}))
			greedy, searchErr := first(query.Search(ctx, store, query.SearchOptions{Mode: mode, Method: query.Greedy}))
			runs.planted, runs.greedy = append(runs.planted, planted.Density), append(runs.greedy, greedy.Density)
			if slices.Equal(slices.Sorted(slices.Values(greedy.Labels)), synth.PlantedLabels()) {
				runs.recovered++
			}
			return errors.Join(evaluateErr, searchErr)
		})
	}
	return runs, err
}

// meanAt returns the mean of values as a point at x, with their standard deviation as its spread.
func meanAt(x float64, values []float64) chart.Point {
	var mean, variance float64
	for _, value := range values {
		mean += value / float64(len(values))
	}
	for _, value := range values {
		variance += (value - mean) * (value - mean) / float64(len(values)-1)
	}
	return chart.Point{X: x, Y: mean, Spread: math.Sqrt(variance), Note: fmt.Sprintf("%.2f ± %.2f", mean, math.Sqrt(variance))}
}
