// All that the recipient of a document has with which to establish a key.
import type { Job } from '../../base/job.js';
import type { RecipientKeys } from './recipient-keys.js';
import type { RemoteKeys } from './remote-keys.js';

export interface Recipient {
  /** If it is set, an `EncryptedKey` that names another `Recipient` is not tried. */
  readonly name: string | undefined;
  readonly keys: RecipientKeys;
  readonly remoteKeys: RemoteKeys;
  readonly password: string | undefined;
  readonly job: Job;
}
