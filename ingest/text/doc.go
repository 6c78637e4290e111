// Package text relates the words that people type to the labels that a load made from prose.
package text
