// A control for each kind of option. Each has the option's text as its value, and may have show(view) to follow the form.
import { element } from './dom.js';
import { MONTHS, capital, label, span } from './words.js';

const THRESHOLD_PARTS = ['First year', 'Last year', 'Lower threshold', 'Upper threshold (optional)'];
const OF_MAXIMA = ['location', 'scale', 'shape'];
const PARAMETERS = {
  gev: OF_MAXIMA,
  gumbel: ['location', 'scale'],
  glo: OF_MAXIMA,
  ln3: OF_MAXIMA,
  pe3: OF_MAXIMA,
  lp3: OF_MAXIMA,
  gpd: ['threshold', 'scale', 'shape', 'rate'],
  smev: ['scale', 'shape', 'eventsPerYear'],
};

const input = (properties = {}) => element('input', { autocomplete: 'off', spellcheck: false, ...properties });
const labelled = (text, control) => element('label', {}, text, control);
const announce = (control) => control.dispatchEvent(new Event('change', { bubbles: true }));
const listed = (text) => text.split(',').map((item) => item.trim()).filter(Boolean);
/** Text that is no number stays text, for the service to refuse by name. */
const number = (text) => (Number.isFinite(Number(text)) ? Number(text) : text);

/** Several inputs that stand for one option. */
function group(name, legend, children, { get, set = () => {}, ...methods }) {
  const made = element('fieldset', { name, id: name }, element('legend', {}, legend), ...children);
  const focus = () => [...made.querySelectorAll('textarea, input, select, button')].find((each) => each.offsetParent)?.focus();
  return Object.assign(Object.defineProperty(made, 'value', { get, set }), { focus }, methods);
}

/** A row of four numbers for each period. */
function thresholds(name) {
  const rows = element('div');
  const add = element('button', { type: 'button', onclick: () => addRow().querySelector('input').focus() }, 'Add a period');
  function addRow(parts = []) {
    const row = element('div', { className: 'parts' },
      ...THRESHOLD_PARTS.map((text, i) => labelled(text, input({ value: parts[i] ?? '' }))),
      element('button', { type: 'button', onclick: () => { row.remove(); add.focus(); } }, 'Remove'));
    return rows.appendChild(row);
  }
  // A comma or a colon would part the item, so that 12,000 became 12. With a semicolon it is refused whole.
  const textOf = (row) => [...row.querySelectorAll('input')].map((each) => each.value.trim().replace(/[,:]/g, ';')).join(':').replace(/:+$/, '');
  return group(name, 'Perception thresholds', [rows, add], {
    get: () => [...rows.children].map(textOf).filter(Boolean).join(','),
    set: (text) => {
      rows.replaceChildren();
      listed(text).forEach((item) => addRow(item.split(':')));
    },
  });
}

/** A CSV file, or its text, which may be pasted from a spreadsheet. */
function table(name, schema) {
  const example = schema.examples[0];
  const rows = Object.values(example)[0].map((_, row) => Object.values(example).map((column) => column[row]));
  const text = element('textarea', { rows: 3, spellcheck: false, placeholder: [Object.keys(example), ...rows].join('\n') });
  const picker = element('input', { type: 'file' });
  picker.addEventListener('change', async () => {
    text.value = (await picker.files[0]?.text()) ?? '';
    announce(text);
  });
  text.addEventListener('input', () => { picker.value = ''; });
  return group(name, label(name), [element('div', { className: 'parts wide' }, labelled('Type or paste it, with a header', text), labelled('Or choose a CSV file', picker))], {
    get: () => text.value,
    set: (value) => { text.value = value; },
    fileName: () => picker.files[0]?.name,
  });
}

/** The names of a table's columns. */
export function columnsOf(text) {
  if (text.startsWith('{')) return [...text.matchAll(/"([^"]*)"\s*:/g)].map((found) => found[1]);
  const header = text.split('\n').find((line) => line.trim() && !line.startsWith('#')) ?? '';
  return header.split(['\t', ';'].find((mark) => header.includes(mark)) ?? ',').map((name) => name.replaceAll('"', '').trim()).filter(Boolean);
}

