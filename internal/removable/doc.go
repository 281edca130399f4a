// Package removable follows the USB sticks and memory cards that are mounted
// on Linux, writes them through, and ejects them. Start with Watch.
package removable
