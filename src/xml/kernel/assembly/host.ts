import { Fault } from '../protocol';

/** Throws in the host, which unwinds the kernel. `at` is the place in the input, and the span what the message quotes. */
export declare function fault(kind: Fault, at: usize, detail: usize, detailLength: u32): void;

/** Hands over a writer's output. The bytes are valid only during the call. */
export declare function deliver(writer: usize, start: usize, length: u32): void;

/** Lets the DTD expand, normalize and default the attributes of the tag being read. */
export declare function completeTag(name: usize, nameLength: u32): void;
