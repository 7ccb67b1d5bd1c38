// The part of the WebAssembly API that we use. TypeScript has it only together with the DOM's types.
declare namespace WebAssembly {
  const Module: new (bytes: Uint8Array) => object;
  const Memory: new (limits: { initial: number; maximum: number; shared: boolean }) => {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  };
  const Instance: new (module: object, imports: object) => { readonly exports: unknown };
}
