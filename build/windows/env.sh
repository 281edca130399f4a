# shellcheck shell=sh
# How Go builds for Windows. Sourced by package.sh and test-windows.sh.

export GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc
# Without wv2runtime.error, Wails offers to download a missing WebView2.
export tags=desktop,production,wv2runtime.error
