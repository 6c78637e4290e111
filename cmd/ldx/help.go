package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// headingKey is the annotation that holds the heading under which help lists a flag.
const headingKey = "heading"

// addFlags gives a command the flags that define makes. Help lists them together, under a heading.
func addFlags(cmd *cobra.Command, heading string, define func(*pflag.FlagSet)) {
	flags := pflag.NewFlagSet(heading, pflag.ContinueOnError)
	flags.SortFlags, cmd.Flags().SortFlags = false, false
	define(flags)
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Annotations == nil {
			flag.Annotations = map[string][]string{}
		}
		flag.Annotations[headingKey] = []string{heading}
		cmd.Flags().AddFlag(flag)
	})
}

// suggest offers a flag's values to shell completion.
func suggest(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// flagGroups returns a command's flags by heading, in the order defined. A group's name is its heading.
func flagGroups(cmd *cobra.Command) (groups []*pflag.FlagSet) {
	cmd.InheritedFlags() // adds them to cmd.Flags
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		heading := "General"
		if given := flag.Annotations[headingKey]; given != nil {
			heading = given[0]
		}
		i := slices.IndexFunc(groups, func(group *pflag.FlagSet) bool { return group.Name() == heading })
		if i < 0 {
			i, groups = len(groups), append(groups, pflag.NewFlagSet(heading, pflag.ContinueOnError))
			groups[i].SortFlags = false
		}
		groups[i].AddFlag(flag)
	})
	return groups
}

func writeUsage(cmd *cobra.Command) error {
	const width = 100
	withoutBoolValues := strings.NewReplacer("[=true|false]", "             ")
	var page strings.Builder
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&page, "Usage:\n  %s COMMAND [flags]\n", cmd.CommandPath())
	} else {
		fmt.Fprintf(&page, "Usage:\n  %s\n", cmd.UseLine())
	}
	if cmd.HasExample() {
		fmt.Fprintf(&page, "\nExamples:\n%s\n", cmd.Example)
	}
	for _, group := range append(slices.Clone(cmd.Groups()), &cobra.Group{Title: "Commands"}) {
		heading := fmt.Sprintf("\n%s:\n", group.Title)
		for _, sub := range cmd.Commands() {
			if sub.GroupID == group.ID && !sub.Hidden {
				fmt.Fprintf(&page, "%s  %-11s %s\n", heading, sub.Name(), sub.Short)
				heading = ""
			}
		}
	}
	for _, group := range flagGroups(cmd) {
		fmt.Fprintf(&page, "\n%s:\n%s", group.Name(), withoutBoolValues.Replace(group.FlagUsagesWrapped(width)))
	}
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&page, "\nRun '%s COMMAND --help' for a command's flags and examples.\n", cmd.CommandPath())
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), page.String())
	return err
}
