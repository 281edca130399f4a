// Go's runtime takes its random numbers from ProcessPrng, which Wine 8 lacks.
// This library supplies it to the tests' Wine prefix. It is never shipped.

#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
	return size <= MAXDWORD && RtlGenRandom(data, (ULONG)size);
}
