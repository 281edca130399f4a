// Package child runs the servers that Carrel keeps beside a session, on Linux.
// None outlives the process that started it. Start with [Start].
package child
