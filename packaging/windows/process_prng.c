/* A bcryptprimitives.dll for Wine 8, which lacks the one that Windows 10 has. Only test-wine uses it. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
    return RtlGenRandom(data, (ULONG)size);
}
