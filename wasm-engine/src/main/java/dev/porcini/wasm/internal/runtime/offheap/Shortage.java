package dev.porcini.wasm.internal.runtime.offheap;

/**
 * Why a memory cannot be made or grown.
 *
 * @param mayBeGarbage whether memories that nothing uses any more may hold what is lacking
 */
record Shortage(String message, boolean mayBeGarbage) {}
