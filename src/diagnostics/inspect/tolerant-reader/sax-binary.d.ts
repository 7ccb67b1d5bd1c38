/** The WebAssembly of sax-wasm, which `../../../build.js` writes. */
export const SAX_BASE64: string;
