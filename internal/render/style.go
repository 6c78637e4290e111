package render

import (
	"bufio"
	"fmt"
)

// style is the parameter of a terminal's escape sequence for graphics.
type style string

const (
	plain   style = ""
	bold    style = "1"
	faint   style = "2"
	warning style = "1;33"
)

func (o Options) styled(s style, text string) string {
	if !o.Color || s == plain {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// printParagraph writes text wrapped to the terminal, with control characters made visible.
func printParagraph(out *bufio.Writer, o Options, s style, text string) {
	for _, line := range wrap(visible(text), o.Width) {
		fmt.Fprintln(out, o.styled(s, line))
	}
}
