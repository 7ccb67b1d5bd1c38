import type { Form, Token } from './protocol.js';

/** An address in the kernel's memory. */
export type Address = number;
/** WebAssembly has no booleans: they go in as either, and come out as numbers. */
type Flag = number;

/** The functions of `assembly/index.ts`, where each is described. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };

  begin(hashSeed: number, depth: number, attributes: number, namespaces: number, tagBytes: number): void;
  wipe(): void;
  allocate(size: number): Address;
  reserveScratch(length: number): Address;
  borrowScratch(length: number): Address;
  exchangeWork(allowance: number): number;

  extendWindow(length: number): Address;
  endInput(): void;
  run(isEventMode: boolean): Token;

  tokenStart(): Address;
  cursor(): Address;
  inputEnd(): Address;
  documentOffset(address: Address): number;
  lineAt(address: Address): number;
  column(): number;
  inSection(): Flag;
  sawRoot(): Flag;
  allowRoots(): void;
  pieceSpan(): Address;
  targetSpan(): Address;

  depth(): number;
  isEmptyTag(): Flag;
  stringsBase(): Address;
  elementAt(depth: number): Address;
  elementCount(): number;
  elementIndex(depth: number): number;
  attributeCount(): number;
  attributeAt(index: number): Address;
  bindingCount(): number;
  bindingAt(index: number): Address;
  xmlAttributeCount(): number;
  xmlAttributeAt(index: number): Address;

  watchName(localName: Address, length: number): void;
  watchIdAttribute(localName: Address, length: number): void;
  watchId(value: Address, length: number): void;
  watchDepth(depth: number): void;
  watchEnd(): void;

  openWriter(form: Form, keepsComments: boolean, prefixList: Address, length: number): Address;
  resumeWriter(writer: Address): void;
  suspendWriter(writer: Address): void;
  markApex(writer: Address, xmlAttributes: Address, length: number): void;
  flush(writer: Address): void;
  isWholeBase64(writer: Address): Flag;
  closeWriter(writer: Address): void;

  beginEvents(): void;
  beginRun(markup: Address, repeats: boolean): void;
  openRecordDepth(): number;
  setBatchActive(isActive: boolean): void;
  clearBatch(): void;
  batchTokensSpan(): Address;
  batchTextSpan(): Address;
  recordMarksSpan(): Address;
  symbolCount(): number;
  symbolAt(id: number): Address;
  symbolTextBase(): Address;

  enterEntity(start: Address, length: number): void;
  useAttributeLists(): void;
  addDefaultAttribute(name: Address, nameLength: number, prefixLength: number): void;
  setAttributeValue(index: number, value: Address, length: number): void;
}
