// Package words turns prose into labels: stemmed words and hashtags.
package words
