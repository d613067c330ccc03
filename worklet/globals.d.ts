/**
 * All that engines may use beyond the language. `tsconfig.engines.json` checks them against this file alone, so the
 * DOM, Node, and what a worklet lacks (`fetch`, `performance`, `TextDecoder`) are compile errors there.
 */
declare namespace WebAssembly {
  class Module {
    constructor(bytes: ArrayBuffer);
  }

  class Memory {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }

  class Instance {
    constructor(module: Module, imports?: object);
    readonly exports: Record<string, unknown>;
  }
}
