/**
 * What each kind of work counts against `workBytes`, beside canonical output, of which a byte counts one. Each is about
 * its cost in those terms, but no more than the input of an honest document earns for it.
 */
export const WORK = {
  /** An element that a pass hands to its visitors. */
  visit: 64,
  /** An element of a captured element's tree. */
  treeElement: 128,
  /** A tag or an attribute of a signature, key or Security header, beyond what real ones have for their length. */
  surplusMark: 2048,
  /** One ancestor, or its `xml:*` attributes, in a list that is made for an element. */
  ancestor: 64,
  /** A namespace declaration or `xml:*` attribute of a context, when it is written out and when it is read back. */
  contextEntryWritten: 96,
  contextEntryRead: 32,
  /** A character of the `xml:base` values that Canonical XML 1.1 joins. */
  joinedUriCharacter: 16,
  /** An element of a pass that a `RetrievalMethod` or `CipherReference` causes. */
  elementReadAgain: 16,
  /** Setting up such a pass, and one more view in a pass that many share. */
  ownPass: 32 * 1024,
  sharedView: 2048,
  /** A byte of the XML that a `KeyInfo` points at, where a tag or an attribute counts as it does in a capture. */
  retrievedByte: 16,
  /** A character of XPath that no signature vouches for, and one of its terms at one element or attribute. */
  xpathCharacter: 1024,
  xpathTerm: 16,
  /** A character of a namespace URI, each time that XPath names it. */
  xpathUriCharacter: 16,
  /** An `EncryptedKey` that is kept for later, and one that is considered for some data. */
  keptKey: 8192,
  consideredKey: 512,
  /** One that a name or an ID leads to. */
  listedKey: 16,
  /** A character of a token that is compared with another, or a child of the header in which it is looked for. */
  comparedToken: 16,
  /** One attempt to decrypt a key under a symmetric key, and each byte of it. */
  unwrapping: 4096,
  unwrappedByte: 64,
  /** A byte of the modulus, for one use of a private RSA key. */
  rsaByte: 96,
  agreement: 32 * 1024,
  /** An agreement or a decryption beyond those that an honest sender could cause. */
  surplusAttempt: 512 * 1024,
  /** A header block of a SOAP message, in one pass. */
  headerBlock: 2048,
  /** A byte of the context with which a record is verified. */
  inheritedByte: 8,
  /** A record of a feed that is passed over, without and with a `Signature`. */
  unsignedRecord: 2048,
  invalidRecord: 48 * 1024,
} as const;
