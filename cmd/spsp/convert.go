package main

import (
	"github.com/spf13/cobra"

	"example.com/spsp/spsp/format"
)

func init() { commands = append(commands, newConvertCommand) }

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "convert FILE",
		GroupID: groupFiles,
		Short:   "Check an instance and write it as JSON",
		Long:    "Check an instance, and write it with every product an object and every customer named.",
		Example: "  spsp convert testdata/theatre.json",
		Args:    needs(1, 1),
	}
	addInputFlags(cmd)
	addReduceFlag(cmd)
	return action(cmd, []string{"json"}, func(j *job) error {
		in, err := j.instance(j.args[0])
		if err != nil {
			return err
		}
		return format.WriteJSON(j.out, in)
	})
}
