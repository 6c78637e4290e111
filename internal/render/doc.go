// Package render writes what people see of ldx: answers as tables, JSON, CSV, graph files, pictures
// and a self-contained page; the tables of the other commands; and edge lists.
//
// Every writer gives the same bytes for the same input. Names and labels come from users, so each
// format escapes them in its own way: text is never a terminal command, a spreadsheet formula or markup.
package render
