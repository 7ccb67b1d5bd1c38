/** The compiled kernel, which `build.js` writes. */
export const KERNEL_BASE64: string;
