// Calls to the service. A call is { name, options, file }, with any of these:
// tables, by option: { text, fileName }, which are too long for an address; typed, the text of a file that is on no disk.

/** Each function by name, in the order in which they are offered, as the service describes its file route. */
export async function describe() {
  const { paths } = await (await fetch('q/openapi')).json();
  const routes = Object.entries(paths).filter(([path]) => path.startsWith('/files/')).map(([path, { post: route }]) => [path.slice('/files/'.length), route]);
  return Object.fromEntries(routes.sort(([, one], [, other]) => one['x-rank'] - other['x-rank']).map(([name, route]) => [name, {
    title: route['x-title'],
    summary: route.summary,
    main: route['x-main-options'],
    outputs: route['x-outputs'],
    options: route.parameters.filter((each) => !['format', 'title', 'part', 'result'].includes(each.name)),
  }]));
}

function address(name, options) {
  const query = new URLSearchParams(options).toString().replaceAll('%2C', ',');
  return new URL(`files/${name}${query && '?'}${query}`, document.baseURI).href;
}

function bodyOf({ file, tables = {} }) {
  if (!Object.keys(tables).length) return new Blob([file], { type: 'application/octet-stream' });
  const form = new FormData();
  form.append('file', file);
  Object.entries(tables).forEach(([name, { text }]) => form.append(name, new Blob([text]), `${name}.csv`));
  return form;
}

/** Posts a call. Resolves to the reply as a blob, or rejects with a problem. Once aborted, it does neither. */
export function post(call, { format = 'json', part, onUpload = () => {}, signal } = {}) {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return;
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'blob' });
    request.open('POST', address(call.name, { ...call.options, format, ...(part && { part }), title: call.typed ? '' : call.file.name }));
    // A browser logs an error status as a fault of the page, and an ambiguous column is none.
    request.setRequestHeader('Prefer', 'problem-status=200');
    request.upload.onprogress = (event) => onUpload(event.loaded / event.total);
    request.onerror = () => reject({ detail: 'The service did not answer. Check that it is running, and that the file still exists.' });
    request.onload = async () => {
      if (request.getResponseHeader('Content-Type')?.startsWith('application/problem+json')) {
        reject(JSON.parse(await request.response.text()));
      } else if (request.status === 200) {
        resolve(request.response);
      } else {
        reject({ detail: `The service answered with status ${request.status}.` });
      }
    };
    signal?.addEventListener('abort', () => request.abort());
    request.send(bodyOf(call));
  });
}

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const word = (text) => (/^[\w./:,+=-]+$/.test(text) ? text : quote(text));
/** A name that a program would take for an option or one of its own words is made a path. */
const pathOf = (name) => (/^-|^\w+$/.test(name) ? `./${name}` : name);

export function curl({ name, options, file, tables = {}, typed }) {
  const attach = (field, fileName) => `-F ${quote(`${field}=@"${pathOf(fileName).replace(/["\\]/g, '\\$&')}"`)}`;
  const fill = (field, text) => `--form-string ${quote(`${field}=${text}`)}`;
  const parts = Object.entries(tables).map(([field, { text, fileName }]) => (fileName ? attach(field, fileName) : fill(field, text)));
  const body = parts.length
    ? [typed ? fill('file', typed) : attach('file', file.name), ...parts].join(' ')
    : `--data-binary ${quote(typed ?? `@${pathOf(file.name)}`)}`;
  return `curl ${body} ${quote(address(name, options))}`;
}

export function command({ name, options, file, tables = {}, typed }) {
  const given = [
    ...(typed ? [['model', JSON.stringify(JSON.parse(typed).model)]] : []),
    ...Object.entries(options),
    ...Object.entries(tables).map(([option, { text, fileName }]) => [option, fileName ? pathOf(fileName) : text]),
  ];
  return ['tailwater', name, ...(typed ? [] : [word(pathOf(file.name))]), ...given.map(([option, value]) => `--${option}=${word(value)}`)].join(' ');
}