/** Makes a place hold one child for each name, and keeps those that it has, with their focus and their text. */
function keepFor(place, names, make) {
  const old = new Map([...place.children].map((child) => [child.dataset.key, child]));
  if (names.join('\n') === [...old.keys()].join('\n')) return;
  place.replaceChildren(...names.map((name) => {
    const child = old.get(name) ?? make(name);
    child.dataset.key = name;
    return child;
  }));
}

/** A box to tick for the year and for each column of the table, and room for columns of the record's own file. */
function covariates(name) {
  const boxes = element('div', { className: 'ticks' });
  const others = input();
  const ofFile = labelled('Columns of the record', others);
  return group(name, label(name), [boxes, ofFile], {
    get: () => [...[...boxes.querySelectorAll(':checked')].map((box) => box.value), ...(ofFile.hidden ? [] : listed(others.value))].join(','),
    show: (view) => {
      keepFor(boxes, view.offered, (each) => element('label', {}, element('input', { type: 'checkbox', value: each }), each));
      ofFile.hidden = view.record?.kind === 'series';
    },
  });
}

/** A number for each covariate of the fit. */
function climate(name) {
  const parts = element('div', { className: 'parts' });
  return group(name, label(name), [parts], {
    get: () => {
      const given = [...parts.children].map((part) => [part.dataset.key, part.lastChild.value.trim()]).filter(([, text]) => text);
      return given.length ? JSON.stringify(Object.fromEntries(given.map(([key, text]) => [key, number(text)]))) : '';
    },
    show: (view) => keepFor(parts, view.covariates, (each) => labelled(each, input())),
  });
}

/** The model of a result that the page has, or one that is typed. Its value is empty for the former. */
function model(name) {
  const source = element('select', { id: 'model-source' });
  const distribution = element('select', {}, ...Object.keys(PARAMETERS).map((each) => new Option(each)));
  const tail = element('select', {}, new Option('upper'), new Option('lower'));
  const numbers = element('div', { className: 'parts' });
  const typed = element('div', {}, element('div', { className: 'parts' }, labelled('Distribution', distribution), labelled('Tail', tail)), numbers);
  return group(name, 'Model', [labelled('Taken from', source), typed], {
    get: () => (source.value === 'result' ? '' : JSON.stringify({
      distribution: distribution.value,
      ...(tail.value === 'lower' && { tail: 'lower' }),
      ...Object.fromEntries([...numbers.children].filter((part) => part.lastChild.value.trim()).map((part) => [part.dataset.key, number(part.lastChild.value)])),
    })),
    show: (view) => {
      keepFor(source, [view.fitted, 'the numbers below'].filter(Boolean), (text) => new Option(capital(text), text === view.fitted ? 'result' : 'typed'));
      keepFor(numbers, PARAMETERS[distribution.value], (each) => labelled(label(each), input()));
      typed.hidden = source.value === 'result';
    },
  });
}

export function control({ name, schema }) {
  if (schema.items?.format === 'perception') return thresholds(name);
  if (schema.format === 'lines') return element('textarea', { name, id: name, rows: 2 });
  if (schema.format === 'table') return table(name, schema);
  if (schema.format === 'climate') return climate(name);
  if (schema.type === 'array' && name.endsWith('Covariates')) return covariates(name);
  if (name === 'model') return model(name);
  if (name === 'yearStartMonth') {
    return element('select', { name, id: name }, new Option('automatic', ''), ...MONTHS.map((month, i) => new Option(month, i + 1)));
  }
  const fallback = schema.default === undefined ? '' : [schema.default].flat().map(span).join(', ');
  const choices = schema.type === 'boolean' ? ['true', 'false'] : schema.enum;
  if (!choices) return input({ name, id: name, placeholder: fallback });
  if (name === 'analysis') return element('select', { name, id: name }, ...choices.map((choice) => new Option(choice, choice, false, choice === schema.examples[0])));
  return element('select', { name, id: name }, new Option(fallback || 'automatic', ''), ...choices.filter((choice) => choice !== fallback).map((choice) => new Option(choice)));
}
