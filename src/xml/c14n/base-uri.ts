// The "join-URI-References" function of Canonical XML 1.1 §2.4: RFC 3986 §5.2, for a base that may itself be relative.

interface Uri {
  scheme: string | undefined;
  authority: string | undefined;
  path: string;
  query: string | undefined;
}

/** RFC 3986 appendix B. The fragment is dropped, as §2.4 says. */
function parse(reference: string): Uri {
  const [, scheme, authority, path = '', query] = /^([^:/?#]+:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/.exec(reference) ?? [];
  return { scheme, authority, path, query };
}

/** Unlike RFC 3986, this keeps the leading ".." of a relative path, and makes one "/" of several. */
export function removeDotSegments(path: string): string {
  const isAbsolute = path.startsWith('/');
  const kept: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..' || (!isAbsolute && (kept.at(-1) ?? '..') === '..')) kept.push(segment);
    else kept.pop();
  }
  const isDirectory = kept.length > 0 && /(^|\/)\.{0,2}$/.test(path.slice(-3));
  return (isAbsolute ? '/' : '') + kept.join('/') + (isDirectory ? '/' : '');
}

function merge(base: Uri, path: string): string {
  if (path.startsWith('/')) return path;
  if (base.authority !== undefined && base.path === '') return `/${path}`;
  return base.path.slice(0, base.path.lastIndexOf('/') + 1) + path;
}

function resolve(base: Uri, reference: Uri): Uri {
  if (reference.scheme !== undefined || reference.authority !== undefined) {
    return { ...reference, scheme: reference.scheme ?? base.scheme, path: removeDotSegments(reference.path) };
  }
  if (reference.path === '') return { ...base, query: reference.query ?? base.query };
  return { ...base, path: removeDotSegments(merge(base, reference.path)), query: reference.query };
}

export function joinUriReferences(base: string, reference: string): string {
  const parsed = parse(base);
  parsed.path = parsed.path.replace(/(^|\/)\.\.$/, '$&/');
  const { scheme = '', authority = '', path, query = '' } = resolve(parsed, parse(reference));
  return scheme + authority + path + query;
}
